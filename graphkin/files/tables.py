"""Reading a table as a spreadsheet saves it, in CSV or XLSX: finding its header, and the units in that."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.files.decimals import with_decimal_points
from graphkin.files.delimited import read_delimited
from graphkin.files.rows import HEADER_WITHIN, Row, Score
from graphkin.files.text import decode, read_bytes, tidy
from graphkin.files.workbooks import Tab, read_workbook
from graphkin.quantities.force_units import is_force_unit
from graphkin.quantities.unit_spelling import bare_unit, standard
from graphkin.quantities.units import is_unit

MOST_MEGABYTES = 20
"""Far more than the answers of a class take. It bounds the time and memory that a wrong file can take."""

_OLD_OFFICE_FILE = b"\xd0\xcf\x11\xe0"
"""The first bytes of an .xls workbook, and of an .xlsx one that has a password."""
_ZIP_ARCHIVE = b"PK\x03\x04"
"""The first bytes of a zip archive, which an .xlsx workbook is."""
_NO_UNIT = ("", "-", "–", "unit", "units")
"""What a row of units may have under a column that has none."""
_REPEATED_BRACKET = r"(\s*\([^()]*\))\s*\1$"
"""The end of `v_B (m/s) (m/s)`, where a form has added the unit a second time."""
_HEADING_WITH_UNIT = r"""(?x)
    (.+?) \s*                   # the name, and then the unit:
    (?: [(\[] (.*) [)\]]        #   v_B (m/s)    x [mm]
      | ,\s* ([^\d\s].*)        #   omega3, rad/s    (but not Grade/10,00)
      | \s(?:in|/)\s+ (.+)      #   x in mm    x / mm
    )"""


class Table(NamedTuple):
    """A CSV file, or one tab of a workbook, parted into its header and the rows under that."""

    header: list[str]
    """Empty if no row is one. Units that had a row of their own are in it, as in `v_B (m/s)`."""
    rows: list[Row]
    """None of them is blank, and they and the header are padded to the same width."""
    tab: str = ""
    """The tab's name, in a workbook."""
    above: Sequence[Row] = ()
    """What came before the header."""
    hidden: bool = False
    """Whether the workbook hides the tab."""


def read_table(path: Path, header_score: Score, most_rows: int) -> Table:
    """The table of a CSV or XLSX file: of several visible tabs, that whose header scores best. It may be empty.

    `header_score` says how like the header that is sought a row's cells are. More than `most_rows` rows are refused.
    """
    tables = [table for table in read_tables(path, header_score, most_rows) if not table.hidden]
    return max(tables, key=lambda table: header_score(table.header), default=Table([], []))


def read_tables(
    path: Path,
    header_score: Score,
    most_rows: int,
    takes_unit: Callable[[str], bool] = lambda heading: True,
    text_of: Callable[[bytes], str] = decode,
    notes: list[str] | None = None,
) -> list[Table]:
    """The table of a CSV file, or one for each tab of a workbook that is not empty. The content tells which it is.

    A table's header is the row near its top to which `header_score` gives most. `takes_unit` says whether the column
    with some heading may have a unit in the row under that. `text_of` decodes a CSV file. A decimal comma is guessed at
    only if there is a list of `notes` to tell of it in. More than `most_rows` rows in all are refused.
    """
    content = read_bytes(path, MOST_MEGABYTES)
    limit = most_rows + HEADER_WITHIN
    if content.startswith(_OLD_OFFICE_FILE):
        raise ProblemError("this is an old .xls workbook, or one with a password. Save it as .xlsx or .csv.")
    if content.startswith(_ZIP_ARCHIVE):
        tabs = read_workbook(content, limit)
        separator = ""
    else:
        rows, separator = read_delimited(tidy(text_of(content)), limit, header_score)
        tabs = [Tab("", rows, hidden=False)]
    as_written = [_headed(tab, header_score, takes_unit) for tab in tabs if tab.rows]
    tables = []
    for table in as_written:
        rows = with_decimal_points(table.rows, table.header, separator == ";", notes)
        tables.append(table._replace(rows=rows))
    if sum(len(table.rows) for table in tables) > most_rows:
        raise ProblemError(f"the table is over the limit of {most_rows:,} rows.")
    return tables


def _headed(tab: Tab, header_score: Score, takes_unit: Callable[[str], bool]) -> Table:
    """A tab as a table, whose header is the first of its top rows to score best; or with none, if none scores.

    `header_score` says how like the header that is sought a row is. A row of units right under the header is merged
    into it; `takes_unit` says which headings may have one. All rows are padded to the same width.
    """
    width = max(len(row.cells) for row in tab.rows)
    rows = [Row(row.line, row.cells + [""] * (width - len(row.cells))) for row in tab.rows]
    scores = [header_score(row.texts) for row in rows[:HEADER_WITHIN]]
    if max(scores) <= 0:
        return Table([], rows, tab.name, (), tab.hidden)
    index = scores.index(max(scores))
    header = rows[index].texts
    below = rows[index + 1 :]
    if below and _holds_units(below[0], header, takes_unit):
        units = below.pop(0).texts
        header = [_with_its_unit(heading, unit) for heading, unit in zip(header, units, strict=True)]
    return Table(header, below, tab.name, rows[:index], tab.hidden)


def _holds_units(row: Row, header: Sequence[str], takes_unit: Callable[[str], bool]) -> bool:
    """Whether the row under the header is one of units, and not the first row of data.

    Each cell must be a unit in a column that takes one, so that a student called Rad is not lost; or else say nothing,
    as a dash does, or the heading over again where two cells were merged.
    """
    for heading, cell in zip(header, row.texts, strict=True):
        says_nothing = cell.strip("()[]").lower() in (*_NO_UNIT, heading.lower())
        if not says_nothing and not (takes_unit(heading) and _is_any_unit(cell)):
            return False
    return True


def _is_any_unit(cell: str) -> bool:
    """Whether a cell is nothing but a unit, of motion or of force."""
    return is_unit(cell) or is_force_unit(cell)


def _with_its_unit(heading: str, cell: str) -> str:
    """A heading with the unit from the cell under it, unless it has its own. Two units that differ are refused.

    >>> _with_its_unit("v_B", "[m/s]"), _with_its_unit("v_B, m/s", "m/sec")
    ('v_B (m/s)', 'v_B, m/s')
    """
    if not _is_any_unit(cell) or cell == heading:
        return heading
    name, own_unit = heading_and_unit(heading)
    if is_unit(own_unit) and standard(own_unit) != bare_unit(cell):
        raise ProblemError(f"{name} has two units, {own_unit} and {cell}. Keep one.")
    return heading if own_unit else f"{heading} ({cell.strip('()[]')})"


def heading_and_unit(heading: str) -> tuple[str, str]:
    """A column's heading, parted from what follows it in the place of a unit. That is empty if nothing does.

    >>> heading_and_unit("v_B (m/s)"), heading_and_unit("x [mm]"), heading_and_unit("omega3, rad/s")
    (('v_B', 'm/s'), ('x', 'mm'), ('omega3', 'rad/s'))
    """
    heading = heading.replace("（", "(").replace("）", ")")  # As a Chinese or Japanese keyboard types them.
    heading = re.sub(_REPEATED_BRACKET, r"\1", heading.strip()).strip()
    match = re.fullmatch(_HEADING_WITH_UNIT, heading)
    if not match:
        return heading, ""
    name, in_brackets, after_comma, after_word = match.groups()
    unit = in_brackets or after_comma or after_word or ""
    return name, unit.strip()

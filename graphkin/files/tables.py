"""CSV and XLSX as spreadsheets save them."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.files.decimals import with_decimal_points
from graphkin.files.rows import Row, tidy_rows
from graphkin.files.text import decode, read_bytes, tidy
from graphkin.files.workbooks import Tab, read_workbook
from graphkin.quantities.force_units import is_force_unit
from graphkin.quantities.units import is_unit, standard

MOST_MEGABYTES = 20
HEADER_WITHIN = 30


class Table(NamedTuple):
    """`header` is empty if no row is one. Rows are padded to the same width, and none is blank."""

    header: list[str]
    rows: list[Row]
    tab: str = ""
    above: Sequence[Row] = ()
    """What came before the header."""
    hidden: bool = False


Score = Callable[[Sequence[str]], int]
"""How like the header that is sought a row is; 0 if not at all."""


def read_table(path: Path, header_score: Score, most_rows: int) -> Table:
    """The table whose header scores best, if there are several."""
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
    """A table for each tab that is not empty. Its header is the early row that scores best.

    Only with `notes`, which tell of it, is a decimal comma guessed at.
    """
    content, limit = read_bytes(path, MOST_MEGABYTES), most_rows + HEADER_WITHIN
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise ProblemError("this is an old .xls workbook, or one with a password. Save it as .xlsx or .csv.")
    if content.startswith(b"PK\x03\x04"):
        tabs = read_workbook(content, limit)
        mark = ""
    else:
        rows, mark = _delimited(tidy(text_of(content)), limit, header_score)
        tabs = [Tab("", rows, False)]
    tables = [_table(tab, header_score, takes_unit) for tab in tabs if tab.rows]
    tables = [one._replace(rows=with_decimal_points(one.rows, one.header, mark == ";", notes)) for one in tables]
    if sum(len(table.rows) for table in tables) > most_rows:
        raise ProblemError(f"the table is over the limit of {most_rows:,} rows.")
    return tables


def _table(tab: Tab, header_score: Score, takes_unit: Callable[[str], bool]) -> Table:
    width = max(len(row.cells) for row in tab.rows)
    rows = [Row(row.line, row.cells + [""] * (width - len(row.cells))) for row in tab.rows]
    scores = [header_score([str(cell) for cell in row.cells]) for row in rows[:HEADER_WITHIN]]
    if max(scores) <= 0:
        return Table([], rows, tab.name, (), tab.hidden)
    index = scores.index(max(scores))
    header, above, rows = [str(cell) for cell in rows[index].cells], rows[:index], rows[index + 1 :]
    if rows and _holds_units(rows[0], header, takes_unit):
        header = [_with_its_unit(heading, str(cell)) for heading, cell in zip(header, rows.pop(0).cells, strict=True)]
    return Table(header, rows, tab.name, above, tab.hidden)


def _holds_units(row: Row, header: Sequence[str], takes_unit: Callable[[str], bool]) -> bool:
    """Whether the row under the header is one of units. A student called Rad is in a column that takes none."""
    cells = [
        (heading, str(cell))
        for heading, cell in zip(header, row.cells, strict=True)
        if str(cell).strip("()[]").lower() not in ("", "-", "–", "unit", "units", heading.lower())
    ]
    return all(takes_unit(heading) and _is_any_unit(cell) for heading, cell in cells)


def _is_any_unit(cell: str) -> bool:
    return is_unit(cell) or is_force_unit(cell)


def _with_its_unit(heading: str, cell: str) -> str:
    name, own = heading_and_unit(heading)
    if not _is_any_unit(cell) or cell == heading:
        return heading
    if is_unit(own) and standard(own) != standard(cell).strip("()[] "):
        raise ProblemError(f"{name} has two units, {own} and {cell}. Keep one.")
    return heading if own else f"{heading} ({cell.strip('()[]')})"


def _delimited(text: str, limit: int, header_score: Score) -> tuple[list[Row], str]:
    """The rows, and the mark that splits them: the one that makes the best header or, with none, the likeliest."""

    def split(mark: str, most: int, strict: bool) -> list[Row]:
        reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True, strict=False)
        try:
            rows = tidy_rows(((reader.line_num, cells) for cells in islice(reader, 20 * limit)), most)
        except csv.Error as error:
            if strict:
                raise ProblemError(f"line {reader.line_num}: {error}. Is a quote left open?") from None
            return []
        if strict and text.count('"') % 2 and rows and len(str(rows[-1].cells[-1])) > 0 and _swallows(text, rows):
            raise ProblemError(
                f"a quote is left open after line {rows[-2].line if rows[1:] else 0}, and swallows the rest."
            )
        return rows

    marks = "\t;,|"
    if stated := re.match(r'"?sep=(.)"?[^\n]*\n', text, re.I):
        marks, text = stated[1], "\n" + text[stated.end() :]

    def merit(mark: str) -> tuple[int, bool]:
        rows = split(mark, HEADER_WITHIN, False)
        scores = (header_score([str(cell) for cell in row.cells]) for row in rows)
        return max(scores, default=0), sum(len(row.cells) > 1 for row in rows) > len(rows) / 2

    best = max(marks, key=merit)
    return split(best, limit, True), best


def _swallows(text: str, rows: list[Row]) -> bool:
    return rows[-1].line - (rows[-2].line if rows[1:] else 0) > 1 and "\n" in text[text.rindex('"') :].strip()


def heading_and_unit(heading: str) -> tuple[str, str]:
    """A column's heading, parted from the unit that follows it.

    >>> heading_and_unit("v_B (m/s)"), heading_and_unit("x [mm]"), heading_and_unit("omega3, rad/s")
    (('v_B', 'm/s'), ('x', 'mm'), ('omega3', 'rad/s'))
    """
    heading = heading.replace("（", "(").replace("）", ")")
    heading = re.sub(r"(\s*\([^()]*\))\s*\1$", r"\1", heading.strip())  # A form may add the unit a second time.
    match = re.fullmatch(r"(.+?)\s*(?:[(\[](.*)[)\]]|,\s*([^\d\s].*)|\s(?:in|/)\s+(.+))", heading.strip())
    return (match[1], (match[2] or match[3] or match[4] or "").strip()) if match else (heading.strip(), "")

"""Reading the class's roster, which lists the students who are each to get a problem."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from graphkin.errors import ProblemError
from graphkin.files.code_pages import decode_table
from graphkin.files.tables import Table, read_tables
from graphkin.files.text import about
from graphkin.teaching.details import header_score, heading_kind
from graphkin.teaching.people import (
    MOST_STUDENTS,
    Entry,
    above_the_header,
    entries,
    labelled,
    passed_over,
    people_columns,
)
from graphkin.teaching.person import Person
from graphkin.teaching.repeats import same_people


def read_roster(path: Path, encoding: str = "") -> tuple[list[Person], list[str]]:
    """Read the students from a CSV file, or from every tab of a workbook. Anyone listed twice is given once.

    Also gives notes for the lecturer on whatever was passed over. With no `encoding`, a text file's is guessed.
    """
    notes: list[str] = []
    with about(path):
        text_of = partial(decode_table, encoding=encoding, is_heading=heading_kind, notes=notes)
        tables = read_tables(path, header_score, MOST_STUDENTS, takes_unit=lambda heading: False, text_of=text_of)
        found = _entries_of_all(tables, notes)
        groups = same_people(found, notes)
    firsts = []
    for first, *repeats in groups:
        firsts.append(found[first])
        for repeat in repeats:
            notes.append(f"{found[first].person.name} is listed again in {found[repeat].place}, and gets one problem.")
    return labelled([entry.person for entry in firsts], [entry.place for entry in firsts]), notes


def _entries_of_all(tables: list[Table], notes: list[str]) -> list[Entry]:
    """Gather the students of all a roster's tabs, adding to `notes`. It is a `ProblemError` if there is none.

    A hidden tab is passed over, and so is one with no header if another has one.
    """
    any_headed = any(table.header and not table.hidden for table in tables)
    found: list[Entry] = []
    for table in tables:
        if table.hidden or (any_headed and not table.header):
            notes.append(passed_over(table, "it has no column of names"))
        else:
            found += _people(table, notes)
    if not found:
        raise ProblemError("there is no name in it.")
    return found


def _people(table: Table, notes: list[str]) -> list[Entry]:
    """Read the students of one table of a roster, adding to `notes` whatever is passed over.

    A filled cell that no heading accounts for is refused, as it may be half of a name that was split at its comma.
    """
    columns = people_columns(table)
    for line, cells in table.rows:
        strays = [column for column, cell in enumerate(cells) if cell != "" and column not in columns.used]
        if strays and not table.header:
            raise ProblemError(
                "it has several columns, or commas in its names. Head the names `name`, and put quotes round any with a"
                " comma."
            )
        if any(not table.header[column] and column > max(columns.used, default=0) for column in strays):
            raise ProblemError(f"row {line} has more cells than the header. A name with a comma needs quotes round it.")
    notes += above_the_header(table)
    return list(entries(table, columns, (), notes))  # A roster has no columns of answers.

"""Who is to get a problem."""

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
    """The people on every tab, and notes on whatever is passed over."""
    notes: list[str] = []
    with about(path):
        text_of = partial(decode_table, encoding=encoding, is_heading=heading_kind, notes=notes)
        tables = read_tables(path, header_score, MOST_STUDENTS, lambda heading: False, text_of)
        any_headed = any(table.header and not table.hidden for table in tables)
        found: list[Entry] = []
        for table in tables:
            if table.hidden or (any_headed and not table.header):
                notes.append(passed_over(table, "it has no column of names"))
            else:
                found += _people(table, notes)
        if not found:
            raise ProblemError("there is no name in it.")
        groups = same_people(found, notes)
    for first, *repeats in groups:
        notes += [
            f"{found[first].person.name} is listed again in {found[k].place}, and gets one problem." for k in repeats
        ]
    firsts = [found[group[0]] for group in groups]
    return labelled([entry.person for entry in firsts], [entry.place for entry in firsts]), notes


def _people(table: Table, notes: list[str]) -> list[Entry]:
    columns = people_columns(table)
    for line, cells in table.rows:
        strays = [k for k, cell in enumerate(cells) if cell != "" and k not in columns.used]
        if strays and not table.header:
            raise ProblemError(
                "it has several columns, or commas in its names. Head the names `name`, and put quotes round any with a"
                " comma."
            )
        if any(not table.header[k] and k > max(columns.used, default=0) for k in strays):
            raise ProblemError(f"row {line} has more cells than the header. A name with a comma needs quotes round it.")
    notes += above_the_header(table)
    return list(entries(table, columns, (), notes))

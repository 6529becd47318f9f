"""The rows of a table, in the one form that the readers of CSV and of XLSX both give."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.files.text import tidy

MOST_COLUMNS = 200
"""Every row is padded to the width of the widest, so one stray cell far to the right must not set that width."""
HEADER_WITHIN = 30
"""The header is sought among this many rows at the top, which leaves room for a title and instructions above it."""

Cell = str | float
"""A spreadsheet's own numbers stay numbers; all else is text."""
Score = Callable[[Sequence[str]], int]
"""Given the cells of a row, it says how like the header that is sought they are; 0 if not at all."""


class Row(NamedTuple):
    """One row of a table. `line` is its number in the file, from 1, by which a message points to it."""

    line: int
    cells: list[Cell]

    @property
    def texts(self) -> list[str]:
        """The cells as text, numbers too."""
        return [str(cell) for cell in self.cells]


def tidy_rows(numbered: Iterable[tuple[int, Sequence[Cell]]], limit: int) -> list[Row]:
    """The rows that are not blank, from pairs of a line's number and its cells, tidied and without empty ends.

    Reading stops at one row more than `limit`, so that the caller can tell a table that is too long. A row with too
    many columns is refused.

    >>> tidy_rows([(1, [" Ann  Lee ", 2.5, ""]), (2, ["", " "])], limit=10)
    [Row(line=1, cells=['Ann Lee', 2.5])]
    """
    rows = []
    for line, cells in numbered:
        kept = [_tidy_cell(cell) for cell in cells]
        while kept and kept[-1] == "":
            kept.pop()
        if len(kept) > MOST_COLUMNS:
            raise ProblemError(f"row {line} is over the limit of {MOST_COLUMNS} columns.")
        if kept:
            rows.append(Row(line, kept))
        if len(rows) > limit:
            break
    return rows


def _tidy_cell(cell: Cell) -> Cell:
    """A cell's text on one line, with single spaces and with each accent joined to its letter. A number is kept."""
    if not isinstance(cell, str):
        return cell
    return " ".join(unicodedata.normalize("NFC", tidy(cell)).split())

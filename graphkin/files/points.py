"""Reading a list of points, such as the corners of a path, from a table of x and y."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.files.rows import Row
from graphkin.files.tables import heading_and_unit, read_table
from graphkin.files.text import about
from graphkin.quantities.shared_units import with_unit
from graphkin.quantities.units import read_linear

MOST_POINTS = 100_000
"""Far more than a drawing can show. It bounds the time and memory that a wrong file can take."""
_START_OF_A_NUMBER = r"[-+−.,]*[0-9]"
"""`3`, `-3`, `−.5`."""


class _Column(NamedTuple):
    """Where a coordinate is in each row, and the unit that its heading states, if any."""

    place: int
    unit: str = ""


def read_points(path: Path, units: str) -> list[complex]:
    """The points in a CSV or XLSX file, as x + iy in the problem's `units` of length.

    They are in the columns headed x and y, which may state their own unit. A table with no such header must have just
    two columns.
    """
    with about(path):
        table = read_table(path, _heads_x_and_y, MOST_POINTS)
        if table.header:
            columns = _coordinate_columns(table.header)
            rows = table.rows
        else:
            columns = {"x": _Column(0), "y": _Column(1)}
            rows = _below_any_titles(table.rows)
        points = []
        for row in rows:
            _check_width(row, table.header)
            x = _coordinate(row, columns["x"], units)
            y = _coordinate(row, columns["y"], units)
            points.append(complex(x, y))
        return points


def _coordinate_columns(header: Sequence[str]) -> dict[str, _Column]:
    """The first column that is headed x and the first headed y, by those letters. `X (mm)` and `B.x` count as x."""
    columns: dict[str, _Column] = {}
    for place, heading in enumerate(header):
        name, unit = heading_and_unit(heading)
        axis = name.lower().rpartition(".")[2]
        if axis in ("x", "y"):
            columns.setdefault(axis, _Column(place, unit))
    return columns


def _heads_x_and_y(cells: Sequence[str]) -> int:
    """A row's score as the header of a table of points: 1 if it has both an x and a y, and else 0."""
    return int(len(_coordinate_columns(cells)) == 2)


def _below_any_titles(rows: list[Row]) -> list[Row]:
    """The rows from the first that has a number in it.

    A row above that with a bracket after its first cell is refused: it may state a unit, which would go unheeded.
    """
    for index, row in enumerate(rows):
        texts = row.texts
        if any(re.match(_START_OF_A_NUMBER, text) for text in texts):
            return rows[index:]
        if any("(" in text or "[" in text for text in texts[1:]):
            raise ProblemError("to state units, head the columns x and y, as in `x (mm)`.")
    return []


def _check_width(row: Row, header: Sequence[str]) -> None:
    """Refuse a row of fewer than two cells, or with more than there are headings for (two, if there is no header).

    Cells to spare are what decimal commas make of `1,5,2,5`, and to read the first two would give a wrong point.
    """
    if not header:
        spare = row.cells[2:]
    elif not header[-1]:  # The header has been padded, so some row is wider than it.
        headings = sum(heading != "" for heading in header)
        spare = row.cells[headings:]
    else:
        spare = []
    if len(row.cells) < 2 or any(cell != "" for cell in spare):
        raise ProblemError(
            f"row {row.line} is not just an x and a y. Head the columns x and y; with decimal commas, part them by"
            " semicolons."
        )


def _coordinate(row: Row, column: _Column, units: str) -> float:
    """The length in one cell of a row, in the problem's `units`. A bare number is in its column's unit, if any."""
    # Order 0 is a length, and not one of its rates.
    return read_linear(with_unit(row.cells[column.place], column.unit), 0, units, f"row {row.line}")

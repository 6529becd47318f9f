"""A polyline from a table of x and y."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

from graphkin.errors import ProblemError
from graphkin.files.tables import heading_and_unit, read_table
from graphkin.files.text import about
from graphkin.quantities.units import read_linear, with_unit

MOST_POINTS = 100_000


def _axes(header: Sequence[str]) -> dict[str, int]:
    names = (heading_and_unit(heading)[0].lower().rpartition(".")[2] for heading in header)
    return {name: index for index, name in reversed(list(enumerate(names))) if name in ("x", "y")}


def read_points(path: Path, units: str) -> list[complex]:
    """The columns headed x and y, which may state their unit; or, with no header, the only two."""
    with about(path):
        header, rows, *_ = read_table(path, lambda cells: int(len(_axes(cells)) == 2), MOST_POINTS)
        if header:
            columns = [(_axes(header)[axis], heading_and_unit(header[_axes(header)[axis]])[1]) for axis in "xy"]
        else:
            columns = [(0, ""), (1, "")]
            while rows and not any(re.match(r"[-+−.,]*[0-9]", str(cell)) for cell in rows[0].cells):
                if any(re.search(r"[(\[]", str(cell)) for cell in rows.pop(0).cells[1:]):
                    raise ProblemError("to state units, head the columns x and y, as in `x (mm)`.")
        points = []
        for line, cells in rows:
            if (
                any(
                    cell != "" for cell in cells[len(list(filter(None, header))) or 2 :] if not header or not header[-1]
                )
                or len(cells) < 2
            ):
                raise ProblemError(
                    f"row {line} is not just an x and a y. Head the columns x and y; with decimal commas, part them by"
                    " semicolons."
                )
            x, y = (read_linear(with_unit(cells[k], unit), 0, units, f"row {line}") for k, unit in columns)
            points.append(complex(x, y))
        return points

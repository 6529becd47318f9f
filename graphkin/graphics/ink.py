"""Where there is ink on a canvas, in forms that can be asked about many places at once: segments, dots and a grid."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from graphkin.geometry.plane import Flags, Floats, Indices, Points
from graphkin.graphics.box import Box
from graphkin.graphics.primitives import Item, Text, outline

ROOMY = 2.5
"""In mm: a filled shape that is wider than this could have a label inside it without touching its outline."""
MOST_DOTS = 10_000
"""The most dots along one segment, so that a line that runs far off the paper cannot use up the memory."""
_ROUNDING = 1e-6
"""Added before a count is rounded down, so that a round length has as many dots on every machine."""
_OFF_ROUND = 0.0137 + 0.0137j
"""In mm: how far a grid is set off from its frame, so that no round place falls on the edge between two cells."""


def segments(items: Sequence[Item], solid: bool = False) -> tuple[Points, Points, Indices]:
    """The straight pieces of the items' outlines: the start of each, its end, and the index of its item.

    With `solid`, what is filled also has spokes to its middle, so that no label seems to fit inside it.
    """
    starts: list[complex] = []
    ends: list[complex] = []
    counts = []
    for item in items:
        before = len(starts)
        points = outline(item)
        starts += points[:-1] or points  # A lone point is a segment of no length.
        ends += points[1:] or points
        if solid and _needs_spokes(item, points):
            middle = sum(points[1:]) / (len(points) - 1)
            starts += points
            ends += [middle] * len(points)
        counts.append(len(starts) - before)
    return np.array(starts, complex), np.array(ends, complex), np.arange(len(items)).repeat(counts)


def _needs_spokes(item: Item, corners: Sequence[complex]) -> bool:
    """Whether an item with this outline needs lines from its corners to its middle, to keep labels out of it.

    It does if it is text or is filled, and is roomy enough to hold a label. A tinted plate does not, since a label may
    stand on one.
    """
    if len(corners) <= 4:  # A line or a triangle, such as an arrowhead.
        return False
    is_solid = isinstance(item, Text) or (item.pen.fill is not None and item.layer != "plate")
    return is_solid and abs(corners[len(corners) // 2] - corners[0]) > ROOMY


def dotted(starts: Points, ends: Points, spacing: float) -> tuple[Points, Indices]:
    """Dots along segments from end to end, no more than `spacing` apart, and the index of the segment of each.

    A segment so long that it would need over `MOST_DOTS` has them further apart.

    >>> dots, segment = dotted(np.array([0j]), np.array([3 + 0j]), 2.0)
    >>> dots.real.tolist(), segment.tolist()
    ([0.0, 1.5, 3.0], [0, 0, 0])
    """
    runs = ends - starts
    gaps = np.minimum(np.abs(runs) / spacing + _ROUNDING, MOST_DOTS).astype(int) + 1
    counts = gaps + 1
    segment = np.arange(len(starts)).repeat(counts)
    first_dots = counts.cumsum() - counts
    steps_along = np.arange(len(segment)) - first_dots[segment]
    return starts[segment] + (runs / gaps)[segment] * steps_along, segment


def boxes_overlap(apart: Points, reach: Points | complex) -> Flags:
    """Whether pairs of upright boxes overlap, given the offsets of their centres and the sums of their half sizes."""
    return (np.abs(apart.real) < reach.real) & (np.abs(apart.imag) < reach.imag)


class InkMap:
    """A frame divided into square cells of some size in mm. A cell is inked if one of the given points is in it.

    A border of cells that stay clear stands for all that is outside the frame. `totals` counts, by column and row, the
    inked cells below and to the left of each corner of the grid, so that the ink in a box comes from its four corners.
    """

    def __init__(self, frame: Box, cell: float, points: Points) -> None:
        """Mark the cells, `cell` mm square, that hold one of the `points`, and keep running totals of them."""
        self.cell = cell
        self.corner = complex(frame.left, frame.bottom) - _OFF_ROUND
        self.rows = math.ceil(frame.height / cell) + 2
        self.columns = math.ceil(frame.width / cell) + 2
        self.inked = np.zeros((self.rows, self.columns), bool)
        self.inked[self._cells(points)] = True
        self.inked[0] = self.inked[-1] = False
        self.inked[:, 0] = self.inked[:, -1] = False
        # numpy sums along an array's last axis several times faster, so the grid is turned between the two sums.
        along_rows = np.zeros((self.rows + 1, self.columns + 1), np.int32)
        along_rows[1:, 1:] = self.inked
        self.totals = along_rows.cumsum(axis=1, out=along_rows).T.copy()
        self.totals.cumsum(axis=1, out=self.totals)

    def _cells(self, points: Points) -> tuple[Indices, Indices]:
        """The row and the column of the cell that each point is in. One outside the frame falls in the clear border."""
        rows = np.minimum(np.maximum((points.imag - self.corner.imag) / self.cell + 1, 0), self.rows - 1)
        columns = np.minimum(np.maximum((points.real - self.corner.real) / self.cell + 1, 0), self.columns - 1)
        return rows.astype(int), columns.astype(int)

    def within(self, low: Points, high: Points) -> Floats:
        """The inked area, in mm², in each of some boxes that are given by their lower left and upper right corners."""
        bottom, left = self._cells(low)
        top, right = self._cells(high)
        # The totals are read as one long row, which is quicker than reading them by column and row.
        totals = self.totals.ravel()
        before = left * (self.rows + 1)
        after = (right + 1) * (self.rows + 1)
        above = top + 1
        inked_cells = totals[after + above] - totals[after + bottom] - totals[before + above] + totals[before + bottom]
        return np.asarray(inked_cells * self.cell**2)

    def at(self, points: Points) -> Flags:
        """Whether each point is in an inked cell."""
        return np.asarray(self.inked[self._cells(points)])

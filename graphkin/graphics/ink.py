"""Where there is ink on a canvas, in forms that are quick to ask."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from graphkin.geometry.plane import Floats, Indices, Points
from graphkin.graphics.primitives import Box, Item, Text, outline


def segments(items: Sequence[Item], solid: bool = False) -> tuple[Points, Points, Indices]:
    """The start and end of each straight piece of the items' outlines, and its item's index.

    With `solid`, what is filled also has spokes from its middle, so that nothing fits inside it.
    """
    starts: list[complex] = []
    ends: list[complex] = []
    counts = []
    for item in items:
        points, before = outline(item), len(starts)
        starts += points[:-1] or points
        ends += points[1:] or points
        is_filled = isinstance(item, Text) or (item.pen.fill and item.layer != "plate")
        if solid and is_filled and len(points) > 4 and abs(points[len(points) // 2] - points[0]) > 2.5:
            starts += points
            ends += [sum(points[1:]) / (len(points) - 1)] * len(points)
        counts.append(len(starts) - before)
    return np.array(starts, complex), np.array(ends, complex), np.repeat(np.arange(len(items)), counts)


def dotted(starts: Points, ends: Points, spacing: float) -> tuple[Points, Indices]:
    """Points along segments, no further apart than `spacing`, each with its segment's index."""
    runs = ends - starts
    counts = np.minimum(np.abs(runs) / spacing + 1e-6, 1e4).astype(int) + 2
    owners = np.repeat(np.arange(len(starts)), counts)
    steps = np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]
    return starts[owners] + (runs / (counts - 1))[owners] * steps, owners


class InkMap:
    """A frame in square cells, each inked or clear, with running totals that count the ink in any box at once."""

    def __init__(self, frame: Box, cell: float, points: Points) -> None:
        self.cell, self.corner = cell, complex(frame.left, frame.bottom) - 0.0137 - 0.0137j  # Off any round place.
        self.shape = math.ceil(frame.height / cell) + 2, math.ceil(frame.width / cell) + 2
        self.inked = np.zeros(self.shape, bool)
        self.inked[self._cells(points)] = True
        self.inked[[0, -1], :] = self.inked[:, [0, -1]] = False
        self.totals = np.zeros((self.shape[0] + 1, self.shape[1] + 1), np.int32)
        self.totals[1:, 1:] = self.inked
        for axis in (1, 0):
            np.cumsum(self.totals, axis, out=self.totals)

    def _cells(self, points: Points) -> tuple[Indices, Indices]:
        """Rows and columns. Whatever is outside the frame falls in a border of cells that stay clear."""
        rows = np.minimum(np.maximum((points.imag - self.corner.imag) / self.cell + 1, 0), self.shape[0] - 1)
        columns = np.minimum(np.maximum((points.real - self.corner.real) / self.cell + 1, 0), self.shape[1] - 1)
        return rows.astype(int), columns.astype(int)

    def within(self, low: Points, high: Points) -> Floats:
        """The inked area in each box."""
        (bottom, left), (top, right), totals = self._cells(low), self._cells(high), self.totals
        count = totals[top + 1, right + 1] - totals[bottom, right + 1] - totals[top + 1, left] + totals[bottom, left]
        return np.asarray(count * self.cell**2)

    def at(self, points: Points) -> Floats:
        """Whether each point is on ink."""
        return np.asarray(self.inked[self._cells(points)])

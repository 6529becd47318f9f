"""Finding what in a figure is too small to read: points too close to tell apart, and crowds of short vectors."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from graphkin.board.figure import Figure
from graphkin.board.marks import Arrow
from graphkin.geometry.plane import dot
from graphkin.graphics.canvas import Canvas
from graphkin.graphics.primitives import Box, Disc

CLOSE, SHORT, NEIGHBOURS = 2.05, 4.5, 5.0
"""In mm of paper: points this close need a detail, as do vectors this short where they come this near to another."""
CRAMPED, DWARFED, CROWD = 8.0, 14.0, 3
"""So many vectors together are a knot if as short as the first; or the second, beside one eight times as long."""
WINDOW, LARGE_WINDOW = 40 + 36j, 54 + 50j
"""A detail's size in mm, with 10 pt labels. The larger is for a wide knot, or what a huge vector has crushed."""
WIDEST = (11.0, 17.0)
"""The mm across of the largest knot that each of those enlarges enough."""
MOST_DETAILS = 6
Ends = tuple[complex, complex]
"""Two points that are close, or the tail and head of a vector."""


class Knot(NamedTuple):
    """A part of a figure, in its own units: its extent, and the least distance in it that must be seen."""

    box: Box
    finest: float
    is_large: bool = False
    """Whether it is wide, or holds half of the figure's vectors."""

    @property
    def across(self) -> float:
        return self.box.across

    def window(self, size: float) -> complex:
        """The room that its detail takes, with labels of `size` points."""
        return (LARGE_WINDOW if self.is_large else WINDOW) * math.pow(size / 10, 0.85)


class Knots:
    """What in a figure might need a detail, at whatever scale."""

    def __init__(self, figure: Figure, draft: Canvas) -> None:
        named = [item.centre for item in draft.items if isinstance(item, Disc) and item.name]
        points = (np.array(named, complex) - draft.origin) * draft.scale
        first, second = np.triu_indices(len(points), 1)
        apart = np.abs(points[first] - points[second])
        same = max(1e-5, figure.measure.noise) * max(apart.max(initial=0), 0.1 * figure.measure.largest)
        self.pairs, self.apart = np.stack([points[first], points[second]], 1)[apart > same], apart[apart > same]
        arrows = {(m.tail, m.head) for step in figure.steps for m in step.marks if isinstance(m, Arrow) and not m.point}
        self.arrows = sorted(((tail, head) for tail, head in arrows if abs(head - tail) > same), key=str)

    def at(self, scale: float) -> list[Knot]:
        """The knots at a scale, the worst first. One that is still a knot within its detail gets another, later."""
        seeds = [(complex(a), complex(b)) for a, b in self.pairs[self.apart < CLOSE * scale][:200]]
        groups = _gathered(seeds + self._short(scale), NEIGHBOURS * scale)
        parts = (part for group in groups for part in _divided(group, WIDEST[1] * scale))
        knots = [(depth, knot) for part in parts for depth, knot in enumerate(self._nested(part, seeds, scale))]
        return [knot for _, knot in sorted(knots, key=lambda one: (one[0], round(one[1].finest / scale, 6)))]

    def _nested(self, group: list[Ends], close_points: Sequence[Ends], scale: float) -> Iterator[Knot]:
        """A group's knot, then that of the points which are still too close in its detail, and so on."""
        while len(group) > 1 or (group and group[0] in close_points):
            box = _around(group)
            is_crushed = len(set(group) & set(self.arrows)) >= max(CROWD, len(self.arrows) / 2)
            yield Knot(box, min(abs(b - a) for a, b in group), is_crushed or box.across > WIDEST[0] * scale)
            finer = [ends for ends in group if ends in close_points and abs(ends[1] - ends[0]) < box.across / 8]
            inner = _gathered(finer, box.across / 8)[0] if finer else []
            group = inner if inner and _around(inner).across < box.across / 2 else []

    def _short(self, scale: float) -> list[Ends]:
        """The vectors that are too short to be read beside another, and those in a crowd that are little longer."""
        longest = max((abs(head - tail) for tail, head in self.arrows), default=0.0)
        limit = min(max(CRAMPED * scale, longest / 8.01), DWARFED * scale)
        cramped = [(tail, head) for tail, head in self.arrows if abs(head - tail) < limit]
        return [
            (tail, head)
            for group in _gathered(cramped, CLOSE * scale)
            for tail, head in group
            if len(group) >= CROWD or abs(head - tail) < SHORT * scale
        ]


def _around(pairs: Sequence[Ends]) -> Box:
    return Box.around([end for ends in pairs for end in ends])


def _divided(pairs: list[Ends], widest: float) -> list[list[Ends]]:
    """A group that is too wide to be enlarged is halved across its length, as often as it needs."""
    box = _around(pairs)
    if box.across <= widest or len(pairs) < 2:
        return [pairs]
    along = 1 if box.width > box.height * (1 + 1e-9) else 1j
    ordered = sorted(pairs, key=lambda ends: round(dot(ends[0] + ends[1], along) / widest, 6))
    half = len(ordered) // 2
    return _divided(ordered[:half], widest) + _divided(ordered[half:], widest)


def _gathered(pairs: Sequence[Ends], reach: float) -> list[list[Ends]]:
    """The pairs in groups, each within reach of another of its group."""
    groups: list[list[Ends]] = []
    for pair in pairs:
        near = [group for group in groups if any(abs(a - b) < reach for a in pair for ends in group for b in ends)]
        groups = [group for group in groups if group not in near] + [
            [ends for group in near for ends in group] + [pair]
        ]
    return groups

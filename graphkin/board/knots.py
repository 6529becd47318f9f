"""Finding the knots of a figure: the parts that are too small to read, and so need an enlarged detail.

A knot is either points that are too close to tell apart, or a crowd of short vectors. The distances here were chosen
by eye. If they are larger, a sheet fills with details; if smaller, labels cannot be matched with their owners.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from graphkin.board.figure import Figure
from graphkin.board.marks import Arrow
from graphkin.geometry.plane import Points, dot
from graphkin.graphics.box import Box
from graphkin.graphics.canvas import Canvas
from graphkin.graphics.primitives import Disc

CLOSE = 2.05
"""In mm of paper. Two points that are nearer than this look like one, since a pin is about as wide."""
SHORT = 4.5
"""In mm of paper. A shorter vector is mostly arrowhead, and cannot be read if another is next to it."""
CROWD = 3
"""This many vectors that meet are a crowd."""
CRAMPED = 8.0
"""In mm of paper. A crowd of vectors that are shorter than this has no room for its labels."""
DWARFED = 14.0
"""In mm of paper. A crowd of vectors up to this long is a knot too, if a far longer vector has set the scale."""
DWARFING_RATIO = 8.01
"""How many times longer that vector must be. It is just over 8, so that rounding never decides a ratio of 8."""
NEIGHBOURS = 5.0
"""In mm of paper. Close points and short vectors that are within this of each other share one detail."""

WINDOW = 40 + 36j
"""Width + i height of a detail, in mm, with labels of `WINDOW_LABEL_SIZE`."""
LARGE_WINDOW = 54 + 50j
"""The same for a knot that is wide, or that holds half of the figure's vectors."""
WINDOW_LABEL_SIZE = 10
"""In points."""
WINDOW_GROWTH = 0.85
"""A window grows as this power of the labels' size: a little more slowly than they do, since its lines do not grow."""
WIDEST_IN_WINDOW = 11.0
"""In mm of paper: the widest knot that `WINDOW` enlarges enough to be worth drawing."""
WIDEST_IN_LARGE_WINDOW = 17.0
"""In mm of paper: the same for `LARGE_WINDOW`. A wider knot is divided among several details."""
RESOLVED_SHARE = 1 / 8
"""Points that are nearer than this share of their knot's width are still too close in its detail."""

MOST_DETAILS = 6
"""For one figure. More would leave the figure itself no room."""
MOST_CLOSE_PAIRS = 200
"""Only this many pairs of close points are grouped, since the time for that grows as the square of their number."""
SAME_POINT = 1e-5
"""Points that are nearer than this share of the figure's size are one point, which no detail could part."""
LEAST_FIGURE_SIZE = 0.1
"""For that purpose, a figure's size is at least this share of its largest value, even if all its points coincide."""
TIE_TOLERANCE = 1e-9
"""A knot is wider than it is tall only if it is so by this share, so that every machine divides a square alike."""
TIE_DECIMALS = 6
"""Lengths are rounded to this many decimals for sorting, so that every machine puts equal ones in the same order."""

Ends = tuple[complex, complex]
"""Two points that are close, or the tail and head of a vector, in the figure's own units."""


class Knot(NamedTuple):
    """A part of a figure that needs an enlarged detail. Its lengths are in the figure's own units."""

    box: Box
    finest: float
    """The least distance in it, which the detail should make visible."""
    is_large: bool = False
    """Whether it needs the large window."""

    @property
    def across(self) -> float:
        """The longer side of its box."""
        return self.box.across

    def window(self, label_size: float) -> complex:
        """The room that the knot's detail takes, as width + i height in mm, with labels of so many points."""
        window = LARGE_WINDOW if self.is_large else WINDOW
        return window * math.pow(label_size / WINDOW_LABEL_SIZE, WINDOW_GROWTH)


class Knots:
    """The points and vectors of a figure that might form knots.

    They are gathered once, from a draft of the figure at any scale. The layout then asks `at` for the knots at each
    scale that it considers, since a coarser scale brings more points together.
    """

    def __init__(self, figure: Figure, draft: Canvas) -> None:
        """Gather every pair of distinct named points, with how far apart they are, and every vector with a length.

        The `draft` is a trial painting of the figure, at any scale.
        """
        points = _named_points(draft)
        first, second = np.triu_indices(len(points), 1)
        distances = np.abs(points[first] - points[second])
        figure_size = max(distances.max(initial=0), LEAST_FIGURE_SIZE * figure.measure.largest)
        negligible = max(SAME_POINT, figure.measure.noise) * figure_size
        are_distinct = distances > negligible
        self.pairs = np.stack([points[first], points[second]], 1)[are_distinct]
        self.distances = distances[are_distinct]
        self.vectors = [ends for ends in _construction_vectors(figure) if _length(ends) > negligible]

    def at(self, scale: float) -> list[Knot]:
        """The figure's knots when 1 mm of paper stands for `scale`, in the order in which they deserve a detail.

        A knot is a group of close points or short vectors, too small to read without an enlarged detail. The tightest
        come first. A knot within another's detail comes after all the knots of the figure itself.
        """
        too_close = self.pairs[self.distances < CLOSE * scale][:MOST_CLOSE_PAIRS]
        close_points = [(complex(first), complex(second)) for first, second in too_close]
        ranked = []
        for group in _gathered(close_points + self._short_vectors(scale), NEIGHBOURS * scale):
            for part in _divided(group, WIDEST_IN_LARGE_WINDOW * scale):
                for nesting, knot in enumerate(self._nested(part, close_points, scale)):
                    rank = (nesting, round(knot.finest / scale, TIE_DECIMALS))
                    ranked.append((rank, knot))
        ranked.sort(key=lambda entry: entry[0])
        return [knot for _, knot in ranked]

    def _nested(self, group: list[Ends], close_points: Sequence[Ends], scale: float) -> Iterator[Knot]:
        """The knot that a group makes, then that of the points which are still too close in its detail, and so on.

        A knot is a part of the figure that needs an enlarged detail. The group holds short vectors and pairs of
        `close_points`. One short vector by itself is no knot.
        """
        while len(group) > 1 or (group and group[0] in close_points):
            box = _box_around(group)
            vectors_within = set(group) & set(self.vectors)
            holds_most_vectors = len(vectors_within) >= max(CROWD, len(self.vectors) / 2)
            is_wide = box.across > WIDEST_IN_WINDOW * scale
            yield Knot(box, finest=min(map(_length, group)), is_large=holds_most_vectors or is_wide)
            group = _still_too_close([ends for ends in group if ends in close_points], box.across)

    def _short_vectors(self, scale: float) -> list[Ends]:
        """The vectors that may be too short to read when 1 mm stands for `scale`.

        These are the very short ones, and those which are a little longer but meet in a crowd. Longer ones count in
        a crowd if one huge vector has dwarfed them all.
        """
        longest = max(map(_length, self.vectors), default=0.0)
        dwarfed_below = min(longest / DWARFING_RATIO, DWARFED * scale)
        cramped_below = max(CRAMPED * scale, dwarfed_below)
        cramped = [vector for vector in self.vectors if _length(vector) < cramped_below]
        short = []
        for meeting in _gathered(cramped, CLOSE * scale):
            is_crowd = len(meeting) >= CROWD
            short += [vector for vector in meeting if is_crowd or _length(vector) < SHORT * scale]
        return short


def _named_points(draft: Canvas) -> Points:
    """The points that are marked and named on a canvas, taken back from mm of paper to the figure's own units."""
    on_paper = [item.centre for item in draft.items if isinstance(item, Disc) and item.name]
    return np.asarray((np.array(on_paper, complex) - draft.origin) * draft.scale)


def _construction_vectors(figure: Figure) -> list[Ends]:
    """The vectors that a figure's construction cannot do without, each once, in an order that never varies.

    Each is given as its tail and its head. An arrow that only shows a `point`'s absolute rate is left out.
    """
    marks = (mark for step in figure.steps for mark in step.marks)
    vectors = {(mark.tail, mark.head) for mark in marks if isinstance(mark, Arrow) and not mark.point}
    return sorted(vectors, key=str)


def _still_too_close(close_points: Sequence[Ends], knot_width: float) -> list[Ends]:
    """Of a knot's pairs of close points, the first group that even its detail does not part.

    The knot is a part of a figure, `knot_width` across, that a detail enlarges. No pairs are given if that group is
    half as wide as the knot, since a second detail would then show little more.
    """
    resolved = knot_width * RESOLVED_SHARE
    unresolved = [ends for ends in close_points if _length(ends) < resolved]
    if not unresolved:
        return []
    group = _gathered(unresolved, resolved)[0]
    return group if _box_around(group).across < knot_width / 2 else []


def _length(ends: Ends) -> float:
    """The distance between a pair of points."""
    return abs(ends[1] - ends[0])


def _box_around(pairs: Sequence[Ends]) -> Box:
    """The box round both points of every pair."""
    return Box.around([end for ends in pairs for end in ends])


def _divided(pairs: list[Ends], widest: float) -> list[list[Ends]]:
    """Split a group of pairs of points into parts that are narrow enough to be enlarged: at most `widest` across.

    The pairs are put in order along the group's longer side and halved, as often as is needed.
    """
    box = _box_around(pairs)
    if box.across <= widest or len(pairs) < 2:
        return [pairs]
    longer_side = 1 if box.width > box.height * (1 + TIE_TOLERANCE) else 1j  # The direction of x, or of y.
    ordered = sorted(pairs, key=lambda ends: round(dot(ends[0] + ends[1], longer_side) / widest, TIE_DECIMALS))
    half = len(ordered) // 2
    return _divided(ordered[:half], widest) + _divided(ordered[half:], widest)


def _gathered(pairs: Sequence[Ends], reach: float) -> list[list[Ends]]:
    """Sort pairs of points into groups of neighbours. Two pairs are neighbours if they have ends within `reach`.

    Each pair in turn joins every group that it comes near, and so makes those groups one.
    """
    groups: list[list[Ends]] = []
    for pair in pairs:
        near = [group for group in groups if _comes_near(pair, group, reach)]
        joined = [ends for group in near for ends in group]
        groups = [group for group in groups if group not in near]
        groups.append([*joined, pair])
    return groups


def _comes_near(pair: Ends, group: Sequence[Ends], reach: float) -> bool:
    """Whether either point of a pair is within `reach` of any point of a group of pairs."""
    first, second = pair
    return any(abs(first - end) < reach or abs(second - end) < reach for ends in group for end in ends)

"""The marks that a step adds to its figure: points, vectors, ruled lines and compass arcs.

Places are complex numbers, x + iy, in the figure's own units: lengths, velocities or forces, and not mm of paper.
Labels are markup. A `link` is the number of a part of the machine, which picks its colour; 0 is plain ink.
"""

from __future__ import annotations

import cmath
import math
from typing import Any, NamedTuple


class Spot(NamedTuple):
    """A point marked `at` a place. One without a `name` is the construction's alone; "pole" is a polygon's origin."""

    name: str
    at: complex
    label: str


class Arrow(NamedTuple):
    """A vector from `tail` to `head`, in the colour of `link`; link 0 is plain ink."""

    tail: complex
    head: complex
    label: str
    link: int = 0
    point: str = ""
    """The point whose absolute rate this is, if the construction could do without it."""
    part: str | None = None
    """The chapter's own word for which of its link's vectors it is, such as the normal part."""


class Rule(NamedTuple):
    """A construction line from `start` to `end`, and a little past that if it was crossed there."""

    start: complex
    end: complex
    label: str = ""
    beyond: complex = 0j
    """The direction in which it runs on past `end`, or 0 if it stops there."""


class Strike(NamedTuple):
    """A compass arc about `centre`, a short way to each side of the point `through`; or the `whole` circle."""

    centre: complex
    through: complex
    label: str = ""
    whole: bool = False


class Swing(NamedTuple):
    """An arc about `centre` from the point `start`; with a label it is an angle's dimension."""

    centre: complex
    start: complex
    angle: float
    """How far it turns, in radians counter-clockwise."""
    label: str = ""


class Square(NamedTuple):
    """A right-angle mark in the `corner` between the lines to `first` and `second`, which are not drawn by it."""

    corner: complex
    first: complex
    second: complex


class Image(NamedTuple):
    """A link's similar figure in a polygon: a tinted outline round the images of its points, in any order."""

    corners: tuple[complex, ...]
    link: int


class Ring(NamedTuple):
    """A wheel's image in a polygon: a circle in its colour, round the image of its `centre`."""

    centre: complex
    radius: float
    link: int


class Curve(NamedTuple):
    """A dashed construction curve through some points, such as a locus."""

    points: tuple[complex, ...]
    label: str = ""


class Span(NamedTuple):
    """A dimension from `start` to `end`, drawn to one side of them, whose `label` states the length."""

    start: complex
    end: complex
    label: str


class Claim(NamedTuple):
    """A student's answer: a vector from `tail`, or a point if there is no tail. It ends at `head`."""

    tail: complex | None
    head: complex
    label: str
    correct: bool
    """Whether it was marked right."""
    truth: complex
    """Where `head` should have been."""
    allowance: float
    """How far from the truth it may be, in the figure's units."""


Mark = tuple[Any, ...]
"""Any of those above, which `painting` draws; or one of a chapter's own, which its figure draws."""


def points_reached(mark: Mark) -> list[complex]:
    """The points that must be in view if a mark is to be seen.

    There are none for a short compass arc, an unlabelled swing or a curve, which may run out of view; nor for a
    student's claim, which may be wildly out.
    """
    if isinstance(mark, Spot):
        return [mark.at]
    if isinstance(mark, Arrow):
        return [mark.tail, mark.head]
    if isinstance(mark, Rule | Span):
        return [mark.start, mark.end]
    if isinstance(mark, Image):
        return list(mark.corners)
    if isinstance(mark, Square):
        return [mark.corner]
    if isinstance(mark, Ring):
        return _extremes(mark.centre, mark.radius)
    if isinstance(mark, Strike) and mark.whole:
        return _extremes(mark.centre, abs(mark.through - mark.centre))
    if isinstance(mark, Swing) and mark.label:
        return _reach_of_swing(mark)
    return []


def _extremes(centre: complex, radius: float) -> list[complex]:
    """The rightmost, highest, leftmost and lowest points of a circle."""
    return [centre + radius * way for way in (1, 1j, -1, -1j)]


def _reach_of_swing(swing: Swing) -> list[complex]:
    """The points that bound an arc: its two ends, and those of its circle's four extremes that it passes through."""
    arm = swing.start - swing.centre
    points = [swing.start, swing.centre + arm * cmath.rect(1, swing.angle)]
    sense = math.copysign(1, swing.angle)
    for extreme in _extremes(0j, abs(arm)):
        turn_to_it = sense * (cmath.phase(extreme) - cmath.phase(arm)) % math.tau
        if turn_to_it < abs(swing.angle):
            points.append(swing.centre + extreme)
    return points

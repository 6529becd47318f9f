"""The marks that a step adds to its figure: points, vectors, ruled lines and compass arcs.

Places are complex numbers, x + iy, in the figure's own units: lengths, velocities or forces, and not mm of paper.
Labels are markup. A `link` is the number of a part of the machine, which picks its colour; 0 is plain ink.
"""

from __future__ import annotations

from typing import Any, NamedTuple


class Spot(NamedTuple):
    """A marked point. One without a name belongs to the construction alone."""

    name: str
    at: complex
    label: str


class Arrow(NamedTuple):
    """A vector, in the colour of `link`; link 0 is plain ink."""

    tail: complex
    head: complex
    label: str
    link: int = 0
    point: str = ""
    """The point whose absolute rate this is, if the construction could do without it."""
    part: str | None = None
    """The chapter's own word for which of its link's vectors it is, such as the normal part."""


class Rule(NamedTuple):
    """A construction line from `start`, drawn a little past `end` if it was crossed there."""

    start: complex
    end: complex
    label: str = ""
    beyond: complex = 0j
    """The direction in which it runs on."""


class Strike(NamedTuple):
    """A compass arc, short unless it is `whole`."""

    centre: complex
    through: complex
    label: str = ""
    whole: bool = False


class Swing(NamedTuple):
    """An arc from one point to another; with a label it is an angle's dimension."""

    centre: complex
    start: complex
    angle: float
    label: str = ""


class Square(NamedTuple):
    """A right-angle mark between the lines to two points."""

    corner: complex
    first: complex
    second: complex


class Image(NamedTuple):
    """A link's similar figure in a polygon."""

    corners: tuple[complex, ...]
    link: int


class Ring(NamedTuple):
    """A wheel's circular image in a polygon."""

    centre: complex
    radius: float
    link: int


class Curve(NamedTuple):
    """A dashed construction curve through some points, such as a locus."""

    points: tuple[complex, ...]
    label: str = ""


class Span(NamedTuple):
    """A dimension between two points."""

    start: complex
    end: complex
    label: str


class Claim(NamedTuple):
    """A student's answer: a vector from `tail`, or a point if there is no tail; with the allowance round the truth."""

    tail: complex | None
    head: complex
    label: str
    correct: bool
    truth: complex
    allowance: float


Mark = tuple[Any, ...]
"""Any of those above, which `painting` draws; or one of a chapter's own, which its figure draws."""


def points_reached(mark: Mark) -> list[complex]:
    """The points that must be in view if a mark is to be seen. An arc or a curve may run out of view."""
    if isinstance(mark, Spot):
        return [mark.at]
    if isinstance(mark, Arrow):
        return [mark.tail, mark.head]
    if isinstance(mark, Rule | Span):
        return [mark.start, mark.end]
    if isinstance(mark, Ring):
        return [mark.centre + mark.radius * way for way in (1, 1j, -1, -1j)]
    return []

"""Compass, ruler and dividers. Shapely finds every crossing.

A Shapely circle is a polygon, so one crossing of two circles is only rough. As a draughtsman does,
the compass strikes ever shorter and finer arcs about the crossing, and crosses the last of them.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from graphkin.geometry.plane import Points, Reals, cross, dot, foot, unit
from graphkin.linkages.model.tolerances import JUST_SHORT, TOUCHING

PARALLEL = 1e-11
"""Lines whose angle has a smaller sine never meet."""
_CHORDS = 24
"""The chords with which each arc is drawn. The next arc spans just one of them."""
_PASSES = 6
"""The arcs struck for one crossing. The last has chords of π/24⁶ radians, which leave the circle by only rounding."""
_FAN = np.linspace(0, 1, _CHORDS + 1)
"""The shares of the way along an arc at which its chords end."""
_OVERSHOOT = np.array([-2, 2])
"""The ends of a stroke, in units of the furthest that its crossing can be from its middle, so that it surely passes."""
_RULE_OFFSET = 3
"""In radii: how far to one side of a line a parallel rule is laid, which is enough to clear a circle that it cuts."""


class Circle(NamedTuple):
    """A circle on the drawing. Like every point here, its centre is x + iy."""

    centre: complex
    radius: float


class Line(NamedTuple):
    """An endless straight line `through` a point. Its `direction` is a vector of any length."""

    through: complex
    direction: complex


def measure(a: complex, b: complex) -> float:
    """The distance between two points, as dividers take it off the drawing."""
    return float(shapely.length(_stroke(np.array([a, b]))))


def measure_along(a: complex, b: complex, direction: complex) -> float:
    """The distance from a to b, negative if b lies behind a when looking along `direction`."""
    return math.copysign(measure(a, b), dot(b - a, direction))


def overlap(circle: Circle, other: Circle | Line) -> float:
    """How far a circle could grow or shrink and still meet `other`: 0 if they touch, and negative if they miss."""
    if isinstance(other, Line):
        return circle.radius - abs(circle.centre - foot(circle.centre, *other))
    apart = abs(other.centre - circle.centre)
    return min(circle.radius + other.radius - apart, apart - abs(circle.radius - other.radius))


def cross_lines(first: Line, second: Line) -> complex | None:
    """Where two lines meet; `None` if they are parallel, or if either has no direction.

    Each is ruled as a stroke that is long enough to pass the other, which is longer the more nearly parallel they are.
    """
    along = unit(first.direction)
    across = unit(second.direction)
    sine = abs(cross(along, across))
    if sine < PARALLEL or not first.direction or not second.direction:
        return None
    offset = second.through - first.through
    if not offset:
        return first.through
    # Drawn from the first line's point and at unit size, so that no digits are lost.
    reach = _OVERSHOOT / sine
    return first.through + abs(offset) * _meeting(along * reach, unit(offset) + across * reach)


def cross_circle(circle: Circle, other: Circle | Line, size: float) -> dict[int, complex]:
    """Where a circle meets another, or a line, by side; `size` is the yardstick for touching.

    Side 1 is to the left, looking from this centre to the other, or forwards along the line. Loci that touch have one
    point, under side 0, and loci that miss have none.

    >>> crossings = cross_circle(Circle(0, 5), Circle(8, 5), size=8)
    >>> abs(crossings[1] - (4 + 3j)) < 1e-13
    True
    """
    margin = overlap(circle, other)
    if margin < -JUST_SHORT * size:
        return {}
    if margin < TOUCHING * size:
        return {0: touching_point(circle, other)}
    return {side: crossing_on_side(circle, other, side) for side in (1, -1)}


def touching_point(circle: Circle, other: Circle | Line) -> complex:
    """The point at which a circle touches a line or another circle, to which it is known to be tangent.

    Curves that only touch cannot be crossed. On a line, it is the foot of the perpendicular from the centre. Two
    circles touch on their line of centres, so it is midway between the nearest two ends of their diameters along that.
    """
    if isinstance(other, Line):
        return foot(circle.centre, *other)
    both_ways = unit(other.centre - circle.centre) * np.array([-1, 1])
    own_ends, other_ends = (shapely.MultiPoint(_xy(centre + radius * both_ways)) for centre, radius in (circle, other))
    return complex(*shapely.get_coordinates(shapely.shortest_line(own_ends, other_ends)).mean(axis=0))


def crossing_on_side(circle: Circle, other: Circle | Line, side: int) -> complex:
    """One of the two points at which a circle crosses a line or another circle, which it is known to overlap.

    `side` is 1 for that on the left, looking from this centre to the other, or further along the line; or else −1. The
    work is scaled to a unit circle. A very short chord of it is found at the crossing, and crossed with as short a mark
    of the other locus.
    """
    centre, radius = circle
    if isinstance(other, Line):
        chord, mark = _strokes_at_line(Line((other.through - centre) / radius, unit(other.direction)), side)
    else:
        chord, mark = _strokes_at_circle(Circle((other.centre - centre) / radius, other.radius / radius), side)
    return centre + radius * _meeting(chord, mark)


def _strokes_at_line(line: Line, side: int) -> tuple[Points, Points]:
    """A short chord of the unit circle, and a short piece of a line, that cross where the two do on one `side` (±1).

    The line's direction is a unit vector. Distance has no sign, so it is taken from a parallel rule well beyond the
    circle: that grows steadily round the half circle, and passes the rule's offset at the crossing.
    """
    along = line.direction
    nearest = foot(0j, line.through, along)
    rule = _stroke(nearest - _RULE_OFFSET * 1j * along + along * _OVERSHOOT)
    chord = _chord(-1j * along, side, lambda arc: shapely.distance(shapely.points(_xy(arc)), rule) - _RULE_OFFSET)
    mark = foot(chord.mean(), nearest, along) + along * abs(chord[1] - chord[0]) * _OVERSHOOT
    return chord, mark


def _strokes_at_circle(other: Circle, side: int) -> tuple[Points, Points]:
    """A short chord of the unit circle, and a short arc of another, that cross where the two do on one `side` (±1).

    The arc is struck about the other centre, and runs for two chords' lengths on each side of the chord.
    """
    centre, radius = other
    pivot = shapely.Point(centre.real, centre.imag)
    chord = _chord(unit(centre), side, lambda arc: shapely.distance(shapely.points(_xy(arc)), pivot) - radius)
    angles = abs(chord[1] - chord[0]) / radius * np.linspace(-2, 2, 5)
    mark = centre + radius * unit(chord.mean() - centre) * np.exp(1j * angles)
    return chord, mark


def _chord(start: complex, side: int, beyond: Callable[[Points], Reals]) -> Points:
    """The two ends of the very short chord of the unit circle on which it crosses another locus.

    The search covers the half circle from the point `start`, anticlockwise if `side` is 1 and clockwise if −1. `beyond`
    tells how far points are past the other locus, and must turn from negative to positive once on the way. Each pass
    draws the arc in chords, and keeps the one on which it turns as the next arc.
    """
    low = 0.0
    high = side * math.pi
    for _ in range(_PASSES):
        angles = low + (high - low) * _FAN
        arc: Points = start * np.exp(1j * angles)
        index = min(max(int(np.count_nonzero(beyond(arc) < 0)), 1), _CHORDS)
        low = angles[index - 1]
        high = angles[index]
    return arc[index - 1 : index + 1]


def _meeting(first: Points, second: Points) -> complex:
    """The point at which two strokes cross, each given by the points through which it is drawn."""
    strokes = (_stroke(first), _stroke(second))
    points = shapely.get_coordinates(shapely.intersection(*strokes))
    if not len(points):  # Strokes that graze can slip past each other by a rounding error.
        points = shapely.get_coordinates(shapely.shortest_line(*strokes))
    return complex(*(points.sum(axis=0) / len(points)))


def _xy(points: Points) -> NDArray[np.float64]:
    """Points that are complex numbers, as the rows of x and y that Shapely takes."""
    return np.ascontiguousarray(points, dtype=complex).view(np.float64).reshape(-1, 2)


def _stroke(points: Points) -> shapely.LineString:
    """A pencil stroke through some points, straight from each to the next, for Shapely to cross or measure."""
    line = shapely.linestrings(_xy(points))
    assert isinstance(line, shapely.LineString)
    return line

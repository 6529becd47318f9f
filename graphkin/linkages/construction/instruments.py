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
_PASSES = 6
_FAN = np.linspace(0, 1, _CHORDS + 1)


class Circle(NamedTuple):
    centre: complex
    radius: float


class Line(NamedTuple):
    through: complex
    direction: complex


def measure(a: complex, b: complex) -> float:
    """The distance between two points."""
    return float(shapely.length(_stroke(np.array([a, b]))))


def measure_along(a: complex, b: complex, direction: complex) -> float:
    """The distance from a to b, negative if b lies behind a when looking along `direction`."""
    return math.copysign(measure(a, b), dot(b - a, direction))


def overlap(circle: Circle, other: Circle | Line) -> float:
    """How much a circle could grow or shrink and still meet `other`; negative if it misses."""
    if isinstance(other, Line):
        return circle.radius - abs(circle.centre - foot(circle.centre, *other))
    apart = abs(other.centre - circle.centre)
    return min(circle.radius + other.radius - apart, apart - abs(circle.radius - other.radius))


def cross_lines(first: Line, second: Line) -> complex | None:
    """Where two lines meet; `None` if they are parallel."""
    along, across = unit(first.direction), unit(second.direction)
    sine = abs(cross(along, across))
    if sine < PARALLEL or not first.direction or not second.direction:
        return None
    offset = second.through - first.through
    if not offset:
        return first.through
    # Drawn from the first line's point and at unit size, so that no digits are lost.
    reach = np.array([-2, 2]) / sine
    return first.through + abs(offset) * _meeting(along * reach, unit(offset) + across * reach)


def cross_circle(circle: Circle, other: Circle | Line, size: float) -> dict[int, complex]:
    """Where a circle meets another, or a line, by side; `size` is the yardstick for touching.

    Side 1 is to the left, looking from this centre to the other, or forwards along the line.
    Loci that touch have one point, under side 0.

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
    """Polygons that touch do not cross: take the shortest line between the ends of their diameters."""
    if isinstance(other, Line):
        return foot(circle.centre, *other)
    axis = unit(other.centre - circle.centre) * np.array([-1, 1])
    ends = [shapely.MultiPoint(_xy(c.centre + c.radius * axis)) for c in (circle, other)]
    return complex(*shapely.get_coordinates(shapely.shortest_line(ends[0], ends[1])).mean(axis=0))


def crossing_on_side(circle: Circle, other: Circle | Line, side: int) -> complex:
    """One of the two crossings of loci that overlap."""
    centre, radius = circle
    if isinstance(other, Line):
        along = unit(other.direction)
        base = foot(0j, (other.through - centre) / radius, along)
        # A rule well beyond the circle, so that distance from it grows steadily round the half circle.
        rule = _stroke(base - 3j * along + along * np.array([-2, 2]))
        chord = _chord(-1j * along, side, lambda arc: shapely.distance(shapely.points(_xy(arc)), rule) - 3)
        mark = foot(chord.mean(), base, along) + along * abs(chord[1] - chord[0]) * np.array([-2, 2])
    else:
        far, reach = (other.centre - centre) / radius, other.radius / radius
        pivot = shapely.Point(far.real, far.imag)
        chord = _chord(unit(far), side, lambda arc: shapely.distance(shapely.points(_xy(arc)), pivot) - reach)
        swing = abs(chord[1] - chord[0]) / reach * np.linspace(-2, 2, 5)
        mark = far + reach * unit(chord.mean() - far) * np.exp(1j * swing)
    return centre + radius * _meeting(chord, mark)


def _chord(start: complex, side: int, beyond: Callable[[Points], Reals]) -> Points:
    """The short chord of a unit half circle on which `beyond` turns from negative to positive."""
    low, high = 0.0, side * math.pi
    for _ in range(_PASSES):
        angles = low + (high - low) * _FAN
        arc: Points = start * np.exp(1j * angles)
        index = min(max(int(np.count_nonzero(beyond(arc) < 0)), 1), _CHORDS)
        low, high = angles[index - 1], angles[index]
    return arc[index - 1 : index + 1]


def _meeting(first: Points, second: Points) -> complex:
    a, b = _stroke(first), _stroke(second)
    points = shapely.get_coordinates(shapely.intersection(a, b))
    if not len(points):  # Strokes that graze can slip past each other by a rounding error.
        points = shapely.get_coordinates(shapely.shortest_line(a, b))
    return complex(*(points.sum(axis=0) / len(points)))


def _xy(points: Points) -> NDArray[np.float64]:
    return np.ascontiguousarray(points, dtype=complex).view(np.float64).reshape(-1, 2)


def _stroke(points: Points) -> shapely.LineString:
    line = shapely.linestrings(_xy(points))
    assert isinstance(line, shapely.LineString)
    return line

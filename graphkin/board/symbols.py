"""The textbook's symbols, in mm of paper. `size` shrinks them for a small figure."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

import shapely

from graphkin.geometry.plane import cross, unit
from graphkin.graphics.canvas import Canvas
from graphkin.graphics.primitives import Pen
from graphkin.graphics.theme import FINE, HEAVY, MEDIUM, THIN, colour_of, tint_of

PIN, DOT = 1.15, 0.6
BRACKET = 7.6
"""How far a fixed pivot's symbol reaches from it."""
BLOCK = 4.2 + 2.3j
"""Half the length and half the height of a block."""


def rectangle(centre: complex, along: complex, half: complex) -> list[complex]:
    """The corners of a rectangle that lies along a direction."""
    return [centre + along * complex(x * half.real, y * half.imag) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


def hull(points: Sequence[complex]) -> list[complex]:
    """The corners of the convex hull; the two ends if the points are in line, or the one point."""
    ends = max(((a, b) for a in points for b in points), key=lambda pair: abs(pair[0] - pair[1]))
    span = abs(ends[0] - ends[1])
    if len(points) == 3 and span > 1e-6:
        area = cross(points[1] - points[0], points[2] - points[0]) / 2
        return list(points) if abs(area) > 0.01 * span else list(ends)
    if len(points) > 3 and span > 1e-6:
        shape = shapely.convex_hull(shapely.multipoints([(p.real, p.imag) for p in points]))
        if shape.area > 0.01 * span:
            return [complex(*xy) for xy in shapely.get_coordinates(shape)[:-1]]
    return list(ends) if span > 1e-6 else [ends[0]]


def pin(canvas: Canvas, at: complex, size: float, name: str = "") -> None:
    canvas.disc(at, PIN * size, "point", Pen("ink", FINE * 1.15, "paper"), name)


def dot(canvas: Canvas, at: complex, name: str = "", colour: str = "ink", radius: float = DOT) -> None:
    canvas.disc(at, radius, "point", Pen(None, 0, colour), name)


def instant_centre(canvas: Canvas, at: complex, name: str = "") -> None:
    """An instant centre that is at no pin."""
    canvas.disc(at, 1.05, "point", Pen("ink", FINE, "paper"), name)
    dot(canvas, at, radius=0.5)


def hatched(canvas: Canvas, start: complex, end: complex, outwards: complex, size: float) -> None:
    """A fixed surface, hatched on the side of the ground."""
    canvas.line((start, end), "ground", Pen("ink", FINE * 1.15))
    count = max(round(abs(end - start) / (1.3 * size)), 2)
    stroke, pitch = outwards * (1 - 0.8j) * 1.5 * size, (end - start) / count
    roots = (start + pitch * (k + 0.5) + 0.3 * size * 1j * outwards for k in range(count))
    # The strokes are one line, which goes out and back along each and so from one to the next under the surface's own.
    canvas.line([point for root in roots for point in (root, root + stroke, root)][:-1], "ground", Pen("ink", THIN))


def hatched_arc(
    canvas: Canvas, centre: complex, radius: float, start: float, sweep: float, way: int, size: float
) -> None:
    """The hatching of a curved surface: outside it if `way` is 1, and inside if −1."""
    count = min(max(round(radius * sweep / (1.5 * size)), 6), 400)
    for k in range(count):
        outwards = cmath.rect(1, start + sweep * (k + 0.5) / count)
        root = centre + radius * outwards
        canvas.line((root, root + way * outwards * (1 - 0.8j) * 1.5 * size), "ground", Pen("ink", THIN))


def fixed_pivot(canvas: Canvas, at: complex, size: float, spared: Sequence[complex] = ()) -> None:
    """A bracket on hatched ground: underneath, unless links pass through there or it would hide a `spared` point."""

    def footprint(way: complex) -> list[complex]:
        return [at + way * size * corner for corner in (1.6 - 1j, 4 - 4.4j, 6.4 - 4.4j, 6.4 + 4.4j, 4 + 4.4j, 1.6 + 1j)]

    def clutter(way: complex) -> float:
        places = ((point - at) / way / size for point in spared)
        hidden = sum(1.5 < place.real < 7.5 and abs(place.imag) < 5.5 for place in places)
        return canvas.crowding(footprint(way)) + 4 * hidden + (0.0 if way == -1j else 1.5) + abs(way.real)

    way = canvas.habit(at, lambda: min((-1j, 1j, -1, 1), key=clutter))
    base, side = at + 4.3 * size * way, 1j * way * size
    canvas.line((base - 2.4 * side, at, base + 2.4 * side), "ground", Pen("ink", FINE * 1.15))
    hatched(canvas, base - 4.2 * side, base + 4.2 * side, way, size)


def block(canvas: Canvas, centre: complex, along: complex, link: int, size: float) -> None:
    canvas.line(rectangle(centre, along, BLOCK * size), "block", Pen(colour_of(link), MEDIUM, tint_of(link)), True)


def slot(canvas: Canvas, start: complex, end: complex, link: int, size: float) -> list[complex]:
    """A slot with round ends, just wide enough for a block. Returns its two tips."""
    along, radius = unit(end - start), (BLOCK.imag + 0.6) * size
    pen, angle = Pen(colour_of(link), 0.75 * HEAVY * size), math.atan2(along.imag, along.real)
    for side, centre in ((1, start), (-1, end)):
        canvas.line((start + 1j * side * along * radius, end + 1j * side * along * radius), "link", pen)
        canvas.arc(centre, radius, angle + side * math.pi / 2, math.pi, "link", pen)
    return [start - along * radius, end + along * radius]


def cylinder(
    canvas: Canvas, base: complex, end: complex, barrel: int, rod: int, size: float, shortest: float | None = None
) -> complex:
    """A barrel from `base`, and a piston whose rod reaches `end`. Returns the barrel's mouth.

    In a moving picture, both parts are sized for the `shortest` that the cylinder gets.
    """
    along, length = unit(end - base), abs(end - base)
    closed = length if shortest is None else shortest
    half, shares = min(2.2 * size, 0.16 * closed), (0.42, 0.66) if shortest is None else (0.2, 0.92)
    back, mouth = base + along * min(3.5 * size, 0.14 * closed), base + along * shares[1] * closed
    piston = base + along * min(length - (1 - shares[0]) * closed, (shares[1] - 0.04) * closed)
    canvas.link = barrel
    canvas.line((base, back), "link", Pen(colour_of(barrel), HEAVY * size))
    body = rectangle((back + mouth) / 2, along, complex(abs(mouth - back) / 2, half))
    canvas.line(body, "block", Pen(colour_of(barrel), 1.2 * MEDIUM, tint_of(barrel)), True)
    canvas.link = rod
    canvas.line((piston, end), "link", Pen(colour_of(rod), HEAVY * size))
    head = rectangle(piston, along, complex(0.6 * size, max(half - 0.5, 0.2)))
    canvas.line(head, "link", Pen(colour_of(rod), THIN, colour_of(rod)), True)
    return mouth

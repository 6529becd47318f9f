"""The textbook's symbols: pins, hatched ground, blocks, slots and cylinders.

Places are in mm of paper, as x + iy, and a direction is a complex number of length 1. Each symbol has its proportions
in mm, chosen by eye, and `size` multiplies them: it is 1 for a figure of ordinary size, and less for a small one.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from itertools import product

import shapely

from graphkin.geometry.plane import cross, unit
from graphkin.graphics.canvas import Canvas
from graphkin.graphics.primitives import Pen
from graphkin.graphics.theme import FINE, HEAVY, MEDIUM, THIN, colour_of, tint_of

PIN = 1.15
"""In mm: the radius of a pin."""
DOT = 0.6
"""In mm: the radius of a marked point."""
BRACKET = 7.6
"""In mm: how far a fixed pivot's symbol reaches from it."""
BLOCK = 4.2 + 2.3j
"""In mm: half the length + i half the height of a block."""
SLOT_CLEARANCE = 0.6
"""In mm: from a block to the middle of each side of its slot."""
OUTLINE = FINE * 1.15
"""In mm: the width of the line round a pin and along the ground."""

HATCH_DEPTH = 1.5
"""In mm: how far hatching reaches into the ground."""
HATCH_SLANT = 1 - 0.8j
"""A stroke of hatching goes 0.8 along the surface for each 1 into the ground."""
HATCH_PITCH = 1.3
"""In mm: between the strokes on a flat surface."""
HATCH_LEAD = 0.3
"""In mm: how far the strokes are moved against their slant, so that the hatching looks centred."""
ARC_HATCH_PITCH = 1.5
"""In mm: between the strokes on a curved surface."""
FEWEST_ARC_STROKES = 6
MOST_ARC_STROKES = 400
"""A tiny arc must still look hatched, and one that is hugely enlarged must not swell the file."""

BRACKET_FOOTPRINT = (1.6 - 1j, 4 - 4.4j, 6.4 - 4.4j, 6.4 + 4.4j, 4 + 4.4j, 1.6 + 1j)
"""The outline of what a fixed pivot's symbol covers: mm towards the ground + i mm across."""
COST_OF_HIDING = 4
"""A bracket over a point that should be spared is as bad as this many mm of line through it."""
BRACKET_COSTS = {-1j: 0.0, 1j: 1.5, -1: 2.5, 1: 2.5}
"""In mm of line likewise, by the direction of the ground: underneath is best, then overhead, then to one side."""

SAME_PLACE = 1e-6
"""In mm. Points that are nearer than this are one point."""
THINNEST_SHAPE = 0.01
"""In mm. A shape whose mean width is less than this is a line."""


def rectangle(centre: complex, along: complex, half: complex) -> list[complex]:
    """The corners of a rectangle that lies `along` a direction. `half` is half its length + i half its width."""
    signs = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    return [centre + along * complex(x * half.real, y * half.imag) for x, y in signs]


def hull(points: Sequence[complex]) -> list[complex]:
    """The corners of the convex outline round some points; or its two ends if they are in line, or the one point.

    >>> hull([0j, 1 + 1j, 3 + 3j])
    [0j, (3+3j)]
    """
    start, end = max(product(points, points), key=lambda pair: abs(pair[0] - pair[1]))
    length = abs(start - end)
    if length <= SAME_PLACE:
        return [start]
    least_area = THINNEST_SHAPE * length
    if len(points) == 3:  # A triangle is its own hull, and keeps the order of its corners.
        area = abs(cross(points[1] - points[0], points[2] - points[0])) / 2
        if area > least_area:
            return list(points)
    elif len(points) > 3:
        shape = shapely.convex_hull(shapely.multipoints([(point.real, point.imag) for point in points]))
        if shape.area > least_area:
            return [complex(x, y) for x, y in shapely.get_coordinates(shape)[:-1]]
    return [start, end]


def pin(canvas: Canvas, at: complex, size: float, name: str = "") -> None:
    """Draw a pin joint as an open circle. `name` is that of the point, by which a program finds it in the SVG."""
    canvas.disc(at, PIN * size, "point", Pen("ink", OUTLINE, "paper"), name)


def dot(canvas: Canvas, at: complex, name: str = "", colour: str = "ink", radius: float = DOT) -> None:
    """Draw a point as a solid dot. `name` is that of the point, by which a program finds it in the SVG."""
    canvas.disc(at, radius, "point", Pen(None, 0, colour), name)


def instant_centre(canvas: Canvas, at: complex, name: str = "") -> None:
    """Draw an instant centre that is at no pin: a dot of radius 0.5 mm in a ring of 1.05 mm."""
    canvas.disc(at, 1.05, "point", Pen("ink", FINE, "paper"), name)
    dot(canvas, at, radius=0.5)


def hatched(canvas: Canvas, start: complex, end: complex, outwards: complex, size: float) -> None:
    """Draw a flat fixed surface from `start` to `end`, hatched on the side to which the direction `outwards` points.

    The strokes are one line, which goes out and back along each, and from one to the next under the surface's own line.
    """
    canvas.line((start, end), "ground", Pen("ink", OUTLINE))
    count = max(round(abs(end - start) / (HATCH_PITCH * size)), 2)
    pitch = (end - start) / count
    stroke = outwards * HATCH_SLANT * HATCH_DEPTH * size
    lead = HATCH_LEAD * size * 1j * outwards  # A shift against the slant, which centres the hatching.
    path = []
    for index in range(count):
        root = start + pitch * (index + 0.5) + lead
        path += [root, root + stroke, root]
    canvas.line(path[:-1], "ground", Pen("ink", THIN))


def hatched_arc(
    canvas: Canvas, centre: complex, radius: float, start: float, sweep: float, way: int, size: float
) -> None:
    """Draw the hatching of a fixed arc, but not the arc itself: outside it if `way` is 1, and inside if −1.

    The arc runs counter-clockwise from the angle `start` through `sweep`, in radians.
    """
    count = round(radius * sweep / (ARC_HATCH_PITCH * size))
    count = min(max(count, FEWEST_ARC_STROKES), MOST_ARC_STROKES)
    for index in range(count):
        outwards = cmath.rect(1, start + sweep * (index + 0.5) / count)
        root = centre + radius * outwards
        stroke = way * outwards * HATCH_SLANT * HATCH_DEPTH * size
        canvas.line((root, root + stroke), "ground", Pen("ink", THIN))


def fixed_pivot(canvas: Canvas, at: complex, size: float, spared: Sequence[complex] = ()) -> None:
    """Draw a bracket on hatched ground: underneath, unless lines pass through there or it would hide a `spared` point.

    The bracket is a triangle 4.3 mm high, which reaches 2.4 mm to each side. The ground reaches 4.2 mm to each side.
    """

    def clearest_side() -> complex:
        """The direction from the pivot in which its bracket is least in the way."""
        return min(BRACKET_COSTS, key=lambda side: _cost_of_bracket(canvas, at, side, size, spared))

    groundwards = canvas.habit(at, clearest_side)  # It is chosen once, so that it does not flip between frames.
    base = at + 4.3 * size * groundwards
    across = 1j * groundwards * size
    canvas.line((base - 2.4 * across, at, base + 2.4 * across), "ground", Pen("ink", OUTLINE))
    hatched(canvas, base - 4.2 * across, base + 4.2 * across, groundwards, size)


def _cost_of_bracket(
    canvas: Canvas, pivot: complex, groundwards: complex, size: float, spared: Sequence[complex]
) -> float:
    """How bad it would be to put a pivot's bracket on one side of it, counted in mm of line that it would cover.

    It hides a `spared` point that is from 1.5 to 7.5 mm towards the ground, and within 5.5 mm to either side.
    """
    footprint = [pivot + groundwards * size * corner for corner in BRACKET_FOOTPRINT]
    offsets = ((point - pivot) / groundwards / size for point in spared)
    hidden = sum(1.5 < offset.real < 7.5 and abs(offset.imag) < 5.5 for offset in offsets)
    return canvas.crowding(footprint) + COST_OF_HIDING * hidden + BRACKET_COSTS[groundwards]


def block(canvas: Canvas, centre: complex, along: complex, link: int, size: float) -> None:
    """Draw a sliding block that lies `along` a direction, as a rectangle tinted in the colour of `link`."""
    pen = Pen(colour_of(link), MEDIUM, tint_of(link))
    canvas.line(rectangle(centre, along, BLOCK * size), "block", pen, closed=True)


def slot(canvas: Canvas, start: complex, end: complex, link: int, size: float) -> list[complex]:
    """Draw a slot just wide enough for a block, with round ends centred on `start` and `end`. Gives its two tips.

    Its line is three quarters as heavy as a bar's.
    """
    along = unit(end - start)
    radius = (BLOCK.imag + SLOT_CLEARANCE) * size
    pen = Pen(colour_of(link), 0.75 * HEAVY * size)
    for side, centre in ((1, start), (-1, end)):
        offset = 1j * side * along * radius
        canvas.line((start + offset, end + offset), "link", pen)
        canvas.arc(centre, radius, cmath.phase(along) + side * math.pi / 2, math.pi, "link", pen)
    return [start - along * radius, end + along * radius]


def cylinder(
    canvas: Canvas, base: complex, end: complex, barrel: int, rod: int, size: float, shortest: float | None = None
) -> complex:
    """Draw a cylinder: a barrel pinned at `base`, and a piston whose rod reaches `end`. Gives the barrel's mouth.

    `barrel` and `rod` are the numbers that pick their colours. The proportions are shares of the closed length. In a
    still picture that is the length as drawn, with the piston at 0.42 of it and the mouth at 0.66. In a moving one it
    is the `shortest` that the cylinder gets, in mm, and they are at 0.2 and 0.92 to allow a long stroke. The barrel
    starts 3.5 mm from the base and reaches 2.2 mm to each side, or less if the cylinder is short.
    """
    along = unit(end - base)
    length = abs(end - base)
    closed_length = length if shortest is None else shortest
    piston_share = 0.42 if shortest is None else 0.2
    mouth_share = 0.66 if shortest is None else 0.92
    half_bore = min(2.2 * size, 0.16 * closed_length)

    back = base + along * min(3.5 * size, 0.14 * closed_length)
    mouth = base + along * mouth_share * closed_length
    canvas.link = barrel
    canvas.line((base, back), "link", Pen(colour_of(barrel), HEAVY * size))
    body = rectangle((back + mouth) / 2, along, complex(abs(mouth - back) / 2, half_bore))
    canvas.line(body, "block", Pen(colour_of(barrel), 1.2 * MEDIUM, tint_of(barrel)), closed=True)

    rod_length = (1 - piston_share) * closed_length
    just_inside_mouth = (mouth_share - 0.04) * closed_length
    piston = base + along * min(length - rod_length, just_inside_mouth)
    canvas.link = rod
    canvas.line((piston, end), "link", Pen(colour_of(rod), HEAVY * size))
    _piston(canvas, piston, along, half_bore, rod, size)
    return mouth


def _piston(canvas: Canvas, centre: complex, along: complex, half_bore: float, link: int, size: float) -> None:
    """Draw a solid piston 1.2 mm thick. It stops 0.5 mm short of each wall, but is never under 0.4 mm wide."""
    corners = rectangle(centre, along, complex(0.6 * size, max(half_bore - 0.5, 0.2)))
    canvas.line(corners, "link", Pen(colour_of(link), THIN, colour_of(link)), closed=True)

"""Dimension lines, and the lengths of a linkage."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from graphkin.board.painting import GUIDE, SMALL
from graphkin.board.symbols import hull, rectangle
from graphkin.geometry.plane import cross, foot, unit
from graphkin.graphics.canvas import FROM_THE_MIDDLE, Label
from graphkin.graphics.primitives import Item, Pen
from graphkin.graphics.theme import CHAIN, THIN
from graphkin.linkages.figures.parts.linkage import LinkagePainter
from graphkin.linkages.figures.parts.shapes import wheel_of
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.working.words import segment
from graphkin.text.numbers import dimension


def _upper_side(along: complex) -> complex:
    """The normal to a line that points up the page."""
    return 1j * along * (1 if along.real > -1e-9 else -1)


def clearer_side(painter: LinkagePainter, middle: complex, along: complex, half: float, out: float) -> complex:
    """The side of a line on which less is drawn, at a distance `out` from it."""

    def crowding(side: complex) -> float:
        return round(painter.canvas.crowding(rectangle(middle + side * out, along, complex(half, 2.5))), 3)

    up = _upper_side(along)
    return 1j * along if painter.canvas.moving else min((up, -up), key=crowding)


def obtrusiveness(item: Item) -> float:
    """How bad it is for an arrow or a dimension to cross an item. A thin grey line is little in the way."""
    if item.layer in ("construction", "ghost", "plate"):
        return 0.3
    return 5.0 if item.layer in ("link", "block") else 1.5


def _offset(painter: LinkagePainter, start: complex, end: complex, least: float) -> complex:
    """From two points to their dimension line: to the clearer side, and further out if that clears the links."""
    along, middle = unit(end - start), (start + end) / 2
    if painter.canvas.moving:
        return 1j * along * least

    def cost(offset: complex) -> float:
        strip = rectangle(middle + offset, along, complex(abs(end - start) / 2, 2.5))
        return round(painter.canvas.crowding(strip, obtrusiveness) + 0.5 * (abs(offset) - least), 3)

    up = _upper_side(along)
    best = min((least * up, -least * up), key=cost)
    if cost(best) < 4:
        return best
    return min((best, *((least + more) * side for more in (4, 8, 13) for side in (up, -up))), key=cost)


def dimension_line(painter: LinkagePainter, start: complex, end: complex, label: str, out: float, colour: str) -> None:
    """Draw a labelled dimension between two places on the paper, at least `out` mm to one side."""
    canvas, along = painter.canvas, unit(end - start)
    if abs(end - start) < 4:
        return
    offset = _offset(painter, start, end, out)
    side, out = unit(offset), abs(offset)
    for foot_point, way in ((start, -along), (end, along)):
        canvas.line((foot_point + 1.6 * side, foot_point + (out + 1.2) * side), "construction", GUIDE)
        canvas.head(foot_point + out * side, way, "annotation", colour, 1.7)
    path = (start + out * side, end + out * side)
    canvas.line(path, "annotation", Pen(colour, THIN))
    canvas.label(Label(label, path, colour, 1.0 if colour == "ink" else SMALL))


def paint_dimensions(
    painter: LinkagePainter,
    struck: Sequence[tuple[complex, complex]],
    units: str,
    lengths: bool = True,
) -> None:
    """The frame's lines and the links' lengths. Lengths that an arc's radius states are not repeated."""
    canvas, linkage, every = painter.canvas, painter.linkage, painter.canvas.options.dimensions

    def note(start: complex, end: complex, reach: float, name: str = "") -> None:
        stated = any(abs(start - a) + abs(end - b) < 1e-6 for pair in struck for a, b in (pair, pair[::-1]))
        text = dimension(abs(end - start) * canvas.scale, 4)
        if every and abs(end - start) > 8:
            dimension_line(painter, start, end, text, 7.5, "grey")
        elif every is None and not stated and abs(end - start) > (6 if name else 14) and not canvas.moving:
            if not reach:  # A line of the frame is itself the dimension line.
                for tip, way in ((start, unit(start - end)), (end, unit(end - start))):
                    at_a_pin = any(abs(tip - painter.at[pin]) < 1e-6 for pin in linkage.pins)
                    canvas.head(tip - way * (1.2 * painter.size if at_a_pin else 0), way, "construction", "grey", 2.0)
            else:  # Beside a link, a bare length might be read as any of its spans.
                ends = (min(linkage.points, key=lambda point: abs(painter.at[point] - at)) for at in (start, end))
                name = f"${segment(*ends)}$ ="
            if reach:
                canvas.label(
                    Label(f"{name} {text}", (start, end), "grey", SMALL, reach, FROM_THE_MIDDLE[:5], optional=True)
                )
            else:  # Arrowheads must not be left without their value.
                words = f"{name} {text} {units}".strip()
                canvas.label(Label(words, (start, end), "grey", SMALL, part="construction", shorter=text))

    canvas.link, canvas.step = 0, painter.steps.get(GROUND, 0)
    pivots = list(dict.fromkeys(painter.at[name] for name in linkage.pins if linkage.is_fixed(name)))
    for index, pivot in enumerate(pivots[1:], 1):
        nearest = min(pivots[:index], key=lambda other: abs(other - pivot))
        canvas.line((nearest, pivot), "construction", Pen("faint", THIN, dash=CHAIN))
        note(nearest, pivot, 0)
    for slide in linkage.slides.values():
        seat, along = painter.seat(slide.link), complex(painter.pose.turn[slide.link])
        offsets = [abs(cross(along, pivot - seat)) for pivot in pivots]
        if slide.on == GROUND and offsets and min(offsets) > 1:
            base = foot(pivots[0], seat, along)
            canvas.line((pivots[0], base), "construction", Pen("faint", THIN, dash=CHAIN))
            note(pivots[0], base, 0, "offset")
    for link in linkage.moving if every or (lengths and len(linkage.links) < 7) else ():
        canvas.step = painter.steps.get(link, 0)
        corners = [] if wheel_of(link, linkage) and not every else hull(painter.body(link))
        for start, end in (
            combinations(corners, 2) if len(corners) < 4 else zip(corners, [*corners[1:], corners[0]], strict=True)
        ):
            exact = abs(end - start) * canvas.scale
            if every or abs(float(f"{exact:.4g}") - exact) < 1e-9 * exact:
                note(start, end, 0.4)

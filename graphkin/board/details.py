"""Enlarged details, as on an engineering drawing, for points too close to tell apart and knots of short vectors."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import shapely

from graphkin.board.figure import Figure
from graphkin.board.knots import Knot
from graphkin.geometry.plane import unit
from graphkin.graphics.canvas import Canvas, Label, least_type
from graphkin.graphics.labels import place_labels
from graphkin.graphics.primitives import Box, Disc, Item, Line, Panel, Pen, Text, depth, outline, text_at
from graphkin.graphics.scales import round_scales
from graphkin.graphics.theme import THIN
from graphkin.graphics.typeset import POINT, typeset

BREAK = (4.6, 4.1 + 1.1j, 3.3 - 1.1j, 2.8)
"""The corners of a break, in mm back from the frame and aside."""


def ring(knot: Knot, scale: float) -> tuple[complex, float]:
    """The centre and radius of the circle that marks a knot in its figure."""
    return knot.box.middle, max(0.75 * knot.across, 2.4 * scale)


def mark_knot(canvas: Canvas, knot: Knot, number: int, step: int) -> None:
    """Ring a knot in its figure, and drop the names of the vectors within it, which its detail gives."""
    centre, radius = ring(knot, canvas.scale)
    at, reach = canvas.at(centre), radius / canvas.scale
    canvas.labels = [one for one in canvas.labels if not one.path[1:] or any(abs(end - at) > reach for end in one.path)]
    canvas.step = step
    canvas.add(Disc(at, reach, layer="annotation", pen=Pen("grey", THIN, dash=(0.8, 0.5))), bleeds=True)
    canvas.label(Label(f"detail {number}", (at,), "grey", 0.82, reach))
    canvas.step = 0


def detail(figure: Figure, knot: Knot, number: int, centre: complex, size: float) -> tuple[Panel, int]:
    """A knot, drawn again at a larger scale in a window; and the step at which it first matters."""
    half, small = knot.window(size) / 2, max(0.82 * size, least_type(size))
    box = Box.around([centre - half, centre + half])
    frame = box._replace(top=box.top - 1.5 * small * POINT)
    # The knot fills about half of the window, or more if that parts its closest points.
    least = knot.across / (0.72 * frame.height)
    scale = next(
        round_scales(
            max(min(knot.across / (0.45 * frame.height), knot.finest / 3.5), least), ruler=figure.measure.ruler
        )
    )
    options = replace(figure.options, hide=figure.options.hide | {"givens"}, dimensions=False)
    canvas = Canvas(
        scale, frame.middle - knot.box.middle / scale, frame, options, enlarged=True, least_type=least_type(size)
    )
    figure.paint(canvas)
    canvas.items = [piece for item in canvas.items for piece in _broken_off(item, frame)]
    canvas.labels = [label for one in canvas.labels if (label := _label_within(one, frame))]
    steps = sorted(item.step for item in canvas.items if isinstance(item, Disc) and item.name) or [0]
    first = min(steps[-1], max((item.step for item in canvas.items if item.layer == "vector"), default=steps[-1]))
    labels, _ = place_labels(canvas, size)
    words = f"Detail {number}: {figure.measure.scale_in_words(scale)[1]}"
    caption = typeset(
        words if typeset(words, small).width < box.width else f"{number}: {figure.measure.scale_in_words(scale)[1]}",
        small,
    )
    border: list[Item] = [
        Line(frame.corners, True, layer="text", pen=Pen("grey", THIN)),
        text_at(caption, complex(box.left, frame.top + 0.45 * small * POINT), "grey"),
    ]
    items = (replace(item, step=max(item.step, first)) for item in (*canvas.items, *labels, *border))
    return Panel(figure.name, tuple(sorted(items, key=depth)), scale, canvas.origin, detail=number), first


def _broken_off(item: Item, frame: Box) -> Iterator[Item]:
    """An item cut to a frame. A vector that runs off has the draughtsman's zigzag, to say that it is longer."""
    for piece in cut_to(item, frame):
        if piece is item or not isinstance(piece, Line) or piece.layer != "vector" or len(piece.points) != 2:
            yield piece
            continue
        inner, outer = sorted(piece.points, key=frame.grown(-0.01).distance_to)
        if not frame.grown(-0.01).holds(inner) or abs(outer - inner) < 9:
            yield piece
            continue
        zigzag = [outer + unit(inner - outer) * corner for corner in BREAK]
        yield replace(piece, points=(inner, *zigzag, outer)) if all(map(frame.holds, zigzag)) else piece


def cut_to(item: Item, frame: Box) -> Iterator[Item]:
    """As much of an item as lies within a frame."""
    if _is_within(item, frame):
        yield item
        return
    points = outline(item)
    span = Box.around(points)
    is_outside = (
        span.right < frame.left or span.left > frame.right or span.top < frame.bottom or span.bottom > frame.top
    )
    if is_outside or isinstance(item, Text) or (isinstance(item, Disc) and item.pen.fill):
        return
    coordinates = [(point.real, point.imag) for point in points]
    whole = Line((), layer=item.layer, pen=item.pen, step=item.step, link=item.link)
    if item.pen.fill and len(points) > 3 and item.layer in ("plate", "block"):
        area = shapely.intersection(shapely.Polygon(coordinates).convex_hull, shapely.box(*frame))
        if area.area:
            corners = tuple(complex(*xy) for xy in shapely.get_coordinates(area)[:-1])
            yield replace(whole, points=corners, closed=True, pen=item.pen._replace(stroke=None))
    for part in (
        shapely.get_parts(shapely.clip_by_rect(shapely.LineString(coordinates), *frame)) if item.pen.stroke else ()
    ):
        yield replace(
            whole, points=tuple(complex(*xy) for xy in shapely.get_coordinates(part)), pen=item.pen._replace(fill=None)
        )


def _is_within(item: Item, frame: Box) -> bool:
    if isinstance(item, Disc):
        return frame.grown(-item.radius).holds(item.centre)
    return all(map(frame.holds, outline(item)))


def _label_within(label: Label, frame: Box) -> Label | None:
    """A line that only passes through is named if there is room."""
    if all(map(frame.holds, label.path)):
        return None if label.part == "construction" and not label.optional else label
    if len(label.path) != 2 or label.part != "labels":
        return None
    pieces = list(cut_to(Line(label.path, layer="label", pen=Pen()), frame))
    ends = outline(pieces[0]) if pieces else [0j]
    return label._replace(path=(ends[0], ends[-1]), optional=True) if abs(ends[-1] - ends[0]) > 6 else None

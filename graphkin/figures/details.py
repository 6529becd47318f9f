"""Enlarged details, as on an engineering drawing, for points too close to tell apart and knots of short vectors."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from graphkin.figures.figure import Figure
from graphkin.geometry.plane import unit
from graphkin.graphics.canvas import Canvas, Label, least_type
from graphkin.graphics.labels import place_labels
from graphkin.graphics.primitives import Box, Disc, Item, Line, Panel, Pen, Text, depth, outline, text_at
from graphkin.graphics.scales import round_scales
from graphkin.graphics.theme import THIN
from graphkin.graphics.typeset import POINT, typeset
from graphkin.working.marks import Arrow

CLOSE, SHORT, NEIGHBOURS = 2.05, 4.5, 5.0
"""In mm of paper: points this close need a detail, as do vectors this short where they come this near to another."""
CRAMPED, DWARFED, CROWD = 8.0, 14.0, 3
"""So many vectors together are a knot if as short as the first; or the second, beside one eight times as long."""
MOST_DETAILS = 5
WINDOW, LARGE_WINDOW = 40 + 36j, 54 + 50j
"""A detail's size in mm, with 10 pt labels. The larger is for a polygon that a huge vector has crushed."""
BREAK = (4.6, 4.1 + 1.1j, 3.3 - 1.1j, 2.8)
"""The corners of a break, in mm back from the frame and aside."""


class Knot(NamedTuple):
    """A part of a figure, in its own units: its extent, and the least distance in it that must be seen."""

    box: Box
    finest: float
    is_crushed: bool = False
    """Whether it holds half of the figure's vectors, or more."""

    @property
    def across(self) -> float:
        return self.box.across

    def window(self, size: float) -> complex:
        """The room that its detail takes, with labels of `size` points."""
        return (LARGE_WINDOW if self.is_crushed else WINDOW) * math.pow(size / 10, 0.85)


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
        """The knots at a scale, the worst first. One that is still a knot within its detail gets another."""
        seeds = [(complex(a), complex(b)) for a, b in self.pairs[self.apart < CLOSE * scale][:200]]
        groups = _gathered(seeds + self._short(scale), NEIGHBOURS * scale)
        knots = []
        for group in (group for group in groups if len(group) > 1 or group[0] in seeds):
            while group:
                box, held = Box.around([end for ends in group for end in ends]), len(set(group) & set(self.arrows))
                knot = Knot(box, min(abs(b - a) for a, b in group), held >= max(CROWD, len(self.arrows) / 2))
                knots.append(knot)
                finer = [ends for ends in group if ends in seeds and abs(ends[1] - ends[0]) < knot.across / 8]
                group = _gathered(finer, knot.across / 8)[0] if finer and len(finer) < len(group) else []
        return sorted(knots, key=lambda knot: round(knot.finest / scale, 6))

    def _short(self, scale: float) -> list[tuple[complex, complex]]:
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


def _gathered(pairs: Sequence[tuple[complex, complex]], reach: float) -> list[list[tuple[complex, complex]]]:
    """The pairs in groups, each within reach of another of its group."""
    groups: list[list[tuple[complex, complex]]] = []
    for pair in pairs:
        near = [group for group in groups if any(abs(a - b) < reach for a in pair for ends in group for b in ends)]
        groups = [group for group in groups if group not in near] + [
            [ends for group in near for ends in group] + [pair]
        ]
    return groups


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

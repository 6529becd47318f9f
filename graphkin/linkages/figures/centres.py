"""The instant centres, their Kennedy lines and the circle diagram."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

from graphkin.board import symbols
from graphkin.board.painting import GUIDE, paint_steps, right_angle
from graphkin.board.steps import Step
from graphkin.geometry.plane import dot, unit
from graphkin.graphics.canvas import LEAST_SIZE, Canvas, Label
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Box, Line, Pen, text_at
from graphkin.graphics.scales import round_scales
from graphkin.graphics.theme import FINE, THIN, colour_of
from graphkin.graphics.typeset import typeset
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.figures.figure import LinkageFigure
from graphkin.linkages.figures.parts.linkage import LinkagePainter
from graphkin.linkages.figures.parts.pointers import Pointers
from graphkin.linkages.model.centres import Pair
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.notation import centre_symbol
from graphkin.linkages.model.quantities import centre_name
from graphkin.linkages.working.marks import CentreMark, KennedyLine, Proportion
from graphkin.linkages.working.measures import measure_of

LEAST_LINKAGE = 52.0
"""Centres that need not be on the paper are there if they leave the linkage this many mm across."""
JUST_BEYOND, MOST_SPANS = 0.15, 2.0
"""The figure grows by this share for a centre that would just miss the paper, up to so many spans of the linkage."""
SYMBOL = 1.1 + 1.1j
LONGEST_VELOCITY = 15.0


class CentresFigure(LinkageFigure):
    name = "centres"
    crops, long_arrows = False, True
    least_span, ample = 45.5, 1.9
    cost_if_small = 40.0
    crowded_from = 6
    margin_in_motion = 0.22

    def __init__(self, analysis: Analysis, steps: Sequence[Step], options: Options) -> None:
        super().__init__(analysis, steps, options)
        self.marks = [(step.number, mark) for step in self.steps for mark in step.marks]
        self.centres = {mark.pair: mark for _, mark in self.marks if isinstance(mark, CentreMark)}
        self.near: set[Pair] = set()
        count = len(self.linkage.links)
        self.weight = 0.9 if count < 6 else 1.3  # From six links up, it is the most crowded figure.
        self.radius = min(1.1 * count + 2.6, 14.0)
        self.inset_size = (2 * self.radius + 8) * (1 + 1j) if 3 < count <= 14 else 0j

    def extent(self, frame: Box) -> list[complex]:
        places, alone = self.needed(), Box.around(self.subject())

        def scale(box: Box) -> float:
            return max(box.width / max(frame.width - 16, 5), box.height / max(frame.height - 20, 5))

        least = LEAST_LINKAGE * max(frame.width, frame.height, 110) / 110 * (1 if len(self.centres) <= 6 else 1.4)
        coarsest = alone.across / (1.3 * least)
        others = (mark for mark in self.centres.values() if not mark.centre.infinite and mark.pair not in self.near)
        for mark in sorted(others, key=lambda mark: abs(mark.centre.at - alone.middle)):
            if scale(Box.around([*places, mark.centre.at])) <= coarsest:
                places.append(mark.centre.at)
                self.near.add(mark.pair)
        return places

    def subject(self) -> list[complex]:
        return self.places(self.analysis.pose)

    def needed(self) -> list[complex]:
        """The linkage, with I24 and the centres with the ground if within its reach, and any that are just beyond."""
        places = self.subject()
        span, reach = Box.around(places), 1.5 if len(self.linkage.links) < 6 else 1.0
        reach *= max(abs(first - second) for first in places for second in places)
        finite = {pair: mark.centre.at for pair, mark in self.centres.items() if not mark.centre.infinite}
        wanted = (pair for pair in finite if pair[0] == GROUND or pair == (2, 4) or self.centres[pair].primary)
        self.near = {pair for pair in wanted if span.distance_to(finite[pair]) <= reach}
        whole = Box.around(places + [finite[pair] for pair in self.near])
        spare = min(JUST_BEYOND * whole.across, (MOST_SPANS * span.across - whole.across) / 2)
        self.near |= {pair for pair, at in finite.items() if whole.distance_to(at) <= max(spare, 0)}
        return places + [finite[pair] for pair in sorted(self.near)]

    def take_in(self, draft: Canvas, room: complex) -> bool:
        bounds, before = draft.bounds(), len(self.near)
        others = (mark for mark in self.centres.values() if not mark.centre.infinite and mark.pair not in self.near)
        for mark in sorted(others, key=lambda mark: round(bounds.distance_to(draft.at(mark.centre.at)), 6)):
            at = draft.at(mark.centre.at)
            wider = Box.around([*bounds.corners, at - SYMBOL, at + SYMBOL])
            if wider.width <= room.real and wider.height <= room.imag:
                bounds = wider
                self.near.add(mark.pair)
        return len(self.near) > before

    def paint(self, canvas: Canvas) -> None:
        linkage = self.linkage
        named = {linkage.pin_between(*pair) for pair in self.centres}
        painter = LinkagePainter(canvas, linkage, self.analysis.pose, self.struts)
        in_view = {
            pair: canvas.at(mark.centre.at) for pair, mark in self.centres.items() if self._in_view(canvas, pair)
        }
        painter.size, painter.spared = 0.9 * painter.size, list(in_view.values())
        painter.paint([name for name in linkage.pins if name not in named])
        canvas.labels = [label._replace(optional=True, size=0.9) if label.link else label for label in canvas.labels]
        pointers = Pointers(canvas, {pair: mark.centre for pair, mark in self.centres.items()}, self.analysis.units)
        for canvas.step, mark in self.marks:
            if isinstance(mark, KennedyLine):
                self._line(canvas, mark, pointers)
            elif isinstance(mark, CentreMark):
                self._centre(canvas, mark, painter, pointers)
        pointers.name_all(in_view)
        self._velocities(canvas)
        paint_steps(canvas, self.steps)
        canvas.step = 0

    def _in_view(self, canvas: Canvas, pair: Pair) -> bool:
        centre = self.centres[pair].centre
        return pair in self.near or (not centre.infinite and canvas.frame.grown(-5).holds(canvas.at(centre.at)))

    def _line(self, canvas: Canvas, line: KennedyLine, pointers: Pointers) -> None:
        seen = {
            pair: canvas.at(c.at)
            for pair, c in zip(line.pairs, line.centres, strict=True)
            if self._in_view(canvas, pair)
        }
        seen |= {(0, k): canvas.at(place) for k, place in enumerate(line.through)}
        if not seen:
            return
        away = {pair: centre for pair, centre in zip(line.pairs, line.centres, strict=True) if pair not in seen}
        ends = symbols.hull(list(seen.values()))
        if len(ends) > 1:
            run = 2.5 * unit(ends[1] - ends[0])
            canvas.clipped((ends[0] - run, ends[1] + run), "construction", GUIDE)
        for pair, centre in away.items():
            way = self._towards(canvas, ends[0], pair)
            origin = max(seen, key=lambda other: dot(seen[other], way))
            if pair == line.pairs[-1] or (len(ends) == 1 and not centre.infinite):
                pointers.point(pair, seen[origin], way, 1e4 if self.long_arrows and not centre.infinite else 16.0)
            elif centre.infinite:
                pointers.point(pair, seen[origin], way, 9.0)

    def _towards(self, canvas: Canvas, start: complex, pair: Pair) -> complex:
        """All the arrows to one centre at infinity point the same way: the way that is clearer for the first."""
        centre = self.centres[pair].centre
        if not centre.infinite:
            return unit(canvas.at(centre.at) - start)

        def clutter(way: complex) -> tuple[float, float, float]:
            crowding = canvas.crowding(symbols.rectangle(start + 12 * way, way, 8 + 4j))
            return round(crowding / 6), -round(way.imag, 6), -way.real

        way = canvas.habit(pair, lambda: min((centre.at, -centre.at), key=clutter))
        canvas.habits[pair] = centre.at if dot(centre.at, way) >= 0 else -centre.at
        return canvas.habits[pair]

    def _centre(self, canvas: Canvas, mark: CentreMark, painter: LinkagePainter, pointers: Pointers) -> None:
        pair, centre = mark.pair, mark.centre
        if self._in_view(canvas, pair):
            at, name = canvas.at(centre.at), centre_name(*pair)
            if mark.primary:
                symbols.pin(canvas, at, painter.size, name)
            else:
                symbols.instant_centre(canvas, at, name)
            canvas.label(Label(f"${centre_symbol(*pair)}$", (at,), reach=1.25, shared=True))
        elif slide := self.linkage.slide_between(*pair):
            start = painter.bearings.get(slide.link, painter.seat(slide.link))
            pointers.point_from_slide(pair, start, self._towards(canvas, start, pair), painter.size)

    def _velocities(self, canvas: Canvas) -> None:
        frame = canvas.frame.grown(-3)
        places = [self.centres[pair].centre.at for pair in self.near]
        shown = [
            (step, mark)
            for step, mark in self.marks
            if isinstance(mark, Proportion) and any(abs(mark.at - place) < 1e-6 * canvas.scale for place in places)
        ]
        if not shown or canvas.moving or canvas.enlarged:
            return
        measure = measure_of(self.analysis, 1)
        scale = next(round_scales(max(abs(mark.velocity) for _, mark in shown) / LONGEST_VELOCITY, ruler=measure.ruler))
        for canvas.step, mark in shown:
            root = canvas.at(mark.at)
            tip = root + mark.velocity / scale
            if abs(tip - root) < 1.5:
                continue
            canvas.link = mark.link
            canvas.arrow(root, tip, "vector", colour_of(mark.link))
            canvas.label(Label(mark.label, (root, tip), colour_of(mark.link), 0.9, 0.2, (0.6, 1.0, 0.8, 0.4)))
            for pivot, link in mark.pivots:
                canvas.link = link
                start = tip + unit(canvas.at(pivot) - tip) * min(abs(canvas.at(pivot) - tip), 4 * frame.width)
                canvas.clipped((start, tip), "construction", Pen(colour_of(link), THIN, dash=(1.2, 0.8)))
            if mark.pivots:
                right_angle(canvas, root, tip, canvas.at(mark.pivots[0][0]))
        canvas.link = 0
        canvas.notes.append(f"Velocities: {measure.scale_in_words(scale)[1]}; dashed: lines of proportion.")

    def paint_inset(self, canvas: Canvas, centre: complex) -> None:
        """The circle diagram: a point for each link, a full chord for each joint, a dashed one for the rest."""
        links, grown = list(self.linkage.links), canvas.least_type / LEAST_SIZE
        radius = grown * self.radius
        ways = {n: cmath.rect(1, math.pi * (0.5 + (2 * k + 1) / len(links))) for k, n in enumerate(links)}
        canvas.disc(centre, radius, "construction", GUIDE)
        for canvas.step, mark in self.marks:
            if isinstance(mark, CentreMark):
                pen = Pen("ink", FINE) if mark.primary else Pen("ink", THIN, dash=(0.9, 0.6))
                canvas.add(Line(tuple(centre + radius * ways[n] for n in mark.pair), layer="annotation", pen=pen))
        canvas.step = 0
        for link, way in ways.items():
            symbols.dot(canvas, centre + radius * way, colour=colour_of(link))
            text = typeset(str(link), 8.5 * grown)
            low, high = text.ink
            middle = centre + way * (radius + 1.2 + abs(high - low) / 2)
            canvas.add(text_at(text, middle - (low + high) / 2, colour_of(link)))

"""The forces figure: the loads on the linkage, each link's free body, and the force polygons."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, pairwise

from graphkin.board import symbols
from graphkin.board.painting import GUIDE, SMALL
from graphkin.board.steps import Step
from graphkin.errors import ProblemError
from graphkin.graphics.canvas import Canvas, Label
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Box, Pen, text_at
from graphkin.graphics.scales import CENTIMETRE, INCH, round_scales
from graphkin.graphics.theme import HEAVY, MEDIUM, colour_of
from graphkin.graphics.typeset import typeset
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.forces import has_forces
from graphkin.linkages.figures.figure import LinkageFigure
from graphkin.linkages.figures.parts.actions import paint_actions
from graphkin.linkages.figures.parts.linkage import LinkagePainter
from graphkin.linkages.figures.parts.shapes import arc_of, rim_of, stretch_of
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.loads import Acts
from graphkin.linkages.model.notation import point_symbol
from graphkin.linkages.model.shapes import Flat, Round
from graphkin.linkages.working.marks import ForcePolygon, FreeBody, Loaded
from graphkin.linkages.working.words import member
from graphkin.text.numbers import dimension

Part = FreeBody | ForcePolygon
SHAPE = 1.5
"""The width over the height that the parts are set out to come nearest to."""


class ForcesFigure(LinkageFigure):
    """Its parts are set side by side in the linkage's own lengths. The polygons have a scale of their own."""

    name = "forces"
    weight, least_span = 3.0, 150.0
    crowded_from = 0

    def __init__(self, analysis: Analysis, steps: Sequence[Step], options: Options) -> None:
        if not has_forces(analysis.linkage):
            raise ProblemError("there is no forces figure, as the problem gives no [loads] or [masses].")
        super().__init__(analysis, steps, options)
        marks = [(step.number, mark) for step in self.steps for mark in step.marks]
        self.loads = [(number, mark) for number, mark in marks if isinstance(mark, Loaded)]
        self.parts = [(number, mark) for number, mark in marks if isinstance(mark, FreeBody | ForcePolygon)]
        whole = Box.around(self.places(analysis.pose))
        self.across = whole.across
        polygons = [Box.around(_corners(part)) for _, part in self.parts if isinstance(part, ForcePolygon)]
        self.newtons = max((box.across for box in polygons), default=1.0) / (0.85 * self.across)
        """The most that a unit of length may stand for in the polygons, if each is to fit its place."""

    def _outline(self, part: Part | None) -> Box:
        """The box round a part before it is moved to its place; `None` is the whole linkage."""
        if isinstance(part, ForcePolygon):
            return Box.around([corner / self.newtons for corner in _corners(part)])
        if part is None:
            return Box.around(
                [
                    *self.places(self.analysis.pose),
                    *(one.wrench.at for _, mark in self.loads for one in mark.actions if one.wrench.force),
                ]
            )
        points = [self.analysis.pose.points[name] for name in self.linkage.bodies[part.link]]
        points += [one.wrench.at for one in part.actions if one.wrench.force]
        for shape in self._rounds(part.link):
            points += rim_of(shape, self.linkage, self.analysis.pose)
        return Box.around([*points, *self._meeting(part, Box.around(points))])

    def _meeting(self, body: FreeBody, box: Box) -> list[complex]:
        return [body.meeting] if body.meeting is not None and box.grown(0.7 * self.across).holds(body.meeting) else []

    def _rounds(self, link: int) -> list[Round]:
        return [
            one for one in self.linkage.shapes.values() if isinstance(one, Round) and one.link == link and one.radius
        ]

    @cached_property
    def places_of_parts(self) -> list[Box]:
        """The linkage's place, and then each part's: in rows, in the order of the working."""
        boxes = [self._outline(part) for part in (None, *(part for _, part in self.parts))]
        gap = 0.1 * self.across * (len(boxes) + 6) ** 0.5 + 0.1 * self.across

        def in_rows(width: float) -> list[Box]:
            rows: list[list[Box]] = [[]]
            for box in boxes:
                if rows[-1] and sum(one.width + gap for one in rows[-1]) + box.width > width:
                    rows.append([])
                rows[-1].append(box)
            placed, top = [], 0.0
            for row in rows:
                height, left = max(box.height for box in row), -sum(box.width + gap for box in row) / 2
                for box in row:
                    placed.append(
                        Box(left, top - (height + box.height) / 2, left + box.width, top - (height - box.height) / 2)
                    )
                    left += box.width + gap
                top -= height + gap
            return placed

        def size(placed: list[Box]) -> float:
            whole = Box.around([corner for box in placed for corner in (complex(*box[:2]), complex(*box[2:]))])
            return round(max(whole.width / SHAPE, whole.height) / self.across, 6)

        return min((in_rows(self.across * tenths / 10) for tenths in range(10, 100, 3)), key=size)

    def core(self) -> list[complex]:
        return [corner for box in self.places_of_parts for corner in (complex(*box[:2]), complex(*box[2:]))]

    def extent(self, frame: Box) -> list[complex]:
        return self.core()

    def paint(self, canvas: Canvas) -> None:
        first, *places = self.places_of_parts
        self._linkage(canvas, first.middle - self._outline(None).middle)
        units = self.analysis.problem.force_units
        ruler = INCH if units.in_pounds else CENTIMETRE
        per_mm = next(round_scales(self.newtons * canvas.scale / units.force.size, ruler=ruler)) * units.force.size
        for (canvas.step, part), place in zip(self.parts, places, strict=True):
            canvas.link = part.link
            if isinstance(part, FreeBody):
                self._free_body(canvas, part, place.middle - self._outline(part).middle)
            else:
                self._polygon(canvas, part, canvas.at(place.middle), per_mm)
        canvas.link = canvas.step = 0
        if any(isinstance(part, ForcePolygon) for _, part in self.parts):
            scale = f"{dimension(ruler * per_mm / units.force.size)} {units.force.symbol}"
            canvas.notes.append(
                f"Force polygons: 1 {'in' if ruler == INCH else 'cm'} = {scale}. On the links, arrows show only the"
                " direction."
            )

    def _linkage(self, canvas: Canvas, shift: complex) -> None:
        pose = self.analysis.pose.copy()
        pose.points = {name: at + shift for name, at in pose.points.items()}
        painter = LinkagePainter(canvas, self.linkage, pose, self.struts)
        painter.paint(self.linkage.points, marked=False)
        couples = (load.link for load, size in self.analysis.statics.sizes.items() if load.acts is Acts.COUPLE)
        for canvas.step, mark in self.loads:
            for acting in mark.actions:
                link = next(couples, 0) if not acting.wrench.force and mark is self.loads[0][1] else 0
                hub = sum(painter.body(link)) / len(painter.body(link)) if link else None
                paint_actions(canvas, [acting], lambda place: canvas.at(place + shift), hub)

    def _free_body(self, canvas: Canvas, body: FreeBody, shift: complex) -> None:
        def at(place: complex) -> complex:
            return canvas.at(place + shift)

        linkage, pose, link, colour = self.linkage, self.analysis.pose, body.link, colour_of(body.link)
        own = {name: at(pose.points[name]) for name in linkage.bodies[link]}
        for shape in self._rounds(link):
            centre, radius = own[shape.centre], shape.radius / canvas.scale
            canvas.arc(centre, radius, *arc_of(shape, linkage, pose, False), "link", Pen(colour, MEDIUM))
            if not shape.inside:
                canvas.disc(centre, radius, "plate", Pen(None, 0, colour, opacity=0.1))
        for line in linkage.shapes.values():
            if isinstance(line, Flat) and line.link == link:
                canvas.line(map(at, stretch_of(line, linkage, pose, {})), "link", Pen(colour, MEDIUM))
        borne = [at(pose.points[slide.point]) for slide in linkage.slides.values() if slide.on == link]
        corners = symbols.hull([*own.values(), *borne])
        if len(corners) > 2:
            canvas.line(corners, "plate", Pen(None, 0, colour, opacity=0.13), True)
        for ends in pairwise([*corners, *corners[: len(corners) > 2]]):
            canvas.line(ends, "link", Pen(colour, 0.8 * HEAVY))
        if link in linkage.slides:
            symbols.block(canvas, own[linkage.block_point[link]], pose.turn[link], link, 0.8)
        for name in (name for name in own if name in linkage.points):
            if name in linkage.pins:
                symbols.pin(canvas, own[name], 0.7)
            else:
                symbols.dot(canvas, own[name])
            canvas.label(Label(f"${point_symbol(name)}$", (own[name],), "grey", SMALL, 1.0, optional=True))
        middle = sum(own.values()) / len(own)
        pivot = linkage.pin_between(GROUND, link)
        paint_actions(canvas, body.actions, at, own[pivot] if pivot else middle)
        canvas.label(Label(str(link), tuple(corners[:2]), colour, reach=0.6 if corners[1:] else 3.0, part="numbers"))
        if body.meeting is not None and self._outline(body).grown(1e-6 * self.across).holds(body.meeting):
            for one in body.actions:
                canvas.line((at(one.wrench.at), at(body.meeting)), "construction", GUIDE._replace(dash=(1.2, 0.8)))
            symbols.dot(canvas, at(body.meeting), colour="grey")
            canvas.label(Label("$K$", (at(body.meeting),), "grey", reach=0.8))

    def _polygon(self, canvas: Canvas, polygon: ForcePolygon, middle: complex, per_mm: float) -> None:
        corners = _corners(polygon)
        places = [middle + (corner - Box.around(corners).middle) / per_mm for corner in corners]
        caption = typeset(f"on {member(self.linkage, polygon.link)}", canvas.least_type)
        below = complex(middle.real - caption.width / 2, min(place.imag for place in places) - 0.8 * canvas.least_type)
        canvas.add(replace(text_at(caption, below, "grey"), layer="label"))
        for one, (tail, tip) in zip(polygon.actions, pairwise(places), strict=True):
            colour = colour_of(one.by) if one.by else "alert"
            if abs(tip - tail) > 1.2:
                canvas.arrow(tail, tip, "vector", colour)
                canvas.label(
                    Label(f"${one.symbol}$", (tail, tip), colour, reach=MEDIUM / 2, optional=abs(tip - tail) < 4)
                )


def _corners(polygon: ForcePolygon) -> list[complex]:
    """The forces, head to tail."""
    return list(accumulate((one.wrench.force for one in polygon.actions), initial=0j))

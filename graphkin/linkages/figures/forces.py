"""The forces figure: the loads on the linkage, each link's free body, and the force polygons."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, pairwise

from graphkin.board import symbols
from graphkin.board.painting import GUIDE, SMALL
from graphkin.board.steps import Step
from graphkin.errors import ProblemError
from graphkin.graphics.box import Box
from graphkin.graphics.canvas import Canvas, Label
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Pen, text_at
from graphkin.graphics.scales import CENTIMETRE, INCH, round_scales
from graphkin.graphics.theme import HEAVY, MEDIUM, colour_of
from graphkin.graphics.typeset import typeset
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.forces import has_forces
from graphkin.linkages.figures.figure import LinkageFigure
from graphkin.linkages.figures.parts.actions import colour_of_action, paint_actions
from graphkin.linkages.figures.parts.bars import plate_pen
from graphkin.linkages.figures.parts.linkage import LinkagePainter
from graphkin.linkages.figures.parts.shapes import arc_of, flats_of, rim_of, rounds_of, stretch_of
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.loads import Acts
from graphkin.linkages.model.notation import point_symbol
from graphkin.linkages.working.marks import ForcePolygon, FreeBody, Loaded
from graphkin.linkages.working.words import member
from graphkin.text.numbers import dimension

Part = FreeBody | ForcePolygon
SHAPE = 1.5
"""The width over the height that the parts are set out to come nearest to."""
POLYGON_SHARE = 0.85
"""The size of the largest force polygon, as a share of the linkage's."""
FURTHEST_MEETING = 0.7
"""Likewise: how far from a free body the point where its forces meet may be, and still be drawn."""
ROUNDING = 1e-6
"""Likewise: the margin by which that point is still in a box that was drawn through it."""
SHORTEST = 1.2
SHORTEST_NAMED = 4
"""In mm: a shorter side of a polygon is not drawn; and one shorter than the second is named only if there is room."""


class ForcesFigure(LinkageFigure):
    """Its parts are set side by side in the linkage's own lengths. The polygons have a scale of their own."""

    name = "forces"
    weight = 3.0
    least_span = 150.0
    crowded_from = 0

    def __init__(self, analysis: Analysis, steps: Sequence[Step], options: Options) -> None:
        """Gather the loads, free bodies and force polygons from the steps. With no forces, it is a `ProblemError`."""
        if not has_forces(analysis.linkage):
            raise ProblemError("there is no forces figure, as the problem gives no [loads] or [masses].")
        super().__init__(analysis, steps, options)
        self.loads = [(number, mark) for number, mark in self.marks if isinstance(mark, Loaded)]
        self.parts = [(number, mark) for number, mark in self.marks if isinstance(mark, FreeBody | ForcePolygon)]
        self.across = Box.around(self.places(analysis.pose)).across
        polygons = [Box.around(_corners(part)) for _, part in self.parts if isinstance(part, ForcePolygon)]
        self.least_newtons_per_length = max((box.across for box in polygons), default=1.0) / (
            POLYGON_SHARE * self.across
        )
        """The least that a unit of length may stand for in the polygons, if each is to fit its place."""

    def outline_of(self, part: Part | None) -> Box:
        """The box round a part before it is moved to its place; `None` is the whole linkage.

        A part is a link's free body or its force polygon. The box is in the linkage's own lengths.
        """
        if isinstance(part, ForcePolygon):
            return Box.around([corner / self.least_newtons_per_length for corner in _corners(part)])
        if part is None:
            loads = [acting for _, mark in self.loads for acting in mark.actions]
            loaded = [acting.wrench.at for acting in loads if acting.wrench.force]
            return Box.around(self.places(self.analysis.pose) + loaded)
        points = [self.analysis.pose.points[name] for name in self.linkage.bodies[part.link]]
        points += [acting.wrench.at for acting in part.actions if acting.wrench.force]
        for circle in rounds_of(part.link, self.linkage):
            points += rim_of(circle, self.linkage, self.analysis.pose)
        if part.meeting is not None and Box.around(points).grown(FURTHEST_MEETING * self.across).holds(part.meeting):
            points.append(part.meeting)
        return Box.around(points)

    @cached_property
    def places_of_parts(self) -> list[Box]:
        """The linkage's place, and then each part's: in rows, in the order of the working.

        A part is a link's free body or its force polygon. Rows from one to ten linkages wide are tried, for those that
        fill a page of `SHAPE` best. The more parts there are, the smaller each is drawn, so the wider the gaps must be
        to hold the arrows.
        """
        boxes = [self.outline_of(None), *(self.outline_of(part) for _, part in self.parts)]
        gap = 0.1 * self.across * (len(boxes) + 6) ** 0.5 + 0.1 * self.across

        def size(placed: list[Box]) -> float:
            """The height, in sizes of the linkage, of the least page of `SHAPE` that holds these boxes."""
            whole = Box.around([corner for box in placed for corner in box.corners])
            return round(max(whole.width / SHAPE, whole.height) / self.across, 6)

        return min((_in_rows(boxes, self.across * tenths / 10, gap) for tenths in range(10, 100, 3)), key=size)

    def core(self) -> list[complex]:
        """The points that must be in view: the corners of the places of the linkage, the free bodies and polygons."""
        return [corner for box in self.places_of_parts for corner in box.corners]

    def paint(self, canvas: Canvas) -> None:
        """Draw the loaded linkage, then each free body and polygon in its place, and note the scale of forces."""
        first, *places = self.places_of_parts
        self.paint_linkage(canvas, first.middle - self.outline_of(None).middle)
        units = self.analysis.problem.force_units
        ruler = INCH if units.in_pounds else CENTIMETRE
        per_mm = (
            next(round_scales(self.least_newtons_per_length * canvas.scale / units.force.size, ruler=ruler))
            * units.force.size
        )
        for (number, part), place in zip(self.parts, places, strict=True):
            canvas.step = number
            canvas.link = part.link
            if isinstance(part, FreeBody):
                self.paint_free_body(canvas, part, place.middle - self.outline_of(part).middle)
            else:
                self._polygon(canvas, part, canvas.at(place.middle), per_mm)
        canvas.link = 0
        canvas.step = 0
        if any(isinstance(part, ForcePolygon) for _, part in self.parts):
            length = "1 in" if ruler == INCH else "1 cm"
            force = f"{dimension(ruler * per_mm / units.force.size)} {units.force.symbol}"
            canvas.notes.append(f"Force polygons: {length} = {force}. On the links, arrows show only the direction.")

    def paint_linkage(self, canvas: Canvas, shift: complex) -> None:
        """Draw the whole linkage with its loads, moved by `shift` in its own lengths.

        The first step has the given loads, in their order. Each couple among them goes round the middle of its link.
        """
        pose = self.analysis.pose.copy()
        pose.points = {name: at + shift for name, at in pose.points.items()}
        painter = LinkagePainter(canvas, self.linkage, pose, self.rams)
        painter.paint(self.linkage.points, marked=False)
        links_with_couples = (load.link for load in self.analysis.statics.sizes if load.acts is Acts.COUPLE)
        for index, (number, mark) in enumerate(self.loads):
            canvas.step = number
            for acting in mark.actions:
                link = next(links_with_couples, 0) if index == 0 and not acting.wrench.force else 0
                hub = sum(painter.body(link)) / len(painter.body(link)) if link else None
                paint_actions(canvas, [acting], lambda place: canvas.at(place + shift), hub)

    def paint_free_body(self, canvas: Canvas, body: FreeBody, shift: complex) -> None:
        """Draw a link by itself, moved by `shift` in its own lengths, with all that acts on it.

        If its three forces meet near enough, their lines of action are dashed to that point, K.
        """

        def at(place: complex) -> complex:
            return canvas.at(place + shift)

        link = body.link
        own = {name: at(self.analysis.pose.points[name]) for name in self.linkage.bodies[link]}
        corners = self._bare_link(canvas, link, own, at)
        pivot = self.linkage.pin_between(GROUND, link)
        paint_actions(canvas, body.actions, at, own[pivot] if pivot else sum(own.values()) / len(own))
        reach = 0.6 if len(corners) > 1 else 3.0  # The number stands clear of a side, or of a block.
        canvas.label(Label(str(link), tuple(corners[:2]), colour_of(link), reach=reach, part="numbers"))
        if body.meeting is not None and self.outline_of(body).grown(ROUNDING * self.across).holds(body.meeting):
            meeting = at(body.meeting)
            for acting in body.actions:
                canvas.line((at(acting.wrench.at), meeting), "construction", GUIDE._replace(dash=(1.2, 0.8)))
            symbols.dot(canvas, meeting, colour="grey")
            canvas.label(Label("$K$", (meeting,), "grey", reach=0.8))

    def _bare_link(
        self, canvas: Canvas, link: int, own: dict[str, complex], at: Callable[[complex], complex]
    ) -> list[complex]:
        """Draw one link's shapes, outline, block and points, a little lighter than in a linkage; give its corners.

        `at` takes a place of the linkage to the paper, where the link's `own` points are already.
        """
        linkage = self.linkage
        pose = self.analysis.pose
        pen = Pen(colour_of(link), MEDIUM)
        for circle in rounds_of(link, linkage):
            radius = circle.radius / canvas.scale
            canvas.arc(own[circle.centre], radius, *arc_of(circle, linkage, pose, whole=False), "link", pen)
            if not circle.inside:
                canvas.disc(own[circle.centre], radius, "plate", plate_pen(link, opacity=0.1))
        for line in flats_of(link, linkage):
            canvas.line(map(at, stretch_of(line, linkage, pose, {})), "link", pen)
        blocks_on_it = [at(pose.points[slide.point]) for slide in linkage.slides.values() if slide.on == link]
        corners = symbols.hull([*own.values(), *blocks_on_it])
        is_plate = len(corners) > 2
        if is_plate:
            canvas.line(corners, "plate", plate_pen(link), closed=True)
        for ends in pairwise([*corners, corners[0]] if is_plate else corners):
            canvas.line(ends, "link", Pen(colour_of(link), 0.8 * HEAVY))
        if link in linkage.slides:
            symbols.block(canvas, own[linkage.block_point[link]], pose.turn[link], link, size=0.8)
        for name in linkage.links[link].points:
            if name in linkage.pins:
                symbols.pin(canvas, own[name], size=0.7)
            else:
                symbols.dot(canvas, own[name])
            canvas.label(Label(f"${point_symbol(name)}$", (own[name],), "grey", SMALL, reach=1.0, optional=True))
        return corners

    def _polygon(self, canvas: Canvas, polygon: ForcePolygon, middle: complex, per_mm: float) -> None:
        """Draw a link's forces head to tail about `middle` on the paper, at `per_mm` N to a mm, with a caption."""
        corners = _corners(polygon)
        places = [middle + (corner - Box.around(corners).middle) / per_mm for corner in corners]
        caption = typeset(f"on {member(self.linkage, polygon.link)}", canvas.least_type)
        below = complex(middle.real - caption.width / 2, Box.around(places).bottom - 0.8 * canvas.least_type)
        canvas.add(replace(text_at(caption, below, "grey"), layer="label"))
        for acting, (tail, tip) in zip(polygon.actions, pairwise(places), strict=True):
            colour = colour_of_action(acting)
            if abs(tip - tail) > SHORTEST:
                canvas.arrow(tail, tip, "vector", colour)
                is_short = abs(tip - tail) < SHORTEST_NAMED
                canvas.label(Label(f"${acting.symbol}$", (tail, tip), colour, reach=MEDIUM / 2, optional=is_short))


def _in_rows(boxes: Sequence[Box], width: float, gap: float) -> list[Box]:
    """Move boxes, in their order and `gap` apart, into centred rows no longer than `width`, from the top down."""
    rows: list[list[Box]] = [[]]
    for box in boxes:
        if rows[-1] and sum(earlier.width + gap for earlier in rows[-1]) + box.width > width:
            rows.append([])
        rows[-1].append(box)
    placed = []
    top = 0.0
    for row in rows:
        height = max(box.height for box in row)
        left = -sum(box.width + gap for box in row) / 2
        for box in row:
            placed.append(Box(left, top - (height + box.height) / 2, left + box.width, top - (height - box.height) / 2))
            left += box.width + gap
        top -= height + gap
    return placed


def _corners(polygon: ForcePolygon) -> list[complex]:
    """The corners of a force polygon, in newtons: the origin, and then the head of each force laid on the last."""
    return list(accumulate((one.wrench.force for one in polygon.actions), initial=0j))

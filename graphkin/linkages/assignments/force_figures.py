"""The figures of a question on forces: the free bodies, and the force polygons at a scale of their own.

Each is painted in full for the solution. With `is_bare` it leaves out all that the student is to draw.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, islice, pairwise

from graphkin.board.figure import Figure
from graphkin.board.measure import Measure
from graphkin.board.steps import Step
from graphkin.errors import ProblemError
from graphkin.graphics.canvas import Canvas, Label
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Box, Pen
from graphkin.graphics.scales import BY_HAND, CENTIMETRE, INCH, round_scales
from graphkin.graphics.theme import FINE, MEDIUM, colour_of
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.assignments.meanings import link_called
from graphkin.linkages.figures.figure import INTRICATE_FROM
from graphkin.linkages.figures.forces import ForcesFigure
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.working.marks import ForcePolygon, FreeBody
from graphkin.linkages.working.shown_units import shown_unit

POLYGON_GAP = 0.3
"""Between two polygons, as a share of the largest. It holds their labels."""
POLYGONS_SHAPE = 2.0
"""The width over the height that the polygons are set out to come nearest to."""
BODY_GAP = 36.0
"""In mm, between two free bodies. It holds an arrow on each, with its name."""
LARGEST_LINKAGE = 80.0
"""In mm across, beside its free bodies. No scale by hand is over twice the last, so it is at least half of this."""
FOR_HEADINGS = 25.0
"""In mm: what the headings and the note take of a page's height."""
SHORTEST = 1.2
"""In mm: a shorter force has no arrow."""
SHORTEST_NAMED = 4.0
"""In mm: the name of a shorter force is left out if there is no room for it."""


class FreeBodies(ForcesFigure):
    """The linkage with its loads, and each link apart."""

    def __init__(self, analysis: Analysis, steps: Sequence[Step], options: Options, area: Box, is_bare: bool) -> None:
        """The gaps are in mm of paper, so the figure chooses its own scale, at which it fits the `area` of a page."""
        super().__init__(analysis, steps, options)
        self.heading = "Free bodies"
        self.is_bare = is_bare
        self.parts = [(number, part) for number, part in self.parts if isinstance(part, FreeBody)]
        outlines = [self._outline(part) for part in (None, *(part for _, part in self.parts))]
        room = complex(area.width - BODY_GAP, area.height - BODY_GAP - FOR_HEADINGS)
        chosen = options.scale.get(self.name)
        by_hand = round_scales(self.across / LARGEST_LINKAGE, BY_HAND, self.measure.ruler)
        for scale in [chosen] if chosen else islice(by_hand, len(BY_HAND)):
            if fitting := [one for one in _in_rows(outlines, BODY_GAP * scale) if _fits(one, room * scale)]:
                self.places_of_parts = min(fitting, key=lambda boxes: _share_of(boxes, room * scale))
                self.options = replace(options, scale={self.name: scale})
                return
        raise ProblemError("the free bodies do not fit the paper, which larger paper or a coarser scale may mend.")

    def _linkage(self, canvas: Canvas, shift: complex) -> None:
        """The first step has the loads and the weights. The inertia forces, which follow, are the student's to find."""
        every = self.loads
        self.loads = [(number, mark) for number, mark in every if not self.is_bare or mark is every[0][1]]
        super()._linkage(canvas, shift)
        self.loads = every

    def _free_body(self, canvas: Canvas, body: FreeBody, shift: complex) -> None:
        super()._free_body(canvas, FreeBody(body.link, ()) if self.is_bare else body, shift)

    def paint(self, canvas: Canvas) -> None:
        super().paint(canvas)
        canvas.notes.append("Arrows on the links show only directions. Draw on each free body all that acts on it.")


class ForcePolygons(Figure):
    """Each has a pole, from which its forces run head to tail. It is drawn in the solution's unit of force."""

    name = "forces"
    heading = "Force polygons"
    weight = 1.5
    least_span = 60.0

    def __init__(self, analysis: Analysis, steps: Sequence[Step], options: Options, is_bare: bool) -> None:
        self.is_bare = is_bare
        self.linkage = analysis.linkage
        self.is_intricate = len(self.linkage.links) >= INTRICATE_FROM
        self.polygons = [mark for step in steps for mark in step.marks if isinstance(mark, ForcePolygon)]
        unit = shown_unit(Quantity(Kind.FORCE), analysis)
        outlines = [
            list(accumulate((one.wrench.force / unit.size for one in polygon.actions), initial=0j))
            for polygon in self.polygons
        ]
        self.largest = max(outlines, key=lambda corners: Box.around(corners).across, default=[0j])
        across = Box.around(self.largest).across
        ruler = INCH if analysis.problem.force_units.in_pounds else CENTIMETRE
        # A scale that is set for the forces figure is one of lengths, and is not for this.
        super().__init__(steps, replace(options, scale={}), Measure(unit.symbol, across, ruler=ruler))
        self.corners = _set_out(outlines, POLYGON_GAP * across)

    def subject(self) -> list[complex]:
        return self.largest

    def core(self) -> list[complex]:
        return [corner for corners in self.corners for corner in corners]

    def extent(self, frame: Box) -> list[complex]:
        return self.core()

    def paint(self, canvas: Canvas) -> None:
        for polygon, corners in zip(self.polygons, self.corners, strict=True):
            canvas.link = polygon.link
            places = [canvas.at(corner) for corner in corners]
            canvas.disc(places[0], 0.95, "point", Pen("ink", FINE, "paper"), f"pole{polygon.link}")
            canvas.label(Label(f"$o_{{{polygon.link}}}$", (places[0],), reach=1.1))
            if not self.is_bare:
                self._arrows(canvas, polygon, places)
        canvas.link = 0
        canvas.notes.append(self._orders())

    def _arrows(self, canvas: Canvas, polygon: ForcePolygon, places: Sequence[complex]) -> None:
        for force, (tail, tip) in zip(polygon.actions, pairwise(places), strict=True):
            colour = colour_of(force.by) if force.by else "alert"
            length = abs(tip - tail)
            if length > SHORTEST:
                canvas.arrow(tail, tip, "vector", colour)
                is_short = length < SHORTEST_NAMED
                canvas.label(Label(f"${force.symbol}$", (tail, tip), colour, reach=MEDIUM / 2, optional=is_short))

    def _orders(self) -> str:
        """The order of each polygon's forces. In any other, it would not lie under the solution's."""
        sentences = []
        for polygon in self.polygons:
            forces = ", ".join(f"${force.symbol}$" for force in polygon.actions)
            sentences.append(f"On {link_called(polygon.link, self.linkage)}, from $o_{{{polygon.link}}}$: {forces}.")
        told = " ".join(sentences)
        keys = {r"\b{W}": r"$\b{W}$ is a weight", "^{i}": r"$\b{F}^{i}$ is an inertia force"}
        if key := ", and ".join(words for sign, words in keys.items() if sign in told):
            told += f" {key}."
        return told


def _set_out(outlines: Sequence[list[complex]], gap: float) -> list[list[complex]]:
    """The polygons moved into rows, with as many in each as lets them be largest."""

    def size(boxes: list[Box]) -> float:
        whole = _around(boxes)
        return round(max(whole.width / POLYGONS_SHAPE, whole.height) / gap, 6)

    boxes = [Box.around(corners) for corners in outlines]
    places = min(_in_rows(boxes, gap), key=size, default=[])
    shifts = [place.middle - box.middle for place, box in zip(places, boxes, strict=True)]
    return [[corner + shift for corner in corners] for corners, shift in zip(outlines, shifts, strict=True)]


def _in_rows(boxes: Sequence[Box], gap: float) -> Iterator[list[Box]]:
    """The boxes moved into one row; then into rows of one fewer, and so on."""
    for count in range(len(boxes), 0, -1):
        moved = []
        top = 0.0
        for start in range(0, len(boxes), count):
            row = boxes[start : start + count]
            height = max(box.height for box in row)
            left = 0.0
            for box in row:
                bottom = top - (height + box.height) / 2
                moved.append(Box(left, bottom, left + box.width, bottom + box.height))
                left += box.width + gap
            top -= height + gap
        yield moved


def _around(boxes: Sequence[Box]) -> Box:
    return Box.around([corner for box in boxes for corner in box.corners])


def _fits(boxes: Sequence[Box], room: complex) -> bool:
    whole = _around(boxes)
    return whole.width <= room.real and whole.height <= room.imag


def _share_of(boxes: Sequence[Box], room: complex) -> float:
    """How much of a room's width, or of its height, some boxes take: whichever leaves more for another figure."""
    whole = _around(boxes)
    return round(min(whole.width / room.real, whole.height / room.imag), 6)

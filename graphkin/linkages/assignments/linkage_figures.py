"""The figures of a question that show the linkage: its position, its instant centres and its limit positions.

Each is painted in full for the solution. With `is_bare` it leaves out all that the student is to draw.
"""

from __future__ import annotations

from collections.abc import Sequence

from graphkin.board import symbols
from graphkin.board.steps import Step
from graphkin.geometry.plane import dot
from graphkin.graphics.canvas import Canvas, Label
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Box, Pen
from graphkin.graphics.theme import CHAIN, FINE, THIN
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.assignments.needs import centres_needed, needs_numbers, needs_origin
from graphkin.linkages.figures.centres import CentresFigure
from graphkin.linkages.figures.limits import LimitsFigure
from graphkin.linkages.figures.parts.givens import paint_angle, paint_travel
from graphkin.linkages.figures.parts.linkage import LinkagePainter
from graphkin.linkages.figures.position import PositionFigure
from graphkin.linkages.model.centres import Pair
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.notation import point_symbol, symbol
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.working.marks import KennedyLine

CROSS = 3.0
"""In mm: each arm of the cross that marks the origin."""
MOST_SPANS = 4.0
"""The centres may make their figure this many times as wide as the linkage, which is then still large enough to use."""


class AskedPosition(PositionFigure):
    """The linkage, with the link numbers, the angles, the travels and the origin that the questions speak of."""

    def __init__(
        self, analysis: Analysis, steps: Sequence[Step], options: Options, asked: Sequence[Quantity], is_bare: bool
    ) -> None:
        super().__init__(analysis, () if is_bare else steps, options)
        self.is_bare = is_bare
        self.measured = [quantity for quantity in asked if quantity.kind in (Kind.THETA, Kind.S)]
        self.adds_numbers = self.linkage.lettered and needs_numbers(analysis, asked)
        self.marks_origin = needs_origin(asked) and not self.linkage.links[GROUND].points

    def places(self, pose: Pose) -> list[complex]:
        blocks = [quantity.link for quantity in self.measured if quantity.kind == Kind.S]
        starts = [self.linkage.origin_of(block, pose) - pose.turn[block] * pose.travel[block] for block in blocks]
        return [*super().places(pose), *starts, *([0j] if self.marks_origin else [])]

    def paint(self, canvas: Canvas) -> None:
        super().paint(canvas)
        if self.is_bare:  # A label's shorter form is its symbol without the value that is measured on the figure.
            canvas.labels = [one._replace(markup=one.shorter) if "ψ" in one.shorter else one for one in canvas.labels]
        if self.adds_numbers:
            canvas.labels += self._numbers(canvas)
        painter = LinkagePainter(canvas, self.linkage, self.analysis.pose, self.struts)
        for quantity in self.measured:
            value = self.analysis.measured.value(quantity)
            if isinstance(value, float):
                paint = paint_angle if quantity.kind == Kind.THETA else paint_travel
                paint(painter, quantity, value, f"${symbol(quantity, self.linkage)}$")
        if self.marks_origin:
            origin = canvas.at(0j)
            for arm in (CROSS, 1j * CROSS):
                canvas.line((origin - arm, origin + arm), "annotation", Pen("ink", FINE))
            canvas.label(Label("(0, 0)", (origin,), reach=CROSS))

    def _numbers(self, canvas: Canvas) -> list[Label]:
        """The labels that the links would have if the problem were in numbers."""
        draft = Canvas(canvas.scale, canvas.origin, canvas.frame, canvas.options, canvas.habits)
        LinkagePainter(draft, self.linkage, self.analysis.pose, self.struts).paint()
        return [label for label in draft.labels if label.part == "numbers"]


class AskedCentres(CentresFigure):
    """The linkage, with room for the centres that are asked for and for those from which they are found.

    `beyond` are any of them that are too far away for the paper.
    """

    def __init__(
        self, analysis: Analysis, steps: Sequence[Step], options: Options, asked: Sequence[Quantity], is_bare: bool
    ) -> None:
        super().__init__(analysis, steps, options)
        self.is_bare = is_bare
        self.held: set[Pair] = set()
        self.beyond: list[Pair] = []
        places = self.subject()
        linkage = Box.around(places)
        finite = self._leading_to(centres_needed(analysis, asked))
        for pair in sorted(finite, key=lambda pair: round(linkage.distance_to(finite[pair]) / linkage.across, 6)):
            if Box.around([*places, finite[pair]]).across <= MOST_SPANS * linkage.across:
                places.append(finite[pair])
                self.held.add(pair)
            else:
                self.beyond.append(pair)

    def _leading_to(self, wanted: Sequence[Pair]) -> dict[Pair, complex]:
        """Where the centres are that the wanted ones need, but for those at infinity."""
        pairs = set(wanted)
        for _, mark in reversed(self.marks):
            if isinstance(mark, KennedyLine) and mark.pairs[-1] in pairs:
                pairs.update(mark.pairs)
        centres = {pair: mark.centre for pair, mark in self.centres.items() if pair in pairs}
        return {pair: centre.at for pair, centre in centres.items() if not centre.infinite}

    def needed(self) -> list[complex]:
        self.near = set(self.held)
        return [*self.subject(), *(self.centres[pair].centre.at for pair in sorted(self.held))]

    def extent(self, frame: Box) -> list[complex]:
        return self.needed()

    def paint(self, canvas: Canvas) -> None:
        if self.is_bare:
            LinkagePainter(canvas, self.linkage, self.analysis.pose, self.struts).paint(self.linkage.points)
        else:
            super().paint(canvas)


class AskedLimits(LimitsFigure):
    """The fixed pivots and guides, with room for the linkage at both its limits."""

    tells_its_steps = False

    def __init__(self, analysis: Analysis, steps: Sequence[Step], options: Options, is_bare: bool) -> None:
        super().__init__(analysis, steps, options)
        self.is_bare = is_bare

    def paint(self, canvas: Canvas) -> None:
        if not self.is_bare:
            super().paint(canvas)
            return
        linkage = self.linkage
        painter = LinkagePainter(canvas, linkage, self.analysis.pose, self.struts)
        for slide in (slide for slide in linkage.slides.values() if slide.on == GROUND):
            self._guide(canvas, canvas.at(slide.through), slide.direction)
        for name in linkage.links[GROUND].points:
            at = painter.at[name]
            if name in linkage.pins:
                symbols.fixed_pivot(canvas, at, painter.size)
            symbols.pin(canvas, at, painter.size, name)
            canvas.label(Label(f"${point_symbol(name)}$", (at,), reach=symbols.PIN + 0.2, shared=True))

    def _guide(self, canvas: Canvas, through: complex, along: complex) -> None:
        """A guide's line runs to the edges of the panel, so that its ends do not tell the stroke."""
        middle = through + along * dot(canvas.frame.middle - through, along)
        reach = along * canvas.frame.across
        canvas.clipped((middle - reach, middle + reach), "construction", Pen("grey", THIN, dash=CHAIN))

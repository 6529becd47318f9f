"""The question sheet of a linkage: which figures its questions need, and what a student is given of each."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from graphkin.board.figure import Figure
from graphkin.board.steps import Step
from graphkin.documents.worked import Note, WorkedProblem
from graphkin.graphics.options import Options
from graphkin.graphics.paper import A3, A4, NAMED
from graphkin.linkages.analysis.position.remarks import About
from graphkin.linkages.analysis.position.result import Result
from graphkin.linkages.assignments import needs
from graphkin.linkages.assignments.class_units import ClassUnits
from graphkin.linkages.assignments.conditions import conditions
from graphkin.linkages.assignments.force_figures import ForcePolygons, FreeBodies
from graphkin.linkages.assignments.linkage_figures import AskedCentres, AskedLimits, AskedPosition
from graphkin.linkages.assignments.meanings import meaning
from graphkin.linkages.documents.worked import as_stated, with_results
from graphkin.linkages.figures.choosing import make_figure
from graphkin.linkages.model.centres import Pair
from graphkin.linkages.model.notation import centre_symbol, symbol
from graphkin.linkages.model.quantities import OF_FORCES, Quantity, centre_name
from graphkin.linkages.working.answers import in_words
from graphkin.linkages.working.marks import ForcePolygon, FreeBody
from graphkin.linkages.working.words import with_symbols
from graphkin.teaching.assignments.blanks import Blank, Blanks
from graphkin.teaching.assignments.pages import Placed
from graphkin.teaching.assignments.question import QuestionSheet, for_a_question
from graphkin.teaching.start import first_point
from graphkin.text.words import listed

FORCE_POLYGONS = "force-polygons"
"""The name of their panel. That of the free bodies is `forces`."""
OF_THE_LINKAGE = ("position", "centres", "limits")
"""These figures have one scale, by which the marking judges whatever is measured on them."""
A3_FROM = 7
"""A linkage of so many links needs the larger paper."""


class LinkageSheet(QuestionSheet):
    """The linkage at true scale, with a pole for each polygon and room for whatever else the answers need."""

    def __init__(
        self, result: Result, addressee: str, asked: Sequence[Quantity], options: Options, units: ClassUnits
    ) -> None:
        self.result = result
        self.analysis = result.analysis
        self.asked = asked
        self.options = for_a_question(options)
        self.paper = NAMED.get(options.paper or "", A4 if len(self.analysis.linkage.links) < A3_FROM else A3)
        self.steps = needs.steps_needed(self.analysis, asked, options.centres)
        self.calculated = needs.calculated(self.analysis, asked)
        blanks = Blanks([self._blank(quantity, units) for quantity in asked], self.paper, self.options)
        first, rest = self._figures()
        far = [pair for figure in rest if isinstance(figure, AskedCentres) for pair in figure.beyond]
        self.beyond = [centre_name(*pair) for pair in far]
        super().__init__(addressee, self._stated(), blanks, first, rest, self._conditions(far))
        self.pages = self._at_one_scale(self.pages)

    def answers(self) -> list[str]:
        return [in_words(quantity, self.analysis) for quantity in self.asked]

    def working(self) -> WorkedProblem:
        return replace(with_results(self.result), steps=tuple(self.steps))

    def as_issued(self, figure: Figure) -> Figure:
        return self._figure(self.panel_name(figure), is_bare=True)

    def further_figures(self) -> list[Figure]:
        issued = {placed.figure.name for page in self.pages for placed in page}
        figures = self._polygons(one for one in needs.polygons_worked(self.analysis, self.asked) if one not in issued)
        if "forces" not in issued and any(quantity.kind in OF_FORCES for quantity in self.asked):
            figures.append(self._figure("forces"))
        return figures

    def panel_name(self, figure: Figure) -> str:
        return FORCE_POLYGONS if isinstance(figure, ForcePolygons) else figure.name

    def has_instructions(self, figure: Figure) -> bool:
        """Only the figures of the forces have. The notes of the others tell of the solution."""
        return figure.name == "forces"

    def _blank(self, quantity: Quantity, units: ClassUnits) -> Blank:
        """The blank for one answer. Its caption says if the answer is held to a calculation's accuracy."""
        caption = meaning(quantity, self.analysis) + ("; by calculation" if quantity in self.calculated else "")
        return Blank(f"${symbol(quantity, self.analysis.linkage)}$", units.symbol(quantity), caption)

    def _stated(self) -> WorkedProblem:
        """The title and the givens, with only those notes that say which rates are steady."""
        steady = [note for note in self.result.notes if note.about is About.STEADY_RATES]
        notes = tuple(Note(note.text, with_symbols(note.brief, self.analysis.linkage)) for note in steady)
        return replace(as_stated(self.result), notes=notes)

    def _conditions(self, far: Sequence[Pair]) -> str:
        """What the student is told beside the givens. `far` are the instant centres that are off the paper."""
        words = conditions(self.analysis, self.asked)
        if far:
            names = listed(f"${centre_symbol(*pair)}$" for pair in far)
            words += f" The paper does not reach as far as {names}: calculate where the lines meet."
        return words

    def _figures(self) -> tuple[list[Figure], list[Figure]]:
        """Those of the first page, and those that go wherever there is room. An empty one is left out."""
        drawn = [quantity for quantity in self.asked if quantity not in self.calculated]
        first = [self._figure("position"), *self._polygons(needs.polygons_needed(self.analysis, drawn))]
        rest = []
        if needs.centres_needed(self.analysis, self.asked):
            rest.append(self._figure("centres"))
        if needs.needs_limits(self.analysis, self.asked):
            rest.append(self._figure("limits"))
        if needs.needs_forces(self.asked):
            marks = [mark for step in self.steps for mark in step.marks]
            for name, part in (("forces", FreeBody), (FORCE_POLYGONS, ForcePolygon)):
                if any(isinstance(mark, part) for mark in marks):
                    rest.append(self._figure(name))
        return first, rest

    def _polygons(self, names: Iterable[str]) -> list[Figure]:
        """The polygons of these names, but for any that is only a point."""
        return [polygon for polygon in map(self._figure, names) if any(polygon.core())]

    def _figure(self, name: str, is_bare: bool = False) -> Figure:
        """The figure of a name, as the solution has it or, if it `is_bare`, as the question does."""
        analysis = self.analysis
        if name == "position":
            return AskedPosition(analysis, self.steps, self.options, self.asked, is_bare)
        if name == "centres":
            return AskedCentres(analysis, self.steps, self.options, self.asked, is_bare)
        if name == "limits":
            return AskedLimits(analysis, self.steps, self.options, is_bare)
        if name == "forces":
            return FreeBodies(analysis, self.steps, self.options, self.paper.area, is_bare)
        if name == FORCE_POLYGONS:
            return ForcePolygons(analysis, self.steps, self.options, is_bare)
        steps: Sequence[Step] = self.steps
        if is_bare:
            steps = [first_point(name, steps)]
        return make_figure(name, analysis, steps, self.options)

    def _at_one_scale(self, pages: list[list[Placed]]) -> list[list[Placed]]:
        """The figures of the linkage all take the coarsest of their scales, unless the user has set theirs."""
        free = [name for name in OF_THE_LINKAGE if name not in self.options.scale]
        coarsest = max((one.scale for page in pages for one in page if one.figure.name in free), default=0.0)
        return [[one._replace(scale=coarsest) if one.figure.name in free else one for one in page] for page in pages]

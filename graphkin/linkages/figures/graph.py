"""What the graphs of a linkage's cycle have in common."""

from __future__ import annotations

from graphkin.documents.graph import Graph
from graphkin.graphics.options import Options
from graphkin.linkages.analysis.cycle.cycle import Cycle
from graphkin.linkages.model.notation import symbol
from graphkin.linkages.model.quantities import POINT, Quantity
from graphkin.render.latex import latex
from graphkin.text.markup import parse

MOST_CURVES = 6
"""As many as there are kinds of dash to tell them apart."""
NOISE = 1e-9
"""A smaller value is plotted as zero, or the axis of a curve that is flat would magnify its rounding."""
NOTE_SIZE = 9
"""In points: the type of notes and of marks on a curve."""


class CycleGraph(Graph):
    """A graph of a cycle. `plot` is its name, and `link` the one that the user asked about, if any."""

    def __init__(self, cycle: Cycle, plot: str, link: int | None, options: Options) -> None:
        self.cycle = cycle
        self.survey = cycle.survey
        self.course = cycle.circuit.course
        self.units = cycle.problem.units
        self.plot = plot
        self.link = link
        super().__init__(cycle.problem.title, cycle.problem.linkage.links, options)

    def math_label(self, quantity: Quantity) -> str:
        """A quantity's symbol as LaTeX between dollar signs, which matplotlib sets."""
        return latex(parse(f"${symbol(quantity, self.survey.linkage)}$"))

    def members(self) -> list[Quantity]:
        """The angles and travels to plot: those of the link asked for, or the actuators' if a point is the input.

        Otherwise they are all but the input's, in the order of the links. Of too many, outputs are kept first.
        """
        survey = self.survey
        if self.link:
            return [quantity for quantity in survey.coordinates if quantity.link == self.link]
        if self.course.lead.family == POINT:
            return survey.actuators
        outputs = [rate.link for rate in survey.pauses]  # The keys of `pauses` are the outputs' speeds.
        driven = [quantity for quantity in survey.coordinates if quantity not in self.course.givens]
        outputs_first = sorted(driven or survey.coordinates, key=lambda quantity: quantity.link not in outputs)
        most = MOST_CURVES + len(survey.linkage.travelling)
        return sorted(outputs_first[:most], key=lambda quantity: quantity.link)

"""What the graphs of a linkage's cycle have in common."""

from __future__ import annotations

from graphkin.documents.graph import Graph
from graphkin.graphics.options import Options
from graphkin.linkages.analysis.cycle.cycle import Cycle
from graphkin.linkages.model.notation import symbol
from graphkin.linkages.model.quantities import POINT, Quantity
from graphkin.render.tikz import latex
from graphkin.text.markup import parse

MOST_CURVES = 6
"""As many as there are kinds of dash to tell them apart."""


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
        """A quantity's symbol, for matplotlib."""
        return latex(parse(f"${symbol(quantity, self.survey.linkage)}$"))

    def members(self) -> list[Quantity]:
        """The link asked for, or the actuators, or the outputs first and then the other links."""
        survey, linkage = self.survey, self.survey.linkage
        if self.link:
            return [quantity for quantity in survey.coordinates if quantity.link == self.link]
        if self.course.lead.family == POINT:
            return survey.actuators
        outputs = [rate.link for rate in survey.pauses]
        members = [q for q in survey.coordinates if q not in self.course.givens] or survey.coordinates
        members = sorted(members, key=lambda q: q.link not in outputs)[: MOST_CURVES + len(linkage.travelling)]
        return sorted(members, key=lambda q: q.link)

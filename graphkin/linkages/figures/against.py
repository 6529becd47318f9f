"""Any quantities against any other. A vector is plotted by its size."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphkin.documents.graph import DASHES
from graphkin.errors import ProblemError
from graphkin.geometry.plane import Floats
from graphkin.graphics.options import Options
from graphkin.graphics.theme import colour_of
from graphkin.linkages.analysis.cycle.cycle import Cycle
from graphkin.linkages.figures.graph import MOST_CURVES, CycleGraph
from graphkin.linkages.model.quantities import POINT, Quantity
from graphkin.linkages.working.cycle import rates_held
from graphkin.linkages.working.shown_units import unit_over_the_cycle


class AgainstGraph(CycleGraph):
    """Quantities in one unit share a panel."""

    def __init__(
        self, cycle: Cycle, quantities: Sequence[Quantity], against: Quantity | None, options: Options
    ) -> None:
        if len(quantities) > MOST_CURVES:
            raise ProblemError(f"a plot holds at most {MOST_CURVES} quantities.")
        lead = cycle.circuit.course.lead
        if not against and lead.family == POINT:
            raise ProblemError(f"say what to plot against, as in --against {lead}.x.")
        self.quantities, self.against = quantities, against or lead
        super().__init__(cycle, "", None, options)

    def draw(self) -> None:
        units = list(dict.fromkeys(map(self._unit, self.quantities)))
        self.figure.set_size_inches(7.4, 1.6 + 2.8 * len(units))
        panels = self.figure.subplots(len(units), 1, sharex=True, squeeze=False)[:, 0]
        x = self._values(self.against)
        for axes, unit in zip(panels, units, strict=True):
            shown = [quantity for quantity in self.quantities if self._unit(quantity) == unit]
            for index, quantity in enumerate(shown):
                colour, label = self.colours[colour_of(self._link_of(quantity))], self._symbol(quantity)
                axes.plot(x, self._values(quantity), color=colour, linestyle=DASHES[index], lw=1.6, label=label)
            axes.set_ylabel(", ".join(filter(None, [*map(self._symbol, shown), unit])))
            if len(shown) > 1:
                axes.legend(loc="upper left", bbox_to_anchor=(1, 1), handlelength=2.4)
        panels[-1].set_xlabel(", ".join(filter(None, [self._symbol(self.against), self._unit(self.against)])))
        if any(quantity.order for quantity in (*self.quantities, self.against)) and (held := rates_held(self.cycle)):
            self.figure.supxlabel(held, size=9, color=self.colours["grey"], wrap=True)

    def _values(self, quantity: Quantity) -> Floats:
        values = self.survey.columns.unwrapped(quantity)
        values = np.abs(values) if quantity.is_vector else values
        return np.where(np.abs(values) < 1e-9, 0, values / unit_over_the_cycle(quantity, self.cycle.problem).size)

    def _unit(self, quantity: Quantity) -> str:
        return unit_over_the_cycle(quantity, self.cycle.problem).symbol.replace("°", "degrees")

    def _symbol(self, quantity: Quantity) -> str:
        return f"|{self.math_label(quantity)}|" if quantity.is_vector else self.math_label(quantity)

    def _link_of(self, quantity: Quantity) -> int:
        return (quantity.of or quantity).link or self.survey.linkage.points.get(quantity.point, (0,))[-1]

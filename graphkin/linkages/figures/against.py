"""Any quantities against any other. A vector is plotted by its size."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from graphkin.documents.graph import DASHES
from graphkin.errors import ProblemError
from graphkin.geometry.plane import Floats
from graphkin.graphics.options import Options
from graphkin.graphics.theme import colour_of
from graphkin.linkages.analysis.cycle.cycle import Cycle
from graphkin.linkages.figures.graph import MOST_CURVES, NOISE, NOTE_SIZE, CycleGraph
from graphkin.linkages.model.quantities import POINT, Quantity
from graphkin.linkages.working.cycle import rates_held
from graphkin.linkages.working.shown_units import unit_over_the_cycle


class AgainstGraph(CycleGraph):
    """Some quantities over a cycle `against` another, or else against the input. Those in one unit share a panel."""

    def __init__(
        self, cycle: Cycle, quantities: Sequence[Quantity], against: Quantity | None, options: Options
    ) -> None:
        """Refuse too many quantities; and a point as the input, unless there is something else to plot `against`."""
        if len(quantities) > MOST_CURVES:
            raise ProblemError(f"a plot holds at most {MOST_CURVES} quantities.")
        lead = cycle.circuit.course.lead  # The input that is swept.
        if not against and lead.family == POINT:
            raise ProblemError(f"say what to plot against, as in --against {lead}.x.")
        self.quantities = quantities
        self.against = against or lead
        super().__init__(cycle, "", None, options)

    def draw(self) -> None:
        """Draw a panel for each unit, one over another. If rates are plotted, a note says how the input was driven."""
        units = list(dict.fromkeys(map(self._unit, self.quantities)))
        self.figure.set_size_inches(7.4, 1.6 + 2.8 * len(units))
        panels = self.figure.subplots(len(units), 1, sharex=True, squeeze=False)[:, 0]
        for axes, unit in zip(panels, units, strict=True):
            self._panel(axes, [quantity for quantity in self.quantities if self._unit(quantity) == unit])
        panels[-1].set_xlabel(self._axis_label([self.against]))
        has_rates = any(quantity.order for quantity in (*self.quantities, self.against))
        if has_rates and (note := rates_held(self.cycle)):
            self.figure.supxlabel(note, size=NOTE_SIZE, color=self.colours["grey"], wrap=True)

    def _panel(self, axes: Axes, quantities: Sequence[Quantity]) -> None:
        """Plot quantities of one unit, each in its link's colour and with a dash of its own."""
        x = self._values(self.against)
        for quantity, dash in zip(quantities, DASHES, strict=False):
            colour = self.colours[colour_of(self._link_of(quantity))]
            axes.plot(x, self._values(quantity), color=colour, linestyle=dash, lw=1.6, label=self._symbol(quantity))
        axes.set_ylabel(self._axis_label(quantities))
        if len(quantities) > 1:
            axes.legend(loc="upper left", bbox_to_anchor=(1, 1), handlelength=2.4)

    def _axis_label(self, quantities: Sequence[Quantity]) -> str:
        """The symbols of some quantities, and then the unit that they share, if they have one."""
        return ", ".join(filter(None, [*map(self._symbol, quantities), self._unit(quantities[0])]))

    def _values(self, quantity: Quantity) -> Floats:
        """A quantity over the cycle, in the unit of its axis: a vector by its size, and an angle with no jumps."""
        values = self.survey.columns.unwrapped(quantity)
        values = np.abs(values) if quantity.is_vector else values
        return np.where(np.abs(values) < NOISE, 0, values / unit_over_the_cycle(quantity, self.cycle.problem).size)

    def _unit(self, quantity: Quantity) -> str:
        """The unit of a quantity's axis, with degrees spelt out."""
        return unit_over_the_cycle(quantity, self.cycle.problem).symbol.replace("°", "degrees")

    def _symbol(self, quantity: Quantity) -> str:
        """A quantity's symbol; between bars for a vector, since its size is what is plotted."""
        return f"|{self.math_label(quantity)}|" if quantity.is_vector else self.math_label(quantity)

    def _link_of(self, quantity: Quantity) -> int:
        """The link whose colour a quantity's curve takes: its own, or the last that carries its point; or 0 for ink."""
        return (quantity.of or quantity).link or self.survey.linkage.points.get(quantity.point, (0,))[-1]

"""Output against input, for every circuit in which the links can be put together."""

from __future__ import annotations

from itertools import product
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from graphkin.documents.graph import DASHES
from graphkin.errors import ProblemError
from graphkin.geometry.plane import Floats
from graphkin.graphics.theme import colour_of
from graphkin.linkages.analysis.circuits.circuit import Circuit
from graphkin.linkages.analysis.cycle.columns import Columns
from graphkin.linkages.analysis.cycle.tracing import all_circuits
from graphkin.linkages.figures.graph import CycleGraph
from graphkin.linkages.model.quantities import TURN, Quantity

SAMPLES = 6000
"""Round each circuit: enough for its curve to stay smooth where it turns back at a limit."""
ON_THE_CUT = 1
"""In degrees: a curve that comes this near to an angle is taken to cross it."""


class Axis(NamedTuple):
    """What one axis of the graph shows. If that is an angle, the axis is one turn long from `start`, in degrees."""

    quantity: Quantity
    start: int

    @property
    def wraps(self) -> bool:
        """Whether it is an angle, whose curve leaves at one edge and comes back at the other."""
        return self.quantity.family == TURN

    def values(self, columns: Columns) -> Floats:
        """The quantity at some samples; an angle is taken within the axis's own turn."""
        values = columns[self.quantity]
        return (values - self.start) % 360 + self.start if self.start else values

    def copies(self, columns: Columns) -> list[Floats]:
        """The quantity along a circuit, with no jumps: once for each turn that it enters, shifted onto the axis.

        That is for an angle. Any other quantity has just one copy, as it stands.
        """
        if not self.wraps:
            return [self.values(columns)]
        angles = np.unwrap(self.values(columns), period=360)
        return [angles - 360 * turn for turn in np.unique(np.floor((angles - self.start) / 360))]


def _axis_for(quantity: Quantity, circuits: list[Columns]) -> Axis:
    """The axis for a quantity. An angle's starts at −180° if the circuits cross 0° but not 180°, so as to cut none."""
    values = np.concatenate([columns[quantity] for columns in circuits])
    is_shifted = quantity.family == TURN and values.min() < ON_THE_CUT < np.abs(values - 180).min()
    return Axis(quantity, -180 if is_shifted else 0)


class CircuitsGraph(CycleGraph):
    """A curve for each circuit, with an open circle at each limit of the input and a dot at the given position."""

    def draw(self) -> None:
        """Plot the link that was asked for, or else the last output, against the input on square axes.

        There is a curve for each circuit: all the positions that one assembly can reach. It is a `ProblemError` unless
        one angle or one travel drives the linkage.
        """
        survey = self.survey
        if not survey.columns.sole_input_rate:
            raise ProblemError("output against input is for a linkage of one degree of freedom.")
        # The keys of `pauses` are the outputs' speeds. Order 0 of each is its angle or its travel.
        outputs = [rate.at_order(0) for rate in survey.pauses] or survey.coordinates
        output = self.members()[0] if self.link else outputs[-1]
        own = self.cycle.circuit
        circuits = list(all_circuits(own))
        samples = [Columns(circuit, np.append(circuit.spread(SAMPLES), circuit.length)) for circuit in circuits]
        x = _axis_for(self.course.lead, samples)  # The lead is the input that is swept.
        y = _axis_for(output, samples)

        self.figure.set_size_inches(6.2, 6.2)
        axes = self.figure.subplots()
        for index, (circuit, columns) in enumerate(zip(circuits, samples, strict=True)):
            self._curve(axes, x, y, columns, index)
            if circuit.limits:
                self._limits(axes, x, y, circuit, named=not any(earlier.limits for earlier in circuits[:index]))
        home = Columns(own, np.array([own.home]))  # The given position.
        ink = self.colours["ink"]
        axes.plot(x.values(home), y.values(home), "o", color=ink, ms=5, label="given position", clip_on=False)
        self._scale(axes, "x", x)
        self._scale(axes, "y", y)
        axes.set_box_aspect(1)
        axes.spines[:].set_visible(True)
        self.figure.legend(loc="outside lower center", ncols=4, columnspacing=1.2, fontsize=10)

    def _curve(self, axes: Axes, x: Axis, y: Axis, columns: Columns, index: int) -> None:
        """Plot one circuit: solid and in colour if its `index` is 0, the problem's own, or else dashed in grey."""
        colour = self.colours["grey" if index else colour_of(y.quantity.link)]
        label = {0: "this circuit", 1: "other circuits"}.get(index, "_")  # The legend leaves out "_".
        for across, up in product(x.copies(columns), y.copies(columns)):
            axes.plot(across, up, color=colour, linestyle=DASHES[min(index, 1)], lw=1.7, label=label)
            label = "_"

    def _limits(self, axes: Axes, x: Axis, y: Axis, circuit: Circuit, named: bool) -> None:
        """Put an open circle wherever the input turns back on a circuit; and in the legend, if `named`."""
        limits = Columns(circuit, np.array(circuit.limits))
        axes.plot(
            x.values(limits),
            y.values(limits),
            "o",
            color=self.colours["ink"],
            mfc=self.colours["paper"],
            ms=5,
            label="$1/J = 0$" if named else "_",
            clip_on=False,
        )

    def _scale(self, axes: Axes, name: str, axis: Axis) -> None:
        """Label the axis whose `name` is "x" or "y". One of angles is a whole turn, with a tick every 60°."""
        axes.set(**{f"{name}label": f"{self.math_label(axis.quantity)}, {'degrees' if axis.wraps else self.units}"})
        if axis.wraps:
            end = axis.start + 360
            axes.set(**{f"{name}lim": (axis.start, end), f"{name}ticks": range(axis.start, end + 1, 60)})

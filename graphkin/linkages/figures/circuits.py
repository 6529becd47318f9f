"""Output against input, for every circuit in which the links can be put together."""

from __future__ import annotations

import numpy as np

from graphkin.documents.graph import DASHES
from graphkin.errors import ProblemError
from graphkin.geometry.plane import Floats
from graphkin.graphics.theme import colour_of
from graphkin.linkages.analysis.cycle.columns import Columns
from graphkin.linkages.analysis.cycle.tracing import all_circuits
from graphkin.linkages.figures.graph import CycleGraph
from graphkin.linkages.model.quantities import TURN


class CircuitsGraph(CycleGraph):
    def draw(self) -> None:
        survey, lead = self.survey, self.course.lead
        if not survey.columns.input:
            raise ProblemError("output against input is for a linkage of one degree of freedom.")
        outputs = [rate.at_order(0) for rate in survey.pauses] or survey.coordinates
        output = self.members()[0] if self.link else outputs[-1]
        self.figure.set_size_inches(6.2, 6.2)
        axes, wraps = self.figure.subplots(), [quantity.family == TURN for quantity in (lead, output)]
        circuits = list(all_circuits(self.cycle.circuit))
        samples = [Columns(circuit, np.append(circuit.spread(6000), circuit.length)) for circuit in circuits]
        # An axis of angle is cut where no curve is, if half a turn's shift can manage that.
        angles = [np.concatenate([columns[quantity] for columns in samples]) for quantity in (lead, output)]
        starts = [
            -180 if wrap and v.min() < 1 and np.abs(v - 180).min() > 1 else 0
            for v, wrap in zip(angles, wraps, strict=True)
        ]

        def placed(columns: Columns) -> list[Floats]:
            pairs = zip((columns[lead], columns[output]), starts, strict=True)
            return [(v - start) % 360 + start if start else v for v, start in pairs]

        for index, (circuit, columns) in enumerate(zip(circuits, samples, strict=True)):
            x, y = (np.unwrap(v, period=360) if wrap else v for v, wrap in zip(placed(columns), wraps, strict=True))
            laps = [
                np.unique(np.floor((v - start) / 360)) if wrap else [0]
                for v, start, wrap in zip((x, y), starts, wraps, strict=True)
            ]
            colour = self.colours[colour_of(output.link) if not index else "grey"]
            for copy, (i, j) in enumerate((i, j) for i in laps[0] for j in laps[1]):
                label = "_" if copy or index > 1 else "other circuits" if index else "this circuit"
                axes.plot(x - 360 * i, y - 360 * j, color=colour, linestyle=DASHES[min(index, 1)], lw=1.7, label=label)
            if circuit.limits:
                ends = Columns(circuit, np.array(circuit.limits))
                label = "_" if any(earlier.limits for earlier in circuits[:index]) else "$1/J = 0$"
                axes.plot(
                    *placed(ends),
                    "o",
                    color=self.colours["ink"],
                    mfc=self.colours["paper"],
                    ms=5,
                    label=label,
                    clip_on=False,
                )
        home = Columns(self.cycle.circuit, np.array([self.cycle.circuit.home]))
        axes.plot(*placed(home), "o", color=self.colours["ink"], ms=5, label="given position", clip_on=False)
        for name, quantity, start, wrap in zip("xy", (lead, output), starts, wraps, strict=True):
            axes.set(**{f"{name}label": f"{self.math_label(quantity)}, {'degrees' if wrap else self.units}"})
            axes.set(
                **{f"{name}lim": (start, start + 360), f"{name}ticks": range(start, start + 361, 60)} if wrap else {}
            )
        axes.set_box_aspect(1)
        axes.spines[:].set_visible(True)
        self.figure.legend(loc="outside lower center", ncols=4, columnspacing=1.2, fontsize=10)

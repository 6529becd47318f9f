"""Displacement, velocity, acceleration and the Jacobian, against the input."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator, MultipleLocator

from graphkin.documents.graph import DASHES
from graphkin.geometry.plane import Floats
from graphkin.graphics.theme import colour_of
from graphkin.linkages.analysis.circuits.circuit import Event
from graphkin.linkages.analysis.circuits.course import PathCourse
from graphkin.linkages.analysis.cycle.actuators import jacobian, tip_of
from graphkin.linkages.figures.graph import CycleGraph
from graphkin.linkages.model.notation import PER_TIME
from graphkin.linkages.model.quantities import POINT, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.working.cycle import rates_held
from graphkin.text.numbers import dimension

ROWS = {"displacement": 0, "velocity": 1, "acceleration": 2, "jacobian": 3}


class CurvesGraph(CycleGraph):
    def draw(self) -> None:
        plot = self.plot
        columns = self.survey.columns
        rows = [ROWS[plot]] if plot in ROWS else [0, *([1, 2] if columns.motion.velocity else []), 3]
        members = self.members()
        families = [family for family in (TURN, SLIDE) if any(q.family == family for q in members)]
        self.figure.set_size_inches(2.4 + 5 * len(families), 1 + (3.2 if len(rows) == 1 else 2.05 * len(rows)))
        grid = self.figure.subplots(len(rows), len(families), sharex=True, squeeze=False)
        for column, family in enumerate(families):
            shown = [quantity for quantity in members if quantity.family == family]
            for axes, row in zip(grid[:, column], rows, strict=True):
                self._panel(axes, shown, row)
            self._input_axis(grid[-1, column])
            self._mark_dead_centres(list(grid[:, column]))
        if plot in ("curves", "velocity", "acceleration") and (held := rates_held(self.cycle)):
            caution = textwrap.fill(held, int(14 * self.figure.get_figwidth()))
            self.figure.supxlabel(caution, size=9, color=self.colours["grey"])

    def _panel(self, axes: Axes, members: Sequence[Quantity], row: int) -> None:
        columns, u, turning = self.survey.columns, self.survey.u, members[0].family == TURN
        unit = ("degrees" if not row else "rad") if turning else self.units
        curves: list[tuple[str, int, Floats]] = []
        for member in members:
            if row < 3:
                curves.append(
                    (self.math_label(member.at_order(row)), member.link, columns.unwrapped(member.at_order(row)))
                )
            elif columns.input:
                ratio = Quantity(Kind.J, of=member.at_order(1))
                curves.append((self.math_label(ratio), member.link, columns[ratio]))
            elif (tip := tip_of(columns)) and member in (actuators := self.survey.actuators):
                entries = jacobian(columns, actuators, tip)[:, :, actuators.index(member)]
                curves += [
                    (rf"$\partial {axis}/\partial${self.math_label(member)}", member.link, entries[:, k])
                    for k, axis in enumerate("xy")
                ]
        if row == 3:
            by = "rad" if (columns.input.family == TURN if columns.input else turning) else self.units
            top = unit if columns.input else self.units
            axes.set_ylabel("Jacobian" + (f", {top}/{by}" if top != by else ""))
        else:
            axes.set_ylabel(f"{list(ROWS)[row].capitalize()}, {unit}{PER_TIME[row]}")
        for index, (label, link, values) in enumerate(curves):
            values = np.where(np.abs(values) < 1e-9, 0, values)
            if not row and turning and np.nanmax(values) > 360 + 1e-6 and np.nanmin(values) > 180:
                values = values - 360
            axes.plot(
                self._x(u),
                values,
                color=self.colours[colour_of(link)],
                linestyle=DASHES[index % 6],
                lw=1.5,
                label=label,
            )
        if curves:
            axes.legend(loc="upper left", bbox_to_anchor=(1, 1), handlelength=2.4, labelspacing=0.25)
        every = np.concatenate([[], *(values for _, _, values in curves)])
        if row and np.isfinite(every).any() and (self.survey.events or not columns.input):
            low, high = np.nanpercentile(every, [4, 96])  # Rates have no bound at a limit; keep the rest readable.
            if np.nanmax(every) - np.nanmin(every) > 3 * (high - low) > 1e-6:
                axes.set_ylim(low - 0.4 * (high - low), high + 0.4 * (high - low))

    @property
    def _turns_back(self) -> bool:
        return any(kind is Event.LIMIT and self.survey.low < u < self.survey.high for u, kind in self.survey.events)

    def _x(self, u: Floats) -> Floats:
        """The input itself or, where that turns back, the way that it has gone."""
        circuit, course = self.cycle.circuit, self.course
        if isinstance(course, PathCourse):
            return u / course.route.speed
        if self._turns_back:
            return u
        return circuit.t_from_home(u)

    def _input_axis(self, axes: Axes) -> None:
        lead, survey = self.course.lead, self.survey
        unit = "degrees" if lead.family == TURN else self.units
        name = f"Travel of ${lead.point}$".replace("_", "") if lead.family == POINT else self.math_label(lead)
        axes.set_xlim(*sorted(self._x(np.array([survey.low, survey.high]))))
        if isinstance(self.course, PathCourse):
            axes.set_xlabel("Time, s")
        elif self._turns_back:
            width, ticks = survey.high - survey.low, [u for u, kind in survey.events if kind is Event.LIMIT]
            values = self.cycle.circuit.t(survey.u)
            rounded = MaxNLocator(5, steps=[1, 3, 4.5, 6, 10] if lead.family == TURN else [1, 2, 5, 10])
            passes = (u for t in rounded.tick_values(values.min(), values.max()) for u in self.cycle.circuit.passes(t))
            for u in (u for u in passes if survey.low <= u <= survey.high):
                ticks += [u] if all(abs(u - other) > 0.08 * width for other in ticks) else []
            axes.set_xticks(ticks, [dimension(round(float(t), 9), 3) for t in self.cycle.circuit.t(np.array(ticks))])
            axes.set_xlabel(f"{name}, {unit}, as it goes out and back")
        else:
            axes.set_xlabel(f"{name}, {unit}")
            if lead.family == TURN and (span := survey.high - survey.low) > 150:
                axes.xaxis.set_major_locator(MultipleLocator(30 * np.ceil(span / 361)))
                axes.xaxis.set_major_formatter(FuncFormatter(lambda angle, _: f"{angle % 360:g}"))

    def _mark_dead_centres(self, column: Sequence[Axes]) -> None:
        survey = self.survey
        names = {Event.LIMIT: "$1/J = 0$" if survey.columns.input else "limit", Event.CHANGE: "change point"}
        marks = [(u, names[kind]) for u, kind in survey.events]
        for rate, places in survey.pauses.items():
            marks += [(u, f"{self.math_label(Quantity(Kind.J, of=rate))[:-1]} = 0$") for u in places]
        if not survey.columns.input and (tip := tip_of(survey.columns)):
            marks = [(u, "singular") for u, _ in survey.singularities(tip)]
        width, last = survey.high - survey.low, list[float]()
        for u, name in sorted((survey.low + (u - survey.low) % (width * (1 + 1e-9)), name) for u, name in marks):
            x = float(self._x(np.array([u]))[0])
            for axes in column:
                axes.axvline(x, color=self.colours["grey"], lw=0.7, linestyle=(0, (5, 2, 1, 2)), zorder=1)
            tier = next((k for k, at in enumerate(last) if u - at > 0.12 * width), len(last))
            last[tier : tier + 1] = [u]
            if tier < 4:
                place = {"xycoords": ("data", "axes fraction"), "textcoords": "offset points", "ha": "center"}
                column[0].annotate(name, (x, 1), (0, 3 + 11 * tier), size=9, color=self.colours["grey"], **place)  # type: ignore[arg-type]

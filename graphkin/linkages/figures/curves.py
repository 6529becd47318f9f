"""Displacement, velocity, acceleration and the Jacobian, against the input."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator, MultipleLocator

from graphkin.documents.graph import DASHES
from graphkin.geometry.plane import Floats
from graphkin.graphics.theme import colour_of
from graphkin.linkages.analysis.circuits.circuit import Event
from graphkin.linkages.analysis.circuits.course import PathCourse
from graphkin.linkages.analysis.cycle.actuators import jacobian, tip_of
from graphkin.linkages.figures.graph import NOISE, NOTE_SIZE, CycleGraph
from graphkin.linkages.model.quantities import POINT, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.working.cycle import rates_held
from graphkin.quantities.shown_units import PER_TIME
from graphkin.text.numbers import dimension

ROWS = {"displacement": 0, "velocity": 1, "acceleration": 2, "jacobian": 3}
"""The rows of panels. The number of each of the first three is the order of the rate that it shows."""
JACOBIAN = ROWS["jacobian"]
LETTERS_PER_INCH = 14
"""About how many letters of a note go to an inch."""
ROUNDING = 1e-6
"""In the units of a curve: a difference this small is not a real one."""
TYPICAL = (4, 96)
"""The percentiles between which a rate's values are its ordinary ones."""
SPIKE = 3
MARGIN = 0.4
"""If a rate spans over three times that range, its axis shows only the range, and this share of it at each end."""
TICKS_APART = 0.08
NAMES_APART = 0.12
"""As shares of the input's axis: the least room between two numbers on it, and between two names of dead centres."""
MOST_TIERS = 4
TIER = 11
"""Names that are nearer stand in up to four tiers, each this many points above the last."""
LEAST_FOR_DEGREES = 150
"""In degrees: an input that turns further has its ticks at multiples of 30°."""


class Curve(NamedTuple):
    """One curve of a panel, in the colour of `link`."""

    label: str
    link: int
    values: Floats


class CurvesGraph(CycleGraph):
    """A row of panels for each kind of curve, and a column each for the links that turn and those that slide.

    In its methods, u is the distance along the circuit, which goes on growing where the input turns back.
    """

    def draw(self) -> None:
        """Draw the one row that was asked for, or all that the givens allow, and mark the dead centres."""
        if self.plot in ROWS:
            rows = [ROWS[self.plot]]
        else:
            rows = list(ROWS.values()) if self.survey.columns.motion.velocity else [ROWS["displacement"], JACOBIAN]
        members = self.members()
        families = [family for family in (TURN, SLIDE) if any(member.family == family for member in members)]
        self.figure.set_size_inches(2.4 + 5 * len(families), 1 + (3.2 if len(rows) == 1 else 2.05 * len(rows)))
        grid = self.figure.subplots(len(rows), len(families), sharex=True, squeeze=False)
        for column, family in zip(grid.T, families, strict=True):
            shown = [member for member in members if member.family == family]
            for axes, row in zip(column, rows, strict=True):
                self._panel(axes, shown, row)
            self._input_axis(column[-1])
            self._mark_dead_centres(list(column))
        if self.plot in ("curves", "velocity", "acceleration") and (note := rates_held(self.cycle)):
            lines = textwrap.fill(note, int(LETTERS_PER_INCH * self.figure.get_figwidth()))
            self.figure.supxlabel(lines, size=NOTE_SIZE, color=self.colours["grey"])

    def _panel(self, axes: Axes, members: Sequence[Quantity], row: int) -> None:
        """Plot one of the `ROWS` for some `members`, which are all angles or all travels.

        An angle that runs past 360° and is never under 180° is shown a turn lower, so that it swings about zero. The
        vertical axis of a rate or a Jacobian may be narrowed, to cut off its spikes at dead centres.
        """
        are_angles = members[0].family == TURN
        curves = [curve for member in members for curve in self._curves(member, row)]
        axes.set_ylabel(self._axis_label(row, are_angles))
        x = self._x(self.survey.u)
        for index, curve in enumerate(curves):
            values = np.where(np.abs(curve.values) < NOISE, 0, curve.values)
            if not row and are_angles and np.nanmax(values) > 360 + ROUNDING and np.nanmin(values) > 180:
                values = values - 360
            colour = self.colours[colour_of(curve.link)]
            axes.plot(x, values, color=colour, linestyle=DASHES[index % len(DASHES)], lw=1.5, label=curve.label)
        if curves:
            axes.legend(loc="upper left", bbox_to_anchor=(1, 1), handlelength=2.4, labelspacing=0.25)
            # Row 0 is displacement. The others may spike at a limit, a change point or a singularity.
            if row and (self.survey.events or not self.survey.columns.sole_input_rate):
                _cut_off_spikes(axes, np.concatenate([curve.values for curve in curves]))

    def _curves(self, member: Quantity, row: int) -> list[Curve]:
        """The curves of an angle or a travel in one of the `ROWS`: itself, a rate of it, or its Jacobian.

        With one input, the Jacobian is the member's speed over the input's. With several, an actuator has two curves:
        how far the tip moves in x and in y for a unit of its own motion. Any other member then has none.
        """
        columns = self.survey.columns
        if row != JACOBIAN:
            rate = member.at_order(row)
            return [Curve(self.math_label(rate), member.link, columns.unwrapped(rate))]
        if columns.sole_input_rate:
            ratio = Quantity(Kind.J, of=member.at_order(1))
            return [Curve(self.math_label(ratio), member.link, columns[ratio])]
        tip = tip_of(columns)
        actuators = self.survey.actuators
        if not tip or member not in actuators:
            return []
        entries = jacobian(columns, actuators, tip)[:, :, actuators.index(member)]
        return [
            Curve(rf"$\partial {axis}/\partial${self.math_label(member)}", member.link, entries[:, index])
            for index, axis in enumerate("xy")
        ]

    def _axis_label(self, row: int, are_angles: bool) -> str:
        """The name and the unit of one of the `ROWS`, for angles or for travels. A Jacobian may have no unit."""
        angle_unit = "rad" if row else "degrees"
        own_unit = angle_unit if are_angles else self.units
        if row != JACOBIAN:
            return f"{list(ROWS)[row].capitalize()}, {own_unit}{PER_TIME[row]}"
        if driver := self.survey.columns.sole_input_rate:
            above = own_unit
            below = "rad" if driver.family == TURN else self.units
        else:
            above = self.units
            below = own_unit
        return "Jacobian" if above == below else f"Jacobian, {above}/{below}"

    @property
    def _turns_back(self) -> bool:
        """Whether the input reaches a limit, and reverses, within what is plotted."""
        return any(kind is Event.LIMIT and self.survey.low < u < self.survey.high for u, kind in self.survey.events)

    def _x(self, u: Floats) -> Floats:
        """Where distances `u` along the circuit are on the horizontal axis.

        Each u is how far the input has travelled, out and back. The axis shows the time if a point follows a path, u
        itself if the input turns back, and otherwise the input.
        """
        if isinstance(self.course, PathCourse):
            return u / self.course.route.speed
        if self._turns_back:
            return u
        return self.cycle.circuit.t_from_home(u)

    def _input_axis(self, axes: Axes) -> None:
        """Set the limits, the label and the ticks of the horizontal axis, which shows the input or the time."""
        lead = self.course.lead  # The input that is swept.
        survey = self.survey
        unit = "degrees" if lead.family == TURN else self.units
        letters = lead.point.replace("_", "")
        name = f"Travel of ${letters}$" if lead.family == POINT else self.math_label(lead)
        axes.set_xlim(*sorted(self._x(np.array([survey.low, survey.high]))))
        span = survey.high - survey.low
        if isinstance(self.course, PathCourse):
            axes.set_xlabel("Time, s")
        elif self._turns_back:
            ticks = self._ticks_out_and_back()
            inputs = self.cycle.circuit.t(np.array(ticks))
            axes.set_xticks(ticks, [dimension(round(float(value), 9), 3) for value in inputs])
            axes.set_xlabel(f"{name}, {unit}, as it goes out and back")
        else:
            axes.set_xlabel(f"{name}, {unit}")
            if lead.family == TURN and span > LEAST_FOR_DEGREES:
                turns = np.ceil(span / 361)  # Not 360, lest rounding make one whole turn count as two.
                axes.xaxis.set_major_locator(MultipleLocator(30 * turns))
                axes.xaxis.set_major_formatter(FuncFormatter(lambda angle, _: f"{angle % 360:g}"))

    def _ticks_out_and_back(self) -> list[float]:
        """Distances along the circuit to tick: the input's limits, and round values of it that have room.

        Such a distance, u, is how far the input has travelled out and back. `circuit.t` gives the input's value there.
        """
        survey = self.survey
        circuit = self.cycle.circuit
        ticks = [u for u, kind in survey.events if kind is Event.LIMIT]
        inputs = circuit.t(survey.u)
        steps = [1, 3, 4.5, 6, 10] if self.course.lead.family == TURN else [1, 2, 5, 10]
        least_gap = TICKS_APART * (survey.high - survey.low)
        for round_value in MaxNLocator(5, steps=steps).tick_values(inputs.min(), inputs.max()):
            for u in circuit.passes(round_value):
                if survey.low <= u <= survey.high and all(abs(u - other) > least_gap for other in ticks):
                    ticks.append(u)
        return ticks

    def _dead_centres(self) -> list[tuple[float, str]]:
        """Each dead centre's distance along the circuit and its name, in order.

        That distance, u, is how far the input has travelled. The dead centres are the input's limits, the change
        points, and where an output is at rest. For an arm, which has several inputs or is driven at a point, they are
        its singularities instead.
        """
        survey = self.survey
        if not survey.columns.sole_input_rate and (tip := tip_of(survey.columns)):
            found = [(u, "singular") for u, _ in survey.singularities(tip)]
        else:
            names = {
                Event.LIMIT: "$1/J = 0$" if survey.columns.sole_input_rate else "limit",
                Event.CHANGE: "change point",
            }
            found = [(u, names[kind]) for u, kind in survey.events]
            for rate, places in survey.pauses.items():
                ratio = self.math_label(Quantity(Kind.J, of=rate)).removesuffix("$")
                found += [(u, f"{ratio} = 0$") for u in places]
        lap = (survey.high - survey.low) * (1 + NOISE)  # A hair more, so that one at the very end stays there.
        return sorted((survey.low + (u - survey.low) % lap, name) for u, name in found)

    def _mark_dead_centres(self, column: Sequence[Axes]) -> None:
        """Rule a line down a column of panels at each dead centre, and name it above, in the lowest tier with room."""
        grey = self.colours["grey"]
        least_gap = NAMES_APART * (self.survey.high - self.survey.low)
        last_in_tier = [-np.inf] * MOST_TIERS
        for u, name in self._dead_centres():
            x = float(self._x(np.array([u]))[0])
            for axes in column:
                axes.axvline(x, color=grey, lw=0.7, linestyle=(0, (5, 2, 1, 2)), zorder=1)
            tier = next((tier for tier, last in enumerate(last_in_tier) if u - last > least_gap), None)
            if tier is not None:
                last_in_tier[tier] = u
                column[0].annotate(
                    name,
                    (x, 1),
                    (0, 3 + TIER * tier),
                    xycoords=("data", "axes fraction"),
                    textcoords="offset points",
                    ha="center",
                    size=NOTE_SIZE,
                    color=grey,
                )


def _cut_off_spikes(axes: Axes, rates: Floats) -> None:
    """Narrow the vertical axis to the ordinary `rates`, if a few near a dead centre would flatten all the rest."""
    if not np.isfinite(rates).any():
        return
    low, high = np.nanpercentile(rates, TYPICAL)
    if np.nanmax(rates) - np.nanmin(rates) > SPIKE * (high - low) > ROUNDING:
        axes.set_ylim(low - MARGIN * (high - low), high + MARGIN * (high - low))

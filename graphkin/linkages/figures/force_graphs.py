"""Forces over the cycle: the turning-moment diagram, and polar diagrams of the joints' forces."""

from __future__ import annotations

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from graphkin.errors import ProblemError
from graphkin.geometry.plane import Floats
from graphkin.graphics.theme import colour_of
from graphkin.linkages.analysis.cycle.turning_moment import turning_moment
from graphkin.linkages.figures.graph import NOTE_SIZE, CycleGraph
from graphkin.linkages.model.bearings import force_quantities
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.text.numbers import number

MOST_POLARS = 9
"""Three rows of three. More would each be too small to read."""
NEGLIGIBLE = 1e-6
"""A mean under this share of the couple's size is only the rounding of zero."""
DOTS = 12
NUMBERED_EVERY = 3
"""A polar curve has so many dots at equal steps of the input, and every third says what the input is there."""
NUMBERS_APART = 0.2
"""As a share of the greatest force: a dot nearer than this to one with a number has none, or they would overlap."""


class TurningMomentGraph(CycleGraph):
    """The couple on the input over a cycle, and under it the work that a flywheel would have to store."""

    def draw(self) -> None:
        """Plot the effort; or its reverse, the turning moment, if the machine gives out work as an engine does.

        The effort is the couple on the input. Under it goes the work done above the mean. It is a `ProblemError` if the
        cycle has no such couple.
        """
        moment = turning_moment(self.survey)
        if moment is None:
            raise ProblemError(
                "a turning-moment diagram needs loads, and an input that turns one way with a couple on it for"
                " the effort."
                " Plot any other effort by its name, as in --plot P4."
            )
        # The input's speed, of which only the sign matters. With none given, it is taken to go forwards.
        speed = self.course.velocities.get(self.course.lead.at_order(1), 1).real
        is_engine = moment.mean * speed < -NEGLIGIBLE * np.ptp(moment.values)
        sign = -1 if is_engine else 1
        self.figure.set_size_inches(7.4, 6.0)
        top, bottom = self.figure.subplots(2, 1, sharex=True, height_ratios=(3, 2))
        name = self.math_label(moment.effort)
        title = f"Turning moment, −{name}" if is_engine else f"Effort, {name}"
        self._couple(top, moment.angles, sign * moment.values, sign * moment.mean, title, moment.effort.link)
        self._work(bottom, moment.angles, sign * moment.energy)
        for axes in (top, bottom):
            axes.legend(loc="lower right", bbox_to_anchor=(1, 0.97))

    def _couple(self, axes: Axes, angles: Floats, couples: Floats, mean: float, title: str, link: int) -> None:
        """Plot the couple on a link against the input's `angles`, tinted between the curve and its `mean`."""
        unit = self.cycle.problem.force_units.couple
        couples = couples / unit.size
        mean = mean / unit.size
        if abs(mean) <= NEGLIGIBLE * np.abs(couples).max():
            mean = 0.0
        colour = self.colours[colour_of(link)]
        axes.fill_between(angles, couples, mean, color=colour, alpha=0.15, linewidth=0)
        axes.plot(angles, couples, color=colour, lw=1.6)
        label = f"mean, {number(mean)} {unit.symbol}"
        axes.axhline(mean, color=self.colours["grey"], lw=0.9, linestyle="--", label=label)
        axes.set_ylabel(f"{title}, {unit.symbol}")

    def _work(self, axes: Axes, angles: Floats, work: Floats) -> None:
        """Plot the work done above the mean, counted from its least. Its greatest is then the fluctuation of energy."""
        unit = self.cycle.problem.force_units.energy
        stored = (work - work.min()) / unit.size
        axes.plot(angles, stored, color=self.colours["ink"], lw=1.3)
        label = f"fluctuation of energy, {number(stored.max())} {unit.symbol}"
        axes.axhline(stored.max(), color=self.colours["grey"], lw=0.9, linestyle=":", label=label)
        axes.set(
            ylabel=f"Work above the mean, {unit.symbol}",
            xlabel=f"{self.math_label(self.course.lead)}, degrees",
            xlim=sorted(angles[[0, -1]]),
        )
        axes.xaxis.set_major_locator(MaxNLocator(steps=[1.5, 3, 4.5, 6, 9, 10]))  # Round numbers of degrees.


class PolarGraph(CycleGraph):
    """Each curve is the tip of a force drawn from the origin, with the input marked along it."""

    def draw(self) -> None:
        """Draw a polar diagram for each force, two to a row, or three if there are more than four."""
        forces = self._forces()
        across = min(len(forces), 2 if len(forces) < 5 else 3)
        down = math.ceil(len(forces) / across)
        self.figure.set_size_inches(3.4 * across + 0.6, 3.2 * down + 0.9)
        for index, force in enumerate(forces, 1):
            self._polar(self.figure.add_subplot(down, across, index), force)
        lead = self.math_label(self.course.lead)
        note = f"Each point is the tip of the force, drawn from +. The figures are values of {lead}."
        self.figure.supxlabel(note, size=NOTE_SIZE, color=self.colours["grey"])

    def _forces(self) -> list[Quantity]:
        """The joints' forces and the shaking force, where they have values; only the link's, if one was asked for.

        It is a `ProblemError` if there are none, or too many for one plot.
        """
        columns = self.survey.columns
        forces = []
        for quantity in force_quantities(self.survey.linkage, columns.plan.inputs, bool(columns.motion.velocity)):
            is_wanted = self.link in (None, quantity.link, quantity.base)
            if is_wanted and quantity.kind in (Kind.FORCE, Kind.SHAKING) and np.isfinite(columns[quantity]).any():
                forces.append(quantity)
        if not forces:
            raise ProblemError("there are no forces to plot: give [loads] or [masses].")
        if len(forces) > MOST_POLARS:
            raise ProblemError("there are too many forces for one plot: choose a link with --link.")
        return forces

    def _polar(self, axes: Axes, force: Quantity) -> None:
        """Plot the path of a force's tip round a cross at the origin, with dots along it, some of them numbered."""
        survey = self.survey
        unit = self.cycle.problem.force_units.force
        tips = survey.columns[force] / unit.size
        dotted = np.linspace(0, len(survey.u) - 1, DOTS + 1).astype(int)[:-1]
        colour = self.colours[colour_of(force.link)]
        axes.plot(tips.real, tips.imag, color=colour, lw=1.4)
        axes.plot(tips.real[dotted], tips.imag[dotted], "o", color=colour, markersize=3)
        axes.plot(0, 0, "+", color=self.colours["ink"], markersize=9)
        least_gap = NUMBERS_APART * np.nanmax(np.abs(tips))
        numbered: list[complex] = []
        for row in dotted[::NUMBERED_EVERY]:
            tip = complex(tips[row])
            if np.isfinite(tip) and all(abs(tip - other) > least_gap for other in numbered):
                numbered.append(tip)
                (place,) = survey.where(float(survey.u[row])).values()  # The input's value at this sample.
                text = f"{place:.0f}" if self.course.lead.is_angle else number(place)
                axes.annotate(text, (tip.real, tip.imag), xytext=(4, 4), textcoords="offset points", size=NOTE_SIZE)
        axes.set_aspect("equal", "datalim")
        axes.set_title(f"{self.math_label(force)}, {unit.symbol}")

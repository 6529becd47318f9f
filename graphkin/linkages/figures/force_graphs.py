"""Forces over the cycle: the turning-moment diagram, and polar diagrams of the joints' forces."""

from __future__ import annotations

import math

import numpy as np
from matplotlib.ticker import MaxNLocator

from graphkin.errors import ProblemError
from graphkin.graphics.theme import colour_of
from graphkin.linkages.analysis.cycle.turning_moment import turning_moment
from graphkin.linkages.figures.graph import CycleGraph
from graphkin.linkages.model.bearings import force_quantities
from graphkin.linkages.model.quantities import Kind
from graphkin.text.numbers import number

MOST_POLARS = 9


class TurningMomentGraph(CycleGraph):
    def draw(self) -> None:
        moment = turning_moment(self.survey)
        if moment is None:
            raise ProblemError(
                "a turning-moment diagram needs loads, and an input that turns one way with a couple on it for"
                " the effort."
                " Plot any other effort by its name, as in --plot P4."
            )
        # What an engine delivers is its effort reversed.
        sign = (
            -1
            if moment.mean * self.course.velocities.get(self.course.lead.at_order(1), 1).real
            < -1e-6 * np.ptp(moment.values)
            else 1
        )
        units = self.cycle.problem.force_units
        name = self.math_label(moment.effort)
        values = sign * moment.values / units.couple.size
        mean = sign * moment.mean / units.couple.size
        mean = mean if abs(mean) > 1e-6 * np.abs(values).max() else 0.0
        self.figure.set_size_inches(7.4, 6.0)
        top, bottom = self.figure.subplots(2, 1, sharex=True, height_ratios=(3, 2))
        colour, grey = self.colours[colour_of(moment.effort.link)], self.colours["grey"]
        top.fill_between(moment.angles, values, mean, color=colour, alpha=0.15, linewidth=0)
        top.plot(moment.angles, values, color=colour, lw=1.6)
        top.axhline(mean, color=grey, lw=0.9, linestyle="--", label=f"mean, {number(mean)} {units.couple.symbol}")
        top.set_ylabel(f"{'Turning moment, −' if sign < 0 else 'Effort, '}{name}, {units.couple.symbol}")
        energy = (sign * moment.energy - (sign * moment.energy).min()) / units.energy.size
        bottom.plot(moment.angles, energy, color=self.colours["ink"], lw=1.3)
        bottom.axhline(
            energy.max(),
            color=grey,
            lw=0.9,
            linestyle=":",
            label=f"fluctuation of energy, {number(energy.max())} {units.energy.symbol}",
        )
        bottom.set(
            ylabel=f"Work above the mean, {units.energy.symbol}",
            xlabel=f"{self.math_label(self.course.lead)}, degrees",
            xlim=sorted(moment.angles[[0, -1]]),
        )
        bottom.xaxis.set_major_locator(MaxNLocator(steps=[1.5, 3, 4.5, 6, 9, 10]))
        for axes in (top, bottom):
            axes.legend(loc="lower right", bbox_to_anchor=(1, 0.97))


class PolarGraph(CycleGraph):
    """Each curve is the tip of a force drawn from the origin, with the input marked along it."""

    def draw(self) -> None:
        survey, columns = self.survey, self.survey.columns
        every = force_quantities(survey.linkage, columns.plan.inputs, bool(columns.motion.velocity))
        forces = [
            one for one in every if one.kind in (Kind.FORCE, Kind.SHAKING) and self.link in (None, one.link, one.base)
        ]
        forces = [one for one in forces if np.isfinite(columns[one]).any()]
        if not 0 < len(forces) <= MOST_POLARS:
            raise ProblemError(
                "there are too many forces for one plot: choose a link with --link."
                if forces
                else "there are no forces to plot: give [loads] or [masses]."
            )
        across = min(len(forces), 2 if len(forces) < 5 else 3)
        down = math.ceil(len(forces) / across)
        self.figure.set_size_inches(3.4 * across + 0.6, 3.2 * down + 0.9)
        unit = self.cycle.problem.force_units.force
        marks = np.linspace(0, len(survey.u) - 1, 13).astype(int)[:-1]
        for index, force in enumerate(forces, 1):
            axes, values = self.figure.add_subplot(down, across, index), columns[force] / unit.size
            colour = self.colours[colour_of(force.link)]
            axes.plot(values.real, values.imag, color=colour, lw=1.4)
            axes.plot(values.real[marks], values.imag[marks], "o", color=colour, markersize=3)
            axes.plot(0, 0, "+", color=self.colours["ink"], markersize=9)
            labelled: list[complex] = []
            for row in marks[::3]:
                if np.isfinite(values[row]) and all(
                    abs(values[row] - old) > 0.2 * np.nanmax(np.abs(values)) for old in labelled
                ):
                    labelled.append(complex(values[row]))
                    (place,) = survey.where(float(survey.u[row])).values()
                    axes.annotate(
                        f"{place:.0f}" if self.course.lead.is_angle else number(place),
                        (values[row].real, values[row].imag),
                        xytext=(4, 4),
                        textcoords="offset points",
                        size=9,
                    )
            axes.set_aspect("equal", "datalim")
            axes.set_title(f"{self.math_label(force)}, {unit.symbol}")
        self.figure.supxlabel(
            "Each point is the tip of the force, drawn from +. The figures are values of"
            f" {self.math_label(self.course.lead)}.",
            size=9,
            color=self.colours["grey"],
        )

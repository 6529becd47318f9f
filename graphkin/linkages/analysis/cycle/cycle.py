"""A linkage's motion at the samples that were asked for."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any, cast

import numpy as np

from graphkin.errors import ProblemError
from graphkin.geometry.plane import Floats, Vectors, as_vectors
from graphkin.linkages.analysis.circuits.circuit import Circuit
from graphkin.linkages.analysis.circuits.course import PathCourse
from graphkin.linkages.analysis.circuits.rolling import over
from graphkin.linkages.analysis.cycle.actuators import actuators_of, jacobian, tip_of
from graphkin.linkages.analysis.cycle.columns import Columns
from graphkin.linkages.analysis.cycle.summary import summary_of
from graphkin.linkages.analysis.cycle.survey import Survey
from graphkin.linkages.analysis.cycle.tracing import along_route, between, read_range, turns_on
from graphkin.linkages.analysis.position.placing import Placing
from graphkin.linkages.forms.path import read_route
from graphkin.linkages.model.quantities import Quantity
from graphkin.linkages.model.special_cases import SpecialCase
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.quantities.units import RPM

MOST_VALUES = 40_000_000
"""The most samples times links and points. With their rates, that many take up to about 2 GB."""
_PAIR = np.dtype((float, 2))
"""A complex number seen as its x and y."""


@dataclass(frozen=True, eq=False)
class Cycle:
    """A linkage's motion at the samples that were asked for: what a sweep's table, plots and summary are read from.

    The `circuit` is every position that the linkage can reach, and `u` has each sample's place on it, as the distance
    that the input has travelled. The samples are `ranged` if they cover only a range that was asked for. `columns` has
    the positions and rates at them. `case` is the special case that rounded dimensions are taken for, if any.

    >>> import graphkin as gk
    >>> cycle = gk.four_bar(150, 50, 140, 100, theta2=60).sweep(4)._swept.cycle
    >>> cycle.u.round().tolist(), cycle.column("theta2").round().tolist()
    ([0.0, 90.0, 180.0, 270.0], [60.0, 150.0, 240.0, 330.0])
    >>> cycle.summary["ranges"]["theta2"]
    {'full_turn': True}
    """

    problem: Statement
    case: SpecialCase | None
    circuit: Circuit
    u: Floats
    ranged: bool
    columns: Columns

    @cached_property
    def actuators(self) -> list[Quantity]:
        """The angles and travels that are taken to be driven, if there are several inputs or a point is driven.

        There are none if one angle or one travel is the input.
        """
        return [] if self.columns.sole_input_rate else actuators_of(self.problem, self.columns)

    @cached_property
    def survey(self) -> Survey:
        """The part of the motion that this sweep covers, sampled finely, so that the extremes found on it do not depend
        on how many samples were asked for.
        """
        is_part = self.ranged or isinstance(self.circuit.course, PathCourse)
        return Survey(self.circuit, (float(self.u.min()), float(self.u.max())) if is_part else None, self.actuators)

    @cached_property
    def summary(self) -> dict[str, Any]:
        """Ranges, extremes, dead centres, time ratios and least transmission angles, ready for JSON."""
        return summary_of(self.survey)

    @property
    def times(self) -> Floats | None:
        """The time of each sample in seconds, if a point follows a path at a steady speed; otherwise `None`."""
        course = self.circuit.course
        return self.u / course.route.speed if isinstance(course, PathCourse) else None

    @cached_property
    def _points(self) -> dict[str, Vectors]:
        """The points' places, velocities and accelerations at the samples, by their columns' names, such as `v_B`.

        These are the commonest columns, and looking them up here spares a short sweep the parsing of their names.
        """
        motion = self.columns.motion
        columns = {}
        for prefix, state in (("r_", motion.pose), ("v_", motion.velocity), ("a_", motion.acceleration)):
            if state:
                for name in self.problem.linkage.points:
                    columns[prefix + name] = state.points[name]
        return columns

    def column(self, name: str) -> Floats:
        """A new array of a quantity at every sample, by a name such as `omega4`, `v_B` or `v_B.x`.

        It is NaN where there is no value. A vector has a row of x and y for each sample. On a path, `t` is the time. A
        speed that is called N is in rpm.
        """
        if name == "t" and self.times is not None:
            return self.times
        if name in self._points:
            return _x_and_y(self._points[name], len(self.u))
        stem, axis = (name[:-2], name[-1]) if name.endswith((".x", ".y")) else (name, "")
        quantity = parse_quantity(stem, self.problem.linkage)
        values = self.columns[quantity] / RPM if quantity.in_rpm else self.columns[quantity]
        if np.iscomplexobj(values):
            values = _x_and_y(as_vectors(values), len(self.u))
            return values[:, "xy".index(axis)].copy() if axis else values
        if axis:
            raise ProblemError(f"{stem} is not a vector, so it has no {axis} part.")
        return values.copy()

    def jacobian(self) -> Floats:
        """With several inputs, the tip's velocity per unit rate of each actuator: shape (samples, 2, actuators)."""
        tip = tip_of(self.columns)
        if self.columns.sole_input_rate or not tip:
            raise ProblemError(
                "the Jacobian matrix is for several inputs and a point. With one input, ask for J_omega4."
            )
        return jacobian(self.columns, self.actuators, tip)


def _x_and_y(vectors: Vectors, count: int) -> Floats:
    """Copy vectors, held as complex numbers, into a new array of `count` rows of x and y. A constant one fills all."""
    column = np.empty(count, complex)
    column[:] = vectors
    return cast(Floats, column.view(_PAIR))


def follow_cycle(
    problem: Statement,
    placing: Placing,
    samples: int,
    ends: tuple[object, object],
    path: Mapping[str, object] | None,
    turns: object = None,
) -> Cycle:
    """Sweep a linkage from its `placing`, the given position, and solve it at so many `samples`.

    It goes through every position that it can reach, unless the user asks for the range between two `ends` of the
    input, for some `turns` of it, or for a point to follow a `path`. Those come as typed, `None` if not given. With no
    range and no turns, loads that take more than a turn to repeat set the number of turns.
    """
    if turns is not None and (path or ends != (None, None)):
        raise ProblemError("give either turns, or a range or a path.")
    if turns is None and ends == (None, None):
        turns = _turns_of_the_loads(problem, placing)
    if turns is not None:
        ends = turns_on(placing.course, turns)
    ranged = any(end is not None for end in ends)
    most = MOST_VALUES // (len(problem.linkage.links) + len(problem.linkage.points))
    if isinstance(samples, bool) or not isinstance(samples, int | np.integer) or not 2 <= samples <= most:
        raise ProblemError(f"samples must be a whole number from 2 to {most:,} for this linkage, not {samples!r}.")
    circuit = _circuit_to_sweep(problem, placing, ends if ranged else None, path)
    if ranged:
        u = between(circuit, read_range(circuit.course.lead, *ends, problem.units), int(samples), problem.units)
    elif isinstance(circuit.course, PathCourse):
        u = np.linspace(0, circuit.course.route.length, samples)
    else:
        u = circuit.spread(int(samples))
    if problem.givens != placing.problem.givens:  # There, a speed whose direction is in words has its sign.
        problem = replace(problem, givens=placing.problem.givens)
    return Cycle(problem, placing.case, circuit, u, ranged, Columns(circuit, u))


def _turns_of_the_loads(problem: Statement, placing: Placing) -> float | None:
    """How many turns of the crank the loads take to repeat, as a four-stroke engine's take two.

    It is `None` if one turn will do, or if the input cannot turn right round.
    """
    loading = problem.linkage.loading
    if not loading:
        return None
    longest = max((load.period or 0 for load in loading.loads), default=0)
    return longest / 360 if longest > 360 and not placing.circuit.limits else None


def _circuit_to_sweep(
    problem: Statement, placing: Placing, ends: tuple[object, object] | None, path: Mapping[str, object] | None
) -> Circuit:
    """The motion that a sweep takes its samples from: along the `path` asked for, or the file's own path, or else the
    linkage's own from its `placing`. Wheels that roll are followed as far as the `ends` of a range need.
    """
    if path is not None:
        return along_route(placing, read_route(path, problem, Path()))
    if "path" in problem.tables:
        return along_route(placing, read_route(problem.tables["path"], problem, problem.folder))
    if ends and problem.linkage.rollings:
        low, high = sorted(read_range(placing.course.lead, *ends, problem.units))
        return over(placing.course, placing.choice.pose, low, high)
    return placing.circuit

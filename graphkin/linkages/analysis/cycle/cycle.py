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
"""The most samples times links and points."""
_PAIR = np.dtype((float, 2))


@dataclass(frozen=True, eq=False)
class Cycle:
    """`u` are the samples' places on the circuit. They are `ranged` if they cover only a range that was asked for."""

    problem: Statement
    case: SpecialCase | None
    circuit: Circuit
    u: Floats
    ranged: bool
    columns: Columns

    @cached_property
    def actuators(self) -> list[Quantity]:
        """With several inputs, the angles and travels that are taken to be driven."""
        return [] if self.columns.input else actuators_of(self.problem, self.columns)

    @cached_property
    def survey(self) -> Survey:
        """The same stretch of the circuit, at fine samples of its own."""
        is_part = self.ranged or isinstance(self.circuit.course, PathCourse)
        return Survey(self.circuit, (float(self.u.min()), float(self.u.max())) if is_part else None, self.actuators)

    @cached_property
    def summary(self) -> dict[str, Any]:
        """Ranges, extremes, dead centres, time ratios and least transmission angles, ready for JSON."""
        return summary_of(self.survey)

    @property
    def times(self) -> Floats | None:
        """On a path, the time of each sample."""
        course = self.circuit.course
        return self.u / course.route.speed if isinstance(course, PathCourse) else None

    @cached_property
    def _points(self) -> dict[str, dict[str, Vectors]]:
        """The named points' places and rates, by how their names begin."""
        motion, names = self.columns.motion, self.problem.linkage.points
        states = {"r_": motion.pose, "v_": motion.velocity, "a_": motion.acceleration}
        return {start: {name: state.points[name] for name in names} for start, state in states.items() if state}

    def column(self, name: str) -> Floats:
        """A new array of a named quantity, NaN where it has no value. A vector's last axis is x and y."""
        if name == "t" and self.times is not None:
            return self.times
        if (plain := self._points.get(name[:2], {}).get(name[2:])) is not None:  # The commonest need no reading.
            return _x_and_y(plain, len(self.u))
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
        if self.columns.input or not tip:
            raise ProblemError(
                "the Jacobian matrix is for several inputs and a point. With one input, ask for J_omega4."
            )
        return jacobian(self.columns, self.actuators, tip)


def _x_and_y(vectors: Vectors, count: int) -> Floats:
    """A new array with a row for each sample."""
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
    """The motion from a placing: round its whole circuit, over a range's `ends` or some `turns`, or along a `path`."""
    if turns is not None and (path or ends != (None, None)):
        raise ProblemError("give either turns, or a range or a path.")
    longest = max(
        (load.period or 0 for load in (problem.linkage.loading.loads if problem.linkage.loading else ())), default=0
    )
    if longest > 360 and turns is None and ends == (None, None) and not placing.circuit.limits:
        turns = longest / 360  # A four-stroke engine's loads repeat only after two turns.
    ends = ends if turns is None else turns_on(placing.course, turns)
    linkage, ranged = problem.linkage, any(end is not None for end in ends)
    most = MOST_VALUES // (len(linkage.links) + len(linkage.points))
    if isinstance(samples, bool) or not isinstance(samples, int | np.integer) or not 2 <= samples <= most:
        raise ProblemError(f"samples must be a whole number from 2 to {most:,} for this linkage, not {samples!r}.")
    if path is not None:
        circuit = along_route(placing, read_route(path, problem, Path()))
    elif "path" in problem.tables:
        circuit = along_route(placing, read_route(problem.tables["path"], problem, problem.folder))
    elif ranged and linkage.rollings:
        circuit = over(
            placing.course, placing.choice.pose, *sorted(read_range(placing.course.lead, *ends, problem.units))
        )
    else:
        circuit = placing.circuit
    if ranged:
        u = between(circuit, read_range(circuit.course.lead, *ends, problem.units), int(samples), problem.units)
    elif isinstance(circuit.course, PathCourse):
        u = np.linspace(0, circuit.course.route.length, samples)
    else:
        u = circuit.spread(int(samples))
    if problem.givens != placing.problem.givens:
        problem = replace(problem, givens=placing.problem.givens)
    return Cycle(problem, placing.case, circuit, u, ranged, Columns(circuit, u))

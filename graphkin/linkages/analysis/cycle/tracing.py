"""Circuits along a path and in other assemblies, and the samples of a range."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

import numpy as np

from graphkin.errors import AssemblyError, ProblemError
from graphkin.geometry.plane import Floats
from graphkin.linkages.analysis.circuits.circuit import Circuit
from graphkin.linkages.analysis.circuits.course import Course, PathCourse
from graphkin.linkages.analysis.circuits.moving import trace
from graphkin.linkages.analysis.circuits.rolling import MOST_TURNS_TO_ASK
from graphkin.linkages.analysis.position.choice import departure
from graphkin.linkages.analysis.position.failure import cannot_close, interval, stated
from graphkin.linkages.analysis.position.inputs import freedoms
from graphkin.linkages.analysis.position.placing import Placing
from graphkin.linkages.analytic.formulas import Formulas
from graphkin.linkages.analytic.reach import closing_ranges
from graphkin.linkages.model.naming import name_of
from graphkin.linkages.model.quantities import POINT, TURN, Kind, Quantity
from graphkin.linkages.model.route import Route
from graphkin.linkages.plan.firmness import drivable
from graphkin.linkages.plan.planner import make_plan
from graphkin.quantities.units import read_angular, read_linear, shown
from graphkin.text.numbers import dimension, number

MOST_CIRCUITS = 8


def along_route(placing: Placing, route: Route) -> Circuit:
    """The motion as a point follows a path, in the assembly that the file describes."""
    placing = placing.exact or placing
    problem, givens, described = placing.problem, placing.givens, placing.choice.pose
    point = Quantity(Kind.R, point=route.point)
    held = {q: value for q, value in givens.items() if q != point} if point in givens else {}
    if freedoms(givens) != freedoms(held) + 2:
        advice = f"Give {point} in [given], with the other inputs, which then stand still."
        reason = advice if freedoms(givens) > 2 else "This one has 1, so its points have paths of their own."
        raise ProblemError(f"a point on a path takes up 2 degrees of freedom. {reason}")
    if problem.linkage.rollings:
        raise ProblemError("a linkage with contacts that roll cannot follow a path. Give its inputs' rates instead.")
    plan = make_plan(placing.plan.linkage, [point, *held])
    model = Formulas(plan, {point: described.points[route.point], **held}).follow(described) or described
    formulas = Formulas(plan, {point: complex(route.at(0.0, 0)), **held})
    pose = formulas.cheapest(lambda pose: departure(formulas, pose, model))
    if pose is None:
        raise AssemblyError(f"the path starts out of reach: {cannot_close(formulas, problem.units)}")
    circuit = trace(PathCourse(plan, formulas.drive, {}, {}, route), pose)
    reached = circuit.stretch()[1] if circuit.ways[0] > 0 else 0.0
    if reached < route.length * (1 - 1e-9):
        raise AssemblyError(
            f"{route.point} cannot follow the whole path: it comes to the edge of its reach at"
            f" {stated(point, complex(route.at(reached, 0)), problem.units)}, after {number(reached, 4)} of"
            f" {number(route.length, 4)} {problem.units}."
        )
    return circuit


def read_range(lead: Quantity, start: object, stop: object, units: str) -> tuple[float, float]:
    """The two values of the input between which a sweep is asked to go."""
    if start is None or stop is None:
        raise ProblemError("a range needs both of its ends: --from and --to, or start and stop.")
    first, last = (
        read_angular(raw, 0, name) if lead.family == TURN else read_linear(raw, 0, units, name)
        for raw, name in ((start, "--from"), (stop, "--to"))
    )
    return first, last


def turns_on(course: Course, turns: object) -> tuple[float, float]:
    """The range of some turns of the input from the given position, the way that it is given to turn."""
    if isinstance(turns, bool) or not isinstance(turns, int | float) or not 0 < turns <= MOST_TURNS_TO_ASK:
        raise ProblemError(f"turns must be a number above 0, up to {MOST_TURNS_TO_ASK}, not {shown(turns)}.")
    if course.lead.family != TURN:
        raise ProblemError(f"turns are for an input that turns, and {course.lead} does not. Use --from and --to.")
    backwards = course.velocities.get(course.lead.at_order(1), 0).real < 0
    return course.start, course.start + (-360 if backwards else 360) * turns


def between(circuit: Circuit, ends: tuple[float, float], count: int, units: str) -> Floats:
    """Samples from one value of the input to another, both included, without passing a limit."""
    lead = circuit.course.lead
    if span := circuit.between(*ends):
        return np.linspace(*span, count)
    low, high = circuit.reach()
    name = f"the travel of {lead.point}" if lead.family == POINT else name_of(lead, circuit.course.plan.linkage)
    raise AssemblyError(
        f"{name} cannot go from {dimension(ends[0], 8)} to {dimension(ends[1], 8)}. In this assembly it can go"
        f" {interval(lead, low, high, units)}.",
        {str(lead): [(low, high)]},
    )


def all_circuits(own: Circuit) -> Iterator[Circuit]:
    """This circuit, and the others in which the same links could be put together."""
    course, found = own.course, [own]
    yield own
    if course.plan.rollings:  # Its wheels could be put together at any other phases.
        return
    ranges = (
        closing_ranges(course.plan, course.givens, course.lead)
        if len(course.givens) == 1 and course.lead.family != POINT
        else []
    )
    trials = [
        low + (high - low) * share for low, high in ranges if np.isfinite(high - low) for share in (0.47, 0.13, 0.81)
    ]
    for t in (course.start, *trials):
        formulas = Formulas(course.plan, course.position(t))
        for pose in islice(formulas.assemblies(), 64):
            # From a dead centre the motion could set out along more than one circuit.
            if len(drivable(course.plan, pose, 1e-4)) < len(course.plan.stages):
                continue
            visits = (circuit.poses(np.array([u])).one() for circuit in found for u in circuit.passes(t))
            if any(formulas.distance(pose, visit) < 1e-4 for visit in visits):
                continue
            if len(found) == MOST_CIRCUITS:
                return
            try:
                found.append(trace(Course(course.plan, formulas.drive, course.velocities, course.accelerations), pose))
            except AssemblyError:  # An assembly that locks has no circuit to show.
                continue
            yield found[-1]

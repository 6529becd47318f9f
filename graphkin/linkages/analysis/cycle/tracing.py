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
from graphkin.linkages.model.statement import Drive
from graphkin.linkages.plan.firmness import drivable
from graphkin.linkages.plan.planner import make_plan
from graphkin.quantities.numerals import shown
from graphkin.quantities.units import read_angular, read_linear
from graphkin.text.numbers import dimension, number

MOST_CIRCUITS = 8
"""No more of a linkage's circuits than this are shown, since a plot of more cannot be read."""
MOST_ASSEMBLIES = 64
"""At each value of the input, only this many assemblies are tried as the start of another circuit."""
TRIAL_SHARES = (0.47, 0.13, 0.81)
"""Where other circuits are sought in each range of the input. They are odd shares, to miss special positions."""
LEAST_FIRMNESS = 1e-4
"""An assembly that is less firm than this is at a dead centre, from which more than one circuit could set out."""
SAME_POSE = 1e-4
"""Two poses that are this near, in radians and linkage sizes, are one assembly."""
WHOLE_PATH = 1 - 1e-9
"""A point that gets this share of the way along its path has got to the end, but for rounding."""


def along_route(placing: Placing, route: Route) -> Circuit:
    """The motion as a point follows a path, in the assembly that the file describes.

    It is an error if the point comes to the edge of its reach before the end.
    """
    placing = placing.exact_case or placing
    units = placing.problem.units
    point = Quantity(Kind.R, point=route.point)
    held = _held_still(placing, point)
    plan = make_plan(placing.plan.linkage, [point, *held])
    described = placing.choice.pose
    # The file's own pose, built again with the point as its input, so that its dyads' sides can be compared.
    model = Formulas(plan, {point: described.points[route.point], **held}).follow(described) or described
    formulas = Formulas(plan, {point: complex(route.at(0.0, 0)), **held})
    pose = formulas.cheapest(lambda pose: departure(formulas, pose, model))
    if pose is None:
        raise AssemblyError(f"the path starts out of reach: {cannot_close(formulas, units)}")
    circuit = trace(PathCourse(plan, formulas.drive, {}, {}, route), pose)
    # The distance to the first limit or end ahead; 0 if the point can only set out backwards.
    reached = circuit.stretch()[1] if circuit.ways[0] > 0 else 0.0
    if reached < route.length * WHOLE_PATH:
        raise AssemblyError(
            f"{route.point} cannot follow the whole path: it comes to the edge of its reach at"
            f" {stated(point, complex(route.at(reached, 0)), units)}, after {number(reached, 4)} of"
            f" {number(route.length, 4)} {units}."
        )
    return circuit


def _held_still(placing: Placing, point: Quantity) -> Drive:
    """The other inputs, which keep their given values while a point follows a path.

    The point must take up just the two degrees of freedom that they leave, and nothing may roll; or it is an error.
    """
    givens = placing.givens
    held = {given: value for given, value in givens.items() if given != point} if point in givens else {}
    if freedoms(givens) != freedoms(held) + 2:
        advice = f"Give {point} in [given], with the other inputs, which then stand still."
        reason = advice if freedoms(givens) > 2 else "This one has 1, so its points have paths of their own."
        raise ProblemError(f"a point on a path takes up 2 degrees of freedom. {reason}")
    if placing.problem.linkage.rollings:
        raise ProblemError("a linkage with contacts that roll cannot follow a path. Give its inputs' rates instead.")
    return held


def read_range(lead: Quantity, start: object, stop: object, units: str) -> tuple[float, float]:
    """Read the two ends of a sweep as the user typed them, for the input `lead` by which the sweep is measured: in
    degrees, or in the length `units`. It is an error if either is missing.
    """
    if start is None or stop is None:
        raise ProblemError("a range needs both of its ends: --from and --to, or start and stop.")
    if lead.family == TURN:
        return read_angular(start, 0, "--from"), read_angular(stop, 0, "--to")  # Order 0: a position, not a rate.
    return read_linear(start, 0, units, "--from"), read_linear(stop, 0, units, "--to")


def turns_on(course: Course, turns: object) -> tuple[float, float]:
    """The input's first and last angle, in degrees, for a sweep of so many `turns` (as the user typed it) from the
    given position, the way that its given velocity goes.
    """
    if isinstance(turns, bool) or not isinstance(turns, int | float) or not 0 < turns <= MOST_TURNS_TO_ASK:
        raise ProblemError(f"turns must be a number above 0, up to {MOST_TURNS_TO_ASK}, not {shown(turns)}.")
    if course.lead.family != TURN:
        raise ProblemError(f"turns are for an input that turns, and {course.lead} does not. Use --from and --to.")
    backwards = course.velocities.get(course.lead.at_order(1), 0).real < 0
    return course.start, course.start + (-360 if backwards else 360) * turns


def between(circuit: Circuit, ends: tuple[float, float], count: int, units: str) -> Floats:
    """The distances u along a circuit of `count` even samples from one value of the input to another, both included.

    If a limit is in the way, the error says how far the input can go.
    """
    lead = circuit.course.lead
    span = circuit.between(*ends)
    if span:
        return np.linspace(*span, count)
    low, high = circuit.reach()
    name = f"the travel of {lead.point}" if lead.family == POINT else name_of(lead, circuit.course.plan.linkage)
    raise AssemblyError(
        f"{name} cannot go from {dimension(ends[0], 8)} to {dimension(ends[1], 8)}. In this assembly it can go"
        f" {interval(lead, low, high, units)}.",
        {str(lead): [(low, high)]},
    )


def all_circuits(own: Circuit) -> Iterator[Circuit]:
    """A linkage's own circuit, and then the others that the same links would have if put together another way.

    The linkage is assembled in every way at a few values of its input, and each pose that is on no circuit so far
    starts a new one. Poses at dead centres are passed over, and there are at most `MOST_CIRCUITS`. A linkage that rolls
    gives only its own.
    """
    course = own.course
    found = [own]
    yield own
    if course.plan.rollings:  # Its wheels could be put together at any other phases.
        return
    for t in _trial_inputs(course):
        formulas = Formulas(course.plan, course.position(t))
        for pose in islice(formulas.assemblies(), MOST_ASSEMBLIES):
            if len(drivable(course.plan, pose, LEAST_FIRMNESS)) < len(course.plan.stages):
                continue
            visits = (circuit.poses(np.array([u])).one() for circuit in found for u in circuit.passes(t))
            if any(formulas.distance(pose, visit) < SAME_POSE for visit in visits):
                continue
            if len(found) == MOST_CIRCUITS:
                return
            try:
                found.append(trace(Course(course.plan, formulas.drive, course.velocities, course.accelerations), pose))
            except AssemblyError:  # An assembly that locks has no circuit to show.
                continue
            yield found[-1]


def _trial_inputs(course: Course) -> list[float]:
    """The values of the input at which to look for other circuits: the given one and, for a lone angle or travel, a few
    in each range over which the linkage closes.
    """
    trials = [course.start]
    if len(course.givens) == 1 and course.lead.family != POINT:
        for low, high in closing_ranges(course.plan, course.givens, course.lead):
            if np.isfinite(high - low):
                trials += [low + (high - low) * share for share in TRIAL_SHARES]
    return trials

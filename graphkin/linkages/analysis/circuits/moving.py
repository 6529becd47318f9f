"""Tracing a circuit, and moving a drawn linkage along its own to the position that is given."""

from __future__ import annotations

import numpy as np

from graphkin.errors import AssemblyError
from graphkin.linkages.analysis.circuits.circuit import Circuit
from graphkin.linkages.analysis.circuits.continuation import TracedCircuit
from graphkin.linkages.analysis.circuits.course import DEGREES, Course
from graphkin.linkages.analysis.circuits.dyadic import DyadicCircuit
from graphkin.linkages.analysis.circuits.rolling import trace_rolling
from graphkin.linkages.analytic.formulas import Formulas
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.quantities import POINT, TURN
from graphkin.linkages.model.statement import Drive
from graphkin.linkages.plan.plans import Plan

UNCHANGED = 1e-9
"""In radians or linkage sizes. An input that changes by less than this is where it was, but for rounding."""


def trace(course: Course, pose: Pose) -> Circuit:
    """Find the circuit through a pose: every position that the linkage can move to as its inputs follow a course.

    A chain of dyads is followed by formula. One that rolls, or whose loops must be solved together by trials, is
    followed in small steps.
    """
    if course.plan.rollings:
        return trace_rolling(course, pose)
    return TracedCircuit(course, pose) if course.plan.needs_trials else DyadicCircuit(course, pose)


def moved(plan: Plan, start: Drive, pose: Pose, goal: Drive) -> Pose | None:
    """The pose that a linkage gets to as its inputs go from the values `start` to the values `goal`, all in step,
    without being taken apart; `None` if it never gets there.

    Each input's change is taken as its velocity, so that they all arrive together.
    """
    changes = {quantity: goal[quantity] - value for quantity, value in start.items()}
    for quantity in start:
        if quantity.family == TURN:  # An angle drawn at 350° is drawn at −10° too. It sets out from the nearer.
            changes[quantity] = min(changes[quantity], changes[quantity] + 360, key=abs)
    sizes = {quantity: DEGREES if quantity.family == TURN else plan.linkage.size for quantity in start}
    changes = {quantity: change for quantity, change in changes.items() if abs(change) > UNCHANGED * sizes[quantity]}
    if not changes:
        return pose
    rates = {
        given.at_order(1): change / DEGREES if given.family == TURN else change for given, change in changes.items()
    }
    course = Course(plan, start, rates, {}, both_ways=True)
    try:
        circuit = trace(course, pose)
    except AssemblyError:
        return None
    change = changes[course.lead]  # The lead is the input by which the circuit is measured.
    u = _reaching(circuit, course.start + (abs(change) if course.lead.family == POINT else change.real))
    if u is None:
        return None
    return Formulas(plan, goal).follow(circuit.poses(np.array([u])).one())


def _reaching(circuit: Circuit, t: float) -> float | None:
    """The distance u along a circuit at which the input first has the value t; `None` if it never has.

    It goes straight there from the given position if it can, and else on round the circuit, through its limits.
    """
    ranged = circuit.between(t, t)
    if ranged is not None:
        return ranged[0]
    return min(circuit.passes(t), key=lambda u: (u - circuit.home) % circuit.length, default=None)

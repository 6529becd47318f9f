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


def trace(course: Course, pose: Pose) -> Circuit:
    """The circuit through a pose."""
    if course.plan.rollings:
        return trace_rolling(course, pose)
    return TracedCircuit(course, pose) if course.plan.needs_trials else DyadicCircuit(course, pose)


def moved(plan: Plan, start: Drive, pose: Pose, goal: Drive) -> Pose | None:
    """Where a pose gets to as its inputs go from `start` to `goal`, all in step; `None` if it never gets there."""
    changes = {quantity: goal[quantity] - value for quantity, value in start.items()}
    for quantity in (quantity for quantity in start if quantity.family == TURN):
        # An angle drawn at 350° is drawn at −10° too. It sets out from whichever is nearer.
        changes[quantity] = min(changes[quantity], changes[quantity] + 360, key=abs)
    sizes = {quantity: DEGREES if quantity.family == TURN else plan.linkage.size for quantity in start}
    changes = {quantity: change for quantity, change in changes.items() if abs(change) > 1e-9 * sizes[quantity]}
    if not changes:
        return pose
    rates = {q.at_order(1): change / DEGREES if q.family == TURN else change for q, change in changes.items()}
    course = Course(plan, start, rates, {}, both_ways=True)
    try:
        circuit = trace(course, pose)
    except AssemblyError:
        return None
    change = changes[course.lead]
    u = _reaching(circuit, course.start + (abs(change) if course.lead.family == POINT else change.real))
    if u is None:
        return None
    return Formulas(plan, goal).follow(circuit.poses(np.array([u])).one())


def _reaching(circuit: Circuit, t: float) -> float | None:
    """Where the input first has a value: by going straight there if it can, and else round the circuit."""
    ranged = circuit.between(t, t)
    if ranged is not None:
        return ranged[0]
    return min(circuit.passes(t), key=lambda u: (u - circuit.home) % circuit.length, default=None)

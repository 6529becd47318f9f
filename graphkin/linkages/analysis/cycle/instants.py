"""One sample of a circuit, as a position of its own."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from graphkin.linkages.analysis.circuits.circuit import Circuit
from graphkin.linkages.analysis.position.analysis import Analysis, analyse
from graphkin.linkages.analysis.position.choice import Choice
from graphkin.linkages.analysis.position.placing import Placing
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.statement import Given, Statement, drive

PAST_A_CORNER = 1e-6
"""In linkage sizes. A path has no direction at a corner, so the rates there are taken this far along the next side."""


def analysis_at(problem: Statement, circuit: Circuit, u: float, pose: Pose, follows_motion: bool = False) -> Analysis:
    """Analyse one sample of a sweep as a problem of its own, so that its polygons and centres can be drawn.

    The sample is at a distance u along the circuit, and its `pose` is taken as it stands. With `follows_motion`, the
    given velocities are reversed wherever the input is on its way back from a limit.
    """
    course = circuit.course
    givens = _givens_at(problem, circuit, u, follows_motion)
    instant = replace(problem, linkage=course.plan.linkage, givens=givens, find=())
    positions = drive(instant, 0)
    # The pose is the only assembly listed, with no reason given, and the list is not said to be complete.
    placing = Placing(instant, course.plan_for(tuple(positions)), positions, Choice(pose, "", [pose], False))
    return analyse(placing, posed=True, planner=course.plan_for)


def _givens_at(problem: Statement, circuit: Circuit, u: float, follows_motion: bool) -> tuple[Given, ...]:
    """The inputs' values and rates at a distance u along a circuit, as a problem would give them.

    With `follows_motion`, the velocities are reversed if the input is on its way back there.
    """
    course = circuit.course
    here = np.array([u])
    t = float(circuit.t(here)[0])
    velocities, accelerations = course.rates(t)
    if any(np.isnan(value) for value in velocities.values()):  # At a corner of a path, which has no direction.
        velocities, accelerations = course.rates(t + PAST_A_CORNER * course.scale)
    way = float(circuit.ways[circuit.run_at(circuit.wrapped(here))]) if follows_motion else 1.0
    values = {**course.position(t), **{rate: way * value for rate, value in velocities.items()}}
    if drive(problem, 2) or any(accelerations.values()):  # Order 2: the problem gives accelerations.
        values |= accelerations
    in_rpm = {given.quantity for given in problem.givens if given.in_rpm}
    return tuple(Given(quantity, np.asarray(value).item(), quantity in in_rpm) for quantity, value in values.items())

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


def analysis_at(problem: Statement, circuit: Circuit, u: float, pose: Pose, follows_motion: bool = False) -> Analysis:
    """One sample of a circuit as a position of its own. With `follows_motion`, rates reverse when the input does."""
    course, here = circuit.course, np.array([u])
    t = float(circuit.t(here)[0])
    velocities, accelerations = course.rates(t)
    if any(np.isnan(value) for value in velocities.values()):  # At a path's corner, take the next side.
        velocities, accelerations = course.rates(t + 1e-6 * course.scale)
    way = float(circuit.ways[circuit.run_at(circuit.wrapped(here))]) if follows_motion else 1.0
    values = {**course.position(t), **{q: way * v for q, v in velocities.items()}}
    values |= accelerations if drive(problem, 2) or any(accelerations.values()) else {}
    rpm = {given.quantity for given in problem.givens if given.in_rpm}
    givens = tuple(Given(q, np.asarray(value).item(), q in rpm) for q, value in values.items())
    instant = replace(problem, linkage=course.plan.linkage, givens=givens, find=())
    places = drive(instant, 0)
    placing = Placing(instant, course.plan_for(tuple(places)), places, Choice(pose, "", [pose], False))
    return analyse(placing, posed=True, planner=course.plan_for)

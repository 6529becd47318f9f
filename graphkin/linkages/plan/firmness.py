"""How far a stage is from a dead centre, once the position is known."""

from typing import cast, overload

import numpy as np

from graphkin.geometry.plane import Reals, Vectors, cross, magnitude
from graphkin.linkages.model.legs import Legs
from graphkin.linkages.model.levels import axis_of
from graphkin.linkages.model.poses import AnyPose, Freedom, Pose, Poses, Unknown
from graphkin.linkages.model.tolerances import JUST_SHORT
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Stage

DEAD = 2e-6
"""Below this firmness a stage is at its dead centre, and has no rates."""


@overload
def firmness(plan: Plan, stage: Stage, pose: Pose) -> float: ...
@overload
def firmness(plan: Plan, stage: Stage, pose: Poses) -> Reals: ...
def firmness(plan: Plan, stage: Stage, pose: AnyPose) -> Reals:
    """From 0, at a dead centre, to 1. For a dyad, the sine of the angle at which its lines cross."""
    if not stage.loops:
        return 1.0
    columns = []
    for unknown in stage.unknowns:
        column = [_per_unit_rate(plan, stage, unknown, path, pose) for path in stage.loops]
        per_size = plan.linkage.size if unknown.kind is Freedom.TURN else 1.0
        column += [plan.levers(rolling).get(unknown, 0.0) / per_size for rolling in stage.rollings]
        to_unit = _inverse(sum(magnitude(entry) ** 2 for entry in column) ** 0.5)
        columns.append([entry * to_unit for entry in column])
    if not stage.needs_trials:
        return magnitude(cross(columns[0][0], columns[1][0]) if len(columns) == 2 else columns[0][0])
    entries = np.broadcast_arrays(*(entry for column in columns for entry in column))
    matrix = np.stack(entries, -1).reshape(*entries[0].shape, len(columns), -1)
    least = np.linalg.svd(np.concatenate([matrix.real, matrix.imag], -1), compute_uv=False)[..., -1]
    # A group's double root is found to only half the usual digits.
    return np.where(least < 10 * DEAD, 0.0, least)[()]


def _inverse(length: Reals) -> Reals:
    """One over a length, or nothing for a length that is lost in rounding."""
    return np.where(length > JUST_SHORT, 1 / np.maximum(length, JUST_SHORT), 0.0)[()]


def _per_unit_rate(plan: Plan, stage: Stage, unknown: Unknown, path: Legs, pose: AnyPose) -> Vectors:
    """What a unit rate of an unknown adds to a loop, with lengths in linkage sizes."""
    linkage, total = plan.linkage, cast(Vectors, 0j)
    for leg in path:
        if plan.owner(leg, stage.unknowns) == unknown:
            if unknown.kind is Freedom.TRAVEL:
                total = total + leg.sign * axis_of(pose.turn, leg.link)
            else:
                total = total + 1j * linkage.graph.span(pose, leg) / linkage.size
    return total


def weakest_dyad(plan: Plan, stage: Stage, pose: Pose) -> float:
    """The least firmness among the dyads that a stage's trial opens, or 1. Trials fix nothing through a dead one."""
    return float(min((firmness(plan, dyad, pose) for dyad in stage.inner_dyads), default=1.0))


def opens_by_trial(plan: Plan, group: Stage, pose: Pose) -> bool:
    """Whether two trials can close a group's polygon at this position."""
    return group.constructible and weakest_dyad(plan, group, pose) > 100 * DEAD


def drivable(plan: Plan, pose: Pose, least: float = DEAD) -> tuple[Stage, ...]:
    """The stages before the first that is at a dead centre."""
    dead = (index for index, stage in enumerate(plan.stages) if firmness(plan, stage, pose) < least)
    return plan.stages[: next(dead, None)]

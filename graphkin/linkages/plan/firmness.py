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
"""Below this firmness a stage is at its dead centre, and has no rates.

Loci that overlap by `TOUCHING` cross at about its square root, so no smaller firmness can be told from zero.
"""
GROUP_DEAD = 10 * DEAD
"""Below this a group's firmness is taken for zero, since its position at a dead centre is found less exactly."""
FIRM_FOR_TRIALS = 100 * DEAD
"""A trial polygon is drawn only through dyads that are firmer than this, since weak ones magnify its errors."""


@overload
def firmness(plan: Plan, stage: Stage, pose: Pose) -> float: ...
@overload
def firmness(plan: Plan, stage: Stage, pose: Poses) -> Reals: ...
def firmness(plan: Plan, stage: Stage, pose: AnyPose) -> Reals:
    """How far a stage is from a dead centre in a pose, or in each of many: from 0, at a dead centre, to 1.

    Each unknown rate adds a side of known direction to the velocity polygon, and the rates are found only if those
    directions differ. For a dyad, the firmness is the sine of the angle between its two. For a group of loops, it is
    the least singular value of the Jacobian, which has a column of unit length for each unknown. A loop with one
    unknown gives 1, or 0 if that unknown has no effect. Wheels that only roll have no loop, and give 1.
    """
    if not stage.loops:
        return 1.0
    columns = [_unit_column(plan, stage, unknown, pose) for unknown in stage.unknowns]
    if not stage.needs_trials:
        directions = [column[0] for column in columns]
        return magnitude(cross(directions[0], directions[1]) if len(directions) == 2 else directions[0])
    entries = np.broadcast_arrays(*(entry for column in columns for entry in column))
    matrix = np.stack(entries, -1).reshape(*entries[0].shape, len(columns), -1)
    least = np.linalg.svd(np.concatenate([matrix.real, matrix.imag], -1), compute_uv=False)[..., -1]
    return np.where(least < GROUP_DEAD, 0.0, least)[()]


def _unit_column(plan: Plan, stage: Stage, unknown: Unknown, pose: AnyPose) -> list[Vectors]:
    """An unknown's column of a stage's Jacobian, scaled to unit length; or zeros, if the unknown has no effect.

    It holds what a unit rate of the unknown adds to each loop, and then to each equation of rolling.
    """
    column = [_per_unit_rate(plan, stage, unknown, path, pose) for path in stage.loops]
    per_size = plan.linkage.size if unknown.kind is Freedom.TURN else 1.0
    column += [plan.levers(rolling).get(unknown, 0.0) / per_size for rolling in stage.rollings]
    to_unit = _inverse(sum(magnitude(entry) ** 2 for entry in column) ** 0.5)
    return [entry * to_unit for entry in column]


def _inverse(length: Reals) -> Reals:
    """One over a length in linkage sizes, or 0 for a length so short that it is only rounding."""
    return np.where(length > JUST_SHORT, 1 / np.maximum(length, JUST_SHORT), 0.0)[()]


def _per_unit_rate(plan: Plan, stage: Stage, unknown: Unknown, path: Legs, pose: AnyPose) -> Vectors:
    """The velocity that a unit rate of one of a stage's unknowns adds round the loop `path`.

    A slide adds a unit vector along its guide. A link that turns adds the vector across it, turned through 90° and
    measured in linkage sizes, so that the two kinds compare.
    """
    linkage = plan.linkage
    total = cast(Vectors, 0j)
    for leg in path:
        if plan.owner(leg, stage.unknowns) == unknown:
            if unknown.kind is Freedom.TRAVEL:
                total = total + leg.sign * axis_of(pose.turn, leg.link)
            else:
                total = total + 1j * linkage.graph.span(pose, leg) / linkage.size
    return total


def weakest_dyad(plan: Plan, stage: Stage, pose: Pose) -> float:
    """How near to a dead centre the worst of the dyads inside a group is: its firmness, from 0 (dead) to 1.

    Each trial of the group is drawn through those dyads, so a dead one spoils it. A stage that has none gives 1.
    """
    return float(min((firmness(plan, dyad, pose) for dyad in stage.inner_dyads), default=1.0))


def opens_by_trial(plan: Plan, group: Stage, pose: Pose) -> bool:
    """Whether a group's velocity or acceleration polygon can be drawn by trial in this pose.

    One trial rate must be enough to open it into dyads, and none of those may be close to a dead centre.
    """
    return group.constructible and weakest_dyad(plan, group, pose) > FIRM_FOR_TRIALS


def drivable(plan: Plan, pose: Pose, least: float = DEAD) -> tuple[Stage, ...]:
    """The stages whose rates can be found in a pose: all those before the first that is at a dead centre.

    A stage counts as dead if its firmness, which runs from 0 to 1, is below `least`.
    """
    for index, stage in enumerate(plan.stages):
        if firmness(plan, stage, pose) < least:
            return plan.stages[:index]
    return plan.stages

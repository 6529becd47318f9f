"""Which assembly to solve: the one asked for, the one drawn, the nearest, or the natural one."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, islice
from typing import NamedTuple

from graphkin.errors import AssemblyError, DisagreementError, ProblemError
from graphkin.linkages.analysis.position.failure import cannot_close
from graphkin.linkages.analysis.position.inputs import freedoms, miscount
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.poses import Freedom, Pose
from graphkin.linkages.model.stated_angles import holds
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.model.tolerances import MOST_MISS
from graphkin.linkages.plan.assemblies import Assembler, SearchTooLong
from graphkin.linkages.plan.firmness import drivable

MOST_ASSEMBLIES = 256
"""Only this many assemblies are listed and numbered. Each dyad doubles their number."""
NATURAL = "the natural one"
"""The reason given for an assembly when the file says nothing of which is meant."""
BROKEN_GIVEN = 1e6
"""The cost of not keeping to a stated angle, in squared linkage sizes. It outweighs any distance."""
OTHER_SIDE = 100.0
"""The cost of a dyad on the other side from the drawing's. It outweighs any difference of angles, in radians."""
TIE = 1e-9
"""Two costs, or two pins, are the same if they differ by this share of the cost, or of the linkage's size."""
ROUNDINGS_APART = 4
"""Pins that would coincide may be parted by this many times the rounding of one link's typed figures."""
SAME_POSE = 1e-3
"""Two poses that are this near, in radians and linkage sizes, are one assembly."""
CLEAR = 1e-3
"""The firmness above which neither method may miss an assembly. At a dead centre, either may just miss."""
NUDGES = (0.02, -0.02, 0.002, -0.002)
"""In radians or linkage sizes: the moves that an input is tried with. The small ones are for a short range."""
NEARBY = 0.5
"""After a nudge, an assembly is the same one moved if it is within this many radians for each link."""


class Model(NamedTuple):
    """A pose that the chosen assembly should be like, and the words for why.

    If it is not `reached`, it stands at other values of the inputs, so only the sides of its dyads can be compared.
    """

    pose: Pose
    reason: str
    reached: bool = True


@dataclass(frozen=True)
class Choice:
    """The assembly that is solved, the words for why it was taken, and all those `listed` at this position."""

    pose: Pose
    reason: str
    listed: list[Pose]
    complete: bool
    """Whether `listed` holds every assembly."""
    loose: bool = False
    """Whether the links also go together in a way that leaves some free to move, which is no assembly."""

    @property
    def count(self) -> int | None:
        """How many assemblies there are, if that is known."""
        return len(self.listed) if self.complete else None

    @property
    def number(self) -> int | None:
        """The chosen assembly's place among those listed, counted from 1; `None` if the list stops before it."""
        numbers = (number for number, pose in enumerate(self.listed, 1) if pose.branches == self.pose.branches)
        return next(numbers, None)


def choose(
    problem: Statement, assembler: Assembler, asked: int | None, model: Model | None, checker: Assembler | None = None
) -> Choice:
    """Choose which way to put a linkage together at its given position, of all that the `assembler` finds.

    It is the number `asked` for, or else the most like the `model`, or else the nearest to the file's points, or else
    the natural one. The `checker` is the other method, which must find none that would be chosen first; if a number is
    asked for, it must find no other at all. It is an error if the linkage does not close, or has no assembly of that
    number.
    """
    cost = _cost_of(problem, assembler, model)
    poses, complete = _list(assembler)
    if checker and complete:
        _check_none_is_lost(assembler, poses, checker, cost if asked is None else lambda _: 0.0)
    if freedoms(assembler.drive) > problem.linkage.gruebler:  # Redundant links: it may be only a structure.
        poses = _movable(problem, assembler, poses)
    if not poses and complete:
        raise cannot_close(assembler, problem.units)
    loose = assembler.loose is not None
    if asked is not None:
        if isinstance(asked, bool) or not isinstance(asked, int) or not 1 <= asked <= len(poses):
            have = f"has {len(poses)}" if complete else f"has more, but only {len(poses)} are numbered"
            raise ProblemError(f"there is no assembly {asked}: at this position the linkage {have}, counted from 1.")
        return Choice(poses[asked - 1], "as asked", poses, complete, loose)
    pose = _first_of_least(poses, cost) if complete else assembler.cheapest(cost)
    if pose is None:
        raise cannot_close(assembler, problem.units)
    if model:
        reason = model.reason
    elif problem.near:
        reason = "the nearest to the [near] points"
    else:
        reason = "as drawn" if wanted_points(problem) else NATURAL
    return Choice(pose, reason, poses, complete, loose)


def _cost_of(problem: Statement, assembler: Assembler, model: Model | None) -> Callable[[Pose], float]:
    """A function that says how far a pose, whole or part-built, is from the assembly that is meant.

    It compares the pose with the `model`, or else with the points in the file. With neither, it counts the pins that
    are folded together, unless there are four links or fewer, when all poses are alike. A pose that breaks a stated
    angle costs more than any that does not.
    """
    linkage = problem.linkage
    near = wanted_points(problem)

    def unlikeness(pose: Pose) -> float:
        """How far a pose is from the model or the file's points; with neither, how many pins it folds together."""
        if model:
            return assembler.distance(pose, model.pose) if model.reached else departure(assembler, pose, model.pose)
        if not near and len(linkage.links) > 4:  # A rhombus folded flat is nobody's natural assembly.
            return _folded_pins(linkage, pose)
        return float(sum(abs(pose.points[name] - at) ** 2 for name, at in near.items() if name in pose.points))

    def cost(pose: Pose) -> float:
        """A pose's unlikeness, with a far greater cost for each stated angle that it breaks."""
        broken = sum(not holds(given, linkage, pose) for given in problem.givens)
        return unlikeness(pose) + broken * BROKEN_GIVEN * max(linkage.size, 1) ** 2

    return cost


def _folded_pins(linkage: Linkage, pose: Pose) -> int:
    """How many pairs of the pins placed so far lie on top of each other, but for the rounding of the typed lengths."""
    rounding = max(sum(link.rounding.values()) for link in linkage.links.values())
    together = min(max(TIE * linkage.size, ROUNDINGS_APART * rounding), MOST_MISS * linkage.size)
    pins = [pose.points[name] for name in linkage.pins if name in pose.points]
    return sum(abs(first - second) < together for first, second in combinations(pins, 2))


def _first_of_least(poses: Sequence[Pose], cost: Callable[[Pose], float]) -> Pose:
    """The pose of least cost. Of two that are equally good, as mirror images can be, it is the first, so that rounding
    does not pick.
    """
    costs = list(map(cost, poses))
    good_enough = min(costs) * (1 + TIE)
    return next(pose for pose, own in zip(poses, costs, strict=True) if own <= good_enough)


def _check_none_is_lost(
    assembler: Assembler, poses: Sequence[Pose], checker: Assembler, cost: Callable[[Pose], float]
) -> None:
    """Raise a disagreement if the formulas (the `checker`) find an assembly that is not among the construction's
    `poses`, and that costs no more than the best of those. One at a dead centre is let pass: either may just miss it.

    The `cost` of a pose is how far it is from the assembly that is meant.
    """
    plan = assembler.plan
    least = min(map(cost, poses), default=math.inf)
    for other in _list(checker)[0]:
        if cost(other) > least or any(assembler.distance(other, pose) < SAME_POSE for pose in poses):
            continue
        if len(drivable(plan, other, CLEAR)) == len(plan.stages):
            raise DisagreementError(
                "the formulas close the linkage in a way that the construction does not find."
                " This is a bug in graphkin: please report it, with the problem file."
            )


def wanted_points(problem: Statement) -> Mapping[str, complex]:
    """Where the file says that its points are, roughly: `[near]`, or else the drawing."""
    return problem.near or (problem.drawn.points if problem.drawn else {})


def _list(assembler: Assembler) -> tuple[list[Pose], bool]:
    """The assemblies that a method finds, up to `MOST_ASSEMBLIES`, and whether those are surely all that there are."""
    poses: list[Pose] = []
    try:
        poses.extend(islice(assembler.assemblies(), MOST_ASSEMBLIES + 1))
    except SearchTooLong:
        return poses, False
    return poses[:MOST_ASSEMBLIES], len(poses) <= MOST_ASSEMBLIES and assembler.complete


def _movable(problem: Statement, assembler: Assembler, poses: list[Pose]) -> list[Pose]:
    """Keep the assemblies that each input can really move, for a linkage with more givens than Grübler's count allows.

    It may move thanks to redundant links, or it may be a structure that happens to fit. So each input is nudged, to see
    whether the linkage still closes nearby. If no assembly moves, the error says why.
    """

    def moves(pose: Pose, index: int) -> bool:
        """Whether the linkage closes near this pose when the input of this index is nudged."""
        for share in NUDGES:
            neighbour = assembler.nudged(share, index)
            try:
                if any(neighbour.distance(there, pose) < NEARBY * len(pose.turn) for there in neighbour.assemblies()):
                    return True
            except AssemblyError:
                continue
        return False

    movable = [pose for pose in poses if all(moves(pose, index) for index in range(len(assembler.drive)))]
    if movable:
        return movable
    if not poses:
        error = cannot_close(assembler, problem.units)
        if any(error.ranges.values()):  # It closes at other positions, so the count of givens is not at fault.
            raise error
    raise miscount(problem.linkage, assembler.drive, 0, problem.linkage.gruebler)


def departure(assembler: Assembler, pose: Pose, model: Pose) -> float:
    """How unlike a `model` a pose is, when the two stand at different values of the inputs; 0 at best.

    A dyad is compared by its side, which does not change as it moves. Links that are solved by trials have no side, nor
    has a dyad at a dead centre, so they are compared by their angles.
    """
    cost = 0.0
    for stage, mine, drawn in zip(assembler.plan.stages, pose.branches, model.branches, strict=False):
        turns = [link for kind, link in stage.unknowns if kind is Freedom.TURN]
        apart = sum(abs(pose.turn[link] - model.turn[link]) for link in turns)
        if stage.needs_trials or not drawn:
            cost += apart  # A side of 0, in the model, is a dead centre.
        elif mine * drawn < 0:
            cost += OTHER_SIDE
    return cost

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
from graphkin.linkages.model.poses import Freedom, Pose
from graphkin.linkages.model.stated_angles import holds
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.model.tolerances import MOST_MISS
from graphkin.linkages.plan.assemblies import Assembler, SearchTooLong
from graphkin.linkages.plan.firmness import drivable

MOST_ASSEMBLIES = 256
NATURAL = "the natural one"


class Model(NamedTuple):
    """A pose to be like, and the words for why. One that is not `reached` stands at another position."""

    pose: Pose
    reason: str
    reached: bool = True


@dataclass(frozen=True)
class Choice:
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
        numbers = (n for n, pose in enumerate(self.listed, 1) if pose.branches == self.pose.branches)
        return next(numbers, None)


def choose(
    problem: Statement, assembler: Assembler, asked: int | None, model: Model | None, checker: Assembler | None = None
) -> Choice:
    """The assembly to solve. The `checker` is the other method, which must find none that would be chosen first."""
    linkage, near = problem.linkage, wanted_points(problem)
    together = max(1e-9 * linkage.size, 4 * max(sum(link.rounding.values()) for link in linkage.links.values()))

    def cost(pose: Pose) -> float:
        broken = sum(not holds(given, linkage, pose) for given in problem.givens)
        return unlikeness(pose) + broken * 1e6 * max(linkage.size, 1) ** 2

    def unlikeness(pose: Pose) -> float:
        if model:
            return assembler.distance(pose, model.pose) if model.reached else departure(assembler, pose, model.pose)
        if not near and len(linkage.links) > 4:  # A rhombus folded flat is nobody's natural assembly.
            pins = [pose.points[name] for name in linkage.pins if name in pose.points]
            return sum(abs(a - b) < min(together, MOST_MISS * linkage.size) for a, b in combinations(pins, 2))
        return float(sum(abs(pose.points[name] - at) ** 2 for name, at in near.items() if name in pose.points))

    poses, complete = _list(assembler)
    if checker and complete:
        _check_none_is_lost(assembler, poses, checker, cost if asked is None else lambda _: 0.0)
    if freedoms(assembler.drive) > linkage.gruebler:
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
    reason = "the nearest to the [near] points" if problem.near else "as drawn" if near else NATURAL
    return Choice(pose, model.reason if model else reason, poses, complete, loose)


def _first_of_least(poses: Sequence[Pose], cost: Callable[[Pose], float]) -> Pose:
    """Of two assemblies that are equally good, as mirror images can be, rounding must not pick."""
    costs = list(map(cost, poses))
    return next(pose for pose, own in zip(poses, costs, strict=True) if own <= min(costs) * (1 + 1e-9))


def _check_none_is_lost(
    assembler: Assembler, poses: Sequence[Pose], checker: Assembler, cost: Callable[[Pose], float]
) -> None:
    plan, least = assembler.plan, min(map(cost, poses), default=math.inf)
    for other in _list(checker)[0]:
        if cost(other) > least or any(assembler.distance(other, pose) < 1e-3 for pose in poses):
            continue
        if len(drivable(plan, other, 1e-3)) == len(plan.stages):  # At a dead centre, either may just miss.
            raise DisagreementError(
                "the formulas close the linkage in a way that the construction does not find."
                " This is a bug in graphkin: please report it, with the problem file."
            )


def wanted_points(problem: Statement) -> Mapping[str, complex]:
    """Where the file says that its points are, roughly: `[near]`, or else the drawing."""
    return problem.near or (problem.drawn.points if problem.drawn else {})


def _list(assembler: Assembler) -> tuple[list[Pose], bool]:
    poses: list[Pose] = []
    try:
        poses.extend(islice(assembler.assemblies(), MOST_ASSEMBLIES + 1))
    except SearchTooLong:
        return poses, False
    return poses[:MOST_ASSEMBLIES], len(poses) <= MOST_ASSEMBLIES and assembler.complete


def _movable(problem: Statement, assembler: Assembler, poses: list[Pose]) -> list[Pose]:
    """With more givens than Grübler allows, an assembly counts only if each input can really move it."""

    def moves(pose: Pose, index: int) -> bool:
        for share in (0.02, -0.02, 0.002, -0.002):
            neighbour = assembler.nudged(share, index)
            try:
                if any(neighbour.distance(there, pose) < 0.5 * len(pose.turn) for there in neighbour.assemblies()):
                    return True
            except AssemblyError:
                continue
        return False

    movable = [pose for pose in poses if all(moves(pose, index) for index in range(len(assembler.drive)))]
    if movable:
        return movable
    if not poses and any((error := cannot_close(assembler, problem.units)).ranges.values()):
        raise error
    raise miscount(problem.linkage, assembler.drive, 0, problem.linkage.gruebler)


def departure(assembler: Assembler, pose: Pose, model: Pose) -> float:
    """How unlike the drawn assembly a pose is: dyads go by their side, and groups by their angles."""
    cost = 0.0
    for stage, mine, drawn in zip(assembler.plan.stages, pose.branches, model.branches, strict=False):
        turns = [link for kind, link in stage.unknowns if kind is Freedom.TURN]
        apart = sum(abs(pose.turn[link] - model.turn[link]) for link in turns)
        if stage.needs_trials or not drawn:
            cost += apart
        elif mine * drawn < 0:
            cost += 100.0
    return cost

"""Going through the ways in which a linkage can be put together, with either method's stages."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from typing import Self

from graphkin.errors import AssemblyError
from graphkin.geometry.plane import unit
from graphkin.linkages.model.naming import called
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.quantities import TURN
from graphkin.linkages.model.statement import Drive
from graphkin.linkages.model.tolerances import CLOSED
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Stage

MOST_STEPS = 4000
"""How many stages one search may close before it gives up."""


class SearchTooLong(AssemblyError):
    def __init__(self) -> None:
        super().__init__("the linkage has too many assemblies to go through. Add [near] positions for its pins.")


class Unfixed(AssemblyError):
    """On this branch some links are free to move whatever the input does."""


class Assembler(ABC):
    """Follows a plan for positions. A method supplies `start`, `gap` and `close`."""

    def __init__(
        self, plan: Plan, drive: Drive, near: Mapping[str, complex] | None = None, beside: Pose | None = None
    ) -> None:
        self.plan, self.drive, self.linkage = plan, drive, plan.linkage
        self.size = self.linkage.size
        self.near = near or {}
        """Where some points are wanted, to guide a search that is too long to finish."""
        self.beside = beside
        """A pose close by, whose whole turns the assemblies are to keep."""
        self.complete = True
        """Whether every stage so far has given all its ways to close."""
        self.dead_ends: list[Pose] = []
        """Part-built poses from which the search could not go on."""
        self.loose: Unfixed | None = None
        """Why a branch was passed over, if one was no assembly but a continuum of them."""

    @abstractmethod
    def start(self, beside: Pose | None) -> Pose:
        """The ground, the givens, and what follows from them alone; with the whole turns of the pose `beside` it."""

    @abstractmethod
    def gap(self, stage: Stage, pose: Pose) -> complex:
        """The vector that a stage's unknown legs must bridge."""

    @abstractmethod
    def close(self, stage: Stage, pose: Pose) -> list[Pose]:
        """Each way to close a stage, the natural one first, with its branch recorded."""

    def assemblies(self, prune: Callable[[list[Pose]], Iterator[Pose]] = iter) -> Iterator[Pose]:
        """Every assembly in turn. `prune` may reorder and drop the options at each stage."""
        steps = 0
        stack = [iter([self.start(self.beside)])]
        while stack:
            pose = next(stack[-1], None)
            if pose is None:
                stack.pop()
            elif len(pose.branches) == len(self.plan.stages):
                if self.linkage.graph.misfit(pose) < CLOSED * self.size:
                    yield pose
                else:
                    self.dead_ends.append(pose)
            else:
                if (steps := steps + 1) > MOST_STEPS:
                    raise SearchTooLong
                try:
                    options = self.close(self.plan.stages[len(pose.branches)], pose)
                except Unfixed as error:
                    self.loose = error
                    continue
                if not options:
                    self.dead_ends.append(pose)
                stack.append(prune(options))

    def cheapest(self, cost: Callable[[Pose], float]) -> Pose | None:
        """The assembly of least cost. The cost of a part-built pose must not fall as it grows."""
        best: Pose | None = None
        least = float("inf")

        def promising(options: list[Pose]) -> Iterator[Pose]:
            return (pose for pose in sorted(options, key=cost) if cost(pose) < least)

        try:
            for pose in self.assemblies(promising):
                best, least = pose, cost(pose) * (1 - 1e-9)
        except SearchTooLong:
            if best is None:
                raise
        return best

    def follow(self, model: Pose, stages: int | None = None) -> Pose | None:
        """This method's own solution with the branches and turns of `model`, through the first `stages` stages."""
        pose = self.start(model)
        for stage in self.plan.stages[:stages]:
            closed = self.nearest(stage, pose, model)
            if closed is None:
                return None
            pose = closed
        return pose

    def nearest(self, stage: Stage, pose: Pose, model: Pose) -> Pose | None:
        """The way to close one stage that is most like `model`."""
        return min(self.close(stage, pose), key=lambda option: self.distance(option, model), default=None)

    def distance(self, pose: Pose, model: Pose) -> float:
        """How unlike two poses are, by their angles and travels."""
        turned = sum(abs(axis - model.turn[link]) for link, axis in pose.turn.items())
        return float(turned + sum(abs(s - model.travel.get(link, s)) for link, s in pose.travel.items()) / self.size)

    def nudged(self, share: float, only: int | None = None) -> Self:
        """The same assembler with its inputs moved by a share of a radian, or of the linkage's size."""
        drive = dict(self.drive)
        for index, quantity in enumerate(drive):
            if only in (None, index):
                drive[quantity] += share * (57.3 if quantity.family == TURN else self.size)
        return type(self)(self.plan, drive, self.near, self.beside)

    def approach(self, stage: Stage, pose: Pose) -> complex:
        """Where a gap is shut, the direction in which it opens as the input moves on."""
        gaps = []
        if stage in self.plan.stages and not pose.free:
            for neighbour in (self.nudged(-1e-5), self.nudged(1e-5)):
                if there := neighbour.follow(pose, len(pose.branches)):
                    gaps.append(neighbour.gap(stage, there))
        if len(gaps) < 2 or abs(gaps[1] - gaps[0]) < 1e-9 * self.size:
            raise self.unfixed(stage)
        return unit(gaps[1] - gaps[0])

    def unfixed(self, stage: Stage) -> Unfixed:
        """The error for a stage that can move while the inputs stand still."""
        return Unfixed(
            f"{called(self.linkage, *self.plan.members_of(stage))} can move while the input stands still here, so the"
            " position is not fixed. Give the position of another member."
        )

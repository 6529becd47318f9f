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
"""How many stages one search may close before it gives up. Each dyad can double the number of assemblies."""
SAME_COST = 1e-9
"""An assembly beats another only if it is cheaper by this share, so that every machine takes the first of equals."""
DEGREES_IN_A_RADIAN = 57.3
"""Roughly, which is enough for a nudge."""
NUDGE = 1e-5
"""In radians, or linkage sizes: how far the input is moved each way, to see in which direction two pins part."""
LEAST_PARTING = 1e-9
"""In linkage sizes. Pins that part by less over that nudge stay together, and only rounding moves them."""


class SearchTooLong(AssemblyError):
    """The search for assemblies has closed `MOST_STEPS` stages, and is not finished."""

    def __init__(self) -> None:
        super().__init__("the linkage has too many assemblies to go through. Add [near] positions for its pins.")


class Unfixed(AssemblyError):
    """On this branch some links are free to move whatever the input does."""


class Assembler(ABC):
    """Puts a linkage together for one value of its inputs, by closing the stages of a plan in turn.

    Most stages close in more than one way, as a four-bar is open or crossed. Each way is a *branch*, and a branch for
    every stage is an *assembly*. This class searches that tree. The geometry is left to a subclass, the compass or the
    formulas, which supplies `start`, `gap` and `close`. The `drive` holds the value of each input.
    """

    def __init__(
        self, plan: Plan, drive: Drive, near: Mapping[str, complex] | None = None, beside: Pose | None = None
    ) -> None:
        self.plan = plan
        self.drive = drive
        self.linkage = plan.linkage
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
        """The pose before any stage is closed: the ground, the givens, and what follows from them alone.

        Its links have made as many whole turns as in the pose `beside` it, if there is one.
        """

    @abstractmethod
    def gap(self, stage: Stage, pose: Pose) -> complex:
        """The vector that is still missing from a stage's loop, which its unknown links and slides must bridge."""

    @abstractmethod
    def close(self, stage: Stage, pose: Pose) -> list[Pose]:
        """A new pose for each way to close a stage, the natural one first, each with its branch recorded."""

    def assemblies(self, prune: Callable[[list[Pose]], Iterator[Pose]] = iter) -> Iterator[Pose]:
        """Yield every assembly in turn, by a depth-first search through the ways to close each stage.

        `prune` is given the ways to close a stage, and may reorder them or drop some. A pose that cannot be finished,
        or in which a redundant link does not fit, is kept in `dead_ends` to explain a failure. A branch on which links
        can move with the input held is skipped, and noted in `loose`. It raises `SearchTooLong` once it has closed
        `MOST_STEPS` stages and needs more.
        """
        steps = 0
        stack = [iter([self.start(self.beside)])]
        while stack:
            pose = next(stack[-1], None)
            if pose is None:
                stack.pop()
                continue
            stages_closed = len(pose.branches)
            if stages_closed == len(self.plan.stages):
                if self.linkage.graph.misfit(pose) < CLOSED * self.size:
                    yield pose
                else:
                    self.dead_ends.append(pose)
                continue
            steps += 1
            if steps > MOST_STEPS:
                raise SearchTooLong
            try:
                options = self.close(self.plan.stages[stages_closed], pose)
            except Unfixed as error:
                self.loose = error
                continue
            if not options:
                self.dead_ends.append(pose)
            stack.append(prune(options))

    def cheapest(self, cost: Callable[[Pose], float]) -> Pose | None:
        """The assembly of least `cost`, or `None` if the linkage does not close.

        A part-built pose is dropped once it costs as much as the best assembly so far, so its cost must never fall as
        it grows. If the search is too long to finish, the best so far is given; with none yet, it raises
        `SearchTooLong`.
        """
        best: Pose | None = None
        least = float("inf")

        def promising(options: list[Pose]) -> Iterator[Pose]:
            """The options that may still beat the best so far, the cheapest first."""
            return (pose for pose in sorted(options, key=cost) if cost(pose) < least)

        try:
            for pose in self.assemblies(promising):
                best = pose
                least = cost(pose) * (1 - SAME_COST)
        except SearchTooLong:
            if best is None:
                raise
        return best

    def follow(self, model: Pose, stages: int | None = None) -> Pose | None:
        """Assemble the linkage as like the pose `model` as it can be; `None` if a stage does not close.

        The model may be the other method's answer, or the pose at a neighbouring input. It only chooses the branches
        and the whole turns. With a number of `stages`, only that many are closed.
        """
        pose = self.start(model)
        for stage in self.plan.stages[:stages]:
            closed = self.nearest(stage, pose, model)
            if closed is None:
                return None
            pose = closed
        return pose

    def nearest(self, stage: Stage, pose: Pose, model: Pose) -> Pose | None:
        """Close one more stage of a part-built pose, in the way that is most like `model`; `None` if it cannot be."""
        return min(self.close(stage, pose), key=lambda option: self.distance(option, model), default=None)

    def distance(self, pose: Pose, model: Pose) -> float:
        """How unlike a pose, which may be part-built, is to a finished `model`. It is 0 if they are the same.

        It adds up how far each link's unit axis is from the model's, and each slide's travel in linkage sizes.
        """
        turned = sum(abs(axis - model.turn[link]) for link, axis in pose.turn.items())
        slid = sum(abs(travel - model.travel.get(link, travel)) for link, travel in pose.travel.items())
        return float(turned + slid / self.size)

    def nudged(self, share: float, only: int | None = None) -> Self:
        """A new assembler whose inputs are moved on by a `share` of a radian, or of the linkage's size for a length.

        If `only` is the index of an input, the others stay as they are.
        """
        drive = dict(self.drive)
        for index, quantity in enumerate(drive):
            if only in (None, index):
                drive[quantity] += share * (DEGREES_IN_A_RADIAN if quantity.family == TURN else self.size)
        return type(self)(self.plan, drive, self.near, self.beside)

    def approach(self, stage: Stage, pose: Pose) -> complex:
        """The unit direction in which a dyad's two end pins, which coincide in this pose, part as the input moves on.

        With its ends together the dyad could point anywhere. The line between them just before and just after picks the
        position that the motion passes through. It raises `Unfixed` if they do not part, or if the linkage does not
        close on both sides. So it does if the dyad is inside a group of loops, or an earlier stage is free to swing.
        """
        gaps = []
        if stage in self.plan.stages and not pose.free:
            for neighbour in (self.nudged(-NUDGE), self.nudged(NUDGE)):
                if there := neighbour.follow(pose, len(pose.branches)):
                    gaps.append(neighbour.gap(stage, there))
        if len(gaps) < 2 or abs(gaps[1] - gaps[0]) < LEAST_PARTING * self.size:
            raise self.unfixed(stage)
        return unit(gaps[1] - gaps[0])

    def unfixed(self, stage: Stage) -> Unfixed:
        """The error for a stage that can move while the inputs stand still."""
        return Unfixed(
            f"{called(self.linkage, *self.plan.members_of(stage))} can move while the input stands still here, so the"
            " position is not fixed. Give the position of another member."
        )

"""Planning and finding rates at a known position."""

from __future__ import annotations

from dataclasses import dataclass

from graphkin.analytic.rates import Derivative
from graphkin.construction.polygon import Polygon
from graphkin.plan import Plan, Stage, make_plan
from graphkin.plan.firmness import DEAD, drivable, firmness
from graphkin.problem.linkage import Linkage
from graphkin.problem.model import Drive
from graphkin.state import Pose, Rates

Method = type[Polygon] | type[Derivative]


@dataclass(frozen=True)
class Task:
    """Rates to find: a plan, its givens, and the stages that are clear of dead centres."""

    plan: Plan
    drive: Drive
    stages: tuple[Stage, ...]

    @property
    def stuck(self) -> Stage | None:
        return self.plan.stages[len(self.stages)] if len(self.stages) < len(self.plan.stages) else None


def make_task(linkage: Linkage, pose: Pose, drive: Drive, least: float = DEAD) -> Task:
    plan = make_plan(linkage, drive, lambda plan, stage: firmness(plan, stage, pose))
    return Task(plan, drive, drivable(plan, pose, least))


def both_rates(method: Method, pose: Pose, first: Task, second: Task) -> tuple[Rates, Rates]:
    """Velocities and accelerations. Without all the velocities, there are no accelerations."""
    velocity = method(first.plan, first.drive, pose).solve(first.stages)
    if first.stuck:
        return velocity, Rates()
    return velocity, method(second.plan, second.drive, pose, velocity).solve(second.stages)

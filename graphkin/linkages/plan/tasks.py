"""Planning the rates at a known position."""

from __future__ import annotations

from dataclasses import dataclass

from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.quantities import Quantity
from graphkin.linkages.model.statement import Drive
from graphkin.linkages.plan.firmness import DEAD, drivable, firmness, opens_by_trial
from graphkin.linkages.plan.planner import FIRM_ENOUGH, make_plan
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Stage


@dataclass(frozen=True)
class Task:
    """Rates to find: a plan, its givens, and the stages that are clear of dead centres."""

    plan: Plan
    drive: Drive
    stages: tuple[Stage, ...]
    constructible: bool
    """Whether ruler and set square can draw those stages."""

    @property
    def stuck(self) -> Stage | None:
        return self.plan.stages[len(self.stages)] if len(self.stages) < len(self.plan.stages) else None


class Planner:
    """A linkage's plans, whatever its pose. Each is made once, which saves over 5 % of a solve."""

    def __init__(self, linkage: Linkage) -> None:
        self.linkage = linkage
        self._plans: dict[tuple[Quantity, ...], Plan] = {}

    def __call__(self, inputs: tuple[Quantity, ...]) -> Plan:
        """The plan for these inputs."""
        if inputs not in self._plans:
            self._plans[inputs] = make_plan(self.linkage, inputs)
        return self._plans[inputs]


def make_task(linkage: Linkage, pose: Pose, drive: Drive, least: float = DEAD, planner: Planner | None = None) -> Task:
    """The plan for finding rates from this drive, with how firm each stage is in this pose.

    A `planner`'s plan serves if it has only dyads, and all of them are firm here.
    """
    if planner:
        usual = planner(tuple(drive))
        if not usual.needs_trials and all(firmness(usual, one, pose) >= FIRM_ENOUGH for one in usual.stages):
            return Task(usual, drive, usual.stages, True)
    plan = make_plan(linkage, drive, lambda plan, stage: firmness(plan, stage, pose))
    stages = drivable(plan, pose, least)
    groups = [stage for stage in stages if stage.needs_trials]
    return Task(plan, drive, stages, all(opens_by_trial(plan, group, pose) for group in groups))

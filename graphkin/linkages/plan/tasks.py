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
    """The velocities or accelerations that are to be found at one position.

    It holds their plan, the given rates as `drive`, and the plan's `stages` as far as the first dead centre.
    """

    plan: Plan
    drive: Drive
    stages: tuple[Stage, ...]
    constructible: bool
    """Whether ruler and set square can draw those stages."""

    @property
    def stuck(self) -> Stage | None:
        """The stage at whose dead centre the task stops, or `None` if it goes through the whole plan."""
        return self.plan.stages[len(self.stages)] if len(self.stages) < len(self.plan.stages) else None


class Planner:
    """A linkage's plans, whatever its pose. Each is made once, which saves over 5 % of a solve."""

    def __init__(self, linkage: Linkage) -> None:
        self.linkage = linkage
        self._plans: dict[tuple[Quantity, ...], Plan] = {}

    def __call__(self, inputs: tuple[Quantity, ...]) -> Plan:
        """The linkage's plan for these inputs, which is made the first time that it is asked for."""
        if inputs not in self._plans:
            self._plans[inputs] = make_plan(self.linkage, inputs)
        return self._plans[inputs]


def make_task(linkage: Linkage, pose: Pose, drive: Drive, least: float = DEAD, planner: Planner | None = None) -> Task:
    """Plan how to find a linkage's rates in a pose from the given rates in `drive`, going round dead centres.

    The task stops at a stage whose firmness (0 at a dead centre, up to 1) is below `least`. A `planner`'s stored plan
    saves making a new one, if it needs no trials and all its stages are well clear of dead centres here. The task also
    says whether its polygon can be drawn, as it can if one trial rate opens each group of loops into dyads that are
    clear of dead centres.
    """
    if planner:
        usual = planner(tuple(drive))
        if not usual.needs_trials and all(firmness(usual, stage, pose) >= FIRM_ENOUGH for stage in usual.stages):
            return Task(usual, drive, usual.stages, constructible=True)
    plan = make_plan(linkage, drive, lambda plan, stage: firmness(plan, stage, pose))
    stages = drivable(plan, pose, least)
    groups = [stage for stage in stages if stage.needs_trials]
    return Task(plan, drive, stages, all(opens_by_trial(plan, group, pose) for group in groups))

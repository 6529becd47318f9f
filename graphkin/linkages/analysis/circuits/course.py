"""How the inputs move during a sweep, as functions of one parameter t."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from graphkin.errors import ProblemError
from graphkin.geometry.plane import Numbers, Reals, unit
from graphkin.linkages.model.quantities import POINT, TURN, Quantity
from graphkin.linkages.model.route import Route
from graphkin.linkages.model.statement import Drive, Drives
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.tasks import Planner

DEGREES = 180 / np.pi
REACH = 4.0
"""A slide that could run on for ever is followed for this many linkage sizes."""
MOST_TURNS = 12
"""A linkage with gears is followed for this many turns of its input, to see whether its motion repeats."""


@dataclass(frozen=True, eq=False)
class Course:
    """t is the first input (for a point, its distance along its given velocity).

    Other inputs move in step with it, as their given rates say. The given rates hold at every sample.
    """

    plan: Plan
    givens: Drive
    velocities: Drive
    accelerations: Drive
    both_ways: bool = field(default=False, kw_only=True)
    """Whether an input that turns on and on, and never repeats, is followed for a turn backwards too."""
    span: tuple[float, float] | None = field(default=None, kw_only=True)
    """The only range of t to follow, whether the motion repeats or not."""

    @cached_property
    def lead(self) -> Quantity:
        moving = (q for q in self.givens if self.velocities.get(q.at_order(1)))
        return next(moving, next(iter(self.givens)))

    @cached_property
    def start(self) -> float:
        return 0.0 if self.lead.family == POINT else self.givens[self.lead].real

    @cached_property
    def scale(self) -> float:
        """The change in t that is like a radian."""
        return DEGREES if self.lead.family == TURN else self.plan.linkage.size

    @cached_property
    def slopes(self) -> Drive:
        def rate(quantity: Quantity) -> complex:
            return self.velocities.get(quantity.at_order(1), 0.0) * (DEGREES if quantity.family == TURN else 1)

        lead = rate(self.lead)
        if self.lead.family == POINT and not lead:
            raise ProblemError(f"{self.lead} needs a way to go: give its velocity, or a path for it to follow.")
        pace = abs(lead) if self.lead.family == POINT else lead
        slopes = {quantity: rate(quantity) / pace if pace else 0.0 for quantity in self.givens}
        return slopes | {self.lead: unit(lead) if self.lead.family == POINT else 1.0}

    @cached_property
    def period(self) -> float:
        """360 if the only input that moves is an angle, and may go round and round; or else 0."""
        turns_alone = self.lead.family == TURN and sum(map(bool, self.slopes.values())) == 1
        return 360.0 if turns_alone and not self.span else 0.0

    @cached_property
    def bounds(self) -> tuple[float, float]:
        if self.span:
            return self.span
        reach = 360 if self.lead.family == TURN else REACH * self.scale + abs(self.start)
        if self.period:
            reach = MOST_TURNS * 360 + 1 if self.plan.rollings else np.inf
        return self.start - reach, self.start + reach

    @cached_property
    def plan_for(self) -> Planner:
        return Planner(self.plan.linkage)

    @cached_property
    def rate_plans(self) -> list[Plan]:
        return [self.plan_for(tuple(drive)) for drive in self.rates(self.start) if drive]

    def positions(self, t: Reals) -> Drives:
        """The value of each input."""
        drive: dict[Quantity, Numbers] = {}
        for given, value in self.givens.items():
            if given != self.lead:
                drive[given] = value + self.slopes[given] * (t - self.start) if self.slopes[given] else value
        is_point = self.lead.family == POINT
        return drive | {self.lead: self.givens[self.lead] + self.slopes[self.lead] * t if is_point else t}

    def position(self, t: float) -> Drive:
        """The same for one value of t, as plain numbers."""
        return {given: np.asarray(value).item() for given, value in self.positions(t).items()}

    def rates(self, t: Reals) -> tuple[Drives, Drives]:
        """The inputs' velocities and accelerations along the course."""
        return self.velocities, self.accelerations


@dataclass(frozen=True, eq=False)
class PathCourse(Course):
    """The first input is a point, and t is its distance along `route`. Any others stand still."""

    route: Route

    @cached_property
    def lead(self) -> Quantity:
        return next(iter(self.givens))

    @cached_property
    def period(self) -> float:
        return 0.0

    @cached_property
    def bounds(self) -> tuple[float, float]:
        return 0.0, self.route.length

    def positions(self, t: Reals) -> Drives:
        return {**self.givens, self.lead: self.route.at(t, 0)}

    def rates(self, t: Reals) -> tuple[Drives, Drives]:
        first, second = (
            {q.at_order(order): self.route.at(t, order) if q == self.lead else 0.0 for q in self.givens}
            for order in (1, 2)
        )
        return first, second

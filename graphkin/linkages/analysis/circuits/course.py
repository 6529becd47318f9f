"""The course of a sweep: how all the inputs move, as functions of one number t, the value of the leading input."""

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
"""Degrees in a radian."""
REACH = 4.0
"""A slide that could run on for ever is followed for this many linkage sizes."""
MOST_TURNS = 12
"""A linkage with gears is followed for this many turns of its input, to see whether its motion repeats."""


@dataclass(frozen=True, eq=False)
class Course:
    """How a linkage's inputs move during a sweep, as functions of one number t.

    One input is the *lead*, and t is its value: degrees for an angle, or the file's length unit for a travel. For a
    point, t is the distance gone along its given velocity. The other inputs move in step with the lead, as their given
    rates say, and the given rates hold at every sample. `givens` are the inputs' values at the start. A course knows
    nothing of where the linkage can go: that is the `Circuit`.

    >>> import graphkin as gk
    >>> course = gk.four_bar(150, 50, 140, 100, theta2=60, omega2=2).sweep()._swept.cycle.circuit.course
    >>> str(course.lead), course.start, course.period
    ('theta2', 60.0, 360.0)
    >>> course.position(75.0)[course.lead]
    75.0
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
        """The input that the sweep is measured by: the first that has a velocity, or else the first of all."""
        moving = (given for given in self.givens if self.velocities.get(given.at_order(1)))
        return next(moving, next(iter(self.givens)))

    @cached_property
    def start(self) -> float:
        """The leading input's value t at the given position. For a point, t is the distance gone, so it is 0."""
        return 0.0 if self.lead.family == POINT else self.givens[self.lead].real

    @cached_property
    def scale(self) -> float:
        """The change in the leading input's value t that counts as a radian: 57.3 for an angle in degrees, or else the
        linkage's size. Tolerances on t are multiplied by it.
        """
        return DEGREES if self.lead.family == TURN else self.plan.linkage.size

    @cached_property
    def slopes(self) -> Drive:
        """How much each input changes for a unit change in the leading input: the ratio of their given velocities.

        Angles are in degrees. If the leading input is a point, its own slope is the unit vector along its velocity, and
        it is an error if it has none.
        """

        def rate(quantity: Quantity) -> complex:
            """An input's given velocity, or 0 if it has none. An angle's is in degrees a second."""
            return self.velocities.get(quantity.at_order(1), 0.0) * (DEGREES if quantity.family == TURN else 1)

        lead_rate = rate(self.lead)
        is_point = self.lead.family == POINT
        if is_point and not lead_rate:
            raise ProblemError(f"{self.lead} needs a way to go: give its velocity, or a path for it to follow.")
        pace = abs(lead_rate) if is_point else lead_rate
        slopes = {quantity: rate(quantity) / pace if pace else 0.0 for quantity in self.givens}
        return slopes | {self.lead: unit(lead_rate) if is_point else 1.0}

    @cached_property
    def period(self) -> float:
        """360 if the only input that moves is an angle, and may go round and round; or else 0."""
        turns_alone = self.lead.family == TURN and sum(map(bool, self.slopes.values())) == 1
        return 360.0 if turns_alone and not self.span else 0.0

    @cached_property
    def bounds(self) -> tuple[float, float]:
        """The values of the leading input beyond which the motion is not followed, even if it neither ends nor repeats.

        Unless a `span` states them, they are a turn to either side of the start for an angle, and a few linkage sizes
        for a travel. A lone crank needs none, since its motion must repeat; if wheels roll, it gets `MOST_TURNS`.
        """
        if self.span:
            return self.span
        reach = 360 if self.lead.family == TURN else REACH * self.scale + abs(self.start)
        if self.period:
            reach = MOST_TURNS * 360 + 1 if self.plan.rollings else np.inf
        return self.start - reach, self.start + reach

    @cached_property
    def plan_for(self) -> Planner:
        """Gives the plan for driving this linkage by any inputs, and remembers each plan that it has made."""
        return Planner(self.plan.linkage)

    @cached_property
    def rate_plans(self) -> list[Plan]:
        """The plans for solving the velocities and then the accelerations; none if no rates are given."""
        return [self.plan_for(tuple(drive)) for drive in self.rates(self.start) if drive]

    def positions(self, t: Reals) -> Drives:
        """The value of each input when the leading one is at t, which may be an array.

        If the leading input is a point, t is the distance that it has gone. The others change in proportion to t.
        """
        drive: dict[Quantity, Numbers] = {}
        for given, value in self.givens.items():
            if given != self.lead:
                drive[given] = value + self.slopes[given] * (t - self.start) if self.slopes[given] else value
        is_point = self.lead.family == POINT
        return drive | {self.lead: self.givens[self.lead] + self.slopes[self.lead] * t if is_point else t}

    def position(self, t: float) -> Drive:
        """The value of each input, as a plain number, when the leading one is at t."""
        return {given: np.asarray(value).item() for given, value in self.positions(t).items()}

    def rates(self, t: Reals) -> tuple[Drives, Drives]:
        """The inputs' velocities and accelerations when the leading one is at t. They are the given ones throughout."""
        return self.velocities, self.accelerations


@dataclass(frozen=True, eq=False)
class PathCourse(Course):
    """The course of a point that follows a path. t is its distance along the `route`, and other inputs stand still."""

    route: Route

    @cached_property
    def lead(self) -> Quantity:
        """The input that the sweep is measured by: the place of the point that follows the path."""
        return next(iter(self.givens))

    @cached_property
    def period(self) -> float:
        """0, which says that the input does not go round and round: a path is followed once."""
        return 0.0

    @cached_property
    def bounds(self) -> tuple[float, float]:
        """The distances along the path at which the motion starts and ends."""
        return 0.0, self.route.length

    def positions(self, t: Reals) -> Drives:
        """The value of each input when the point has gone a distance t along its path."""
        return {**self.givens, self.lead: self.route.at(t, 0)}  # Order 0 is the place itself, and not a rate.

    def rates(self, t: Reals) -> tuple[Drives, Drives]:
        """The inputs' velocities and accelerations when the point has gone a distance t along its path."""

        def of_order(order: int) -> Drives:
            """The velocities (`order` 1) or accelerations (2): the point's along its path, and 0 for the others."""
            at_rest = {given.at_order(order): 0.0 for given in self.givens}
            return {**at_rest, self.lead.at_order(order): self.route.at(t, order)}

        return of_order(1), of_order(2)

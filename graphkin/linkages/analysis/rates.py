"""Rates at one position, by either method."""

from __future__ import annotations

from collections.abc import Callable

from graphkin.linkages.analytic.rates import Derivative
from graphkin.linkages.construction.polygon import Polygon
from graphkin.linkages.model.poses import Pose, Rates
from graphkin.linkages.plan.tasks import Task

Solving = Callable[[Task, Pose, Rates | None], Rates]
"""A method of finding a task's rates. For accelerations it is handed the velocities."""


def by_polygon(task: Task, pose: Pose, velocity: Rates | None) -> Rates:
    """The rates as they are measured off a polygon."""
    return Polygon(task, pose, velocity).solve()


def by_formula(task: Task, pose: Pose, velocity: Rates | None) -> Rates:
    """The rates from the derivatives of the loop equations."""
    return Derivative(task.plan, task.drive, pose, velocity).solve(task.stages).one()


def both_rates(method: Solving, pose: Pose, first: Task, second: Task) -> tuple[Rates, Rates]:
    """Velocities and accelerations. Without all the velocities, there are no accelerations."""
    velocity = method(first, pose, None)
    return velocity, Rates() if first.stuck else method(second, pose, velocity)

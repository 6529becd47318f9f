"""Velocities and accelerations at one position, by either method: the polygons or the formulas."""

from __future__ import annotations

from collections.abc import Callable

from graphkin.linkages.analytic.rates import Derivative
from graphkin.linkages.construction.polygon import Polygon
from graphkin.linkages.model.poses import Pose, Rates
from graphkin.linkages.plan.tasks import Task

Solving = Callable[[Task, Pose, Rates | None], Rates]
"""A method of finding a task's rates. For accelerations it is handed the velocities."""


def by_polygon(task: Task, pose: Pose, velocity: Rates | None) -> Rates:
    """Draw the polygon for a task (a plan with its given rates) at a pose, and measure the rates off it.

    With `velocity` it is the acceleration polygon; with `None`, the velocity polygon.
    """
    return Polygon(task, pose, velocity).solve()


def by_formula(task: Task, pose: Pose, velocity: Rates | None) -> Rates:
    """Solve a task (a plan with its given rates) at a pose, from the derivatives of the loop equations.

    With `velocity` it gives the accelerations; with `None`, the velocities.
    """
    return Derivative(task.plan, task.drive, pose, velocity).solve(task.stages).one()


def both_rates(method: Solving, pose: Pose, first: Task, second: Task) -> tuple[Rates, Rates]:
    """Solve the velocities (the `first` task) and then the accelerations (the `second`) at a pose, by one method.

    If the first is stuck at a dead centre, some velocities are missing, so the accelerations are left empty.
    """
    velocity = method(first, pose, None)
    return velocity, Rates() if first.stuck else method(second, pose, velocity)

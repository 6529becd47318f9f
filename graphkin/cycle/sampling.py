"""Positions, velocities and accelerations at samples of a circuit. What does not exist is NaN here."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from graphkin.analytic.rates import Derivative
from graphkin.cycle.circuit import Circuit
from graphkin.plan import Plan
from graphkin.plan.firmness import DEAD, drivable, firmness
from graphkin.plane import Numbers
from graphkin.problem.model import Drive
from graphkin.solution.tasks import Task, both_rates, make_task
from graphkin.state import Motion, Pose, Rates, pick

CHUNK = 5000
"""Samples worked at a time: few enough that the intermediate arrays stay in the processor's cache."""
MOST_REPLANNED = 200

Progress = Callable[[Sequence[Any], str], Iterable[Any]]
"""Wraps a sequence of jobs, with the name of one, to show how far the work has got."""


def quietly(jobs: Sequence[Any], unit: str) -> Iterable[Any]:
    return jobs


def sample(circuit: Circuit, u: Numbers) -> Motion:
    """The motion under the course's own rates. An entry that is the same at every sample may be a scalar."""
    if len(u) <= CHUNK:
        return _chunk(circuit, u)
    whole: list[dict[Any, Numbers]] = []
    for start in range(0, len(u), CHUNK):
        part = _chunk(circuit, u[start : start + CHUNK])
        tables = [table for state in (part.pose, part.velocity, part.acceleration) if state for table in (state.turn, state.travel, state.points)]
        whole = whole or [{} for _ in tables]
        for kept, table in zip(whole, tables, strict=True):
            for key, value in table.items():
                if isinstance(value, np.ndarray) and not np.ndim(kept.get(key, 0)):
                    earlier, kept[key] = kept.get(key, 0), np.empty(len(u), value.dtype)
                    kept[key][:start] = earlier
                if np.ndim(kept.setdefault(key, value)):
                    kept[key][start : start + CHUNK] = value
    return Motion(Pose(whole[0], whole[1], whole[2]), *(Rates(*whole[k : k + 3]) for k in range(3, len(whole), 3)))


def _chunk(circuit: Circuit, u: Numbers) -> Motion:
    pose, course = circuit.poses(u), circuit.course
    if not course.rate_plans:
        return Motion(pose)
    return Motion(pose, *rates_at(pose, len(u), course.rate_plans, course.rates(circuit.t(u)), least_firmness(circuit)))


def least_firmness(circuit: Circuit) -> float:
    """Beside a change point the true rates are modest, and rounding swamps them long before the point itself."""
    return 1e-4 if any(kind == "change" for _, kind in circuit.events) else DEAD


def rates_at(
    pose: Pose, count: int, plans: Sequence[Plan], drives: Sequence[Drive], least: float
) -> tuple[Rates, Rates]:
    """Velocities and accelerations; NaN for whatever depends on a stage that is less firm than `least`."""
    shared: dict[object, Numbers] = {}
    with np.errstate(all="ignore"):
        first = Derivative(plans[0], drives[0], pose, None, shared, least)
        velocity = first.solve(plans[0].stages)
        acceleration = Derivative(plans[1], drives[1], pose, velocity, shared, least).solve(plans[1].stages)
    linkage = plans[0].linkage
    if sum(quantity.freedoms for quantity in plans[0].inputs) > linkage.gruebler:
        # A redundant link may carry the motion past a stage's dead centre: plan those samples by themselves.
        for row in sorted(first.dead)[:MOST_REPLANNED]:
            single = pose.take(row)
            tasks = [make_task(linkage, single, pick(drive, row), least) for drive in drives]
            for rates, found in zip((velocity, acceleration), both_rates(Derivative, single, *tasks), strict=True):
                for table, mended in zip(vars(rates).values(), vars(found).values(), strict=True):
                    for key in (key for key in mended if np.ndim(table[key])):
                        table[key][row] = mended[key]
    return velocity, acceleration

"""Positions, velocities and accelerations at samples of a circuit. What does not exist is NaN here."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from graphkin.geometry.plane import Floats, Vectors
from graphkin.linkages.analysis.circuits.circuit import Circuit
from graphkin.linkages.analysis.circuits.course import PathCourse
from graphkin.linkages.analysis.rates import both_rates, by_formula
from graphkin.linkages.analytic.rates import Derivative, Shared
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import ManyRates, Motions, Poses, Rates, one_sample, tables_of
from graphkin.linkages.model.statement import Drives
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.tasks import make_task

CHUNK = 5000
"""Samples worked at a time: few enough that the intermediate arrays stay in the processor's cache."""
MOST_REPLANNED = 200


class _Axes(dict[Member, Vectors]):
    """Links' axes. One that two of its link's points fix is not stored, but worked out when it is asked for.

    Not writing those axes out saves over a tenth of a very long sweep of a small linkage.
    """

    def __init__(self, linkage: Linkage, points: dict[str, Vectors]) -> None:
        self.points = points
        self.bars: dict[Member, tuple[str, str, complex]] = {
            link: (first, last, body[last] - body[first])
            for link, body in linkage.bodies.items()
            for first in list(body)[:1]
            for last in [max(body, key=lambda name: abs(body[name] - body[first]))]
            if link not in linkage.travelling and abs(body[last] - body[first]) > 0.01 * linkage.size
        }

    def __missing__(self, link: Member) -> Vectors:
        first, last, local = self.bars[link]
        return (self.points[last] - self.points[first]) / local


def sample(circuit: Circuit, u: Floats, least: float) -> Motions:
    """The motion under the course's own rates. An entry that is the same at every sample may be a scalar."""
    if len(u) <= CHUNK:
        return _chunk(circuit, u, least)
    chunk = _chunk(circuit, u[:CHUNK], least)
    whole = _room_for(chunk, len(u), circuit.course.plan.linkage)
    _copy_into(whole, 0, chunk)
    for start in range(CHUNK, len(u), CHUNK):  # Each chunk lives until the next is made, or its memory is given up.
        chunk = _chunk(circuit, u[start : start + CHUNK], least)
        _copy_into(whole, start, chunk)
    return whole


def _room_for(chunk: Motions, count: int, linkage: Linkage) -> Motions:
    """A motion like a chunk, with `count` samples still to be filled in. All its arrays are parts of one buffer."""
    points: dict[str, Vectors] = {}
    axes = _Axes(linkage, points)
    rates = (ManyRates(), ManyRates()) if chunk.velocity else ()
    whole = Motions(Poses(axes, {}, points), *rates)
    varying = []
    for kept, table in zip(_tables(whole), _tables(chunk), strict=True):
        for key, value in table.items():
            if not isinstance(value, np.ndarray):
                kept[key] = value
            elif kept is not axes or key not in axes.bars:
                varying.append((kept, key, value.dtype))
    ends = np.cumsum([count * kind.itemsize for _, _, kind in varying])
    parts = np.split(np.empty(ends[-1], np.uint8), ends)[:-1]
    for (kept, key, kind), part in zip(varying, parts, strict=True):
        kept[key] = part.view(kind)
    return whole


def _copy_into(whole: Motions, start: int, chunk: Motions) -> None:
    for kept, table in zip(_tables(whole), _tables(chunk), strict=True):
        for key, column in kept.items():
            if isinstance(column, np.ndarray):
                column[start : start + CHUNK] = table[key]


def _tables(motion: Motions) -> list[dict[Any, Any]]:
    """Every table of a motion, in a fixed order."""
    states = (motion.pose, motion.velocity, motion.acceleration)
    return [motion.pose.rough_angle, *(table for state in states if state for table in tables_of(state))]


def _chunk(circuit: Circuit, u: Floats, least: float) -> Motions:
    pose, course = circuit.poses(u), circuit.course
    if not course.rate_plans:
        return Motions(pose)
    drives = course.rates(circuit.t(u) if isinstance(course, PathCourse) else course.start)  # Only a path's vary.
    return Motions(pose, *rates_at(pose, len(u), course.rate_plans, drives, least))


def rates_at(
    pose: Poses, count: int, plans: Sequence[Plan], drives: Sequence[Drives], least: float
) -> tuple[ManyRates, ManyRates]:
    """Velocities and accelerations; NaN for whatever depends on a stage that is less firm than `least`."""
    shared = Shared()
    with np.errstate(all="ignore"):
        first = Derivative(plans[0], drives[0], pose, None, shared, least)
        velocity = first.solve(plans[0].stages)
        acceleration = Derivative(plans[1], drives[1], pose, velocity, shared, least).solve(plans[1].stages)
    linkage = plans[0].linkage
    if sum(quantity.freedoms for quantity in plans[0].inputs) > linkage.gruebler:
        # A redundant link may carry the motion past a stage's dead centre: plan those samples by themselves.
        for row in sorted(first.dead)[:MOST_REPLANNED]:
            single = pose.one(row)
            first_task, second_task = (make_task(linkage, single, one_sample(drive, row), least) for drive in drives)
            found = both_rates(by_formula, single, first_task, second_task)
            for rates, mended in zip((velocity, acceleration), found, strict=True):
                _put_row(rates, row, mended)
    return velocity, acceleration


def _put_row(rates: ManyRates, row: int, one: Rates) -> None:
    for table, entries in zip(tables_of(rates), tables_of(one), strict=True):
        for key, value in entries.items():
            if np.ndim(table[key]):
                table[key][row] = value if np.iscomplexobj(table[key]) else value.real

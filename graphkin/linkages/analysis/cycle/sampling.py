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
LEAST_BUFFER = 2**24
"""In bytes. The allocator keeps a buffer this large for the next sweep, and what is not written in costs no memory.
That halves the time of a repeated sweep of 10,000 samples."""
MOST_REPLANNED = 200
"""At most this many samples at dead centres are solved again singly, which is slow. Any others keep their NaN."""
SHORTEST_BAR = 0.01
"""Two points fix their link's axis well only if they are this share of the linkage's size apart."""


class _Axes(dict[Member, Vectors]):
    """Links' axes. One that two of its link's points fix is not stored, but worked out when it is asked for.

    Not writing those axes out saves over a tenth of a very long sweep of a small linkage.
    """

    def __init__(self, linkage: Linkage, points: dict[str, Vectors]) -> None:
        """Note in `bars`, for each link whose axis two points fix, its first point, the point furthest from that, and
        the vector between them in the link's own frame. `points` will hold their places at each sample.
        """
        self.points = points
        self.bars: dict[Member, tuple[str, str, complex]] = {}
        for link, body in linkage.bodies.items():
            if not body or link in linkage.travelling:
                continue
            first = next(iter(body))
            reaches = {name: abs(place - body[first]) for name, place in body.items()}
            last = max(reaches, key=reaches.__getitem__)
            if reaches[last] > SHORTEST_BAR * linkage.size:
                self.bars[link] = (first, last, body[last] - body[first])

    def __missing__(self, link: Member) -> Vectors:
        """A link's axis at each sample, as a unit complex number: the vector between two of its points, over the same
        vector in the link's own frame.
        """
        first, last, local = self.bars[link]
        return (self.points[last] - self.points[first]) / local


def sample(circuit: Circuit, u: Floats, least: float) -> Motions:
    """Solve the positions, and any rates, at distances u along a circuit. Many samples are worked in chunks.

    Rates are NaN where a dyad's firmness (0 at a dead centre, 1 at best) is below `least`. An entry that is the same at
    every sample may be a scalar.
    """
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
    """An empty motion with the same entries as a solved `chunk`, but room for `count` samples in each that varies.

    Constants are copied, and axes that two points fix are left out. All the arrays are parts of one buffer, since one
    large allocation is quicker to fill than many.
    """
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
    parts = np.split(np.empty(max(ends[-1], LEAST_BUFFER), np.uint8), ends)[:-1]
    for (kept, key, kind), part in zip(varying, parts, strict=True):
        kept[key] = part.view(kind)
    return whole


def _copy_into(whole: Motions, start: int, chunk: Motions) -> None:
    """Copy a solved chunk of samples into the arrays of the `whole` motion, from the row `start` on."""
    for kept, table in zip(_tables(whole), _tables(chunk), strict=True):
        for key, column in kept.items():
            if isinstance(column, np.ndarray):
                column[start : start + CHUNK] = table[key]


def _tables(motion: Motions) -> list[dict[Any, Any]]:
    """Every table of a motion (its angles, travels and points, and their rates), in an order that two motions share."""
    states = (motion.pose, motion.velocity, motion.acceleration)
    return [motion.pose.rough_angle, *(table for state in states if state for table in tables_of(state))]


def _chunk(circuit: Circuit, u: Floats, least: float) -> Motions:
    """Solve the poses at distances u along a circuit all at once, and the rates too if any are given.

    Rates are NaN where a dyad's firmness (0 at a dead centre, 1 at best) is below `least`.
    """
    course = circuit.course
    pose = circuit.poses(u)
    if not course.rate_plans:
        return Motions(pose)
    drives = course.rates(circuit.t(u) if isinstance(course, PathCourse) else course.start)  # Only a path's vary.
    return Motions(pose, *rates_at(pose, course.rate_plans, drives, least))


def rates_at(pose: Poses, plans: Sequence[Plan], drives: Sequence[Drives], least: float) -> tuple[ManyRates, ManyRates]:
    """Solve the velocities and then the accelerations at many poses, by formula.

    `plans` (the order of solving) and `drives` (the given rates) are each a pair: for the velocities, and then for the
    accelerations. Rates are NaN for whatever depends on a stage, such as a dyad, whose firmness is below `least`: that
    runs from 0 at a dead centre to 1.

    If the linkage has redundant links, up to `MOST_REPLANNED` of the samples at dead centres are solved a second time,
    singly, by a plan that may go round the dead stage. What that finds replaces their NaN.
    """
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
    """Write the rates of one position over a `row` of the rates at many. Entries that are constant are left alone."""
    for table, entries in zip(tables_of(rates), tables_of(one), strict=True):
        for key, value in entries.items():
            if np.ndim(table[key]):
                table[key][row] = value if np.iscomplexobj(table[key]) else value.real

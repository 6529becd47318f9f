"""The range of an input in which a linkage closes, in any of its assemblies."""

from __future__ import annotations

import math

import numpy as np

from graphkin.geometry.plane import Flags, Floats
from graphkin.linkages.analytic.closed_forms import closed_form
from graphkin.linkages.analytic.closure import Closure
from graphkin.linkages.analytic.search import Search
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.quantities import TURN, Quantity
from graphkin.linkages.model.statement import Drive
from graphkin.linkages.plan.plans import Plan

MOST_BRANCHES = 64
"""Assemblies followed for each sample."""
STARTS = 24


def closing_ranges(plan: Plan, drive: Drive, varied: Quantity, beside: Pose | None = None) -> list[tuple[float, float]]:
    """Intervals of one scalar input, the others held. An interval of angle may start below zero.

    Links that drive wheels keep the whole turns that they have in the pose `beside`.
    """
    linkage, turning = plan.linkage, varied.family == TURN
    count = 180 if plan.needs_trials else 7200
    if turning:
        values = np.linspace(0, 360, count + 1) + 1e-3
    else:
        extent = sum(max(map(abs, nodes.values())) for nodes in linkage.graph.nodes.values())
        values = np.linspace(-2, 2, 2 * count + 1) * (extent or linkage.size)
    closed = _closes(plan, drive, varied, values, beside)
    edges = np.flatnonzero(closed[:-1] != closed[1:])
    inside, outside = values[edges + closed[edges + 1]], values[edges + closed[edges]]
    for _ in range(30 if len(edges) else 0):
        middle = (inside + outside) / 2
        fits = _closes(plan, drive, varied, middle, beside)
        inside, outside = np.where(fits, middle, inside), np.where(fits, outside, middle)
    ends = inside.tolist()
    if turning and closed[0]:
        ends = [ends[-1] - 360, *ends[:-1]] if ends else [0.0, 360.0]
    elif not turning:
        ends = ([-math.inf] if closed[0] else []) + ends + ([math.inf] if closed[-1] else [])
    least = 1e-3 * (values[1] - values[0])
    return [(low, high) for low, high in zip(ends[::2], ends[1::2], strict=False) if high - low > least]


def _closes(plan: Plan, drive: Drive, varied: Quantity, values: Floats, beside: Pose | None) -> Flags:
    """Grows a population of part-built poses, one for each sample and branch, and sees which survive."""
    sample = np.arange(len(values))
    pose = Closure(plan, {**drive, varied: values}).start(beside)
    for stage in plan.stages:
        copies = STARTS if stage.needs_trials else 1 + stage.has_two_sides
        rows = np.repeat(np.arange(len(sample)), copies)
        sample, pose = sample[rows], pose.take(rows)
        closure = Closure(plan, {**drive, varied: values[sample]})
        with np.errstate(all="ignore"):
            if stage.needs_trials:
                search = Search(closure, stage, pose)
                x, residual = search.converge(np.tile(search.starts(STARTS), (len(rows) // STARTS, 1)), 25)
                search.place(x, pose)
                marks = np.column_stack([sample, np.round(np.cos(x + 1), 3)])
                fits = np.zeros(len(rows), bool)
                good = np.flatnonzero(residual < 1e-9)
                fits[good[np.unique(marks[good], axis=0, return_index=True)[1]]] = True
            else:
                form = closed_form(closure, stage, pose)
                fits = np.broadcast_to(form.margin() > -form.slack * plan.linkage.size, rows.shape)
                form.solve(np.resize([1, -1], len(rows)), pose)
        rows = np.flatnonzero(fits)
        rows = rows[np.arange(len(rows)) - np.searchsorted(sample[rows], sample[rows]) < MOST_BRANCHES]
        sample, pose = sample[rows], pose.take(rows)
        if not len(sample):
            break
    return np.isin(np.arange(len(values)), sample)

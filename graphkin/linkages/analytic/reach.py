"""The range of an input in which a linkage closes, in any of its assemblies."""

from __future__ import annotations

import math

import numpy as np

from graphkin.geometry.plane import Flags, Floats, Indices
from graphkin.linkages.analytic.closed_forms import closed_form
from graphkin.linkages.analytic.closure import Closure
from graphkin.linkages.analytic.search import Search
from graphkin.linkages.model.poses import Pose, Poses
from graphkin.linkages.model.quantities import TURN, Quantity
from graphkin.linkages.model.statement import Drive
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Stage

MOST_BRANCHES = 64
"""The most assemblies that are followed for each sample. Their number doubles with each dyad."""
SAMPLES = 7200
"""Samples of a whole turn, or of each half of a travel. A range that is narrower than their spacing may be missed."""
SAMPLES_BY_TRIAL = 180
"""The same for a linkage that needs Newton's method, where each sample costs far more."""
OFF_ROUND = 1e-3
"""In degrees. The samples are shifted by this, off the round angles at which a linkage is often singular."""
HALVINGS = 30
"""How often the step round each end of a range is halved. That leaves a billionth of it."""
NARROWEST = 1e-3
"""A range that is narrower than this share of the samples' spacing is a single position, and is dropped."""
STARTS = 24
"""Starts for Newton's method at each sample. It needs to find only one assembly that closes, and not all."""
ROUNDS = 25
"""The steps that it takes from each."""
ROOT_RESIDUAL = 1e-9
"""As a share of the linkage's size. A start that ends with a smaller residual has closed the group."""
ROOT_DECIMALS = 3
"""Roots that agree to this many decimals are followed as one."""


def closing_ranges(plan: Plan, drive: Drive, varied: Quantity, beside: Pose | None = None) -> list[tuple[float, float]]:
    """The intervals (low, high) of the input `varied` in which the linkage closes, with the rest of `drive` held.

    The input is sampled, and each change between closing and not closing is narrowed by bisection. An interval of angle
    is in degrees, and starts below zero if it runs through zero. One of travel may be endless. Links that drive wheels
    keep the whole turns that they have in the pose `beside`.
    """
    values = _samples(plan, varied)
    closed = _closes(plan, drive, varied, values, beside)
    edges = np.flatnonzero(closed[:-1] != closed[1:])
    inside = values[edges + closed[edges + 1]]  # True adds 1, so this picks the neighbour that closes.
    outside = values[edges + closed[edges]]
    for _ in range(HALVINGS if len(edges) else 0):
        middle = (inside + outside) / 2
        fits = _closes(plan, drive, varied, middle, beside)
        inside = np.where(fits, middle, inside)
        outside = np.where(fits, outside, middle)
    ends = inside.tolist()
    if varied.family != TURN:
        if closed[0]:
            ends.insert(0, -math.inf)
        if closed[-1]:
            ends.append(math.inf)
    elif closed[0]:
        ends = [ends[-1] - 360, *ends[:-1]] if ends else [0.0, 360.0]
    least = NARROWEST * (values[1] - values[0])
    return [(low, high) for low, high in zip(ends[::2], ends[1::2], strict=False) if high - low > least]


def _samples(plan: Plan, varied: Quantity) -> Floats:
    """The values at which an input is tried: a whole turn, or twice the reach of all the links either side of zero.

    The *reach* adds up, for each member, the distance from its origin to its farthest point. Fewer values are tried if
    the linkage needs Newton's method.
    """
    count = SAMPLES_BY_TRIAL if plan.needs_trials else SAMPLES
    if varied.family == TURN:
        return np.linspace(0, 360, count + 1) + OFF_ROUND
    reach = sum(max(map(abs, nodes.values())) for nodes in plan.graph.nodes.values())
    return np.linspace(-2, 2, 2 * count + 1) * (reach or plan.linkage.size)


def _closes(plan: Plan, drive: Drive, varied: Quantity, values: Floats, beside: Pose | None) -> Flags:
    """For each of the `values` of the input `varied`, whether the linkage closes in any assembly.

    All are worked at once, as the rows of part-built poses, and `sample` says to which value each row belongs. At each
    stage every row is copied once for each way that the stage might close, and the copies that fail are dropped. No
    more than `MOST_BRANCHES` rows are kept for each value.
    """
    sample = np.arange(len(values))
    pose = Closure(plan, {**drive, varied: values}).start(beside)
    for stage in plan.stages:
        copies = STARTS if stage.needs_trials else 1 + stage.has_two_sides  # Two for a dyad with two sides.
        rows = np.repeat(np.arange(len(sample)), copies)
        sample = sample[rows]
        pose = pose.take(rows)
        closure = Closure(plan, {**drive, varied: values[sample]})
        with np.errstate(all="ignore"):
            if stage.needs_trials:
                fits = _close_by_trials(closure, stage, pose, sample)
            else:
                form = closed_form(closure, stage, pose)
                fits = np.broadcast_to(form.margin() > -form.slack * plan.linkage.size, rows.shape)
                form.solve(np.resize([1, -1], len(rows)), pose)
        rows = np.flatnonzero(fits)
        place_in_sample = np.arange(len(rows)) - np.searchsorted(sample[rows], sample[rows])
        rows = rows[place_in_sample < MOST_BRANCHES]
        sample = sample[rows]
        pose = pose.take(rows)
        if not len(sample):
            break
    return np.isin(np.arange(len(values)), sample)


def _close_by_trials(closure: Closure, group: Stage, pose: Poses, sample: Indices) -> Flags:
    """Close a group by Newton's method in each row of `pose`, and say which rows have found a root of their own.

    The rows come in runs of `STARTS` copies, and `sample` says to which value of the input each belongs. Of the rows
    that reach the same root at one sample, only the first counts.
    """
    search = Search(closure, group, pose)
    starts = np.tile(search.starts(STARTS), (len(sample) // STARTS, 1))
    roots, residual = search.converge(starts, ROUNDS)
    search.place(roots, pose)
    # A cosine ignores whole turns, and the shift of a radian tells an angle from its mirror image.
    labels = np.column_stack([sample, np.round(np.cos(roots + 1), ROOT_DECIMALS)])
    closed = np.flatnonzero(residual < ROOT_RESIDUAL)
    _, firsts = np.unique(labels[closed], axis=0, return_index=True)
    fits = np.zeros(len(sample), bool)
    fits[closed[firsts]] = True
    return fits

"""Where labels might stand, before the drawing is looked at. All of a figure's are worked out together."""

from __future__ import annotations

import cmath
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Flags, Floats, Indices, Points, dot
from graphkin.graphics.canvas import Label

LEADER = 9.0
"""The cost of a leader."""
GAPS = (0.9, 0.6, 1.4, 2.0, 2.8)
"""In mm, from a label to its owner, best first."""
_LEADERS = np.array([4.5, 7.0, 10.0, 14.0, 19.0, 26.0, 35.0, 48.0])
_ROSE = np.exp(2j * np.pi * np.arange(24) / 24)
_ROUND_A_POINT = _ROSE.tolist(), (0.25 * (1 - _ROSE.imag) + 0.05 * (1 - _ROSE.real)).tolist()


class Candidates(NamedTuple):
    """For each: the index of its label, the point that it hangs from, its centre, its cost, and if it has a leader."""

    owners: Indices
    anchors: Points
    centres: Points
    costs: Floats
    led: Flags


def clamped(offsets: Points, half: Points | complex) -> Points:
    """The nearest points within boxes that reach `half` either way from the origin."""
    x, y = np.maximum(offsets.real, -half.real), np.maximum(offsets.imag, -half.imag)
    return np.asarray(np.minimum(x, half.real) + 1j * np.minimum(y, half.imag))


def beside(labels: Sequence[Label], halves: Points, gaps: Sequence[float] = GAPS) -> Candidates:
    """The places next to each label's owner. `halves` are the labels' half sizes."""
    hung = [_anchors(label) for label in labels]
    owners = np.repeat(np.arange(len(labels)), [len(points) for points, _, _ in hung])
    anchors, ways, costs = (np.array([entry for one in column for entry in one]) for column in zip(*hung, strict=True))
    half, reach = halves[owners], np.array([label.reach for label in labels])[owners]
    on_line = np.array([len(label.path) > 1 for label in labels])[owners]
    # A line's label is square off it, or slid along it until the box's nearest corner is at the anchor.
    out, corner = np.abs(ways.real) * half.real + np.abs(ways.imag) * half.imag, _leaning(ways, half, 4.0)
    square, slid = np.where(on_line, ways * out, _leaning(ways, half, 1.7)), corner + ways * (out - dot(corner, ways))
    rows = np.concatenate([np.arange(len(owners)), np.flatnonzero(on_line)])
    offsets, spaces = np.concatenate([square, slid[on_line]]), np.array(gaps)[:, None]
    centres = anchors[rows] + ways[rows] * (reach[rows] + spaces) + offsets
    costs = costs[rows] + 1.3 * np.abs(spaces - GAPS[0]) + 0.15 * (np.arange(len(rows)) >= len(owners))
    rows = np.tile(rows, len(gaps))
    return Candidates(owners[rows], anchors[rows], centres.ravel(), costs.ravel(), np.zeros(len(rows), bool))


def on_leaders(labels: Sequence[Label], halves: Points) -> Candidates:
    """The places further off, all round a few points of each label's owner."""
    distinct = [list(dict.fromkeys(_anchors(label)[0])) for label in labels]
    rooted = [(k, rank, at) for k, ats in enumerate(distinct) for rank, at in enumerate(ats[:2] + ats[2::2])]
    owners, ranks, roots = (np.array(column)[:, None, None] for column in zip(*rooted, strict=True))
    reach, lengths = np.array([label.reach for label in labels])[owners], _LEADERS[:, None]
    centres = roots + _ROSE * (reach + lengths) + _leaning(_ROSE, halves[owners], 1.7)
    columns = (owners, roots, centres, LEADER + 0.3 * (lengths + ranks), np.array(True))
    return Candidates(*(np.broadcast_to(column, centres.shape).ravel() for column in columns))


def _leaning(ways: Points, half: Points, lean: float) -> Points:
    """From a box's edge to its middle, for a box that lies some way from a point."""
    return clamped(np.asarray(lean * (ways.real * half.real + 1j * ways.imag * half.imag), complex), half)


def _anchors(label: Label) -> tuple[list[complex], list[complex], list[float]]:
    """The points that a label may hang from, the way out from each, and a first cost."""
    path, spots = label.path, label.spots
    if len(path) == 1:
        return [complex(path[0])] * len(_ROSE), *_ROUND_A_POINT
    lengths = [0.0, *accumulate([abs(end - start) + 1e-12 for start, end in pairwise(path)])]
    anchors, tangents = [], []
    for spot in spots:
        along = spot * lengths[-1]
        piece = max(bisect_left(lengths, along - 1e-6) - 1, 0)  # At a corner, the earlier, on any machine.
        tangents.append(cmath.rect(1, cmath.phase(path[piece + 1] - path[piece])))
        anchors.append(path[piece] + tangents[-1] * (along - lengths[piece]))
    ways, costs = [side * way for side in (1j, -1j) for way in tangents], [0.3 * k for k in range(len(spots))]
    if 1.0 in spots:  # Also straight on from the line's end.
        end = spots.index(1.0)
        return [*anchors, *anchors, anchors[end]], [*ways, tangents[end]], [*costs, *costs, costs[end] - 0.1]
    return anchors * 2, ways, costs * 2

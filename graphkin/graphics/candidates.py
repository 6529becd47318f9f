"""Where labels might stand, before the drawing is looked at. All of a figure's are worked out together, as arrays.

A label hangs from an anchor, which is a point of its owner, in some direction. Each place has a cost, and the
cheapest clear place is taken. The costs have no unit: only their sizes beside one another matter.
"""

from __future__ import annotations

import cmath
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Flags, Floats, Indices, Points, dot
from graphkin.graphics.canvas import Label

GAPS = (0.9, 0.6, 1.4, 2.0, 2.8)
"""In mm: the gaps that are tried between a label and its owner, best first."""
LEADER_LENGTHS = np.array([4.5, 7.0, 10.0, 14.0, 19.0, 26.0, 35.0, 48.0])
"""In mm: the lengths of leader that are tried."""
DIRECTIONS = np.exp(2j * np.pi * np.arange(24) / 24)
"""The directions that are tried round a point: every 15°."""

LEADER = 9.0
"""The cost of having a leader at all. It is high, so that almost any clear place beside the owner is taken first."""
LEADER_PER_MM = 0.3
"""The cost of each mm of a leader, and of each later anchor that it might start from."""
GAP_PER_MM = 1.3
"""The cost of each mm by which a gap differs from the best."""
LATER_SPOT = 0.3
"""The cost of each step down a label's list of spots along its line."""
SLID = 0.15
"""The cost of sliding a label along its line, in place of standing square off its spot."""
STRAIGHT_ON = -0.1
"""The cost of standing straight on from a line's end, beside that of standing to one side of the end."""
DIRECTION_COSTS = 0.25 * (1 - DIRECTIONS.imag) + 0.05 * (1 - DIRECTIONS.real)
"""The cost of each direction round a point: above it is best, and right is a little better than left."""

LEAN_FROM_A_POINT = 1.7
LEAN_TO_A_CORNER = 4.0
"""How soon a label turns its corner to its anchor, as its direction slants. See `_leaning`."""
_NO_LENGTH = 1e-12
"""In mm: added to each piece of a line, so that none has a length of zero."""
_AT_A_CORNER = 1e-6
"""In mm: a spot this near a corner of its line is on the earlier piece, whatever the machine's rounding."""


class Candidates(NamedTuple):
    """Places where labels might stand, as arrays with an entry for each place."""

    labels: Indices
    """The index of the label that the place is for."""
    anchors: Points
    centres: Points
    costs: Floats
    has_leader: Flags

    def only(self, rows: Indices) -> Candidates:
        """The places that have these indices, in that order."""
        return Candidates._make(column[rows] for column in self)

    def followed_by(self, more: Candidates) -> Candidates:
        """These places, and then some more."""
        return Candidates._make(np.concatenate(columns) for columns in zip(self, more, strict=True))


def clamped(offsets: Points, half: Points | complex) -> Points:
    """For each offset, the nearest point in a box about the origin whose half width + i half height is `half`."""
    x = np.minimum(np.maximum(offsets.real, -half.real), half.real)
    y = np.minimum(np.maximum(offsets.imag, -half.imag), half.imag)
    return np.asarray(x + 1j * y)


def beside(labels: Sequence[Label], halves: Points, gaps: Sequence[float] = GAPS) -> Candidates:
    """The places next to what each label names, at each of some `gaps` in mm, with the cost of each place.

    `halves` has half the width + i half the height of each label. A point's label may stand all round it. A line's
    stands square off one of its spots (the points along the line that it may hang from), on either side, or is slid
    along the line until its nearest corner is opposite the spot.
    """
    label_index, anchors, directions, costs = _all_anchors(labels)
    half = halves[label_index]
    reach = np.array([label.reach for label in labels])[label_index]
    on_a_line = np.array([label.is_of_a_line for label in labels])[label_index]

    # The offset to a label's centre from the place where its box, with no gap, would touch its owner.
    depth = np.abs(directions.real) * half.real + np.abs(directions.imag) * half.imag
    square = np.where(on_a_line, directions * depth, _leaning(directions, half, LEAN_FROM_A_POINT))
    corner = _leaning(directions, half, LEAN_TO_A_CORNER)
    slid = corner + directions * (depth - dot(corner, directions))
    offsets = np.concatenate([square, slid[on_a_line]])
    rows = np.concatenate([np.arange(len(anchors)), np.flatnonzero(on_a_line)])
    is_slid = np.arange(len(rows)) >= len(anchors)

    gap = np.array(gaps)[:, None]
    centres = anchors[rows] + directions[rows] * (reach[rows] + gap) + offsets
    costs = costs[rows] + GAP_PER_MM * np.abs(gap - GAPS[0]) + SLID * is_slid  # The first of `GAPS` is the best.
    rows = np.tile(rows, len(gaps))
    return Candidates(label_index[rows], anchors[rows], centres.ravel(), costs.ravel(), np.zeros(len(rows), bool))


def on_leaders(labels: Sequence[Label], halves: Points) -> Candidates:
    """The places for labels at the end of a leader line, of every length and in every direction, with their costs.

    A leader starts at an anchor, which is a point of what the label names. Only a label's best two anchors are tried,
    and every second one after those. `halves` has half the width + i half the height of each label.
    """
    roots = []
    for index, label in enumerate(labels):
        distinct = list(dict.fromkeys(_anchors(label)[0]))  # The points alone, each once.
        roots += [(index, rank, anchor) for rank, anchor in enumerate(distinct[:2] + distinct[2::2])]
    # The three axes are the anchor, the leader's length and its direction.
    label_index, ranks, anchors = (np.array(column)[:, None, None] for column in zip(*roots, strict=True))
    lengths = LEADER_LENGTHS[:, None]
    reach = np.array([label.reach for label in labels])[label_index]
    centres = anchors + DIRECTIONS * (reach + lengths) + _leaning(DIRECTIONS, halves[label_index], LEAN_FROM_A_POINT)
    costs = LEADER + LEADER_PER_MM * (lengths + ranks)
    columns = (label_index, anchors, centres, costs, np.array(True))  # Every one of these has a leader.
    return Candidates(*(np.broadcast_to(column, centres.shape).ravel() for column in columns))


def _leaning(directions: Points, half: Points, lean: float) -> Points:
    """The offset to the centre of a label's box, of half size `half`, from the point of its edge that faces its anchor.

    The anchor is the point that the label hangs from, and `directions` are unit vectors from there towards the label.
    Straight above, the middle of its foot faces the anchor. As the direction slants, that point moves towards a corner,
    and the sooner the greater `lean` is.
    """
    stretched = lean * (directions.real * half.real + 1j * directions.imag * half.imag)
    return clamped(np.asarray(stretched, complex), half)


def _all_anchors(labels: Sequence[Label]) -> tuple[Indices, Points, Points, Floats]:
    """All the points that the labels may hang from (their anchors), as four arrays with an entry for each anchor.

    The arrays have the index of its label, its point, the direction in which the label stands from it, and its cost.
    """
    label_index: list[int] = []
    anchors: list[complex] = []
    directions: list[complex] = []
    costs: list[float] = []
    for index, label in enumerate(labels):
        own_anchors, own_directions, own_costs = _anchors(label)
        label_index += [index] * len(own_anchors)
        anchors += own_anchors
        directions += own_directions
        costs += own_costs
    return np.array(label_index), np.array(anchors, complex), np.array(directions, complex), np.array(costs, float)


def _anchors(label: Label) -> tuple[list[complex], list[complex], list[float]]:
    """The points that a label may hang from, with the direction in which it stands from each, and what each costs.

    A point's label hangs from that point, in every direction. A line's hangs from each of its `spots`, which are shares
    of the way along the line, to the left and to the right; and if the end (1.0) is among them, straight on from there
    too.
    """
    if not label.is_of_a_line:
        return [complex(label.path[0])] * len(DIRECTIONS), DIRECTIONS.tolist(), DIRECTION_COSTS.tolist()
    spots, tangents = _along(label.path, label.spots)
    anchors = spots * 2
    directions = [side * tangent for side in (1j, -1j) for tangent in tangents]
    costs = [LATER_SPOT * rank for rank in range(len(spots))] * 2
    if 1.0 in label.spots:
        end = label.spots.index(1.0)
        anchors.append(spots[end])
        directions.append(tangents[end])
        costs.append(costs[end] + STRAIGHT_ON)
    return anchors, directions, costs


def _along(path: Sequence[complex], shares: Sequence[float]) -> tuple[list[complex], list[complex]]:
    """The points at some shares of the way along a chain of straight lines, and its unit tangent at each."""
    lengths_so_far = [0.0, *accumulate([abs(end - start) + _NO_LENGTH for start, end in pairwise(path)])]
    points = []
    tangents = []
    for share in shares:
        distance = share * lengths_so_far[-1]
        piece = max(bisect_left(lengths_so_far, distance - _AT_A_CORNER) - 1, 0)
        tangent = cmath.rect(1, cmath.phase(path[piece + 1] - path[piece]))
        points.append(path[piece] + tangent * (distance - lengths_so_far[piece]))
        tangents.append(tangent)
    return points, tangents

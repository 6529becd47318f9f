"""The places where each label could stand, and what each would cost."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from graphkin.geometry.plane import Flags, Floats, Indices, Points
from graphkin.graphics.candidates import beside, clamped, on_leaders
from graphkin.graphics.canvas import TOGETHER, Label
from graphkin.graphics.ink import InkMap, dotted, segments
from graphkin.graphics.primitives import Box, Disc, Item
from graphkin.graphics.typeset import Setting

CLEARANCE = 0.35
"""In mm, from a line's edge; labels keep twice this from one another."""
LEFT_OUT, LOST = 7.0, 1000.0
"""The costs of dropping an optional label, and of finding no place for a needed one."""


@dataclass
class Places:
    """The places that are clear of the drawing for one label, cheapest first."""

    label: Label
    setting: Setting
    half: complex
    centres: Points
    costs: Floats
    roots: Points
    tips: Points
    """A leader runs from its root to its tip; the two are NaN where there is none."""

    @cached_property
    def span(self) -> Box:
        """The box round all the centres and the owner."""
        x, y = self.centres.real, self.centres.imag
        return Box.around([complex(x.min(), y.min()), complex(x.max(), y.max()), *self.label.path])


class Obstacles:
    """What is drawn on a canvas, against which every label's places are tried together."""

    def __init__(self, items: Sequence[Item], frame: Box, reserved: Sequence[Box]) -> None:
        self.frame, self.reserved = frame.grown(-CLEARANCE), [box.grown(CLEARANCE) for box in reserved]
        cell = 0.25 if frame.width * frame.height < 40_000 else 0.35
        starts, ends, owners = segments(items, solid=True)
        widths = np.array([item.pen.width if item.pen.stroke else 0.0 for item in items])[owners]
        # A broad line is its two edges and its middle.
        broad = np.flatnonzero(widths > 0.3)
        edge = 0.5j * widths[broad] * np.exp(1j * np.angle(ends[broad] - starts[broad]))
        tails, heads = (np.concatenate([end, end[broad] + edge, end[broad] - edge]) for end in (starts, ends))
        self.ink = InkMap(frame, cell, dotted(tails, heads, 0.7 * cell)[0])
        self.marks = np.array([item.centre for item in items if isinstance(item, Disc) and item.radius < 2], complex)
        is_strong = np.array([item.layer in ("link", "vector") and not item.pen.fill for item in items], bool)[owners]
        self.strong = starts[is_strong], ends[is_strong]

    def places(self, labels: Sequence[Label], settings: Sequence[Setting], most: int = 0) -> list[Places]:
        """The places that each label could take, best first. Those on leaders make up the number to `most`."""
        if not labels:
            return []
        sizes = np.array([setting.half for setting in settings])
        every = [beside(labels, sizes), *([on_leaders(labels, sizes)] if most else [])]
        owners, anchors, centres, costs, led = (np.concatenate(column) for column in zip(*every, strict=True))
        halves = sizes[owners]
        low, high, frame = centres - halves, centres + halves, self.frame
        clear = (
            (low.real > frame.left) & (high.real < frame.right) & (low.imag > frame.bottom) & (high.imag < frame.top)
        )
        for box in self.reserved:
            clear &= (high.real < box.left) | (low.real > box.right) | (high.imag < box.bottom) | (low.imag > box.top)
        clear &= self.ink.within(low - CLEARANCE * (1 + 1j), high + CLEARANCE * (1 + 1j)) == 0
        rows = _shortlist(np.flatnonzero(clear), owners, costs, led, most)
        owners, anchors, centres, halves, costs, led = (
            one[rows] for one in (owners, anchors, centres, halves, costs, led)
        )
        nearest = centres + clamped(anchors - centres, halves)
        apart = np.maximum(np.abs(nearest - anchors), 1e-9)
        towards, reach = (nearest - anchors) / apart, np.array([label.reach for label in labels])[owners]
        roots = np.where(led, anchors + towards * (reach + 0.15), np.nan)
        tips = np.where(led, centres + clamped(anchors - centres, halves + 0.55 + 0.55j), np.nan)
        costs = costs + self._in_the_way(anchors + towards * np.minimum(reach + 0.7, apart), nearest, led)
        costs += 0.35 * np.minimum(self.ink.within(centres - halves - 1.3 - 1.3j, centres + halves + 1.3 + 1.3j), 5)
        runs = _runs(owners, len(labels))
        for label, setting, mine in zip(labels, settings, runs, strict=True):
            costs[mine] += self._confusion(label, setting.half, centres[mine], apart[mine], led[mine])
        rows = np.lexsort((np.round(costs, 6), owners))
        rows = rows[(costs[rows] < LEFT_OUT) | ~np.array([label.optional for label in labels])[owners]]
        centres, costs, roots, tips = (one[rows] for one in (centres, costs, roots, tips))
        return [
            Places(label, setting, setting.half, centres[mine], costs[mine], roots[mine], tips[mine])
            for label, setting, mine in zip(labels, settings, _runs(owners[rows], len(labels)), strict=True)
        ]

    def _in_the_way(self, starts: Points, ends: Points, led: Flags) -> Floats:
        """The cost of the lines that come between a label and its owner, and of those that its leader runs along."""
        points, owners = dotted(starts, ends, self.ink.cell)
        inked = self.ink.at(points)
        enters = inked & ~(np.roll(inked, 1) & (np.roll(owners, 1) == owners))
        crossed, hidden = (np.bincount(owners, weights, len(starts)) for weights in (enters, inked))
        return np.asarray(np.where(led, 1.2, 4.5) * crossed + np.where(led, 1.5, 3.0) * hidden * self.ink.cell)

    def _confusion(self, label: Label, half: complex, centres: Points, own: Floats, led: Flags) -> Floats:
        """The cost of standing where the label might be read as another point's or another line's."""
        is_point = len(label.path) == 1
        others = self.marks[np.abs(self.marks - label.path[0]) > TOGETHER] if is_point else self.marks
        x, y = np.abs(others.real - centres.real[:, None]), np.abs(others.imag - centres.imag[:, None])
        squares = np.maximum(x - half.real, 0) ** 2 + np.maximum(y - half.imag, 0) ** 2
        distance = np.sqrt(squares.min(1, initial=1e4))
        if is_point:
            return np.where(distance < np.where(led, 2.0, own + 0.8), 10.0, 0.0)
        costs = np.where(distance < 2.6, 1.5, 0.0)
        starts, ends = self._rivals(label, abs(half) + 6)
        if len(starts):
            gap, own = _gaps(centres[~led], half, starts, ends), own[~led]
            costs[~led] += np.where(gap < np.minimum(own + 0.6, 2.0), np.where(gap < own - 0.1, 9.0, 3.0), 0.0)
        return costs

    def _rivals(self, label: Label, reach: float) -> tuple[Points, Points]:
        """The links and vectors near a label's line that do not lie along it."""
        (starts, ends), tail, head = self.strong, label.path[0], label.path[-1]
        way = cmath.rect(1, -cmath.phase(head - tail))
        first, second = (starts - tail) * way, (ends - tail) * way
        if len(label.path) > 2:
            return starts, ends
        along = (np.abs(first.imag) < 0.5) & (np.abs(second.imag) < 0.5)
        aside = (np.minimum(first.imag, second.imag) > reach) | (np.maximum(first.imag, second.imag) < -reach)
        return starts[~along & ~aside], ends[~along & ~aside]


def _shortlist(rows: Indices, owners: Indices, costs: Floats, led: Flags, most: int) -> Indices:
    """Label by label, every place without a leader, and then the cheapest leaders until it has `most`."""
    rows = rows[np.lexsort((np.where(led[rows], np.round(costs[rows], 6), 0.0), owners[rows]))]
    rank = np.arange(len(rows)) - np.searchsorted(owners[rows], owners[rows])
    return np.asarray(rows[~led[rows] | (rank < most)])


def _gaps(centres: Points, half: complex, starts: Points, ends: Points) -> Floats:
    """From the edge of a label at each of some places to the nearest of some lines."""
    runs, offsets = ends - starts, centres[:, None] - starts
    shares = np.minimum(np.maximum((offsets * np.conj(runs)).real / (np.abs(runs) ** 2 + 1e-12), 0), 1)
    apart = shares * runs - offsets
    beyond = np.abs(apart)
    gaps = beyond - (np.abs(apart.real) * half.real + np.abs(apart.imag) * half.imag) / np.maximum(beyond, 1e-9)
    return np.asarray(gaps.min(1))


def _runs(owners: Indices, count: int) -> list[slice]:
    """Where each owner's entries are, given that they are in its order."""
    return [slice(*ends) for ends in pairwise(np.searchsorted(owners, np.arange(count + 1)).tolist())]

"""Letting labels choose their places in turn, so that none touches an earlier label or its leader."""

from __future__ import annotations

import cmath
from collections.abc import Sequence

import numpy as np

from graphkin.geometry.plane import Flags, Points
from graphkin.graphics.ink import boxes_overlap
from graphkin.graphics.label_places import CLEARANCE, Places

BETWEEN_LABELS = complex(4 * CLEARANCE, 2 * CLEARANCE)
"""In mm: the least gap between labels, across + i up. It is wider across, or two would read as one."""


def choose_in_turn(places: Sequence[Places], order: Sequence[int]) -> dict[int, int]:
    """Let each label, in an `order` of their indices, take its best place that the earlier ones have left clear.

    Gives the index of the place that each took, by the label's index. One that found none is left out.
    """
    chosen = {}
    taken = _Taken()
    for label in order:
        place = taken.first_clear(places[label])
        if place is not None:
            chosen[label] = place
            taken.add(places[label], place)
    return chosen


class _Taken:
    """The labels placed so far, each as its centre and half size, and their leaders, each as its root and tip."""

    def __init__(self) -> None:
        self.boxes: list[tuple[complex, complex]] = []
        self.leaders: list[tuple[complex, complex]] = []

    def add(self, places: Places, index: int) -> None:
        """Record that a label has taken the place with this index, and its leader if that place has one."""
        self.boxes.append((complex(places.centres[index]), places.setting.half))
        root = complex(places.roots[index])
        if not cmath.isnan(root):
            self.leaders.append((root, complex(places.tips[index])))

    def first_clear(self, places: Places) -> int | None:
        """The index of a label's best place at which neither it nor its leader touches what is taken, if it has one."""
        if not len(places.costs):
            return None
        half = places.setting.half
        # Place 0 is the best, and a root of NaN means that it has no leader.
        if cmath.isnan(places.roots[0]) and self._is_well_clear(complex(places.centres[0]), half):
            return 0
        centres, halves = np.array(self.boxes, complex).reshape(-1, 2).T
        roots, tips = np.array(self.leaders, complex).reshape(-1, 2).T
        on_a_label = boxes_overlap(places.centres - centres[:, None], halves[:, None] + (half + BETWEEN_LABELS))
        free = np.flatnonzero(~on_a_label.any(axis=0))
        blocked = np.zeros(len(free), bool)
        if self.leaders:
            blocked |= _cuts(roots, tips, places.centres[free, None], half).any(axis=1)
        own_roots = places.roots[free, None]
        if not np.isnan(own_roots).all():
            blocked |= _cuts(own_roots, places.tips[free, None], centres, halves).any(axis=1)
        return None if blocked.all() else int(free[blocked.argmin()])

    def _is_well_clear(self, centre: complex, half: complex) -> bool:
        """Whether a label with this centre and half size is clear of every label, and of the box round every leader.

        Most labels can have their best place, and this finds so for far less than the arrays that try all their places.
        """
        margin = half + BETWEEN_LABELS
        round_leaders = [((root + tip) / 2, _half_size(tip - root)) for root, tip in self.leaders]
        for other, other_half in self.boxes + round_leaders:
            apart = centre - other
            reach = other_half + margin
            if abs(apart.real) < reach.real and abs(apart.imag) < reach.imag:
                return False
        return True


def _half_size(diagonal: complex) -> complex:
    """Half the width + i half the height of the upright box that has this diagonal."""
    return complex(abs(diagonal.real), abs(diagonal.imag)) / 2


def _cuts(roots: Points, tips: Points, centres: Points, halves: Points | complex) -> Flags:
    """Whether leaders, from roots to tips, come within `CLEARANCE` of boxes with these centres and half sizes.

    A segment misses a box only if there is a gap between them along x, along y, or square to the segment.
    """
    half_run = (tips - roots) / 2
    apart = (tips + roots) / 2 - centres
    half_width = halves.real + CLEARANCE
    half_height = halves.imag + CLEARANCE
    run_x = np.abs(half_run.real)
    run_y = np.abs(half_run.imag)
    meet_in_x = np.abs(apart.real) <= half_width + run_x
    meet_in_y = np.abs(apart.imag) <= half_height + run_y
    off_the_line = np.abs(half_run.real * apart.imag - half_run.imag * apart.real)
    return meet_in_x & meet_in_y & (off_the_line <= half_width * run_y + half_height * run_x)

"""Swings: the ranges through which a trial link can be moved while the dyads that hang on it still close."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Floats

HAIR = 3e-9
"""In radians. A swing stops this far short of a place where its dyad could go either way."""
SHORTEST_PART = 3 * HAIR
"""In radians. No shorter part is cut off a swing, so that some is left when a hair is taken from each end."""
SAME_SETTING = 1e-12
"""In radians. One swing carries on from another if their ends are this close."""


class Swing(NamedTuple):
    """A range of a trial link's setting, in radians, over which each dyad closes smoothly on one side.

    `sides` has an entry for each dyad so far: 1 or −1 for one of the two crossings of its loci, or 0 for the only one.
    """

    low: float
    high: float
    sides: tuple[int, ...] = ()

    def setting_at(self, share: float) -> float:
        """The trial link's setting, in radians, at a share of the way along this range of it, from 0 to 1.

        The scale is uneven: even shares give settings that crowd towards the two ends.
        """
        return self.low + (self.high - self.low) * math.sin(math.pi / 2 * share) ** 2

    def cut(self, settings: Sequence[float], touches: Sequence[float]) -> list[Swing]:
        """The parts into which this range of a trial link's setting is divided at some `settings`, in radians.

        They stop just short of those settings that are `touches`, where a dyad's loci touch and it could go either way.
        A cut that would leave too short a part is not made.
        """
        cuts = [self.low]
        for setting in sorted(settings):
            if cuts[-1] + SHORTEST_PART < setting < self.high - SHORTEST_PART:
                cuts.append(setting)
        parts = []
        for start, stop in pairwise([*cuts, self.high]):
            low = start + HAIR if start in touches else start
            high = stop - HAIR if stop in touches else stop
            parts.append(Swing(low, high, self.sides))
        return parts


def settings_at(swings: Sequence[Swing], shares: Floats) -> Floats:
    """The trial link's settings at a row of `shares`, from 0 to 1, of the way along each of its ranges, or `swings`.

    Even shares give settings that crowd towards the ends of a swing, where a dyad straightens and its joint races.
    """
    ends = np.array([(swing.low, swing.high) for swing in swings])
    lows = ends[:, :1]
    highs = ends[:, 1:]
    return np.asarray(lows + (highs - lows) * np.sin(np.pi / 2 * shares) ** 2)


def joined_to(first: Swing, swings: Sequence[Swing]) -> list[Swing]:
    """One swing, and all those of `swings` that carry on from it, end to end, with every dyad on the same side.

    A *swing* is a range of the trial link's setting, in radians. Ends that are whole turns apart count as meeting.
    """
    joined = [first]
    for last in joined:
        for swing in swings:
            gaps = (swing.low - last.high, swing.high - last.low)
            meets = any(abs(math.remainder(gap, math.tau)) < SAME_SETTING for gap in gaps)
            if meets and swing.sides == first.sides and swing not in joined:
                joined.append(swing)
    return joined

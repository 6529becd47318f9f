"""Instant centres, with points at infinity as ordinary points."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Reals, Vectors, cross
from graphkin.linkages.model.members import Member

Pair = tuple[int, int]
"""Two link numbers, the lower first."""
MemberPair = tuple[Member, Member]
"""The same for any two members. A link and an equivalent member have a centre that is used, but never named."""


class Centre(NamedTuple):
    """An instant centre: a point or, if it is at infinity, the unit vector towards it."""

    at: complex
    infinite: bool = False


class Viewpoint(NamedTuple):
    """An eye above a linkage, from which near centres, far ones and those at infinity can all be compared.

    The eye is at a height of `size` above the point `middle`. Two centres are close if it sees them in nearly one
    direction, and a centre at infinity is simply on its horizon.
    """

    middle: complex
    size: float

    def sight(self, centre: Centre) -> tuple[complex, float]:
        """The line of sight from the eye to a centre: its part along the paper, and its part downwards.

        The eye is `size` above the paper at `middle`, and lengths are in units of that height. It looks level at a
        centre that is at infinity.
        """
        return (centre.at, 0.0) if centre.infinite else ((centre.at - self.middle) / self.size, 1.0)

    def apart(self, first: Centre, second: Centre) -> float:
        """How far apart two centres are, from 0 to 1: the sine of the angle between the lines of sight to them.

        They are seen from an eye above the paper, so that centres at infinity can be compared too.
        """
        return float(sine_between(*self.sight(first), *self.sight(second)))


def sine_between(along: Vectors, down: Reals, other_along: complex, other_down: float) -> Reals:
    """The sine of the angle from one line of sight, or from each of many, to another.

    Each line is a vector in space, with a part `along` the paper and a part `down` to it. The sine is the length of
    their cross product, over the product of their lengths.
    """
    across = np.hypot(np.abs(along * other_down - other_along * down), cross(along, other_along))
    sines: Reals = across / (np.hypot(np.abs(along), down) * math.hypot(abs(other_along), other_down))
    return sines


def pair_of(first: int, second: int) -> Pair:
    """Two link numbers in the order in which they name a centre."""
    return (first, second) if first < second else (second, first)

"""A triangle from its three typed sides: whether they close, whether it is flat, and where its apex is."""

import math
from typing import NamedTuple

from graphkin.linkages.model.tolerances import MOST_MISS, ROUNDING_MARGIN, TOUCHING


class Triangle(NamedTuple):
    """A `base`, and the sides from its `first` and `second` ends to the apex, which may be out by `rounding` in all.

    Three points in line seldom add up exactly once their distances are rounded. So sides that add up to the base, to
    the figures typed, make a flat triangle, and neither a thin one nor an error.

    >>> right_angled = Triangle(base=4, first=5, second=3, rounding=0)
    >>> right_angled.along, right_angled.height
    (4.0, 3.0)
    >>> thirds = Triangle(base=100, first=33.3, second=66.6, rounding=0.15)
    >>> thirds.is_impossible, thirds.is_flat
    (False, True)
    """

    base: float
    first: float
    second: float
    rounding: float

    @property
    def slack(self) -> float:
        """By how much the two shorter sides together exceed the longest: 0 if flat, negative if they cannot meet."""
        return min(self.first + self.second - self.base, self.base - abs(self.first - self.second))

    @property
    def tolerance(self) -> float:
        """The most slack, either way, that is put down to the rounding of the typed sides or of floats."""
        return max(min(ROUNDING_MARGIN * self.rounding, MOST_MISS * self.base), TOUCHING * self.base)

    @property
    def is_impossible(self) -> bool:
        """Whether the base has no length, or the sides fail to meet by more than rounding explains."""
        return not self.base or self.slack < -self.tolerance

    @property
    def is_flat(self) -> bool:
        """Whether the three corners are in line, as far as the rounded sides can tell."""
        return self.slack <= self.tolerance

    @property
    def along(self) -> float:
        """How far along the base the apex is, from the first end, by the cosine rule."""
        return (self.base**2 + self.first**2 - self.second**2) / (2 * self.base)

    @property
    def height(self) -> float:
        """How far the apex is from the line of the base, by Pythagoras, with the sides taken as exact."""
        return math.sqrt(max(self.first**2 - self.along**2, 0))

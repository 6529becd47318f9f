"""The tolerances of the chapter: how close is close enough, mostly as shares of a linkage's size."""

from __future__ import annotations

TOUCHING = 1e-12
"""Loci that overlap by less than this share of the linkage's size touch, and give one assembly."""
JUST_SHORT = 1e-9
"""Loci that miss by less than this share touch too: a limit typed to ten figures is the limit."""
CLOSED = 1e-7
"""A redundant link fits if it is out by less than this share."""
SHARP = 1e-9
"""To what share of the linkage's size a position is known, as a rule.

A centre that is more than 1 / `SHARP` linkage sizes away is at infinity.
"""
BLURRED = 1e-6
"""The same at a dead centre, where a square root loses about half of the digits."""
SAME_LENGTH = 1e-9
"""Two lengths or places that differ by less than this share of their scale differ only by a float's rounding."""
PARALLEL = 1e-9
"""Two directions are parallel if the sine of the angle between them is below this: only a float's rounding."""
ROUNDING_MARGIN = 0.99
"""The share of their summed roundings by which typed figures may disagree.

It is just under 1, because figures that are a whole unit apart in their last place cannot be roundings of the same
number.
"""
MOST_MISS = 2e-3
"""No miss above this share of the linkage's size is put down to rounding."""

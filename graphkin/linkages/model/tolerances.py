"""How close is close enough, as shares of a linkage's size."""

from __future__ import annotations

TOUCHING = 1e-12
"""Loci that overlap by less than this share of the linkage's size touch, and give one assembly."""
JUST_SHORT = 1e-9
"""Loci that miss by less than this share touch too: a limit typed to ten figures is the limit."""
CLOSED = 1e-7
"""A redundant link fits if it is out by less than this share."""
SHARP, BLURRED = 1e-9, 1e-6
"""To what share of its size a position is known: as a rule, and at a dead centre, where half the digits are lost.

A centre that is the inverse of this many linkage sizes away is at infinity.
"""
MOST_MISS = 2e-3
"""No miss above this share of the linkage's size is put down to rounding."""

"""Keeping both lines in sight where one lies along another of a different colour, as they do at a dead centre."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from graphkin.geometry.plane import unit
from graphkin.graphics.primitives import Item, Line

ALONG = 0.15
"""In mm: a line lies along another if both its ends are nearer to that one's line than this."""
LEAST_OVERLAP = 3.0
"""In mm: two lines that share less than this are both seen well enough as they are."""
BROADER = 2.3
"""How many times as broad the longer line is made, to show on either side of the shorter, which lies over it."""
BROADER_HEAD = 0.45
"""The share of its width that an arrowhead gains on each side, to show against a line that is made broad."""


def broaden_overlaps(items: list[Item], layer: str) -> None:
    """In a list of items, make each straight line of a layer broad if a shorter one of another colour lies along it.

    The heads of vectors that overlap are made broader too. An arrow's head is the item after its line.
    """
    lines = {
        index: item
        for index, item in enumerate(items)
        if isinstance(item, Line) and item.layer == layer and len(item.points) == 2
    }
    longest_first = sorted(lines, key=lambda index: -round(abs(lines[index].points[1] - lines[index].points[0]), 6))
    overlapping = set()
    for rank, index in enumerate(longest_first):
        line = lines[index]
        shorter = [other for other in longest_first[rank + 1 :] if lines[other].pen.stroke != line.pen.stroke]
        lying_along = [other for other in shorter if _lies_along(lines[other].points, *line.points)]
        if lying_along:
            items[index] = replace(line, pen=line.pen._replace(width=BROADER * line.pen.width))
            overlapping |= {index, *lying_along}
    if layer == "vector":
        for index in overlapping:
            if index + 1 < len(items):
                items[index + 1] = _with_broader_head(items[index + 1])


def _lies_along(ends: Sequence[complex], start: complex, stop: complex) -> bool:
    """Whether the segment between two `ends` lies along that from `start` to `stop`, far enough to hide part of it."""
    # Dividing by the direction gives each end as its distance along the line + i its distance off it.
    direction = unit(stop - start)
    first = (ends[0] - start) / direction
    second = (ends[1] - start) / direction
    if abs(first.imag) >= ALONG or abs(second.imag) >= ALONG:
        return False
    low, high = sorted((first.real, second.real))
    return min(high, abs(stop - start)) - max(low, 0) > LEAST_OVERLAP


def _with_broader_head(item: Item) -> Item:
    """An item made broader at its base if it is an arrowhead, which is a closed triangle. Any other stays as it is."""
    if not (isinstance(item, Line) and item.closed and len(item.points) == 3):
        return item
    tip, left, right = item.points
    gain = BROADER_HEAD * (left - right)
    return replace(item, points=(tip, left + gain, right - gain))

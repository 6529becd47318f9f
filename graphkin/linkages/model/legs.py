"""Legs: the moves from node to node of which every loop of a linkage is made."""

from __future__ import annotations

from enum import StrEnum
from typing import NamedTuple

from graphkin.linkages.model.members import Member


class LegKind(StrEnum):
    """Each method says what these are worth in its own `legs.py`."""

    SPAN = "span"
    """From one node of a link to another."""
    SLIP = "slip"
    """From a guide's node to the block that is over it."""
    LEVEL = "level"
    """Along the line on which one given coordinate of a point puts it."""
    GIVEN = "given"
    """A relative position in `[given]`."""


class Leg(NamedTuple):
    """A span belongs to the member that it crosses, a slip to its block, and a level leg to its level. That is
    its `link`; a given leg has 0.

    `sign` is −1 where any but a span is walked backwards.
    """

    kind: LegKind
    tail: str
    head: str
    link: Member = 0
    sign: int = 1

    def backwards(self) -> Leg:
        """The same leg, walked the other way."""
        return Leg(self.kind, self.head, self.tail, self.link, 1 if self.kind is LegKind.SPAN else -self.sign)


Legs = tuple[Leg, ...]


def backwards(path: Legs) -> Legs:
    """The same path, walked the other way."""
    return tuple(leg.backwards() for leg in reversed(path))

"""The members of the solver's graph: the user's links, and the two kinds of member that the solver adds.

A link is known by its number. An added member is known by an object of its own type, so that the type checker finds
any place where one is taken for a link.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import total_ordering


@total_ordering
class _Added:
    """A member that is no link. Members can be sorted: the levels come first, then the links, then the equivalents."""

    @property
    def rank(self) -> tuple[int, int]:
        """The key by which members are sorted: a group (−1 levels, 0 links, 1 equivalents), then a place in it."""
        raise NotImplementedError

    def __lt__(self, other: Member) -> bool:
        """Whether this member sorts before another, which may be a link's plain number."""
        # Link n has the rank (0, n): after the levels, and before the equivalent members.
        return self.rank < ((0, other) if isinstance(other, int) else other.rank)


@dataclass(frozen=True)
class Equivalent(_Added):
    """The member that stands for a contact: a bar between two centres of curvature, or a block on a line.

    `contact` is the contact's name, and `place` its place in the file, from 0.

    >>> sorted([Equivalent("P", 0), 3, 2])
    [2, 3, Equivalent(contact='P', place=0)]
    """

    contact: str
    place: int

    @property
    def rank(self) -> tuple[int, int]:
        """Its place when members are sorted: after all the links, in the file's order of contacts."""
        return 1, self.place


@dataclass(frozen=True)
class Level(_Added):
    """The fixed line on which one given coordinate puts a point. The point travels along it, as a block would.

    `axis` is the coordinate that is given, "x" or "y". `place` is the point's place among the linkage's, from 0.
    """

    point: str
    axis: str
    place: int

    @property
    def rank(self) -> tuple[int, int]:
        """Its place when members are sorted: before all the links, with later points first, and y before x."""
        return -1, -(2 * self.place + (self.axis == "y"))

    @property
    def node(self) -> str:
        """The name of the node at which the line crosses the given axis, and from which the travel is measured."""
        return f"{self.point}@{self.axis}"

    @property
    def along(self) -> complex:
        """The direction of the line, which is that of the other axis."""
        return 1j if self.axis == "x" else 1 + 0j


Member = int | Equivalent | Level


def links_among(members: Iterable[Member]) -> tuple[int, ...]:
    """The numbers of those members that are the user's links, in the same order. The solver's own are left out."""
    return tuple(member for member in members if isinstance(member, int))


def link_or_zero(member: Member) -> int:
    """A member's number if it is a link, or else 0, which stands for no link and is drawn in plain ink."""
    return member if isinstance(member, int) else 0

"""The joints. Each kind is one class, which says all that the plan and the centres need to know of it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Container, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Generic, NamedTuple, Self, TypeVar

from graphkin.geometry.plane import heading
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.legs import Leg, LegKind, Legs
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Pose

Block = TypeVar("Block", bound=Member, covariant=True)


class AngleTie(NamedTuple):
    """Two links that turn together: the angle of `link` is that of `base` plus `angle`, in degrees."""

    link: Member
    base: Member
    angle: float = 0.0


class Node(NamedTuple):
    """A point that a joint needs on a member, `at` a place in that member's frame."""

    member: Member
    name: str
    at: complex


@dataclass(frozen=True)
class Guide(Generic[Block]):
    """A straight line fixed in link `on`, along which a block travels with its origin and x axis on the line.

    The block, `link`, is a link or a contact's equivalent member. In the frame of `on`, the line runs `through` a
    point at an `angle` in degrees.
    """

    link: Block
    on: int
    through: complex = 0j
    angle: float = 0.0
    point: str = field(default="", kw_only=True)
    """The point that stands for the block. This and the next two are filled in by `seated`."""
    point_at: complex = field(default=0j, kw_only=True)
    """Where that point is in the block's frame."""
    under: str = field(default="", kw_only=True)
    """The node of the guide that lies under that point, such as `A@4`."""

    @cached_property
    def direction(self) -> complex:
        """Along the guide, in the frame of `on`."""
        return heading(self.angle)

    @property
    def node(self) -> Node:
        """The guide's node, which stands where the block's point is at no travel."""
        return Node(self.on, self.under, self.through + self.direction * self.point_at)

    @property
    def slip(self) -> Leg:
        """The leg from the guide's node to the block's point."""
        return Leg(LegKind.SLIP, self.under, self.point, self.link)

    def off_line(self, pose: Pose) -> float:
        """How far a pose has the block's point from where its travel along the guide would put it."""
        slip = pose.points[self.point] - pose.points[self.under]
        return abs(slip - pose.travel[self.link] * pose.turn[self.link])

    def seated(self, body: Mapping[str, complex], pins: Container[str], label: str, taken: Container[str]) -> Self:
        """The guide with its nodes named. The block stands for the pin of its `body` that is nearest its origin.

        The node under that is named with the `label` of the guide's link, and primed if the name is `taken`.
        """
        point = min(body, key=lambda name: (name not in pins, abs(body[name])))
        under = f"{point}@{label}"
        while under in taken:
            under += "'"
        return replace(self, point=point, point_at=body[point], under=under)


class Joint(ABC):
    """What joins two or more links. Its `ties`, `nodes`, `guides` and `legs` are what it adds to the graph."""

    @property
    @abstractmethod
    def links(self) -> tuple[int, ...]:
        """The links that it joins."""

    @property
    @abstractmethod
    def freedoms_taken(self) -> int:
        """What it takes off Grübler's count."""

    @abstractmethod
    def centre(self, pose: Pose) -> Centre | None:
        """The instant centre of any two of its links, if the joint alone fixes that."""

    def ties(self) -> tuple[AngleTie, ...]:
        """How it holds its links' angles to one another."""
        return tuple(AngleTie(guide.link, guide.on, guide.angle) for guide in self.guides())

    def nodes(self) -> tuple[Node, ...]:
        """The nodes that it adds to its links' own points."""
        return tuple(guide.node for guide in self.guides())

    def guides(self) -> tuple[Guide[Member], ...]:
        """The straight guides along which it lets a member travel."""
        return ()

    def legs(self) -> Legs:
        """The legs by which a loop crosses it. Links that share a node need none."""
        return tuple(guide.slip for guide in self.guides())

    def misfit(self, pose: Pose) -> float:
        """How far a pose is from fitting those legs."""
        return max((guide.off_line(pose) for guide in self.guides()), default=0.0)


@dataclass(frozen=True)
class Pin(Joint):
    """A point that two or more links share. A pin through k links counts as k − 1 joints."""

    name: str
    carriers: tuple[int, ...]

    @property
    def links(self) -> tuple[int, ...]:
        return self.carriers

    @property
    def freedoms_taken(self) -> int:
        return 2 * (len(self.carriers) - 1)

    def centre(self, pose: Pose) -> Centre:
        return Centre(pose.points[self.name])


@dataclass(frozen=True)
class Slide(Guide[int], Joint):
    """The joint of a link that slides on another. `style` is how it is drawn, if not as a plain block."""

    style: str | None = None
    rounding: float = 0.0
    """How far the line may be from where it is meant, for the rounding of the figures typed."""

    @property
    def links(self) -> tuple[int, ...]:
        return self.link, self.on

    @property
    def freedoms_taken(self) -> int:
        return 2

    def centre(self, pose: Pose) -> Centre:
        return Centre(1j * pose.turn[self.link], infinite=True)

    def guides(self) -> tuple[Guide[Member], ...]:
        return (self,)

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
        """The unit vector along the guide, in the frame of the guide's link."""
        return heading(self.angle)

    @property
    def node(self) -> Node:
        """The point of the guide's link at which the block's point is when the travel is zero."""
        return Node(self.on, self.under, self.through + self.direction * self.point_at)

    @property
    def slip(self) -> Leg:
        """The step of a loop that runs along the guide: from the guide's own point to the block's point over it."""
        return Leg(LegKind.SLIP, self.under, self.point, self.link)

    def off_line(self, pose: Pose) -> float:
        """How far a pose has the block's point from where its travel along the guide would put it."""
        slip = pose.points[self.point] - pose.points[self.under]
        return abs(slip - pose.travel[self.link] * pose.turn[self.link])

    def seated(self, body: Mapping[str, complex], pins: Container[str], label: str, taken: Container[str]) -> Self:
        """This guide, with the point that stands for its block chosen, and the node under that point named.

        `body` is the block's points in its own frame. The point chosen is the one nearest the block's origin, among
        those that are `pins` if any is. The node's name ends with the `label` of the guide's link, as in `A@4`, and is
        primed if that name is already `taken`.
        """
        point = min(body, key=lambda name: (name not in pins, abs(body[name])))
        under = f"{point}@{label}"
        while under in taken:
            under += "'"
        return replace(self, point=point, point_at=body[point], under=under)


class Joint(ABC):
    """What joins two or more links: a pin, a slide, a contact, or an angle that parallel guides hold.

    A joint says how many freedoms it takes, and where it puts its links' instant centre. Its `ties`, `nodes`, `guides`
    and `legs` are what it adds to the solver's graph, so the solvers need not know its kind. A joint that has guides
    need only give those, since the rest follows from them.

    A pin takes two freedoms and adds nothing, as its links already share a point. A slide ties two angles together:

    >>> pin = Pin("A", (2, 3))
    >>> pin.freedoms_taken, pin.legs()
    (2, ())
    >>> Slide(4, on=1, angle=30).ties()
    (AngleTie(link=4, base=1, angle=30),)
    """

    @property
    @abstractmethod
    def links(self) -> tuple[int, ...]:
        """The links that it joins."""

    @property
    @abstractmethod
    def freedoms_taken(self) -> int:
        """How many degrees of freedom the joint takes away, in Grübler's count."""

    @abstractmethod
    def centre(self, pose: Pose) -> Centre | None:
        """The instant centre of any two of its links, if the joint alone fixes that."""

    def ties(self) -> tuple[AngleTie, ...]:
        """The fixed angles at which the joint holds members to one another. A block turns with its guide."""
        return tuple(AngleTie(guide.link, guide.on, guide.angle) for guide in self.guides())

    def nodes(self) -> tuple[Node, ...]:
        """The points that the joint adds to its links' own: on each guide, the one under the block."""
        return tuple(guide.node for guide in self.guides())

    def guides(self) -> tuple[Guide[Member], ...]:
        """The straight guides along which the joint lets a member travel. By default there is none."""
        return ()

    def legs(self) -> Legs:
        """The steps by which a loop crosses the joint: one along each guide. Links that share a point need none."""
        return tuple(guide.slip for guide in self.guides())

    def misfit(self, pose: Pose) -> float:
        """The greatest distance by which a pose has a block off its place on one of the joint's guides."""
        return max((guide.off_line(pose) for guide in self.guides()), default=0.0)


@dataclass(frozen=True)
class Pin(Joint):
    """A point that two or more links share. A pin through k links counts as k − 1 joints."""

    name: str
    carriers: tuple[int, ...]

    @property
    def links(self) -> tuple[int, ...]:
        """The links that the pin goes through."""
        return self.carriers

    @property
    def freedoms_taken(self) -> int:
        """Two degrees of freedom for each link after the first, since the pin leaves each free only to turn."""
        return 2 * (len(self.carriers) - 1)

    def centre(self, pose: Pose) -> Centre:
        """Pinned links turn about their pin, so that is their instant centre."""
        return Centre(pose.points[self.name])


@dataclass(frozen=True)
class Slide(Guide[int], Joint):
    """The joint of a link that slides on another. `style` is how it is drawn, if not as a plain block."""

    style: str | None = None
    rounding: float = 0.0
    """How far the line may be from where it is meant, for the rounding of the figures typed."""

    @property
    def links(self) -> tuple[int, ...]:
        """The block, and then the link that has its guide."""
        return self.link, self.on

    @property
    def freedoms_taken(self) -> int:
        """Two degrees of freedom: the block can neither turn on its guide nor leave it."""
        return 2

    def centre(self, pose: Pose) -> Centre:
        """A block does not turn on its guide, so their instant centre is at infinity, square to the guide."""
        return Centre(1j * pose.turn[self.link], infinite=True)

    def guides(self) -> tuple[Guide[Member], ...]:
        """The guides along which the joint lets a member travel. A slide is itself a `Guide`, and is the only one."""
        return (self,)

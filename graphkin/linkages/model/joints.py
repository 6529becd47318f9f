"""The joints. Each kind is one class, which says all that the plan and the centres need to know of it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Container, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from graphkin.geometry.plane import heading
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.legs import Leg, LegKind, Legs
from graphkin.linkages.model.poses import Pose


class AngleTie(NamedTuple):
    """Two links that turn together: the angle of `link` is that of `base` plus `angle`, in degrees."""

    link: int
    base: int
    angle: float = 0.0


class Node(NamedTuple):
    """A point that a joint needs on a link, `at` a place in that link's frame."""

    link: int
    name: str
    at: complex


class Joint(ABC):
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
        return ()

    def nodes(self) -> tuple[Node, ...]:
        """The nodes that it adds to its links' own points."""
        return ()

    def legs(self) -> Legs:
        """The legs by which a loop crosses it. Links that share a node need none."""
        return ()

    def misfit(self, pose: Pose) -> float:
        """How far a pose is from fitting those legs."""
        return 0.0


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
class Slide(Joint):
    """The origin and x axis of `link`, the block, stay on a line fixed in link `on`, the guide."""

    link: int
    on: int
    through: complex = 0j
    angle: float = 0.0
    style: str | None = None
    rounding: float = 0.0
    """How far the line may be from where it is meant, for the rounding of the figures typed."""
    point: str = ""
    """The point that stands for the block. This and the next two are filled in by the linkage."""
    point_at: complex = 0j
    under: str = ""
    """The node of the guide that lies under that point, such as `A@4`."""

    @cached_property
    def direction(self) -> complex:
        """Along the guide, in the frame of `on`."""
        return heading(self.angle)

    @property
    def links(self) -> tuple[int, ...]:
        return self.link, self.on

    @property
    def freedoms_taken(self) -> int:
        return 2

    def centre(self, pose: Pose) -> Centre:
        return Centre(1j * pose.turn[self.link], infinite=True)

    def ties(self) -> tuple[AngleTie, ...]:
        return (AngleTie(self.link, self.on, self.angle),)

    def nodes(self) -> tuple[Node, ...]:
        """The guide's node stands where the block's point is at no travel."""
        return (Node(self.on, self.under, self.through + self.direction * self.point_at),)

    def legs(self) -> Legs:
        return (Leg(LegKind.SLIP, self.under, self.point, self.link),)

    def misfit(self, pose: Pose) -> float:
        slip = pose.points[self.point] - pose.points[self.under]
        return abs(slip - pose.travel[self.link] * pose.turn[self.link])

    def seated(self, body: Mapping[str, complex], pins: Container[str], guide: str, taken: Container[str]) -> Slide:
        """The slide with its nodes named: the block stands for the pin of its `body` that is nearest its origin."""
        point = min(body, key=lambda name: (name not in pins, abs(body[name])))
        under = f"{point}@{guide}"
        while under in taken:
            under += "'"
        return replace(self, point=point, point_at=body[point], under=under)

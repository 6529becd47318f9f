"""Contacts between shapes: rolling, slipping, or by a belt.

Two shapes that touch keep their centres of curvature a fixed distance apart, so the solvers see the *equivalent
linkage*: a bar between two centres, or a block at a circle's centre that slides along a line. That member is in the
graph, and is no link. Rolling adds one linear equation between angles and travels.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from graphkin.geometry.plane import dot, unit
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.joints import Guide, Joint, Node
from graphkin.linkages.model.members import Equivalent, Member
from graphkin.linkages.model.poses import Freedom, Pose, Unknown
from graphkin.linkages.model.shapes import Flat, Round, Shape


class Touch(StrEnum):
    ROLLS = "rolls"
    SLIPS = "slips"
    BELT = "belt"


class Rolling(NamedTuple):
    """The sum of each coordinate times its lever is `constant`. Angles are in radians, and count whole turns.

    With no `contact`, it is a phase: the value of one coordinate where the rolling starts.
    """

    levers: tuple[tuple[Unknown, float], ...]
    constant: float = 0.0
    contact: str = ""


@dataclass(frozen=True)
class Contact(Joint):
    """`name` is that of the point of contact. `follower` is the link of the shape that the file names second."""

    name: str
    touch: Touch
    first: Round
    second: Shape
    place: int
    """Its place among the file's contacts, from 0."""
    follower: int
    crossed: bool = False
    pressure: float = 20.0
    """For gears, the teeth's pressure angle in degrees."""
    radii: tuple[float, float] = (0.0, 0.0)
    """From the first centre to the point of contact, and from there to the second centre, along the line of centres.

    On a line, the first is how far the centre is to the line's left.
    """
    carrier: Member = 0
    """The member with which the line of centres turns."""
    travels: tuple[tuple[Member, int], ...] = ()
    """On a line, the slides that carry the centre along it, each with its sign."""
    slide: Guide[Equivalent] | None = None
    """The guide of the equivalent block, if there is one."""
    held: bool = False
    """Whether other joints already keep the shapes in touch, so that it needs no equivalent member."""
    redundant: bool = False
    """Whether other contacts already make it roll, as with a second planet."""
    constant: float = 0.0

    @property
    def links(self) -> tuple[int, ...]:
        return self.first.link, self.second.link

    @property
    def equivalent(self) -> Equivalent:
        """The member that stands for it in the graph, unless it is `held`."""
        return Equivalent(self.name, self.place)

    @property
    def rolls(self) -> bool:
        return self.touch is not Touch.SLIPS

    @property
    def is_mesh(self) -> bool:
        """Whether it is a pair of gears, or a rack and pinion."""
        return self.held and self.touch is Touch.ROLLS

    @property
    def has_teeth(self) -> bool:
        """Whether it is a mesh that pushes at a pressure angle. A cord on a drum does not."""
        return self.is_mesh and not (isinstance(self.second, Flat) and self.second.style)

    @property
    def freedoms_taken(self) -> int:
        return (not self.held) + (self.rolls and not self.redundant)

    @property
    def rolling(self) -> Rolling:
        """Equal arcs pass the point of contact: r₁(θ₁ − φ) + r₂(θ₂ − φ), or s + r(θ − θ of the line), is constant."""
        first, second = self.radii
        turns: list[tuple[Member, float]]
        if isinstance(self.second, Flat):
            turns = [(self.first.link, first), (self.second.link, -first)]
        else:
            turns = [(self.first.link, first), (self.second.link, second), (self.carrier, -first - second)]
        levers = [(Unknown(Freedom.TURN, link), lever) for link, lever in turns]
        levers += [(Unknown(Freedom.TRAVEL, link), sign) for link, sign in self.travels]
        return Rolling(tuple(levers), self.constant, self.name)

    def normal(self, pose: Pose) -> complex:
        """The common normal: from the first centre to the second, or to the left of a line."""
        if isinstance(self.second, Flat):
            return 1j * pose.turn[self.second.link] * self.second.direction
        return unit(pose.points[self.second.centre] - pose.points[self.first.centre])

    def along_its_line(self, pose: Pose, origin: complex) -> float:
        """How far the circle is along a line, from where that is measured. `origin` is that of the line's link."""
        assert isinstance(self.second, Flat)
        start = origin + pose.turn[self.second.link] * self.second.through
        return dot(pose.points[self.first.centre] - start, -1j * self.normal(pose))

    def centre(self, pose: Pose) -> Centre | None:
        """The point of contact; for a belt, where it would cross the line of centres. Slipping does not fix it."""
        start, (first, second) = pose.points[self.first.centre], self.radii
        if not self.rolls:
            return None
        if isinstance(self.second, Flat):
            return Centre(start - first * self.normal(pose))
        if math.isclose(first, -second):
            return Centre(self.normal(pose), infinite=True)
        return Centre(start + (pose.points[self.second.centre] - start) * first / (first + second))

    def guides(self) -> tuple[Guide[Member], ...]:
        return (self.slide,) if self.slide else ()

    def nodes(self) -> tuple[Node, ...]:
        if self.held:
            return ()
        start = Node(self.equivalent, self.first.centre, 0j)
        if self.slide:
            return start, self.slide.node
        assert isinstance(self.second, Round)
        return start, Node(self.equivalent, self.second.centre, complex(sum(self.radii)))

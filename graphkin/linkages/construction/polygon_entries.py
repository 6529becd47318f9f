"""The things that are done in drawing a polygon, each with what it finds and what it needs to be known."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from graphkin.linkages.construction.legs import Part
from graphkin.linkages.model.contacts import Contact
from graphkin.linkages.model.legs import Leg, LegKind, Legs
from graphkin.linkages.model.poses import Freedom, Rates, Unknown
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Group, Mesh, Stage

Need = str | Unknown
"""Something that a polygon finds: the image of a node, by its name, or the rate of an angle or a travel."""


class Entry(ABC):
    """One thing that was done in a polygon. From what each gives and uses, those that lead to an answer are picked."""

    is_always_told: ClassVar[bool] = False
    """Whether the working has it, whatever is asked."""

    @property
    def legs(self) -> Legs:
        """The legs whose vectors it draws."""
        return ()

    @abstractmethod
    def gives(self, plan: Plan) -> set[Need]:
        """The images and rates that it finds."""

    @abstractmethod
    def uses(self, plan: Plan) -> set[Need]:
        """The images and rates that must be known for it."""

    def rates_of_legs(self, plan: Plan) -> set[Need]:
        """The rates on which the entry's vectors depend: that of each link that it crosses, and each slide's too."""
        rates: set[Need] = set()
        for leg in self.legs:
            rates.add(plan.turn_of(leg.link))
            if leg.kind is not LegKind.SPAN:
                rates.add(Unknown(Freedom.TRAVEL, leg.link))
        return rates


@dataclass(frozen=True)
class LegEntry(Entry):
    """An entry that finds the image of one leg's head."""

    leg: Leg

    @property
    def legs(self) -> Legs:
        """The one leg, from a point whose image is known to the point whose image is found."""
        return (self.leg,)

    def gives(self, plan: Plan) -> set[Need]:
        """What this entry finds: the image of the point at its leg's head."""
        return {self.leg.head}


@dataclass(frozen=True)
class LaidOff(LegEntry):
    """The image of a leg's head, reached by laying off vectors."""

    parts: list[Part]

    def uses(self, plan: Plan) -> set[Need]:
        """What must be known before the vectors can be laid off. `plan` says which links turn together.

        That is the image of the leg's tail, given as that point's name; the angular rate of its link; and, along a
        slide, the rate of sliding too.
        """
        return {self.leg.tail, *self.rates_of_legs(plan)}


@dataclass(frozen=True)
class ByImage(LegEntry):
    """The image of a leg's head, from those of its tail and of an `other` node of its link."""

    other: str

    def uses(self, plan: Plan) -> set[Need]:
        """What must be known to draw the similar triangle: the images of two points of the link, and no rate."""
        return {self.leg.tail, self.other}


@dataclass(frozen=True)
class StageEntry(Entry):
    """An entry that finds the rates of a stage's unknowns."""

    stage: Stage

    @property
    def legs(self) -> Legs:
        """The legs of all the stage's loops."""
        return tuple(leg for path in self.stage.loops for leg in path)

    def gives(self, plan: Plan) -> set[Need]:
        """What closing the stage finds: the rates of its unknowns, and the image of the joint where its lines cross.

        It also finds the image of each point of a moving guide, under its block, that its loops go through.
        """
        heads = (leg.head for leg in self.legs)
        on_guides = (node for node in heads if node in plan.graph.over and not plan.linkage.is_fixed(node))
        joint = [self.stage.meeting] if self.stage.meeting else []
        return {*self.stage.unknowns, *joint, *on_guides}

    def uses(self, plan: Plan) -> set[Need]:
        """What closing the stage needs: the images at the ends of its loops, and the rates in its loops and rolling."""
        ends = (node for path in self.stage.loops for node in (path[0].tail, path[-1].head))
        rolled = (unknown for rolling in self.stage.rollings for unknown in plan.levers(rolling))
        return {*ends, *self.rates_of_legs(plan), *rolled}


@dataclass(frozen=True)
class Closed(StageEntry):
    """A loop: each arm's known vectors laid off from the image of its node, and lines crossed from their ends."""

    arms: tuple[list[Part], list[Part]]
    bases: tuple[complex, complex]
    directions: tuple[complex, ...]
    """For each unknown, the side that a unit of its rate adds along the path."""
    floats: bool
    """Whether it leaves one link and comes back to it, and so holds only relative vectors."""


@dataclass(frozen=True)
class Tried(StageEntry):
    """Two trial polygons of a group, with where each puts the freed joint, and where that `truly` is."""

    stage: Group
    rates: list[float]
    polygons: list[Rates]
    images: list[complex]
    truly: complex


@dataclass(frozen=True)
class Computed(StageEntry):
    """A group whose trial rates no construction gives."""

    stage: Group


@dataclass(frozen=True)
class Stuck(StageEntry):
    """A stage at a dead centre. If it has two lines, these are their bases and directions, which are parallel."""

    lines: list[tuple[complex, complex]]

    is_always_told = True


@dataclass(frozen=True)
class Meshed(StageEntry):
    """Rates found from the rolling alone."""

    stage: Mesh


class OnShape(NamedTuple):
    """A link's point of contact, whose image is laid off from that of another of its points, the `node`.

    `radius` leads from the node to it on the link. In the polygon, `normal` is the part ω²r, and `turn` is ωr or αr.
    """

    link: int
    node: str
    radius: complex
    normal: complex
    turn: complex


@dataclass(frozen=True)
class Touched(Entry):
    """The images of the two points in contact."""

    contact: Contact
    points: tuple[OnShape, ...]

    def gives(self, plan: Plan) -> set[Need]:
        """What this entry finds: the images of the two points in contact, which go by the contact's name."""
        return {self.contact.name}

    def uses(self, plan: Plan) -> set[Need]:
        """What must be known for each of the two links in contact: the image of one of its points, and its ω or α."""
        return {*(point.node for point in self.points), *(plan.turn_of(point.link) for point in self.points)}

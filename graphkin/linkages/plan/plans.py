"""A plan: the order in which a linkage's angles and travels, or their rates, follow from its inputs."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeVar, overload

from graphkin.geometry.plane import Reals
from graphkin.linkages.model.contacts import Rolling
from graphkin.linkages.model.graph import Graph
from graphkin.linkages.model.legs import Leg, LegKind, Legs
from graphkin.linkages.model.levels import level_of
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.members import Level, Member, links_among
from graphkin.linkages.model.parallel_guides import are_parallel
from graphkin.linkages.model.poses import FIRST_TURN, Freedom, Pose, Unknown
from graphkin.linkages.model.quantities import COORDINATE, Quantity
from graphkin.linkages.model.statement import Drive, Drives
from graphkin.linkages.plan.kinds import of_kind
from graphkin.linkages.plan.stages import Dyad, Mesh, Stage

Real = TypeVar("Real", float, Reals)


class Tie(NamedTuple):
    """The angle of `link` is that of `base`, plus a joint's fixed `angle` in degrees or `sign` times a given."""

    link: Member
    base: Member
    angle: float = 0.0
    given: Quantity | None = None
    sign: int = 1

    def reversed(self) -> Tie:
        """The same tie, solved for its base."""
        return Tie(self.base, self.link, -self.angle, self.given, -self.sign)


Owned = list[tuple[Leg, Unknown | None]]
"""The legs of a loop, each with the unknown that keeps it from being drawn, if any."""


@dataclass(frozen=True, eq=False)
class Plan:
    """`opening` leads from the ground and the givens to new nodes; `stages` find the rest."""

    linkage: Linkage
    inputs: tuple[Quantity, ...]
    ties: tuple[Tie, ...]
    leader: Mapping[Member, Member]
    """For each member, the one that stands for all those that turn with it."""
    opening: Legs = ()
    stages: tuple[Stage, ...] = ()

    @property
    def graph(self) -> Graph:
        """The members, nodes and legs that the plan goes through."""
        return self.linkage.graph

    @property
    def order(self) -> int:
        return self.inputs[0].order

    @property
    def constructible(self) -> bool:
        return all(stage.constructible for stage in self.stages)

    @property
    def dyads(self) -> list[Dyad]:
        """Its dyads, but for any that are inside a group."""
        return of_kind(Dyad, self.stages)

    @property
    def meshes(self) -> list[Mesh]:
        """Its meshes, but for any that are inside a group."""
        return of_kind(Mesh, self.stages)

    @property
    def needs_trials(self) -> bool:
        """Whether any of its stages has no closed form."""
        return any(stage.needs_trials for stage in self.stages)

    @cached_property
    def levels(self) -> tuple[Level, ...]:
        """The lines on which given coordinates put their points."""
        return tuple(level_of(given, self.linkage) for given in self.inputs if given.family == COORDINATE)

    @cached_property
    def rollings(self) -> tuple[Rolling, ...]:
        """The linear equations that hold beside the loops."""
        return self.linkage.phases if self.linkage.phases and not self.order else self.linkage.rollings

    def never_crosses(self, stage: Stage) -> bool:
        """Whether a stage is a dyad of two travels along parallel guides, whose loop can fix neither of them."""
        guides = self.linkage.graph.guides
        slides = [guides[link] for kind, link in stage.unknowns if kind is Freedom.TRAVEL and link in guides]
        return stage.kind is not None and len(slides) == 2 and are_parallel(*slides)

    def unknown_of(self, coordinate: Unknown) -> Unknown:
        """The unknown that stands for a member's angle or travel."""
        return self.turn_of(coordinate.link) if coordinate.kind is Freedom.TURN else coordinate

    def levers(self, rolling: Rolling) -> dict[Unknown, float]:
        """What multiplies each unknown in an equation. Those of links that turn together may cancel."""
        levers: dict[Unknown, float] = {}
        for coordinate, lever in rolling.levers:
            levers[self.unknown_of(coordinate)] = levers.get(self.unknown_of(coordinate), 0.0) + lever
        least = 1e-12 * max(abs(lever) for _, lever in rolling.levers)
        return {unknown: lever for unknown, lever in levers.items() if abs(lever) > least}

    def turn_of(self, member: Member) -> Unknown:
        """The angle with which a member turns. A level keeps that of the ground."""
        return self._turns.get(member, self._turns[GROUND])

    @cached_property
    def _turns(self) -> dict[Member, Unknown]:
        return {link: Unknown(Freedom.TURN, leader) for link, leader in self.leader.items()}

    def turning_with(self, leader: Member) -> list[Member]:
        """The links whose angles are tied to this one's, itself among them."""
        return self._followers.get(leader, [])

    @cached_property
    def _followers(self) -> dict[Member, list[Member]]:
        followers: dict[Member, list[Member]] = {}
        for link, leader in self.leader.items():
            followers.setdefault(leader, []).append(link)
        return followers

    @overload
    def offsets(self, drive: Drive) -> dict[Member, float]: ...
    @overload
    def offsets(self, drive: Drives) -> dict[Member, Reals]: ...
    def offsets(self, drive: Drives) -> Mapping[Member, Reals]:
        """Each link's angle in degrees, or its rate, less that of its leader. Whole turns count."""
        offsets: dict[Member, Reals] = dict.fromkeys(self.leader.values(), 0.0)
        for tie in self.ties:
            fixed = 0.0 if self.order else tie.angle
            offsets[tie.link] = offsets[tie.base] + (tie.sign * drive[tie.given].real if tie.given else fixed)
        return offsets

    def rough_angles(self, offsets: Mapping[Member, Real], beside: Pose | None) -> dict[Member, Real]:
        """Each member's rough angle in radians before any stage is closed, from its `offsets` in degrees.

        The leaders have made the whole turns that they have in the pose `beside` this one; with no such pose, none.
        """
        leading = {leader: beside.angle(leader) if beside else FIRST_TURN for leader in self._followers}
        leading[GROUND] = 0.0
        return {member: leading[leader] + offsets[member] * (math.pi / 180) for member, leader in self.leader.items()}

    def owner(self, leg: Leg, unknowns: Iterable[Unknown]) -> Unknown | None:
        """The unknown that keeps a leg from being drawn. A known travel still turns with its guide."""
        if leg.kind is LegKind.GIVEN:
            return None
        if leg.kind is not LegKind.SPAN and (slide := Unknown(Freedom.TRAVEL, leg.link)) in unknowns:
            return slide
        turn = self.turn_of(leg.link)
        return turn if turn in unknowns and (leg.kind is LegKind.SPAN or not self.order) else None

    @cached_property
    def owners(self) -> dict[Stage, list[Owned]]:
        """For each of its stages, each leg of each loop, with its owner."""
        owners = {}
        for stage in self.stages:
            owners[stage] = [[(leg, self.owner(leg, stage.unknowns)) for leg in path] for path in stage.loops]
        return owners

    def members_of(self, stage: Stage) -> list[Member]:
        """The links and equivalent members that a stage brings into place, in order.

        A stage that has only levels fixes only their point, and is given the links that carry it.
        """
        members = set() if stage.loops else {member for _, member in stage.unknowns}
        for path in stage.loops:
            members |= {leg.link for leg in path if self.owner(leg, stage.unknowns) or leg.kind is LegKind.SLIP}
            inner_spans = (leg for leg in path[1:-1] if leg.kind is LegKind.SPAN)
            members |= {leg.link for leg in inner_spans if not self.linkage.is_fixed(leg.head)}
        levels = members.intersection(self.levels)
        if members == levels:
            points = [level.point for level in self.levels if level in levels]
            return sorted({link for point in points for link in self.linkage.points[point]})
        return sorted(members - levels)

    def links_of(self, stage: Stage) -> tuple[int, ...]:
        """The user's own links among those members."""
        return links_among(self.members_of(stage))

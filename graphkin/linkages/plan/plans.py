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

CANCELLED = 1e-12
"""A sum of levers that is below this share of its equation's longest lever is zero, but for rounding."""


class Tie(NamedTuple):
    """A known angle between two members, which makes them turn together, as a block does with its guide.

    The angle of `link` is that of `base`, plus either a joint's fixed `angle` in degrees or `sign` times a `given`.
    """

    link: Member
    base: Member
    angle: float = 0.0
    given: Quantity | None = None
    sign: int = 1

    def reversed(self) -> Tie:
        """The same known angle seen from the other member: `link` and `base` change places, and it changes sign."""
        return Tie(self.base, self.link, -self.angle, self.given, -self.sign)


Owned = list[tuple[Leg, Unknown | None]]
"""The legs of a loop, each with the unknown that keeps it from being drawn, if any."""


@dataclass(frozen=True, eq=False)
class Plan:
    """The order in which a linkage is solved from its `inputs`. The construction and the formulas both follow it.

    It holds no numbers of any one position. The unknowns are the slides' travels and the links' angles, where links
    that are tied at a known angle share one unknown, that of their *leader*. The legs of `opening` lead from the ground
    and the givens to the points that need no solving. Each of the `stages` then finds a few unknowns.

    A four-bar's given crank places A, and one dyad finds the coupler and the rocker, which meet at B:

    >>> from graphkin.linkages.model.linkage import Link
    >>> from graphkin.linkages.model.quantities import Kind
    >>> from graphkin.linkages.plan.planner import make_plan
    >>> bars = {1: {"O": 0, "Q": 4}, 2: {"O": 0, "A": 3}, 3: {"A": 0, "B": 4}, 4: {"Q": 0, "B": 3}}
    >>> four_bar = Linkage({number: Link(number, points) for number, points in bars.items()}, slides={})
    >>> plan = make_plan(four_bar, [Quantity(Kind.THETA, 2)])
    >>> [leg.head for leg in plan.opening]
    ['A']
    >>> [(str(stage.kind), plan.links_of(stage), stage.meeting) for stage in plan.stages]
    [('RRR', (3, 4), 'B')]
    """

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
        """What the plan finds: 0 for positions, 1 for velocities and 2 for accelerations."""
        return self.inputs[0].order

    @property
    def constructible(self) -> bool:
        """Whether compass and straightedge can close every stage."""
        return all(stage.constructible for stage in self.stages)

    @property
    def dyads(self) -> list[Dyad]:
        """The stages that are dyads, in order. Those inside a group are not counted."""
        return of_kind(Dyad, self.stages)

    @property
    def meshes(self) -> list[Mesh]:
        """The stages that rolling alone solves, in order. Those inside a group are not counted."""
        return of_kind(Mesh, self.stages)

    @property
    def needs_trials(self) -> bool:
        """Whether any of its stages has no closed form."""
        return any(stage.needs_trials for stage in self.stages)

    @cached_property
    def levels(self) -> tuple[Level, ...]:
        """For each input that gives only a point's x or y, its *level*: the fixed line on which the point lies."""
        return tuple(level_of(given, self.linkage) for given in self.inputs if given.family == COORDINATE)

    @cached_property
    def rollings(self) -> tuple[Rolling, ...]:
        """The linear equations that gears, belts and rolling wheels add to the loops.

        A plan for positions uses the linkage's `phases`, which say how the wheels are set, if it has any.
        """
        return self.linkage.phases if self.linkage.phases and not self.order else self.linkage.rollings

    def never_crosses(self, stage: Stage) -> bool:
        """Whether a stage is a dyad of two travels along parallel guides, whose loop can fix neither of them."""
        guides = self.linkage.graph.guides
        slides = [guides[link] for kind, link in stage.unknowns if kind is Freedom.TRAVEL and link in guides]
        return stage.kind is not None and len(slides) == 2 and are_parallel(*slides)

    def unknown_of(self, coordinate: Unknown) -> Unknown:
        """The unknown that stands for a member's angle or travel. Members that turn together share one angle."""
        return self.turn_of(coordinate.link) if coordinate.kind is Freedom.TURN else coordinate

    def levers(self, rolling: Rolling) -> dict[Unknown, float]:
        """The factor of each unknown in a linear equation of rolling, such as a pitch radius for a gear's angle.

        Links that turn together share one unknown, so their factors are added. If they cancel, it is left out.
        """
        levers: dict[Unknown, float] = {}
        for coordinate, lever in rolling.levers:
            unknown = self.unknown_of(coordinate)
            levers[unknown] = levers.get(unknown, 0.0) + lever
        least = CANCELLED * max(abs(lever) for _, lever in rolling.levers)
        return {unknown: lever for unknown, lever in levers.items() if abs(lever) > least}

    def turn_of(self, member: Member) -> Unknown:
        """The unknown angle with which a member turns: that of the leader of all the members that turn together.

        The fixed line on which a given coordinate puts a point has the ground's.
        """
        return self._turns.get(member, self._turns[GROUND])

    @cached_property
    def _turns(self) -> dict[Member, Unknown]:
        """For each member, the unknown angle that it shares with all those that turn with it."""
        return {link: Unknown(Freedom.TURN, leader) for link, leader in self.leader.items()}

    def turning_with(self, leader: Member) -> list[Member]:
        """The members that keep a known angle to a `leader`, itself among them; none, if it is not their leader."""
        return self._followers.get(leader, [])

    @cached_property
    def _followers(self) -> dict[Member, list[Member]]:
        """For each member that leads a set of members which turn together, that whole set."""
        followers: dict[Member, list[Member]] = {}
        for link, leader in self.leader.items():
            followers.setdefault(leader, []).append(link)
        return followers

    @overload
    def offsets(self, drive: Drive) -> dict[Member, float]: ...
    @overload
    def offsets(self, drive: Drives) -> dict[Member, Reals]: ...
    def offsets(self, drive: Drives) -> Mapping[Member, Reals]:
        """Each member's angle in degrees, less that of the leader with which it turns, for the inputs in `drive`.

        Whole turns count. A plan for rates gives the relative ω or α instead, to which a fixed angle adds nothing.
        """
        offsets: dict[Member, Reals] = dict.fromkeys(self.leader.values(), 0.0)
        for tie in self.ties:
            fixed = 0.0 if self.order else tie.angle
            relative = tie.sign * drive[tie.given].real if tie.given else fixed
            offsets[tie.link] = offsets[tie.base] + relative
        return offsets

    def rough_angles(self, offsets: Mapping[Member, Real], beside: Pose | None) -> dict[Member, Real]:
        """Each member's angle in radians to within half a turn, by which a new pose counts its whole turns.

        `offsets` are the members' angles in degrees from the leaders with which they turn. Each leader starts at its
        angle in the pose `beside` this one or, with no such pose, in its first turn.
        """
        leading = {leader: beside.angle(leader) if beside else FIRST_TURN for leader in self._followers}
        leading[GROUND] = 0.0
        return {member: leading[leader] + offsets[member] * (math.pi / 180) for member, leader in self.leader.items()}

    def owner(self, leg: Leg, unknowns: Iterable[Unknown]) -> Unknown | None:
        """Which of some `unknowns` a leg of a loop waits for before it can be drawn; `None` if it waits for none.

        A leg across a link waits for that link's angle, and a leg along a slide for its travel. In the position
        figure, a slide whose travel is known still waits for the angle of its guide.
        """
        if leg.kind is LegKind.GIVEN:
            return None
        if leg.kind is not LegKind.SPAN:
            travel = Unknown(Freedom.TRAVEL, leg.link)
            if travel in unknowns:
                return travel
            if self.order:
                return None
        turn = self.turn_of(leg.link)
        return turn if turn in unknowns else None

    @cached_property
    def owners(self) -> dict[Stage, list[Owned]]:
        """For each stage, the legs of each of its loops, each with the stage's unknown that it waits for, if any."""
        owners = {}
        for stage in self.stages:
            owners[stage] = [[(leg, self.owner(leg, stage.unknowns)) for leg in path] for path in stage.loops]
        return owners

    def members_of(self, stage: Stage) -> list[Member]:
        """The links, and the members that stand for contacts, which a stage brings into place, in sorted order.

        They are those whose angle or travel it finds, and any block or moving link that its loops pass on the way. A
        stage that only fixes a point from its given coordinates has the links that carry that point.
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
        """The numbers of the links that a stage brings into place, without the members that stand for contacts."""
        return links_among(self.members_of(stage))

"""The edge of what is known while a plan is being made, and the loops that can be closed from it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Set
from copy import copy

from graphkin.linkages.model.legs import Leg, LegKind, Legs, backwards
from graphkin.linkages.model.levels import given_nodes, level_leg
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.model.quantities import SLIDE
from graphkin.linkages.plan.meshes import ready_meshes
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Brace, Dyad, DyadKind, Stage


class Frontier:
    """What is known so far while a plan is being made, and what could be found next.

    It walks the linkage's graph, whose *nodes* are points and whose *legs* lead across a link or along a slide. `open`
    holds the angles and travels that are still unknown. A leg can be drawn once its own angle or travel is not open.
    """

    def __init__(self, plan: Plan) -> None:
        """Start with only the ground and the given points known. Each angle and travel that is not given is `open`."""
        self.plan = plan
        self.legs = _legs_by_tail(plan)
        """For each node, the legs that leave it."""
        known = [*plan.graph.nodes[GROUND], *given_nodes(dict.fromkeys(plan.inputs, 0.0), plan.linkage)]
        self.known: dict[str, int] = dict.fromkeys(known, 0)  # These are known in round 0, before any solving.
        """Each known node, with the round in which it became known."""
        given_slides = {given.link for given in plan.inputs if given.family == SLIDE}
        sliding = [member for member in (*plan.graph.guides, *plan.levels) if member not in given_slides]
        self.open = {Unknown(Freedom.TURN, leader) for leader in plan.leader.values() if leader != GROUND}
        self.open |= {Unknown(Freedom.TRAVEL, member) for member in sliding}

    def fork(self) -> Frontier:
        """A copy, on which unknowns can be taken as found without changing this frontier."""
        twin = copy(self)
        twin.known = dict(self.known)
        twin.open = set(self.open)
        return twin

    def settle(self, unknowns: tuple[Unknown, ...], meeting: str | None = None) -> Legs:
        """Take some angles and travels as found, and mark as known every node that can then be reached.

        `meeting` is a node that was found with them, where a dyad's loci cross. Each new node is marked with the number
        of this round. It returns the legs (moves across a link or along a slide) that lead to the other new nodes, in
        an order in which they can be drawn.
        """
        self.open -= set(unknowns)
        this_round = max(self.known.values()) + 1
        if meeting:
            self.known[meeting] = this_round
        reached = []
        queue = list(self.known)
        for node in queue:
            for leg in self.legs[node]:
                if leg.head not in self.known and not self.plan.owner(leg, self.open):
                    self.known[leg.head] = this_round
                    reached.append(leg)
                    queue.append(leg.head)
        return tuple(reached)

    def closable(self, allowed: Set[Unknown] | None = None) -> list[Stage]:
        """The stages that could be solved next, those with fewest unknowns first.

        Wheels whose rolling fixes them need no loop, so if there are any (with only `allowed` unknowns, if those are
        given) they alone are offered. Otherwise each path between known nodes with one or two unknowns is a stage. A
        dyad of two parallel guides can fix neither travel, and is offered only if there is nothing else.
        """
        meshes = ready_meshes(self.plan, self.open)
        if wanted := [mesh for mesh in meshes if allowed is None or allowed >= set(mesh.unknowns)]:
            return list(wanted)
        stages = []
        for node in self.known:
            for path, unknowns in self._walk(node, (), ()):
                if self._is_forwards(path, unknowns):
                    stages.append(self._stage(path, unknowns))
        stages = [stage for stage in stages if not self.plan.never_crosses(stage)] or stages
        return sorted(stages, key=lambda stage: (len(stage.unknowns), self.plan.members_of(stage), len(stage.path)))

    def _walk(self, node: str, path: Legs, unknowns: tuple[Unknown, ...]) -> Iterator[tuple[Legs, tuple[Unknown, ...]]]:
        """Yield each way to carry a path on from `node` to a known node, with the unknowns that it meets in order.

        `path` holds the legs walked so far, and `unknowns` their open angles and travels. A loop is one vector
        equation, so a path is given up at its third unknown. Its first leg must have one, or the path starts too early.
        """
        for leg in self.legs[node]:
            # A link is crossed once, unless the loop leaves it and comes back to where it started.
            crossed = path[1:] if len(path) > 1 and leg.head == path[0].tail else path
            if any(leg.head == old.head or _is_same_member(leg, old) for old in crossed):
                continue
            owner = self.plan.owner(leg, self.open)
            needed = (*unknowns, owner) if owner and owner not in unknowns else unknowns
            if not needed or len(needed) > 2:
                continue
            if leg.head in self.known:
                yield (*path, leg), needed
            else:
                yield from self._walk(leg.head, (*path, leg), needed)

    def _is_forwards(self, path: Legs, unknowns: tuple[Unknown, ...]) -> bool:
        """Whether a loop is walked from its proper end. The search finds each from both ends, and only one is kept.

        The choice matters, since the end from which a dyad starts decides which of its assemblies comes first.
        """
        return self._precedence(path, unknowns) <= self._precedence(backwards(path), unknowns)

    def _precedence(self, path: Legs, unknowns: tuple[Unknown, ...]) -> tuple[object, ...]:
        """A key by which to choose between the two ways to walk a loop. The way with the lesser key is taken.

        A turning guide is walked from guide to block, and a link that turns comes before a slide. After that, a dyad
        starts from the end that was found last, as a four-bar does from its crank pin. A loop with one unknown starts
        from the end that was found first, about which its arc is struck. But if it can start along a *level*, the fixed
        line on which a given coordinate puts a point, it does.
        """
        first = path[0]
        if len(unknowns) == 1 and first.kind is LegKind.LEVEL:  # A locus is crossed with the line, which stays put.
            return False, False, -math.inf, first.link, path
        slips = [leg for leg in path if leg.kind is LegKind.SLIP and Unknown(Freedom.TRAVEL, leg.link) in unknowns]
        from_block = bool(slips) and self.plan.turn_of(slips[0].link) in unknowns and slips[0].sign < 0
        first_unknown = self.plan.owner(first, unknowns)
        from_slide = first_unknown is None or first_unknown.kind is Freedom.TRAVEL
        found_in_round = self.known[first.tail]
        by_age = -found_in_round if len(unknowns) == 2 else found_in_round
        return from_block, from_slide, by_age, first.link, path

    def _stage(self, path: Legs, unknowns: tuple[Unknown, ...]) -> Stage:
        """The stage that a path between two known nodes makes: a brace if it has one unknown, and a dyad if two.

        A dyad's path is split into two arms at a node between its first unknown's legs and its second's, a pin if
        possible. The loci cross there. There is no such node if those legs are mixed, or if the dyad is a block on a
        turning guide (RPR) and the plan is for positions. The whole path is then one arm.
        """
        if len(unknowns) == 1:
            return Brace((path,), unknowns, ())
        owners = [self.plan.owner(leg, unknowns) for leg in path]
        after_first = len(owners) - owners[::-1].index(unknowns[0])
        splits = range(after_first, owners.index(unknowns[1]) + 1)
        kind = self._kind(path, unknowns)
        if not splits or (kind is DyadKind.RPR and not self.plan.order):
            return Dyad((path,), unknowns, (), kind=kind, split=len(path))
        linkage = self.plan.linkage
        split = min(splits, key=lambda at: (path[at].tail in linkage.over, path[at].tail not in linkage.pins))
        return Dyad((path,), unknowns, (), kind=kind, split=split, meeting=path[split].tail)

    def _kind(self, path: Legs, unknowns: tuple[Unknown, ...]) -> DyadKind:
        """Name the dyad that a loop with two unknowns makes, by its three joints: R for a pin and P for a slide.

        One slide is the middle joint if its guide turns with the unknown angle. Two slides are next to each other, as
        in a Scotch yoke, if one moving link of the loop has them both. A given coordinate acts as a slide on the
        ground, and two slides with one of those among them are PRP.
        """
        slides = [unknown.link for unknown in unknowns if unknown.kind is Freedom.TRAVEL]
        if not slides:
            return DyadKind.RRR
        if len(slides) == 1:
            return DyadKind.RPR if self.plan.turn_of(slides[0]) in unknowns else DyadKind.RRP
        if not set(slides).isdisjoint(self.plan.levels):
            return DyadKind.PRP
        first_pair, second_pair = ({block, self.plan.graph.guides[block].on} - {GROUND} for block in slides)
        in_loop = {leg.link for leg in path if leg.kind is LegKind.SPAN} | set(slides)
        return DyadKind.RPP if first_pair & second_pair & in_loop else DyadKind.PRP


def _legs_by_tail(plan: Plan) -> dict[str, list[Leg]]:
    """For each node, the legs that leave it: across a link, along a slide, or by what the inputs give of a point."""
    joints = list(plan.graph.crossings)
    joints += [Leg(LegKind.GIVEN, given.origin, given.point) for given in plan.inputs if given.origin]
    joints += [level_leg(level) for level in plan.levels]
    legs: dict[str, list[Leg]] = {node: [] for nodes in plan.graph.nodes.values() for node in nodes}
    legs |= {level.node: [] for level in plan.levels}
    for leg in (*plan.graph.spans, *joints, *backwards(tuple(joints))):
        legs[leg.tail].append(leg)
    return legs


def _is_same_member(first: Leg, second: Leg) -> bool:
    """Whether two legs cross the same link, run along the same slide, or follow the same given relative position."""
    if first.kind is LegKind.GIVEN:
        return first in (second, second.backwards())
    return (first.kind, first.link) == (second.kind, second.link)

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
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        linkage = plan.linkage
        joints = list(plan.graph.crossings)
        joints += [Leg(LegKind.GIVEN, given.origin, given.point) for given in plan.inputs if given.origin]
        joints += [level_leg(level) for level in plan.levels]
        self.legs: dict[str, list[Leg]] = {node: [] for nodes in linkage.graph.nodes.values() for node in nodes}
        self.legs |= {level.node: [] for level in plan.levels}
        for leg in (*plan.graph.spans, *joints, *backwards(tuple(joints))):
            self.legs[leg.tail].append(leg)
        known = [*linkage.graph.nodes[GROUND], *given_nodes(dict.fromkeys(plan.inputs, 0.0), linkage)]
        self.known: dict[str, int] = dict.fromkeys(known, 0)
        """Each known node, with the round in which it became known."""
        given_slides = {q.link for q in plan.inputs if q.family == SLIDE}
        self.open = {Unknown(Freedom.TURN, n) for n in plan.leader.values() if n != GROUND}
        self.open |= {
            Unknown(Freedom.TRAVEL, n) for n in (*linkage.graph.guides, *plan.levels) if n not in given_slides
        }

    def fork(self) -> Frontier:
        """A copy on which a stage can be tried."""
        twin = copy(self)
        twin.known, twin.open = dict(self.known), set(self.open)
        return twin

    def settle(self, unknowns: tuple[Unknown, ...], meeting: str | None = None) -> Legs:
        """Take unknowns as found, and return the legs to the nodes that follow from them."""
        self.open -= set(unknowns)
        now = max(self.known.values()) + 1
        if meeting:
            self.known[meeting] = now
        reached = []
        queue = list(self.known)
        for node in queue:
            for leg in self.legs[node]:
                if leg.head not in self.known and not self.plan.owner(leg, self.open):
                    self.known[leg.head] = now
                    reached.append(leg)
                    queue.append(leg.head)
        return tuple(reached)

    def closable(self, allowed: Set[Unknown] | None = None) -> list[Stage]:
        """Every mesh, brace and dyad that is ready, the plainest first."""
        meshes = ready_meshes(self.plan, self.open)
        if wanted := [mesh for mesh in meshes if allowed is None or allowed >= set(mesh.unknowns)]:
            return list(wanted)
        stages = [
            self._stage(path, unknowns)
            for node in self.known
            for path, unknowns in self._walk(node, (), ())
            if self._is_forwards(path, unknowns)
        ]
        stages = [stage for stage in stages if not self.plan.never_crosses(stage)] or stages
        return sorted(stages, key=lambda s: (len(s.unknowns), self.plan.members_of(s), len(s.path)))

    def _walk(self, node: str, path: Legs, unknowns: tuple[Unknown, ...]) -> Iterator[tuple[Legs, tuple[Unknown, ...]]]:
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
        """Each loop is found from both ends. The end to start from decides which assembly is natural."""
        return self._precedence(path, unknowns) <= self._precedence(backwards(path), unknowns)

    def _precedence(self, path: Legs, unknowns: tuple[Unknown, ...]) -> tuple[object, ...]:
        slip = next(
            (leg for leg in path if leg.kind is LegKind.SLIP and Unknown(Freedom.TRAVEL, leg.link) in unknowns), None
        )
        turning_slip = slip is not None and self.plan.turn_of(slip.link) in unknowns
        first = self.plan.owner(path[0], unknowns)
        from_slide = first is None or first.kind is Freedom.TRAVEL
        from_block = turning_slip and slip is not None and slip.sign < 0
        age = -self.known[path[0].tail]
        if len(unknowns) == 1 and path[0].kind is LegKind.LEVEL:  # A locus is crossed with the line, which stays put.
            return False, False, -math.inf, path[0].link, path
        return from_block, from_slide, age if len(unknowns) == 2 else -age, path[0].link, path

    def _stage(self, path: Legs, unknowns: tuple[Unknown, ...]) -> Stage:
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
        slides = [unknown.link for unknown in unknowns if unknown.kind is Freedom.TRAVEL]
        if len(slides) == 1:
            return DyadKind.RPR if self.plan.turn_of(slides[0]) in unknowns else DyadKind.RRP
        if len(slides) == 2 and not set(slides).isdisjoint(self.plan.levels):
            return DyadKind.PRP
        if len(slides) == 2:
            first, second = ({n, self.plan.graph.guides[n].on} - {GROUND} for n in slides)
            between = {leg.link for leg in path if leg.kind is LegKind.SPAN} | set(slides)
            return DyadKind.RPP if first & second & between else DyadKind.PRP
        return DyadKind.RRR


def _is_same_member(first: Leg, second: Leg) -> bool:
    """Whether two legs cross the same link, the same joint or the same given."""
    if first.kind is LegKind.GIVEN:
        return first in (second, second.backwards())
    return (first.kind, first.link) == (second.kind, second.link)

"""Splitting a linkage into dyads, braces and larger groups, from its topology and its inputs."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import combinations, islice

from graphkin.errors import ProblemError
from graphkin.linkages.model.legs import Leg, LegKind, Legs, backwards
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.naming import called, names_of_all
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.model.quantities import COORDINATE, POINT, Quantity
from graphkin.linkages.plan.frontier import Frontier
from graphkin.linkages.plan.meshes import unsolved
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Group, Stage
from graphkin.linkages.plan.ties import tie_links

Firmness = Callable[[Plan, Stage], float]
FIRM_ENOUGH = 0.05
MOST_TRIALS = 3
MOST_SEARCHES = 2000
MOST_ALTERNATIVES = 2


def make_plan(linkage: Linkage, inputs: Iterable[Quantity], firmness: Firmness | None = None) -> Plan:
    """Plan positions, velocities or accelerations, according to what the inputs are.

    Once the position is known, `firmness` lets a plan for rates go round a stage that is at a dead
    centre, where the linkage offers another way.
    """
    inputs = tuple(inputs)
    for given in inputs:
        if given.family in (POINT, COORDINATE) and _is_rigid(linkage, given):
            raise ProblemError(f"{given} cannot be an input: the link that carries {given.point} already fixes it.")
    plan = Plan(linkage, inputs, *tie_links(linkage, inputs))
    frontier = Frontier(plan)
    opening = frontier.settle(())

    def weakness(stage: Stage) -> float:
        return -min(firmness(plan, stage), FIRM_ENOUGH) if firmness else 0.0

    stages = []
    while frontier.open:
        ready = frontier.closable()
        stage = min(ready, key=weakness) if ready else _smallest_group(frontier, weakness)
        stages.append(_settled(frontier, stage))
    return replace(plan, opening=opening, stages=tuple(stages))


def as_one_group(plan: Plan) -> Group:
    """Every unknown of a plan, with one loop for each leg that a spanning tree leaves out."""
    linkage, frontier = plan.linkage, Frontier(plan)
    frontier.settle(())
    route: dict[str, Legs] = dict.fromkeys(frontier.known, ())
    unknowns = tuple(sorted(frontier.open))
    tree = frontier.settle(unknowns)
    for leg in tree:
        route[leg.head] = (*route[leg.tail], leg)
    legs = [leg for legs in frontier.legs.values() for leg in legs if leg.kind is not LegKind.SPAN and leg.sign > 0]
    for link in (member for member in plan.graph.nodes if member != GROUND):
        first, *others = (node for node in route if node in linkage.graph.nodes[link])
        legs += [Leg(LegKind.SPAN, first, node, link) for node in others]
    loops = (
        (*route[leg.tail], leg, *backwards(route[leg.head])) for leg in legs if not {leg, leg.backwards()} & set(tree)
    )
    needed = tuple(path for path in loops if any(plan.owner(leg, unknowns) for leg in path))
    return Group(needed, unknowns, tree, (), (), (), rollings=tuple(unsolved(plan, set(unknowns))))


def _is_rigid(linkage: Linkage, given: Quantity) -> bool:
    if not given.origin:
        return linkage.is_fixed(given.point)
    return bool(set(linkage.points[given.point]) & set(linkage.points[given.origin]))


def _settled(frontier: Frontier, stage: Stage) -> Stage:
    return replace(stage, then=frontier.settle(stage.unknowns, stage.meeting))


def _smallest_group(frontier: Frontier, weakness: Callable[[Stage], float]) -> Group:
    plan = frontier.plan
    everything = sorted(frontier.open)
    # A trial angle goes once round, and a trial travel has no end, so for positions angles are tried first.
    preferred = everything if plan.order else [unknown for unknown in everything if unknown.kind is Freedom.TURN]
    searches = [(preferred, 1), (everything, 1)]
    searches += [(pool, count) for pool in (preferred, everything) for count in range(2, MOST_TRIALS + 1)]
    for pool, count in searches:
        tried = (_group(frontier, trials) for trials in islice(combinations(pool, count), MOST_SEARCHES))
        if groups := [group for group in tried if group]:
            best, *rest = sorted(groups, key=lambda group: _awkwardness(group, frontier, weakness))
            same = [group for group in rest if set(group.unknowns) == set(best.unknowns)]
            return replace(best, alternatives=tuple(same[:MOST_ALTERNATIVES]))
    turning = (n for kind, link in frontier.open for n in (plan.turning_with(link) if kind is Freedom.TURN else [link]))
    links = [link for link in turning if link not in plan.levels]
    raise ProblemError(
        f"{names_of_all(plan.inputs, plan.linkage)} cannot fix {called(plan.linkage, *links)}: one part of the linkage"
        " has more givens or joints than it needs, and this part has too few."
    )


def _awkwardness(group: Group, frontier: Frontier, weakness: Callable[[Stage], float]) -> tuple[float, ...]:
    """The best group is small, and crosses its locus with an arc about a point that stays put."""
    last = group.inner[-1].path
    adrift = last[0].tail not in frontier.known and last[-1].head not in frontier.known
    weakest = max(map(weakness, group.inner_dyads), default=-FIRM_ENOUGH)
    return len(group.unknowns), weakest, adrift, group.trials[0].kind is not Freedom.TURN, not group.opening


def _group(outer: Frontier, trials: tuple[Unknown, ...]) -> Group | None:
    """Suppose the trials known, and go on until as many braces turn up to test them."""
    frontier = outer.fork()
    opening = frontier.settle(trials)
    inner = _until_braced(frontier.fork(), len(trials), frontier.open)
    if inner:
        # Dyads that only hang on the group were picked up on the way; go again without them.
        needed = _needed(outer, inner, _whole_loops(outer, opening, inner))
        inner = _until_braced(frontier, len(trials), needed)
    if not inner:
        return None
    unknowns = (*trials, *(unknown for stage in inner for unknown in stage.unknowns))
    loops = tuple(filter(None, _whole_loops(outer, opening, inner)))
    rollings = tuple(rolling for stage in inner for rolling in stage.rollings)
    used = {outer.plan.owner(leg, unknowns) for path in loops for leg in path}
    used |= {unknown for rolling in rollings for unknown in outer.plan.levers(rolling)}
    passed_over = unsolved(outer.plan, outer.open).keys() - unsolved(outer.plan, frontier.open).keys() - set(rollings)
    if passed_over or not set(trials) <= used:
        return None
    return Group(loops, unknowns, (), trials, opening, inner, rollings=rollings)


def _until_braced(frontier: Frontier, braces: int, allowed: set[Unknown]) -> tuple[Stage, ...] | None:
    stages: list[Stage] = []
    while braces:
        ready = [s for s in frontier.closable(allowed) if allowed.issuperset(s.unknowns)]
        ready = [stage for stage in ready if not frontier.plan.never_crosses(stage)]
        if not ready:
            return None
        stage = min(ready, key=lambda s: s.is_redundant and not stages)
        stages.append(_settled(frontier, stage))
        if stage.is_redundant:
            braces -= 1
    return tuple(stages)


def _needed(outer: Frontier, inner: tuple[Stage, ...], loops: tuple[Legs, ...]) -> set[Unknown]:
    """The unknowns on which the braces depend."""
    needed: set[Unknown] = set()
    for stage, path in reversed(list(zip(inner, loops, strict=True))):
        if stage.is_redundant or needed.intersection(stage.unknowns):
            needed |= {owner for leg in path if (owner := outer.plan.owner(leg, outer.open))}
            needed |= {unknown for one in stage.rollings for unknown in outer.plan.levers(one)} & outer.open
    return needed


def _whole_loops(outer: Frontier, opening: Legs, inner: tuple[Stage, ...]) -> tuple[Legs, ...]:
    """Each inner stage's path, continued at both ends to nodes that were known before the group. A mesh has none."""
    route: dict[str, Legs] = dict.fromkeys(outer.known, ())

    def extend(legs: Iterable[Leg]) -> None:
        for leg in legs:
            route.setdefault(leg.head, (*route[leg.tail], leg))

    extend(opening)
    loops: list[Legs] = []
    for stage in inner:
        if not stage.loops:
            loops.append(())
        else:
            loops.append((*route[stage.path[0].tail], *stage.path, *backwards(route[stage.path[-1].head])))
        if stage.meeting:
            route[stage.meeting] = (*route[stage.path[0].tail], *stage.arms[0])
        extend(stage.then)
    return tuple(loops)

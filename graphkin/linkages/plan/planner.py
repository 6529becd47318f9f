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
"""Tells how far a stage is from a dead centre, from 0 to 1."""
Weakness = Callable[[Stage], float]
"""A key by which stages are sorted: the greater it is, the nearer the stage is to a dead centre."""

FIRM_ENOUGH = 0.05
"""A stage this firm, whose lines cross at about 3°, is as good as any. Only a weaker one is put off for another."""
MOST_TRIALS = 3
"""The most unknowns that are supposed known at once, to open a group. Each one more multiplies the search."""
MOST_SEARCHES = 2000
"""The most sets of trial unknowns of one size that are tried, so that a large linkage is refused in good time."""
MOST_ALTERNATIVES = 2
"""How many other trials a group keeps, for positions at which its first passes through a dead centre."""


def make_plan(linkage: Linkage, inputs: Iterable[Quantity], firmness: Firmness | None = None) -> Plan:
    """Find an order in which a linkage can be solved from its inputs, a stage at a time.

    The plan is for positions, velocities or accelerations, according to what the inputs are. It takes the plainest
    loop that is ready, again and again; where none is, it takes the smallest group of loops that close together. It
    raises `ProblemError` if the inputs cannot fix the linkage.

    Once the position is known, `firmness` tells how far a stage is from a dead centre. That lets a plan for rates go
    round a dead stage, where the linkage offers another way.
    """
    inputs = tuple(inputs)
    for given in inputs:
        if given.family in (POINT, COORDINATE) and _is_rigid(linkage, given):
            raise ProblemError(f"{given} cannot be an input: the link that carries {given.point} already fixes it.")
    plan = Plan(linkage, inputs, *tie_links(linkage, inputs))
    frontier = Frontier(plan)
    opening = frontier.settle(())  # The legs to the points that the givens place with no solving.

    def weakness(stage: Stage) -> float:
        """Greater for a stage that is nearer to a dead centre, and the same for all that are firm enough."""
        return -min(firmness(plan, stage), FIRM_ENOUGH) if firmness else 0.0

    stages = []
    while frontier.open:
        ready = frontier.closable()
        stage = min(ready, key=weakness) if ready else _smallest_group(frontier, weakness)
        stages.append(_settled(frontier, stage))
    return replace(plan, opening=opening, stages=tuple(stages))


def as_one_group(plan: Plan) -> Group:
    """All of a plan's unknowns as a single stage, whose loops are the linkage's loop-closure equations.

    A spanning tree of legs leads from the known nodes to all the others. Each leg that the tree leaves out closes one
    independent loop. The group has no trials, so it serves only for computing.
    """
    frontier = Frontier(plan)
    frontier.settle(())
    route: dict[str, Legs] = dict.fromkeys(frontier.known, ())
    unknowns = tuple(sorted(frontier.open))
    tree = frontier.settle(unknowns)
    for leg in tree:
        route[leg.head] = (*route[leg.tail], leg)

    legs: list[Leg] = []
    for leaving in frontier.legs.values():
        legs += [leg for leg in leaving if leg.kind is not LegKind.SPAN and leg.sign > 0]
    for member, nodes in plan.graph.nodes.items():
        if member != GROUND:
            first, *others = (node for node in route if node in nodes)
            legs += [Leg(LegKind.SPAN, first, node, member) for node in others]
    left_out = [leg for leg in legs if leg not in tree and leg.backwards() not in tree]
    loops = [(*route[leg.tail], leg, *backwards(route[leg.head])) for leg in left_out]
    needed = tuple(path for path in loops if any(plan.owner(leg, unknowns) for leg in path))
    # The three empty tuples say that it has no trials, and so no legs or stages that follow from one.
    return Group(needed, unknowns, tree, (), (), (), rollings=tuple(unsolved(plan, set(unknowns))))


def _is_rigid(linkage: Linkage, given: Quantity) -> bool:
    """Whether a given point cannot move: it is on the ground, or on one link with the point that is its origin."""
    if not given.origin:
        return linkage.is_fixed(given.point)
    return bool(set(linkage.points[given.point]) & set(linkage.points[given.origin]))


def _settled(frontier: Frontier, stage: Stage) -> Stage:
    """Move the frontier past a stage, and return the stage with the legs that can be drawn once it is solved."""
    return replace(stage, then=frontier.settle(stage.unknowns, stage.meeting))


def _smallest_group(frontier: Frontier, weakness: Weakness) -> Group:
    """Find the best group of loops to solve together, when no single loop can be solved.

    Each unknown in turn is supposed known, as a *trial*, to see whether the loops then come apart into dyads. If no one
    unknown does that, two are tried at once, and then three. If nothing does, it raises `ProblemError`. `weakness` is
    greater for a stage that is nearer to a dead centre. The group keeps a few other trials for the same loops, as its
    `alternatives`.
    """
    everything = sorted(frontier.open)
    angles = [unknown for unknown in everything if unknown.kind is Freedom.TURN]
    # A trial angle goes once round, and a trial travel has no end, so for positions angles are tried first.
    preferred = everything if frontier.plan.order else angles
    searches = [(preferred, 1), (everything, 1)]
    for pool in (preferred, everything):
        searches += [(pool, count) for count in range(2, MOST_TRIALS + 1)]
    for pool, count in searches:
        tried = (_group(frontier, trials) for trials in islice(combinations(pool, count), MOST_SEARCHES))
        if groups := [group for group in tried if group]:
            best, *rest = sorted(groups, key=lambda group: _awkwardness(group, frontier, weakness))
            same_loops = [group for group in rest if set(group.unknowns) == set(best.unknowns)]
            return replace(best, alternatives=tuple(same_loops[:MOST_ALTERNATIVES]))
    raise _cannot_fix(frontier)


def _cannot_fix(frontier: Frontier) -> ProblemError:
    """The error for a plan that can go no further. It names the links whose angles or travels are still unknown."""
    plan = frontier.plan
    members = []
    for kind, member in frontier.open:
        members += plan.turning_with(member) if kind is Freedom.TURN else [member]
    links = [member for member in members if member not in plan.levels]
    return ProblemError(
        f"{names_of_all(plan.inputs, plan.linkage)} cannot fix {called(plan.linkage, *links)}: one part of the linkage"
        " has more givens or joints than it needs, and this part has too few."
    )


def _awkwardness(group: Group, frontier: Frontier, weakness: Weakness) -> tuple[float, ...]:
    """A key that sorts groups, the easiest to draw first.

    What counts most is to have few unknowns, and next to have no dyad near a dead centre. Then the link that is fitted
    last should have an end that stays put, to strike its arc about. Last, the trial should be an angle, and should
    place a point by itself.
    """
    last_loop = group.brace.path
    both_ends_move = last_loop[0].tail not in frontier.known and last_loop[-1].head not in frontier.known
    weakest = max(map(weakness, group.inner_dyads), default=-FIRM_ENOUGH)
    tries_a_travel = group.trials[0].kind is not Freedom.TURN
    return len(group.unknowns), weakest, both_ends_move, tries_a_travel, not group.opening


def _group(outer: Frontier, trials: tuple[Unknown, ...]) -> Group | None:
    """The group of loops that comes apart if the unknowns `trials` are supposed known; `None` if there is none.

    The plan is carried on, on a copy of the `outer` frontier, until it has met a *brace* for each trial: a loop with an
    equation to spare, which tests the guess. The group is refused if a trial is in none of its equations, or if it
    would settle the unknowns of an equation of rolling that it has not used.
    """
    frontier = outer.fork()
    opening = frontier.settle(trials)  # The legs to the points that the trials alone place.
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
    """Move a frontier on, stage by stage, until it has met so many `braces`: loops with an equation to spare.

    Only stages whose unknowns are all `allowed` are taken, and the first is a brace only if nothing else is ready. It
    returns the stages in order, or `None` if they run out first.
    """
    stages: list[Stage] = []
    while braces:
        ready = [stage for stage in frontier.closable(allowed) if allowed.issuperset(stage.unknowns)]
        ready = [stage for stage in ready if not frontier.plan.never_crosses(stage)]
        if not ready:
            return None
        stage = min(ready, key=lambda option: option.is_redundant and not stages)
        stages.append(_settled(frontier, stage))
        if stage.is_redundant:
            braces -= 1
    return tuple(stages)


def _needed(outer: Frontier, inner: tuple[Stage, ...], loops: tuple[Legs, ...]) -> set[Unknown]:
    """The unknowns that a group must solve together: those on which its braces, the loops that test a trial, depend.

    It works back through the group's `inner` stages, whose whole `loops` start at nodes that `outer` knows. A stage
    counts if it is a brace, or if it finds an unknown that a later one needs.
    """
    plan = outer.plan
    needed: set[Unknown] = set()
    for stage, path in reversed(list(zip(inner, loops, strict=True))):
        if stage.is_redundant or needed.intersection(stage.unknowns):
            owners = (plan.owner(leg, outer.open) for leg in path)
            needed.update(owner for owner in owners if owner)
            for rolling in stage.rollings:
                needed |= plan.levers(rolling).keys() & outer.open
    return needed


def _whole_loops(outer: Frontier, opening: Legs, inner: tuple[Stage, ...]) -> tuple[Legs, ...]:
    """The loop of each of a group's `inner` stages, continued at both ends to nodes that were known before the group.

    An inner loop may start at a node that only the trial placed, by the legs of `opening` or by an earlier stage. Taken
    back to what `outer` knows, it is an equation that holds with no trial. Wheels that roll have an empty loop.
    """
    route: dict[str, Legs] = dict.fromkeys(outer.known, ())

    def extend(legs: Iterable[Leg]) -> None:
        """Note the way to the head of each leg from a known node, unless one is noted already."""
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

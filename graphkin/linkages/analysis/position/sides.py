"""Choosing the sides that a statement leaves open, by putting the linkage together each way."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import combinations, islice

from graphkin.errors import AssemblyError, ProblemError
from graphkin.linkages.analysis.position.inputs import coordinates
from graphkin.linkages.analysis.position.placing import place
from graphkin.linkages.forms.givens import sides_of, with_givens
from graphkin.linkages.forms.reader import reread
from graphkin.linkages.model.quantities import OF_THE_CYCLE
from graphkin.linkages.model.stated_angles import holds
from graphkin.linkages.model.statement import Given, Statement, drive

MOST_TRIES = 256


def changed(problem: Statement, changes: Mapping[str, object]) -> Statement:
    """The problem with other givens. Its links keep the shapes that they have at the file's own position."""
    problem = settled(problem)
    if not changes:
        return problem
    if problem.any_position:
        problem = replace(problem, givens=problem.givens[1:], any_position=False)
    return settled(with_givens(problem, changes))


def settled(problem: Statement) -> Statement:
    """The problem with the sides that are nearest to `[near]` or, without that, the most usual ones that close.

    If none closes, they stay open.
    """
    problem = _with_some_position(problem)
    keys = [side.key for side in sides_of(problem) if side.key not in problem.settled]
    best, least = problem, math.inf
    for option in _options(problem, keys) if keys else ():
        if (miss := _miss(option)) < least * (1 - 1e-9):
            best, least = replace(option, settled=problem.settled | set(keys)), miss
            if not problem.near:
                break
    return best


def _with_some_position(problem: Statement) -> Statement:
    """A stroke or a time ratio is the same from any position, and books state none."""
    is_placed = problem.drawn or drive(problem, 0) or problem.linkage.gruebler != 1
    if is_placed or not problem.find or any(quantity.kind not in OF_THE_CYCLE for quantity in problem.find):
        return problem
    crank = coordinates(problem.linkage)[0]
    for angle in (45, 135, 90, 225, 315, 10, 170, 270) if crank.is_angle else ():
        option = replace(problem, givens=(Given(crank, angle), *problem.givens), any_position=True)
        if math.isfinite(_miss(option)):
            return option
    return problem


def _options(problem: Statement, keys: list[str]) -> Iterator[Statement]:
    """With no side turned over, then each one, then each two, and so on."""
    yield problem
    choices = (chosen for count in range(1, len(keys) + 1) for chosen in combinations(keys, count))
    for chosen in islice(choices, MOST_TRIES):
        with suppress(ProblemError):  # A spare length may not fit.
            yield reread(problem, problem.tables, problem.flipped ^ set(chosen))


def _miss(problem: Statement) -> float:
    """How far the nearest assembly is from `[near]`; infinite if there is none."""
    positions = tuple(given for given in problem.givens if not given.quantity.order)
    try:
        pose = place(replace(problem, givens=positions), None, by_compass=False).choice.pose
    except (AssemblyError, ProblemError):
        return math.inf
    if not all(holds(given, problem.linkage, pose) for given in positions):
        return math.inf
    return sum(abs(pose.points[name] - at) ** 2 for name, at in problem.near.items())

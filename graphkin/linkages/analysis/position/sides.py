"""Choosing the sides that a statement leaves open, by putting the linkage together each way.

A book may give a point by two distances, or an angle with no sense, and so not say which side of a line is meant.
"""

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
"""Only this many ways of turning sides over are tried, which is all of them for eight sides."""
TIE = 1e-9
"""A later choice of sides must be nearer by this share, so that rounding does not pick between mirror images."""
TRIAL_ANGLES = (45, 135, 90, 225, 315, 10, 170, 270)
"""In degrees: the crank angles tried when any position will do. Those that make a clear figure come first."""


def changed(problem: Statement, changes: Mapping[str, object]) -> Statement:
    """The problem with some givens changed, as `changes` names them. Its links keep the shapes that they have at the
    file's own position, so if the file leaves open which side of a line a point lies on, that is settled there first.
    """
    problem = settled(problem)
    if not changes:
        return problem
    if problem.any_position:
        # The first given is the crank angle that was chosen for the user.
        problem = replace(problem, givens=problem.givens[1:], any_position=False)
    return settled(with_givens(problem, changes))


def settled(problem: Statement) -> Statement:
    """Settle what a problem leaves open: which side of a line a point or an angle lies on, and the position if any will
    do.

    The sides are those nearest to `[near]` or, without that, the most usual ones that close. If none closes, they stay
    open.
    """
    problem = _with_some_position(problem)
    keys = [side.key for side in sides_of(problem) if side.key not in problem.settled]
    if not keys:
        return problem
    best = problem
    least = math.inf
    for option in _options(problem, keys):
        miss = _miss(option)
        if miss < least * (1 - TIE):
            best = replace(option, settled=problem.settled | set(keys))
            least = miss
            if not problem.near:
                break
    return best


def _with_some_position(problem: Statement) -> Statement:
    """Give a problem a crank angle at which it closes, if it has no position and asks only for strokes or time ratios.

    Those are the same from any position, and books state none. Any other problem is left as it is.
    """
    is_placed = problem.drawn or drive(problem, 0) or problem.linkage.gruebler != 1
    if is_placed or not problem.find or any(quantity.kind not in OF_THE_CYCLE for quantity in problem.find):
        return problem
    crank = coordinates(problem.linkage)[0]
    for angle in TRIAL_ANGLES if crank.is_angle else ():
        option = replace(problem, givens=(Given(crank, angle), *problem.givens), any_position=True)
        if math.isfinite(_miss(option)):
            return option
    return problem


def _options(problem: Statement, keys: list[str]) -> Iterator[Statement]:
    """The problem read with its open sides taken each way, the most usual first: with none turned over, then each one,
    then each two, and so on.

    A side is open if the file does not say on which side of a line a point or an angle lies. `keys` name those.
    """
    yield problem
    choices = (chosen for count in range(1, len(keys) + 1) for chosen in combinations(keys, count))
    for chosen in islice(choices, MOST_TRIES):
        with suppress(ProblemError):  # A spare length may not fit.
            yield reread(problem, problem.tables, problem.flipped ^ set(chosen))


def _miss(problem: Statement) -> float:
    """The sum of the squared distances from the `[near]` points to the nearest assembly: 0 if there are no such points,
    and infinite if the linkage does not close with its angles as they are stated.
    """
    positions = tuple(given for given in problem.givens if not given.quantity.order)
    try:
        pose = place(replace(problem, givens=positions), None, by_compass=False).choice.pose
    except (AssemblyError, ProblemError):
        return math.inf
    if not all(holds(given, problem.linkage, pose) for given in positions):
        return math.inf
    return sum(abs(pose.points[name] - at) ** 2 for name, at in problem.near.items())

"""Which links turn together: a block with its guide, and two links whose relative angle is given."""

import math
from collections.abc import Sequence

from graphkin.errors import ProblemError
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.naming import called, name_of
from graphkin.linkages.model.quantities import TURN, Quantity
from graphkin.linkages.plan.plans import Tie

SAME_ANGLE = 1e-9
"""In degrees. Two chains of slides that hold a link at angles this close agree, but for rounding."""


def tie_links(linkage: Linkage, inputs: Sequence[Quantity]) -> tuple[tuple[Tie, ...], dict[Member, Member]]:
    """Find which members turn together, because a joint or an input *ties* them at a known angle.

    It returns the ties, each after the one that fixes its base, and for each member the *leader* whose angle stands for
    its whole set. It raises `ProblemError` if an input gives an angle that is fixed already.
    """
    ties = [Tie(*tie) for joint in linkage.joints for tie in joint.ties()]
    _spread(linkage, ties)  # Slides that contradict one another are refused before any input is.
    for given in inputs:
        if given.family == TURN:
            _, leader = _spread(linkage, ties)
            if leader[given.link] == leader[given.base]:
                raise ProblemError(
                    f"{name_of(given, linkage)} cannot be an input: the slides, the ground or the other givens already"
                    " fix it."
                )
            ties.append(Tie(given.link, given.base, given=given))
    return _spread(linkage, ties)


def _spread(linkage: Linkage, ties: Sequence[Tie]) -> tuple[tuple[Tie, ...], dict[Member, Member]]:
    """Sort the members into sets that turn together, by following the known angles, or `ties`, out from each leader.

    A set's leader is the ground if it can be, and else a guide rather than its block. It returns the ties in the order
    and direction in which they were followed, and each member's leader. Ties that disagree raise `ProblemError`.
    """
    graph = linkage.graph
    both_ways = [*ties, *(tie.reversed() for tie in ties)]
    leader: dict[Member, Member] = {}
    angle_from_leader: dict[Member, float] = {}
    followed = []
    for first in sorted(graph.nodes, key=lambda member: (member != GROUND, member in graph.guides, member)):
        if first in leader:
            continue
        leader[first] = first
        angle_from_leader[first] = 0.0
        queue = [first]
        for base in queue:
            for tie in both_ways:
                if tie.base != base:
                    continue
                angle = angle_from_leader[base] + tie.angle
                if tie.link not in leader:
                    leader[tie.link] = first
                    angle_from_leader[tie.link] = angle
                    followed.append(tie)
                    queue.append(tie.link)
                elif abs(math.remainder(angle - angle_from_leader[tie.link], 360)) > SAME_ANGLE:
                    raise ProblemError(f"the slides hold {called(linkage, tie.link)} at two different angles.")
    return tuple(followed), leader

"""Which links turn together."""

import math
from collections.abc import Sequence

from graphkin.errors import ProblemError
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.naming import called, name_of
from graphkin.linkages.model.quantities import TURN, Quantity
from graphkin.linkages.plan.plans import Tie


def tie_links(linkage: Linkage, inputs: Sequence[Quantity]) -> tuple[tuple[Tie, ...], dict[Member, Member]]:
    """The ties, each after the tie of its base, and every link's leader."""
    ties = [Tie(*tie) for joint in linkage.joints for tie in joint.ties()]
    _spread(linkage, ties)
    for given in inputs:
        if given.family == TURN:
            leader = _spread(linkage, ties)[1]
            if leader[given.link] == leader[given.base]:
                raise ProblemError(
                    f"{name_of(given, linkage)} cannot be an input: the slides, the ground or the other givens already"
                    " fix it."
                )
            ties.append(Tie(given.link, given.base, given=given))
    return _spread(linkage, ties)


def _spread(linkage: Linkage, ties: Sequence[Tie]) -> tuple[tuple[Tie, ...], dict[Member, Member]]:
    both_ways = [*ties, *(tie.reversed() for tie in ties)]
    leader: dict[Member, Member] = {}
    angle: dict[Member, float] = {}
    ordered = []
    for first in sorted(linkage.graph.nodes, key=lambda n: (n != GROUND, n in linkage.graph.guides, n)):
        if first in leader:
            continue
        leader[first], angle[first] = first, 0.0
        queue = [first]
        for base in queue:
            for tie in (tie for tie in both_ways if tie.base == base):
                if tie.link not in leader:
                    leader[tie.link], angle[tie.link] = first, angle[base] + tie.angle
                    ordered.append(tie)
                    queue.append(tie.link)
                elif abs(math.remainder(angle[base] + tie.angle - angle[tie.link], 360)) > 1e-9:
                    raise ProblemError(f"the slides hold {called(linkage, tie.link)} at two different angles.")
    return tuple(ordered), leader

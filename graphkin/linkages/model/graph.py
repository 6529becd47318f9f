"""The solver's graph of a mechanism: its members, the nodes that they carry, and the legs from node to node."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import permutations, product
from typing import overload

from graphkin.geometry.plane import Vectors
from graphkin.linkages.model.joints import Guide, Joint
from graphkin.linkages.model.legs import Leg, LegKind, Legs
from graphkin.linkages.model.members import Equivalent, Member
from graphkin.linkages.model.poses import AnyPose, Pose, Poses


class Graph:
    """The equivalent linkage of a mechanism, which has only pins and slides. Both methods solve this.

    Its *members* are the links, and an `Equivalent` for each contact that no other joint holds in touch. Its *nodes*
    are the links' points and, for each slide, the point of the guide that lies under the block. A *leg* leads from node
    to node, across one member or along one guide. The graph knows no kind of joint: each says what it adds.

    `bodies` are the points of each link, in that link's own frame. Here a block at A slides on the ground:

    >>> from graphkin.linkages.model.joints import Slide
    >>> graph = Graph({1: {"O": 0j}, 2: {"A": 0j}}, [Slide(2, 1, through=5j, point="A", under="A@1")])
    >>> graph.nodes[1]
    {'O': 0j, 'A@1': 5j}
    >>> [(leg.tail, leg.head) for leg in graph.crossings]
    [('A@1', 'A')]
    """

    def __init__(self, bodies: Mapping[int, Mapping[str, complex]], joints: Sequence[Joint]) -> None:
        """Gather the nodes and guides of the links' `bodies`, and those that the `joints` add."""
        self.joints = joints
        self.nodes: dict[Member, dict[str, complex]] = {link: dict(body) for link, body in bodies.items()}
        """For each member, its nodes in its own frame."""
        self.guides: dict[Member, Guide[Member]] = {}
        """For each member that slides, its guide."""
        for joint in joints:
            for member, name, at in joint.nodes():
                self.nodes.setdefault(member, {})[name] = at
            for guide in joint.guides():
                self.guides[guide.link] = guide
        self.over = {guide.under: guide.point for guide in self.guides.values()}
        """For each guide's node, the block's point that lies over it."""

    @cached_property
    def equivalents(self) -> tuple[Equivalent, ...]:
        """The bars and blocks that stand for contacts, and are none of the user's links."""
        return tuple(member for member in self.nodes if isinstance(member, Equivalent))

    @cached_property
    def spans(self) -> Legs:
        """The legs, or steps of a loop, that cross a member: one each way between every two of its points."""
        return tuple(
            Leg(LegKind.SPAN, tail, head, member)
            for member, nodes in self.nodes.items()
            for tail, head in permutations(nodes, 2)
        )

    @cached_property
    def crossings(self) -> Legs:
        """The legs, or steps of a loop, that cross a joint, each taken one way only.

        A pin needs none, since its members share a point.
        """
        return tuple(leg for joint in self.joints for leg in joint.legs())

    @cached_property
    def longest_span(self) -> float:
        """The greatest distance between two nodes of one member."""
        return max(
            abs(head - tail) for nodes in self.nodes.values() for head, tail in product(nodes.values(), repeat=2)
        )

    def place_of(self, node: str) -> str:
        """The node whose place in a pose is this node's too.

        That is the node itself, but for a guide's node such as `A@4`, which lies under its block's point A.
        """
        return self.over.get(node, node)

    @overload
    def span(self, pose: Pose, leg: Leg) -> complex: ...
    @overload
    def span(self, pose: Poses, leg: Leg) -> Vectors: ...
    def span(self, pose: AnyPose, leg: Leg) -> Vectors:
        """The vector from the tail of a leg (a step of a loop, from point to point) to its head, in a pose."""
        return pose.points[self.place_of(leg.head)] - pose.points[self.place_of(leg.tail)]

    def misfit(self, pose: Pose) -> float:
        """The greatest distance by which a pose fails to fit a member or a joint. Only redundant ones can be out.

        Each node of a member implies a place for that member's origin. If the member fits, these places agree.
        """
        misfits = [joint.misfit(pose) for joint in self.joints]
        for member, nodes in self.nodes.items():
            first, *origins = (pose.points[node] - pose.turn[member] * local for node, local in nodes.items())
            misfits += [abs(origin - first) for origin in origins]
        return max(misfits, default=0.0)

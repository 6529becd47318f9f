"""One coordinate of a point as an input. It puts the point on a fixed line, along which it is free to travel."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TypeVar, cast

from graphkin.geometry.plane import Numbers, Vectors
from graphkin.linkages.model.legs import Leg, LegKind
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.members import Level, Member
from graphkin.linkages.model.quantities import AXES, COORDINATE, POINT, Quantity

Axis = TypeVar("Axis", bound=Vectors)
Amount = TypeVar("Amount", bound=Numbers)


def level_of(given: Quantity, linkage: Linkage) -> Level:
    """The level of a given coordinate such as `r_A.y`, or of its rate: the line along which that leaves A free."""
    return Level(given.point, given.axis, list(linkage.points).index(given.point))


def level_leg(level: Level) -> Leg:
    """The leg along a level, from where its travel starts to its point."""
    return Leg(LegKind.LEVEL, level.node, level.point, level)


def other_coordinate(level: Level, order: int) -> Quantity:
    """The travel along a level, or its rate of an order, by its usual name: y where x is given."""
    return Quantity(COORDINATE[order], point=level.point, axis="y" if level.axis == "x" else "x")


def axis_of(axes: Mapping[Member, Axis], member: Member) -> Axis:
    """The direction in which a member travels: along a level's line, or else along its own axis in `axes`."""
    return cast(Axis, member.along) if isinstance(member, Level) else axes[member]


def given_nodes(drive: Mapping[Quantity, Amount], linkage: Linkage) -> dict[str, Amount]:
    """The place, velocity or acceleration of each node that the givens of one order (`drive`) fix outright.

    These are the points that are given whole, and for each given coordinate the node at which its level starts.
    """
    nodes = {}
    for given, value in drive.items():
        if given.family == POINT and not given.origin:
            nodes[given.point] = value
        elif given.family == COORDINATE:
            nodes[level_of(given, linkage).node] = cast(Amount, cast(Numbers, value) * AXES[given.axis])
    return nodes

"""One coordinate of a point as an input. It puts the point on a fixed line, along which it is free to travel."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple, TypeVar, cast

from graphkin.geometry.plane import Numbers, Vectors
from graphkin.linkages.model.legs import Leg, LegKind
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.quantities import AXES, COORDINATE, POINT, Quantity

Axis = TypeVar("Axis", bound=Vectors)
Amount = TypeVar("Amount", bound=Numbers)


class Level(NamedTuple):
    """`axis` is the given coordinate. The travel is kept under `number`, which is below zero, unlike a link's."""

    point: str
    axis: str
    number: int

    @property
    def node(self) -> str:
        """Where the line crosses the given axis, and its travel starts."""
        return f"{self.point}@{self.axis}"

    @property
    def along(self) -> complex:
        return axis_of({}, self.number)

    @property
    def leg(self) -> Leg:
        return Leg(LegKind.LEVEL, self.node, self.point, self.number)

    def other_coordinate(self, order: int) -> Quantity:
        """The travel, or its rate, by its usual name."""
        return Quantity(COORDINATE[order], point=self.point, axis="y" if self.axis == "x" else "x")


def level_of(given: Quantity, linkage: Linkage) -> Level:
    """The level of a given coordinate or its rate. Those of x have odd numbers, and those of y even ones."""
    index = list(linkage.points).index(given.point)
    return Level(given.point, given.axis, -2 * index - (1 if given.axis == "x" else 2))


def axis_of(axes: Mapping[int, Axis], number: int) -> Axis:
    """The direction in which a travel runs: a sliding link's axis, or a level's line."""
    if number > 0:
        return axes[number]
    return cast(Axis, AXES["y" if number % 2 else "x"])


def given_nodes(drive: Mapping[Quantity, Amount], linkage: Linkage) -> dict[str, Amount]:
    """The nodes that the givens place outright, or their images: whole points, and the starts of levels."""
    nodes = {}
    for given, value in drive.items():
        if given.family == POINT and not given.origin:
            nodes[given.point] = value
        elif given.family == COORDINATE:
            nodes[level_of(given, linkage).node] = cast(Amount, cast(Numbers, value) * AXES[given.axis])
    return nodes

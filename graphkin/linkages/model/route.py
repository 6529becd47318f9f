"""A path for a point to follow at a steady speed."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphkin.geometry.plane import Floats, Points, Reals, Vectors, as_vectors
from graphkin.linkages.model.quantities import Quantity

SAME_DIRECTION = 1e-9
"""In radians. Two sides whose directions differ by less than this are in line, but for a float's rounding."""
ON_A_CORNER = 1e-9
"""A place that is within this share of the route's length from a corner is on that corner."""


@dataclass(frozen=True, eq=False)
class Route:
    """The path that `point` follows at a steady `speed`, in the file's unit of length per second.

    It is a polyline through the `corners` or, with a `centre`, the circle through the one corner, counter-clockwise.
    `actuators` are the angles and travels that drive the linkage, if the file names them.
    """

    point: str
    speed: float
    corners: Points
    centre: complex | None = None
    actuators: tuple[Quantity, ...] = ()

    @cached_property
    def distances(self) -> Floats:
        """How far along the polyline each corner is, from the first."""
        return np.concatenate([[0], np.cumsum(np.abs(np.diff(self.corners)))])

    @property
    def length(self) -> float:
        """The length of the whole polyline, or the circle's circumference."""
        return float(self.distances[-1] if self.centre is None else math.tau * abs(self.corners[0] - self.centre))

    @cached_property
    def ways(self) -> Points:
        """The unit vector along each side of the polyline, from one corner to the next."""
        return np.diff(self.corners) / np.diff(self.distances)

    @cached_property
    def kinks(self) -> Floats:
        """How far along the polyline each corner is at which the direction jumps."""
        return self.distances[1:-1][np.abs(np.diff(self.ways)) > SAME_DIRECTION]

    def at(self, distance: Reals, order: int) -> Vectors:
        """The point's position (`order` 0), velocity (1) or acceleration (2), at a `distance` along the route.

        On a circle, each order multiplies the radius by iω. On a straight side there is no acceleration. At a corner
        where the direction jumps, neither rate exists, and both are NaN.
        """
        if self.centre is not None:
            radius = self.corners[0] - self.centre
            arm = radius * np.exp(1j * distance / abs(radius))
            return as_vectors(arm * (1j * self.speed / abs(radius)) ** order if order else arm + self.centre)
        index = np.clip(np.searchsorted(self.distances, distance, "right") - 1, 0, len(self.corners) - 2)
        way = self.ways[index]
        if not order:
            return self.corners[index] + way * (distance - self.distances[index])
        slack = ON_A_CORNER * self.length
        on_kink = np.searchsorted(self.kinks, distance - slack) != np.searchsorted(self.kinks, distance + slack)
        return np.where(on_kink, np.nan, way * (self.speed if order == 1 else 0))[()]

"""A path for a point to follow at a steady speed."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from graphkin.geometry.plane import Floats, Points, Reals, Vectors, as_vectors
from graphkin.linkages.model.quantities import Quantity


@dataclass(frozen=True, eq=False)
class Route:
    """A polyline through `corners` or, with a `centre`, the circle through the one corner."""

    point: str
    speed: float
    corners: Points
    centre: complex | None = None
    actuators: tuple[Quantity, ...] = ()

    @cached_property
    def distances(self) -> Floats:
        return np.concatenate([[0], np.cumsum(np.abs(np.diff(self.corners)))])

    @property
    def length(self) -> float:
        return float(self.distances[-1] if self.centre is None else math.tau * abs(self.corners[0] - self.centre))

    @cached_property
    def ways(self) -> Points:
        """The unit vector along each side."""
        return np.diff(self.corners) / np.diff(self.distances)

    @cached_property
    def kinks(self) -> Floats:
        """The distances at which the direction jumps."""
        return self.distances[1:-1][np.abs(np.diff(self.ways)) > 1e-9]

    def at(self, distance: Reals, order: int) -> Vectors:
        """The position, velocity or acceleration. At a corner the last two are NaN."""
        if self.centre is not None:
            radius = self.corners[0] - self.centre
            arm = radius * np.exp(1j * distance / abs(radius))
            return as_vectors(arm * (1j * self.speed / abs(radius)) ** order if order else arm + self.centre)
        index = np.clip(np.searchsorted(self.distances, distance, "right") - 1, 0, len(self.corners) - 2)
        way = self.ways[index]
        if not order:
            return self.corners[index] + way * (distance - self.distances[index])
        slack = 1e-9 * self.length
        on_kink = np.searchsorted(self.kinks, distance - slack) != np.searchsorted(self.kinks, distance + slack)
        return np.where(on_kink, np.nan, way * (self.speed if order == 1 else 0))[()]

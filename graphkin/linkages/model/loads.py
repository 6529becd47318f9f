"""What acts on a linkage: loads, masses and friction. Forces are in N, couples in N m and masses in kg."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple, cast

import numpy as np

from graphkin.geometry.plane import Reals


class Acts(StrEnum):
    """How a load acts. The value is the letter of its name."""

    AT_A_POINT = "F"
    COUPLE = "T"
    ALONG_A_SLIDE = "P"


class Load(NamedTuple):
    """It acts on `link`, and back on `base`. With no `size`, it is an effort to be found."""

    acts: Acts
    link: int
    base: int
    point: str = ""
    direction: complex = 1 + 0j
    size: float | None = None
    table: tuple[tuple[float, float], ...] = ()
    """Its size against the input, if it varies."""
    period: float | None = None

    @property
    def is_effort(self) -> bool:
        return self.size is None

    def size_at(self, place: Reals) -> Reals:
        """Between the rows of a table it changes steadily."""
        if not self.table:
            return self.size or 0.0
        places, sizes = zip(*self.table, strict=True)
        if self.period:  # The last row leads on to the first, and two rows at one place make a step.
            place = (place - places[0]) % self.period + places[0]
            places, sizes = (*places, places[0] + self.period), (*sizes, sizes[0])
        return cast(Reals, np.interp(place, places, sizes))


class Mass(NamedTuple):
    """`inertia` is about the `centre`, in kg m²."""

    mass: float
    centre: str
    inertia: float = 0.0


class Journal(NamedTuple):
    """A pin's size, in the file's unit, and its coefficient of friction."""

    radius: float
    friction: float = 0.0

    @property
    def friction_radius(self) -> float:
        return self.radius * math.sin(math.atan(self.friction))


@dataclass(frozen=True)
class Loading:
    metres: float
    """The file's unit of length, in metres."""
    loads: tuple[Load, ...] = ()
    masses: Mapping[int, Mass] = field(default_factory=dict)
    gravity: float = 0.0
    pins: Mapping[str, Journal] = field(default_factory=dict)
    guides: Mapping[int, float] = field(default_factory=dict)
    """The coefficient of friction of each slide that has one."""
    efficiency: float | None = None
    """An overall one, given in place of friction."""
    place: float = 0.0
    """The input's value, at which tables are read."""

    @property
    def has_forces(self) -> bool:
        """Pins' sizes alone give only rubbing speeds."""
        return bool(self.loads or self.masses)

    @property
    def has_friction(self) -> bool:
        return any(self.guides.values()) or any(pin.friction for pin in self.pins.values())

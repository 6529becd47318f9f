"""What the marking must know of a quantity before the problem is solved: its name, and how its value is written."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from graphkin.quantities.shown_units import PER_TIME, ShownUnit
from graphkin.quantities.units import RPM


class Dimension(Enum):
    """What a quantity measures, which decides the units that an answer may be in."""

    LENGTH = auto()
    ANGLE = auto()
    FORCE = auto()
    COUPLE = auto()
    SHARE = auto()
    """A part of a whole, such as an efficiency. It may be written in per cent."""
    RATIO = auto()
    """Of one rate to another. It may be written as a length per radian, or the other way up."""
    NUMBER = auto()
    """It has no unit at all."""


class Nature(Enum):
    """What form a quantity's value has, and so what a full answer must say."""

    SIZE = auto()
    """A number that needs no sign. If an answer has a direction as well, only its size is judged."""
    SIGNED = auto()
    """A number whose sign says which way it is, such as a speed along a guide. Its entry says which way is `along`."""
    TURNING = auto()
    """A number that is clockwise or counter-clockwise."""
    VECTOR = auto()
    """Two parts, or a size and a direction. The size alone is taken too."""
    FAR_POINT = auto()
    """A point that may be at infinity, as an instant centre may."""
    EXTENT = auto()
    """Something that is measured between two limits, such as a stroke. Its sign is passed over, a ratio of two such
    counts either way up, and no cause is sought if it is wrong."""


class Unit(NamedTuple):
    """The unit of a quantity's value in the key and the JSON.

    That is the problem's unit of length, degrees for an angle but radians for its rates, newtons, or newton metres.

    >>> Unit(Dimension.LENGTH, order=2, lengths="in").bare.symbol
    'in/s²'
    """

    dimension: Dimension
    order: int = 0
    """Of a length or an angle: 1 for its velocity, and 2 for its acceleration."""
    lengths: str = "mm"
    """The problem's unit of length."""
    in_rpm: bool = False
    """Whether a bare number is read and written in rpm. The value itself is in rad/s all the same."""

    @property
    def bare(self) -> ShownUnit:
        """The unit that a number has if none is written with it."""
        if self.in_rpm:
            return ShownUnit("rpm", RPM)
        if self.dimension is Dimension.LENGTH:
            return ShownUnit(self.lengths + PER_TIME[self.order])
        if self.dimension is Dimension.ANGLE:
            return ShownUnit("rad" + PER_TIME[self.order] if self.order else "°")
        return ShownUnit({Dimension.FORCE: "N", Dimension.COUPLE: "N m"}.get(self.dimension, ""))

    @property
    def is_of_forces(self) -> bool:
        """Whether it is that of a force, a couple or an efficiency, which come of a balance and not of the motion."""
        return self.dimension in (Dimension.FORCE, Dimension.COUPLE, Dimension.SHARE)


NEWTONS = Unit(Dimension.FORCE)
DEGREES = Unit(Dimension.ANGLE)
LENGTH = Unit(Dimension.LENGTH)
"""A `SimpleProblem` puts this in its file's own unit of length."""


@dataclass(frozen=True)
class Term:
    """A quantity that a problem gives, or that a student may be asked for.

    A term holds no value. It says how an answer is to be read and told: its nature decides whether a sign or a
    direction is needed, and its unit what a bare number means. Two terms are equal if they are the same quantity, even
    under different names.

    >>> resultant = Term("R", "$R$", Nature.VECTOR, NEWTONS, "resultant of the two forces")
    >>> resultant.is_vector, resultant.unit.bare.symbol
    (True, 'N')
    """

    name: str = field(compare=False)
    """As it is typed: `omega4`."""
    symbol: str = field(compare=False)
    """As it is printed, in markup: `$ω_{4}$`."""
    nature: Nature = field(compare=False)
    unit: Unit = field(compare=False)
    meaning: str = field(default="", compare=False)
    """A phrase, in markup, that stands under its blank on a question sheet."""

    identity: Hashable = None
    """The chapter's own record of which quantity it is, if one may have several names. By default it is the name."""
    is_place: bool = field(default=False, compare=False)
    """Whether it is a position, whose size means nothing, as it depends on where it is measured from."""
    axis: str = field(default="", compare=False)
    """`x` or `y`, if it is one coordinate of a vector."""
    whole: Term | None = field(default=None, compare=False)
    """The vector of which it is a coordinate."""
    ignores_sense: bool = field(default=False, compare=False)
    """Whether "cw" or "ccw" after its size is passed over, as it is after a tangential acceleration."""
    advice: str = field(default="", compare=False)
    """A sentence for a student who gives one number for a far point."""

    def __post_init__(self) -> None:
        if self.identity is None:
            object.__setattr__(self, "identity", self.name)

    @property
    def is_angle(self) -> bool:
        """Whether it is an angle itself, in degrees, and not the rate of one."""
        return self.unit.dimension is Dimension.ANGLE and not self.unit.order

    @property
    def is_vector(self) -> bool:
        return self.nature in (Nature.VECTOR, Nature.FAR_POINT)

    @property
    def has_size(self) -> bool:
        """Whether an error can be stated as a share of it. That of a place or an angle cannot."""
        return not (self.is_place or self.is_angle)

    @property
    def needs_sense(self) -> bool:
        """Whether a right answer must have a sign or a sense."""
        return self.nature in (Nature.SIGNED, Nature.TURNING) and not self.is_angle

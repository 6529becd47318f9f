"""Poses and rates: what either method finds, at one position as numbers and at many positions as arrays."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Generic, NamedTuple, Self, TypeVar, cast

import numpy as np

from graphkin.geometry.plane import Indices, Numbers, Reals, Vectors
from graphkin.linkages.model.centres import Centre, Pair
from graphkin.linkages.model.members import Member

Real = TypeVar("Real")
Vector = TypeVar("Vector")
Name = TypeVar("Name")
Entry = TypeVar("Entry", bound=Numbers)

FIRST_TURN = math.pi - 1e-9
"""In radians, the rough angle of a member whose turns nothing has counted. Its angle is then from 0 up to a whole turn.

It is a hair short of half a turn, so that an angle of zero which rounding has left just below zero is not read as 2π.
"""


class Freedom(StrEnum):
    """The two kinds of coordinate that a link can have."""

    TURN = "turn"
    TRAVEL = "slide"


class Unknown(NamedTuple):
    """The travel of a member that slides, or the angle of a member and of all that turns with it."""

    kind: Freedom
    link: Member


@dataclass
class _Pose(Generic[Real, Vector]):
    """What `Pose` and `Poses` share. `Real` and `Vector` are plain numbers in one, and arrays in the other."""

    turn: dict[Member, Vector] = field(default_factory=dict)
    """Each member's x axis, as a unit vector. Multiplying by it turns a vector of the member's frame into place."""
    travel: dict[Member, Real] = field(default_factory=dict)
    """How far each member that slides has gone along its guide, in the file's unit of length."""
    points: dict[str, Vector] = field(default_factory=dict)
    """Where each node is, as x + iy in the ground's frame."""
    branches: tuple[int, ...] = ()
    """The choice made at each stage: 1 or −1 for a dyad's side, 0 where the two sides are one."""
    free: tuple[int, ...] = ()
    """The stages whose links the input leaves free to swing at this very position."""
    rough_angle: dict[Member, Real] = field(default_factory=dict)
    """Each member's angle in radians, to within half a turn. It holds the whole turns, and `turn` holds the rest."""

    def copy(self) -> Self:
        """The same pose, with tables of its own."""
        return type(self)(
            dict(self.turn), dict(self.travel), dict(self.points), self.branches, self.free, dict(self.rough_angle)
        )

    def angle(self, member: Member) -> Real:
        """A member's angle in radians, with its whole turns. For one that is not placed yet, its rough angle.

        Of all the angles that point along the member's axis, this is the one that is nearest to its rough angle, which
        is kept only to count the whole turns.
        """
        rough: Any = self.rough_angle.get(member, FIRST_TURN)
        if member not in self.turn:
            return cast(Real, rough)
        return cast(Real, rough + np.angle(self.turn[member] * np.exp(-1j * rough)))


class Pose(_Pose[float, complex]):
    """Where everything is at one position: each member's x axis as a unit vector, each travel, and each node's place.

    Wheels that roll remember how far they have turned, so a pose keeps whole turns too. An angle that is given, rolled
    or traced is known with its turns. A dyad finds only an axis, and keeps the turns of the pose that it started from.

    >>> wheel = Pose(turn={2: 1j}, rough_angle={2: math.radians(800)})
    >>> round(math.degrees(wheel.angle(2)))
    810
    """

    def many(self) -> Poses:
        """The same pose as a `Poses` with tables of its own, so that arrays of samples can be added to it."""
        return Poses({**self.turn}, {**self.travel}, {**self.points}, self.branches, self.free, {**self.rough_angle})


class Poses(_Pose[Reals, Vectors]):
    """A pose at each of many samples. An entry that is the same at all of them may be one number.

    A dyad's members have one rough angle for all the samples, so their turns are not counted from sample to sample.
    """

    def take(self, rows: Indices | tuple[slice, int]) -> Poses:
        """The poses at the samples that `rows` picks, as it would from a numpy array.

        The choices of assembly, `branches` and `free`, are not carried over.
        """
        turn, travel, points = (_rows_of(table, rows) for table in tables_of(self))
        return Poses(turn, travel, points, rough_angle=_rows_of(self.rough_angle, rows))

    def one(self, row: int = 0) -> Pose:
        """The pose at the sample numbered `row`, in plain numbers."""
        return Pose(
            one_sample(self.turn, row),
            _one_real(self.travel, row),
            one_sample(self.points, row),
            self.branches,
            self.free,
            _one_real(self.rough_angle, row),
        )


@dataclass
class _Rates(Generic[Real, Vector]):
    """What `Rates` and `ManyRates` share: the rates of the members' angles and travels, and of the nodes."""

    turn: dict[Member, Real] = field(default_factory=dict)
    travel: dict[Member, Real] = field(default_factory=dict)
    points: dict[str, Vector] = field(default_factory=dict)

    def of(self, unknown: Unknown) -> Real:
        """The rate of an angle or a travel."""
        return (self.turn if unknown.kind is Freedom.TURN else self.travel)[unknown.link]

    def copy(self) -> Self:
        """The same rates, with tables of their own."""
        return type(self)(dict(self.turn), dict(self.travel), dict(self.points))


class Rates(_Rates[float, complex]):
    """The velocities, or else the accelerations, of a linkage at one position.

    `turn` has each member's ω or α, in rad/s or rad/s², counter-clockwise. `travel` has each block's rate along its
    guide, and `points` each node's rate as x + iy, both in the file's unit of length per second or per second squared.
    What a dead centre leaves undefined is missing. Here a crank OA of 40, along the x axis, turns at 10 rad/s:

    >>> velocity = Rates(turn={2: 10.0}, points={"O": 0j, "A": 400j})
    >>> velocity.of(Unknown(Freedom.TURN, 2)), abs(velocity.points["A"])
    (10.0, 400.0)
    """


class ManyRates(_Rates[Reals, Vectors]):
    """Rates at each of many samples, with NaN where a dead centre leaves one undefined."""

    def one(self, row: int = 0) -> Rates:
        """The rates at the sample numbered `row`, in plain numbers."""
        return Rates(_one_real(self.turn, row), _one_real(self.travel, row), one_sample(self.points, row))


class NoValue(KeyError):
    """A quantity does not exist at this position. Any other `KeyError` is a bug, and is not to be caught."""


class _Partial(dict[Name, Entry]):
    """A table of rates in which a missing entry raises `NoValue`, and not a plain `KeyError`."""

    def __missing__(self, key: Name) -> Entry:
        """Raise `NoValue` for a rate that is not in the table, since it does not exist at this position."""
        raise NoValue(key)


AnyPose = Pose | Poses
AnyRates = Rates | ManyRates
SomeRates = TypeVar("SomeRates", bound=AnyRates)


def for_reading(rates: SomeRates) -> SomeRates:
    """A copy of the rates, in which looking up one that a dead centre has left out raises `NoValue`."""
    return type(rates)(*map(_Partial, tables_of(rates)))


def tables_of(state: AnyPose | AnyRates) -> tuple[dict[Any, Any], ...]:
    """The tables of angles, travels and points, for work that treats all three alike."""
    return state.turn, state.travel, state.points


def one_sample(entries: Mapping[Name, Numbers], row: int) -> dict[Name, complex]:
    """The value of each entry at the sample numbered `row`, as a plain complex number."""
    return {name: complex(_at_row(value, row)) for name, value in entries.items()}


def _one_real(entries: Mapping[Name, Reals], row: int) -> dict[Name, float]:
    """The value of each entry at the sample numbered `row`, as a plain float."""
    return {name: _at_row(value, row).real for name, value in entries.items()}


def _at_row(value: Numbers, row: int) -> complex:
    """An array's value at the sample numbered `row`. A single number stands for every sample."""
    return complex(value[row] if isinstance(value, np.ndarray) and value.ndim else value)


def _rows_of(entries: Mapping[Name, Entry], rows: Indices | tuple[slice, int]) -> dict[Name, Entry]:
    """The entries, with each array cut down to these `rows`. A single number stands for every sample, and stays."""
    return {
        name: cast(Entry, value[rows]) if isinstance(value, np.ndarray) and value.ndim else value
        for name, value in entries.items()
    }


@dataclass(frozen=True)
class Motion:
    """All that one method finds at one position."""

    pose: Pose
    velocity: Rates | None = None
    acceleration: Rates | None = None
    unit_velocity: Rates | None = None
    """For one degree of freedom: the velocities for a unit input rate, which are the J's."""
    unit_acceleration: Rates | None = None
    """The accelerations while that unit rate is steady, which are the H's."""
    centres: Mapping[Pair, Centre | None] = field(default_factory=dict)


@dataclass(frozen=True)
class Motions:
    """All that one method finds at many samples: as a `Motion`, but in arrays and with no instant centres."""

    pose: Poses
    velocity: ManyRates | None = None
    acceleration: ManyRates | None = None
    unit_velocity: ManyRates | None = None
    unit_acceleration: ManyRates | None = None


Value = float | complex | Centre | None
"""A quantity at one position; `None` where it does not exist."""

"""A problem: a linkage, and what is given about its motion."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from graphkin.geometry.plane import Numbers
from graphkin.linkages.model.legs import Leg
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Unknown
from graphkin.linkages.model.pounds import ForceUnits
from graphkin.linkages.model.quantities import Quantity
from graphkin.quantities.ways import Way

Drive = Mapping[Quantity, complex]
"""The givens of one order (positions, velocities or accelerations) with their values. Only a point's is not real."""
Drives = Mapping[Quantity, Numbers]
"""The same at many samples."""


class DeadCentre(StrEnum):
    INNER = "IDC"
    OUTER = "ODC"


@dataclass(frozen=True)
class Stated:
    """A given in the book's own terms, where those are not an angle, a travel or a point, or one of their rates."""

    quantity: Quantity
    value: complex
    """A size that goes with a `way`, or else the whole value."""
    way: Way | None = None
    dead_centre: DeadCentre | None = None
    """From which an angle counts."""
    sense: int = 1
    """In which it is found to count."""


@dataclass(frozen=True)
class Given:
    """An input of the linkage, and how it was `stated` if that was in other terms."""

    quantity: Quantity
    value: complex
    in_rpm: bool = False
    stated: Stated | None = None

    @property
    def as_stated(self) -> Quantity:
        return self.stated.quantity if self.stated else self.quantity


class Side(NamedTuple):
    """A choice of two that the statement leaves open, such as which way round a triangle is.

    `taken` says in words which it is. It is the usual one, unless its `key` is among the problem's `flipped`.
    """

    key: str
    taken: str


@dataclass(frozen=True)
class Drawn:
    """The position in which a `[points]` file shows its linkage."""

    points: Mapping[str, complex]
    turn: Mapping[Member, complex]
    travel: Mapping[Member, float]


@dataclass(frozen=True)
class Statement:
    """A linkage with its givens, however it was written down. `near` are rough places, which pick the assembly."""

    title: str
    units: str
    linkage: Linkage
    givens: tuple[Given, ...]
    near: Mapping[str, complex]
    drawn: Drawn | None
    tables: Mapping[str, object] = field(default_factory=dict)
    """The file's own tables, for the commands that read more of them."""
    folder: Path = Path()
    find: tuple[Quantity, ...] = ()
    """What the problem asks for, if it says."""
    shapes: tuple[Side, ...] = ()
    """The sides that the links' own shapes leave open. The givens may leave more."""
    any_position: bool = False
    """Whether the position was chosen for the user, who gave none and asked only about the whole cycle."""
    flipped: frozenset[str] = frozenset()
    settled: frozenset[str] = frozenset()
    """The sides that have been chosen, and stay as they are when the givens change."""
    start: tuple[Given, ...] = ()
    """The file's own position, at which any rolling starts."""
    phases: Mapping[Unknown, float] = field(default_factory=dict)
    """What the file says of the angles, in radians, and travels that the givens leave open there."""
    force_units: ForceUnits = field(default_factory=ForceUnits)
    """What its forces are shown in."""
    in_metres: Mapping[int, bool] = field(default_factory=dict)
    """By order, whether its rates are shown in metres. For an order that is not here, their size decides."""


def drive(problem: Statement, order: int) -> Drive:
    """The givens of one order: positions, velocities or accelerations."""
    return {given.quantity: given.value for given in problem.givens if given.quantity.order == order}


def given_along(leg: Leg, givens: Iterable[Quantity]) -> Quantity:
    """The relative position, or its rate, that a given leg stands for."""
    return next(given for given in givens if {given.origin, given.point} == {leg.tail, leg.head})

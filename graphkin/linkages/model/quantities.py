"""The one vocabulary: `theta3`, `v_B/A`, `I13`, `J_omega4` and the rest."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from enum import StrEnum

from graphkin.linkages.model.linkage import GROUND


class Kind(StrEnum):
    """What a quantity is. The value is how its name begins."""

    THETA = "theta"
    OMEGA = "omega"
    ALPHA = "alpha"
    S = "s"
    SDOT = "sdot"
    SDDOT = "sddot"
    CORIOLIS = "coriolis"
    R = "r"
    V = "v"
    A = "a"
    A_NORMAL = "an"
    A_TANGENTIAL = "at"
    CENTRE = "I"
    J = "J"
    H = "H"
    MA = "MA"
    MU = "mu"
    R_PART = "r."
    """This and the next two are one coordinate of a point's position, velocity and acceleration."""
    V_PART = "v."
    A_PART = "a."
    DIRECTION = "theta_"
    """Of the line from one point to another."""
    ANGLE = "angle"
    """At a point, without a sign."""
    SLIP = "slip"
    """The speed at which two shapes slide over each other."""
    PRESSURE = "pressure"
    FORCE = "F"
    """Of the base on the link, through their joint."""
    MOMENT = "M"
    APPLIED = "F_"
    """This and the next two are loads or efforts: at a point, as a couple, and along a slide."""
    TORQUE = "T"
    THRUST = "P"
    SHAKING = "shaking"
    EFFICIENCY = "efficiency"
    RUB = "rub"
    STROKE = "stroke"
    SWING = "swing"
    TIME_RATIO = "time_ratio"


TURN = (Kind.THETA, Kind.OMEGA, Kind.ALPHA)
SLIDE = (Kind.S, Kind.SDOT, Kind.SDDOT)
POINT = (Kind.R, Kind.V, Kind.A)
COORDINATE = (Kind.R_PART, Kind.V_PART, Kind.A_PART)
OF_THE_CYCLE = (Kind.STROKE, Kind.SWING, Kind.TIME_RATIO)
LOADS = (Kind.APPLIED, Kind.TORQUE, Kind.THRUST)
COUPLES = (Kind.TORQUE, Kind.MOMENT)
OF_FORCES = (*LOADS, Kind.FORCE, Kind.MOMENT, Kind.SHAKING, Kind.EFFICIENCY)
_FAMILIES = {kind: family for family in (TURN, SLIDE, POINT, COORDINATE) for kind in family}
_ORDERS = {kind: family.index(kind) for kind, family in _FAMILIES.items()}
_ORDERS |= dict.fromkeys((Kind.CORIOLIS, Kind.A_NORMAL, Kind.A_TANGENTIAL), 2) | {Kind.SLIP: 1, Kind.RUB: 1}
AXES = {"x": 1 + 0j, "y": 1j}
POINT_NAME = r"[^\W\d_]\w*['′]*"
CENTRE_NAME = r"I(?:([1-9])([1-9])|([0-9]{1,4})_([0-9]{1,4}))"


@dataclass(frozen=True)
class Quantity:
    """A parsed name.

    `link` is the link or slide meant (after `@`, the link under the point); `base` and `origin`
    are the link and the point that it is relative to; `of` is the rate that a ratio describes.
    """

    kind: Kind
    link: int = 0
    base: int = GROUND
    point: str = ""
    origin: str = ""
    of: Quantity | None = None
    axis: str = ""
    """`x` or `y`, for a coordinate."""
    arms: tuple[str, ...] = ()
    """For an angle, the two points to which its arms run."""
    in_rpm: bool = field(default=False, compare=False)
    """Whether an angular velocity was called N, and so is read and written in rpm."""

    def __str__(self) -> str:
        if self.axis:
            return f"{self.whole}.{self.axis}"
        if self.kind == Kind.DIRECTION:
            return f"theta_{self.origin}{self.point}"
        if self.kind == Kind.ANGLE:
            return f"angle_{self.arms[0]}{self.point}{self.arms[1]}"
        if self.kind in (Kind.FORCE, Kind.MOMENT):
            return f"{self.kind}{self.base}{'_' if max(self.base, self.link) > 9 else ''}{self.link}"
        if self.kind == Kind.RUB and self.link:
            return f"rub_{self.point}@{self.base}/{self.link}"
        if self.kind in (*OF_THE_CYCLE, Kind.SHAKING, Kind.EFFICIENCY):
            return f"{self.kind}{self.link or ''}"
        if self.of:
            return f"{self.kind}_{self.of}"
        if self.kind == Kind.CENTRE:
            return centre_name(self.link, self.base)
        if self.point:
            under = f"@{self.link}" if self.link else ""
            return f"{self.kind.rstrip('_')}_{self.point}{under}" + (f"/{self.origin}" if self.origin else "")
        return f"{self.kind}{self.link}" + (f"/{self.base}" if self.base != GROUND else "")

    @property
    def family(self) -> tuple[Kind, ...]:
        """`TURN`, `SLIDE`, `POINT` or `COORDINATE`; empty for the quantities that cannot drive a linkage."""
        return _FAMILIES.get(self.kind, ())

    @property
    def order(self) -> int:
        """0 for a position, 1 for a velocity, 2 for an acceleration."""
        return _ORDERS.get(self.kind, 0)

    @property
    def is_angle(self) -> bool:
        return self.kind in (Kind.THETA, Kind.MU, Kind.DIRECTION, Kind.ANGLE, Kind.SWING, Kind.PRESSURE)

    @property
    def has_size(self) -> bool:
        """Whether it is a rate, a ratio or a force. A place or an angle depends on where it is measured from."""
        return bool(self.order or self.of or self.kind in OF_FORCES)

    @property
    def is_vector(self) -> bool:
        return self.kind in (
            *POINT,
            Kind.A_NORMAL,
            Kind.A_TANGENTIAL,
            Kind.CORIOLIS,
            Kind.CENTRE,
            Kind.FORCE,
            Kind.APPLIED,
            Kind.SHAKING,
        )

    @property
    def length_power(self) -> int:
        """1 for an input whose unit has a length in it, and 0 for a turn or its rates."""
        return 1 if self.family in (SLIDE, COORDINATE) else 0

    @property
    def freedoms(self) -> int:
        return 2 if self.family == POINT else 1

    @property
    def whole(self) -> Quantity:
        """The vector of which this is a coordinate."""
        return replace(self, kind=POINT[self.order], axis="")

    def at_order(self, order: int) -> Quantity:
        """The same coordinate's position, velocity or acceleration."""
        return replace(self, kind=self.family[order], in_rpm=False)


def centre_name(first: int, second: int) -> str:
    """An instant centre's name in the vocabulary.

    >>> centre_name(3, 1), centre_name(3, 12)
    ('I13', 'I3_12')
    """
    low, high = sorted((first, second))
    return f"I{low}{high}" if high < 10 else f"I{low}_{high}"

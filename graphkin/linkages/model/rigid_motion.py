"""Reading a link's motion at any point, once its rates are known."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from graphkin.geometry.plane import Reals, Vectors, unit
from graphkin.linkages.model.centres import Centre, Pair
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.poses import AnyPose, AnyRates, Pose
from graphkin.linkages.model.tolerances import SHARP

VELOCITY_NOISE = 10
"""A relative velocity is only rounding if it is below this many times the blur times the linkage's greatest speed."""
ACCELERATION_NOISE = 1e3
"""The same for a relative acceleration, against that speed squared over the linkage's size.

It is larger, since accelerations are worked out from the velocities and inherit their error. If either is too small,
links that move as one get a centre made of noise; if too large, links that barely move on each other get none.
"""


@dataclass(frozen=True)
class RigidMotion:
    """The velocities of a linkage and, if they are known, its accelerations."""

    linkage: Linkage
    pose: AnyPose
    velocity: AnyRates
    acceleration: AnyRates | None = None
    blur: float = SHARP
    """To what share of the linkage's size the pose is known."""

    def at(self, link: int, point: Vectors, order: int = 1) -> Vectors:
        """The velocity (`order` 1) or acceleration (2) of the point of `link` that is at the place `point`.

        A link is rigid, so from one known point A of it, v = v_A + iω r and a = a_A + (iα − ω²) r.
        """
        anchor = next(iter(self.linkage.bodies[link]))
        radius = point - self.pose.points[anchor]
        spin = self.velocity.turn[link]
        if order == 1:
            return self.velocity.points[anchor] + 1j * spin * radius
        assert self.acceleration is not None
        return self.acceleration.points[anchor] + (1j * self.acceleration.turn[link] - spin**2) * radius

    def relative(self, pair: Pair, order: int) -> tuple[Vectors, Vectors, Reals]:
        """How the second link of a pair moves on the first, in velocity (`order` 1) or acceleration (2).

        Gives the place of one point of the second link; that point's rate, less that of the first link's point at the
        same place; and the second link's ω or α, less the first's.
        """
        first, second = pair
        point = self.pose.points[next(iter(self.linkage.bodies[second]))]
        rates = self.velocity if order == 1 else self.acceleration
        assert rates is not None
        slip = self.at(second, point, order) - self.at(first, point, order)
        return point, slip, rates.turn[second] - rates.turn[first]

    @cached_property
    def _fastest(self) -> float:
        """The greatest speed in the linkage: of a point, or of a link's ω times the linkage's size."""
        spins = (spin * self.linkage.size for spin in self.velocity.turn.values())
        return max(abs(complex(rate)) for rate in (*self.velocity.points.values(), *spins))

    def order_of(self, pair: Pair) -> int | None:
        """The lowest order of rate in which two links move on each other, at one position.

        It is 1 if they have a relative velocity; 2 if they pause, but have a relative acceleration; and `None` if they
        move as one, to within rounding. The rounding allowed is in proportion to `blur`, the share of the linkage's
        size to which the pose is known.
        """
        size = self.linkage.size
        at_rest = {1: VELOCITY_NOISE * self._fastest, 2: ACCELERATION_NOISE * self._fastest**2 / size}
        for order in (1, 2) if self.acceleration else (1,):
            _, slip, spin = self.relative(pair, order)
            if abs(complex(slip)) + abs(float(spin)) * size > self.blur * at_rest[order]:
                return order
        return None

    def centre(self, pair: Pair) -> Centre | None:
        """The instant centre of two links at one position, or `None` if they move as one.

        It is the point that has the same velocity on both: square to any point's relative velocity v, and v/ω from that
        point. With no relative ω it is at infinity. At a pause, the accelerations give the point's limit.
        """
        order = self.order_of(pair)
        if order is None:
            return None
        point, slip, spin = map(complex, self.relative(pair, order))
        if self.blur * abs(slip) > self.linkage.size * abs(spin):
            return Centre(unit(1j * slip), infinite=True)
        return Centre(point + 1j * slip / spin.real)


def has_rates(link: int, linkage: Linkage, rates: AnyRates | None) -> bool:
    """Whether `rates` fix the motion of a link: they have its ω or α, and the rate of its first point.

    At a dead centre, the links that are driven through it have none.
    """
    return rates is not None and link in rates.turn and next(iter(linkage.bodies[link])) in rates.points


def joint_centre(linkage: Linkage, pose: Pose, pair: Pair) -> Centre | None:
    """The instant centre of a pair of links, if a joint between them fixes it; otherwise `None`."""
    joint = linkage.joint_between(*pair)
    return joint.centre(pose) if joint else None

"""Reading a link's motion at any point, once its rates are known."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from graphkin.geometry.plane import Reals, Vectors, unit
from graphkin.linkages.model.centres import Centre, Pair
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.poses import AnyPose, AnyRates, Pose
from graphkin.linkages.model.tolerances import SHARP


@dataclass(frozen=True)
class RigidMotion:
    """The velocities of a linkage and, if they are known, its accelerations."""

    linkage: Linkage
    pose: AnyPose
    velocity: AnyRates
    acceleration: AnyRates | None = None
    blur: float = SHARP

    def at(self, link: int, point: Vectors, order: int = 1) -> Vectors:
        """The rate of the point of `link` that is at `point`."""
        anchor = next(iter(self.linkage.bodies[link]))
        radius, spin = point - self.pose.points[anchor], self.velocity.turn[link]
        if order == 1:
            return self.velocity.points[anchor] + 1j * spin * radius
        assert self.acceleration is not None
        return self.acceleration.points[anchor] + (1j * self.acceleration.turn[link] - spin**2) * radius

    def relative(self, pair: Pair, order: int) -> tuple[Vectors, Vectors, Reals]:
        """A point of the second link, and its rate and the link's, both relative to the first link."""
        first, second = pair
        point = self.pose.points[next(iter(self.linkage.bodies[second]))]
        rates = self.velocity if order == 1 else self.acceleration
        assert rates is not None
        slip = self.at(second, point, order) - self.at(first, point, order)
        return point, slip, rates.turn[second] - rates.turn[first]

    @cached_property
    def _fastest(self) -> float:
        spins = (spin * self.linkage.size for spin in self.velocity.turn.values())
        return max(abs(complex(rate)) for rate in (*self.velocity.points.values(), *spins))

    def order_of(self, pair: Pair) -> int | None:
        """At one position: 1 if two links are moving apart, 2 if they are only about to, `None` if they move as one."""
        size = self.linkage.size
        at_rest = {1: 10 * self._fastest, 2: 1e3 * self._fastest**2 / size}
        for order in (1, 2) if self.acceleration else (1,):
            _, slip, spin = self.relative(pair, order)
            if abs(complex(slip)) + abs(float(spin)) * size > self.blur * at_rest[order]:
                return order
        return None

    def centre(self, pair: Pair) -> Centre | None:
        """At one position, the point that has the same velocity on both links; at a pause, the limit of that point."""
        order = self.order_of(pair)
        if order is None:
            return None
        point, slip, spin = map(complex, self.relative(pair, order))
        if self.blur * abs(slip) > self.linkage.size * abs(spin):
            return Centre(unit(1j * slip), infinite=True)
        return Centre(point + 1j * slip / spin.real)


def has_rates(link: int, linkage: Linkage, rates: AnyRates | None) -> bool:
    """Whether the motion of a link is known. A dead centre leaves out those that lie beyond it."""
    return rates is not None and link in rates.turn and next(iter(linkage.bodies[link])) in rates.points


def joint_centre(linkage: Linkage, pose: Pose, pair: Pair) -> Centre | None:
    """The centre of two links, if they are jointed."""
    joint = linkage.joint_between(*pair)
    return joint.centre(pose) if joint else None

"""The known loads on a linkage at one position: applied forces and couples, weights and inertia forces."""

from __future__ import annotations

from collections.abc import Iterator

from graphkin.linkages.construction.balance import Wrench
from graphkin.linkages.model.bearings import NEGLIGIBLE, Bearing, total_speed
from graphkin.linkages.model.joints import Pin
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.loads import Acts, Load
from graphkin.linkages.model.poses import Motion, Rates


class LoadedLinkage:
    """A linkage as it was drawn at one position, with all that is known of its forces before any link is balanced.

    Inertia forces are taken off its acceleration polygon, and the sense of friction off its velocity polygon.
    """

    def __init__(self, linkage: Linkage, motion: Motion) -> None:
        assert linkage.loading
        self.linkage = linkage
        self.loading = linkage.loading
        self.size = linkage.size
        self.pose = motion.pose
        self.velocity = motion.velocity or Rates()
        self.acceleration = motion.acceleration
        self.speed = float(total_speed(self.velocity, self.size))
        given = [load for load in self.loading.loads if not load.is_effort]
        self.sizes = {load: float(load.size_at(self.loading.place)) for load in given}
        """The size of each given load at this position, in N or N m."""

    def applied(self, load: Load, size: float) -> Wrench:
        """The force or couple that a load puts on its link, if its `size` is so many N, or N m for a couple.

        A force that is not at a named point is a thrust, which acts on a block at its origin, along its guide.
        """
        if load.acts is Acts.COUPLE:
            return Wrench(couple=size / self.loading.metres)
        if load.acts is Acts.AT_A_POINT:
            return Wrench(size * load.direction, self.pose.points[load.point])
        return Wrench(size * self.pose.turn[load.link], self.linkage.origin_of(load.link, self.pose))

    def inertia(self, link: int) -> Wrench:
        """D'Alembert's inertia force −ma at a link's centre of mass, with its inertia couple −Iα.

        The accelerations are taken from the acceleration polygon. Where there is none, both are zero.
        """
        mass, centre, inertia = self.loading.masses[link]
        if self.acceleration is None:
            return Wrench(at=self.pose.points[centre])
        force = -mass * self.loading.metres * self.acceleration.points[centre]
        couple = -inertia * self.acceleration.turn[link] / self.loading.metres
        return Wrench(force, self.pose.points[centre], couple)

    def weight(self, link: int) -> Wrench:
        """A link's weight, which acts down the page at its centre of mass."""
        mass, centre, _ = self.loading.masses[link]
        return Wrench(-1j * mass * self.loading.gravity, self.pose.points[centre])

    def loads_on(self, link: int) -> Iterator[Wrench]:
        """Yield all that is given on a link: loads, the reactions of loads on others, its inertia and its weight."""
        for load, size in self.sizes.items():
            if link in (load.link, load.base):
                yield self.applied(load, size if link == load.link else -size)
        if link in self.loading.masses:
            yield self.inertia(link)
            yield self.weight(link)

    def rubs(self, bearing: Bearing) -> int:
        """The sense, 1 or −1, in which a bearing's link turns or slides on its base; 0 if it is smooth or at rest.

        It is 0 too if the velocity polygon lacks that motion, as at a dead centre.
        """
        slip = self._slip(bearing) if bearing.is_rough(self.loading) else None
        if slip is None or abs(slip) <= NEGLIGIBLE * self.speed:
            return 0
        return 1 if slip > 0 else -1

    def _slip(self, bearing: Bearing) -> float | None:
        """The speed along a slide, or a pin's relative ω times the linkage's size; `None` if the polygon lacks it."""
        base, link, joint = bearing
        spins = self.velocity.turn
        if isinstance(joint, Pin):
            return (spins[link] - spins[base]) * self.size if link in spins and base in spins else None
        return self.velocity.travel.get(link)

    def _has_inertia_forces(self) -> bool:
        """Whether every link's inertia force is known. At the input's dead centre, the polygon stops short of some.

        A problem with no acceleration polygon at all is static, and its inertia forces are known to be zero.
        """
        polygon = self.acceleration
        if polygon is None:
            return True
        return all(link in polygon.turn and mass.centre in polygon.points for link, mass in self.loading.masses.items())

"""Velocities by the method of centres: two links share a velocity at their common centre."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from graphkin.geometry.plane import cross, dot, unit
from graphkin.linkages.construction.instruments import Line, cross_lines, measure, measure_along
from graphkin.linkages.model.centres import Centre, Pair, pair_of
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.quantities import AXES, COORDINATE, POINT, SLIDE, Quantity
from graphkin.linkages.model.statement import Drive

LEAST_LEVER = 1e-5


@dataclass(frozen=True)
class Hop:
    """A link's motion: it turns at `spin`, and its point at `at` moves at `velocity`.

    That is known from link `source` or, if that is `None`, from the given `by`.
    """

    link: int
    spin: float
    at: complex
    velocity: complex
    source: int | None = None
    by: Quantity | None = None
    lever: float = 1.0
    """How well the hop is conditioned: its lever arm about the link's own centre, up to 1."""

    def velocity_at(self, point: complex) -> complex:
        """The velocity of the link's point at this place."""
        return self.velocity + 1j * self.spin * (point - self.at)


class CentreRoute:
    def __init__(self, linkage: Linkage, pose: Pose, centres: Mapping[Pair, Centre | None]) -> None:
        self.linkage, self.pose, self.centres = linkage, pose, centres

    def hops(self, drive: Drive) -> dict[int, Hop]:
        """Every link that can be reached from the givens, each by the earliest clear hop."""
        hops: dict[int, Hop] = {}
        offered = [hop for quantity, value in drive.items() for hop in self._given(quantity, value)]
        while offered := [hop for hop in offered if hop.link not in hops and hop.lever > LEAST_LEVER]:
            hop = max(offered, key=lambda hop: min(hop.lever, 0.02))
            hops[hop.link] = hop
            offered += filter(None, (self._pass_on(hop, n) for n in self.linkage.moving if n not in hops))
        return hops

    def _centre(self, first: int, second: int) -> Centre | None:
        return self.centres.get(pair_of(first, second))

    def _given(self, quantity: Quantity, value: complex) -> Iterator[Hop]:
        if quantity.family == POINT:
            links = () if quantity.origin else self.linkage.points[quantity.point]
            at = self.pose.points[quantity.point]
            yield from filter(None, (self._about_centre(link, at, value, None, quantity) for link in links))
            return
        if quantity.family == COORDINATE:
            yield from self._by_component(quantity, value.real)
            return
        link = quantity.link
        base = self.linkage.slides[link].on if quantity.family == SLIDE else quantity.base
        joint = self._centre(link, base)
        if quantity.family == SLIDE:
            at = self.pose.points[self.linkage.block_point[link]]
            relative = Hop(link, 0.0, at, value * self.pose.turn[link], by=quantity)
        elif joint and not joint.infinite:
            relative = Hop(link, value.real, joint.at, 0j, by=quantity)
        else:
            return
        if base == GROUND:
            yield relative
            return
        # Where one of the two links is at rest, the other's velocity is the relative velocity.
        for still, moving, sign in ((base, link, 1), (link, base, -1)):
            if moving != GROUND and (pivot := self._centre(GROUND, still)) and not pivot.infinite:
                velocity = sign * relative.velocity_at(pivot.at)
                yield from filter(None, [self._about_centre(moving, pivot.at, velocity, None, quantity)])

    def _by_component(self, given: Quantity, value: float) -> Iterator[Hop]:
        """The point moves square to its line from a link's centre, so one component gives its whole velocity."""
        at, axis = self.pose.points[given.point], AXES[given.axis]
        for link in self.linkage.points[given.point]:
            own = self._centre(GROUND, link)
            way = 1j * (own.at if own.infinite else at - own.at) if own else 0j
            if abs(dot(way, axis)) > LEAST_LEVER * abs(way):
                velocity = cross_lines(Line(0j, way), Line(value * axis, 1j * axis))
                yield from filter(None, [self._about_centre(link, at, velocity or 0j, None, given)])

    def _pass_on(self, known: Hop, link: int) -> Hop | None:
        common, own = self._centre(known.link, link), self._centre(GROUND, link)
        if not common or not own:
            return None
        if not common.infinite:
            return self._about_centre(link, common.at, known.velocity_at(common.at), known.link, None)
        if not own.infinite:
            return Hop(link, known.spin, own.at, 0j, known.link)
        velocity = cross_lines(Line(0j, 1j * own.at), Line(known.velocity, 1j * common.at))
        at = self.pose.points[next(iter(self.linkage.bodies[link]))]
        return (
            None if velocity is None else Hop(link, 0.0, at, velocity, known.link, None, abs(cross(own.at, common.at)))
        )

    def _about_centre(
        self, link: int, at: complex, velocity: complex, source: int | None, by: Quantity | None
    ) -> Hop | None:
        own = self._centre(GROUND, link)
        if not own:
            return None
        if own.infinite:
            return Hop(link, 0.0, at, velocity, source, by)
        radius = measure(own.at, at)
        spin = measure_along(0j, velocity, 1j * unit(at - own.at)) / radius if radius else 0.0
        return Hop(link, spin, at, velocity, source, by, min(radius / self.linkage.size, 1))

"""Measuring any named quantity off the finished construction, with dividers and protractor."""

from __future__ import annotations

import cmath
import math
from functools import cached_property

from graphkin.geometry.plane import bearing, foot
from graphkin.linkages.construction.contacts import follower_path, touching
from graphkin.linkages.construction.forces import Statics
from graphkin.linkages.construction.instruments import measure, measure_along
from graphkin.linkages.model.bearings import rubbing_speed
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.contacts import Contact
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.poses import Motion, NoValue, Rates, Value, for_reading
from graphkin.linkages.model.quantities import AXES, OF_FORCES, POINT, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.model.tolerances import JUST_SHORT
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Dyad, DyadKind
from graphkin.linkages.plan.transmission import transmitting


class Dividers:
    """`plan` is the one by which the linkage is driven, for the transmission angles."""

    def __init__(self, plan: Plan, motion: Motion) -> None:
        self.plan, self.linkage, self.motion, self.pose = plan, plan.linkage, motion, motion.pose
        self.polygons = {1: for_reading(motion.velocity or Rates()), 2: for_reading(motion.acceleration or Rates())}

    @cached_property
    def statics(self) -> Statics:
        return Statics(self.linkage, self.plan.inputs, self.motion)

    def value(self, quantity: Quantity) -> Value:
        """A quantity as it is drawn, or `None` if it does not exist at this position."""
        if quantity.kind == Kind.CENTRE:
            return self.motion.centres.get((quantity.link, quantity.base))
        try:
            found = self._measured(quantity)
        except NoValue:
            return None
        return complex(found) + 0 if quantity.is_vector else float(found.real) + 0.0

    def _measured(self, quantity: Quantity) -> complex:
        kind, link = quantity.kind, quantity.link
        if quantity.of:
            return self._ratio(kind, quantity.of)
        if kind == Kind.THETA:
            return bearing(self.pose.turn[link] / self.pose.turn[quantity.base])
        if quantity.axis:
            axis = AXES[quantity.axis]
            return measure_along(0j, foot(self._measured(quantity.whole), 0j, axis), axis)
        if kind == Kind.DIRECTION:
            return bearing(self._arm(quantity.origin, quantity.point))
        if kind == Kind.ANGLE:
            first, second = (bearing(self._arm(quantity.point, end)) for end in quantity.arms)
            return abs(math.remainder(first - second, 360))
        if kind == Kind.S:
            if link not in self.pose.travel:
                raise NoValue(link)
            return complex(self.pose.travel[link])
        if kind == Kind.MU:
            return self._transmission(transmitting(self.plan)[quantity.point])
        if kind in OF_FORCES:
            if cmath.isnan(found := complex(self.statics.forces.numbers(quantity))):
                raise NoValue(kind)
            return found
        if kind == Kind.RUB:
            return float(rubbing_speed(quantity, self.linkage, self.polygons[1]))
        if kind == Kind.SLIP:
            return measure(*(self._image(quantity.point, n, 1) for n in self.linkage.contacts[quantity.point].links))
        if kind == Kind.PRESSURE:
            return self._pressure(self.linkage.contacts[quantity.point])
        if kind == Kind.CORIOLIS:
            return self._coriolis(link)
        if quantity.family in (TURN, SLIDE):
            return _rate(quantity, self.polygons[quantity.order])
        if quantity.family == POINT:
            head = self._image(quantity.point, link, quantity.order)
            return head - self._image(quantity.origin, 0, quantity.order) if quantity.origin else head
        return self._part(quantity)

    def _arm(self, start: str, end: str) -> complex:
        """The line between two points, which has no direction where they coincide."""
        if measure(self.pose.points[start], self.pose.points[end]) < JUST_SHORT * self.linkage.size:
            raise NoValue(end)
        return self.pose.points[end] - self.pose.points[start]

    def _ratio(self, kind: str, rate: Quantity) -> float:
        """J and H are read off the polygons for a steady unit input."""
        polygon = self.motion.unit_acceleration if kind == Kind.H else self.motion.unit_velocity
        ratio = _rate(rate, for_reading(polygon or Rates()))
        if kind != Kind.MA:
            return ratio
        lengths = rate.length_power - self.plan.inputs[0].length_power
        if abs(ratio) <= 1e-9 * self.linkage.size**lengths:
            raise NoValue(kind)
        return 1 / abs(ratio)

    def _image(self, name: str, link: int, order: int) -> complex:
        """A point's place in the figure of an order; with a `link`, that of the link's point under it."""
        linkage = self.linkage
        if name in linkage.over:
            return self._image(linkage.over[name], linkage.guide_with(name), order)
        if name not in linkage.points and (contact := linkage.contacts.get(name)):
            at = touching(contact, linkage, self.pose)[link == contact.second.link]
            return self._laid_off(link or contact.first.link, at, order) if order else at
        if name not in linkage.points:
            centre = self.value(parse_quantity(name, linkage))
            if not isinstance(centre, Centre) or centre.infinite:
                raise NoValue(name)
            return centre.at
        if not order:
            return complex(self.pose.points[name])
        if link == GROUND or (not link and linkage.is_fixed(name)):
            return 0j
        images = self.polygons[order].points
        if not link or link in linkage.points[name]:
            return complex(images[name])
        if linkage.node_under(name, link) in linkage.over:
            return complex(images[linkage.node_under(name, link)])
        return self._laid_off(link, self.pose.points[name], order)

    def _laid_off(self, link: int, at: complex, order: int) -> complex:
        """A point that is in no polygon is laid off from a point of its link that is."""
        known, images = next(iter(self.linkage.bodies[link])), self.polygons[order].points
        radius, spin = at - self.pose.points[known], self.polygons[1].turn[link]
        normal = -spin * spin * radius if order == 2 else 0
        return complex(images[known] + normal + self.polygons[order].turn[link] * 1j * radius)

    def _part(self, quantity: Quantity) -> complex:
        """A side of the acceleration polygon, squared off onto the line of its two points.

        Where a dead centre leaves an end of that side undrawn, the part is laid off from its link's own rate.
        """
        point, origin = quantity.point, quantity.origin
        radius = self.pose.points[point] - self.pose.points[origin]
        if radius and {point, origin} <= self.polygons[2].points.keys():
            whole = self._image(point, quantity.link, 2) - self._image(origin, 0, 2)
            normal = foot(whole, 0j, radius)
            return normal if quantity.kind == Kind.A_NORMAL else whole - normal
        link = quantity.link or next(n for n in self.linkage.points[point] if n in self.linkage.points[origin])
        if quantity.kind == Kind.A_NORMAL:
            return -(self.polygons[1].turn[link] ** 2) * radius
        return 1j * self.polygons[2].turn[link] * radius

    def _coriolis(self, block: int) -> complex:
        """From the guide's point to the block's in the acceleration polygon, what is square to the guide."""
        point, under = self.linkage.block_point[block], self.linkage.guide_point[block]
        along, velocity = self.pose.turn[block], self.polygons[1]
        images = self.polygons[2].points
        if not velocity.turn[block] or point not in images or under not in images:
            return complex(2j * velocity.turn[block] * velocity.travel[block] * along)
        return foot(images[point] - images[under], 0j, 1j * along)

    def _pressure(self, contact: Contact) -> float:
        """By protractor, from the common normal to the follower's path."""
        angle = bearing(follower_path(contact, self.plan, self.motion)[1]) - bearing(contact.normal(self.pose))
        return abs(math.remainder(angle, 180))

    def _transmission(self, dyad: Dyad) -> float:
        """By protractor at the pin: from one link to the other, or from a rod to the normal of its guide."""
        start, joint, end = (
            self.pose.points[self.linkage.graph.place_of(node)]
            for node in (dyad.path[0].tail, dyad.meeting or "", dyad.path[-1].head)
        )
        other = end - joint if dyad.kind is DyadKind.RRR else 1j * self.pose.turn[dyad.unknowns[1].link]
        angle = abs(math.remainder(bearing(start - joint) - bearing(other), 360))
        return angle if dyad.kind is DyadKind.RRR else min(angle, 180 - angle)


def _rate(quantity: Quantity, polygon: Rates) -> float:
    """A rate as it was read when its side of a polygon was closed."""
    if quantity.family == SLIDE:
        return float(polygon.travel[quantity.link])
    return float(polygon.turn[quantity.link] - (polygon.turn[quantity.base] if quantity.base != GROUND else 0))

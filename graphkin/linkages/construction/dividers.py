"""Measuring any named quantity off the finished construction, with dividers and protractor: see `READINGS`."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from graphkin.geometry.plane import bearing, foot
from graphkin.linkages.construction.contacts import follower_path, touching
from graphkin.linkages.construction.instruments import measure, measure_along
from graphkin.linkages.model.bearings import rubbing_speed
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.poses import Motion, NoValue, Rates, Value, for_reading
from graphkin.linkages.model.quantities import AXES, COORDINATE, OF_FORCES, POINT, SLIDE, Kind, Quantity
from graphkin.linkages.model.tolerances import JUST_SHORT
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import DyadKind
from graphkin.linkages.plan.transmission import transmitting

if TYPE_CHECKING:
    from graphkin.linkages.construction.forces import Statics

AT_REST = 1e-9
"""A velocity ratio below this, with lengths in linkage sizes, is zero, and has no mechanical advantage."""


class Dividers:
    """Measures any named quantity off a finished `motion`: its position figure, its polygons and its centres.

    `plan` is the one by which the linkage is driven, for the transmission angles and the efforts. A figure's *order* is
    0 for position, 1 for velocity and 2 for acceleration.
    """

    def __init__(self, plan: Plan, motion: Motion) -> None:
        self.plan = plan
        self.linkage = plan.linkage
        self.motion = motion
        self.pose = motion.pose
        self.polygons = {1: for_reading(motion.velocity or Rates()), 2: for_reading(motion.acceleration or Rates())}

    @cached_property
    def statics(self) -> Statics:
        """The forces at this position, which are drawn when the first of them is asked for."""
        from graphkin.linkages.construction.forces import Statics  # Most problems have no forces.

        return Statics(self.linkage, self.plan.inputs, self.motion)

    def value(self, quantity: Quantity) -> Value:
        """Measure a quantity: a number, a vector or an instant centre; `None` if it does not exist at this position."""
        if quantity.kind == Kind.CENTRE:
            return self.motion.centres.get((quantity.link, quantity.base))
        try:
            found = READINGS[quantity.kind](self, quantity)
        except NoValue:
            return None
        # Adding zero turns −0.0 into 0.0.
        return complex(found) + 0 if quantity.is_vector else float(found.real) + 0.0

    def _link_angle(self, quantity: Quantity) -> float:
        """Measure the angle to a link's axis from that of its `base`, as a rule the ground: in degrees, 0 up to 360."""
        return bearing(self.pose.turn[quantity.link] / self.pose.turn[quantity.base])

    def _travel(self, quantity: Quantity) -> float:
        """How far a block is along its guide, as it was measured when the block was placed.

        It raises `NoValue` if the pose has no travel for that block.
        """
        if quantity.link not in self.pose.travel:
            raise NoValue(quantity.link)
        return self.pose.travel[quantity.link]

    def _link_rate(self, quantity: Quantity) -> float:
        """The rate of a link's angle or a slide's travel, from the velocity polygon or the acceleration polygon."""
        return _rate(quantity, self.polygons[quantity.order])

    def _vector(self, quantity: Quantity) -> complex:
        """Measure a point's position, velocity or acceleration: to its image from the pole, or from its origin's.

        A point's *image* is its place in the figure concerned. The *origin* is the point that the quantity is relative
        to, if any. A link of 0 means the named point itself, and not some link's point under it.
        """
        head = self._image(quantity.point, quantity.link, quantity.order)
        return head - self._image(quantity.origin, 0, quantity.order) if quantity.origin else head

    def _coordinate(self, quantity: Quantity) -> float:
        """Measure the x or y part of a point's vector, by dropping a perpendicular from its head onto that axis."""
        axis = AXES[quantity.axis]
        return measure_along(0j, foot(self._vector(quantity.whole), 0j, axis), axis)

    def _direction(self, quantity: Quantity) -> float:
        """Measure the direction from a quantity's origin to its point, in degrees from 0 up to 360."""
        return bearing(self._arm(quantity.origin, quantity.point))

    def _corner(self, quantity: Quantity) -> float:
        """Measure the angle at a quantity's point between its two arms, in degrees from 0 to 180."""
        first, second = (bearing(self._arm(quantity.point, end)) for end in quantity.arms)
        return abs(math.remainder(first - second, 360))

    def _force(self, quantity: Quantity) -> complex:
        """A force, a couple or the efficiency, from the force polygons. If they leave it open, it raises `NoValue`."""
        found = complex(self.statics.forces.numbers(quantity))
        if cmath.isnan(found):
            raise NoValue(quantity.kind)
        return found

    def _rubbing(self, quantity: Quantity) -> float:
        """The speed at which a pin's surface rubs in its bearing, from the velocity polygon's angular velocities."""
        return float(rubbing_speed(quantity, self.linkage, self.polygons[1]))

    def _sliding_speed(self, quantity: Quantity) -> float:
        """The speed at which two shapes slip: the distance between the velocity images of their points in contact."""
        contact = self.linkage.contacts[quantity.point]
        first, second = (self._image(contact.name, link, order=1) for link in contact.links)
        return measure(first, second)

    def _arm(self, start: str, end: str) -> complex:
        """The vector between two named points, as the arm of an angle. If they coincide, it raises `NoValue`."""
        if measure(self.pose.points[start], self.pose.points[end]) < JUST_SHORT * self.linkage.size:
            raise NoValue(end)
        return self.pose.points[end] - self.pose.points[start]

    def _ratio(self, quantity: Quantity) -> float:
        """Measure the velocity ratio J of a rate to the input's, its derivative H, or the mechanical advantage 1/|J|.

        With the input moving steadily at a unit rate, J is that rate in the velocity polygon, and H in the acceleration
        polygon. Where J is zero there is no mechanical advantage, and it raises `NoValue`.
        """
        kind = quantity.kind
        rate = quantity.of
        assert rate
        polygon = self.motion.unit_acceleration if kind == Kind.H else self.motion.unit_velocity
        ratio = _rate(rate, for_reading(polygon or Rates()))
        if kind != Kind.MA:
            return ratio
        length_power = rate.length_power - self.plan.inputs[0].length_power
        if abs(ratio) <= AT_REST * self.linkage.size**length_power:
            raise NoValue(kind)
        return 1 / abs(ratio)

    def _image(self, name: str, link: int, order: int) -> complex:
        """A named point's position (`order` 0), velocity (1) or acceleration (2), from its place in that figure.

        The name may also be that of a guide's point under a block, a contact, or an instant centre, which has only a
        position. If `link` is not 0, it is that link's own point, under the named one for the instant, that is meant. A
        centre that is at infinity, or was not found, raises `NoValue`.
        """
        linkage = self.linkage
        if name in linkage.over:
            return self._image(linkage.over[name], linkage.guide_with(name), order)
        if name in linkage.points:
            return self._in_polygon(name, link, order) if order else complex(self.pose.points[name])
        if contact := linkage.contacts.get(name):
            on_first, on_second = touching(contact, linkage, self.pose)
            at = on_second if link == contact.second.link else on_first
            return self._laid_off(link or contact.first.link, at, order) if order else at
        centre = self.value(parse_quantity(name, linkage))
        if not isinstance(centre, Centre) or centre.infinite:
            raise NoValue(name)
        return centre.at

    def _in_polygon(self, point: str, link: int, order: int) -> complex:
        """The velocity (`order` 1) or acceleration (2) of one of the linkage's points, from its image in the polygon.

        If `link` is not 0, it is that of the link's own point under it, which is laid off if the polygon lacks it.
        """
        linkage = self.linkage
        if link == GROUND or (not link and linkage.is_fixed(point)):
            return 0j
        images = self.polygons[order].points
        if not link or link in linkage.points[point]:
            return complex(images[point])
        under = linkage.node_under(point, link)
        if under in linkage.over:
            return complex(images[under])
        return self._laid_off(link, self.pose.points[point], order)

    def _laid_off(self, link: int, at: complex, order: int) -> complex:
        """The velocity (`order` 1) or acceleration (2) of a link's point `at` a place that has no image in the polygon.

        From the image of the link's first point, it lays off ωr square to the radius; or ω²r inwards and αr square.
        """
        polygon = self.polygons[order]
        known = next(iter(self.linkage.bodies[link]))
        radius = at - self.pose.points[known]
        spin = self.polygons[1].turn[link]
        normal = -spin * spin * radius if order == 2 else 0
        return complex(polygon.points[known] + normal + polygon.turn[link] * 1j * radius)

    def _part(self, quantity: Quantity) -> complex:
        """Measure the normal or the tangential part of one point's acceleration relative to another of its link.

        The side between their images is resolved along the line of the two points, and square to it. Where a dead
        centre leaves an end of that side undrawn, the part is laid off from the link's own ω or α.
        """
        point = quantity.point
        origin = quantity.origin
        radius = self.pose.points[point] - self.pose.points[origin]
        if radius and {point, origin} <= self.polygons[2].points.keys():  # Polygon 2 is of accelerations.
            whole = self._image(point, quantity.link, 2) - self._image(origin, 0, 2)
            normal = foot(whole, 0j, radius)
            return normal if quantity.kind == Kind.A_NORMAL else whole - normal
        carrying_both = (link for link in self.linkage.points[point] if link in self.linkage.points[origin])
        link = quantity.link or next(carrying_both)
        if quantity.kind == Kind.A_NORMAL:
            return -(self.polygons[1].turn[link] ** 2) * radius
        return 1j * self.polygons[2].turn[link] * radius

    def _coriolis(self, quantity: Quantity) -> complex:
        """Measure the Coriolis acceleration of a block on its guide, as a vector.

        It is the part square to the guide of the side from the image of the guide's point to the block's. If the guide
        does not turn, or a dead centre leaves either image undrawn, it is laid off as 2ωv from the velocity polygon.
        """
        block = quantity.link
        point = self.linkage.block_point[block]
        under = self.linkage.guide_point[block]
        along = self.pose.turn[block]
        velocity = self.polygons[1]
        images = self.polygons[2].points
        if not velocity.turn[block] or point not in images or under not in images:
            return complex(2j * velocity.turn[block] * velocity.travel[block] * along)
        return foot(images[point] - images[under], 0j, 1j * along)

    def _pressure(self, quantity: Quantity) -> float:
        """Measure a contact's pressure angle, from 0° to 90°: between the common normal and the follower's path."""
        contact = self.linkage.contacts[quantity.point]
        path = follower_path(contact, self.plan, self.motion)
        angle = bearing(path.direction) - bearing(contact.normal(self.pose))
        return abs(math.remainder(angle, 180))

    def _transmission(self, quantity: Quantity) -> float:
        """Measure the transmission angle at a dyad's middle pin, in degrees.

        Between two pinned links it runs from 0 to 180. Between a rod and the normal to its slider's guide, it is acute.
        """
        dyad = transmitting(self.plan)[quantity.point]
        nodes = (dyad.path[0].tail, dyad.meeting or "", dyad.path[-1].head)
        start, joint, end = (self.pose.points[self.linkage.graph.place_of(node)] for node in nodes)
        has_slider = dyad.kind is not DyadKind.RRR
        other_arm = 1j * self.pose.turn[dyad.unknowns[1].link] if has_slider else end - joint
        angle = abs(math.remainder(bearing(start - joint) - bearing(other_arm), 360))
        return min(angle, 180 - angle) if has_slider else angle


READINGS: dict[Kind, Callable[[Dividers, Quantity], complex]] = {
    Kind.THETA: Dividers._link_angle,
    Kind.OMEGA: Dividers._link_rate,
    Kind.ALPHA: Dividers._link_rate,
    Kind.S: Dividers._travel,
    Kind.SDOT: Dividers._link_rate,
    Kind.SDDOT: Dividers._link_rate,
    Kind.CORIOLIS: Dividers._coriolis,
    **dict.fromkeys(POINT, Dividers._vector),
    Kind.A_NORMAL: Dividers._part,
    Kind.A_TANGENTIAL: Dividers._part,
    **dict.fromkeys(COORDINATE, Dividers._coordinate),
    Kind.J: Dividers._ratio,
    Kind.H: Dividers._ratio,
    Kind.MA: Dividers._ratio,
    Kind.MU: Dividers._transmission,
    Kind.DIRECTION: Dividers._direction,
    Kind.ANGLE: Dividers._corner,
    Kind.SLIP: Dividers._sliding_speed,
    Kind.PRESSURE: Dividers._pressure,
    **dict.fromkeys(OF_FORCES, Dividers._force),
    Kind.RUB: Dividers._rubbing,
}
"""How the drawing gives each kind of quantity but the centres and the cycle's. Each may raise `NoValue`."""


def _rate(quantity: Quantity, polygon: Rates) -> float:
    """A slide's rate, or a link's ω or α relative to its base, as it was measured when the polygon was closed."""
    if quantity.family == SLIDE:
        return float(polygon.travel[quantity.link])
    return float(polygon.turn[quantity.link] - (polygon.turn[quantity.base] if quantity.base != GROUND else 0))

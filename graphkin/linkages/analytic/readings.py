"""Working out any named quantity from the formulas' result."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Generic, TypeVar

import numpy as np

from graphkin.geometry.plane import Numbers, Reals, Vectors, bearing, magnitude
from graphkin.linkages.analytic.contacts import common_normal, point_of_contact
from graphkin.linkages.analytic.forces import NewtonEuler
from graphkin.linkages.model.bearings import Forces, rubbing_speed
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.contacts import Contact
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.poses import AnyPose, AnyRates, Motion, Motions, NoValue, Rates, Value, for_reading
from graphkin.linkages.model.quantities import OF_FORCES, POINT, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.model.rigid_motion import RigidMotion, has_rates
from graphkin.linkages.model.tolerances import JUST_SHORT
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Dyad, DyadKind
from graphkin.linkages.plan.transmission import follower_of, transmitting

Solved = TypeVar("Solved", bound=Motion | Motions)


class Reader(Generic[Solved]):
    """`plan` is the one by which the linkage is driven, for the transmission angles."""

    def __init__(self, plan: Plan, motion: Solved, place: Reals | None = None) -> None:
        """`place` is the input's value at each sample, for tables of loads."""
        self.place = place
        self.plan, self.linkage, self.motion = plan, plan.linkage, motion
        self.pose: AnyPose = motion.pose

    @cached_property
    def velocity(self) -> AnyRates:
        return for_reading(self.motion.velocity or Rates())

    @cached_property
    def acceleration(self) -> AnyRates:
        return for_reading(self.motion.acceleration or Rates())

    @cached_property
    def equations(self) -> NewtonEuler:
        return NewtonEuler(self.linkage, self.plan.inputs, self.motion, self.place)

    @cached_property
    def forces(self) -> Forces:
        with np.errstate(all="ignore"):
            return self.equations.solve()

    def value(self, quantity: Quantity) -> Value:
        """A quantity at one position, or `None` if it does not exist there."""
        if quantity.kind == Kind.CENTRE:
            assert isinstance(self.motion, Motion)
            return self.motion.centres.get((quantity.link, quantity.base))
        try:
            if quantity.kind == Kind.THETA:
                return bearing(complex(self.pose.turn[quantity.link] / self.pose.turn[quantity.base]))
            if quantity.kind == Kind.MA:
                return self._advantage(quantity)
            found = self.numbers(quantity)
        except NoValue:
            return None
        if (quantity.is_angle or quantity.kind in OF_FORCES) and np.isnan(found):
            return None
        return complex(found) + 0 if quantity.is_vector else float(found.real) + 0.0

    def numbers(self, quantity: Quantity) -> Numbers:
        """A quantity that is no centre, for any number of samples; it raises `NoValue` if it does not exist."""
        motion, kind, link = self.motion, quantity.kind, quantity.link
        velocity = self.velocity
        if quantity.of:
            per_unit = motion.unit_acceleration if kind == Kind.H else motion.unit_velocity
            return self._rate(quantity.of, for_reading(per_unit or Rates()))
        if kind == Kind.THETA:
            angle = np.degrees(np.angle(self.pose.turn[link] / self.pose.turn[quantity.base])) % 360
            return np.where(angle > 360 - 1e-11, 0.0, angle)
        if quantity.axis:
            whole = self.numbers(quantity.whole)
            return whole.real if quantity.axis == "x" else whole.imag
        if kind == Kind.DIRECTION:
            angle = np.degrees(np.angle(self._run(quantity.origin, quantity.point))) % 360
            return np.where(angle > 360 - 1e-11, 0.0, angle)
        if kind == Kind.ANGLE:
            first, second = (self._run(quantity.point, end) for end in quantity.arms)
            return np.asarray(np.abs(np.degrees(np.angle(first * np.conj(second)))))
        if kind == Kind.S:
            if link not in self.pose.travel:
                raise NoValue(link)
            return self.pose.travel[link]
        if kind == Kind.MU:
            return self._transmission(transmitting(self.plan)[quantity.point])
        if kind in OF_FORCES:
            return self.forces.numbers(quantity)
        if kind == Kind.RUB:
            return rubbing_speed(quantity, self.linkage, velocity)
        if kind == Kind.SLIP:
            first, second = (self._point(quantity.point, n, 1) for n in self.linkage.contacts[quantity.point].links)
            return magnitude(second - first)
        if kind == Kind.PRESSURE:
            return self._pressure(self.linkage.contacts[quantity.point])
        if kind == Kind.CORIOLIS:
            return 2j * velocity.turn[link] * velocity.travel[link] * self.pose.turn[link]
        if quantity.family in (TURN, SLIDE):
            return self._rate(quantity, velocity if quantity.order == 1 else self.acceleration)
        if quantity.family == POINT:
            at = self._point(quantity.point, link, quantity.order)
            return at - self._point(quantity.origin, 0, quantity.order) if quantity.origin else at
        carriers = self.linkage.points
        link = link or next(n for n in carriers[quantity.point] if n in carriers[quantity.origin])
        radius = self.pose.points[quantity.point] - self.pose.points[quantity.origin]
        if kind == Kind.A_NORMAL:
            return -(velocity.turn[link] ** 2) * radius
        return 1j * self.acceleration.turn[link] * radius

    def _run(self, start: str, end: str) -> Vectors:
        """From one point to another; NaN where they coincide."""
        run = self.pose.points[end] - self.pose.points[start]
        return np.where(magnitude(run) < JUST_SHORT * self.linkage.size, complex(np.nan, np.nan), run)

    def _rate(self, quantity: Quantity, rates: AnyRates) -> Reals:
        if quantity.family == SLIDE:
            return rates.travel[quantity.link]
        spin = rates.turn[quantity.link]
        return spin if quantity.base == GROUND else spin - rates.turn[quantity.base]

    def _point(self, name: str, link: int, order: int) -> Vectors:
        velocity, acceleration = self.velocity, self.acceleration
        if name in self.linkage.over:
            return self._point(self.linkage.over[name], self.linkage.guide_with(name), order)
        if name not in self.linkage.points and (contact := self.linkage.contacts.get(name)):
            at, rigid = (
                point_of_contact(contact, self.pose, link),
                RigidMotion(self.linkage, self.pose, velocity, acceleration),
            )
            return rigid.at(link or contact.first.link, at, order) if order else at
        if name not in self.linkage.points:
            centre = self.value(parse_quantity(name, self.linkage))
            if not isinstance(centre, Centre) or centre.infinite:
                raise NoValue(name)
            return centre.at
        if link and order:
            return self._under(name, link, order)
        if order and self.linkage.is_fixed(name):
            return 0j
        return (self.pose.points, velocity.points, acceleration.points)[order][name]

    def _under(self, name: str, link: int, order: int) -> Vectors:
        """The rate of a link's own point at a place. If that is a node, a dead centre of the link may not reach it."""
        if link == GROUND:
            return 0j
        rates = self.velocity if order == 1 else self.acceleration
        node = name if link in self.linkage.points[name] else self.linkage.node_under(name, link)
        if node in rates.points and not has_rates(link, self.linkage, rates):
            return rates.points[node]
        rigid = RigidMotion(self.linkage, self.pose, self.velocity, self.acceleration)
        return rigid.at(link, self.pose.points[name], order)

    def _advantage(self, quantity: Quantity) -> float | None:
        """Output effort over input effort, without friction: 1/|J|. It has no value where J = 0."""
        assert quantity.of
        ratio = abs(complex(self.numbers(quantity)))
        natural = self.linkage.size ** (quantity.of.length_power - self.plan.inputs[0].length_power)
        return float(1 / ratio) if ratio > 1e-9 * natural else None

    def _pressure(self, contact: Contact) -> Reals:
        """Between the common normal and the way that the follower goes."""
        link, traced = follower_of(contact, self.plan)
        at = self.pose.points[traced] if traced else point_of_contact(contact, self.pose)
        if pivot := self.linkage.pin_between(GROUND, link):
            way = 1j * (at - self.pose.points[pivot])
        elif slide := self.linkage.slide_between(GROUND, link):
            way = self.pose.turn[slide.link]
        elif isinstance(self.motion, Motion) and (GROUND, link) in self.motion.centres:
            centre = self.motion.centres[GROUND, link]  # It holds at rest too, and at the input's dead centre.
            if centre is None:
                raise NoValue(link)
            way = 1j * (centre.at if centre.infinite else at - centre.at)
        else:
            velocity = for_reading(self.motion.unit_velocity or self.velocity)
            way = RigidMotion(self.linkage, self.pose, velocity).at(link, at)
        slant = way * np.conj(common_normal(contact, self.pose))
        return np.asarray(np.degrees(np.arctan2(magnitude(slant.imag), magnitude(slant.real))))

    def _transmission(self, dyad: Dyad) -> Reals:
        """The angle between the dyad's two links; for a slider, between the rod and the guide's normal."""
        start, joint, end = (
            self.pose.points[self.linkage.graph.place_of(n)]
            for n in (dyad.path[0].tail, dyad.meeting or "", dyad.path[-1].head)
        )
        if dyad.kind is DyadKind.RRR:
            return np.asarray(np.abs(np.angle((start - joint) / (end - joint))) * (180 / math.pi))
        rod = (joint - start) / self.pose.turn[dyad.unknowns[1].link]
        return np.asarray(np.degrees(np.arctan2(magnitude(rod.real), magnitude(rod.imag))))

"""Angles as books state them, turned into the angle of a link: `theta_BA`, `BAD`, "45° from IDC"."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.geometry.plane import bearing, cross, dot, heading, unit
from graphkin.linkages.model.joints import Slide
from graphkin.linkages.model.letters import links_with
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.naming import called, name_of
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.model.statement import DeadCentre, Given, Side, Stated


class Arm(NamedTuple):
    """A line between two points, which keeps an `angle` to a link's axis."""

    link: int
    angle: float
    sides: tuple[Side, ...] = ()


class Engine(NamedTuple):
    """A crank that drives a slider on a fixed guide through one rod."""

    pivot: str
    crank_pin: str
    slider_pin: str
    rod: int
    slide: Slide


def link_angle(stated: Stated, linkage: Linkage, flipped: Collection[str], sense: int) -> tuple[Given, list[Side]]:
    """The given that a stated angle comes to, and the sides taken for it. `sense` is its link's, or 0 if unknown."""
    if stated.dead_centre:
        return _from_dead_centre(stated, linkage, flipped, sense)
    quantity, name = stated.quantity, name_of(stated.quantity, linkage)
    if quantity.kind == Kind.DIRECTION:
        arm = _arm(quantity.origin, quantity.point, linkage, flipped, name)
        if arm.link == GROUND:
            raise ProblemError(f"{name} cannot be given: the ground already fixes it.")
        return Given(Quantity(Kind.THETA, arm.link), _tidy(stated.value.real - arm.angle), stated=stated), [*arm.sides]
    arms = sorted((_arm(quantity.point, end, linkage, flipped, name), end) for end in quantity.arms)
    (fixed, fixed_end), (moving, moving_end) = arms
    if fixed.link == moving.link:
        raise ProblemError(
            f"{name} cannot be given: both its arms are on {called(linkage, fixed.link)}, which is rigid."
        )
    sense = stated.way.sense if stated.way else -1 if str(quantity) in flipped else 1
    sides = [*fixed.sides, *moving.sides]
    if not stated.way and stated.value.real % 180:
        taken = f"{quantity.point}{moving_end} is {_SENSES[sense]} from {quantity.point}{fixed_end}"
        sides.append(Side(str(quantity), taken))
    angle = _tidy(fixed.angle + sense * stated.value.real - moving.angle)
    return Given(Quantity(Kind.THETA, moving.link, fixed.link), angle, stated=stated), sides


_SENSES = {1: "counter-clockwise", -1: "clockwise"}


def _tidy(angle: float) -> float:
    return round(angle, 12) % 360


def _arm(start: str, end: str, linkage: Linkage, flipped: Collection[str], name: str) -> Arm:
    """The line must be fixed in a link: between two of its points, or along one of its guides."""
    for link in links_with(start, end, linkage):
        if run := linkage.links[link].points[end] - linkage.links[link].points[start]:
            return Arm(link, bearing(run))
    for base, pin, turned in ((start, end, 0), (end, start, 180)):
        for slide in (linkage.slides[n] for n in linkage.points[pin] if n in linkage.slides):
            place = linkage.links[slide.on].points.get(base)
            off = None if place is None else cross(slide.direction, place - slide.through)
            if off is not None and abs(off - linkage.links[slide.link].points[pin].imag) < 1e-9 * linkage.size:
                side = _slider_side(slide, base, pin, linkage, flipped)
                return Arm(slide.on, slide.angle + turned + (180 if side.key in flipped else 0), (side,))
    raise ProblemError(
        f"{name} cannot be given: {start}{end} is neither a link nor along a guide, so it fixes no link's angle."
    )


def _slider_side(slide: Slide, base: str, pin: str, linkage: Linkage, flipped: Collection[str]) -> Side:
    key = f"{pin} beyond {base}"
    if slide.on != GROUND:
        return Side(key, f"{pin} is {'behind' if key in flipped else 'ahead of'} {base} along its guide")
    along = -slide.direction if key in flipped else slide.direction
    if abs(along.real) > abs(along.imag):
        return Side(key, f"{pin} is to the {'right' if along.real > 0 else 'left'} of {base}")
    return Side(key, f"{pin} is {'above' if along.imag > 0 else 'below'} {base}")


def crank_of(stated: Stated, linkage: Linkage) -> int:
    """The link whose angle is stated from a dead centre."""
    quantity = stated.quantity
    if quantity.kind == Kind.DIRECTION:
        return max(links_with(quantity.origin, quantity.point, linkage), default=0)
    return quantity.link


def engine_of(stated: Stated, linkage: Linkage) -> Engine:
    """The slider-crank to which an angle from a dead centre belongs."""
    crank, name = crank_of(stated, linkage), name_of(stated.quantity, linkage)
    pivot = linkage.pin_between(GROUND, crank) if crank > GROUND else None
    engines = [
        Engine(pivot, crank_pin, slider_pin, rod, slide)
        for slide in linkage.slides.values()
        for rod in linkage.moving
        if pivot and slide.on == GROUND and rod not in (crank, slide.link)
        if (crank_pin := linkage.pin_between(crank, rod)) and (slider_pin := linkage.pin_between(rod, slide.link))
    ]
    if len(engines) != 1:
        count = "more than one slider" if engines else "no slider through one rod"
        raise ProblemError(
            f"{name}: a dead centre needs a pivoted crank that drives a slider on a fixed line, and this drives"
            f" {count}. Give its angle from the x axis."
        )
    return engines[0]


def _from_dead_centre(
    stated: Stated, linkage: Linkage, flipped: Collection[str], sense: int
) -> tuple[Given, list[Side]]:
    """At the inner dead centre the crank points at its slider, and at the outer one straight away from it."""
    pivot, crank_pin, slider_pin, rod, slide = engine_of(stated, linkage)
    crank = crank_of(stated, linkage)
    throw = linkage.links[crank].points[crank_pin] - linkage.links[crank].points[pivot]
    length = abs(linkage.links[rod].points[slider_pin] - linkage.links[rod].points[crank_pin])
    offset = cross(slide.direction, slide.through - linkage.links[GROUND].points[pivot])
    offset += linkage.links[slide.link].points[slider_pin].imag
    is_inner = stated.dead_centre is DeadCentre.INNER
    reach = length + abs(throw) if is_inner else length - abs(throw)
    if abs(offset) > abs(reach):
        raise ProblemError(
            f"{name_of(stated.quantity, linkage)}: there is no {stated.dead_centre}, as the guide is too far off for"
            " the crank and the rod to come into line. Give the angle from the x axis."
        )
    sides = [_slider_side(slide, pivot, slider_pin, linkage, flipped)]
    along = math.sqrt(reach**2 - offset**2) * (-1 if sides[0].key in flipped else 1)
    to_slider = slide.direction * (complex(along, offset if reach > 0 else -offset) or 1)
    if stated.way:
        sense = stated.way.sense
    elif not sense:
        key = f"{pivot}{crank_pin} turns"
        sense = -1 if key in flipped else 1
        sides.append(Side(key, f"{pivot}{crank_pin} has turned {_SENSES[sense]} from {stated.dead_centre}"))
    angle = bearing(unit(to_slider) / throw) + (0 if is_inner else 180) + sense * stated.value.real
    turned = replace(stated, sense=sense)
    return Given(Quantity(Kind.THETA, crank), _tidy(angle), stated=turned), sides


def holds(given: Given, linkage: Linkage, pose: Pose) -> bool:
    """Whether a pose has the angle as stated. With a slider on the other side of its pivot, it is half a turn out."""
    stated, at = given.stated, pose.points
    if not stated or given.quantity.kind != Kind.THETA:
        return True
    quantity = stated.quantity
    if stated.dead_centre:
        engine = engine_of(stated, linkage)
        if not {engine.crank_pin, engine.slider_pin} <= at.keys():
            return True
        crank = (at[engine.crank_pin] - at[engine.pivot]) * heading(-stated.sense * stated.value.real)
        rod, along = at[engine.slider_pin] - at[engine.crank_pin], engine.slide.direction
        ahead = dot(crank, along) * dot(rod, along)
        return ahead >= 0 if stated.dead_centre is DeadCentre.INNER else ahead <= 0
    if not {quantity.point, *(quantity.arms or [quantity.origin])} <= at.keys():
        return True
    if quantity.kind == Kind.DIRECTION:
        return dot(at[quantity.point] - at[quantity.origin], heading(stated.value.real)) >= 0
    first, second = (at[end] - at[quantity.point] for end in quantity.arms)
    between = abs(math.remainder(bearing(first) - bearing(second), 360))
    return abs(between - abs(math.remainder(stated.value.real, 360))) < 0.01 or not (first and second)

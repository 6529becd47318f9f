"""A point that has one way to go: its coordinate, speed or acceleration, as that of its slide or its crank."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from graphkin.errors import ProblemError
from graphkin.geometry.plane import bearing, cross, dot, unit
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.naming import called, name_of, shape_called
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.quantities import AXES, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.model.statement import Given, Stated
from graphkin.quantities.ways import Way

ASKEW = math.sin(math.radians(2))
"""How far a vector, typed to a few figures, may be off the path that it must follow."""
SQUARE = math.sin(math.radians(5))
"""A word for a direction that is this nearly square to the path does not say which way along it."""


def guiding_link(point: str, linkage: Linkage) -> int:
    """The link that holds a moving point to a fixed line, or else to a fixed circle; 0 if none does."""
    links = () if linkage.is_fixed(point) else linkage.points[point]
    sliding = (n for n in links if n in linkage.slides and linkage.slides[n].on == GROUND)
    return next(sliding, 0) or next((n for n in links if linkage.pin_between(GROUND, n)), 0)


def slides_on_ground(link: int, linkage: Linkage) -> bool:
    """Whether a link is a block on a fixed guide."""
    return link in linkage.slides and linkage.slides[link].on == GROUND


def fixed_axis(link: int, linkage: Linkage) -> complex:
    """The way in which a slide's travel counts, if that never changes; 0 if its guide can turn."""
    axis = 1 + 0j
    for _ in linkage.slides:  # A guide may itself slide, on the ground or on another that does.
        if link in linkage.slides:
            axis *= linkage.slides[link].direction
            link = linkage.slides[link].on
    return axis if link == GROUND else 0j


def sign_along(way: Way, link: int, linkage: Linkage, name: str) -> float:
    """1 if a word for a direction points the way that a slide's travel counts, and −1 if it points back."""
    axis = fixed_axis(link, linkage)
    if not way.heading:
        raise ProblemError(f'{name}: "{way}" cannot be used here. Say left, right, up or down, or give a sign.')
    if not axis:
        raise ProblemError(
            f'{name}: its guide turns, so "{way}" does not stay along it. Give a sign: plus is the way in which'
            f" {name_of(Quantity(Kind.S, link), linkage)} grows."
        )
    share = dot(axis, way.heading)
    if abs(share) < SQUARE:
        raise ProblemError(
            f'{name}: "{way}" is square to the slide of {_slider(link, linkage)}, and does not say which way along it.'
            f" Use {_words_along(axis)}."
        )
    return math.copysign(1, share)


def _slider(link: int, linkage: Linkage) -> str:
    """A sliding link in a sentence. A rack or a cord goes by its shape's name."""
    shapes = [shape for shape in linkage.shapes.values() if shape.link == link]
    return shape_called(shapes[0]) if shapes and not linkage.links[link].points else called(linkage, link)


def _words_along(axis: complex) -> str:
    return '"left" or "right"' if abs(axis.real) > abs(axis.imag) else '"up" or "down"'


def along_its_slide(stated: Stated, linkage: Linkage) -> Given:
    """One coordinate of a slider's point, or its rate, as the travel that it comes to."""
    quantity = stated.quantity
    slide, axis = linkage.slides[guiding_link(quantity.point, linkage)], AXES[quantity.axis]
    if abs(share := dot(slide.direction, axis)) < 1e-9:
        raise ProblemError(
            f"{quantity} cannot be given: the guide of {quantity.point} is square to the {quantity.axis} axis. Give"
            f" {replace(quantity, axis='y' if quantity.axis == 'x' else 'x')}."
        )
    start = slide.through + slide.direction * linkage.links[slide.link].points[quantity.point]
    travel = (stated.value.real - (0 if quantity.order else dot(start, axis))) / share
    return Given(Quantity(SLIDE[quantity.order], slide.link), travel, stated=stated)


def unaimed(stated: Stated, linkage: Linkage) -> Given:
    """The rate of the point's slide or crank. Until it is `aimed`, only a stated sense of turning gives it a sign."""
    quantity, way = stated.quantity, stated.way
    link = quantity.link or guiding_link(quantity.point, linkage)
    if quantity.family == SLIDE or slides_on_ground(link, linkage):
        return Given(Quantity(SLIDE[quantity.order], link), abs(stated.value), stated=stated)
    points = linkage.links[link].points
    radius = abs(points[quantity.point] - points[linkage.pin_between(GROUND, link) or ""])
    if not radius:
        raise ProblemError(f"{quantity} cannot be given: {quantity.point} is at its link's pivot, and never moves.")
    sense = way.sense if way and way.sense else 1
    return Given(Quantity(TURN[quantity.order], link), sense * abs(stated.value) / radius, stated=stated)


def is_speed(given: Given) -> bool:
    """Whether a given was stated as the speed or the acceleration of a point."""
    return bool(given.stated and given.quantity.order and not given.stated.quantity.axis)


def aimed(givens: Sequence[Given], linkage: Linkage, pose: Pose) -> tuple[Given, ...]:
    """The givens, with each point's speed given the sign that its words have in this pose."""
    return tuple(_aimed(given, givens, linkage, pose) if is_speed(given) else given for given in givens)


def point_of(given: Given, linkage: Linkage) -> str:
    """The point whose speed is stated."""
    return given.as_stated.point or linkage.block_point[given.quantity.link]


def path_direction(given: Given, linkage: Linkage, pose: Pose) -> complex:
    """The way that a stated point goes when its slide's or its crank's rate is positive."""
    link, point = given.quantity.link, point_of(given, linkage)
    if given.quantity.family == SLIDE:
        return pose.turn[link]
    return 1j * unit(pose.points[point] - pose.points[linkage.pin_between(GROUND, link) or ""])


def _aimed(given: Given, givens: Sequence[Given], linkage: Linkage, pose: Pose) -> Given:
    stated = given.stated
    assert stated
    if not stated.value:
        return given
    point, along = point_of(given, linkage), path_direction(given, linkage, pose)
    pivot = (linkage.pin_between(GROUND, given.quantity.link) or "") if given.quantity.family == TURN else ""
    name = name_of(stated.quantity, linkage)
    size = abs(unaimed(stated, linkage).value)
    mover = point if point in linkage.points else _slider(given.quantity.link, linkage)
    path = f"here {mover} can only go at {bearing(along, 180):.4g}° or {bearing(along, 180) + 180:.4g}°"
    if stated.way:
        share = dot(along, stated.way.direction(pose.points[point], pose.points, pivot))
        if abs(share) < SQUARE:
            words = '"cw" or "ccw"' if pivot else _words_along(along)
            raise ProblemError(f'{name}: "{stated.way}" does not say which way, as {path}. Use {words}.')
    elif pivot and stated.quantity.kind == Kind.A:
        share = dot(along, unit(stated.value))
        _check_normal_part(given, givens, linkage, abs(pose.points[point] - pose.points[pivot]), along)
        size *= abs(share)
    elif abs(cross(along, unit(stated.value))) > ASKEW:
        raise ProblemError(f"{name} is given at {bearing(stated.value):.4g}°, but {path}.")
    else:
        share = dot(along, stated.value)
    return replace(given, value=math.copysign(size, share))


def _check_normal_part(given: Given, givens: Sequence[Given], linkage: Linkage, radius: float, along: complex) -> None:
    """A whole acceleration on a circle holds a normal part, which the speed already fixes."""
    assert given.stated
    omega, whole = given.quantity.at_order(1), given.stated.value
    spin = next((other.value for other in givens if other.quantity == omega), None)
    if spin is None or abs(cross(along, whole) - abs(spin) ** 2 * radius) > ASKEW * abs(whole):
        fault = f"needs {name_of(omega, linkage)}" if spin is None else f"must be {abs(spin) ** 2 * radius:.5g}"
        raise ProblemError(
            f"{given.as_stated}: its part towards the pivot {fault}. Give the tangential part alone, as"
            f' at_{given.as_stated.point} = "… ccw".'
        )

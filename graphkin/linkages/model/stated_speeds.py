"""Givens about a point that has only one path, turned into the travel of its slider or the turning of its crank.

A book says "the piston moves at 2 m/s towards O". The size of that is known at once (`unaimed`), but its sign may
depend on the position, and so is settled when there is a pose (`aimed`).
"""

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
from graphkin.linkages.model.tolerances import PARALLEL
from graphkin.quantities.ways import Way

ASKEW = math.sin(math.radians(2))
"""The sine of the angle by which a vector, typed to a few figures, may be off the path that it must follow."""
SQUARE = math.sin(math.radians(5))
"""If the cosine between a word such as "up" and a path is below this, the word does not say which way along it."""


def guiding_link(point: str, linkage: Linkage) -> int:
    """The link that holds a moving point to a fixed line, or else to a fixed circle; 0 if none does.

    That is a block on a fixed guide, or else a link that is pivoted on the ground. A fixed point gives 0.
    """
    if linkage.is_fixed(point):
        return 0
    carriers = linkage.points[point]
    for link in carriers:
        if slides_on_ground(link, linkage):
            return link
    return next((link for link in carriers if linkage.pin_between(GROUND, link)), 0)


def slides_on_ground(link: int, linkage: Linkage) -> bool:
    """Whether a link is a block on a fixed guide."""
    return link in linkage.slides and linkage.slides[link].on == GROUND


def fixed_axis(link: int, linkage: Linkage) -> complex:
    """The unit vector along which a block's travel counts, in the ground's frame; 0 if its guide can turn."""
    axis = 1 + 0j
    for _ in linkage.slides:  # A guide may itself slide, on the ground or on another that does.
        if link in linkage.slides:
            axis *= linkage.slides[link].direction
            link = linkage.slides[link].on
    return axis if link == GROUND else 0j


def sign_along(way: Way, link: int, linkage: Linkage, name: str) -> float:
    """1 if a word such as "left" (`way`) points the way that the travel of block `link` counts, and else −1.

    A word that cannot say which is refused, in a message that starts with the `name` of the given or load.
    """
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
    """What a sliding link is called in a message. A rack or a cord has no points, and goes by its shape's name."""
    shapes = [shape for shape in linkage.shapes.values() if shape.link == link]
    return shape_called(shapes[0]) if shapes and not linkage.links[link].points else called(linkage, link)


def _words_along(axis: complex) -> str:
    """The two words for directions that best suit a line along `axis`, for the advice in a message."""
    return '"left" or "right"' if abs(axis.real) > abs(axis.imag) else '"up" or "down"'


def along_its_slide(stated: Stated, linkage: Linkage) -> Given:
    """The travel of a slider, or its rate, that a stated coordinate of the slider's point, or its rate, comes to.

    Along a fixed guide, the coordinate is its value at no travel, plus the travel times the cosine between the guide
    and the coordinate's axis. A coordinate whose axis is square to the guide is refused.
    """
    quantity = stated.quantity
    slide = linkage.slides[guiding_link(quantity.point, linkage)]
    axis = AXES[quantity.axis]
    cosine = dot(slide.direction, axis)
    if abs(cosine) < PARALLEL:
        other = replace(quantity, axis="y" if quantity.axis == "x" else "x")
        raise ProblemError(
            f"{quantity} cannot be given: the guide of {quantity.point} is square to the {quantity.axis} axis. Give"
            f" {other}."
        )
    start = slide.through + slide.direction * linkage.links[slide.link].points[quantity.point]
    at_no_travel = 0 if quantity.order else dot(start, axis)
    travel = (stated.value.real - at_no_travel) / cosine
    return Given(Quantity(SLIDE[quantity.order], slide.link), travel, stated=stated)


def unaimed(stated: Stated, linkage: Linkage) -> Given:
    """The rate of a slider or a crank that a point's stated speed or acceleration comes to, but for its sign.

    A slider has the point's own rate, and a crank has that over the point's radius. The result is positive, unless "cw"
    is stated, until `aimed` gives it the sign that it has in a pose.
    """
    quantity = stated.quantity
    way = stated.way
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
    """Whether a given was stated as how fast a point or a slider goes or accelerates, as in "2 m/s towards O".

    The sign of such a given is settled only when there is a pose. The rate of one coordinate does not count.
    """
    return bool(given.stated and given.quantity.order and not given.stated.quantity.axis)


def aimed(givens: Sequence[Given], linkage: Linkage, pose: Pose) -> tuple[Given, ...]:
    """The givens, with each point's speed or acceleration given the sign that it has in this pose.

    A speed stated as "2 m/s towards O", say, has no sign until the position is known.
    """
    return tuple(_aimed(given, givens, linkage, pose) if is_speed(given) else given for given in givens)


def point_of(given: Given, linkage: Linkage) -> str:
    """The point whose speed or acceleration a given states. For a slide's own rate, that is its block's point."""
    return given.as_stated.point or linkage.block_point[given.quantity.link]


def path_direction(given: Given, linkage: Linkage, pose: Pose) -> complex:
    """The unit vector along which a given's point moves in a pose, if its slider's or crank's rate is positive."""
    link = given.quantity.link
    point = point_of(given, linkage)
    if given.quantity.family == SLIDE:
        return pose.turn[link]
    return 1j * unit(pose.points[point] - pose.points[linkage.pin_between(GROUND, link) or ""])


def _aimed(given: Given, givens: Sequence[Given], linkage: Linkage, pose: Pose) -> Given:
    """A given that was stated as a point's speed or acceleration, with the sign that it has in this pose.

    The sign is that of the stated word's, or vector's, part along the point's path. Of a crank pin's whole acceleration
    only that part turns the crank; the rest must suit the crank's ω, which is among the `givens`. A word that is square
    to the path is refused, and so is any other vector that is off it.
    """
    stated = given.stated
    assert stated
    if not stated.value:
        return given
    point = point_of(given, linkage)
    along = path_direction(given, linkage, pose)
    pivot = (linkage.pin_between(GROUND, given.quantity.link) or "") if given.quantity.family == TURN else ""
    name = name_of(stated.quantity, linkage)
    size = abs(unaimed(stated, linkage).value)
    if stated.way:
        share = dot(along, stated.way.direction(pose.points[point], pose.points, pivot))
        if abs(share) < SQUARE:
            path = _path_in_words(given, along, linkage)
            words = '"cw" or "ccw"' if pivot else _words_along(along)
            raise ProblemError(f'{name}: "{stated.way}" does not say which way, as {path}. Use {words}.')
    elif pivot and stated.quantity.kind == Kind.A:
        share = dot(along, unit(stated.value))
        _check_normal_part(given, givens, linkage, abs(pose.points[point] - pose.points[pivot]), along)
        size *= abs(share)
    elif abs(cross(along, unit(stated.value))) > ASKEW:
        path = _path_in_words(given, along, linkage)
        raise ProblemError(f"{name} is given at {bearing(stated.value):.4g}°, but {path}.")
    else:
        share = dot(along, stated.value)
    return replace(given, value=math.copysign(size, share))


def _path_in_words(given: Given, along: complex, linkage: Linkage) -> str:
    """The clause of a message which says that a given's point can move only `along` a direction, or against it."""
    point = point_of(given, linkage)
    mover = point if point in linkage.points else _slider(given.quantity.link, linkage)
    # A line has the same direction every half turn.
    angle = bearing(along, 180)
    return f"here {mover} can only go at {angle:.4g}° or {angle + 180:.4g}°"


def _check_normal_part(given: Given, givens: Sequence[Given], linkage: Linkage, radius: float, along: complex) -> None:
    """Refuse a crank pin's stated acceleration, unless its part towards the pivot is ω² times the `radius`.

    `along` is the unit tangent to the pin's circle, counter-clockwise. The crank's ω must be among the `givens`.
    """
    assert given.stated
    omega = given.quantity.at_order(1)
    whole = given.stated.value
    spin = next((other.value for other in givens if other.quantity == omega), None)
    if spin is None or abs(cross(along, whole) - abs(spin) ** 2 * radius) > ASKEW * abs(whole):
        fault = f"needs {name_of(omega, linkage)}" if spin is None else f"must be {abs(spin) ** 2 * radius:.5g}"
        raise ProblemError(
            f"{given.as_stated}: its part towards the pivot {fault}. Give the tangential part alone, as"
            f' at_{given.as_stated.point} = "… ccw".'
        )

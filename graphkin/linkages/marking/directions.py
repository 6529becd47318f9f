"""Directions that an answer gives by the linkage's own points."""

from __future__ import annotations

from graphkin.geometry.plane import bearing, dot
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.naming import name_of
from graphkin.linkages.model.quantities import SLIDE, TURN, Kind, Quantity
from graphkin.linkages.model.stated_speeds import SQUARE, guiding_link
from graphkin.quantities.ways import Way, split_way


def with_bearing(analysis: Analysis, quantity: Quantity, raw: object) -> object:
    """Rewrite an answer whose direction is in words, such as "2 m/s towards C", with that direction in degrees.

    Such words have a meaning only once the linkage's position is known. An answer that has none, or whose words fix no
    direction for this quantity, comes back as it is.
    """
    linkage = analysis.linkage
    size, way = split_way(raw, linkage.points, name_of(quantity, linkage))
    if not way:
        return raw
    if way.heading:
        direction = _along_the_slide(analysis, quantity, way.heading)
    elif quantity.family == TURN or quantity.is_angle:  # A link turns alike about every point.
        return f"{size} {way._replace(point='')}" if way.sense else raw
    else:
        direction = _by_a_point(analysis, quantity, way)
    return f"{size} at {bearing(direction)}" if direction else raw


def _along_the_slide(analysis: Analysis, quantity: Quantity, heading: complex) -> complex:
    """A vector along a quantity's slide, in whichever of its two ways is nearer a `heading` such as "up".

    It is 0 if the quantity is not along a slide, or if the heading is square to the slide and so chooses neither.
    """
    if quantity.family != SLIDE and quantity.kind != Kind.THRUST:
        return 0j
    along = analysis.pose.turn[quantity.link]
    share = dot(along, heading)
    return complex(along * share) if abs(share) >= SQUARE else 0j


def _by_a_point(analysis: Analysis, quantity: Quantity, way: Way) -> complex:
    """The direction in which a quantity's point goes, if it goes towards or round another; 0 if that fixes none.

    `way` is the answer's words for it, such as "towards C" or "clockwise about O".
    """
    if quantity.kind == Kind.A_TANGENTIAL and way.sense and not way.point:
        return 0j
    linkage = analysis.linkage
    points = analysis.pose.points
    is_of_a_block = quantity.family == SLIDE or quantity.kind == Kind.CORIOLIS
    start = linkage.block_point[quantity.link] if is_of_a_block else quantity.point
    pivot = _pivot_of(quantity, linkage) if quantity.kind == Kind.V else ""
    return way.direction(points[start], points, pivot) if start else 0j


def _pivot_of(velocity: Quantity, linkage: Linkage) -> str:
    """The point that "clockwise" is about, when it is said of a velocity and names none; or "" if there is none.

    For a relative velocity it is the point that it is relative to. Otherwise it is the fixed pivot of the point's
    link.
    """
    if velocity.origin:
        return velocity.origin if velocity.origin in linkage.points else ""
    link = velocity.link or guiding_link(velocity.point, linkage)
    return (linkage.pin_between(GROUND, link) or "") if link > GROUND else ""

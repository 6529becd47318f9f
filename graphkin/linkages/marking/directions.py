"""Directions that an answer gives by the linkage's own points."""

from __future__ import annotations

from graphkin.geometry.plane import bearing, dot
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.naming import name_of
from graphkin.linkages.model.quantities import SLIDE, TURN, Kind, Quantity
from graphkin.linkages.model.stated_speeds import SQUARE, guiding_link
from graphkin.quantities.ways import split_way


def with_bearing(analysis: Analysis, quantity: Quantity, raw: object) -> object:
    """A direction given by a point, as in "towards C" or "clockwise about B", put in degrees."""
    linkage, points = analysis.linkage, analysis.pose.points
    size, way = split_way(raw, linkage.points, name_of(quantity, linkage))
    if way and way.heading and (quantity.family == SLIDE or quantity.kind == Kind.THRUST):
        along = analysis.pose.turn[quantity.link]  # A word chooses one of the two ways along a slide.
        share = dot(along, way.heading)
        return f"{size} at {bearing(along * share)}" if abs(share) >= SQUARE else raw
    if not way or way.heading:
        return raw
    if quantity.family == TURN or quantity.is_angle:  # A link turns alike about every point.
        return f"{size} {way._replace(point='')}" if way.sense else raw
    if quantity.kind == Kind.A_TANGENTIAL and way.sense and not way.point:
        return raw
    start = (
        linkage.block_point[quantity.link]
        if quantity.family == SLIDE or quantity.kind == Kind.CORIOLIS
        else quantity.point
    )
    pivot = _pivot_of(quantity, linkage) if quantity.kind == Kind.V else ""
    direction = way.direction(points[start], points, pivot) if start else 0j
    return f"{size} at {bearing(direction)}" if direction else raw


def _pivot_of(velocity: Quantity, linkage: Linkage) -> str:
    """The point about which a velocity has a sense without its being named, if there is one."""
    if velocity.origin:
        return velocity.origin if velocity.origin in linkage.points else ""
    link = velocity.link or guiding_link(velocity.point, linkage)
    return (linkage.pin_between(GROUND, link) or "") if link > GROUND else ""

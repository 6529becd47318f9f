"""Contacts on the drawing: where the shapes touch, and the sides that they add along their common tangent."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import dot, unit
from graphkin.linkages.construction.instruments import Circle, Line, crossing_on_side, measure, touching_point
from graphkin.linkages.model.centres import Centre, MemberPair
from graphkin.linkages.model.contacts import Contact, Touch
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.poses import Freedom, Motion, NoValue, Pose, Unknown
from graphkin.linkages.model.shapes import Flat
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.transmission import follower_of


def line_of(shape: Flat, linkage: Linkage, pose: Pose) -> Line:
    """A straight shape as it lies."""
    axis = pose.turn[shape.link]
    return Line(linkage.origin_of(shape.link, pose) + axis * shape.through, axis * shape.direction)


def touching(contact: Contact, linkage: Linkage, pose: Pose) -> tuple[complex, complex]:
    """The point of contact, on each shape. The two differ only for a belt, as the ends of its left-hand run."""
    first, second = Circle(pose.points[contact.first.centre], abs(contact.radii[0])), contact.second
    if isinstance(second, Flat):
        at = touching_point(first, line_of(second, linkage, pose))
        return at, at
    other = Circle(pose.points[second.centre], abs(contact.radii[1]))
    if contact.touch is not Touch.BELT:
        at = touching_point(first, other)
        return at, at
    # The run is parallel to the tangent from one centre to a circle of the radii's sum or difference about the other.
    reach, apart = sum(contact.radii), other.centre - first.centre
    radial = 1j * unit(apart)
    if abs(reach) > 1e-9 * abs(apart):
        on_diameter = Circle(first.centre + apart / 2, measure(first.centre, other.centre) / 2)
        foot = crossing_on_side(Circle(first.centre, abs(reach)), on_diameter, 1 if reach > 0 else -1)
        radial = (foot - first.centre) / reach
    return first.centre + first.radius * radial, other.centre - contact.radii[1] * radial


class Share(NamedTuple):
    """What a unit rate of a coordinate adds to the first point in contact, less what it adds to the second."""

    coordinate: Unknown
    vector: complex


def rolling_sides(contact: Contact, linkage: Linkage, pose: Pose) -> list[Share]:
    """They all lie along the common tangent and, with no slip, they close.

    The first is the first circle's, and the second the other shape's. The rest are the carrier's, or the slides'.
    """
    here, there = touching(contact, linkage, pose)
    own = 1j * (here - pose.points[contact.first.centre])
    if isinstance(contact.second, Flat):
        along = line_of(contact.second, linkage, pose).direction
        other, carried = -own, [Share(Unknown(Freedom.TRAVEL, n), sign * along) for n, sign in contact.travels]
    else:
        other = -1j * (there - pose.points[contact.second.centre])
        carried = [Share(Unknown(Freedom.TURN, contact.carrier), -own - other)]
    turns = (Unknown(Freedom.TURN, link) for link in contact.links)
    return [*map(Share, turns, (own, other)), *carried]


def closing(rows: Sequence[tuple[Mapping[Unknown, complex], complex]], unknowns: Sequence[Unknown]) -> list[float]:
    """How many of each unknown's side close some straight polygons, each given by those sides and its known sum.

    For more than one polygon this is the table method: the effect of each unknown alone, and then their sum.
    """
    tangents = [unit(max(sides.values(), key=abs)) for sides, _ in rows]
    table = [
        [dot(sides.get(unknown, 0j), along) for unknown in unknowns]
        for (sides, _), along in zip(rows, tangents, strict=True)
    ]
    gaps = [-dot(known, along) for (_, known), along in zip(rows, tangents, strict=True)]
    return list(map(float, np.linalg.solve(table, gaps)))


def centres_of_curvature(linkage: Linkage, pose: Pose) -> dict[MemberPair, Centre]:
    """For each slipping contact, its equivalent member's centres with its two links: the ends of the common normal."""
    centres: dict[MemberPair, Centre] = {}
    for contact in (contact for contact in linkage.contacts.values() if not contact.rolls):
        for shape in (contact.first, contact.second):
            is_flat = isinstance(shape, Flat)
            at = contact.normal(pose) if isinstance(shape, Flat) else pose.points[shape.centre]
            centres[shape.link, contact.equivalent] = Centre(at, is_flat)
    return centres


def follower_path(contact: Contact, plan: Plan, motion: Motion) -> Line:
    """The follower's tracing point, and the way that it goes: square to its line from the follower's own centre."""
    link, traced = follower_of(contact, plan)
    at = motion.pose.points[traced] if traced else touching(contact, plan.linkage, motion.pose)[0]
    centre = motion.centres.get((GROUND, link))
    if centre is None:
        raise NoValue(link)
    return Line(at, 1j * unit(centre.at if centre.infinite else at - centre.at))

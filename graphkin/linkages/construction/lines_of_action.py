"""The lines along which a bearing can push on its link: one unit force or couple for each of its unknowns."""

from __future__ import annotations

import math

from graphkin.geometry.plane import dot, foot, heading, unit
from graphkin.linkages.construction.balance import Wrench
from graphkin.linkages.construction.contacts import touching
from graphkin.linkages.model.bearings import Bearing
from graphkin.linkages.model.contacts import Contact, Touch
from graphkin.linkages.model.joints import Pin, Slide
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.poses import Pose


def lines_of(bearing: Bearing, linkage: Linkage, pose: Pose, last: Wrench | None = None, rubs: int = 0) -> list[Wrench]:
    """On the side that its force had in the `last` drawing. `rubs` is the sense of the motion that friction resists."""
    assert linkage.loading
    joint = bearing.joint
    force = last.force if last else 0j
    if isinstance(joint, Pin):
        at = pose.points[joint.name]
        if force and rubs:  # It touches the friction circle, on the side that resists.
            at += 1j * rubs * linkage.loading.pins[joint.name].friction_radius * unit(force)
        return [Wrench(1 + 0j, at), Wrench(1j, at)]
    if isinstance(joint, Slide):
        normal = 1j * pose.turn[joint.link]
        if force and rubs:  # It leans back from the normal by the angle of friction.
            angle = math.degrees(math.atan(linkage.loading.guides[joint.link]))
            normal *= heading(angle * math.copysign(1, rubs * dot(force, normal)))
        return [Wrench(normal, linkage.origin_of(joint.link, pose)), Wrench(couple=linkage.size)]
    assert isinstance(joint, Contact)
    at = touching(joint, linkage, pose)[0]
    normal = joint.normal(pose)
    if joint.touch is Touch.BELT:
        left, right = _runs(joint, linkage, pose)
        was_left = last is None or abs(last.at - left.at) < abs(last.at - right.at)
        pushed = dot(force, normal) < 0  # A belt only pulls, so then it is the other run that is tight.
        return [right if was_left == pushed else left]
    if not joint.is_mesh:
        return [Wrench(normal, at), *([Wrench(1j * normal, at)] if joint.rolls and not joint.held else [])]
    if not force or not joint.has_teeth:
        return [Wrench(1j * normal, at)]
    # Teeth push into the body that bears them.
    into = unit(pose.points[joint.first.centre] - at) * (-1 if joint.first.inside else 1)
    along = math.copysign(1, dot(force, 1j * normal)) * 1j * normal
    return [Wrench(along + math.tan(math.radians(joint.pressure)) * into, at)]


def lines_on_either_side(bearing: Bearing, linkage: Linkage, pose: Pose) -> list[Wrench]:
    """Where the sense of a force stays unknown, so does the side to which it leans: that is one unknown more."""
    joint = bearing.joint
    lines = lines_of(bearing, linkage, pose)
    if isinstance(joint, Pin):
        return [*lines, Wrench(couple=linkage.size)]
    if isinstance(joint, Contact) and joint.touch is Touch.BELT:
        return list(_runs(joint, linkage, pose))
    return [*lines, Wrench(1j * lines[0].force, lines[0].at)]


def _runs(belt: Contact, linkage: Linkage, pose: Pose) -> tuple[Wrench, Wrench]:
    """A unit pull in the left-hand run, and in its mirror image."""
    start, end = touching(belt, linkage, pose)
    centre = pose.points[belt.first.centre]
    other_start, other_end = (2 * foot(place, centre, belt.normal(pose)) - place for place in (start, end))
    return Wrench(unit(end - start), start), Wrench(unit(other_end - other_start), other_start)

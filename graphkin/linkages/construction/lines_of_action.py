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
    """The ways in which a pin, a guide or a contact can push on its link: a force or a couple for each unknown.

    Friction, gear teeth and belts move the line of action to a side that depends on the sense of the force. That is
    taken from `last`, the bearing's force in the drawing before; with none, no side is taken. `rubs` is the sense, 1 or
    −1, in which the link turns or slides against friction, or 0 if it does not.
    """
    joint = bearing.joint
    force = last.force if last else 0j
    if isinstance(joint, Pin):
        return _pin_lines(joint, linkage, pose, force, rubs)
    if isinstance(joint, Slide):
        return _guide_lines(joint, linkage, pose, force, rubs)
    assert isinstance(joint, Contact)
    if joint.touch is Touch.BELT:
        return [_tight_run(joint, linkage, pose, last)]
    return _contact_lines(joint, linkage, pose, force)


def _pin_lines(pin: Pin, linkage: Linkage, pose: Pose, last_force: complex, rubs: int) -> list[Wrench]:
    """A pin's two unknowns: unit forces along x and y, through its centre.

    If it `rubs` (±1, the sense of turning), they act instead where a line along the force of the last drawing touches
    the friction circle, on the side that resists the turning.
    """
    assert linkage.loading
    at = pose.points[pin.name]
    if last_force and rubs:
        at += 1j * rubs * linkage.loading.pins[pin.name].friction_radius * unit(last_force)
    return [Wrench(1 + 0j, at), Wrench(1j, at)]


def _guide_lines(slide: Slide, linkage: Linkage, pose: Pose, last_force: complex, rubs: int) -> list[Wrench]:
    """A guide's two unknowns: a unit force square to it at the block's origin, and a couple of like size.

    If the block `rubs` (±1, the sense of sliding), the force leans back against the sliding by the angle of friction.
    Which way that is depends on which face of the guide bore the force in the last drawing.
    """
    assert linkage.loading
    normal = 1j * pose.turn[slide.link]
    if last_force and rubs:
        friction_angle = math.degrees(math.atan(linkage.loading.guides[slide.link]))
        normal *= heading(friction_angle * math.copysign(1, rubs * dot(last_force, normal)))
    return [Wrench(normal, linkage.origin_of(slide.link, pose)), Wrench(couple=linkage.size)]


def _contact_lines(contact: Contact, linkage: Linkage, pose: Pose, last_force: complex) -> list[Wrench]:
    """The unknown forces at the point where two shapes touch.

    A cam pushes along the common normal, and a wheel that rolls grips along the tangent too. Gears drive along the
    tangent. Once the last drawing has shown which way, their force leans from it by the pressure angle, into the body
    that bears the teeth.
    """
    at, _ = touching(contact, linkage, pose)
    normal = contact.normal(pose)
    tangent = 1j * normal
    if not contact.is_mesh:
        grips = contact.rolls and not contact.held
        return [Wrench(normal, at), Wrench(tangent, at)] if grips else [Wrench(normal, at)]
    if not last_force or not contact.has_teeth:
        return [Wrench(tangent, at)]
    into_body = unit(pose.points[contact.first.centre] - at) * (-1 if contact.first.inside else 1)
    driving = math.copysign(1, dot(last_force, tangent)) * tangent
    return [Wrench(driving + math.tan(math.radians(contact.pressure)) * into_body, at)]


def _tight_run(belt: Contact, linkage: Linkage, pose: Pose, last: Wrench | None) -> Wrench:
    """A unit pull along the run of a belt that is tight, judged from its force in the `last` drawing.

    A *run* is a straight stretch between the pulleys. With no drawing yet, the left-hand one is taken. A belt only
    pulls, so if the last drawing had one run pushing, the other is tight.
    """
    left, right = _runs(belt, linkage, pose)
    if last is None:
        return left
    was_left = abs(last.at - left.at) < abs(last.at - right.at)
    pushed = dot(last.force, belt.normal(pose)) < 0
    return right if was_left == pushed else left


def lines_on_either_side(bearing: Bearing, linkage: Linkage, pose: Pose) -> list[Wrench]:
    """The unknowns of a bearing whose force leans to one side, when redundant joints leave its sense open.

    The side is then unknown too, which is one unknown more: a couple at a rough pin, the second run of a belt, or a
    force square to the first at a rough guide or at gear teeth.
    """
    joint = bearing.joint
    lines = lines_of(bearing, linkage, pose)
    if isinstance(joint, Pin):
        return [*lines, Wrench(couple=linkage.size)]
    if isinstance(joint, Contact) and joint.touch is Touch.BELT:
        return list(_runs(joint, linkage, pose))
    return [*lines, Wrench(1j * lines[0].force, lines[0].at)]


def _runs(belt: Contact, linkage: Linkage, pose: Pose) -> tuple[Wrench, Wrench]:
    """A unit pull on a belt's first pulley along each run: the left-hand one, and its mirror image on the right.

    A *run* is one of the two straight stretches of belt between the pulleys.
    """
    start, end = touching(belt, linkage, pose)
    centre = pose.points[belt.first.centre]
    other_start, other_end = (2 * foot(place, centre, belt.normal(pose)) - place for place in (start, end))
    return Wrench(unit(end - start), start), Wrench(unit(other_end - other_start), other_start)

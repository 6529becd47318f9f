"""What a bearing does to its link, for a unit of each of its unknowns."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Reals, Vectors, as_vectors, magnitude
from graphkin.linkages.analytic.contacts import common_normal, point_of_contact
from graphkin.linkages.model.bearings import Bearing
from graphkin.linkages.model.contacts import Contact, Touch
from graphkin.linkages.model.joints import Pin, Slide
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.poses import AnyPose
from graphkin.linkages.model.shapes import Flat

TINY = 1e-300
"""In N. It is added to a force that is divided by, so that a pin with no load has no friction, and not 0/0."""


class Action(NamedTuple):
    """A force at a place, and a couple in N times the file's unit."""

    force: Vectors
    at: Vectors
    couple: Reals = 0.0


def origin_of(link: int, linkage: Linkage, pose: AnyPose) -> Vectors:
    """Where the origin of a link's own frame is on the page, worked back from the link's first point."""
    name, local = next(iter(linkage.bodies[link].items()))
    return pose.points[name] - pose.turn[link] * local if local else pose.points[name]


def reactions(
    bearing: Bearing, linkage: Linkage, pose: AnyPose, last: list[Reals] | None = None, way: Reals = 0.0
) -> list[Action]:
    """What a bearing does to its link, for a unit of each of its unknowns.

    A pin's unknowns are the x and y of its force. A slide's are its normal force N and a couple. Friction depends on
    the answer, so it is left out unless the values that the unknowns `last` had are given, with `way`, the sign of the
    relative motion. A pin then has a couple of its force times the radius of its friction circle, shared between the
    two unknowns, and a slide has a drag of μ|N|. Both act against the motion.
    """
    assert linkage.loading
    _, link, joint = bearing
    if isinstance(joint, Pin):
        at = pose.points[joint.name]
        if not last:
            return [Action(1 + 0j, at), Action(1j, at)]
        last_x, last_y = last
        lever = -way * linkage.loading.pins[joint.name].friction_radius / (np.hypot(last_x, last_y) + TINY)
        return [Action(1 + 0j, at, lever * last_x), Action(1j, at, lever * last_y)]
    if isinstance(joint, Slide):
        normal = 1j * pose.turn[link]
        if last:
            normal = normal * (1 + 1j * linkage.loading.guides[link] * np.sign(last[0]) * way)
        return [Action(normal, origin_of(link, linkage, pose)), Action(0j, 0j, linkage.size)]
    assert isinstance(joint, Contact)
    return _in_contact(joint, pose, np.sign(last[0]) if last else 0.0)


def reactions_of_either_sign(bearing: Bearing, linkage: Linkage, pose: AnyPose) -> list[Action]:
    """A bearing's unit actions, when redundant joints leave its force open, and so its sign too.

    The part that goes by that sign becomes one more unknown: a pin's friction couple, the pull of a belt's other run,
    or else a force square to the first, which is a guide's drag or the thrust of teeth.
    """
    joint = bearing.joint
    plain = reactions(bearing, linkage, pose)
    if isinstance(joint, Pin):
        return [*plain, Action(0j, 0j, linkage.size)]
    if isinstance(joint, Contact) and joint.touch is Touch.BELT:
        return [*plain, *_in_contact(joint, pose, -1.0)]  # A sign below zero picks the other run.
    return [*plain, Action(1j * plain[0].force, plain[0].at)]


def _in_contact(contact: Contact, pose: AnyPose, sign: Reals) -> list[Action]:
    """What a contact does to its link, for a unit of each of its unknowns.

    Shapes that slip push along their common normal, and a wheel that rolls freely has a grip along the tangent too. A
    mesh, such as a pair of gears, has one unknown, the tangential force. Its teeth add tan(pressure angle) of that to
    push the wheels apart, whichever way they drive; so they need the `sign` that the force last had, which is 0 if it
    is not known yet. A belt has one unknown too, the pull in its tight side, which that sign picks.
    """
    if contact.touch is Touch.BELT:
        return [_pull_of_a_belt(contact, pose, sign)]
    at = point_of_contact(contact, pose)
    normal = common_normal(contact, pose)
    if not contact.is_mesh:
        has_grip = contact.rolls and not contact.held
        return [Action(normal, at), Action(1j * normal, at)] if has_grip else [Action(normal, at)]
    if isinstance(contact.second, Flat):
        apart = math.copysign(1, contact.radii[0])
    else:
        apart = 1 if min(contact.radii) < 0 else -1
    slope = math.tan(math.radians(contact.pressure)) if contact.has_teeth else 0.0
    return [Action(as_vectors(normal * (1j + apart * slope * sign)), at)]


def _pull_of_a_belt(belt: Contact, pose: AnyPose, sign: Reals) -> Action:
    """A unit of the force in a belt's tight run, or straight stretch. The other run is taken as slack.

    A belt can only pull. So where the force last had a `sign` below zero, the left-hand run is exchanged for its mirror
    image in the line of centres, with its direction reversed to suit that sign.
    """
    at = point_of_contact(belt, pose)
    normal = common_normal(belt, pose)
    centre = pose.points[belt.first.centre]
    run = point_of_contact(belt, pose, belt.second.link) - at
    # With the line of centres as the real axis, a mirror image is a conjugate.
    along = run / (magnitude(run) * normal)
    radius = (at - centre) / normal
    along = np.where(sign < 0, -np.conj(along), along)
    radius = np.where(sign < 0, np.conj(radius), radius)
    return Action(along * normal, centre + radius * normal)

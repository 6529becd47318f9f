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


class Action(NamedTuple):
    """A force at a place, and a couple in N times the file's unit."""

    force: Vectors
    at: Vectors
    couple: Reals = 0.0


def origin_of(link: int, linkage: Linkage, pose: AnyPose) -> Vectors:
    """Where the origin of a link's frame is."""
    name, local = next(iter(linkage.bodies[link].items()))
    return pose.points[name] - pose.turn[link] * local if local else pose.points[name]


def reactions(
    bearing: Bearing, linkage: Linkage, pose: AnyPose, last: list[Reals] | None = None, way: Reals = 0.0
) -> list[Action]:
    """Given the values that the unknowns `last` had, and the sign of the relative motion that friction resists."""
    assert linkage.loading
    _, link, joint = bearing
    if isinstance(joint, Pin):
        at = pose.points[joint.name]
        if not last:
            return [Action(1 + 0j, at), Action(1j, at)]
        lever = -way * linkage.loading.pins[joint.name].friction_radius / (np.hypot(last[0], last[1]) + 1e-300)
        return [Action(1 + 0j, at, lever * last[0]), Action(1j, at, lever * last[1])]
    if isinstance(joint, Slide):
        normal = 1j * pose.turn[link]
        if last:
            normal = normal * (1 + 1j * linkage.loading.guides[link] * np.sign(last[0]) * way)
        return [Action(normal, origin_of(link, linkage, pose)), Action(0j, 0j, linkage.size)]
    assert isinstance(joint, Contact)
    return _in_contact(joint, pose, np.sign(last[0]) if last else 0.0)


def reactions_of_either_sign(bearing: Bearing, linkage: Linkage, pose: AnyPose) -> list[Action]:
    """With one more unknown, for the part that goes by the force's sign: friction, or the thrust of teeth."""
    joint = bearing.joint
    plain = reactions(bearing, linkage, pose)
    if isinstance(joint, Pin):
        return [*plain, Action(0j, 0j, linkage.size)]
    if isinstance(joint, Contact) and joint.touch is Touch.BELT:
        return [*plain, *_in_contact(joint, pose, -1.0)]
    return [*plain, Action(1j * plain[0].force, plain[0].at)]


def _in_contact(contact: Contact, pose: AnyPose, sign: Reals) -> list[Action]:
    at = point_of_contact(contact, pose)
    normal = common_normal(contact, pose)
    if contact.touch is Touch.BELT:  # The tight run pulls. The other is its mirror image, and is taken as slack.
        centre = pose.points[contact.first.centre]
        pull = point_of_contact(contact, pose, contact.second.link) - at
        along = pull / (magnitude(pull) * normal)
        radius = (at - centre) / normal
        along = np.where(sign < 0, -np.conj(along), along)
        radius = np.where(sign < 0, np.conj(radius), radius)
        return [Action(along * normal, centre + radius * normal)]
    if not contact.is_mesh:
        return [Action(normal, at), *([Action(1j * normal, at)] if contact.rolls and not contact.held else [])]
    # Teeth push their wheels apart, whichever way they drive.
    if isinstance(contact.second, Flat):
        apart = math.copysign(1, contact.radii[0])
    else:
        apart = 1 if min(contact.radii) < 0 else -1
    slope = math.tan(math.radians(contact.pressure)) if contact.has_teeth else 0.0
    return [Action(as_vectors(normal * (1j + apart * slope * sign)), at)]

"""The members that can only slide parallel to a line, and so keep their distance from it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from graphkin.geometry.plane import cross
from graphkin.linkages.model.joints import Guide
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.parallel_guides import HeldAngle
from graphkin.linkages.model.shapes import Flat
from graphkin.linkages.model.tolerances import JUST_SHORT


class Alongside(NamedTuple):
    """A member's frame in that of the line's link, at no travel; and the slides between them, each with its sign."""

    member: Member
    origin: complex
    axis: complex
    travels: tuple[tuple[Member, int], ...]


def alongside(line: Flat, linkage: Linkage) -> Iterator[Alongside]:
    """The line's own link, and each member that is reached from it by slides that are parallel to the line."""
    reached = [Alongside(line.link, 0j, 1 + 0j, ())]
    for here in reached:
        yield here
        for rider, slide, its_origin, its_axis in _riders(linkage):
            if here.member == slide.on:
                member = rider
                axis = here.axis * its_axis
                origin = here.origin + here.axis * its_origin
                along = here.axis * slide.direction
            elif here.member == rider:
                member = slide.on
                axis = here.axis / its_axis
                origin = here.origin - axis * its_origin
                along = -axis * slide.direction
            else:
                continue
            if abs(cross(along, line.direction)) < JUST_SHORT and all(member != old.member for old in reached):
                sign = round((along / line.direction).real)
                reached.append(Alongside(member, origin, axis, (*here.travels, (slide.link, sign))))


def _riders(linkage: Linkage) -> Iterator[tuple[Member, Guide[Member], complex, complex]]:
    """Each member that moves with a slide, and its origin and axis in the guide's frame at no travel."""
    for slide in linkage.graph.guides.values():
        yield slide.link, slide, slide.through, slide.direction
    for joint in linkage.joints:
        if isinstance(joint, HeldAngle):
            yield joint.link, joint.slide, joint.origin, joint.axis

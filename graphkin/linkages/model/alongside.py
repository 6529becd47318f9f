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
from graphkin.linkages.model.tolerances import PARALLEL


class Alongside(NamedTuple):
    """A member that keeps its distance from a line.

    `origin` and `axis` place its frame in that of the line's link, when no slide has any travel. `travels` are the
    blocks of the slides between the two, each with 1 if its travel carries the member forwards along the line, or −1.
    """

    member: Member
    origin: complex
    axis: complex
    travels: tuple[tuple[Member, int], ...]


def alongside(line: Flat, linkage: Linkage) -> Iterator[Alongside]:
    """The line's own link, and each member that is reached from it by slides that are parallel to the line.

    The search goes breadth first, and crosses a slide either way: from its guide to the member that rides on it, or
    back.
    """
    # The line's own link is at its own origin, unturned, with no slide between.
    reached = [Alongside(line.link, 0j, 1 + 0j, ())]
    for here in reached:  # The list grows as it is walked.
        yield here
        for rider in _riders(linkage):
            slide = rider.slide
            if here.member == slide.on:
                member: Member = rider.member
                axis = here.axis * rider.axis
                origin = here.origin + here.axis * rider.origin
                along = here.axis * slide.direction
            elif here.member == rider.member:
                member = slide.on
                axis = here.axis / rider.axis
                origin = here.origin - axis * rider.origin
                along = -axis * slide.direction
            else:
                continue
            is_parallel = abs(cross(along, line.direction)) < PARALLEL
            if is_parallel and all(member != earlier.member for earlier in reached):
                sign = round((along / line.direction).real)
                reached.append(Alongside(member, origin, axis, (*here.travels, (slide.link, sign))))


class _Rider(NamedTuple):
    """A member that moves with a slide, with its origin and axis in the frame of the guide's link at no travel."""

    member: Member
    slide: Guide[Member]
    origin: complex
    axis: complex


def _riders(linkage: Linkage) -> Iterator[_Rider]:
    """Each member that moves with a slide: every block, and every link that two blocks carry without turning."""
    for slide in linkage.graph.guides.values():
        yield _Rider(slide.link, slide, slide.through, slide.direction)
    for joint in linkage.joints:
        if isinstance(joint, HeldAngle):
            yield _Rider(joint.link, joint.slide, joint.origin, joint.axis)

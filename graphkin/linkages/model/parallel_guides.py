"""A link that two blocks carry along parallel guides, so that it slides without turning.

As a rule the blocks hold its angle, as any two pins would. But if the line of their pins is square to the guides, a
small turn would move each block only along its guide. The solvers would take every position for a dead centre, so
they are told the angle.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations

from graphkin.geometry.plane import bearing, cross, unit
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.joints import AngleTie, Guide, Joint, Slide
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.tolerances import JUST_SHORT

Bodies = Mapping[int, Mapping[str, complex]]
"""The points of each link, in its own frame."""


@dataclass(frozen=True)
class HeldAngle(Joint):
    """The angle that `link` keeps to its guides. `slide` is that of one of its blocks.

    With that block at no travel, the link has this `axis` and `origin` in the frame of the guides' own link.
    """

    link: int
    slide: Slide
    axis: complex
    origin: complex

    @property
    def links(self) -> tuple[int, ...]:
        """The link that is kept from turning, and then the link that has the guides."""
        return self.link, self.slide.on

    @property
    def freedoms_taken(self) -> int:
        return 0  # The blocks and their pins are counted already.

    def centre(self, pose: Pose) -> Centre:
        """The link does not turn on its guides, so their instant centre is at infinity, square to the guides."""
        return Centre(1j * pose.turn[self.slide.link], infinite=True)

    def ties(self) -> tuple[AngleTie, ...]:
        """The link keeps a fixed angle to the link that has the guides."""
        return (AngleTie(self.link, self.slide.on, bearing(self.axis)),)


def are_parallel(first: Guide[Member], second: Guide[Member]) -> bool:
    """Whether two guides are fixed in one link, and are parallel or in line."""
    return first.on == second.on and abs(cross(first.direction, second.direction)) < JUST_SHORT


def on_parallel_guides(slides: Mapping[int, Slide], bodies: Bodies) -> Iterator[tuple[int, Slide, Slide]]:
    """The number of each link that is pinned to two blocks on parallel guides, with the slides of those blocks."""
    for first, second in combinations(slides.values(), 2):
        if not are_parallel(first, second):
            continue
        for link, body in bodies.items():
            has_both_pins = first.point in body and second.point in body
            if has_both_pins and link not in (first.link, second.link, first.on):
                yield link, first, second


def possible_angles(link: int, first: Slide, second: Slide, bodies: Bodies) -> list[HeldAngle]:
    """The angles at which `link` can lie, with a pin on each of two blocks whose guides are parallel.

    The span between the pins is the hypotenuse of a right triangle. One side is the gap between the pins' lines, and
    the other is the lead: how far the second block is ahead of the first along the guides. The lead may have either
    sign, so there are two angles as a rule; one if the span just equals the gap; and none if it is too short.
    """
    span = bodies[link][second.point] - bodies[link][first.point]
    gap = cross(first.direction, second.node.at - first.node.at)
    if abs(abs(span) - abs(gap)) < JUST_SHORT * abs(span):
        leads = [0.0]
    elif abs(span) > abs(gap):
        leads = [way * math.sqrt(abs(span) ** 2 - gap**2) for way in (1, -1)]
    else:
        leads = []
    axes = [unit(first.direction * complex(lead, gap) / span) for lead in leads]
    return [HeldAngle(link, first, axis, first.node.at - axis * bodies[link][first.point]) for axis in axes]


def held_square(slides: Mapping[int, Slide], bodies: Bodies) -> list[HeldAngle]:
    """The held angle of each link that lies square across two parallel guides, and so cannot turn.

    Such a link's two pins are just as far apart as the lines along which they move.
    """
    held: dict[tuple[int, ...], HeldAngle] = {}
    for link, first, second in on_parallel_guides(slides, bodies):
        angles = possible_angles(link, first, second, bodies)
        if len(angles) == 1:
            held.setdefault(angles[0].links, angles[0])
    return list(held.values())

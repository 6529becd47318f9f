"""The four-link loops that textbooks name, recognised from the joints whatever the numbering."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from itertools import permutations

from graphkin.linkages.model.joints import Slide
from graphkin.linkages.model.linkage import GROUND, Linkage


class LoopKind(StrEnum):
    FOUR_BAR = "four-bar"
    SLIDER_CRANK = "slider-crank"
    SLOTTED_LEVER = "slotted lever"


@dataclass(frozen=True)
class BasicLoop:
    """Ground, a pivoted `crank`, a `coupler` pinned to it, and an `output` jointed to the ground.

    The pins are named in order round the loop; where a joint is `slide`, its pin is empty.
    """

    kind: LoopKind
    crank: int
    coupler: int
    output: int
    pivot: str
    crank_pin: str
    output_pin: str
    output_pivot: str
    slide: Slide | None
    lengths: tuple[float, float, float, float]
    """Of the ground, crank, coupler and output; zero where a slide takes the place of a pin."""


def basic_loops(linkage: Linkage, driver: int = 0) -> list[BasicLoop]:
    """Each such loop, those whose crank is `driver` first. A four-bar appears from both sides."""
    return sorted(_loops(linkage), key=lambda loop: loop.crank != driver)


def _loops(linkage: Linkage) -> Iterator[BasicLoop]:
    def length(link: int, a: str, b: str) -> float:
        points = linkage.links[link].points
        return abs(points[a] - points[b]) if a and b else 0.0

    grounded = [n for n in linkage.moving if linkage.joint_between(GROUND, n)]
    pinned = {crank: [n for n in linkage.moving if linkage.pin_between(crank, n)] for crank in grounded}
    for crank, output in permutations(grounded, 2):
        for coupler in (n for n in pinned[crank] if n not in (crank, output)):
            ring = ((GROUND, crank), (crank, coupler), (coupler, output), (output, GROUND))
            o2, a, b, o4 = pins = [linkage.pin_between(*pair) or "" for pair in ring]
            if not (o2 and a and (b or o4)) or len(set(pins)) < 4:
                continue
            slide = None if b and o4 else linkage.slide_between(*ring[3 if b else 2])
            if slide or (b and o4):
                kind = LoopKind.FOUR_BAR if not slide else LoopKind.SLIDER_CRANK if b else LoopKind.SLOTTED_LEVER
                lengths = (length(GROUND, o2, o4), length(crank, o2, a), length(coupler, a, b), length(output, b, o4))
                yield BasicLoop(kind, crank, coupler, output, o2, a, b, o4, slide, lengths)

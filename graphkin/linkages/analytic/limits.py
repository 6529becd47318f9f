"""The crank positions at which a basic loop's output stops, by formula."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator

from graphkin.geometry.plane import cross
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.plan.basic_loops import BasicLoop


def crank_pins_at_limits(loop: BasicLoop, pose: Pose, slack: float) -> list[complex]:
    """Where the crank's pin is at each limit, in any assembly.

    A limit exists if a sine or a cosine is at most 1 in size. `slack` is added to that bound.
    """
    pivot, crank = pose.points[loop.pivot], loop.lengths[1]
    angles = _in_line(loop, pose, slack) if loop.output_pin else _square_to_slot(loop, pose, slack)
    return [pivot + cmath.rect(crank, angle) for angle in angles]


def _in_line(loop: BasicLoop, pose: Pose, slack: float) -> Iterator[float]:
    """With crank and coupler in line, the output's pin is l2 ± l3 along the crank."""
    pivot, (ground, crank, coupler, output) = pose.points[loop.pivot], loop.lengths
    for reach in (crank + coupler, crank - coupler):
        if abs(reach) < 1e-9 * (crank + coupler) or not (loop.slide or ground):
            continue
        if loop.slide:  # reach · sin θ = e
            along = pose.turn[loop.slide.link]
            datum, cosine = cmath.phase(1j * along), cross(along, pose.points[loop.output_pin] - pivot) / reach
        else:  # The law of cosines, in the triangle of the two pivots and the output's pin.
            datum = cmath.phase(pose.points[loop.output_pivot] - pivot)
            cosine = (ground**2 + reach**2 - output**2) / (2 * ground * reach)
        yield from _either_side(datum, cosine, slack)


def _square_to_slot(loop: BasicLoop, pose: Pose, slack: float) -> Iterator[float]:
    """With the crank square to the slot, it and the ground together span the slot's offset."""
    assert loop.slide
    fulcrum, crank = pose.points[loop.output_pivot], loop.lengths[1]
    ground = pose.points[loop.pivot] - fulcrum
    offset = cross(pose.turn[loop.slide.link], pose.points[loop.crank_pin] - fulcrum)
    for side in (1, -1) if ground else ():
        yield from _either_side(cmath.phase(ground), (side * offset - crank) / abs(ground), slack)


def _either_side(datum: float, cosine: float, slack: float) -> Iterator[float]:
    if abs(cosine) <= 1 + slack:
        angle = math.acos(min(max(cosine, -1), 1))
        yield from (datum + angle, datum - angle)

"""The limit positions of a basic loop's output, by compass."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from graphkin.geometry.plane import cross, dot, unit
from graphkin.linkages.construction.instruments import Circle, Line, cross_circle
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.tolerances import JUST_SHORT
from graphkin.linkages.plan.basic_loops import BasicLoop


class Limit(NamedTuple):
    """The arc of `radius` about the crank's pivot is crossed at `crossing`.

    That is the output's pin or, for a slotted lever, the point at which a tangent touches the arc.
    """

    name: str
    radius: float
    crossing: complex
    crank_pin: complex
    side: int
    guide: complex = 0j


def every_limit(linkage: Linkage, loop: BasicLoop, pose: Pose) -> list[Limit]:
    """The limits of a loop in all its assemblies."""
    return list(_in_line(linkage, loop, pose) if loop.output_pin else _tangent(linkage, loop, pose))


def limit_pair(limits: list[Limit], loop: BasicLoop, pose: Pose) -> list[Limit]:
    """The two limits between which the output now moves; none if it turns right round."""
    if len({limit.name for limit in limits}) == 2:
        side = _side(loop, pose)
        limits = [limit for limit in limits if limit.side * side >= 0]
    return limits if len(limits) == 2 else []


def _side(loop: BasicLoop, pose: Pose) -> int:
    pivot = pose.points[loop.pivot]
    if not loop.slide:
        ahead = cross(pose.points[loop.output_pivot] - pivot, pose.points[loop.output_pin] - pivot)
    elif loop.output_pin:
        ahead = dot(pose.turn[loop.slide.link], pose.points[loop.output_pin] - pivot)
    else:
        ahead = dot(pose.turn[loop.slide.link], pose.points[loop.crank_pin] - pose.points[loop.output_pivot])
    return 1 if ahead >= 0 else -1


def _in_line(linkage: Linkage, loop: BasicLoop, pose: Pose) -> Iterator[Limit]:
    """The output stops when crank and coupler are in line: its pin is l3 ± l2 from the crank's pivot."""
    pivot, (ground, crank, coupler, output) = pose.points[loop.pivot], loop.lengths
    path: Circle | Line
    if loop.slide:
        path = Line(pose.points[loop.output_pin], pose.turn[loop.slide.link])
    elif ground:
        path = Circle(pose.points[loop.output_pivot], output)
    else:
        return
    for name, reach in (("open", coupler + crank), ("folded", crank - coupler)):
        if abs(reach) > JUST_SHORT * linkage.size:
            for side, at in cross_circle(Circle(pivot, abs(reach)), path, linkage.size).items():
                yield Limit(name, abs(reach), at, pivot + (at - pivot) * crank / reach, side)


def _tangent(linkage: Linkage, loop: BasicLoop, pose: Pose) -> Iterator[Limit]:
    """The lever stops when the crank is square to its slot: the slot touches the crank's circle."""
    assert loop.slide
    pivot, fulcrum, crank = pose.points[loop.pivot], pose.points[loop.output_pivot], loop.lengths[1]
    offset = cross(pose.turn[loop.slide.link], pose.points[loop.crank_pin] - fulcrum)
    on_diameter = Circle((pivot + fulcrum) / 2, abs(pivot - fulcrum) / 2)
    for name, hand in (("left", 1), ("right", -1)):
        across = hand * crank - offset
        if abs(across) < JUST_SHORT * linkage.size:
            guides = [(pivot, way * unit(pivot - fulcrum)) for way in (1, -1)]
        else:
            touches = cross_circle(Circle(pivot, abs(across)), on_diameter, linkage.size)
            guides = [(at, unit((at - pivot) / (1j * across))) for side, at in touches.items() if side]
        for at, guide in guides:
            pin = pivot + 1j * hand * crank * guide
            yield Limit(name, abs(across), at, pin, 1 if dot(guide, pin - fulcrum) > 0 else -1, guide)

"""What each kind of leg is on the drawing: in the position figure, and in the polygons."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from enum import StrEnum
from typing import NamedTuple

from graphkin.linkages.model.legs import Leg, LegKind
from graphkin.linkages.model.levels import axis_of
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Pose, Rates
from graphkin.linkages.model.statement import Drive, given_along


class PartKind(StrEnum):
    """Which term of a relative velocity or acceleration a vector of a polygon is."""

    NORMAL = "normal"
    TURN = "turn"
    """Square to a link: a relative velocity, or a tangential acceleration."""
    CORIOLIS = "coriolis"
    SLIP = "slip"
    GIVEN = "given"


class Part(NamedTuple):
    """One vector of a polygon, pointing the way that its leg is walked."""

    kind: PartKind
    leg: Leg
    vector: complex
    relative_only: bool = False
    """Whether it comes of a link's given relative rate alone, the rest of that link's rate being unknown."""


def leg_vector(leg: Leg, linkage: Linkage, drive: Drive, pose: Pose, axes: Mapping[Member, complex]) -> complex:
    """The vector in the position figure from a leg's tail to its head, when each link's x axis lies along `axes`.

    A leg goes across a link, along a slide by its travel in the `pose`, or by a relative position that `drive` gives.
    """
    match leg.kind:
        case LegKind.SPAN:
            nodes = linkage.graph.nodes[leg.link]
            return (nodes[leg.head] - nodes[leg.tail]) * axes[leg.link]
        case LegKind.SLIP | LegKind.LEVEL:
            return leg.sign * pose.travel[leg.link] * axis_of(axes, leg.link)
        case LegKind.GIVEN:
            return complex(leg.sign * drive[given_along(leg, drive)])


class Known(NamedTuple):
    """What is known when a leg is laid off: the `rates` so far and, for accelerations, the whole `velocity` polygon."""

    linkage: Linkage
    drive: Drive
    pose: Pose
    offsets: Mapping[Member, float]
    rates: Rates
    velocity: Rates | None


def leg_parts(leg: Leg, known: Known, pending: bool) -> list[Part]:
    """The vectors from the image of a leg's tail to that of its head, in a velocity or an acceleration polygon.

    A leg goes across a link, along a slide, along the line that a given coordinate fixes, or by a given relative
    motion. While the rate of the leg's own link or slide is `pending`, still to be found, those that need it are left
    out.
    """
    match leg.kind:
        case LegKind.SPAN:
            return list(_span_parts(leg, known, pending))
        case LegKind.SLIP:
            return list(_slip_parts(leg, known, pending))
        case LegKind.LEVEL:
            along = leg.sign * axis_of(known.pose.turn, leg.link)
            return [] if pending else [Part(PartKind.SLIP, leg, known.rates.travel[leg.link] * along)]
        case LegKind.GIVEN:
            return [Part(PartKind.GIVEN, leg, leg.sign * known.drive[given_along(leg, known.drive)])]


def _span_parts(leg: Leg, known: Known, pending: bool) -> Iterator[Part]:
    """Yield the relative velocity ωr of two points of a link, or the parts ω²r and αr of their relative acceleration.

    While the link's own rate is `pending`, ωr or αr is left out, but for any share that a given relative rate fixes.
    """
    radius = known.linkage.graph.span(known.pose, leg)
    if known.velocity:  # Only an acceleration polygon has a velocity polygon before it.
        yield Part(PartKind.NORMAL, leg, -(known.velocity.turn[leg.link] ** 2) * radius)
    if not pending:
        yield Part(PartKind.TURN, leg, 1j * known.rates.turn[leg.link] * radius)
    elif relative := known.offsets[leg.link]:
        yield Part(PartKind.TURN, leg, 1j * relative * radius, relative_only=True)


def _slip_parts(leg: Leg, known: Known, pending: bool) -> Iterator[Part]:
    """Yield the vectors from the image of a guide's point to that of the block over it.

    An acceleration polygon has the Coriolis part, 2ωv square to the guide. Then comes the sliding along the guide,
    unless its rate is still `pending`.
    """
    along = leg.sign * known.pose.turn[leg.link]
    if velocity := known.velocity:
        yield Part(PartKind.CORIOLIS, leg, 2j * velocity.turn[leg.link] * velocity.travel[leg.link] * along)
    if not pending:
        yield Part(PartKind.SLIP, leg, known.rates.travel[leg.link] * along)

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
    """A leg in the position figure, with its link's axis taken from `axes`."""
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
    """A leg's vectors in a polygon. While its own rate is `pending`, only those that do not need it."""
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
    radius = known.linkage.graph.span(known.pose, leg)
    if known.velocity:
        yield Part(PartKind.NORMAL, leg, -(known.velocity.turn[leg.link] ** 2) * radius)
    if not pending:
        yield Part(PartKind.TURN, leg, 1j * known.rates.turn[leg.link] * radius)
    elif relative := known.offsets[leg.link]:
        yield Part(PartKind.TURN, leg, 1j * relative * radius, relative_only=True)


def _slip_parts(leg: Leg, known: Known, pending: bool) -> Iterator[Part]:
    along = leg.sign * known.pose.turn[leg.link]
    if velocity := known.velocity:
        yield Part(PartKind.CORIOLIS, leg, 2j * velocity.turn[leg.link] * velocity.travel[leg.link] * along)
    if not pending:
        yield Part(PartKind.SLIP, leg, known.rates.travel[leg.link] * along)

"""The quantities that are reported without being asked for."""

from __future__ import annotations

from collections.abc import Iterator

from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.quantities import POINT, SLIDE, TURN, Kind, Quantity


def member_quantities(linkage: Linkage, orders: int) -> Iterator[Quantity]:
    """Every link's, slide's and point's quantities, up to the given number of orders."""
    for link in linkage.moving:
        yield from (Quantity(kind, link) for kind in TURN[:orders])
    for link in linkage.travelling:
        yield from (Quantity(kind, link) for kind in ((*SLIDE, Kind.CORIOLIS) if orders == 3 else SLIDE[:orders]))
    for point in linkage.points:
        yield from (Quantity(kind, point=point) for kind in POINT[:orders])


def relative_quantities(linkage: Linkage) -> Iterator[Quantity]:
    """The sides of the polygons: each point relative to its link's first, and the points under blocks."""
    for link in linkage.moving:
        origin, *points = [*linkage.links[link].points] or [""]
        for point in points:
            yield from (
                Quantity(kind, point=point, origin=origin)
                for kind in (Kind.V, Kind.A, Kind.A_NORMAL, Kind.A_TANGENTIAL)
            )
    for link, slide in linkage.slides.items():
        if slide.on != GROUND and linkage.block_point[link] in linkage.points:
            yield from (Quantity(kind, slide.on, point=linkage.block_point[link]) for kind in (Kind.V, Kind.A))


def contact_quantities(linkage: Linkage, orders: int) -> Iterator[Quantity]:
    """Each contact's place, its two points' rates and, if it slips, its slip and its pressure angle."""
    for name, contact in linkage.contacts.items():
        yield Quantity(Kind.R, point=name)
        yield from (Quantity(kind, link, point=name) for kind in POINT[1:orders] for link in contact.links)
        if not contact.rolls:
            yield from (Quantity(kind, point=name) for kind in (Kind.PRESSURE, Kind.SLIP)[:orders])

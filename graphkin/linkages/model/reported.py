"""The quantities that are reported without being asked for."""

from __future__ import annotations

from collections.abc import Iterator

from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.quantities import POINT, SLIDE, TURN, Kind, Quantity


def member_quantities(linkage: Linkage, orders: int) -> Iterator[Quantity]:
    """The quantities of every moving link, slide and point.

    `orders` is 1 for the positions alone, and 3 for their velocities and accelerations too, with each slide's Coriolis
    part.
    """
    of_a_slide = (*SLIDE, Kind.CORIOLIS) if orders == 3 else SLIDE[:orders]
    for link in linkage.moving:
        yield from (Quantity(kind, link) for kind in TURN[:orders])
    for link in linkage.travelling:
        yield from (Quantity(kind, link) for kind in of_a_slide)
    for point in linkage.points:
        yield from (Quantity(kind, point=point) for kind in POINT[:orders])


def relative_quantities(linkage: Linkage) -> Iterator[Quantity]:
    """The rates that are sides of the polygons.

    They are those of each point relative to its link's first point, and those of moving guides' points under blocks.
    """
    for link in linkage.moving:
        points = list(linkage.links[link].points)
        for point in points[1:]:
            for kind in (Kind.V, Kind.A, Kind.A_NORMAL, Kind.A_TANGENTIAL):
                yield Quantity(kind, point=point, origin=points[0])
    for slide in linkage.slides.values():
        if slide.on != GROUND and slide.point in linkage.points:
            yield from (Quantity(kind, slide.on, point=slide.point) for kind in (Kind.V, Kind.A))


def contact_quantities(linkage: Linkage, orders: int) -> Iterator[Quantity]:
    """Each contact's place, its two points' rates and, if it slips, its pressure angle and its speed of slip.

    `orders` is 1 to leave out the rates, and 3 to have the velocities and accelerations.
    """
    for name, contact in linkage.contacts.items():
        yield Quantity(Kind.R, point=name)
        for kind in POINT[1:orders]:
            yield from (Quantity(kind, link, point=name) for link in contact.links)
        if not contact.rolls:
            yield from (Quantity(kind, point=name) for kind in (Kind.PRESSURE, Kind.SLIP)[:orders])

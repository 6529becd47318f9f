"""The pins through which a linkage's motion is passed on."""

from graphkin.linkages.model.contacts import Contact
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.shapes import Round
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Dyad, DyadKind


def transmitting(plan: Plan) -> dict[str, Dyad]:
    """The pins at which a transmission angle is taken, each with its dyad."""
    dyads = (dyad for dyad in plan.dyads if dyad.kind in (DyadKind.RRR, DyadKind.RRP))
    return {
        dyad.meeting: dyad
        for dyad in dyads
        if dyad.meeting in plan.linkage.pins and all(unknown.link in plan.linkage.links for unknown in dyad.unknowns)
    }


def follower_of(contact: Contact, plan: Plan) -> tuple[int, str]:
    """The link that a contact drives; and the centre of its roller, whose path is taken for the pressure angle."""
    driven = {given.link for given in plan.inputs}
    link = min(contact.links, key=lambda n: (n == GROUND, n in driven, n != contact.follower))
    shape = contact.first if link == contact.first.link else contact.second
    return link, shape.centre if isinstance(shape, Round) and not shape.inside else ""

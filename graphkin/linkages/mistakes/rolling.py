"""The mistakes that are made where wheels roll."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.construction.contacts import rolling_sides, touching
from graphkin.linkages.mistakes.mistakes import Mistake, Predict
from graphkin.linkages.mistakes.replay import Misreading
from graphkin.linkages.model.contacts import Contact, Touch
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.members import link_or_zero
from graphkin.linkages.model.naming import called
from graphkin.linkages.model.poses import Freedom, Value
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.model.shapes import Round
from graphkin.linkages.plan.kinds import of_kind
from graphkin.linkages.plan.stages import Mesh
from graphkin.quantities.units import MILLIMETRES
from graphkin.text.words import listed


def rolling_mistakes(analysis: Analysis, replay: Callable[..., Predict]) -> Iterator[Mistake]:
    """`replay` draws the polygons again, with `weights` or `misreadings`."""
    linkage = analysis.linkage
    rolling = [contact for contact in linkage.contacts.values() if contact.rolls]
    pairs = [contact for contact in rolling if isinstance(contact.second, Round)]
    reversing = [contact for contact in pairs if min(contact.radii) > 0]
    for chosen in _together_and_alone(reversing):
        story = f"the sense is not reversed at {_names(chosen)}, where the wheels turn opposite ways"
        weights = {("mesh", contact.equivalent): -1 for contact in chosen}
        yield Mistake(
            "mesh-reversal-missing",
            story,
            _if_it_closes(replay(weights=weights)),
            1.5,
            at=("velocity", chosen[0].second.link),
        )
    for chosen in _together_and_alone([contact for contact in pairs if contact.carrier != GROUND]):
        story = f"at {_names(chosen)} the arm's own turning is left out, as if the centres were fixed"
        weights = {("arm", contact.equivalent): 0 for contact in chosen}
        yield Mistake(
            "arm-missing", story, _if_it_closes(replay(weights=weights)), 0.4, at=("velocity", chosen[0].first.link)
        )
    for contact in (contact for contact in rolling if contact.touch is Touch.ROLLS):
        story = f"the point in contact at {contact.name} is given no acceleration of its own; it has the rolling term"
        yield Mistake(
            "contact-acceleration-missing",
            story,
            partial(_no_rolling_term, analysis, contact),
            0.5,
            0.3,
            ("acceleration", 0),
        )
    yield from _times_the_radius(analysis, replay)


def _together_and_alone(contacts: list[Contact]) -> list[list[Contact]]:
    return [[contact] for contact in contacts] + ([contacts] if contacts[1:] else [])


def _names(contacts: list[Contact]) -> str:
    return listed(contact.name for contact in contacts)


def _if_it_closes(predict: Predict) -> Predict:
    """A mistake may leave a train's equations with no solution, and then it predicts nothing."""

    def guarded(quantity: Quantity) -> Value:
        with suppress(np.linalg.LinAlgError, AssertionError):
            return predict(quantity)
        return None

    return guarded


def _no_rolling_term(analysis: Analysis, contact: Contact, quantity: Quantity) -> Value:
    """A wheel's points, worked from its point of contact as if that had the other link's acceleration."""
    linkage, motion = analysis.linkage, analysis.drawn
    if quantity.kind != Kind.A or quantity.origin or not (motion.velocity and motion.acceleration):
        return None
    carriers = [quantity.link] if quantity.link else linkage.points[quantity.point]
    for link, other in (contact.links, contact.links[::-1]):
        if (
            link in carriers
            and link != GROUND
            and (quantity.point == contact.name or not linkage.pin_between(GROUND, link))
        ):
            shared = analysis.measured.value(Quantity(Kind.A, other, point=contact.name))
            at = analysis.measured.value(replace(quantity, kind=Kind.R))
            assert isinstance(shared, complex) and isinstance(at, complex)
            radius = at - touching(contact, linkage, motion.pose)[0]
            return shared + (1j * motion.acceleration.turn[link] - motion.velocity.turn[link] ** 2) * radius
    return None


def _times_the_radius(analysis: Analysis, replay: Callable[..., Predict]) -> Iterator[Mistake]:
    """ω = v r for v / r, in the file's unit or in metres."""
    assert analysis.velocity and analysis.drawn.velocity
    linkage, spins = analysis.linkage, analysis.drawn.velocity.turn
    for mesh in (mesh for mesh in of_kind(Mesh, analysis.velocity.stages) if len(mesh.unknowns) == 1):
        (unknown,), (rolling,) = mesh.unknowns, mesh.rollings
        for coordinate, side in rolling_sides(linkage.contacts[rolling.contact], linkage, analysis.pose):
            if coordinate == unknown and unknown.kind is Freedom.TURN:
                story = f"the speed is multiplied by the radius of {called(linkage, unknown.link)}, not divided by it"
                for per_unit in {1.0, MILLIMETRES[analysis.units] / 1000}:
                    reading = Misreading(1, unknown, spins[unknown.link] * (abs(side) * per_unit) ** 2)
                    yield Mistake(
                        "times-radius",
                        story,
                        replay(misreadings=[reading]),
                        0.3,
                        at=("velocity", link_or_zero(unknown.link)),
                    )

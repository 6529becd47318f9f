"""Marking contacts on the linkage: the point, the common normal, the pressure angle and the equivalent linkage."""

from __future__ import annotations

import cmath
import math
from contextlib import suppress

from graphkin.board import symbols
from graphkin.board.painting import GUIDE, SMALL
from graphkin.board.symbols import BLOCK
from graphkin.geometry.plane import dot
from graphkin.graphics.canvas import Label
from graphkin.graphics.primitives import Pen, outline
from graphkin.graphics.theme import CHAIN, DASHED, FINE, THIN
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.construction.contacts import follower_path, touching
from graphkin.linkages.figures.parts.linkage import LinkagePainter
from graphkin.linkages.model.contacts import Contact
from graphkin.linkages.model.notation import point_symbol
from graphkin.linkages.model.poses import NoValue
from graphkin.linkages.model.shapes import Round
from graphkin.text.numbers import degrees
from graphkin.text.words import TIE

REACH = 13.0
"""In mm: how far the two lines of a pressure angle are drawn."""


def paint_contacts(painter: LinkagePainter, analysis: Analysis) -> None:
    """Each appears with the step that finds its point."""
    canvas, linkage, pose = painter.canvas, painter.linkage, painter.pose
    for name, contact in linkage.contacts.items():
        canvas.link, canvas.step = 0, painter.steps.get(name, 0)
        at = canvas.at(touching(contact, linkage, pose)[0])
        if not contact.rolls:
            _normal(painter, analysis, contact, at)
        if canvas.options.equivalent and not contact.rolls and not contact.held:
            _equivalent(painter, contact)
        if name not in linkage.points:
            symbols.dot(canvas, at, name, radius=0.6 * painter.size)
            canvas.label(Label(f"${point_symbol(name)}$", (at,), reach=0.8, shared=True))


def _normal(painter: LinkagePainter, analysis: Analysis, contact: Contact, at: complex) -> None:
    canvas, normal = painter.canvas, contact.normal(painter.pose)
    on_it = [at, *(painter.at[shape.centre] for shape in (contact.first, contact.second) if isinstance(shape, Round))]
    with suppress(NoValue):  # The follower may have no path here.
        traced, way = follower_path(contact, analysis.computed.plan, analysis.drawn)
        hub = canvas.at(traced)
        outwards = normal if dot(2 * hub - on_it[1] - on_it[-1], normal) >= -1e-6 else -normal
        sweep = math.remainder(cmath.phase(way / outwards), math.pi)
        if abs(sweep) > 0.02 and not canvas.enlarged:
            on_it.append(hub + REACH * outwards)
            canvas.line((hub, hub + REACH * outwards * cmath.rect(1, sweep)), "construction", GUIDE)
            arc = canvas.arc(hub, REACH - 2, cmath.phase(outwards), sweep, "annotation", Pen("grey", 1.15 * THIN))
            value = "" if canvas.moving else f"{TIE}={TIE}{degrees(abs(math.degrees(sweep)))}"
            canvas.label(Label(f"$ψ${value}", tuple(outline(arc)), "grey", SMALL, shorter="$ψ$"))
    ends = [pick(on_it, key=lambda place: dot(place, normal)) for pick in (min, max)]
    canvas.line((ends[0] - 3 * normal, ends[1] + 3 * normal), "construction", Pen("grey", THIN, dash=CHAIN))


def _equivalent(painter: LinkagePainter, contact: Contact) -> None:
    canvas, pen, centre = painter.canvas, Pen("ink", 1.2 * FINE, dash=DASHED), painter.at[contact.first.centre]
    if isinstance(contact.second, Round):
        canvas.line((centre, painter.at[contact.second.centre]), "ghost", pen)
    else:
        along = painter.pose.turn[contact.equivalent]
        canvas.line(symbols.rectangle(centre, along, BLOCK * painter.size), "ghost", pen, True)
        canvas.line((centre - 12 * along, centre + 12 * along), "ghost", pen)
    if (note := "Heavy dashes: the equivalent linkage.") not in canvas.notes:
        canvas.notes.append(note)

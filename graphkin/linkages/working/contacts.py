"""The sentences that contacts add: where two shapes touch, and the equations that rolling gives."""

from __future__ import annotations

import math
from collections.abc import Callable

from graphkin.linkages.model.contacts import Contact, Touch
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.naming import shape_called
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.model.shapes import Flat, Shape
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Mesh
from graphkin.linkages.working.words import point, segment
from graphkin.text.numbers import dimension
from graphkin.text.words import TIE, capitalised, listed


def kept_apart(contact: Contact) -> str:
    """Why a slipping contact is as good as a link between its centres of curvature, or a block on a guide.

    For example: "The cam touches the roller, so A and B stay 30 + 10 = 40 apart." A hollow shape's radius is negative.
    """
    first = contact.first
    second = contact.second
    touch = f"{capitalised(shape_called(first))} touches {shape_called(second)}"
    if isinstance(second, Flat):
        where = f"on a parallel {dimension(first.radius)} from it" if first.radius else "on that line"
        return f"{touch}, so {point(first.centre)} stays {where}."
    larger, smaller = sorted(contact.radii, reverse=True)
    distance = dimension(larger + smaller)
    if smaller:
        sign = "−" if smaller < 0 else "+"
        distance = f"{dimension(larger)} {sign} {dimension(abs(smaller))}{TIE}={TIE}{distance}"
    return f"{touch}, so {point(first.centre)} and {point(second.centre)} stay {distance} apart."


def where_they_touch(contact: Contact) -> str:
    """How a point of contact is found once the links are placed: "The perpendicular from A meets the road at P"."""
    first = contact.first
    second = contact.second
    name = point(contact.name)
    if isinstance(second, Flat):
        return f"The perpendicular from {point(first.centre)} meets {shape_called(second)} at {name}."
    if contact.touch is Touch.BELT:
        kind = "crossed" if contact.crossed else "outer"
        return f"The belt lies along the {kind} tangents, and leaves {shape_called(first)} at {name}."
    return (
        f"{capitalised(shape_called(first))} and {shape_called(second)} touch at {name}, in line with"
        f" ${segment(first.centre, second.centre)}$."
    )


def no_slip(mesh: Mesh, plan: Plan, symbol: Callable[[Unknown], str]) -> str:
    """A mesh's equations of rolling, as a book writes them: "at P: 20 ω2 = −40 ω3".

    A mesh is a set of gears, belts or wheels that their rolling alone fixes. `symbol` gives what is written for each
    angle or travel, which is its change or one of its rates.
    """
    contacts = [plan.linkage.contacts[rolling.contact] for rolling in mesh.rollings]
    equations = [_equation(contact, plan.linkage, symbol) for contact in contacts]
    return f"at {listed(point(contact.name) for contact in contacts)}: {listed(equations)}"


def _equation(contact: Contact, linkage: Linkage, symbol: Callable[[Unknown], str]) -> str:
    """The equation that says that equal arcs roll by on the two sides of a contact: "20 (ω2 − ω4) = −40 (ω3 − ω4)".

    Two wheels' turns are counted from the arm that carries both, and their teeth stand for their radii if they have
    any. On a line, the wheel's arc equals the travel along the line: "ṡ3 = −30 ω2".
    """
    first = contact.first
    second = contact.second
    first_size, second_size = contact.radii
    if isinstance(second, Flat):
        return f"${_travels(contact, symbol)}$ = {_arc(first, -first_size, second.link, linkage, symbol)}"
    if first.teeth and second.teeth:
        first_size = math.copysign(first.teeth, first_size)
        second_size = math.copysign(second.teeth, second_size)
    if first_size < 0:  # The equation is not to open with a ring's negative radius.
        first_size, second_size = -first_size, -second_size
    left = _arc(first, first_size, contact.carrier, linkage, symbol)
    right = _arc(second, -second_size, contact.carrier, linkage, symbol)
    return f"{left} = {right}"


def _travels(contact: Contact, symbol: Callable[[Unknown], str]) -> str:
    """The sum of the travels that move a wheel along its line, without dollar signs: "−ṡ3 + ṡ4".

    `symbol` gives what is written for each block's travel, which is its change or one of its rates.
    """
    text = ""
    for block, sign in contact.travels:
        if text:
            text += " + " if sign > 0 else " − "
        elif sign < 0:
            text = "−"
        text += symbol(Unknown(Freedom.TRAVEL, block))
    return text


def _arc(wheel: Shape, size: float, base: Member, linkage: Linkage, symbol: Callable[[Unknown], str]) -> str:
    """The arc that a wheel rolls, which is its signed `size` times its turn relative to `base`: "20 (ω2 − ω4)".

    The turn of a member that cannot turn is left out.
    """
    own = symbol(Unknown(Freedom.TURN, wheel.link))
    of_base = symbol(Unknown(Freedom.TURN, base))
    if _never_turns(wheel.link, linkage):
        return f"{dimension(-size)}{TIE}${of_base}$"
    turn = own if _never_turns(base, linkage) else f"({own} − {of_base})"
    return f"{dimension(size)}{TIE}${turn}$"


def _never_turns(link: Member, linkage: Linkage) -> bool:
    """Whether a member is the ground, or is joined to it by nothing but slides."""
    guides = linkage.graph.guides
    return link == GROUND or (link in guides and _never_turns(guides[link].on, linkage))

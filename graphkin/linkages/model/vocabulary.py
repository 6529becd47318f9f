"""Reading the name of a quantity, and making sure that the linkage has it."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from difflib import get_close_matches

from graphkin.errors import NoQuantityError, ProblemError, suggestion
from graphkin.linkages.model.book_names import book_quantity
from graphkin.linkages.model.force_names import force_quantity
from graphkin.linkages.model.letters import link_named
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.quantities import CENTRE_NAME, COORDINATE, POINT, POINT_NAME, Kind, Quantity
from graphkin.linkages.model.spelling import standard_name
from graphkin.text.words import listed

_STEMS = {stem: stem for stem in ("theta", "omega", "alpha", "sdot", "sddot", "coriolis", "angle", "stroke", "swing")}
_STEMS |= {"velocity": "v", "vel": "v", "speed": "v", "acceleration": "a", "acc": "a", "position": "r"}


def parse_quantity(name: str, linkage: Linkage, order: int | None = None) -> Quantity:
    """Read a name in any common spelling, and make sure that this linkage has such a quantity.

    A few can be read in two ways: `ab` is a side of the velocity polygon or a_B, and `ABC` an angle or a_B/C. The
    `order` of the value's unit decides, if it is known. Otherwise `ab` is a side, and `ABC` is an angle if the problem
    is in letters.
    """
    if name[:2] in ("r_", "v_", "a_") and name[2:] in linkage.points:  # The commonest names need no pattern.
        return Quantity(Kind(name[0]), point=name[2:])
    if match := re.fullmatch(r"(.+)\.([xy])", name.strip(), re.I):
        return _coordinate(parse_quantity(match[1], linkage), match[2].lower())
    if linkage.loading and (force := force_quantity(name, linkage)):
        return force
    of_the_book = book_quantity(name, linkage)
    try:
        quantity = _in_any_spelling(name, linkage)
    except ProblemError as error:
        if of_the_book:
            return of_the_book
        if isinstance(error, NoQuantityError) and (meant := _misspelt(name, linkage)):
            raise ProblemError(f"{name[:60]} is not the name of a quantity. Did you mean {meant}?") from None
        raise
    if not of_the_book or quantity.order == order != of_the_book.order:
        return quantity
    is_meant = linkage.lettered or of_the_book.kind != Kind.ANGLE or order == 0
    return of_the_book if is_meant else quantity


def _in_any_spelling(name: str, linkage: Linkage) -> Quantity:
    try:
        return _parse(name, linkage)
    except ProblemError:
        if (spelt := standard_name(name, linkage)) == name:
            raise
    return _parse(spelt, linkage)


def _coordinate(whole: Quantity, axis: str) -> Quantity:
    if whole.family != POINT:
        raise ProblemError(f"{whole} is no position, velocity or acceleration of a point, so it has no {axis} part.")
    return replace(whole, kind=COORDINATE[whole.order], axis=axis)


def _parse(name: str, linkage: Linkage) -> Quantity:
    if match := re.fullmatch(r"(theta|omega|alpha)([0-9]{1,4})(?:/([0-9]{1,4}))?", name):
        link, base = link_named(match[2], linkage, name), link_named(match[3] or "1", linkage, name)
        return Quantity(Kind(match[1]), link, base)
    if match := re.fullmatch(r"(s|sdot|sddot|coriolis)([0-9]{1,4})", name):
        link = link_named(match[2], linkage, name)
        if link not in linkage.travelling:
            raise ProblemError(f"{name}: link {linkage.label(link)} does not slide; it has no entry in [slides].")
        return Quantity(Kind(match[1]), link)
    if match := re.fullmatch(CENTRE_NAME, name):
        first, second = sorted(link_named(group, linkage, name) for group in match.groups() if group)
        if first == second:
            raise ProblemError(f"{name}: an instant centre belongs to two different links.")
        return Quantity(Kind.CENTRE, first, second)
    if match := re.fullmatch(r"(J|H|MA)_((?:omega|sdot)[0-9/]+)", name):
        return Quantity(Kind(match[1]), of=parse_quantity(match[2], linkage))
    if match := re.fullmatch(rf"(slip|pressure)_({POINT_NAME})", name):
        contact = linkage.contacts.get(match[2])
        if not contact or contact.rolls:
            slipping = [name for name, contact in linkage.contacts.items() if not contact.rolls]
            hint = f" That holds for {listed(slipping)}." if slipping else ""
            raise ProblemError(f"{name}: {match[2]} is no contact that slips.{hint}")
        return Quantity(Kind(match[1]), point=match[2])
    if match := re.fullmatch(rf"mu_({POINT_NAME})", name):
        return Quantity(Kind.MU, point=_point(match[1], name, linkage))
    if match := re.fullmatch(rf"(r|v|a|an|at)_({POINT_NAME})(?:@([^/]+))?(?:/({POINT_NAME}(?:@.+)?))?", name):
        return _point_quantity(match, linkage)
    raise NoQuantityError(f"{name[:60]} is not the name of a quantity. Names look like {_examples(linkage)}.")


def _misspelt(name: str, linkage: Linkage) -> str | None:
    """A name whose first part is nearly ours. The link or point that it is about is never changed."""
    if not (match := re.fullmatch(r"([^\W\d_]{3,})(_.+|[0-9].*|[A-Z]\w+)", name[:60].strip())):
        return None
    for stem in get_close_matches(match[1].lower(), _STEMS, cutoff=0.7):
        if _STEMS[stem] != match[1].lower():
            with suppress(ProblemError):
                meant = _STEMS[stem] + match[2]
                if book_quantity(meant, linkage) or _in_any_spelling(meant, linkage):
                    return meant
    return None


def _examples(linkage: Linkage) -> str:
    if not linkage.lettered:
        return "theta2, omega3/2, s4, v_B and I13"
    bars = [linkage.label(number) for number in linkage.moving if len(linkage.links[number].letters) == 2]
    moving = [point for point in linkage.points if not linkage.is_fixed(point)]
    names = [*(f"theta_{bar}" for bar in bars[:1]), *(f"omega_{bar}" for bar in bars[-1:])]
    names += [f"s_{point}" for point in list(linkage.block_point.values())[:1]]
    return listed([*names, *(f"v_{point}" for point in moving[-1:]), "I13"])


def _point_quantity(match: re.Match[str], linkage: Linkage) -> Quantity:
    name, kind, origin = match[0], Kind(match[1]), match[4] or ""
    link = link_named(match[3], linkage, name) if match[3] else 0
    if match[2] in linkage.contacts and match[2] not in linkage.points:
        return _in_contact(Quantity(kind, link, point=match[2], origin=origin), name, linkage)
    point = _point(match[2], name, linkage)
    if re.fullmatch(CENTRE_NAME, origin) and kind == Kind.R:
        origin = str(parse_quantity(origin, linkage))
    elif "@" in origin and origin not in linkage.over and kind in POINT:
        above, _, guide = origin.partition("@")
        origin = linkage.node_under(above, link_named(guide, linkage, name))
        if origin not in linkage.over:
            raise ProblemError(f"{name}: {above} does not slide on link {guide}.")
    elif origin and not (origin in linkage.over and kind in POINT):
        _point(origin, name, linkage)
    if kind in (Kind.A_NORMAL, Kind.A_TANGENTIAL):
        carriers = {link} if link else set(linkage.points[point])
        if not origin or not carriers & set(linkage.points[origin]):
            raise ProblemError(f"{name}: normal and tangential parts need two points of one link.")
    return Quantity(kind, link, point=point, origin=origin)


def _in_contact(quantity: Quantity, name: str, linkage: Linkage) -> Quantity:
    """Each of a contact's links has a point there. Where they roll, the two share a velocity, but no acceleration."""
    contact = linkage.contacts[quantity.point]
    is_shared = quantity.kind == Kind.R or (quantity.kind == Kind.V and contact.rolls)
    if quantity.origin or quantity.family != POINT or not (quantity.link or is_shared):
        letter = quantity.kind[0]
        choices = listed((f"{letter}_{linkage.node_under(contact.name, link)}" for link in contact.links), "or")
        raise ProblemError(f"{name}: two points are in contact at {contact.name}. Ask for {choices}.")
    return quantity


def _point(point: str, name: str, linkage: Linkage) -> str:
    if point not in linkage.points:
        hint = suggestion(point, linkage.points) or f" The points are {', '.join(linkage.points)}."
        raise ProblemError(f"{name}: there is no point {point}.{hint}")
    return point

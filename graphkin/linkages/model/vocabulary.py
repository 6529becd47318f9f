"""Reading the name of a quantity, and making sure that the linkage has it.

A name is a stem, which picks a row of the table in `quantities.py`, and a subject of the sort that the row says.
`parse_quantity` takes every name along this path:

1. A last `.x` or `.y` is taken off, and the rest is read as a point's vector.
2. If the linkage has loads, it may be a force's name, such as `F34` or `T2` (`force_names.py`).
3. It is read as a standard name, such as `omega3` or `v_B/A`, by `_SUBJECTS` below. If it is none, it is respelt as one
   (`spelling.py` makes `omega3` of `ω_BC`) and read again.
4. It may instead be a book's name, such as `ab`, `BAD` or `N_CD` (`book_names.py`), which wins if it reads both ways.

Each step finds links, blocks and points from their letters by `letters.py`.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from difflib import get_close_matches

from graphkin.errors import NoQuantityError, ProblemError
from graphkin.linkages.model.book_names import book_quantity
from graphkin.linkages.model.force_names import force_quantity
from graphkin.linkages.model.letters import link_named, no_such_point
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.quantities import CENTRE_NAME, COORDINATE, POINT, POINT_NAME, Kind, Of, Quantity
from graphkin.linkages.model.spelling import standard_name
from graphkin.text.words import listed

LONGEST_QUOTED = 60
"""In characters. A message quotes no more than this of a name that means nothing."""
LIKENESS = 0.7
"""How like a stem a word must be, from 0 to 1, to be taken for a slip. With less, unrelated words get suggestions."""
_SUGGESTED = {
    stem: stem for stem in ("theta", "omega", "alpha", "sdot", "sddot", "coriolis", "angle", "stroke", "swing")
}
_SUGGESTED |= {"velocity": "v", "vel": "v", "speed": "v", "acceleration": "a", "acc": "a", "position": "r"}
"""The words that a misspelt stem is compared with, and the stem that is suggested for each."""


def parse_quantity(name: str, linkage: Linkage, order: int | None = None) -> Quantity:
    """The quantity that a name stands for, in any common spelling. It is a `ProblemError` if this linkage has none.

    A few names can be read in two ways: `ab` is a side of the velocity polygon or a_B, and `ABC` an angle or a_B/C. The
    `order` of the value's unit (0 a position or an angle, 1 a velocity, 2 an acceleration) decides, if it is known.
    Otherwise `ab` is a side, and `ABC` is an angle if the problem is in letters.
    """
    # A point's own vector is read ten times as quickly like this, which counts when a sweep is read by `v_B.x`.
    if name[:2] in ("r_", "v_", "a_") and name[2:] in linkage.points:
        return Quantity(Kind(name[0]), point=name[2:])
    if match := re.fullmatch(r"(.+)\.([xy])", name.strip(), re.I):
        return _coordinate(parse_quantity(match[1], linkage), match[2].lower())
    if linkage.loading and (force := force_quantity(name, linkage)):
        return force
    of_the_book = book_quantity(name, linkage)
    try:
        standard = _in_any_spelling(name, linkage)
    except ProblemError as error:
        if of_the_book:
            return of_the_book
        if isinstance(error, NoQuantityError) and (meant := _misspelt(name, linkage)):
            message = f"{name[:LONGEST_QUOTED]} is not the name of a quantity. Did you mean {meant}?"
            raise ProblemError(message) from None
        raise
    if not of_the_book or standard.order == order != of_the_book.order:
        return standard
    is_meant = linkage.lettered or of_the_book.kind != Kind.ANGLE or order == 0
    return of_the_book if is_meant else standard


def _coordinate(whole: Quantity, axis: str) -> Quantity:
    """The `x` or `y` part of a point's position, velocity or acceleration. Any other quantity is refused."""
    if whole.family != POINT:
        raise ProblemError(f"{whole} is no position, velocity or acceleration of a point, so it has no {axis} part.")
    return replace(whole, kind=COORDINATE[whole.order], axis=axis)


def _in_any_spelling(name: str, linkage: Linkage) -> Quantity:
    """The quantity of a name, read as it stands or, if that fails, in its standard spelling: `omega3` for `ω_3`."""
    try:
        return _standard(name, linkage)
    except ProblemError:
        respelt = standard_name(name, linkage)
        if respelt == name:
            raise
    return _standard(respelt, linkage)


def _standard(name: str, linkage: Linkage) -> Quantity:
    """The quantity of a name in the standard spelling, such as `omega3` or `v_B/A`. Any other name is refused.

    Its first letters, the stem, pick a row of the table of quantities. That says what must follow: a link, say.
    """
    stem = re.split("[^A-Za-z]", name, maxsplit=1)[0]
    if kind := _BY_STEM.get(stem):
        pattern, read = _SUBJECTS[kind.row.of]
        if subject := re.fullmatch(pattern, name[len(stem) :]):
            return read(kind, subject, name, linkage)
    raise NoQuantityError(
        f"{name[:LONGEST_QUOTED]} is not the name of a quantity. Names look like {_examples(linkage)}."
    )


def _of_a_link(kind: Kind, subject: re.Match[str], name: str, linkage: Linkage) -> Quantity:
    """The quantity of a name such as `omega3/2`. The subject's groups are a link's number, and perhaps its base's."""
    return Quantity(kind, link_named(subject[1], linkage, name), link_named(subject[2] or GROUND, linkage, name))


def _of_a_slide(kind: Kind, subject: re.Match[str], name: str, linkage: Linkage) -> Quantity:
    """The quantity of a name such as `sdot4`, whose subject must be the number of a link that slides."""
    link = link_named(subject[0], linkage, name)
    if link not in linkage.travelling:
        raise ProblemError(f"{name}: link {linkage.label(link)} does not slide; it has no entry in [slides].")
    return Quantity(kind, link)


def _of_a_pair(kind: Kind, subject: re.Match[str], name: str, linkage: Linkage) -> Quantity:
    """The instant centre of a name such as `I13`, whose subject is two links' numbers in either order."""
    first, second = sorted(link_named(number, linkage, name) for number in subject.groups() if number)
    if first == second:
        raise ProblemError(f"{name}: an instant centre belongs to two different links.")
    return Quantity(kind, first, second)


def _of_a_rate(kind: Kind, subject: re.Match[str], name: str, linkage: Linkage) -> Quantity:
    """The ratio of a name such as `J_omega4`, whose subject is itself the name of a link's or a slide's velocity."""
    return Quantity(kind, of=parse_quantity(subject[1], linkage))


def _of_a_contact(kind: Kind, subject: re.Match[str], name: str, linkage: Linkage) -> Quantity:
    """The quantity of a name such as `slip_P`, whose subject must be a contact that slips."""
    slipping = [contact.name for contact in linkage.contacts.values() if not contact.rolls]
    if subject[1] not in slipping:
        hint = f" That holds for {listed(slipping)}." if slipping else ""
        raise ProblemError(f"{name}: {subject[1]} is no contact that slips.{hint}")
    return Quantity(kind, point=subject[1])


def _of_a_pin(kind: Kind, subject: re.Match[str], name: str, linkage: Linkage) -> Quantity:
    """The quantity of a name such as `mu_B`, the transmission angle at B.

    Any point will do here, since which pins pass motion on is known only once the solution has been planned.
    """
    _require_point(subject[1], name, linkage)
    return Quantity(kind, point=subject[1])


def _of_a_point(kind: Kind, subject: re.Match[str], name: str, linkage: Linkage) -> Quantity:
    """The quantity of a name such as `v_A@4/B`.

    The subject's groups are a point or a contact, perhaps the link under it, and perhaps what it is relative to.
    """
    point, under, origin = subject.groups("")
    link = link_named(under, linkage, name) if under else 0
    if point in linkage.contacts and point not in linkage.points:
        return _in_contact(Quantity(kind, link, point=point, origin=origin), name, linkage)
    _require_point(point, name, linkage)
    return Quantity(kind, link, point=point, origin=_origin(origin, kind, name, linkage) if origin else "")


def _of_a_radius(kind: Kind, subject: re.Match[str], name: str, linkage: Linkage) -> Quantity:
    """The quantity of a name such as `an_B/A`. It is read as a point's, but both points must be on one link."""
    quantity = _of_a_point(kind, subject, name, linkage)
    carriers = {quantity.link} if quantity.link else set(linkage.points[quantity.point])
    if not quantity.origin or carriers.isdisjoint(linkage.points[quantity.origin]):
        raise ProblemError(f"{name}: normal and tangential parts need two points of one link.")
    return quantity


_POINT_SUBJECT = rf"_({POINT_NAME})(?:@([^/]+))?(?:/({POINT_NAME}(?:@.+)?))?"
_SUBJECTS: dict[Of, tuple[str, Callable[[Kind, re.Match[str], str, Linkage], Quantity]]] = {
    Of.LINK: (r"([0-9]{1,4})(?:/([0-9]{1,4}))?", _of_a_link),
    Of.SLIDE: (r"[0-9]{1,4}", _of_a_slide),
    Of.POINT: (_POINT_SUBJECT, _of_a_point),
    Of.RADIUS: (_POINT_SUBJECT, _of_a_radius),
    Of.PAIR: (CENTRE_NAME.removeprefix(Kind.CENTRE), _of_a_pair),
    Of.RATE: (r"_((?:omega|sdot)[0-9/]+)", _of_a_rate),
    Of.PIN: (rf"_({POINT_NAME})", _of_a_pin),
    Of.CONTACT: (rf"_({POINT_NAME})", _of_a_contact),
}
"""For each sort of subject in a standard name: a regular expression for it, and the function that reads it."""
_BY_STEM = {kind.row.stem: kind for kind in Kind if kind.row.of in _SUBJECTS}


def _origin(origin: str, kind: Kind, name: str, linkage: Linkage) -> str:
    """The standard spelling of what a point's quantity is relative to: what follows the slash in its `name`.

    That is a point; or a guide's point under a block, such as `A@4`; or, for a position, an instant centre.
    """
    if kind == Kind.R and re.fullmatch(CENTRE_NAME, origin):
        return str(parse_quantity(origin, linkage))
    if kind in POINT and origin in linkage.over:
        return origin
    if kind in POINT and "@" in origin:
        above, _, guide = origin.partition("@")
        node = linkage.node_under(above, link_named(guide, linkage, name))
        if node not in linkage.over:
            raise ProblemError(f"{name}: {above} does not slide on link {guide}.")
        return node
    _require_point(origin, name, linkage)
    return origin


def _in_contact(quantity: Quantity, name: str, linkage: Linkage) -> Quantity:
    """Give back a quantity whose point is a contact, unless its name leaves in doubt which link's point is meant.

    Each of the two links has a point there. They share a place and, if they roll, a velocity, but no acceleration. A
    name that is relative to another point, or is of a normal or tangential part, is refused too.
    """
    contact = linkage.contacts[quantity.point]
    is_shared = quantity.kind == Kind.R or (quantity.kind == Kind.V and contact.rolls)
    if quantity.origin or quantity.family != POINT or not (quantity.link or is_shared):
        letter = quantity.kind[0]
        choices = listed((f"{letter}_{linkage.node_under(contact.name, link)}" for link in contact.links), "or")
        raise ProblemError(f"{name}: two points are in contact at {contact.name}. Ask for {choices}.")
    return quantity


def _require_point(point: str, name: str, linkage: Linkage) -> None:
    """Refuse a quantity's `name` unless the linkage has a point that is spelt exactly as `point` is."""
    if point not in linkage.points:
        raise no_such_point(point, linkage, name)


def _misspelt(name: str, linkage: Linkage) -> str | None:
    """The name that was probably meant, such as `omega3` for `omgea3`, or `None`. Only the stem is ever changed."""
    match = re.fullmatch(r"([^\W\d_]{3,})(_.+|[0-9].*|[A-Z]\w+)", name[:LONGEST_QUOTED].strip())
    if not match:
        return None
    typed = match[1].lower()
    for word in get_close_matches(typed, _SUGGESTED, cutoff=LIKENESS):
        if _SUGGESTED[word] == typed:
            continue
        meant = _SUGGESTED[word] + match[2]
        with suppress(ProblemError):
            if book_quantity(meant, linkage) or _in_any_spelling(meant, linkage):
                return meant
    return None


def _examples(linkage: Linkage) -> str:
    """A few names to show in a message. For a problem in letters they are made of its own bars and points."""
    if not linkage.lettered:
        return "theta2, omega3/2, s4, v_B and I13"
    bars = [linkage.label(number) for number in linkage.moving if len(linkage.links[number].letters) == 2]
    blocks = list(linkage.block_point.values())
    moving = [point for point in linkage.points if not linkage.is_fixed(point)]
    names = [f"theta_{bars[0]}", f"omega_{bars[-1]}"] if bars else []
    if blocks:
        names.append(f"s_{blocks[0]}")
    if moving:
        names.append(f"v_{moving[-1]}")
    return listed([*names, "I13"])

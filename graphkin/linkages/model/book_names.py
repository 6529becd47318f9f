"""The names that books use beside ours: `BAD`, `theta_AB`, `ab`, `b'c'`, `N_CD`, `coriolis`, `time ratio`."""

from __future__ import annotations

import re

from graphkin.errors import ProblemError
from graphkin.linkages.model.letters import block_named, link_named, links_with
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.model.spelling import tidied
from graphkin.quantities.point_names import points_in
from graphkin.text.words import listed


def book_quantity(name: str, linkage: Linkage) -> Quantity | None:
    """The quantity that a name stands for, if it is one of these."""
    text = tidied(name)
    readers = (_angle, _direction, _speed_in_rpm, _of_the_cycle, _lone_coriolis, _polygon_side)
    return next(filter(None, (read(text, linkage) for read in readers)), None)


def pole_letter(linkage: Linkage) -> str:
    """The letter of the polygons' pole, which no moving point may have."""
    taken = {name.lower() for name in (*linkage.points, *linkage.contacts) if not linkage.is_fixed(name)}
    return next((letter for letter in "opqz" if letter not in taken), "ο")


def _angle(text: str, linkage: Linkage) -> Quantity | None:
    match = re.fullmatch(r"(?:angle_?|[∠<])(.+)", text, re.I)
    names = points_in(match[1] if match else text, 3, linkage.points)
    if names and (match or "".join(names) == text):
        return Quantity(Kind.ANGLE, point=names[1], arms=tuple(sorted(names[::2])))
    if match and not text[5:6].islower():
        points = ", ".join(linkage.points)
        raise ProblemError(
            f"{text}: an angle takes three different points, with its corner between. They are {points}."
        )
    return None


def _direction(text: str, linkage: Linkage) -> Quantity | None:
    """That of a link's own axis is the link's angle."""
    match = re.fullmatch(r"(?:theta|θ|th)_?(.+)", text, re.I)
    if not match or not (ends := points_in(match[1], 2, linkage.points)):
        return None
    for number in links_with(ends[0], ends[1], linkage):
        run = linkage.links[number].points[ends[1]] - linkage.links[number].points[ends[0]]
        if number != GROUND and abs(run.imag) < 1e-12 * run.real:
            return Quantity(Kind.THETA, number)
    if cylinders := [
        number for number in linkage.moving if linkage.is_cylinder(number) and linkage.ends(number) == ends
    ]:
        return Quantity(Kind.THETA, cylinders[0])
    return Quantity(Kind.DIRECTION, point=ends[1], origin=ends[0])


def _speed_in_rpm(text: str, linkage: Linkage) -> Quantity | None:
    match = re.fullmatch(r"N(_?)(.+)", text)
    if not match or not (match[1] or match[2].isdigit() or points_in(match[2], 2, linkage.points)):
        return None
    if not match[1] and points_in(text, 3, linkage.points):
        return None
    return Quantity(Kind.OMEGA, link_named(match[2], linkage, text), in_rpm=True)


def _of_the_cycle(text: str, linkage: Linkage) -> Quantity | None:
    """Without a link, the analysis takes the output."""
    match = re.fullmatch(r"(stroke|swing|(?:time|quick[-_]?return)[-_]?ratio)(?:_(.+)|([0-9]+))?", text, re.I)
    if not match:
        return None
    kind, whose = (
        {"stroke": Kind.STROKE, "swing": Kind.SWING}.get(match[1].lower(), Kind.TIME_RATIO),
        match[2] or match[3],
    )
    if not whose:
        return Quantity(kind)
    is_link = whose.isdigit() or points_in(whose, 2, linkage.points)
    return Quantity(kind, (link_named if is_link else block_named)(whose, linkage, text))


def _lone_coriolis(text: str, linkage: Linkage) -> Quantity | None:
    if text.lower() not in ("coriolis", "coriolis_component", "corioliscomponent"):
        return None
    blocks = [number for number, slide in linkage.slides.items() if slide.on != GROUND]
    if not blocks:
        raise ProblemError("coriolis: nothing slides on a moving link, so there is no Coriolis part.")
    if len(blocks) > 1:
        names = (f"coriolis_{linkage.block_point[n]}" if linkage.lettered else f"coriolis{n}" for n in blocks)
        raise ProblemError(f"coriolis: say which, {listed(names, 'or')}.")
    return Quantity(Kind.CORIOLIS, blocks[0])


def _polygon_side(text: str, linkage: Linkage) -> Quantity | None:
    """`ab` runs from a to b, and so is B's velocity relative to A. With primes, it is in the acceleration polygon."""
    if not text.islower():
        return None
    images = {name.lower(): name for name in linkage.points}
    images.setdefault(pole_letter(linkage), "")
    for kind, prime in ((Kind.V, ""), (Kind.A, "'")):
        named = {image + prime: point for image, point in images.items()}
        if (ends := points_in(text, 2, named)) and "".join(ends) == text and named[ends[1]]:
            tail, head = named[ends[0]], named[ends[1]]
            return Quantity(kind, point=head, origin="" if linkage.is_fixed(tail) else tail)
    return None

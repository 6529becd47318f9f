"""Putting contacts into a linkage: whether its other joints hold each in touch, and whether the wheels can turn."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from graphkin.errors import ProblemError
from graphkin.geometry.plane import cross
from graphkin.linkages.model.alongside import alongside
from graphkin.linkages.model.contacts import Contact, Rolling, Touch
from graphkin.linkages.model.joints import Guide
from graphkin.linkages.model.line_sides import (
    check_stated_sides,
    free_to_the_right,
    has_open_side,
    on_other_sides,
    with_lines_facing_their_circles,
)
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.members import Equivalent, Member
from graphkin.linkages.model.parallel_guides import on_parallel_guides, possible_angles
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.model.shapes import Flat, Round
from graphkin.linkages.model.tolerances import JUST_SHORT, MOST_MISS
from graphkin.text.numbers import dimension
from graphkin.text.words import listed

MOST_OPEN_SIDES = 6
"""The most contacts whose other side is tried. Each can double the number of tries."""


class _OffTheLineError(ProblemError):
    """The guides hold a circle off its line. `open_sides` are the contacts among them whose side nothing states."""

    def __init__(self, message: str, open_sides: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.open_sides = open_sides


def with_contacts(linkage: Linkage, contacts: Iterable[Contact], units: str) -> Linkage:
    """The linkage with these contacts. Belts come last, since another contact may be what holds their pulleys."""
    in_order = sorted(contacts, key=lambda contact: contact.touch is Touch.BELT)
    seated = _seated(linkage, in_order, units, ())
    if to_the_right := free_to_the_right(seated):
        seated = _seated(linkage, on_other_sides(in_order, to_the_right), units, ())
    check_stated_sides(in_order, seated)
    _check_it_turns(seated)
    return with_lines_facing_their_circles(seated)


def _seated(linkage: Linkage, contacts: Sequence[Contact], units: str, tried: Sequence[str]) -> Linkage:
    """A side that nothing states is changed if another contact cannot touch otherwise. Those `tried` already stay."""
    try:
        return _seated_in_turn(linkage, contacts, units)
    except _OffTheLineError as error:
        open_sides = [name for name in error.open_sides if name not in tried]
        for count, name in enumerate(open_sides[: MOST_OPEN_SIDES - len(tried)], 1):
            with suppress(_OffTheLineError):
                return _seated(linkage, on_other_sides(contacts, [name]), units, (*tried, *open_sides[:count]))
        raise


def _seated_in_turn(linkage: Linkage, contacts: Sequence[Contact], units: str) -> Linkage:
    for contact in contacts:
        if isinstance(contact.second, Flat):
            linkage = _with_carriage_in_mesh(contact, contact.second, linkage, units)
            seated = _on_a_line(contact, contact.second, linkage, units)
        else:
            seated = _on_a_circle(contact, contact.second, linkage, units)
        if seated.rolls:
            seated = replace(seated, redundant=_follows(seated.rolling, linkage))
        linkage = replace(linkage, contacts={**linkage.contacts, contact.name: seated})
    return linkage


def _at_one_place(point: str, linkage: Linkage) -> set[str]:
    """A point, and those that are always where it is, as two pivots on one axis are."""
    names = [point]
    for name in names:
        for nodes in (nodes for nodes in linkage.graph.nodes.values() if name in nodes):
            together = (other for other, at in nodes.items() if abs(at - nodes[name]) < JUST_SHORT * linkage.size)
            names += [other for other in together if other not in names and other not in linkage.over]
    return set(names)


def _slack(contact: Contact, linkage: Linkage) -> float:
    """By how much the rounding of typed figures may leave a held pair out."""
    rounds = [shape for shape in (contact.first, contact.second) if isinstance(shape, Round)]
    rounding = sum(shape.rounding for shape in rounds)
    rounding += sum(link.rounding.get(shape.centre, 0.0) for shape in rounds for link in linkage.links.values())
    return max(min(rounding, MOST_MISS * linkage.size), JUST_SHORT * linkage.size)


def _on_a_circle(contact: Contact, second: Round, linkage: Linkage, units: str) -> Contact:
    first, where = contact.first, f"contact {contact.name}"
    starts, ends = (_at_one_place(shape.centre, linkage) for shape in (first, second))
    if starts == ends:
        raise ProblemError(f"{where}: {first.name} and {second.name} have one centre, so they cannot touch at a point.")
    spans = (
        (member, abs(nodes[start] - nodes[end]))
        for member, nodes in linkage.graph.nodes.items()
        for start in starts & nodes.keys()
        for end in ends & nodes.keys()
    )
    carrier, apart = next(spans, (0, 0.0))
    if contact.touch is Touch.BELT:
        return _belt(contact, second, carrier, apart, units)
    if first.inside and second.inside:
        raise ProblemError(f"{where}: {first.name} and {second.name} cannot each be inside the other.")
    radii = -first.radius if second.inside else first.radius, -second.radius if first.inside else second.radius
    sum_in_words = _sum_of_radii(first, second, units)
    if sum(radii) < JUST_SHORT * linkage.size:
        fault = "the ring must be the larger" if first.inside or second.inside else "one of them needs a radius"
        raise ProblemError(f"{where}: {first.name} and {second.name} cannot touch so: {fault} ({sum_in_words}).")
    if not carrier:
        return replace(contact, radii=radii, carrier=contact.equivalent)
    if abs(apart - sum(radii)) > _slack(contact, linkage):
        is_internal = abs(apart - abs(first.radius - second.radius)) < 1e-6 * apart
        raise ProblemError(
            f"{where}: {first.name} and {second.name} do not suit their centres. {first.centre} and {second.centre} are"
            f" {dimension(apart, 6)} {units} apart, but the radii need {sum_in_words}."
            + (" For a ring gear, write inside = true." if is_internal and min(radii) > 0 else "")
        )
    stretch = apart / sum(radii)
    return replace(contact, radii=(radii[0] * stretch, radii[1] * stretch), carrier=carrier, held=True)


def _sum_of_radii(first: Round, second: Round, units: str) -> str:
    outer, inner = (second, first) if second.inside else (first, second)
    sign, total = ("−", outer.radius - inner.radius) if outer.inside else ("+", outer.radius + inner.radius)
    return f"{dimension(outer.radius, 6)} {sign} {dimension(inner.radius, 6)} = {dimension(total, 6)} {units}"


def _belt(contact: Contact, second: Round, carrier: Member, apart: float, units: str) -> Contact:
    first, where = contact.first, f"contact {contact.name}"
    if not carrier:
        raise ProblemError(
            f"{where}: a belt needs its pulleys' centres, {first.centre} and {second.centre}, on one link."
            " For a cord off"
            " a moving pulley, let the pulley roll on a line."
        )
    radii = first.radius, second.radius if contact.crossed else -second.radius
    if abs(sum(radii)) >= apart:
        raise ProblemError(
            f"{where}: no {'crossed ' if contact.crossed else ''}belt can run between {first.name} and {second.name}."
            f" Their centres are {dimension(apart, 6)} {units} apart, and need more than"
            f" {dimension(abs(sum(radii)), 6)}."
        )
    return replace(contact, radii=radii, carrier=carrier, held=True)


def _with_carriage_in_mesh(contact: Contact, line: Flat, linkage: Linkage, units: str) -> Linkage:
    """A link on parallel guides can lie in two ways. If it carries a rack or its pinion, it lies so as to mesh."""
    for link, first, second in on_parallel_guides(linkage.slides, linkage.bodies) if contact.rolls else ():
        off_the_blocks = linkage.bodies[link].keys() - {first.point, second.point}
        carries_it = link == line.link or contact.first.centre in off_the_blocks
        if carries_it and not linkage.joint_between(link, first.on):
            for angle in possible_angles(link, first, second, linkage.bodies):
                held = replace(linkage, carriages=(*linkage.carriages, angle))
                with suppress(_OffTheLineError):
                    if _on_a_line(contact, line, held, units).held:
                        return held
    return linkage


def _on_a_line(contact: Contact, line: Flat, linkage: Linkage, units: str) -> Contact:
    circle, where = contact.first, f"contact {contact.name}"
    if contact.touch is Touch.BELT:
        raise ProblemError(f"{where}: a belt runs between two circles. For a cord off a drum, write rolls.")
    if circle.inside:
        raise ProblemError(f"{where}: a straight line cannot touch {circle.name} from within.")
    centres, height = _at_one_place(circle.centre, linkage), line.side * circle.radius
    for member, origin, axis, travels in alongside(line, linkage):
        for name in centres & linkage.graph.nodes[member].keys():
            held_at = cross(line.direction, origin + axis * linkage.graph.nodes[member][name] - line.through)
            if abs(abs(held_at) - circle.radius) > _slack(contact, linkage):
                between = (linkage.contacts[block.contact] for block, _ in travels if isinstance(block, Equivalent))
                raise _OffTheLineError(
                    f"{where}: {circle.name} does not suit {line.name}. The guides hold {circle.centre}"
                    f" {dimension(abs(held_at), 6)} {units} from it, but the radius is {dimension(circle.radius, 6)}.",
                    [other.name for other in between if has_open_side(other)],
                )
            if abs(held_at - height) > _slack(contact, linkage):
                line = replace(line, side=-line.side)
            return replace(contact, second=line, radii=(held_at, 0.0), travels=travels, held=True)
    block = Guide(contact.equivalent, line.link, line.through + 1j * height * line.direction, line.angle)
    block = block.seated({circle.centre: 0j}, (), linkage.label(line.link), linkage.over)
    return replace(contact, radii=(height, 0.0), travels=((contact.equivalent, 1),), slide=block)


def _follows(rolling: Rolling, linkage: Linkage) -> bool:
    """Whether the ground, the slides and the rolling so far already keep a sum constant."""
    rows: list[Sequence[tuple[Unknown, float]]] = [[(Unknown(Freedom.TURN, GROUND), 1.0)]]
    ties = (tie for joint in linkage.joints for tie in joint.ties())
    rows += [[(Unknown(Freedom.TURN, tie.link), 1.0), (Unknown(Freedom.TURN, tie.base), -1.0)] for tie in ties]
    rows += [one.levers for one in (*linkage.rollings, rolling)]
    columns = list(dict.fromkeys(coordinate for row in rows for coordinate, _ in row))
    matrix = np.zeros((len(rows), len(columns)))
    for index, row in enumerate(rows):
        for coordinate, lever in row:
            matrix[index, columns.index(coordinate)] += lever / (linkage.size if coordinate.kind is Freedom.TURN else 1)
    matrix /= np.maximum(np.abs(matrix).max(1, keepdims=True), 1e-6 / linkage.size)
    return bool(np.linalg.matrix_rank(matrix, 1e-9) == np.linalg.matrix_rank(matrix[:-1], 1e-9))


def _check_it_turns(linkage: Linkage) -> None:
    def is_locked(contact: Contact) -> bool:
        base = contact.carrier or contact.second.link
        turning = (Unknown(Freedom.TURN, contact.first.link), 1.0), (Unknown(Freedom.TURN, base), -1.0)
        return _follows(Rolling(turning), linkage)

    if locked := [name for name, contact in linkage.contacts.items() if contact.rolls and is_locked(contact)]:
        raise ProblemError(
            f"the train locks: no wheel can turn at {listed(locked)} without slipping there. Look for a closed ring of"
            " gears whose ratios disagree, or for a wheel that is fixed to the link that carries its mate."
        )

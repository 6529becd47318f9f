"""Numbering a lettered linkage as a book would: the ground 1, the input 2, and so outwards."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from graphkin.linkages.forms.lengths import framed
from graphkin.linkages.model.linkage import GROUND, Link, Linkage
from graphkin.linkages.model.statement import Given

TIE_DECIMALS = 9
"""Links' lengths, as shares of the linkage's size, are compared to this many decimals, so that equal ones tie."""


def input_link(linkage: Linkage, givens: Sequence[Given]) -> int:
    """The link that drives: that of the first given velocity, or else of the first given; with none, a likely crank.

    If a given belongs to several links, as a pin's does, one that is joined to the ground is preferred.
    """
    for given in sorted(givens, key=lambda given: given.quantity.order != 1):
        quantity = given.quantity
        links = linkage.points[quantity.point] if quantity.point else (quantity.link, quantity.base)
        if moving := [link for link in links if link != GROUND]:
            return min(moving, key=lambda link: not _are_joined(GROUND, link, linkage))
    return _likeliest_crank(linkage)


def _likeliest_crank(linkage: Linkage) -> int:
    """The link most like a crank, of those pivoted on the ground. With no such link, it is the first that moves."""
    pivoted = [link for name in linkage.links[GROUND].points for link in linkage.points[name] if link != GROUND]

    def unlike_a_crank(link: int) -> tuple[bool, float]:
        """A key that sorts the likeliest crank first: a link with no slide, and then the shortest."""
        is_slotted = link in linkage.slides or any(slide.on == link for slide in linkage.slides.values())
        reach = max(abs(at) for at in linkage.bodies[link].values())
        return is_slotted, round(reach / linkage.size, TIE_DECIMALS)

    return min(pivoted, key=unlike_a_crank, default=linkage.moving[0])


def outwards(linkage: Linkage, first: int) -> list[int]:
    """The moving links in the order in which to number them, going outwards from the input link `first`.

    Of the links that one leads to, any that closes a loop on the ground comes first.
    """
    order = [first]
    for link in order:  # The list grows as it is walked, so the search is breadth first.
        joined = [other for other in linkage.moving if other not in order and _are_joined(link, other, linkage)]
        order += sorted(joined, key=lambda other: _steps_to_ground(other, order, linkage))
        unreached = [other for other in linkage.moving if other not in order]
        if link == order[-1] and unreached:  # A dead end: go on with a part that no pin or slide joins to this one.
            order.append(min(unreached, key=lambda other: _steps_to_ground(other, order, linkage)))
    return order


def _are_joined(first: int, second: int, linkage: Linkage) -> bool:
    """Whether two links are joined by a pin or a slide."""
    return bool(linkage.pin_between(first, second) or linkage.slide_between(first, second))


def _steps_to_ground(link: int, numbered: Sequence[int], linkage: Linkage) -> int:
    """How many links, not yet `numbered`, lie between a link and the ground: 0, 1, or 2 for any more."""
    if _are_joined(GROUND, link, linkage):
        return 0
    others = (n for n in linkage.moving if n not in numbered and n != link and _are_joined(link, n, linkage))
    return 1 if any(_are_joined(GROUND, n, linkage) for n in others) else 2


def reframed(links: Sequence[Link], linkage: Linkage, order: Sequence[int]) -> list[Link]:
    """The `links`, ground first, with each frame starting at a fixed pivot, or else at the pin by which it is reached.

    `linkage` is the one that they make before they are renumbered, and `order` has its moving links going outwards from
    the input.
    """
    reached = [*linkage.links[GROUND].points, *(name for number in order for name in linkage.links[number].points)]
    result = [links[0]]
    for link in links[1:]:
        earlier = order[: order.index(link.number)]
        places = [name for name in reached if linkage.is_fixed(name) or set(linkage.points[name]) & set(earlier)]
        origin = next((name for name in places if name in link.letters), link.letters[0])
        result.append(framed(link, origin))
    return result


def in_order(linkage: Linkage, order: Sequence[int]) -> Linkage:
    """The same linkage, with its moving links numbered from 2 in this order."""
    new = {old: number for number, old in enumerate([GROUND, *order], GROUND)}
    links = {number: replace(linkage.links[old], number=number) for old, number in new.items()}
    slides = {new[old]: replace(slide, link=new[old], on=new[slide.on]) for old, slide in linkage.slides.items()}
    return Linkage(links, slides)

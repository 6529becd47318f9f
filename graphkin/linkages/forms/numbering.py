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
    """The link of the first given rate, or else of the first given position; with none, the likeliest crank."""
    for given in sorted(givens, key=lambda given: given.quantity.order != 1):
        links = (
            linkage.points[given.quantity.point] if given.quantity.point else (given.quantity.link, given.quantity.base)
        )
        if moving := [link for link in links if link != GROUND]:
            return min(moving, key=lambda link: not _are_joined(GROUND, link, linkage))
    pivoted = [link for name in linkage.links[GROUND].points for link in linkage.points[name] if link != GROUND]

    def unlike_a_crank(link: int) -> tuple[bool, float]:
        """A key that sorts the likeliest crank first: a link with no slide, and then the shortest."""
        is_slotted = link in linkage.slides or any(slide.on == link for slide in linkage.slides.values())
        return is_slotted, round(max(map(abs, linkage.bodies[link].values())) / linkage.size, TIE_DECIMALS)

    return min(pivoted, key=unlike_a_crank, default=linkage.moving[0])


def outwards(linkage: Linkage, first: int) -> list[int]:
    """The moving links in the order in which to number them, going outwards from the input link `first`.

    Of the links that one leads to, any that closes a loop on the ground comes first.
    """
    order = [first]
    for link in order:
        joined = [n for n in linkage.moving if n not in order and _are_joined(link, n, linkage)]
        order += sorted(joined, key=lambda n: _steps_to_ground(n, order, linkage))
        if link == order[-1] and (rest := [n for n in linkage.moving if n not in order]):
            order.append(min(rest, key=lambda n: _steps_to_ground(n, order, linkage)))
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
    """The links with each frame starting at a fixed pivot, or else at the pin by which the link is reached."""
    reached = [*linkage.links[GROUND].points, *(name for number in order for name in linkage.links[number].points)]
    result = [links[0]]
    for link in links[1:]:
        earlier = order[: order.index(link.number)]
        places = [name for name in reached if linkage.is_fixed(name) or set(linkage.points[name]) & set(earlier)]
        result.append(framed(link, next((name for name in places if name in link.letters), link.letters[0])))
    return result


def in_order(linkage: Linkage, order: Sequence[int]) -> Linkage:
    """The same linkage, with its moving links numbered from 2 in this order."""
    new = {old: number for number, old in enumerate([GROUND, *order], GROUND)}
    links = {number: replace(linkage.links[old], number=number) for old, number in new.items()}
    slides = {new[old]: replace(slide, link=new[old], on=new[slide.on]) for old, slide in linkage.slides.items()}
    return Linkage(links, slides)

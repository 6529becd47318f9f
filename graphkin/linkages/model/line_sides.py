"""On which side of a line each circle lies.

Where pins and guides hold a circle to a line, they settle its side. Any other circle takes the side that its contact
or its line states; or else the side of the line's held circles, if they agree; or else the left.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from graphkin.errors import ProblemError
from graphkin.linkages.model.contacts import Contact
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.shapes import Flat
from graphkin.text.words import listed

RIGHT = -1


def _with_their_lines(contacts: Iterable[Contact]) -> Iterator[tuple[Contact, Flat]]:
    return ((contact, contact.second) for contact in contacts if isinstance(contact.second, Flat))


def has_open_side(contact: Contact) -> bool:
    """Whether a seated contact is on a line, and neither the guides nor the file say on which side."""
    return isinstance(contact.second, Flat) and not contact.held and not contact.second.side_stated_in


def on_other_sides(contacts: Iterable[Contact], names: Collection[str]) -> list[Contact]:
    """The contacts, with the circles of those that are named moved across their lines."""
    return [
        replace(contact, second=replace(contact.second, side=-contact.second.side))
        if contact.name in names and isinstance(contact.second, Flat)
        else contact
        for contact in contacts
    ]


def free_to_the_right(linkage: Linkage) -> list[str]:
    """The contacts whose side is open, on lines whose held circles all lie to the right."""
    on_lines = list(_with_their_lines(linkage.contacts.values()))

    def held_sides(name: str) -> set[int]:
        return {line.side for contact, line in on_lines if line.name == name and contact.held}

    return [contact.name for contact, line in on_lines if has_open_side(contact) and held_sides(line.name) == {RIGHT}]


def check_stated_sides(written: Iterable[Contact], seated: Linkage) -> None:
    """A side that the file states must be true of at least one of the circles for which it is stated."""
    stated = {line.side_stated_in: line for _, line in _with_their_lines(written) if line.side_stated_in}
    for where, as_stated in stated.items():
        own = [pair for pair in _with_their_lines(seated.contacts.values()) if pair[1].side_stated_in == where]
        if all(line.side != as_stated.side for _, line in own):
            circles = listed(contact.first.name for contact, _ in own)
            side = "left" if as_stated.side == RIGHT else "right"
            raise ProblemError(
                f"{where}: {circles} {'lie' if own[1:] else 'lies'} to the {side} of {as_stated.name}."
                f' Give it side = "{side}".'
            )


def with_lines_facing_their_circles(linkage: Linkage) -> Linkage:
    """A line is drawn facing one side. If all its circles lie on the other, it is turned to face them."""
    shapes = dict(linkage.shapes)
    for name, shape in linkage.shapes.items():
        sides = {line.side for _, line in _with_their_lines(linkage.contacts.values()) if line.name == name}
        if isinstance(shape, Flat) and len(sides) == 1:
            shapes[name] = replace(shape, side=sides.pop())
    return replace(linkage, shapes=shapes)

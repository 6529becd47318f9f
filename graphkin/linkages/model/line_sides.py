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
"""The `side` of a line whose circles touch it on its right, looking along it."""


def _with_their_lines(contacts: Iterable[Contact]) -> Iterator[tuple[Contact, Flat]]:
    """Those contacts that are of a circle on a line, each with its line."""
    return ((contact, contact.second) for contact in contacts if isinstance(contact.second, Flat))


def has_open_side(contact: Contact) -> bool:
    """Whether a contact is of a circle on a line, and neither the guides nor the file say on which side of it."""
    return isinstance(contact.second, Flat) and not contact.held and not contact.second.side_stated_in


def on_other_sides(contacts: Iterable[Contact], names: Collection[str]) -> list[Contact]:
    """The contacts, with the circle of each one in `names` moved to the other side of its line."""
    moved = []
    for contact in contacts:
        line = contact.second
        if contact.name in names and isinstance(line, Flat):
            moved.append(replace(contact, second=replace(line, side=-line.side)))
        else:
            moved.append(contact)
    return moved


def free_to_the_right(linkage: Linkage) -> list[str]:
    """The names of the contacts whose circles are free to lie on either side of a line, and belong on its right.

    They belong there if all the circles that pins and guides hold to that line lie on its right. A circle starts on the
    left, so these must be moved across to join the others.
    """
    on_lines = list(_with_their_lines(linkage.contacts.values()))

    def held_sides(name: str) -> set[int]:
        """The sides of the line with this name on which pins and guides hold circles."""
        return {line.side for contact, line in on_lines if line.name == name and contact.held}

    return [contact.name for contact, line in on_lines if has_open_side(contact) and held_sides(line.name) == {RIGHT}]


def check_stated_sides(written: Iterable[Contact], seated: Linkage) -> None:
    """Refuse a side that the file states, unless at least one of the circles for which it is stated lies there.

    `written` are the contacts as the file has them, and `seated` is the linkage with the sides that they have taken.
    """
    stated = {line.side_stated_in: line for _, line in _with_their_lines(written) if line.side_stated_in}
    on_lines = list(_with_their_lines(seated.contacts.values()))
    for where, as_stated in stated.items():
        covered = [(contact, line) for contact, line in on_lines if line.side_stated_in == where]
        if all(line.side != as_stated.side for _, line in covered):
            circles = listed(contact.first.name for contact, _ in covered)
            verb = "lie" if len(covered) > 1 else "lies"
            side = "left" if as_stated.side == RIGHT else "right"
            raise ProblemError(f'{where}: {circles} {verb} to the {side} of {as_stated.name}. Give it side = "{side}".')


def with_lines_facing_their_circles(linkage: Linkage) -> Linkage:
    """The linkage, with each line whose circles all lie on one side facing that side, so that it is drawn so."""
    shapes = dict(linkage.shapes)
    for name, shape in linkage.shapes.items():
        sides = {line.side for _, line in _with_their_lines(linkage.contacts.values()) if line.name == name}
        if isinstance(shape, Flat) and len(sides) == 1:
            shapes[name] = replace(shape, side=sides.pop())
    return replace(linkage, shapes=shapes)

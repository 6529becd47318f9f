"""Which rolling follows from a linkage's other joints, and whether a train of wheels is locked by it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphkin.errors import ProblemError
from graphkin.linkages.model.contacts import Contact, Rolling
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.text.words import listed

DEPENDENT = 1e-9
"""With each equation scaled to a largest term of 1, a singular value below this is only a float's rounding."""
LEAST_LEVER = 1e-6
"""In the file's unit of length. An equation with only shorter levers is empty, and is not scaled up to full size."""


def already_holds(rolling: Rolling, linkage: Linkage) -> bool:
    """Whether the ground, the slides and the rolling that a linkage has so far already imply the equation `rolling`.

    Each of those is a linear equation, which keeps a sum of angles and travels constant. The new one follows from them
    if adding it does not raise the rank of their matrix. An angle counts as its arc at the linkage's size, so as to
    compare with a travel.
    """
    # The first equation says that the ground does not turn.
    rows: list[Sequence[tuple[Unknown, float]]] = [[(Unknown(Freedom.TURN, GROUND), 1.0)]]
    rows += [_relative_turn(tie.link, tie.base) for joint in linkage.joints for tie in joint.ties()]
    rows += [equation.levers for equation in (*linkage.rollings, rolling)]
    columns = list(dict.fromkeys(coordinate for row in rows for coordinate, _ in row))
    matrix = np.zeros((len(rows), len(columns)))
    for index, row in enumerate(rows):
        for coordinate, lever in row:
            scale = linkage.size if coordinate.kind is Freedom.TURN else 1
            matrix[index, columns.index(coordinate)] += lever / scale
    matrix /= np.maximum(np.abs(matrix).max(axis=1, keepdims=True), LEAST_LEVER / linkage.size)
    return bool(np.linalg.matrix_rank(matrix, DEPENDENT) == np.linalg.matrix_rank(matrix[:-1], DEPENDENT))


def check_it_turns(linkage: Linkage) -> None:
    """Refuse a linkage that has a rolling contact at which no wheel can turn, as in a ring of three gears."""
    locked = [name for name, contact in linkage.contacts.items() if contact.rolls and _is_locked(contact, linkage)]
    if locked:
        raise ProblemError(
            f"the train locks: no wheel can turn at {listed(locked)} without slipping there. Look for a closed ring of"
            " gears whose ratios disagree, or for a wheel that is fixed to the link that carries its mate."
        )


def _is_locked(contact: Contact, linkage: Linkage) -> bool:
    """Whether the linkage keeps a contact's first wheel from turning relative to the line of centres.

    A wheel on a straight line has no line of centres, and its turning is taken relative to that line's link.
    """
    base = contact.carrier or contact.second.link
    return already_holds(Rolling(_relative_turn(contact.first.link, base)), linkage)


def _relative_turn(member: Member, base: Member) -> tuple[tuple[Unknown, float], ...]:
    """The angle of `member` less that of `base`, as the terms of a linear equation: each angle with its factor."""
    return (Unknown(Freedom.TURN, member), 1.0), (Unknown(Freedom.TURN, base), -1.0)

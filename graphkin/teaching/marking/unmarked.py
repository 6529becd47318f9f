"""The questions that were asked and not marked, so that "1 of 1" does not pass for full marks."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from graphkin.errors import ProblemError
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.naming import name_of
from graphkin.linkages.model.quantities import Quantity
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.teaching.marking.verdicts import Marked


def with_unmarked(marks: Marked, asked: Sequence[Quantity], linkage: Linkage, unread: Sequence[str] = ()) -> Marked:
    """The marks, with what was `asked` and has no verdict.

    `unread` are a table's questions whose quantity is not known. They are likely to be those very ones, so the two
    lists are not added: the longer is kept.
    """
    judged = []
    for verdict in marks.answers:
        with suppress(ProblemError):  # A name that could not be read has a verdict that says so.
            judged.append(parse_quantity(verdict.quantity, linkage))
    lacking = [name_of(quantity, linkage) for quantity in dict.fromkeys(asked) if not _is_among(quantity, judged)]
    return replace(marks, unmarked=tuple(lacking if len(lacking) >= len(unread) else unread))


def _is_among(quantity: Quantity, judged: Sequence[Quantity]) -> bool:
    """A vector may have been given by its two coordinates."""
    return quantity in judged or {one.axis for one in judged if one.axis and one.whole == quantity} == {"x", "y"}

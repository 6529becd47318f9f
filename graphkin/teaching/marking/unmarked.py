"""The questions that were asked and not marked, so that "1 of 1" does not pass for full marks."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from graphkin.errors import ProblemError
from graphkin.teaching.marking.terms import Term
from graphkin.teaching.marking.verdicts import Marked
from graphkin.teaching.marking.vocabulary import Vocabulary


def with_unmarked(marks: Marked, asked: Sequence[Term], vocabulary: Vocabulary, unread: Sequence[str] = ()) -> Marked:
    """The marks, with what was `asked` and has no verdict.

    `unread` are a table's questions whose quantity is not known. They are likely to be those very ones, so the two
    lists are not added: the longer is kept.
    """
    judged = []
    for verdict in marks.answers:
        with suppress(ProblemError):  # A name that could not be read has a verdict that says so.
            judged.append(vocabulary.term(verdict.quantity))
    lacking = [term.name for term in dict.fromkeys(asked) if not _is_among(term, judged)]
    return replace(marks, unmarked=tuple(lacking if len(lacking) >= len(unread) else unread))


def _is_among(term: Term, judged: Sequence[Term]) -> bool:
    """Whether a quantity has been judged. A vector may have been given by its two coordinates."""
    if term in judged:
        return True
    axes = {part.axis for part in judged if part.axis and part.whole == term}
    return axes == {"x", "y"}

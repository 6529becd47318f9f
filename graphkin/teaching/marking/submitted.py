"""What one student handed in, however it was read."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from graphkin.teaching.marking.answers import is_blank
from graphkin.teaching.marking.terms import Term
from graphkin.teaching.person import Attempt, Person

if TYPE_CHECKING:
    from graphkin.teaching.marking.columns import Column


@dataclass
class Submission:
    """What one student handed in, with all that is needed to mark it.

    `answers` has each quantity's name and its answer, as they were written. `own` holds the student's own givens and
    dimensions, by name. `place` is their row, for messages. A `fault` is why they cannot be marked.

    >>> is_empty(Submission(Person("Ann Lee"), answers=[("P", "2.4 kN"), ("W", "")]))
    False
    """

    person: Person
    answers: list[tuple[str, object]]
    own: dict[str, object] = field(default_factory=dict)
    place: str = ""
    attempt: Attempt = field(default_factory=Attempt)
    fault: str = ""
    questions: Sequence[Column] = ()
    """A table's columns of answers."""
    asked: Sequence[Term] = ()
    """What the student was set, whether or not the table has it."""
    unread: Sequence[str] = ()
    """The table's questions whose quantity is not known."""
    not_drawn: Collection[Term] = ()
    """What others were asked from a pool of questions, and this student was not."""
    sentences: Sequence[tuple[str, Column]] = ()
    """The questions in words that are marked, each with what it was read as."""
    sizes: Collection[int] = ()
    """By place in `answers`, those whose questions ask only for a magnitude."""

    @property
    def is_absent(self) -> bool:
        """Whether the student is only listed, and handed nothing in."""
        return not self.attempt.finished and is_empty(self)


def is_empty(submission: Submission) -> bool:
    """Whether a student left every answer blank."""
    return all(is_blank(raw) for _, raw in submission.answers)


class Joined(NamedTuple):
    """A class's submissions, once they are matched with its list, and the `notes` on how that went.

    `missing` are in the class and sent nothing. `unknown` sent something, and are not in the class.
    """

    submissions: list[Submission]
    missing: list[Person]
    unknown: list[Person]
    notes: list[str]

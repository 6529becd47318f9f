"""The result of marking one student: a verdict on each answer, and the score, as text and as JSON."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from graphkin.teaching.marking.key import Judged, Key
from graphkin.text.terminal import wrapped

# The verdicts are plain strings, as the public `Verdict` and the JSON give them.
CORRECT = "correct"
WRONG = "wrong"
BLANK = "blank"
UNREADABLE = "unreadable"


@dataclass(frozen=True)
class Verdict:
    """What a student is told of one answer.

    It is first made from the answer alone. Once all of a student's answers have been seen together, a wrong one may
    be given a cause. Its fields are those of the JSON.

    >>> verdict = Verdict("P", WRONG, "It should be 300 N, give or take 6 N.", answer="1200", step=2)
    >>> verdict.to_dict()["verdict"], verdict.cause
    ('wrong', None)
    """

    quantity: str
    verdict: str
    """One of "correct", "wrong", "blank" and "unreadable"."""
    message: str
    answer: str = ""
    """As the student wrote it."""
    cause: str | None = None
    """The code of the mistake that probably led to it."""
    also_fits: tuple[str, ...] = ()
    """The codes of other mistakes that explain it about as well."""
    step: int | None = None
    """The first step of the working that went wrong."""
    carried_forward: bool = False
    """Whether it is wrong only because it follows rightly from an earlier mistake."""
    allowance: float | None = None
    """How far out it may be, in the unit of a bare number. With hints it is withheld."""

    def to_dict(self) -> dict[str, Any]:
        """The fields, as the JSON has them."""
        return dict(vars(self))


class Truth(NamedTuple):
    """A right value in words; and how far an answer is from it, in its unit and in per cent, if that means anything."""

    stated: str
    error: float | None = None
    percent: float | None = None


@dataclass(frozen=True)
class Marked:
    """One student's verdicts. There is no `key` where the student's own givens could not be used."""

    name: str
    answers: tuple[Verdict, ...]
    warnings: tuple[str, ...] = ()
    key: Key | None = field(default=None, compare=False)
    hints: bool = field(default=False, compare=False)
    read: Mapping[int, Judged] = field(default_factory=dict, compare=False)
    """Each answer that was measured against the truth, as it was read, by its place in `answers`."""
    truths: Mapping[int, Truth] = field(default_factory=dict, compare=False)
    """By place in `answers`, the right values and the errors, for the teacher's table."""
    loose: tuple[str, ...] = field(default=(), compare=False)
    """The quantities answered whose allowances are too wide to mark by."""
    id: str = ""
    fault: str = ""
    """Why the student could not be marked at all."""
    email: str = ""
    lacking_sense: tuple[str, ...] = ()
    """The quantities whose size was right, but which were marked wrong because no sense was given."""
    labels: Mapping[int, str] = field(default_factory=dict, compare=False)
    """By place in `answers`, the student's own names that say more than the standard ones, such as a wheel's."""
    unseen: tuple[str, ...] = ()
    """The known mistakes, in words, that the answers which passed do not rule out."""
    unmarked: tuple[str, ...] = ()
    """The questions that were asked, and have no verdict: by their quantities, or else in their own words."""
    absent: bool = False
    """Whether the student is only listed, and handed nothing in."""
    unit_slips: tuple[tuple[str, str, str], ...] = ()
    """Each quantity whose bare number is wrong in the assumed unit, that unit, and one in which it is right."""
    causes: Mapping[str, str] = field(default_factory=dict, compare=False)
    """For the code of each cause that is named, the few words in which a class's report has it."""

    @property
    def has_a_mark(self) -> bool:
        """Whether the student gets a total: they handed something in, and their own givens could be used."""
        return not (self.fault or self.absent)

    @property
    def unreadable(self) -> list[str]:
        """The quantities that cost a mark because their answers could not be read."""
        return [one.quantity for one in self.answers if one.verdict == UNREADABLE and self.has_a_mark]

    @property
    def correct(self) -> bool:
        """Whether every answer is correct."""
        return all(answer.verdict == CORRECT for answer in self.answers)

    def to_dict(self) -> dict[str, Any]:
        """The student's entry in the JSON."""
        return {
            "name": self.name,
            "id": self.id or None,
            "email": self.email or None,
            "answers": [answer.to_dict() for answer in self.answers],
            "unmarked": list(self.unmarked),
            "warnings": list(self.warnings),
        }

    def score(self) -> str:
        """The score in words, such as "3 of 5 correct, and 1 carried forward". It owns to any unmarked questions."""
        carried = sum(answer.carried_forward for answer in self.answers)
        right = sum(answer.verdict == CORRECT for answer in self.answers)
        score = f"{right} of {len(self.answers)} correct"
        if carried:
            score += f", and {carried} carried forward"
        if not self.unmarked:
            return score
        asked = len(self.answers) + len(self.unmarked)
        return f"{score}, but {len(self.unmarked)} of the {asked} questions went unmarked"

    def report(self) -> str:
        """The verdicts as `graphkin check` prints them."""
        names = [self.labels.get(index, answer.quantity) for index, answer in enumerate(self.answers)]
        width = max(map(len, names), default=0)
        named = zip(names, self.answers, strict=True)
        lines = [wrapped(answer.message, f"{name:<{width}}  {answer.verdict:<10}  ") for name, answer in named]
        lines += [wrapped(warning, "Warning: ") for warning in self.warnings]
        if self.unmarked:
            lines.append(wrapped(f"{', '.join(self.unmarked)}.", "Not marked: "))
        return "\n".join([*lines, f"{self.score()}."])

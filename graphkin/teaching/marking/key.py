"""The key to one problem: an entry for each name, worked out once however many students there are."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from graphkin.board.marks import Claim
from graphkin.board.steps import Step
from graphkin.errors import ProblemError
from graphkin.geometry.plane import unit
from graphkin.graphics.options import Options
from graphkin.teaching.marking.answers import Answer, Form
from graphkin.teaching.marking.entries import Allowance, Entry, Mistake
from graphkin.teaching.marking.vocabulary import Vocabulary

if TYPE_CHECKING:
    from graphkin.documents.worked import WorkedProblem

MOST_PERCENT = 99
"""A stated tolerance is cut down to this, since at 100 % an answer of zero would pass."""
LEAST_ANGLE = 10.0
"""In degrees. Under a stated tolerance a smaller angle counts as this large, so that one near zero can be met."""


class Judged(NamedTuple):
    """An answer as it was read, with its entry, and its error as a share of the allowance."""

    entry: Entry
    answer: Answer
    error: float

    @property
    def is_correct(self) -> bool:
        """Whether the answer is within its allowance, which is an error of 1."""
        return self.error <= 1


class Backdrop(NamedTuple):
    """What a feedback sheet shows beside its verdicts: the problem's givens, and figures made with the `options`."""

    worked: WorkedProblem
    options: Options
    has_crosses: bool
    """Whether any of the student's answers is drawn on the figures."""


class Key:
    """A chapter's answers to one problem. The marking asks this for whatever it needs, and knows no mechanism.

    As it stands it holds a list of entries. A chapter with too many quantities to list overrides `entry`, `questions`
    and `mistakes`, and fills each entry when it is asked for.

    >>> from graphkin.documents.worked import WorkedProblem
    >>> from graphkin.teaching.marking.terms import NEWTONS, Nature, Term
    >>> effort = Term("P", "$P$", Nature.SIZE, NEWTONS)
    >>> upside_down = Mistake("ratio-inverted", "the arms are exchanged")
    >>> entries = [Entry(effort, 300.0, Allowance(6, 6), mistakes={upside_down: 1200.0})]
    >>> key = Key(Vocabulary({}, [effort]), entries, lambda options: WorkedProblem(title="A lever"))
    >>> key.entry("P").value, [mistake.cause for mistake in key.mistakes]
    (300.0, ['ratio-inverted'])
    """

    def __init__(
        self,
        vocabulary: Vocabulary,
        entries: Iterable[Entry],
        worked: Callable[[Options], WorkedProblem],
        tolerance: float | None = None,
    ) -> None:
        """`worked` makes the solution, for the feedback sheet. A `tolerance`, in per cent, replaces the allowances."""
        check_tolerance(tolerance)
        self.vocabulary = vocabulary
        self._entries = {entry.term: _within(entry, tolerance) if tolerance else entry for entry in entries}
        self._worked = worked

    def entry(self, name: str, order: int | None = None) -> Entry:
        """The entry for a quantity's name, however it is spelt. A name that is unknown, or a given's, is refused.

        `order` is 0, 1 or 2 if the answer's unit is that of an angle, a velocity or an acceleration. It may tell two
        readings of a name apart.
        """
        term = self.vocabulary.term(name, order)
        if term not in self._entries:
            raise ProblemError(f"{term.name} is given, so there is nothing to mark.")
        return self._entries[term]

    def questions(self) -> list[Entry]:
        """The entries of what the problem asks or, if it does not say, of what is usually asked."""
        return [self.entry(term.name) for term in self.vocabulary.asked] or list(self._entries.values())

    @cached_property
    def mistakes(self) -> Sequence[Mistake]:
        """Every known mistake that can be made on this problem."""
        return list(dict.fromkeys(mistake for entry in self._entries.values() for mistake in entry.mistakes))

    @cached_property
    def steps(self) -> Sequence[Step]:
        """The steps of the worked solution. The `step` of an entry or a mistake counts these, from 1."""
        return self._worked(Options()).steps

    def own_mistakes(self, answers: Sequence[Judged]) -> Iterable[tuple[Mistake, int]]:
        """Mistakes that are made up from a student's own wrong numbers, each with the place of the answer it is from.

        With them, later answers that follow rightly from a wrong one are carried forward. There is none here; a chapter
        may override this.
        """
        return ()

    def cause_in_words(self, cause: str) -> str:
        """The few words in which a class's report names the code of a cause."""
        return cause.replace("-", " ")

    def is_kept_as_written(self, name: str) -> bool:
        """Whether a student's own name for a quantity says more than its standard one, so that the report uses it.

        Here none does; a chapter may override this.
        """
        return False

    def in_markup(self, sentence: str) -> str:
        """One of the marking's own sentences as markup. Here it is unchanged; a chapter may set names as symbols."""
        return sentence

    def backdrop(self, options: Options, answers: Sequence[Judged], hints: bool) -> Backdrop:
        """The figures of a feedback sheet, with the student's vectors drawn over the true ones.

        With `hints` each has only its scale and its start, since the whole of it would give the answers away.
        """
        from graphkin.teaching.start import StartOnly

        worked = self._worked(options)
        if hints:
            return Backdrop(replace(worked, figures=tuple(map(StartOnly, worked.figures))), options, has_crosses=False)
        has_crosses = False
        for judged in answers:
            entry = judged.entry
            if entry.tail is None or entry.step is None or judged.answer.form not in (Form.VECTOR, Form.SIZE):
                continue
            name = worked.steps[entry.step - 1].figure
            for figure in worked.figures:
                if figure.name == name:
                    claim = vector_claim(judged, entry.tail, entry.term.symbol)
                    figure.steps.append(Step(name, "", (claim,)))
                    has_crosses = True
        return Backdrop(worked, options, has_crosses)


def vector_claim(judged: Judged, tail: complex, symbol: str) -> Claim:
    """A student's vector as a mark that starts at `tail`, as the true one does.

    A size alone is drawn in the true direction. The mark also has the true tip, and the allowance round it.
    """
    entry, answer, _ = judged
    true = entry.value
    assert isinstance(true, complex)
    is_a_size = answer.form is Form.SIZE
    vector = answer.value.real * unit(true) if is_a_size else answer.value
    return Claim(tail, tail + vector, f"your {symbol}", judged.is_correct, tail + true, entry.margin(is_a_size))


def check_tolerance(tolerance: float | None) -> None:
    """Refuse a tolerance that is no percentage."""
    if tolerance is not None and not 0 < tolerance <= 100:
        raise ProblemError("the tolerance is a percentage above 0, up to 100.")


def _within(entry: Entry, percent: float) -> Entry:
    """An entry whose allowance is so many per cent of its value, up to `MOST_PERCENT`.

    An angle counts as at least `LEAST_ANGLE`. Any other entry keeps its own allowance if its value is zero, or is no
    number or vector.
    """
    if not isinstance(entry.value, float | complex):
        return entry
    size = abs(entry.value)
    if entry.term.is_angle:
        size = max(abs(math.remainder(entry.value.real, 360)), LEAST_ANGLE)  # So 350° counts as 10°.
    allowance = size * min(percent, MOST_PERCENT) / 100
    return replace(entry, allowance=Allowance(allowance, allowance)) if size else entry

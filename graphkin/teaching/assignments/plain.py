"""The assignment of a problem whose givens are plain numbers. It needs nothing of a chapter but its key and figures."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Protocol

from graphkin.board.figure import Figure
from graphkin.documents.worked import WorkedProblem
from graphkin.errors import ProblemError
from graphkin.graphics.options import Options
from graphkin.graphics.paper import NAMED
from graphkin.quantities.shown_units import in_ascii
from graphkin.teaching.assignments.blanks import Blank, Blanks
from graphkin.teaching.assignments.question import QuestionSheet, for_a_question
from graphkin.teaching.assignments.ranges import Range, ends_of, round_values
from graphkin.teaching.assignments.variants import FixedGiven, Variants, Wishes, asked_but_given, too_fine_to_draw
from graphkin.teaching.marking.answers import read_answer
from graphkin.teaching.marking.key import Key
from graphkin.teaching.marking.stating import value_in_words
from graphkin.teaching.marking.terms import Term
from graphkin.teaching.marking.vocabulary import Vocabulary
from graphkin.text.words import listed

USUAL_SPREAD = 0.3
"""With no ranges stated, a given varies by this share of its value either way."""
USUAL_SWING = 30.0
"""In degrees: with no ranges stated, an angle varies by so much either way."""


class Solved(Protocol):
    """What a plain assignment asks of a solved problem. A `SolvedProblem` has all of it."""

    def key(self, tolerance: float | None = None, scales: Mapping[str, float] | None = None) -> Key:
        """The answers, each with the error that is allowed in a drawing whose figures have these `scales`."""

    def worked(self, options: Options) -> WorkedProblem:
        """The solution as the documents show it: its givens, steps, figures and results."""

    def warnings(self) -> tuple[str, ...]:
        """Whatever the user should be warned of in this solution."""

    def as_issued(self, figure: Figure) -> Figure:
        """A figure of the solution with only what the student starts from."""


class Stated(Protocol):
    """What a plain assignment asks of a problem before it is solved. A `StatedProblem` has all of it."""

    def vocabulary(self) -> Vocabulary:
        """The names of the problem's quantities, and the values of those that are given."""

    def varied(self, changes: Mapping[str, object]) -> Stated:
        """The same problem with other values for some givens, each written as a user would write it."""

    def asking(self, lists: Sequence[str]) -> Stated:
        """The same problem, asking for the quantities that are named."""

    def solve(self, assembly: int | None = None) -> Solved:
        """Solve the problem. `assembly` picks one solution by its number, where there are several."""


class PlainVariants(Variants):
    """The variants of a problem in which any given that is one number may be varied.

    A variant is sound if it solves without a warning, and if every answer has a value that a drawing can fix.
    """

    def __init__(self, problem: Stated, wishes: Wishes) -> None:
        """Settle the ranges and the questions: those that the lecturer wishes, or else the usual ones."""
        self.wishes = wishes
        self.vocabulary = problem.vocabulary()
        self.numbers = {term: value.real for term, value in self.vocabulary.givens.items() if not term.is_vector}
        self.ranges = [self._range(name, raw) for name, raw in wishes.ranges.items()] or self._usual_ranges()
        self.key = problem.solve(wishes.assembly).key()
        named = [self.vocabulary.term(name) for name in wishes.ask]
        self.asked = list(dict.fromkeys(named)) or [entry.term for entry in self.key.questions()]
        for term in self.asked:
            if self.vocabulary.is_given(term):
                raise asked_but_given(term.name)
        self.problem = problem.asking([term.name for term in self.asked])

    def _range(self, name: str, raw: object) -> Range:
        """Read the range of the given called `name` from what the lecturer wrote, such as "40..60 mm"."""
        ends = ends_of(name, raw)
        term = self.vocabulary.term(name)
        if term not in self.numbers:
            choices = listed((given.name for given in self.numbers), "or")
            raise ProblemError(f"{name} cannot be varied. Vary {choices}.")
        return _range_between(term, [read_answer(term, end).value.real for end in ends])

    def _usual_ranges(self) -> list[Range]:
        """Make a range round the stated value of each given that is one number, for when the lecturer states none."""
        ranges = []
        for term, value in self.numbers.items():
            spread = USUAL_SWING if term.is_angle else USUAL_SPREAD * abs(value)
            ranges.append(_range_between(term, [value - spread, value + spread]))
        return ranges

    def unit_asked(self, term: Term) -> str:
        """The unit of an answer for the whole class, which is the one that the file's own problem shows it in."""
        return self.key.entry(term.name).shown_unit.symbol

    def givens(self) -> list[FixedGiven]:
        """Every given of the file's own problem, for the class's table, in the unit that a bare number is taken in."""
        givens = []
        for term, value in self.vocabulary.givens.items():
            unit = term.unit.bare
            givens.append(FixedGiven.of(term.name, in_ascii(unit.symbol), value / unit.size, term.is_vector))
        return givens

    def sheet(self, values: Sequence[float], addressee: str, is_fussy: bool) -> QuestionSheet:
        """Solve the problem with one value from each range, and make its question sheet for the student `addressee`.

        It is a `ProblemError` if the solution has a warning, or if a drawing at the sheet's scales could not fix an
        answer. No plain variant has a mere drawback, so `is_fussy` makes no difference.
        """
        solved = self.problem.varied(self.changes(values)).solve(self.wishes.assembly)
        if warnings := solved.warnings():
            raise ProblemError(f"it has the warning: {warnings[0]}")
        blanks = [Blank(term.symbol, self.unit_asked(term), term.meaning) for term in self.asked]
        sheet = PlainSheet(solved, addressee, blanks, for_a_question(self.wishes.options))
        key = solved.key(None, sheet.scales)
        for term in self.asked:
            entry = key.entry(term.name)
            if entry.value is None or entry.allowance.unfixed:
                raise too_fine_to_draw(term.name)
            class_unit = self.key.entry(term.name).shown_unit
            sheet.in_words.append(value_in_words(entry, entry.value, class_unit))
        return sheet


def _range_between(term: Term, ends: Sequence[float]) -> Range:
    """Make the range of a given from its two `ends`, which may be followed by a step.

    They are in the unit of the term's values. The range is round in the unit that a bare number is taken in.
    """
    unit = term.unit.bare
    return Range((term.name,), in_ascii(unit.symbol), round_values(term.name, *(end / unit.size for end in ends)))


class PlainSheet(QuestionSheet):
    """A question sheet with room for each figure of the solution's own sheet."""

    def __init__(self, solved: Solved, addressee: str, blanks: Sequence[Blank], options: Options) -> None:
        """Put the solution's first figure on the first page with the blanks, and the others wherever there is room."""
        self.solved = solved
        self.worked = solved.worked(options)
        self.in_words: list[str] = []
        """What goes in each blank of the solution."""
        paper = NAMED.get(options.paper or "", self.worked.papers[0])
        stated = replace(self.worked, notes=())  # A note may give an answer away.
        figures = self.worked.figures
        super().__init__(addressee, stated, Blanks(blanks, paper, options), figures[:1], figures[1:])

    def answers(self) -> Sequence[str]:
        """What the solution has in each blank. `PlainVariants.sheet` fills these in, once the scales are known."""
        return self.in_words

    def working(self) -> WorkedProblem:
        """The chapter's own worked problem, whose results and steps follow the solution's figures."""
        return self.worked

    def as_issued(self, figure: Figure) -> Figure:
        """A figure of the solution with only what the student starts from, which the chapter decides."""
        return self.solved.as_issued(figure)

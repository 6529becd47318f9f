"""A start for a chapter whose problems have a fixed list of givens and unknowns. It need only solve and draw them."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Self

from graphkin.chapters.solved import SolvedProblem
from graphkin.chapters.stated import StatedProblem
from graphkin.documents.options import names_in
from graphkin.documents.values import Method
from graphkin.documents.worked import Answer, Row, WorkedProblem
from graphkin.errors import DisagreementError, ProblemError
from graphkin.files.entries import table
from graphkin.files.problems import COMMON_ENTRIES, title_in
from graphkin.quantities.numerals import shown
from graphkin.quantities.shown_units import ShownUnit, after_a_number
from graphkin.quantities.units import length_unit
from graphkin.teaching.marking.answers import Form, read_answer
from graphkin.teaching.marking.entries import Entry
from graphkin.teaching.marking.key import Key
from graphkin.teaching.marking.stating import written_out
from graphkin.teaching.marking.terms import Term
from graphkin.teaching.marking.vocabulary import Vocabulary
from graphkin.text.numbers import dimension
from graphkin.text.words import listed

if TYPE_CHECKING:
    from graphkin.board.figure import Figure
    from graphkin.board.steps import Step
    from graphkin.graphics.options import Options

ALLOWED = 1e-6
"""The most by which the two methods may differ, as a share of the largest value of its kind. Rounding is far less."""
MOST_FIGURES = 9
"""No closer agreement is claimed, since the last figures differ from one machine to another."""


class SimpleProblem(StatedProblem):
    """A problem whose file has one table of its own, with a number for each given.

    A chapter names that table, lists its `givens` and `unknowns`, and writes `solution`. The class is then its reader.

    >>> from graphkin.teaching.marking.terms import NEWTONS, Nature
    >>> class Lever(SimpleProblem):
    ...     table = "lever"
    ...     givens = (Term("W", "$W$", Nature.SIZE, NEWTONS),)
    ...     unknowns = (Term("P", "$P$", Nature.SIZE, NEWTONS),)
    ...     def solution(self): ...
    >>> Lever({"lever": {"W": 600}}).changed({"W": "2 kN"}).given
    {'W': 2000.0}
    """

    table: ClassVar[str]
    givens: ClassVar[tuple[Term, ...]]
    unknowns: ClassVar[tuple[Term, ...]]

    def __init__(self, tables: Mapping[str, object], folder: Path = Path()) -> None:
        self.tables = table(tables, "the file", (*COMMON_ENTRIES, self.table))
        self.title = title_in(self.tables)
        self.units = length_unit(self.tables.get("units", "mm"))
        self.terms = {term.name: self._in_its_units(term) for term in (*self.givens, *self.unknowns)}
        """The givens and the unknowns by name, in this file's unit of length."""
        self.written = table(self.tables[self.table], f"[{self.table}]")
        self.given = self._read_givens()
        """By name, each given's value in the unit of its term."""
        self.find = self._read_find()

    @abstractmethod
    def solution(self) -> SimpleSolution:
        """The problem solved by both methods; or a `ProblemError` that says why these givens have no solution."""

    def solve(self, assembly: int | None = None) -> SimpleSolution:
        """The problem's one solution. It is an error to ask for any other `assembly`."""
        if assembly not in (None, 1):
            raise ProblemError(f"there is no assembly {shown(assembly)}, as this problem has only one solution.")
        return self.solution()

    def changed(self, changes: Mapping[str, object]) -> Self:
        """The problem read again, with these entries of its table changed, or removed if they are `None`."""
        written = {name: raw for name, raw in {**self.written, **changes}.items() if raw is not None}
        return type(self)({**self.tables, self.table: written})

    def asking(self, lists: Sequence[str]) -> Self:
        """The problem read again, with these names as its `find`."""
        return type(self)({**self.tables, "find": ",".join(lists)})

    def vocabulary(self) -> Vocabulary:
        givens = {self.terms[name]: value for name, value in self.given.items()}
        return Vocabulary(givens, self.terms.values(), self.find, self.units)

    def _in_its_units(self, term: Term) -> Term:
        """A term whose lengths are in this file's unit."""
        return replace(term, unit=term.unit._replace(lengths=self.units))

    def _read_givens(self) -> dict[str, float]:
        """The value of each given, which is written as an answer would be. All must be there, and nothing else."""
        names = [term.name for term in self.givens]
        for name in self.written:
            if name not in names:
                raise ProblemError(f"{name[:60]} is not one of the givens, which are {listed(names)}.")
        given = {}
        for name in names:
            if name not in self.written:
                raise ProblemError(f"[{self.table}] lacks {name}.")
            number = read_answer(self.terms[name], self.written[name])
            if number.form not in (Form.SIGNED, Form.BARE, Form.SIZE):
                raise ProblemError(f"{name}: {shown(self.written[name])} is not one number.")
            given[name] = number.value.real
        return given

    def _read_find(self) -> list[Term]:
        """The unknowns that the file asks for, in its order; none if it does not say."""
        names = list(dict.fromkeys(map(str, names_in(self.tables.get("find", []), "find"))))
        unknowns = [term.name for term in self.unknowns]
        for name in names:
            if name not in unknowns:
                raise ProblemError(f"find: {name[:60]} is not one of the unknowns, which are {listed(unknowns)}.")
        return [self.terms[name] for name in names]


class SimpleSolution(SolvedProblem):
    """The solution of a `SimpleProblem`. A chapter gives each unknown twice, its steps, its figures and its entries.

    The two methods are compared here, and the givens, the answers and the table of results are written out.
    """

    def __init__(
        self,
        problem: SimpleProblem,
        steps: Sequence[Step],
        drawn: Mapping[str, complex],
        formula: Mapping[str, complex],
    ) -> None:
        """By name, `drawn` has each unknown as it was measured off the `steps`, and `formula` as it was computed."""
        self.problem = problem
        self.chapter = problem.chapter
        self.units = problem.units
        self.drawn = drawn
        self.formula = formula
        self._steps = tuple(steps)
        self.agreement = max(self._difference(problem.terms[name]) for name in drawn)

    @abstractmethod
    def figures(self, options: Options) -> Sequence[Figure]:
        """The figures of its sheet, newly made, in the order in which they are read."""

    @abstractmethod
    def entries(self) -> Iterable[Entry]:
        """For each unknown, what it is marked by."""

    def steps(self) -> Sequence[Step]:
        return self._steps

    def values(self, method: Method) -> dict[str, Any]:
        """The givens, and the unknowns as one method found them. A vector is `[x, y]`."""
        found = self.drawn if method is Method.CONSTRUCTION else self.formula
        values = {**self.problem.given, **found}
        return {name: [one.real, one.imag] if isinstance(one, complex) else one for name, one in values.items()}

    def key(self, tolerance: float | None = None, scales: Mapping[str, float] | None = None) -> Key:
        """The key, from the chapter's `entries`, with their lengths in this file's unit."""
        entries = [replace(entry, term=self.problem.terms[entry.term.name]) for entry in self.entries()]
        return Key(self.problem.vocabulary(), entries, self.worked, tolerance)

    def worked(self, options: Options) -> WorkedProblem:
        """The solution as plain data: the givens in words, the steps and figures, and both methods' values."""
        problem = self.problem
        answers = [
            Answer(term.name, term.symbol, self._in_words(term, self.drawn, term.unit.bare)) for term in problem.find
        ]
        difference = max(self.agreement or 0.0, 10.0**-MOST_FIGURES)
        return WorkedProblem(
            title=problem.title,
            givens=self._given_clauses(),
            steps=self._steps,
            figures=tuple(self.figures(options)),
            headings=self.chapter.figures,
            answers=tuple(answers),
            results=tuple(self._row(problem.terms[name]) for name in self.drawn),
            agreement=f"Construction and formula agree to {int(-math.log10(difference))} figures.",
            links=tuple(sorted({link for step in self._steps for link in step.links})),
        )

    def _difference(self, term: Term) -> float:
        """How far apart the two methods are on one unknown, as a share of the largest of its kind. Too far is a bug."""
        apart = self.drawn[term.name] - self.formula[term.name]
        difference = abs(math.remainder(apart.real, 360) if term.is_angle else apart) / self._largest(term)
        if not difference <= ALLOWED:
            raise DisagreementError(
                f"the construction and the formulas disagree on {term.name} by {difference:.1e} of its scale."
                " This is a bug in graphkin: please report it, with the problem file."
            )
        return difference

    def _largest(self, term: Term) -> float:
        """The size beside which a term's rounding is judged: a half turn, or the largest value in the same unit."""
        if term.is_angle:
            return 180.0
        values = {**self.problem.given, **self.formula}
        return max(abs(value) for name, value in values.items() if self.problem.terms[name].unit == term.unit) or 1.0

    def _given_clauses(self) -> tuple[str, ...]:
        """The data as a sentence, in a clause for each given."""
        clauses = []
        for name, value in self.problem.given.items():
            term = self.problem.terms[name]
            unit = term.unit.bare
            clauses.append(f"{term.symbol} = {dimension(value / unit.size)}{after_a_number(unit.symbol)}")
        return ("Given:", *(f"{clause};" for clause in clauses[:-1]), f"{clauses[-1]}.")

    def _row(self, term: Term) -> Row:
        """One unknown in the table of results, where its unit stands apart from its two values."""
        unit = term.unit.bare
        drawn = self._in_words(term, self.drawn, unit._replace(symbol=""))
        formula = self._in_words(term, self.formula, unit._replace(symbol=""))
        return Row(term.name, term.symbol, unit.symbol, drawn, formula)

    def _in_words(self, term: Term, values: Mapping[str, complex], unit: ShownUnit) -> str:
        """One method's value of an unknown in a unit, with its sense or its direction, as the marking would tell it."""
        return written_out(term, values[term.name], unit, noise=ALLOWED * self._largest(term))

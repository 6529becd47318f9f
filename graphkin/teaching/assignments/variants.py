"""The versions of one problem that can be handed out: what a chapter must say so that its problems can be dealt."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.graphics.options import Options
from graphkin.teaching.assignments.question import QuestionSheet
from graphkin.teaching.assignments.ranges import Range
from graphkin.teaching.marking.entries import LOOSE
from graphkin.teaching.marking.terms import Term


class Wishes(NamedTuple):
    """What the lecturer has said of an assignment, in the file's `[assign]` table and on the command line."""

    ranges: Mapping[str, object]
    """By name, as they are written. With none, the chapter chooses."""
    ask: Sequence[str]
    """The names of what is to be found. With none, it is what the problem asks, or else what is usual."""
    assembly: int | None
    options: Options


class FixedGiven(NamedTuple):
    """A given as the class's table has it, where it is the same for every student."""

    name: str
    unit: str
    cell: object

    @classmethod
    def of(cls, name: str, unit: str, value: complex, is_vector: bool) -> FixedGiven:
        """Make the cell of a given from its `value` in that `unit`.

        A vector is written as `[x, y]`. A number is cut to twelve figures, to lose the noise of its last digits.
        """
        return cls(name, unit, f"[{value.real!r}, {value.imag!r}]" if is_vector else float(f"{value.real:.12g}"))


class Drawback(ProblemError):
    """Some numbers make a problem that could be set, but others are to be preferred."""


class Variants(ABC):
    """The versions of one problem that can be handed out. This is a chapter's side of an assignment.

    It has the `ranges` of the numbers that vary, and the quantities that are `asked`. The dealing picks a value from
    each range, and asks for their `sheet`, which is refused if they make a poor problem.

    `PlainVariants` serves any problem whose givens are plain numbers. A chapter writes its own if its variants must
    keep more than their answers sound, or if its question sheet needs figures that its solution does not have.

    >>> from graphkin.chapters.contents import read_problem
    >>> from graphkin.files.starters import starter
    >>> problem = read_problem(starter("four-bar"))
    >>> variants = problem.variants(Wishes({"theta2": "50..70..10"}, ["omega4"], None, Options()))
    >>> variants.changes([70.0])
    {'theta2': '70.0 deg'}
    >>> [(term.name, variants.unit_asked(term)) for term in variants.asked]
    [('omega4', 'rad/s')]
    """

    ranges: Sequence[Range]
    asked: Sequence[Term]
    warnings: Sequence[str] = ()
    """What the lecturer should know of the choices that were made for them."""

    @abstractmethod
    def sheet(self, values: Sequence[float], addressee: str, is_fussy: bool) -> QuestionSheet:
        """The question sheet for one value from each range, headed with the student's name.

        It raises a `ProblemError`, which says why in a clause, if these numbers are not fit to be set. If `is_fussy`,
        as on the first tries for a student, it may also raise a `Drawback`, for numbers that would do but are not the
        best.
        """

    @abstractmethod
    def unit_asked(self, term: Term) -> str:
        """The unit that is printed after a blank. It is the same for the whole class, as a column has one unit."""

    @abstractmethod
    def givens(self) -> list[FixedGiven]:
        """Every given with the value that the problem states, for those columns of the table that do not vary."""

    def changes(self, values: Sequence[float]) -> dict[str, object]:
        """Write one value from each range as changes to the problem: a number and a unit by name, as with `--set`."""
        changes: dict[str, object] = {}
        for varied, value in zip(self.ranges, values, strict=True):
            for name in varied.names:
                changes[name] = f"{value!r} {varied.unit}"
        return changes


def asked_but_given(name: str) -> ProblemError:
    """The refusal of a question whose answer is among the data."""
    return ProblemError(f"{name} is given, so it cannot be asked for.")


def too_fine_to_draw(name: str) -> ProblemError:
    """The refusal of some numbers with which a careful drawing could not fix an answer well enough to mark."""
    return ProblemError(
        f"{name} cannot be drawn to within {100 * LOOSE:g} % on the sheet,"
        " which leaving it out of --ask or larger paper may mend"
    )

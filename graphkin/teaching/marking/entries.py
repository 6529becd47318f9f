"""The entries of a key: for each quantity, its value, its allowance, its step and its likely mistakes."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from graphkin.geometry.plane import Flags, Numbers, Reals, cross, dot, magnitude, unit
from graphkin.quantities.shown_units import ShownUnit
from graphkin.teaching.marking.answers import Answer, Form
from graphkin.teaching.marking.terms import Term

LOOSE = 0.2
"""An allowance of more than this share of its value is too wide to mark by."""
CALCULATED = 0.01
"""The share of its value that a calculated answer is allowed: enough for working to three figures."""
LEAST_ALLOWANCE = 1e-12
"""In the quantity's unit. It stands in for an allowance of zero, where an error is divided by it."""
LEAST_GROWTH = 1e-4
"""A mistake that gives zero keeps this share of the allowance, as it still needs room for its rounding."""
MOST_ASIDE = 0.72
"""The sine of a little over 45°. A vector that is further than that from a line is along neither of its two ways."""


class FarPoint(NamedTuple):
    """A point or, if it is at infinity, the unit vector towards it."""

    at: complex
    infinite: bool = False


Value = float | complex | FarPoint | None
"""A quantity's value, in the unit of its term. A vector is x + iy. It is `None` if there is no such value."""


class Allowance(NamedTuple):
    """How far an answer may be out, in the unit of its term."""

    whole: float
    """For the value itself. For a vector, it is the radius of a circle round its tip."""
    size: float
    """For a vector's size, where that is all that is given."""
    unfixed: bool = False
    """Whether it is too wide to mark by."""
    calculated: bool = False
    """Whether the answer is found by arithmetic. A vector's size must then pass, as well as its tip."""
    under: float = math.inf
    """How far an answer may fall short, towards zero."""


@dataclass(eq=False)
class Mistake:
    """Something that students do wrong. Each entry that it spoils says what value it leads to.

    >>> Mistake("sizes-added", "the forces are added as if they were in line", step=2).is_in_the_working
    True
    """

    cause: str | None
    """Its code in the JSON. It is `None` for a slip that has no name, from which later answers follow rightly."""
    story: str
    """What the student is told, as a clause that follows "Likely cause:"."""
    step: int | None = None
    """The step at which it is made, so that it spoils all that follows. With none, it is made in the answer itself."""
    prior: float = 0.3
    """How often it is made, against an error of no known kind."""
    penalty_per_right: float = 4.0
    """The log-odds that it loses for each right answer that it would have spoilt."""
    is_in_the_motion: bool = False
    """Whether it is made in finding the motion, so that it is unlikely to show in the forces alone."""

    @property
    def is_in_the_working(self) -> bool:
        """Whether it is made at a step, and so spoils what follows, and not in writing down one answer."""
        return self.step is not None


@dataclass(eq=False)
class Entry:
    """All that is needed to mark one quantity, as plain data; and how far an answer is from it.

    A chapter for which some of the data are slow to find makes those lazy, in a class of its own.

    >>> from graphkin.teaching.marking.terms import NEWTONS, Nature
    >>> entry = Entry(Term("R", "$R$", Nature.VECTOR, NEWTONS), 30 + 40j, Allowance(whole=2, size=1))
    >>> entry.error(Answer(Form.VECTOR, 30 + 41j)), entry.error(Answer(Form.SIZE, 53))
    (0.5, 3.0)
    """

    term: Term
    value: Value
    allowance: Allowance
    step: int | None = None
    """The number of the step in which it is found."""
    mistakes: Mapping[Mistake, Value] = field(default_factory=dict)
    """Its likely mistakes, each with the value that it leads to."""
    tail: complex | None = None
    """Where a vector starts in the figure of its step. With this, the feedback sheet draws the student's beside it."""
    along: complex = 1 + 0j
    """For a signed number that may be given as a vector, the unit vector of its positive way."""
    shown: ShownUnit | None = None
    """The unit in which the solution writes it, if that is not the one that a bare number has."""

    @property
    def shown_unit(self) -> ShownUnit:
        """The unit in which the solution writes this quantity."""
        return self.shown or self.term.unit.bare

    @property
    def unit_to_ask_in(self) -> ShownUnit:
        """The unit to show beside a blank that takes a bare number. A force's is the solution's: it may be pounds."""
        return self.shown_unit if self.term.unit.is_of_forces else self.term.unit.bare

    def error(self, answer: Answer) -> float:
        """How far an answer is from the truth, as a share of its allowance. Up to 1, it is correct.

        Where a second limit holds, the worse share is given: a calculated vector must pass by its size too, and an
        answer may have less room to fall short than to go over.
        """
        if self.value is None:
            return 0.0 if answer.form is Form.NONE else math.inf
        allowed = self.allowance
        allowance = allowed.size if answer.form is Form.SIZE else allowed.whole
        error = self.distance(answer) / max(allowance, LEAST_ALLOWANCE)
        if answer.form is Form.VECTOR and allowed.calculated:
            return max(error, self.error(Answer(Form.SIZE, abs(answer.value))))
        if allowed.under < allowance and math.isfinite(error):
            return max(error, self._shortfall(answer) / allowed.under)
        return error

    def distance(self, answer: Answer) -> float:
        """How far an answer is from the truth, in the unit of the allowance. The quantity must have a value."""
        assert self.value is not None
        if answer.form is Form.NONE:
            return math.inf
        if isinstance(self.value, FarPoint):
            return float(self.apart(answer, self.value.at, self.value.infinite))
        return float(self.apart(answer, self.value, False))

    def apart(self, answer: Answer, values: Numbers, infinite: bool | Flags) -> Reals:
        """How far an answer is from one value, or from each of many; for angles, the shorter way round.

        An answer that is only a size is compared with their sizes. `infinite` says which of the values are directions
        to infinity. It is not used here, but by the entry for a point that may be at infinity, which overrides this.
        """
        if self.term.is_angle:
            return magnitude((answer.value.real - values.real + 180) % 360 - 180)
        if answer.form is Form.SIZE:
            return magnitude(abs(answer.value) - magnitude(values))
        return magnitude(self._signed(answer) - values)

    def margin(self, size_only: bool = False) -> float:
        """The allowance as a student is told it: on its narrower side, in the unit of the term.

        That is the lesser of how far an answer may go over and fall short. With `size_only`, it is for a vector's
        magnitude.
        """
        allowed = self.allowance
        return min(allowed.size if size_only else allowed.whole, allowed.under)

    def allowance_after(self, mistake: Mistake, value: Value) -> Allowance:
        """How far an answer may be from the `value` that a mistake leads to, and still be put down to it.

        The errors of a drawing grow with what is drawn, so this is the true value's allowance, in proportion. It is not
        scaled for a place or an angle, or for a true value that is within its allowance of zero.
        """
        allowed = self.allowance
        if not (self.term.has_size and isinstance(value, float | complex) and isinstance(self.value, float | complex)):
            return allowed
        growth = max(abs(value) / abs(self.value), LEAST_GROWTH) if abs(self.value) > allowed.whole else 1.0
        return Allowance(allowed.whole * growth, allowed.size * growth)

    def in_plain_terms(self, raw: object) -> object:
        """An answer as it was written, unchanged. A chapter may override this, to put words of its own into numbers."""
        return raw

    def _shortfall(self, answer: Answer) -> float:
        """By how much an answer falls short of the truth, measured along the truth."""
        true = self.value
        assert isinstance(true, float | complex)
        if answer.form is Form.SIZE:
            return abs(true) - abs(answer.value)
        return abs(true) - dot(self._signed(answer), unit(true))

    def _signed(self, answer: Answer) -> complex:
        """An answer's value. A vector given for a signed number is taken as its size, signed by the way it points.

        If it is not roughly along the quantity's line, it is infinitely far out.
        """
        if answer.form is not Form.HEADING:
            return answer.value
        size = abs(answer.value)
        is_along = abs(cross(self.along, answer.value)) <= MOST_ASIDE * size
        return math.copysign(size, dot(self.along, answer.value)) if is_along else math.inf

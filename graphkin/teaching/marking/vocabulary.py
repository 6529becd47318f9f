"""The names by which a problem's quantities go in answers, in the headings of tables and in questions."""

from __future__ import annotations

import re
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from graphkin.errors import NoQuantityError, ProblemError, suggestion
from graphkin.teaching.marking.terms import Dimension, Term
from graphkin.text.words import listed

COMPONENT = r"\b(?:[ck]omponent|composante|составляющ|składow)|分量|成分|\balong\b"
"""The words with which a question asks for only a part of a vector."""
SCALE_PREFIX = "scale_"
"""With a figure's name, it heads the column of the scales at which that figure was issued."""

Size = tuple[str, float]
"""What is measured, such as "angular 1" for an angular velocity, and how much of it."""


class Mention(NamedTuple):
    """Some words of a sentence that name a quantity. `name` reads back as the `term`; `start` and `end` are places."""

    name: str
    term: Term
    start: int
    end: int


class Vocabulary:
    """The quantities of one stated problem, by name. A class's table is read with this, before anything is solved.

    As it stands it knows a fixed list of terms, by their names alone. A chapter whose names follow a grammar overrides
    `term`; one whose quantities can be asked for in words overrides `mentions`, and the methods after it.

    >>> from graphkin.teaching.marking.terms import NEWTONS, Nature
    >>> load, effort = (Term(name, f"${name}$", Nature.SIZE, NEWTONS) for name in "WP")
    >>> lever = Vocabulary(givens={load: 600}, unknowns=[effort])
    >>> lever.is_given(lever.term("W")), [mention.name for mention in lever.mentions("Find P.", ())]
    (True, ['P'])
    """

    scaled: Mapping[str, str] = {}
    """The figures on whose scales the allowances depend, each with the unit of what is drawn in it."""

    def __init__(
        self,
        givens: Mapping[Term, complex],
        unknowns: Iterable[Term] = (),
        asked: Sequence[Term] = (),
        units: str = "mm",
    ) -> None:
        """`asked` is what the problem says to find, if it does. `units` is its unit of length."""
        self.givens = givens
        self.asked = asked
        self.units = units
        self._by_name = {term.name: term for term in (*givens, *unknowns)}

    def term(self, name: str, order: int | None = None) -> Term:
        """The quantity of a name, which must be spelt just as it is listed.

        It raises `NoQuantityError` if the name is like none, and so heads a column that is no question. A near miss is
        a `ProblemError` with a suggestion. `order` is 0, 1 or 2 if the name comes with the unit of an angle, a velocity
        or an acceleration. It is not used here, but a chapter may tell two readings apart by it.
        """
        name = name.strip()
        if name in self._by_name:
            return self._by_name[name]
        if hint := suggestion(name, self._by_name):
            raise ProblemError(f"{name[:60]} is not the name of a quantity.{hint}")
        raise NoQuantityError(f"{name[:60]} is not the name of a quantity. The names are {listed(self._by_name)}.")

    def is_given(self, term: Term) -> bool:
        """Whether the problem states a quantity, so that a column of it holds each student's own value."""
        return term in self.givens

    def dimension_named(self, name: str) -> Hashable:
        """Which of the problem's dimensions, such as a length that is no term, a name stands for; or else `None`.

        A plain vocabulary has no dimensions. A chapter that has some overrides this.
        """
        return None

    def heads_a_dimension(self, name: str, unit: str) -> bool:
        """Whether a column with this name and unit holds one of the problem's dimensions, and no answer."""
        return bool(self.dimension_named(name))

    def is_a_scale(self, name: str) -> bool:
        """Whether a column holds the scales at which a figure was issued."""
        return name.startswith(SCALE_PREFIX) and name.removeprefix(SCALE_PREFIX) in self.scaled

    def is_a_setting(self, name: str) -> bool:
        """Whether a column says how a student's problem was set, and is no given: by its assembly, or by a scale."""
        return name.lower() == "assembly" or self.is_a_scale(name.lower())

    def mentions(self, text: str, expected: Collection[Term]) -> list[Mention]:
        """Every quantity that a text names, in order. `expected` are those that the class is known to have been set.

        Here only whole words that are names are found. A chapter that overrides this may use `expected` to settle a
        doubt.
        """
        words = (word for word in re.finditer(r"\w+", text) if word[0] in self._by_name)
        return [Mention(word[0], self._by_name[word[0]], *word.span()) for word in words]

    def coordinate(self, mention: Mention, axis: str) -> Term:
        """The term for "the `x` or `y` part" of what is mentioned.

        Here no quantity has parts with names, so it is the quantity itself. A chapter in which some have overrides
        this.
        """
        return mention.term

    def speaks_of_a_kind(self, text: str) -> bool:
        """Whether some words name a kind of quantity, such as "angular velocity", without saying whose it is.

        A plain vocabulary knows no such words. A chapter that does overrides this.
        """
        return False

    def is_altered(self, term: Term, before: str, after: str) -> bool:
        """Whether the words before and after a quantity's name make it into another, as "the component of" does."""
        return bool(re.search(COMPONENT, f"{before} … {after}", re.I))

    def sizes(self) -> Iterator[Size]:
        """Every value that the problem states, and so that a question about it may state too.

        Each comes as what it measures and its magnitude, such as ("angular 1", 12.0) for an angular velocity. Here they
        are the givens that are lengths, angles, their rates, forces or couples.
        """
        for term, value in self.givens.items():
            measures = {
                Dimension.LENGTH: f"linear {term.unit.order}",
                Dimension.ANGLE: f"angular {term.unit.order}",
                Dimension.FORCE: "force",
                Dimension.COUPLE: "couple",
            }
            if term.unit.dimension in measures:
                yield measures[term.unit.dimension], abs(value)

    def other_conditions(self, text: str, has_an_angle: bool) -> list[str]:
        """The words of a question, other than values, that put it at another position or motion than the problem's.

        `has_an_angle` says whether the question states an angle. A plain vocabulary knows no such words.
        """
        return []

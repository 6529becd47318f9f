"""Dealing out a problem to each student."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Container, Mapping
from typing import NamedTuple, Protocol

from graphkin.errors import AssemblyError, ProblemError
from graphkin.files.entries import table
from graphkin.graphics.options import Options
from graphkin.quantities.units import shown
from graphkin.teaching.assignments.question import QuestionSheet
from graphkin.teaching.assignments.variants import Drawback, Variants, Wishes
from graphkin.teaching.marking.vocabulary import Vocabulary
from graphkin.teaching.person import Person

MOST_TRIES = 300
"""If so many sets of numbers fail for one student, the ranges are at fault."""
FUSSY_TRIES = 30
"""For so many tries, numbers are passed over if they have a drawback, such as a point that is off the paper."""


class Assignable(Protocol):
    """What the dealing asks of a chapter's problem. A `StatedProblem` has all of it."""

    @property
    def tables(self) -> Mapping[str, object]: ...

    def options(self, chosen: Mapping[str, object]) -> Options: ...

    def vocabulary(self) -> Vocabulary: ...

    def variants(self, wishes: Wishes) -> Variants: ...


class Recipe(NamedTuple):
    """All that makes an assignment. Another process can make the same one from it."""

    problem: Assignable
    assembly: int | None
    chosen: Mapping[str, object]
    """What is laid over the file's `[assign]` table: ranges by name, `ask` and `seed`."""
    drawing: Mapping[str, object]
    """What is laid over its `[draw]` table."""


class Dealt(NamedTuple):
    """One student's numbers, one for each range, and the sheet that they make."""

    values: tuple[float, ...]
    sheet: QuestionSheet


class Homework:
    """An assignment. It draws each student's numbers at random, until the chapter takes them as sound.

    >>> from graphkin.chapters.contents import read_problem
    >>> from graphkin.files.starters import starter
    >>> chosen = {"theta2": "50..70..10", "ask": "omega4"}
    >>> homework = Homework(Recipe(read_problem(starter("four-bar")), None, chosen, {}))
    >>> [one.values for one in homework.variants.ranges], [term.name for term in homework.variants.asked]
    ([(50.0, 60.0, 70.0)], ['omega4'])
    """

    def __init__(self, recipe: Recipe) -> None:
        problem = recipe.problem
        stated = {**table(problem.tables.get("assign", {}), "[assign]"), **recipe.chosen}
        self.recipe = recipe
        self.seed = shown(stated.pop("seed", 1))
        ask = _names_in(stated.pop("ask", None))
        self.variants = problem.variants(Wishes(stated, ask, recipe.assembly, problem.options(recipe.drawing)))
        if not self.variants.asked:
            raise ProblemError("this problem leaves nothing to ask for.")
        self.warnings = list(self.variants.warnings)

    def deal(self, person: Person, taken: Container[tuple[float, ...]] = ()) -> Dealt:
        """A student's numbers, which are none of those `taken`, and their sheet.

        They depend on the seed and the student's name alone, so a late joiner changes no one else's.
        """
        chance = random.Random(f"{self.seed} {person.name}")
        refused: dict[tuple[float, ...], ProblemError | AssemblyError] = {}
        reasons: Counter[str] = Counter()
        for count in range(MOST_TRIES):
            if count == FUSSY_TRIES:
                refused = {values: why for values, why in refused.items() if not isinstance(why, Drawback)}
            values = tuple(chance.choice(one.values) for one in self.variants.ranges)
            if values in taken:
                refused[values] = ProblemError("another student has the same numbers")
            if values not in refused:
                try:
                    sheet = self.variants.sheet(values, _addressed(person), is_fussy=count < FUSSY_TRIES)
                    sheet.lay_out()
                    return Dealt(values, sheet)
                except (ProblemError, AssemblyError) as error:
                    refused[values] = error
            reasons[str(refused[values]).rstrip(".")] += 1
        raise ProblemError(
            f"no problem was found for {person} in {MOST_TRIES} tries. Most often, {reasons.most_common(1)[0][0]}."
            " Change the ranges."
        )


def _names_in(ask: object) -> list[str]:
    """The names that `ask` lists, whether as a list or as one text; none if it is not stated."""
    if ask is None:
        return []
    names = ask.replace(",", " ").replace("time ratio", "time_ratio").split() if isinstance(ask, str) else ask
    if not (isinstance(names, list) and names):
        raise ProblemError('ask takes names, as in ["omega3", "v_B"].')
    return [str(name) for name in names]


def _addressed(person: Person) -> str:
    """A student's name, and their ID if they have one, cut to fit a sheet's title."""
    return f"{person.name[:80]} ({person.id[:24]})" if person.id and person.id != person.name else str(person)[:100]

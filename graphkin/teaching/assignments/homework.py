"""Dealing out a problem to each student."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Container, Mapping
from typing import NamedTuple, Protocol

from graphkin.errors import AssemblyError, ProblemError
from graphkin.files.entries import table
from graphkin.graphics.options import Options
from graphkin.quantities.numerals import shown
from graphkin.teaching.assignments.question import QuestionSheet
from graphkin.teaching.assignments.variants import Drawback, Variants, Wishes
from graphkin.teaching.marking.vocabulary import Vocabulary
from graphkin.teaching.person import Person

MOST_TRIES = 300
"""If so many sets of numbers fail for one student, the ranges are at fault."""
FUSSY_TRIES = 30
"""For so many tries, numbers are passed over if they have a drawback, such as a point that is off the paper."""
LONGEST_NAME = 80
"""In characters: a name is cut to this where an ID follows it, so that the title leaves room for the figures."""
LONGEST_ID = 24
"""In characters: the same for the ID."""
LONGEST_ALONE = 100
"""In characters: the same for a name that has no ID after it."""


class Assignable(Protocol):
    """What the dealing asks of a chapter's problem. A `StatedProblem` has all of it."""

    @property
    def tables(self) -> Mapping[str, object]:
        """The tables of the problem's file, of which the dealing reads `[assign]`."""

    def options(self, chosen: Mapping[str, object]) -> Options:
        """The drawing options of the file's `[draw]` table, with those `chosen` laid over them."""

    def vocabulary(self) -> Vocabulary:
        """The names of the problem's quantities, as the marking knows them."""

    def variants(self, wishes: Wishes) -> Variants:
        """The versions of the problem that can be handed out, as the lecturer wishes them."""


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
    """An assignment: one problem, which each student gets with numbers of their own.

    The chapter's `variants` say which numbers may vary, over what ranges, and what is asked. `deal` draws a value from
    each range at random until the chapter takes them as sound, and gives them with their question sheet. The draw
    depends on the `seed` and the student's name, so it can be repeated. `warnings` are for the lecturer.

    >>> from graphkin.chapters.contents import read_problem
    >>> from graphkin.files.starters import starter
    >>> chosen = {"theta2": "50..70..10", "ask": "omega4"}
    >>> homework = Homework(Recipe(read_problem(starter("four-bar")), None, chosen, {}))
    >>> homework.variants.ranges
    [Range(names=('theta2',), unit='deg', values=(50.0, 60.0, 70.0))]
    >>> homework.deal(Person("Ada"), taken={(50.0,), (70.0,)}).values
    (60.0,)
    """

    def __init__(self, recipe: Recipe) -> None:
        """Read the lecturer's wishes from the `[assign]` table and the recipe, and ask the chapter for its variants.

        Every key of that table but `seed` and `ask` names a range.
        """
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
        """Draw a student's numbers, which are none of those `taken` by others, and lay out their sheet.

        The draws depend on the seed and the student's name alone, so a late joiner changes no one else's. Numbers that
        the chapter refuses are drawn again. For the first `FUSSY_TRIES`, so are those with a mere `Drawback`, such as a
        point that is off the paper; later they get another chance. If none will do, the error tells the commonest
        reason.
        """
        chance = random.Random(f"{self.seed} {person.name}")
        refused: dict[tuple[float, ...], ProblemError | AssemblyError] = {}
        reasons: Counter[str] = Counter()
        for count in range(MOST_TRIES):
            if count == FUSSY_TRIES:
                refused = {values: why for values, why in refused.items() if not isinstance(why, Drawback)}
            values = tuple(chance.choice(varied.values) for varied in self.variants.ranges)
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
        commonest, _ = reasons.most_common(1)[0]
        raise ProblemError(
            f"no problem was found for {person} in {MOST_TRIES} tries. Most often, {commonest}. Change the ranges."
        )


def _names_in(ask: object) -> list[str]:
    """Read the names of what is to be found, from a list or from one text. There is none if `ask` is `None`.

    In a text they are parted by commas or spaces, but "time ratio" is one name.

    >>> _names_in("x, y z")
    ['x', 'y', 'z']
    """
    if ask is None:
        return []
    names = ask
    if isinstance(ask, str):
        names = ask.replace(",", " ").replace("time ratio", "time_ratio").split()
    if not (isinstance(names, list) and names):
        raise ProblemError('ask takes names, as in ["omega3", "v_B"].')
    return [str(name) for name in names]


def _addressed(person: Person) -> str:
    """A student's name, and their ID if they have one, cut to fit a sheet's title."""
    if person.id and person.id != person.name:
        return f"{person.name[:LONGEST_NAME]} ({person.id[:LONGEST_ID]})"
    return str(person)[:LONGEST_ALONE]

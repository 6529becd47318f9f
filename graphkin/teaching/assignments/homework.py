"""Dealing out a problem to each student."""

from __future__ import annotations

import math
import random
from collections import Counter
from collections.abc import Container, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from graphkin.errors import AssemblyError, ProblemError
from graphkin.files.entries import table
from graphkin.graphics.options import Options
from graphkin.linkages.allowances.allowance import LOOSE, Allowances
from graphkin.linkages.analysis.position.findings import grashof
from graphkin.linkages.analysis.position.remarks import About
from graphkin.linkages.analysis.position.result import Result, solve
from graphkin.linkages.documents.options import read_options
from graphkin.linkages.documents.worked import title_only
from graphkin.linkages.forms.dimensions import varied
from graphkin.linkages.model.force_names import name_of_load
from graphkin.linkages.model.naming import name_of, names_of_all
from graphkin.linkages.model.quantities import LOADS, OF_THE_CYCLE, Kind, Quantity
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.linkages.plan.firmness import firmness
from graphkin.linkages.plan.stages import Dyad
from graphkin.quantities.units import shown
from graphkin.teaching.assignments.class_units import ClassUnits
from graphkin.teaching.assignments.needs import needs_forces
from graphkin.teaching.assignments.question import QuestionSheet
from graphkin.teaching.assignments.ranges import Range, read_ranges
from graphkin.teaching.marking.classes import usual_questions
from graphkin.teaching.people import Person

MOST_TRIES, SAMPLES = 300, 9
FUSSY_TRIES = 30
"""For so many tries, numbers are passed over if they put an instant centre that is needed off the paper."""
OFF_THE_PAPER = "an instant centre is off the paper"
CLEAR = math.sin(math.radians(12))
"""No dyad's lines may cross at a finer angle than this."""


class Dealt(NamedTuple):
    """One student's numbers, one for each range, and the sheet that they make."""

    values: tuple[float, ...]
    sheet: QuestionSheet


class Homework:
    def __init__(
        self, problem: Statement, assembly: int | None, chosen: Mapping[str, object], drawing: Mapping[str, object]
    ) -> None:
        """`chosen` is laid over the file's `[assign]` table: ranges by name, `ask` and `seed`."""
        stated = {**table(problem.tables.get("assign", {}), "[assign]"), **chosen}
        self.recipe = problem, assembly, chosen, drawing
        """All that another process needs to make the same homework."""
        self.problem, self.assembly, self.model = problem, assembly, solve(problem, assembly)
        self.seed, ask = shown(stated.pop("seed", 1)), stated.pop("ask", None)
        names = ask.replace(",", " ").replace("time ratio", "time_ratio").split() if isinstance(ask, str) else ask
        if names is not None and not (isinstance(names, list) and names):
            raise ProblemError('ask takes names, as in ["omega3", "v_B"].')
        self.ranges: list[Range] = read_ranges(problem, stated)
        self.options: Options = read_options(problem, drawing)
        self.warnings: list[str] = []
        named = [parse_quantity(str(name), problem.linkage) for name in names or ()] or list(problem.find)
        for quantity in named:
            self.model.checked(quantity)
        if any(quantity.of for quantity in named):
            self._set_moving(named)
        self.units = ClassUnits(self._typical().analysis)
        self.asked = list(dict.fromkeys(named)) or self._usual()
        for quantity in self.asked:
            if _is_given(quantity, self.problem):
                raise ProblemError(f"{name_of(quantity, problem.linkage)} is given, so it cannot be asked for.")
        if not self.asked:
            raise ProblemError("this problem leaves nothing to ask for.")
        if problem.find:  # The solutions lead to what is asked.
            self.problem = replace(self.problem, find=tuple(self.asked))

    def _set_moving(self, asked: Sequence[Quantity]) -> None:
        """A ratio is read off polygons. If the problem gives no rates for them, its input is given a rate of 1.

        The marking knows nothing of that rate, so it is not given if it would change a force that is asked for.
        """
        analysis = self.model.analysis
        loading = self.problem.linkage.loading
        if loading and (loading.masses or loading.has_friction or loading.efficiency) and needs_forces(asked):
            return
        if analysis.input and not analysis.velocity:
            self.problem = varied(self.problem, {name_of(analysis.input, self.problem.linkage): 1})
            self.model = solve(self.problem, self.assembly)

    def _typical(self) -> Result:
        """The problem in the middle of every range or, if that one does not close, the file's own."""
        with suppress(AssemblyError, ProblemError):
            return solve(self._varied([one.values[len(one.values) // 2] for one in self.ranges]), self.assembly)
        return self.model

    def _usual(self) -> list[Quantity]:
        """The rates of each link and of each point that is no pin; but not those that a drawing can seldom fix."""
        every, pins = usual_questions(self.model), self.problem.linkage.pins
        asked = [q for q in every if q.order and q.kind != Kind.CORIOLIS and q.point not in pins] or every
        asked = [q for q in every if q.kind in (*LOADS, Kind.FORCE)] or asked
        chance, samples = random.Random(0), list[set[Quantity]]()
        for _ in range(5 * SAMPLES if asked else 0):
            with suppress(AssemblyError, ProblemError):
                result = self._solved([chance.choice(one.values) for one in self.ranges])
                samples.append(set(_undrawable(QuestionSheet(result, "", asked, self.options, self.units))))
            if len(samples) == SAMPLES or (samples and 3 * samples.count(set()) >= SAMPLES):
                break
        dropped: set[Quantity] = set()
        while len(dropped) < len(asked) - 1 and 3 * sum(sample <= dropped for sample in samples) < len(samples):
            dropped.add(max(asked, key=lambda quantity: sum(quantity in sample - dropped for sample in samples)))
        if dropped:
            names = names_of_all((quantity for quantity in asked if quantity in dropped), self.problem.linkage)
            self.warnings.append(f"Not asked, as a drawing can seldom fix it to {100 * LOOSE:g} % here: {names}.")
        return [quantity for quantity in asked if quantity not in dropped]

    def deal(self, person: Person, taken: Container[tuple[float, ...]] = ()) -> Dealt:
        """A student's numbers depend on the seed and their name, so a late joiner changes no one else's."""
        chance, reasons, tried = (
            random.Random(f"{self.seed} {person.name}"),
            Counter[str](),
            dict[tuple[float, ...], str](),
        )
        for count in range(MOST_TRIES):
            if count == FUSSY_TRIES:
                tried = {values: reason for values, reason in tried.items() if reason != OFF_THE_PAPER}
            values = tuple(chance.choice(one.values) for one in self.ranges)
            if values not in tried:
                try:
                    return Dealt(values, self._sheet(person, values, taken, count < FUSSY_TRIES))
                except AssemblyError:
                    tried[values] = "the linkage does not close"
                except ProblemError as error:
                    tried[values] = str(error).rstrip(".")
            reasons[tried[values]] += 1
        raise ProblemError(
            f"no problem was found for {person} in {MOST_TRIES} tries. Most often, {reasons.most_common(1)[0][0]}."
            " Change the ranges."
        )

    def _sheet(
        self, person: Person, values: tuple[float, ...], taken: Container[tuple[float, ...]], is_fussy: bool
    ) -> QuestionSheet:
        if values in taken:
            raise ProblemError("another student has the same numbers")
        result = self._solved(values)
        sheet = QuestionSheet(
            result,
            f"{_addressed(person)}: {title_only(result.problem).printed_title}",
            self.asked,
            self.options,
            self.units,
        )
        if sheet.beyond and is_fussy:
            raise ProblemError(OFF_THE_PAPER)
        if quantity := next(_undrawable(sheet), None):
            raise ProblemError(
                f"{name_of(quantity, self.problem.linkage)} cannot be drawn to within {100 * LOOSE:g} % on the sheet,"
                " which leaving it out of --ask or larger paper may mend"
            )
        sheet.lay_out()
        return sheet

    def _varied(self, values: Sequence[float]) -> Statement:
        changes = {
            name: f"{value!r} {one.unit}" for one, value in zip(self.ranges, values, strict=True) for name in one.names
        }
        return varied(self.problem, changes)

    def _solved(self, values: Sequence[float]) -> Result:
        result = solve(replace(self._varied(values), in_metres=self.units.in_metres), self.assembly)
        analysis, model = result.analysis, self.model.analysis
        plans = (task.plan for task in (analysis.velocity, analysis.acceleration, analysis.unit) if task)
        fine = any(
            firmness(plan, stage, analysis.pose) < CLEAR
            for plan in plans
            for stage in plan.stages
            if isinstance(stage, Dyad)
        )
        if fine or any(warning.about is About.DEAD_CENTRE for warning in result.warnings):
            raise ProblemError("the linkage is too near a dead centre")
        sides = zip(analysis.plan.stages, analysis.pose.branches, model.pose.branches, strict=True)
        if any(mine * theirs < 0 for stage, mine, theirs in sides if isinstance(stage, Dyad)):
            raise ProblemError("the [near] points pick another assembly")
        if (grashof(analysis) or [None])[0] != (grashof(model) or [None])[0]:
            raise ProblemError("the four-bar changes its Grashof class")
        return result


def _is_given(quantity: Quantity, problem: Statement) -> bool:
    """Whether the sheet's data state it."""
    loading = problem.linkage.loading
    if quantity.kind == Kind.EFFICIENCY:
        return bool(loading and loading.efficiency)
    loads = (name_of_load(load, problem.linkage) for load in (loading.loads if loading else ()) if not load.is_effort)
    return quantity in (*(given.as_stated for given in problem.givens), *loads)


def _addressed(person: Person) -> str:
    return f"{person.name[:80]} ({person.id[:24]})" if person.id and person.id != person.name else str(person)[:100]


def _undrawable(sheet: QuestionSheet) -> Iterator[Quantity]:
    """The answers asked that a careful drawing on the sheet could not fix well enough to mark."""
    analysis = sheet.analysis
    allowances = Allowances(analysis, analysis.measured, sheet.scales)
    for quantity in (quantity for quantity in sheet.asked if quantity.kind not in OF_THE_CYCLE):
        if analysis.measured.value(quantity) is None or allowances.of(quantity).unfixed:
            yield quantity

"""Which versions of a linkage's problem are fit to be set, and what is asked about them."""

from __future__ import annotations

import math
import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from graphkin.errors import AssemblyError, ProblemError
from graphkin.linkages.allowances.allowance import LOOSE
from graphkin.linkages.analysis.position.findings import grashof
from graphkin.linkages.analysis.position.remarks import About
from graphkin.linkages.analysis.position.result import Result, solve
from graphkin.linkages.assignments.class_units import ClassUnits
from graphkin.linkages.assignments.needs import needs_forces
from graphkin.linkages.assignments.question import LinkageSheet
from graphkin.linkages.assignments.ranges import in_a_table, is_whole_vector, read_ranges
from graphkin.linkages.forms.dimensions import varied
from graphkin.linkages.marking.key import usual_questions
from graphkin.linkages.marking.terms import quantity_of, term_of
from graphkin.linkages.marking.workings import allowances_at
from graphkin.linkages.model.force_names import name_of_load
from graphkin.linkages.model.naming import name_of, names_of_all
from graphkin.linkages.model.quantities import LOADS, OF_THE_CYCLE, Kind, Quantity
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.linkages.plan.firmness import firmness
from graphkin.linkages.plan.stages import Dyad
from graphkin.teaching.assignments.variants import (
    Drawback,
    FixedGiven,
    Variants,
    Wishes,
    asked_but_given,
    too_fine_to_draw,
)
from graphkin.teaching.marking.terms import Term

SAMPLES = 9
"""So many variants are drawn to find out which of the usual questions a drawing can answer."""
TRIES_PER_SAMPLE = 5
"""Some numbers make no sound linkage, so up to this many are tried for each of those."""
ENOUGH = 3
"""The questions are kept if at least one variant in so many can be drawn well enough for all of them."""
CLEAR = math.sin(math.radians(12))
"""No dyad's lines may cross at a finer angle than this."""


class LinkageVariants(Variants):
    """A variant must be the same kind of linkage as the file's, assembled the same way, and clear of dead centres."""

    def __init__(self, problem: Statement, wishes: Wishes) -> None:
        self.stated = problem
        self.problem = problem
        """As the students get it, which may be with a rate that is not stated, and with other things to find."""
        self.assembly = wishes.assembly
        self.options = wishes.options
        self.model = solve(problem, self.assembly)
        self.ranges = read_ranges(problem, wishes.ranges)
        named = [parse_quantity(name, problem.linkage) for name in wishes.ask] or list(problem.find)
        for quantity in named:
            self.model.checked(quantity)
        if any(quantity.of for quantity in named):
            self._set_moving(named)
        self.units = ClassUnits(self._typical().analysis)
        self.quantities = list(dict.fromkeys(named)) or self._drawable(self._usual())
        self.asked = [term_of(quantity, problem) for quantity in self.quantities]
        for term in self.asked:
            if _is_given(quantity_of(term), self.problem):
                raise asked_but_given(term.name)
        if problem.find:  # The solutions lead to what is asked.
            self.problem = replace(self.problem, find=tuple(self.quantities))

    def sheet(self, values: Sequence[float], addressee: str, is_fussy: bool) -> LinkageSheet:
        try:
            result = self._solved(values)
        except AssemblyError:
            raise ProblemError("the linkage does not close") from None
        sheet = LinkageSheet(result, addressee, self.quantities, self.options, self.units)
        if sheet.beyond and is_fussy:
            raise Drawback("an instant centre is off the paper")
        if quantity := next(_undrawable(sheet), None):
            raise too_fine_to_draw(name_of(quantity, self.problem.linkage))
        return sheet

    def unit_asked(self, term: Term) -> str:
        return self.units.symbol(quantity_of(term))

    def givens(self) -> list[FixedGiven]:
        givens = []
        for given in self.stated.givens:
            value, unit = in_a_table(given, self.stated.units)
            name = name_of(given.as_stated, self.stated.linkage)
            givens.append(FixedGiven.of(name, unit, value, is_whole_vector(given)))
        return givens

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
        """The loads and joint forces, if any; or else the rates of each link and of each point but the pins."""
        every = usual_questions(self.model)
        pins = self.problem.linkage.pins
        forces = [one for one in every if one.kind in (*LOADS, Kind.FORCE)]
        rates = [one for one in every if one.order and one.kind != Kind.CORIOLIS and one.point not in pins]
        return forces or rates or every

    def _drawable(self, asked: list[Quantity]) -> list[Quantity]:
        """Some questions, less those that a drawing can seldom fix, of which the lecturer is warned.

        The one that fails most often in a sample of variants is dropped, until enough of the sample has none that fail.
        """
        samples = self._failures(asked) if asked else []
        dropped: set[Quantity] = set()
        while len(dropped) < len(asked) - 1 and ENOUGH * sum(sample <= dropped for sample in samples) < len(samples):
            dropped.add(max(asked, key=lambda quantity: sum(quantity in sample - dropped for sample in samples)))
        if dropped:
            names = names_of_all((quantity for quantity in asked if quantity in dropped), self.problem.linkage)
            self.warnings = [f"Not asked, as a drawing can seldom fix it to {100 * LOOSE:g} % here: {names}."]
        return [quantity for quantity in asked if quantity not in dropped]

    def _failures(self, asked: Sequence[Quantity]) -> list[set[Quantity]]:
        """For each of a few variants, the questions that its sheet could not fix. It stops once enough have none."""
        chance = random.Random(0)
        samples: list[set[Quantity]] = []
        for _ in range(TRIES_PER_SAMPLE * SAMPLES):
            with suppress(AssemblyError, ProblemError):
                result = self._solved([chance.choice(one.values) for one in self.ranges])
                samples.append(set(_undrawable(LinkageSheet(result, "", asked, self.options, self.units))))
            if len(samples) == SAMPLES or ENOUGH * samples.count(set()) >= SAMPLES:
                break
        return samples

    def _varied(self, values: Sequence[float]) -> Statement:
        """The problem with one value from each range."""
        return varied(self.problem, self.changes(values))

    def _solved(self, values: Sequence[float]) -> Result:
        """The problem with one value from each range, solved. It is refused unless it behaves as the file's does."""
        result = solve(replace(self._varied(values), in_metres=self.units.in_metres), self.assembly)
        analysis = result.analysis
        model = self.model.analysis
        if _is_near_a_dead_centre(result):
            raise ProblemError("the linkage is too near a dead centre")
        sides = zip(analysis.plan.stages, analysis.pose.branches, model.pose.branches, strict=True)
        if any(mine * theirs < 0 for stage, mine, theirs in sides if isinstance(stage, Dyad)):
            raise ProblemError("the [near] points pick another assembly")
        if (grashof(analysis) or [None])[0] != (grashof(model) or [None])[0]:
            raise ProblemError("the four-bar changes its Grashof class")
        return result


def _is_near_a_dead_centre(result: Result) -> bool:
    """Whether the solution warns of one, or two lines of a polygon cross too finely for the crossing to be drawn."""
    analysis = result.analysis
    for task in filter(None, (analysis.velocity, analysis.acceleration, analysis.unit)):
        dyads = (stage for stage in task.plan.stages if isinstance(stage, Dyad))
        if any(firmness(task.plan, dyad, analysis.pose) < CLEAR for dyad in dyads):
            return True
    return any(warning.about is About.DEAD_CENTRE for warning in result.warnings)


def _is_given(quantity: Quantity, problem: Statement) -> bool:
    """Whether a quantity is among the data that a question sheet states."""
    loading = problem.linkage.loading
    if quantity.kind == Kind.EFFICIENCY:
        return bool(loading and loading.efficiency)
    loads = (name_of_load(load, problem.linkage) for load in (loading.loads if loading else ()) if not load.is_effort)
    return quantity in (*(given.as_stated for given in problem.givens), *loads)


def _undrawable(sheet: LinkageSheet) -> Iterator[Quantity]:
    """The answers asked that a careful drawing on the sheet could not fix well enough to mark."""
    analysis = sheet.analysis
    allowances = allowances_at(sheet.result, sheet.scales)
    for quantity in (quantity for quantity in sheet.asked if quantity.kind not in OF_THE_CYCLE):
        if analysis.measured.value(quantity) is None or allowances.of(quantity).unfixed:
            yield quantity

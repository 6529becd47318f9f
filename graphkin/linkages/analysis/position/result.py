"""A solved position: both methods' results, held to their agreement."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from graphkin.errors import ProblemError
from graphkin.linkages.analysis.position.agreement import agreement, check_values
from graphkin.linkages.analysis.position.analysis import Analysis, analyse
from graphkin.linkages.analysis.position.borderline import has_motion
from graphkin.linkages.analysis.position.findings import notes_on, warnings_on
from graphkin.linkages.analysis.position.forces import check_force, check_loading, force_notes, force_warnings
from graphkin.linkages.analysis.position.placing import place
from graphkin.linkages.analysis.position.remarks import Remark
from graphkin.linkages.model.bearings import force_quantities
from graphkin.linkages.model.naming import name_of, names_of_all
from graphkin.linkages.model.quantities import OF_FORCES, OF_THE_CYCLE, Kind, Quantity
from graphkin.linkages.model.reported import contact_quantities, member_quantities, relative_quantities
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.linkages.plan.transmission import transmitting

MOST_NAMED = 8
"""A warning lists no more quantities than this."""


@dataclass(frozen=True, eq=False)
class Result:
    """One position of a problem, solved by both methods, which have been found to agree.

    `solve` makes it, and compares every quantity that is `reported`. Any other is compared when it is asked for, by
    `quantity` or `checked`, so no drawn value goes out unchecked without a warning. The values are in the `analysis`.

    >>> from graphkin.linkages.forms.reader import parse_problem
    >>> crank = "links = {1 = {O = [0, 0]}, 2 = {O = 0, A = 40}}\\ngiven = {theta2 = 90, omega2 = 10}"
    >>> result = solve(parse_problem(crank))
    >>> round(abs(result.analysis.measured.value(result.quantity("vA")))), result.agreement < 1e-9
    (400, True)
    """

    problem: Statement
    """As it was typed."""
    analysis: Analysis
    agreement: float | None
    """The methods' largest difference, as a share of its scale; `None` where only the formulas could be used."""
    unchecked: dict[Quantity, None] = field(default_factory=dict)
    """The values that only one method has, of those reported or asked for so far. The agreement leaves them out."""

    @cached_property
    def notes(self) -> tuple[Remark, ...]:
        """What is worth telling about the linkage, its position and its forces."""
        return (*notes_on(self.analysis), *force_notes(self.analysis))

    @property
    def warnings(self) -> tuple[Remark, ...]:
        """What the reader should beware of. They may grow, as more values that only one method has are asked for."""
        return (*self._of_the_position, *self._of_the_unchecked())

    @cached_property
    def _of_the_position(self) -> tuple[Remark, ...]:
        """The warnings about the position and its forces, which do not depend on what is asked for."""
        return (*warnings_on(self.analysis, self.agreement), *force_warnings(self.analysis))

    def _of_the_unchecked(self) -> Iterator[Remark]:
        """One warning that names the values that only one method has, if there are any."""
        if not self.unchecked:
            return
        quantities = list(self.unchecked)
        names = names_of_all(quantities[:MOST_NAMED], self.analysis.linkage)
        if others := len(quantities[MOST_NAMED:]):
            names += f" (and {others} more)"
        why = "So close to a dead centre" if has_motion(self.analysis) else "With no one motion to go by"
        them = "it" if len(quantities) == 1 else "them"
        brief = f"Not checked: {names}."
        yield Remark(f"{brief} {why}, only one method finds {them}, so the agreement leaves {them} out.", brief)

    @cached_property
    def reported(self) -> dict[Quantity, None]:
        """The quantities that are given out unasked, in order."""
        return dict.fromkeys(_reported(self.analysis))

    def quantity(self, name: str, order: int | None = None) -> Quantity:
        """The quantity that a name stands for. It is an error if this problem does not solve it, or the methods
        disagree.

        `order` is that of the unit written with it, if any: 1 for a velocity's, and 2 for an acceleration's.
        """
        return self.checked(parse_quantity(name, self.analysis.linkage, order))

    def checked(self, quantity: Quantity) -> Quantity:
        """Give back a quantity, once it is sure that this problem solves it and that the two methods agree on it.

        One that was not compared with the `reported` ones is compared now. If only one method has it, it is added to
        `unchecked`, for a warning.
        """
        _require_solved(self.analysis, quantity)
        if self.analysis.constructed and quantity not in self.reported and quantity.kind not in OF_THE_CYCLE:
            self.unchecked.update(dict.fromkeys(check_values(self.analysis, [quantity]).unchecked))
        return quantity


def solve(problem: Statement, assembly: int | None = None) -> Result:
    """Solve one position by construction and by formula. It is a `DisagreementError` if they differ.

    `assembly` picks one of the ways to put the linkage together, counting from 1; otherwise the problem does. A linkage
    that is beyond construction is solved by formula alone, and its agreement is `None`.
    """
    analysis = analyse(place(problem, assembly, by_compass=True))
    if analysis.linkage.loading:
        check_loading(analysis.computed.plan, bool(analysis.velocity))
    for quantity in problem.find:
        _require_solved(analysis, quantity)
    typed = replace(problem, givens=analysis.problem.givens)
    if not analysis.constructed:
        return Result(typed, analysis, None)
    asked = (quantity for quantity in problem.find if quantity.kind not in OF_THE_CYCLE)
    compared = agreement(analysis, dict.fromkeys([*_reported(analysis), *asked]))
    return Result(typed, analysis, compared.difference, dict.fromkeys(compared.unchecked))


def _require_solved(analysis: Analysis, quantity: Quantity) -> None:
    """Raise a `ProblemError` for a quantity that the linkage has, but that this problem's givens do not fix."""
    name = name_of(quantity, analysis.linkage)
    if quantity.order and not analysis.velocity:
        raise ProblemError(f"{name} is not solved, as the problem gives no rates.")
    if (quantity.of or quantity.kind in OF_THE_CYCLE) and analysis.mobility > 1:
        raise ProblemError(f"{name} needs a linkage of one degree of freedom; this has {analysis.mobility}.")
    if quantity.kind in OF_FORCES:
        check_force(quantity, analysis.computed.plan)
    if quantity.kind == Kind.MU and quantity.point not in transmitting(analysis.computed.plan):
        raise ProblemError(f"{name}: no dyad is driven through {quantity.point}, so it has no transmission angle.")


def _reported(analysis: Analysis) -> Iterator[Quantity]:
    """The quantities that are given out without being asked for, in order. Some may come twice."""
    linkage = analysis.linkage
    orders = 3 if analysis.velocity else 1  # Positions, velocities and accelerations; or positions alone.
    yield from member_quantities(linkage, orders)
    for given in analysis.problem.givens:
        yield from (given.quantity.at_order(order) for order in range(orders))
    yield from contact_quantities(linkage, orders)
    if analysis.velocity:
        yield from relative_quantities(linkage)
    for pair, centre in analysis.drawn.centres.items():
        if centre or analysis.formula.centres[pair] or analysis.velocity or analysis.input:
            yield Quantity(Kind.CENTRE, *pair)
    if analysis.input:
        rates = [Quantity(Kind.OMEGA, link) for link in linkage.moving]
        rates += [Quantity(Kind.SDOT, link) for link in linkage.travelling]
        for kind in (Kind.J, Kind.H):
            yield from (Quantity(kind, of=rate) for rate in rates)
        yield from (Quantity(Kind.MA, of=rate) for rate in analysis.outputs)
    yield from (Quantity(Kind.MU, point=pin) for pin in transmitting(analysis.computed.plan))
    yield from force_quantities(linkage, analysis.computed.plan.inputs, bool(analysis.velocity))

"""The unit in which a solution writes each quantity, so that questions and feedback can use the same."""

from __future__ import annotations

from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.model.notation import unit_symbol
from graphkin.linkages.model.quantities import OF_FORCES, OF_THE_CYCLE, TURN, Quantity
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.working.measures import measure_of
from graphkin.quantities.shown_units import ShownUnit
from graphkin.quantities.units import RPM


def shown_unit(quantity: Quantity, analysis: Analysis) -> ShownUnit:
    """The unit of a quantity on the solution's sheet. A ratio has none.

    A length or a linear rate is in the unit of its figure, which may be m/s though the problem is in mm.
    """
    is_linear = not (quantity.is_angle or quantity.of or quantity.family == TURN)
    if is_linear and quantity.kind not in (*OF_FORCES, *OF_THE_CYCLE):
        measure = measure_of(analysis, quantity.order)
        return ShownUnit(measure.unit, 1 / measure.factor)
    return unit_over_the_cycle(quantity, analysis.problem)


def unit_over_the_cycle(quantity: Quantity, problem: Statement) -> ShownUnit:
    """The unit of a quantity in a sweep's report and graphs, where lengths stay in the file's unit."""
    if quantity.kind in OF_FORCES:
        return problem.force_units.of(quantity)
    return ShownUnit(unit_symbol(quantity, problem.units), RPM if quantity.in_rpm else 1.0)

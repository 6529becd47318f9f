"""How closely the construction and the formulas agree."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from graphkin.errors import DisagreementError
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.borderline import is_borderline
from graphkin.linkages.analysis.position.forces import power_left_over, usual_size
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.poses import Rates
from graphkin.linkages.model.quantities import OF_FORCES, TURN, Kind, Quantity
from graphkin.linkages.plan.firmness import DEAD, firmness, weakest_dyad
from graphkin.linkages.plan.plans import Plan

ALLOWED = 1e-6
"""Rounding is some 1e-14, and grows as the inverse cube of the firmness near a dead centre."""
MOST_FIGURES = 9
OUR_FAULT = "This is a bug in graphkin: please report it, with the problem file."
Found = float | complex | Centre


class Comparison(NamedTuple):
    """What came of holding the two methods' values against each other."""

    difference: float
    """The largest, each relative to the largest quantity of its order."""
    unchecked: tuple[Quantity, ...]
    """Those that only one method has, at a position where that is fair. The difference says nothing of them."""


def agreement(analysis: Analysis, quantities: Iterable[Quantity]) -> Comparison:
    """Compare some values, the velocities by centres and the virtual power; and refuse any disagreement."""
    return _compared(analysis, quantities, [*_by_centres(analysis), *power_left_over(analysis)])


def check_values(analysis: Analysis, quantities: Iterable[Quantity]) -> Comparison:
    """Hold some more quantities to the same agreement."""
    return _compared(analysis, quantities, [])


def _compared(analysis: Analysis, quantities: Iterable[Quantity], others: list[tuple[float, str]]) -> Comparison:
    pairs, unchecked = {}, []
    for quantity in quantities:
        drawn = analysis.measured.value(quantity)
        computed = analysis.computed.value(quantity)
        if drawn is not None and computed is not None:
            pairs[quantity] = drawn, computed
        elif drawn is not None or computed is not None:
            if not is_borderline(analysis, quantity):
                lacking = "the construction has" if drawn is None else "the formulas have"
                raise DisagreementError(
                    f"the construction and the formulas disagree on {quantity}: {lacking} no value for it. {OUR_FAULT}"
                )
            unchecked.append(quantity)
    differences = [*_in_values(analysis, pairs), *others]
    difference, name = max(differences, key=lambda one: math.inf if math.isnan(one[0]) else one[0], default=(0.0, ""))
    require(analysis, difference, name)
    return Comparison(float(difference), tuple(unchecked))


def require(analysis: Analysis, difference: float, name: str, least: float = ALLOWED) -> None:
    """Refuse a difference between the methods, as a share of its scale, that rounding does not explain."""
    if not difference <= least and not difference <= 100 * _rounding(analysis):
        raise DisagreementError(
            f"the construction and the formulas disagree on {name} by {difference:.1e} of its scale. {OUR_FAULT}"
        )


def figures(analysis: Analysis, measured: float) -> int:
    """How many figures are said to agree: what the position allows on any machine, unless this one did worse."""
    return max(min(MOST_FIGURES, math.floor(1e-9 - math.log10(max(_rounding(analysis), measured)))), 0)


def _rounding(analysis: Analysis) -> float:
    """The share of their scale by which rounding may put the values out."""
    driven = analysis.task({quantity.at_order(1): 0.0 for quantity in analysis.givens}).plan
    tasks = filter(None, (analysis.velocity, analysis.acceleration, analysis.able_drive))
    return max(_rounding_in(plan, analysis) for plan in {driven, *(task.plan for task in tasks)})


def _rounding_in(plan: Plan, analysis: Analysis) -> float:
    firm = [firmness(plan, stage, analysis.pose) for stage in plan.stages]
    firm += [weakest_dyad(plan, stage, analysis.pose) for stage in plan.stages if stage.needs_trials]
    weakest = math.prod(sorted(value for value in firm if value >= DEAD)[:2])
    return float(max(1e-15 / weakest**3, 1e-6 if min(firm, default=1) < DEAD else 0))


def _in_values(analysis: Analysis, pairs: Mapping[Quantity, tuple[Found, Found]]) -> Iterator[tuple[float, str]]:
    formula, size = analysis.formula, analysis.kennedy.view.size
    scales = _scales(formula.velocity, formula.acceleration, size)
    per_input = _scales(formula.unit_velocity, formula.unit_acceleration, size)

    def difference(quantity: Quantity, drawn: Found, computed: Found) -> float:
        if isinstance(drawn, Centre) and isinstance(computed, Centre):
            return analysis.kennedy.view.apart(drawn, computed)
        if isinstance(drawn, Centre) or isinstance(computed, Centre):
            return math.inf
        if quantity.is_angle:
            return math.radians(abs(math.remainder((drawn - computed).real, 360)))
        if quantity.kind in OF_FORCES:
            return abs(drawn - computed) / usual_size(analysis, quantity)
        if quantity.kind == Kind.MA:
            drawn, computed = 1 / drawn, 1 / computed
        scale = per_input[2 if quantity.kind == Kind.H else 1] if quantity.of else scales[quantity.order]
        if quantity.origin and not quantity.order:  # It may be taken from a centre, which may be far away.
            scale = max(scale, abs(computed) ** 2 / scale)
        return abs(drawn - computed) / (scale / size if (quantity.of or quantity).family == TURN else scale)

    for quantity, (drawn, computed) in pairs.items():
        yield difference(quantity, drawn, computed), str(quantity)


def _scales(velocity: Rates | None, acceleration: Rates | None, size: float) -> tuple[float, float, float]:
    """The largest length, velocity and acceleration."""
    speed = _largest(velocity, size)
    return size, speed or 1.0, max(_largest(acceleration, size), speed**2 / size) or 1.0


def _largest(rates: Rates | None, size: float) -> float:
    if rates is None:
        return 0.0
    sizes = [*rates.points.values(), *rates.travel.values(), *(spin * size for spin in rates.turn.values())]
    return float(max(map(abs, sizes), default=0.0))


def _by_centres(analysis: Analysis) -> Iterator[tuple[float, str]]:
    velocity, size = analysis.formula.velocity, analysis.kennedy.view.size
    if velocity is None:
        return
    for link, hop in analysis.hops.items():
        anchor = next(iter(analysis.linkage.bodies[link]))
        slip = hop.velocity_at(analysis.pose.points[anchor]) - velocity.points[anchor]
        error = max(abs(hop.spin - velocity.turn[link]) * size, abs(slip))
        yield error / (_largest(velocity, size) or 1.0), f"omega{link} by centres"

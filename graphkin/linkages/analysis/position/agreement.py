"""How closely the construction and the formulas agree. A difference that rounding does not explain is an error."""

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
"""The share of their scale by which the methods may always differ. Rounding is some 1e-14 away from a dead centre."""
ROUNDING = 1e-15
"""The share of its scale that rounding costs a value in a firm position. It grows as the firmness's inverse cube."""
ROUNDING_AT_DEAD_CENTRE = 1e-6
"""The same share where a stage is at its dead centre. Two loci touch there, which fixes their meeting far less well."""
LEEWAY = 100
"""A difference may be this many times the estimate of the rounding, which is rough, before it is taken for a fault."""
MOST_FIGURES = 9
"""No more figures than this are said to agree, so that a sheet says the same on every machine."""
HAIR = 1e-9
"""Added to a logarithm before it is rounded down, so that an error of just 1e-6 counts as six figures and not five."""
OUR_FAULT = "This is a bug in graphkin: please report it, with the problem file."

Found = float | complex | Centre
Difference = tuple[float, str]
"""How far the methods differ, as a share of the scale, and the name of what they differ on."""


class Comparison(NamedTuple):
    """What came of holding the two methods' values against each other."""

    difference: float
    """The largest, each relative to the largest quantity of its order."""
    unchecked: tuple[Quantity, ...]
    """Those that only one method has, at a position where that is fair. The difference says nothing of them."""


def agreement(analysis: Analysis, quantities: Iterable[Quantity]) -> Comparison:
    """Compare the methods on some quantities, the velocities by centres and the virtual power. Raise if they differ."""
    return _compared(analysis, quantities, [*_by_centres(analysis), *power_left_over(analysis)])


def check_values(analysis: Analysis, quantities: Iterable[Quantity]) -> Comparison:
    """Compare the two methods on some quantities alone. It is a `DisagreementError` if they differ."""
    return _compared(analysis, quantities, [])


def _compared(analysis: Analysis, quantities: Iterable[Quantity], others: list[Difference]) -> Comparison:
    """Read some quantities by both methods, and refuse the worst of their differences and the `others` (differences
    found already, each with its name) if too large.

    A value that only one method has is refused too, unless the position is on the edge of its having none. It is then
    listed as unchecked.
    """
    pairs = {}
    unchecked = []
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
    """Raise a `DisagreementError` about `name`, if the methods differ by more than rounding explains, or by NaN.

    The `difference` is a share of the quantity's scale. One of up to `least` always passes.
    """
    if not difference <= least and not difference <= LEEWAY * _rounding(analysis):
        raise DisagreementError(
            f"the construction and the formulas disagree on {name} by {difference:.1e} of its scale. {OUR_FAULT}"
        )


def figures(analysis: Analysis, measured: float) -> int:
    """How many figures are said to agree: what the position allows on any machine, unless this one did worse.

    `measured` is the largest difference that was found here, as a share of its scale.
    """
    error = max(_rounding(analysis), measured)
    return max(min(MOST_FIGURES, math.floor(HAIR - math.log10(error))), 0)


def _rounding(analysis: Analysis) -> float:
    """The share of their scale by which rounding may put the values out at this position.

    It is the worst over the plans (orders of solving) for the given velocities, the given accelerations, a unit rate
    that can drive the linkage, and the inputs that fix the position.
    """
    # Only its plan is wanted, so any rates will do.
    of_the_givens = analysis.task({quantity.at_order(1): 0.0 for quantity in analysis.givens}).plan
    tasks = filter(None, (analysis.velocity, analysis.acceleration, analysis.able_drive))
    plans = {of_the_givens, *(task.plan for task in tasks)}
    return max(_rounding_in(plan, analysis) for plan in plans)


def _rounding_in(plan: Plan, analysis: Analysis) -> float:
    """The share of their scale by which rounding may put out the values that one plan finds.

    The position, the velocities and the accelerations each divide by the firmness of a stage, such as a dyad, hence the
    cube. Firmness runs from 0 at a dead centre to 1. The two weakest stages are counted. One that is at its dead centre
    has no rates, and sets a floor instead.
    """
    firmnesses = [firmness(plan, stage, analysis.pose) for stage in plan.stages]
    firmnesses += [weakest_dyad(plan, stage, analysis.pose) for stage in plan.stages if stage.needs_trials]
    weakest = math.prod(sorted(value for value in firmnesses if value >= DEAD)[:2])
    floor = ROUNDING_AT_DEAD_CENTRE if min(firmnesses, default=1) < DEAD else 0
    return float(max(ROUNDING / weakest**3, floor))


def _in_values(analysis: Analysis, pairs: Mapping[Quantity, tuple[Found, Found]]) -> Iterator[Difference]:
    """How far each quantity's drawn and computed values differ, as a share of the largest quantity of its sort.

    An angle's difference is in radians. An angular rate is compared as the linear one at the linkage's size.
    """
    formula = analysis.formula
    size = analysis.kennedy.view.size
    scales = _scales(formula.velocity, formula.acceleration, size)  # A length, a velocity and an acceleration.
    per_input = _scales(formula.unit_velocity, formula.unit_acceleration, size)  # The same, for a unit input rate.

    def difference(quantity: Quantity, drawn: Found, computed: Found) -> float:
        """One quantity's difference between the methods, over the scale for its kind. Two instant centres are compared
        by how far apart they are seen from above the linkage.
        """
        if isinstance(drawn, Centre) and isinstance(computed, Centre):
            return analysis.kennedy.view.apart(drawn, computed)
        if isinstance(drawn, Centre) or isinstance(computed, Centre):
            return math.inf
        if quantity.is_angle:
            return math.radians(abs(math.remainder((drawn - computed).real, 360)))
        if quantity.kind in OF_FORCES:
            return abs(drawn - computed) / usual_size(analysis, quantity)
        if quantity.kind == Kind.MA:  # It has no bound, so its inverse, J, is compared.
            drawn, computed = 1 / drawn, 1 / computed
        scale = scales[quantity.order]
        if quantity.of:
            scale = per_input[2 if quantity.kind == Kind.H else 1]
        if quantity.origin and not quantity.order:  # It may be taken from a centre, which may be far away.
            scale = max(scale, abs(computed) ** 2 / scale)
        if (quantity.of or quantity).family == TURN:
            scale /= size
        return abs(drawn - computed) / scale

    for quantity, (drawn, computed) in pairs.items():
        yield difference(quantity, drawn, computed), str(quantity)


def _scales(velocity: Rates | None, acceleration: Rates | None, size: float) -> tuple[float, float, float]:
    """The length, velocity and acceleration against which differences are judged: the largest, or 1 if that is 0.

    `size` is the linkage's. Accelerations may all cancel, so their scale is at least v² over the size.
    """
    speed = _largest(velocity, size)
    return size, speed or 1.0, max(_largest(acceleration, size), speed**2 / size) or 1.0


def _largest(rates: Rates | None, size: float) -> float:
    """The largest of some velocities or accelerations, with each angular one taken at an arm of the linkage's size."""
    if rates is None:
        return 0.0
    linear = [*rates.points.values(), *rates.travel.values(), *(spin * size for spin in rates.turn.values())]
    return float(max(map(abs, linear), default=0.0))


def _by_centres(analysis: Analysis) -> Iterator[Difference]:
    """How far each link's motion by the method of instant centres is from the formulas', as a share of the largest
    speed.

    A link's motion is its angular velocity and the velocity of one of its points, so the worse of those is taken. Each
    hop is the step of that method which finds one link's motion.
    """
    velocity = analysis.formula.velocity
    if velocity is None:
        return
    size = analysis.kennedy.view.size
    fastest = _largest(velocity, size) or 1.0
    for link, hop in analysis.hops.items():
        anchor = next(iter(analysis.linkage.bodies[link]))
        slip = hop.velocity_at(analysis.pose.points[anchor]) - velocity.points[anchor]
        error = max(abs(hop.spin - velocity.turn[link]) * size, abs(slip))
        yield error / fastest, f"omega{link} by centres"

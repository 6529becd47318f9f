"""How the numbers of one figure are written, with their units and senses."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache

from graphkin.board.measure import Measure
from graphkin.geometry.plane import unit
from graphkin.graphics.scales import CENTIMETRE, INCH
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.notation import PER_TIME
from graphkin.linkages.model.poses import Rates
from graphkin.quantities.units import MILLIMETRES
from graphkin.text.numbers import dimension, number
from graphkin.text.words import TIE, sense

METRES_FROM = 2000.0
"""In mm/s or mm/s². If any point's rate is as great as this, all are written in metres."""


@dataclass(frozen=True, kw_only=True)
class MotionMeasure(Measure):
    """How a linkage's lengths, velocities or accelerations are written, and the angular rates that go with them."""

    order: int
    """0 for lengths, 1 for velocities and 2 for accelerations."""
    length_unit: str
    size: float
    """The linkage's size. An angular rate times this can be compared with the linear ones."""

    @classmethod
    def of(
        cls, linkage: Linkage, units: str, order: int = 0, rates: Rates | None = None, metres: bool | None = None
    ) -> MotionMeasure:
        """The units that suit these rates, unless `metres` says whether they are to be metres."""
        largest = linkage.size
        in_metres = False
        if rates is not None:
            fastest = max(map(abs, rates.points.values()), default=0.0)
            largest = max([fastest, *(abs(spin) * linkage.size for spin in rates.turn.values())])
            is_fast = units in ("mm", "cm") and fastest * MILLIMETRES[units] >= METRES_FROM
            in_metres = is_fast if metres is None else metres
        length_unit = "m" if in_metres else units
        return cls(
            unit=length_unit + PER_TIME[order],
            largest=largest,
            factor=MILLIMETRES[units] / 1000 if in_metres else 1.0,
            ruler=INCH if length_unit in ("in", "ft") else CENTIMETRE,
            order=order,
            length_unit=length_unit,
            size=linkage.size,
        )

    @property
    def angular_unit(self) -> str:
        return "rad" + PER_TIME[self.order]

    def centre(self, centre: Centre, near: complex) -> Centre:
        """A centre as it is told and drawn: at infinity if it is too far from `near` for any drawing to tell."""
        if centre.infinite or max(self.noise, 1e-5) * abs(centre.at - near) < self.size:
            return centre
        return Centre(unit(centre.at - near), infinite=True)

    def length(self, value: float) -> str:
        """A link's length, in the unit that these rates are written in."""
        return dimension(value * self.factor, 4)

    def angular(self, rate: float) -> str:
        """An angular rate with its unit and its sense."""
        if self.is_zero(rate * self.size):
            return "0"
        return TIE.join([number(abs(rate)), self.angular_unit, sense(rate)])


@lru_cache(maxsize=6)
def measure_of(analysis: Analysis, order: int) -> MotionMeasure:
    """How to write the lengths, velocities or accelerations of an analysis."""
    rates = (None, analysis.drawn.velocity, analysis.drawn.acceleration)[order]
    measure = MotionMeasure.of(analysis.linkage, analysis.units, order, rates, analysis.problem.in_metres.get(order))
    if order == 2 and analysis.drawn.velocity:  # Accelerations that all cancel are measured against ω²r.
        floor = measure_of(analysis, 1).largest ** 2 / analysis.linkage.size
        measure = replace(measure, largest=max(measure.largest, floor))
    # A rate that a special case would not have, and that only the rounding of typed figures gives, is none.
    by_rounding = min(20 * analysis.case.miss / analysis.linkage.size, 1e-3) if analysis.case and order else 0.0
    return replace(measure, noise=max(analysis.blur, by_rounding))

"""How the numbers of one figure are written, with their units and senses."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import lru_cache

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

NOISE = 1e-9
"""A value smaller than this share of the largest of its kind is rounding, and is written as 0."""


@dataclass(frozen=True)
class Measure:
    """How the quantities of one order are written: large ones in metres rather than millimetres."""

    order: int
    length_unit: str
    factor: float
    largest: float
    size: float
    noise: float = NOISE

    @classmethod
    def of(
        cls, linkage: Linkage, units: str, order: int = 0, rates: Rates | None = None, metres: bool | None = None
    ) -> Measure:
        """The units that suit these rates, unless `metres` says whether they are to be metres."""
        if rates is None:
            return cls(order, units, 1.0, linkage.size, linkage.size)
        spins = (abs(spin) * linkage.size for spin in rates.turn.values())
        fastest = max(map(abs, rates.points.values()), default=0.0)
        if metres is None:
            metres = units in ("mm", "cm") and fastest * MILLIMETRES[units] >= 2000
        factor = MILLIMETRES[units] / 1000 if metres else 1.0
        return cls(order, "m" if metres else units, factor, max([fastest, *spins]), linkage.size)

    @property
    def unit(self) -> str:
        return self.length_unit + PER_TIME[self.order]

    @property
    def angular_unit(self) -> str:
        return "rad" + PER_TIME[self.order]

    @property
    def ruler(self) -> float:
        """The length of paper, in mm, for which a scale is stated."""
        return INCH if self.length_unit in ("in", "ft") else CENTIMETRE

    def scale_in_words(self, scale: float) -> tuple[float, str]:
        """A length of paper in mm, and a sentence for what it stands for. A scale that the user set is per cm."""
        per_cm = float(f"{CENTIMETRE * scale:.3g}")
        ruler = CENTIMETRE if math.isclose(per_cm, CENTIMETRE * scale) else self.ruler
        return ruler, f"1 {'in' if ruler == INCH else 'cm'} = {dimension(ruler * scale * self.factor)} {self.unit}"

    def is_zero(self, value: complex) -> bool:
        """Whether a value is lost in rounding, beside the largest of its kind."""
        return abs(value) <= self.noise * self.largest

    def centre(self, centre: Centre, near: complex) -> Centre:
        """A centre as it is told and drawn: at infinity if it is too far from `near` for any drawing to tell."""
        if centre.infinite or max(self.noise, 1e-5) * abs(centre.at - near) < self.size:
            return centre
        return Centre(unit(centre.at - near), infinite=True)

    def bare(self, value: float) -> str:
        """A linear value as a number, without its unit."""
        return "0" if self.is_zero(value) else number(value * self.factor)

    def linear(self, value: float) -> str:
        """A linear value with its unit."""
        return "0" if self.is_zero(value) else f"{self.bare(value)}{TIE}{self.unit}"

    def length(self, value: float) -> str:
        """A link's length, in the unit that these rates are written in."""
        return dimension(value * self.factor, 4)

    def angular(self, rate: float) -> str:
        """An angular rate with its unit and its sense."""
        if self.is_zero(rate * self.size):
            return "0"
        return TIE.join([number(abs(rate)), self.angular_unit, sense(rate)])


@lru_cache(maxsize=6)
def measure_of(analysis: Analysis, order: int) -> Measure:
    """How to write the lengths, velocities or accelerations of an analysis."""
    rates = (None, analysis.drawn.velocity, analysis.drawn.acceleration)[order]
    measure = Measure.of(analysis.linkage, analysis.units, order, rates, analysis.problem.in_metres.get(order))
    if order == 2 and analysis.drawn.velocity:  # Accelerations that all cancel are measured against ω²r.
        floor = measure_of(analysis, 1).largest ** 2 / analysis.linkage.size
        measure = replace(measure, largest=max(measure.largest, floor))
    # A rate that a special case would not have, and that only the rounding of typed figures gives, is none.
    by_rounding = min(20 * analysis.case.miss / analysis.linkage.size, 1e-3) if analysis.case and order else 0.0
    return replace(measure, noise=max(analysis.blur, by_rounding))

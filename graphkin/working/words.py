"""Numbers with their units and senses, and the names of lines, as the working writes them."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass

from graphkin.errors import ProblemError
from graphkin.notation import PER_TIME, dimension, number, point_symbol, sense, symbol
from graphkin.problem.linkage import Linkage
from graphkin.problem.quantities import POINT_NAME, parse_quantity
from graphkin.problem.units import MILLIMETRES
from graphkin.state import Rates

NOISE = 1e-9
"""A value smaller than this share of the largest of its kind is rounding, and is written as 0."""
TIE = "\u00a0"
"""A space at which a line does not break."""


@dataclass(frozen=True)
class Measure:
    """How the quantities of one order are written: large ones in metres rather than millimetres."""

    order: int
    length_unit: str
    factor: float
    largest: float
    size: float

    @classmethod
    def of(cls, linkage: Linkage, units: str, order: int = 0, rates: Rates | None = None) -> Measure:
        if rates is None:
            return cls(order, units, 1.0, linkage.size, linkage.size)
        spins = (abs(spin) * linkage.size for spin in rates.turn.values())
        fastest = max(map(abs, rates.points.values()), default=0.0)
        metres = units in ("mm", "cm") and fastest * MILLIMETRES[units] >= 2000
        factor = MILLIMETRES[units] / 1000 if metres else 1.0
        return cls(order, "m" if metres else units, factor, max([fastest, *spins]), linkage.size)

    @property
    def unit(self) -> str:
        return self.length_unit + PER_TIME[self.order]

    @property
    def angular_unit(self) -> str:
        return "rad" + PER_TIME[self.order]

    def is_zero(self, value: complex) -> bool:
        return abs(value) <= NOISE * self.largest

    def bare(self, value: float) -> str:
        return "0" if self.is_zero(value) else number(value * self.factor)

    def linear(self, value: float) -> str:
        return "0" if self.is_zero(value) else f"{self.bare(value)}{TIE}{self.unit}"

    def length(self, value: float) -> str:
        """A link's length, in the unit that these rates are written in."""
        return dimension(value * self.factor, 4)

    def angular(self, rate: float) -> str:
        if self.is_zero(rate * self.size):
            return "0"
        return TIE.join([number(abs(rate)), self.angular_unit, sense(rate)])


def with_symbols(sentence: str, linkage: Linkage) -> str:
    """One of our own sentences as markup, with `omega2` and `I13` set as symbols."""

    def as_symbol(match: re.Match[str]) -> str:
        with suppress(ProblemError):
            if str(quantity := parse_quantity(match[0], linkage)) == match[0]:
                return f"${symbol(quantity)}$"
        return point(match[0]) if match[0] in linkage.points else match[0]

    return re.sub(rf"{POINT_NAME}(/[0-9]+)?", as_symbol, sentence).replace(" null", " undefined")


def point(node: str) -> str:
    return f"${point_symbol(node)}$"


def segment(*nodes: str) -> str:
    """A line or figure of the linkage by its points, without dollar signs."""
    return "".join(point_symbol(node.partition("@")[0]) for node in nodes)

"""Forces and couples as the working writes them, in the problem's own units."""

from __future__ import annotations

from graphkin.linkages.model.pounds import ForceUnits, ShownUnit
from graphkin.text.numbers import dimension, number
from graphkin.text.words import TIE, sense

KILONEWTONS_FROM = 9995.0
"""In N. From here up, a force in newtons would have five figures."""


def measured(value: float, unit: ShownUnit, figures: int = 3) -> str:
    """A value that was found, in a unit. The value is in the JSON's unit."""
    return TIE.join([number(value / unit.size, figures), *unit.symbol.split()])


def as_given(value: float, unit: ShownUnit, figures: int = 5) -> str:
    """The same for a value that was given, which has no trailing zeros."""
    return TIE.join([dimension(value / unit.size, figures), *unit.symbol.split()])


def force_in_words(force: float, units: ForceUnits) -> str:
    """A force's size, with its unit."""
    return measured(force, _to_suit(force, units.force, units))


def couple_in_words(couple: float, units: ForceUnits) -> str:
    """A couple, with its unit and its sense."""
    return measured(abs(couple), _to_suit(couple, units.couple, units)) + TIE + sense(couple) if couple else "0"


def _to_suit(value: float, unit: ShownUnit, units: ForceUnits) -> ShownUnit:
    is_large = abs(value) >= KILONEWTONS_FROM and not units.in_pounds
    return ShownUnit("k" + unit.symbol, 1000.0) if is_large else unit

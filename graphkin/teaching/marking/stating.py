"""Values and allowances in words, as a student is told them."""

from __future__ import annotations

import math

from graphkin.geometry.plane import bearing
from graphkin.linkages.allowances.allowance import as_length
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.notation import after_a_number
from graphkin.linkages.model.poses import Value
from graphkin.linkages.model.quantities import COUPLES, TURN, Quantity
from graphkin.linkages.working.shown_units import ShownUnit
from graphkin.teaching.marking.key import Key
from graphkin.text.numbers import degrees, dimension, number, settled
from graphkin.text.words import sense

FIGURES = 4
MARGIN_FIGURES = 2


def figures_of(value: float, unit: ShownUnit) -> str:
    """A value as a number of some unit, with no more figures than a book would give.

    >>> figures_of(117310, ShownUnit("mm/s²")), figures_of(117310, ShownUnit("m/s²", 1000))
    ('117300', '117.3')
    """
    return number(_rounded(value / unit.size, FIGURES), FIGURES)


def margin_in_words(allowance: float, unit: ShownUnit) -> str:
    """An allowance with its unit."""
    return dimension(_rounded(allowance / unit.size, MARGIN_FIGURES), MARGIN_FIGURES) + after_a_number(unit.symbol)


def _rounded(value: float, figures: int) -> float:
    return float(f"{settled(value):.{figures}g}")


def value_in_words(key: Key, quantity: Quantity, value: Value, unit: ShownUnit, size_only: bool = False) -> str:
    """A value of a quantity with its unit, and with its sense or its direction unless it is `size_only`."""
    assert value is not None
    if isinstance(value, Centre) and value.infinite:
        return f"at infinity, in the direction {degrees(bearing(value.at, 180))}"
    if isinstance(value, Centre):
        value = complex(value.at)
    noise = 1e-7 * key.allowance(quantity).whole

    def told(size: float) -> str:
        return figures_of(size if abs(size) > noise else 0.0, unit)

    if isinstance(value, complex):
        if not size_only and not quantity.has_size:
            return f"({told(value.real)}, {told(value.imag)}){after_a_number(unit.symbol)}"
        direction = f" at {degrees(bearing(value))}" if not size_only and abs(value) > noise else ""
        return told(abs(value)) + after_a_number(unit.symbol) + direction
    if quantity.kind in (*TURN[1:], *COUPLES) and abs(value) > noise:
        return f"{told(abs(value))}{after_a_number(unit.symbol)} {sense(value)}"
    return told(value) + after_a_number(unit.symbol)


def allowance_of(key: Key, quantity: Quantity, size_only: bool = False) -> float:
    """In the JSON's unit, on its narrower side. For a centre it is a length, or degrees if it is at infinity."""
    true, allowed = key.true(quantity), key.allowance(quantity)
    allowance = min(allowed.size if size_only else allowed.whole, allowed.under)
    if not isinstance(true, Centre):
        return allowance
    return math.degrees(math.asin(min(allowance, 1))) if true.infinite else as_length(allowance, true, key.analysis)


def truth_in_words(key: Key, quantity: Quantity, unit: ShownUnit, size_only: bool) -> str:
    """The right value and its allowance."""
    true, allowed = key.true(quantity), key.allowance(quantity)
    stated = value_in_words(key, quantity, true, unit, size_only)
    if isinstance(true, Centre) and true.infinite:
        unit = ShownUnit("°")
    if (over := allowed.size if size_only else allowed.whole) > allowed.under:
        return (
            f"{stated}, with up to {margin_in_words(over, unit)} over or {margin_in_words(allowed.under, unit)} under"
        )
    margin = margin_in_words(allowance_of(key, quantity, size_only or allowed.calculated), unit)
    return f"{stated}, give or take {margin}"

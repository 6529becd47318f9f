"""Values and allowances in words, as a student is told them."""

from __future__ import annotations

from graphkin.geometry.plane import bearing
from graphkin.quantities.shown_units import ShownUnit, after_a_number
from graphkin.teaching.marking.entries import Entry, FarPoint, Value
from graphkin.teaching.marking.terms import Nature, Term
from graphkin.text.numbers import degrees, dimension, number, settled
from graphkin.text.words import sense

FIGURES = 4
MARGIN_FIGURES = 2
"""How many significant figures a student is told of a value, and of its allowance."""
NOISE = 1e-7
"""A value under this share of its allowance is rounding, and is told as 0."""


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
    """A value to so many significant figures. It is cut to nine first, so that noise cannot tip the rounding."""
    return float(f"{settled(value):.{figures}g}")


def value_in_words(entry: Entry, value: Value, unit: ShownUnit, size_only: bool = False) -> str:
    """A value of an entry's quantity as a student is told it. What is tiny beside the allowance is told as 0."""
    return written_out(entry.term, value, unit, NOISE * entry.allowance.whole, size_only)


def written_out(term: Term, value: Value, unit: ShownUnit, noise: float, size_only: bool = False) -> str:
    """A value of a quantity with its unit, and with its sense or its direction unless it is `size_only`.

    Any size up to `noise`, which is in the unit of the term, is rounding and is written as 0.
    """
    assert value is not None
    if isinstance(value, FarPoint) and value.infinite:
        return f"at infinity, in the direction {degrees(bearing(value.at, 180))}"
    if isinstance(value, FarPoint):
        value = complex(value.at)

    def told(size: float) -> str:
        """A number in the unit, or 0 if it is only noise."""
        return figures_of(size if abs(size) > noise else 0.0, unit)

    if isinstance(value, complex):
        if not size_only and not term.has_size:
            return f"({told(value.real)}, {told(value.imag)}){after_a_number(unit.symbol)}"
        direction = f" at {degrees(bearing(value))}" if not size_only and abs(value) > noise else ""
        return told(abs(value)) + after_a_number(unit.symbol) + direction
    if term.nature is Nature.TURNING and not term.is_angle and abs(value) > noise:
        return f"{told(abs(value))}{after_a_number(unit.symbol)} {sense(value)}"
    return told(value) + after_a_number(unit.symbol)


def truth_in_words(entry: Entry, unit: ShownUnit, size_only: bool) -> str:
    """The right value and its allowance, in a unit. With `size_only`, they are those of a vector's size.

    If an answer has less room to fall short than to go over, both margins are told. That of a point at infinity is in
    degrees.
    """
    true = entry.value
    allowed = entry.allowance
    stated = value_in_words(entry, true, unit, size_only)
    if isinstance(true, FarPoint) and true.infinite:
        unit = ShownUnit("°")
    over = allowed.size if size_only else allowed.whole
    if over > allowed.under:
        margins = f"{margin_in_words(over, unit)} over or {margin_in_words(allowed.under, unit)} under"
        return f"{stated}, with up to {margins}"
    return f"{stated}, give or take {margin_in_words(entry.margin(size_only or allowed.calculated), unit)}"

"""The unit in which a student wrote an answer, so that the reply can be in the same."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping

from graphkin.errors import ProblemError
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.model.notation import PER_TIME, unit_symbol
from graphkin.linkages.model.quantities import COUPLES, OF_FORCES, TURN, Kind, Quantity
from graphkin.linkages.working.shown_units import ShownUnit, shown_unit
from graphkin.quantities.force_units import read_couple, read_force
from graphkin.quantities.units import MILLIMETRES, RPM, read_angular, read_linear, split_sense, standard
from graphkin.teaching.marking.answers import read_rate_ratio

MOST_WORDS = 5
"""In a unit that is spelt out, as "metres per second per second" is."""
_AFTER_A_NUMBER = re.compile(r"(?<=[0-9)\]j])\s*(?![x×*·]|e[-+]?[0-9]|j\b)(?=[^\W\d_]|[°º˚\"”/])")
_ANGULAR = (("°", "rad", "rev"), ("rad/s", "rpm", "rev/s", "deg/s"), ("rad/s²", "rpm/s", "rev/s²", "deg/s²"))
_FORCES = ("N", "kN", "MN", "mN", "kgf", "lbf", "kip")
_COUPLES = ("N m", "kN m", "N mm", "mN m", "N cm", "kgf m", "kgf cm", "lbf in", "lbf ft")


def bare_unit(quantity: Quantity, units: str) -> ShownUnit:
    """The unit that a number has if none is written with it."""
    return ShownUnit(unit_symbol(quantity, units), RPM if quantity.in_rpm else 1.0)


def unit_to_ask_in(quantity: Quantity, analysis: Analysis) -> ShownUnit:
    """The unit to show beside a blank that takes a bare number. A force's is the solution's, which may be pounds."""
    return shown_unit(quantity, analysis) if quantity.kind in OF_FORCES else bare_unit(quantity, analysis.units)


def written_unit(quantity: Quantity, raw: object, units: str) -> ShownUnit | None:
    """The first unit in an answer that suits its quantity, as it is usually printed; `None` if it has none.

    >>> written_unit(Quantity(Kind.A, point="G"), "117 m/s2 at 30 deg", "mm")
    ShownUnit(symbol='m/s²', size=1000.0)
    """
    text = _as_one_text(raw)[:200].rpartition("=")[2]  # Of a scale, it is what the length stands for that counts.
    if quantity.kind == Kind.EFFICIENCY:
        return ShownUnit("%", 0.01) if "%" in text else None
    for typed in _possible_units(text):
        if size := _size_of(typed, quantity, units):
            usual = [one for one in _usual_symbols(quantity) if math.isclose(_size_of(one, quantity, units), size)]
            usual.sort(key=lambda one: one[0] != typed[0])  # N mm and mN m are of one size.
            return ShownUnit(usual[0] if usual else typed.rstrip("."), size)
    return None


def _as_one_text(raw: object) -> str:
    parts = raw.values() if isinstance(raw, Mapping) else raw if isinstance(raw, list | tuple) else [raw]
    return " ; ".join(part for part in parts if isinstance(part, str))


def _possible_units(text: str) -> Iterator[str]:
    """After each number, the next word, then the next two, and so on."""
    for start in _AFTER_A_NUMBER.finditer(text):
        words = re.split("[,;@∠]", text[start.end() :])[0].split()
        for count in range(1, min(len(words), MOST_WORDS) + 1):
            typed = " ".join(words[:count]).rstrip(")]")
            if not split_sense(standard(typed))[1]:
                yield typed


def _size_of(unit: str, quantity: Quantity, units: str) -> float:
    """One of a unit, in the JSON's unit for the quantity; 0 if it is no unit of that."""
    one = f"1 {unit}"
    try:
        if quantity.kind in OF_FORCES:
            return read_couple(one, "") if quantity.kind in COUPLES else read_force(one, "")
        if quantity.of:
            return read_rate_ratio(one, quantity, units)
        if quantity.family == TURN or quantity.is_angle:
            return read_angular(one, quantity.order, "")
        return 0.0 if quantity.kind == Kind.TIME_RATIO else read_linear(one, quantity.order, units, "")
    except ProblemError:
        return 0.0


def _usual_symbols(quantity: Quantity) -> tuple[str, ...]:
    if quantity.kind in OF_FORCES:
        return _COUPLES if quantity.kind in COUPLES else _FORCES
    if quantity.of:
        return ()
    if quantity.family == TURN or quantity.is_angle:
        return _ANGULAR[quantity.order]
    return tuple(length + PER_TIME[quantity.order] for length in MILLIMETRES)

"""The unit in which a student wrote an answer, so that the reply can be in the same."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache

from graphkin.errors import ProblemError
from graphkin.quantities.force_units import read_couple, read_force
from graphkin.quantities.shown_units import PER_TIME, ShownUnit
from graphkin.quantities.unit_spelling import split_sense, standard
from graphkin.quantities.units import MILLIMETRES, read_angular, read_linear
from graphkin.teaching.marking.answers import read_rate_ratio
from graphkin.teaching.marking.terms import Dimension, Term, Unit

MOST_WORDS = 5
"""In a unit that is spelt out, as "metres per second per second" is."""
LONGEST_SEARCH = 200
"""In letters: as much of an answer as is searched for a unit, so that an essay in a cell costs little."""
UNITS_KEPT = 256
"""So many typed units are remembered, which is more than a class writes."""
_AFTER_A_NUMBER = re.compile(r"(?<=[0-9)\]j])\s*(?![x×*·]|e[-+]?[0-9]|j\b)(?=[^\W\d_]|[°º˚\"”/])")
"""The place after a number where a unit may start. A times sign, an exponent or a vector's j starts none."""
_ANGULAR = (("°", "rad", "rev"), ("rad/s", "rpm", "rev/s", "deg/s"), ("rad/s²", "rpm/s", "rev/s²", "deg/s²"))
_FORCES = ("N", "kN", "MN", "mN", "kgf", "lbf", "kip")
_COUPLES = ("N m", "kN m", "N mm", "mN m", "N cm", "kgf m", "kgf cm", "lbf in", "lbf ft")


def written_unit(term: Term, raw: object) -> ShownUnit | None:
    """The first unit in an answer that suits its quantity, as it is usually printed; `None` if it has none.

    >>> from graphkin.teaching.marking.terms import Nature
    >>> written_unit(Term("a", "$a$", Nature.VECTOR, Unit(Dimension.LENGTH, order=2)), "117 m/s2 at 30 deg")
    ShownUnit(symbol='m/s²', size=1000.0)
    """
    text = _as_one_text(raw)[:LONGEST_SEARCH]
    text = text.rpartition("=")[2]  # Of a scale, it is what the length stands for that counts.
    if term.unit.dimension is Dimension.SHARE:
        return ShownUnit("%", 0.01) if "%" in text else None
    for typed in _possible_units(text):
        if unit := _as_printed(typed, term.unit):
            return unit
    return None


@lru_cache(maxsize=UNITS_KEPT)
def _as_printed(typed: str, own: Unit) -> ShownUnit | None:
    """Some typed words as a unit of the same kind as `own`, with its usual symbol; `None` if they are no such unit.

    A class writes the same few units again and again, and each takes a dozen readings to identify; so they are kept.
    """
    size = _size_of(typed, own)
    if not size:
        return None
    usual = [symbol for symbol in _usual_symbols(own) if math.isclose(_size_of(symbol, own), size)]
    usual.sort(key=lambda symbol: symbol[0] != typed[0])  # N mm and mN m are of one size.
    return ShownUnit(usual[0] if usual else typed.rstrip("."), size)


def _as_one_text(raw: object) -> str:
    """All the text in an answer, which may be a table or a list, with semicolons between. Bare numbers are left out."""
    if isinstance(raw, Mapping):
        raw = list(raw.values())
    parts = raw if isinstance(raw, list | tuple) else [raw]
    return " ; ".join(part for part in parts if isinstance(part, str))


def _possible_units(text: str) -> Iterator[str]:
    """The runs of words in an answer that may be its unit: after each number, the next word, the next two, and so on.

    A run stops at a comma or the like. One that has a sense, such as "cw", is passed over.
    """
    for start in _AFTER_A_NUMBER.finditer(text):
        words = re.split("[,;@∠]", text[start.end() :])[0].split()
        for count in range(1, min(len(words), MOST_WORDS) + 1):
            typed = " ".join(words[:count]).rstrip(")]")
            if not split_sense(standard(typed))[1]:
                yield typed


def _size_of(symbol: str, own: Unit) -> float:
    """One of the unit with this symbol, in a quantity's `own` unit; 0 if it is no unit of that quantity."""
    one = f"1 {symbol}"
    with suppress(ProblemError):
        match own.dimension:
            case Dimension.LENGTH:
                return read_linear(one, own.order, own.lengths, "")
            case Dimension.ANGLE:
                return read_angular(one, own.order, "")
            case Dimension.FORCE:
                return read_force(one, "")
            case Dimension.COUPLE:
                return read_couple(one, "")
            case Dimension.RATIO:
                return read_rate_ratio(one, own.lengths, "")
    return 0.0


def _usual_symbols(own: Unit) -> tuple[str, ...]:
    """The units of the same kind as this one that books print."""
    if own.dimension is Dimension.LENGTH:
        return tuple(length + PER_TIME[own.order] for length in MILLIMETRES)
    if own.dimension is Dimension.ANGLE:
        return _ANGULAR[own.order]
    return {Dimension.FORCE: _FORCES, Dimension.COUPLE: _COUPLES}.get(own.dimension, ())

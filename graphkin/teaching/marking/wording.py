"""The words that show a heading to be a question, and those that are its unit."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from graphkin.errors import ProblemError
from graphkin.quantities.force_units import is_force_unit
from graphkin.quantities.shared_units import with_unit
from graphkin.quantities.unit_spelling import standard
from graphkin.quantities.units import ANGULAR, is_unit, linear_units
from graphkin.teaching.marking.answers import read_answer
from graphkin.teaching.marking.terms import Nature, Term

NO_QUANTITY = "it names no quantity of this problem"
ASKING = re.compile(
    r"\b(?:find|determine|calculate|compute|evaluate|estimate|obtain|measure|work out|read off|solve for|give|state"
    r"|enter|type|report|write down|what(?:'s| is| are| was| will be)|how (?:fast|large|big))\b",
    re.I,
)
"""The verbs with which a question asks."""
_COMMON_UNITS = {unit for order in range(3) for unit in (*linear_units(order, "mm"), *ANGULAR[order])}
_OF_FORCE = r"(?:(?:mm|in|ft)[-·* ]?)?(?:[mk]?n|(?:kilo)?newtons?|kgf|lb[fs]?|kips?)(?:[-·* ]?(?:[mc]?m|in|ft))?"
"""What may be a unit of force or of a couple: `kN`, `newtons`, `N m`, `ft-lb`."""
_OF_A_RATE = r"[a-z]+/(s|min|h)(\^2)?"
"""`km/h`, `yd/s^2`."""
MOST_WORDS_IN_A_UNIT = 4
"""As in "metres per second squared"."""


def runs_of_words(words: Sequence[str], start: int = 0) -> Iterator[list[str]]:
    """The runs of words from `start` that are short enough to be a unit, with the longest first."""
    return (list(words[start : start + count]) for count in range(MOST_WORDS_IN_A_UNIT, 0, -1))


def is_a_unit(words: Sequence[str]) -> bool:
    """Whether some words of a sentence are a unit, as "metres per second" are.

    Only a common unit counts, or a rate such as "km/h": everyday words like "rod" and "point" are the names of rare
    ones. "in" before another word is no inch.
    """
    if not all(word[0].isalpha() or word in "°%" for word in words) or (words[0] == "in" and words[1:]):
        return False
    unit = standard(" ".join(words))
    if re.fullmatch(_OF_FORCE, unit, re.I):
        return is_force_unit(unit)
    return unit in _COMMON_UNITS or (bool(re.fullmatch(_OF_A_RATE, unit)) and is_unit(unit))


def suits(unit: str, quantity: Term) -> bool:
    """Whether an answer for a quantity can be in a unit: "m/s" suits a velocity, and "degrees" does not."""
    if quantity.nature is Nature.FAR_POINT:  # One number is no answer for it, but its coordinates have a unit.
        quantity = replace(quantity, nature=Nature.VECTOR)
    try:
        read_answer(quantity, with_unit("1", unit))
    except ProblemError:
        return False
    return True

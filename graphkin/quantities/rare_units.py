"""The units that our quick tables lack, such as `mi/h` and `ozf in`. Pint knows their sizes.

Pint is asked about one name at a time and is never handed an expression, so no text of a student's is evaluated.
It takes an angle for a pure number, and so 1 Hz for 1 rad/s. Here an angle is a dimension like any other.
"""

from __future__ import annotations

import math
import re
from functools import cache, lru_cache
from itertools import product
from typing import Any, NamedTuple

from graphkin.errors import ProblemError


class Dimension(NamedTuple):
    """The power of each base unit in a quantity. The fields are spelt as Pint spells those units."""

    kilogram: int = 0
    meter: int = 0
    second: int = 0
    radian: int = 0


class Reading(NamedTuple):
    """One thing that the name of a unit can mean. `size` is in kilograms, metres, seconds and radians."""

    size: float
    dimension: Dimension


MASS = Dimension(kilogram=1)
FORCE = Dimension(kilogram=1, meter=1, second=-2)
COUPLE = Dimension(kilogram=1, meter=2, second=-2)
INERTIA = Dimension(kilogram=1, meter=2)
LENGTH_AND_RATES = tuple(Dimension(meter=1, second=-order) for order in range(3))
ANGLE_AND_RATES = tuple(Dimension(radian=1, second=-order) for order in range(3))
"""These two go by order: the thing itself, its velocity and its acceleration."""
_OF_MECHANICS = (MASS, FORCE, Dimension(second=1), *LENGTH_AND_RATES, *ANGLE_AND_RATES)
"""What a single name may stand for. Pint also knows joules, decibels and π, of which no unit of ours is made."""

MOST_NAMES = 4
"""In one unit. `kgf cm s^2` has three. Every combination of the names' meanings is tried, so there must be few."""
_FACTOR = re.compile(
    r"""
    (/|[-·.*⋅× ]*)                          # a sign of division or of multiplication
    ([^\W\d]{1,30})                         # a name
    (?:(?:\^|\*\*)?(-?[1-3]|\(-?[1-3]\)))?  # perhaps a small power:  2   ^2   **-1   ^(-2)
    """,
    re.VERBOSE,
)
"""One factor of a unit: the `ozf`, the `-in` or the `/s^2` of `ozf-in/s^2`."""
_PARTED_ADJECTIVE = r"\b(short|long|metric|nautical)[- ]"
"""As in `short ton`, which Pint calls `short_ton`."""
_PARTED_PREFIX = r"\b(micro|milli|kilo|mega)[- ]"
"""As in `kilo newton`."""
_PARTED_FORCE = r"s?[- ]force\b"
"""As in `pounds-force`, which Pint calls `pound_force`."""

_PREFIXES = ("nano", "micro", "milli", "centi", "deci", "deca", "hecto", "kilo", "mega", "giga")
_METRIC = ("meter", "gram", "second", "radian", "newton", "hertz", "dyne", "force_gram")
_ALSO_PREFIXED = ("microinch", "kilopound", "kiloforce_pound")
"""Only these, and the metric units, take a prefix. Pint puts any on any unit, and would read `pin` as a pico-inch."""

_MEANINGS = {
    "g": ("gram", "standard_gravity"),
    "gm": ("gram",),
    "gms": ("gram",),
    "h": ("hour",),
    "ips": ("inch_per_second",),
    "kgs": ("kilogram",),
    "kmph": ("kilometer_per_hour",),
    "kn": ("knot", "kilonewton"),
    "kp": ("force_kilogram",),
    "kilopond": ("force_kilogram",),
    "m": ("meter",),
    "micron": ("micrometer",),
    "n": ("newton",),
    "N": ("newton",),
    "microns": ("micrometer",),
    "pond": ("force_gram",),
    "rev": ("turn",),
    "s": ("second",),
    "t": ("metric_ton",),
    "tonne_force": ("force_metric_ton",),
}
"""Names that Pint lacks or reads otherwise, and the only single letters that are taken for units."""
_WEIGHTS = {"pound": "force_pound", "kilopound": "kip", "ounce": "force_ounce"}
"""The masses whose names are also used for their weights."""
_AMBIGUOUS = {
    "mn": "mN (millinewtons) or MN (meganewtons)",
    "MG": "mg (milligrams) or Mg (megagrams)",
    "MS": "ms (milliseconds) or Ms (megaseconds)",
    "MRAD": "mrad (milliradians) or Mrad (megaradians)",
    "MHZ": "mHz (millihertz) or MHz (megahertz)",
    "m(newton|gram|dyne?|hertz)s?": "milli or mega",
    "tons?": "tonne, short ton or long ton",
    "tonf|ton_force": "tonne force, short ton force or long ton force",
    "cwt|hundredweights?": "100 lb or 112 lb",
    "mils?": "thou (0.001 in), mm or mrad",
    "gr": "g or grain",
    "grads?": "deg or gon",
}
"""Patterns for the names that people use for more than one unit, each with what it may mean."""


def refuse_ambiguous(name: str, where: str) -> None:
    """Refuse a name that people use for more than one unit, such as `ton`. The message starts with `where`."""
    for pattern, readings in _AMBIGUOUS.items():
        if re.fullmatch(pattern, name):
            raise ProblemError(f"{where}: {name!r} is ambiguous: it may be {readings}. Write the one that you mean.")


def names_and_powers(unit: str) -> list[tuple[str, int]]:
    """The factors of a unit, each a name and its power; none if the text is anything but a few names with small powers.

    >>> names_and_powers("ozf-in/s^2"), names_and_powers("m**9**9")
    ([('ozf', 1), ('in', 1), ('s', -2)], [])
    """
    text = re.sub(_PARTED_ADJECTIVE, r"\1_", unit.rstrip("."))
    text = re.sub(_PARTED_PREFIX, r"\1", text)
    text = re.sub(_PARTED_FORCE, "_force", text)
    matches = list(_FACTOR.finditer(text))
    is_all_factors = "".join(match[0] for match in matches) == text
    if len(matches) > MOST_NAMES or not is_all_factors:
        return []
    factors = []
    for match in matches:
        sign, name, written_power = match.groups()
        power = int(written_power.strip("()")) if written_power else 1
        factors.append((name, -power if sign == "/" else power))
    return factors


def size_in_si(unit: str, wanted: Dimension, where: str) -> float | None:
    """The size in SI of a unit that is in standard spelling; `None` if it is no unit of the wanted dimension.

    A name may have several meanings, so each combination is tried until one has that dimension. That tells whether `lb`
    is a mass or a force, and whether `g` is a gram or gravity. `where` names the entry, if a name is refused.
    """
    factors = names_and_powers(unit)
    for name, _ in factors:
        refuse_ambiguous(name, where)
    powers = [power for _, power in factors]
    choices = [_readings(name) for name, _ in factors]
    for readings in product(*choices):
        whole = _multiplied(readings, powers)
        if whole.dimension == wanted:
            return whole.size
    return None


def _multiplied(readings: tuple[Reading, ...], powers: list[int]) -> Reading:
    """The product of some units, each raised to its power: their sizes multiply, and their dimensions add."""
    size = 1.0
    dimension = Dimension()
    for reading, power in zip(readings, powers, strict=True):
        size *= reading.size**power
        dimension = Dimension(*(so_far + own * power for so_far, own in zip(dimension, reading.dimension, strict=True)))
    return Reading(size, dimension)


@cache
def _registry() -> Any:
    """Pint's table of units. It takes half a second to load, so it is loaded once, and only when it is needed."""
    import pint

    registry: Any = pint.UnitRegistry()
    registry.define("inch_per_second = inch / second")
    return registry


@lru_cache(maxsize=1024)
def _readings(name: str) -> tuple[Reading, ...]:
    """All that the name of one unit can mean in mechanics: `lb` is a mass and also a force.

    The results are kept because Pint is slow to look a name up: without that, marking a class that answers in rare
    units takes about a tenth longer.
    """
    meanings = list(_MEANINGS.get(name) or _full_names(name))
    meanings += [_WEIGHTS[meaning] for meaning in meanings if meaning in _WEIGHTS]
    readings = (_reading(meaning) for meaning in meanings)
    return tuple(reading for reading in readings if reading and reading.dimension in _OF_MECHANICS)


def _full_names(name: str) -> list[str]:
    """Pint's full names for the units that a written name may stand for, such as "kilometer" for `km`.

    Case counts only in a leading M or G, which is mega or giga, and in a capital N, which is a newton: so `kN` is no
    knot. A single letter stands for nothing here, since too many letters are some unit to Pint.
    """
    if len(name) == 1:
        return []
    spelt = name if name[0] in "MG" else name.lower()
    names = []
    for prefix, unit, _ in _registry().parse_unit_name(spelt, case_sensitive=False):
        takes_prefix = (prefix in _PREFIXES and unit in _METRIC) or prefix + unit in _ALSO_PREFIXED
        if prefix and not takes_prefix:
            continue
        if "N" in name and unit != "newton":
            continue
        names.append(prefix + unit)
    return sorted(names)


def _reading(full_name: str) -> Reading | None:
    """The size and dimension of the unit that Pint calls by this name; `None` unless it is made of kg, m, s and rad."""
    from pint import PintError

    try:
        quantity = _registry().Quantity(1.0, full_name).to_base_units()
    except (PintError, ArithmeticError, TypeError, ValueError):
        return None
    powers = dict(quantity.unit_items())
    if not powers.keys() <= set(Dimension._fields):
        return None
    if full_name.endswith("hertz"):  # A shaft's frequency counts its turns.
        return Reading(math.tau * quantity.magnitude, ANGLE_AND_RATES[1])  # Index 1 is an angular velocity.
    return Reading(float(quantity.magnitude), Dimension(**powers))

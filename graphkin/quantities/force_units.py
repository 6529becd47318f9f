"""Forces, couples, masses and moments of inertia, as people write them."""

from __future__ import annotations

import re

from graphkin.errors import ProblemError
from graphkin.geometry.plane import heading
from graphkin.quantities.rare_units import COUPLE, FORCE, INERTIA, MASS, Dimension, refuse_ambiguous, size_in_si
from graphkin.quantities.units import (
    MILLIMETRES,
    is_common_unit,
    is_rare_unit,
    number_and_unit,
    read_angular,
    read_number,
    shown,
    split_sense,
    standard,
    vector_parts,
    within_range,
)
from graphkin.quantities.ways import HEADING_DEGREES

GRAVITY = 9.80665
POUND = 0.45359237
POUND_FORCE = POUND * GRAVITY
_METRES = {name: size / 1000 for name, size in MILLIMETRES.items()}

# The quick tables. Their keys are as `_table_name` spells them.
NEWTONS = {"n": 1.0, "newton": 1.0, "newtons": 1.0, "millin": 1e-3, "kn": 1e3, "megan": 1e6, "kgf": GRAVITY}
NEWTONS |= {"lbf": POUND_FORCE, "lb": POUND_FORCE, "lbs": POUND_FORCE, "kip": 1e3 * POUND_FORCE}
KILOGRAMS = {"kg": 1.0, "g": 1e-3, "t": 1e3, "tonne": 1e3}
KILOGRAMS |= {"lb": POUND, "lbs": POUND, "lbm": POUND, "slug": POUND_FORCE / _METRES["ft"]}
NEWTON_METRES = {
    name: force * length
    for force_name, force in NEWTONS.items()
    for length_name, length in _METRES.items()
    for name in (force_name + length_name, length_name + force_name)
}
_INERTIAS = {f"{m}{name}^2": mass * length**2 for m, mass in KILOGRAMS.items() for name, length in _METRES.items()}
_TABLES = {FORCE: NEWTONS, COUPLE: NEWTON_METRES, MASS: KILOGRAMS, INERTIA: _INERTIAS}

_PREFIXED_NEWTON = re.compile(r"(?<![A-Za-z])((?i:mm|cm|in|ft)|m(?=MN))?(mN|mn|M[Nn])(?!ewton)")
"""A newton with an m before it, perhaps glued to a length. In `mmN` that m is the end of a millimetre."""


def _table_name(unit: str, where: str) -> str:
    """A unit in lower case with nothing between its parts. Milli and mega, which that would merge, are spelt out.

    >>> [_table_name(unit, "T2") for unit in ("mN m", "MN-m", "m N", "NM", "kg.m2")]
    ['millinm', 'meganm', 'mn', 'nm', 'kgm^2']
    """

    def spelt_out(match: re.Match[str]) -> str:
        refuse_ambiguous(match[2], where)
        return (match[1] or "") + ("millin" if match[2] == "mN" else "megan")

    name = _PREFIXED_NEWTON.sub(spelt_out, unit).replace("Mm", "megam").lower().rstrip(".")
    name = re.sub(r"(?<=[a-z])[-·.*⋅ ]+(?=[a-z])", "", name)
    return re.sub(r"(?<=[a-z])2$", "^2", name)


def is_force_unit(text: str) -> bool:
    """Whether a text is nothing but a unit of force or of a couple."""
    try:
        name = _table_name(standard(text).strip("()[] "), "a unit")
    except ProblemError:  # An ambiguous unit is a unit still. It is refused where a number is read in it.
        return True
    if name in NEWTONS or name in NEWTON_METRES:
        return True
    return not is_common_unit(text) and is_rare_unit(text, (FORCE, COUPLE))


def _size_of(unit: str, dimension: Dimension, where: str) -> float | None:
    """From the quick table, or else from Pint."""
    return _TABLES[dimension].get(_table_name(unit, where)) or size_in_si(unit, dimension, where)


def _read(raw: object, dimension: Dimension, kind: str, examples: str, where: str) -> float:
    figures, unit = number_and_unit(raw) or ("", "")
    if not unit:
        return read_number(raw, {}, kind, where)
    if size := _size_of(unit, dimension, where):
        return within_range(size * read_number(figures, {}, kind, where), where)
    if dimension == FORCE and _size_of(unit, MASS, where):
        raise ProblemError(f"{where}: {shown(raw)} is a mass, not a force. For its weight, write kgf; or give newtons.")
    if dimension == MASS and _size_of(unit, FORCE, where):
        advice = "What weighs 1 lbf has a mass of 1 lb" if "lb" in unit else "Divide a weight in N by 9.81, to give kg"
        raise ProblemError(f"{where}: {shown(raw)} is a force, not a mass. {advice}.")
    raise ProblemError(f"{where}: {shown(raw)} is not {kind}. Use {examples}.")


def read_force(raw: object, where: str) -> float:
    """The size of a force, in N."""
    return _read(raw, FORCE, "a force", "N, kN, MN, kgf or lbf", where)


def in_degrees(raw: object) -> object:
    """A text with any closing word for a direction turned into an angle."""
    way = r",? ?(?:to(?:wards?)? (?:the )?)?(?<![a-z])(right|up|left|down)(?:wards?)?$"
    return re.sub(way, lambda match: f" at {HEADING_DEGREES[match[1]]}", standard(raw)) if isinstance(raw, str) else raw


def read_force_vector(raw: object, where: str) -> complex:
    """`[x, y]`, or a size and a direction."""
    if not (parts := vector_parts(in_degrees(raw))):
        read_force(raw, where)
        raise ProblemError(f'{where}: {shown(raw)} has no direction. Write [x, y], "2 kN at 180 deg" or "2 kN left".')
    form, first, second = parts
    size = read_force(first, where)
    return (
        size * heading(read_angular(second, 0, where)) if form == "polar" else complex(size, read_force(second, where))
    )


def read_couple(raw: object, where: str) -> float:
    """In N m, counter-clockwise positive."""
    text, sense = split_sense(standard(raw)) if isinstance(raw, str) else (raw, 0)
    size = _read(text, COUPLE, "a couple", "N m, N mm, kN m, kgf m, lbf ft or lbf in", where)
    if sense and size < 0:
        raise ProblemError(f"{where}: {shown(raw)} has both a minus sign and a sense. Keep one of them.")
    return size * (sense or 1)


def read_mass(raw: object, where: str) -> float:
    """In kg."""
    return _read(raw, MASS, "a mass", "kg, g, t, lb or slug", where)


def read_inertia(raw: object, where: str) -> float:
    """In kg m²."""
    return _read(raw, INERTIA, "a moment of inertia", "kg m^2, kg mm^2, lb in^2 or the like", where)


def read_share(raw: object, where: str) -> float:
    """A bare number, or one in per cent."""
    is_percent = isinstance(raw, str) and raw.strip().endswith("%")
    return read_number(str(raw).strip(" %") if is_percent else raw, {}, "a ratio", where) / (100 if is_percent else 1)

"""Forces, couples, masses and moments of inertia as people write them, read into SI units.

As in `units.py`, `raw` is a value as it was written, and `where` names its entry at the start of a message.
"""

from __future__ import annotations

import re

from graphkin.errors import ProblemError
from graphkin.geometry.plane import heading
from graphkin.quantities.numerals import number_and_unit, shown, within_range
from graphkin.quantities.rare_units import COUPLE, FORCE, INERTIA, MASS, Dimension, refuse_ambiguous, size_in_si
from graphkin.quantities.unit_spelling import bare_unit, split_sense, standard
from graphkin.quantities.units import MILLIMETRES, is_common_unit, is_rare_unit, read_angular, read_number
from graphkin.quantities.vector_forms import vector_parts
from graphkin.quantities.ways import HEADING_DEGREES, HEADING_WORDS

GRAVITY = 9.80665
"""Standard gravity, in m/s². It defines the kilogram-force and the pound-force."""
POUND = 0.45359237
"""In kg, by definition."""
POUND_FORCE = POUND * GRAVITY
"""In N."""
_METRES = {name: size / 1000 for name, size in MILLIMETRES.items()}

# The quick tables, which spare the common units the loading of Pint. Their keys are as `_table_name` spells them.
NEWTONS = {"n": 1.0, "newton": 1.0, "newtons": 1.0, "millin": 1e-3, "kn": 1e3, "megan": 1e6, "kgf": GRAVITY}
NEWTONS |= {"lbf": POUND_FORCE, "lb": POUND_FORCE, "lbs": POUND_FORCE, "kip": 1e3 * POUND_FORCE}
KILOGRAMS = {"kg": 1.0, "g": 1e-3, "t": 1e3, "tonne": 1e3}
KILOGRAMS |= {"lb": POUND, "lbs": POUND, "lbm": POUND, "slug": POUND_FORCE / _METRES["ft"]}


def _couple_units() -> dict[str, float]:
    """Each common force times each common length, in either order (`lbft`, `ftlb`), with its size in N m."""
    sizes = {}
    for force_name, force in NEWTONS.items():
        for length_name, length in _METRES.items():
            sizes[force_name + length_name] = force * length
            sizes[length_name + force_name] = force * length
    return sizes


def _inertia_units() -> dict[str, float]:
    """Each common mass times the square of each common length (`lbin^2`), with its size in kg m²."""
    sizes = {}
    for mass_name, mass in KILOGRAMS.items():
        for length_name, length in _METRES.items():
            sizes[f"{mass_name}{length_name}^2"] = mass * length**2
    return sizes


NEWTON_METRES = _couple_units()
_INERTIAS = _inertia_units()
_TABLES = {FORCE: NEWTONS, COUPLE: NEWTON_METRES, MASS: KILOGRAMS, INERTIA: _INERTIAS}

_PREFIXED_NEWTON = re.compile(
    r"""
    (?<![A-Za-z])
    (?P<length>(?i:mm|cm|in|ft)|m(?=MN))?   # a length glued on before it, as in cmmN or mMN
    (?P<force>mN|mn|M[Nn])(?!ewton)
    """,
    re.VERBOSE,
)
"""A newton with an m before it: `mN`, `MN`. It does not match `mmN`, where that m is the end of a millimetre."""
_BETWEEN_NAMES = r"(?<=[a-z])[-·.*⋅ ]+(?=[a-z])"
"""The sign of a product: that in `n-m`, `kg.m` or `lb ft`."""
_UNRAISED_SQUARE = r"(?<=[a-z])2$"
"""The 2 of `kgm2`."""
_CLOSING_HEADING = rf",? ?{HEADING_WORDS}$"
"""The `, to the left` of `2 kN, to the left`."""


def _table_name(unit: str, where: str) -> str:
    """A unit as this module's tables of common units spell it: in lower case, with nothing between its parts.

    Milli and mega, which lower case would merge, are spelt out. `mn`, which may be either, is refused, in a message
    that starts with `where`.

    >>> [_table_name(unit, "T2") for unit in ("mN m", "MN-m", "m N", "NM", "kg.m2")]
    ['millinm', 'meganm', 'mn', 'nm', 'kgm^2']
    """

    def spelt_out(match: re.Match[str]) -> str:
        """A matched mN or MN with its prefix in full, after whatever length was glued to it."""
        refuse_ambiguous(match["force"], where)
        force = "millin" if match["force"] == "mN" else "megan"
        return (match["length"] or "") + force

    name = _PREFIXED_NEWTON.sub(spelt_out, unit).replace("Mm", "megam")
    name = re.sub(_BETWEEN_NAMES, "", name.lower().rstrip("."))
    return re.sub(_UNRAISED_SQUARE, "^2", name)


def is_force_unit(text: str) -> bool:
    """Whether a text is nothing but a unit of force or of a couple.

    >>> is_force_unit("(lb-ft)"), is_force_unit("mm")
    (True, False)
    """
    try:
        name = _table_name(bare_unit(text), "a unit")
    except ProblemError:  # An ambiguous unit is a unit still. It is refused where a number is read in it.
        return True
    if name in NEWTONS or name in NEWTON_METRES:
        return True
    return not is_common_unit(text) and is_rare_unit(text, (FORCE, COUPLE))


def _size_of(unit: str, dimension: Dimension, where: str) -> float | None:
    """A unit's size in SI, from our table of common units or else from Pint; `None` if it is not of this dimension."""
    return _TABLES[dimension].get(_table_name(unit, where)) or size_in_si(unit, dimension, where)


def _read_in_si(raw: object, dimension: Dimension, kind: str, examples: str, where: str) -> float:
    """A written value of this dimension, in SI units. A bare number is in them already.

    A wrong unit is refused with `kind`, such as "a force", and `examples` of right ones. A mass given for a force, or a
    force for a mass, is a common slip and gets advice of its own.
    """
    figures, unit = number_and_unit(raw) or ("", "")
    if not unit:
        return read_number(raw, {}, kind, where)  # With {}, no unit is allowed.
    if size := _size_of(unit, dimension, where):
        return within_range(size * read_number(figures, {}, kind, where), where)
    if dimension == FORCE and _size_of(unit, MASS, where):
        raise ProblemError(f"{where}: {shown(raw)} is a mass, not a force. For its weight, write kgf; or give newtons.")
    if dimension == MASS and _size_of(unit, FORCE, where):
        advice = "What weighs 1 lbf has a mass of 1 lb" if "lb" in unit else "Divide a weight in N by 9.81, to give kg"
        raise ProblemError(f"{where}: {shown(raw)} is a force, not a mass. {advice}.")
    raise ProblemError(f"{where}: {shown(raw)} is not {kind}. Use {examples}.")


def read_force(raw: object, where: str) -> float:
    """The size of a force, in N. Here a pound is a pound-force.

    >>> read_force("2 kN", "F"), round(read_force("1 lb", "F"), 3)
    (2000.0, 4.448)
    """
    return _read_in_si(raw, FORCE, "a force", "N, kN, MN, kgf or lbf", where)


def in_degrees(raw: object) -> object:
    """A text in standard spelling, with any closing word for a direction turned into an angle. Other values are kept.

    >>> in_degrees("2 kN to the Left")
    '2 kN at 180'
    """
    if not isinstance(raw, str):
        return raw
    return re.sub(_CLOSING_HEADING, lambda match: f" at {HEADING_DEGREES[match[1]]}", standard(raw))


def read_force_vector(raw: object, where: str) -> complex:
    """A force as x + iy in N, from two components or from a size and a direction.

    >>> read_force_vector("2 kN up", "F"), read_force_vector([3, "4 kN"], "F")
    (2000j, (3+4000j))
    """
    parts = vector_parts(in_degrees(raw))
    if parts is None:
        read_force(raw, where)  # If it is no force at all, that is the fault to report.
        raise ProblemError(f'{where}: {shown(raw)} has no direction. Write [x, y], "2 kN at 180 deg" or "2 kN left".')
    form, first, second = parts
    if form == "polar":
        return read_force(first, where) * heading(read_angular(second, 0, where))  # Order 0 is an angle.
    return complex(read_force(first, where), read_force(second, where))


def read_couple(raw: object, where: str) -> float:
    """A couple in N m, counter-clockwise positive.

    A bare number is in N m already. A minus sign together with a sense, such as "cw", is refused.

    >>> read_couple("2 kN-m clockwise", "T2")
    -2000.0
    """
    # 1 is ccw, −1 is cw, and 0 is no sense.
    text, sense = split_sense(standard(raw)) if isinstance(raw, str) else (raw, 0)
    size = _read_in_si(text, COUPLE, "a couple", "N m, N mm, kN m, kgf m, lbf ft or lbf in", where)
    if sense and size < 0:
        raise ProblemError(f"{where}: {shown(raw)} has both a minus sign and a sense. Keep one of them.")
    return size * (sense or 1)


def read_mass(raw: object, where: str) -> float:
    """A mass in kg, from a bare number of kg or a text such as `500 g`. Here a pound is a pound-mass."""
    return _read_in_si(raw, MASS, "a mass", "kg, g, t, lb or slug", where)


def read_inertia(raw: object, where: str) -> float:
    """A moment of inertia in kg m², from a bare number of those or a text such as `40 lb in^2`."""
    return _read_in_si(raw, INERTIA, "a moment of inertia", "kg m^2, kg mm^2, lb in^2 or the like", where)


def read_share(raw: object, where: str) -> float:
    """A ratio that is written as a bare number or in per cent.

    >>> read_share("25 %", "efficiency"), read_share(0.25, "efficiency")
    (0.25, 0.25)
    """
    if isinstance(raw, str) and raw.strip().endswith("%"):
        return read_number(raw.strip(" %"), {}, "a ratio", where) / 100
    return read_number(raw, {}, "a ratio", where)

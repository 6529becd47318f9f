"""Lengths, angles and their rates as people write them: `120 r.p.m. Clockwise`, `2,5 in`, `0.4 m/s at 178°`.

The readers here and in `force_units.py` share their arguments:

- `raw` is a value as it came from a file, a table or a command: a number, a text or a list.
- `order` counts derivatives in time: 0 for a length or an angle, 1 for a velocity and 2 for an acceleration.
- `units` is the problem's own unit of length, a key of `MILLIMETRES`.
- `where` names the entry, such as "omega2". A message about the value starts with it.

The common units are in quick tables, because Pint takes longer to load than a whole problem takes to solve. Only a
unit that they lack is put to Pint (see `rare_units.py`).
"""

import math
import numbers
import re
from collections.abc import Iterable, Mapping

from graphkin.errors import ProblemError
from graphkin.geometry.plane import heading
from graphkin.quantities.numerals import LARGEST, number_and_unit, read_figures, shown, within_range
from graphkin.quantities.rare_units import ANGLE_AND_RATES, LENGTH_AND_RATES, Dimension, Reading, size_in_si
from graphkin.quantities.unit_spelling import bare_unit, split_sense, standard
from graphkin.quantities.vector_forms import vector_parts

MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
"""The units of length that a problem may be in, each with its size in mm."""
PER_TIME = ("", "/s", "/s^2")
"""By order, what follows a unit of length."""
_OTHER_SPEEDS = {"m/min": 1000 / 60, "mm/min": 1 / 60, "ft/min": MILLIMETRES["ft"] / 60, "km/h": 1e6 / 3600}
"""The common units of speed that are not per second, each with its size in mm/s."""

_RADIANS = {"rad": 1.0, "deg": math.pi / 180, "rev": math.tau}
RPM = math.tau / 60
"""One revolution a minute, in rad/s."""
ANGULAR = (
    {"deg": 1.0, "rad": 180 / math.pi, "rev": 360.0},
    {f"{name}/s": size for name, size in _RADIANS.items()} | {"rpm": RPM, "rev/min": RPM, "/s": 1.0},
    {f"{name}/s^2": size for name, size in _RADIANS.items()} | {"rpm/s": RPM, "/s^2": 1.0},
)
"""By order, the common angular units, each with its size in degrees, in rad/s or in rad/s²."""

_ANGULAR_KINDS = ("an angle", "an angular velocity", "an angular acceleration")
_LINEAR_KINDS = ("a length", "a velocity", "an acceleration")
_COMMON_FORCE = "N|lb|kgf|kip|newton"
"""What shows that a unit is of a force or a couple, as in `kN m` or `lbf`."""
_CAPITALISED_WORD = "[A-Z][a-z]{2}"
"""The start of a word such as `Miles`, which in a table is likelier to be a person than a unit."""


def length_unit(name: object) -> str:
    """The standard spelling of the unit of length that a problem names as its `units`. Any other value is refused.

    >>> length_unit("Inches")
    'in'
    """
    if isinstance(name, str):
        unit = standard(name).lower().rstrip(".")
        if unit in MILLIMETRES:
            return unit
    raise ProblemError(f"units: {name!r} is not a unit of length. Use one of {', '.join(MILLIMETRES)}.")


def is_unit(text: str) -> bool:
    """Whether a text is nothing but a unit of a length, of an angle or of one of their rates.

    >>> is_unit("(mm/sec)"), is_unit("kN")
    (True, False)
    """
    if re.search(_COMMON_FORCE, standard(text)):
        return False
    return is_common_unit(text) or is_rare_unit(text, (*LENGTH_AND_RATES, *ANGLE_AND_RATES))


def is_common_unit(text: str) -> bool:
    """Whether a text is nothing but a unit in our own tables of lengths, angles and their rates, which need no Pint."""
    unit = bare_unit(text)
    # Orders 0, 1 and 2 are the thing itself, its velocity and its acceleration. Any length would do for "mm".
    return any(unit in ANGULAR[order] or unit in linear_units(order, "mm") for order in range(len(PER_TIME)))


def is_rare_unit(text: str, dimensions: Iterable[Dimension]) -> bool:
    """Whether Pint reads a text as a unit of one of these dimensions. An ambiguous one, such as `ton`, counts.

    A capitalised word with no stroke, such as `Miles`, does not: in a table it is likelier to be a person's name.
    """
    unit = bare_unit(text)
    if re.search(_CAPITALISED_WORD, text) and "/" not in unit:
        return False
    try:
        return any(size_in_si(unit, dimension, "a unit") for dimension in dimensions)
    except ProblemError:  # An ambiguous unit is a unit still. It is refused where a number is read in it.
        return True


def linear_units(order: int, units: str) -> dict[str, float]:
    """The common units of a length (`order` 0), a velocity (1) or an acceleration (2), with their sizes in `units`.

    >>> linear_units(1, "cm")["m/s"]
    100.0
    """
    own_size = MILLIMETRES[units]
    sizes = {name + PER_TIME[order]: size / own_size for name, size in MILLIMETRES.items()}
    if order == 1:
        sizes |= {name: size / own_size for name, size in _OTHER_SPEEDS.items()}
    return sizes


def read_angular(raw: object, order: int, where: str) -> float:
    """An angle in degrees (`order` 0), or its rate in rad/s (1) or rad/s² (2), counter-clockwise positive.

    A bare number is in that unit already. `where` names the entry in a message. A minus sign together with a sense,
    such as "cw", is refused.

    >>> round(read_angular("60 rpm cw", 1, "omega2"), 4)
    -6.2832
    """
    # 1 is ccw, −1 is cw, and 0 is no sense.
    text, sense = split_sense(standard(raw)) if isinstance(raw, str) else (raw, 0)
    own_unit = Reading(1.0 if order else _RADIANS["deg"], ANGLE_AND_RATES[order])  # The result's unit, in SI.
    size = read_number(text if sense else raw, ANGULAR[order], _ANGULAR_KINDS[order], where, own_unit)
    if sense and size < 0:
        raise ProblemError(f"{where}: {raw!r} has both a minus sign and a sense. Keep one of them.")
    return size * (sense or 1)


def read_linear(raw: object, order: int, units: str, where: str) -> float:
    """A length (`order` 0), a velocity (1) or an acceleration (2), in the problem's `units` of length and in seconds.

    A bare number is in those units already. `where` names the entry in a message.

    >>> read_linear("2,5 m/s", 1, "mm", "v_B")
    2500.0
    """
    own_unit = Reading(MILLIMETRES[units] / 1000, LENGTH_AND_RATES[order])  # The result's unit, in SI.
    return read_number(raw, linear_units(order, units), _LINEAR_KINDS[order], where, own_unit)


def read_vector(raw: object, order: int, units: str, where: str) -> complex:
    """A position (`order` 0), a velocity (1) or an acceleration (2) as x + iy, in the problem's `units` and seconds.

    It may be written as two components, or as a magnitude and a direction. `where` names the entry in a message.

    >>> read_vector("(3, 4) cm", 0, "mm", "B"), read_vector("2 m/s at 90°", 1, "mm", "v_B")
    ((30+40j), 2000j)
    """
    parts = vector_parts(raw)
    if parts is None:
        example = f'"20 {units}{PER_TIME[order]} at 30 deg"'
        is_long_list = isinstance(raw, list) and len(raw) > 2  # TOML reads [1,5, 2,5] as four numbers.
        advice = " With decimal commas, put each number in quotes." if is_long_list else ""
        raise ProblemError(f"{where}: {shown(raw)} is not a vector. Write [x, y], or {example}.{advice}")
    form, first, second = parts
    if form == "polar":
        return read_linear(first, order, units, where) * heading(read_angular(second, 0, where))  # Order 0 is an angle.
    return complex(read_linear(first, order, units, where), read_linear(second, order, units, where))


def read_number(
    raw: object, known: Mapping[str, float], kind: str, where: str, own_unit: Reading | None = None
) -> float:
    """A number, or a text with a number and perhaps a unit, as a multiple of the caller's own unit.

    `known` has the units that may be written, each with its size in the caller's own. If `own_unit` says what that is
    in SI, Pint is asked about any other. For a message, `kind` says what was expected and `where` names the entry.

    >>> read_number("3 cm", {"mm": 1.0, "cm": 10.0}, "a length", "AB")
    30.0
    """
    if parts := number_and_unit(raw):
        figures, unit = parts
        unit_size = _size_of(unit, known, kind, where, own_unit)
        value = read_figures(figures.replace(" ", ""), where) * unit_size
    elif isinstance(raw, numbers.Real) and not isinstance(raw, bool):
        is_huge = isinstance(raw, int) and abs(raw) > LARGEST  # `float` might overflow on it.
        value = math.inf if is_huge else float(raw)
    else:
        raise ProblemError(f"{where}: {shown(raw)} is not {kind}. Write a number, with a unit if you like.")
    return within_range(value, where)


def _size_of(unit: str, known: Mapping[str, float], kind: str, where: str, own_unit: Reading | None) -> float:
    """The size of a written unit in the caller's own: from the `known` sizes, or else from Pint. No unit counts as 1.

    Pint is asked only if `own_unit` gives the caller's unit in SI. A unit that is not found is refused, with a list
    of the known units for this `kind` of quantity.
    """
    name = unit.replace(" ", "").rstrip(".")
    if not name or name in known:
        return known.get(name, 1.0)
    if own_unit and (size := size_in_si(unit, own_unit.dimension, where)):
        return size / own_unit.size
    offered = ", ".join(name for name in known if name and name[0] != "/")
    raise ProblemError(f"{where}: {unit!r} is not a unit for {kind}. Use {offered or 'none'}.")

"""Numbers with units and senses, as people write them: `120 r.p.m. Clockwise`, `2,5 in`, `0.4 m/s at 178°`."""

import math
import numbers
import re
from collections.abc import Iterable, Mapping

import numpy as np

from graphkin.errors import ProblemError
from graphkin.geometry.plane import heading
from graphkin.quantities.rare_units import ANGLE_AND_RATES, LENGTH_AND_RATES, Dimension, Reading, size_in_si
from graphkin.quantities.unit_spelling import standard as standard

MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
LARGEST = 1e15
PER_TIME = ("", "/s", "/s^2")
NUMBER = r"[-+]? ?(?:[0-9][0-9.,]*|[.,][0-9]+)(?:e[-+]?[0-9]+)?"

_RADIANS = {"rad": 1.0, "deg": math.pi / 180, "rev": math.tau}
RPM = math.tau / 60
ANGULAR = (
    {"deg": 1.0, "rad": 180 / math.pi, "rev": 360.0},
    {f"{name}/s": size for name, size in _RADIANS.items()} | {"rpm": RPM, "rev/min": RPM, "/s": 1.0},
    {f"{name}/s^2": size for name, size in _RADIANS.items()} | {"rpm/s": RPM, "/s^2": 1.0},
)
_ANGULAR_KINDS = ("an angle", "an angular velocity", "an angular acceleration")
_LINEAR_KINDS = ("a length", "a velocity", "an acceleration")
_SENSE = re.compile(r"[ ,]*\(? ?(?<![a-z])(ccw|cw) ?\)?")
_OPPOSITE = {"left": "right", "right": "left", "up": "down", "down": "up"}
_COMMON_FORCE = re.compile("N|lb|kgf|kip|newton")


def length_unit(name: object) -> str:
    """The standard spelling of a file's `units`."""
    if isinstance(name, str) and (unit := standard(name).lower().rstrip(".")) in MILLIMETRES:
        return unit
    raise ProblemError(f"units: {name!r} is not a unit of length. Use one of {', '.join(MILLIMETRES)}.")


def is_unit(text: str) -> bool:
    """Whether a text is nothing but a unit of a length, of an angle or of one of their rates."""
    if _COMMON_FORCE.search(standard(text)):
        return False
    return is_common_unit(text) or is_rare_unit(text, (*LENGTH_AND_RATES, *ANGLE_AND_RATES))


def is_common_unit(text: str) -> bool:
    """Whether a text is nothing but a unit in the quick tables of lengths, angles and their rates."""
    known = (*(linear_units(order, "mm") for order in range(3)), *ANGULAR)
    return any(standard(text).strip("()[] ") in units for units in known)


def is_rare_unit(text: str, dimensions: Iterable[Dimension]) -> bool:
    """Whether Pint reads a text as a unit of one of these dimensions. It is not loaded for what looks like a name."""
    unit = standard(text).strip("()[] ")
    if re.search(r"[A-Z][a-z]{2}", text) and "/" not in unit:
        return False
    try:
        return any(size_in_si(unit, dimension, "a unit") for dimension in dimensions)
    except ProblemError:  # An ambiguous unit is a unit still. It is refused where a number is read in it.
        return True


def linear_units(order: int, units: str) -> dict[str, float]:
    """Each unit of a length or of its rate, in the file's unit."""
    known = {name + PER_TIME[order]: size / MILLIMETRES[units] for name, size in MILLIMETRES.items()}
    slow = {"m/min": 1000 / 60, "mm/min": 1 / 60, "ft/min": 304.8 / 60, "km/h": 1e6 / 3600} if order == 1 else {}
    return known | {name: size / MILLIMETRES[units] for name, size in slow.items()}


def with_unit(raw: object, unit: str) -> object:
    """A table's cell with its column's unit, unless it states its own."""
    if not unit or raw == "" or not isinstance(raw, str | float):
        return raw
    text, sense = split_sense(standard(str(raw)))
    unit, column_sense = split_sense(standard(unit))
    bare = re.fullmatch(NUMBER, text)
    if bare and column_sense and " about " in unit:
        return f"{text} {unit.replace(' about ', ' ccw about ' if column_sense > 0 else ' cw about ')}"
    if bare and column_sense and not sense:  # A column headed "cw" counts that way as positive.
        text, sense = text.lstrip("+-"), column_sense * (-1 if text.startswith("-") else 1)
    if bare and text.startswith("-") and (way := re.search(r"\b(left|right|up|down)(?=(wards?)?$)", unit)):
        return f"{text.lstrip('- ')} {unit[: way.start()]}{_OPPOSITE[way[1]]}"  # And one headed "left" likewise.
    return f"{text} {unit}{('', ' ccw', ' cw')[sense]}" if bare else raw


def split_sense(text: str) -> tuple[str, int]:
    """Standard text without its sense, and that sense: 1, −1, or 0 if it has none (or has two)."""
    senses = _SENSE.findall(text)
    return (" ".join(_SENSE.sub(" ", text).split()), 1 if senses[0] == "ccw" else -1) if len(senses) == 1 else (text, 0)


def read_angular(raw: object, order: int, where: str) -> float:
    """An angle in degrees, or its rate in rad/s or rad/s², counter-clockwise positive.

    >>> round(read_angular("60 rpm cw", 1, "omega2"), 4)
    -6.2832
    """
    text, sense = split_sense(standard(raw)) if isinstance(raw, str) else (raw, 0)
    own_unit = Reading(1.0 if order else _RADIANS["deg"], ANGLE_AND_RATES[order])
    size = read_number(text if sense else raw, ANGULAR[order], _ANGULAR_KINDS[order], where, own_unit)
    if sense and size < 0:
        raise ProblemError(f"{where}: {raw!r} has both a minus sign and a sense. Keep one of them.")
    return size * (sense or 1)


def read_linear(raw: object, order: int, units: str, where: str) -> float:
    """A length, or its rate, in the file's unit."""
    own_unit = Reading(MILLIMETRES[units] / 1000, LENGTH_AND_RATES[order])
    return read_number(raw, linear_units(order, units), _LINEAR_KINDS[order], where, own_unit)


def vector_parts(raw: object) -> tuple[str, object, object] | None:
    """("xy", x, y) or ("polar", magnitude, direction), each part still as written; `None` if it is neither."""
    if isinstance(raw, np.ndarray):
        raw = raw.tolist()
    if isinstance(raw, list | tuple):
        return ("xy", raw[0], raw[1]) if len(raw) == 2 else None
    text = standard(raw) if isinstance(raw, str) else ""
    if len(parts := re.split(r",? at | ?[@∠] ?|, (?=[-+0-9.,]+ ?deg$)", text)) == 2:
        return "polar", parts[0], parts[1]
    if match := re.fullmatch(rf"({NUMBER}) ?i ?(?=[-+])({NUMBER}) ?j ?(.*)", text):
        return "xy", with_unit(match[1], match[3]), with_unit(match[2], match[3])
    bracketed = re.fullmatch(r"[(\[](.*)[)\]] ?(.*)", text)
    inside, unit = (bracketed[1], bracketed[2]) if bracketed else (text, "")
    for mark in (";", ", ", *([","] if bracketed or text.count(".") == 2 or ",-" in text else [])):
        if len(parts := [part.strip() for part in inside.split(mark)]) == 2:
            shared = unit if bracketed else re.sub(f"^{NUMBER} ?", "", parts[1])
            return "xy", with_unit(parts[0], shared), with_unit(parts[1], shared)
    return None


def read_vector(raw: object, order: int, units: str, where: str) -> complex:
    """`[x, y]`, or a magnitude and a direction."""
    if not (parts := vector_parts(raw)):
        example = f'"20 {units}{PER_TIME[order]} at 30 deg"'
        commas = " With decimal commas, put each number in quotes." if isinstance(raw, list) and len(raw) > 2 else ""
        raise ProblemError(f"{where}: {shown(raw)} is not a vector. Write [x, y], or {example}.{commas}")
    form, first, second = parts
    size = read_linear(first, order, units, where)
    if form == "polar":
        return size * heading(read_angular(second, 0, where))
    return complex(size, read_linear(second, order, units, where))


def shown(raw: object) -> str:
    """A value for a message, cut short if it is long."""
    text = "a huge number" if isinstance(raw, int) and abs(raw) > LARGEST else repr(raw)
    return text if len(text) < 60 else text[:56] + "…"


def number_and_unit(raw: object) -> tuple[str, str] | None:
    """A text's number and whatever unit follows it, both in standard spelling; `None` if it is no such text."""
    match = re.fullmatch(rf"({NUMBER}) ?((?:[^\W\d_]|/).*)?", standard(raw)) if isinstance(raw, str) else None
    return (match[1], match[2] or "") if match else None


def read_number(
    raw: object, known: Mapping[str, float], kind: str, where: str, own_unit: Reading | None = None
) -> float:
    """A number with an optional unit, in the unit whose factor is 1.

    If `own_unit` says what that one is, Pint is asked about any unit that is not among the `known`.
    """
    if parts := number_and_unit(raw):
        figures, unit = parts
        name = unit.replace(" ", "").rstrip(".")
        if not name or name in known:
            factor = known.get(name, 1.0)
        elif own_unit and (size := size_in_si(unit, own_unit.dimension, where)):
            factor = size / own_unit.size
        else:
            names = ", ".join(name for name in known if name and name[0] != "/")
            raise ProblemError(f"{where}: {unit!r} is not a unit for {kind}. Use {names or 'none'}.")
        value = _decimal(figures.replace(" ", ""), where) * factor
    elif isinstance(raw, numbers.Real) and not isinstance(raw, bool):
        value = math.inf if isinstance(raw, int) and abs(raw) > LARGEST else float(raw)
    else:
        raise ProblemError(f"{where}: {shown(raw)} is not {kind}. Write a number, with a unit if you like.")
    return within_range(value, where)


def within_range(value: float, where: str) -> float:
    """The value, if it is neither too large nor too small to work with."""
    if not abs(value) <= LARGEST or 0 < abs(value) < 1e-100:
        raise ProblemError(f"{where}: the number must be finite, and zero or from 1e-100 to 1e15 in size.")
    return value


def _decimal(text: str, where: str) -> float:
    """A comma is a decimal comma, unless it could be grouping thousands; then only a second mark can tell."""
    if re.fullmatch(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}", text):
        whole, part = text.split(",")
        raise ProblemError(
            f"{where}: {whole}{part} or {whole}.{part}? The comma in {text} is ambiguous: it may group thousands or be"
            " a decimal comma. Write the one that you mean."
        )
    if re.fullmatch(r"[-+]?[1-9][0-9]{0,2}((,[0-9]{3})+\.[0-9]+|(,[0-9]{3}){2,})", text):
        text = text.replace(",", "")
    elif re.fullmatch(r"[-+]?[1-9][0-9]{0,2}(\.[0-9]{3})+,[0-9]+", text):
        text = text.replace(".", "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise ProblemError(f"{where}: {text} is not one number.") from None

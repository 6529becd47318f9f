"""Numbers with units and senses, as in `"120 rpm ccw"` and `"0.4 m/s at 178 deg"`."""

import math
import numbers
import re
from collections.abc import Mapping

import numpy as np

from graphkin.errors import ProblemError
from graphkin.plane import heading

MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
LARGEST = 1e15
PER_TIME = ("", "/s", "/s^2")

_RADIANS = {"rad": 1.0, "deg": math.pi / 180, "rev": math.tau}
_ANGULAR = (
    {"deg": 1.0, "rad": 180 / math.pi, "rev": 360.0},
    {f"{name}/s": size for name, size in _RADIANS.items()} | {"rpm": math.tau / 60, "rev/min": math.tau / 60},
    {f"{name}/s^2": size for name, size in _RADIANS.items()} | {"rpm/s": math.tau / 60},
)
_ANGULAR_KINDS = ("an angle", "an angular velocity", "an angular acceleration")
_LINEAR_KINDS = ("a length", "a velocity", "an acceleration")
_NUMBER = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?"
_SENSE = re.compile(r"(ccw|acw|(?:counter|anti)-?clockwise)$|(cw|clockwise)$")
_SPELLINGS = (
    ("−", "-"),
    (r"°|degrees?", "deg"),
    (r"radians?", "rad"),
    (r"inch(es)?", "in"),
    (r"feet|foot", "ft"),
    (r"r\.p\.m\.?", "rpm"),
    (r"/\s*sec", "/s"),
    (r"/s(²|2|\*\*2|/s)", "/s^2"),
)


def length_unit(name: object) -> str:
    """The standard spelling of a file's `units`."""
    if isinstance(name, str) and _tidy(name) in MILLIMETRES:
        return _tidy(name)
    raise ProblemError(f"units: {name!r} is not a unit of length. Use one of {', '.join(MILLIMETRES)}.")


def read_angular(raw: object, order: int, where: str) -> float:
    """An angle in degrees, or its rate in rad/s or rad/s², counter-clockwise positive.

    >>> round(read_angular("60 rpm cw", 1, "omega2"), 4)
    -6.2832
    """
    sense = _SENSE.search(_tidy(raw)) if isinstance(raw, str) else None
    if not sense:
        return _read(raw, _ANGULAR[order], _ANGULAR_KINDS[order], where)
    size = _read(sense.string[: sense.start()], _ANGULAR[order], _ANGULAR_KINDS[order], where)
    if size < 0:
        raise ProblemError(f"{where}: {raw!r} has both a minus sign and a sense. Keep one of them.")
    return size if sense[1] else -size


def read_linear(raw: object, order: int, units: str, where: str) -> float:
    """A length, or its rate, in the file's unit."""
    known = {name + PER_TIME[order]: size / MILLIMETRES[units] for name, size in MILLIMETRES.items()}
    return _read(raw, known, _LINEAR_KINDS[order], where)


def read_vector(raw: object, order: int, units: str, where: str) -> complex:
    """`[x, y]`, or a magnitude and a direction."""
    if isinstance(raw, np.ndarray):
        raw = raw.tolist()
    if isinstance(raw, list | tuple) and len(raw) == 2:
        return complex(*(read_linear(part, order, units, where) for part in raw))
    if isinstance(raw, str) and len(parts := re.split(r"\sat\s", _tidy(raw))) == 2:
        return read_linear(parts[0], order, units, where) * heading(read_angular(parts[1], 0, where))
    example = f'"20 {units}{PER_TIME[order]} at 30 deg"'
    raise ProblemError(f"{where}: {raw!r} is not a vector. Write [x, y], or {example}.")


def _tidy(text: str) -> str:
    text = " ".join(text.lower().split())
    for pattern, standard in _SPELLINGS:
        text = re.sub(pattern, standard, text)
    return text


def _read(raw: object, known: Mapping[str, float], kind: str, where: str) -> float:
    if isinstance(raw, str) and (match := re.fullmatch(rf"({_NUMBER}) ?([a-z].*)?", _tidy(raw))):
        name = (match[2] or "").replace(" ", "")
        if name and name not in known:
            raise ProblemError(f"{where}: {match[2]!r} is not a unit for {kind}. Use {', '.join(known)}.")
        value = float(match[1]) * known.get(name, 1.0)
    elif isinstance(raw, numbers.Real) and not isinstance(raw, bool):
        value = math.inf if isinstance(raw, int) and abs(raw) > LARGEST else float(raw)
    else:
        comma = " Write numbers with a decimal point and no commas." if isinstance(raw, str) and "," in raw else ""
        raise ProblemError(f"{where}: {raw!r} is not {kind}. Write a number, with a unit if you like.{comma}")
    if not abs(value) <= LARGEST or 0 < abs(value) < 1e-100:
        raise ProblemError(f"{where}: the number must be finite, and zero or from 1e-100 to 1e15 in size.")
    return value

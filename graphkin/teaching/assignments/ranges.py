"""The round values that a given, or a dimension, may take."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from graphkin.errors import ProblemError

MOST_VALUES = 10_000


@dataclass(frozen=True)
class Range:
    """`names` all take the same one of `values`, which are in `unit`."""

    names: tuple[str, ...]
    unit: str
    values: tuple[float, ...]


def ends_of(name: str, raw: object) -> Sequence[object]:
    """The two ends of a range, and its step if it has one, each still as it is written.

    >>> ends_of("AB", "40..60 mm"), ends_of("AB", [40, 60, 5])
    (['40', '60 mm'], [40, 60, 5])
    """
    ends = re.split(r"\s*\.\.\s*|\s+(?:to|by|step)\s+", raw) if isinstance(raw, str) else raw
    if not isinstance(ends, list | tuple) or len(ends) not in (2, 3):
        raise ProblemError(
            f"the range of {name} is [low, high] or [low, high, step]; on the command line, low..high..step."
        )
    return ends


def round_values(name: str, first: float, last: float, step: float | None = None) -> tuple[float, ...]:
    """The values of the range called `name`: from its lower end by `step`, or else about ten round ones.

    >>> round_values("AB", 40, 60, 10), round_values("AB", 42.5, 47.5)[:3]
    ((40.0, 50.0, 60.0), (42.5, 43.0, 43.5))
    """
    low, high = sorted((first, last))
    if step is None:
        step = _round((high - low) / 10) if high > low else 1.0
        low = math.ceil(low / step - 1e-9) * step if high > low else low
    if not step or (high - low) / abs(step) > MOST_VALUES:
        raise ProblemError(f"the step of {name} is too small: a range holds at most {MOST_VALUES:,} values.")
    return tuple(float(f"{low + k * abs(step):.10g}") + 0.0 for k in range(int((high - low) / abs(step) + 1e-6) + 1))


def _round(size: float) -> float:
    """The nearest to a size of 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(size))
    return min((power * step for step in (1, 2, 5, 10)), key=lambda step: abs(math.log(step / size)))

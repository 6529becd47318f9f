"""The round values that a given, or a dimension, may take."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from graphkin.errors import ProblemError

MOST_VALUES = 10_000
"""The most steps in a range. Every value is listed, so a mistyped step could otherwise fill the memory."""
USUAL_STEPS = 10
"""A range with no step stated is cut into about so many. More would give less round values, and fewer less choice."""
LOW_SLACK = 1e-9
"""As a share of a step: a lower end that rounding has put so little above a round value still starts at that value."""
HIGH_SLACK = 1e-6
"""As a share of a step: an upper end that falls so little short of a value still takes that value in."""


@dataclass(frozen=True)
class Range:
    """The `values`, in `unit`, that one number of a problem may take.

    It has several `names` where some givens or dimensions are to stay equal: a student gets one value for them all.
    """

    names: tuple[str, ...]
    unit: str
    values: tuple[float, ...]


def ends_of(name: str, raw: object) -> Sequence[object]:
    """Split the range of `name`, written as a text or a list, into its two ends and any step, each still unread.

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
    """List the values from the lower of two ends to the higher, by `step`. `name` is the range's, for the error.

    With no step, a round one is chosen that gives about ten values, and they are whole multiples of it.

    >>> round_values("AB", 40, 60, 10), round_values("AB", 42.5, 47.5)[:3]
    ((40.0, 50.0, 60.0), (42.5, 43.0, 43.5))
    """
    # The two slacks keep an end that misses a round value only by rounding.
    low, high = sorted((first, last))
    if step is not None:
        step = abs(step)
    elif high > low:
        step = _round((high - low) / USUAL_STEPS)
        low = math.ceil(low / step - LOW_SLACK) * step
    else:
        step = 1.0
    if not step or (high - low) / step > MOST_VALUES:
        raise ProblemError(f"the step of {name} is too small: a range holds at most {MOST_VALUES:,} values.")
    count = int((high - low) / step + HIGH_SLACK) + 1
    # Ten figures drop the noise of the sum, and adding 0.0 turns a negative zero into a plain one.
    return tuple(float(f"{low + index * step:.10g}") + 0.0 for index in range(count))


def _round(size: float) -> float:
    """Round a positive size to 1, 2 or 5 times a power of ten, whichever is nearest to it in ratio."""
    power = 10.0 ** math.floor(math.log10(size))
    return min((power * step for step in (1, 2, 5, 10)), key=lambda step: abs(math.log(step / size)))

"""The scales that a figure may be drawn to."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

ROUND = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
"""The leading figures of the scales that count as round. They are close enough for a figure to fill its panel."""
BY_HAND = (1, 2, 2.5, 4, 5)
"""The leading figures of the scales that are easy to work with a ruler."""
CENTIMETRE = 10.0
INCH = 25.4
"""The main divisions of a ruler, in mm."""
_ROUNDING = 1e-9
"""The share by which a scale may fall short of the least wanted, since the least may be that scale but for rounding."""


def round_scales(least: float, steps: Sequence[float] = ROUND, ruler: float = CENTIMETRE) -> Iterator[float]:
    """The round scales from `least` upwards, without end, each as what 1 mm of paper stands for.

    A scale is round if one division of the `ruler`, which is so many mm, stands for one of `steps` times a power of 10.

    >>> scales = round_scales(7)
    >>> next(scales), next(scales), next(scales)
    (8.0, 10.0, 12.5)
    """
    centimetres = ruler / CENTIMETRE
    power = math.floor(math.log10(least * centimetres))
    while True:
        for step in steps:
            scale = float(f"{step}e{power}") / centimetres  # Read from text, 3e-1 is 0.3; 3 * 0.1 is not.
            if scale >= least * (1 - _ROUNDING):
                yield scale
        power += 1

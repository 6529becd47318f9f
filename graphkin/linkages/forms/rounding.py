"""How far a typed figure may be from the size that it stands for."""

import math
import re
from decimal import Decimal

from graphkin.quantities.numerals import NUMBER
from graphkin.quantities.unit_spelling import standard
from graphkin.quantities.units import read_angular, read_linear
from graphkin.quantities.vector_forms import vector_parts


def share_rounded(raw: object) -> float:
    """How far out a typed figure may be, as a share of it: half a unit in its last place.

    Whole numbers, and figures with fewer than three significant digits, are taken as exact and give 0.

    >>> share_rounded(12.5), share_rounded("1,25 m"), share_rounded(125), share_rounded(0.25)
    (0.004, 0.004, 0.0, 0.0)
    """
    figure = re.match(NUMBER, standard(str(raw)))
    if not figure or len(re.findall("[.,]", figure[0])) > 1:
        return 0.0
    _, digits, power = Decimal(figure[0].replace(",", ".").replace(" ", "")).normalize().as_tuple()
    if int(power) >= 0 or len(digits) < 3:
        return 0.0
    return 0.5 / int("".join(map(str, digits)))


def length_rounding(raw: object, units: str) -> float:
    """How far out a typed length may be, in the file's unit."""
    return share_rounded(raw) * abs(read_linear(raw, 0, units, "a length"))


def polar_rounding(distance: object, angle: object, units: str) -> float:
    """How far out a point may be that is typed as a distance and an angle."""
    turned = share_rounded(angle) * math.radians(abs(read_angular(angle, 0, "an angle")))
    return length_rounding(distance, units) + turned * abs(read_linear(distance, 0, units, "a length"))


def point_rounding(raw: object, units: str) -> float:
    """How far out a typed point may be. Both its coordinates are taken to be as rough as the rougher."""
    parts = vector_parts(raw)
    if parts is None:
        return length_rounding(raw, units)
    form, first, second = parts
    if form == "polar":
        return polar_rounding(first, second, units)
    return math.sqrt(2) * max(length_rounding(first, units), length_rounding(second, units))

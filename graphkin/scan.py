"""Finding every zero of a smooth function of one variable."""

import math
from collections.abc import Callable
from itertools import pairwise

Function = Callable[[float], float]
_GOLDEN = (math.sqrt(5) - 1) / 2


def zeros(function: Function, low: float, high: float, samples: int, touching: float) -> list[float]:
    """The zeros in [low, high], in order. The function is also read one step beyond each end.

    Two zeros may hide between samples, so each dip towards zero is followed to its bottom; one that
    comes within `touching` of zero counts as a single zero. NaN marks where there is no value.

    >>> [round(x, 6) for x in zeros(lambda x: (x - 0.51) ** 2 - 1e-6, 0, 1, 8, 1e-12)]
    [0.509, 0.511]
    """
    step = (high - low) / samples
    table = [(x, function(x)) for x in (low + step * k for k in range(-1, samples + 2))]
    found, extra = [], []
    for (a, fa), (_, fb), (c, fc) in zip(table, table[1:], table[2:], strict=False):
        side = math.copysign(1, fa)
        if side * fb < side * fa and side * fb <= side * fc and -touching < side * fb < 2 * abs(fa + fc - 2 * fb):
            x = lowest(function if side > 0 else lambda x: -function(x), a, c)
            if abs(depth := function(x)) <= touching:
                found.append(x)
            else:
                extra.append((x, depth))
    touches = list(found)
    for (a, fa), (b, fb) in pairwise(sorted(table + extra)):
        if (fa < 0 <= fb or fb < 0 <= fa) and not any(a - step < x < b + step for x in touches):
            found.append(zero_between(function, a, b))
    return sorted(x for x in found if low - 1e-7 * step <= x <= high + 1e-7 * step)


def zero_between(function: Function, a: float, b: float) -> float:
    """The zero between two points of opposite sign: chords, with the stale end halved (Illinois)."""
    fa, fb = function(a), function(b)
    for _ in range(80):
        if not fb or fa == fb or abs(b - a) <= 4e-16 * max(abs(a), abs(b)):
            break
        x = b - fb * (b - a) / (fb - fa)
        if math.isnan(fx := function(x)):
            break
        a, fa = (b, fb) if (fx < 0) != (fb < 0) else (a, fa / 2)
        b, fb = x, fx
    return b


def lowest(function: Function, a: float, b: float) -> float:
    """Where a function with one dip between a and b is least (golden sections)."""
    left, right = b - _GOLDEN * (b - a), a + _GOLDEN * (b - a)
    f_left, f_right = function(left), function(right)
    for _ in range(40):
        if f_left < f_right:
            b, right, f_right = right, left, f_left
            left = b - _GOLDEN * (b - a)
            f_left = function(left)
        else:
            a, left, f_left = left, right, f_right
            right = a + _GOLDEN * (b - a)
            f_right = function(right)
    return (a + b) / 2

"""Finding the zeros of smooth functions of one variable: all those of many curves at once, or one that is bracketed."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Floats, Indices

Curves = Callable[[Indices, Floats], Floats]
"""Several functions on [0, 1], numbered from 0. Given some of those numbers and a row of arguments for each, it gives
a row of values for each. NaN marks where a function has no value."""

LEAST_CLEAR_SHARE = 0.3
"""A curve is searched only if more than this share of its samples stand clear of the noise. With a lower share, one
that lies along zero could give false crossings; with a higher, one that has values over only a part would be lost."""
DIP_REACH = 4
"""A low sample is followed down if it is within this many second differences of zero. A parabola sinks at most 1/8 of
one below its lowest sample, and a sharp V at most 1/2, so this leaves a wide margin."""
ZOOM_STEPS = 32
"""One zoom samples an interval in this many steps. numpy takes hardly longer over so many arguments than over one."""
CROSSING_ZOOMS = 10
"""Each keeps one step of the 32, so together they narrow an interval 2⁵⁰ times, which is about all that a float has."""
BOTTOM_ZOOMS = 12
"""Each keeps two steps of the 32, so together they narrow an interval 2⁴⁸ times."""
MOST_CHORDS = 80
"""`zero_between` stops after this many. A smooth function needs about ten, and even plain halving under sixty."""
NARROWEST_BRACKET = 4e-16
"""As a share of the argument: about two steps of a float, so that a bracket can get no narrower."""

_ZOOM_SHARES = np.linspace(0, 1, ZOOM_STEPS + 1)


class Place(NamedTuple):
    """A place on one of several curves: the curve's number, the argument in [0, 1], and the curve's value there."""

    curve: int
    at: float
    value: float


class Scan(NamedTuple):
    """What was found along several curves."""

    samples: Floats
    """A row for each curve, of its values at even steps from 0 to 1."""
    crossings: list[Place]
    """Where a curve changes sign, in order of curve and then of argument."""
    dips: list[Place]
    """Where a curve comes near to zero, or touches it, and turns back."""


class _Bracket(NamedTuple):
    """Two arguments between which a curve changes sign."""

    curve: int
    low: float
    high: float


def scan(curves: Curves, count: int, samples: int, noise: float) -> Scan:
    """Find where each of `count` curves crosses zero or dips towards it, starting from `samples` even steps.

    `curves` takes some curves' numbers and a row of arguments in [0, 1] for each, and gives their values. A change of
    sign between two samples is narrowed down to its crossing. Two zeros may also hide between samples, so each dip
    towards zero is followed to its bottom; if that is past zero by more than the `noise`, there is a crossing on either
    side of it. A curve that stays mostly within `noise` of zero has no crossing and no dip.

    >>> [round(place.at, 6) for place in scan(lambda _, x: (x - 0.51) ** 2 - 1e-6, 1, 8, 1e-12).crossings]
    [0.509, 0.511]
    """
    grid = np.linspace(0, 1, samples + 1)
    sampled = curves(np.arange(count), np.tile(grid, (count, 1)))
    clear_share = (np.abs(sampled) > noise).mean(axis=1, keepdims=True)
    values = np.where(clear_share > LEAST_CLEAR_SHARE, sampled, np.nan)
    brackets = _changes_of_sign(values, grid)

    rows, columns = _low_samples(values)
    lows = grid[np.maximum(columns - 1, 0)]
    highs = grid[np.minimum(columns + 1, samples)]
    signs = np.where(values[rows, columns] < 0, -1.0, 1.0)
    bottoms = _bottoms(curves, rows, lows, highs, signs)
    dips = []
    for bottom, low, high, sign in zip(bottoms, lows, highs, signs, strict=True):
        if sign * bottom.value < -noise:
            brackets.append(_Bracket(bottom.curve, low, bottom.at))
            brackets.append(_Bracket(bottom.curve, bottom.at, high))
        else:
            dips.append(bottom)
    return Scan(sampled, _crossings(curves, brackets), dips)


def _changes_of_sign(values: Floats, grid: Floats) -> list[_Bracket]:
    """The steps of the `grid` over which a curve changes sign. `values` has a row of samples for each curve."""
    before = values[:, :-1]
    after = values[:, 1:]
    one_is_negative = (before < 0) != (after < 0)
    rows, columns = np.nonzero(one_is_negative & (before * after <= 0))  # The product rules out a NaN.
    return list(map(_Bracket, rows.tolist(), grid[columns].tolist(), grid[columns + 1].tolist()))


def _low_samples(values: Floats) -> tuple[Indices, ...]:
    """The rows and columns of the samples beside which a curve might touch zero unseen. Each row is one curve.

    Such a sample has the sign of both its neighbours and is nearer to zero than they are, and the curve bends sharply
    enough there to cover the rest of the way. A sample at an end has its one neighbour on both sides.
    """
    padded = np.pad(values, ((0, 0), (1, 1)), "reflect")
    is_negative = padded < 0
    keeps_its_sign = (is_negative[:, :-2] == is_negative[:, 1:-1]) & (is_negative[:, 2:] == is_negative[:, 1:-1])
    distances = np.abs(padded)
    before = distances[:, :-2]
    here = distances[:, 1:-1]
    after = distances[:, 2:]
    is_lowest = (here < before) & (here <= after)
    second_difference = before + after - 2 * here
    return np.nonzero(keeps_its_sign & is_lowest & (here < DIP_REACH * second_difference))


def _bottoms(curves: Curves, rows: Indices, lows: Floats, highs: Floats, signs: Floats) -> list[Place]:
    """The bottom of each dip towards zero: that of the curve `rows[k]`, between the arguments `lows[k]` and `highs[k]`.

    `signs[k]` is 1 if the curve comes from above zero, and −1 if from below. Each zoom samples the interval afresh
    and keeps the step on either side of the deepest sample.
    """
    if not len(rows):
        return []
    each = np.arange(len(rows))
    for _ in range(BOTTOM_ZOOMS):
        grid = lows[:, None] + (highs - lows)[:, None] * _ZOOM_SHARES
        values = curves(rows, grid)
        deepest = np.argmin(np.nan_to_num(signs[:, None] * values, nan=np.inf), axis=1)
        lows = grid[each, np.maximum(deepest - 1, 0)]
        highs = grid[each, np.minimum(deepest + 1, ZOOM_STEPS)]
    return list(map(Place, rows.tolist(), grid[each, deepest].tolist(), values[each, deepest].tolist()))


def _crossings(curves: Curves, brackets: list[_Bracket]) -> list[Place]:
    """The zero within each bracket, which is two arguments between which one of the `curves` changes sign.

    Each zoom samples all the brackets afresh, and keeps of each the first step over which the sign changes; or the last
    step, if rounding hides the change. The zeros come in order of curve and then of argument.
    """
    if not brackets:
        return []
    rows, lows, highs = (np.array(column) for column in zip(*brackets, strict=True))
    each = np.arange(len(rows))
    for _ in range(CROSSING_ZOOMS):
        grid = lows[:, None] + (highs - lows)[:, None] * _ZOOM_SHARES
        values = curves(rows, grid)
        has_changed = (values < 0) != (values[:, :1] < 0)
        first_past = np.where(has_changed.any(axis=1), has_changed.argmax(axis=1), ZOOM_STEPS)
        lows = grid[each, first_past - 1]
        highs = grid[each, first_past]
    return sorted(map(Place, rows.tolist(), highs.tolist(), values[each, first_past].tolist()))


def zero_between(function: Callable[[float], float], start: float, end: float) -> float:
    """The zero of a function between two arguments at which it has opposite signs.

    This is false position, in its Illinois form. Each new guess is where the chord between the bracket's ends crosses
    zero. An end that stays put has its value halved, which draws the next guess towards it, so that the bracket closes
    from both sides. If the function gives NaN at a guess, the guess before that is the answer.

    >>> round(zero_between(math.cos, 1, 2), 6)
    1.570796
    """
    kept = start
    latest = end
    kept_value = function(kept)
    latest_value = function(latest)
    for _ in range(MOST_CHORDS):
        is_closed = abs(latest - kept) <= NARROWEST_BRACKET * max(abs(kept), abs(latest))
        if is_closed or not latest_value or kept_value == latest_value:
            break
        guess = latest - latest_value * (latest - kept) / (latest_value - kept_value)
        value = function(guess)
        if math.isnan(value):
            break
        if (value < 0) != (latest_value < 0):
            kept = latest
            kept_value = latest_value
        else:
            kept_value = kept_value / 2
        latest = guess
        latest_value = value
    return latest

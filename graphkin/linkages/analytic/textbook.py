"""The course's own formulas for the four-bar and the offset slider-crank.

Angles are in degrees and rates in rad/s, as everywhere in graphkin; derivatives with respect to an
angle are per radian. Every argument may be an array. Where a value does not exist (the linkage
cannot close, or a ratio is infinite), an array has it masked, and a scalar call raises `AssemblyError`.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeAlias

import numpy as np

from graphkin.errors import AssemblyError, ProblemError

ArrayOrNumber: TypeAlias = Any
"""A number, a sequence or an array; what comes back follows suit, so callers' types are not narrowed."""
_P = ParamSpec("_P")
_ROUNDING = 1e-12
"""A value that is below this share of the terms that it comes from is only their rounding, and counts as zero."""
_WHOLE_TURN_TOLERANCE = 1e-11
"""In degrees. An angle that is this close below 360° is a rounded 0°."""
_CHANGE_POINT_TOLERANCE = 1e-9
"""Grashof's two sums are equal if they differ by no more than this share of the longest link."""


def _defined(formula: Callable[_P, ArrayOrNumber]) -> Callable[_P, ArrayOrNumber]:
    """Make a formula take numbers or arrays, and deal with the places where it has no value.

    The formula gets arrays of floats, and gives NaN or infinity at such places. In an array of results they are masked;
    a single result raises `AssemblyError`.
    """

    def tidy(value: ArrayOrNumber) -> ArrayOrNumber:
        """One result, as a masked array or as a plain float. A single one that is not finite is an error."""
        if np.ndim(value):
            return np.ma.masked_invalid(value)
        if not np.isfinite(value):
            raise AssemblyError(
                f"{formula.__name__} has no value here: the linkage does not close, or is at a dead centre."
            )
        return float(value)

    @wraps(formula)
    def checked(*args: _P.args, **kwargs: _P.kwargs) -> ArrayOrNumber:
        """Call the formula on arrays, with numpy's warnings off, and tidy its result or each of its results."""
        with np.errstate(all="ignore"):
            result = formula(*map(_array, args), **{name: _array(value) for name, value in kwargs.items()})
        return tuple(map(tidy, result)) if isinstance(result, tuple) else tidy(result)

    return checked


def _array(value: ArrayOrNumber) -> ArrayOrNumber:
    """An argument as an array of floats, with NaN wherever it is masked, so that one formula can feed another."""
    return np.ma.filled(np.ma.asarray(value, float), np.nan)


def _sin(angle: ArrayOrNumber) -> ArrayOrNumber:
    """The sine of an angle in degrees."""
    return np.sin(np.radians(angle))


def _cos(angle: ArrayOrNumber) -> ArrayOrNumber:
    """The cosine of an angle in degrees."""
    return np.cos(np.radians(angle))


def _angle(y: ArrayOrNumber, x: ArrayOrNumber) -> ArrayOrNumber:
    """The direction of the vector (x, y), in degrees from 0 up to 360."""
    angle = np.degrees(np.arctan2(y, x)) % 360
    return np.where(360 - angle < _WHOLE_TURN_TOLERANCE, 0.0, angle)


def _root(square: ArrayOrNumber, size: ArrayOrNumber, sign: ArrayOrNumber) -> ArrayOrNumber:
    """The square root with a `sign`, which must be 1 or −1.

    A square below zero gives NaN, unless it is only the rounding of terms of this `size`, as it is at a limit position.
    """
    if not np.isin(sign, (1, -1)).all():
        raise ProblemError("root is 1 or -1: the sign before the square root.")
    return sign * np.sqrt(np.where((square < 0) & (square > -_ROUNDING * size), 0.0, square))


def _nonzero(denominator: ArrayOrNumber, size: ArrayOrNumber) -> ArrayOrNumber:
    """A denominator, with NaN wherever it is only the rounding of terms of this `size`."""
    return np.where(abs(denominator) > _ROUNDING * abs(size), denominator, np.nan)


def _half_angle(a: ArrayOrNumber, b: ArrayOrNumber, c: ArrayOrNumber, root: ArrayOrNumber) -> ArrayOrNumber:
    """Solve a sin θ + b cos θ = c for θ in degrees. `root` is the sign before the square root.

    With R = ±√(a² + b² − c²), tan(θ/2) = (a + R)/(b + c) = (c − b)/(a − R). Each fraction is held as a complex number
    at the angle θ/2, whose square is at θ. The longer of the two is used, since the other may be 0/0.
    """
    size = _nonzero(a**2 + b**2, _ROUNDING)
    radical = _root(a**2 + b**2 - c**2, size, root)
    first = (b + c) + 1j * (a + radical)
    second = (a - radical) + 1j * (c - b)
    whole = np.where(abs(first) >= abs(second), first, second) ** 2
    return np.where(np.isfinite(size), _angle(whole.imag, whole.real), np.nan)


def _coefficients(
    l1: ArrayOrNumber, l2: ArrayOrNumber, l3: ArrayOrNumber, l4: ArrayOrNumber, theta2: ArrayOrNumber
) -> ArrayOrNumber:
    """A four-bar's (A, B, C) in A sin θ4 + B cos θ4 = C, which says that the coupler's pins are l3 apart."""
    c = -l1 / l4 * _cos(theta2) + (l1**2 + l2**2 + l4**2 - l3**2) / (2 * l2 * l4)
    return _sin(theta2), _cos(theta2) - l1 / l2, c


def _denominator(l1: ArrayOrNumber, l2: ArrayOrNumber, theta2: ArrayOrNumber, theta4: ArrayOrNumber) -> ArrayOrNumber:
    """D = l2 sin(θ2 − θ4) + l1 sin θ4, the denominator of a four-bar's J. It is NaN at a dead centre, where D = 0."""
    return _nonzero(l2 * _sin(theta2 - theta4) + l1 * _sin(theta4), abs(l1) + l2)


@_defined
def half_angle_root(a: ArrayOrNumber, b: ArrayOrNumber, c: ArrayOrNumber, root: int = 1) -> ArrayOrNumber:
    """θ from a sin θ + b cos θ = c, by tan(θ/2) = (a ± √(a² + b² − c²))/(b + c); `root` is the sign."""
    return _half_angle(a, b, c, root)


@_defined
def four_bar_coefficients(
    l1: ArrayOrNumber, l2: ArrayOrNumber, l3: ArrayOrNumber, l4: ArrayOrNumber, theta2: ArrayOrNumber
) -> ArrayOrNumber:
    """(A, B, C) of A sin θ4 + B cos θ4 = C, with O2 = (0, 0) and O4 = (l1, 0).

    l1 to l4 are a four-bar's ground, crank, coupler and output, and θ2 and θ4 the angles of the crank and the output.
    """
    return _coefficients(l1, l2, l3, l4, theta2)


@_defined
def four_bar_angles(
    l1: ArrayOrNumber, l2: ArrayOrNumber, l3: ArrayOrNumber, l4: ArrayOrNumber, theta2: ArrayOrNumber, root: int = -1
) -> ArrayOrNumber:
    """The angles (θ3, θ4) of a four-bar's coupler and output, with O2 = (0, 0) and O4 = (l1, 0).

    Root −1 has B to the left of A→O4, and root 1 to the right.

    >>> [round(angle, 4) for angle in four_bar_angles(6, 2, 7, 9, 30)]
    [88.8372, 117.2861]
    """
    a, b, c = _coefficients(l1, l2, l3, l4, theta2)
    theta4 = _half_angle(a, b, c, root)
    return _angle(l4 * _sin(theta4) - l2 * _sin(theta2), l1 + l4 * _cos(theta4) - l2 * _cos(theta2)), theta4


@_defined
def four_bar_loop_angles(
    l1: ArrayOrNumber, l2: ArrayOrNumber, l3: ArrayOrNumber, l4: ArrayOrNumber, theta2: ArrayOrNumber, root: int = -1
) -> ArrayOrNumber:
    """(θ3, θ4) of l1 + l2 e^{iθ2} + l3 e^{iθ3} − l4 e^{iθ4} = 0, which has O4 = (−l1, 0).

    l1 to l4 are a four-bar's ground, crank, coupler and output. Each angle is solved for by its own half-angle formula.
    Root −1 has the output's pin B to the left of the line from the crank pin A to O4.
    """
    a = _sin(theta2)
    b = _cos(theta2) + l1 / l2
    for_coupler = -(l1**2 + l2**2 + l3**2 - l4**2) / (2 * l2 * l3) - l1 / l3 * _cos(theta2)
    for_output = (l1**2 + l2**2 - l3**2 + l4**2) / (2 * l2 * l4) + l1 / l4 * _cos(theta2)
    return _half_angle(a, b, for_coupler, root), _half_angle(a, b, for_output, root)


@_defined
def four_bar_jacobian(
    l2: ArrayOrNumber, l4: ArrayOrNumber, theta2: ArrayOrNumber, theta3: ArrayOrNumber, theta4: ArrayOrNumber
) -> ArrayOrNumber:
    """A four-bar's velocity ratio, J = ω4/ω2 = l2 sin(θ2 − θ3)/(l4 sin(θ4 − θ3))."""
    return l2 * _sin(theta2 - theta3) / (l4 * _nonzero(_sin(theta4 - theta3), 1))


@_defined
def four_bar_jacobian_from_output(
    l1: ArrayOrNumber, l2: ArrayOrNumber, l4: ArrayOrNumber, theta2: ArrayOrNumber, theta4: ArrayOrNumber
) -> ArrayOrNumber:
    """J without θ3: (l2/l4) [l4 sin(θ2 − θ4) + l1 sin θ2]/D, where D = l2 sin(θ2 − θ4) + l1 sin θ4.

    J is a four-bar's velocity ratio ω4/ω2, and l1, l2 and l4 are its ground, crank and output.
    """
    return l2 / l4 * (l4 * _sin(theta2 - theta4) + l1 * _sin(theta2)) / _denominator(l1, l2, theta2, theta4)


@_defined
def four_bar_jacobian_partials(
    l1: ArrayOrNumber, l2: ArrayOrNumber, l4: ArrayOrNumber, theta2: ArrayOrNumber, theta4: ArrayOrNumber
) -> ArrayOrNumber:
    """The derivatives (∂J/∂θ2, ∂J/∂θ4), per radian, of J = ω4/ω2 as `four_bar_jacobian_from_output` writes it."""
    factor = l1 * l2 / (l4 * _denominator(l1, l2, theta2, theta4) ** 2)
    between = _cos(theta2 - theta4)
    return (
        factor * _sin(theta4) * (l1 * _cos(theta2) + l4 * between - l2),
        factor * _sin(theta2) * (-l1 * _cos(theta4) + l2 * between - l4),
    )


@_defined
def four_bar_h(
    l1: ArrayOrNumber, l2: ArrayOrNumber, l4: ArrayOrNumber, theta2: ArrayOrNumber, theta4: ArrayOrNumber
) -> ArrayOrNumber:
    """H = ∂J/∂θ2 + J ∂J/∂θ4, so that α4 = J α2 + H ω2².

    J is a four-bar's velocity ratio ω4/ω2, and H its whole derivative by the crank's angle, per radian.
    """
    by_input, by_output = four_bar_jacobian_partials(l1, l2, l4, theta2, theta4)
    return by_input + four_bar_jacobian_from_output(l1, l2, l4, theta2, theta4) * by_output


@_defined
def four_bar_i24(l1: ArrayOrNumber, jacobian: ArrayOrNumber) -> ArrayOrNumber:
    """The x of I24, from ω2 (I24 − O2) = ω4 (I24 − O4). At J = 1 it is at infinity.

    I24 is the instant centre of a four-bar's crank and output, which are pivoted at O2 = (0, 0) and O4 = (l1, 0).
    `jacobian` is the velocity ratio J = ω4/ω2.
    """
    return l1 * jacobian / _nonzero(jacobian - 1, 1)


@_defined
def slider_crank_position(
    l2: ArrayOrNumber, l3: ArrayOrNumber, e: ArrayOrNumber, theta2: ArrayOrNumber, root: int = 1
) -> ArrayOrNumber:
    """s = l2 cos θ2 ± √(l3² − (e − l2 sin θ2)²), for the slider at (s, e).

    The crank l2 is pivoted at the origin, l3 is the rod, and e is the guide's offset. `root` is the sign.
    """
    return l2 * _cos(theta2) + _root(l3**2 - (e - l2 * _sin(theta2)) ** 2, l3**2, root)


@_defined
def slider_crank_angle(
    l2: ArrayOrNumber, l3: ArrayOrNumber, e: ArrayOrNumber, s: ArrayOrNumber, root: int = 1
) -> ArrayOrNumber:
    """The crank's angle θ2 when the slider, at B = (s, e), is the input. The crank is l2, and the rod l3.

    Root 1 has the crank pin A to the left of the line from its pivot O2, at the origin, to B.
    """
    return _half_angle(e / l2, s / l2, (s**2 + e**2 + l2**2 - l3**2) / (2 * l2**2), root)


@_defined
def slider_crank_jacobian(
    l2: ArrayOrNumber, e: ArrayOrNumber, theta2: ArrayOrNumber, s: ArrayOrNumber
) -> ArrayOrNumber:
    """J = ṡ/ω2 = l2 (e cos θ2 − s sin θ2)/(s − l2 cos θ2).

    This is a slider-crank's velocity ratio, with the crank l2 pivoted at the origin and the slider at (s, e).
    """
    return l2 * (e * _cos(theta2) - s * _sin(theta2)) / _nonzero(s - l2 * _cos(theta2), l2)


@_defined
def slider_crank_jacobian_partials(
    l2: ArrayOrNumber, e: ArrayOrNumber, theta2: ArrayOrNumber, s: ArrayOrNumber
) -> ArrayOrNumber:
    """The derivatives (∂J/∂θ2, ∂J/∂s) of a slider-crank's J = ṡ/ω2. The first is per radian."""
    factor = l2 / _nonzero(s - l2 * _cos(theta2), l2) ** 2
    return factor * s * (l2 - e * _sin(theta2) - s * _cos(theta2)), factor * _cos(theta2) * (l2 * _sin(theta2) - e)


@_defined
def slider_crank_h(l2: ArrayOrNumber, e: ArrayOrNumber, theta2: ArrayOrNumber, s: ArrayOrNumber) -> ArrayOrNumber:
    """H = ∂J/∂θ2 + J ∂J/∂s, so that the slider's acceleration is J α2 + H ω2².

    J is a slider-crank's velocity ratio ṡ/ω2, with the crank l2 pivoted at the origin and the slider at (s, e).
    """
    by_input, by_output = slider_crank_jacobian_partials(l2, e, theta2, s)
    return by_input + slider_crank_jacobian(l2, e, theta2, s) * by_output


@_defined
def output_acceleration(
    jacobian: ArrayOrNumber, h: ArrayOrNumber, rate: ArrayOrNumber, acceleration: ArrayOrNumber
) -> ArrayOrNumber:
    """The output's acceleration, J · acceleration + H · rate², from the `rate` and `acceleration` of the input.

    J, the `jacobian`, is the output's velocity over the input's, and H is J's derivative by the input's position.
    """
    return jacobian * acceleration + h * rate**2


@_defined
def steady_output_acceleration(jacobian: ArrayOrNumber, h: ArrayOrNumber, rate: ArrayOrNumber) -> ArrayOrNumber:
    """The input acceleration that keeps the output steady: −H · input rate²/J.

    J, the `jacobian`, is the output's velocity over the input's, and H is J's derivative by the input's position.
    """
    return -h * rate**2 / _nonzero(jacobian, h)


def grashof_class(l1: float, l2: float, l3: float, l4: float) -> str:
    """The class of a four-bar with ground l1 and coupler l3, by Grashof's rule.

    If the shortest and longest links together are shorter than the other two, the shortest turns fully, and the class
    goes by which link that is.

    >>> grashof_class(150, 50, 140, 100), grashof_class(4, 2, 4, 2)
    ('crank-rocker', 'change-point')
    """
    shortest, p, q, longest = sorted((l1, l2, l3, l4))
    if shortest <= 0 or longest > (shortest + p + q) * (1 + _ROUNDING):
        raise AssemblyError(f"links of {l1:g}, {l2:g}, {l3:g} and {l4:g} make no four-bar.")
    excess = shortest + longest - p - q
    if abs(excess) <= _CHANGE_POINT_TOLERANCE * longest:
        return "change-point"
    if excess > 0:
        return "non-Grashof triple-rocker"
    if shortest == l1:
        return "double-crank"
    return "Grashof double-rocker" if shortest == l3 else "crank-rocker"

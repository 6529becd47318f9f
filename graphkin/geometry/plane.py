"""Points and vectors of the plane, as complex numbers x + iy.

Angles are counter-clockwise from the x axis. Multiplying by `1j` turns a vector a quarter turn counter-clockwise, and
multiplying by a unit vector turns it through that vector's angle. `dot`, `cross` and `magnitude` also take numpy
arrays, so that one formula serves a single position and a whole cycle.
"""

import cmath
import math
from typing import Any, TypeAlias, cast, overload

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Points: TypeAlias = NDArray[np.complexfloating[Any, Any]]
Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]
Reals: TypeAlias = float | Floats
"""One number, or an array with an entry for each sample."""
Vectors: TypeAlias = complex | Points
"""One vector, or an array with an entry for each sample."""
Numbers: TypeAlias = Reals | Vectors

ANGLE_ROUNDING = 1e-11
"""In degrees. An angle that falls short of a whole turn by less than this is zero, but for rounding."""
_QUARTER_TURNS = (1, 1j, -1, -1j)


@overload
def dot(a: complex, b: complex) -> float: ...
@overload
def dot(a: Numbers, b: Numbers) -> Reals: ...
def dot(a: Numbers, b: Numbers) -> Reals:
    """The scalar product of two vectors of the plane: |a| |b| cos θ, where θ is the angle between them."""
    return a.real * b.real + a.imag * b.imag


@overload
def cross(a: complex, b: complex) -> float: ...
@overload
def cross(a: Numbers, b: Numbers) -> Reals: ...
def cross(a: Numbers, b: Numbers) -> Reals:
    """The cross product of two vectors of the plane: |a| |b| sin θ, positive where `b` points to the left of `a`."""
    return a.real * b.imag - a.imag * b.real


def magnitude(vectors: Numbers) -> Reals:
    """The length of a vector, or of each of many. It is `abs`, with a type that the type checker can follow."""
    return cast(Reals, abs(vectors))


def unit(vector: complex) -> complex:
    """The unit vector along a vector; or along the x axis, for a zero vector."""
    return vector / abs(vector) if vector else 1 + 0j


def heading(degrees: float) -> complex:
    """The unit vector at an angle. Whole quarter turns are made apart from the rest, so that they are exact.

    >>> heading(450)
    1j
    """
    quarters, rest = divmod(degrees, 90)
    return cmath.rect(1, math.radians(rest)) * _QUARTER_TURNS[int(quarters) % 4]


def bearing(vector: complex, period: float = 360) -> float:
    """The angle of a vector in degrees, counter-clockwise from the x axis, in [0, period).

    A `period` of 180 suits a line, whose two directions count as one.

    >>> round(bearing(-1j)), round(bearing(-1j, 180))
    (270, 90)
    """
    angle = math.degrees(cmath.phase(vector)) % period
    return 0.0 if period - angle < ANGLE_ROUNDING else angle


def foot(point: complex, through: complex, direction: complex) -> complex:
    """The foot of the perpendicular from `point` to the line that runs `through` a point in a `direction`.

    >>> foot(3 + 4j, through=1j, direction=2)
    (3+1j)
    """
    along = unit(direction)
    return through + along * float(dot(point - through, along))


def as_vectors(values: Numbers) -> Vectors:
    """The same values, typed as vectors. A real number is a vector along x, but the type checker must be told so."""
    return cast(Vectors, values)

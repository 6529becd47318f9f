"""Sparse linear equations whose coefficients may be arrays, with an entry for each sample.

Each link's balance holds only a few of the forces. Eliminating those first, and leaving numpy only what stays coupled,
makes a sweep of forces more than twice as quick as solving the whole matrix at every sample.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphkin.geometry.plane import Floats, Reals

Row = dict[int, Reals]
"""Coefficients by unknown, with the constant term under `CONSTANT`. The row's sum is zero."""
CONSTANT = -1
"""The key of a row's constant term. The unknowns are numbered from 0."""
SINGULAR = 1e-7
"""A smaller pivot, determinant or singular value counts as zero, since coefficients are of the order of 1."""
LEAST_PIVOT = 0.3
"""A plain number is divided by only if it is larger than this, so that elimination does not magnify the rounding."""
FIXED_TOLERANCE = 1e-9
"""Redundant equations fix an unknown if its entry on the diagonal of A⁺A is within this of 1."""
BARELY_OPEN = (1e-11, 1e-4)
"""An unknown whose share in what the equations leave free is between these may be taken as fixed, or as open."""


def solve_rows(rows: list[Row], count: int) -> list[Reals]:
    """Solve the equations for their `count` unknowns, by Gaussian elimination and back substitution.

    Whatever has no safe pivot is solved together, as a dense system. At a sample where the equations leave any unknown
    open, all are NaN. Coefficients should be of the order of 1.
    """
    rows = [dict(row) for row in rows]
    eliminated: dict[int, Row] = {}
    while pivot := _pivot(rows):
        index, unknown = pivot
        expression = _solved_for(unknown, rows.pop(index))
        _substitute(unknown, expression, rows)
        eliminated[unknown] = expression
    coupled = [unknown for unknown in range(count) if unknown not in eliminated]
    found: Row = {CONSTANT: 1.0} | _together(rows, coupled)
    for unknown, expression in reversed(eliminated.items()):
        found[unknown] = sum(value * found[other] for other, value in expression.items())
    is_open = np.isnan(sum(found.values()))
    if np.any(is_open):
        return [np.where(is_open, np.nan, found[unknown]) for unknown in range(count)]
    return [found[unknown] for unknown in range(count)]


def _solved_for(unknown: int, row: Row) -> Row:
    """Rearrange an equation as unknown = Σ coefficient × other + constant, and give that right side. It uses up `row`.

    Many pivots are just −1, and their rows need no pass over the arrays.
    """
    factor = -1 / _unless_small(row.pop(unknown))
    if isinstance(factor, float) and factor == 1:
        return row
    return {other: value * factor for other, value in row.items()}


def _substitute(unknown: int, expression: Row, rows: list[Row]) -> None:
    """Put an expression in place of an unknown, in each of the rows that has it."""
    for row in rows:
        if unknown in row:
            weight = row.pop(unknown)
            for other, value in expression.items():
                row[other] = row[other] + weight * value if other in row else weight * value


def _unless_small(value: Reals) -> Reals:
    """A divisor, with NaN at each sample where it is as good as zero. A plain number is passed as it is."""
    return np.where(np.abs(value) < SINGULAR, np.nan, value) if isinstance(value, np.ndarray) else float(value)


def _pivot(rows: list[Row]) -> tuple[int, int] | None:
    """The next coefficient to eliminate by, as (row's index, unknown); `None` if none is safe.

    Short rows are tried first, as they fill the others least. A plain number is safe if it is not small. An array may
    pass through zero at some sample, so it is taken only if it is its row's one coefficient, which leaves no choice.
    """
    for index in sorted(range(len(rows)), key=lambda index: len(rows[index])):
        unknowns = [unknown for unknown in rows[index] if unknown != CONSTANT]
        for unknown in unknowns:
            value = rows[index][unknown]
            is_safe = len(unknowns) == 1 if isinstance(value, np.ndarray) else abs(value) > LEAST_PIVOT
            if is_safe:
                return index, unknown
    return None


def _together(rows: list[Row], unknowns: list[int]) -> Row:
    """Solve the equations that elimination leaves coupled. The unknowns are NaN at a sample where these are singular.

    Two equations go by Cramer's rule. More go to numpy's solver or, if they are not square or are singular at any
    sample, to the pseudo-inverse, which does not raise. With no equations left, every unknown is NaN.
    """
    if not rows or not unknowns:
        return dict.fromkeys(unknowns, np.nan)
    if len(rows) == len(unknowns) == 2:
        return _by_cramer(rows, unknowns)
    system = _augmented_matrix(rows, unknowns)
    matrix = np.nan_to_num(system[..., :-1])
    is_known = np.asarray(np.isfinite(system).all((-1, -2)))
    if len(rows) == len(unknowns) and (np.abs(np.linalg.det(matrix)) > SINGULAR).all():
        values = np.linalg.solve(matrix, -system[..., -1:])[..., 0]
    else:
        values = (np.linalg.pinv(matrix, SINGULAR) @ -np.nan_to_num(system[..., -1:]))[..., 0]
        is_known &= np.linalg.matrix_rank(matrix, SINGULAR) == len(rows)
    values = np.where(is_known[..., None], values, np.nan)
    return dict(zip(unknowns, np.moveaxis(values, -1, 0), strict=True))


def _by_cramer(rows: list[Row], unknowns: list[int]) -> Row:
    """Solve a·x + b·y + e = 0 and c·x + d·y + f = 0 for the two unknowns x and y; NaN where they are singular."""
    x, y = unknowns
    a, b, e = (rows[0].get(key, 0.0) for key in (x, y, CONSTANT))
    c, d, f = (rows[1].get(key, 0.0) for key in (x, y, CONSTANT))
    inverse = 1 / _unless_small(np.asarray(a * d - b * c))
    return {x: (b * f - d * e) * inverse, y: (c * e - a * f) * inverse}


def _augmented_matrix(rows: list[Row], unknowns: Sequence[int]) -> Floats:
    """The rows as one array, indexed by sample, equation and unknown. The last column holds the constant terms."""
    entries = np.broadcast_arrays(*(row.get(key, 0.0) for row in rows for key in (*unknowns, CONSTANT)))
    return np.stack(entries, -1).reshape(*entries[0].shape, len(rows), -1).astype(float)


def solve_redundant(rows: list[Row], count: int) -> list[Reals]:
    """Solve equations that have more unknowns than rows, for those unknowns on which every solution agrees.

    The rest are NaN. The pseudo-inverse A⁺ gives one solution, and A⁺A projects onto what the equations fix, so an
    unknown is fixed if its entry on that diagonal is 1. All are NaN at a sample where the rows are not independent.
    """
    system = _augmented_matrix(rows, range(count))
    matrix = np.nan_to_num(system[..., :-1])
    sides = -system[..., -1:]
    inverse = np.linalg.pinv(matrix, SINGULAR)
    is_fixed = np.diagonal(inverse @ matrix, 0, -1, -2) > 1 - FIXED_TOLERANCE
    is_held = (np.linalg.matrix_rank(matrix, SINGULAR) == len(rows)) & np.isfinite(system).all((-1, -2))
    values = np.where(is_fixed & is_held[..., None], (inverse @ sides)[..., 0], np.nan)
    return list(np.moveaxis(values, -1, 0))


def least_singular_value(rows: list[Row], count: int) -> float:
    """How far one sample's equations, in `count` unknowns, are from being singular. It is 0 if they are."""
    return float(np.linalg.svd(_matrix(rows, count), compute_uv=False).min())


def has_barely_open(rows: list[Row], count: int) -> bool:
    """Whether one sample's equations leave any unknown open, but so slightly that rounding may hide it.

    What they leave open is their null space, and each unknown's share in that is measured.
    """
    _, _, directions = np.linalg.svd(_matrix(rows, count))
    null_space = directions[len(rows) :]
    shares = np.linalg.norm(null_space, axis=0)
    least, most = BARELY_OPEN
    return bool(np.any((least < shares) & (shares < most)))


def _matrix(rows: list[Row], count: int) -> list[list[float]]:
    """One sample's coefficients as a dense matrix, without the constant terms, and with zero for any NaN."""
    return [[float(np.nan_to_num(row.get(unknown, 0.0))) for unknown in range(count)] for row in rows]

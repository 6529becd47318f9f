"""Sparse linear equations whose coefficients may be arrays, with an entry for each sample.

Each link's balance holds only a few of the forces. Eliminating those first, and leaving numpy only what stays coupled,
makes a sweep of forces more than twice as quick as solving the whole matrix at every sample.
"""

from __future__ import annotations

import numpy as np

from graphkin.geometry.plane import Reals

Row = dict[int, Reals]
"""Coefficients by unknown, with the constant term under `CONSTANT`. The row's sum is zero."""
CONSTANT = -1
SINGULAR = 1e-7
BARELY_OPEN = (1e-11, 1e-4)
"""An unknown whose share in what the equations leave free is between these may be taken as fixed, or as open."""


def solve_rows(rows: list[Row], count: int) -> list[Reals]:
    """Each of `count` unknowns; all are NaN where the equations leave any open.

    Coefficients should be of the order of 1.
    """
    rows, used = [dict(row) for row in rows], list[tuple[int, Row]]()
    while pivot := _pivot(rows):
        unknown, row = pivot[1], rows.pop(pivot[0])
        factor = -1 / _unless_small(row.pop(unknown))
        row = (
            row
            if isinstance(factor, float) and factor == 1
            else {other: value * factor for other, value in row.items()}
        )
        for target in (target for target in rows if unknown in target):
            weight = target.pop(unknown)
            for other, value in row.items():
                target[other] = target[other] + weight * value if other in target else weight * value
        used.append((unknown, row))
    found: Row = {CONSTANT: 1.0} | _together(rows, sorted(set(range(count)) - {unknown for unknown, _ in used}))
    for unknown, row in reversed(used):
        found[unknown] = sum(value * found[other] for other, value in row.items())
    is_open = np.isnan(sum(found.values()))
    if np.any(is_open):
        return [np.where(is_open, np.nan, found[unknown]) for unknown in range(count)]
    return [found[unknown] for unknown in range(count)]


def _unless_small(value: Reals) -> Reals:
    return np.where(np.abs(value) < SINGULAR, np.nan, value) if isinstance(value, np.ndarray) else float(value)


def _pivot(rows: list[Row]) -> tuple[int, int] | None:
    """A coefficient that is a plain number and not small, in the shortest row; or else a row's only one."""
    for index in sorted(range(len(rows)), key=lambda index: len(rows[index])):
        own = [unknown for unknown in rows[index] if unknown != CONSTANT]
        for unknown in own:
            value = rows[index][unknown]
            if len(own) == 1 if isinstance(value, np.ndarray) else abs(value) > 0.3:
                return index, unknown
    return None


def _together(rows: list[Row], unknowns: list[int]) -> Row:
    """What is left is dense. Two equations go by Cramer's rule, and more by their singular values."""
    if not rows or not unknowns:
        return dict.fromkeys(unknowns, np.nan)
    if len(rows) == len(unknowns) == 2:
        (a, b, e), (c, d, f) = ([row.get(key, 0.0) for key in (*unknowns, CONSTANT)] for row in rows)
        inverse = 1 / _unless_small(np.asarray(a * d - b * c))
        return {unknowns[0]: (b * f - d * e) * inverse, unknowns[1]: (c * e - a * f) * inverse}
    entries = np.broadcast_arrays(*(row.get(key, 0.0) for row in rows for key in (*unknowns, CONSTANT)))
    system = np.stack(entries, -1).reshape(*entries[0].shape, len(rows), -1).astype(float)
    matrix, is_known = np.nan_to_num(system[..., :-1]), np.isfinite(system).all((-1, -2))
    if len(rows) == len(unknowns) and (np.abs(np.linalg.det(matrix)) > SINGULAR).all():
        values = np.linalg.solve(matrix, -system[..., -1:])[..., 0]
    else:
        values = (np.linalg.pinv(matrix, SINGULAR) @ -np.nan_to_num(system[..., -1:]))[..., 0]
        is_known &= np.linalg.matrix_rank(matrix, SINGULAR) == len(rows)
    return dict(zip(unknowns, np.moveaxis(np.where(is_known[..., None], values, np.nan), -1, 0), strict=True))


def solve_redundant(rows: list[Row], count: int) -> list[Reals]:
    """With more unknowns than equations: those that every solution agrees on, and NaN for the rest."""
    entries = np.broadcast_arrays(*(row.get(key, 0.0) for row in rows for key in (*range(count), CONSTANT)))
    system = np.stack(entries, -1).reshape(*entries[0].shape, len(rows), -1).astype(float)
    matrix, sides = np.nan_to_num(system[..., :-1]), -system[..., -1:]
    inverse = np.linalg.pinv(matrix, SINGULAR)
    is_fixed = np.diagonal(inverse @ matrix, 0, -1, -2) > 1 - 1e-9
    is_held = (np.linalg.matrix_rank(matrix, SINGULAR) == len(rows)) & np.isfinite(system).all((-1, -2))
    return list(np.moveaxis(np.where(is_fixed & is_held[..., None], (inverse @ sides)[..., 0], np.nan), -1, 0))


def least_singular_value(rows: list[Row], count: int) -> float:
    """For one sample: how far the equations are from having no solution."""
    return float(np.linalg.svd(_matrix(rows, count), compute_uv=False).min())


def has_barely_open(rows: list[Row], count: int) -> bool:
    """For one sample: whether any unknown is left open, but so slightly that rounding may hide it."""
    shares = np.linalg.norm(np.linalg.svd(_matrix(rows, count))[2][len(rows) :], axis=0)
    return bool(np.any((BARELY_OPEN[0] < shares) & (shares < BARELY_OPEN[1])))


def _matrix(rows: list[Row], count: int) -> list[list[float]]:
    return [[float(np.nan_to_num(row.get(unknown, 0.0))) for unknown in range(count)] for row in rows]

"""Contacts by formula: where they are, and the linear equations of rolling."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from graphkin.geometry.plane import Reals, Vectors, magnitude
from graphkin.linkages.model.contacts import Contact, Rolling, Touch
from graphkin.linkages.model.poses import AnyPose, Unknown
from graphkin.linkages.model.shapes import Flat
from graphkin.linkages.plan.plans import Plan


def common_normal(contact: Contact, pose: AnyPose) -> Vectors:
    """From the first centre to the second, or to the left of a line."""
    if isinstance(contact.second, Flat):
        return pose.turn[contact.second.link] * (1j * contact.second.direction)
    run = pose.points[contact.second.centre] - pose.points[contact.first.centre]
    return run * (1 / magnitude(run))


def point_of_contact(contact: Contact, pose: AnyPose, link: int = 0) -> Vectors:
    """For a belt, where its left-hand run leaves the first pulley, or meets that of `link`."""
    start, normal, (first, second) = pose.points[contact.first.centre], common_normal(contact, pose), contact.radii
    if isinstance(contact.second, Flat):
        return start - first * normal
    if contact.touch is not Touch.BELT:
        return start + first * normal
    end = pose.points[contact.second.centre]
    radial = normal * np.exp(1j * np.arccos((first + second) / magnitude(end - start)))
    return end - second * radial if link == contact.second.link else start + first * radial


def shortfall(rolling: Rolling, constant: float, value: Callable[[Unknown], Reals]) -> Reals:
    """What an equation's left side lacks, when each coordinate has a value."""
    return constant - sum(lever * value(coordinate) for coordinate, lever in rolling.levers)


def lever_matrix(plan: Plan, rollings: Sequence[Rolling], unknowns: Sequence[Unknown]) -> list[list[float]]:
    """A row for each equation, and a column for each unknown."""
    return [[plan.levers(rolling).get(unknown, 0.0) for unknown in unknowns] for rolling in rollings]


def solve_linear(matrix: list[list[float]], sides: Sequence[Reals]) -> list[Reals]:
    """The unknowns of a square system, whose right-hand sides may be arrays."""
    stacked = np.stack(np.broadcast_arrays(*sides))
    return list(np.linalg.solve(matrix, stacked.reshape(len(sides), -1)).reshape(stacked.shape))

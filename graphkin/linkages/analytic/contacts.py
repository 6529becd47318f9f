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
    """The unit normal at a contact: from the first circle's centre to the second's, or to the left of a line."""
    if isinstance(contact.second, Flat):
        return pose.turn[contact.second.link] * (1j * contact.second.direction)
    run = pose.points[contact.second.centre] - pose.points[contact.first.centre]
    return run * (1 / magnitude(run))


def point_of_contact(contact: Contact, pose: AnyPose, link: int = 0) -> Vectors:
    """Where two shapes touch: one radius from the first circle's centre, along the common normal.

    A belt touches in more than one place. This gives where its left-hand run leaves the first pulley; or, if `link` is
    the second pulley's, where it meets that one. The run is a common tangent, so the radii to its ends make an angle of
    arccos((r₁ + r₂) / distance) with the line of centres. The radii are signed, which covers open and crossed belts.
    """
    centre = pose.points[contact.first.centre]
    normal = common_normal(contact, pose)
    radius, other_radius = contact.radii
    if isinstance(contact.second, Flat):
        return centre - radius * normal
    if contact.touch is not Touch.BELT:
        return centre + radius * normal
    other_centre = pose.points[contact.second.centre]
    radial = normal * np.exp(1j * np.arccos((radius + other_radius) / magnitude(other_centre - centre)))
    return other_centre - other_radius * radial if link == contact.second.link else centre + radius * radial


def shortfall(rolling: Rolling, constant: float, value: Callable[[Unknown], Reals]) -> Reals:
    """What is left for the unknowns to make up, in an equation of rolling: Σ lever × coordinate = `constant`.

    A *coordinate* is an angle or a travel, and its *lever* is a factor such as a pitch radius. `value` gives the part
    of each coordinate that is known already. The constant is zero in an equation of rates.
    """
    return constant - sum(lever * value(coordinate) for coordinate, lever in rolling.levers)


def lever_matrix(plan: Plan, rollings: Sequence[Rolling], unknowns: Sequence[Unknown]) -> list[list[float]]:
    """The coefficients of some equations of rolling, with a row for each equation and a column for each unknown."""
    return [[plan.levers(rolling).get(unknown, 0.0) for unknown in unknowns] for rolling in rollings]


def solve_linear(matrix: list[list[float]], sides: Sequence[Reals]) -> list[Reals]:
    """Solve matrix × unknowns = sides. The one square matrix serves every sample, and each side may be an array."""
    stacked = np.stack(np.broadcast_arrays(*sides))
    return list(np.linalg.solve(matrix, stacked.reshape(len(sides), -1)).reshape(stacked.shape))

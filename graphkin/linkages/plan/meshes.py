"""Which gears, belts and rolling wheels can be solved next. Rolling is a linear equation, and needs no loop."""

from __future__ import annotations

from collections import Counter
from collections.abc import Set

import numpy as np

from graphkin.linkages.model.contacts import Rolling
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Mesh

NEGLIGIBLE = 1e-9
"""A singular value of the equations (with radii in linkage sizes), or a part of a unit motion, that is rounding."""

Equations = dict[Rolling, set[Unknown]]
"""Equations of rolling, each with the angles and travels in it that are still unknown."""


def unsolved(plan: Plan, unknowns: Set[Unknown]) -> Equations:
    """The plan's equations of rolling that hold any of these unknowns, each with the ones that it holds."""
    equations = {rolling: plan.levers(rolling).keys() & unknowns for rolling in plan.rollings}
    return {rolling: held for rolling, held in equations.items() if held}


def ready_meshes(plan: Plan, unknowns: Set[Unknown]) -> list[Mesh]:
    """The stages that rolling alone can solve, while these angles and travels are unknown.

    Each equation with one unknown left is a stage. If there is none, several equations may still fix their unknowns
    together, as in a differential, and they make one stage.
    """
    equations = unsolved(plan, unknowns)
    singles = [Mesh((), tuple(held), (), rollings=(rolling,)) for rolling, held in equations.items() if len(held) == 1]
    if singles or not equations:
        return singles
    fixed = _fixed_by(equations, plan)
    together = _coupled({rolling: held for rolling, held in equations.items() if held <= fixed})
    found = sorted(set().union(*together.values()))
    if not together or len(found) != len(together):
        return []
    return [Mesh((), tuple(found), (), rollings=tuple(together))]


def _fixed_by(equations: Equations, plan: Plan) -> set[Unknown]:
    """The unknowns that some linear equations of rolling fix between them.

    The null space of their matrix holds the motions that they still allow. An unknown is fixed if none moves it.
    """
    unknowns = sorted(set().union(*equations.values()))
    sizes = [plan.linkage.size if unknown.kind is Freedom.TURN else 1.0 for unknown in unknowns]
    levers = [[plan.levers(rolling).get(unknown, 0.0) for unknown in unknowns] for rolling in equations]
    matrix = np.array(levers) / sizes
    rank = np.linalg.matrix_rank(matrix, NEGLIGIBLE)
    free_motions = np.linalg.svd(matrix)[2][rank:]
    movements = np.linalg.norm(free_motions, axis=0)
    return {unknown for unknown, moved in zip(unknowns, movements, strict=True) if moved < NEGLIGIBLE}


def _coupled(equations: Equations) -> Equations:
    """Those equations that must be solved together. One with an unknown that no other has can wait, and is dropped."""
    while True:
        counts = Counter(unknown for held in equations.values() for unknown in held)
        needed = {rolling: held for rolling, held in equations.items() if all(counts[unknown] > 1 for unknown in held)}
        if len(needed) == len(equations):
            return equations
        equations = needed

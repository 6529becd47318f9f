"""Which equations of rolling can be solved next, with no loop."""

from __future__ import annotations

from collections import Counter
from collections.abc import Set

import numpy as np

from graphkin.linkages.model.contacts import Rolling
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Mesh


def unsolved(plan: Plan, unknowns: Set[Unknown]) -> dict[Rolling, set[Unknown]]:
    """The equations that still hold some of these unknowns, each with those that it holds."""
    found = {rolling: plan.levers(rolling).keys() & unknowns for rolling in plan.rollings}
    return {rolling: own for rolling, own in found.items() if own}


def ready_meshes(plan: Plan, unknowns: Set[Unknown]) -> list[Mesh]:
    """Each equation with one unknown left; or else the fewest that fix theirs together, as in a differential."""
    equations = unsolved(plan, unknowns)
    singles = [Mesh((), tuple(own), (), rollings=(rolling,)) for rolling, own in equations.items() if len(own) == 1]
    if singles or not equations:
        return singles
    columns = sorted(set().union(*equations.values()))
    sizes = [plan.linkage.size if unknown.kind is Freedom.TURN else 1.0 for unknown in columns]
    matrix = (
        np.array([[plan.levers(rolling).get(unknown, 0.0) for unknown in columns] for rolling in equations]) / sizes
    )
    freedoms = np.linalg.svd(matrix)[2][np.linalg.matrix_rank(matrix, 1e-9) :]
    fixed = {unknown for unknown, column in zip(columns, freedoms.T, strict=True) if np.linalg.norm(column) < 1e-9}
    equations = {rolling: own for rolling, own in equations.items() if own <= fixed}
    while True:  # An equation with an unknown that no other has can wait.
        counts = Counter(unknown for own in equations.values() for unknown in own)
        needed = {rolling: own for rolling, own in equations.items() if all(counts[unknown] > 1 for unknown in own)}
        if len(needed) == len(equations):
            break
        equations = needed
    return [Mesh((), tuple(sorted(counts)), (), rollings=tuple(equations))] if 0 < len(counts) == len(equations) else []

"""Finding every assembly of a group by formula: Newton's method from many starts."""

from __future__ import annotations

import math

import numpy as np

from graphkin.geometry.plane import Flags, Floats
from graphkin.linkages.analytic.closure import Closure
from graphkin.linkages.analytic.newton import Newton
from graphkin.linkages.model.poses import Freedom, Poses
from graphkin.linkages.plan.stages import Stage

ASIDE = 0.05
"""How far to step from a doubtful root, in radians or linkage sizes, to test whether it lies on a curve of roots."""


class Search(Newton):
    """Newton's method with no guess to start from.

    Wheels that roll would fit in ever more ways as they made more turns. So each angle is taken within half a turn of
    its rough angle in the `pose` that the search sets out from.
    """

    def __init__(self, closure: Closure, group: Stage, pose: Poses) -> None:
        super().__init__(closure, group, pose)
        rough = (pose.rough_angle[member] if kind is Freedom.TURN else 0.0 for kind, member in group.unknowns)
        self.rough = np.array(list(rough))

    def _within_reach(self, x: Floats) -> Floats:
        """The unknowns, with whole turns added to each angle to bring it nearest to its rough one."""
        return np.where(self.is_angle, x + math.tau * np.round((self.rough - x) / math.tau), x)

    def linearised(self, x: Floats) -> tuple[Floats, Floats]:
        return super().linearised(self._within_reach(x) if self.group.rollings else x)

    def place(self, x: Floats, pose: Poses) -> None:
        super().place(self._within_reach(x), pose)

    def starts(self, count: int) -> Floats:
        """Starting values, spread over every unknown's range."""
        spread = np.random.default_rng(0).uniform(-1, 1, (count, len(self.is_angle)))
        return spread * np.where(self.is_angle, math.pi, 3)

    def roots(self, most_starts: int) -> tuple[list[Floats], bool]:
        """The isolated solutions for one sample, in order of their angles; and whether others form a curve."""
        x, residual = self.converge(
            self.starts(min(50 * len(self.is_angle) * max(len(self.equations), 1), most_starts))
        )
        x = x[np.argsort(residual)][: np.count_nonzero(residual < 1e-10)]
        x = self._distinct(np.where(self.is_angle, (x + 1e-6) % math.tau - 1e-6, x), 1e-5)
        singular = np.linalg.svd(self.linearised(x)[1], compute_uv=False)[:, -1] < 1e-5
        doubtful = self._distinct(x[singular], 1e-2)
        loose = self._is_on_a_curve(doubtful)
        roots = [*x[~singular], *doubtful[~loose]]
        return sorted(roots, key=lambda root: np.round(root[self.is_angle], 7).tolist()), bool(loose.any())

    def _is_on_a_curve(self, roots: Floats) -> Flags:
        """From a step aside, Newton's method comes back to a double root, but not to one of a whole curve of them."""
        loose = np.zeros(len(roots), bool)
        if len(roots):
            freest = np.linalg.svd(self.linearised(roots)[1])[2]
            for way in (freest[:, -1], -freest[:, -1], freest[:, -2], -freest[:, -2]):
                moved, residual = self.settle(roots + ASIDE * way)
                distance = np.linalg.norm(moved - roots, axis=-1)
                loose |= (residual < 1e-12) & (distance > ASIDE / 5) & (distance < 2 * ASIDE)
        # Where another branch crosses the curve, Newton's method may come back even so.
        apart = np.abs(self._as_points(roots)[:, None] - self._as_points(roots[loose]))
        return np.asarray(loose | (apart.max(-1) < 0.3).any(-1))

    def _as_points(self, x: Floats) -> Floats:
        """Unknowns in a form whose differences take no notice of whole turns."""
        return np.where(self.is_angle, np.exp(1j * x), x)

    def _distinct(self, x: Floats, within: float) -> Floats:
        kept = []
        while len(x):
            kept.append(x[0])
            apart = np.abs(self._as_points(x) - self._as_points(x[0]))
            x = x[apart.max(-1) > within]
        return np.array(kept).reshape(len(kept), len(self.is_angle))

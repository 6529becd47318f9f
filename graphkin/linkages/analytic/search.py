"""Finding every assembly of a group by formula: Newton's method from many starts."""

from __future__ import annotations

import math

import numpy as np

from graphkin.geometry.plane import Flags, Floats
from graphkin.linkages.analytic.closure import Closure
from graphkin.linkages.analytic.newton import Newton
from graphkin.linkages.model.poses import Freedom, Poses
from graphkin.linkages.plan.stages import Stage

STARTS_EACH = 50
"""Starts for each unknown in each loop. With fewer, an assembly that few starts lead to may be missed."""
FARTHEST_START = 3
"""In linkage sizes: how far either way along its guide a travel may start."""
ROOT_RESIDUAL = 1e-10
"""As a share of the linkage's size. A start that ends with a smaller residual has found a root."""
BELOW_ZERO = 1e-6
"""In radians. Angles are brought into the turn that starts this far below zero, so that a rounded 0 is not 2π."""
SAME_ROOT = 1e-5
"""In radians or linkage sizes. Roots that are nearer than this are one."""
SINGULAR = 1e-5
"""A root is doubtful if the Jacobian has a smaller singular value there: it is a double root, or one of a curve."""
SAME_DOUBTFUL_ROOT = 1e-2
"""In radians or linkage sizes. Doubtful roots are found less sharply, so those nearer than this are one."""
SORTING_DECIMALS = 7
"""Angles are rounded to this many decimals for sorting, so that every machine numbers the assemblies alike."""
ASIDE = 0.05
"""How far to step from a doubtful root, in radians or linkage sizes, to test whether it lies on a curve of roots."""
ALONG_THE_CURVE = (ASIDE / 5, 2 * ASIDE)
"""A root that is then found between these distances is on the curve. A nearer is the same root, a farther another."""
CURVE_RESIDUAL = 1e-12
"""The residual of that root. It is stricter than `ROOT_RESIDUAL`, since residuals are small all round a double root."""
BESIDE_THE_CURVE = 0.3
"""In radians or linkage sizes. A doubtful root this near to one on a curve is taken to be on the curve too."""


class Search(Newton):
    """Newton's method with no guess to start from.

    Wheels that roll would fit in ever more ways as they made more turns. So each angle is taken within half a turn of
    its rough angle in the `pose` that the search sets out from.
    """

    def __init__(self, closure: Closure, group: Stage, pose: Poses) -> None:
        """Set up the group's equations, and note each unknown angle's rough value, which holds its whole turns."""
        super().__init__(closure, group, pose)
        rough = (pose.rough_angle[member] if kind is Freedom.TURN else 0.0 for kind, member in group.unknowns)
        self.rough = np.array(list(rough))

    def _within_reach(self, x: Floats) -> Floats:
        """The unknowns `x`, with whole turns added to each angle to bring it nearest to its `rough` value.

        That value is the angle in the pose from which the search set out, and holds the turns that the link has made.
        """
        return np.where(self.is_angle, x + math.tau * np.round((self.rough - x) / math.tau), x)

    def linearised(self, x: Floats) -> tuple[Floats, Floats]:
        """By how much the group's equations miss at the unknowns `x`, in linkage sizes; and their Jacobian.

        Where wheels roll, whole turns matter, so each angle is first brought within half a turn of its value in the
        pose from which the search set out.
        """
        return super().linearised(self._within_reach(x) if self.group.rollings else x)

    def place(self, x: Floats, pose: Poses) -> None:
        """Put the unknowns `x` into the poses, and place the points that follow.

        Each angle is first brought within half a turn of its value in the pose from which the search set out.
        """
        super().place(self._within_reach(x), pose)

    def starts(self, count: int) -> Floats:
        """So many rows of starting values, spread at random over every unknown's range. They are the same each time."""
        spread = np.random.default_rng(0).uniform(-1, 1, (count, len(self.is_angle)))
        return spread * np.where(self.is_angle, math.pi, FARTHEST_START)

    def roots(self, most_starts: int) -> tuple[list[Floats], bool]:
        """The group's isolated roots at one sample, in order of their angles; and whether other roots form a curve.

        Newton's method is run from up to `most_starts` starts, and the best copy of each root is kept. Where the
        Jacobian is singular, the root is either a double one, which is an assembly at a dead centre, or one of a curve
        of roots, along which the links can move freely. Only the first kind is kept.
        """
        count = min(STARTS_EACH * len(self.is_angle) * max(len(self.equations), 1), most_starts)
        ends, residual = self.converge(self.starts(count))
        found = ends[np.argsort(residual)][: np.count_nonzero(residual < ROOT_RESIDUAL)]
        found = np.where(self.is_angle, (found + BELOW_ZERO) % math.tau - BELOW_ZERO, found)
        found = self._distinct(found, SAME_ROOT)
        _, jacobian = self.linearised(found)
        is_singular = np.linalg.svd(jacobian, compute_uv=False)[:, -1] < SINGULAR
        doubtful = self._distinct(found[is_singular], SAME_DOUBTFUL_ROOT)
        is_loose = self._is_on_a_curve(doubtful)
        roots = [*found[~is_singular], *doubtful[~is_loose]]
        roots.sort(key=lambda root: np.round(root[self.is_angle], SORTING_DECIMALS).tolist())
        return roots, bool(is_loose.any())

    def _is_on_a_curve(self, roots: Floats) -> Flags:
        """For each root at which the Jacobian is singular, whether it is one of a whole curve of roots.

        A step is taken each way along the two directions that the equations resist least. From there Newton's method
        comes back to a double root; but on a curve it finds another root, about a step away.
        """
        loose = np.zeros(len(roots), bool)
        if len(roots):
            _, jacobian = self.linearised(roots)
            _, _, directions = np.linalg.svd(jacobian)
            nearest, farthest = ALONG_THE_CURVE
            for way in (directions[:, -1], -directions[:, -1], directions[:, -2], -directions[:, -2]):
                moved, residual = self.settle(roots + ASIDE * way)
                distance = np.linalg.norm(moved - roots, axis=-1)
                loose |= (residual < CURVE_RESIDUAL) & (distance > nearest) & (distance < farthest)
        # Where another branch crosses the curve, Newton's method may come back even so.
        apart = np.abs(self._as_points(roots)[:, None] - self._as_points(roots[loose]))
        return np.asarray(loose | (apart.max(-1) < BESIDE_THE_CURVE).any(-1))

    def _as_points(self, x: Floats) -> Floats:
        """The unknowns with each angle θ as e^{iθ}, so that their differences take no notice of whole turns."""
        return np.where(self.is_angle, np.exp(1j * x), x)

    def _distinct(self, x: Floats, within: float) -> Floats:
        """The rows of unknowns, without any that is `within` a distance of an earlier kept one in all its entries."""
        kept = []
        while len(x):
            kept.append(x[0])
            apart = np.abs(self._as_points(x) - self._as_points(x[0]))
            x = x[apart.max(-1) > within]
        return np.array(kept).reshape(len(kept), len(self.is_angle))

"""Loops that no closed form solves: Newton's method on all of them at once, from many starts."""

from __future__ import annotations

import math

import numpy as np

from graphkin.geometry.plane import Flags, Floats
from graphkin.linkages.analytic.closure import Closure
from graphkin.linkages.analytic.contacts import lever_matrix
from graphkin.linkages.model.poses import Freedom, Pose, Poses
from graphkin.linkages.plan.stages import Group

ASIDE = 0.05


class Newton:
    """A group's equations. Arrays of unknowns end in an axis of angles (radians) and scaled travels."""

    def __init__(self, closure: Closure, group: Group, pose: Poses, counts_turns: bool = False) -> None:
        """Unless the unknown angles themselves `counts_turns`, each is taken near where it is known to be."""
        self.closure, self.group, self.size = closure, group, closure.linkage.size
        self.equations = [closure.equation(path, group.unknowns, pose) for path in group.loops]
        self.is_angle = np.array([unknown.kind is Freedom.TURN for unknown in group.unknowns])
        self.counts_turns, self.shortfalls = counts_turns, closure.shortfalls(group, pose)
        levers = np.array(lever_matrix(closure.plan, group.rollings, group.unknowns))
        self.levers = (
            levers.reshape(-1, len(self.is_angle)) / np.where(self.is_angle, self.size, 1) if group.rollings else levers
        )

    def starts(self, count: int) -> Floats:
        """Starting values, spread over every unknown's range."""
        spread = np.random.default_rng(0).uniform(-1, 1, (count, len(self.is_angle)))
        return spread * np.where(self.is_angle, math.pi, 3)

    def linearised(self, x: Floats) -> tuple[Floats, Floats]:
        """The residuals, as shares of the linkage's size, and their Jacobian."""
        unknowns, plan = self.group.unknowns, self.closure.plan
        axes = {u: np.exp(1j * x[..., k]) for k, u in enumerate(unknowns) if u.kind is Freedom.TURN}
        residual = np.zeros((*x.shape[:-1], len(self.equations)), complex)
        jacobian = np.zeros((*residual.shape, len(unknowns)), complex)
        for row, equation in enumerate(self.equations):
            residual[..., row] = -equation.gap / self.size
            for unknown, coefficient in equation.coefficients.items():
                turn, column = plan.turn_of(unknown.link), unknowns.index(unknown)
                term = coefficient * axes.get(turn, 1)
                if unknown.kind is Freedom.TRAVEL:
                    jacobian[..., row, column] += term
                term = term * x[..., column] if unknown.kind is Freedom.TRAVEL else term / self.size
                residual[..., row] += term
                if turn in axes:
                    jacobian[..., row, unknowns.index(turn)] += 1j * term
        residuals, slopes = [residual.real, residual.imag], [jacobian.real, jacobian.imag]
        if self.shortfalls:
            lacking = np.stack(np.broadcast_arrays(*self.shortfalls), -1) / self.size
            residuals.append((x if self.counts_turns else self.wound(x)) @ self.levers.T - lacking)
            slopes.append(np.broadcast_to(self.levers, (*x.shape[:-1], *self.levers.shape)))
        return np.concatenate(residuals, -1), np.concatenate(slopes, -2)

    def wound(self, x: Floats) -> Floats:
        """The unknowns, with the whole turns that their angles are known to have made."""
        rough = np.array([self.closure.linkage.wound.get(link, math.pi) for _, link in self.group.unknowns])
        return np.where(self.is_angle, rough + (x - rough + math.pi) % math.tau - math.pi, x)

    def converge(self, x: Floats, rounds: int = 60) -> tuple[Floats, Floats]:
        """The unknowns after damped steps from `x`, and the residual that is left."""
        ridge = 1e-13 * np.eye(x.shape[-1])
        for _ in range(rounds):
            residual, jacobian = self.linearised(x)
            if not np.abs(residual).max() > 1e-14:
                break
            try:
                step = np.linalg.solve(jacobian + ridge, residual[..., None])[..., 0]
            except (np.linalg.LinAlgError, ValueError):  # Singular, or with redundant loops.
                step = (np.linalg.pinv(jacobian) @ residual[..., None])[..., 0]
            largest_change = np.abs(step / np.where(self.is_angle, 1, 1 + np.abs(x))).max(-1, keepdims=True)
            x = x - step / np.maximum(largest_change / 0.7, 1)
            if largest_change.max() < 1e-9:
                break
        return x, np.abs(self.linearised(x)[0]).max(-1)

    def settle(self, x: Floats) -> tuple[Floats, Floats]:
        """As `converge`, by the shortest steps, so that it stays close to `x` even where the roots form a curve."""
        for _ in range(40):
            residual, jacobian = self.linearised(x)
            if not np.abs(residual).max() > 1e-14:
                break
            step = (np.linalg.pinv(jacobian, 1e-7) @ residual[..., None])[..., 0]
            x = x - step / np.maximum(np.abs(step).max(-1, keepdims=True) / 0.3, 1)
        return x, np.abs(self.linearised(x)[0]).max(-1)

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

    def read(self, pose: Pose) -> Floats:
        """The group's unknowns as they stand in a pose."""
        values = (
            np.angle(pose.turn[n]) if kind is Freedom.TURN else pose.travel[n] / self.size
            for kind, n in self.group.unknowns
        )
        return self.wound(np.array(list(values))) if self.shortfalls else np.array(list(values))

    def place(self, x: Floats, pose: Poses) -> None:
        """Put values of the unknowns into the poses, and place the points that follow."""
        for column, unknown in enumerate(self.group.unknowns):
            value = x[..., column][()]
            self.closure.assign(
                pose, unknown, np.exp(1j * value) if unknown.kind is Freedom.TURN else value * self.size
            )
        self.closure.extend(pose, self.group.then)

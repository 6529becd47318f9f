"""Loops that no closed form solves: Newton's method on all of them at once."""

from __future__ import annotations

import numpy as np

from graphkin.geometry.plane import Floats
from graphkin.linkages.analytic.closure import Closure
from graphkin.linkages.analytic.contacts import lever_matrix
from graphkin.linkages.model.poses import Freedom, Pose, Poses
from graphkin.linkages.plan.stages import Stage


class Newton:
    """A group's equations. Arrays of unknowns end in an axis of angles and travels.

    The angles are in radians, with their whole turns, and the travels are in linkage sizes.
    """

    def __init__(self, closure: Closure, group: Stage, pose: Poses) -> None:
        self.closure, self.group, self.size = closure, group, closure.linkage.size
        self.equations = [closure.equation(path, group.unknowns, pose) for path in group.loops]
        self.is_angle = np.array([unknown.kind is Freedom.TURN for unknown in group.unknowns])
        self.shortfalls = closure.shortfalls(group, pose)
        levers = np.array(lever_matrix(closure.plan, group.rollings, group.unknowns))
        self.levers = (
            levers.reshape(-1, len(self.is_angle)) / np.where(self.is_angle, self.size, 1) if group.rollings else levers
        )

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
            residuals.append(x @ self.levers.T - lacking)
            slopes.append(np.broadcast_to(self.levers, (*x.shape[:-1], *self.levers.shape)))
        return np.concatenate(residuals, -1), np.concatenate(slopes, -2)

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

    def read(self, pose: Pose) -> Floats:
        """The group's unknowns as they stand in a pose."""
        values = (
            pose.angle(member) if kind is Freedom.TURN else pose.travel[member] / self.size
            for kind, member in self.group.unknowns
        )
        return np.array(list(values))

    def place(self, x: Floats, pose: Poses) -> None:
        """Put values of the unknowns into the poses, and place the points that follow."""
        for column, unknown in enumerate(self.group.unknowns):
            value = x[..., column][()]
            self.closure.set_coordinate(pose, unknown, value if unknown.kind is Freedom.TURN else value * self.size)
        self.closure.extend(pose, self.group.then)

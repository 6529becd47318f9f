"""Velocities and accelerations: the loop equations differentiated, on one sample or on arrays."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from graphkin.geometry.plane import Numbers, Reals, Vectors, as_vectors, dot, magnitude
from graphkin.linkages.analytic.contacts import lever_matrix, shortfall, solve_linear
from graphkin.linkages.analytic.legs import LegRates, is_nothing, total
from graphkin.linkages.model.legs import Leg, Legs
from graphkin.linkages.model.levels import given_nodes
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.poses import AnyPose, AnyRates, Freedom, ManyRates, Poses, Unknown
from graphkin.linkages.model.quantities import SLIDE
from graphkin.linkages.model.statement import Drives
from graphkin.linkages.plan.firmness import firmness
from graphkin.linkages.plan.plans import Owned, Plan
from graphkin.linkages.plan.stages import Stage


@dataclass
class Shared:
    """What the first derivative works out, and the second needs again. Each table saves over 5 % of a long sweep."""

    spans: dict[Leg, Vectors] = field(default_factory=dict)
    inverses: dict[tuple[Legs, tuple[Unknown, ...]], tuple[Vectors, Vectors, Reals]] = field(default_factory=dict)
    """For each dyad, its coefficients a and b as −ā and b̄, and the inverse of their determinant."""


class Derivative:
    """The first derivative of the loop equations or, given the `velocity`, the second.

    The unknown rates enter each loop linearly, and are solved for by Cramer's rule or elimination.
    The coefficients are the same for both derivatives, and may be `shared` between them.
    """

    def __init__(
        self,
        plan: Plan,
        drive: Drives,
        pose: AnyPose,
        velocity: AnyRates | None = None,
        shared: Shared | None = None,
        least: float = 0.0,
    ) -> None:
        self.plan, self.drive, self.pose, self.least = plan, drive, pose, least
        self.shared = shared or Shared()
        self.legs = LegRates(plan, drive, pose, velocity, self.shared.spans)
        self.offsets = self.legs.offsets
        self.dead: set[int] = set()
        """The samples at which a stage is less firm than `least`. Its rates are NaN there."""

    def solve(self, stages: Sequence[Stage]) -> ManyRates:
        """The rates, as far as `stages` take them."""
        rates = ManyRates(
            {link: self.offsets[link] for link in self.plan.turning_with(GROUND)},
            {q.link: value.real for q, value in self.drive.items() if q.family == SLIDE},
            {node: as_vectors(value) for node, value in given_nodes(self.drive, self.plan.linkage).items()},
        )
        rates.points.update(dict.fromkeys(self.plan.graph.nodes[GROUND], 0j))
        self._extend(rates, self.plan.opening)
        for stage in stages:
            for unknown, value in zip(stage.unknowns, self._unknowns(stage, rates), strict=True):
                if unknown.kind is Freedom.TRAVEL:
                    rates.travel[unknown.link] = value
                else:
                    for link in self.plan.turning_with(unknown.link):
                        offset = self.offsets[link]
                        rates.turn[link] = value if is_nothing(offset) else value + offset
            if stage.meeting:
                arm = stage.arms[1] if self.plan.linkage.is_fixed(stage.path[-1].head) else stage.arms[0]
                terms = [self.legs.rate(leg, rates) for leg in arm]
                rates.points[stage.meeting] = total([rates.points[arm[0].tail], *terms])
            self._extend(rates, stage.then)
        return rates

    def _extend(self, rates: ManyRates, legs: Legs) -> None:
        for leg in legs:
            rates.points[leg.head] = total((rates.points[leg.tail], self.legs.rate(leg, rates)))

    def _coefficients(self, loop: Owned, unknowns: Sequence[Unknown]) -> list[Vectors]:
        """Each unknown's coefficient, divided by i."""
        return [total([self.legs.coefficient(leg) for leg, owner in loop if owner == unknown]) for unknown in unknowns]

    def _known(self, loop: Owned, rates: ManyRates) -> Vectors:
        """What a loop comes to with its unknown rates at zero."""
        start, end = rates.points[loop[0][0].tail], rates.points[loop[-1][0].head]
        whole = total([start, *[self.legs.rate(leg, rates, pending=owner is not None) for leg, owner in loop]])
        return whole if is_nothing(end) else whole - end

    def _unknowns(self, stage: Stage, rates: ManyRates) -> Sequence[Reals]:
        """Each loop reads Σ i · coefficient · unknown + known = 0."""
        loops = self.plan.owners[stage]
        known = [self._known(loop, rates) for loop in loops]
        if len(stage.unknowns) == 2 and stage.loops:
            return self._by_cramer(stage, loops[0], known[0])
        lacking = [shortfall(rolling, 0.0, partial(self._known_rate, stage, rates)) for rolling in stage.rollings]
        levers = lever_matrix(self.plan, stage.rollings, stage.unknowns)
        if not stage.loops:
            return solve_linear(levers, lacking)
        rows = [[1j * entry for entry in self._coefficients(loop, stage.unknowns)] for loop in loops]
        if len(stage.unknowns) == 1:
            return [-dot(rows[0][0], known[0]) / self._alive(stage, magnitude(rows[0][0])) ** 2]
        equations: list[tuple[Sequence[Numbers], Numbers]]
        equations = [*zip(rows, (-rest for rest in known), strict=True), *zip(levers, lacking, strict=True)]
        entries = np.broadcast_arrays(*(entry for row, side in equations for entry in (*row, side)))
        system = np.stack(entries, -1).reshape(*entries[0].shape, len(equations), -1)
        system = np.concatenate([system.real, system.imag[..., : len(rows), :]], -2)
        alive = np.isfinite(self._alive(stage, np.linalg.det(system[..., :-1])))[..., None]
        matrix = np.where(alive[..., None], system[..., :-1], np.eye(len(stage.unknowns)))
        return list(np.moveaxis(np.where(alive, np.linalg.solve(matrix, system[..., -1:])[..., 0], np.nan), -1, 0))

    def _by_cramer(self, stage: Stage, loop: Owned, known: Vectors) -> list[Reals]:
        """The two unknowns of one loop, by Cramer's rule. With `np.linalg.solve`, a sweep takes twice as long."""
        if (shared := self.shared.inverses.get(key := (stage.path, stage.unknowns))) is None:
            a, b = self._coefficients(loop, stage.unknowns)
            b = as_vectors(np.conj(b))
            shared = self.shared.inverses[key] = -a.conjugate(), b, 1 / self._alive(stage, (b * a).imag)
        minus_a, b, inverse = shared
        return [(known * b).real * inverse, (known * minus_a).real * inverse]

    def _known_rate(self, stage: Stage, rates: ManyRates, coordinate: Unknown) -> Reals:
        """A coordinate's rate, with any unknown that is not yet found taken as zero."""
        is_open = self.plan.unknown_of(coordinate) in stage.unknowns
        if coordinate.kind is Freedom.TRAVEL:
            return 0.0 if is_open else rates.travel[coordinate.link]
        return (
            self.offsets[coordinate.link] if is_open else rates.turn.get(coordinate.link, self.offsets[coordinate.link])
        )

    def _alive(self, stage: Stage, determinant: Reals) -> Reals:
        """A stage's determinant, made NaN at dead centres.

        The firmness is worked out only where the determinant is small, which saves about a sixth of a sweep.
        """
        if not self.least or not isinstance(determinant, np.ndarray) or not isinstance(self.pose, Poses):
            return determinant
        turns = [kind for kind, _ in stage.unknowns].count(Freedom.TURN)
        small = 100 * self.least * self.plan.linkage.size**turns
        if np.abs(determinant).min() > small:
            return determinant
        rows = np.flatnonzero(~(np.abs(determinant) > small))
        rows = rows[~np.broadcast_to(firmness(self.plan, stage, self.pose.take(rows)) >= self.least, rows.shape)]
        self.dead.update(rows.tolist())
        determinant[rows] = np.nan
        return determinant

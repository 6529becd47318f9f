"""Velocities and accelerations: the loop equations differentiated, on one sample or on arrays."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphkin.plan import Dyad, Leg, Plan, Stage, Unknown
from graphkin.plan.stages import Path
from graphkin.plane import Numbers, cross, dot
from graphkin.problem.linkage import GROUND
from graphkin.problem.model import Drive
from graphkin.problem.quantities import POINT, SLIDE
from graphkin.state import Pose, Rates


class Derivative:
    """The first derivative of the loop equations or, given the `velocity`, the second.

    The unknown rates enter each loop linearly, and are solved for by Cramer's rule or elimination.
    """

    def __init__(self, plan: Plan, drive: Drive, pose: Pose, velocity: Rates | None = None) -> None:
        self.plan, self.drive, self.pose, self.velocity = plan, drive, pose, velocity
        self.offsets = plan.offsets(drive)

    def solve(self, stages: Sequence[Stage]) -> Rates:
        """The rates, as far as `stages` take them."""
        rates = Rates(
            {link: self.offsets[link] for link in self.plan.turning_with(GROUND)},
            {q.link: value for q, value in self.drive.items() if q.family == SLIDE},
            {q.point: value for q, value in self.drive.items() if q.family == POINT and not q.origin},
        )
        rates.points.update(dict.fromkeys(self.plan.linkage.nodes[GROUND], 0j))
        self._extend(rates, self.plan.opening)
        for stage in stages:
            for unknown, value in zip(stage.unknowns, self._unknowns(stage, rates), strict=True):
                if unknown.kind == "slide":
                    rates.travel[unknown.link] = value
                else:
                    rates.turn.update({n: value + self.offsets[n] for n in self.plan.turning_with(unknown.link)})
            if isinstance(stage, Dyad) and stage.meeting:
                arm = stage.arms[0]
                rates.points[stage.meeting] = sum((self._rate(leg, rates) for leg in arm), rates.points[arm[0].tail])
            self._extend(rates, stage.then)
        return rates

    def _extend(self, rates: Rates, legs: Path) -> None:
        for leg in legs:
            rates.points[leg.head] = rates.points[leg.tail] + self._rate(leg, rates)

    def _rate(self, leg: Leg, rates: Rates, unknowns: Sequence[Unknown] = ()) -> Numbers:
        """A leg's derivative, with the `unknowns` taken as zero."""
        if leg.kind == "given":
            return leg.sign * self.drive[self.plan.inputs[leg.link]]
        link, pending = leg.link, self.plan.owner(leg, unknowns)
        if leg.kind == "span":
            factor = 1j * (self.offsets[link] if pending else rates.turn[link])
            return (factor - self.velocity.turn[link] ** 2 if self.velocity else factor) * self._vector(leg)
        along = 0.0 if pending else rates.travel[link]
        if self.velocity:
            along = along + 2j * self.velocity.turn[link] * self.velocity.travel[link]
        return along * (leg.sign * self.pose.turn[link])

    def _vector(self, leg: Leg) -> Numbers:
        linkage = self.plan.linkage
        return self.pose.at(linkage, leg.head) - self.pose.at(linkage, leg.tail)

    def _unknowns(self, stage: Stage, rates: Rates) -> Sequence[Numbers]:
        rows, sides = [], []
        for path in stage.loops:
            known = sum(self._rate(leg, rates, stage.unknowns) for leg in path)
            sides.append(rates.points[path[-1].head] - rates.points[path[0].tail] - known)
            row: dict[Unknown, Numbers] = dict.fromkeys(stage.unknowns, 0j)
            for leg in path:
                if unknown := self.plan.owner(leg, stage.unknowns):
                    slip = unknown.kind == "slide"
                    row[unknown] = row[unknown] + (
                        leg.sign * self.pose.turn[leg.link] if slip else 1j * self._vector(leg)
                    )
            rows.append(list(row.values()))
        if len(stage.unknowns) == 1:
            return [dot(rows[0][0], sides[0]) / dot(rows[0][0], rows[0][0])]
        if len(stage.unknowns) == 2:
            (a, b), side = rows[0], sides[0]
            scale = 1 / cross(a, b)
            return [cross(side, b) * scale, cross(a, side) * scale]
        entries = np.broadcast_arrays(*(entry for row, side in zip(rows, sides, strict=True) for entry in (*row, side)))
        system = np.stack(entries, -1).reshape(*entries[0].shape, len(rows), -1)
        system = np.concatenate([system.real, system.imag], -2)
        return list(np.moveaxis(np.linalg.solve(system[..., :-1], system[..., -1:])[..., 0], -1, 0))

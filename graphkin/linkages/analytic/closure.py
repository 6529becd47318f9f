"""Position by loop closure: a closed form for each dyad, on one sample or on arrays of them."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import cast

import numpy as np

from graphkin.geometry.plane import Numbers, Reals, Vectors, as_vectors, cross, dot, magnitude
from graphkin.linkages.analytic.contacts import lever_matrix, shortfall, solve_linear
from graphkin.linkages.analytic.legs import is_nothing, leg_term
from graphkin.linkages.model.legs import Leg, Legs
from graphkin.linkages.model.levels import axis_of, given_nodes
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Freedom, Pose, Poses, Unknown
from graphkin.linkages.model.quantities import SLIDE
from graphkin.linkages.model.statement import Drives
from graphkin.linkages.plan.stages import Dyad, DyadKind, Mesh, Plan, Stage

_UNTURNED = np.complex128(1)


@dataclass
class Equation:
    """A loop as Σ coefficient × unknown = gap, where an angle θ enters as e^{iθ}.

    The coefficient of a slide whose guide's angle is unknown too is in that guide's leader's frame.
    """

    gap: Vectors
    coefficients: dict[Unknown, Vectors] = field(default_factory=dict)


def rotation(degrees: Reals) -> Vectors:
    if not isinstance(degrees, np.ndarray):
        return np.complex128(cmath.rect(1, math.fmod(degrees, 360) * (math.pi / 180)))
    radians = degrees * (math.pi / 180)
    return _complex(np.cos(radians), np.sin(radians))


def _complex(real: Reals, imaginary: Reals) -> Vectors:
    """real + i·imaginary, in the shape of the second, without the two passes that writing it so would cost."""
    both = np.empty(np.shape(imaginary), complex)
    both.real, both.imag = real, imaginary
    return both[()]


class Closure:
    """The loop equations of a plan, for given values of its inputs."""

    def __init__(self, plan: Plan, drive: Drives) -> None:
        self.plan, self.drive, self.linkage = plan, drive, plan.linkage
        self.offsets = plan.offsets(drive)
        self.axis_from_leader = {
            link: _UNTURNED if is_nothing(angle) else rotation(angle) for link, angle in self.offsets.items()
        }

    def start(self, beside: Pose | None = None) -> Poses:
        """The ground, the givens, and what follows from them alone; with the whole turns of the pose `beside` it."""
        pose = Poses(
            {link: self.axis_from_leader[link] for link in self.plan.turning_with(GROUND)},
            {q.link: value.real for q, value in self.drive.items() if q.family == SLIDE},
            {node: as_vectors(value) for node, value in given_nodes(self.drive, self.linkage).items()},
            rough_angle=self.plan.rough_angles(self.offsets, beside),
        )
        pose.points.update(self.linkage.graph.nodes[GROUND])
        self.extend(pose, self.plan.opening)
        return pose

    def assign(self, pose: Poses, unknown: Unknown, value: Numbers) -> None:
        """Set a travel, or the axis e^{iθ} of a link and of every link that turns along with it."""
        if unknown.kind is Freedom.TRAVEL:
            pose.travel[unknown.link] = value.real
        else:
            for link in self.plan.turning_with(unknown.link):
                pose.turn[link] = as_vectors(value if link == unknown.link else value * self.axis_from_leader[link])

    def set_coordinate(self, pose: Poses, unknown: Unknown, value: Reals) -> None:
        """Set a travel, or an angle in radians with its whole turns."""
        if unknown.kind is Freedom.TRAVEL:
            pose.travel[unknown.link] = value
            return
        self.assign(pose, unknown, np.exp(1j * value))
        for link in self.plan.turning_with(unknown.link):
            pose.rough_angle[link] = value + self.offsets[link] * (math.pi / 180)

    def extend(self, pose: Poses, legs: Legs) -> None:
        """Place the head of each leg from its tail."""
        for leg in legs:
            pose.points[leg.head] = pose.points[leg.tail] + self.vector(leg, pose, pose.turn)

    def vector(self, leg: Leg, pose: Poses, axes: Mapping[Member, Vectors]) -> Vectors:
        """A leg's term, with its link's axis taken from `axes`."""
        return leg_term(leg, self.linkage, self.drive, pose, axes)

    def equation(self, path: Legs, unknowns: tuple[Unknown, ...], pose: Poses) -> Equation:
        """The loop-closure equation along a path, arranged for its unknowns."""
        equation = Equation(pose.points[path[-1].head] - pose.points[path[0].tail])
        for leg in path:
            unknown = self.plan.owner(leg, unknowns)
            if unknown is None:
                equation.gap = equation.gap - self.vector(leg, pose, pose.turn)
                continue
            if unknown.kind is Freedom.TURN:
                term = self.vector(leg, pose, self.axis_from_leader)
            else:
                turning = self.plan.turn_of(leg.link) in unknowns
                term = axis_of(self.axis_from_leader if turning else pose.turn, leg.link) * leg.sign
            known = equation.coefficients.get(unknown)
            equation.coefficients[unknown] = term if known is None else known + term
        return equation

    def shortfalls(self, stage: Stage, pose: Poses) -> list[Reals]:
        """The right-hand side of each of a stage's equations of rolling: what its unknowns must make up."""

        def known(coordinate: Unknown) -> Reals:
            is_open = self.plan.unknown_of(coordinate) in stage.unknowns
            if coordinate.kind is Freedom.TRAVEL:
                return 0.0 if is_open else pose.travel[coordinate.link]
            return self.offsets[coordinate.link] * (math.pi / 180) if is_open else pose.angle(coordinate.link)

        return [shortfall(rolling, rolling.constant, known) for rolling in stage.rollings]

    def roll(self, mesh: Mesh, pose: Poses) -> None:
        """Put a mesh's unknowns into `pose`."""
        values = solve_linear(lever_matrix(self.plan, mesh.rollings, mesh.unknowns), self.shortfalls(mesh, pose))
        for unknown, value in zip(mesh.unknowns, values, strict=True):
            self.set_coordinate(pose, unknown, value)
        self.extend(pose, mesh.then)

    def closing_margin(self, stage: Stage, equation: Equation) -> Reals:
        """A length that is positive where a dyad closes. A brace's is zero where it fits, else negative."""
        gap, (a, *rest) = equation.gap, (equation.coefficients[unknown] for unknown in stage.unknowns)
        if not isinstance(stage, Dyad):
            turns = stage.unknowns[0].kind is Freedom.TURN
            return -magnitude(magnitude(gap) - magnitude(a) if turns else cross(a, gap))
        b = rest[0]
        if stage.kind is DyadKind.RRR:
            first, second, span = magnitude(a), magnitude(b), magnitude(gap)
            return cast(Reals, np.minimum(first + second - span, span - magnitude(first - second)))
        if stage.kind is DyadKind.RRP:
            return magnitude(a) - magnitude(cross(b, gap))
        if stage.kind is DyadKind.RPR:
            return magnitude(gap) - magnitude(cross(a, b))
        return np.where(magnitude(cross(a, b)) < 1e-11, -1.0, 1.0) * self.linkage.size

    def solve(self, stage: Stage, equation: Equation, side: Reals, pose: Poses) -> None:
        """Put a dyad or a brace into `pose`. Where it cannot close, the entries mean nothing."""
        unknowns = stage.unknowns
        if isinstance(stage, Dyad) and stage.kind is DyadKind.RPR:
            unknowns = tuple(sorted(unknowns, reverse=True))
        # As numpy's numbers, a gap or an arm of no length gives NaN where Python's would raise.
        gap, *terms = [np.asarray(term)[()] for term in (equation.gap, *map(equation.coefficients.get, unknowns))]
        if isinstance(stage, Dyad):
            values = _DYADS[stage.kind](terms[0], terms[1], gap, side)
        elif unknowns[0].kind is Freedom.TURN:
            values = (gap / terms[0],)
        else:
            values = (dot(terms[0], gap),)
        for unknown, value in zip(unknowns, values, strict=True):
            self.assign(pose, unknown, value)
        if isinstance(stage, Dyad) and stage.meeting:
            arm = stage.arms[0]
            vectors = [self.vector(leg, pose, pose.turn) for leg in arm]
            pose.points[stage.meeting] = sum(vectors, pose.points[arm[0].tail])
        self.extend(pose, stage.then)


def _root(square: Reals, side: Reals) -> Reals:
    return side * np.sqrt(np.maximum(square, 0))


def _two_angles(a: Vectors, b: Vectors, gap: Vectors, side: Reals) -> tuple[Numbers, ...]:
    """a·z₁ + b·z₂ = gap, by the law of cosines."""
    first, second, span = magnitude(a), magnitude(b), (gap * gap.conjugate()).real
    across = _root(((first + second) ** 2 - span) * (span - (first - second) ** 2), side)
    half = 0.5 / span
    arm = gap * _complex(0.5 + (first**2 - second**2) * half, across * half)
    return arm * (1 / a), (gap - arm) * (1 / b)


def _angle_and_travel(a: Vectors, u: Vectors, gap: Vectors, side: Reals) -> tuple[Numbers, ...]:
    """a·z + s·u = gap. Side 1 has the greater s."""
    height = cross(u, gap)
    run = _root((magnitude(a) - height) * (magnitude(a) + height), side)
    return (1j * height - run) * u / a, dot(u, gap) + run


def _turning_guide(a: Vectors, u: Vectors, gap: Vectors, side: Reals) -> tuple[Numbers, ...]:
    """(a + s·u)·z = gap."""
    offset = cross(u, a)
    run = _root(dot(gap, gap) - offset**2, side)
    return gap / ((run + 1j * offset) * u), run - dot(u, a)


def _two_travels(u: Vectors, w: Vectors, gap: Vectors, side: Reals) -> tuple[Numbers, ...]:
    """s₁·u + s₂·w = gap, by Cramer's rule."""
    determinant = cross(u, w)
    return cross(gap, w) / determinant, cross(u, gap) / determinant


_DYADS = {
    DyadKind.RRR: _two_angles,
    DyadKind.RRP: _angle_and_travel,
    DyadKind.RPR: _turning_guide,
    DyadKind.PRP: _two_travels,
    DyadKind.RPP: _two_travels,
}

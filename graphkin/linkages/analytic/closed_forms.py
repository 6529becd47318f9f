"""The stages that a formula solves outright: dyads, braces and meshes, on one sample or on arrays of them.

Vectors are complex numbers, and an unknown angle θ enters an equation as z = e^{iθ}.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import cast

import numpy as np

from graphkin.geometry.plane import Numbers, Reals, Vectors, cross, dot, magnitude
from graphkin.linkages.analytic.closure import Closure
from graphkin.linkages.analytic.contacts import lever_matrix, solve_linear
from graphkin.linkages.model.poses import Freedom, Poses
from graphkin.linkages.model.tolerances import CLOSED, TOUCHING
from graphkin.linkages.plan.kinds import ByKind
from graphkin.linkages.plan.stages import Brace, Dyad, DyadKind, Mesh, Stage

PARALLEL = 1e-11
"""Two guides whose angle has a smaller sine than this do not cross."""


class ClosedForm(ABC):
    """A stage's equations, set up at poses in which the stages before it are closed."""

    slack = CLOSED
    """By what share of the linkage's size its margin may fall below zero, and the stage still be taken to close."""

    @abstractmethod
    def margin(self) -> Reals:
        """A length that is positive, or zero, where the stage closes, and otherwise says by how much it fails to."""

    @abstractmethod
    def solve(self, side: Reals, pose: Poses) -> None:
        """Put the stage's unknowns into `pose`, with the points that follow from them.

        Where the stage cannot close, they mean nothing. `side` is 1 or −1, and counts only for a stage that closes in
        two ways.
        """


class DyadForm(ClosedForm):
    """One vector equation in two unknowns, which has a formula for each kind of dyad."""

    slack = TOUCHING

    def __init__(self, closure: Closure, dyad: Dyad, pose: Poses) -> None:
        self.closure = closure
        self.dyad = dyad
        self.equation = closure.equation(dyad.path, dyad.unknowns, pose)

    def margin(self) -> Reals:
        """The length by which the gap is within the dyad's reach; negative where the dyad cannot close.

        The *gap* is the vector that it must bridge. With a and b the coefficients of its two unknowns, it closes if:

        - RRR: the two links and the gap make a triangle, so that ||a| − |b|| ≤ |gap| ≤ |a| + |b|;
        - RRP: the link a is at least as long as its far pin's distance from the guide b;
        - RPR: the gap is at least as long as the guide's offset from its own pivot;
        - two slides: their guides cross. No length measures that, so the margin is ± the linkage's size.
        """
        kind = self.dyad.kind
        gap = self.equation.gap
        a, b = (self.equation.coefficients[unknown] for unknown in self.dyad.unknowns)
        if kind is DyadKind.RRR:
            first, second, span = map(magnitude, (a, b, gap))
            return cast(Reals, np.minimum(first + second - span, span - magnitude(first - second)))
        if kind is DyadKind.RRP:
            return magnitude(a) - magnitude(cross(b, gap))
        if kind is DyadKind.RPR:
            return magnitude(gap) - magnitude(cross(a, b))
        return np.where(magnitude(cross(a, b)) < PARALLEL, -1.0, 1.0) * self.closure.linkage.size

    def solve(self, side: Reals, pose: Poses) -> None:
        """Find the dyad's two unknowns by the formula for its kind, and put them into `pose`.

        `side` is the sign before the formula's square root. The joint at which the two arms meet is then placed by
        going along the first arm, and the points that follow are placed from it.
        """
        closure = self.closure
        dyad = self.dyad
        # The formula for a turning guide takes the angle first, and the travel second.
        unknowns = sorted(dyad.unknowns, reverse=True) if dyad.kind is DyadKind.RPR else dyad.unknowns
        first, second, gap = _as_numpy([*(self.equation.coefficients[one] for one in unknowns), self.equation.gap])
        for unknown, value in zip(unknowns, _DYADS[dyad.kind](first, second, gap, side), strict=True):
            closure.assign(pose, unknown, value)
        if dyad.meeting:
            arm = dyad.arms[0]
            vectors = [closure.vector(leg, pose, pose.turn) for leg in arm]
            pose.points[dyad.meeting] = sum(vectors, pose.points[arm[0].tail])
        closure.extend(pose, dyad.then)


class BraceForm(ClosedForm):
    """One vector equation in one unknown: term · e^{iθ} = gap for a link that turns, or term · s = gap for a slide."""

    def __init__(self, closure: Closure, brace: Brace, pose: Poses) -> None:
        self.closure = closure
        self.brace = brace
        (self.unknown,) = brace.unknowns
        equation = closure.equation(brace.path, brace.unknowns, pose)
        self.term, self.gap = _as_numpy([equation.coefficients[self.unknown], equation.gap])

    def margin(self) -> Reals:
        """Minus the length by which a loop with one unknown fails to close.

        It is zero where the link is as long as the gap between its two placed ends, or the guide lies along that gap.
        """
        if self.unknown.kind is Freedom.TURN:
            return -magnitude(magnitude(self.gap) - magnitude(self.term))
        return -magnitude(cross(self.term, self.gap))

    def solve(self, side: Reals, pose: Poses) -> None:
        """Put a loop's one unknown into `pose`, and place the points that follow. There is no `side` to choose.

        `gap` is the vector to be bridged, and `term` the link at an angle of zero or the guide's unit vector. So e^{iθ}
        is gap / term, or the travel is their dot product.
        """
        value = self.gap / self.term if self.unknown.kind is Freedom.TURN else dot(self.term, self.gap)
        self.closure.assign(pose, self.unknown, value)
        self.closure.extend(pose, self.brace.then)


class MeshForm(ClosedForm):
    """Equations of rolling, which are linear in the angles and travels."""

    def __init__(self, closure: Closure, mesh: Mesh, pose: Poses) -> None:
        self.closure = closure
        self.mesh = mesh
        self.shortfalls = closure.shortfalls(mesh, pose)

    def margin(self) -> Reals:
        """By how much the stage closes. Wheels can always roll, so any positive length serves: the linkage's size."""
        return self.closure.linkage.size

    def solve(self, side: Reals, pose: Poses) -> None:
        """Solve the equations of rolling, and put the angles, the travels and the points that follow into `pose`.

        They read levers × unknowns = shortfalls. A *lever* is a factor such as a pitch radius, and a *shortfall* is the
        arc that the unknowns must make up. There is no `side` to choose.
        """
        levers = lever_matrix(self.closure.plan, self.mesh.rollings, self.mesh.unknowns)
        for unknown, value in zip(self.mesh.unknowns, solve_linear(levers, self.shortfalls), strict=True):
            self.closure.set_coordinate(pose, unknown, value)
        self.closure.extend(pose, self.mesh.then)


_FORMS = ByKind[ClosedForm](
    Stage, {Dyad: DyadForm, Brace: BraceForm, Mesh: MeshForm}, only=lambda kind: not kind.needs_trials
)


def closed_form(closure: Closure, stage: Stage, pose: Poses) -> ClosedForm:
    """The equations of any stage that needs no trials, at poses in which the stages before it are closed."""
    return _FORMS[stage](closure, stage, pose)


def _as_numpy(terms: Sequence[Vectors]) -> list[Vectors]:
    """Terms as numpy's numbers, so that dividing by one of no length gives NaN where Python's would raise."""
    return [np.asarray(term)[()] for term in terms]


def _root(square: Reals, side: Reals) -> Reals:
    """The square root with the sign `side`. A square below zero, as rounding leaves at a limit, counts as zero."""
    return side * np.sqrt(np.maximum(square, 0))


def _two_angles(a: Vectors, b: Vectors, gap: Vectors, side: Reals) -> tuple[Numbers, ...]:
    """Solve a·z₁ + b·z₂ = gap for the rotations z₁ and z₂ of two pinned links: the RRR dyad.

    The links and the gap make a triangle. The law of cosines says how far along the gap its apex is, and Heron's
    formula for its area says how far to one side. `side` 1 puts the apex to the left of the gap.
    """
    first = magnitude(a)
    second = magnitude(b)
    gap_squared = (gap * gap.conjugate()).real
    four_areas = _root(((first + second) ** 2 - gap_squared) * (gap_squared - (first - second) ** 2), side)
    half_inverse = 0.5 / gap_squared
    to_apex = gap * (0.5 + (first**2 - second**2) * half_inverse + 1j * (four_areas * half_inverse))
    return to_apex * (1 / a), (gap - to_apex) * (1 / b)


def _angle_and_travel(a: Vectors, u: Vectors, gap: Vectors, side: Reals) -> tuple[Numbers, ...]:
    """Solve a·z + s·u = gap for a link's rotation z and a travel s along the unit vector u: the RRP dyad.

    Only the link can cover the gap's height across the guide, so Pythagoras gives its run along the guide. `side` 1 has
    the greater s.
    """
    height = cross(u, gap)
    run = _root((magnitude(a) - height) * (magnitude(a) + height), side)
    return (1j * height - run) * u / a, dot(u, gap) + run


def _turning_guide(a: Vectors, u: Vectors, gap: Vectors, side: Reals) -> tuple[Numbers, ...]:
    """Solve (a + s·u)·z = gap for a guide's rotation z and the travel s along it: the RPR dyad.

    The vector a and the guide's unit vector u are in the turning link's own frame. The gap is the hypotenuse of a right
    triangle, whose other sides are the guide's offset and a run along the guide. `side` 1 has the greater s.
    """
    offset = cross(u, a)
    run = _root(dot(gap, gap) - offset**2, side)
    return gap / ((run + 1j * offset) * u), run - dot(u, a)


def _two_travels(u: Vectors, w: Vectors, gap: Vectors, side: Reals) -> tuple[Numbers, ...]:
    """Solve s₁·u + s₂·w = gap for the travels along two guides u and w, by Cramer's rule. It has only one `side`."""
    determinant = cross(u, w)
    return cross(gap, w) / determinant, cross(u, gap) / determinant


_DYADS = {
    DyadKind.RRR: _two_angles,
    DyadKind.RRP: _angle_and_travel,
    DyadKind.RPR: _turning_guide,
    DyadKind.PRP: _two_travels,
    DyadKind.RPP: _two_travels,
}

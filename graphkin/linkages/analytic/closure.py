"""Position by loop closure: the equation of each loop, on one sample or on arrays of them."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from graphkin.geometry.plane import Numbers, Reals, Vectors, as_vectors
from graphkin.linkages.analytic.contacts import shortfall
from graphkin.linkages.analytic.legs import leg_term
from graphkin.linkages.model.legs import Leg, Legs
from graphkin.linkages.model.levels import axis_of, given_nodes
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Freedom, Pose, Poses, Unknown
from graphkin.linkages.model.quantities import SLIDE
from graphkin.linkages.model.statement import Drives
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Stage


@dataclass
class Equation:
    """A loop's equation, arranged as Σ coefficient × unknown = gap. An unknown angle θ enters as e^{iθ}.

    If a slide's guide turns by an unknown angle too, the slide's coefficient is in the frame of the link that leads
    that turning, and has still to be multiplied by its e^{iθ}.
    """

    gap: Vectors
    coefficients: dict[Unknown, Vectors] = field(default_factory=dict)


def rotation(degrees: Reals) -> Vectors:
    """e^{iθ} for an angle in degrees. A single given may be of any size, so its whole turns are taken off exactly."""
    if not isinstance(degrees, np.ndarray):
        return np.complex128(cmath.rect(1, math.radians(math.fmod(degrees, 360))))
    return as_vectors(np.exp(1j * np.radians(degrees)))


class Closure:
    """The loop equations of a plan, for given values of its inputs.

    It sets up each stage's equations, and writes their solutions into a pose; `closed_forms.py` and `newton.py` solve
    them. Links whose angles are tied, as a block's is to its guide's, share one unknown: the angle of their leader.
    `offsets` has each member's angle from its leader in degrees, and `axis_from_leader` has the same as e^{iθ}.
    """

    def __init__(self, plan: Plan, drive: Drives) -> None:
        self.plan = plan
        self.drive = drive
        self.linkage = plan.linkage
        self.offsets = plan.offsets(drive)
        self.axis_from_leader = {member: rotation(angle) for member, angle in self.offsets.items()}

    def start(self, beside: Pose | None = None) -> Poses:
        """The pose before any stage is closed: the ground, the givens, and what follows from them alone.

        If a pose close `beside` this one is given, the links keep the whole turns that they have made in it.
        """
        pose = Poses(
            {link: self.axis_from_leader[link] for link in self.plan.turning_with(GROUND)},
            {given.link: value.real for given, value in self.drive.items() if given.family == SLIDE},
            {node: as_vectors(value) for node, value in given_nodes(self.drive, self.linkage).items()},
            rough_angle=self.plan.rough_angles(self.offsets, beside),
        )
        pose.points.update(self.linkage.graph.nodes[GROUND])
        self.extend(pose, self.plan.opening)  # The points that follow from the givens alone.
        return pose

    def assign(self, pose: Poses, unknown: Unknown, value: Numbers) -> None:
        """Set a travel, or the axis e^{iθ} of a link and of every link that turns along with it."""
        if unknown.kind is Freedom.TRAVEL:
            pose.travel[unknown.link] = value.real
        else:
            for link in self.plan.turning_with(unknown.link):
                pose.turn[link] = as_vectors(value if link == unknown.link else value * self.axis_from_leader[link])

    def set_coordinate(self, pose: Poses, unknown: Unknown, value: Reals) -> None:
        """Set a travel in `pose`, or an angle in radians. Unlike `assign`, this records the angle's whole turns too."""
        if unknown.kind is Freedom.TRAVEL:
            pose.travel[unknown.link] = value
            return
        self.assign(pose, unknown, np.exp(1j * value))
        for link in self.plan.turning_with(unknown.link):
            pose.rough_angle[link] = value + self.offsets[link] * (math.pi / 180)

    def extend(self, pose: Poses, legs: Legs) -> None:
        """Add a point to `pose` for each leg in turn: its head, which is its tail plus the leg's vector."""
        for leg in legs:
            pose.points[leg.head] = pose.points[leg.tail] + self.vector(leg, pose, pose.turn)

    def vector(self, leg: Leg, pose: Poses, axes: Mapping[Member, Vectors]) -> Vectors:
        """The vector from a leg's tail to its head, with its link's e^{iθ} taken from `axes`."""
        return leg_term(leg, self.linkage, self.drive, pose, axes)

    def equation(self, path: Legs, unknowns: tuple[Unknown, ...], pose: Poses) -> Equation:
        """The loop equation along a path between two known points, as Σ coefficient × unknown = gap.

        The gap starts as the vector between the path's ends, and each leg that is already known is taken off it. Every
        other leg adds to the coefficient of the unknown on which it depends.
        """
        equation = Equation(pose.points[path[-1].head] - pose.points[path[0].tail])
        for leg in path:
            unknown = self.plan.owner(leg, unknowns)
            if unknown is None:
                equation.gap = equation.gap - self.vector(leg, pose, pose.turn)
                continue
            if unknown.kind is Freedom.TURN:
                term = self.vector(leg, pose, self.axis_from_leader)
            else:
                guide_turns = self.plan.turn_of(leg.link) in unknowns
                term = axis_of(self.axis_from_leader if guide_turns else pose.turn, leg.link) * leg.sign
            so_far = equation.coefficients.get(unknown)
            equation.coefficients[unknown] = term if so_far is None else so_far + term
        return equation

    def shortfalls(self, stage: Stage, pose: Poses) -> list[Reals]:
        """The right-hand side of each of a stage's equations of rolling: what its unknowns must make up."""

        def known(coordinate: Unknown) -> Reals:
            """The known part of a travel, or of an angle in radians.

            Of a travel that this stage is to find, that is nothing. Of such an angle, it is the fixed part by which it
            differs from the unknown angle with which it turns.
            """
            is_open = self.plan.unknown_of(coordinate) in stage.unknowns
            if coordinate.kind is Freedom.TRAVEL:
                return 0.0 if is_open else pose.travel[coordinate.link]
            return self.offsets[coordinate.link] * (math.pi / 180) if is_open else pose.angle(coordinate.link)

        return [shortfall(rolling, rolling.constant, known) for rolling in stage.rollings]

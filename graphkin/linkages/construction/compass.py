"""Position by compass: each dyad's joint is where two loci cross."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import cached_property
from typing import cast

import numpy as np

from graphkin.geometry.plane import cross, dot, heading, unit
from graphkin.linkages.construction.instruments import (
    Circle,
    Line,
    cross_circle,
    cross_lines,
    measure,
    measure_along,
)
from graphkin.linkages.construction.legs import leg_vector
from graphkin.linkages.model.legs import Leg, Legs, backwards
from graphkin.linkages.model.levels import axis_of, given_nodes
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Freedom, Pose, Unknown
from graphkin.linkages.model.quantities import SLIDE
from graphkin.linkages.model.tolerances import CLOSED, JUST_SHORT
from graphkin.linkages.plan.assemblies import Assembler
from graphkin.linkages.plan.kinds import ByKind
from graphkin.linkages.plan.stages import Brace, Dyad, DyadKind, Mesh, Stage

Locus = Circle | Line


class DyadCompass(Assembler):
    """Closes dyads, braces and meshes. `position.Compass` adds the groups."""

    @cached_property
    def offsets(self) -> dict[Member, float]:
        """Each link's angle from its leader, in degrees."""
        return self.plan.offsets(self.drive)

    @cached_property
    def axis_from_leader(self) -> dict[Member, complex]:
        """Each link's axis, seen from its leader."""
        return {link: heading(angle) for link, angle in self.offsets.items()}

    def start(self, beside: Pose | None) -> Pose:
        pose = Pose(points=dict(self.plan.graph.nodes[GROUND]))
        pose.rough_angle = self.plan.rough_angles(self.offsets, beside)
        for quantity, value in self.drive.items():
            if quantity.family == SLIDE:
                pose.travel[quantity.link] = value.real
        pose.points |= given_nodes(self.drive, self.linkage)
        self.aim(pose, GROUND, 1 + 0j)
        return self.lay_off(pose, self.plan.opening)

    def aim(self, pose: Pose, leader: Member, axis: complex) -> None:
        """Point a link's axis along a direction, with every link that turns along with it."""
        for link in self.plan.turning_with(leader):
            pose.turn[link] = axis * self.axis_from_leader[link]

    def turn_to(self, pose: Pose, leader: Member, angle: float) -> None:
        """Set a link at an angle in radians, whole turns and all, with every link that turns along with it."""
        self.aim(pose, leader, np.exp(1j * angle))
        for link in self.plan.turning_with(leader):
            pose.rough_angle[link] = angle + math.radians(self.offsets[link])

    def lay_off(self, pose: Pose, legs: Legs) -> Pose:
        """The pose, with the head of each leg marked off from its tail."""
        for leg in legs:
            pose.points[leg.head] = pose.points[leg.tail] + self.leg_vector(leg, pose, pose.turn)
        return pose

    def leg_vector(self, leg: Leg, pose: Pose, axes: Mapping[Member, complex]) -> complex:
        """A leg as a vector, with its link's axis taken from `axes`."""
        return leg_vector(leg, self.linkage, self.drive, pose, axes)

    def shifted(self, node: str, arm: Legs, stage: Stage, pose: Pose) -> complex:
        """A known node, moved on by those legs of an arm that can be drawn already."""
        known = (leg for leg in arm if not self.plan.owner(leg, stage.unknowns))
        return pose.points[node] + sum(self.leg_vector(leg, pose, pose.turn) for leg in known)

    def bases(self, stage: Stage, pose: Pose) -> tuple[complex, complex]:
        """The two points between which a stage's unknown legs must fit.

        A brace swings or slides about its first node, so all its known legs are laid off from its last.
        """
        first, second = ((), backwards(stage.path)) if stage.is_redundant else stage.arms
        start, end = stage.path[0].tail, stage.path[-1].head
        return self.shifted(start, first, stage, pose), self.shifted(end, second, stage, pose)

    def gap(self, stage: Stage, pose: Pose) -> complex:
        start, end = self.bases(stage, pose)
        return end - start

    def template(self, stage: Stage, unknown: Unknown, pose: Pose) -> complex:
        """What turns with an unknown angle, in its leader's frame; or a slide's direction along the path."""
        legs = [leg for leg in stage.path if self.plan.owner(leg, stage.unknowns) == unknown]
        if unknown.kind is Freedom.TURN:
            return sum((self.leg_vector(leg, pose, self.axis_from_leader) for leg in legs), 0j)
        turning = self.plan.turn_of(unknown.link) in stage.unknowns
        return legs[0].sign * axis_of(self.axis_from_leader if turning else pose.turn, unknown.link)

    def locus(self, stage: Stage, unknown: Unknown, base: complex, pose: Pose) -> Locus:
        """A line points the way that the travel grows when the path ends on it."""
        template = self.template(stage, unknown, pose)
        return Circle(base, abs(template)) if unknown.kind is Freedom.TURN else Line(base, -template)

    def loci(self, dyad: Dyad, pose: Pose) -> tuple[Locus, Locus]:
        """The two loci of a dyad's joint.

        For a turning guide they are those of the foot of the perpendicular from its pivot: the
        circle of the offset, and the circle that has the two pins for its diameter.
        """
        start, end = self.bases(dyad, pose)
        if dyad.kind is DyadKind.RPR:
            return Circle(start, abs(self.offset(dyad, pose).imag)), Circle((start + end) / 2, abs(end - start) / 2)
        first, second = dyad.unknowns
        return self.locus(dyad, first, start, pose), self.locus(dyad, second, end, pose)

    def closing_margin(self, dyad: Dyad, pose: Pose) -> float:
        """How far a dyad is from failing to close; negative where it fails."""
        gap, (first, second) = self.gap(dyad, pose), (self.template(dyad, one, pose) for one in dyad.unknowns)
        if dyad.kind is DyadKind.RPR:
            return abs(gap) - abs(self.offset(dyad, pose).imag)
        if dyad.kind is DyadKind.RRR:
            stretched, folded = abs(first) + abs(second), abs(abs(first) - abs(second))
            return cast(float, np.minimum(stretched - abs(gap), abs(gap) - folded))
        if dyad.kind is DyadKind.RRP:
            return abs(first) - abs(cross(second, gap))
        return self.size * abs(cross(first, second))

    def close(self, stage: Stage, pose: Pose) -> list[Pose]:
        options = self.options(stage, pose)
        for branch, option in options.items():
            self.lay_off(option, stage.then).branches = (*pose.branches, branch)
        return list(options.values())

    def options(self, stage: Stage, pose: Pose) -> dict[int, Pose]:
        """Each way to close a dyad, a mesh or a brace, by its branch."""
        return self._OPTIONS[stage](self, stage, pose)

    def close_mesh(self, mesh: Mesh, pose: Pose) -> dict[int, Pose]:
        """The one pose to which the wheels roll."""
        rolled = pose.copy()
        self.roll(mesh, rolled)
        return {0: rolled.many().one()}

    def close_brace(self, brace: Brace, pose: Pose) -> dict[int, Pose]:
        """The one pose in which a brace fits, if it does."""
        return {0: self.fit(brace, pose)} if abs(self.miss(brace, pose)) < CLOSED * self.size else {}

    def roll(self, mesh: Mesh, pose: Pose) -> None:
        """Step off along each unknown's circle or line the arc that the known ones have rolled."""
        arcs = [
            rolling.constant - sum(lever * self._gone(own, mesh, pose) for own, lever in rolling.levers)
            for rolling in mesh.rollings
        ]
        levers = [
            [self.plan.levers(rolling).get(unknown, 0.0) for unknown in mesh.unknowns] for rolling in mesh.rollings
        ]
        amounts = np.tensordot(np.linalg.inv(levers), np.broadcast_arrays(*arcs), axes=1)
        for unknown, amount in zip(mesh.unknowns, amounts, strict=True):
            if unknown.kind is Freedom.TURN:
                self.turn_to(pose, unknown.link, amount)
            else:
                pose.travel[unknown.link] = amount

    def _gone(self, coordinate: Unknown, mesh: Mesh, pose: Pose) -> float:
        """A travel, or an angle in radians with its whole turns; as far as it is known."""
        is_open = self.plan.unknown_of(coordinate) in mesh.unknowns
        if coordinate.kind is Freedom.TRAVEL:
            return 0.0 if is_open else pose.travel[coordinate.link]
        return math.radians(self.offsets[coordinate.link]) if is_open else pose.angle(coordinate.link)

    def miss(self, brace: Stage, pose: Pose) -> float:
        """By how much the far end of a brace is off the arc or line on which it must lie."""
        gap, template = self.gap(brace, pose), self.template(brace, brace.unknowns[0], pose)
        return abs(gap) - abs(template) if brace.unknowns[0].kind is Freedom.TURN else cross(template, gap)

    def fit(self, brace: Stage, pose: Pose) -> Pose:
        """The pose, with a brace laid between its two known ends."""
        return self._read(brace, pose, [self.bases(brace, pose)])

    def close_dyad(self, dyad: Dyad, pose: Pose) -> dict[int, Pose]:
        """A pose for each crossing of a dyad's two loci, by branch."""
        if dyad.kind is DyadKind.RPR:
            return self._aim_guide(dyad, pose)
        start, end = self.bases(dyad, pose)
        first, second = self.loci(dyad, pose)
        tiny = JUST_SHORT * self.size
        if isinstance(first, Line):
            assert isinstance(second, Line)
            joint = cross_lines(first, second)
            if joint is None and abs(cross(first.direction, end - start)) < tiny:
                raise self.unfixed(dyad)
            joints = {} if joint is None else {0: joint}
        elif isinstance(second, Circle) and abs(end - start) < tiny and abs(first.radius - second.radius) < tiny:
            aside = 1j * first.radius * self.approach(dyad, pose)
            joints, pose = {1: start + aside, -1: start - aside}, _freed(pose)
        else:
            # A circle of no radius meets the other locus or not; if it does, `_read` refuses it.
            joints = cross_circle(first, second, self.size)
        options = {side: self._read(dyad, pose, [(start, at), (at, end)]) for side, at in joints.items()}
        for side, option in options.items():
            if dyad.meeting:
                option.points[dyad.meeting] = joints[side]
        return options

    def _read(self, stage: Stage, pose: Pose, sides: list[tuple[complex, complex]]) -> Pose:
        """Measure each unknown off the side that was drawn for it."""
        found = pose.copy()
        for unknown, (tail, head) in zip(stage.unknowns, sides, strict=True):
            template = self.template(stage, unknown, pose)
            if unknown.kind is Freedom.TRAVEL:
                found.travel[unknown.link] = measure_along(tail, head, template)
            elif abs(template) < JUST_SHORT * self.size:
                raise self.unfixed(stage)
            else:
                self.aim(found, unknown.link, unit((head - tail) / template))
        return found

    def offset(self, dyad: Dyad, pose: Pose) -> complex:
        """From pin to pin of a turning guide and its block at s = 0: along the guide, and across it."""
        slide, turn = sorted(dyad.unknowns)
        return self.template(dyad, turn, pose) / self.template(dyad, slide, pose)

    def _aim_guide(self, dyad: Dyad, pose: Pose) -> dict[int, Pose]:
        slide, turn = sorted(dyad.unknowns)
        start, end = self.bases(dyad, pose)
        offset = self.offset(dyad, pose)
        if abs(offset.imag) > 1e-14 * self.size:
            circle, on_diameter = self.loci(dyad, pose)
            assert isinstance(circle, Circle)
            hand = 1 if offset.imag > 0 else -1
            feet = cross_circle(circle, on_diameter, self.size)
            guides = {
                side * hand: (at, unit(end - at) * side * hand if side else unit(at - start) / (1j * hand))
                for side, at in sorted(feet.items(), key=lambda item: -item[0] * hand)
            }
        elif measure(start, end) < JUST_SHORT * self.size:
            along = self.approach(dyad, pose)
            guides, pose = {1: (start, along), -1: (start, -along)}, _freed(pose)
        else:
            guides = {side: (start, side * unit(end - start)) for side in (1, -1)}
        options = {}
        for side, (at, along) in guides.items():
            options[side] = option = pose.copy()
            self.aim(option, turn.link, along / self.template(dyad, slide, pose))
            option.travel[slide.link] = float(dot(end - at, along)) - offset.real
        return options

    _OPTIONS = ByKind[dict[int, Pose]](
        Stage, {Dyad: close_dyad, Brace: close_brace, Mesh: close_mesh}, only=lambda kind: not kind.needs_trials
    )


def _freed(pose: Pose) -> Pose:
    freed = pose.copy()
    freed.free = (*pose.free, len(pose.branches))
    return freed

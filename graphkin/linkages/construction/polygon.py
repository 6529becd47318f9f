"""Velocity and acceleration polygons: known vectors laid off, and lines of known direction crossed."""

from __future__ import annotations

from collections.abc import Sequence

from graphkin.geometry.plane import foot
from graphkin.linkages.construction.contacts import Share, closing, rolling_sides
from graphkin.linkages.construction.instruments import Line, cross_lines, measure_along
from graphkin.linkages.construction.legs import Known, Part, leg_parts
from graphkin.linkages.model.contacts import Contact
from graphkin.linkages.model.legs import Leg, LegKind, Legs
from graphkin.linkages.model.levels import axis_of, given_nodes
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.poses import Freedom, Pose, Rates, Unknown
from graphkin.linkages.model.quantities import SLIDE
from graphkin.linkages.plan.kinds import ByKind
from graphkin.linkages.plan.stages import Brace, Dyad, Group, Mesh, Stage
from graphkin.linkages.plan.tasks import Task


class Polygon:
    """Draws the polygon of a plan's order. `Rates.points` are the images, measured from the pole.

    An acceleration polygon needs the finished `velocity` polygon for its normal and Coriolis parts.
    """

    def __init__(self, task: Task, pose: Pose, velocity: Rates | None = None) -> None:
        self.task, self.pose, self.velocity = task, pose, velocity
        self.plan, self.drive, self.linkage = task.plan, task.drive, task.plan.linkage
        self.offsets = self.plan.offsets(self.drive)

    def solve(self) -> Rates:
        """The polygon, as far as the task's stages take it."""
        rates = Rates(points=dict.fromkeys(self.linkage.graph.nodes[GROUND], 0j))
        for quantity, value in self.drive.items():
            if quantity.family == SLIDE:
                rates.travel[quantity.link] = value.real
        rates.points |= given_nodes(self.drive, self.linkage)
        self.assign(rates, Unknown(Freedom.TURN, GROUND), 0.0)
        self.lay_off(rates, self.plan.opening)
        for stage in self.task.stages:
            self.close(stage, rates)
            self.lay_off(rates, stage.then)
        return rates

    def assign(self, rates: Rates, unknown: Unknown, rate: float) -> None:
        """Set an unknown's rate, with that of every link that turns along with it."""
        if unknown.kind is Freedom.TRAVEL:
            rates.travel[unknown.link] = rate
        else:
            for link in self.plan.turning_with(unknown.link):
                rates.turn[link] = rate + self.offsets[link]

    def radius(self, leg: Leg) -> complex:
        """A span as it lies in the position figure."""
        return self.linkage.graph.span(self.pose, leg)

    def parts(self, leg: Leg, rates: Rates, unknowns: Sequence[Unknown] = ()) -> list[Part]:
        """The vectors of a leg that are known in full while `unknowns` are not."""
        known = Known(self.linkage, self.drive, self.pose, self.offsets, rates, self.velocity)
        return leg_parts(leg, known, pending=self.plan.owner(leg, unknowns) is not None)

    def direction(self, stage: Stage, unknown: Unknown) -> complex:
        """The side that a unit of an unknown rate adds along the path: square to a link, or along a guide."""
        legs = [leg for leg in stage.path if self.plan.owner(leg, stage.unknowns) == unknown]
        if unknown.kind is Freedom.TRAVEL:
            return complex(legs[0].sign * axis_of(self.pose.turn, unknown.link))
        return 1j * sum(map(self.radius, legs))

    def bases(self, stage: Stage, rates: Rates) -> tuple[complex, complex]:
        """Where each arm has got to when its known vectors are laid off."""
        start, end = (
            rates.points[node] + sum(part.vector for leg in arm for part in self.parts(leg, rates, stage.unknowns))
            for node, arm in zip((stage.path[0].tail, stage.path[-1].head), stage.arms, strict=True)
        )
        return start, end

    def base_of_image(self, leg: Leg, known: Sequence[str]) -> str | None:
        """A second known node of a span's link, with which its head follows from the link's image."""
        if leg.kind is not LegKind.SPAN or leg.link == GROUND or leg.link not in self.linkage.links:
            return None
        others = [node for node in known if node in self.linkage.graph.nodes[leg.link] and node != leg.head]
        reach = {node: abs(self.radius(leg._replace(head=node))) for node in others}
        usable = [node for node in others if reach[node] > max(0.05 * abs(self.radius(leg)), 0.0)]
        return usable[0] if usable else None

    def lay_off(self, rates: Rates, legs: Legs) -> None:
        """Draw each leg's relative vector from the image of its tail, to give that of its head."""
        for leg in legs:
            tail = rates.points[leg.tail]
            if other := self.base_of_image(leg, list(rates.points)):
                shape = self.radius(leg) / self.radius(leg._replace(head=other))
                rates.points[leg.head] = tail + (rates.points[other] - tail) * shape
            else:
                rates.points[leg.head] = tail + sum(part.vector for part in self.parts(leg, rates))

    def sides(self, contact: Contact) -> list[Share]:
        """What each rate adds along the common tangent of a rolling contact."""
        return rolling_sides(contact, self.linkage, self.pose)

    def _tangents(self, mesh: Mesh, rates: Rates) -> list[tuple[dict[Unknown, complex], complex]]:
        """For each of a mesh's contacts, its unknowns' sides and the sum of those that are known."""
        rows = []
        for rolling in mesh.rollings:
            unknown_sides, known = dict[Unknown, complex](), 0j
            for coordinate, vector in self.sides(self.linkage.contacts[rolling.contact]):
                unknown, is_turn = self.plan.unknown_of(coordinate), coordinate.kind is Freedom.TURN
                rate = self.offsets[coordinate.link] if is_turn else 0.0
                if unknown in mesh.unknowns:
                    unknown_sides[unknown] = unknown_sides.get(unknown, 0j) + vector
                else:
                    rate = (rates.turn if is_turn else rates.travel).get(coordinate.link, rate)
                known += rate * vector
            rows.append((unknown_sides, known))
        return rows

    def close(self, stage: Stage, rates: Rates) -> None:
        """Draw a stage into the polygon, and read the rates of its unknowns off it."""
        self._CLOSE[stage](self, stage, rates)

    def _close_mesh(self, mesh: Mesh, rates: Rates) -> None:
        """With no slip, the sides along each common tangent close."""
        found = closing(self._tangents(mesh, rates), mesh.unknowns)
        for unknown, rate in zip(mesh.unknowns, found, strict=True):
            self.assign(rates, unknown, rate)

    def _close_dyad(self, dyad: Dyad, rates: Rates) -> None:
        """A line of known direction is ruled from the end of each arm, and they cross at the joint's image."""
        start, end = self.bases(dyad, rates)
        first, second = (self.direction(dyad, unknown) for unknown in dyad.unknowns)
        joint = cross_lines(Line(start, first), Line(end, second))
        assert joint is not None, "stages at a dead centre are not drawn"
        if dyad.meeting:
            rates.points[dyad.meeting] = joint
        self.assign(rates, dyad.unknowns[0], measure_along(start, joint, first) / abs(first))
        self.assign(rates, dyad.unknowns[1], measure_along(joint, end, second) / abs(second))

    def _close_brace(self, brace: Brace, rates: Rates) -> None:
        """Both ends have their images already, and the one side between them is measured along its line."""
        start, end = self.bases(brace, rates)
        (unknown,) = brace.unknowns
        direction = self.direction(brace, unknown)
        self.assign(rates, unknown, measure_along(start, foot(end, start, direction), direction) / abs(direction))

    def trial(self, group: Group, rates: Rates, rate: float) -> Rates:
        """The polygon that a trial rate gives, short of the group's last link."""
        tried = rates.copy()
        for dyad in group.inner_dyads:
            tried.points.pop(dyad.meeting or "", None)
        for leg in (*group.opening, *(leg for stage in group.inner for leg in stage.then)):
            tried.points.pop(leg.head, None)
        self.assign(tried, group.trials[0], rate)
        self.lay_off(tried, group.opening)
        for stage in group.chain:
            self.close(stage, tried)
            self.lay_off(tried, stage.then)
        return tried

    def _close_group(self, group: Group, rates: Rates) -> None:
        """Trial images of the freed joint run along a straight line, which crosses its true line."""
        brace, rate = group.brace, 0.0
        step = self._typical(group.trials[0], rates)
        for _ in range(2):  # The second pair of trials starts from the first answer, and sharpens it.
            first, second = (self.gap(brace, self.trial(group, rates, r)) for r in (rate, rate + step))
            image = cross_lines(Line(first, second - first), Line(0j, self.direction(brace, brace.unknowns[0])))
            assert image is not None, "stages at a dead centre are not drawn"
            rate += step * measure_along(first, image, second - first) / abs(second - first)
            step = max(step, abs(rate))
        true = self.trial(group, rates, rate)
        self.close(brace, true)
        rates.turn, rates.travel = true.turn, true.travel

    _CLOSE = ByKind[None](Stage, {Dyad: _close_dyad, Brace: _close_brace, Mesh: _close_mesh, Group: _close_group})

    def gap(self, brace: Stage, rates: Rates) -> complex:
        start, end = self.bases(brace, rates)
        return end - start

    def _typical(self, unknown: Unknown, rates: Rates) -> float:
        """A trial rate of the same order as what is in the polygon so far."""
        size = self.linkage.size
        spins = [*rates.turn.values(), *self.offsets.values()]
        spins += [spin**2 for spin in self.velocity.turn.values()] if self.velocity else []
        longest = max(map(abs, [*rates.points.values(), *rates.travel.values(), *(s * size for s in spins)]))
        return float(longest or size) / (size if unknown.kind is Freedom.TURN else 1)

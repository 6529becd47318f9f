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

SHORTEST_BASE = 0.05
"""A link's image is scaled up only from a line that is over this share of the one wanted, lest errors be magnified."""
TRIAL_PAIRS = 2
"""How many pairs of trials close a group. The second starts from the first's answer, and takes out its rounding."""


class Polygon:
    """Draws a linkage's velocity polygon or acceleration polygon in one pose, a stage of the task's plan at a time.

    Each point has an *image*, whose place from the pole is its velocity or acceleration; they are `Rates.points`. Known
    vectors are laid off from known images. An unknown vector has a known direction, square to its link or along its
    guide, so two such lines cross at the next image, and the rates are measured off those sides. An acceleration
    polygon needs the finished `velocity` polygon for its normal and Coriolis parts.

    This four-bar's crank and rocker are upright, so its coupler does not turn, and the longer rocker turns more slowly:

    >>> from graphkin.linkages.model.linkage import Link, Linkage
    >>> from graphkin.linkages.model.quantities import Kind, Quantity
    >>> from graphkin.linkages.plan.tasks import make_task
    >>> points = {"O": 0j, "A": 1j, "B": 4 + 2j, "Q": 4 + 0j}
    >>> bars = {1: "OQ", 2: "OA", 3: "AB", 4: "BQ"}
    >>> links = {number: Link(number, {pin: points[pin] for pin in pins}) for number, pins in bars.items()}
    >>> pose = Pose(turn=dict.fromkeys(links, 1 + 0j), points=points)
    >>> task = make_task(Linkage(links, slides={}), pose, {Quantity(Kind.OMEGA, 2): 10})
    >>> rates = Polygon(task, pose).solve()
    >>> round(rates.points["B"].real, 6), round(rates.turn[4], 6)
    (-10.0, 5.0)
    """

    def __init__(self, task: Task, pose: Pose, velocity: Rates | None = None) -> None:
        self.task = task
        self.pose = pose
        self.velocity = velocity
        self.plan = task.plan
        self.drive = task.drive
        self.linkage = task.plan.linkage
        self.offsets = self.plan.offsets(self.drive)
        """Each link's given ω or α relative to the leader of those that turn with it."""

    def solve(self) -> Rates:
        """Draw the polygon as far as any dead centre, and give its images and the rates measured off it.

        The fixed points are at the pole, the givens are laid off from there, and each stage is then closed in turn.
        """
        rates = Rates(points=dict.fromkeys(self.linkage.graph.nodes[GROUND], 0j))
        for quantity, value in self.drive.items():
            if quantity.family == SLIDE:
                rates.travel[quantity.link] = value.real
        rates.points |= given_nodes(self.drive, self.linkage)
        self.assign(rates, Unknown(Freedom.TURN, GROUND), 0.0)
        self.lay_off(rates, self.plan.opening)  # The points that follow from the givens alone.
        for stage in self.task.stages:
            self.close(stage, rates)
            self.lay_off(rates, stage.then)
        return rates

    def assign(self, rates: Rates, unknown: Unknown, rate: float) -> None:
        """Enter the rate of a travel or an angle in `rates`, with that of every link that turns with the angle."""
        if unknown.kind is Freedom.TRAVEL:
            rates.travel[unknown.link] = rate
        else:
            for link in self.plan.turning_with(unknown.link):
                rates.turn[link] = rate + self.offsets[link]

    def radius(self, leg: Leg) -> complex:
        """The vector across a link from a leg's tail to its head, as it lies in the position figure."""
        return self.linkage.graph.span(self.pose, leg)

    def parts(self, leg: Leg, rates: Rates, unknowns: Sequence[Unknown] = ()) -> list[Part]:
        """The vectors that lead from the image of a leg's tail to that of its head, by the `rates` found so far.

        Any vector that needs the rate of one of the `unknowns` is left out.
        """
        known = Known(self.linkage, self.drive, self.pose, self.offsets, rates, self.velocity)
        return leg_parts(leg, known, pending=self.plan.owner(leg, unknowns) is not None)

    def direction(self, stage: Stage, unknown: Unknown) -> complex:
        """The vector that a unit rate of an unknown adds to a stage's loop: square to a link, or along a guide.

        For a link it is as long as the link's radius, so a side of the polygon divided by it is the rate.
        """
        legs = [leg for leg in stage.path if self.plan.owner(leg, stage.unknowns) == unknown]
        if unknown.kind is Freedom.TRAVEL:
            return complex(legs[0].sign * axis_of(self.pose.turn, unknown.link))
        return 1j * sum(map(self.radius, legs))

    def bases(self, stage: Stage, rates: Rates) -> tuple[complex, complex]:
        """The two places in the polygon between which a stage's unknown sides must fit.

        Each is the image of one known end of its loop, with the known vectors of the arm from that end laid off.
        """
        bases = []
        for node, arm in zip((stage.path[0].tail, stage.path[-1].head), stage.arms, strict=True):
            known = sum(part.vector for leg in arm for part in self.parts(leg, rates, stage.unknowns))
            bases.append(rates.points[node] + known)
        return bases[0], bases[1]

    def base_of_image(self, leg: Leg, known: Sequence[str]) -> str | None:
        """A second point of a leg's link, with which the leg's head can be found by the image theorem; or `None`.

        It must be among the `known` nodes, whose images are drawn, and well apart from the leg's tail. Only a leg
        across one of the user's moving links has one.
        """
        if leg.kind is not LegKind.SPAN or leg.link == GROUND or leg.link not in self.linkage.links:
            return None
        on_link = self.linkage.graph.nodes[leg.link]
        shortest = SHORTEST_BASE * abs(self.radius(leg))
        for node in known:
            if node in on_link and node != leg.head and abs(self.radius(leg._replace(head=node))) > shortest:
                return node
        return None

    def lay_off(self, rates: Rates, legs: Legs) -> None:
        """Add to `rates` the image of each leg's head, from that of its tail.

        If a second point of the link has its image, the new one makes a triangle similar to that on the link: this is
        the image theorem. Otherwise the leg's relative vectors are laid off.
        """
        for leg in legs:
            tail = rates.points[leg.tail]
            if other := self.base_of_image(leg, list(rates.points)):
                shape = self.radius(leg) / self.radius(leg._replace(head=other))
                rates.points[leg.head] = tail + (rates.points[other] - tail) * shape
            else:
                rates.points[leg.head] = tail + sum(part.vector for part in self.parts(leg, rates))

    def sides(self, contact: Contact) -> list[Share]:
        """The vector that a unit rate of each angle or travel adds along the common tangent of a rolling contact."""
        return rolling_sides(contact, self.linkage, self.pose)

    def _tangents(self, mesh: Mesh, rates: Rates) -> list[tuple[dict[Unknown, complex], complex]]:
        """For each rolling contact of a mesh, the flat polygon along its common tangent, which must close.

        It is given as the side that a unit rate of each unknown adds, and the sum of the sides that are known. A link
        whose own rate is unknown still adds a known side, if it has a given rate relative to another.
        """
        rows = []
        for rolling in mesh.rollings:
            unknown_sides: dict[Unknown, complex] = {}
            known = 0j
            for coordinate, vector in self.sides(self.linkage.contacts[rolling.contact]):
                unknown = self.plan.unknown_of(coordinate)
                is_turn = coordinate.kind is Freedom.TURN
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
        """Find the rates of wheels that roll: with no slip, the sides along each common tangent must close."""
        found = closing(self._tangents(mesh, rates), mesh.unknowns)
        for unknown, rate in zip(mesh.unknowns, found, strict=True):
            self.assign(rates, unknown, rate)

    def _close_dyad(self, dyad: Dyad, rates: Rates) -> None:
        """Find a dyad's two rates, and its joint's image, by crossing two lines of known direction.

        One is ruled from the end of each arm's known vectors. Each side is then measured, and divided by the length
        that a unit rate would give it.
        """
        start, end = self.bases(dyad, rates)
        first, second = (self.direction(dyad, unknown) for unknown in dyad.unknowns)
        joint = cross_lines(Line(start, first), Line(end, second))
        assert joint is not None, "stages at a dead centre are not drawn"
        if dyad.meeting:
            rates.points[dyad.meeting] = joint
        self.assign(rates, dyad.unknowns[0], measure_along(start, joint, first) / abs(first))
        self.assign(rates, dyad.unknowns[1], measure_along(joint, end, second) / abs(second))

    def _close_brace(self, brace: Brace, rates: Rates) -> None:
        """Find the rate of a link or slide whose two ends have their images, by measuring the side between them."""
        start, end = self.bases(brace, rates)
        (unknown,) = brace.unknowns
        direction = self.direction(brace, unknown)
        self.assign(rates, unknown, measure_along(start, foot(end, start, direction), direction) / abs(direction))

    def trial(self, group: Group, rates: Rates, rate: float) -> Rates:
        """A copy of the polygon, with a group of loops drawn into it for a guessed `rate` of its trial link.

        The group's last link, which tests the guess, is left out. Any images of the group that `rates` has already are
        rubbed out first, so that nothing is drawn from them.
        """
        tried = rates.copy()
        for dyad in group.inner_dyads:
            tried.points.pop(dyad.meeting or "", None)
        for legs in (group.opening, *(stage.then for stage in group.inner)):
            for leg in legs:
                tried.points.pop(leg.head, None)
        self.assign(tried, group.trials[0], rate)
        self.lay_off(tried, group.opening)  # The points that follow from the trial rate alone.
        for stage in group.chain:
            self.close(stage, tried)
            self.lay_off(tried, stage.then)
        return tried

    def _close_group(self, group: Group, rates: Rates) -> None:
        """Find the rates of loops that must be solved together, by the method of false position.

        The polygon is linear in the trial link's rate, so the freed joint's trial images run along a straight line,
        which two trials fix. The true image is where that crosses the line that the last link allows, and the true rate
        follows by proportion. A second pair of trials, from that rate, takes out its rounding. The group's rates are
        entered in `rates`, but its images are not.
        """
        brace = group.brace
        rate = 0.0
        step = self._typical(group.trials[0], rates)
        for _ in range(TRIAL_PAIRS):
            first = self.gap(brace, self.trial(group, rates, rate))
            second = self.gap(brace, self.trial(group, rates, rate + step))
            image = cross_lines(Line(first, second - first), Line(0j, self.direction(brace, brace.unknowns[0])))
            assert image is not None, "stages at a dead centre are not drawn"
            rate += step * measure_along(first, image, second - first) / abs(second - first)
            step = max(step, abs(rate))
        true = self.trial(group, rates, rate)
        self.close(brace, true)
        rates.turn = true.turn
        rates.travel = true.travel

    _CLOSE = ByKind[None](Stage, {Dyad: _close_dyad, Brace: _close_brace, Mesh: _close_mesh, Group: _close_group})

    def gap(self, brace: Stage, rates: Rates) -> complex:
        """The vector of the polygon that a stage's unknown side must bridge, once its known vectors are laid off."""
        start, end = self.bases(brace, rates)
        return end - start

    def _typical(self, unknown: Unknown, rates: Rates) -> float:
        """A trial rate for an angle or a travel, whose side will be about as long as the longest in the polygon so far.

        A link's ω, α or ω² counts as a side at a radius of the linkage's size. If all is at rest, that size is used.
        """
        size = self.linkage.size
        spins = [*rates.turn.values(), *self.offsets.values()]
        if self.velocity:
            spins += [spin**2 for spin in self.velocity.turn.values()]
        sides = [*rates.points.values(), *rates.travel.values(), *(spin * size for spin in spins)]
        longest = max(map(abs, sides))
        return float(longest or size) / (size if unknown.kind is Freedom.TURN else 1)

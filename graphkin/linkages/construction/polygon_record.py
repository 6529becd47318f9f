"""What was drawn in one polygon, in order, kept for the working to put into words and the marking to replay."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from graphkin.linkages.construction.contacts import touching
from graphkin.linkages.construction.polygon import Polygon
from graphkin.linkages.construction.polygon_entries import (
    ByImage,
    Closed,
    Computed,
    Entry,
    LaidOff,
    Meshed,
    OnShape,
    Stuck,
    Touched,
    Tried,
)
from graphkin.linkages.model.legs import Leg, LegKind, Legs
from graphkin.linkages.model.levels import given_nodes
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Freedom, Pose, Rates
from graphkin.linkages.model.shapes import Round
from graphkin.linkages.plan.firmness import opens_by_trial
from graphkin.linkages.plan.kinds import ByKind
from graphkin.linkages.plan.stages import Brace, Dyad, Group, Mesh, Stage
from graphkin.linkages.plan.tasks import Task


@dataclass(frozen=True)
class PolygonRecord:
    """`rates` is the finished polygon. For accelerations, `velocity` is the one before it."""

    task: Task
    pose: Pose
    velocity: Rates | None
    rates: Rates
    offsets: Mapping[Member, float]
    entries: tuple[Entry, ...]

    def radius(self, leg: Leg) -> complex:
        """A span as it lies in the position figure."""
        return self.task.plan.graph.span(self.pose, leg)


def record_polygon(polygon: Polygon, rates: Rates) -> PolygonRecord:
    """The record of a polygon that has come to these `rates`."""
    entries = tuple(_Recorder(polygon, rates).entries())
    return PolygonRecord(polygon.task, polygon.pose, polygon.velocity, rates, polygon.offsets, entries)


class _Recorder:
    def __init__(self, polygon: Polygon, rates: Rates) -> None:
        self.polygon, self.rates, self.linkage = polygon, rates, polygon.linkage
        self.drawn = [*self.linkage.graph.nodes[GROUND], *given_nodes(polygon.drive, self.linkage)]
        self.turning: set[Member] = {GROUND}
        self.touched: set[str] = set()

    def entries(self) -> Iterator[Entry]:
        task = self.polygon.task
        yield from self._legs(task.plan.opening)
        for stage in task.stages:
            yield from self._stage(stage)
            self.turning |= {link for kind, link in stage.unknowns if kind is Freedom.TURN}
            yield from self._contacts()
        if task.stuck:
            yield self._stuck(task.stuck)

    def _legs(self, legs: Legs, passed: Collection[str] = ()) -> Iterator[Entry]:
        """`passed` are nodes that a loop went through. A guide's node among them needs no drawing of its own."""
        for leg in legs:
            if leg.head in self.drawn or (leg.head in passed and leg.head in self.linkage.over):
                continue
            other = self.polygon.base_of_image(leg, self.drawn)
            self.drawn.append(leg.head)
            yield ByImage(leg, other) if other else LaidOff(leg, self.polygon.parts(leg, self.rates))

    def _contacts(self) -> Iterator[Touched]:
        """Those whose two links are now known in full."""
        linkage, pose, leader = self.linkage, self.polygon.pose, self.polygon.plan.leader
        for name, contact in linkage.contacts.items():
            known = [[node for node in linkage.bodies[link] if node in self.drawn] for link in contact.links]
            if name in self.touched or not all(known) or any(leader[n] not in self.turning for n in contact.links):
                continue
            self.touched.add(name)
            points = []
            for shape, nodes, at in zip(
                (contact.first, contact.second), known, touching(contact, linkage, pose), strict=True
            ):
                node = shape.centre if isinstance(shape, Round) and shape.centre in nodes else nodes[0]
                radius, velocity = at - pose.points[node], self.polygon.velocity
                normal = -(velocity.turn[shape.link] ** 2) * radius if velocity else 0j
                points.append(OnShape(shape.link, node, radius, normal, 1j * self.rates.turn[shape.link] * radius))
            yield Touched(contact, tuple(points))

    def _stage(self, stage: Stage) -> Iterator[Entry]:
        """The entries of a stage, and of the images that follow from it."""
        return self._ENTRIES[stage](self, stage)

    def _group(self, group: Group) -> Iterator[Entry]:
        """The trial rate is found first. With that known, the stages inside the group are drawn like any others."""
        polygon = self.polygon
        yield self._tried(group) if opens_by_trial(polygon.plan, group, polygon.pose) else Computed(group)
        yield from self._legs(group.opening)
        for inner in group.inner:
            yield from self._stage(inner)
        yield from self._legs(group.then)

    def _mesh(self, mesh: Mesh) -> Iterator[Entry]:
        """The rates that rolling gives, and then the images that follow."""
        yield Meshed(mesh)
        yield from self._legs(mesh.then)

    def _loop(self, stage: Stage) -> Iterator[Entry]:
        """One loop closed in the polygon, and then the images that follow."""
        polygon, first, last = self.polygon, stage.path[0], stage.path[-1]
        arms = stage.arms
        on_one_link = first.kind is last.kind is LegKind.SPAN and first.link == last.link
        floats = first.tail == last.head and on_one_link and not arms[1]
        if floats:  # Its two spans of that link are one.
            arms = ((first._replace(tail=last.tail), *stage.path[1:-1]), ())
        one, other = ([part for leg in arm for part in polygon.parts(leg, self.rates, stage.unknowns)] for arm in arms)
        directions = tuple(polygon.direction(stage, unknown) for unknown in stage.unknowns)
        yield Closed(stage, (one, other), polygon.bases(stage, self.rates), directions, floats)
        if stage.meeting and stage.meeting not in self.drawn:
            self.drawn.append(stage.meeting)
        yield from self._legs(stage.then, {leg.head for leg in stage.path})

    _ENTRIES = ByKind[Iterator[Entry]](Stage, {Dyad: _loop, Brace: _loop, Mesh: _mesh, Group: _group})

    def _tried(self, group: Group) -> Tried:
        """Two trials either side of the answer, as someone who had sketched it first would choose."""
        polygon, trial, brace = self.polygon, group.trials[0], group.brace
        true = self.rates.of(trial)
        start, end = polygon.bases(brace, self.rates)
        per_unit = polygon.gap(brace, polygon.trial(group, self.rates, true + 1)) - (end - start)
        extent = max(map(abs, self.rates.points.values()))
        spread = 0.15 * extent / max(abs(per_unit), 1e-300) or 1.0
        spread = min(spread, 0.4 * extent / (self.linkage.size if trial.kind is Freedom.TURN else 1) or 1.0)
        figures = 2 if spread > 0.1 * abs(true) else 4
        rates = [float(f"{true + way * spread:.{figures}g}") for way in (-1, 1)]
        polygons = [polygon.trial(group, self.rates, rate) for rate in rates]
        return Tried(group, rates, polygons, [start + polygon.gap(brace, tried) for tried in polygons], end)

    def _stuck(self, stage: Stage) -> Stuck:
        if stage.kind is None:
            return Stuck(stage, [])
        directions = [self.polygon.direction(stage, unknown) for unknown in stage.unknowns]
        if min(map(abs, directions)) < 1e-9 * min(self.linkage.size, 1):
            return Stuck(stage, [])
        return Stuck(stage, list(zip(self.polygon.bases(stage, self.rates), directions, strict=True)))

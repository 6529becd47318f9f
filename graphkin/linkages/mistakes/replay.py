"""Document the polygons again, with something done differently."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from graphkin.linkages.analysis.position.analysis import Readings
from graphkin.linkages.analysis.rates import by_formula
from graphkin.linkages.analytic.readings import Reader
from graphkin.linkages.construction.contacts import Share
from graphkin.linkages.construction.legs import Part
from graphkin.linkages.construction.polygon import Polygon
from graphkin.linkages.construction.polygon_record import PolygonRecord
from graphkin.linkages.model.contacts import Contact
from graphkin.linkages.model.legs import Leg
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Motion, Pose, Rates, Unknown
from graphkin.linkages.model.shapes import Round
from graphkin.linkages.model.statement import Drive
from graphkin.linkages.plan.stages import Stage
from graphkin.linkages.plan.tasks import Task

Hand = Callable[[Task, Pose, Rates | None], Polygon]
"""Who draws: it is called as `Polygon` is."""


def redraw(pose: Pose, tasks: Sequence[Task | None], hand: Hand) -> tuple[Rates | None, Rates | None]:
    """The velocities and accelerations that this hand's polygons give."""
    found: list[Rates | None] = [None, None]
    for index, task in enumerate(tasks):
        if task and not task.constructible:  # Beyond construction, only the position can be drawn badly.
            found[index] = by_formula(task, pose, found[0])
        elif task:
            found[index] = hand(task, pose, found[0]).solve()
        if task and task.stuck:
            break
    return found[0], found[1]


class Misreading(NamedTuple):
    """An unknown of one order, read as another rate than it is. If `relaid`, its joint's image is moved to suit."""

    order: int
    unknown: Unknown
    rate: float
    relaid: bool = False


class MistakenPolygon(Polygon):
    """`weights` multiply each kind of part, on each link."""

    def __init__(
        self,
        weights: Mapping[tuple[str, Member], float],
        misreadings: Sequence[Misreading],
        task: Task,
        pose: Pose,
        velocity: Rates | None,
    ) -> None:
        super().__init__(task, pose, velocity)
        self.weights, self.misreadings = weights, misreadings

    def parts(self, leg: Leg, rates: Rates, unknowns: Sequence[Unknown] = ()) -> list[Part]:
        """A leg's vectors, with the mistaken ones dropped, scaled or reversed."""
        parts = super().parts(leg, rates, unknowns)
        return [part._replace(vector=part.vector * self.weights.get((part.kind, leg.link), 1)) for part in parts]

    def sides(self, contact: Contact) -> list[Share]:
        """A rolling contact's sides, with the second wheel's reversed or the arm's left out."""
        first, second, *carried = super().sides(contact)
        mesh, arm = (self.weights.get((kind, contact.equivalent), 1) for kind in ("mesh", "arm"))
        second = second._replace(vector=second.vector * mesh)
        if isinstance(contact.second, Round):
            return [first, second, carried[0]._replace(vector=-(first.vector + second.vector) * arm)]
        return [first, second, *carried]

    def close(self, stage: Stage, rates: Rates) -> None:
        super().close(stage, rates)
        if stage.needs_trials:  # A group is read stage by stage.
            return
        for order, unknown, rate, relaid in self.misreadings:
            if order == self.plan.order and unknown in stage.unknowns:
                self.assign(rates, unknown, rate)
                if relaid and stage.meeting:
                    arm = stage.arms[stage.unknowns.index(unknown)]
                    sides = (part.vector for leg in arm for part in self.parts(leg, rates))
                    rates.points[stage.meeting] = rates.points[arm[0].tail] + sum(sides)


def replayed(
    records: Sequence[PolygonRecord],
    reader: Readings,
    drives: tuple[Drive | None, Drive | None],
    weights: Mapping[tuple[str, Member], float],
    misreadings: Sequence[Misreading],
) -> Reader[Motion]:
    """The solution of someone who starts from other givens, weights some parts, or misreads some rates."""
    tasks = [
        replace(record.task, drive=drive or record.task.drive) for record, drive in zip(records, drives, strict=True)
    ]
    velocity, acceleration = redraw(records[0].pose, tasks, partial(MistakenPolygon, weights, misreadings))
    return Reader(reader.plan, replace(reader.motion, velocity=velocity, acceleration=acceleration))

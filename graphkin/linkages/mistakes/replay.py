"""Drawing the velocity and acceleration polygons again, with something done differently."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.rates import by_formula
from graphkin.linkages.analytic.readings import Reader
from graphkin.linkages.construction.contacts import Share
from graphkin.linkages.construction.legs import Part
from graphkin.linkages.construction.polygon import Polygon
from graphkin.linkages.mistakes.mistakes import Predict
from graphkin.linkages.model.contacts import Contact
from graphkin.linkages.model.legs import Leg
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Motion, Pose, Rates, Unknown
from graphkin.linkages.model.shapes import Round
from graphkin.linkages.model.statement import Drive
from graphkin.linkages.plan.stages import Stage
from graphkin.linkages.plan.tasks import Task

Hand = Callable[[Task, Pose, Rates | None], Polygon]
"""Makes the polygon that someone would draw. It is called as `Polygon` is, and may put errors in."""
Weights = Mapping[tuple[str, Member], float]
"""By (kind of part, member), what that part of a polygon is multiplied by: 0 leaves it out, and −1 reverses it."""


def redraw(pose: Pose, tasks: Sequence[Task | None], hand: Hand) -> tuple[Rates | None, Rates | None]:
    """Draw the velocity polygon and then the acceleration polygon by some `hand`, and give the rates of each.

    `tasks` are those two, with `None` for one that the problem does not have. If a dead centre stops the velocities,
    there are no accelerations. A task that is beyond construction is solved by formula, and not by the hand.
    """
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
    """An unknown that is read off a polygon as the wrong `rate`. `order` is 1 for velocity and 2 for acceleration.

    If it is `relaid`, the image of the joint that it leads to is moved to suit, so that later points are wrong too.
    """

    order: int
    unknown: Unknown
    rate: float
    relaid: bool = False


class MistakenPolygon(Polygon):
    """A polygon that is drawn exactly, but with some parts multiplied by `weights`, and some unknowns misread."""

    def __init__(
        self,
        weights: Weights,
        misreadings: Sequence[Misreading],
        task: Task,
        pose: Pose,
        velocity: Rates | None,
    ) -> None:
        super().__init__(task, pose, velocity)
        self.weights = weights
        self.misreadings = misreadings

    def parts(self, leg: Leg, rates: Rates, unknowns: Sequence[Unknown] = ()) -> list[Part]:
        """The vectors of one leg (a step across a link or along a slide), each times its weight if it has one: 0 leaves
        it out, and −1 reverses it.
        """
        parts = super().parts(leg, rates, unknowns)
        return [part._replace(vector=part.vector * self.weights.get((part.kind, leg.link), 1)) for part in parts]

    def sides(self, contact: Contact) -> list[Share]:
        """The terms of a rolling contact's equation, with the second wheel's reversed or the arm's left out, if the
        `weights` say so.

        Between two wheels, the arm's term is made again from theirs, so that the three still turn together as one body.
        """
        first, second, *carried = super().sides(contact)
        mesh, arm = (self.weights.get((kind, contact.equivalent), 1) for kind in ("mesh", "arm"))
        second = second._replace(vector=second.vector * mesh)
        if isinstance(contact.second, Round):
            return [first, second, carried[0]._replace(vector=-(first.vector + second.vector) * arm)]
        return [first, second, *carried]

    def close(self, stage: Stage, rates: Rates) -> None:
        """Close a stage, such as a dyad, rightly; and then put in the wrong rate for any of its unknowns that is
        misread.

        If that rate is `relaid`, the image of the joint where the stage's two arms meet is laid off again from it.
        """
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


def replay(
    analysis: Analysis,
    speeds: Drive | None = None,
    accelerations: Drive | None = None,
    weights: Weights | None = None,
    misreadings: Sequence[Misreading] = (),
) -> Predict:
    """Predict the answers of someone who draws both polygons with a mistake in them.

    They start from other given `speeds` or `accelerations`, multiply some parts by `weights`, or make `misreadings`.
    The polygons are drawn once, when the first answer is asked for.
    """

    @cache
    def redrawn() -> Reader[Motion]:
        """Draw both polygons with the mistake in them, and give what reads any quantity off them."""
        records = analysis.polygons
        drives = zip(records, (speeds, accelerations), strict=True)
        tasks = [replace(record.task, drive=drive or record.task.drive) for record, drive in drives]
        velocity, acceleration = redraw(records[0].pose, tasks, partial(MistakenPolygon, weights or {}, misreadings))
        true = analysis.measured
        return Reader(true.plan, replace(true.motion, velocity=velocity, acceleration=acceleration))

    return lambda quantity: redrawn().value(quantity)

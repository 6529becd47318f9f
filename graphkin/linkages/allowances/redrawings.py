"""Redrawing a solution with each line a little wrong in turn."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np

from graphkin.geometry.plane import unit
from graphkin.linkages.allowances.drawn_forces import badly_closed
from graphkin.linkages.analysis.position.analysis import Analysis, Readings
from graphkin.linkages.analytic.closed_forms import closed_form
from graphkin.linkages.analytic.closure import Closure
from graphkin.linkages.analytic.newton import Newton
from graphkin.linkages.analytic.readings import Reader
from graphkin.linkages.construction.centres import FoundBy
from graphkin.linkages.construction.contacts import Share, centres_of_curvature, rolling_sides
from graphkin.linkages.construction.instruments import Line
from graphkin.linkages.construction.legs import Part
from graphkin.linkages.construction.polygon import Polygon
from graphkin.linkages.figures.parts.shapes import outline_points
from graphkin.linkages.mistakes.replay import redraw
from graphkin.linkages.model.centres import Centre, MemberPair, Pair
from graphkin.linkages.model.contacts import Contact
from graphkin.linkages.model.legs import Leg, Legs
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Freedom, Motion, Pose, Rates, Unknown
from graphkin.linkages.model.quantities import COORDINATE, POINT, SLIDE, TURN
from graphkin.linkages.model.rigid_motion import RigidMotion, joint_centre
from graphkin.linkages.model.shapes import Round
from graphkin.linkages.plan.stages import Stage
from graphkin.linkages.plan.tasks import Task

MILLIMETRE, DEGREE = 0.5, 0.5
"""How well a line's length and its direction are drawn."""
PAPER = (120.0, 90.0, 90.0)
"""A sensible scale makes the linkage, and each polygon, this many mm across."""
_TILT = math.radians(DEGREE)


@dataclass
class HandError:
    """One error, named by `key`. Asked about any other, it says none, and notes the name."""

    key: object = None
    sign: int = 0
    asked: dict[object, None] = field(default_factory=dict)

    def __call__(self, *key: object) -> int:
        self.asked[key] = None
        return self.sign if key == self.key else 0


class HandDrawnPolygon(Polygon):
    """A polygon with one error in it. The ratios of wheels have none, as they are calculated from their radii."""

    def __init__(
        self, error: HandError, scales: Sequence[float], true: Pose, task: Task, pose: Pose, velocity: Rates | None
    ) -> None:
        super().__init__(task, pose, velocity)
        self.error = error
        self.true_pose = true
        self.length = MILLIMETRE * scales[task.plan.order - 1]
        """What an error of length on this polygon stands for."""

    def _error(self, *key: object) -> int:
        return self.error(self.plan.order, *key)

    def parts(self, leg: Leg, rates: Rates, unknowns: Sequence[Unknown] = ()) -> list[Part]:
        """A leg's vectors, each a little out."""

        def drawn(part: Part) -> Part:
            if abs(part.vector) < 1e-6 * self.length:
                return part
            longer = part.vector + unit(part.vector) * self.length * self._error("length", part.kind, leg)
            return part._replace(vector=longer * cmath.rect(1, _TILT * self._error("tilt", part.kind, leg)))

        return list(map(drawn, super().parts(leg, rates, unknowns)))

    def direction(self, stage: Stage, unknown: Unknown) -> complex:
        """An unknown's line, ruled a little askew."""
        return super().direction(stage, unknown) * cmath.rect(1, _TILT * self._error("line", unknown))

    def sides(self, contact: Contact) -> list[Share]:
        """A rolling contact's sides, from the wheels' true sizes."""
        return rolling_sides(contact, self.linkage, self.true_pose)

    def close(self, stage: Stage, rates: Rates) -> None:
        super().close(stage, rates)
        if stage.needs_trials or not stage.loops:  # A group is read stage by stage, and a mesh is calculated.
            return
        for unknown in stage.unknowns:
            misread = self.length * self._error("reading", unknown) / abs(self.direction(stage, unknown))
            self.assign(rates, unknown, rates.of(unknown) + misread)

    def lay_off(self, rates: Rates, legs: Legs) -> None:
        """Lay off the legs, with each image point a little out."""
        for leg in legs:
            by_image = self.base_of_image(leg, list(rates.points))
            super().lay_off(rates, (leg,))
            if by_image:
                rates.points[leg.head] += self.length * complex(self._error("x", leg), self._error("y", leg))


class Redrawings:
    def __init__(self, analysis: Analysis, reader: Readings, issued: Mapping[int, float]) -> None:
        """`issued` are the scales of a question sheet, by order: what a millimetre of it stands for."""
        self.analysis, self.reader, self.linkage, self.issued = analysis, reader, analysis.linkage, issued
        self._trials: dict[str, list[list[Reader[Motion] | None]]] = {}

    @cached_property
    def extents(self) -> list[float]:
        """How far across each figure is, in its own units."""
        motion = self.reader.motion
        places = [motion.pose.points[name] for body in self.linkage.bodies.values() for name in body]
        places += outline_points(self.linkage, motion.pose)
        return [across(places) or self.linkage.size, *self._polygon_extents(motion.velocity, motion.acceleration)]

    def _polygon_extents(self, velocity: Rates | None, acceleration: Rates | None) -> list[float]:
        """A fast wheel that only drives the linkage does not set the scale: its speed is calculated, not drawn."""
        spins = velocity.turn if velocity else {}
        rounds = [shape for shape in self.linkage.shapes.values() if isinstance(shape, Round)]
        extents = []
        for order, rates in ((1, velocity), (2, acceleration)):
            rims = {shape: abs(spins.get(shape.link, 0)) ** order * 2 * shape.radius for shape in rounds}
            sizes = [across(list(rates.points.values())) if rates else 0.0]
            sizes += [rim for shape, rim in rims.items() if not self._is_geared_on_a_fixed_shaft(shape)]
            if order == 2:
                bodies = self.linkage.bodies.items()
                sizes += [spins.get(link, 0) ** 2 * across(list(body.values())) for link, body in bodies]
            fastest_rim = max(rims.values(), default=0.0)
            extents.append(max(sizes) if max(sizes) > 1e-9 * fastest_rim else fastest_rim)
        return extents

    def _is_geared_on_a_fixed_shaft(self, shape: Round) -> bool:
        own = [contact for contact in self.linkage.contacts.values() if shape in (contact.first, contact.second)]
        return self.linkage.is_fixed(shape.centre) and bool(own) and all(contact.rolls for contact in own)

    def step(self, order: int) -> float:
        """What an error of length stands for, in the figure of this order."""
        return MILLIMETRE * self.issued.get(order, self.extents[order] / PAPER[order])

    def _pose(self, error: HandError) -> Pose:
        """A slip of the compass is a link a little out of size."""
        analysis, step = self.analysis, self.step(0)

        def nudge(*key: object) -> complex:
            return step * complex(error(*key, "x"), error(*key, "y"))

        links = {}
        for number, link in self.linkage.links.items():
            first, *rest = [*link.points] or [""]
            # The first two points fix the link's own axis, so only their distance can be out.
            on_axis = [] if number == GROUND else rest[:1]
            along = {name: unit(link.points[name] - link.points[first]) for name in on_axis}
            moved = {
                n: link.points[n] + (step * error(number, n) * along[n] if n in along else nudge(number, n))
                for n in rest
            }
            links[number] = replace(link, points={**link.points, **moved})
        slides = {
            n: replace(
                s,
                through=s.through + 1j * s.direction * step * error(n, "guide"),
                angle=s.angle + DEGREE * error(n, "tilt") if s.angle % 90 else s.angle,
            )
            for n, s in self.linkage.slides.items()
        }
        sizes: dict[tuple[str, ...], float] = {TURN: DEGREE, SLIDE: step, COORDINATE: step}
        givens = {
            q: v + (nudge(q) if q.family == POINT else sizes[q.family] * error(q)) for q, v in analysis.givens.items()
        }
        phases = []
        for phase in self.linkage.phases:  # A wheel's starting angle is laid off with the protractor too.
            ((coordinate, _),) = phase.levers
            size = _TILT if coordinate.kind is Freedom.TURN else step
            phases.append(phase._replace(constant=phase.constant + size * error("phase", coordinate)))
        if error.key not in error.asked:
            return analysis.pose
        linkage = replace(self.linkage, links=links, slides=slides, phases=tuple(phases))
        closure = Closure(replace(analysis.plan, linkage=linkage), givens)
        pose = closure.start(analysis.pose)
        for stage, side in zip(analysis.plan.stages, analysis.pose.branches, strict=True):
            if stage.needs_trials:
                newton = Newton(closure, stage, pose)
                newton.place(newton.converge(newton.read(analysis.pose), 6)[0], pose)
            else:
                closed_form(closure, stage, pose).solve(side or 1, pose)
        return pose.one()

    def _drawing(self, error: HandError, part: str) -> Reader[Motion] | None:
        """The drawing with one error in it; `None` if its lines no longer cross."""
        analysis, true = self.analysis, self.reader.motion
        try:
            pose = self._pose(error)
            motion = Motion(pose)
            tasks = (analysis.velocity, analysis.acceleration)
            scales = [self.step(order) / MILLIMETRE for order in (1, 2)]
            if part == "ratios" or (part == "centres" and analysis.able_drive):
                tasks = (analysis.able_drive, analysis.steady) if analysis.able_drive else (None, None)
                extents = self._polygon_extents(true.unit_velocity, true.unit_acceleration)
                scales = [extent / paper for extent, paper in zip(extents, PAPER[1:], strict=True)]
            if part != "positions":
                rates = redraw(pose, tasks, partial(HandDrawnPolygon, error, scales, analysis.pose))
                motion = Motion(pose, *rates, *rates)
            if part == "centres":
                motion = replace(motion, centres=self._centres(motion, error))
        except (AssertionError, ZeroDivisionError, FloatingPointError):
            return None
        return Reader(self.reader.plan, motion)

    def _centres(self, motion: Motion, error: HandError) -> dict[Pair, Centre | None]:
        """The centres, found in the order and by the lines of the true drawing."""
        kennedy = self.analysis.kennedy
        centres = dict[MemberPair, Centre | None](centres_of_curvature(self.linkage, motion.pose))
        rigid = (
            RigidMotion(self.linkage, motion.pose, motion.velocity, motion.acceleration) if motion.velocity else None
        )

        def ruled(pair: Pair, third: Member) -> Line | None:
            line = kennedy.line(centres, pair, third)
            return line and Line(line.through, line.direction * cmath.rect(1, _TILT * error("kennedy", pair, third)))

        for pair, finding in kennedy.found.items():
            if finding.how is FoundBy.KENNEDY:
                centres[pair] = kennedy.meeting([ruled(pair, third) for third in finding.via])
            elif finding.how is FoundBy.POLYGON:
                centres[pair] = (rigid and rigid.centre(pair)) or finding.centre
            else:
                centres[pair] = joint_centre(self.linkage, motion.pose, pair)
        return {pair: centres[pair] for pair in kennedy.found}

    def of(self, part: str) -> list[list[Reader[Motion] | None]]:
        """For each error, the drawings with it one way and the other."""
        if part == "forces" and part not in self._trials:
            self._trials[part] = [*self.of("rates"), *badly_closed(self.analysis)]
        if part not in self._trials:
            self._drawing(survey := HandError(), part)
            with np.errstate(all="raise", under="ignore"):
                self._trials[part] = [
                    [self._drawing(HandError(key, sign), part) for sign in (1, -1)] for key in survey.asked
                ]
        return self._trials[part]


def across(points: Sequence[complex]) -> float:
    """The greatest distance between any two of the points."""
    return float(max((abs(a - b) for a in points for b in points), default=0.0))

"""How far an honest drawing may be out, found by redrawing it with each line a little wrong in turn."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphkin.analytic.groups import Newton
from graphkin.analytic.position import Closure
from graphkin.construction.centres import Finding, Kennedy
from graphkin.construction.instruments import Line
from graphkin.construction.polygon import Part, Polygon
from graphkin.marking.replay import Hand, redraw
from graphkin.plan import Group, Leg, Stage, Unknown
from graphkin.plan.stages import Path
from graphkin.plane import unit
from graphkin.problem.linkage import GROUND
from graphkin.problem.quantities import POINT, SLIDE, TURN, Quantity
from graphkin.rigid import Field, joint_centre
from graphkin.solution.agreement import apart
from graphkin.solution.solver import Solver
from graphkin.solution.values import Reader, Value
from graphkin.state import Centre, Motion, Pair, Pose, Rates

MILLIMETRE, DEGREE = 0.5, 0.5
"""How well a line's length and its direction are drawn."""
PAPER = (120.0, 90.0, 90.0)
"""A sensible scale makes the linkage, and each polygon, this many mm across."""
SPREAD = 2.2
"""The allowance is this many times the root of the sum of the squares of what each error does."""
FLOOR = 0.015
_TILT = math.radians(DEGREE)


class Allowance(NamedTuple):
    """`whole` is for the value (a vector's tip; a centre, as `apart` measures it) and `size` for its magnitude."""

    whole: float
    size: float
    unfixed: bool = False


@dataclass
class Slip:
    """One error, named by `key`. Asked about any other, it says none, and notes the name."""

    key: object = None
    sign: int = 0
    asked: dict[object, None] = field(default_factory=dict)

    def __call__(self, *key: object) -> int:
        self.asked[key] = None
        return self.sign * (key == self.key)


class ShakyPolygon(Polygon):
    slip: Slip
    length: float
    """What an error of length on this polygon stands for."""

    def _slip(self, *key: object) -> int:
        return self.slip(self.plan.order, *key)

    def parts(self, leg: Leg, rates: Rates, unknowns: Sequence[Unknown] = ()) -> list[Part]:
        def drawn(part: Part) -> Part:
            if abs(part.vector) < 1e-6 * self.length:
                return part
            longer = part.vector + unit(part.vector) * self.length * self._slip("length", part.kind, leg)
            return part._replace(vector=longer * cmath.rect(1, _TILT * self._slip("tilt", part.kind, leg)))

        return list(map(drawn, super().parts(leg, rates, unknowns)))

    def direction(self, stage: Stage, unknown: Unknown) -> complex:
        return super().direction(stage, unknown) * cmath.rect(1, _TILT * self._slip("line", unknown))

    def close(self, stage: Stage, rates: Rates) -> None:
        super().close(stage, rates)
        for unknown in stage.unknowns:
            error = self.length * self._slip("reading", unknown) / abs(self.direction(stage, unknown))
            self.assign(rates, unknown, rates.of(unknown) + error)

    def lay_off(self, rates: Rates, legs: Path) -> None:
        for leg in legs:
            by_image = self.base_of_image(leg, list(rates.points))
            super().lay_off(rates, (leg,))
            if by_image:
                rates.points[leg.head] += self.length * complex(self._slip("x", leg), self._slip("y", leg))


class ShakyKennedy(Kennedy):
    slip: Slip

    def line(self, pair: Pair, third: int) -> Line | None:
        line = super().line(pair, third)
        return line and Line(line.through, line.direction * cmath.rect(1, _TILT * self.slip("kennedy", pair, third)))


class Allowances:
    def __init__(self, solver: Solver, reader: Reader) -> None:
        self.solver, self.reader, self.linkage = solver, reader, solver.linkage
        self._known: dict[Quantity, Allowance] = {}
        self._trials: dict[str, list[list[Reader | None]]] = {}

    @cached_property
    def extents(self) -> list[float]:
        """How far across each figure is, in its own units."""
        motion = self.reader.motion
        places = [motion.pose.points[name] for body in self.linkage.bodies.values() for name in body]
        return [_across(places) or self.linkage.size, *self._polygon_extents(motion.velocity, motion.acceleration)]

    def _polygon_extents(self, velocity: Rates | None, acceleration: Rates | None) -> list[float]:
        speed = _across(list(velocity.points.values())) if velocity else 0.0
        spins = velocity.turn if velocity else {}
        normals = (spins.get(n, 0) ** 2 * _across(list(body.values())) for n, body in self.linkage.bodies.items())
        return [speed, max([_across(list(acceleration.points.values())) if acceleration else 0.0, *normals])]

    def _step(self, order: int) -> float:
        return MILLIMETRE * self.extents[order] / PAPER[order]

    def _pose(self, slip: Slip) -> Pose:
        """A slip of the compass is a link a little out of size."""
        solver, step = self.solver, self._step(0)

        def nudge(*key: object) -> complex:
            return step * complex(slip(*key, "x"), slip(*key, "y"))

        links = {}
        for number, link in self.linkage.links.items():
            first, *rest = [*link.points] or [""]
            # The first two points fix the link's own axis, so only their distance can be out.
            along = {name: unit(link.points[name] - link.points[first]) for name in rest[: number != GROUND]}
            moved = {
                n: link.points[n] + (step * slip(number, n) * along[n] if n in along else nudge(number, n))
                for n in rest
            }
            links[number] = replace(link, points={**link.points, **moved})
        slides = {
            n: replace(
                s,
                through=s.through + 1j * s.direction * step * slip(n, "guide"),
                angle=s.angle + DEGREE * slip(n, "tilt") * (s.angle % 90 != 0),
            )
            for n, s in self.linkage.slides.items()
        }
        sizes = {TURN: DEGREE, SLIDE: step}
        givens = {
            q: v + (nudge(q) if q.family == POINT else sizes[q.family] * slip(q)) for q, v in solver.givens.items()
        }
        if slip.key not in slip.asked:
            return solver.pose
        closure = Closure(replace(solver.plan, linkage=replace(self.linkage, links=links, slides=slides)), givens)
        pose = closure.start()
        for stage, side in zip(solver.plan.stages, solver.pose.branches, strict=True):
            if isinstance(stage, Group):
                newton = Newton(closure, stage, pose)
                newton.place(newton.converge(newton.read(solver.pose), 6)[0], pose)
            else:
                closure.solve(stage, closure.equation(stage.path, stage.unknowns, pose), side or 1, pose)
        return pose

    def _drawing(self, slip: Slip, part: str) -> Reader | None:
        """The drawing with one slip in it; `None` if its lines no longer cross."""
        solver, true = self.solver, self.reader.motion
        try:
            motion = Motion(self._pose(slip))
            tasks = (solver.velocity, solver.acceleration)
            extents = self.extents[1:]
            if part == "ratios" or (part == "centres" and solver.mover):
                tasks = (solver.mover, solver.steady(solver.mover)) if solver.mover else (None, None)
                extents = self._polygon_extents(true.unit_velocity, true.unit_acceleration)

            def hand(polygon: Polygon) -> None:
                assert isinstance(polygon, ShakyPolygon)
                order = polygon.plan.order
                polygon.slip, polygon.length = slip, MILLIMETRE * extents[order - 1] / PAPER[order]

            if part != "positions":
                motion.velocity, motion.acceleration = redraw(solver, motion.pose, tasks, Hand(ShakyPolygon, hand))
                motion.unit_velocity, motion.unit_acceleration = motion.velocity, motion.acceleration
            if part == "centres":
                motion.centres = self._centres(motion, slip)
        except (AssertionError, ZeroDivisionError, FloatingPointError):
            return None
        return Reader(self.reader.plan, motion)

    def _centres(self, motion: Motion, slip: Slip) -> dict[Pair, Centre | None]:
        kennedy = ShakyKennedy.__new__(ShakyKennedy)
        vars(kennedy).update(vars(copy(self.solver.kennedy)), slip=slip, found={})
        polygon = Field(self.linkage, motion.pose, motion.velocity, motion.acceleration) if motion.velocity else None
        for pair, finding in self.solver.kennedy.found.items():
            centre = joint_centre(self.linkage, motion.pose, pair)
            if finding.how == "kennedy":
                centre = kennedy.cross(pair, finding.via)
            elif finding.how == "polygon":
                centre = (polygon and polygon.centre(pair)) or finding.centre
            kennedy.found[pair] = Finding(centre, finding.how, finding.via)
        return {pair: finding.centre for pair, finding in kennedy.found.items()}

    def _redrawn(self, part: str) -> list[list[Reader | None]]:
        """For each error, the drawings with it one way and the other."""
        if part not in self._trials:
            self._drawing(survey := Slip(), part)
            with np.errstate(all="raise", under="ignore"):
                self._trials[part] = [
                    [self._drawing(Slip(key, sign), part) for sign in (1, -1)] for key in survey.asked
                ]
        return self._trials[part]

    def distance(self, quantity: Quantity, first: Value, second: Value) -> float:
        if isinstance(first, Centre) and isinstance(second, Centre):
            return apart(first, second, self.solver.kennedy.middle, self.solver.kennedy.size)
        assert isinstance(first, float | complex) and isinstance(second, float | complex)
        return abs(math.remainder((first - second).real, 360)) if quantity.kind == "theta" else abs(first - second)

    def of(self, quantity: Quantity) -> Allowance:
        """For a quantity that exists here."""
        if quantity not in self._known:
            self._known[quantity] = self._work_out(quantity)
        return self._known[quantity]

    def _work_out(self, quantity: Quantity) -> Allowance:
        true = self.reader.value(quantity)
        assert true is not None
        about_centres = quantity.kind == "I" or (
            quantity.origin and quantity.origin not in (*self.linkage.points, *self.linkage.over)
        )
        part = "centres" if about_centres else "ratios" if quantity.of else "rates" if quantity.order else "positions"
        whole = size = 0.0
        broke = False
        for drawings in self._redrawn(part):
            values = [drawing and drawing.value(quantity) for drawing in drawings]
            found = [value for value in values if value is not None]
            broke = broke or len(found) < 2
            whole += max((self.distance(quantity, value, true) for value in found), default=0.0) ** 2
            if isinstance(true, complex):
                size += (
                    max((abs(abs(value) - abs(true)) for value in found if isinstance(value, complex)), default=0.0)
                    ** 2
                )
        if isinstance(true, Centre):
            whole = SPREAD * math.hypot(
                whole**0.5, self._step(0) / self.solver.kennedy.size * _nearness(true, self.solver)
            )
            return Allowance(whole, whole, broke or whole > 0.3)
        if quantity.kind in ("theta", "mu"):
            whole = SPREAD * math.hypot(whole**0.5, DEGREE)
            return Allowance(whole, whole, whole > 30)
        reading = self._step(quantity.order) if isinstance(true, complex) or quantity.kind == "s" else 0.0
        if quantity.family == TURN and quantity not in (given.quantity for given in self.solver.problem._givens):
            # Even a rate that could be calculated from the givens may have been read off the polygon.
            body = list(self.linkage.bodies[quantity.link].values())
            reading = self._step(quantity.order) / (_across(body) or self.linkage.size)
        aside = abs(true) * _TILT if isinstance(true, complex) else 0.0
        least = max(FLOOR * abs(true) * (quantity.kind not in ("r", "s")), 1e-3 * self.typical(quantity))
        whole, size = (
            max(SPREAD * math.hypot(total**0.5, *last), least)
            for total, last in ((whole, (reading, aside)), (size, (reading,)))
        )
        if broke:
            whole, size = max(whole, abs(true)), max(size, abs(true))
        return Allowance(whole, size, broke or whole > 0.5 * max(abs(true), 0.5 * self.typical(quantity)))

    def typical(self, quantity: Quantity) -> float:
        """The size that a quantity of this kind has in this drawing."""
        size = self.linkage.size
        if quantity.of:
            per = size ** -(self.reader.plan.inputs[0].family == SLIDE)
            ratio = size ** (quantity.of.family == SLIDE) * per
            return float({"J": ratio, "H": ratio * per, "MA": 1 / ratio}[quantity.kind])
        return self.extents[quantity.order] / (size if quantity.family == TURN else 1)

    def by_percent(self, quantity: Quantity, percent: float) -> Allowance:
        """For calculated answers. A value near zero is allowed the share of a hundredth of its kind's size."""
        true, share = self.reader.value(quantity), percent / 100
        assert true is not None
        if isinstance(true, Centre):
            whole = share * _nearness(true, self.solver) ** 0.5
        elif quantity.kind in ("theta", "mu"):
            whole = share * max(abs(math.remainder(true.real, 360)), 10)
        else:
            whole = share * max(abs(true), 0.01 * self.typical(quantity))
        return Allowance(whole, whole)


def _nearness(centre: Centre, solver: Solver) -> float:
    """How much `apart` shrinks a step outwards at a centre: 1 in the middle of the linkage."""
    if centre.infinite:
        return 1.0
    return 1 / (1 + abs((centre.at - solver.kennedy.middle) / solver.kennedy.size) ** 2)


def as_length(allowance: float, centre: Centre, solver: Solver) -> float:
    """A finite centre's allowance in the file's unit, along its line of sight."""
    return allowance * solver.kennedy.size / _nearness(centre, solver)


def _across(points: Sequence[complex]) -> float:
    return float(max((abs(a - b) for a in points for b in points), default=0.0))

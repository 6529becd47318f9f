"""The circuit of a linkage beyond dyads: small steps along its curve, each corrected by Newton's method."""

from __future__ import annotations

import math
from functools import cached_property
from itertools import pairwise

import numpy as np

from graphkin.analytic.groups import Newton
from graphkin.analytic.position import Closure
from graphkin.cycle.circuit import Circuit, Run
from graphkin.cycle.course import REACH, Course
from graphkin.errors import AssemblyError
from graphkin.plan.planner import as_one_group
from graphkin.plane import Numbers
from graphkin.problem.quantities import TURN
from graphkin.scan import zero_between
from graphkin.state import Pose

LONGEST_STEP, SHORTEST_STEP = 0.25, 1e-5
MOST_STEPS = 20_000

Station = tuple[Numbers, str]
"""All the unknowns with t/scale after them, and the event that is there, if any."""


class TracedCircuit(Circuit):
    def __init__(self, course: Course, pose: Pose) -> None:
        self.course, self.group = course, as_one_group(course.plan)
        start = np.append(self._newton(course.start)[0].read(pose), course.start / course.scale)
        self.is_angle = np.array([*(u.kind == "turn" for u in self.group.unknowns), bool(course.period)])
        tangent = self._tangent(self._linearised(start)[1], np.eye(len(start))[-1])
        stations, closed = self._follow(start, tangent)
        behind: list[Station] = []
        turns_once = course.lead.family == TURN and all(event != "limit" for _, event in stations)
        if not closed and not turns_once and course.bounds[0] < course.start:
            behind = self._follow(start, -tangent)[0][:0:-1]
        self.table = np.array([y for y, _ in behind + stations])
        t = self.table[:, -1] * course.scale
        self.table_u = np.concatenate([[0], np.cumsum(np.abs(np.diff(t)))])
        events = [event for _, event in behind + stations]
        stops = sorted({0, len(t) - 1, *(k for k, event in enumerate(events) if event)})
        runs = [Run(float(t[a]), float(t[b]), events[b]) for a, b in pairwise(stops)]
        super().__init__(course, runs, closed, float(self.table_u[len(behind)]))

    def _newton(self, t: Numbers) -> tuple[Newton, Pose]:
        closure = Closure(self.course.plan, self.course.positions(t))
        pose = closure.start()
        return Newton(closure, self.group, pose), pose

    def _linearised(self, y: Numbers) -> tuple[Numbers, Numbers]:
        newton, _ = self._newton((y[-1] + np.array([0, -1e-6, 1e-6])) * self.course.scale)
        residual, jacobian = newton.linearised(np.tile(y[:-1], (3, 1)))
        return residual[0], np.column_stack([jacobian[0], (residual[2] - residual[1]) / 2e-6])

    def _tangent(self, jacobian: Numbers, like: Numbers) -> Numbers:
        tangent = np.linalg.svd(jacobian)[2][-1]
        return tangent if tangent @ like >= 0 else -tangent

    def _step(self, y: Numbers, tangent: Numbers, length: float) -> tuple[Numbers, Numbers, float] | None:
        """The point of the curve `length` along the tangent, its own tangent, and its handedness."""
        at = y + length * tangent
        for _ in range(7):
            residual, jacobian = self._linearised(at)
            square = np.vstack([jacobian, tangent])
            correction = np.linalg.lstsq(square, np.append(residual, 0), rcond=None)[0]
            at = at - correction
            if np.abs(correction).max() < 1e-7:
                hand = np.sign(np.linalg.det(square)) if square.shape[0] == square.shape[1] else 1.0
                return at, self._tangent(jacobian, tangent), float(hand)
        return None

    def _follow(self, start: Numbers, first: Numbers) -> tuple[list[Station], bool]:
        on_limit = abs(first[-1]) < 1e-5
        stations: list[Station] = [(start, "")]
        y, tangent, hand, length = start, first, 0.0, LONGEST_STEP / 4
        low, high = (bound / self.course.scale for bound in self.course.bounds)
        far = REACH + 1.5 * np.abs(start[:-1][~self.is_angle[:-1]]).max(initial=0)
        for _ in range(MOST_STEPS):
            apart = np.where(self.is_angle, (start - y + math.pi) % math.tau - math.pi, start - y)
            homing = (
                len(stations) > 3 and 0 < apart @ tangent <= length and np.linalg.norm(apart) < 1.1 * apart @ tangent
            )
            stride = float(apart @ tangent) if homing else length
            found = self._step(y, tangent, stride)
            # A sharp bend, or a change of hand, may be a jump to a curve close by: look closer first.
            if found is None or ((found[1] @ tangent < 0.97 or hand * found[2] < 0) and stride > SHORTEST_STEP):
                if stride < SHORTEST_STEP * 1e-3:
                    break
                length = stride / 2
                continue
            closed = homing and np.abs(found[0] - y - apart).max() < 1e-5
            if tangent[-1] * found[1][-1] < 0 and not (on_limit and (closed or len(stations) == 1)):
                stations.append((self._limit(y, tangent, stride), "limit"))
            if closed:
                return [*stations, (y + apart, "limit" * int(on_limit))], True
            if not low <= found[0][-1] <= high:
                bound = low if found[0][-1] < low else high
                seed = y + (found[0] - y) * (bound - y[-1]) / (found[0][-1] - y[-1])
                x, _ = self._newton(bound * self.course.scale)[0].converge(seed[:-1])
                return [*stations, (np.append(x, bound), "end")], False
            changed = hand * found[2] < 0
            (y, tangent, hand), length = found, min(1.5 * length, LONGEST_STEP)
            if np.abs(y[:-1][~self.is_angle[:-1]]).max(initial=0) > far:
                return [*stations, (y, "end")], False
            stations.append((y, "change" if changed else ""))
        raise AssemblyError("the motion could not be followed: the linkage comes to a position in which it locks.")

    def _limit(self, y: Numbers, tangent: Numbers, stride: float) -> Numbers:
        def advance(length: float) -> float:
            found = self._step(y, tangent, length)
            return round(float(found[1][-1]), 10) if found else math.nan

        found = self._step(y, tangent, zero_between(advance, 0, stride))
        return found[0] if found else y

    def _warped(self, u: Numbers) -> Numbers:
        """A parameter in which the unknowns are smooth: near a limit they go as the square root of u."""
        scale = self.course.scale
        limits = [*self.limits, *([self.length] if self.closed and 0 in self.limits else [])]
        return sum((np.sign(u - at) * np.sqrt(np.abs(u - at) / scale) for at in limits), u / scale)

    @cached_property
    def _knots(self) -> Numbers:
        return self._warped(self.table_u)

    def _poses(self, u: Numbers) -> Pose:
        newton, pose = self._newton(self.t(u))
        warped = self._warped(u)
        seeds = np.stack([np.interp(warped, self._knots, column) for column in self.table.T[:-1]], -1)
        newton.place(newton.converge(seeds, 30)[0], pose)
        return pose

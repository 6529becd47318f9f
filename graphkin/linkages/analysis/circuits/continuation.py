"""The circuit of a linkage beyond dyads: small steps along its curve, each corrected by Newton's method."""

from __future__ import annotations

import math
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphkin.errors import AssemblyError
from graphkin.geometry.plane import Floats
from graphkin.linkages.analysis.circuits.circuit import Circuit, Event, Run
from graphkin.linkages.analysis.circuits.course import REACH, Course
from graphkin.linkages.analysis.circuits.curve import CLEAR, MotionCurve, Station
from graphkin.linkages.model.poses import Pose, Poses
from graphkin.linkages.model.quantities import TURN

LONGEST_STEP, SHORTEST_STEP = 0.25, 2e-5
MOST_STEPS = 5000
CROSSING = 1e-10
"""Two curves cross if the loops close to within this share of the linkage's size between them."""


class Stop(NamedTuple):
    """A point of the curve, and the event that is there, if any."""

    at: Floats
    event: Event = Event.NOTHING


class TracedCircuit(Circuit):
    def __init__(self, course: Course, pose: Pose) -> None:
        self.course, self.curve = course, MotionCurve(course)
        start = self.curve.setting_out(pose)
        stops, closed = self._follow(start)
        behind: list[Stop] = []
        turns_once = course.lead.family == TURN and all(stop.event is not Event.LIMIT for stop in stops)
        if not closed and (course.both_ways or not turns_once) and course.bounds[0] < course.start:
            behind = self._follow(start._replace(tangent=-start.tangent))[0][:0:-1]
            stops[0] = Stop(start.at, _event_at(start))
        self.table = np.array([stop.at for stop in behind + stops])
        t = self.table[:, -1] * course.scale
        self.table_u = np.concatenate([[0], np.cumsum(np.abs(np.diff(t)))])
        events = [stop.event for stop in behind + stops]
        ends = sorted({0, len(t) - 1, *(k for k, event in enumerate(events) if event)})
        runs = [Run(float(t[a]), float(t[b]), events[b]) for a, b in pairwise(ends)]
        super().__init__(course, runs, closed, float(self.table_u[len(behind)]))

    def _follow(self, start: Station) -> tuple[list[Stop], bool]:
        """The curve from a station until it closes or ends, and whether it closed."""
        curve, stops = self.curve, [Stop(start.at)]
        here, length = start, LONGEST_STEP / 4
        low, high = (bound / self.course.scale for bound in self.course.bounds)
        far = math.inf if self.course.span else REACH + 1.5 * curve.longest_travel(start.at)
        for _ in range(MOST_STEPS):
            to_home = curve.between(here.at, start.at)
            ahead = float(to_home @ here.tangent)
            homing = len(stops) > 3 and 0 < ahead <= length and np.linalg.norm(to_home) < 1.1 * ahead
            if homing and start.is_singular and ahead < CLEAR and here.tangent @ start.tangent > 0.97:
                return [*stops, Stop(here.at + to_home, _event_at(start))], True
            step_length = ahead if homing else length
            if homing and start.is_singular and ahead >= CLEAR:
                step_length = ahead - CLEAR / 2
            there = curve.step(here, step_length)
            # A sharp bend, or a change of hand, may be a jump to a curve close by: look closer first.
            crossed = there is not None and not here.is_singular and here.is_across_from(there)
            change, misfit = (
                curve.change_between(here, there) if there and crossed and step_length < CLEAR else (None, 1.0)
            )
            doubtful = there is None or there.is_singular or there.tangent @ here.tangent < 0.97
            if there is None or ((doubtful or (crossed and misfit > CROSSING)) and step_length > SHORTEST_STEP):
                if step_length < SHORTEST_STEP * 1e-3:
                    break
                length = 0.45 * step_length
                continue
            if change is not None:
                stops.append(Stop(change, Event.LIMIT if here.tangent[-1] * there.tangent[-1] < 0 else Event.CHANGE))
            closed = homing and np.abs(there.at - here.at - to_home).max() < 1e-5
            at_first_limit = _event_at(start) is Event.LIMIT and (closed or len(stops) == 1)
            if here.tangent[-1] * there.tangent[-1] < 0 and not crossed and not at_first_limit:
                stops.append(Stop(curve.limit(here, step_length), Event.LIMIT))
            if closed:
                return [*stops, Stop(here.at + to_home, _event_at(start))], True
            if not low <= there.at[-1] <= high:
                return [
                    *stops,
                    Stop(curve.reaching(here, there, low if there.at[-1] < low else high), Event.END),
                ], False
            here, length = there, min(1.5 * length, LONGEST_STEP)
            if curve.longest_travel(here.at) > far:
                return [*stops, Stop(here.at, Event.END)], False
            stops.append(Stop(here.at))
        else:
            if self.course.plan.rollings and self.course.period:
                return [*stops[:-1], Stop(here.at, Event.END)], False
            if self.course.plan.rollings:
                raise AssemblyError("the motion could not be followed so far: its wheels make too many turns.")
        raise AssemblyError("the motion could not be followed: the linkage comes to a position in which it locks.")

    def _warped(self, u: Floats) -> Floats:
        """A parameter in which the unknowns are smooth: near a limit they go as the square root of u."""
        scale = self.course.scale
        limits = [*self.limits, *([self.length] if self.closed and 0 in self.limits else [])]
        return sum((np.sign(u - at) * np.sqrt(np.abs(u - at) / scale) for at in limits), u / scale)

    @cached_property
    def _knots(self) -> Floats:
        return self._warped(self.table_u)

    def _seeds(self, u: Floats) -> Floats:
        warped = self._warped(u)
        return np.stack([np.interp(warped, self._knots, column) for column in self.table.T[:-1]], -1)

    def _poses(self, u: Floats) -> Poses:
        newton, pose = self.curve.equations(self.t(u))
        newton.place(newton.converge(self._seeds(u), 30)[0], pose)
        return pose


def _event_at(start: Station) -> Event:
    """What kind of place a circuit sets out from. The way out of a change point is known less exactly."""
    if math.isclose(start.tangent[-1], 0, abs_tol=1e-3 if start.is_singular else 1e-5):
        return Event.LIMIT
    return Event.CHANGE if start.is_singular else Event.NOTHING

"""The circuit of a linkage beyond dyads: small steps along its curve, each corrected by Newton's method.

Distances along the curve are in radians and linkage sizes. The numbers are tuned: bolder ones jump to a curve close by,
and more careful ones cost time.
"""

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
from graphkin.linkages.analysis.circuits.curve import CLEAR, STILL, STILL_AT_A_CHANGE, MotionCurve, Station
from graphkin.linkages.model.poses import Pose, Poses
from graphkin.linkages.model.quantities import TURN

LONGEST_STEP = 0.25
"""No step along the curve is longer, so that no pair of limits is stepped over."""
SHORTEST_STEP = 2e-5
"""A doubtful step is shortened until it is this short, and then believed."""
LOCKED_STEP = SHORTEST_STEP * 1e-3
"""If even a step this short finds no curve, the linkage locks."""
GROWTH = 1.5
"""After a good step, the next is this many times as long."""
SHRINKAGE = 0.45
"""A doubtful step is tried again at this share of its length."""
MOST_STEPS = 5000
"""A motion that has neither closed nor ended after this many tries is given up."""
STRAIGHT = 0.97
"""The least cosine of the angle through which the tangent may turn in a step: about 14°."""
CROSSING = 1e-10
"""Two curves cross if the loops close to within this share of the linkage's size between them."""
DEAD_AHEAD = 1.1
"""The start is straight ahead if its distance is under this many times its distance along the tangent."""
BACK_HOME = 1e-5
"""A step that ends this near to the start has closed the circuit."""
TRAVEL_ALLOWANCE = 1.5
"""A slide is followed to this many times the longest travel at the start, and `REACH` beyond."""
MOST_NEWTON_ROUNDS = 30
"""For a sample's pose. One beside a dead centre converges slowly."""
_LOCKS = "the motion could not be followed: the linkage comes to a position in which it locks."


class Stop(NamedTuple):
    """A point of the motion's curve (the unknowns, then the input), and the event that is there, if any."""

    at: Floats
    event: Event = Event.NOTHING


class TracedCircuit(Circuit):
    """A circuit that is found by stepping along the curve of the motion, for linkages beyond dyads or that roll.

    `table` has a row for each point that was stopped at, and `table_u` its distance u along the circuit. Any other pose
    is interpolated from them, and corrected by Newton's method.
    """

    def __init__(self, course: Course, pose: Pose) -> None:
        """Follow the motion on from a pose and, if it does not come back there, backwards too. Then cut it at its
        limits and change points into runs, over each of which the input goes one way.

        An input that turns and meets no limit is followed only forwards, unless the `course` (how the inputs move) asks
        for both ways. So is one that starts at its lower bound.
        """
        self.course = course
        self.curve = MotionCurve(course)
        start = self.curve.setting_out(pose)
        ahead, closed = self._follow(start)
        behind: list[Stop] = []
        turns_once = course.lead.family == TURN and all(stop.event is not Event.LIMIT for stop in ahead)
        if not closed and (course.both_ways or not turns_once) and course.bounds[0] < course.start:
            backwards, _ = self._follow(start._replace(tangent=-start.tangent))
            behind = list(reversed(backwards[1:]))
            ahead[0] = Stop(start.at, _event_at(start))
        stops = behind + ahead
        self.table = np.array([stop.at for stop in stops])
        t = self.table[:, -1] * course.scale
        self.table_u = np.concatenate([[0], np.cumsum(np.abs(np.diff(t)))])
        ends = sorted({0, len(stops) - 1, *(row for row, stop in enumerate(stops) if stop.event)})
        runs = [Run(float(t[first]), float(t[last]), stops[last].event) for first, last in pairwise(ends)]
        super().__init__(course, runs, closed, float(self.table_u[len(behind)]))

    def _follow(self, start: Station) -> tuple[list[Stop], bool]:
        """Step along the motion's curve until it comes back to `start` or ends. Give the points passed, with the limits
        and change points among them, and whether it came back.

        Steps grow while they go well and shrink when in doubt. When the start is just ahead, the step is aimed at it.
        It is an error if the linkage locks, or if the steps run out; but a lone crank that drives wheels is then just
        followed no further.
        """
        curve = self.curve
        stops = [Stop(start.at)]
        here = start
        stride = LONGEST_STEP / 4
        for _ in range(MOST_STEPS):
            to_home = curve.between(here.at, start.at)
            home = Stop(here.at + to_home, _event_at(start))
            ahead = float(to_home @ here.tangent)
            # The start is within a stride, straight ahead, and has not only just been left.
            homing = len(stops) > 3 and 0 < ahead <= stride and np.linalg.norm(to_home) < DEAD_AHEAD * ahead
            length = ahead if homing else stride
            if homing and start.is_singular:  # No step can land on a change point, so stop just short of it.
                if ahead >= CLEAR:
                    length = ahead - CLEAR / 2
                elif here.tangent @ start.tangent > STRAIGHT:
                    return [*stops, home], True
            step = self._trusted_step(here, length)
            if step is None:
                if length < LOCKED_STEP:
                    raise AssemblyError(_LOCKS)
                stride = SHRINKAGE * length
                continue
            there, change = step
            closed = homing and np.abs(there.at - here.at - to_home).max() < BACK_HOME
            turns_back = here.tangent[-1] * there.tangent[-1] < 0  # The tangent's last entry is the input's.
            at_first_limit = home.event is Event.LIMIT and (closed or len(stops) == 1)
            if change is not None:
                stops.append(Stop(change, Event.LIMIT if turns_back else Event.CHANGE))
            elif turns_back and not at_first_limit:
                stops.append(Stop(curve.limit(here, length), Event.LIMIT))
            if closed:
                return [*stops, home], True
            end = self._open_end(start, here, there)
            if end is not None:
                return [*stops, Stop(end, Event.END)], False
            here = there
            stride = min(GROWTH * stride, LONGEST_STEP)
            stops.append(Stop(here.at))
        if not self.course.plan.rollings:
            raise AssemblyError(_LOCKS)
        if not self.course.period:
            raise AssemblyError("the motion could not be followed so far: its wheels make too many turns.")
        return [*stops[:-1], Stop(here.at, Event.END)], False

    def _trusted_step(self, here: Station, length: float) -> tuple[Station, Floats | None] | None:
        """Step `length` along the motion's curve. Give the point reached, and the change point on the way, if any.

        Give `None` if a shorter step should be tried: a sharp bend, or what looks like a change point but does not
        close the loops, may be a jump to another curve close by. A doubtful step is believed once it is as short as
        `SHORTEST_STEP`.
        """
        there = self.curve.step(here, length)
        if there is None:
            return None
        doubtful = there.is_singular or bool(there.tangent @ here.tangent < STRAIGHT)
        change = None
        if not here.is_singular and here.is_across_from(there):
            if length >= CLEAR:
                return None
            change, misfit = self.curve.change_between(here, there)
            doubtful = doubtful or misfit > CROSSING
        return None if doubtful and length > SHORTEST_STEP else (there, change)

    def _open_end(self, start: Station, here: Station, there: Station) -> Floats | None:
        """The point at which to stop following the motion, if the step from `here` to `there` takes the input out of
        its bounds, or a slide far beyond where it was at the `start`; otherwise `None`.
        """
        course = self.course
        curve = self.curve
        low, high = (bound / course.scale for bound in course.bounds)
        if not low <= there.at[-1] <= high:
            return curve.reaching(here, there, low if there.at[-1] < low else high)
        farthest = math.inf if course.span else REACH + TRAVEL_ALLOWANCE * curve.longest_travel(start.at)
        return there.at if curve.longest_travel(there.at) > farthest else None

    def _warped(self, u: Floats) -> Floats:
        """Stretch distances u along the circuit into a measure in which the unknowns can be interpolated.

        Near a limit of the input they go as the square root of the distance from it, so that root is added for each.
        """
        scale = self.course.scale
        limits = [*self.limits, *([self.length] if self.closed and 0 in self.limits else [])]
        return sum((np.sign(u - at) * np.sqrt(np.abs(u - at) / scale) for at in limits), u / scale)

    @cached_property
    def _knots(self) -> Floats:
        """Where the traced points lie along the circuit, in the stretched measure that is used to interpolate them."""
        return self._warped(self.table_u)

    def _seeds(self, u: Floats) -> Floats:
        """First guesses for Newton's method: a row of the unknown angles and travels for each distance u along the
        circuit, interpolated between the points that were traced.
        """
        warped = self._warped(u)
        # `_knots` are the traced points' distances, stretched as u is. The table's last column, the input, is left out.
        return np.stack([np.interp(warped, self._knots, column) for column in self.table.T[:-1]], -1)

    def _poses(self, u: Floats) -> Poses:
        """The poses at distances u along the circuit, by Newton's method from guesses between the traced points."""
        newton, pose = self.curve.equations(self.t(u))
        newton.place(newton.converge(self._seeds(u), MOST_NEWTON_ROUNDS)[0], pose)
        return pose


def _event_at(start: Station) -> Event:
    """Whether the point that a circuit sets out from is a limit, a change point or neither.

    At a limit the input, which is the tangent's last entry, stands still. At a change point the loop equations are
    singular, and the motion can fork.
    """
    if math.isclose(start.tangent[-1], 0, abs_tol=STILL_AT_A_CHANGE if start.is_singular else STILL):
        return Event.LIMIT
    return Event.CHANGE if start.is_singular else Event.NOTHING

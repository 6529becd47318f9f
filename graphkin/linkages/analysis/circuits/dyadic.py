"""The circuit of a chain of dyads, whose every pose is given by formulas once each dyad's side is known."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import product

import numpy as np

from graphkin.errors import AssemblyError
from graphkin.geometry.plane import Floats
from graphkin.linkages.analysis.circuits.circuit import Circuit, Event, Run
from graphkin.linkages.analysis.circuits.course import Course
from graphkin.linkages.analysis.circuits.margins import ASIDE, Margins, Sides, poses_on
from graphkin.linkages.model.poses import Pose, Poses
from graphkin.linkages.model.quantities import TURN

MOST_RUNS = 400
"""A circuit with more dead centres than this is given up."""
MOST_DOUBTFUL = 6
"""At a dead centre, both sides are tried for at most this many dyads, since each one doubles the work."""
NEARLY_TOUCHING = 0.02
"""In linkage sizes. Just before a dead centre, a dyad with less closing margin than this may change its side."""
EVENNESS_STEP = 3e3
"""In multiples of `ASIDE`, so about 2°: the spacing of the poses that show whether a motion is even."""
EVENNESS_DECIMALS = 9
"""Angles in radians change evenly if their second differences vanish to this many decimals."""
EXACTLY_HOME = 1e-9
"""As a share of `ASIDE`. An input this near to its given value is at it, but for rounding."""

Leg = tuple[Run, Sides]
"""A part of the circuit over which the input goes one way, and the side that each dyad keeps along it."""


class DyadicCircuit(Circuit):
    """The circuit of a linkage that is solved one dyad after another.

    A dyad's two loci cross at two points, its two sides, and it can change sides only where the loci touch. So the
    circuit is just its runs, and in `sides` a row for each run with each stage's side, +1 or −1.
    """

    def __init__(self, course: Course, pose: Pose) -> None:
        """Follow the motion on from a pose and, if it does not come back there, backwards too. Each leg of it is a run,
        over which the input goes one way, with the side on which each dyad closes.

        An input that turns in step with others and meets no limit is followed only forwards, unless the `course` (how
        the inputs move) asks for both ways. So is one that starts at its lower bound.
        """
        with np.errstate(all="ignore"):
            tracer = _Tracer(course, pose)
            way, sides = tracer.setting_out()
            ahead, closed = tracer.follow(way, sides)
            behind = []
            has_limit = any(run.ending is Event.LIMIT for run, _ in ahead)
            turns_once = course.lead.family == TURN and not course.period and not has_limit
            if not closed and (course.both_ways or not turns_once) and course.bounds[0] < course.start:
                behind = tracer.follow_back(way, sides)
        legs = behind + ahead
        home = sum(abs(run.stop - run.start) for run, _ in behind)
        super().__init__(course, [run for run, _ in legs], closed, home)
        self.sides = np.array([sides for _, sides in legs], float).reshape(len(legs), -1)

    def _poses(self, u: Floats) -> Poses:
        """The poses at distances u along the circuit, by formula, with each dyad on the side that it has there."""
        return poses_on(self.course, self._t_within_a_lap(u), list(self.sides[self.run_at(u)].T))


def _variants(sides: Sides, doubtful: Sequence[int]) -> list[Sides]:
    """Every choice of the dyads' sides (+1 or −1) that differs from `sides` only at the `doubtful` indices.

    The unchanged choice is first. Only the first `MOST_DOUBTFUL` of those indices are varied.
    """
    variants = []
    for signs in product((1, -1), repeat=min(len(doubtful), MOST_DOUBTFUL)):
        flips = dict(zip(doubtful, signs, strict=False))
        variants.append(tuple(side * flips.get(index, 1) for index, side in enumerate(sides)))
    return variants


class _Tracer:
    """Follows a chain of dyads from one dead centre to the next, and decides how it goes on from each.

    Throughout, t is the input's value, `way` is +1 if it grows and −1 if it falls, and `sides` has each dyad's side.
    """

    def __init__(self, course: Course, pose: Pose) -> None:
        """Note whether the starting pose is singular: a dyad's loci touch there, or its two end pins coincide.

        `touching` has the indices of the dyads whose loci touch, for which the pose has a side of 0. `aside` is the
        small step of the input that takes it clear of a dead centre.
        """
        self.course = course
        self.pose = pose
        self.margins = Margins(course, pose)
        self.aside = ASIDE * course.scale
        self.touching = [index for index in self.margins.two_sided if not pose.branches[index]]
        self.singular_start = bool(self.touching or pose.free)

    def shapes(self, t: Sequence[float], sides: Sides) -> Floats:
        """The linkage's shape at each value t of the input, with its dyads on these sides, as a row that can be
        compared with another: each link's axis as a unit complex number, then each travel in linkage sizes.
        """
        pose = poses_on(self.course, np.array(t), sides)
        size = self.course.plan.linkage.size
        columns = [*pose.turn.values(), *(travel / size for travel in pose.travel.values())]
        return np.stack([np.broadcast_to(column, len(t)) for column in columns], -1)

    def setting_out(self) -> tuple[int, Sides]:
        """The way for the input to go from the start (+1 or −1), and the side that each dyad takes.

        From a dead centre there may be several motions. One in which every link turns at an even rate is preferred, so
        a parallelogram stays one. If there is none at all, the linkage is locked, which is an error.
        """
        sides = tuple(side or 1 for side in self.pose.branches)  # A dyad whose loci touch has a side of 0.
        if not self.singular_start:
            return 1, sides
        for way in (1, -1):
            beside = self.course.start + way * self.aside
            choices = [other for other in _variants(sides, self.touching) if self.margins.closes(beside, other)]
            if self.pose.free:  # Two pins coincide, so the input alone does not fix some links.
                choices.sort(key=partial(self.jump_from_start, beside))
            if choices:
                return way, min(choices, key=partial(self.is_uneven, way))
        raise AssemblyError("the linkage is locked in this position: its input can move neither way.")

    def jump_from_start(self, t: float, sides: Sides) -> float:
        """How far the links have turned from the starting pose, in all, when the input is t and the dyads take these
        sides. It is about in radians, and is rounded so that only a real jump counts.
        """
        axes = np.array([*self.pose.turn.values()])
        return round(float(np.abs(self.shapes([t], sides)[0, : len(axes)] - axes).sum()), 1)

    def is_uneven(self, way: int, sides: Sides) -> bool:
        """Whether any link turns at a changing rate as the input leaves its start, one `way`, with the dyads on these
        sides. The second difference of its angle over three poses shows it.
        """
        t = [self.course.start + way * steps * EVENNESS_STEP * self.aside for steps in (1, 2, 3)]
        angles = np.unwrap(np.angle(self.shapes(t, sides) + 0j), axis=0)
        bend = float(np.abs(np.diff(angles, 2, axis=0)).sum())
        return round(bend, EVENNESS_DECIMALS) != 0  # NaN, where it does not close, counts as uneven.

    def follow(self, way: int, sides: Sides) -> tuple[list[Leg], bool]:
        """Follow the motion from the start, with the input going one `way` (±1) and the dyads on these sides.

        Give its runs, each with the dyads' sides, and whether it came to repeat. A run ends at a dead centre, at the
        input's given value (home) or at an open end. Too many runs are an error.
        """
        legs: list[Leg] = []
        t = self.course.start
        at_first = (way, sides)
        for _ in range(MOST_RUNS):
            stop, ending = self.next_stop(t, way, sides)
            is_home = self.is_home(stop)
            if is_home and self.singular_start:
                stop -= self.from_home(stop)
                ending = ending or Event.CHANGE
            after = (way, sides)
            if ending in (Event.LIMIT, Event.CHANGE):
                after = self.onwards(stop, way, sides)
                ending = Event.CHANGE if after[0] == way else Event.LIMIT  # It is a limit if the input turns back.
            legs.append((Run(t, stop, ending), sides))
            if ending is Event.END or (is_home and after == at_first):
                return legs, ending is not Event.END
            t = stop
            way, sides = after
        raise AssemblyError(f"the circuit passes more than {MOST_RUNS} dead centres, which is too many to follow.")

    def follow_back(self, way: int, sides: Sides) -> list[Leg]:
        """The runs (stretches over which the input goes one way) that lead up to the start of an open circuit, each
        with its dyads' sides. The input leaves that start one `way` (±1), with the dyads on these `sides`.

        They are followed backwards from the start and then reversed. So the event that ends each is the one from which
        it was followed.
        """
        back = (-way, sides)
        ending = Event.NOTHING
        if self.singular_start:
            back = self.onwards(self.course.start, -way, sides)
            ending = Event.LIMIT if back[0] == way else Event.CHANGE
        legs = []
        for run, run_sides in self.follow(*back)[0]:
            legs.append((Run(run.stop, run.start, ending), run_sides))
            ending = run.ending
        return legs[::-1]

    def from_home(self, t: float) -> float:
        """How far the input's value t is past its given value; for a crank, less the nearest whole turns."""
        period = self.course.period
        apart = t - self.course.start
        return apart - period * round(apart / period) if period else apart

    def is_home(self, t: float) -> bool:
        """Whether the input's value t is its given one. If that is a dead centre, it is found again only roughly."""
        return abs(self.from_home(t)) < (self.aside if self.singular_start else EXACTLY_HOME * self.aside)

    def next_stop(self, t: float, way: int, sides: Sides) -> tuple[float, Event]:
        """Where the input must next stop, going one `way` (±1) from the value t with the dyads on these sides, and why.

        That is the first dead centre or open end ahead, or else its next pass through its given value (home), or else
        the bound beyond which it is not followed.
        """
        course = self.course
        to_home = 0.0 if self.is_home(t) else -way * self.from_home(t)
        if to_home > 0:
            goal = t + way * to_home
            ending = Event.NOTHING
        elif course.period:
            goal = t + way * (to_home + course.period)
            ending = Event.NOTHING
        else:
            goal = course.bounds[1 if way > 0 else 0]
            ending = Event.END
        if self.singular_start or t != course.start:  # Step off the dead centre, or it would be found again.
            t += way * min(self.aside, abs(goal - t) / 2)
        goal_is_dead = self.singular_start and ending is Event.NOTHING
        return self.margins.first_event(t, goal, sides, goal_is_dead) or (goal, ending)

    def onwards(self, t: float, way: int, sides: Sides) -> tuple[int, Sides]:
        """How the motion goes on smoothly from a dead centre at the input's value t: the input's way (±1) and the
        dyads' sides after it, from those before it.

        The shape just beyond is extrapolated from two just before, and the choice that comes nearest to it is taken. If
        no choice closes, the linkage goes back the way that it came.
        """
        step = way * self.aside
        near, far = self.shapes([t - step, t - 4 * step], sides)
        margins = self.margins.at(np.array([t - step]), sides)[:, 0]
        # Only a dyad whose two loci nearly touch can change its side here.
        doubtful = [index for index in self.margins.two_sided if margins[index] < NEARLY_TOUCHING]
        doubtful.sort(key=lambda index: margins[index])
        choices = []
        for other in _variants(sides, doubtful):
            # `far` is 4 steps before the dead centre, and `near` 1. Through a change point the shape goes in step with
            # t, so 1 step beyond is 2/3 of their gap further on. Round a limit it goes as the square root of the
            # steps, from 2 through 1 to −1, which is 2 gaps further on.
            for onward, extrapolation in ((way, 2 / 3), (-way, 2)):
                there = t + onward * self.aside
                if (onward, other) != (-way, sides) and self.margins.closes(there, other):
                    error = np.abs(self.shapes([there], other)[0] - near - extrapolation * (near - far)).sum()
                    choices.append((float(np.nan_to_num(error, nan=np.inf)), onward, other))
        _, onward, other = min(choices, default=(0, -way, sides))
        return onward, other

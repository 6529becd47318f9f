"""A linkage's motion as a curve, for following linkages that dyads alone cannot solve.

A point of the curve is an array of all the unknown angles and travels and, last, the input. The curve is where the loop
equations hold. Angles are in radians and travels in linkage sizes, and so are the distances here. The numbers are
tuned: looser ones jump to a curve close by, and tighter ones are lost in rounding.
"""

from __future__ import annotations

import math
from itertools import combinations
from typing import NamedTuple

import numpy as np

from graphkin.errors import AssemblyError
from graphkin.geometry.plane import Floats, Reals
from graphkin.geometry.zeros import zero_between
from graphkin.linkages.analysis.circuits.course import Course
from graphkin.linkages.analytic.closure import Closure
from graphkin.linkages.analytic.newton import Newton
from graphkin.linkages.model.poses import Freedom, Pose, Poses
from graphkin.linkages.plan.planner import as_one_group

SINGULAR = 1e-6
"""Where the least singular value of the loop equations is below this, two curves cross: it is a change point."""
SLACK_DIRECTION = 100 * SINGULAR
"""At a change point, the linkage may be free to move along each direction whose singular value is below this."""
CLEAR = 0.01
"""This far from a change point, the curves that cross there are well apart."""
STILL = 1e-5
"""The input stands still, as at a limit, if its part of the unit tangent is below this."""
STILL_AT_A_CHANGE = 1e-3
"""The same at a change point, where the tangent is known less exactly."""
MOVING = 1e-2
"""A link plainly moves if its part of the unit tangent is above this."""
MOST_CORRECTIONS = 7
"""Newton's method gets this many rounds after a step. If it needs more, the step was too long."""
CONVERGED = 1e-7
"""A correction this small ends Newton's method."""
CONVERGED_SHARE = 1e-3
"""After a very short step, the correction must also be below this share of the step."""
CORRECTION_NOISE = 1e-10
"""Rounding alone makes corrections of this size, so they always pass."""
TANGENT_DECIMALS = 10
"""The input's part of a tangent is rounded to this, so that the search for a limit stops at the noise."""
DIFFERENCE = 1e-6
"""The slope of the loop equations with the input is taken between values this far to either side."""
HOLD_ASIDE = 1e-4
"""A change point is placed from the singular values this far to either side of a first guess."""
GUESSES_PER_DIRECTION = 12
"""The curves out of a change point are sought from this many guesses for each free direction."""
MOST_SETTLING_ROUNDS = 25
"""Newton's method is slow beside a change point, so a guess there gets this many rounds."""
SETTLED = 1e-13
"""A guess is on the curve once the loops close to within this."""
LEAST_SINGULAR_SHARE = 1e-8
"""A guess is not corrected along a direction whose singular value is below this share of the greatest."""
SAME_PIN = 1e-8
"""Two pins that are this near lie on top of each other."""


class Station(NamedTuple):
    """A point of the motion's curve with its unit tangent, and the Jacobian matrix (`slopes`) of the loop equations
    there.

    `hold` is that matrix's least singular value: it falls to zero where another curve crosses this one. `weakest` are
    the left and right singular vectors that go with it.
    """

    at: Floats
    tangent: Floats
    slopes: Floats
    hold: float
    weakest: tuple[Floats, Floats]

    @property
    def is_singular(self) -> bool:
        """Whether this is a change point: the loop equations' least singular value is zero, and the motion can fork."""
        return self.hold < SINGULAR

    def is_across_from(self, other: Station) -> bool:
        """Whether a change point lies between this point of the motion and another close by.

        The least singular value of the loop equations goes through zero there. Its sign shows along this station's
        singular vectors or, if no equation is redundant, in the determinant of their Jacobian matrix (`slopes`) with
        the tangent for a last row.
        """
        left, right = self.weakest
        if left @ other.slopes @ right < 0:
            return True
        mine, theirs = (np.vstack([station.slopes, station.tangent]) for station in (self, other))
        return mine.shape[0] == mine.shape[1] and bool(np.linalg.det(mine) * np.linalg.det(theirs) < 0)


class MotionCurve:
    """The curve along which a linkage's loop equations hold, and the means of stepping along it.

    A point of it has every unknown and, last, the input; angles in radians, and travels in linkage sizes.
    """

    def __init__(self, course: Course) -> None:
        """Take all the unknown angles and travels as one group, to be solved together. Note in `is_angle` which of them
        repeat after a turn and, last, whether the input does.
        """
        self.course = course
        self.group = as_one_group(course.plan)
        turns = [unknown.kind is Freedom.TURN for unknown in self.group.unknowns]
        self.is_angle = np.array([*turns, bool(course.period)])

    def equations(self, t: Reals) -> tuple[Newton, Poses]:
        """The loop equations when the input has the value t, and the pose as far as the input alone fixes it."""
        closure = Closure(self.course.plan, self.course.positions(t))
        pose = closure.start()
        return Newton(closure, self.group, pose), pose

    def between(self, first: Floats, second: Floats) -> Floats:
        """The vector from one point of the curve to another, with each angle taken the shorter way round."""
        return np.where(self.is_angle, (second - first + math.pi) % math.tau - math.pi, second - first)

    def longest_travel(self, at: Floats) -> float:
        """The farthest that any slide has gone, in linkage sizes, at a point of the curve (the unknowns, then the
        input).
        """
        return float(np.abs(at[:-1][~self.is_angle[:-1]]).max(initial=0))

    def setting_out(self, pose: Pose) -> Station:
        """The point of the curve, with its tangent, for the pose at the given position. It faces the way that the input
        grows. At a change point, one of the curves that cross there is chosen.
        """
        course = self.course
        at = np.append(self.equations(course.start)[0].read(pose), course.start / course.scale)
        # [1] is the Jacobian matrix. The unit vector is along the input, which is the last coordinate.
        start = self._station(at, self._linearised(at)[1], np.eye(len(at))[-1])
        return start._replace(tangent=self._way_out(start) if start.is_singular else _onwards(start.tangent, STILL))

    def step(self, start: Station, length: float) -> Station | None:
        """Go `length` along the tangent from a point of the curve, and come back to the curve by Newton's method.

        The corrections are kept square to the tangent, so this works where the input turns back, too. It gives the
        point reached with its own tangent, or `None` if the curve is not found there.
        """
        at = start.at + length * start.tangent
        for _ in range(MOST_CORRECTIONS):
            residual, slopes = self._linearised(at)
            correction = np.linalg.lstsq(np.vstack([slopes, start.tangent]), np.append(residual, 0), rcond=None)[0]
            at = at - correction
            if np.abs(correction).max() < min(CONVERGED, CONVERGED_SHARE * abs(length)) + CORRECTION_NOISE:
                return self._station(at, slopes, start.tangent)
        return None

    def limit(self, start: Station, length: float) -> Floats:
        """The point of the curve, within `length` ahead of `start`, at which the input turns back.

        The input's part of the tangent, which is the last, passes through zero there.
        """

        def input_rate(gone: float) -> float:
            """The input's part of the tangent after a step of this length; NaN if the curve is not found there."""
            there = self.step(start, gone)
            return round(float(there.tangent[-1]), TANGENT_DECIMALS) if there else math.nan

        return (self.step(start, zero_between(input_rate, 0, length)) or start).at

    def change_between(self, before: Station, after: Station) -> tuple[Floats, float]:
        """The change point between two close stations (points of the motion's curve, with their tangents), and by how
        much the loops fail to close there.

        If they do fail, the two stations are on different curves, which come close but do not cross.
        """
        chord = after.at - before.at
        length = np.linalg.norm(chord)

        def on_cubic(share: float) -> Floats:
            """The point a share of the way along the cubic that has both stations' places and tangents."""
            lean = (1 - share) * (length * before.tangent - chord) - share * (length * after.tangent - chord)
            return before.at + share * chord + share * (1 - share) * lean

        # The least singular value falls to zero and rises again in a V, so two values fix the place by proportion.
        share = before.hold / (before.hold + after.hold)
        aside = min(HOLD_ASIDE / length, 0.5)
        first, second = (self._hold(on_cubic(share + way * aside)) for way in (-1, 1))
        at = on_cubic(min(max(share + aside * (first - second) / (first + second), 0), 1))
        return at, float(np.abs(self._linearised(at)[0]).max())

    def _hold(self, at: Floats) -> float:
        """The least singular value of the loop equations at a point of the curve. It is zero at a change point."""
        # [1] is the Jacobian matrix. The tangent's sense does not matter here, so any vector will do to choose it.
        return self._station(at, self._linearised(at)[1], at).hold

    def reaching(self, before: Station, after: Station, bound: float) -> Floats:
        """The point of the curve between two others at which the input is `bound`, in radians or linkage sizes.

        It is guessed on the chord, and corrected by Newton's method with the input held.
        """
        seed = before.at + (after.at - before.at) * (bound - before.at[-1]) / (after.at[-1] - before.at[-1])
        return np.append(self.equations(bound * self.course.scale)[0].converge(seed[:-1])[0], bound)

    def _linearised(self, at: Floats) -> tuple[Floats, Floats]:
        """By how much each loop equation fails at a point (the unknowns, then the input), and their Jacobian matrix.

        Its last column, for the input, is a central difference.
        """
        newton, _ = self.equations((at[-1] + np.array([0, -DIFFERENCE, DIFFERENCE])) * self.course.scale)
        residual, slopes = newton.linearised(np.tile(at[:-1], (3, 1)))
        return residual[0], np.column_stack([slopes[0], (residual[2] - residual[1]) / (2 * DIFFERENCE)])

    def _station(self, at: Floats, slopes: Floats, like: Floats) -> Station:
        """A point of the curve with its tangent, from the Jacobian matrix (`slopes`) of the loop equations there.

        The tangent is the direction in which no equation changes: the last right singular vector. Of its two senses,
        the one nearer to the vector `like` is taken.
        """
        left, holds, right = np.linalg.svd(slopes)  # `holds` are the singular values, greatest first.
        last = len(at) - 2  # The least of them that counts: there is one for each unknown, and none for the input.
        tangent = right[-1] if right[-1] @ like >= 0 else -right[-1]
        return Station(at, tangent, slopes, float(holds[last]), (left[:, last], right[last]))

    def _way_out(self, start: Station) -> Floats:
        """The tangent along which to leave a change point, where several curves of motion cross.

        They are found by guessing in the directions that the equations leave free, with a fixed seed. The one taken
        folds fewest pins together and, after that, moves the input most. If there is none, the linkage is locked, which
        is an error.
        """
        _, holds, right = np.linalg.svd(start.slopes)
        free = right[np.count_nonzero(holds > SLACK_DIRECTION) :]
        ways = []
        for mix in np.random.default_rng(0).normal(size=(GUESSES_PER_DIRECTION * len(free), len(free))):
            at = self._settled(start.at + CLEAR * mix @ free / np.linalg.norm(mix))
            if at is None or np.linalg.norm(at - start.at) < CLEAR / 5:  # It fell back to the change point.
                continue
            opposite = self._settled(2 * start.at - at)
            if opposite is not None and self._hold(at) > SINGULAR:
                tangent = _onwards((at - opposite) / np.linalg.norm(at - opposite), STILL_AT_A_CHANGE)
                # The rank is rounded, so that every machine breaks a tie alike.
                rank = (self._folds(at), -round(abs(tangent[-1]), 2), np.round(tangent, 2).tolist())
                ways.append((rank, tangent))
        if not ways:
            raise AssemblyError("the linkage is locked in this position: its input can move neither way.")
        return min(ways, key=lambda way: way[0])[1]

    def _settled(self, at: Floats) -> Floats | None:
        """The point of the curve nearest to a guess, by Newton's method with the least corrections;
        `None` if it fails.
        """
        for _ in range(MOST_SETTLING_ROUNDS):
            residual, slopes = self._linearised(at)
            if np.abs(residual).max() < SETTLED:
                return at
            at = at - np.linalg.lstsq(slopes, residual, rcond=LEAST_SINGULAR_SHARE)[0]
        return None

    def _folds(self, at: Floats) -> int:
        """How many pairs of pins lie on top of each other at a point of the curve, as in a rhombus
        that is folded flat.
        """
        newton, pose = self.equations(at[-1] * self.course.scale)
        newton.place(at[:-1], pose)
        linkage = self.course.plan.linkage
        return sum(
            abs(complex(pose.points[a] - pose.points[b])) < SAME_PIN * linkage.size
            for a, b in combinations(linkage.pins, 2)
        )


def _onwards(tangent: Floats, still: float) -> Floats:
    """A tangent to the motion, or its reverse: whichever makes the input, its last entry, grow.

    If that entry is no greater than `still`, the input is at a limit, and the first link that moves decides.
    """
    leading = tangent[-1] if abs(tangent[-1]) > still else tangent[np.argmax(np.abs(tangent) > MOVING)]
    return tangent if leading > 0 else -tangent

"""A linkage's motion as a curve, whose coordinates are all its unknowns and, last, its input."""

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
CLEAR = 0.01
"""This far from a change point, the curves that cross there are well apart."""


class Station(NamedTuple):
    """A point of the curve with its tangent, and the slopes of the loop equations there.

    `hold` is their least singular value: it falls to zero where another curve crosses this one.
    `weakest` are the two directions that go with it.
    """

    at: Floats
    tangent: Floats
    slopes: Floats
    hold: float
    weakest: tuple[Floats, Floats]

    @property
    def is_singular(self) -> bool:
        return self.hold < SINGULAR

    def is_across_from(self, other: Station) -> bool:
        """Whether a change point lies between two stations: the hold has gone through zero."""
        left, right = self.weakest
        if left @ other.slopes @ right < 0:
            return True
        mine, theirs = (np.vstack([station.slopes, station.tangent]) for station in (self, other))
        return mine.shape[0] == mine.shape[1] and bool(np.linalg.det(mine) * np.linalg.det(theirs) < 0)


class MotionCurve:
    """Angles are in radians, and travels in linkage sizes."""

    def __init__(self, course: Course) -> None:
        self.course, self.group = course, as_one_group(course.plan)
        self.is_angle = np.array([*(u.kind is Freedom.TURN for u in self.group.unknowns), bool(course.period)])

    def equations(self, t: Reals) -> tuple[Newton, Poses]:
        """The loop equations for values of the input, and the pose as far as the input alone fixes it."""
        closure = Closure(self.course.plan, self.course.positions(t))
        pose = closure.start()
        return Newton(closure, self.group, pose), pose

    def between(self, first: Floats, second: Floats) -> Floats:
        """The shortest way from one point to another, whole turns apart."""
        return np.where(self.is_angle, (second - first + math.pi) % math.tau - math.pi, second - first)

    def longest_travel(self, at: Floats) -> float:
        """The farthest that any slide has gone, at a point of the curve."""
        return float(np.abs(at[:-1][~self.is_angle[:-1]]).max(initial=0))

    def setting_out(self, pose: Pose) -> Station:
        """The station at a pose, facing the way that the input grows."""
        course = self.course
        at = np.append(self.equations(course.start)[0].read(pose), course.start / course.scale)
        start = self._station(at, self._linearised(at)[1], np.eye(len(at))[-1])
        return start._replace(tangent=self._way_out(start) if start.is_singular else _onwards(start.tangent, 1e-5))

    def step(self, start: Station, length: float) -> Station | None:
        """The station that is `length` along the tangent; `None` if the curve is not found there."""
        at = start.at + length * start.tangent
        for _ in range(7):
            residual, slopes = self._linearised(at)
            correction = np.linalg.lstsq(np.vstack([slopes, start.tangent]), np.append(residual, 0), rcond=None)[0]
            at = at - correction
            if np.abs(correction).max() < min(1e-7, 1e-3 * abs(length)) + 1e-10:
                return self._station(at, slopes, start.tangent)
        return None

    def limit(self, start: Station, length: float) -> Floats:
        """The point within `length` of a station at which the input turns back."""

        def advance(gone: float) -> float:
            there = self.step(start, gone)
            return round(float(there.tangent[-1]), 10) if there else math.nan

        return (self.step(start, zero_between(advance, 0, length)) or start).at

    def change_between(self, before: Station, after: Station) -> tuple[Floats, float]:
        """The change point between two close stations, and by how much the loops fail to close there.

        If they do fail, the two stations are on different curves, which come close but do not cross.
        """
        chord = after.at - before.at
        length = np.linalg.norm(chord)

        def on_cubic(share: float) -> Floats:
            lean = (1 - share) * (length * before.tangent - chord) - share * (length * after.tangent - chord)
            return before.at + share * chord + share * (1 - share) * lean

        # The hold falls and rises steadily, so two values of it fix the place by proportion.
        share, aside = before.hold / (before.hold + after.hold), min(1e-4 / length, 0.5)
        first, second = (self._hold(on_cubic(share + way * aside)) for way in (-1, 1))
        at = on_cubic(min(max(share + aside * (first - second) / (first + second), 0), 1))
        return at, float(np.abs(self._linearised(at)[0]).max())

    def _hold(self, at: Floats) -> float:
        return self._station(at, self._linearised(at)[1], at).hold

    def reaching(self, before: Station, after: Station, bound: float) -> Floats:
        """The point between two stations at which the input's coordinate is `bound`."""
        seed = before.at + (after.at - before.at) * (bound - before.at[-1]) / (after.at[-1] - before.at[-1])
        return np.append(self.equations(bound * self.course.scale)[0].converge(seed[:-1])[0], bound)

    def _linearised(self, at: Floats) -> tuple[Floats, Floats]:
        newton, _ = self.equations((at[-1] + np.array([0, -1e-6, 1e-6])) * self.course.scale)
        residual, slopes = newton.linearised(np.tile(at[:-1], (3, 1)))
        return residual[0], np.column_stack([slopes[0], (residual[2] - residual[1]) / 2e-6])

    def _station(self, at: Floats, slopes: Floats, like: Floats) -> Station:
        left, holds, right = np.linalg.svd(slopes)
        last = len(at) - 2
        tangent = right[-1] if right[-1] @ like >= 0 else -right[-1]
        return Station(at, tangent, slopes, float(holds[last]), (left[:, last], right[last]))

    def _way_out(self, start: Station) -> Floats:
        """Of the curves that cross at a change point, the tangent of the one that folds fewest pins together."""
        _, holds, right = np.linalg.svd(start.slopes)
        free = right[np.count_nonzero(holds > 100 * SINGULAR) :]
        tangents = []
        for mix in np.random.default_rng(0).normal(size=(12 * len(free), len(free))):
            at = self._settled(start.at + CLEAR * mix @ free / np.linalg.norm(mix))
            if at is None or np.linalg.norm(at - start.at) < CLEAR / 5:
                continue
            opposite = self._settled(2 * start.at - at)
            if opposite is not None and self._hold(at) > SINGULAR:
                tangent = (at - opposite) / np.linalg.norm(at - opposite)
                tangents.append((self._folds(at), -round(abs(tangent[-1]), 2), _onwards(tangent, 1e-3)))
        if not tangents:
            raise AssemblyError("the linkage is locked in this position: its input can move neither way.")
        return min(tangents, key=lambda way: (*way[:2], np.round(way[2], 2).tolist()))[2]

    def _settled(self, at: Floats) -> Floats | None:
        """The point of the curve that is nearest to a guess."""
        for _ in range(25):
            residual, slopes = self._linearised(at)
            if np.abs(residual).max() < 1e-13:
                return at
            at = at - np.linalg.lstsq(slopes, residual, rcond=1e-8)[0]
        return None

    def _folds(self, at: Floats) -> int:
        newton, pose = self.equations(at[-1] * self.course.scale)
        newton.place(at[:-1], pose)
        linkage = self.course.plan.linkage
        return sum(
            abs(complex(pose.points[a] - pose.points[b])) < 1e-8 * linkage.size
            for a, b in combinations(linkage.pins, 2)
        )


def _onwards(tangent: Floats, still: float) -> Floats:
    """A tangent facing the way that the input grows or, if that is `still`, the first link that moves."""
    leading = tangent[-1] if abs(tangent[-1]) > still else tangent[np.argmax(np.abs(tangent) > 1e-2)]
    return tangent if leading > 0 else -tangent

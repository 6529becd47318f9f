"""A circuit: all the positions that a linkage can move through without being taken apart.

Two numbers say where the linkage is. t is the value of its input. u is the distance that t has travelled along the
circuit, so u keeps growing when t turns back, and tells apart the positions that share one t.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Floats, Indices, Reals
from graphkin.linkages.analysis.circuits.course import Course
from graphkin.linkages.model.poses import Poses, tables_of


class Event(StrEnum):
    """What happens where one run of a circuit ends."""

    NOTHING = ""
    """The motion goes straight on, as when a crank comes round to where it started."""
    LIMIT = "limit"
    """The input turns back."""
    CHANGE = "change"
    """The motion could go on in more than one way."""
    END = "end"
    """The circuit is followed no further."""


class _Mending(NamedTuple):
    """How the pose at an event is extrapolated from two pairs of poses beside it. Distances are in radians or linkage
    sizes.
    """

    within: float
    """A sample this near to the event is on it."""
    aside: float
    """The nearer pair of poses is this far to either side, and the other pair four times as far."""
    weight: float
    """The weight of each of the nearer pair, which makes the errors of the two pairs cancel."""


_MENDING = {Event.LIMIT: _Mending(1e-13, 1e-8, 2 / 3), Event.CHANGE: _Mending(2e-6, 1e-4, 8 / 15)}
"""The mean of a pair of poses errs in proportion to their distance from a limit, and as its square at a change point.
"""
LONGEST_FILM = 3.5 * 360
"""In degrees of the input. A motion of more than three turns is too long to watch."""
END_SLACK = 1e-9
"""In radians or linkage sizes. A value of the input this far beyond a limit is at it, but for rounding."""


class Run(NamedTuple):
    """A part of a circuit over which the input goes one way, from the value `start` to the value `stop`."""

    start: float
    stop: float
    ending: Event


class Circuit(ABC):
    """All the positions that a linkage can reach from a given one, laid end to end as runs of its input.

    The `course` says how the inputs move with t, the leading input's value. A run ends where t turns back (a limit) or
    the motion could fork (a change point). u is the distance that t has travelled from the start of the first run, in
    degrees or the file's length unit, and it names one position. `home` is the u of the given position, and `closed`
    says whether the last run leads into the first.

    This input can only rock between ±90°, so one lap takes it out and back. At u = 100 it is 10° on its way home:

    >>> import graphkin as gk
    >>> circuit = gk.four_bar(80, 60, 55, 45, theta2=0).sweep()._swept.cycle.circuit
    >>> round(circuit.length), [round(u) for u in circuit.limits]
    (360, [90, 270])
    >>> circuit.t(np.array([30.0, 100.0])).round().tolist()
    [30.0, 80.0]
    """

    def __init__(self, course: Course, runs: Sequence[Run], closed: bool, home: float = 0.0) -> None:
        """Lay end to end the runs, which are the parts of the motion over which the input goes one way.

        For each run, `starts` has the input's first value, `ways` has +1 if it grows and −1 if it falls, and `edges`
        has the distance u that the input has travelled when the run begins; a last edge ends the circuit. `home` is the
        u of the given position, and `closed` says that the last run leads into the first.
        """
        self.course = course
        self.runs = runs
        self.closed = closed
        self.home = home
        self.starts = np.array([run.start for run in runs])
        self.ways = np.array([1.0 if run.stop >= run.start else -1.0 for run in runs])
        self.edges = np.concatenate([[0], np.cumsum([abs(run.stop - run.start) for run in runs])])
        self.length = float(self.edges[-1])

    @abstractmethod
    def _poses(self, u: Floats) -> Poses:
        """The poses at distances u along the circuit, all within one lap. They need not be good at a limit or a change
        point, which `poses` mends.
        """

    @cached_property
    def events(self) -> list[tuple[float, Event]]:
        """The limits, where the input turns back, and the change points, where the motion could fork. They are in
        order, each with its distance u along the circuit.
        """
        events = []
        for u, run in zip(self.edges[1:].tolist(), self.runs, strict=True):
            if run.ending in (Event.LIMIT, Event.CHANGE):
                events.append((u % self.length if self.closed else u, run.ending))
        return sorted(events)

    @cached_property
    def limits(self) -> list[float]:
        """The distances u along the circuit at which the input turns back."""
        return [u for u, kind in self.events if kind is Event.LIMIT]

    @cached_property
    def is_long(self) -> bool:
        """Whether a crank that never turns back takes too many turns over this circuit for a film of it to be followed.
        Its first turn is then shown.
        """
        return bool(self.course.period) and not self.limits and self.length > LONGEST_FILM

    def wrapped(self, u: Floats) -> Floats:
        """Bring distances u along a closed circuit within one lap. Those along an open circuit stay as they are."""
        inside = not self.closed or (u.min() >= 0 and u.max() <= self.length)
        return u if inside else u % self.length

    def run_at(self, u: Floats) -> int | Indices:
        """For each distance u within one lap, the index of its run: the part over which the input goes one way.

        It is one number if all are in the same run, which spares a long sweep some passes over its arrays.
        """
        if len(self.runs) == 1:
            return 0
        index = np.searchsorted(self.edges[1:-1], u, "right")
        return int(index.flat[0]) if index.min() == index.max() else index

    def t(self, u: Floats) -> Floats:
        """The input's value t at each distance u along the circuit, in any lap."""
        return self._t_within_a_lap(self.wrapped(u))

    def _t_within_a_lap(self, u: Floats) -> Floats:
        """The input's value t at distances u within one lap. While the input goes one way, t is ±u plus a constant."""
        run = self.run_at(u)
        offset = self.starts[run] - self.ways[run] * self.edges[run]  # `edges` has the u at which each run begins.
        return np.asarray(u + offset if isinstance(run, int) and self.ways[run] > 0 else self.ways[run] * u + offset)

    def _way_at_home(self) -> float:
        """+1 if the input grows as the circuit passes the given position, and −1 if it falls."""
        return float(self.ways[self.run_at(np.array([self.home]))])

    def t_from_home(self, u: Reals) -> Floats:
        """The input's value t at distances u along the circuit, counted straight on from the given position.

        So it does not jump by a turn where the circuit closes. It holds only as far as the nearest limits.
        """
        return np.asarray(self.course.start + self._way_at_home() * (u - self.home))

    def poses(self, u: Floats) -> Poses:
        """The linkage's poses at distances u along the circuit.

        At a limit or a change point the formulas are 0/0, so there the pose is extrapolated from two on either side.
        Those four are solved as extra samples, and their weighted mean takes its place.
        """
        u = self.wrapped(u)
        rows = []
        asides = []
        weights = []
        for at, kind in self.events:
            within, aside, weight = _MENDING[kind]
            apart = np.abs(u - at)
            apart = np.minimum(apart, self.length - apart) if self.closed else apart
            for row in np.flatnonzero(apart < within * self.course.scale):
                rows.append(int(row))
                asides.append(aside * self.course.scale * np.array([-1, 1, -4, 4]))
                weights.append([weight, weight, 0.5 - weight, 0.5 - weight])
        with np.errstate(all="ignore"):
            if not rows:
                return self._poses(u)
            probes = np.concatenate([u, (u[rows, None] + asides).ravel()])
            # Until it is mended, a sample on a dead centre is solved just beside it.
            probes[rows] = probes[len(u) :: 4]
            pose = self._poses(self.wrapped(probes))
        _mend(pose, len(u), rows, weights)
        return pose

    def spread(self, count: int) -> Floats:
        """The distances u of `count` samples over the whole circuit: evenly spaced, but with one exactly on each limit
        of the input, if there are enough for that.
        """
        if self.closed and not self.limits:
            return np.arange(count, dtype=float) * (self.length / count)
        marks = np.array(sorted({0.0, *self.limits, self.length}))
        gaps = count if self.closed else count - 1
        if len(marks) == 2 or gaps < 2 * len(marks):
            return np.linspace(0, self.length, count, endpoint=not self.closed)
        # Each mark gets a row of its own, and the other rows are shared out by distance.
        marked_rows = np.round(marks / self.length * (gaps - len(marks) + 1)) + np.arange(len(marks))
        return np.asarray(np.interp(np.arange(count), marked_rows, marks))

    def stretch(self) -> tuple[float, float]:
        """The distances u of the limits, or the open ends, just behind and just ahead of the given position.

        Between them the input goes one way. They are infinite for a crank that turns right round.
        """
        stops = list(self.limits)
        first = 0.0
        last = self.length
        if self.closed:
            stops += [u + lap * self.length for u in self.limits for lap in (-1, 1)]
            first = -np.inf
            last = np.inf
        behind = [u for u in stops if u <= self.home]
        ahead = [u for u in stops if u > self.home]
        return max([first, *behind]), min([last, *ahead])

    def reach(self) -> tuple[float, float]:
        """The least and the greatest value that the input can take from the given position without turning back."""
        low, high = sorted(float(self.t_from_home(u)) for u in self.stretch())
        return low, high

    def between(self, first: float, last: float) -> tuple[float, float] | None:
        """The distances u at which the input has two values, if it can reach both from the given position without
        passing a limit; otherwise `None`. A crank's two angles may both be moved by the same whole turns, to bring them
        within its reach.
        """
        course = self.course
        low, high = self.reach()
        slack = END_SLACK * course.scale
        shifts = [0, *range(-3, 4), round((course.start - first) / course.period)] if course.period else [0]
        for turns in shifts:
            ends = np.array([first, last]) + course.period * turns
            if low - slack <= ends.min() and ends.max() <= high + slack:
                start, stop = self.home + self._way_at_home() * (np.clip(ends, low, high) - course.start)
                return float(start), float(stop)
        return None

    def passes(self, t: float) -> list[float]:
        """Every distance u along the circuit at which the input has the value t or, for a crank, t plus whole turns."""
        period = self.course.period
        found = []
        for run, edge, way in zip(self.runs, self.edges, self.ways, strict=False):
            run_length = abs(run.stop - run.start)
            gone = way * (t - run.start)  # How far the input goes, from this run's start, to get to t.
            distances = np.arange(gone % period, run_length, period) if period else [gone]
            found += [float(edge + distance) for distance in distances if 0 <= distance <= run_length]
        return found


def _mend(pose: Poses, count: int, rows: list[int], weights: list[list[float]]) -> None:
    """Cut poses down to their first `count` samples, and replace those in `rows`, which lie on dead centres.

    For each such row, four extra samples from beside it follow the first `count`. The row gets their mean, by
    `weights`.
    """
    for table in tables_of(pose):
        for key, values in table.items():
            if np.ndim(values):
                mean = (values[count:].reshape(-1, 4) * weights).sum(1)
                table[key] = values[:count].copy()
                table[key][rows] = mean / np.abs(mean) if table is pose.turn else mean  # An axis is a unit vector.
    for member, rough in pose.rough_angle.items():
        if isinstance(rough, np.ndarray):  # At a dead centre, that of a sample just beside it is near enough.
            pose.rough_angle[member] = rough[:count]

"""A circuit: all the positions that a linkage can move through without being taken apart.

Its parameter u is the distance that t has travelled, so it keeps growing when t turns back.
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
    """What a run ends at."""

    NOTHING = ""
    LIMIT = "limit"
    """The input turns back."""
    CHANGE = "change"
    """The motion could go on in more than one way."""
    END = "end"
    """The circuit is followed no further."""


_MENDING = {Event.LIMIT: (1e-13, 1e-8, 2 / 3), Event.CHANGE: (2e-6, 1e-4, 8 / 15)}
"""For each event: how near a sample is on it and how far aside to look, in radians or the like, and the
weight of the nearer pair. The mean of a pair errs in proportion at a limit, and as the square at a change."""


class Run(NamedTuple):
    """A stretch over which t goes one way."""

    start: float
    stop: float
    ending: Event


class Circuit(ABC):
    """`home` is the u of the given position. `closed` says whether the last run leads into the first."""

    def __init__(self, course: Course, runs: Sequence[Run], closed: bool, home: float = 0.0) -> None:
        self.course, self.runs, self.closed, self.home = course, runs, closed, home
        self.starts = np.array([run.start for run in runs])
        self.ways = np.array([1.0 if run.stop >= run.start else -1.0 for run in runs])
        self.edges = np.concatenate([[0], np.cumsum([abs(run.stop - run.start) for run in runs])])
        self.length = float(self.edges[-1])

    @abstractmethod
    def _poses(self, u: Floats) -> Poses:
        """The poses at distances within one lap. They need not be good at the events themselves."""

    @cached_property
    def events(self) -> list[tuple[float, Event]]:
        ends = [
            (float(u), run.ending) for u, run in zip(self.edges[1:], self.runs, strict=True) if run.ending in _MENDING
        ]
        return sorted((u % self.length if self.closed else u, kind) for u, kind in ends)

    @cached_property
    def limits(self) -> list[float]:
        return [u for u, kind in self.events if kind is Event.LIMIT]

    @cached_property
    def is_long(self) -> bool:
        """Whether it takes too many turns for a film of it to be followed. Its first turn is then shown."""
        return bool(self.course.period) and not self.limits and self.length > 3.5 * 360

    def wrapped(self, u: Floats) -> Floats:
        """Distances along the circuit, brought within one lap."""
        inside = not self.closed or (u.min() >= 0 and u.max() <= self.length)
        return u if inside else u % self.length

    def run_at(self, u: Floats) -> int | Indices:
        """Each sample's run; one number if they are all in the same, which spares a long sweep some passes."""
        if len(self.runs) == 1:
            return 0
        index = np.searchsorted(self.edges[1:-1], u, "right")
        return int(index.flat[0]) if index.min() == index.max() else index

    def t(self, u: Floats) -> Floats:
        """The input's own coordinate at each distance along the circuit."""
        return self._t_within_a_lap(self.wrapped(u))

    def _t_within_a_lap(self, u: Floats) -> Floats:
        run = self.run_at(u)
        offset = self.starts[run] - self.ways[run] * self.edges[run]
        return np.asarray(u + offset if isinstance(run, int) and self.ways[run] > 0 else self.ways[run] * u + offset)

    def t_from_home(self, u: Reals) -> Floats:
        """t along the stretch through the given position, without the jump of a turn where the circuit closes."""
        return np.asarray(self.course.start + self.ways[self.run_at(np.array([self.home]))] * (u - self.home))

    def poses(self, u: Floats) -> Poses:
        """At an event, where the formulas are 0/0, the pose is extrapolated from two samples on either side."""
        u = self.wrapped(u)
        rows, asides, weights = [], [], []
        for at, kind in self.events:
            near, aside, weight = _MENDING[kind]
            apart = np.abs(u - at)
            apart = np.minimum(apart, self.length - apart) if self.closed else apart
            for row in np.flatnonzero(apart < near * self.course.scale):
                rows.append(row)
                asides.append(aside * self.course.scale * np.array([-1, 1, -4, 4]))
                weights.append([weight, weight, 0.5 - weight, 0.5 - weight])
        with np.errstate(all="ignore"):
            if not rows:
                return self._poses(u)
            probes = np.concatenate([u, (u[rows, None] + asides).ravel()])
            probes[rows] = probes[len(u) :: 4]
            pose = self._poses(self.wrapped(probes))
        for entries in tables_of(pose):
            for key in (key for key, value in entries.items() if np.ndim(value)):
                mean = (entries[key][len(u) :].reshape(-1, 4) * weights).sum(1)
                entries[key] = entries[key][: len(u)].copy()
                entries[key][rows] = mean / np.abs(mean) if entries is pose.turn else mean
        for member, rough in pose.rough_angle.items():
            if isinstance(rough, np.ndarray):  # At an event, that of a sample just beside it is near enough.
                pose.rough_angle[member] = rough[: len(u)]
        return pose

    def spread(self, count: int) -> Floats:
        """Evenly spaced samples of the whole circuit, with one exactly on each limit."""
        if self.closed and not self.limits:
            return np.arange(count, dtype=float) * (self.length / count)
        marks = np.array(sorted({0.0, *self.limits, self.length}))
        spans = count if self.closed else count - 1
        if len(marks) == 2 or spans < 2 * len(marks):
            return np.linspace(0, self.length, count, endpoint=not self.closed)
        rows = np.round(marks / self.length * (spans - len(marks) + 1)) + np.arange(len(marks))
        return np.asarray(np.interp(np.arange(count), rows, marks))

    def stretch(self) -> tuple[float, float]:
        """The u's between which t goes one way through the given position."""
        limits = [*self.limits, *(u + way * self.length for u in self.limits for way in (-1, 1) if self.closed)]
        ends = (-np.inf, np.inf) if self.closed else (0.0, self.length)
        return max([ends[0], *(u for u in limits if u <= self.home)]), min(
            [ends[1], *(u for u in limits if u > self.home)]
        )

    def reach(self) -> tuple[float, float]:
        """The least and the greatest t on the stretch through the given position."""
        low, high = sorted(float(self.t_from_home(u)) for u in self.stretch())
        return low, high

    def between(self, first: float, last: float) -> tuple[float, float] | None:
        """The u's of two values of the input on that stretch, whole turns on if need be; `None` if they are off it."""
        course, (low, high) = self.course, self.reach()
        way, slack = float(self.ways[self.run_at(np.array([self.home]))]), 1e-9 * course.scale
        for turns in [0, *range(-3, 4), round((course.start - first) / course.period)] if course.period else [0]:
            ends = np.array([first, last]) + course.period * turns
            if low - slack <= ends.min() and ends.max() <= high + slack:
                start, stop = self.home + way * (np.clip(ends, low, high) - course.start)
                return float(start), float(stop)
        return None

    def passes(self, t: float) -> list[float]:
        """Each u at which the input has this value."""
        period, found = self.course.period, []
        for run, edge, way in zip(self.runs, self.edges, self.ways, strict=False):
            gone = way * (t - run.start)
            for distance in np.arange(gone % period, abs(run.stop - run.start), period) if period else [gone]:
                found += [float(edge + distance)] if 0 <= distance <= abs(run.stop - run.start) else []
        return found

"""Finding the dead centres of a chain of dyads, from the margin by which each dyad closes.

A dyad's closing margin is the length to spare before its two loci part. Where it goes below zero the input is at a
limit; where it only touches zero, there is a change point. Margins here are in linkage sizes.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphkin.geometry.plane import Floats, Reals, cross
from graphkin.linkages.analysis.circuits.circuit import Event
from graphkin.linkages.analysis.circuits.course import Course, PathCourse
from graphkin.linkages.analytic.closed_forms import closed_form
from graphkin.linkages.analytic.closure import Closure
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Pose, Poses
from graphkin.linkages.model.tolerances import CLOSED, TOUCHING

Sides = tuple[int, ...]
"""For each stage of a plan, which of the two crossings of its loci it takes: +1 or −1."""

ASIDE = 1e-5
"""In radians or linkage sizes: how far from a dead centre the motion is looked at, to be clear of its rounding."""
SCAN = (1 - np.cos(np.linspace(0, np.pi, 721))) / 2
"""The shares of a range at which it is scanned. They crowd at its ends, where one dead centre may follow another."""
MOST_SCANS = 20
"""Each dead centre that is found shortens the range, which is scanned again, up to this many times."""
FAR = 1.5
"""A joint of two slides may be running off to infinity once it is this many linkage sizes, or first travels, out."""
NEARLY_PARALLEL = 0.3
"""It is given up there if the sine of the angle between the two guides is also below this."""
BRACE_FITS = 1e3 * CLOSED
"""A redundant link fits if it misses by less than this. It is loose, since errors grow beside a dead centre."""
CLOSES = 1e-14
"""A single pose closes if no margin is further below zero than this, which is rounding."""
SCAN_NOISE = 1e-13
"""In a scan, a margin within this of zero may be only rounding."""
FLAT = 2e-14
"""Margins within this of the least are all the bottom of one dip."""
DIP_DEPTH = 3
"""A dip may reach zero between samples if its least sample is under this many times its second difference."""
DIP_SAMPLES = 33
"""Each round narrows the bottom of a dip 16-fold, with this many samples."""
DIP_ROUNDS = 9
"""Enough to place a change point as closely as rounding allows."""
EDGE_SAMPLES = 41
"""Each round narrows a limit 40-fold, with this many samples."""
EDGE_ROUNDS = 10
"""Enough to place a limit to the last digit."""


def poses_on(course: Course, t: Floats, sides: Sequence[Reals], margins: Floats | None = None) -> Poses:
    """The poses at values t of the input, solved by formula one stage (a dyad, or a redundant link) after another.

    `sides` says which crossing of its loci each stage takes, +1 or −1. If `margins` is given, each stage's row of it is
    filled with the length that the stage has to spare in closing, in linkage sizes.
    """
    closure = Closure(course.plan, course.positions(t))
    pose = closure.start()
    for index, (stage, side) in enumerate(zip(course.plan.stages, sides, strict=True)):
        form = closed_form(closure, stage, pose)
        form.solve(side, pose)
        if margins is not None:
            margin = form.margin() / course.plan.linkage.size
            # A redundant link's margin is zero all the while that it fits, so only whether it does counts.
            margins[index] = np.where(margin > -BRACE_FITS, 1.0, -1.0) if stage.is_redundant else margin
    return pose


class Margins:
    """The closing margins of a linkage's dyads as its input moves, and the search for where one runs out."""

    def __init__(self, course: Course, pose: Pose) -> None:
        """Note the indices of the stages that can close on either of two sides, and the `runaways`: pairs of slides
        whose guides can turn parallel and send their joint off to infinity. The starting `pose` sets how `far` those
        are followed.
        """
        plan = course.plan
        self.course = course
        self.two_sided = [index for index, stage in enumerate(plan.stages) if stage.has_two_sides]
        self.runaways = []
        for dyad in plan.dyads:
            if dyad.kind.has_two_travels:
                first, second = (unknown.link for unknown in dyad.unknowns)
                if self._carrier(first) != self._carrier(second):
                    self.runaways.append((first, second))
        travels = (abs(pose.travel[link]) for pair in self.runaways for link in pair)
        self.far = FAR * max([plan.linkage.size, *travels])

    def _carrier(self, link: Member) -> Member:
        """The link that a block turns with, through any number of slides."""
        slides = self.course.plan.graph.guides
        for _ in slides:
            link = slides[link].on if link in slides else link
        return link

    def at(self, t: Floats, sides: Sides) -> Floats:
        """The length that each stage has to spare in closing, in linkage sizes, with the dyads on these sides.

        There is a column for each value t of the input and a row for each stage. One more row goes below zero where two
        slides have run far out along guides that are nearly parallel.
        """
        margins = np.ones((len(sides) + 1, len(t)))
        pose = poses_on(self.course, t, sides, margins)
        for first, second in self.runaways:
            gone = np.maximum(np.abs(pose.travel[first]), np.abs(pose.travel[second])) / self.far
            sine = np.abs(cross(pose.turn[first], pose.turn[second]))
            margins[-1] = np.minimum(margins[-1], np.maximum(1 - gone, sine - NEARLY_PARALLEL))
        return margins if np.isfinite(margins).all() else np.nan_to_num(margins, nan=0.0)

    def closes(self, t: float, sides: Sides) -> bool:
        """Whether the linkage goes together when its input has the value t, with its dyads on these sides."""
        return bool(self.at(np.array([t]), sides).min() > -CLOSES)

    def first_event(self, begin: float, goal: float, sides: Sides, goal_is_dead: bool) -> tuple[float, Event] | None:
        """The input's value at the first limit, change point or open end as it goes from `begin` to `goal`, with the
        dyads on these sides, and which it is; `None` if there is none.

        Each that is found becomes the goal, until none lies before it. `goal_is_dead` says that the goal is a dead
        centre that is known already, so the scan stops just short of it.
        """
        course = self.course
        first = None
        for _ in range(MOST_SCANS):
            grid = begin + (goal - begin) * SCAN
            if isinstance(course, PathCourse):  # A margin may be least at a corner of the path.
                grid = np.unique(np.concatenate([grid, np.clip(course.route.distances, begin, goal)]))
            if goal_is_dead:
                grid = grid[np.abs(grid - grid[-1]) > ASIDE * course.scale]
            found = self._scan(grid, sides) if len(grid) >= 3 else None
            if found is None:
                break
            first = found
            goal, ending = found
            goal_is_dead = ending is not Event.END
        return first

    def _scan(self, grid: Floats, sides: Sides) -> tuple[float, Event] | None:
        """Look along a grid of the input's values, with the dyads on these sides, for one at which a dyad's closing
        margin runs out. Give it and the kind of event, or `None`.

        If every sample closes, a margin may still dip between two: to zero at a change point, or below at a limit.
        """
        margins = self.at(grid, sides)
        failing = np.flatnonzero(margins.min(0) < -SCAN_NOISE)
        if len(failing):
            return self._edge(grid[max(failing[0] - 1, 0)], grid[failing[0]], sides)
        before = margins[:, :-2]
        here = margins[:, 1:-1]
        after = margins[:, 2:]
        is_least = (here < before) & (here <= after) & (before > SCAN_NOISE)
        dips = is_least & (here < DIP_DEPTH * (before + after - 2 * here))
        if not dips.any():
            return None
        for index, stage in np.argwhere(dips.T):
            t, least = self._bottom(grid[index], grid[index + 2], stage, sides)
            if least < -TOUCHING:
                return self._edge(grid[index], t, sides)
            if least < TOUCHING:
                return t, Event.CHANGE
        return None

    def _bottom(self, low: float, high: float, stage: int, sides: Sides) -> tuple[float, float]:
        """The input's value, between `low` and `high`, at which the stage of this index has least length to spare in
        closing; and that margin.

        The range is sampled and narrowed again and again. Rounding makes the bottom flat, so its middle is taken.
        """
        for _ in range(DIP_ROUNDS):
            t = np.linspace(low, high, DIP_SAMPLES)
            margin = self.at(t, sides)[stage]
            flat = np.flatnonzero(margin < margin.min() + FLAT)
            low = t[max(flat[0] - 1, 0)]
            high = t[min(flat[-1] + 1, DIP_SAMPLES - 1)]
        return float(low + high) / 2, float(margin.min())

    def _edge(self, inside: float, outside: float, sides: Sides) -> tuple[float, Event]:
        """The last value of the input at which the linkage closes, between one `inside` its reach and one `outside`.

        It is a limit if a dyad's loci part there. If a slide runs away or a redundant link stops fitting, it is an open
        end, beyond which the motion is not followed. The gap between the two values is sampled and narrowed again and
        again.
        """
        for _ in range(EDGE_ROUNDS):
            t = np.linspace(inside, outside, EDGE_SAMPLES)
            failing = np.flatnonzero(self.at(t, sides).min(0) < 0)
            if len(failing):
                index = max(int(failing[0]), 1)
                inside = t[index - 1]
                outside = t[index]
            else:
                inside = t[-2]
        loci_part = self.at(np.array([outside]), sides)[self.two_sided].min(initial=0) < 0
        return float(inside), Event.LIMIT if loci_part else Event.END

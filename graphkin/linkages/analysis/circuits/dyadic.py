"""The circuit of a chain of dyads: where each dyad's circles touch, and which side it leaves on."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

import numpy as np

from graphkin.errors import AssemblyError
from graphkin.geometry.plane import Floats, Reals, cross
from graphkin.linkages.analysis.circuits.circuit import Circuit, Event, Run
from graphkin.linkages.analysis.circuits.course import Course, PathCourse
from graphkin.linkages.analytic.closed_forms import closed_form
from graphkin.linkages.analytic.closure import Closure
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Pose, Poses
from graphkin.linkages.model.quantities import TURN
from graphkin.linkages.model.tolerances import CLOSED, TOUCHING

Sides = tuple[int, ...]
SCAN = 720
MOST_RUNS = 400
FAR, FINE = 1.5, 0.3
"""Two slides are given up this many linkage sizes out, once the sine of their angle is below this."""
ASIDE = 1e-5
"""How far from an event, in radians or the like, the motion is looked at."""


def poses_on(course: Course, t: Floats, sides: Sequence[Reals], margins: list[Floats] | None = None) -> Poses:
    """The poses with each dyad on the side given. Each stage's closing margin is added to `margins`."""
    closure = Closure(course.plan, course.positions(t))
    pose, size = closure.start(), course.plan.linkage.size
    for stage, side in zip(course.plan.stages, sides, strict=True):
        form = closed_form(closure, stage, pose)
        form.solve(side, pose)
        if margins is not None:
            margin = form.margin() / size
            if stage.is_redundant:  # Its margin is zero all the while that it fits, so only whether it does counts.
                margin = np.where(margin > -1e3 * CLOSED, 1.0, -1.0)
            margins.append(np.broadcast_to(margin, np.shape(t)))
    return pose


class DyadicCircuit(Circuit):
    def __init__(self, course: Course, pose: Pose) -> None:
        with np.errstate(all="ignore"):
            tracer = _Tracer(course, pose)
            way, sides = tracer.setting_out()
            ahead, closed = tracer.follow(way, sides)
            behind = []
            turns_once = (
                course.lead.family == TURN and not course.period and all(r.ending is not Event.LIMIT for r, _ in ahead)
            )
            if not closed and (course.both_ways or not turns_once) and course.bounds[0] < course.start:
                behind = tracer.follow_back(way, sides)
        legs = behind + ahead
        super().__init__(course, [run for run, _ in legs], closed, sum(abs(r.stop - r.start) for r, _ in behind))
        self.sides = np.array([sides for _, sides in legs], float).reshape(len(legs), -1)

    def _poses(self, u: Floats) -> Poses:
        return poses_on(self.course, self._t_within_a_lap(u), list(self.sides[self.run_at(u)].T))


class _Tracer:
    def __init__(self, course: Course, pose: Pose) -> None:
        self.course, self.pose, self.plan = course, pose, course.plan
        self.aside = ASIDE * course.scale
        self.two_sided = [index for index, stage in enumerate(self.plan.stages) if stage.has_two_sides]
        self.touching = [k for k in self.two_sided if not pose.branches[k]]
        self.singular_start = bool(self.touching or pose.free)
        # Two slides whose guides turn parallel send their joint off to infinity.
        pairs = [[link for _, link in dyad.unknowns] for dyad in self.plan.dyads if dyad.kind.has_two_travels]
        self.runaways = [(a, b) for a, b in pairs if self.carrier(a) != self.carrier(b)]
        travels = (abs(pose.travel[link]) for pair in self.runaways for link in pair)
        self.far = FAR * max([self.plan.linkage.size, *travels])

    def carrier(self, link: Member) -> Member:
        """The link that a block turns with, through any number of slides."""
        slides = self.plan.graph.guides
        for _ in slides:
            link = slides[link].on if link in slides else link
        return link

    def margins(self, t: Floats, sides: Sides) -> Floats:
        """A row for each stage, and a last one that runs out where a slide has gone too far."""
        margins: list[Floats] = []
        pose = poses_on(self.course, t, sides, margins)
        margins.append(np.ones(t.shape))
        for first, second in self.runaways:
            gone = np.maximum(np.abs(pose.travel[first]), np.abs(pose.travel[second])) / self.far
            margins[-1] = np.minimum(
                margins[-1], np.maximum(1 - gone, np.abs(cross(pose.turn[first], pose.turn[second])) - FINE)
            )
        return np.asarray(np.nan_to_num(np.array(margins), nan=0.0))

    def shape(self, t: Sequence[float], sides: Sides) -> Floats:
        """Poses as rows of numbers that can be compared."""
        pose, size = poses_on(self.course, np.array(t), sides), self.plan.linkage.size
        columns = [*pose.turn.values(), *(travel / size for travel in pose.travel.values())]
        return np.stack([np.broadcast_to(column, len(t)) for column in columns], -1)

    def closes(self, t: float, sides: Sides) -> bool:
        return bool(self.margins(np.array([t]), sides).min() > -1e-14)

    def variants(self, sides: Sides, doubtful: Sequence[int]) -> list[Sides]:
        flips = (dict(zip(doubtful, signs, strict=False)) for signs in product((1, -1), repeat=min(len(doubtful), 6)))
        return [tuple(side * flip.get(k, 1) for k, side in enumerate(sides)) for flip in flips]

    def setting_out(self) -> tuple[int, Sides]:
        """The way to go and the sides to take. From a singular position, the most even motion is taken."""
        start, sides = self.course.start, tuple(side or 1 for side in self.pose.branches)
        doubtful = self.touching
        if not self.singular_start:
            return 1, sides

        def is_uneven(choice: tuple[int, Sides]) -> bool:
            rows = np.angle(self.shape([start + choice[0] * k * 3e3 * self.aside for k in (1, 2, 3)], choice[1]) + 0j)
            return round(float(np.nan_to_num(np.abs(np.diff(np.unwrap(rows, axis=0), 2, axis=0)).sum(), nan=9)), 9) > 0

        for way in (1, -1):
            choices = [
                (way, other) for other in self.variants(sides, doubtful) if self.closes(start + way * self.aside, other)
            ]
            if self.pose.free:
                here = np.array([*self.pose.turn.values()])
                choices.sort(
                    key=lambda c: round(
                        float(np.abs(self.shape([start + way * self.aside], c[1])[0, : len(here)] - here).sum()), 1
                    )
                )
                choices = choices[:1] if not doubtful else choices
            if choices:
                return min(choices, key=is_uneven)
        raise AssemblyError("the linkage is locked in this position: its input can move neither way.")

    def follow(self, way: int, sides: Sides) -> tuple[list[tuple[Run, Sides]], bool]:
        """The runs from the start until the motion repeats or comes to an open end."""
        course, legs = self.course, list[tuple[Run, Sides]]()
        t, first = course.start, (way, sides)
        for _ in range(MOST_RUNS):
            stop, ending = self.next_stop(t, way, sides)
            home = self.is_home(stop)
            if home and self.singular_start:
                stop, ending = stop - self.from_home(stop), ending or Event.CHANGE
            after = self.onwards(stop, way, sides) if ending in (Event.LIMIT, Event.CHANGE) else (way, sides)
            ending = (
                ending if ending in (Event.NOTHING, Event.END) else Event.LIMIT if after[0] != way else Event.CHANGE
            )
            legs.append((Run(t, stop, ending), sides))
            t, (way, sides) = stop, after
            if ending is Event.END or (home and after == first):
                return legs, ending is not Event.END
        raise AssemblyError(f"the circuit passes more than {MOST_RUNS} dead centres, which is too many to follow.")

    def follow_back(self, way: int, sides: Sides) -> list[tuple[Run, Sides]]:
        """The runs that lead up to the start of an open circuit."""
        back = self.onwards(self.course.start, -way, sides) if self.singular_start else (-way, sides)
        legs, _ = self.follow(*back)
        first = Event.NOTHING if not self.singular_start else Event.LIMIT if back[0] == way else Event.CHANGE
        endings = [first, *(run.ending for run, _ in legs)]
        return [(Run(run.stop, run.start, end), sides) for (run, sides), end in zip(legs, endings, strict=False)][::-1]

    def from_home(self, t: float) -> float:
        period, apart = self.course.period, t - self.course.start
        return apart - period * round(apart / period) if period else apart

    def is_home(self, t: float) -> bool:
        return abs(self.from_home(t)) < (self.aside if self.singular_start else 1e-9 * self.aside)

    def next_stop(self, t: float, way: int, sides: Sides) -> tuple[float, Event]:
        """The first event ahead, or else the next pass through the start, or the bound."""
        course = self.course
        goal, ending = course.bounds[1] if way > 0 else course.bounds[0], Event.END
        to_home = 0.0 if self.is_home(t) else -way * self.from_home(t)
        if to_home > 0 or course.period:
            goal, ending = t + way * (to_home if to_home > 0 else to_home + course.period), Event.NOTHING
        step_aside = self.singular_start or t != course.start
        begin = t + way * min(self.aside, abs(goal - t) / 2) if step_aside else t
        crowded = (1 - np.cos(np.linspace(0, np.pi, SCAN + 1))) / 2
        for _ in range(20):  # Each event found shortens the search, until none lies before it.
            grid = begin + (goal - begin) * crowded
            if isinstance(course, PathCourse):
                grid = np.unique(np.concatenate([grid, np.clip(course.route.distances, begin, goal)]))
            found = self.first_event(
                grid, sides, ending in (Event.LIMIT, Event.CHANGE) or (self.singular_start and not ending)
            )
            if found is None:
                break
            goal, ending = found
        return goal, ending

    def first_event(self, grid: Floats, sides: Sides, ends_on_event: bool) -> tuple[float, Event] | None:
        if ends_on_event:
            grid = grid[np.abs(grid - grid[-1]) > self.aside]
        if len(grid) < 3:
            return None
        margins = self.margins(grid, sides)
        if len(short := np.flatnonzero(margins.min(0) < -1e-13)):
            return self.edge(grid[max(short[0] - 1, 0)], grid[short[0]], sides)
        here, before, after = margins[:, 1:-1], margins[:, :-2], margins[:, 2:]
        dips = (here < before) & (here <= after) & (here < 3 * (before + after - 2 * here)) & (before > 1e-13)
        for index, stage in np.argwhere(dips.T):
            low, high = grid[index], grid[index + 2]
            for _ in range(9):
                fine = np.linspace(low, high, 33)
                margin = self.margins(fine, sides)[stage]
                flat = np.flatnonzero(margin < margin.min() + 2e-14)  # The middle of a flat bottom is the best guess.
                low, high = fine[max(flat[0] - 1, 0)], fine[min(flat[-1] + 1, 32)]
            if margin.min() < -TOUCHING:
                return self.edge(grid[index], (low + high) / 2, sides)
            if margin.min() < TOUCHING:
                return float(low + high) / 2, Event.CHANGE
        return None

    def edge(self, inside: float, outside: float, sides: Sides) -> tuple[float, Event]:
        for _ in range(10):
            fine = np.linspace(inside, outside, 41)
            short = np.flatnonzero(self.margins(fine, sides).min(0) < 0)
            index = max(int(short[0]), 1) if len(short) else 40
            inside, outside = fine[index - 1], fine[index] if len(short) else outside
        return float(inside), Event.LIMIT if self.margins(np.array([outside]), sides)[self.two_sided].min(
            initial=0
        ) < 0 else Event.END

    def onwards(self, t: float, way: int, sides: Sides) -> tuple[int, Sides]:
        """The smooth way on from an event: through it, as t goes on, or round it, as t turns back."""
        step = way * self.aside
        near, far = self.shape([t - step, t - 4 * step], sides)
        margins = self.margins(np.array([t - step]), sides)[:, 0]
        choices = []
        for other in self.variants(
            sides, sorted((k for k in self.two_sided if margins[k] < 0.02), key=lambda k: margins[k])
        ):
            # Round a limit the linkage moves as the square root of the way that t has left to go.
            for onward, ahead in ((way, 2 / 3), (-way, 2)):
                there = t + onward * self.aside
                if (onward, other) != (-way, sides) and self.closes(there, other):
                    error = np.abs(self.shape([there], other)[0] - near - ahead * (near - far)).sum()
                    choices.append((float(np.nan_to_num(error, nan=np.inf)), onward, other))
        _, onward, other = min(choices, default=(0, -way, sides))
        return onward, other

"""Rough trials: a group's chain of dyads, sketched at many settings of its trial link at once.

They only say where to look. Each position that is reported is then struck with the compass.
The compass's laying off is plain arithmetic, so it is borrowed here for poses whose entries are arrays.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from itertools import combinations, pairwise
from typing import Any, NamedTuple

import numpy as np

from graphkin.geometry.plane import Floats, Indices, cross, dot
from graphkin.geometry.zeros import Place, scan
from graphkin.linkages.construction.compass import DyadCompass
from graphkin.linkages.model.poses import Freedom, Pose
from graphkin.linkages.model.tolerances import CLOSED, JUST_SHORT, TOUCHING
from graphkin.linkages.plan.firmness import firmness
from graphkin.linkages.plan.kinds import ByKind
from graphkin.linkages.plan.stages import Dyad, DyadKind, Group, Mesh, Stage

SAMPLES = 160
MOST_SWINGS = 400
"""Past this many, only the likeliest are followed, and the assemblies are not counted."""
APART = 2e-5
"""Two ends of a swing that are nearer than this, in radians, are one."""
FIRM = 1e-4
"""A crossing that is less firm than this is found to only half the usual digits."""
_HAIR = 3e-9
"""A swing stops this far short of a place where its dyad could go either way."""


class Swing(NamedTuple):
    """A range of the trial's setting over which each dyad closes smoothly, on one of its `sides`."""

    low: float
    high: float
    sides: tuple[int, ...] = ()


class Trial(NamedTuple):
    """A setting on a swing at which the freed joint fits, with the pose as sketched."""

    swing: Swing
    setting: float
    pose: Pose
    firm: bool
    """Whether the group, and each dyad of its chain, is clear of a dead centre there."""


class Trials:
    """The setting of a link that turns is its angle. That of a slide is twice the arctangent of its travel."""

    def __init__(self, compass: DyadCompass, group: Group, pose: Pose) -> None:
        self.compass, self.group, self.pose, self.size = compass, group, pose, compass.size
        self.loose = False
        """Whether some links were found able to move with the input held."""
        self.complete = True
        self.shortfall = math.inf
        """The least by which the first dyad that never closes, or else the freed joint, fails to."""
        turns = group.trials[0].kind is Freedom.TURN
        self.swings = [Swing(0.1, 0.1 + math.tau) if turns else Swing(-3.14, 3.14)]
        with np.errstate(all="ignore"):
            for dyad in group.inner_dyads:
                self.swings = self._likeliest(self._closing(dyad)) if self.swings else []
            self.fits = self._fits() if self.swings else []

    def opened(self, setting: Any) -> Pose:
        """The pose with the trial link set, and the points that follow from it alone."""
        pose, trial = self.pose.copy(), self.group.trials[0]
        if trial.kind is Freedom.TURN:
            self.compass.aim(pose, trial.link, np.exp(1j * setting))
        else:
            pose.travel[trial.link] = self.size * np.tan(setting / 2)
        return self.compass.lay_off(pose, self.group.opening)

    def sketched(self, swings: Sequence[Swing], shares: Floats) -> Pose:
        """A row of poses for each swing, at shares of the way along it."""
        pose = self.opened(_settings(swings, shares))
        dyads = self.group.inner_dyads
        columns = np.array([swing.sides for swing in swings]).T
        sides: dict[Stage, Any] = {dyad: column[:, None] for dyad, column in zip(dyads, columns, strict=False)}
        for stage in self.group.chain:
            if stage in dyads and stage not in sides:  # The swings go no further yet.
                break
            self._SKETCH[stage](self, stage, pose, sides.get(stage))
            self.compass.lay_off(pose, stage.then)
        return pose

    def _sketch_mesh(self, mesh: Mesh, pose: Pose, side: None) -> None:
        """Roll a mesh's wheels, at every setting in the pose."""
        self.compass.roll(mesh, pose)

    def _sketch_dyad(self, dyad: Dyad, pose: Pose, side: Any) -> None:
        """Close a dyad at every setting in the pose, on the `side` of each swing."""
        compass = self.compass
        start, end = compass.bases(dyad, pose)
        gap = end - start
        if dyad.kind is DyadKind.RPR:
            slide, turn = sorted(dyad.unknowns)
            offset = compass.offset(dyad, pose)
            tangent = side * _leg(abs(gap), offset.imag)
            along = _direction(gap / (tangent + 1j * offset.imag))
            compass.aim(pose, turn.link, along / compass.template(dyad, slide, pose))
            pose.travel[slide.link] = tangent - offset.real
            return
        first, second = (compass.template(dyad, unknown, pose) for unknown in dyad.unknowns)
        if dyad.kind is DyadKind.RRR:  # Along the line of centres to the common chord, and then along the chord.
            to_chord = (abs(gap) + (abs(first) ** 2 - abs(second) ** 2) / abs(gap)) / 2
            joint = start + _direction(gap) * (to_chord + 1j * side * _leg(abs(first), to_chord))
        elif dyad.kind is DyadKind.RRP:
            joint = end - second * (dot(second, gap) + side * _leg(abs(first), cross(second, gap)))
        else:
            joint = start + first * cross(gap, second) / cross(first, second)
        self._read(dyad, pose, [joint - start, end - joint])
        if dyad.meeting:
            pose.points[dyad.meeting] = joint

    _SKETCH = ByKind[None](
        Stage, {Dyad: _sketch_dyad, Mesh: _sketch_mesh}, only=lambda kind: not (kind.needs_trials or kind.is_redundant)
    )

    def _read(self, stage: Stage, pose: Pose, sides: Sequence[Any]) -> None:
        """Set each unknown from the side that was sketched for it."""
        for unknown, side in zip(stage.unknowns, sides, strict=True):
            template = self.compass.template(stage, unknown, pose)
            if unknown.kind is Freedom.TURN:
                self.compass.aim(pose, unknown.link, _direction(side / template))
            else:
                pose.travel[unknown.link] = dot(template, side)

    def _margins(self, dyad: Dyad, rows: Indices, shares: Floats) -> Floats:
        pose = self.sketched([self.swings[row] for row in rows], shares)
        return np.broadcast_to(self.compass.closing_margin(dyad, pose) / self.size, shares.shape)

    def _misses(self, rows: Indices, shares: Floats) -> Floats:
        pose = self.sketched([self.swings[row] for row in rows], shares)
        return np.broadcast_to(self.compass.miss(self.group.brace, pose) / self.size, shares.shape)

    def _closing(self, dyad: Dyad) -> list[Swing]:
        """The parts of the swings so far over which one more dyad closes, once for each of its sides."""
        found = scan(partial(self._margins, dyad), len(self.swings), SAMPLES, TOUCHING)
        places: dict[int, list[Place]] = {row: [] for row in range(len(self.swings))}
        for place in (*found.crossings, *found.dips):
            places[place.curve].append(place)
        dips = set(found.dips)
        parts = []
        for row, swing in enumerate(self.swings):
            touches = [_setting(swing, p.at) for p in places[row] if p in dips and abs(p.value) < JUST_SHORT]
            # Where this dyad touches at an end of the swing too, rounding makes false crossings close to that end.
            ends = zip((swing.low, swing.high), found.samples[row, [0, -1]], strict=True)
            blurred = [end for end, margin in ends if not abs(margin) > 10 * CLOSED]
            settings = [_setting(swing, place.at) for place in places[row]]
            parts += _cut(swing, [one for one in settings if all(abs(one - end) > APART for end in blurred)], touches)
            parts += [swing._replace(low=setting, high=setting) for setting in touches]
        middles = self.sketched(parts, np.tile([0.3, 0.5, 0.7], (len(parts), 1)))
        margins = np.broadcast_to(self.compass.closing_margin(dyad, middles), (len(parts), 3)) / self.size
        gaps = np.broadcast_to(abs(self.compass.gap(dyad, middles)), (len(parts), 3)) / self.size
        closing: list[Swing] = []
        for part, margin, gap in zip(parts, margins, gaps.max(1), strict=True):
            if not np.median(margin) > -JUST_SHORT:
                continue
            if (
                dyad.kind in (DyadKind.RRR, DyadKind.RPR) and gap < CLOSED
            ):  # Its end pins are together, so it is free to swing.
                self.loose = True
            elif dyad.kind.has_two_travels or margin.max() < JUST_SHORT:
                beside = (swing for swing in closing if swing.sides[:-1] == part.sides and swing.high > swing.low)
                if not any(swing.low - APART < part.low <= part.high < swing.high + APART for swing in beside):
                    closing.append(part._replace(sides=(*part.sides, 0)))
            else:
                closing += [part._replace(sides=(*part.sides, side)) for side in (1, -1)]
        if not closing:
            self.shortfall = self.size * _least(found.samples, found.dips)
        return closing

    def _likeliest(self, swings: list[Swing]) -> list[Swing]:
        """If there are too many swings: those that pass nearest to the given points, or else fold fewest pins."""
        if len(swings) <= MOST_SWINGS:
            return swings
        self.complete = False
        shares = np.tile(np.linspace(0.02, 0.98, 25), (len(swings), 1))
        points, near = self.sketched(swings, shares).points, self.compass.near
        costs = np.zeros(shares.shape)
        for name in near.keys() & points.keys():
            costs += abs(points[name] - near[name]) / self.size
        for first, second in combinations(self.compass.linkage.pins.keys() & points.keys(), 2):
            costs += np.where(abs(points[first] - points[second]) < CLOSED * self.size, 0.01, 0.0)
        order = np.argsort(np.round(costs.min(1), 6), kind="stable")
        return [swings[index] for index in order[: MOST_SWINGS // 2]]

    def _fits(self) -> list[Trial]:
        found = scan(self._misses, len(self.swings), SAMPLES, 10 * TOUCHING)
        self.shortfall = self.size * _least(found.samples, found.dips)
        places = [place for place in found.crossings if abs(place.value) < 100 * CLOSED]
        places += [place for place in found.dips if abs(place.value) < 10 * TOUCHING]
        everywhere = set()
        for row, (swing, misses) in enumerate(zip(self.swings, found.samples, strict=True)):
            if swing.high - swing.low > 100 * APART and np.median(np.abs(misses)) < JUST_SHORT:
                self.loose = True
                everywhere.add(row)
            places += [Place(row, at, misses[end]) for at, end in ((0, 0), (1, -1)) if abs(misses[end]) < CLOSED]
        places = [place for place in places if place.curve not in everywhere]
        if not places:
            return []
        swings, shares = [self.swings[place.curve] for place in places], np.array([[place.at] for place in places])
        sketch, brace = self.sketched(swings, shares), self.group.brace
        self._read(brace, sketch, [self.compass.gap(brace, sketch)])
        poses = self.compass.lay_off(sketch, brace.then).many().take((slice(None), 0))
        rows = np.flatnonzero(np.isfinite(np.zeros(len(places)) + sum([*poses.points.values(), *poses.turn.values()])))
        poses = poses.take(rows)
        firm = np.ones(len(rows), bool)
        for stage in (self.group, *self.group.inner_dyads):
            firm &= firmness(self.compass.plan, stage, poses) > FIRM
        return [
            Trial(swings[row], _setting(swings[row], places[row].at), poses.one(index), bool(firm[index]))
            for index, row in enumerate(rows)
        ]


def _cut(swing: Swing, settings: Sequence[float], touches: Sequence[float]) -> list[Swing]:
    """A swing in parts between some settings. The parts stop just short of those that are `touches`."""
    cuts = [swing.low]
    for setting in sorted(settings):
        if cuts[-1] + 3 * _HAIR < setting < swing.high - 3 * _HAIR:
            cuts.append(setting)
    return [
        Swing(low + _HAIR if low in touches else low, high - _HAIR if high in touches else high, swing.sides)
        for low, high in pairwise([*cuts, swing.high])
    ]


def _settings(swings: Sequence[Swing], shares: Floats) -> Floats:
    """The settings crowd towards the ends of a swing, where a joint would otherwise race."""
    ends = np.array([(swing.low, swing.high) for swing in swings])
    return np.asarray(ends[:, :1] + (ends[:, 1:] - ends[:, :1]) * np.sin(np.pi / 2 * shares) ** 2)


def _setting(swing: Swing, share: float) -> float:
    return swing.low + (swing.high - swing.low) * math.sin(math.pi / 2 * share) ** 2


def _least(samples: Floats, dips: Sequence[Place]) -> float:
    return float(np.nanmin(np.abs([math.inf, *samples.ravel(), *(dip.value for dip in dips)])))


def _leg(hypotenuse: Any, other: Any) -> Any:
    """The third side of a right-angled triangle; zero if there is no such triangle."""
    return np.sqrt(np.maximum((hypotenuse - other) * (hypotenuse + other), 0))


def _direction(vectors: Any) -> Any:
    return vectors / abs(vectors)

"""Positions beyond dyads: free one joint, trace its locus, and cross that with an arc or a line."""

from __future__ import annotations

import cmath
import math
from functools import cache, cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

from graphkin.errors import AssemblyError
from graphkin.plan import Dyad, Group
from graphkin.scan import zeros
from graphkin.state import CLOSED, JUST_SHORT, TOUCHING, Pose

if TYPE_CHECKING:
    from graphkin.construction.position import Compass

SAMPLES = 120


class Tracer:
    """The curves traced as a group's trial link swings, each with a parameter that goes once round.

    Where the dyad closes all the way round, each of its sides is a curve. Where it closes only over
    a swing, the curve goes out on one side and back on the other, slowing at the ends, where the
    joint would otherwise race.
    """

    def __init__(self, compass: Compass, group: Group, pose: Pose) -> None:
        self.compass, self.group, self.pose = compass, group, pose
        dyad, self.brace = group.inner
        assert isinstance(dyad, Dyad)
        self.dyad = dyad
        self.at = cache(self._at)

    def _swung(self, angle: float) -> Pose:
        pose = self.pose.copy()
        self.compass.aim(pose, self.group.trials[0].link, cmath.rect(1, angle))
        return self.compass.lay_off(pose, self.group.opening)

    def _room(self, angle: float) -> float:
        return self.compass.room(self.dyad, self._swung(angle))

    @cached_property
    def curves(self) -> list[tuple[float, float, int]]:
        """Each curve's least and greatest trial angle, and its side (0 for out and back)."""
        ends = zeros(self._room, 0.1, 0.1 + math.tau, 2 * SAMPLES, TOUCHING * self.compass.size)
        if not ends:
            sides = (1,) if self.dyad.kind in ("PRP", "RPP") else (1, -1)
            return [(0, math.tau, side) for side in sides] if self._room(0.1) > 0 else []
        swings = pairwise([*ends, ends[0] + math.tau])
        return [(low, high, 0) for low, high in swings if self._room((low + high) / 2) > 0]

    def _at(self, curve: tuple[float, float, int], phase: float) -> Pose | None:
        low, high, side = curve
        angle = phase if side else (low + high) / 2 - (high - low) / 2 * math.cos(phase)
        try:
            options = self.compass.close_dyad(self.dyad, self._swung(angle))
        except AssemblyError:
            return None
        pose = options.get(side or (1 if math.sin(phase) >= 0 else -1), options.get(0))
        return self.compass.lay_off(pose, self.dyad.then) if pose else None

    def miss(self, curve: tuple[float, float, int], phase: float) -> float:
        pose = self.at(curve, phase)
        return self.compass.miss(self.brace, pose) if pose else math.nan

    def crossings(self) -> list[Pose]:
        """Every pose in which the freed joint can be put back, in order of the trial link's angle."""
        compass, found = self.compass, list[Pose]()
        for curve in self.curves:

            def miss(phase: float, curve: tuple[float, float, int] = curve) -> float:
                return self.miss(curve, phase)

            if all(abs(miss(phase)) < JUST_SHORT * compass.size for phase in (0.4, 1.1, 2.3)):
                raise compass.unfixed(self.group)
            for phase in zeros(miss, 0.01, 0.01 + math.tau, SAMPLES, 10 * TOUCHING * compass.size):
                pose = self.at(curve, phase)
                if pose and abs(miss(phase)) < CLOSED * compass.size:
                    pose = compass.fit(self.brace, pose)
                    if all(compass.distance(pose, other) > 1e-6 for other in found):
                        found.append(pose)
        leaders = [unknown.link for unknown in self.group.unknowns if unknown.kind == "turn"]
        return sorted(found, key=lambda pose: [round(cmath.phase(pose.turn[n]) % math.tau, 7) for n in leaders])

    def traced(self, final: Pose) -> list[list[complex]]:
        """The locus for drawing, as seen from the brace's first end where that is in `final`."""
        compass, unknown = self.compass, self.brace.unknowns[0]
        base = compass.bases(self.brace, final)[0]
        lines = []
        for curve in self.curves:
            poses = (self.at(curve, 0.01 + math.tau * k / (2 * SAMPLES)) for k in range(2 * SAMPLES + 1))
            line = []
            for pose in filter(None, poses):
                turned = final.turn[unknown.link] / pose.turn[unknown.link] if unknown.kind == "slide" else 1
                line.append(base + compass.gap(self.brace, pose) * turned)
            lines.append(line)
        return lines

    def shortfall(self) -> float:
        """The least by which a group that does not close fails to."""
        phases = [math.tau * k / (4 * SAMPLES) for k in range(4 * SAMPLES)]
        misses = [abs(self.miss(curve, phase)) for curve in self.curves for phase in phases]
        return min([miss for miss in misses if miss == miss] or [-self._room(phase) for phase in phases])

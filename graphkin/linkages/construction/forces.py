"""Forces by drawing: the links are put in balance one at a time, the one with fewest unknowns first.

A link with three unknowns gives them outright. One with more cannot, but it ties them together: a bar between two pins
is left with one force along its line, which is then a known line of action for its neighbours. With friction, the whole
is drawn again with each force moved to the side that the last drawing shows, until nothing changes.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from graphkin.geometry.plane import dot
from graphkin.linkages.construction.balance import Wrench, balance, best_holding, resultant
from graphkin.linkages.construction.lines_of_action import lines_of, lines_on_either_side
from graphkin.linkages.model.bearings import NEGLIGIBLE, Bearing, Forces, bearings_of, efforts_of, total_speed
from graphkin.linkages.model.joints import Pin, Slide
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.loads import Acts, Load
from graphkin.linkages.model.poses import Motion, Rates
from graphkin.linkages.model.quantities import Quantity
from graphkin.linkages.model.rigid_motion import has_rates

MOST_PASSES = 40
SETTLED = 1e-12
"""The drawings end when the forces change by less than this share of their sum."""
UNKNOWN = Wrench(complex(math.nan, math.nan), 0j, math.nan)
Source = Bearing | Load
Part = tuple[Source, int]
"""One unknown: of a bearing, which may have two, or an effort."""
System = dict[Part, float]
"""A combination of the unknown forces: a factor for each."""


class Taken(NamedTuple):
    """A link's turn: how many unknowns it had then, and the sources whose direction was already known."""

    link: int
    unknowns: int
    directed: frozenset[Source]
    known: frozenset[Source]


class Statics:
    """`found` holds what each bearing and effort does to its link, and `order` how they were found."""

    def __init__(self, linkage: Linkage, inputs: Sequence[Quantity], motion: Motion) -> None:
        assert linkage.loading
        self.linkage, self.loading, self.pose, self.size = linkage, linkage.loading, motion.pose, linkage.size
        self.velocity, self.acceleration = motion.velocity or Rates(), motion.acceleration
        self.speed = float(total_speed(self.velocity, self.size))
        self.bearings = bearings_of(linkage)
        self.sources: list[Source] = [*self.bearings, *efforts_of(linkage, inputs)]
        self.sizes = {one: float(one.size_at(self.loading.place)) for one in self.loading.loads if not one.is_effort}
        self.found: dict[Source, Wrench] = {}
        self.order: list[Taken] = []
        self.firmnesses: list[float] = []
        """How squarely each link was held in the last drawing, from 0 to 1."""
        self.jammed = False
        self.is_held = True
        """Whether the joints and the efforts can hold every link. At a dead centre they cannot."""
        self.forces = self._measured(self._solve())

    def applied(self, load: Load, size: float) -> Wrench:
        """A load, as it acts on its link."""
        if load.acts is Acts.COUPLE:
            return Wrench(couple=size / self.loading.metres)
        if load.acts is Acts.AT_A_POINT:
            return Wrench(size * load.direction, self.pose.points[load.point])
        return Wrench(size * self.pose.turn[load.link], self.linkage.origin_of(load.link, self.pose))

    def inertia(self, link: int) -> Wrench:
        """From the image of the link's centre of mass in the acceleration polygon."""
        mass, centre, inertia = self.loading.masses[link]
        if self.acceleration is None:
            return Wrench(at=self.pose.points[centre])
        force = -mass * self.loading.metres * self.acceleration.points[centre]
        return Wrench(force, self.pose.points[centre], -inertia * self.acceleration.turn[link] / self.loading.metres)

    def weight(self, link: int) -> Wrench:
        """Downwards, at the centre of mass."""
        mass, centre, _ = self.loading.masses[link]
        return Wrench(-1j * mass * self.loading.gravity, self.pose.points[centre])

    def _loads_on(self, link: int) -> Iterator[Wrench]:
        for load, size in self.sizes.items():
            if link in (load.link, load.base):
                yield self.applied(load, size if link == load.link else -size)
        if link in self.loading.masses:
            yield from (self.inertia(link), self.weight(link))

    def rubs(self, bearing: Bearing) -> int:
        """The sense in which a bearing's link turns or slides on its base, if there is friction; or else 0."""
        slip = self._slip(bearing) if bearing.is_rough(self.loading) else None
        if slip is None or abs(slip) <= NEGLIGIBLE * self.speed:
            return 0
        return 1 if slip > 0 else -1

    def _slip(self, bearing: Bearing) -> float | None:
        """The speed along a slide, or a pin's relative ω times the linkage's size; `None` if the polygon lacks it."""
        base, link, joint = bearing
        spins = self.velocity.turn
        if isinstance(joint, Pin):
            return (spins[link] - spins[base]) * self.size if link in spins and base in spins else None
        return self.velocity.travel.get(link)

    def _has_inertia_forces(self) -> bool:
        """At the input's dead centre, the acceleration polygon stops short of them."""
        gains = self.acceleration
        masses = self.loading.masses.items()
        return gains is None or all(link in gains.turn and mass.centre in gains.points for link, mass in masses)

    def _first_lines(self, source: Source) -> list[Wrench]:
        """A unit of each of a source's unknowns, before any has taken a side."""
        if isinstance(source, Load):
            return [self.applied(source, self.size * self.loading.metres if source.acts is Acts.COUPLE else 1.0)]
        return lines_of(source, self.linkage, self.pose)

    def _solve(self) -> dict[Source, Wrench]:
        """The last drawing. It is empty where no forces can be found."""
        rough = (one for one in self.bearings if one.is_rough(self.loading))
        if not self._has_inertia_forces() or any(self._slip(one) is None for one in rough):
            self.is_held = False
            return {}
        lines = {source: self._first_lines(source) for source in self.sources}
        drawing = self._drawn(lines)
        sided = [one for one in self.bearings if one.takes_sides(self.loading)]
        while drawing and (unshared := [one for one in sided if cmath.isnan(drawing[one].force)]):
            lines |= {one: lines_on_either_side(one, self.linkage, self.pose) for one in unshared}
            sided = [one for one in sided if one not in unshared]
            drawing = self._drawn(lines)
        passes = 0
        is_settled = not sided
        while drawing and not is_settled:
            if passes == MOST_PASSES:
                self.jammed = True
                return {}
            last = drawing
            lines |= {one: lines_of(one, self.linkage, self.pose, last[one], self.rubs(one)) for one in sided}
            drawing = self._drawn(lines)
            forces = {one: wrench.force for one, wrench in drawing.items() if not cmath.isnan(wrench.force)}
            change = sum(abs(force - last[one].force) for one, force in forces.items())
            is_settled = change <= SETTLED * sum(map(abs, forces.values()))
            passes += 1
        self.found = {one: wrench for one, wrench in drawing.items() if cmath.isfinite(wrench.force + wrench.couple)}
        return drawing

    def _drawn(self, lines: dict[Source, list[Wrench]]) -> dict[Source, Wrench]:
        """One drawing. A force or a couple that redundant joints leave open is NaN."""
        known: System = {}
        free: list[System] = [{(source, k): 1.0} for source, own in lines.items() for k in range(len(own))]
        waiting = list(self.linkage.moving)
        self.order = []
        self.firmnesses = []

        def on(link: int, system: System, loads: Sequence[Wrench] = ()) -> Wrench:
            own = (
                lines[one][k].times(n if one.link == link else -n)
                for (one, k), n in system.items()
                if link in (one.link, one.base)
            )
            return resultant([*own, *loads], self.linkage.origin_of(link, self.pose), self.size)

        def open_on(link: int) -> list[tuple[System, Wrench]]:
            near = (system for system in free if any(link in (one.link, one.base) for one, _ in system))
            return [(system, wrench) for system in near if (wrench := on(link, system)).force or wrench.couple]

        while waiting:
            link = min(
                waiting, key=lambda n: (len(open_on(n)), any(one.force or one.couple for one in self._loads_on(n)), -n)
            )
            systems, wrenches = zip(*own, strict=True) if (own := open_on(link)) else ((), ())
            holding = best_holding(wrenches, self.size)
            self.firmnesses.append(holding.firmness if holding else 0.0)
            if holding is None:
                self.is_held = False
                return {}
            counts = {source: sum(any(one == source for one, _ in system) for system in free) for source in lines}
            directed, settled = (frozenset(one for one, count in counts.items() if count == n) for n in (1, 0))
            self.order.append(Taken(link, len(systems), directed, settled))
            spare = [(system, wrench) for k, (system, wrench) in enumerate(own) if k not in holding.chosen]
            for target, load in [(known, on(link, known, list(self._loads_on(link)))), *spare]:
                for k, amount in zip(holding.chosen, balance(load, wrenches, holding, self.size), strict=True):
                    target.update({part: target.get(part, 0.0) + amount * n for part, n in systems[k].items()})
            free = [_tidied(system) for system in free if not any(system is systems[k] for k in holding.chosen)]
            waiting.remove(link)
        known |= {part: math.nan for system in free for part in system}
        return {one: _combined(own, [known.get((one, k), 0.0) for k in range(len(own))]) for one, own in lines.items()}

    def _measured(self, drawing: dict[Source, Wrench]) -> Forces:
        metres = self.loading.metres
        found = {source: drawing.get(source, UNKNOWN) for source in self.sources}
        carried = {one: found[one].force for one in self.bearings}
        couples = {one: found[one].couple * metres for one in carried if isinstance(one.joint, Slide)}
        efforts = {one: wrench for one, wrench in found.items() if isinstance(one, Load)}
        sizes = {one: dot(w.force, self.applied(one, 1.0).force) + w.couple * metres for one, w in efforts.items()}
        shaking = UNKNOWN.force
        if self._has_inertia_forces():
            shaking = sum((self.inertia(link).force for link in self.loading.masses), 0j)
        power = sum(self._power(one, wrench) for one, wrench in efforts.items())
        friction = -sum(self._power(one, found[one]) for one in carried if self.rubs(one))
        return Forces(
            self.linkage,
            {**carried},
            {**couples},
            {**self.sizes, **sizes},
            shaking,
            power,
            friction,
            self.jammed,
            self.speed,
        )

    def _power(self, source: Source, wrench: Wrench) -> float:
        """The watts that it puts in, from the velocity polygon's images; NaN if the polygon lacks them."""
        if isinstance(source, Bearing) and isinstance(source.joint, Slide):  # A guide's couple does no work.
            wrench = Wrench(wrench.force, wrench.at)
        watts = 0.0
        for link, sign in ((source.link, 1), (source.base, -1)):
            if link == GROUND:
                continue
            if not has_rates(link, self.linkage, self.velocity) or cmath.isnan(wrench.force + wrench.couple):
                return math.nan
            point = next(iter(self.linkage.bodies[link]))
            moment = wrench.moment(self.pose.points[point])
            watts += sign * (dot(wrench.force, self.velocity.points[point]) + moment * self.velocity.turn[link])
        return watts * self.loading.metres


def _combined(lines: Sequence[Wrench], amounts: Sequence[float]) -> Wrench:
    """A source's unit forces and couples, each times its amount."""
    parts = list(zip(lines, amounts, strict=True))
    force = sum((line.force * amount for line, amount in parts if line.force), 0j)
    return Wrench(force, lines[0].at, sum(line.couple * amount for line, amount in parts if line.couple))


def _tidied(system: System) -> System:
    largest = max(map(abs, system.values()))
    return {part: amount / largest for part, amount in system.items() if abs(amount) > 1e-9 * largest}

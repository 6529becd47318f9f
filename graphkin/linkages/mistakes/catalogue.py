"""The mistakes that are made in the construction, each replayed through it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import combinations

from graphkin.errors import GraphkinError
from graphkin.linkages.analysis.position.result import Result, solve
from graphkin.linkages.analytic.readings import Reader
from graphkin.linkages.construction.centres import FoundBy
from graphkin.linkages.construction.method_of_centres import CentreRoute
from graphkin.linkages.construction.polygon_entries import Closed
from graphkin.linkages.forms.givens import with_givens
from graphkin.linkages.mistakes.forces import force_mistakes
from graphkin.linkages.mistakes.mistakes import NO_SLIP, PER_RADIAN_A_SECOND, SCALES, Mistake, Predict, Slips
from graphkin.linkages.mistakes.replay import Misreading, replayed
from graphkin.linkages.mistakes.rolling import rolling_mistakes
from graphkin.linkages.model.centres import Pair
from graphkin.linkages.model.legs import LegKind
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.members import Member, link_or_zero
from graphkin.linkages.model.naming import called, name_of, names_of_all
from graphkin.linkages.model.poses import Freedom, Rates, Unknown, Value
from graphkin.linkages.model.quantities import SLIDE, TURN, Kind, Quantity, centre_name
from graphkin.linkages.model.statement import Drive
from graphkin.linkages.plan.kinds import of_kind
from graphkin.linkages.plan.stages import DyadKind

MOST_ASSEMBLIES, MOST_RADII, MOST_CENTRES = 8, 14, 16
FIGURE_OF_ORDER = ("position", "velocity", "acceleration")
_MISTAKEN_UNITS = {
    "rpm": "rpm is taken for rad/s",
    "rev/s": "revolutions are taken for radians",
    "deg/s": "degrees are taken for radians",
}
_PARTS = {
    "normal-missing": (0, "left out"),
    "normal-reversed": (-1, "drawn away from the centre"),
    "coriolis-missing": (0, "left out"),
    "coriolis-halved": (0.5, "taken as ωv, not 2ωv"),
    "coriolis-reversed": (-1, "turned the wrong way"),
}


def _scaled(givens: Drive, factor: float, only: object = None) -> Drive:
    """`only` is one given, or a family of them."""
    return {q: value * (factor if only in (None, q, q.family) else 1) for q, value in givens.items()}


class Catalogue:
    def __init__(self, result: Result) -> None:
        self.result, self.analysis, self.reader = result, result.analysis, result.analysis.measured
        self.linkage, self.true = self.analysis.linkage, cache(self.reader.value)
        self.slips = Slips(self.analysis, self.true)
        self.tasks = [task for task in (self.analysis.velocity, self.analysis.acceleration) if task and not task.stuck]
        self.replayable = self.analysis.constructed and len(self.tasks) == 2
        self.velocity = self.reader.motion.velocity or Rates()
        self.acceleration = self.reader.motion.acceleration or Rates()

    def mistakes(self) -> list[Mistake]:
        """Every known mistake that can be made on this problem."""
        groups = [iter(self.slips), self._other_assemblies(), self._wrong_quadrants(), self._swapped_centres()]
        groups.append(force_mistakes(self.analysis))
        if self.replayable:
            groups += [self._in_the_givens(), self._wrong_radii(), self._no_slip(), self._wrong_scales()]
            groups += [self._inverted_ratios(), self._in_the_parts(), self._about_centres()]
            groups.append(rolling_mistakes(self.analysis, self._replay))
        return [mistake for group in groups for mistake in group]

    def _name(self, given: Quantity) -> str:
        """A given by the name under which the problem states it. A bare wheel or rack goes by its shape's name."""
        stated = next((one.as_stated for one in self.result.problem.givens if one.quantity == given), given)
        shapes = [shape.name for shape in self.linkage.shapes.values() if shape.link == stated.link]
        if shapes and stated.family in (TURN, SLIDE) and stated.base == GROUND and not self.linkage.ends(stated.link):
            return f"{('position', 'speed', 'acceleration')[stated.order]} of {shapes[0]}"
        return name_of(stated, self.linkage)

    def _replay(
        self,
        speeds: Drive | None = None,
        gains: Drive | None = None,
        weights: Mapping[tuple[str, Member], float] | None = None,
        misreadings: Sequence[Misreading] = (),
    ) -> Predict:
        reader = cache(
            partial(replayed, self.analysis.polygons, self.reader, (speeds, gains), weights or {}, misreadings)
        )
        return lambda quantity: reader().value(quantity)

    def misread(self, cause: str | None, story: str, prior: float, reading: Misreading) -> Mistake:
        """The mistake of taking a given wrongly, and drawing correctly from there."""
        at = (FIGURE_OF_ORDER[reading.order], link_or_zero(reading.unknown.link))
        return Mistake(cause, story, self._replay(misreadings=[reading]), prior, at=at)

    def _loops(self, order: int) -> Iterator[Closed]:
        """The loops of a polygon that are closed by crossing lines, with no trials."""
        record = self.analysis.polygons[order - 1]
        return (loop for loop in of_kind(Closed, record.entries) if loop.stage in record.task.stages)

    def _other_assemblies(self) -> Iterator[Mistake]:
        plan, mine = self.analysis.plan, self.analysis.pose.branches
        flipped = {
            number: [stage for stage, a, b in zip(plan.stages, pose.branches, mine, strict=True) if a != b]
            for number, pose in enumerate(self.analysis.choice.listed, 1)
        }
        others = sorted((n for n in flipped if flipped[n]), key=lambda n: len(flipped[n]))[:MOST_ASSEMBLIES]
        for number in others:
            with suppress(GraphkinError):
                other, stage = solve(self.result.problem, number), flipped[number][0]
                links = called(self.linkage, *plan.members_of(stage))
                story = f"this is the other assembly: {links} are closed the other way"
                at = ("position", link_or_zero(stage.unknowns[0].link))
                yield Mistake("other-assembly", story, other.analysis.measured.value, 0.3 / len(others), 4, at, other)

    def _wrong_quadrants(self) -> Iterator[Mistake]:
        stages = self.analysis.plan.stages
        if not stages or self.linkage.rollings or self.analysis.plan.needs_trials:
            return
        for quantity, angle in self.analysis.givens.items():
            for wrong in (180 - angle, -angle) if quantity.family == TURN else ():
                with suppress(GraphkinError):
                    other = solve(with_givens(self.result.problem, {str(quantity): wrong}))
                    story = f"the given {self._name(quantity)} is laid off in the wrong quadrant"
                    yield Mistake(
                        "quadrant", story, other.analysis.measured.value, 0.002, 4, ("position", quantity.link), other
                    )

    def _in_the_givens(self) -> Iterator[Mistake]:
        speeds, gains = (task.drive for task in self.tasks)
        first, second = ("velocity", 0), ("acceleration", 0)
        for quantity in speeds:
            story = f"the given {self._name(quantity)} is taken in the wrong sense"
            yield Mistake("sense", story, self._replay(_scaled(speeds, -1, quantity)), 0.3, at=first)
        if any(gains.values()):
            story = "the given acceleration is taken in the wrong sense"
            yield Mistake("sense", story, self._replay(gains=_scaled(gains, -1)), 0.05, at=second)
            both = self._replay(_scaled(speeds, -1), _scaled(gains, -1))
            yield Mistake("sense", "the givens are taken in the wrong sense", both, 0.05, at=first)
            story = "the input's own acceleration is left out, as if it were steady"
            yield Mistake("input-acceleration-missing", story, self._replay(gains=_scaled(gains, 0)), 0.3, at=second)
        if any(quantity.family == TURN for quantity in speeds):
            in_rpm = any(given.in_rpm for given in self.result.problem.givens)
            for name, factor in PER_RADIAN_A_SECOND.items():
                story = f"in the given speed, {_MISTAKEN_UNITS[name]}"
                prior = 0.4 if in_rpm else 0.05
                yield Mistake("rpm", story, self._replay(_scaled(speeds, factor, TURN)), prior, at=first)
            story = "in the given speed, revolutions a second are taken for rpm"
            yield Mistake("rpm", story, self._replay(_scaled(speeds, 1 / 60, TURN)), 0.15, at=first)
            slow = self._replay(_scaled(speeds, 1 / PER_RADIAN_A_SECOND["rpm"], TURN))
            yield Mistake("rpm", "in the given speed, rad/s is taken for rpm", slow, 0.05 if in_rpm else 0.4, at=first)

    def _wrong_radii(self) -> Iterator[Mistake]:
        linkage = self.linkage
        spans = {(a, b): abs(body[a] - body[b]) for body in linkage.bodies.values() for a, b in combinations(body, 2)}
        for loop in self._loops(1):  # A turning guide's radius is to the block, wherever that is.
            for leg in (leg for leg in loop.stage.path if leg.kind is LegKind.SPAN and leg.head in linkage.over):
                spans[leg.tail, linkage.over[leg.head]] = abs(linkage.graph.span(self.analysis.pose, leg))
        for order, rates in ((1, self.velocity), (2, self.acceleration)):
            for loop in self._loops(order):
                stage, plan = loop.stage, self.tasks[order - 1].plan
                near = {name for link in plan.links_of(stage) for name in linkage.bodies[link]}
                ordered = sorted(spans, key=lambda ends: near.isdisjoint(ends))[:MOST_RADII]
                lengths = {round(spans[ends], 9): "".join(ends) for ends in ordered[::-1] if round(spans[ends], 9)}
                for unknown in (unknown for unknown in stage.unknowns if unknown.kind is Freedom.TURN):
                    side = rates.of(unknown) * abs(loop.directions[stage.unknowns.index(unknown)])
                    for length, name in lengths.items():
                        link = called(linkage, unknown.link)
                        story = f"the side for {link} is divided by {name}, which is not its radius"
                        reading = Misreading(order, unknown, side / length)
                        yield self.misread("wrong-radius", story, 0.3 / len(lengths), reading)

    def _no_slip(self) -> Iterator[Mistake]:
        for loop in self._loops(1):
            stage = loop.stage
            if stage.kind is DyadKind.RPR:
                slide, turn = sorted(stage.unknowns)
                (start, end), radius = loop.bases, abs(loop.directions[stage.unknowns.index(turn)])
                whole = math.copysign(abs(end - start) / radius, self.velocity.of(turn))
                readings = [Misreading(1, turn, whole, relaid=True), Misreading(1, slide, 0.0)]
                yield Mistake(
                    "slip-missing",
                    NO_SLIP,
                    self._replay(misreadings=readings),
                    0.3,
                    at=("velocity", link_or_zero(slide.link)),
                )

    def _wrong_scales(self) -> Iterator[Mistake]:
        """Velocities misread at another scale, and then used for the normal and Coriolis parts."""

        def by_order(read: Predict, carried: Predict, quantity: Quantity) -> Value:
            return carried(quantity) if quantity.order == 2 else read(quantity)

        unknowns = [unknown for loop in self._loops(1) for unknown in loop.stage.unknowns]
        for factor in SCALES:
            carried = self._replay(misreadings=[Misreading(1, u, factor * self.velocity.of(u)) for u in unknowns])
            read = self.slips.misscaled(1, factor, 0.006)
            yield replace(read, predict=partial(by_order, read.predict, carried))

    def _inverted_ratios(self) -> Iterator[Mistake]:
        if not (driver := self.analysis.input):
            return
        for output in (output for output in self.analysis.outputs if output.family == driver.family):
            (speed,) = self.tasks[0].drive.values()
            unknown = Unknown(Freedom.TRAVEL if output.family == SLIDE else Freedom.TURN, output.link)
            if abs(rate := self.velocity.of(unknown)) > 1e-9 * abs(speed):
                story = f"the ratio of {names_of_all((output, driver), self.linkage, 'to')} is upside down"
                for relaid in (True, False):
                    reading = Misreading(1, unknown, speed.real**2 / rate, relaid)
                    yield replace(self.misread("ratio-inverted", story, 0.15, reading), strict=1.0)

    def _in_the_parts(self) -> Iterator[Mistake]:
        linkage, spins = self.linkage, self.velocity.turn
        turning = [n for n in linkage.moving if abs(spins[n]) > 1e-9 * max(map(abs, spins.values()))]
        driven = [n for n in turning if self.tasks[1].plan.leader[n] != GROUND]
        guided = [n for n in linkage.travelling if n in turning]
        for cause, (weight, words) in _PARTS.items():
            kind = cause.partition("-")[0]
            groups = (
                [driven, turning, *([n] for n in turning)] if kind == "normal" else [guided, *([n] for n in guided)]
            )
            prior = 0.12 / max(len(turning) / 3, 1) if kind == "normal" else 0.3
            for links in filter(None, dict.fromkeys(map(tuple, groups))):
                story = f"the {kind.replace('cor', 'Cor')} part of {called(linkage, *links)} is {words}"
                predict = partial(
                    self._weighted, self._replay(weights={(kind, n): weight for n in links}), kind, links, weight
                )
                yield Mistake(cause, story, predict, prior, at=("acceleration", links[0]))
            for member in linkage.graph.equivalents:
                contact = linkage.contacts[member.contact]
                if not contact.rolls and kind == ("coriolis" if contact.slide else "normal"):
                    story = f"the {kind.replace('cor', 'Cor')} part at the contact {contact.name} is {words}"
                    yield Mistake(
                        cause, story, self._replay(weights={(kind, member): weight}), 0.3, at=("acceleration", 0)
                    )
        members = [member for member in linkage.graph.nodes if member != GROUND]
        still = self._replay(weights={(kind, n): 0 for kind in ("normal", Kind.CORIOLIS) for n in members})
        yield Mistake(
            "speed-term-missing",
            "only the input's acceleration is counted; the term in its speed squared is left out",
            lambda quantity: still(quantity) if quantity.kind in (Kind.ALPHA, Kind.SDDOT) else None,
            0.3,
            1.0,
            ("acceleration", 0),
        )

    def _weighted(self, predict: Predict, kind: str, links: Sequence[int], weight: float, quantity: Quantity) -> Value:
        """A part that is itself asked for is given as it was drawn."""
        if quantity.kind != {"normal": "an"}.get(kind, kind):
            return predict(quantity)
        true, carriers = self.true(quantity), self.linkage.points
        link = quantity.link or next(n for n in carriers[quantity.point] if n in carriers[quantity.origin])
        return true * weight if link in links and isinstance(true, complex) else None

    def _swapped_centres(self) -> Iterator[Mistake]:
        found = self.analysis.kennedy.found
        secondary = sorted(pair for pair in found if found[pair].how is not FoundBy.JOINT and found[pair].centre)
        swaps = list(combinations(secondary[:MOST_CENTRES], 2))
        for first, second in swaps:
            story = f"{centre_name(*first)} and {centre_name(*second)} have changed places"
            predict = self._swapped(first, second, with_rates=len(swaps) == 1 and not self.linkage.rollings)
            yield Mistake("centres-swapped", story, predict, 0.05 / math.sqrt(len(swaps)), 0.5)

    def _swapped(self, first: Pair, second: Pair, with_rates: bool) -> Predict:
        motion, analysis = self.reader.motion, self.analysis
        centres = {**motion.centres, first: motion.centres[second], second: motion.centres[first]}
        reader = Reader(self.reader.plan, replace(motion, centres=centres))
        route = CentreRoute(self.linkage, analysis.pose, centres)
        hops = route.hops(self.tasks[0].drive) if with_rates and analysis.hops else {}

        def predict(quantity: Quantity) -> Value:
            if quantity.kind == Kind.OMEGA and quantity.base == GROUND and quantity.link in hops:
                return float(hops[quantity.link].spin)
            return reader.value(quantity) if quantity.kind == Kind.CENTRE or quantity.origin.startswith("I") else None

        return predict

    def _about_centres(self) -> Iterator[Mistake]:
        story = "the instant centre is used as if it were fixed; it has no velocity, but it does accelerate"
        for with_alpha in (False, True):
            yield Mistake("centre-for-acceleration", story, partial(self._about_centre, with_alpha), 0.12, 0.1)

    def _about_centre(self, with_alpha: bool, quantity: Quantity) -> Value:
        if quantity.kind != Kind.A or quantity.origin or quantity.link:
            return None
        if any(leg.head == quantity.point for leg in self.tasks[1].plan.opening):
            return None  # It comes straight from the givens, with no centre.
        for link in self.linkage.points[quantity.point]:
            centre = self.reader.motion.centres.get((GROUND, link))
            if centre and not centre.infinite and not self.linkage.pin_between(GROUND, link):
                alpha = self.acceleration.turn[link] if with_alpha else 0.0
                factor = 1j * alpha - self.velocity.turn[link] ** 2
                return complex(factor * (self.analysis.pose.points[quantity.point] - centre.at))
        return None

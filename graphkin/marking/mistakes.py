"""The mistakes that people make, each with what it would lead them to answer."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import combinations
from typing import TYPE_CHECKING

from graphkin.construction.centre_route import CentreRoute
from graphkin.construction.polygon import Polygon
from graphkin.errors import GraphkinError
from graphkin.marking.replay import Misreading, replayed
from graphkin.notation import dimension, links_named
from graphkin.plan import Dyad, Group, Stage, Unknown
from graphkin.problem.linkage import GROUND
from graphkin.problem.quantities import POINT, SLIDE, TURN, Quantity, centre_name
from graphkin.solution.values import Reader, Value
from graphkin.state import Centre

if TYPE_CHECKING:
    from graphkin.solution import Solution

RPM = 60 / math.tau
SCALES = (2, 0.5, 2.5, 0.4, 4, 0.25, 5, 0.2, 10, 0.1)
MOST_ASSEMBLIES = 8


@dataclass(frozen=True)
class Mistake:
    """`predict` gives the answer that it leads to, or `None` where it says nothing.

    `prior` is how often it is made, against an error of no known kind. `strict` is the log-odds lost
    for each right answer that it would have spoilt: high for a mistake in the construction, which
    spoils all that follows, and low for a slip in writing an answer down. `at` is the figure and
    the link where it is made; without one, it is made in the answer itself.
    """

    cause: str | None
    story: str
    predict: Callable[[Quantity], Value]
    prior: float
    strict: float = 4.0
    at: tuple[str, int] | None = None
    elsewhere: Solution | None = None
    """The other position that is drawn instead, whose own allowances then apply."""


class Catalogue:
    def __init__(self, solution: Solution) -> None:
        self.solution, self.solver, self.reader = solution, solution._solver, solution._drawn
        self.linkage, self.true = self.solver.linkage, cache(self.reader.value)
        tasks = (self.solver.velocity, self.solver.acceleration)
        self.replayable = self.solver.constructed and all(task and not task.stuck for task in tasks)

    def mistakes(self) -> list[Mistake]:
        found = [*self._in_the_answer(), *self._in_the_position(), *self._with_centres()]
        if self.replayable:
            found += [*self._in_the_givens(), *self._in_reading(), *self._in_the_accelerations()]
        return found

    def _slip(
        self,
        cause: str,
        story: str,
        applies: Callable[[Quantity], object],
        change: Callable[[complex], complex],
        prior: float,
        strict: float = 0.3,
    ) -> Mistake:
        def predict(quantity: Quantity) -> Value:
            true = self.true(quantity)
            return change(true) if applies(quantity) and isinstance(true, float | complex) else None

        return Mistake(cause, story, predict, prior, strict)

    def _times(
        self,
        cause: str,
        story: str,
        applies: Callable[[Quantity], object],
        factor: float,
        prior: float,
        strict: float = 0.3,
    ) -> Mistake:
        return self._slip(cause, story, applies, lambda true: true * factor, prior, strict)

    def _in_the_answer(self) -> Iterator[Mistake]:
        def is_relative(q: Quantity) -> bool:
            return bool(q.origin) or (q.family == TURN and q.base != GROUND)

        def is_linear(q: Quantity) -> bool:
            return q.family != TURN and not q.of and q.kind != "mu"

        def is_spin(q: Quantity) -> bool:
            return q.kind in TURN[1:]

        yield self._times(
            "sense",
            "the sense is reversed",
            lambda q: (q.order or q.of or q.kind == "s") and not is_relative(q),
            -1,
            1.0,
            0,
        )
        yield self._times(
            "reversed-relative", "it points from the wrong end: B relative to A is B minus A", is_relative, -1, 1.0, 0
        )
        story = "the angle is in the wrong quadrant"
        for change in (lambda a: 180 - a, lambda a: a + 180, lambda a: -a):
            yield self._slip("quadrant", story, lambda q: q.kind in ("theta", "mu"), change, 0.1, 0)
        for way in (1, -1):
            mirrored = partial(lambda way, v: way * v.conjugate(), way)
            yield self._slip("quadrant", story, lambda q: isinstance(self.true(q), complex), mirrored, 0.05, 0)
        for factor, name in ((RPM, "rpm"), (1 / math.tau, "rev/s"), (180 / math.pi, "deg/s")):
            yield self._times("rpm", f"the number is in {name}, not rad/s", is_spin, factor, 0.3)
            yield self._times("rpm", f"a number in rad/s is given as {name}", is_spin, 1 / factor, 0.1)
        for factor in (1e3, 1e-3, 100, 0.01, 10, 0.1, 25.4, 1 / 25.4, 12, 1 / 12):
            story = (
                f"it is {dimension(max(factor, 1 / factor))} times too {'large' if factor > 1 else 'small'}, as from a"
                " mix of units"
            )
            metric = math.log10(factor) % 1 == 0
            prior = 0.3 if metric else 0.1 if self.solver.units in ("in", "ft") else 0.003
            yield self._times("unit", story, is_linear, factor, prior)
            if factor in (1e3, 1e-3, 100, 0.01):
                yield self._times("unit", story, is_spin, factor, 0.2)
        yield self._times(
            "unit", "the angle is in radians, not degrees", lambda q: q.kind == "theta", math.pi / 180, 0.1
        )
        for order in (1, 2):
            for factor in SCALES:
                yield self.misscaled(order, factor, 0.012)
        for link, slide in self.linkage.slides.items():
            yield self._no_slip(self.linkage.block_point[link], slide.on)
        yield self._slip(
            "ratio-inverted",
            "the ratio is upside down",
            lambda q: q.kind in ("J", "MA"),
            lambda j: 1 / j if j else 0,
            0.5,
        )

    def misscaled(self, order: int, factor: float, prior: float) -> Mistake:
        """A polygon read at the wrong scale. What was worked out before it was drawn is left alone."""
        task = (self.solver.velocity, self.solver.acceleration)[order - 1]
        before = {leg.head for leg in task.plan.opening} if task else set()

        def is_read(q: Quantity) -> bool:
            calculated = (
                q.kind in ("an", "coriolis") or (q.point in before and not q.link) or (task and q in task.drive)
            )
            return q.order == order and not calculated

        story = (
            f"the polygon is read at the wrong scale, which makes each length {dimension(factor, 3)} times what it is"
        )
        return self._times("scale", story, is_read, factor, prior, 2.0)

    def _no_slip(self, pin: str, guide: int) -> Mistake:
        def predict(q: Quantity) -> Value:
            return self.true(replace(q, link=0)) if (q.point, q.link) == (pin, guide) and q.family == POINT else None

        return Mistake("slip-missing", _NO_SLIP, predict, 0.3, 0)

    def _in_the_position(self) -> Iterator[Mistake]:
        solution, solver = self.solution, self.solver
        others = [(n, pose) for n, pose in enumerate(solver.choice.listed, 1) if n != solution.assembly]
        others.sort(key=lambda other: sum(a != b for a, b in zip(other[1].branches, solver.pose.branches, strict=True)))
        for number, pose in others[:MOST_ASSEMBLIES]:
            with suppress(GraphkinError):
                other = solution.problem.solve(assembly=number)
                stage = next(
                    s for s, a, b in zip(solver.plan.stages, pose.branches, solver.pose.branches, strict=True) if a != b
                )
                at = ("position", stage.unknowns[0].link)
                story = (
                    f"this is the other assembly: {links_named(solver.plan.links_of(stage))} are closed the other way"
                )
                yield Mistake(
                    "other-assembly", story, other._drawn.value, 0.3 / len(others[:MOST_ASSEMBLIES]), 4, at, other
                )
        for quantity, angle in solver.givens.items():
            for wrong in (
                (180 - angle, -angle)
                if quantity.family == TURN
                and solver.plan.stages
                and not any(isinstance(s, Group) for s in solver.plan.stages)
                else ()
            ):
                with suppress(GraphkinError):
                    other = solution.problem.solve({str(quantity): wrong})
                    story = f"{quantity} is laid off in the wrong quadrant"
                    yield Mistake("quadrant", story, other._drawn.value, 0.002, 4, ("position", quantity.link), other)

    def _replay(self, cause: str | None, story: str, prior: float, at: tuple[str, int], **how: object) -> Mistake:
        reader = cache(lambda: replayed(self.solver, self.reader, **how))  # type: ignore[arg-type]
        return Mistake(cause, story, lambda quantity: reader().value(quantity), prior, 4, at)

    def _in_the_givens(self) -> Iterator[Mistake]:
        assert self.solver.velocity and self.solver.acceleration
        speeds, gains = self.solver.velocity.drive, self.solver.acceleration.drive
        in_rpm = any(given.in_rpm for given in self.solution.problem._givens)
        first, second = ("velocity", 0), ("acceleration", 0)

        def scaled(givens: dict[Quantity, complex], factor: float, only: object = None) -> dict[Quantity, complex]:
            return {q: value * (factor if only in (None, q, q.family) else 1) for q, value in givens.items()}

        for quantity in speeds:
            story = f"the given {quantity} is taken in the wrong sense"
            yield self._replay("sense", story, 0.3, first, drives=(scaled(speeds, -1, quantity), None))
        if any(gains.values()):
            story = "the given acceleration is taken in the wrong sense"
            yield self._replay("sense", story, 0.05, second, drives=(None, scaled(gains, -1)))
            yield self._replay(
                "sense",
                "the givens are taken in the wrong sense",
                0.05,
                first,
                drives=(scaled(speeds, -1), scaled(gains, -1)),
            )
            story = "the input's own acceleration is left out, as if it were steady"
            yield self._replay("input-acceleration-missing", story, 0.3, second, drives=(None, scaled(gains, 0)))
        if any(quantity.family == TURN for quantity in speeds):
            factors = {
                RPM: "rpm is taken for rad/s",
                1 / math.tau: "rev/s is taken for rad/s",
                180 / math.pi: "deg/s is taken for rad/s",
                1 / RPM: "rad/s is taken for rpm",
            }
            for factor, words in factors.items():
                prior = 0.4 if in_rpm == (factor != 1 / RPM) else 0.05
                yield self._replay(
                    "rpm", f"in the given speed, {words}", prior, first, drives=(scaled(speeds, factor, TURN), None)
                )

    def stages(self, order: int) -> Iterator[tuple[Polygon, Stage]]:
        """The loops of a polygon that are closed by crossing lines."""
        task = (self.solver.velocity, self.solver.acceleration)[order - 1]
        assert task
        polygon = Polygon(task.plan, task.drive, self.solver.pose)
        yield from ((polygon, stage) for stage in task.stages if not isinstance(stage, Group))

    def misread(
        self, cause: str | None, story: str, prior: float, order: int, unknown: Unknown, rate: float, relaid: bool
    ) -> Mistake:
        at = (("velocity", "acceleration")[order - 1], unknown.link)
        return self._replay(cause, story, prior, at, misreadings=[Misreading(order, unknown, lambda _: rate, relaid)])

    def _in_reading(self) -> Iterator[Mistake]:
        motion, bodies = self.reader.motion, self.linkage.bodies
        spans = {
            round(abs(body[a] - body[b]), 9): f"{a}{b}" for body in bodies.values() for a, b in combinations(body, 2)
        }
        for polygon, stage in self.stages(1):  # A turning guide's radius is to the block, wherever that is.
            for leg in (leg for leg in stage.path if leg.kind == "span" and leg.head in self.linkage.over):
                spans.setdefault(round(abs(polygon.radius(leg)), 9), leg.tail + self.linkage.over[leg.head])
        for order, rates in ((1, motion.velocity), (2, motion.acceleration)):
            assert rates
            for polygon, stage in self.stages(order):
                near = {
                    name
                    for n in (
                        *polygon.plan.links_of(stage),
                        GROUND,
                        *(leg.link for leg in polygon.plan.opening if leg.kind == "span"),
                    )
                    for name in bodies[n]
                }
                lengths = {
                    length: name
                    for length, name in spans.items()
                    if length and (len(spans) < 14 or any(name.startswith(p) for p in near))
                }
                for unknown in (unknown for unknown in stage.unknowns if unknown.kind == "turn"):
                    radius, rate = abs(polygon.direction(stage, unknown)), rates.of(unknown)
                    for length, name in list(lengths.items())[:14]:
                        story = f"the side for link {unknown.link} is divided by {name}, which is not its radius"
                        yield self.misread(
                            "wrong-radius", story, 0.3 / len(lengths), order, unknown, rate * radius / length, False
                        )
                if order == 1 and isinstance(stage, Dyad) and stage.kind == "RPR":
                    slide, turn = sorted(stage.unknowns)
                    start, end = polygon.bases(stage, rates)
                    whole = math.copysign(abs(end - start) / abs(polygon.direction(stage, turn)), rates.of(turn))
                    readings = [
                        Misreading(1, turn, lambda _, whole=whole: whole, True),
                        Misreading(1, slide, lambda _: 0.0),
                    ]  # type: ignore[misc]
                    yield self._replay("slip-missing", _NO_SLIP, 0.3, ("velocity", slide.link), misreadings=readings)
        assert motion.velocity and self.solver.velocity
        for factor in SCALES:
            every = [
                Misreading(1, u, partial(float.__mul__, float(factor)))
                for _, stage in self.stages(1)
                for u in stage.unknowns
            ]
            read, carried = self.misscaled(1, factor, 0.012), self._replay("scale", "", 0, ("", 0), misreadings=every)
            yield replace(read, predict=lambda q, a=read, b=carried: (b if q.order == 2 else a).predict(q), prior=0.006)  # type: ignore[misc]
        if self.solver.input:
            (speed,) = self.solver.velocity.drive.values()
            for output in self.solver.outputs:
                unknown = Unknown("slide" if output.family == SLIDE else "turn", output.link)
                if output.family == self.solver.input.family and abs(rate := motion.velocity.of(unknown)) > 1e-9 * abs(
                    speed
                ):
                    story = f"the ratio of {output} to {self.solver.input} is upside down"
                    for relaid in (True, False):
                        mistake = self.misread("ratio-inverted", story, 0.15, 1, unknown, speed**2 / rate, relaid)
                        yield replace(mistake, strict=1.0)

    def _in_the_accelerations(self) -> Iterator[Mistake]:
        linkage, velocity = self.linkage, self.reader.motion.velocity
        assert velocity and self.solver.acceleration
        turning = [n for n in linkage.moving if abs(velocity.turn[n]) > 1e-9 * max(map(abs, velocity.turn.values()))]
        driven = [n for n in turning if self.solver.acceleration.plan.leader[n] != GROUND]
        guided = [n for n in linkage.slides if n in turning]
        for kind, groups, changes in (
            (
                "normal",
                [driven, turning, *([n] for n in turning)],
                (("missing", 0, "left out"), ("reversed", -1, "drawn away from the centre")),
            ),
            (
                "coriolis",
                [guided, *([n] for n in guided)],
                (
                    ("missing", 0, "left out"),
                    ("halved", 0.5, "taken as ωv, not 2ωv"),
                    ("reversed", -1, "turned the wrong way"),
                ),
            ),
        ):
            for links in filter(None, dict.fromkeys(map(tuple, groups))):
                for name, weight, words in changes:
                    story = f"the {kind.replace('cor', 'Cor')} part of {links_named(links)} is {words}"
                    prior = 0.3 if kind == "coriolis" else 0.12 / max(len(turning) / 3, 1)
                    mistake = self._replay(
                        f"{kind}-{name}",
                        story,
                        prior,
                        ("acceleration", links[0]),
                        weights={(kind, n): weight for n in links},
                    )
                    yield replace(mistake, predict=partial(self._weighted, mistake.predict, kind, links, weight))
        still = self._replay(
            None, "", 0, ("", 0), weights={(kind, n): 0 for kind in ("normal", "coriolis") for n in linkage.moving}
        )
        story = "only J times the input's acceleration is counted; the term in its speed squared is left out"
        yield Mistake(
            "speed-term-missing",
            story,
            lambda q: still.predict(q) if q.kind in ("alpha", "sddot") else None,
            0.3,
            1.0,
            ("acceleration", 0),
        )

    def _weighted(
        self, predict: Callable[[Quantity], Value], kind: str, links: tuple[int, ...], weight: float, quantity: Quantity
    ) -> Value:
        """A part that is itself asked for may be given as it was drawn, or rightly and then misused."""
        if quantity.kind != {"normal": "an"}.get(kind, kind):
            return predict(quantity)
        true, carriers = self.true(quantity), self.linkage.points
        link = quantity.link or next(n for n in carriers[quantity.point] if n in carriers[quantity.origin])
        return true * weight if link in links and isinstance(true, complex) else None

    def _with_centres(self) -> Iterator[Mistake]:
        solver, motion = self.solver, self.reader.motion
        secondary = [
            pair for pair, finding in solver.kennedy.found.items() if finding.how != "joint" and finding.centre
        ]
        swaps = list(combinations(sorted(secondary)[:16], 2))
        for first, second in swaps:
            swapped = {**motion.centres, first: motion.centres[second], second: motion.centres[first]}

            @cache
            def spins(swapped: dict[tuple[int, int], Centre | None] = swapped) -> dict[int, float]:
                hops = (
                    CentreRoute(self.linkage, solver.pose, swapped).hops(solver.velocity.drive)
                    if solver.hops and solver.velocity
                    else {}
                )
                return {link: hop.spin for link, hop in hops.items()}

            def predict(
                q: Quantity,
                centres: Reader = Reader(self.reader.plan, replace(motion, centres=swapped)),
                spins: Callable[[], dict[int, float]] = spins,
            ) -> Value:
                if q.kind == "omega" and q.base == GROUND and len(swaps) == 1:
                    return spins().get(q.link)
                return centres.value(q) if q.kind == "I" or q.origin.startswith("I") else None

            story = f"{centre_name(*first)} and {centre_name(*second)} have changed places"
            yield Mistake("centres-swapped", story, predict, 0.05 / math.sqrt(len(swaps)), 0.5)
        for with_alpha in (False, True) if self.replayable else ():
            story = "the instant centre is used as if it were fixed; it has no velocity, but it does accelerate"
            yield Mistake("centre-for-acceleration", story, partial(self._about_centre, with_alpha), 0.12, 0.1)

    def _about_centre(self, with_alpha: bool, quantity: Quantity) -> Value:
        motion = self.reader.motion
        if quantity.kind != "a" or quantity.origin or quantity.link or not motion.velocity or not motion.acceleration:
            return None
        for link in self.linkage.points[quantity.point]:
            centre = motion.centres.get((GROUND, link))
            if centre and not centre.infinite and not self.linkage.pin_between(GROUND, link):
                factor = 1j * motion.acceleration.turn[link] * with_alpha - motion.velocity.turn[link] ** 2
                return complex(factor * (motion.pose.points[quantity.point] - centre.at))
        return None


_NO_SLIP = "the slip along the guide is left out, as if the block were pinned to it"

"""The steps of a velocity or an acceleration polygon."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from graphkin.board.marks import Arrow, Image, Mark, Rule, Spot, Square
from graphkin.board.steps import Step
from graphkin.geometry.plane import bearing, cross, unit
from graphkin.linkages.construction.legs import Part, PartKind
from graphkin.linkages.construction.polygon_entries import (
    ByImage,
    Closed,
    Computed,
    Entry,
    LaidOff,
    Meshed,
    Stuck,
    Touched,
    Tried,
)
from graphkin.linkages.construction.polygon_record import PolygonRecord
from graphkin.linkages.model.legs import Leg, Legs, backwards
from graphkin.linkages.model.levels import level_of
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.members import Member, link_or_zero, links_among
from graphkin.linkages.model.notation import symbol as symbol_of
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.model.quantities import COORDINATE, POINT, SLIDE, Quantity
from graphkin.linkages.model.special_cases import is_in_line
from graphkin.linkages.model.statement import Given
from graphkin.linkages.plan.kinds import ByKind, of_kind
from graphkin.linkages.plan.stages import DyadKind
from graphkin.linkages.working.contacts import InContact, no_slip
from graphkin.linkages.working.marks import Coriolis
from graphkin.linkages.working.measures import MotionMeasure
from graphkin.linkages.working.trials import trials_told
from graphkin.linkages.working.turns import tables_of_turns
from graphkin.linkages.working.vector_names import Names, Side, term
from graphkin.linkages.working.words import member, point, segment
from graphkin.quantities.units import RPM
from graphkin.text.words import TIE, capitalised, listed


@dataclass
class Arm:
    """One side of a vector equation, laid off as far as it is known."""

    origin: str
    end: complex
    terms: list[tuple[int, str]] = field(default_factory=list)
    laid: list[str] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    corner: complex | None = None
    """The far end of the last known vector, if it is square to the line that comes next."""
    backwards: list[bool] = field(default_factory=list)
    """For each vector laid, whether it points back towards the arm's origin."""

    def told(self) -> str:
        phrases = []
        for index, (vector, inwards) in enumerate(zip(self.laid, self.backwards, strict=True)):
            if inwards:
                phrases.append(f"with its head {'there' if index else f'at {self.origin}'}, draw {vector}")
            else:
                phrases.append(vector if index else f"from {self.origin} lay off {vector}")
        text = "; then ".join(phrases)
        return capitalised(text)


class PolygonWorking:
    def __init__(self, record: PolygonRecord, measure: MotionMeasure, givens: Sequence[Given] = ()) -> None:
        self.stated = [given for given in givens if given.stated and given.value]
        self.in_rpm = any(given.in_rpm for given in givens)
        self.record, self.rates, self.measure = record, record.rates, measure
        self.plan, self.linkage = record.task.plan, record.task.plan.linkage
        self.names = Names(record, measure)
        self.figure = "acceleration" if self.names.second else "velocity"
        self.seen: list[str] = list(self.linkage.graph.nodes[GROUND])
        self.introduced: set[str] = set()
        self.pending: list[Mark] = [Spot("pole", 0j, f"${self.names.pole}$")]
        fixed = self.linkage.links[GROUND].points
        self.pending += [Spot(name, 0j, f"${self.names.lowered(name)}$" if len(fixed) < 4 else "") for name in fixed]

    def steps(self) -> Iterator[Step]:
        """The record, entry by entry."""
        for quantity, value in self.record.task.drive.items():
            if quantity.family == POINT and not quantity.origin:
                name, names = quantity.point, self.names
                given = self.measure.linear(abs(value)) + (f" at {bearing(value):.0f}°" if value else "")
                text = f"${names.vector(name, bold=False)}$ = {given}, as given: mark ${names.image(name)}$."
                yield self._step(text, self._reach(name), self.linkage.points[name])
            elif quantity.family == COORDINATE:
                yield self._component(quantity, value.real)
        yield from filter(None, map(self._as_stated, self.stated))
        yield from self._ties()
        for entry in self.record.entries:
            yield from self._TELL[entry](self, entry)
        if not self.names.second and of_kind(Meshed, self.record.entries):
            yield from tables_of_turns(
                self.linkage, self.rates.turn, *((RPM, "rpm") if self.in_rpm else (1.0, "rad/s"))
            )

    def _tried(self, tried: Tried) -> Iterator[Step]:
        """The steps in which two trial polygons give a group's first rate."""
        for text, marks in trials_told(tried, self.record, self.names):
            yield self._step(text, marks, self.plan.members_of(tried.stage))

    def _computed(self, computed: Computed) -> Iterator[Step]:
        """The step that owns up to rates which are computed, and not drawn."""
        group = computed.stage
        found = listed(self.names.rate(unknown, self.rates.of(unknown)) for unknown in group.trials)
        text = f"No construction gives {found}: loop closure does (computed)."
        yield self._step(text, [], self.plan.members_of(group))

    def _touched(self, touched: Touched) -> Iterator[Step]:
        """The step that draws the images of two points in contact."""
        yield self._step(*InContact(touched, self.names).step(), touched.contact.links)

    def _mesh(self, meshed: Meshed) -> Iterator[Step]:
        """The step that states the equations of rolling, and the rates that they give."""
        mesh = meshed.stage
        equations = no_slip(mesh, self.plan, self.names.rate_symbol)
        found = listed(self.names.rate(unknown, self.rates.of(unknown)) for unknown in mesh.unknowns)
        reason = "The tangential parts are equal" if self.names.second else "Nothing slips"
        yield replace(self._step(f"{reason} {equations}. So {found}.", [], self.plan.members_of(mesh)), measures=True)

    def _as_stated(self, given: Given) -> Step | None:
        """From a point's speed, or one part of it, to the rate of its crank or its slide."""
        stated, link = given.stated, given.quantity.link
        assert stated
        if stated.quantity.family == SLIDE:
            return None
        name = symbol_of(stated.quantity, self.linkage)
        if given.quantity.family == SLIDE:
            size = self.measure.linear(stated.value.real if stated.quantity.axis else abs(stated.value))
            rate = self.names.rate(Unknown(Freedom.TRAVEL, link), given.value.real)
            text = f"${name}$ = {size}, and {point(stated.quantity.point)} keeps to its guide, so {rate}."
            return self._step(text, [], [link])
        pivot, end = self.linkage.pin_between(GROUND, link) or "", stated.quantity.point
        radius = abs(self.record.pose.points[end] - self.record.pose.points[pivot])
        name = self.names.vector(end, pivot, "t" if self.names.second else "", bold=False)
        text = (
            f"${name}$ = {self.measure.linear(abs(given.value) * radius)} is given, so ${self.names.spin_of(link)} ="
            f" {name}/{segment(pivot, end)}$ = {self.measure.angular(given.value.real)}."
        )
        return self._step(text, [], [link])

    def _component(self, quantity: Quantity, value: float) -> Step:
        """The point's image is somewhere on the line square to this component, through its tip."""
        names, level = self.names, level_of(quantity, self.linkage)
        name, tip, image = symbol_of(quantity, self.linkage), self.rates.points[level.node], names.image(level.node)
        self.seen.append(level.node)
        marks: list[Mark] = [Arrow(0j, tip, f"${name}$", 0)] if value else []
        marks.append(Spot("", tip, f"${image}$"))
        place = f"lay it off from ${names.pole}$ along ${level.axis}$, to ${image}$"
        text = f"${name}$ = {self.measure.linear(value)}: {place if value else f'${image}$ is at ${names.pole}$'}."
        return self._step(text, marks, self.linkage.points[level.point])

    def _step(self, text: str, marks: Sequence[Mark], members: Sequence[Member], equation: str = "") -> Step:
        marks, self.pending = (*self.pending, *marks), []
        return Step(self.figure, text, marks, links_among(members), equation)

    def _arrow(self, tail: complex, vector: complex, symbol: str, leg: Leg, part: PartKind) -> Arrow:
        """A vector points its own way, even where its leg is walked backwards."""
        ends = (tail, tail + vector) if leg.sign > 0 else (tail + vector, tail)
        return Arrow(*ends, f"${symbol}$", link_or_zero(leg.link), part=part)

    def _pivoted(self, node: str) -> int:
        """The link in whose colour a point's velocity is drawn: one that carries it round a fixed pivot."""
        links = (link for link in self.linkage.points[node] if self.linkage.pin_between(GROUND, link))
        return 0 if self.names.second else next(links, 0)

    def _reach(self, node: str, marks: Sequence[Mark] = ()) -> list[Mark]:
        """Add a node's image, its absolute vector, and the image of any link that it completes."""
        marks = list(marks)
        if node in self.seen:
            return marks
        self.seen.append(node)
        images, zero = self.rates.points, self.measure.is_zero
        at = images[node]
        marks.append(Spot(node, at, f"${self.names.image(node)}$"))
        if node in self.linkage.points and not zero(at):
            whole = f"${self.names.vector(node)}$"
            twins = [k for k, m in enumerate(marks) if isinstance(m, Arrow) and zero(m.tail) and zero(m.head - at)]
            if twins and isinstance(twin := marks[twins[0]], Arrow):
                marks[twins[0]] = twin if twin.label == whole else twin._replace(label=f"{whole} = {twin.label}")
            elif not any(zero(images[other] - at) for other in self.seen[:-1] if other in self.linkage.points):
                marks.append(Arrow(0j, at, whole, self._pivoted(node), node))
        for link in self.linkage.points.get(node, ()):
            body = self.linkage.bodies[link]
            if len(body) > 1 and all(name in self.seen for name in body):
                marks.append(Image(tuple(images[name] for name in body), link))
        return marks

    def _lay(self, node: str, parts: Sequence[Part]) -> Arm:
        names = self.names
        arm = Arm(f"${names.image(node)}$", self.rates.points[node])
        if given := next((q for q in self.plan.inputs if q.axis and level_of(q, self.linkage).node == node), None):
            arm.terms.append((1, term(symbol_of(given, self.linkage), True)))
        elif not self.linkage.is_fixed(node):
            arm.terms.append((1, term(names.vector(node), True)))
        for part in parts:
            if not self.measure.is_zero(part.vector):
                self._lay_part(arm, part)
        return arm

    def _lay_part(self, arm: Arm, part: Part) -> None:
        names, leg = self.names, part.leg
        symbol, size = names.of(part.kind, leg), names.of(part.kind, leg, bold=False)
        if part.relative_only:
            symbol, size = (names.vector(leg.head, leg.tail, r"\r{rel}", bold) for bold in (True, False))
            arm.laid.append(f"${size}$ = {self.measure.linear(abs(part.vector))} {names.heading(leg)}")
        else:
            arm.laid.append(names.worked(part, size))
        arm.backwards.append(leg.sign < 0)
        arm.terms.append((leg.sign, term(symbol, True)))
        arm.marks.append(self._arrow(arm.end, part.vector, symbol, leg, part.kind))
        if part.kind is PartKind.CORIOLIS:
            arm.marks.append(Coriolis(leg.link, f"${symbol}$"))
        if arm.corner is not None:
            arm.marks.append(Square(arm.end, arm.corner, arm.end + part.vector))
        arm.corner, arm.end = arm.end, arm.end + part.vector

    def _laid_off(self, entry: LaidOff) -> Iterator[Step]:
        """The step that reaches a point's image by laying off known vectors."""
        leg = entry.leg
        arm = self._lay(leg.tail, entry.parts)
        if self._adds_nothing(leg) and not arm.laid:
            text = self._why_nothing(leg)
        else:
            text = f"{arm.told()}: this gives ${self.names.image(leg.head)}$."
        yield self._reaching(leg, text, arm.marks)

    def _imaged(self, entry: ByImage) -> Iterator[Step]:
        """The step that finds a point's image from those of two other points of its link."""
        leg = entry.leg
        if self._adds_nothing(leg):
            yield self._reaching(leg, self._why_nothing(leg), [])
        else:
            marks = [] if leg.head in self.linkage.points else self._to_image(leg, entry.other)
            yield self._reaching(leg, self._by_image(leg, entry.other), marks)

    def _adds_nothing(self, leg: Leg) -> bool:
        """Whether the two ends of a leg have one image."""
        return self.measure.is_zero(self.rates.points[leg.head] - self.rates.points[leg.tail])

    def _why_nothing(self, leg: Leg) -> str:
        """The sentence for a leg whose two ends have one image."""
        names = self.names
        return f"{names.why_none(leg)}, so ${names.image(leg.head)}$ is at ${names.image(leg.tail)}$."

    def _reaching(self, leg: Leg, text: str, marks: Sequence[Mark]) -> Step:
        """The step that comes to the image of a leg's head, with these words and marks."""
        return self._step(self._defined((leg,)) + text, self._reach(leg.head, marks), [leg.link] if leg.link else [])

    def _to_image(self, leg: Leg, other: str) -> list[Mark]:
        return [Image(tuple(self.rates.points[node] for node in (leg.tail, other, leg.head)), link_or_zero(leg.link))]

    def _by_image(self, leg: Leg, other: str) -> str:
        names, radius = self.names, self.record.radius
        order = list(self.linkage.graph.nodes[leg.link])
        base = sorted((leg.tail, other), key=order.index)
        side, head = "".join(map(names.image, base)), names.image(leg.head)
        size = f"${names.vector(leg.head, bold=False)}$ = {self.measure.linear(abs(self.rates.points[leg.head]))}"
        reach, along = radius(leg), radius(leg._replace(head=other))
        named = {leg.head, *base} <= self.linkage.points.keys()
        in_line = named and is_in_line(self.linkage, link_or_zero(leg.link), (leg.head, *base))
        if in_line or abs(cross(reach, along)) < 1e-9 * abs(along) * self.linkage.size:
            return f"By proportion, put ${head}$ on ${side}$ as {point(leg.head)} is on ${segment(*base)}$: {size}."
        return (
            f"Image of {member(self.linkage, leg.link)}: make ${side}{head}$ similar to"
            f" ${segment(*base, leg.head)}$. {size}."
        )

    def _loop(self, loop: Closed) -> Iterator[Step]:
        stage, names, rates, links = loop.stage, self.names, self.rates, self.plan.members_of(loop.stage)
        nodes = (stage.path[0].tail, stage.path[-1].head)
        aside = "This loop holds only relative vectors, so it may start anywhere. " if loop.floats else ""
        arms = [self._lay(node, parts) for node, parts in zip(nodes, loop.arms, strict=True)]
        one_armed = not stage.arms[1]
        if nodes[0] == nodes[1] and not self.linkage.is_fixed(nodes[0]) and one_armed:
            for arm in arms:  # The same point's rate is on both sides.
                del arm.terms[0]
        laid = [f"{arm.told()}." for arm in arms if arm.laid]
        headings, lines, readings = [], [], []
        for index, unknown in enumerate(stage.unknowns):
            arm, way = arms[index], (1, -1)[index]
            whole = stage.path if way > 0 else backwards(stage.path)
            leg, symbol, heading, _ = side = names.side(stage, unknown, whole)
            rate = rates.of(unknown)
            direction = way * loop.directions[index]
            joint = arm.end + rate * direction
            arm.terms.append((leg.sign, term(symbol, False)))
            arm.marks += [Rule(arm.end, joint, heading, (rate or 1) * direction)]
            if not self.measure.is_zero(joint - arm.end):
                part = PartKind.TURN if unknown.kind is Freedom.TURN else PartKind.SLIP
                arm.marks.append(self._arrow(arm.end, joint - arm.end, symbol, leg, part))
                arm.marks += [] if arm.corner is None else [Square(arm.end, arm.corner, joint)]
            lines.append(f"{heading} from {'its free end' if arm.laid else arm.origin}")
            headings.append(heading)
            readings.append(self._reading(unknown, side, direction, rate))
        marks = arms[0].marks + arms[1].marks
        if stage.kind:
            marks += [Square(joint, arms[0].end, arms[1].end)] if stage.kind is DyadKind.RPR else []
            where = f" at ${names.image(stage.meeting)}$" if stage.meeting else ""
            if len(laid) == 2:
                crossing = f"From their free ends, lines {listed(headings)} meet{where}."
            else:
                crossing = f"Lines {listed(lines)} meet{where}."
            marks = self._reach(stage.meeting, marks) if stage.meeting else marks
        else:
            crossing = f"The line {lines[0]} passes through {arms[1].origin}."
        text = self._defined(stage.path) + aside + " ".join([*laid, crossing])
        yield self._step(text, marks, links, _equation(arms))
        yield replace(self._step("Measure " + "; ".join(readings) + ".", [], links), measures=True)

    def _dead_end(self, stuck: Stuck) -> Iterator[Step]:
        """At a dead centre, the two lines that should cross are parallel."""
        stage, links = stuck.stage, self.plan.members_of(stuck.stage)
        if not stuck.lines:
            text = f"The polygon cannot be closed for {member(self.linkage, *links)}: this is a dead centre."
            yield self._step(text, [], links)
            return
        reach = 0.25 * max(map(abs, self.rates.points.values()))
        headings = [self.names.side(stage, unknown, stage.path).heading for unknown in stage.unknowns]
        marks = [
            Rule(base - reach * unit(direction), base + reach * unit(direction), heading, direction)
            for (base, direction), heading in zip(stuck.lines, headings, strict=True)
        ]
        text = f"The lines {listed(headings)} are parallel, and fix no point: this is a dead centre."
        yield self._step(text, marks, links)

    _TELL = ByKind[Iterator[Step]](
        Entry,
        {
            LaidOff: _laid_off,
            ByImage: _imaged,
            Closed: _loop,
            Tried: _tried,
            Computed: _computed,
            Stuck: _dead_end,
            Meshed: _mesh,
            Touched: _touched,
        },
    )

    def _reading(self, unknown: Unknown, side: Side, direction: complex, rate: float) -> str:
        measure = self.measure
        if unknown.kind is Freedom.TRAVEL:
            return self.names.rate(unknown, rate)
        size, radius = abs(rate * direction), measure.length(abs(direction))
        ratio = f"{measure.bare(size)}/{radius}"
        if measure.factor != 1 and not measure.is_zero(size):  # The figure's unit is not the linkage's.
            ratio = f"({measure.linear(size)})/({radius}{TIE}{measure.length_unit})"
        return f"${self.names.spin_of(unknown.link)} = {side.quotient}$ = {ratio} = {measure.angular(rate)}"

    def _ties(self) -> Iterator[Step]:
        """The rates that follow from the givens alone."""
        spin_of, turn = self.names.spin_of, self.rates.turn
        for tie in self.plan.ties:
            if tie.base != GROUND == self.plan.leader[tie.link] and turn[tie.link]:
                if not (isinstance(tie.link, int) and isinstance(tie.base, int)):
                    continue
                if not tie.given and any(map(self.linkage.is_bare_block, (tie.link, tie.base))):
                    continue
                equal = f"{spin_of(tie.link)} = {spin_of(tie.base)}"
                if tie.given:
                    text = f"${equal} {'+' if tie.sign > 0 else '−'} {symbol_of(tie.given, self.linkage)}$"
                else:
                    joined = member(self.linkage, tie.link, tie.base)
                    text = f"A slide joins {joined}, so they turn together: ${equal}$"
                yield self._step(f"{text} = {self.measure.angular(turn[tie.link])}.", [], [tie.link])

    def _defined(self, legs: Legs) -> str:
        """Introduces each point of a moving guide, the first time that the velocity polygon needs it."""
        nodes = (node for leg in legs for node in (leg.tail, leg.head) if node in self.linkage.over)
        new = [node for node in dict.fromkeys(nodes) if node not in self.introduced and not self.linkage.is_fixed(node)]
        self.introduced.update(new)
        guides = {node: member(self.linkage, self.linkage.guide_with(node)) for node in new}
        sentences = (f"{point(node)} is the point of {guides[node]} under ${segment(node)}$. " for node in new)
        return "" if self.names.second else "".join(sentences)


def _equation(arms: Sequence[Arm]) -> str:
    """Both arms reach the same point. A vector that was walked backwards goes to the other side."""
    sides = [
        [text for sign, text in mine.terms if sign > 0] + [text for sign, text in other.terms if sign < 0]
        for mine, other in (arms[::-1], arms)
    ]
    if max(map(len, sides)) < 2:
        return ""
    return "$" + " = ".join(" + ".join(side) or "0" for side in sorted(sides, key=len)) + "$"

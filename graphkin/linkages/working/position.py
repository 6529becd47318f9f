"""The steps that put the linkage on paper."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from graphkin.board.marks import Curve, Mark, Rule, Spot, Square, Strike
from graphkin.board.steps import Step
from graphkin.geometry.plane import bearing, cross, dot, foot
from graphkin.linkages.construction.compass import Locus
from graphkin.linkages.construction.instruments import Circle
from graphkin.linkages.construction.position_record import PositionRecord
from graphkin.linkages.model.legs import Leg, LegKind, Legs
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.members import Level, Member, link_or_zero, links_among
from graphkin.linkages.model.naming import shape_called
from graphkin.linkages.model.notation import angle_script, coordinate_symbol, symbol
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.model.quantities import AXES, POINT, Kind, Quantity
from graphkin.linkages.model.special_cases import is_in_line
from graphkin.linkages.model.stated_angles import engine_of
from graphkin.linkages.model.statement import DeadCentre, Given, Statement
from graphkin.linkages.plan.kinds import ByKind
from graphkin.linkages.plan.stages import Brace, Dyad, DyadKind, Group, Mesh, Stage
from graphkin.linkages.working.contacts import kept_apart, no_slip, where_they_touch
from graphkin.linkages.working.words import guide, member, point, segment
from graphkin.text.numbers import degrees, dimension, number
from graphkin.text.words import TIE, capitalised, listed, plural, sense


class PositionWorking:
    def __init__(self, record: PositionRecord, problem: Statement, blur: float) -> None:
        self.record, self.pose, self.units = record, record.pose, problem.units
        self.stated = [given for given in problem.givens if given.stated and not given.quantity.order]
        self.plan, self.linkage = record.plan, record.plan.linkage
        self.tiny = blur * self.linkage.size
        self.placed: list[str] = []

    def steps(self) -> Iterator[Step]:
        """The steps that place the linkage, in order."""
        yield self._ground()
        for quantity, value in self.record.drive.items():
            if quantity.family == POINT and not quantity.origin:
                place = f"({dimension(value.real)}, {dimension(value.imag)})"
                yield self._step(f"Mark {point(quantity.point)} at {place}.", [quantity.point])
        yield from filter(None, map(self._as_stated, self.stated))
        yield from self._legs(self.plan.opening)
        for equivalent in self.plan.graph.equivalents:
            yield self._step(kept_apart(self.linkage.contacts[equivalent.contact]), [])
        for stage in self.plan.stages:
            yield from self._TELL[stage](self, stage)
            yield from self._legs(stage.then)
        for name, contact in self.linkage.contacts.items():
            if name not in self.linkage.points:
                yield self._step(where_they_touch(contact), [name])

    def _phases(self) -> Step:
        unknowns = [unknown for mesh in self.plan.meshes for unknown in mesh.unknowns]
        text = f"The rolling starts here, with {listed(map(self._reading, unknowns))}."
        return self._step(text, [], [unknown.link for unknown in unknowns])

    def _mesh(self, mesh: Mesh) -> Iterator[Step]:
        """The step in which wheels roll on. Where the rolling starts, the plan's first step gives all their phases."""
        if self.linkage.phases and mesh in self.plan.stages:
            if mesh is self.plan.stages[0]:
                yield self._phases()
            return

        def change(coordinate: Unknown) -> str:
            is_turn = coordinate.kind is Freedom.TURN
            return "Δ" + (
                f"θ_{{{angle_script(coordinate.link, self.linkage)}}}" if is_turn else self._s(coordinate.link)
            )

        text = f"Since the start, equal arcs have rolled {no_slip(mesh, self.plan, change)}. So {self._readings(mesh)}."
        yield replace(self._step(text, [], self.plan.members_of(mesh)), measures=True)

    def _as_stated(self, given: Given) -> Step | None:
        """How an angle or a coordinate in the book's terms is set out."""
        stated, linkage, link = given.stated, self.linkage, given.quantity.link
        assert stated
        quantity, size = stated.quantity, dimension(abs(stated.value))
        if quantity.axis:
            line = f"${quantity.axis}${TIE}={TIE}{dimension(stated.value.real)}"
            at, along = self.pose.points[quantity.point], 1j * AXES[quantity.axis]
            text = f"The line {line} meets {guide(linkage, link)} at {point(quantity.point)}."
            return self._step(text, [quantity.point], [link], Rule(at - 0.1 * linkage.size * along, at, "", along))
        if stated.dead_centre:
            engine = engine_of(stated, linkage)
            crank, slider = f"${segment(engine.pivot, engine.crank_pin)}$", point(engine.slider_pin)
            points = "at" if stated.dead_centre is DeadCentre.INNER else "straight away from"
            turned = sense(stated.sense * stated.value.real)
            text = f"At {stated.dead_centre}, {crank} points {points} {slider}. Turn it {size}°{TIE}{turned} from there"
            return self._step(f"{text}, to {self._reading(Unknown(Freedom.TURN, link))}.", [], [link])
        if quantity.kind == Kind.ANGLE and given.quantity.base == GROUND:
            text = (
                f"Set off ${symbol(quantity, linkage)}${TIE}={TIE}{size}° with the protractor at"
                f" {point(quantity.point)}"
            )
            return self._step(f"{text}, which makes {self._reading(Unknown(Freedom.TURN, link))}.", [], [link])
        return None

    def _step(self, text: str, nodes: list[str], members: Sequence[Member] = (), *marks: Mark) -> Step:
        """A step that places some nodes, and is about some members."""
        new = [node for node in dict.fromkeys(nodes) if node not in self.placed]
        self.placed += new
        return Step("position", re.sub(",([.:,])", r"\1", text), marks, links_among(members), placed=tuple(new))

    def _distance(self, a: str, b: str) -> str:
        return f"${segment(a, b)}${TIE}={TIE}{dimension(abs(self.pose.points[a] - self.pose.points[b]), 4)}"

    def _ground(self) -> Step:
        names = list(self.linkage.links[GROUND].points)
        tasks = [f"mark the fixed {plural('point', len(names))} {listed(map(point, names))}"] if names else []
        if guided := [n for n, slide in self.linkage.slides.items() if slide.on == GROUND]:
            tasks.append(f"draw {guide(self.linkage, *guided)}")
        if fixed := [shape_called(shape) for shape in self.linkage.shapes.values() if shape.link == GROUND]:
            tasks.append(f"draw {listed(fixed)}")
        text = ", and ".join(tasks) or "mark the origin"
        return self._step(f"{capitalised(text)}.", list(self.linkage.graph.nodes[GROUND]), [GROUND])

    def _legs(self, legs: Legs) -> Iterator[Step]:
        for leg in legs:
            if leg.head not in self.placed and leg.head not in self.linkage.over:
                links = [] if leg.kind is LegKind.GIVEN else [leg.link]
                yield self._step(self._leg(leg), [leg.head], links)

    def _leg(self, leg: Leg) -> str:
        linkage, points, head = self.linkage, self.pose.points, leg.head
        if leg.kind is LegKind.SLIP:
            travel = dimension(self._travel(leg.link), 4)
            return (
                f"Lay off ${self._s(leg.link)}${TIE}={TIE}{travel} along {guide(linkage, leg.link)}, to {point(head)}."
            )
        on_link: list[str] = []
        stated: tuple[str, ...] = ()
        link = link_or_zero(leg.link)
        if leg.kind is LegKind.SPAN and link:
            on_link = [name for name in self.placed if name in linkage.bodies[link]]
            stated = linkage.links[link].measured_from.get(head, ()) if on_link else ()
        if len(stated) == 2 and set(stated) <= set(on_link) and not is_in_line(linkage, link, (*stated, head)):
            sides = listed(self._distance(base, head) for base in stated)
            first, second = (points[name] for name in stated)
            side = "left" if cross(second - first, points[head] - first) > 0 else "right"
            return f"Build {point(head)} to the {side} of ${segment(stated[0])}→{segment(stated[1])}$, with {sides}."
        tail = next((name for name in (*stated, *on_link) if name in on_link), leg.tail)
        if tail in linkage.over:
            return f"Draw {member(linkage, leg.link)} on its slide, and mark {point(head)}."
        reach = points[head] - points[tail]
        other = next((name for name in on_link if abs(points[name] - points[tail]) > self.tiny), None)
        if other is None:
            return f"Lay off {self._distance(tail, head)} at {dimension(round(bearing(reach), 1))}°."
        base = points[other] - points[tail]
        if is_in_line(linkage, link, (tail, other, head)):
            where = f"${segment(tail, other)}$" if dot(base, reach) > 0 else f"${segment(other, tail)}$"
            beyond_an_end = dot(base, reach) < 0 or abs(reach) > abs(base)
            produced = " produced" if beyond_an_end else ""
            return f"Mark {point(head)} on {where}{produced}, with {self._distance(tail, head)}."
        angle = dimension(round(math.remainder(bearing(reach / base), 360), 1))
        return f"Lay off {self._distance(tail, head)} at {angle}° to ${segment(tail, other)}$."

    def _readings(self, stage: Stage) -> str:
        return listed(map(self._reading, stage.unknowns))

    def _reading(self, unknown: Unknown) -> str:
        if unknown.kind is Freedom.TURN:
            angle = degrees(bearing(self.pose.turn[unknown.link]))
            return f"$θ_{{{angle_script(unknown.link, self.linkage)}}}${TIE}={TIE}{angle}"
        return f"${self._s(unknown.link)}${TIE}={TIE}{number(self._travel(unknown.link))}"

    def _s(self, link: Member) -> str:
        """The symbol of a member's travel."""
        return coordinate_symbol(Unknown(Freedom.TRAVEL, link), 0, self.linkage)

    def _travel(self, link: Member) -> float:
        travel = float(self.pose.travel[link])
        return travel if abs(travel) > self.tiny else 0.0

    def _shift(self, arm: Legs, stage: Stage) -> str:
        """The sides of an arm that are known in full, by which its locus is moved."""
        known = self.record.closings[stage].known
        shifts = ((leg, known[leg]) for leg in arm if leg in known)
        sides = [
            f"${self._s(leg.link) if leg.kind is LegKind.SLIP else segment(leg.tail, leg.head)}$"
            f" ({dimension(abs(by), 4)} at{TIE}{dimension(round(bearing(by), 1))}°)"
            for leg, by in shifts
            if abs(by) > self.tiny and not (leg.kind is LegKind.SPAN and {leg.tail, leg.head} & set(self.linkage.over))
        ]
        return listed(sides) if sides else ""

    def _base(self, node: str, at: complex, marks: list[Mark], shift: str = "") -> str:
        """The name of a point that a locus is drawn from; known legs may have moved it off its node."""
        if node in self.linkage.over:
            marks.append(Spot("", at, ""))
            return "the point where that travel starts"
        if abs(at - self.pose.points[node]) < self.tiny:
            return point(node)
        label = point(node + "'")
        moved = f"shifted by {shift}" if shift else "moved across to the line of the slide"
        marks += [Rule(self.pose.points[node], at), Spot("", at, label)]
        return f"{label}, which is {point(node)} {moved},"

    def _arc(self, circle: Circle, node: str, joint: complex, marks: list[Mark], shift: str) -> str:
        radius = f"R{TIE}{dimension(circle.radius, 4)}"
        marks.append(Strike(circle.centre, joint, radius))
        return f"{radius} about {self._base(node, circle.centre, marks, shift)}"

    def _locus(self, locus: Locus, node: str, link: Member, joint: complex, marks: list[Mark], shift: str = "") -> str:
        if isinstance(locus, Circle):
            return f"an arc {self._arc(locus, node, joint, marks, shift)}"
        if isinstance(link, Level):
            marks.append(Rule(joint - 0.3 * self.linkage.size * link.along, joint, self._level(link), link.along))
            return f"the line {self._level(link)}" + (f", shifted by {shift}" if shift else "")
        if node in self.linkage.over:
            block = self.plan.graph.guides[link].point
            origin = self.pose.points[block] - self.pose.turn[link] * self.linkage.graph.nodes[link][block]
            off = abs(cross(self.pose.turn[link], joint - origin))
            if off < self.tiny and not shift:
                return f"{guide(self.linkage, link)}"
            marks.append(Rule(joint - 0.2 * self.linkage.size * locus.direction, joint, "", locus.direction))
            parallel = f"a parallel to {guide(self.linkage, link)}, {dimension(off, 4)}{TIE}{self.units} from it,"
            return f"{guide(self.linkage, link)}, shifted by {shift}," if shift else parallel
        marks.append(Rule(locus.through, joint, "", joint - locus.through))
        return f"a line through {self._base(node, locus.through, marks, shift)} parallel to {guide(self.linkage, link)}"

    def _level(self, level: Level) -> str:
        value = self.record.drive[Quantity(Kind.R_PART, point=level.point, axis=level.axis)].real
        return f"${level.axis}${TIE}={TIE}{dimension(value, 5)}"

    def _triangle(self, dyad: Dyad) -> str:
        """A loop that hangs from one link has no known point: its shape is found apart, and gives the angles."""
        known = self._shift(dyad.path, dyad)
        return (
            f"Draw the loop of {member(self.linkage, *self.plan.members_of(dyad))} apart, starting from"
            f" {known or 'any point'}."
        )

    def _brace(self, brace: Brace) -> Iterator[Step]:
        """The step that fits a member whose two ends are both placed already."""
        kind, fitted = brace.unknowns[0]
        if isinstance(fitted, Level):
            text = f"{point(fitted.point)} now lies on the line {self._level(fitted)}."
        elif kind is Freedom.TRAVEL:
            text = f"Fit {member(self.linkage, fitted)} on its guide, which lies just right for it."
        else:
            between = f"${segment(brace.path[0].tail)}$ and ${segment(brace.path[-1].head)}$"
            text = f"Fit {member(self.linkage, *self.plan.members_of(brace))} between {between}."
        yield self._measuring(brace, text, [])

    def _dyad(self, dyad: Dyad) -> Iterator[Step]:
        """The step that crosses a dyad's two loci."""
        marks: list[Mark] = []
        closing = self.record.closings[dyad]
        first = dyad.path[0]
        last = dyad.path[-1]
        is_free = any(self.plan.stages[index] is dyad for index in self.pose.free)
        if first.tail == last.head and not dyad.meeting and first.link == last.link:
            text = self._triangle(dyad)
        elif dyad.kind is DyadKind.RPR:
            text = self._turning_guide(dyad, closing.start, closing.end, is_free, marks)
        else:
            text = self._two_loci(dyad, is_free, marks)
        yield self._measuring(dyad, text, marks)

    def _measuring(self, stage: Stage, text: str, marks: Sequence[Mark]) -> Step:
        """The step that closes a loop in these words and marks, and then measures its unknowns."""
        found = [stage.meeting] if stage.meeting else []
        step = self._step(f"{text} Measure {self._readings(stage)}.", found, self.plan.members_of(stage), *marks)
        return replace(step, measures=True)

    def _two_loci(self, dyad: Dyad, free: bool, marks: list[Mark]) -> str:
        closing, nodes = self.record.closings[dyad], (dyad.path[0].tail, dyad.path[-1].head)
        where = f"at {point(dyad.meeting)}" if dyad.meeting in self.linkage.points else "at one point"
        loci = []
        for locus, node, unknown, arm in zip(closing.loci, nodes, dyad.unknowns, dyad.arms, strict=True):
            shift = self._shift(arm, dyad)
            if dyad.kind is DyadKind.RRR and isinstance(locus, Circle):
                loci.append(self._arc(locus, node, closing.joint, marks, shift))
            else:
                loci.append(self._locus(locus, node, unknown.link, closing.joint, marks, shift))
        if free:
            return (
                f"The arcs about ${segment(nodes[0])}$ and ${segment(nodes[1])}$ coincide; the motion passes {where}."
            )
        which = "" if closing.touches or dyad.kind.has_two_travels else f" ({self._crossing(dyad)})"
        if dyad.kind is DyadKind.RRR:
            return (
                f"Strike arcs {loci[0]} and {loci[1]}: they {'touch' if closing.touches else 'cross'} {where}{which}."
            )
        verb = "Strike" if dyad.kind is DyadKind.RRP else "Draw"
        return f"{verb} {loci[0]}: it {'touches' if closing.touches else 'meets'} {loci[1]} {where}{which}."

    def _crossing(self, dyad: Dyad) -> str:
        """Which of two crossings is meant, as it lies on the paper from the other."""
        closing = self.record.closings[dyad]
        line = closing.loci[1]
        mirror = closing.end - closing.start if isinstance(line, Circle) else 1j * line.direction
        away = closing.joint - foot(closing.joint, closing.start, mirror)
        if abs(away.real) > 1.001 * abs(away.imag):
            return f"the {'right' if away.real > 0 else 'left'}-hand one"
        return f"the {'upper' if away.imag > 0 else 'lower'} one"

    def _turning_guide(self, dyad: Dyad, start: complex, end: complex, free: bool, marks: list[Mark]) -> str:
        slide = min(dyad.unknowns).link
        pivot, pin = (
            self._base(dyad.path[0].tail, start, marks, self._shift(dyad.path, dyad)),
            self._base(dyad.path[-1].head, end, marks),
        )
        if free:
            return f"{pin} is over {pivot}, so {guide(self.linkage, slide)} lies along the path of {pin}."
        touch = foot(start, end, self.pose.turn[slide])
        if abs(touch - start) < self.tiny:
            marks.append(Rule(start, end, "", end - start))
            return f"Draw {guide(self.linkage, slide)} from {pivot} through {pin}."
        radius = f"R{TIE}{dimension(abs(touch - start), 4)}"
        marks += [Strike(start, touch, radius, whole=True), Rule(end, touch, "", touch - end), Rule(start, touch)]
        marks.append(Square(touch, start, end))
        return (
            f"Strike a circle {radius} about {pivot}; the tangent to it from {pin} gives {guide(self.linkage, slide)}."
        )

    def _group(self, group: Group) -> Iterator[Step]:
        links = self.plan.members_of(group)
        if group not in self.record.tracings:
            text = (
                f"No construction fixes {member(self.linkage, *links)}. Loop closure gives {self._readings(group)}"
                " (computed)."
            )
            yield self._step(text, [], links)
            return
        group, loci, path = self.record.tracings[group]
        brace, trial = group.brace, group.trials[0]
        end = self.record.closings[brace].end
        freed, anchor = brace.path[-1].head, brace.path[0].tail
        name = f"${segment(freed)}$"
        seen = (
            ""
            if anchor in self.placed or self.linkage.is_fixed(anchor) or brace.path[0].kind is LegKind.LEVEL
            else f", as seen from {member(self.linkage, brace.path[0].link)}"
        )
        curves = [Curve(tuple(line), f"locus of {name}") for line in loci]
        if trial.kind is Freedom.TURN:
            tried = f"Swing {member(self.linkage, trial.link)} through trial angles"
        elif isinstance(trial.link, Level):
            tried = f"Move {point(trial.link.point)} along its line"
        else:
            tried = f"Slide {member(self.linkage, trial.link)} through trial travels"
        if isinstance(brace.unknowns[0].link, Level):
            let_go = f"let {name} leave its line"
        else:
            let_go = f"free {member(self.linkage, brace.unknowns[0].link)} at {name}"
        if group.chain:
            chain = ", then ".join(member(self.linkage, *self.plan.members_of(stage)) for stage in group.chain)
            tried += f", closing {chain} each time"
        yield self._step(
            f"No dyad is ready, so {let_go}. {tried}, and trace the locus of {name}{seen}.",
            [],
            links,
            *curves,
        )
        marks: list[Mark] = []
        crossed = self._locus(path, anchor, brace.unknowns[0].link, end, marks)
        text = f"Cross the locus with {crossed}. Closer trials there give {self._reading(trial)}."
        yield self._step(text, [], links, *marks)
        yield from self._legs(group.opening)
        for stage in group.chain:
            yield from self._TELL[stage](self, stage)
            yield from self._legs(stage.then)
        yield from self._TELL[brace](self, brace)

    _TELL = ByKind[Iterator[Step]](Stage, {Dyad: _dyad, Brace: _brace, Mesh: _mesh, Group: _group})

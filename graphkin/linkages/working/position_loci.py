"""The sentences and the compass work that close a loop: arcs and lines are drawn, and a joint is where they cross."""

from __future__ import annotations

from typing import NamedTuple

from graphkin.board.marks import Mark, Rule, Spot, Square, Strike
from graphkin.geometry.plane import bearing, cross, foot
from graphkin.linkages.construction.compass import Locus
from graphkin.linkages.construction.instruments import Circle, Line
from graphkin.linkages.model.legs import LegKind, Legs
from graphkin.linkages.model.members import Level, Member
from graphkin.linkages.plan.stages import Dyad, DyadKind
from graphkin.linkages.working.position_words import PositionWords
from graphkin.linkages.working.words import guide, member, point, segment
from graphkin.text.numbers import dimension
from graphkin.text.words import TIE, listed

LEVEL_RULED = 0.3
"""In linkage sizes, how much of a given coordinate's line is ruled up to the joint: enough to carry its label."""
PARALLEL_RULED = 0.2
"""In linkage sizes, how much of a parallel to a guide is ruled up to the joint: enough to show its direction."""
SIDE_BY_SIDE = 1.001
"""Two crossings are called left and right if they are this many times as far apart across the page as up it.

It is a little over 1, so that at exactly 45° every machine calls them upper and lower.
"""


class Phrase(NamedTuple):
    """Words that may end in an aside, as "A′, which is A shifted by BC" does."""

    words: str
    """As they stand before a mark of punctuation."""
    ends_in_aside: bool = False

    @property
    def mid_sentence(self) -> str:
        """The words as they stand before more words, with a comma to close the aside if there is one."""
        return f"{self.words}," if self.ends_in_aside else self.words

    def after(self, opening: str) -> Phrase:
        """The phrase with some words put before it."""
        return Phrase(f"{opening} {self.words}", self.ends_in_aside)


class LociStep:
    """Words the arcs and lines of one step of a position. Each that is worded is also drawn, by adding to `marks`."""

    def __init__(self, words: PositionWords) -> None:
        self.words = words
        self.linkage = words.linkage
        self.pose = words.pose
        self.marks: list[Mark] = []

    def close(self, dyad: Dyad) -> str:
        """The sentence that closes a dyad, in the way that suits its joints.

        Its arcs and lines are added to `marks`. It `is_free` if the input leaves its links free to swing at this very
        position. A loop that leaves one link and comes back to it is drawn apart.
        """
        first = dyad.path[0]
        last = dyad.path[-1]
        is_free = any(self.words.plan.stages[index] is dyad for index in self.pose.free)
        if first.tail == last.head and not dyad.meeting and first.link == last.link:
            return self._drawn_apart(dyad)
        if dyad.kind is DyadKind.RPR:
            return self._turning_guide(dyad, is_free)
        return self._two_loci(dyad, is_free)

    def _drawn_apart(self, dyad: Dyad) -> str:
        """Close a loop that hangs from one link: "Draw the loop of links 3 and 4 apart, starting from any point."

        None of its points is known, so its shape is found to one side, and that gives the angles.
        """
        links = member(self.linkage, *self.words.plan.members_of(dyad))
        start = self._known_sides(dyad.path, dyad) or "any point"
        return f"Draw the loop of {links} apart, starting from {start}."

    def _two_loci(self, dyad: Dyad, is_free: bool) -> str:
        """Cross a dyad's two loci: "Strike arcs R 120 about A and R 80 about O4: they cross at B (the upper one)."

        The dyad `is_free` if its arcs coincide, so that they do not fix the joint. Each of its two arms leads from a
        known point to the joint, and `shift` names any known sides that move the arm's locus off that point.
        """
        closing = self.words.record.closings[dyad]
        nodes = (dyad.path[0].tail, dyad.path[-1].head)
        loci = []
        for locus, node, unknown, arm in zip(closing.loci, nodes, dyad.unknowns, dyad.arms, strict=True):
            shift = self._known_sides(arm, dyad)
            if dyad.kind is DyadKind.RRR and isinstance(locus, Circle):
                loci.append(self._arc(locus, node, closing.joint, shift))
            else:
                loci.append(self.locus(locus, node, unknown.link, closing.joint, shift))
        first, second = loci
        where = f"at {point(dyad.meeting)}" if dyad.meeting in self.linkage.points else "at one point"
        if is_free:
            centres = f"${segment(nodes[0])}$ and ${segment(nodes[1])}$"
            return f"The arcs about {centres} coincide; the motion passes {where}."
        if not closing.touches and not dyad.kind.has_two_travels:
            where += f" ({self._which_crossing(dyad)})"
        if dyad.kind is DyadKind.RRR:
            cross_or_touch = "touch" if closing.touches else "cross"
            return f"Strike arcs {first.mid_sentence} and {second.words}: they {cross_or_touch} {where}."
        draw = "Strike" if dyad.kind is DyadKind.RRP else "Draw"
        meets = "touches" if closing.touches else "meets"
        return f"{draw} {first.words}: it {meets} {second.mid_sentence} {where}."

    def _which_crossing(self, dyad: Dyad) -> str:
        """Which of the two crossings of a dyad's loci is meant, as it lies on the paper: "the upper one".

        They are mirror images: about the line of centres for two arcs, and for an arc and a line, about the
        perpendicular from the centre to the line.
        """
        closing = self.words.record.closings[dyad]
        second = closing.loci[1]
        mirror = closing.end - closing.start if isinstance(second, Circle) else 1j * second.direction
        away = closing.joint - foot(closing.joint, closing.start, mirror)
        if abs(away.real) > SIDE_BY_SIDE * abs(away.imag):
            return "the right-hand one" if away.real > 0 else "the left-hand one"
        return "the upper one" if away.imag > 0 else "the lower one"

    def _turning_guide(self, dyad: Dyad, is_free: bool) -> str:
        """Close a dyad whose guide swings about a pivot to meet a pin: "Draw the guide from O4 through A."

        A guide that is offset from its pivot always touches a circle about it, so it is the tangent from the pin.
        The dyad `is_free` if the pin is right over the pivot, so that the two fix no line.
        """
        closing = self.words.record.closings[dyad]
        start = closing.start
        end = closing.end
        block = min(dyad.unknowns).link
        its_guide = guide(self.linkage, block)
        pivot = self._drawn_from(dyad.path[0].tail, start, self._known_sides(dyad.path, dyad))
        pin = self._drawn_from(dyad.path[-1].head, end, "")
        if is_free:
            return f"{pin.mid_sentence} is over {pivot.words}, so {its_guide} lies along the path of {pin.words}."
        touch = foot(start, end, self.pose.turn[block])
        offset = abs(touch - start)
        if offset < self.words.negligible:
            self.marks.append(Rule(start, end, "", end - start))
            return f"Draw {its_guide} from {pivot.mid_sentence} through {pin.words}."
        radius = f"R{TIE}{dimension(offset, 4)}"
        self.marks += [
            Strike(start, touch, radius, whole=True),
            Rule(end, touch, "", touch - end),
            Rule(start, touch),
            Square(touch, start, end),
        ]
        return (
            f"Strike a circle {radius} about {pivot.words}; the tangent to it from {pin.mid_sentence} gives"
            f" {its_guide}."
        )

    def locus(self, locus: Locus, node: str, link: Member, joint: complex, shift: str = "") -> Phrase:
        """Draw and name the arc or line on which `link` keeps a joint: "a line through A parallel to the guide".

        It is drawn from the known point `node` as far as `joint`. `shift` is only words, such as "BC (30 at 90°)", for
        any known sides by which the locus has already been moved off that point. A `Level` is the line of a given
        coordinate.
        """
        if isinstance(locus, Circle):
            return self._arc(locus, node, joint, shift).after("an arc")
        if isinstance(link, Level):
            equation = self.words.level_line(link)
            self.marks.append(Rule(joint - LEVEL_RULED * self.linkage.size * link.along, joint, equation, link.along))
            return Phrase(f"the line {equation}, shifted by {shift}" if shift else f"the line {equation}")
        if node in self.linkage.over:
            return self._along_a_guide(locus, link, joint, shift)
        self.marks.append(Rule(locus.through, joint, "", joint - locus.through))
        through = self._drawn_from(node, locus.through, shift)
        return Phrase(f"a line through {through.mid_sentence} parallel to {guide(self.linkage, link)}")

    def _along_a_guide(self, line: Line, block: Member, joint: complex, shift: str) -> Phrase:
        """Name the line on which a block carries a joint: "the guide", or "a parallel to the guide, 20 mm from it".

        The guide is on the paper already, so only a parallel is drawn. `shift` is only words, for any known sides by
        which the `line` has already been moved off the guide.
        """
        its_guide = guide(self.linkage, block)
        sliding_point = self.words.plan.graph.guides[block].point
        axis = self.pose.turn[block]
        origin = self.pose.points[sliding_point] - axis * self.linkage.graph.nodes[block][sliding_point]
        offset = abs(cross(axis, joint - origin))
        if offset < self.words.negligible and not shift:
            return Phrase(its_guide)
        self.marks.append(Rule(joint - PARALLEL_RULED * self.linkage.size * line.direction, joint, "", line.direction))
        if shift:
            return Phrase(f"{its_guide}, shifted by {shift}", ends_in_aside=True)
        distance = f"{dimension(offset, 4)}{TIE}{self.words.units}"
        return Phrase(f"a parallel to {its_guide}, {distance} from it", ends_in_aside=True)

    def _arc(self, circle: Circle, node: str, joint: complex, shift: str) -> Phrase:
        """Add to the marks an arc of `circle` through `joint`, and name it: "R 120 about A".

        Its centre is named after the point `node`. Nothing is moved here: `shift` is only words, such as "BC (30 at
        90°)", for the known sides by which the centre already lies off that point, or "" if there are none.
        """
        radius = f"R{TIE}{dimension(circle.radius, 4)}"
        self.marks.append(Strike(circle.centre, joint, radius))
        return self._drawn_from(node, circle.centre, shift).after(f"{radius} about")

    def _drawn_from(self, node: str, at: complex, shift: str) -> Phrase:
        """Name the place `at` from which a locus is drawn, and mark it if it is no point of the linkage.

        As a rule it is `node` itself: "A". The known sides that `shift` names may have moved it: "A′, which is A
        shifted by BC (30 at 90°)". A guide's point under a block is told as the start of that block's travel.
        """
        if node in self.linkage.over:
            self.marks.append(Spot("", at, ""))
            return Phrase("the point where that travel starts")
        if abs(at - self.pose.points[node]) < self.words.negligible:
            return Phrase(point(node))
        label = point(node + "'")
        moved = f"shifted by {shift}" if shift else "moved across to the line of the slide"
        self.marks += [Rule(self.pose.points[node], at), Spot("", at, label)]
        return Phrase(f"{label}, which is {point(node)} {moved}", ends_in_aside=True)

    def _known_sides(self, arm: Legs, dyad: Dyad) -> str:
        """Name the sides of a loop that are known in length and direction: "BC (30 at 90°)"; or "" if none is.

        `arm` is the part of the dyad's loop to look in, as moves from point to point. Known sides can be laid off
        first, which moves the arm's locus. One across a link to the point under a block goes unnamed.
        """
        known = self.words.record.closings[dyad].known
        sides = []
        for leg in arm:
            if leg not in known or abs(known[leg]) <= self.words.negligible:
                continue
            if leg.kind is LegKind.SPAN and (leg.tail in self.linkage.over or leg.head in self.linkage.over):
                continue
            name = self.words.travel_symbol(leg.link) if leg.kind is LegKind.SLIP else segment(leg.tail, leg.head)
            angle = dimension(round(bearing(known[leg]), 1))
            sides.append(f"${name}$ ({dimension(abs(known[leg]), 4)} at{TIE}{angle}°)")
        return listed(sides) if sides else ""

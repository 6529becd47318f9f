"""The names of a polygon's points and vectors, and the sentences that give their sizes."""

from __future__ import annotations

from typing import NamedTuple

from graphkin.board.steps import KNOWN, UNKNOWN
from graphkin.geometry.plane import cross, dot
from graphkin.linkages.construction.legs import Part, PartKind
from graphkin.linkages.construction.polygon_record import PolygonRecord
from graphkin.linkages.model.book_names import pole_letter
from graphkin.linkages.model.legs import Leg, LegKind, Legs
from graphkin.linkages.model.levels import other_coordinate
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.members import Equivalent, Level, Member
from graphkin.linkages.model.naming import shape_called
from graphkin.linkages.model.notation import coordinate_symbol, point_symbol, travel_script, turn_script
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.plan.stages import Stage
from graphkin.linkages.working.measures import MotionMeasure
from graphkin.linkages.working.words import member, segment
from graphkin.text.words import TIE, capitalised, sense


class Side(NamedTuple):
    """An unknown's vector: a leg that stands for it, its symbol, its direction in words, and the rate as a quotient."""

    leg: Leg
    symbol: str
    heading: str
    quotient: str


class Names:
    """Symbols come without dollar signs, and sentences with them."""

    def __init__(self, polygon: PolygonRecord, measure: MotionMeasure) -> None:
        self.polygon, self.measure, self.linkage = polygon, measure, polygon.task.plan.linkage
        self.second = polygon.task.plan.order == 2
        self.letter = "a" if self.second else "v"
        self.pole = self.lowered(pole_letter(self.linkage))

    def lowered(self, node: str) -> str:
        """A point's name in the polygon's small letters."""
        name, at, link = node.partition("@")
        return point_symbol(name.lower() + ("'" if self.second else "") + at + link)

    def image(self, node: str) -> str:
        """The name of a point's image, which is the pole for a fixed point."""
        return self.pole if self.linkage.is_fixed(node) else self.lowered(node)

    def vector(self, head: str, tail: str = "", part: str = "", bold: bool = True) -> str:
        """Relative to a fixed point is absolute."""
        relative = f"/{point_symbol(tail)}" if tail and not self.linkage.is_fixed(tail) else ""
        letter = rf"\b{{{self.letter}}}" if bold else self.letter
        return letter + (f"^{{{part}}}" if part else "") + f"_{{{point_symbol(head)}{relative}}}"

    def of(self, kind: PartKind, leg: Leg, bold: bool = True) -> str:
        """A slip or a given is named in its own direction, whichever way its leg is walked."""
        leg = leg if leg.sign > 0 else leg.backwards()
        if leg.kind is LegKind.LEVEL:
            return self.rate_symbol(Unknown(Freedom.TRAVEL, leg.link))
        moving_guide = leg.kind is LegKind.SLIP and self.linkage.graph.guides[leg.link].on != GROUND
        scripts = {PartKind.NORMAL: "n", PartKind.TURN: "t", PartKind.CORIOLIS: "c"}
        if moving_guide:
            scripts[PartKind.SLIP] = "s"
        return self.vector(leg.head, leg.tail, scripts.get(kind, "") if self.second else "", bold)

    def heading(self, leg: Leg) -> str:
        """The known direction of a turn or a slip."""
        if isinstance(leg.link, Level):
            return f"∥{TIE}${other_coordinate(leg.link, 0).axis}$"
        if leg.kind is LegKind.SLIP:
            if isinstance(leg.link, Equivalent):
                line = self.linkage.contacts[leg.link.contact].second
                return f"∥{TIE}{shape_called(line).removeprefix('the ')}"
            whose = f"${travel_script(leg.link, self.linkage)}$" if self.linkage.is_bare_block(leg.link) else leg.link
            return f"∥{TIE}guide{TIE}of{TIE}{whose}" if len(self.linkage.slides) > 1 else f"∥{TIE}guide"
        return f"⊥{TIE}${segment(leg.tail, leg.head)}$"

    def side(self, stage: Stage, unknown: Unknown, legs: Legs) -> Side:
        """Links that turn together make one side: that of their leader, as if it reached from end to end."""
        polygon = self.polygon
        owned = [leg for leg in legs if polygon.task.plan.owner(leg, stage.unknowns) == unknown]
        first, last = owned[0], owned[-1]
        leg = first._replace(head=last.head)
        if first.kind in (LegKind.SLIP, LegKind.LEVEL):
            return Side(leg, self.of(PartKind.SLIP, leg), self.heading(leg), "")
        if len(owned) == 2 and first.tail == last.head:  # The loop leaves one link and comes back to it.
            leg = Leg(LegKind.SPAN, last.tail, first.head, first.link)
            return Side(
                leg,
                self.of(PartKind.TURN, leg),
                self.heading(leg),
                f"{self.of(PartKind.TURN, leg, False)}/{segment(leg.tail, leg.head)}",
            )
        if abs(sum(map(polygon.radius, owned)) - polygon.radius(leg)) > 1e-9 * self.linkage.size:
            radius = " + ".join(segment(one.tail, one.head) for one in owned)
            symbol, size = (" + ".join(self.of(PartKind.TURN, one, bold) for one in owned) for bold in (True, False))
            return Side(leg, symbol, f"⊥{TIE}${radius}$", f"|{size}|/|{radius}|")
        if isinstance(unknown.link, int) and (len(owned) > 1 or polygon.offsets[first.link]):
            leg = Leg(
                LegKind.SPAN,
                first.tail,
                self.linkage.node_under(last.head.partition("@")[0], unknown.link),
                unknown.link,
            )
        between_images = not self.second and not (stage.kind and stage.meeting is None)
        size = (
            self.image(leg.tail) + self.image(leg.head) if between_images else self.of(PartKind.TURN, leg, bold=False)
        )
        return Side(leg, self.of(PartKind.TURN, leg), self.heading(leg), f"{size}/{segment(leg.tail, leg.head)}")

    def rate(self, unknown: Unknown, rate: float) -> str:
        """An unknown's rate, with its symbol."""
        value = self.measure.linear(rate) if unknown.kind is Freedom.TRAVEL else self.measure.angular(rate)
        return f"${self.rate_symbol(unknown)}$ = {value}"

    def rate_symbol(self, unknown: Unknown) -> str:
        """The symbol of an angle's or a travel's rate in this polygon."""
        return coordinate_symbol(unknown, self.polygon.task.plan.order, self.linkage)

    def spin_of(self, link: Member) -> str:
        """A link's ω or α, as this polygon has it."""
        return self.rate_symbol(Unknown(Freedom.TURN, link))

    def why_none(self, leg: Leg) -> str:
        """Why a leg adds nothing to the polygon."""
        match leg.kind:
            case LegKind.SPAN:
                return f"{capitalised(member(self.linkage, leg.link))} is not turning"
            case LegKind.SLIP:
                doing = "slides at a steady rate" if self.second else "is not sliding"
                return f"{capitalised(member(self.linkage, leg.link))} {doing}"
            case LegKind.GIVEN | LegKind.LEVEL:
                return f"The given ${self.of(PartKind.GIVEN, leg, bold=False)}$ is zero"

    def worked(self, part: Part, symbol: str) -> str:
        """A known vector: its formula, its size and its direction."""
        leg, size = part.leg, self.measure.linear(abs(part.vector))
        radius = segment(leg.tail, leg.head)
        if part.kind is PartKind.NORMAL:
            omega = f"ω_{{{turn_script(leg.link, self.linkage)}}}"
            return f"${symbol} = {omega}^{{2}}·{radius}$ = {size} along ${segment(leg.head)}→{segment(leg.tail)}$"
        if part.kind is PartKind.TURN:
            return (
                f"${symbol} = {self.spin_of(leg.link)}·{radius}$ = {size} {self.heading(leg)},"
                f" {sense(cross(self.polygon.radius(leg), part.vector))}"
            )
        if part.kind is PartKind.CORIOLIS:
            assert self.polygon.velocity
            guide = turn_script(self.linkage.graph.guides[leg.link].on, self.linkage)
            block = travel_script(leg.link, self.linkage)
            turned = "ccw" if self.polygon.velocity.turn[leg.link] > 0 else "cw"
            return f"${symbol} = 2|ω_{{{guide}}}ṡ_{{{block}}}|$ = {size} (the slip turned 90°{TIE}{turned})"
        if leg.kind is LegKind.LEVEL:
            return f"${symbol}$ = {size} {self.heading(leg)}"
        if part.kind is PartKind.SLIP:
            way = "rising" if leg.sign * dot(part.vector, self.polygon.pose.turn[leg.link]) > 0 else "falling"
            travel = travel_script(leg.link, self.linkage)
            line = self.heading(leg) if isinstance(leg.link, Equivalent) else "along the guide"
            return f"${symbol}$ = {size} {line}, the way of {way} $s_{{{travel}}}$"
        return f"${symbol}$ = {size}, as given"


def term(symbol: str, magnitude_known: bool) -> str:
    """A term of a vector equation, marked for what is known of it."""
    return rf"\k{{{KNOWN if magnitude_known else UNKNOWN}{KNOWN}}}{{{symbol}}}"

"""The names of a polygon's points and vectors, and the sentences that give their sizes."""

from __future__ import annotations

from collections.abc import Sequence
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
from graphkin.linkages.model.notation import coordinate_symbol, point_symbol, travel_script
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.plan.stages import Stage
from graphkin.linkages.working.measures import MotionMeasure
from graphkin.linkages.working.words import ROUNDING, member, omega, segment
from graphkin.text.words import TIE, capitalised, sense

PART_SCRIPTS = {PartKind.NORMAL: "n", PartKind.TURN: "t", PartKind.CORIOLIS: "c"}
"""The superscript that marks each part of an acceleration."""


class Side(NamedTuple):
    """The side of a polygon that an unknown rate makes, of which only the direction is known beforehand."""

    leg: Leg
    """The leg of the linkage whose relative motion it is."""
    symbol: str
    """Its vector's symbol: "v_B/A"."""
    heading: str
    """Its direction, in words: "⊥ AB"."""
    quotient: str
    """How an angular rate is found from it: "ab/AB". A slide has none."""


class Names:
    """How one velocity or acceleration polygon names its points and vectors.

    The image of B is b among velocities and b′ among accelerations. B's motion relative to A is v_B/A or a_B/A, and
    the parts of an acceleration are marked n (normal), t (tangential), s (slip) and c (Coriolis).
    Symbols come without dollar signs, so that they can be joined into formulas; phrases come with them.
    """

    def __init__(self, polygon: PolygonRecord, measure: MotionMeasure) -> None:
        self.polygon = polygon
        self.measure = measure
        self.linkage = polygon.task.plan.linkage
        self.is_acceleration = polygon.task.plan.order == 2
        self.letter = "a" if self.is_acceleration else "v"
        self.pole = self.lowered(pole_letter(self.linkage))

    def lowered(self, node: str) -> str:
        """A node's name in the polygon's small letters: B becomes b, or b′ among accelerations.

        A node such as `A@4`, the point of link 4 under A, keeps its link.
        """
        name, at, link = node.partition("@")
        return point_symbol(name.lower() + ("'" if self.is_acceleration else "") + at + link)

    def image(self, node: str) -> str:
        """The name of a point's image, which is the pole for a fixed point."""
        return self.pole if self.linkage.is_fixed(node) else self.lowered(node)

    def vector(self, head: str, tail: str = "", part: str = "", bold: bool = True) -> str:
        """The symbol for the velocity or acceleration of `head` relative to `tail`: "a^n_B/A", where `part` is "n".

        With no tail, or a fixed one, it is absolute: "a_B". The vector is `bold`, and its size is not.
        """
        relative = f"/{point_symbol(tail)}" if tail and not self.linkage.is_fixed(tail) else ""
        letter = rf"\b{{{self.letter}}}" if bold else self.letter
        superscript = f"^{{{part}}}" if part else ""
        return f"{letter}{superscript}_{{{point_symbol(head)}{relative}}}"

    def of(self, kind: PartKind, leg: Leg, bold: bool = True) -> str:
        """The symbol for one kind of part of a leg's relative motion: "a^t_B/A". Its size is not `bold`.

        A leg is a move from one point of the linkage to another, and a slip is one along a slide. A slip or a given is
        named in its own direction, whichever way its leg is walked. A slip is marked "s" only on a moving guide, since
        on a fixed one it is the whole acceleration.
        """
        leg = leg if leg.sign > 0 else leg.backwards()
        if leg.kind is LegKind.LEVEL:
            return self.rate_symbol(Unknown(Freedom.TRAVEL, leg.link))
        if not self.is_acceleration:
            return self.vector(leg.head, leg.tail, "", bold)
        on_moving_guide = leg.kind is LegKind.SLIP and self.linkage.graph.guides[leg.link].on != GROUND
        script = "s" if kind is PartKind.SLIP and on_moving_guide else PART_SCRIPTS.get(kind, "")
        return self.vector(leg.head, leg.tail, script, bold)

    def heading(self, leg: Leg) -> str:
        """The known direction of a leg's relative motion: "⊥ AB" across a link, or "∥ guide" along a slide.

        A `Level` is the line of a given coordinate, and an `Equivalent` is the imagined block of a contact with a flat.
        """
        if isinstance(leg.link, Level):
            return f"∥{TIE}${other_coordinate(leg.link, 0).axis}$"
        if leg.kind is not LegKind.SLIP:
            return f"⊥{TIE}${segment(leg.tail, leg.head)}$"
        if isinstance(leg.link, Equivalent):
            line = self.linkage.contacts[leg.link.contact].second
            return f"∥{TIE}{shape_called(line).removeprefix('the ')}"
        if len(self.linkage.slides) <= 1:
            return f"∥{TIE}guide"
        whose = f"${travel_script(leg.link, self.linkage)}$" if self.linkage.is_bare_block(leg.link) else leg.link
        return f"∥{TIE}guide{TIE}of{TIE}{whose}"

    def side(self, stage: Stage, unknown: Unknown, path: Legs) -> Side:
        """The side of the polygon that one of a stage's unknowns makes, as the stage's loop is walked along `path`.

        A stage is one loop to be solved, and its legs are its moves from point to point. Links that turn together, as a
        block and its guide do, make one side: that of the one which stands for them all, as if it reached from end to
        end. If their legs do not join up, the side is named as the sum of them.
        """
        polygon = self.polygon
        owned = [leg for leg in path if polygon.task.plan.owner(leg, stage.unknowns) == unknown]
        first = owned[0]
        last = owned[-1]
        leg = first._replace(head=last.head)
        if first.kind in (LegKind.SLIP, LegKind.LEVEL):
            return Side(leg, self.of(PartKind.SLIP, leg), self.heading(leg), "")
        if len(owned) == 2 and first.tail == last.head:  # The loop leaves one link and comes back to it.
            return self._turning_side(Leg(LegKind.SPAN, last.tail, first.head, first.link), joins_images=False)
        if abs(sum(map(polygon.radius, owned)) - polygon.radius(leg)) > ROUNDING * self.linkage.size:
            return self._summed_side(leg, owned)
        if isinstance(unknown.link, int) and (len(owned) > 1 or polygon.offsets[first.link]):
            on_leader = self.linkage.node_under(last.head.partition("@")[0], unknown.link)
            leg = Leg(LegKind.SPAN, first.tail, on_leader, unknown.link)
        meets_at_no_point = stage.kind is not None and stage.meeting is None
        return self._turning_side(leg, joins_images=not self.is_acceleration and not meets_at_no_point)

    def _turning_side(self, leg: Leg, joins_images: bool) -> Side:
        """The side of the polygon that a link's turning makes between the two ends of a `leg`.

        If it `joins_images` of those ends, its length is called "ab", and otherwise "a^t_B/A".
        """
        length = (
            self.image(leg.tail) + self.image(leg.head) if joins_images else self.of(PartKind.TURN, leg, bold=False)
        )
        return Side(leg, self.of(PartKind.TURN, leg), self.heading(leg), f"{length}/{segment(leg.tail, leg.head)}")

    def _summed_side(self, whole: Leg, legs: Sequence[Leg]) -> Side:
        """The one side made by separate `legs` that turn at one rate: "v_B/A + v_D/C", which is "⊥ AB + CD".

        `whole` runs from the start of the first to the end of the last.
        """
        radius = " + ".join(segment(leg.tail, leg.head) for leg in legs)
        symbol = " + ".join(self.of(PartKind.TURN, leg) for leg in legs)
        size = " + ".join(self.of(PartKind.TURN, leg, bold=False) for leg in legs)
        return Side(whole, symbol, f"⊥{TIE}${radius}$", f"|{size}|/|{radius}|")

    def rate(self, unknown: Unknown, rate: float) -> str:
        """The rate of an angle or a travel, with its symbol and unit: "ω3 = 2.00 rad/s cw" or "ṡ4 = −310 mm/s"."""
        value = self.measure.linear(rate) if unknown.kind is Freedom.TRAVEL else self.measure.angular(rate)
        return f"${self.rate_symbol(unknown)}$ = {value}"

    def rate_symbol(self, unknown: Unknown) -> str:
        """The symbol of an angle's or a travel's rate in this polygon."""
        return coordinate_symbol(unknown, self.polygon.task.plan.order, self.linkage)

    def spin_of(self, link: Member) -> str:
        """A link's ω or α, as this polygon has it."""
        return self.rate_symbol(Unknown(Freedom.TURN, link))

    def why_none(self, leg: Leg) -> str:
        """The clause that says why no vector lies between the images of a `leg`'s two ends: "Link 3 is not turning"."""
        match leg.kind:
            case LegKind.SPAN:
                return f"{capitalised(member(self.linkage, leg.link))} is not turning"
            case LegKind.SLIP:
                doing = "slides at a steady rate" if self.is_acceleration else "is not sliding"
                return f"{capitalised(member(self.linkage, leg.link))} {doing}"
            case LegKind.GIVEN | LegKind.LEVEL:
                return f"The given ${self.of(PartKind.GIVEN, leg, bold=False)}$ is zero"

    def worked(self, part: Part, symbol: str) -> str:
        """A known vector with its formula, size and direction: "a^n_B/A = ω3²·AB = 480 mm/s² along B→A".

        `symbol` is the symbol for the vector's size. The `part` is normal, tangential, Coriolis, sliding or given, and
        its leg runs between the two points whose relative motion it belongs to.
        """
        leg = part.leg
        size = self.measure.linear(abs(part.vector))
        radius = segment(leg.tail, leg.head)
        if part.kind is PartKind.NORMAL:
            formula = f"{omega(leg.link, self.linkage)}^{{2}}·{radius}"
            return f"${symbol} = {formula}$ = {size} along ${segment(leg.head)}→{segment(leg.tail)}$"
        if part.kind is PartKind.TURN:
            turning = sense(cross(self.polygon.radius(leg), part.vector))
            return f"${symbol} = {self.spin_of(leg.link)}·{radius}$ = {size} {self.heading(leg)}, {turning}"
        if part.kind is PartKind.CORIOLIS:
            assert self.polygon.velocity
            of_guide = omega(self.linkage.graph.guides[leg.link].on, self.linkage)
            block = travel_script(leg.link, self.linkage)
            turned = "ccw" if self.polygon.velocity.turn[leg.link] > 0 else "cw"
            return f"${symbol} = 2|{of_guide}ṡ_{{{block}}}|$ = {size} (the slip turned 90°{TIE}{turned})"
        if leg.kind is LegKind.LEVEL:
            return f"${symbol}$ = {size} {self.heading(leg)}"
        if part.kind is PartKind.SLIP:
            way = "rising" if leg.sign * dot(part.vector, self.polygon.pose.turn[leg.link]) > 0 else "falling"
            travel = travel_script(leg.link, self.linkage)
            line = self.heading(leg) if isinstance(leg.link, Equivalent) else "along the guide"
            return f"${symbol}$ = {size} {line}, the way of {way} $s_{{{travel}}}$"
        return f"${symbol}$ = {size}, as given"


def term(symbol: str, magnitude_known: bool, direction_known: bool = True) -> str:
    """A term of a vector equation, with two marks over it that say whether its magnitude and direction are known."""
    magnitude = KNOWN if magnitude_known else UNKNOWN
    direction = KNOWN if direction_known else UNKNOWN
    return rf"\k{{{magnitude}{direction}}}{{{symbol}}}"

"""The lengths, angles and travels of a position, as the steps that draw it quote them."""

from __future__ import annotations

from graphkin.geometry.plane import bearing
from graphkin.linkages.construction.position_record import PositionRecord
from graphkin.linkages.model.members import Level, Member
from graphkin.linkages.model.notation import angle_script, coordinate_symbol
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.plan.stages import Stage
from graphkin.linkages.working.words import segment
from graphkin.text.numbers import degrees, dimension, number
from graphkin.text.words import TIE, listed


class PositionWords:
    """One drawn position, and the phrases that quote its sizes. Lengths are in the problem's `units`.

    A length under `blur` times the linkage's size comes only of rounding, and counts as none.
    """

    def __init__(self, record: PositionRecord, units: str, blur: float) -> None:
        self.record = record
        self.pose = record.pose
        self.plan = record.plan
        self.linkage = record.plan.linkage
        self.units = units
        self.negligible = blur * self.linkage.size

    def distance(self, start: str, end: str) -> str:
        """The distance between two points of the linkage: "AB = 120"."""
        length = abs(self.pose.points[start] - self.pose.points[end])
        return f"${segment(start, end)}${TIE}={TIE}{dimension(length, 4)}"

    def readings(self, stage: Stage) -> str:
        """The angles and travels that one solved `stage`, such as a dyad, finds: "θ3 = 20.3° and θ4 = 57.3°"."""
        return listed(map(self.reading, stage.unknowns))

    def reading(self, unknown: Unknown) -> str:
        """One angle or travel, as it is measured off the drawing: "θ3 = 20.3°" or "s4 = 186"."""
        if unknown.kind is Freedom.TURN:
            angle = degrees(bearing(self.pose.turn[unknown.link]))
            return f"$θ_{{{angle_script(unknown.link, self.linkage)}}}${TIE}={TIE}{angle}"
        return f"${self.travel_symbol(unknown.link)}${TIE}={TIE}{number(self.travel(unknown.link))}"

    def change_symbol(self, coordinate: Unknown) -> str:
        """The symbol, without dollar signs, for the change in an angle or a travel since rolling began: "Δθ3"."""
        if coordinate.kind is Freedom.TURN:
            return f"Δθ_{{{angle_script(coordinate.link, self.linkage)}}}"
        return f"Δ{self.travel_symbol(coordinate.link)}"

    def travel_symbol(self, block: Member) -> str:
        """The symbol of a sliding member's travel, without dollar signs: "s4"."""
        return coordinate_symbol(Unknown(Freedom.TRAVEL, block), 0, self.linkage)

    def travel(self, block: Member) -> float:
        """How far a sliding member is along its guide. A travel that comes only of rounding is given as 0."""
        travel = float(self.pose.travel[block])
        return travel if abs(travel) > self.negligible else 0.0

    def level_line(self, level: Level) -> str:
        """The equation of the line on which one given coordinate puts a point: "y = 40"."""
        value = self.record.drive[Quantity(Kind.R_PART, point=level.point, axis=level.axis)].real
        return f"${level.axis}${TIE}={TIE}{dimension(value, 5)}"

"""The units of an assignment. They are the same for the whole class, since a column of its table has one unit."""

from __future__ import annotations

from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.model.quantities import Quantity
from graphkin.linkages.working.measures import measure_of
from graphkin.linkages.working.results import ratio_unit
from graphkin.linkages.working.shown_units import shown_unit


class ClassUnits:
    """The units of the answers for a whole class: those in which a `typical` student's solution is written.

    Left to itself, each solution would choose between metres and the problem's own unit by the size of its rates.
    """

    def __init__(self, typical: Analysis) -> None:
        self.typical = typical
        self.in_metres = {order: measure_of(typical, order).length_unit == "m" for order in (1, 2)}
        """Whether the velocities (1), and the accelerations (2), are written in metres."""

    def symbol(self, quantity: Quantity) -> str:
        """The unit that is printed after the blank for a quantity, such as "mm/s". It is empty for a pure number."""
        return ratio_unit(quantity, self.typical) if quantity.of else shown_unit(quantity, self.typical).symbol

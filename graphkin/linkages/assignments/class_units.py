"""The units of an assignment. They are the same for the whole class, since a column of its table has one unit."""

from __future__ import annotations

from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.model.quantities import Quantity
from graphkin.linkages.working.measures import measure_of
from graphkin.linkages.working.results import ratio_unit
from graphkin.linkages.working.shown_units import shown_unit


class ClassUnits:
    """Those in which the solution of a `typical` student's problem is written."""

    def __init__(self, typical: Analysis) -> None:
        self.typical = typical
        self.in_metres = {order: measure_of(typical, order).length_unit == "m" for order in (1, 2)}

    def symbol(self, quantity: Quantity) -> str:
        """The unit that is printed after a blank."""
        return ratio_unit(quantity, self.typical) if quantity.of else shown_unit(quantity, self.typical).symbol

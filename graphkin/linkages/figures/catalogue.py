"""The table of figures. It imports none of them until it is asked for, so that commands start quickly."""

from __future__ import annotations

from enum import Enum, auto
from functools import cache
from pkgutil import resolve_name
from typing import Any, NamedTuple

_resolved = cache(resolve_name)
"""A figure's class by its dotted name. It is asked for in every frame of a moving picture."""


class Use(Enum):
    """Where a figure is drawn."""

    ON_SHEET = auto()
    ON_REQUEST = auto()
    """At one position, with steps of its own."""
    TRACE = auto()
    """Over a whole cycle, on the linkage."""
    GRAPH = auto()
    """Over a whole cycle, against the input."""


class FigureRow(NamedTuple):
    """`home` is the figure's module and class. `order` is 0 if it is drawn in lengths, 1 in velocities, and so on."""

    heading: str
    use: Use
    home: str
    order: int = 0

    def load(self) -> Any:
        """Import the figure's module, and give its class."""
        return _resolved(f"graphkin.linkages.figures.{self.home}")


FIGURES = {
    "position": FigureRow("Position", Use.ON_SHEET, "position:PositionFigure"),
    "centres": FigureRow("Instant centres", Use.ON_SHEET, "centres:CentresFigure"),
    "velocity": FigureRow("Velocity", Use.ON_SHEET, "velocity:VelocityFigure", 1),
    "acceleration": FigureRow("Acceleration", Use.ON_SHEET, "acceleration:AccelerationFigure", 2),
    "forces": FigureRow("Forces", Use.ON_REQUEST, "forces:ForcesFigure"),
    "limits": FigureRow("Limit positions", Use.ON_REQUEST, "limits:LimitsFigure"),
    "klein": FigureRow("Klein's construction", Use.ON_REQUEST, "klein:KleinFigure"),
}
PLOTS = {
    "curves": FigureRow("Curves", Use.GRAPH, "curves:CurvesGraph"),
    "displacement": FigureRow("Displacement", Use.GRAPH, "curves:CurvesGraph"),
    "velocity": FigureRow("Velocity", Use.GRAPH, "curves:CurvesGraph"),
    "acceleration": FigureRow("Acceleration", Use.GRAPH, "curves:CurvesGraph"),
    "jacobian": FigureRow("Jacobian", Use.GRAPH, "curves:CurvesGraph"),
    "circuits": FigureRow("Circuits", Use.GRAPH, "circuits:CircuitsGraph"),
    "turning-moment": FigureRow("Turning moment", Use.GRAPH, "force_graphs:TurningMomentGraph"),
    "forces": FigureRow("Polar diagrams", Use.GRAPH, "force_graphs:PolarGraph"),
    "coupler": FigureRow("Paths", Use.TRACE, "coupler:CouplerFigure"),
    "centrodes": FigureRow("Centrodes", Use.TRACE, "centrodes:CentrodesFigure"),
    "positions": FigureRow("Twelve positions", Use.TRACE, "twelve_positions:PositionsFigure"),
}
"""The figures of a whole cycle. They have names of their own, since `--plot velocity` is not `--figure velocity`."""
ON_SHEET = tuple(name for name, row in FIGURES.items() if row.use is Use.ON_SHEET)

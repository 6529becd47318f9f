"""The paths of points."""

from __future__ import annotations

from graphkin.graphics.options import Options
from graphkin.linkages.analysis.cycle.cycle import Cycle
from graphkin.linkages.figures.traces import TraceFigure, point_tracks
from graphkin.linkages.working.cycle import copy_sentence


class CouplerFigure(TraceFigure):
    """The linkage with its coupler curves, each named, and a note wherever one point copies another's path."""

    name = "coupler"

    def __init__(self, cycle: Cycle, link: int | None, options: Options) -> None:
        """Trace the paths of the points. Unless one angle or travel is the input, note any that copies another's."""
        super().__init__(cycle, link, options)
        self.tracks = point_tracks(cycle, options, named=True)
        if not cycle.columns.sole_input_rate:
            self.notes = [copy_sentence(copy) for copy in cycle.summary.get("copies", ())]

"""The paths of points."""

from __future__ import annotations

from graphkin.graphics.options import Options
from graphkin.linkages.analysis.cycle.cycle import Cycle
from graphkin.linkages.figures.traces import TraceFigure, point_tracks
from graphkin.linkages.working.cycle import copy_sentence


class CouplerFigure(TraceFigure):
    name = "coupler"

    def __init__(self, cycle: Cycle, link: int | None, options: Options) -> None:
        super().__init__(cycle, link, options)
        notes = [] if cycle.columns.input else list(map(copy_sentence, cycle.summary.get("copies", ())))
        self.tracks, self.notes = point_tracks(cycle, options, named=True), notes

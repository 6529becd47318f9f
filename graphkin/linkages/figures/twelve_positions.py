"""The twelve-position diagram."""

from __future__ import annotations

import numpy as np

from graphkin.graphics.options import Options
from graphkin.linkages.analysis.cycle.cycle import Cycle
from graphkin.linkages.figures.traces import TraceFigure, point_tracks
from graphkin.linkages.model.notation import unit_suffix
from graphkin.text.numbers import dimension

POSITIONS = 12


class PositionsFigure(TraceFigure):
    name = "positions"

    def __init__(self, cycle: Cycle, link: int | None, options: Options) -> None:
        super().__init__(cycle, link, options)
        circuit, linkage, survey = cycle.circuit, self.analysis.linkage, cycle.survey
        u = (
            np.linspace(0, circuit.length, POSITIONS, endpoint=False)
            if survey.whole
            else np.linspace(cycle.u[0], cycle.u[-1], POSITIONS)
        )
        poses = circuit.poses(u)
        moving = [name for name in poses.points if name in linkage.points and np.ndim(poses.points[name])]
        counted = (
            [name for name in moving if options.shows(name)]
            if options.points
            else list(dict.fromkeys([*moving[:1], *moving[-1:]]))
        )
        step = dimension(abs(u[1] - u[0]), 4) + unit_suffix(circuit.course.lead, self.analysis.units)
        note = f"The input moves {step} from each position to the next."
        self.tracks, self.notes = point_tracks(cycle, options, named=False), [note]
        self.poses, self.counted = [poses.one(k) for k in range(POSITIONS)], counted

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
    """The linkage at twelve equal steps of its input, with the paths of its points and the positions numbered."""

    name = "positions"

    def __init__(self, cycle: Cycle, link: int | None, options: Options) -> None:
        """Find the twelve poses, the paths of the points, and which points are to bear the positions' numbers.

        u is how far the input has travelled. The poses go once round a whole cycle, or else from end to end of the
        sweep.
        """
        super().__init__(cycle, link, options)
        circuit = cycle.circuit
        if cycle.survey.whole:
            u = np.linspace(0, circuit.length, POSITIONS, endpoint=False)
        else:
            u = np.linspace(cycle.u[0], cycle.u[-1], POSITIONS)
        poses = circuit.poses(u)
        self.poses = [poses.one(row) for row in range(POSITIONS)]
        self.tracks = point_tracks(cycle, options, named=False)
        moving = [name for name in poses.points if name in self.linkage.points and np.ndim(poses.points[name])]
        if options.points:
            self.counted = [name for name in moving if options.shows(name)]
        else:  # The first and the last to be found, which are as a rule the input's and the output's.
            self.counted = list(dict.fromkeys([*moving[:1], *moving[-1:]]))
        step = dimension(abs(u[1] - u[0]), 4) + unit_suffix(circuit.course.lead, self.analysis.units)
        self.notes = [f"The input moves {step} from each position to the next."]

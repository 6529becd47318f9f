"""A link's fixed and moving centrodes."""

from __future__ import annotations

import numpy as np

from graphkin.errors import ProblemError
from graphkin.geometry.plane import Points
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Pen
from graphkin.graphics.theme import DASHED, FINE, colour_of
from graphkin.linkages.analysis.cycle.cycle import Cycle
from graphkin.linkages.figures.traces import TraceFigure, Track, fine_columns
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.notation import centre_symbol
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.working.words import member


class CentrodesFigure(TraceFigure):
    name = "centrodes"
    crops = False

    def __init__(self, cycle: Cycle, link: int | None, options: Options) -> None:
        super().__init__(cycle, link, options)
        linkage, columns = self.analysis.linkage, fine_columns(cycle)
        floating = (n for n in linkage.moving if not linkage.joint_between(GROUND, n))
        paths = {n: columns[Quantity(Kind.CENTRE, GROUND, n)] for n in ([link] if link else floating)}
        link = next(
            (n for n, path in paths.items() if np.isfinite(path).sum() > 10 and np.nanstd(path) > 1e-9 * linkage.size),
            None,
        )
        if link is None:
            raise ProblemError("there are no centrodes: the link turns about a fixed point, or does not turn at all.")
        fixed, pose, anchor = paths[link], columns.motion.pose, next(iter(linkage.bodies[link]))
        moving = (
            self.analysis.pose.points[anchor]
            + (fixed - pose.points[anchor]) / pose.turn[link] * self.analysis.pose.turn[link]
        )
        # Through infinity the centre comes back from the opposite side: its two ends are far out, and far apart.
        out = np.nan_to_num(fixed - pose.points[anchor])
        crossed = ((out[1:] * out[:-1].conj()).real < 0) & (np.abs(np.diff(out)) > 2 * linkage.size)

        def pieces(curve: Points) -> list[Points]:
            return [piece[np.isfinite(piece)] for piece in np.split(curve, np.flatnonzero(crossed) + 1)]

        tracks = [
            Track(pieces(fixed), Pen("ink", FINE), "fixed centrode", False),
            Track(pieces(moving), Pen(colour_of(link), FINE, dash=DASHED), "moving centrode", False),
        ]
        centre = self.analysis.formula.centres[GROUND, link]
        touch = (centre.at, f"${centre_symbol(GROUND, link)}$") if centre and not centre.infinite else None
        note = f"The moving centrode, carried by {member(self.linkage, link)}, rolls on the fixed one without slipping."
        self.tracks, self.notes, self.centre = tracks, [note], touch

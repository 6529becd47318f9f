"""A link's fixed and moving centrodes."""

from __future__ import annotations

import numpy as np

from graphkin.errors import ProblemError
from graphkin.geometry.plane import Indices, Points
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Pen
from graphkin.graphics.theme import DASHED, FINE, colour_of
from graphkin.linkages.analysis.cycle.columns import Columns
from graphkin.linkages.analysis.cycle.cycle import Cycle
from graphkin.linkages.figures.traces import TraceFigure, Track, fine_columns
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.notation import centre_symbol
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.working.words import member

FEWEST_SAMPLES = 10
"""A centre that is finite at no more samples than this traces no curve."""
AT_REST = 1e-9
"""A centre that strays by less than this share of the linkage's size is a fixed point."""
JUMP = 2
"""In sizes of the linkage: a centre that changes sides by more than this in one sample has gone through infinity."""


class CentrodesFigure(TraceFigure):
    """The two paths of a link's instant centre with the ground: as seen from the ground, and as seen from the link."""

    name = "centrodes"
    crops = False

    def __init__(self, cycle: Cycle, link: int | None, options: Options) -> None:
        """Trace both centrodes of a `link`, or of the first that has them, and mark its instant centre.

        The moving centrode is each place of the centre, carried with the link to where that is drawn.
        """
        super().__init__(cycle, link, options)
        columns = fine_columns(cycle)
        link = _link_with_centrodes(columns, link)
        fixed = columns[Quantity(Kind.CENTRE, GROUND, link)]
        poses = columns.motion.pose
        drawn = self.analysis.pose
        anchor = next(iter(self.linkage.bodies[link]))
        from_anchor = fixed - poses.points[anchor]
        moving = drawn.points[anchor] + from_anchor / poses.turn[link] * drawn.turn[link]
        breaks = _through_infinity(from_anchor, self.linkage.size)

        def pieces(curve: Points) -> list[Points]:
            """A centrode, split wherever the centre goes through infinity, without the samples that have no value."""
            return [piece[np.isfinite(piece)] for piece in np.split(curve, breaks)]

        self.tracks = [
            Track(pieces(fixed), Pen("ink", FINE), "fixed centrode", whole=False),
            Track(pieces(moving), Pen(colour_of(link), FINE, dash=DASHED), "moving centrode", whole=False),
        ]
        centre = self.analysis.formula.centres[GROUND, link]
        if centre and not centre.infinite:
            self.centre = (centre.at, f"${centre_symbol(GROUND, link)}$")
        carrier = member(self.linkage, link)
        self.notes = [f"The moving centrode, carried by {carrier}, rolls on the fixed one without slipping."]


def _link_with_centrodes(columns: Columns, asked: int | None) -> int:
    """The link `asked` for, or else the first with no joint to the ground, provided that its instant centre moves.

    `columns` has each quantity's values over the cycle. It is a `ProblemError` if no such link's centre moves.
    """
    linkage = columns.linkage
    floating = [link for link in linkage.moving if not linkage.joint_between(GROUND, link)]
    for link in [asked] if asked else floating:
        path = columns[Quantity(Kind.CENTRE, GROUND, link)]
        if np.isfinite(path).sum() > FEWEST_SAMPLES and np.nanstd(path) > AT_REST * linkage.size:
            return link
    raise ProblemError("there are no centrodes: the link turns about a fixed point, or does not turn at all.")


def _through_infinity(offsets: Points, size: float) -> Indices:
    """The samples at which a centre, at `offsets` from a point of a linkage of some `size`, is just back from infinity.

    It comes back from the opposite side, so that sample and the one before point opposite ways and are far apart.
    """
    offsets = np.nan_to_num(offsets)
    are_opposite = (offsets[1:] * offsets[:-1].conj()).real < 0
    are_far_apart = np.abs(np.diff(offsets)) > JUMP * size
    return np.flatnonzero(are_opposite & are_far_apart) + 1

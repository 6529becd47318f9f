"""Which figures a linkage's sheet has, and making one by its name."""

from __future__ import annotations

from collections.abc import Sequence

from graphkin.board.steps import Step
from graphkin.errors import ProblemError
from graphkin.graphics.options import Options
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.forces import has_forces
from graphkin.linkages.analysis.position.limits import find_limits
from graphkin.linkages.figures.catalogue import FIGURES
from graphkin.linkages.figures.figure import AnalysisFigure
from graphkin.linkages.figures.position import PositionFigure
from graphkin.linkages.model.statement import drive
from graphkin.linkages.working.leading import leading_figures

MOST_ON_A_SHEET = 4
"""More figures than this would each be too small to read."""


def sheet_figures(analysis: Analysis) -> tuple[str, ...]:
    """The names of the figures on a linkage's sheet: all that its givens allow, or those that lead to what is asked.

    If those are too many, the instant centres are the first to go, and then the last in the list.
    """
    allowed = _allowed(analysis)
    if not analysis.problem.find:
        return tuple(allowed)
    names = []
    for name in leading_figures(analysis):
        if name in allowed or (name == "limits" and find_limits(analysis)):
            names.append(name)
    if len(names) > MOST_ON_A_SHEET and "centres" in names:
        names.remove("centres")
    return tuple(names[:MOST_ON_A_SHEET])


def _allowed(analysis: Analysis) -> list[str]:
    """The names of the figures that can be drawn from the givens.

    There is no acceleration polygon if a dead centre leaves the velocities stuck. Unless the problem says what to find,
    forces take the place of the centres, and in statics of the accelerations too.
    """
    names = ["position", "centres"]
    if analysis.velocity:
        names += ["velocity"] if analysis.velocity.stuck else ["velocity", "acceleration"]
    if not has_forces(analysis.linkage):
        return names
    if not analysis.problem.find:
        assert analysis.linkage.loading
        # Statics: there are no masses, and no given acceleration (order 2).
        is_static = not analysis.linkage.loading.masses and not drive(analysis.problem, 2)
        spared = ("centres", "acceleration") if is_static else ("centres",)
        names = [name for name in names if name not in spared]
    return [*names, "forces"]


def make_figure(
    name: str, analysis: Analysis, steps: Sequence[Step], options: Options, shows_found: bool = False
) -> AnalysisFigure:
    """The figure of this name, from the table of figures. With `shows_found`, the linkage bears what is measured.

    It is a `ProblemError` to ask for a velocity or an acceleration polygon if the problem gives no rates.
    """
    if FIGURES[name].order and not analysis.velocity:
        raise ProblemError(f"there is no {name} polygon, as the problem gives no rates. Give one, such as omega2.")
    figure: AnalysisFigure = FIGURES[name].load()(analysis, steps, options)
    if shows_found and isinstance(figure, PositionFigure):
        figure.found = steps
    return figure

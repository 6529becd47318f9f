"""Which figures a linkage's sheet has, and making one by its name."""

from __future__ import annotations

from collections.abc import Sequence

from graphkin.board.steps import Step
from graphkin.errors import ProblemError
from graphkin.graphics.options import Options
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.forces import has_forces
from graphkin.linkages.analysis.position.limits import find_limits
from graphkin.linkages.figures.catalogue import FIGURES, ON_SHEET
from graphkin.linkages.figures.figure import AnalysisFigure
from graphkin.linkages.figures.position import PositionFigure
from graphkin.linkages.model.statement import drive
from graphkin.linkages.working.leading import leading_figures


def sheet_figures(analysis: Analysis) -> tuple[str, ...]:
    """The figures that the givens allow on a sheet, or those of them that lead to what is asked."""
    allowed = ON_SHEET[: 2 if not analysis.velocity else 3 if analysis.velocity.stuck else 4]
    if has_forces(analysis.linkage):
        assert analysis.linkage.loading
        is_static = not analysis.linkage.loading.masses and not drive(analysis.problem, 2)
        spared = () if analysis.problem.find else ("centres", "acceleration") if is_static else ("centres",)
        allowed = (*(name for name in allowed if name not in spared), "forces")
    if not analysis.problem.find:
        return allowed
    names = [
        name for name in leading_figures(analysis) if name in allowed or (name == "limits" and find_limits(analysis))
    ]
    return tuple(name for name in names if name != "centres" or len(names) < 5)[:4]


def make_figure(
    name: str, analysis: Analysis, steps: Sequence[Step], options: Options, shows_found: bool = False
) -> AnalysisFigure:
    """The figure of this name, from the table of figures. With `shows_found`, the linkage bears what is measured."""
    if FIGURES[name].order and not analysis.velocity:
        raise ProblemError(f"there is no {name} polygon, as the problem gives no rates. Give one, such as omega2.")
    figure: AnalysisFigure = FIGURES[name].load()(analysis, steps, options)
    if shows_found and isinstance(figure, PositionFigure):
        figure.found = steps
    return figure

"""From a solution and the name of a figure to a drawing."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from graphkin.drawing.centres import CentresFigure
from graphkin.drawing.drawing import Drawing
from graphkin.drawing.extras import KleinFigure, LimitsFigure
from graphkin.drawing.figure import Figure, cropped
from graphkin.drawing.options import Options, read_options
from graphkin.drawing.polygons import AccelerationFigure, VelocityFigure
from graphkin.drawing.position import PositionFigure
from graphkin.drawing.primitives import Page
from graphkin.drawing.sheet import lay_out, paper_for
from graphkin.drawing.theme import colours
from graphkin.errors import ProblemError, suggestion
from graphkin.solution.solver import Solver
from graphkin.working.klein import klein_steps
from graphkin.working.limits import limit_steps
from graphkin.working.steps import Step
from graphkin.working.whole import working

if TYPE_CHECKING:
    from graphkin.solution import Solution

ON_SHEET = ("position", "centres", "velocity", "acceleration")
EXTRAS = {"limits": limit_steps, "klein": klein_steps}
FIGURES = ("sheet", *ON_SHEET, *EXTRAS)


def compose(solution: Solution, name: str, raw_options: Mapping[str, object]) -> Drawing:
    solver = solution._solver
    if name not in FIGURES:
        raise ProblemError(
            f"there is no figure called {name}.{suggestion(name, FIGURES) or ' Use ' + ', '.join(FIGURES) + '.'}"
        )
    options = read_options(raw_options, solver.linkage)
    steps = EXTRAS[name](solver) if name in EXTRAS else working(solver, options.centres)
    paper = paper_for(solution, steps)
    width, height = paper.width, paper.height
    if name == "sheet":
        figures = [
            make_figure(one, solver, steps, options)
            for one in ON_SHEET[: 2 if not solver.velocity else 3 if solver.velocity.stuck else 4]
        ]
        pages, lost = lay_out(solution, figures, steps, paper)
    else:
        largest = complex(round(0.62 * width), round(0.66 * height) + 30 * (name in EXTRAS))
        panel, lost, size = cropped(make_figure(name, solver, steps, options), largest, paper.label + 1)
        width, height = size.real, size.imag
        pages = [[panel]]
    palette, title = colours(solver.linkage.links), solution.problem.title
    return Drawing(
        [Page(round(width), round(height), title, tuple(panels), palette, options.live_text) for panels in pages], lost
    )


def make_figure(name: str, solver: Solver, steps: Sequence[Step], options: Options) -> Figure:
    if name in ("velocity", "acceleration"):
        if not solver.velocity:
            raise ProblemError(f"there is no {name} polygon, as the problem gives no rates. Give one, such as omega2.")
        return (VelocityFigure if name == "velocity" else AccelerationFigure)(solver, steps)
    kinds = {"position": PositionFigure, "centres": CentresFigure, "limits": LimitsFigure, "klein": KleinFigure}
    return kinds[name](solver, steps, options)

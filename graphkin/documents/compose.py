"""From a solution and the name of a figure to a drawing."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

from graphkin.documents.options import read_options
from graphkin.documents.output import Document
from graphkin.documents.sheet import lay_out, paper_for, solution_text
from graphkin.errors import ProblemError, suggestion
from graphkin.graphics.options import Options
from graphkin.graphics.paper import A3, A4, NAMED, SLIDE, Paper
from graphkin.graphics.primitives import Page, Panel
from graphkin.graphics.theme import colours
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.forces import has_forces
from graphkin.linkages.analysis.position.limits import find_limits
from graphkin.linkages.analysis.position.result import Result
from graphkin.linkages.figures.catalogue import FIGURES, ON_SHEET, Use
from graphkin.linkages.figures.figure import Figure, WorkedFigure
from graphkin.linkages.figures.fitting import cropped, fit
from graphkin.linkages.figures.position import PositionFigure
from graphkin.linkages.model.statement import Statement, drive
from graphkin.linkages.working.all_steps import working
from graphkin.linkages.working.leading import leading_figures
from graphkin.linkages.working.steps import Step


def compose(result: Result, name: str, stepwise: bool, chosen: Mapping[str, object], title: str = "") -> Document:
    """The sheet, the one figure or the slides that `name` asks for."""
    analysis, problem = result.analysis, result.problem
    if name != "sheet" and name not in FIGURES:
        hint = suggestion(name, ["sheet", *FIGURES]) or f" Use sheet, {', '.join(FIGURES)}."
        raise ProblemError(f"there is no figure called {name}.{hint}")
    options = read_options(problem, chosen)
    if name != "sheet" and problem.find and name not in leading_figures(analysis):
        analysis = replace(analysis, problem=replace(analysis.problem, find=()))  # A figure that is asked for is whole.
    names = sheet_figures(analysis) if name == "sheet" else (name,)
    if "forces" in names[1:] and not problem.find:  # It takes another figure's place, and the steps must match.
        steps = working(analysis, options.centres, names)
    else:
        steps = FIGURES[names[0]].load().working(analysis, options)
    if stepwise:
        from graphkin.documents.slides import slides

        options = replace(options, other_assembly=bool(options.other_assembly), hide=options.hide | {"working"})
        beside = ("position",) if name in ON_SHEET[2:] else ()
        figures = [make_figure(one, analysis, steps, options, shows_found=True) for one in (*beside, *names)]
        deck, lost = slides(result, figures, [step for step in steps if step.figure in names], options)
        document = bound(problem, options, SLIDE.size, [slide.panels for slide in deck], lost, is_deck=True)
        noted = (replace(page, notes=slide.notes) for page, slide in zip(document.pages, deck, strict=True))
        return replace(document, pages=tuple(noted))
    figures = [make_figure(one, analysis, steps, options, shows_found=True) for one in names]
    if name != "sheet":
        return alone(problem, figures[0])
    for figure in (figure for figure in figures if isinstance(figure, WorkedFigure)):
        figure.tells_its_steps = False
    text = cache(partial(solution_text, result, steps, options))
    paper = NAMED.get(options.paper or "") or paper_for(result, text)
    return bound(problem, options, paper.size, *lay_out(result, figures, text, paper, options, title))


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
) -> Figure:
    """The figure of this name, from the table of figures. With `shows_found`, the linkage bears what is measured."""
    if FIGURES[name].order and not analysis.velocity:
        raise ProblemError(f"there is no {name} polygon, as the problem gives no rates. Give one, such as omega2.")
    figure: Figure = FIGURES[name].load()(analysis, steps, options)
    if shows_found and isinstance(figure, PositionFigure):
        figure.found = steps
    return figure


def alone(problem: Statement, figure: Figure) -> Document:
    """One figure, on the paper chosen or on a page cut to fit."""
    options = figure.options
    if paper := NAMED.get(options.paper or ""):
        panel, lost = fit(figure, paper.area, paper.label + 1)
        return bound(problem, options, paper.size, [[panel]], lost)
    like: Paper = A4 if len(problem.linkage.links) < figure.crowded_from else A3
    for_notes = 0 if figure.row.use is Use.ON_SHEET else 30
    largest = complex(round(0.62 * like.width), round(0.66 * like.height) + for_notes)
    panel, lost, size = cropped(figure, largest, like.label + 1)
    return bound(problem, options, size, [[panel]], lost)


def bound(
    problem: Statement,
    options: Options,
    size: complex,
    pages: Sequence[Sequence[Panel]],
    lost: Sequence[str] = (),
    is_deck: bool = False,
) -> Document:
    """Pages of panels as one document, in the chosen theme."""
    palette = colours(problem.linkage.links, options.theme)
    flat = (tuple(one for panel in panels for one in (panel, *panel.details)) for panels in pages)
    sheets = [Page(size.real, size.imag, problem.title, panels, palette, options.live_text) for panels in flat]
    return Document(tuple(sheets), tuple(lost), is_deck)

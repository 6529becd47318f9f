"""What the interactive page shows of a linkage: each circuit, solved and drawn at many positions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from graphkin.board.steps import Step
from graphkin.documents.cores import on_all_cores
from graphkin.documents.page.markup import as_html, table_html
from graphkin.documents.page.page import packed, page_html
from graphkin.documents.progress import Progress, quietly
from graphkin.documents.worked import WorkedProblem
from graphkin.geometry.plane import Floats, Points
from graphkin.graphics.box import Box
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Page, Panel
from graphkin.graphics.theme import colours
from graphkin.linkages.analysis.circuits.circuit import Circuit
from graphkin.linkages.analysis.cycle.survey import where_on
from graphkin.linkages.analysis.cycle.tracing import all_circuits
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.findings import warnings_on
from graphkin.linkages.analysis.position.placing import place
from graphkin.linkages.analytic.readings import Reader
from graphkin.linkages.documents.frames import Frame, figures_of, frames_of, panels_in_motion, tracks_of
from graphkin.linkages.documents.options import read_options
from graphkin.linkages.documents.page_graphs import cycle_graphs
from graphkin.linkages.figures.catalogue import FIGURES, ON_SHEET
from graphkin.linkages.model.naming import called
from graphkin.linkages.model.quantities import POINT
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.working.cycle import place_in_words
from graphkin.linkages.working.givens import given_clauses
from graphkin.linkages.working.results import results
from graphkin.linkages.working.words import with_symbols
from graphkin.render.svg import Writer
from graphkin.text.markup import plain
from graphkin.text.words import capitalised

WIDTH = 150
HEIGHT = 100
"""In mm, the size at which each figure is drawn. The browser scales it."""
EDGE = 2
"""In mm, what is left clear round each figure, so that no line is cut by the edge."""
LABEL = 12.5
"""In points, the size of the figures' labels."""
MOST_CIRCUITS = 4
"""Each circuit has its own frames, so this bounds the page's size."""
MANY_LINKS = 8
MOST_CIRCUITS_OF_MANY = 2
"""From so many links a frame is large and slow to draw, so the page has only so many circuits."""
POSITIONS = (180, 120, 72, 36)
"""The numbers of frames that a circuit may have. The first that fits `LINK_FRAMES` is taken, or else the last."""
LINK_FRAMES = 1500
"""Links times frames: the budget that keeps a page under 2 MB."""
WITH_RATES = ON_SHEET[:4]
WITHOUT_RATES = ON_SHEET[:2]
"""The page's figures. A linkage whose rates cannot be found has no velocity or acceleration polygon."""

_FrameIndex = tuple[int, int]
"""Which frame of the page: the index of its circuit, and its row among that circuit's frames."""


class _Job(NamedTuple):
    """One circuit to draw, at so many positions. It is named by its index, and the core that draws it finds it anew."""

    problem: Statement
    assembly: int | None
    options: Options
    circuit: int
    positions: int


def interactive_page(
    problem: Statement, assembly: int | None, chosen: Mapping[str, object], progress: Progress = quietly
) -> str:
    """The interactive page of a linkage, as one file of HTML, with every frame drawn beforehand.

    It opens on the `assembly` of this number, or else on the problem's own. `chosen` has the user's drawing options.
    """
    options = read_options(problem, chosen)
    linkage = problem.linkage
    circuits = _circuits(problem, assembly)
    count = _frame_count(len(circuits), len(linkage.links))
    jobs = [_Job(problem, assembly, options, index, count) for index in range(len(circuits))]
    contents = []
    definitions = []
    for _, drawn in zip(progress(jobs, "circuit"), on_all_cores(_drawn, jobs), strict=True):
        content, used = drawn
        contents.append(content)
        definitions += used
    shared = {
        "size": [WIDTH, HEIGHT],
        "others": _other_assemblies(circuits, count),
        "defs": "".join(dict.fromkeys(definitions)),
    }
    head = WorkedProblem(
        title=problem.title or "Linkage",
        givens=given_clauses(problem),
        links=tuple(linkage.links),
        opens_with_givens=False,
    )
    buttons = {link: capitalised(called(linkage, link).removeprefix("the ")) for link in linkage.moving}
    return page_html(head, options, buttons, [packed(shared), *contents])


def _circuits(problem: Statement, assembly: int | None) -> list[Circuit]:
    """The first few of a linkage's circuits, starting with that of the `assembly`. These are what the page shows.

    A circuit is all the positions that one assembly can reach without being taken apart.
    """
    most = MOST_CIRCUITS if len(problem.linkage.links) < MANY_LINKS else MOST_CIRCUITS_OF_MANY
    own = place(problem, assembly, by_compass=False).circuit
    return list(islice(all_circuits(own), most))


def _frame_count(circuits: int, links: int) -> int:
    """How many frames each circuit gets, on a page of so many `circuits` and `links`: the most that its size allows."""
    affordable = (count for count in POSITIONS if count * circuits * links <= LINK_FRAMES)
    return next(affordable, POSITIONS[-1])


def _drawn(job: _Job) -> tuple[str, list[str]]:
    """Solve and draw one circuit of the page. Gives its figures, words and graphs, packed for the page's script, and
    the SVG definitions that the figures use, which all circuits share.
    """
    problem = job.problem
    options = job.options
    circuit = _circuits(problem, job.assembly)[job.circuit]
    # How far the input has travelled at each frame; and which frame is the given position.
    u, home = _samples(circuit, job.positions)
    names = WITH_RATES if circuit.course.rate_plans else WITHOUT_RATES
    frames = frames_of(problem, circuit, u, names, options, quietly, moving=False)
    palette = colours(problem.linkage.links, options.theme)
    writer = Writer(Page(WIDTH, HEIGHT, problem.title, (), palette), compact=True)
    end = u[-1] if circuit.is_long else circuit.length
    tracks = tracks_of(circuit, np.array([0, end]), options)
    content = {
        "closed": circuit.closed and not circuit.is_long,
        "home": home,
        "figures": {name: _figure_markup(name, frames, tracks, options, writer) for name in names},
        "frames": [_words_beside(frame, circuit, at, options) for frame, at in zip(frames, u, strict=True)],
        "graphs": list(cycle_graphs(circuit, u, problem.units, palette)),
    }
    return packed(content), list(writer.definitions.values())


def _figure_markup(
    name: str, frames: Sequence[Frame], tracks: Mapping[str, Points], options: Options, writer: Writer
) -> dict[str, Any]:
    """The figure of this `name` for the page's JSON: its title, the SVG of what stays still, and that of each frame.

    `tracks` are the paths of the points that are watched. The `writer` gathers the definitions that the SVG uses.
    """
    box = Box(EDGE, EDGE - HEIGHT, WIDTH - EDGE, -EDGE)
    still, panels = panels_in_motion(figures_of(frames, name, options), box, LABEL, tracks, is_paused=True)
    return {
        "title": FIGURES[name].heading,
        "still": writer.group_text(Panel("heading", tuple(still))),
        "frames": [writer.group_text(panel) for panel in panels],
    }


def _samples(circuit: Circuit, count: int) -> tuple[Floats, int]:
    """The distances along a circuit at which to draw about `count` frames, and the index of the given position.

    Such a distance is how far the input has travelled. They cover the whole circuit, or the first turn of one too long
    to watch. The given position is added to them.
    """
    spread = np.linspace(0, 360, count + 1) if circuit.is_long else circuit.spread(count)
    u = np.unique(np.append(spread, circuit.home))
    return u, int(np.searchsorted(u, circuit.home))


def _words_beside(frame: Frame, circuit: Circuit, u: float, options: Options) -> dict[str, Any]:
    """The words beside the frame at distance `u` along a circuit: its input, values, steps and warnings, for JSON.

    u is how far the input has travelled. The input is there twice: in HTML to be shown, and in plain words to be spoken
    by a screen reader.
    """
    analysis = frame.analysis
    where = place_in_words(where_on(circuit, u), analysis.problem)
    is_point_driven = circuit.course.lead.family == POINT
    return {
        "input": where if is_point_driven else as_html(with_symbols(where, analysis.linkage)),
        "spoken": where,
        "values": _value_rows(analysis, options),
        "steps": [_step_row(step, options) for step in frame.steps],
        "warnings": [as_html(with_symbols(warning.text, analysis.linkage)) for warning in warnings_on(analysis, None)],
    }


def _value_rows(analysis: Analysis, options: Options) -> list[list[str]]:
    """The page's table for one position: each quantity's standard name, its heading in HTML, and its value.

    The page shows only computed values, so the formulas' reader stands for both methods.
    """
    task = analysis.velocity or analysis.unit  # The plan for the given rates, or else for a unit speed of the input.
    reader = Reader(task.plan if task else analysis.plan, analysis.formula)
    return [
        [str(row.quantity), as_html(options.spelt(row.heading(analysis.linkage))), plain(row.formula)]
        for row in results(analysis, reader, reader, in_full=False, with_givens=True)
    ]


def _step_row(step: Step, options: Options) -> list[object]:
    """A step of the working as the page's script reads it: its figure, its links, and its equation and text in HTML."""
    equation = as_html(options.spelt(step.equation))
    text = as_html(options.spelt(step.text)) + table_html(step.table)
    return [step.figure, step.links, equation, text]


def _other_assemblies(circuits: Sequence[Circuit], count: int) -> list[list[_FrameIndex | None]]:
    """For each frame of each circuit, the frame to go to when the reader asks for another assembly, or `None`.

    That is the next frame with the same input, or the given position of a circuit that never has that input. `count` is
    the number of frames asked of each circuit. A linkage with rolling contacts has none to go to.
    """
    samples = [_samples(circuit, count) for circuit in circuits]
    table: list[list[_FrameIndex | None]] = []
    for index, circuit in enumerate(circuits):
        u, _ = samples[index]
        if circuit.course.plan.rollings:
            table.append([None] * len(u))
            continue
        assemblies = [_frames_at_input(t, circuits, samples) for t in circuit.t(u).tolist()]
        table.append([_next_assembly((index, row), choices, len(u)) for row, choices in enumerate(assemblies)])
    return table


def _frames_at_input(t: float, circuits: Sequence[Circuit], samples: Sequence[tuple[Floats, int]]) -> list[_FrameIndex]:
    """The frame nearest to each assembly in which the input has the value `t`, in order.

    A circuit that never reaches `t` offers its home frame, that of its starting position, so that the reader can still
    get to it. `samples` has, for each circuit, the distances of its frames along it and the index of its home frame.
    """
    found = set()
    for index, circuit in enumerate(circuits):
        u, home = samples[index]
        rows = [int(np.argmin(np.abs(u - at))) for at in circuit.passes(t)]
        found.update([(index, row) for row in rows or [home]])
    return sorted(found)


def _next_assembly(shown: _FrameIndex, choices: Sequence[_FrameIndex], count: int) -> _FrameIndex | None:
    """The first of the sorted `choices` after the frame `shown`, going round to the start if need be; or `None`.

    Each frame is the index of its circuit and its row in that circuit. The frame itself and its neighbours are the same
    assembly, so they are passed over. Its circuit has `count` frames, of which the first and the last are neighbours
    too.
    """
    own_circuit, own_row = shown
    others = [(index, row) for index, row in choices if index != own_circuit or 1 < abs(row - own_row) < count - 1]
    if not others:
        return None
    return next((other for other in others if other > shown), others[0])

"""What the interactive page shows of a linkage: each circuit, solved and drawn at many positions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from graphkin.documents.cores import on_all_cores
from graphkin.documents.page.markup import as_html, table_html
from graphkin.documents.page.page import packed, page_html
from graphkin.documents.progress import Progress, quietly
from graphkin.documents.worked import WorkedProblem
from graphkin.geometry.plane import Floats
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Box, Page, Panel
from graphkin.graphics.theme import colours
from graphkin.linkages.analysis.circuits.circuit import Circuit
from graphkin.linkages.analysis.cycle.survey import where_on
from graphkin.linkages.analysis.cycle.tracing import all_circuits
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
LABEL = 12.5
"""In points, the size of the figures' labels."""
MOST_CIRCUITS = 4
"""Each circuit has its own frames, so this bounds the page's size."""
POSITIONS = (180, 120, 72, 36)
"""The numbers of frames that a circuit may have. The first that fits `LINK_FRAMES` is taken, or else the last."""
LINK_FRAMES = 1500
"""Links times frames: the budget that keeps a page under 2 MB."""


class _Job(NamedTuple):
    """One circuit to draw, at so many positions."""

    problem: Statement
    assembly: int | None
    options: Options
    circuit: int
    positions: int


def interactive_page(
    problem: Statement, assembly: int | None, chosen: Mapping[str, object], progress: Progress = quietly
) -> str:
    """The whole page, as one file of HTML."""
    options = read_options(problem, chosen)
    linkage = problem.linkage
    circuits = _circuits(problem, assembly)
    count = next((n for n in POSITIONS if n * len(circuits) * len(linkage.links) <= LINK_FRAMES), POSITIONS[-1])
    jobs = [_Job(problem, assembly, options, index, count) for index in range(len(circuits))]
    drawn = [one for _, one in zip(progress(jobs, "circuit"), on_all_cores(_drawn, jobs), strict=True)]
    shared = {
        "size": [WIDTH, HEIGHT],
        "others": _other_assemblies(circuits, count),
        "defs": "".join(dict.fromkeys(definition for _, definitions in drawn for definition in definitions)),
    }
    head = WorkedProblem(
        title=problem.title or "Linkage",
        givens=given_clauses(problem),
        links=tuple(linkage.links),
        opens_with_givens=False,
    )
    buttons = {link: capitalised(called(linkage, link).removeprefix("the ")) for link in linkage.moving}
    return page_html(head, options, buttons, [packed(shared), *(circuit for circuit, _ in drawn)])


def _circuits(problem: Statement, assembly: int | None) -> list[Circuit]:
    """The circuits that the page shows: the first few, and only two for a linkage of eight links or more."""
    most = MOST_CIRCUITS if len(problem.linkage.links) < 8 else 2
    return list(islice(all_circuits(place(problem, assembly, by_compass=False).circuit), most))


def _drawn(job: _Job) -> tuple[str, list[str]]:
    """A circuit's frames, packed, and the SVG definitions that they use."""
    problem, options = job.problem, job.options
    circuit = _circuits(problem, job.assembly)[job.circuit]
    u, home = _samples(circuit, job.positions)
    names = ON_SHEET[: 4 if circuit.course.rate_plans else 2]
    frames = frames_of(problem, circuit, u, names, options, quietly, moving=False)
    palette = colours(problem.linkage.links, options.theme)
    writer = Writer(Page(WIDTH, HEIGHT, problem.title, (), palette), compact=True)
    tracks = tracks_of(circuit, np.array([0, u[-1] if circuit.is_long else circuit.length]), options)
    figures = {}
    for name in names:
        box = Box(2, 2 - HEIGHT, WIDTH - 2, -2)
        still, panels = panels_in_motion(figures_of(frames, name, options), box, LABEL, tracks, True)
        markup = [writer.group_text(panel) for panel in (Panel("heading", tuple(still)), *panels)]
        figures[name] = {"title": FIGURES[name].heading, "still": markup[0], "frames": markup[1:]}
    told = [_told(frame, circuit, at, options) for frame, at in zip(frames, u, strict=True)]
    graphs = list(cycle_graphs(circuit, u, problem.units, palette))
    content = {
        "closed": circuit.closed and not circuit.is_long,
        "home": home,
        "figures": figures,
        "frames": told,
        "graphs": graphs,
    }
    return packed(content), list(writer.definitions.values())


def _samples(circuit: Circuit, count: int) -> tuple[Floats, int]:
    """The places on a circuit to draw, and which of them is the given position."""
    u = np.unique(np.append(np.linspace(0, 360, count + 1) if circuit.is_long else circuit.spread(count), circuit.home))
    return u, int(np.searchsorted(u, circuit.home))


def _told(frame: Frame, circuit: Circuit, u: float, options: Options) -> dict[str, Any]:
    """The words beside the frame at place `u` on a circuit: its input, values, steps and warnings, for JSON."""
    analysis = frame.analysis
    task = analysis.velocity or analysis.unit
    reader = Reader(task.plan if task else analysis.plan, analysis.formula)
    rows = results(analysis, reader, reader, in_full=False, with_givens=True)
    where = place_in_words(where_on(circuit, u), analysis.problem)
    return {
        "input": as_html(with_symbols(where, analysis.linkage)) if circuit.course.lead.family != POINT else where,
        "spoken": where,
        "values": [
            [str(row.quantity), as_html(options.spelt(row.heading(analysis.linkage))), plain(row.formula)]
            for row in rows
        ],
        "steps": [
            [
                step.figure,
                step.links,
                as_html(options.spelt(step.equation)),
                as_html(options.spelt(step.text)) + table_html(step.table),
            ]
            for step in frame.steps
        ],
        "warnings": [as_html(with_symbols(warning.text, analysis.linkage)) for warning in warnings_on(analysis, None)],
    }


def _other_assemblies(circuits: Sequence[Circuit], count: int) -> list[list[tuple[int, int] | None]]:
    """For each frame, the frame of the next assembly that has the same input, or of the next circuit if none has."""
    samples, homes = zip(*(_samples(circuit, count) for circuit in circuits), strict=True)

    def after(index: int, row: int, t: float) -> tuple[int, int] | None:
        if circuits[index].course.plan.rollings:
            return None
        passes = ((k, at) for k, other in enumerate(circuits) for at in other.passes(t))
        same = {(k, int(np.argmin(np.abs(samples[k] - at)))) for k, at in passes}
        reached = {k for k, _ in same}
        choices = sorted(same | {(k, home) for k, home in enumerate(homes) if k not in reached})
        others = [one for one in choices if one[0] != index or 1 < abs(one[1] - row) < len(samples[index]) - 1]
        return next((one for one in others if one > (index, row)), others[0] if others else None)

    return [
        [after(index, row, t) for row, t in enumerate(circuit.t(samples[index]).tolist())]
        for index, circuit in enumerate(circuits)
    ]

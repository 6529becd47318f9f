"""The commands about one problem. Each imports what it needs when it runs."""

from __future__ import annotations

import os
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from graphkin.cli.console import progress
from graphkin.cli.shared import as_json, drawing_options, problem_of, write
from graphkin.errors import ProblemError
from graphkin.files.entries import table
from graphkin.files.starters import starter, starters
from graphkin.files.writing import extension
from graphkin.linkages.forms.reader import read_problem

if TYPE_CHECKING:
    from graphkin.linkages.analysis.cycle.cycle import Cycle
    from graphkin.linkages.analysis.position.result import Result


def new(options: Namespace) -> None:
    if not options.template:
        known = starters()
        width = max(map(len, known))
        for name, path in known.items():
            print(f"{name:<{width}}  {read_problem(path).title}")
        return
    source = starter(options.template.removesuffix(".toml"))
    target = options.output or Path(source.name)
    if os.path.lexists(target):
        raise ProblemError(f"{target} is there already, and is left as it is. Use -o to name another file.")
    write({target: source.read_bytes()}, options)


def solve(options: Namespace) -> None:
    """Print one position's values."""
    from graphkin.documents.report import report
    from graphkin.documents.values import method_named, solution_json

    result = _solved(options)
    method = method_named(options.method, result)
    print(as_json(solution_json(result, method)) if options.json else report(result, options.steps))


def draw(options: Namespace) -> None:
    """Write the sheet, one figure, or their slides."""
    from graphkin.documents.compose import compose

    result = _solved(options)
    document = compose(result, options.figure, options.steps, drawing_options(options))
    warnings = [*(warning.text for warning in result.warnings), *document.warnings(options.output.suffix[1:].lower())]
    write(document.files(options.output), options, warnings)


def sweep(options: Namespace) -> None:
    """Print the cycle's summary, and write its numbers or a plot."""
    from graphkin.documents.cycle_report import cycle_csv, cycle_report
    from graphkin.linkages.working.cycle import cycle_warnings

    cycle = _swept(options, options.samples)
    if options.json:
        summary = as_json({"format": 1, **cycle.summary, "warnings": cycle_warnings(cycle)})
    else:
        summary = cycle_report(cycle)
    kind = extension(options.output, ("csv", "svg", "png", "pdf", "tex", "tikz", "dxf")) if options.output else ""
    if kind == "csv":
        write({options.output: cycle_csv(cycle, progress)}, options)
    elif kind:
        from graphkin.documents.plots import plot_cycle

        plot = plot_cycle(cycle, options.plot, options.link, options.against, drawing_options(options))
        write(plot.files(options.output), options, plot.warnings("svg"))
    print(summary)


def animate(options: Namespace) -> None:
    """Write the linkage moving beside its polygons."""
    from graphkin.documents.animation import film

    extension(options.output, ("svg", "gif"))
    seconds = options.frames / 20 if options.seconds is None else options.seconds
    animation = film(_swept(options, 2), options.frames, seconds, drawing_options(options), progress)
    write(animation.files(options.output, progress), options, animation.frames.warnings("svg"))


def _solved(options: Namespace) -> Result:
    from graphkin.linkages.analysis.position.result import solve

    return solve(problem_of(options), options.assembly)


def _swept(options: Namespace, samples: int) -> Cycle:
    from graphkin.linkages.analysis.cycle.cycle import follow_cycle
    from graphkin.linkages.analysis.position.placing import place
    from graphkin.linkages.forms.path import PATH_KEYS, SHAPES

    problem = problem_of(options)
    path = {name: getattr(options, name) for name in ("point", "speed") if getattr(options, name)}
    if options.line:
        path["line"] = [options.line[:2], options.line[2:]]
    elif options.circle:
        path["circle"] = {"centre": options.circle[:2], "radius": options.circle[2]}
    elif options.path:
        path["file"] = options.path
    in_file = dict(table(problem.tables.get("path", {}), "[path]", PATH_KEYS))
    if "file" in in_file:
        options.path_in_file = in_file["file"] = problem.folder / str(in_file["file"])
    kept = {name: value for name, value in in_file.items() if name not in SHAPES or not path.keys() & set(SHAPES)}
    route = kept | path or None
    placing = place(problem, options.assembly, by_compass=False)
    return follow_cycle(problem, placing, samples, (options.start, options.stop), route, options.turns)


def page(options: Namespace) -> None:
    from graphkin.documents.page.page import interactive_page

    extension(options.output, ("html", "htm"))
    text = interactive_page(problem_of(options), options.assembly, drawing_options(options), progress)
    write({options.output: text.encode()}, options)


def studio(options: Namespace) -> None:
    """Serve the studio until Ctrl-C."""
    from graphkin.studio.server import serve

    serve(options.problem, options.port, not options.no_browser)

"""The commands about one problem, of whatever chapter."""

from __future__ import annotations

import os
from argparse import Namespace
from pathlib import Path

from graphkin.chapters.stated import StatedProblem
from graphkin.chapters.swept import Stretch, SweptProblem
from graphkin.cli.console import progress
from graphkin.cli.shared import as_json, drawing_options, problem_of, write
from graphkin.errors import ProblemError
from graphkin.files.problems import FORMAT, read_tables, title_in
from graphkin.files.starters import starter, starters
from graphkin.files.writing import extension

FRAMES_PER_SECOND = 20
"""Of an animation, unless `--seconds` is given."""


def new(options: Namespace) -> None:
    """List the starter problems, or write one."""
    if not options.template:
        known = starters()
        width = max(map(len, known))
        for name, path in known.items():
            print(f"{name:<{width}}  {title_in(read_tables(path))}")
        return
    source = starter(options.template.removesuffix(".toml"))
    target = options.output or Path(source.name)
    if os.path.lexists(target):
        raise ProblemError(f"{target} is there already, and is left as it is. Use -o to name another file.")
    write({target: source.read_bytes()}, options)


def solve(options: Namespace) -> None:
    """Print one position's values."""
    from graphkin.documents.values import method_named

    solved = problem_of(options).solve(options.assembly)
    method = method_named(options.method, is_constructed=solved.agreement is not None)
    print(as_json(solved.to_dict(method)) if options.json else solved.report(options.steps))


def draw(options: Namespace) -> None:
    """Write the sheet, one figure, or their slides."""
    problem = problem_of(options)
    solved = problem.solve(options.assembly)
    document = solved.draw(options.figure, options.steps, problem.options(drawing_options(options)))
    warnings = [*solved.warnings(), *document.warnings(options.output.suffix[1:].lower())]
    write(document.files(options.output), options, warnings)


def sweep(options: Namespace) -> None:
    """Print the cycle's summary, and write its numbers or a plot."""
    problem = problem_of(options)
    swept = _swept(problem, options, options.samples)
    if options.json:
        summary = as_json({"format": FORMAT, **swept.summary(), "warnings": swept.warnings()})
    else:
        summary = swept.report()
    kind = extension(options.output, ("csv", "svg", "png", "pdf", "tex", "tikz", "dxf")) if options.output else ""
    if kind == "csv":
        write({options.output: swept.csv(progress)}, options, read=problem.files_named())
    elif kind:
        name = problem.chapter.plots[0] if options.plot is None else options.plot
        plot = swept.plot(name, options.link, options.against, drawing_options(options))
        write(plot.files(options.output), options, plot.warnings("svg"), read=problem.files_named())
    print(summary)


def animate(options: Namespace) -> None:
    """Write the mechanism in motion."""
    extension(options.output, ("svg", "gif"))
    problem = problem_of(options)
    seconds = options.frames / FRAMES_PER_SECOND if options.seconds is None else options.seconds
    swept = _swept(problem, options, samples=2)  # A film needs only the two ends, and chooses its own frames between.
    film = swept.film(options.frames, seconds, drawing_options(options), progress)
    write(film.files(options.output, progress), options, film.frames.warnings("svg"), read=problem.files_named())


def _swept(problem: StatedProblem, options: Namespace, samples: int) -> SweptProblem:
    """The problem, followed over as much of its motion as the flags ask for."""
    path = {name: getattr(options, name) for name in ("point", "speed") if getattr(options, name)}
    if options.line:
        path["line"] = [options.line[:2], options.line[2:]]
    elif options.circle:
        path["circle"] = {"centre": options.circle[:2], "radius": options.circle[2]}
    elif options.path:
        path["file"] = options.path
    stretch = Stretch(
        samples=samples,
        start=options.start,
        stop=options.stop,
        turns=options.turns,
        assembly=options.assembly,
        path_changes=path,
    )
    return problem.sweep(stretch)


def page(options: Namespace) -> None:
    """Write the interactive page."""
    extension(options.output, ("html", "htm"))
    text = problem_of(options).page(options.assembly, drawing_options(options), progress)
    write({options.output: text.encode()}, options)


def studio(options: Namespace) -> None:
    """Serve the studio until Ctrl-C."""
    from graphkin.studio.server import serve

    serve(options.problem, options.port, not options.no_browser)

"""What each command does. Each imports what it needs when it runs."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from collections.abc import Iterable, Mapping
from dataclasses import fields
from pathlib import Path

from graphkin.errors import ProblemError
from graphkin.files import write_whole
from graphkin.problem.model import Problem, with_givens
from graphkin.problem.reader import load
from graphkin.problem.starters import starter, starters
from graphkin.reading.toml import parse_toml


def new(options: Namespace) -> None:
    if not options.template:
        known = starters()
        width = max(map(len, known))
        for name, path in known.items():
            print(f"{name:<{width}}  {load(path).title}")
        return
    source = starter(options.template.removesuffix(".toml"))
    target = options.output or Path(source.name)
    if target.exists():
        raise ProblemError(f"{target} is there already, and is left as it is. Use -o to name another file.")
    _write({target: source.read_bytes()}, options)


def solve(options: Namespace) -> None:
    solution = _problem(options).solve(assembly=options.assembly, method=options.method)
    print(as_json(solution.to_dict()) if options.json else solution.report(options.steps))


def draw(options: Namespace) -> None:
    solution = _problem(options).solve(assembly=options.assembly)
    drawing = solution.draw(options.figure, **_drawing_options(options))
    _write(drawing._files(options.output), options, [*solution.warnings, *drawing.warnings])


def as_json(content: object) -> str:
    return json.dumps(content, indent=1, allow_nan=False)


def assignments(settings: Iterable[str], flag: str) -> dict[str, object]:
    """`NAME=VALUE` pairs. A value is read as in a file, with or without its quotes."""
    values: dict[str, object] = {}
    for setting in settings:
        name, equals, text = (part.strip() for part in setting.partition("="))
        if not equals or not name:
            raise ProblemError(f"{flag} takes NAME=VALUE, as in theta2=75, not {setting!r}.")
        try:
            values[name] = parse_toml(f"value = {text}")["value"] if text else None
        except ProblemError:
            values[name] = text
    return values


def _problem(options: Namespace) -> Problem:
    return with_givens(load(options.problem), assignments(options.set, "--set"))


def _drawing_options(options: Namespace) -> dict[str, object]:
    from graphkin.drawing.options import Options

    chosen = ((field.name, getattr(options, field.name, None)) for field in fields(Options))
    return {name: value for name, value in chosen if value is not None}


def _write(files: Mapping[Path, bytes], options: Namespace, warnings: Iterable[str] = ()) -> None:
    inputs = [value for name, value in vars(options).items() if isinstance(value, Path) and name != "output"]
    written = write_whole(files, inputs)
    for warning in warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    names = list(map(str, written))
    print("Wrote " + (", ".join(names) if len(names) < 5 else f"{len(names)} files, {names[0]} to {names[-1]}"))

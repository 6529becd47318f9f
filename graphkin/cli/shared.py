"""What the commands have in common."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from collections.abc import Iterable
from dataclasses import fields
from pathlib import Path
from typing import Any

from graphkin.chapters.contents import read_problem
from graphkin.chapters.stated import StatedProblem
from graphkin.errors import ProblemError
from graphkin.files.toml import parse_toml
from graphkin.files.writing import Files, left_over, named, write_whole


def as_json(content: object) -> str:
    """The text that `--json` prints."""
    return json.dumps(content, indent=1, allow_nan=False)


def assignments(settings: Iterable[str], flag: str) -> dict[str, object]:
    """The values in a flag's `NAME=VALUE` pairs, by name. Each is read as in a file, but needs no quotes.

    >>> assignments(["theta2=60", "omega2=120 rpm", "alpha2="], "--set")
    {'theta2': 60, 'omega2': '120 rpm', 'alpha2': None}
    """
    values: dict[str, object] = {}
    for setting in settings:
        name, equals, text = (part.strip() for part in setting.partition("="))
        if not equals or not name:
            raise ProblemError(f"{flag} takes NAME=VALUE, not {setting!r}.")
        try:
            values[name] = parse_toml(f"value = {text}")["value"] if text else None
        except ProblemError:
            values[name] = text
    return values


def problem_of(options: Namespace) -> StatedProblem:
    """The problem that the command names, with `--set` and `--find` applied."""
    problem = read_problem(options.problem).changed(assignments(options.set, "--set"))
    find = getattr(options, "find", None)
    return problem if find is None else problem.asking(find)


def drawing_options(options: Namespace) -> dict[str, Any]:
    """The drawing flags that were given, as keywords."""
    from graphkin.graphics.options import Options

    chosen = {field.name: getattr(options, field.name, None) for field in fields(Options)}
    chosen["scale"] = assignments(chosen["scale"] or (), "--scale") or None
    return {name: value for name, value in chosen.items() if value is not None}


def write(
    files: Files,
    options: Namespace,
    warnings: Iterable[str] = (),
    folder: Path | None = None,
    read: Iterable[Path] = (),
) -> None:
    """Write the files, and tell the user their names and any warnings.

    No input is written over: neither a file that the command line names, nor one that was `read` beside those.
    """
    outputs = ("output", "feedback")
    inputs = [value for name, value in vars(options).items() if isinstance(value, Path) and name not in outputs]
    written = write_whole(files, [*inputs, *read], folder)
    output = getattr(options, "output", None)
    stale = left_over(output, written) if output and written else []
    for warning in dict.fromkeys([*warnings, *stale]):
        print(f"Warning: {warning}", file=sys.stderr)
    if written:
        print(f"Wrote {named(written)}", file=sys.stderr if getattr(options, "json", False) else sys.stdout)

"""The `assign` command, which gives each student a problem with numbers of their own."""

from __future__ import annotations

import os
from argparse import Namespace

from graphkin.cli.console import progress
from graphkin.cli.shared import assignments, drawing_options, problem_of, write
from graphkin.errors import ProblemError
from graphkin.files.text import about
from graphkin.teaching.assignments.handout import assignment_files
from graphkin.teaching.assignments.homework import Homework, Recipe
from graphkin.teaching.assignments.roster import read_roster


def assign(options: Namespace) -> None:
    """Write each student's question and solution, and the class's table."""
    problem = problem_of(options)
    people, notes = read_roster(options.roster, options.encoding)
    folder = options.output
    with about(folder):
        is_taken = os.path.lexists(folder) and (not folder.is_dir() or any(folder.iterdir()))
    if is_taken:
        raise ProblemError(f"{folder} is there already, and may hold marks. Name a new or an empty folder.")
    flags = {"seed": options.seed, "ask": options.ask}
    chosen = assignments(options.vary, "--vary") | {name: flag for name, flag in flags.items() if flag is not None}
    homework = Homework(Recipe(problem, options.assembly, chosen, drawing_options(options)))
    homework.warnings += notes
    write(assignment_files(homework, people, folder, options.format, progress), options, homework.warnings, folder)

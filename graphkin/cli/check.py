"""The `check` command, which marks one student's answers or a class's."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from graphkin.chapters.stated import StatedProblem
from graphkin.cli.console import progress
from graphkin.cli.shared import as_json, assignments, drawing_options, problem_of, write
from graphkin.errors import ProblemError
from graphkin.files.writing import extension
from graphkin.teaching.marking import cautions, classes
from graphkin.teaching.marking.submitted import Joined, Submission
from graphkin.teaching.marking.tables import class_report, commonest, workbook
from graphkin.teaching.marking.verdicts import Marked
from graphkin.teaching.person import Person

if TYPE_CHECKING:
    from graphkin.graphics.primitives import Page

SHEETS = ("svg", "pdf", "png")


def check(options: Namespace) -> int:
    """Mark one student or a class, and give 1 if any answer is not correct or a class's question is not marked."""
    problem = problem_of(options)
    if options.blank:
        _blank(problem, options)
        return 0
    kind = extension(options.output, (*SHEETS, "csv", "xlsx")) if options.output else ""
    (submissions, missing, unknown, warnings), is_class = _submitted(problem, options)
    rules = classes.Rules(options.assembly, options.tolerance, options.hints, options.size_only)
    drawn = bool(kind in SHEETS or options.feedback)
    marked = []
    for marks in classes.mark_submissions(problem, submissions, rules, progress):
        marked.append(marks if drawn else replace(marks, key=None, read={}))  # A class's keys would fill the memory.
    warnings += cautions.class_warnings(marked, bool(options.class_table))
    if is_class:
        from graphkin.teaching.marking.reworded import other_values_warnings

        warnings += other_values_warnings(problem, submissions) + cautions.table_warnings(marked)
    files = _feedback(problem, marked, options, kind, is_class, warnings) if drawn else {}
    if kind in ("csv", "xlsx"):
        from graphkin.files.spreadsheets import spreadsheet

        files[options.output] = spreadsheet(options.output, workbook(marked, missing))
    write(files, options, warnings, options.feedback)
    if options.json:
        content = {"format": 1, "students": [marks.to_dict() for marks in marked], "mistakes": dict(commonest(marked))}
        if options.class_table:
            content |= {"missing": list(map(_person_json, missing)), "unknown": list(map(_person_json, unknown))}
        print(as_json(content | {"warnings": warnings}))
    else:
        print("\n".join(class_report(marked)) if is_class else marked[0].report())
    # A student may check one answer at a time, but a class's marks must be complete.
    return int(any(not marks.correct or (is_class and marks.unmarked) for marks in marked))


def _person_json(person: Person) -> dict[str, str | None]:
    """A student as the JSON lists those who are missing or unknown."""
    return {"name": str(person), "id": person.id or None, "email": person.email or None}


def _submitted(problem: StatedProblem, options: Namespace) -> tuple[Joined, bool]:
    """What is to be marked, and whether it is a class's.

    The readers of files are imported only if a file is named, since their many patterns are slow to compile.
    """
    vocabulary = problem.vocabulary()
    members: list[Submission] = []
    warnings: list[str] = []
    if options.class_table:
        from graphkin.teaching.marking.submissions import read_members

        members, warnings = read_members(options.class_table, vocabulary, options.encoding)
    if len(options.answers) == 1 and ("=" not in options.answers[0] or os.path.isfile(options.answers[0])):
        from graphkin.teaching.marking.submissions import TABLES, read_submissions

        options.answers_file = Path(options.answers[0])  # As an option, it is an input that is never written over.
        assigned = members[0].questions if members else ()
        submissions, notes = read_submissions(options.answers_file, vocabulary, assigned, options.encoding)
        warnings += notes
        is_class = options.answers_file.suffix.lower() in TABLES
    elif members:
        raise ProblemError("--class needs a file of responses, with the students' names, IDs or emails.")
    elif options.answers:
        answers = [pair for answer in options.answers for pair in assignments([answer], "an answer").items()]
        submissions = [Submission(Person(""), answers, asked=vocabulary.asked)]
        is_class = False
    else:
        raise ProblemError(
            'give an answers file, or answers such as "omega3=2.4 rad/s cw"; or --blank for a file to fill in.'
        )
    if options.find is not None:
        submissions = [replace(submission, asked=vocabulary.asked) for submission in submissions]
    if options.find is not None and vocabulary.asked:
        warnings += cautions.extras_warnings(submissions)
        submissions = [replace(submission, unread=()) for submission in submissions]
    if not members:
        return Joined(submissions, [], [], warnings), is_class
    from graphkin.teaching.marking.joining import join

    joined = join(submissions, members)
    return joined._replace(notes=warnings + joined.notes), is_class


def _feedback(
    problem: StatedProblem, marked: Sequence[Marked], options: Namespace, kind: str, is_class: bool, warnings: list[str]
) -> dict[Path, bytes]:
    """The feedback sheets, as files of this `kind`: one PDF for the whole class, or a file for each student.

    Whatever could not be drawn is added to the `warnings`.
    """
    from graphkin.documents.output import Document
    from graphkin.teaching.marking.feedback import feedback

    files: dict[Path, bytes] = {}
    pages: list[Page] = []
    for index, marks in enumerate(progress(marked, "sheet"), 1):
        if marks.key is None:
            warnings.append(f"There is no feedback sheet for {marks.name}, who could not be marked.")
            continue
        sheet = feedback(marks, problem.options(drawing_options(options)))
        stem = classes.file_stem(index, len(marked), marks.name)
        warnings += sheet.warnings(kind or "pdf")
        if options.feedback:
            files |= sheet.files(options.feedback / f"{stem}.{kind if kind in SHEETS else 'pdf'}")
        if kind == "pdf":
            pages += sheet.pages
        elif kind in SHEETS and not (is_class and options.feedback):
            files |= sheet.files(
                options.output.with_stem(f"{options.output.stem}-{stem}") if is_class else options.output
            )
    return files | (Document(tuple(pages)).files(options.output) if pages else {})


def _blank(problem: StatedProblem, options: Namespace) -> None:
    """Print an answers file to fill in; or write that, or the header of a class's table, if a file is named."""
    key = problem.solve(options.assembly).key()
    if options.answers:
        raise ProblemError("--blank takes no answers. Name the file to write with -o.")
    if not options.output:
        print(classes.blank_answers(key), end="")
    elif os.path.lexists(options.output):
        raise ProblemError(f"{options.output} is there already, and is left as it is.")
    elif extension(options.output, ("toml", "csv", "xlsx")) == "toml":
        write({options.output: classes.blank_answers(key).encode()}, options)
    else:
        from graphkin.files.spreadsheets import spreadsheet

        header = classes.blank_header(key)
        write({options.output: spreadsheet(options.output, {"Answers": [header]})}, options)

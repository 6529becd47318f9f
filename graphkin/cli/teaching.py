"""The commands that deal with students: `check` and `assign`."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from graphkin.cli.console import progress
from graphkin.cli.shared import as_json, assignments, drawing_options, problem_of, write
from graphkin.errors import ProblemError
from graphkin.files.spreadsheets import spreadsheet
from graphkin.files.text import about
from graphkin.files.writing import extension
from graphkin.graphics.primitives import Page
from graphkin.linkages.analysis.position.result import solve
from graphkin.linkages.model.statement import Statement
from graphkin.teaching.marking import cautions, classes
from graphkin.teaching.marking.joining import Joined, join
from graphkin.teaching.marking.responses import Submission
from graphkin.teaching.marking.submissions import TABLES, read_members, read_submissions
from graphkin.teaching.marking.tables import class_report, commonest, workbook
from graphkin.teaching.marking.verdicts import Marked
from graphkin.teaching.people import Person

SHEETS = ("svg", "pdf", "png")


def check(options: Namespace) -> int:
    """Mark one student or a class, and give 1 if any answer is not correct or a class's question is not marked."""
    problem = problem_of(options).statement
    if options.blank:
        _blank(problem, options)
        return 0
    kind = extension(options.output, (*SHEETS, "csv", "xlsx")) if options.output else ""
    (submissions, missing, unknown, warnings), is_class = _submitted(problem, options)
    rules = classes.Rules(options.assembly, options.tolerance, options.hints, options.size_only)
    marked, drawn = [], bool(kind in SHEETS or options.feedback)
    for marks in classes.mark_submissions(problem, submissions, rules, progress):
        marked.append(marks if drawn else replace(marks, key=None, read={}))
    warnings += cautions.class_warnings(marked, bool(options.class_table))
    if is_class:
        warnings += cautions.other_values_warnings(problem, submissions) + cautions.table_warnings(marked)
    files = _feedback(marked, options, kind, is_class, warnings) if drawn else {}
    if kind in ("csv", "xlsx"):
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
    return {"name": str(person), "id": person.id or None, "email": person.email or None}


def _submitted(problem: Statement, options: Namespace) -> tuple[Joined, bool]:
    """What is to be marked, and whether it is a class's."""
    members: list[Submission] = []
    warnings: list[str] = []
    if options.class_table:
        members, warnings = read_members(options.class_table, problem, options.encoding)
    if len(options.answers) == 1 and ("=" not in options.answers[0] or os.path.isfile(options.answers[0])):
        options.answers_file = Path(options.answers[0])
        assigned = members[0].questions if members else ()
        submissions, notes = read_submissions(options.answers_file, problem, assigned, options.encoding)
        warnings += notes
        is_class = options.answers_file.suffix.lower() in TABLES
    elif options.answers and not members:
        answers = [pair for answer in options.answers for pair in assignments([answer], "an answer").items()]
        submissions, is_class = [Submission(Person(""), answers, asked=problem.find)], False
    else:
        raise ProblemError(
            "--class needs a file of responses, with the students' names, IDs or emails."
            if members
            else 'give an answers file, or answers such as "omega3=2.4 rad/s cw"; or --blank for a file to fill in.'
        )
    if options.find is not None:
        submissions = [replace(submission, asked=problem.find) for submission in submissions]
    if options.find is not None and problem.find:
        warnings += cautions.extras_warnings(submissions)
        submissions = [replace(submission, unread=()) for submission in submissions]
    joined = join(submissions, members) if members else Joined(submissions, [], [], [])
    return joined._replace(notes=warnings + joined.notes), is_class


def _feedback(
    marked: Sequence[Marked], options: Namespace, kind: str, is_class: bool, warnings: list[str]
) -> dict[Path, bytes]:
    """One PDF for the whole class, or a file for each student."""
    from graphkin.documents.output import Document
    from graphkin.teaching.marking.feedback import feedback

    files, pages = dict[Path, bytes](), list[Page]()
    for index, marks in enumerate(progress(marked, "sheet"), 1):
        if marks.key is None:
            warnings.append(f"There is no feedback sheet for {marks.name}, who could not be marked.")
            continue
        sheet, stem = feedback(marks, drawing_options(options)), classes.file_stem(index, len(marked), marks.name)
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


def _blank(problem: Statement, options: Namespace) -> None:
    result = solve(problem, options.assembly)
    if options.answers:
        raise ProblemError("--blank takes no answers. Name the file to write with -o.")
    if not options.output:
        print(classes.blank_answers(result), end="")
    elif os.path.lexists(options.output):
        raise ProblemError(f"{options.output} is there already, and is left as it is.")
    elif extension(options.output, ("toml", "csv", "xlsx")) == "toml":
        write({options.output: classes.blank_answers(result).encode()}, options)
    else:
        header = classes.blank_header(result)
        write({options.output: spreadsheet(options.output, {"Answers": [header]})}, options)


def assign(options: Namespace) -> None:
    """Write each student's question and solution, and the class's table."""
    from graphkin.teaching.assignments.handout import assignment_files
    from graphkin.teaching.assignments.homework import Homework
    from graphkin.teaching.assignments.roster import read_roster

    problem, folder = problem_of(options).statement, options.output
    people, notes = read_roster(options.roster, options.encoding)
    with about(folder):
        is_taken = os.path.lexists(folder) and (not folder.is_dir() or any(folder.iterdir()))
    if is_taken:
        raise ProblemError(f"{folder} is there already, and may hold marks. Name a new or an empty folder.")
    chosen = assignments(options.vary, "--vary") | {
        n: getattr(options, n) for n in ("seed", "ask") if getattr(options, n) is not None
    }
    homework = Homework(problem, options.assembly, chosen, drawing_options(options))
    homework.warnings += notes
    write(assignment_files(homework, people, folder, options.format, progress), options, homework.warnings, folder)

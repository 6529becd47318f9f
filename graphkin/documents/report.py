"""The report that `graphkin solve` prints: a worked problem as plain text."""

from __future__ import annotations

from collections.abc import Iterator

from graphkin.board.steps import KEY
from graphkin.documents.worked import WorkedProblem
from graphkin.text.markup import plain
from graphkin.text.terminal import columns, wrapped

UNDER_A_STEP = " " * 5
"""The indent of a step's further lines, which is as wide as its number."""


def report(worked: WorkedProblem) -> str:
    """The problem, its answers and its table of results; and the working, if it has its steps."""
    return "\n".join([*_problem(worked), "", *_results(worked), *_working(worked)])


def _problem(worked: WorkedProblem) -> Iterator[str]:
    """The lines that state the problem, answer it, and remark on it."""
    if worked.title:
        yield worked.title
    yield wrapped(plain(worked.given_line))
    if worked.answers:
        yield ""
        yield from (f"  {answer.name} = {plain(answer.value)}" for answer in worked.answers)
        yield ""
    yield from (wrapped(note.text) for note in worked.notes)
    yield from (wrapped(warning.text, "Warning: ") for warning in worked.warnings)


def _results(worked: WorkedProblem) -> Iterator[str]:
    """The lines of the table, and of what is said under it."""
    table = [list(worked.columns)]
    for row in worked.results:
        heading = f"{row.name}, {row.unit}" if row.unit else row.name
        table.append([heading, row.drawn, row.formula][: len(worked.columns)])
    yield from columns(table)
    yield ""
    yield from (wrapped(plain(finding)) for finding in worked.findings)
    yield worked.agreement
    if worked.formulas:
        yield "\nBy formula"
        yield from (wrapped(plain(line), "  ") for line in worked.formulas)


def _working(worked: WorkedProblem) -> Iterator[str]:
    """The lines of the numbered steps, under their figures' headings."""
    figure = ""
    for step in worked.steps:
        if step.figure != figure:
            figure = step.figure
            yield f"\n{worked.headings[figure]}"
        first, *rest = filter(None, (step.equation, step.text))
        yield wrapped(plain(first), f"{step.number:>3}. ")
        yield from (wrapped(plain(text), UNDER_A_STEP) for text in rest)
        if step.table:
            yield from (UNDER_A_STEP + line for line in columns([list(map(plain, row)) for row in step.table]))
    if any(step.equation for step in worked.steps):
        yield "\n" + wrapped(plain(f"Each term of an equation is marked. {KEY}"))

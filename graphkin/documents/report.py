"""The report that `graphkin solve` prints: a worked problem as plain text."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from graphkin.board.steps import KEY, Step
from graphkin.documents.worked import WorkedProblem
from graphkin.text.markup import plain
from graphkin.text.terminal import columns, wrapped

UNDER_A_STEP = " " * 5
"""The indent of a step's further lines, which is as wide as its number."""


def report(worked: WorkedProblem) -> str:
    """A worked problem as text for a terminal: the problem, its answers, its results, and any steps that it has."""
    return "\n".join([*_problem(worked), *_results(worked), *_working(worked)]).rstrip("\n")


def _problem(worked: WorkedProblem) -> Iterator[str]:
    """The lines that state the problem, answer it, and remark on it."""
    if worked.title:
        yield worked.title
    if worked.givens:
        yield wrapped(plain(worked.given_line))
    if worked.answers:
        yield ""
        yield from (f"  {answer.name} = {plain(answer.value)}" for answer in worked.answers)
        yield ""
    yield from (wrapped(note.text) for note in worked.notes)
    yield from (wrapped(warning.text, "Warning: ") for warning in worked.warnings)


def _results(worked: WorkedProblem) -> Iterator[str]:
    """The lines of the table of results, of what is said under it, and of the formulas."""
    if worked.results:
        rows = [(row.with_unit(row.name), *worked.values_in(row)) for row in worked.results]
        yield ""
        yield from columns([worked.columns, *rows])
    if worked.findings or worked.agreement:
        yield ""
    yield from (wrapped(plain(finding)) for finding in worked.findings)
    if worked.agreement:
        yield worked.agreement
    if worked.formulas:
        yield "\nBy formula"
        yield from (wrapped(plain(line), "  ") for line in worked.formulas)


def _working(worked: WorkedProblem) -> Iterator[str]:
    """The lines of the numbered steps, under their figures' headings.

    If any equation has marks over its terms, to show what is known of each vector, the key to those comes last.
    """
    for figure_name, steps in groupby(worked.steps, key=lambda step: step.figure):
        yield f"\n{worked.heading_over(figure_name)}"
        for step in steps:
            yield from _step_lines(step)
    if any(step.needs_key for step in worked.steps):
        yield "\n" + wrapped(plain(f"Each term of an equation is marked. {KEY}"))


def _step_lines(step: Step) -> Iterator[str]:
    """The lines of one step: its number, its equation if it has one, its words, and its table."""
    lead = f"{step.number:>3}. "
    for text in (step.equation, step.text):
        if text:
            yield wrapped(plain(text), lead)
            lead = UNDER_A_STEP
    if step.table:
        rows = [list(map(plain, row)) for row in step.table]
        yield from (UNDER_A_STEP + line for line in columns(rows))

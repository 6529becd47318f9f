"""Marking a class, and what is written out about it."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from graphkin.documents.progress import Progress, quietly
from graphkin.errors import AssemblyError, ProblemError
from graphkin.linkages.analysis.position.result import Result, solve
from graphkin.linkages.analysis.position.sides import settled
from graphkin.linkages.forms.dimensions import varied
from graphkin.linkages.model.naming import name_of
from graphkin.linkages.model.notation import in_ascii
from graphkin.linkages.model.quantities import TURN, Kind, Quantity
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.linkages.working.results import results
from graphkin.linkages.working.shown_units import shown_unit
from graphkin.quantities.units import read_number
from graphkin.teaching.marking.cautions import unit_slips
from graphkin.teaching.marking.columns import SCALES
from graphkin.teaching.marking.key import Key, check_tolerance
from graphkin.teaching.marking.marks import mark
from graphkin.teaching.marking.responses import Submission
from graphkin.teaching.marking.unmarked import with_unmarked
from graphkin.teaching.marking.verdicts import UNREADABLE, Marked, Verdict
from graphkin.teaching.marking.written_units import unit_to_ask_in
from graphkin.text.markup import printable


class Rules(NamedTuple):
    """How a class is marked."""

    assembly: int | None = None
    tolerance: float | None = None
    hints: bool = False
    size_only: bool = False


def mark_submissions(
    problem: Statement, submissions: Sequence[Submission], rules: Rules, progress: Progress = quietly
) -> Iterator[Marked]:
    """A student whose own givens cannot be used does not stop the rest."""

    @lru_cache(maxsize=64)
    def key_for(own: tuple[tuple[str, object], ...]) -> Key:
        changes = {name: list(raw) if isinstance(raw, tuple) else raw for name, raw in own}
        settings = {name.lower(): changes.pop(name) for name in list(changes) if name.lower() in ("assembly", *SCALES)}
        numbers = {name: read_number(raw, {}, "a number", name) for name, raw in settings.items()}
        scales = {order: numbers[name] / 10 for name, order in SCALES.items() if numbers.get(name, 0) > 0}
        assembly = int(numbers["assembly"]) if "assembly" in numbers else rules.assembly
        return Key(solve(settled(varied(problem, changes)), assembly), rules.tolerance, scales)

    check_tolerance(rules.tolerance)
    if not all(submission.own or submission.fault for submission in submissions):
        key_for(())  # A fault in the problem itself is no student's.
    for submission in progress(submissions, "student"):
        person, fault = submission.person, submission.fault
        own = tuple(
            (name, tuple(map(str, raw)) if isinstance(raw, list) else str(raw)) for name, raw in submission.own.items()
        )
        try:
            key = None if fault else key_for(own)
        except (ProblemError, AssemblyError) as error:
            key, fault = None, f"The student's own givens cannot be used: {error}"
        if key and not submission.answers:
            marks = Marked(str(person), ())
        elif key:
            marks = mark(key, submission.answers, rules.hints, str(person), rules.size_only, submission.sizes)
        else:
            names = [(_standard_name(name, problem), printable(str(raw))[:200]) for name, raw in submission.answers]
            marks = Marked(str(person), tuple(Verdict(name, UNREADABLE, printable(fault), raw) for name, raw in names))
        asked = [quantity for quantity in submission.asked if quantity not in submission.not_drawn]
        marks = with_unmarked(marks, asked, problem.linkage, submission.unread)
        slips = tuple(unit_slips(marks))
        yield replace(
            marks, fault=fault, id=person.id, email=person.email, absent=submission.is_absent, unit_slips=slips
        )


def _standard_name(name: str, problem: Statement) -> str:
    try:
        return name_of(parse_quantity(name, problem.linkage), problem.linkage)
    except ProblemError:
        return printable(name)[:60]


def usual_questions(result: Result) -> list[Quantity]:
    """What the problem asks or, if it does not say, what the sheet's table of results gives, but for the ratios."""
    if result.problem.find:
        return list(result.problem.find)
    rows = results(result.analysis, result.analysis.measured, result.analysis.measured, in_full=False)
    return [row.quantity for row in rows if not row.quantity.of and row.quantity.kind != Kind.MU and row.defined]


def blank_header(result: Result) -> list[str]:
    """The header of a table to fill in, with the units in which the solution is written."""
    header = ["name"]
    for quantity in usual_questions(result):
        unit = in_ascii(shown_unit(quantity, result.analysis).symbol)
        header.append(name_of(quantity, result.problem.linkage) + (f" ({unit})" if unit else ""))
    return header


def blank_answers(result: Result) -> str:
    """An answers file to fill in."""
    lines = ['name = ""', ""]
    for quantity in usual_questions(result):
        how = (
            ", with its direction if you have it"
            if quantity.is_vector
            else (", cw or ccw" if quantity.kind in TURN[1:] else "")
        )
        name = name_of(quantity, result.problem.linkage)
        name = name if re.fullmatch(r"\w+", name, re.A) else f'"{name}"'
        lines.append(f'{name} = ""'.ljust(22) + f"# {in_ascii(unit_to_ask_in(quantity, result.analysis).symbol)}{how}")
    return "\n".join(lines) + "\n"


def file_stem(index: int, count: int, name: str) -> str:
    """A student's place in the list, and as much of their name as is safe in a file name anywhere."""
    letters = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in unicodedata.normalize("NFC", name))
    try:
        os.fsencode(letters)
    except UnicodeEncodeError:  # The system's locale has no accents.
        letters = unicodedata.normalize("NFKD", letters).encode("ascii", "ignore").decode()
    return f"{index:0{len(str(count))}}-{'-'.join(letters.split())[:40]}".rstrip("-")

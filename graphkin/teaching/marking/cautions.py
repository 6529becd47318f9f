"""The warnings for the teacher, once a class has been marked: signs that the marks may not be fair or complete."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from graphkin.quantities.shown_units import PER_TIME, in_ascii
from graphkin.quantities.units import MILLIMETRES
from graphkin.teaching.marking.submitted import Submission
from graphkin.teaching.marking.terms import Dimension
from graphkin.teaching.marking.verdicts import CORRECT, WRONG, Marked
from graphkin.teaching.marking.written_units import written_unit
from graphkin.text.words import plural

LEAST_FAILING = 2
"""It takes so many failing students to suggest the wrong problem. One may simply have failed."""


def class_warnings(marked: Sequence[Marked], joined: bool) -> list[str]:
    """Warnings about the marks as a whole: that most students fail, or that answers fail only for want of a sense.

    `joined` says whether the answers were joined to an assignment's table of each student's own numbers.
    """
    return _mostly_failing(marked, joined) + _lacking_sense(marked)


def table_warnings(marked: Sequence[Marked]) -> list[str]:
    """Warnings of what may make a class's totals too low.

    They tell of bare numbers that fail only in the assumed unit, of answers that cannot be read, of students who
    sent nothing, and of questions that were not marked.
    """
    warnings = []
    slips = Counter(slip for marks in marked for slip in marks.unit_slips)
    for (name, assumed, meant), count in slips.items():
        warnings.append(
            f"A bare number for {name} is taken to be in {assumed}, as nothing names its unit. That fails {count}"
            f' {plural("answer", count)} that would be right in {meant}. To mark in that unit, add "in {meant}" to the'
            f' question, or head the column of its answers "{name} ({meant})".'
        )
    if unread := [f"{marks.name} ({', '.join(marks.unreadable)})" for marks in marked if marks.unreadable]:
        warnings.append(f"Some answers cannot be read, and score nothing. Look at those of {'; '.join(unread)}.")
    if absent := [marks.name for marks in marked if marks.absent]:
        warnings.append(f"No response came from {'; '.join(absent)}. The mark is left empty.")
    if questions := dict.fromkeys(question for marks in marked for question in marks.unmarked):
        warnings.append(
            f"Asked, but not marked: {'; '.join(questions).rstrip('.')}. The totals are not complete. If these"
            " should not count, name the questions that do with --find."
        )
    return warnings


def extras_warnings(submissions: Sequence[Submission]) -> list[str]:
    """The warning, if one is needed, that lists the unreadable questions which `--find` leaves out of the totals."""
    extras = dict.fromkeys(question for submission in submissions for question in submission.unread)
    named = "; ".join(extras).rstrip(".")
    return [f"As --find says what was asked, these do not count in the totals: {named}."] if extras else []


def unit_slips(marks: Marked) -> Iterator[tuple[str, str, str]]:
    """Find a student's wrong lengths and rates that have no unit, and would be right in another likely one.

    Feet and inches are tried in a problem that is in either, and metres and millimetres in any other. Each slip is
    given as the quantity's name, the unit that was assumed, and the unit that was probably meant.
    """
    for index, (entry, answer, _) in marks.read.items():
        verdict = marks.answers[index]
        unit = entry.term.unit
        is_linear = unit.dimension is Dimension.LENGTH
        if verdict.verdict != WRONG or not is_linear or written_unit(entry.term, verdict.answer):
            continue
        likely_lengths = ("ft", "in") if unit.lengths in ("ft", "in") else ("m", "mm")
        for length in likely_lengths:
            rescaled = answer._replace(value=answer.value * MILLIMETRES[length] / MILLIMETRES[unit.lengths])
            if length != unit.lengths and entry.error(rescaled) <= 1:  # Up to 1, it is within the allowance.
                yield verdict.quantity, in_ascii(unit.bare.symbol), in_ascii(length + PER_TIME[unit.order])


def _lacking_sense(marked: Sequence[Marked]) -> list[str]:
    """The warning, if one is needed, that counts the answers which fail only because they give no sense."""
    count = sum(len(marks.lacking_sense) for marks in marked)
    if count == 1:
        return ["1 answer has the right size but no sense, and is marked wrong. --size-only passes it."]
    if count:
        return [f"{count} answers have the right size but no sense, and are marked wrong. --size-only passes them."]
    return []


def _mostly_failing(marked: Sequence[Marked], joined: bool) -> list[str]:
    """The warning, if most students get most answers wrong, that they may have been marked by the wrong numbers.

    Unless the answers were `joined` to an assignment's table already, it suggests that.
    """
    trying = 0
    failing = 0
    for marks in marked:
        verdicts = [answer.verdict for answer in marks.answers]
        trying += CORRECT in verdicts or WRONG in verdicts
        failing += verdicts.count(WRONG) > verdicts.count(CORRECT)
    if failing < LEAST_FAILING or 2 * failing <= trying:
        return []
    advice = "" if joined else " If each had numbers of their own, name the assignment's table with --class."
    return [
        f"Most of the class fails most answers ({failing} of {len(marked)}). Is this the problem that they were"
        f" set?{advice}"
    ]

"""What the marker is warned of, once a class has been marked."""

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


def class_warnings(marked: Sequence[Marked], joined: bool) -> list[str]:
    """What the marker should know of the marks as a whole."""
    return _mostly_failing(marked, joined) + _lacking_sense(marked)


def table_warnings(marked: Sequence[Marked]) -> list[str]:
    """Which units were assumed to a student's cost, and whom and what a class's totals leave out."""
    warnings = [
        f"A bare number for {name} is taken to be in {assumed}, as nothing names its unit. That fails {count}"
        f' {plural("answer", count)} that would be right in {meant}. To mark in that unit, add "in {meant}" to the'
        f' question, or head the column of its answers "{name} ({meant})".'
        for (name, assumed, meant), count in Counter(slip for marks in marked for slip in marks.unit_slips).items()
    ]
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
    """The questions that cannot be marked, where the marker has said which ones count."""
    extras = dict.fromkeys(question for submission in submissions for question in submission.unread)
    named = "; ".join(extras).rstrip(".")
    return [f"As --find says what was asked, these do not count in the totals: {named}."] if extras else []


def unit_slips(marks: Marked) -> Iterator[tuple[str, str, str]]:
    """The bare lengths and rates that fail only by their unit: each one's name, the unit assumed and the one meant."""
    for index, (entry, answer, _) in marks.read.items():
        verdict = marks.answers[index]
        unit = entry.term.unit
        is_linear = unit.dimension is Dimension.LENGTH
        if verdict.verdict != WRONG or not is_linear or written_unit(entry.term, verdict.answer):
            continue
        for length in ("ft", "in") if unit.lengths in ("ft", "in") else ("m", "mm"):
            rescaled = answer._replace(value=answer.value * MILLIMETRES[length] / MILLIMETRES[unit.lengths])
            if length != unit.lengths and entry.error(rescaled) <= 1:
                yield verdict.quantity, in_ascii(unit.bare.symbol), in_ascii(length + PER_TIME[unit.order])


def _lacking_sense(marked: Sequence[Marked]) -> list[str]:
    count = sum(len(marks.lacking_sense) for marks in marked)
    if count == 1:
        return ["1 answer has the right size but no sense, and is marked wrong. --size-only passes it."]
    if count:
        return [f"{count} answers have the right size but no sense, and are marked wrong. --size-only passes them."]
    return []


def _mostly_failing(marked: Sequence[Marked], joined: bool) -> list[str]:
    """A class that mostly fails has more likely been marked against the wrong numbers."""
    tried = [[one.verdict for one in marks.answers if one.verdict in (CORRECT, WRONG)] for marks in marked]
    failing = sum(2 * verdicts.count(CORRECT) < len(verdicts) for verdicts in tried)
    if failing < 2 or 2 * failing <= sum(map(bool, tried)):
        return []
    advice = "" if joined else " If each had numbers of their own, name the assignment's table with --class."
    return [
        f"Most of the class fails most answers ({failing} of {len(marked)}). Is this the problem that they were"
        f" set?{advice}"
    ]

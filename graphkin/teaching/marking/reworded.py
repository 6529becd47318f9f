"""The warning for a quiz whose questions state other values than those by which it is marked."""

from __future__ import annotations

from collections.abc import Sequence

from graphkin.errors import AssemblyError, ProblemError
from graphkin.teaching.marking.other_values import other_values
from graphkin.teaching.marking.problems import Markable
from graphkin.teaching.marking.questions import short
from graphkin.teaching.marking.scripts import MOST_TOLD
from graphkin.teaching.marking.submitted import Submission
from graphkin.text.words import listed


def other_values_warnings(problem: Markable, submissions: Sequence[Submission]) -> list[str]:
    """The questions that state something else than what their student is marked by."""
    warnings: dict[str, None] = {}
    vocabulary = problem.vocabulary()
    seen = set()
    for one in submissions:
        case = repr(one.own), tuple(one.sentences)
        if one.fault or not one.sentences or case in seen:
            continue
        seen.add(case)
        changes = {name: raw for name, raw in one.own.items() if not vocabulary.is_a_setting(name)}
        try:
            own = problem.varied(changes).vocabulary() if changes else vocabulary
        except (ProblemError, AssemblyError):
            continue  # The student's verdicts say why.
        whose = "the student's own" if changes else "the problem's"
        for question, column in one.sentences:
            if others := other_values(question, column, own):
                said = listed([f'"{words}"' for words in others])
                warning = (
                    f'"{short(question)}" says {said}, but is marked at {whose} position and values, which differ.'
                )
                warnings[warning] = None
    more = len(warnings) - MOST_TOLD
    return list(warnings)[:MOST_TOLD] + ([f"{more} more wordings state other values."] if more > 0 else [])

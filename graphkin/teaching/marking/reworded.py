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
    """A warning for each question that states other values than those by which its student is marked.

    "At 300 rpm, find v_B" gets one if the problem, or that student's own numbers, have 600 rpm. After the first
    `MOST_TOLD`, the rest are only counted.
    """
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
    told = list(warnings)[:MOST_TOLD]
    if len(warnings) > MOST_TOLD:
        told.append(f"{len(warnings) - MOST_TOLD} more wordings state other values.")
    return told

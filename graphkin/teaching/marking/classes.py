"""Marking a whole class, each student by their own numbers; and the blank forms on which answers are handed in."""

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
from graphkin.graphics.scales import CENTIMETRE
from graphkin.quantities.shown_units import in_ascii, with_its_unit
from graphkin.quantities.units import read_number
from graphkin.teaching.marking.cautions import unit_slips
from graphkin.teaching.marking.key import Key, check_tolerance
from graphkin.teaching.marking.marks import LONGEST_ANSWER, LONGEST_NAME, Marker
from graphkin.teaching.marking.problems import Markable
from graphkin.teaching.marking.submitted import Submission
from graphkin.teaching.marking.terms import Nature
from graphkin.teaching.marking.unmarked import with_unmarked
from graphkin.teaching.marking.verdicts import UNREADABLE, Marked, Verdict
from graphkin.teaching.marking.vocabulary import SCALE_PREFIX, Vocabulary
from graphkin.text.markup import printable

KEYS_KEPT = 64
"""Students who have the same numbers share a key. This many are kept, so that a large class does not fill memory."""
COMMENT_COLUMN = 22
"""In a blank answers file, the comments line up after so many letters."""
LONGEST_STEM = 40
"""In letters: as much of a student's name as goes into the name of their file."""

OwnNumbers = tuple[tuple[str, str | tuple[str, ...]], ...]
"""A student's own givens and settings by name, as text, in a form by which their key can be looked up."""


class Rules(NamedTuple):
    """How a class is marked."""

    assembly: int | None = None
    """Which assembly to mark by, for a student whose own row names none."""
    tolerance: float | None = None
    """In per cent. It replaces the allowances."""
    hints: bool = False
    """Whether the right values are withheld."""
    size_only: bool = False
    """Whether a number with no sign or sense is taken to have the right one."""


def mark_submissions(
    problem: Markable, submissions: Sequence[Submission], rules: Rules, progress: Progress = quietly
) -> Iterator[Marked]:
    """Each student's marks, by their own numbers. One whose numbers cannot be used does not stop the rest.

    That student gets the reason as their `fault`. The marks also record what was asked and not marked, and any bare
    number that would be right in another unit.
    """
    vocabulary = problem.vocabulary()

    @lru_cache(maxsize=KEYS_KEPT)
    def marker_for(own: OwnNumbers) -> Marker:
        """The marker for the students who have these numbers. It is kept, so that their problem is solved once."""
        return Marker(_key_for(problem, vocabulary, own, rules))

    check_tolerance(rules.tolerance)
    if not all(submission.own or submission.fault for submission in submissions):
        marker_for(())  # Solve the problem as it is stated, so that a fault in it is raised, and is no student's.
    for submission in progress(submissions, "student"):
        person = submission.person
        fault = submission.fault
        marker = None
        if not fault:
            try:
                marker = marker_for(_own_numbers(submission))
            except (ProblemError, AssemblyError) as error:
                fault = f"The student's own givens cannot be used: {error}"
        if not marker:
            marks = _not_marked(submission, fault, vocabulary)
        elif submission.answers:
            marks = marker.mark(submission.answers, rules.hints, str(person), rules.size_only, submission.sizes)
        else:
            marks = Marked(str(person), ())
        asked = [term for term in submission.asked if term not in submission.not_drawn]
        marks = with_unmarked(marks, asked, vocabulary, submission.unread)
        slips = tuple(unit_slips(marks))
        yield replace(
            marks, fault=fault, id=person.id, email=person.email, absent=submission.is_absent, unit_slips=slips
        )


def _own_numbers(submission: Submission) -> OwnNumbers:
    """A student's own givens, assembly and scales as pairs of name and text, by which their key can be cached.

    A vector's two parts become a tuple.
    """
    return tuple(
        (name, tuple(map(str, raw)) if isinstance(raw, list) else str(raw)) for name, raw in submission.own.items()
    )


def _key_for(problem: Markable, vocabulary: Vocabulary, own: OwnNumbers, rules: Rules) -> Key:
    """The key to the problem with a student's own givens, in their assembly, and at the scales of their sheet.

    `own` has all of those by name, as text. Its scales say what a centimetre stands for, and the key takes them per
    millimetre. If it names no assembly, that of the `rules` is used.
    """
    changes: dict[str, object] = {}
    settings = {}
    for name, text in own:
        raw = list(text) if isinstance(text, tuple) else text
        if vocabulary.is_a_setting(name):
            settings[name.lower()] = read_number(raw, {}, "a number", name.lower())
        else:
            changes[name] = raw
    assembly = int(settings.pop("assembly")) if "assembly" in settings else rules.assembly
    scales = {name.removeprefix(SCALE_PREFIX): scale / CENTIMETRE for name, scale in settings.items() if scale > 0}
    return problem.varied(changes).solve(assembly).key(rules.tolerance, scales)


def _not_marked(submission: Submission, fault: str, vocabulary: Vocabulary) -> Marked:
    """The marks of a student who cannot be marked: each of their answers is unreadable, with `fault` as the reason."""
    verdicts = []
    for written, raw in submission.answers:
        try:
            name = vocabulary.term(written).name
        except ProblemError:
            name = printable(written)[:LONGEST_NAME]
        verdicts.append(Verdict(name, UNREADABLE, printable(fault), printable(str(raw))[:LONGEST_ANSWER]))
    return Marked(str(submission.person), tuple(verdicts))


def blank_header(key: Key) -> list[str]:
    """The header of a table to fill in, with the units in which the solution is written."""
    return ["name", *(with_its_unit(entry.term.name, entry.shown_unit.symbol) for entry in key.questions())]


def blank_answers(key: Key) -> str:
    """An answers file to fill in, with a comment on each line that says how the answer is to be written."""
    lines = ['name = ""', ""]
    for entry in key.questions():
        term = entry.term
        how = in_ascii(entry.unit_to_ask_in.symbol)
        if term.is_vector:
            how += ", with its direction if you have it"
        elif term.nature is Nature.TURNING and term.unit.order:
            how += ", cw or ccw"
        name = term.name if re.fullmatch(r"\w+", term.name, re.A) else f'"{term.name}"'
        lines.append(f'{name} = ""'.ljust(COMMENT_COLUMN) + f"# {how}")
    return "\n".join(lines) + "\n"


def file_stem(index: int, count: int, name: str) -> str:
    """The name of a student's file: their `index` among `count` students, and what is safe anywhere of their name.

    >>> file_stem(7, 120, "../Student A")
    '007-Student-A'
    """
    composed = unicodedata.normalize("NFC", name)
    # Unicode's categories L, M and N are the letters, the accents and the digits of every script.
    letters = "".join(letter if unicodedata.category(letter)[0] in "LMN" else " " for letter in composed)
    try:
        os.fsencode(letters)
    except UnicodeEncodeError:  # The system's locale has no accents.
        letters = unicodedata.normalize("NFKD", letters).encode("ascii", "ignore").decode()
    number = str(index).zfill(len(str(count)))
    words = "-".join(letters.split())[:LONGEST_STEM]
    return f"{number}-{words}".rstrip("-")

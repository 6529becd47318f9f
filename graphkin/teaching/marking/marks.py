"""Marking one student: a verdict on each answer, the causes of the wrong ones, and any warnings."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.quantities.numerals import shown
from graphkin.teaching.marking.answers import Form, is_blank, order_of_unit
from graphkin.teaching.marking.entries import LOOSE
from graphkin.teaching.marking.evidence import Suspects
from graphkin.teaching.marking.explaining import explained
from graphkin.teaching.marking.judging import Reading, reading_of, truth_beside, verdict_on, verdict_on_an_extent
from graphkin.teaching.marking.key import Judged, Key
from graphkin.teaching.marking.stating import value_in_words
from graphkin.teaching.marking.terms import Nature
from graphkin.teaching.marking.unseen import Lookout, Unseen
from graphkin.teaching.marking.verdicts import BLANK, UNREADABLE, Marked, Truth, Verdict
from graphkin.text.markup import printable
from graphkin.text.words import listed

LONGEST_NAME = 60
LONGEST_ANSWER = 200
"""In letters: as much of what a student wrote as a verdict quotes."""


class FirstLook(NamedTuple):
    """One answer, judged by itself. It has a `reading` if it can be set against a true value."""

    verdict: Verdict
    truth: Truth | None = None
    reading: Reading | None = None


class Marker:
    """Marks any number of students by one key.

    Each answer is first judged alone, against its allowance. A student's answers are then looked at together, for the
    mistakes that explain the wrong ones. Last come warnings, where a pass proves little: the allowance is very wide, or
    a known mistake would have passed too.

    >>> from graphkin.chapters.contents import read_problem
    >>> from graphkin.files.starters import starter
    >>> marker = Marker(read_problem(starter("four-bar")).solve().key())
    >>> marked = marker.mark({"omega3": "2.36 rad/s cw", "omega4": "4.1 rad/s cw"}, hints=False)
    >>> [(answer.verdict, answer.cause) for answer in marked.answers]
    [('correct', None), ('wrong', 'sense')]
    """

    def __init__(self, key: Key) -> None:
        self.key = key
        self._suspects = Suspects(key)
        self._lookout = Lookout(key)

    def mark(
        self,
        answers: Mapping[str, object] | Sequence[tuple[str, object]],
        hints: bool,
        name: str = "",
        size_only: bool = False,
        sizes: Collection[int] = (),
    ) -> Marked:
        """The verdict on each answer of the student of this `name`. With `hints`, the right values are withheld.

        With `size_only`, a number that has neither sign nor sense is taken to have the right one. `sizes` are the
        places of the answers for which that holds in any case. Wrong answers are given their likely causes. There is a
        warning for each allowance that is too wide to mark by, and for a known mistake that would have passed too.
        """
        pairs = list(answers.items()) if isinstance(answers, Mapping) else answers
        if not pairs:
            raise ProblemError("there are no answers to check.")
        names = [str(written) for written, _ in pairs]
        looks = []
        for place, (_, raw) in enumerate(pairs):
            looks.append(self._look_at(names[place], raw, hints, size_only or place in sizes))
        readings = {place: look.reading for place, look in enumerate(looks) if look.reading}
        read = {place: _judged(reading) for place, reading in readings.items()}
        measured = {place: judged for place, judged in read.items() if math.isfinite(judged.error)}
        verdicts = explained(self._suspects, [look.verdict for look in looks], measured)

        loose = [judged.entry.term.name for judged in measured.values() if judged.entry.allowance.unfixed]
        passed = [place for place, judged in measured.items() if judged.is_correct]
        named = {cause for verdict in verdicts for cause in (verdict.cause, *verdict.also_fits) if cause}
        unseen = list(self._lookout.unseen([read[place] for place in passed], named)) if passed else []
        warnings = [too_loose(quantity, [name] if name else []) for quantity in loose]
        warnings += [_with_its_values(one, [readings[place] for place in passed], hints) for one in unseen]
        return Marked(
            name,
            tuple(verdicts),
            tuple(warnings),
            key=self.key,
            hints=hints,
            read=read,
            truths={place: look.truth for place, look in enumerate(looks) if look.truth and not hints},
            loose=tuple(loose),
            lacking_sense=tuple(one.entry.term.name for one in readings.values() if one.lacks_sense),
            labels={place: written for place, written in enumerate(names) if self.key.is_kept_as_written(written)},
            unseen=tuple(one.mistake.story for one in unseen),
            causes={cause: self.key.cause_in_words(cause) for cause in named},
        )

    def _look_at(self, written: str, raw: object, hints: bool, size_only: bool) -> FirstLook:
        """Judge the answer `raw` to the quantity whose name is `written`. If either cannot be read, say why.

        With `hints`, the verdict withholds the right value. With `size_only`, a number that lacks only its sense
        passes. A stroke, a swing or a time ratio is judged apart, and gets no `reading`, so that no cause is sought for
        it.
        """
        label = printable(written)[:LONGEST_NAME]
        text = printable(raw)[:LONGEST_ANSWER] if isinstance(raw, str) else shown(raw)
        try:
            entry = self.key.entry(written, order_of_unit(raw))
            label = entry.term.name
            if is_blank(raw):
                return FirstLook(Verdict(label, BLANK, "No answer is given."), truth_beside(entry, None))
            if entry.term.nature is Nature.EXTENT:
                return FirstLook(verdict_on_an_extent(entry, raw, text, hints), truth_beside(entry, None))
            reading = reading_of(entry, raw)
            if size_only:
                reading = reading._replace(lacks_sense=False)
            verdict = verdict_on(reading, text, hints)
            return FirstLook(verdict, truth_beside(entry, reading.answer), None if entry.value is None else reading)
        except ProblemError as error:
            return FirstLook(Verdict(label, UNREADABLE, printable(str(error)).removeprefix(f"{label}: "), text))


def _judged(reading: Reading) -> Judged:
    """An answer as it was read, with its error as a share of its allowance."""
    return Judged(reading.entry, reading.answer, reading.entry.error(reading.answer))


def too_loose(quantity: str, students: Sequence[str]) -> str:
    """The warning that a quantity's allowance is too wide to mark by. It names the `students` for whom that is so."""
    whose = f" for {'; '.join(students)}" if students else ""
    return (
        f"Drawing cannot fix {quantity}{whose} to better than {100 * LOOSE:g} % at this position, so a poor answer"
        " may pass, or a careful one fail. Calculate it, and check with a tolerance."
    )


def would_pass_too(story: str) -> str:
    """The warning for a known mistake that an allowance lets through."""
    return f"One known mistake lands inside the allowance, and would pass too: {story}."


def _with_its_values(unseen: Unseen, passed: Sequence[Reading], hints: bool) -> str:
    """The warning for a mistake that would pass too, with what it gives for each answer that it changes.

    `unseen` is that mistake, and `passed` are the student's right answers. With `hints`, they are only named.
    """
    changes = listed(_changes(unseen, passed, hints))
    return f"{would_pass_too(unseen.mistake.story)} It {'changes' if hints else 'gives'} {changes}."


def _changes(unseen: Unseen, passed: Sequence[Reading], hints: bool) -> Iterator[str]:
    """Each answer that a mistake changes: by name and, without `hints`, with its value in the student's own unit.

    `unseen` is a mistake that would have passed too, and `passed` are the student's right answers.
    """
    for entry, answer, unit, _ in passed:
        for changed, value in unseen.values.items():
            if changed.term == entry.term:
                stated = value_in_words(entry, value, unit, answer.form is Form.SIZE)
                yield entry.term.name if hints else f"{entry.term.name} = {stated}"
                break

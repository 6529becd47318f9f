"""A class's table: who answered what, and with which numbers of their own."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from graphkin.errors import ProblemError
from graphkin.files.code_pages import decode_table
from graphkin.files.delimited import SEPARATORS
from graphkin.files.tables import read_tables
from graphkin.quantities.numerals import NUMBER
from graphkin.teaching.details import header_score, heading_kind
from graphkin.teaching.marking import gradebooks
from graphkin.teaching.marking.columns import Column, Headings, Role
from graphkin.teaching.marking.exports import is_an_exports_header, layout_of
from graphkin.teaching.marking.questions import Questions, short
from graphkin.teaching.marking.scripts import Scripts
from graphkin.teaching.marking.submitted import Submission, is_empty
from graphkin.teaching.marking.vocabulary import Vocabulary
from graphkin.teaching.people import (
    MOST_STUDENTS,
    Entry,
    above_the_header,
    entries,
    labelled,
    passed_over,
    people_columns,
)
from graphkin.teaching.repeats import Attempts, same_people

EXPORT_SCORE = 10_000
"""How like a header a row is that has an export's own headings: more than any other row of a quiz will score."""
PLAIN_SCORE = 10
"""What a cell adds to that score by plainly naming a quantity, where a person's detail adds 1."""
MOST_DOUBTS = 3
"""A table that cannot be marked at all is refused with the reasons for this many of its questions."""

_A_NUMBER = rf"{NUMBER}(?: [a-z]+/s(?:\^?2)?)?(?: c?cw)?"
"""`410`, `2.4 cw`, `2.4 rad/s cw`: a number, with no more after it than the unit of a rate and a sense."""
_NO_ANSWERS = "no row names the answers. The header is a name and then the quantities, as in `name,omega3,v_B (m/s)`."


def read_class(
    path: Path, vocabulary: Vocabulary, assigned: Sequence[Column] = (), encoding: str = "", needs_answers: bool = True
) -> tuple[list[Submission], list[str]]:
    """Each student's submission from every tab of a table, and notes on whatever is guessed or passed over.

    `assigned` are the questions of an assignment's table, if there is one. With no `encoding`, that of a CSV file is
    worked out. A list of the class, which may have only names, is read without `needs_answers`.
    """
    headings = Headings(vocabulary, assigned)
    notes: list[str] = []
    tables = read_tables(
        path,
        partial(_likeness_to_a_header, headings=headings),
        MOST_STUDENTS,
        lambda heading: headings.column(heading).role in (Role.OWN, Role.ANSWER),
        partial(decode_table, encoding=encoding, is_heading=heading_kind, notes=notes),
        notes,
    )
    tabs = [Questions(layout_of(table), headings) for table in tables]
    peopled = _with_students(tabs, needs_answers)
    rows: list[tuple[Entry, Submission]] = []
    doubts: list[str] = []
    for tab in tabs:
        if tab in peopled:
            rows += _submissions(tab, notes, doubts)
        else:
            notes.append(passed_over(tab.table, "it has no students with answers"))
    if not rows:
        raise ProblemError("there is no student under the header.")
    if needs_answers and not any(submission.answers for _, submission in rows):
        raise ProblemError(_why_nothing_is_marked(peopled, doubts))
    return _one_for_each_student(rows, notes), list(dict.fromkeys(notes))


def _with_students(tabs: Sequence[Questions], needs_answers: bool) -> list[Questions]:
    """The tabs to read: those that are not hidden, and have columns of answers and of people.

    Without `needs_answers`, people are enough if no tab has answers. A file that lacks either is refused, with advice.
    """
    visible = [tab for tab in tabs if tab.table.header and not tab.table.hidden]
    headed = [tab for tab in visible if tab.answering]
    if not headed and not needs_answers:
        headed = visible
    if not headed:
        systems = [system for tab in visible for system in tab.points.values()]
        raise ProblemError(gradebooks.advice(systems[0]) if systems else _NO_ANSWERS)
    peopled = [tab for tab in headed if people_columns(tab.table, tab.taken).identifying]
    if not peopled and headed[0].table.rows:
        first = next(filter(None, headed[0].table.header))
        raise ProblemError(f"the first column is {short(first)}, but must hold the students' names.")
    return peopled


def _likeness_to_a_header(cells: Sequence[str], headings: Headings) -> int:
    """A score for how like a header a row is, by how many of its cells name a quantity or a person's detail.

    An export's own headings settle it, as its rows may hold questions. A title may be a sentence too, so a question
    counts for little unless people are named beside it. To read questions takes longer than to mark a small class,
    so none is looked for in a line that was split at the wrong separator, or in a row of a student's numbers.
    """
    if is_an_exports_header(cells):
        return EXPORT_SCORE + header_score(cells)
    people = header_score(cells)
    if len(cells) == 1 and any(separator in cells[0] for separator in SEPARATORS):
        return people
    is_of_numbers = not people and any(re.fullmatch(_A_NUMBER, cell) for cell in cells)
    read = headings.by_name if is_of_numbers else headings.column
    columns = [column for column in map(read, cells) if column.role in (Role.OWN, Role.ANSWER)]
    weights = (PLAIN_SCORE if people or not column.worded else 1 for column in columns)
    return sum(weights) + people + PLAIN_SCORE * gradebooks.headed_as_points(cells)


def _why_nothing_is_marked(tabs: Sequence[Questions], doubts: Sequence[str]) -> str:
    """The message for a table in which no question can be marked. `doubts` say why, question by question."""
    if any(tab.by_order for tab in tabs) and not tabs[0].headings.asked:
        return (
            "its questions have only numbers. Say what they ask, in order, with --find or --class; or download it again"
            " with the questions' text."
        )
    return " ".join(["none of its questions can be marked.", *doubts[:MOST_DOUBTS]])


def _one_for_each_student(rows: Sequence[tuple[Entry, Submission]], notes: list[str]) -> list[Submission]:
    """The submission that counts for each student, of a table's `rows`, with namesakes told apart.

    The `notes` are told of each choice between attempts, and of any unfinished attempt that is marked. A student whose
    row has no questions is given a blank answer to each of those in the fullest row.
    """
    found = [entry for entry, _ in rows]
    attempts = Attempts(found, lambda index: is_empty(rows[index][1]), notes)
    counted = [rows[attempts.counted(group)][1] for group in same_people(found, notes)]
    people = labelled([one.person for one in counted], [one.place for one in counted])
    # Whoever never began has no questions in their row.
    blanks: list[tuple[str, object]] = [(name, "") for name, _ in max((one.answers for one in counted), key=len)]
    submissions = []
    for one, person in zip(counted, people, strict=True):
        if not one.attempt.finished and not is_empty(one):
            notes.append(f"{person} finished no attempt. The unfinished one, in {one.place}, is marked.")
        has_questions = one.answers or one.unread
        submissions.append(replace(one, person=person, answers=one.answers if has_questions else blanks))
    return submissions


def _submissions(tab: Questions, notes: list[str], doubts: list[str]) -> Iterator[tuple[Entry, Submission]]:
    """Each student's row of one tab, with the submission that it holds.

    It adds to the `notes` how the tab was read, and to the `doubts` why any question is not marked. It is a
    `ProblemError` if two columns set the same given, or if a row has more cells than the header.
    """
    table = tab.table
    people = people_columns(table, tab.taken)
    others = [k for k in range(len(table.header)) if k not in people.used and k not in tab.bookkeeping]
    columns = [tab.columns[k] for k in others if k in tab.columns]
    owned = [_canonical(one.name, tab.headings.vocabulary) for one in columns if one.role is Role.OWN]
    if len(set(owned)) < len(owned):
        raise ProblemError("two columns set the same given. Keep one.")
    notes += above_the_header(table)
    unread = tab.unread_columns(others)
    nameless = [k for k in others if k in tab.columns and tab.columns[k].role is Role.OTHER and k not in unread]
    notes += _not_marked(table.header, nameless, "name no quantity")
    notes += _not_marked(table.header, tab.points, "hold points")
    questions = [one for one in columns if one.role is Role.ANSWER]
    scripts = Scripts(tab, others, unread)
    for entry in entries(table, people, tab.answering, notes):
        if any(entry.row.cells[k] != "" for k in others if not table.header[k]):
            raise ProblemError(
                f"{entry.place} has more cells than the header. A comma inside a number or a name needs quotes round"
                " the cell."
            )
        script = scripts.of(entry.row.cells, entry.person.name)
        submission = Submission(
            entry.person,
            script.answers,
            script.own,
            entry.place,
            entry.attempt,
            questions=questions,
            asked=tab.headings.expected,
            unread=script.unread,
            not_drawn=script.not_drawn,
            sentences=script.sentences,
            sizes=script.sizes,
        )
        yield entry, submission
    doubts += scripts.doubts
    notes += [*tab.notes(), *scripts.notes()]


def _not_marked(header: Sequence[str], columns: Iterable[int], why: str) -> list[str]:
    """A note that some columns are not marked because they, say, "hold points"; or no note, if none has a heading."""
    names = [short(header[k]) for k in columns if header[k]]
    return [f"These columns {why}, and are not marked: {', '.join(names)}."] if names else []


def _canonical(name: str, vocabulary: Vocabulary) -> object:
    """What a column of students' own numbers sets, in a form that is the same however its name is spelt."""
    if vocabulary.is_a_setting(name):
        return name.lower()
    return vocabulary.dimension_named(name) or vocabulary.term(name, 0)  # Order 0: a position, and not a rate.

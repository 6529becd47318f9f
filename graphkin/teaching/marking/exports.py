"""Where the answers stand in the exports of Moodle, Canvas, Blackboard and Gradescope."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from graphkin.files.rich_text import plain_text
from graphkin.files.rows import Cell
from graphkin.files.tables import Table
from graphkin.teaching.dates import looks_like_a_time
from graphkin.teaching.details import LONGEST_LABEL, Detail, header_score, heading_kind
from graphkin.teaching.languages import QUESTION, RESPONSE, RIGHT_ANSWER, folded
from graphkin.teaching.marking.long_form import by_attempt, long_form_columns

_NUMBERED = re.compile(r"(\D+?) ?([0-9]{1,3}(?:\.[0-9]{1,2})?(?:\.?[a-z]\b)?)(\D*)")
"""`Response 2`, `Question 1.2 Response`, `Answer 3a`. The groups are the words before, the number, and those after."""
_MOODLE_GRADE = re.compile(r"\D+/ ?[0-9]+(?:[.,][0-9]+)?")
"""`Grade/10.00`, `Bewertung/10,00`."""
_ABOUT_A_QUESTION = re.compile(
    r"question id|possible points|(?:auto|manual) score|grading status|additional content"
    r"|question (?:score|weight|graded|submitted at)"
)
"""The `folded` words of a column that goes with each question, such as `Possible Points 1`."""
_BOOKKEEPING = re.compile(
    r"section ?(?:sis ?)?(?:ids?|names?)?|sections|root account|n (?:in)?correct|score|numberof(?:in)?correct"
    r"|noresponse|pointspossible|overallscore|submission id|total score|max points|institution|department"
)
"""The `folded` heading of a column that goes with a whole attempt, such as `n correct` or `Section ID`."""
_PLACEHOLDER = r"<[^<>0-9]+>"
"""`<Unanswered>`, in any language."""
_GUARD = "^'(?=[=+@-])"
"""The apostrophe of `'-2.4`, which keeps a spreadsheet from taking the cell for a formula."""
_CANVAS_QUESTION = "[0-9]+:(?![0-9]{2}(:|$))"
"""The start of `101: Find v_B.`, but not of the time `10:30`."""
_POINTS_OR_NOTHING = r"([0-9]+([.,][0-9]+)*)?"
"""`1.0`, `1,5` or nothing."""
_ID_LIKE = r"[^@ ]*[0-9][^@ ]*"
"""`ME0041`: one word with a digit in it, which is no email."""
_MOODLE_ATTEMPT = ("State", "Started on", "Completed", "Time taken")
"""The columns that Moodle puts just before the grade."""
_NAME_COLUMNS = 2
"""Moodle begins with this many columns: the surname and the first name, in either order."""


class Slot(NamedTuple):
    """The column of the answers to one of an export's questions.

    The question is its heading, unless it has a `number`. Then each student's question may be in the column `wording`.
    Where `given` is a column, it is empty for a student who did not get this question.
    """

    answers: int
    number: str = ""
    wording: int | None = None
    given: int | None = None


class Layout(NamedTuple):
    """A table with a row for each attempt. `bookkeeping` are the columns of points, right answers and the like."""

    table: Table
    slots: list[Slot]
    bookkeeping: set[int]
    by_place: Sequence[tuple[str, str]] = ()
    """Each heading that is not known, with what its place in the table says that it is."""


def is_an_exports_header(cells: Sequence[str]) -> bool:
    """Whether a row is the header of a course system's export, by headings such as "Response 1"."""
    return bool(
        _numbered_slots(cells)
        or _canvas_slots(cells)
        or (long_form_columns(cells) and header_score(cells))
        or _moodle_grade(cells)
    )


def layout_of(table: Table) -> Layout:
    """Where the answers and the bookkeeping stand in a course system's export. Any other table has no slots.

    A slot is the column of the answers to one question. The layout's table may be a new one: Blackboard's rows for each
    question are joined into one for each attempt, and Moodle's headings are put into English.
    """
    by_place = []
    if long_form_columns(table.header):
        table = by_attempt(table)
    else:
        english = _in_moodles_english(table)
        renamed = zip(table.header, english.header, strict=True)
        by_place = [(own, ours) for own, ours in renamed if heading_kind(ours) and not heading_kind(own)]
        table = english
    slots = _numbered_slots(table.header) or _canvas_slots(table.header)
    if not slots:
        return Layout(table, [], set())
    return Layout(table, slots, _bookkeeping(table.header, slots), by_place)


def _bookkeeping(header: Sequence[str], slots: Sequence[Slot]) -> set[int]:
    """The columns of an export that hold neither answers nor people: questions' texts, right answers and points."""
    columns = {k for slot in slots for k in (slot.wording, slot.given) if k is not None}
    for k, heading in enumerate(header):
        words = _words_and_number(heading)[0]
        if words in RIGHT_ANSWER or words in QUESTION or _ABOUT_A_QUESTION.fullmatch(words):
            if heading_kind(heading) is not Detail.STATE:
                columns.add(k)
        elif _BOOKKEEPING.fullmatch(folded(heading)) or (_MOODLE_GRADE.fullmatch(heading) and k < slots[0].answers):
            columns.add(k)
        elif words == "itemid":  # New Quizzes has five columns for each question, with the answer in the middle.
            columns |= {k, k + 1, k + 3, k + 4}
    return columns - {slot.answers for slot in slots}


def as_written(cell: Cell) -> Cell:
    """An answer without what course systems add: HTML, `<Unanswered>`, or an apostrophe first."""
    if not isinstance(cell, str):
        return cell
    if re.fullmatch(_PLACEHOLDER, cell):
        return ""
    return plain_text(re.sub(_GUARD, "", cell))


def numbered_columns(header: Sequence[str], words: Collection[str]) -> list[int]:
    """The columns that are headed by one of some `folded` words and a number, as "Question 2" is."""
    headings = map(_words_and_number, header)
    return [k for k, (own_words, number) in enumerate(headings) if number and own_words in words]


def _words_and_number(heading: str) -> tuple[str, str]:
    """A heading's `folded` words, and its number if it has one.

    >>> _words_and_number("Question 1.2 Response")
    ('question response', '1.2')
    """
    match = _NUMBERED.fullmatch(heading) if len(heading) < LONGEST_LABEL else None
    if not match:
        return folded(heading[:LONGEST_LABEL]), ""
    before, number, after = match.groups()
    return folded(f"{before} {after}"), number


def _numbered_slots(header: Sequence[str]) -> list[Slot]:
    """The columns of answers that are headed by a number, each with any column of its question's text.

    They are Moodle's "Response 1", Blackboard's "Answer 1" and Gradescope's "Question 1 Response".
    """
    parts = [_words_and_number(heading) for heading in header]
    wordings = {number: k for k, (words, number) in enumerate(parts) if words in QUESTION}
    return [
        Slot(k, number, wordings.get(number))
        for k, (words, number) in enumerate(parts)
        if number and (words in RESPONSE or words == "question response")
    ]


def _canvas_slots(header: Sequence[str]) -> list[Slot]:
    """The columns of answers in an export from Canvas, which heads each with its question.

    A classic quiz has "101: Find v_B." and then a column headed by its points, "1.0". New Quizzes has "ItemID" and
    "ItemType" before the question. A question that asks for a name or an ID is left out. Each slot's `given` is the
    column of points or of the ItemID, which is empty for a student who did not get the question.
    """
    slots = []
    for k, heading in enumerate(header):
        if re.match(_CANVAS_QUESTION, heading) and _begins_with_points(header[k + 1 :]):
            slots.append(Slot(k, given=k + 1))
        elif k >= 2 and [folded(one) for one in header[k - 2 : k]] == ["itemid", "itemtype"]:
            slots.append(Slot(k, given=k - 2))
    return [slot for slot in slots if not heading_kind(header[slot.answers])]


def _begins_with_points(headings: Sequence[str]) -> bool:
    """Whether the headings after a Canvas question start with its points, such as "1.0".

    A passage of text is headed as a question is, but its points may be empty.
    """
    return any(headings) and bool(re.fullmatch(_POINTS_OR_NOTHING, headings[0]))


def _moodle_grade(header: Sequence[str]) -> int:
    """The column of Moodle's "Grade/10.00" in any language, or 0 if there is none.

    It comes after the names and the attempt's details, and before some numbered heading such as "Response 1".
    """
    for k in range(_NAME_COLUMNS + len(_MOODLE_ATTEMPT), len(header)):
        if _MOODLE_GRADE.fullmatch(header[k]) and any(_words_and_number(later)[1] for later in header[k + 1 :]):
            return k
    return 0


def _in_moodles_english(table: Table) -> Table:
    """A Moodle export with English headings in place of those that are not known. Any other table is left as it is.

    The columns are in one order in every language: two names, any IDs, the attempt's details, the grade, the questions.
    """
    grade = _moodle_grade(table.header)
    state = grade - len(_MOODLE_ATTEMPT)
    started = state + 1
    if not grade or not any(looks_like_a_time(str(row.cells[started])) for row in table.rows):
        return table
    header = list(table.header)
    header[state:grade] = _MOODLE_ATTEMPT
    for k in range(_NAME_COLUMNS):
        if not heading_kind(header[k]) and _may_be_half_a_name(table, k):
            has_surnames = Detail.LAST_NAME in map(heading_kind, header[:_NAME_COLUMNS])
            header[k] = "First name" if has_surnames else "Surname"
    for k in range(_NAME_COLUMNS, state):
        if not heading_kind(header[k]) and _holds_ids(table, k):
            header[k] = f"Other ID {k}"
    if not _numbered_slots(header):
        header[grade + 1 :] = _numbered_in_english(header[grade + 1 :])
    return table._replace(header=header)


def _holds_ids(table: Table, column: int) -> bool:
    """Whether every cell that is filled in a column looks like an ID, such as "ME0041", and most of them differ."""
    cells = [str(row.cells[column]) for row in table.rows if row.cells[column] != ""]
    return all(re.fullmatch(_ID_LIKE, cell) for cell in cells) and len(set(cells)) > len(cells) / 2


def _numbered_in_english(headings: Sequence[str]) -> list[str]:
    """The headings after Moodle's grade, with such as "Klausimas 1", "Atsakymas 1" as "Question 1", "Response 1"."""
    parts = [_words_and_number(heading) for heading in headings]
    families = list(dict.fromkeys(words for words, number in parts if number))
    english = dict(zip(families, _families_in_english(families), strict=False))
    renamed = []
    for heading, (words, number) in zip(headings, parts, strict=True):
        is_known = number and words in english and "/" not in heading  # "Q. 1 /1.00" heads points.
        renamed.append(f"{english[words]} {number}" if is_known else heading)
    return renamed


def _may_be_half_a_name(table: Table, column: int) -> bool:
    """Whether column 0 or 1 of a Moodle export, whose heading is not known, may hold first names or surnames.

    It may if the other's heading is not known either. If the other is known to hold one half, it may unless those names
    look whole already, or its own cells are shared by many students.
    """
    other = 1 - column
    kind = heading_kind(table.header[other])
    if kind not in (Detail.FIRST_NAME, Detail.LAST_NAME):
        return kind is None
    pairs = {(str(row.cells[column]), str(row.cells[other])) for row in table.rows if row.cells[other] != ""}
    are_whole = 2 * sum(" " in name for _, name in pairs) > len(pairs)
    is_shared = 2 * len({own for own, _ in pairs}) < len(pairs)  # As a city or a department is.
    return not (are_whole or is_shared)


def _families_in_english(families: Sequence[str]) -> Sequence[str]:
    """The English for the words of Moodle's numbered headings, in their order; or nothing, if none is the response.

    Each of the `families` is the words that some headings share, such as the "atsakymas" of "Atsakymas 1". The order is
    question, response, right answer, but the teacher may have left out any of the three. The words for a right answer
    often hold the word for a response, as "teisingas atsakymas" holds "atsakymas".
    """
    if len(families) == 3:
        return "Question", "Response", "Right answer"
    if len(families) == 2:
        first, second = families
        if first in second or second in RIGHT_ANSWER:
            return () if first in QUESTION else ("Response", "Right answer")
        return "Question", "Response"
    if len(families) == 1 and families[0] not in RIGHT_ANSWER and families[0] not in QUESTION:
        return ("Response",)
    return ()

"""Finding the people in a table: in a roster or in responses, as forms, course systems and lecturers make them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from graphkin.files.rows import Cell, Row
from graphkin.files.tables import Table
from graphkin.teaching.dates import looks_like_a_time
from graphkin.teaching.details import IDS, OF_THE_ATTEMPT, Detail, heading_kind
from graphkin.teaching.languages import AVERAGE, UNFINISHED, folded
from graphkin.teaching.person import Attempt, Person
from graphkin.text.markup import printable
from graphkin.text.words import capitalised, listed, plural

MOST_STUDENTS = 20_000
"""The most rows that a table may have. It is far more than any class, and bounds the time and memory for a file."""
LONGEST_DETAIL = 200
"""In letters. A name, an ID or another detail is cut off here."""
SERIAL_SLACK = 100
"""Serial numbers may have gaps, and run to twice their count and this many more. Larger numbers are taken for IDs."""

_NOT_GIVEN = ("", "-")
"""What course systems write for a detail that they do not have."""
_GUARDED_SIGN = "'[=+@-]"
"""The start of `'-2.4`. The apostrophe keeps a spreadsheet from taking the cell for a formula."""
_SERIAL_NUMBER = r"[1-9][0-9]{0,4}\.?"
"""`12` or `12.`, but not `012`, which is an ID."""
_ATTEMPT_NUMBER = "[0-9]{1,4}"
_THREE_DIGITS = "[0-9]{3}"
"""An ID such as `ME0041` has them, and a name such as `Student 1` does not."""
_LETTER = r"[^\W\d]"
_EMAIL = re.compile(r"[^@\s]+@[^@\s]+")
"""`ann@example.edu`."""
_SUMMARY = re.compile(
    r"(?:(?:overall|class|group|grand|section)"
    r" )?(?:totals?|sum|mean|averages?|avg|median|maximum|minimum|highest|lowest|"
    r"st(?:d|andard)? ?dev(?:iation)?|count)(?: (?:marks?|scores?|points))?|points possible|max(?:imum)?"
    r" (?:marks|points)|"
    r"out of|answer key|student test|test student"
)
"""The `folded` label of a row that is no student's: `class average`, `std dev`, `points possible`, `test student`."""


class Entry(NamedTuple):
    """A row of a table that is a person's. `place` says where it is, for messages: "row 4 of Section A"."""

    person: Person
    row: Row
    place: str
    attempt: Attempt


class PeopleColumns(NamedTuple):
    """Which columns of a table say who each row is, by index. A name is in one column, or in several read together."""

    names: list[int]
    ids: list[int]
    emails: list[int]
    of_the_attempt: dict[Detail, int]
    bookkeeping: list[int]
    """Serial numbers, and every column that is headed as a detail, even a further name or one that nobody has."""

    @property
    def identifying(self) -> bool:
        """Whether the table has any column by which to tell who a row is."""
        return bool(self.names or self.ids or self.emails)

    @property
    def used(self) -> list[int]:
        """Every column that is about the person or their attempt, and so holds no answer."""
        return [*self.names, *self.ids, *self.emails, *self.of_the_attempt.values(), *self.bookkeeping]


def as_text(cell: Cell) -> str:
    """A cell that holds a person's detail, as printable text: 41.0 is "41", and "'-x" loses its apostrophe."""
    text = printable(f"{cell:.15g}" if isinstance(cell, float) else cell)[:LONGEST_DETAIL]
    return text[1:] if re.match(_GUARDED_SIGN, text) else text


class _Survey:
    """What each column of a table is headed as and holds, but for those that are `taken` for something else."""

    def __init__(self, table: Table, taken: Collection[int]) -> None:
        self.header = table.header
        width = max((k + 1 for k, heading in enumerate(table.header) if heading), default=0)
        if not width and table.rows:
            width = len(table.rows[0].cells)
        self.texts: dict[int, list[str]] = {}
        """The cells of each column that are not empty."""
        for k in range(width):
            if k not in taken:
                self.texts[k] = [as_text(row.cells[k]) for row in table.rows if row.cells[k] != ""]
        self.kinds = {k: heading_kind(table.header[k]) if table.header else None for k in self.texts}
        self.filled = [k for k, texts in self.texts.items() if _says_anything(texts)]

    def headed(self, *wanted: Detail) -> list[int]:
        """The filled columns whose headings name one of the `wanted` details, in the order of those details."""
        return [k for kind in wanted for k in self.filled if self.kinds[k] == kind]

    def mostly(self, test: Callable[[str], object], among: Iterable[int]) -> list[int]:
        """Those of some columns in which over half of the cells that are not empty pass a test."""
        passing = {k: sum(bool(test(text)) for text in self.texts[k]) for k in among}
        return [k for k, count in passing.items() if 2 * count > len(self.texts[k])]

    def of_the_attempt(self) -> dict[Detail, int]:
        """The first column for each detail of a quiz attempt, such as its state or when it was sent.

        If no column is headed as the time, that is the last column of dates whose heading is not known.
        """
        columns = {}
        for k, kind in reversed(self.kinds.items()):
            if kind and kind in OF_THE_ATTEMPT and self.texts[k]:
                columns[kind] = k
        unknown = [k for k in self.filled if self.kinds[k] is None]
        dated = self.mostly(looks_like_a_time, unknown) if self.header else []
        if dated:
            columns.setdefault(Detail.TIME, dated[-1])
        return columns

    def serials(self) -> list[int]:
        """The columns that only number the rows.

        One that is headed "ID" counts only in a form's responses, which are known by their column "Start time".
        """
        kinds = [None, Detail.SERIAL]
        if any(heading.lower() == "start time" for heading in self.header):
            kinds.append(Detail.PLAIN_ID)
        return [k for k in self.filled if self.kinds[k] in kinds and _counts_up(self.texts[k])]

    def headed_names(self) -> list[int]:
        """The columns that make up a name: the first names, or else the fullest column of names; then the surnames."""
        fullest_first = sorted(self.headed(Detail.NAME), key=lambda k: -len(self.texts[k]))
        return (self.headed(Detail.FIRST_NAME) or fullest_first[:1]) + self.headed(Detail.LAST_NAME)


def people_columns(table: Table, taken: Collection[int] = ()) -> PeopleColumns:
    """Find the columns with people's names, IDs and emails: by their headings or, failing that, by what they hold.

    `taken` are the columns that are known to hold something else, such as answers. If nothing looks like a name, an
    ID or an email, the first column that is left serves as the names.
    """
    survey = _Survey(table, taken)
    emails = survey.mostly(_EMAIL.fullmatch, [*survey.headed(Detail.EMAIL, Detail.LOGIN), *survey.filled])
    of_the_attempt = survey.of_the_attempt()
    serials = survey.serials()
    rest = [k for k in survey.filled if k not in (*emails, *serials, *of_the_attempt.values())]
    ids = [k for k in survey.headed(*IDS) if k in rest]
    names = survey.headed_names()
    if not names:
        unknown = [k for k in rest if survey.kinds[k] is None]
        if not table.header or not (ids or emails):
            names = survey.mostly(_could_be_a_name, unknown)[:1]
        if not table.header:
            ids = [k for k in survey.mostly(re.compile(_THREE_DIGITS).search, unknown) if k not in names]
        if not (names or ids or emails):
            names = [*rest, *serials][:1]
    bookkeeping = [k for k, kind in survey.kinds.items() if kind or k in serials]
    return PeopleColumns(names, ids, emails, of_the_attempt, bookkeeping)


def _says_anything(texts: Sequence[str]) -> bool:
    """Whether a column has a cell with more than punctuation, or than the "anonymous" that a form puts for an email."""
    return any(folded(text) not in ("anonymous", "") for text in texts)


def _could_be_a_name(text: str) -> bool:
    """Whether a cell has a letter, and no run of digits such as an ID has."""
    return bool(not re.search(_THREE_DIGITS, text) and re.search(_LETTER, text))


def _counts_up(texts: Sequence[str]) -> bool:
    """Whether a column's cells number the rows, as 1, 2, 3 do. There may be gaps, and a word such as "Total"."""
    numbers = [int(text.rstrip(".")) for text in texts if re.fullmatch(_SERIAL_NUMBER, text)]
    is_mostly_numbers = 2 * len(numbers) >= len(texts)
    is_rising = numbers == sorted(set(numbers))
    return is_mostly_numbers and is_rising and numbers[-1] <= 2 * len(numbers) + SERIAL_SLACK


def entries(table: Table, columns: PeopleColumns, answering: Sequence[int], notes: list[str]) -> Iterator[Entry]:
    """The rows of a table that are people. `answering` are the columns of answers.

    A row of averages or totals, a repeat of the header, or a row with neither a person nor an answer is passed over,
    and a sentence that says so is added to the `notes`.
    """
    after_summary = False
    for row in table.rows:
        place = f"row {row.line}" + (f" of {printable(table.tab)}" if table.tab else "")
        texts = [as_text(cell) for cell in row.cells]
        name = " ".join(texts[k] for k in columns.names if texts[k])
        student_id = next((texts[k] for k in columns.ids if texts[k] not in _NOT_GIVEN), "")
        email = next((texts[k] for k in columns.emails if _EMAIL.fullmatch(texts[k])), "")
        label = name or next((text for k, text in enumerate(texts) if text and k not in answering), "")
        is_summary = _labels_a_summary(label, after_summary) or _is_a_footer(texts, columns, answering)
        if is_summary and name and (student_id or email):
            is_summary = "test" in folded(label)  # A student may be named Mean. Canvas's test student has an ID too.
        is_empty = not (name or student_id or email or any(texts[k] for k in answering))
        if is_summary or is_empty or _repeats_the_header(texts, table.header):
            after_summary = after_summary or is_summary
            notes.append(f"{capitalised(place)}, {label or texts[0]}, is taken to be no student, and is passed over.")
            continue
        headings = table.header or [""] * len(texts)
        ids = tuple((headings[k], texts[k]) for k in (*columns.ids, *columns.emails) if texts[k] not in _NOT_GIVEN)
        person = Person(name or student_id or email or place, student_id, email, ids=ids)
        yield Entry(person, row, place, _attempt({kind: texts[k] for kind, k in columns.of_the_attempt.items()}))


def _labels_a_summary(label: str, after_summary: bool) -> bool:
    """Whether a row's label is such as "Class average". "Max" and "Min" are names, unless below another summary."""
    words = folded(label)
    return bool(_SUMMARY.fullmatch(words)) or words in AVERAGE or (after_summary and words in ("max", "min"))


def _repeats_the_header(texts: Sequence[str], header: Sequence[str]) -> bool:
    """Whether most of a row's cells are their columns' headings, as where one table was pasted under another."""
    if not header:
        return False
    repeated = sum(text == heading for text, heading in zip(texts, header, strict=True) if text)
    return repeated > len(texts) / 2


def _is_a_footer(texts: Sequence[str], columns: PeopleColumns, answering: Sequence[int]) -> bool:
    """Whether a row's `texts` are Moodle's averages, in any language.

    That row has its label in the first column, where a surname would be, and no other detail and no answer. A Moodle
    export is known by its two columns of names, and those of the state and the start of an attempt.
    """
    if not {Detail.STATE, Detail.STARTED} <= columns.of_the_attempt.keys() or len(columns.names) < 2:
        return False
    return not any(texts[k] for k in (*columns.used, *answering) if k != 0)


def _attempt(details: dict[Detail, str]) -> Attempt:
    """The attempt that a row's details describe: when it was sent, its number, and whether it was handed in.

    One that is still open has a state such as "In progress", or no time of completion: Moodle writes a dash there.
    """
    state = details.get(Detail.STATE, "")
    completed = details.get(Detail.COMPLETED)
    is_open = completed == "-" or (completed == "" and not state) or folded(state) in UNFINISHED
    times = (details.get(kind, "") for kind in (Detail.COMPLETED, Detail.TIME, Detail.STARTED))
    number = details.get(Detail.ATTEMPT, "")
    return Attempt(
        time=next((time for time in times if time not in _NOT_GIVEN), ""),
        number=int(number) if re.fullmatch(_ATTEMPT_NUMBER, number) else 0,
        finished=not is_open,
    )


def id_key(text: str) -> str:
    """An ID or an email in a form for comparing: "0041" is "41", since a spreadsheet may have dropped the zeros."""
    if "@" in text:
        return text.casefold()
    return folded(text).replace(" ", "").lstrip("0") or text


def name_key(person: Person) -> str:
    """A person's name in a form for comparing, which is the same for "Lee, Zoë" as for "zoe lee"."""
    return " ".join(sorted(folded(person.name).split())) or person.name


def labelled(people: Sequence[Person], places: Sequence[str]) -> list[Person]:
    """The people, each with a `label` that tells them from their namesakes: "Ann Lee (0041)".

    It adds the ID or the email. If that is not enough, it adds the person's entry in `places`, such as "row 4".
    """
    names = Counter(person.name.casefold() for person in people)
    labels = [
        f"{person.name} ({person.id or person.email or place})" if names[person.name.casefold()] > 1 else person.name
        for person, place in zip(people, places, strict=True)
    ]
    counts = Counter(labels)
    return [
        replace(person, label=label if counts[label] == 1 else f"{person.name} ({place})")
        for person, label, place in zip(people, labels, places, strict=True)
    ]


def passed_over(table: Table, why: str) -> str:
    """The note for a workbook's tab that is not read. `why` is the reason, unless the tab is hidden."""
    return f"The tab {printable(table.tab)} is passed over: {'it is hidden' if table.hidden else why}."


def above_the_header(table: Table) -> list[str]:
    """A note that names the rows above the header with more than one cell, which may be data; or no note."""
    lines = [str(row.line) for row in table.above if sum(cell != "" for cell in row.cells) > 1]
    tab = f" of {printable(table.tab)}" if table.tab else ""
    return [f"Above the header{tab}, {plural('row', len(lines))} {listed(lines)} went unread."] if lines else []

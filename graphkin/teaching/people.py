"""Finding the people in a table: in a roster or in responses, as forms, course systems and lecturers make them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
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
_EMAIL = re.compile(r"[^@\s]+@[^@\s]+")
_SUMMARY = re.compile(
    r"(?:(?:overall|class|group|grand|section)"
    r" )?(?:totals?|sum|mean|averages?|avg|median|maximum|minimum|highest|lowest|"
    r"st(?:d|andard)? ?dev(?:iation)?|count)(?: (?:marks?|scores?|points))?|points possible|max(?:imum)?"
    r" (?:marks|points)|"
    r"out of|answer key|student test|test student"
)


class Entry(NamedTuple):
    """A person's row. `place` says where it is."""

    person: Person
    row: Row
    place: str
    attempt: Attempt


class PeopleColumns(NamedTuple):
    """By index. The names are in one column, or in several that are read together."""

    names: list[int]
    ids: list[int]
    emails: list[int]
    of_the_attempt: dict[Detail, int]
    bookkeeping: list[int]
    """Serial numbers, further names, and details that nobody has."""

    @property
    def identifying(self) -> bool:
        return bool(self.names or self.ids or self.emails)

    @property
    def used(self) -> list[int]:
        return [*self.names, *self.ids, *self.emails, *self.of_the_attempt.values(), *self.bookkeeping]


def as_text(cell: Cell) -> str:
    """A cell as it is shown, without the guard that our own tables put before a sign."""
    text = printable(f"{cell:.15g}" if isinstance(cell, float) else cell)[:200]
    return text[1:] if re.match("'[=+@-]", text) else text


def people_columns(table: Table, taken: Collection[int] = ()) -> PeopleColumns:
    """Where the details stand: by their headings or, failing that, by what they hold. `taken` columns are others'."""
    headed_up_to = max((k + 1 for k, heading in enumerate(table.header) if heading), default=0)
    width = headed_up_to or len(table.rows[0].cells if table.rows else ())
    texts = {
        k: [as_text(row.cells[k]) for row in table.rows if row.cells[k] != ""] for k in range(width) if k not in taken
    }
    kinds = {k: heading_kind(table.header[k]) if table.header else None for k in texts}
    filled = [k for k in texts if set(map(folded, texts[k])) - {"anonymous", ""}]

    def headed(*wanted: Detail) -> list[int]:
        return [k for kind in wanted for k in filled if kinds[k] == kind]

    def mostly(test: Callable[[str], object], among: Sequence[int]) -> list[int]:
        return [k for k in among if 2 * sum(bool(test(text)) for text in texts[k]) > len(texts[k])]

    emails = mostly(_EMAIL.fullmatch, list(dict.fromkeys([*headed(Detail.EMAIL, Detail.LOGIN), *filled])))
    of_the_attempt = {kind: k for k, kind in reversed(kinds.items()) if kind and kind in OF_THE_ATTEMPT and texts[k]}
    if table.header and (dated := mostly(looks_like_a_time, [k for k in filled if kinds[k] is None])):
        of_the_attempt.setdefault(Detail.TIME, dated[-1])
    serials = [k for k in filled if kinds[k] in (None, Detail.SERIAL, Detail.PLAIN_ID) and _counts_up(texts[k])]
    if not any(heading.lower() == "start time" for heading in table.header):  # Only a form numbers its rows as IDs.
        serials = [k for k in serials if kinds[k] != Detail.PLAIN_ID]
    rest = [k for k in filled if k not in (*emails, *serials, *of_the_attempt.values())]
    ids = [k for k in headed(*IDS) if k in rest]
    names = headed(Detail.FIRST_NAME) or sorted(headed(Detail.NAME), key=lambda k: -len(texts[k]))[:1]
    names += [k for k in headed(Detail.LAST_NAME) if k not in names]
    if not names:
        unknown = [k for k in rest if kinds[k] is None]
        worded = mostly(lambda text: not re.search("[0-9]{3}", text) and re.search(r"[^\W\d]", text), unknown)
        names = (worded if not table.header else [k for k in worded if not ids and not emails])[:1]
        if not table.header:
            ids = [k for k in mostly(re.compile("[0-9]{3}").search, unknown) if k not in names]
        names = names or ([] if ids or emails else [*rest, *serials][:1])
    spare = [k for k in texts if k in serials or kinds[k]]
    return PeopleColumns(names, ids, emails, of_the_attempt, spare)


def _counts_up(texts: Sequence[str]) -> bool:
    """Whether a column numbers the rows. It may have gaps, and a word such as "Total" in it."""
    numbers = [int(text.rstrip(".")) for text in texts if re.fullmatch(r"[1-9][0-9]{0,4}\.?", text)]
    return 2 * len(numbers) >= len(texts) and numbers == sorted(set(numbers)) and numbers[-1] <= 2 * len(numbers) + 100


def entries(table: Table, columns: PeopleColumns, answering: Sequence[int], notes: list[str]) -> Iterator[Entry]:
    """The rows that are people. Each other row is named in the `notes`. `answering` are the columns of answers."""
    after_summary = False
    for row in table.rows:
        place = f"row {row.line}" + (f" of {printable(table.tab)}" if table.tab else "")
        texts = [as_text(cell) for cell in row.cells]
        name = " ".join(filter(None, (texts[k] for k in columns.names)))
        number = next((texts[k] for k in columns.ids if texts[k] not in ("", "-")), "")
        email = next((texts[k] for k in columns.emails if _EMAIL.fullmatch(texts[k])), "")
        label = name or next((text for k, text in enumerate(texts) if text and k not in answering), "")
        is_summary = bool(_SUMMARY.fullmatch(folded(label)) or (after_summary and folded(label) in ("max", "min")))
        is_summary = is_summary or folded(label) in AVERAGE or _is_a_footer(texts, columns, answering)
        is_summary = is_summary and (not (name and (number or email)) or "test" in folded(label))
        is_heading = (
            bool(table.header) and sum(a == b != "" for a, b in zip(texts, table.header, strict=True)) > len(texts) / 2
        )
        is_empty = not (name or number or email or any(texts[k] for k in answering))
        if is_summary or is_heading or is_empty:
            after_summary = after_summary or is_summary
            notes.append(f"{capitalised(place)}, {label or texts[0]}, is taken to be no student, and is passed over.")
            continue
        headings = table.header or [""] * len(texts)
        ids = tuple((headings[k], texts[k]) for k in (*columns.ids, *columns.emails) if texts[k] not in ("", "-"))
        person = Person(name or number or email or place, number, email, ids=ids)
        yield Entry(person, row, place, _attempt({kind: texts[k] for kind, k in columns.of_the_attempt.items()}))


def _is_a_footer(texts: Sequence[str], columns: PeopleColumns, answering: Sequence[int]) -> bool:
    """Moodle's row of averages, in any language: it has a label for a surname, and no attempt."""
    if not {Detail.STATE, Detail.STARTED} <= columns.of_the_attempt.keys() or len(columns.names) < 2:
        return False
    return [k for k in (*columns.used, *answering) if k and texts[k]] == []


def _attempt(details: dict[Detail, str]) -> Attempt:
    """An attempt that is still open has no time of completion: Moodle writes a dash, in every language."""
    state, completed = details.get(Detail.STATE), details.get(Detail.COMPLETED)
    is_open = completed == "-" or (completed == "" and not state) or folded(state or "") in UNFINISHED
    times = (details.get(kind, "") for kind in (Detail.COMPLETED, Detail.TIME, Detail.STARTED))
    number = details.get(Detail.ATTEMPT, "")
    return Attempt(
        next((time for time in times if time not in ("", "-")), ""),
        int(number) if re.fullmatch("[0-9]{1,4}", number) else 0,
        not is_open,
    )


def id_key(text: str) -> str:
    """An ID or an email for comparing. A spreadsheet may have dropped an ID's leading zeros."""
    return text.casefold() if "@" in text else folded(text).replace(" ", "").lstrip("0") or text


def name_key(person: Person) -> str:
    """A name for comparing, whichever way round it is written."""
    return " ".join(sorted(folded(person.name).split())) or person.name


def labelled(people: Sequence[Person], places: Sequence[str]) -> list[Person]:
    """The people, with namesakes told apart by ID, by email or else by where they stand."""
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
    """The note for a tab that is not read."""
    return f"The tab {printable(table.tab)} is passed over: {'it is hidden' if table.hidden else why}."


def above_the_header(table: Table) -> list[str]:
    """A note on any rows above the header that are fuller than a title."""
    lines = [str(row.line) for row in table.above if sum(cell != "" for cell in row.cells) > 1]
    tab = f" of {printable(table.tab)}" if table.tab else ""
    return [f"Above the header{tab}, {plural('row', len(lines))} {listed(lines)} went unread."] if lines else []

"""People who are in a table more than once: which rows are one person's, and which of their attempts counts."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property

from graphkin.errors import ProblemError
from graphkin.teaching.dates import Reading, readings_of
from graphkin.teaching.people import Entry, id_key, name_key
from graphkin.teaching.person import Person

MOST_COMPARED = 20
"""A row is compared with only the last so many people who share its name, ID or email, so that time stays linear."""


def same_people(entries: Sequence[Entry], notes: list[str]) -> list[list[int]]:
    """The indices of a table's entries, grouped by person.

    Two people with one ID are told of in the `notes`. Namesakes with nothing to tell them apart are refused.
    """
    groups: list[list[int]] = []
    groups_by_key: dict[tuple[str, str], list[list[int]]] = {}
    for index, entry in enumerate(entries):
        person = entry.person
        keys = _keys(person)
        candidates = [group for key in keys for group in groups_by_key.get(key, ())[-MOST_COMPARED:]]
        own_group = next((group for group in candidates if _is_same(entry, entries[group[0]])), None)
        if own_group is None:
            own_group = []
            groups.append(own_group)
            for group in candidates:
                other = entries[group[0]].person
                if person.id and id_key(other.id) == id_key(person.id):
                    notes.append(f"{other.name} and {person.name} have the same ID, {person.id}.")
            for key in keys:
                groups_by_key.setdefault(key, []).append(own_group)
        own_group.append(index)
    return groups


def _keys(person: Person) -> list[tuple[str, str]]:
    """Those of an ID, an email and a name that a person has, each after its kind, to find their other rows by."""
    keys = ("id", id_key(person.id)), ("email", person.email.casefold()), ("name", person.name.casefold())
    return [key for key in keys if key[1]]


def _is_same(entry: Entry, other: Entry) -> bool:
    """Whether two rows are one person's.

    The same email shows it, unless the IDs differ. Otherwise an ID or an email must be the same and the names must
    agree, since an ID may be mistyped. Rows that have only a name, and the same one, are two attempts if both have a
    time, and else an error.
    """
    first = entry.person
    second = other.person
    ids = id_key(first.id), id_key(second.id)
    emails = first.email.casefold(), second.email.casefold()
    same_id = all(ids) and ids[0] == ids[1]
    same_email = all(emails) and emails[0] == emails[1]
    if same_email and (same_id or not all(ids)):
        return True
    if same_id or same_email:
        return _names_agree(first, second)
    if any(ids) or any(emails) or first.name.casefold() != second.name.casefold():
        return False
    if not (entry.attempt.time and other.attempt.time):
        raise ProblemError(
            f"two students are both named {first.name}, in {other.place} and {entry.place}. Add a column of IDs, or a"
            " number or an initial to one."
        )
    return True


def _names_agree(first: Person, second: Person) -> bool:
    """Whether every word of the shorter name is in the longer, as with "Ann Lee" and "Lee, Ann Mary"."""
    first_words = name_key(first).split()
    second_words = name_key(second).split()
    return len(set(first_words) & set(second_words)) == min(len(first_words), len(second_words))


class Attempts:
    """Chooses, of one person's responses, the one that counts, and adds to the `notes` which that is.

    It takes all the `entries` of a table, since only the whole table shows how its dates are written. `is_blank` says
    whether the entry with some index has no answer at all.
    """

    def __init__(self, entries: Sequence[Entry], is_blank: Callable[[int], bool], notes: list[str]) -> None:
        self.entries = entries
        self.is_blank = is_blank
        self.notes = notes

    @cached_property
    def readings(self) -> list[Reading]:
        """The ways to read the table's dates, with the likelier first."""
        return readings_of([entry.attempt.time for entry in self.entries])

    def counted(self, group: Sequence[int]) -> int:
        """The response that counts, of one person's `group`. They and the result are indices of entries.

        It is the last, but one that was finished goes before any that was not, and then one with answers before a blank
        one. If there was a choice, a note tells of it.
        """
        if len(group) == 1:
            return group[0]
        finished = [index for index in group if self.entries[index].attempt.finished] or list(group)
        answered = [index for index in finished if not self.is_blank(index)] or finished
        counted, doubt = self._last(answered)
        if len(answered) < len(finished):
            which = "last that is not blank"
        elif len(finished) < len(group):
            which = "last that was finished"
        else:
            which = "later"
        others = ", ".join(self.entries[index].place for index in group if index != counted)
        entry = self.entries[counted]
        self.notes.append(
            f"{entry.person.name} has {len(group)} responses. The {which}, in {entry.place}, counts; not {others}."
            + (f" {doubt} If that is wrong, delete the row that should not count." if doubt else "")
        )
        return counted

    def _last(self, group: Sequence[int]) -> tuple[int, str]:
        """The index of the last of some responses; and a sentence on whatever had to be guessed to find it.

        It goes by the attempts' numbers, or else by their times, or else by their rows.
        """
        if len(group) == 1:
            return group[0], ""
        numbers = {index: self.entries[index].attempt.number for index in group}
        if all(numbers.values()) and len(set(numbers.values())) == len(group):
            return max(group, key=lambda index: numbers[index]), ""
        texts = {index: self.entries[index].attempt.time for index in group}
        if not all(texts.values()):
            return max(group), "Not all have a time, so the lower row is taken to be the later."
        return self._last_by_time(texts)

    def _last_by_time(self, texts: dict[int, str]) -> tuple[int, str]:
        """The index of the response that was sent last, and a sentence on any doubt. `texts` are the times, by index.

        There is doubt if a time cannot be read, if two are the same, or if it matters whether 03/04 is in March.
        """
        group = list(texts)
        likelier, *others = self.readings
        if unread := [text for text in texts.values() if text not in likelier.times]:
            return max(group), f"The time {unread[0]} cannot be read, so the lower row is taken to be the later."

        def last_by(reading: Reading) -> int:
            """The index of the response that is last by one reading of the dates. A tie goes to the lower row."""
            return max(group, key=lambda index: (reading.times.get(texts[index], likelier.times[texts[index]]), index))

        last = last_by(likelier)
        if any(last_by(other) != last for other in others):
            date = next(text for text in texts.values() if others[0].times.get(text) != likelier.times[text])
            return last, (
                f"The date {date} may have its day or its month first. It is read {likelier.manner}, as"
                f" {likelier.times[date].date()}, because {likelier.reason}."
            )
        if [likelier.times[text] for text in texts.values()].count(likelier.times[texts[last]]) > 1:
            return last, "Two have the same time, so the lower row is taken to be the later."
        return last, ""

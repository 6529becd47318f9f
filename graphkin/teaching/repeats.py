"""People who are in a table more than once."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property

from graphkin.errors import ProblemError
from graphkin.teaching.dates import Reading, readings_of
from graphkin.teaching.people import Entry, id_key, name_key
from graphkin.teaching.person import Person


def same_people(entries: Sequence[Entry], notes: list[str]) -> list[list[int]]:
    """The entries' indices, grouped by person. Namesakes with nothing to tell them apart are refused."""
    groups: list[list[int]] = []
    seen: dict[tuple[str, str], list[list[int]]] = {}
    for index, entry in enumerate(entries):
        keys = _keys(entry.person)
        others = [group for key in keys for group in seen.get(key, ())[-20:]]
        group = next((group for group in others if _is_same(entry, entries[group[0]])), None)
        if group is None:
            groups.append(group := [])
            for other in (entries[other[0]] for other in others):
                if entry.person.id and id_key(other.person.id) == id_key(entry.person.id):
                    notes.append(f"{other.person.name} and {entry.person.name} have the same ID, {entry.person.id}.")
            for key in keys:
                seen.setdefault(key, []).append(group)
        group.append(index)
    return groups


def _keys(person: Person) -> list[tuple[str, str]]:
    keys = ("id", id_key(person.id)), ("email", person.email.casefold()), ("name", person.name.casefold())
    return [key for key in keys if key[1]]


def _is_same(entry: Entry, other: Entry) -> bool:
    """An ID or an email makes one person of two rows, unless all else that they give differs."""
    first, second = entry.person, other.person
    pairs = (id_key(first.id), id_key(second.id)), (first.email.casefold(), second.email.casefold())
    alike = [mine == theirs for mine, theirs in pairs if mine and theirs]
    if alike:
        only_by_id = len(alike) == 1 and all(pairs[0])
        shared = set(name_key(first).split()) & set(name_key(second).split())
        names_agree = min(len(name_key(one).split()) for one in (first, second)) == len(shared)
        return (all(alike) and not only_by_id) or (any(alike) and names_agree)
    if first.name.casefold() != second.name.casefold() or any(map(any, pairs)):
        return False
    if not (entry.attempt.time and other.attempt.time):
        raise ProblemError(
            f"two students are both named {first.name}, in {other.place} and {entry.place}. Add a column of IDs, or a"
            " number or an initial to one."
        )
    return True


class Attempts:
    """Chooses, of one person's responses, the one that counts. The whole table shows how its dates are written."""

    def __init__(self, entries: Sequence[Entry], is_blank: Callable[[int], bool], notes: list[str]) -> None:
        self.entries = entries
        self.is_blank = is_blank
        self.notes = notes

    @cached_property
    def readings(self) -> list[Reading]:
        return readings_of([entry.attempt.time for entry in self.entries])

    def counted(self, group: Sequence[int]) -> int:
        """The last that was finished, unless that is empty. The `group` and the result are indices of entries."""
        if len(group) == 1:
            return group[0]
        finished = [index for index in group if self.entries[index].attempt.finished] or list(group)
        answered = [index for index in finished if not self.is_blank(index)] or finished
        counted, doubt = self._last(answered) if answered[1:] else (answered[0], "")
        if len(answered) < len(finished):
            which = "last that is not blank"
        else:
            which = "last that was finished" if len(finished) < len(group) else "later"
        others = ", ".join(self.entries[index].place for index in group if index != counted)
        entry = self.entries[counted]
        self.notes.append(
            f"{entry.person.name} has {len(group)} responses. The {which}, in {entry.place}, counts; not {others}."
            + (f" {doubt} If that is wrong, delete the row that should not count." if doubt else "")
        )
        return counted

    def _last(self, group: Sequence[int]) -> tuple[int, str]:
        """The last response; and a sentence on whatever had to be guessed to find it."""
        numbers = {index: self.entries[index].attempt.number for index in group}
        if all(numbers.values()) and len(set(numbers.values())) == len(group):
            return max(group, key=lambda index: numbers[index]), ""
        texts = {index: self.entries[index].attempt.time for index in group}
        if not all(texts.values()):
            return max(group), "Not all have a time, so the lower row is taken to be the later."
        likelier, *others = self.readings
        if unread := [text for text in texts.values() if text not in likelier.times]:
            return max(group), f"The time {unread[0]} cannot be read, so the lower row is taken to be the later."

        def last_by(reading: Reading) -> int:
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

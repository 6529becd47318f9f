"""Joining responses to an assignment's table, so that each is marked against that student's own numbers."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from graphkin.files.rows import Row
from graphkin.teaching.languages import folded
from graphkin.teaching.marking.submitted import Joined, Submission, is_empty
from graphkin.teaching.people import Entry, id_key, name_key
from graphkin.teaching.person import Person
from graphkin.teaching.repeats import Attempts


def join(responses: Sequence[Submission], members: Sequence[Submission]) -> Joined:
    """The responses in the order of the class, and then those of strangers, which are not marked."""
    # A course system may list those who never began, each with an empty row.
    register = Register([one.person for one in members], [one.person for one in responses])
    present = [one for one in responses if not one.is_absent]
    absent = [one.person for one in responses if one.is_absent and present]
    unlisted = [person for person in absent if register.member_for(person, [])[0] is None]
    responses = present or responses
    sent: dict[int, list[int]] = {}
    strangers, notes = [], list[str]()
    for number, response in enumerate(responses):
        found, fault = register.member_for(response.person, notes)
        if found is None:
            strangers.append(replace(response, fault=fault))
        else:
            sent.setdefault(found, []).append(number)
    entries = [Entry(one.person, Row(0, []), one.place, one.attempt) for one in responses]
    attempts = Attempts(entries, lambda index: is_empty(responses[index]), notes)
    joined = []
    for number in sorted(sent):
        response = responses[attempts.counted(sent[number])]
        listed_as = members[number].person
        person = replace(
            listed_as, id=listed_as.id or response.person.id, email=listed_as.email or response.person.email
        )
        joined.append(replace(response, person=person, own=response.own | members[number].own))
    missing = [member.person for number, member in enumerate(members) if number not in sent]
    unknown = [stranger.person for stranger in strangers]
    for people, words in (
        (missing, "No response came from"),
        (unknown, "Not marked, as they match no one in the class:"),
        (unlisted, "Left out, as they sent nothing and match no one in the class:"),
    ):
        notes += [f"{words} {'; '.join(map(str, people))}."] if people else []
    return Joined([*joined, *strangers], missing, unknown, notes)


class Register:
    """The members of a class, to be found by name or by any ID that the responses have too."""

    def __init__(self, members: Sequence[Person], senders: Sequence[Person]) -> None:
        self.members = members
        self.pairs = _paired_columns(members, senders)
        self.by_name: dict[str, list[int]] = defaultdict(list)
        self.by_id: dict[tuple[str, str], list[int]] = defaultdict(list)
        for number, member in enumerate(members):
            self.by_name[name_key(member)].append(number)
            for heading, text in member.ids:
                self.by_id[heading, id_key(text)].append(number)

    def member_for(self, sender: Person, notes: list[str]) -> tuple[int | None, str]:
        """The member on whom most of the IDs, the email and the name agree; or why there is none."""
        ids = [(ours, text) for heading, text in sender.ids for ours, theirs in self.pairs if theirs == heading]
        votes = Counter(self.by_name.get(name_key(sender), ()))
        for heading, text in ids:
            votes.update(self.by_id.get((heading, id_key(text)), ()))
        best = [number for number, count in votes.items() if count == max(votes.values())]
        if not best:
            return None, "No one in the class has this ID, email or name."
        if len(best) > 1:
            return None, f"This could be {' or '.join(str(self.members[number]) for number in best[:5])}."
        member = self.members[best[0]]
        notes += [f"{member} is taken to have sent the response with {what}." for what in _unlike(sender, member, ids)]
        return best[0], ""


def _paired_columns(members: Sequence[Person], senders: Sequence[Person]) -> list[tuple[str, str]]:
    """The headings of a column of the class and of a column of the responses that hold the same kind of ID.

    Headings do not say, so the values must. One student's number in the course system may be another's roll number,
    so a column is paired only with the one with which it shares the most.
    """
    ours, theirs = _columns(members), _columns(senders)

    def likeness(mine: str, other: str) -> tuple[int, int, bool]:
        shared = set(map(id_key, ours[mine])) & set(map(id_key, theirs[other]))
        return len(shared), len(ours[mine] & theirs[other]), folded(mine) == folded(other)

    alike = {(mine, other): likeness(mine, other) for mine in ours for other in theirs}
    pairs: list[tuple[str, str]] = []
    for mine, other in sorted(alike, key=lambda pair: alike[pair], reverse=True):
        # Tabs may head one ID in different ways. Two columns are rivals only if someone has both.
        is_taken = any(
            (mine == ours_paired and _has_both(senders, other, theirs_paired))
            or (other == theirs_paired and _has_both(members, mine, ours_paired))
            for ours_paired, theirs_paired in pairs
        )
        if alike[mine, other][0] and not is_taken:
            pairs.append((mine, other))
    return pairs


def _columns(people: Sequence[Person]) -> dict[str, set[str]]:
    columns: dict[str, set[str]] = {}
    for heading, text in (one for person in people for one in person.ids):
        columns.setdefault(heading, set()).add(text)
    return columns


def _has_both(people: Sequence[Person], first: str, second: str) -> bool:
    return any({first, second} <= dict(person.ids).keys() for person in people)


def _unlike(sender: Person, member: Person, ids: Sequence[tuple[str, str]]) -> list[str]:
    """The sender's details that are not the member's. `ids` are the sender's, under the class's headings."""
    known = dict(member.ids)
    compared = [(text, known.get(heading, "")) for heading, text in ids]
    compared += [(sender.email, member.email)] if ids else [(sender.id, member.id), (sender.email, member.email)]
    details = [
        f"the {'email' if '@' in mine else 'ID'} {mine}"
        for mine, theirs in dict.fromkeys(compared)
        if mine and theirs and id_key(mine) != id_key(theirs)
    ]
    is_named = sender.name not in (sender.id, sender.email)
    return details + ([f"the name {sender.name}"] if is_named and name_key(sender) != name_key(member) else [])

"""Joining responses to an assignment's table, so that each is marked against that student's own numbers."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from graphkin.files.rows import Row
from graphkin.teaching.languages import folded
from graphkin.teaching.marking.submitted import Joined, Submission, is_empty
from graphkin.teaching.people import Entry, id_key, name_key
from graphkin.teaching.person import Person
from graphkin.teaching.repeats import Attempts

MOST_CANDIDATES = 5
"""A message names no more than this many of the members whom a response may be from."""


def join(responses: Sequence[Submission], members: Sequence[Submission]) -> Joined:
    """Match each response with one of the `members` of the class, and give it that member's own numbers.

    The result has the response that counts for each member, in the order of the class, and then those that match no one
    member, which have a `fault` and so are not marked. The rows of students who handed nothing in are left out, unless
    every row is such. The notes name whoever is missing or unknown.
    """
    register = Register([one.person for one in members], [one.person for one in responses])
    unlisted = []
    if not all(one.is_absent for one in responses):  # A course system may give an empty row to those who never began.
        absent = [one.person for one in responses if one.is_absent]
        # The notes on these are not wanted, so they go to a list that is dropped.
        unlisted = [person for person in absent if register.member_for(person, [])[0] is None]
        responses = [one for one in responses if not one.is_absent]
    sent: dict[int, list[int]] = {}  # The indices of each member's responses.
    strangers = []
    notes: list[str] = []
    for index, response in enumerate(responses):
        found, fault = register.member_for(response.person, notes)
        if found is None:
            strangers.append(replace(response, fault=fault))
        else:
            sent.setdefault(found, []).append(index)
    # The choice between attempts looks at no cells, so an empty row serves.
    entries = [Entry(one.person, Row(0, []), one.place, one.attempt) for one in responses]
    attempts = Attempts(entries, lambda index: is_empty(responses[index]), notes)
    joined = [_as_from(members[number], responses[attempts.counted(sent[number])]) for number in sorted(sent)]
    missing = [member.person for number, member in enumerate(members) if number not in sent]
    unknown = [stranger.person for stranger in strangers]
    notes += _naming("No response came from", missing)
    notes += _naming("Not marked, as they match no one in the class:", unknown)
    notes += _naming("Left out, as they sent nothing and match no one in the class:", unlisted)
    return Joined([*joined, *strangers], missing, unknown, notes)


def _as_from(member: Submission, response: Submission) -> Submission:
    """A response with the name and own numbers that the class has for its sender. It may add an ID or an email."""
    listed = member.person
    person = replace(listed, id=listed.id or response.person.id, email=listed.email or response.person.email)
    return replace(response, person=person, own=response.own | member.own)


def _naming(opening: str, people: Sequence[Person]) -> list[str]:
    """A note that lists some people after its `opening` words; or no note, if there are none."""
    return [f"{opening} {'; '.join(map(str, people))}."] if people else []


class Register:
    """The `members` of a class, to be found by name or by any kind of ID that the `senders` of responses have too."""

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
        """The index of the member who sent a response, and ""; or `None`, and why no one member is found.

        The sender's name, email and each ID give a vote to every member who has the same, and the most votes win. Any
        detail that is not the winner's is told of in the `notes`.
        """
        ids = []  # The sender's, under the headings that the class's table has for them.
        for heading, text in sender.ids:
            ids += [(in_class, text) for in_class, in_responses in self.pairs if in_responses == heading]
        votes = Counter(self.by_name.get(name_key(sender), ()))
        for heading, text in ids:
            votes.update(self.by_id.get((heading, id_key(text)), ()))
        best = [number for number, count in votes.items() if count == max(votes.values())]
        if not best:
            return None, "No one in the class has this ID, email or name."
        if len(best) > 1:
            return None, f"This could be {' or '.join(str(self.members[number]) for number in best[:MOST_CANDIDATES])}."
        member = self.members[best[0]]
        notes += [f"{member} is taken to have sent the response with {what}." for what in _unlike(sender, member, ids)]
        return best[0], ""


def _paired_columns(members: Sequence[Person], senders: Sequence[Person]) -> list[tuple[str, str]]:
    """The headings of each column of the class and column of the responses that hold the same kind of ID.

    Headings do not say, so the values must. One student's number in the course system may be another's roll number,
    so a column is paired only with the one with which it shares the most.
    """
    class_ids = _ids_by_heading(members)
    sent_ids = _ids_by_heading(senders)
    likeness = {}
    for ours, theirs in product(class_ids, sent_ids):
        shared = set(map(id_key, class_ids[ours])) & set(map(id_key, sent_ids[theirs]))
        spelt_alike = class_ids[ours] & sent_ids[theirs]
        if shared:
            likeness[ours, theirs] = len(shared), len(spelt_alike), folded(ours) == folded(theirs)
    pairs: list[tuple[str, str]] = []
    for ours, theirs in sorted(likeness, key=lambda pair: likeness[pair], reverse=True):
        # Tabs may head one ID in different ways. Two columns are rivals only if someone has both.
        is_taken = any(
            (ours == ours_paired and _has_both(senders, theirs, theirs_paired))
            or (theirs == theirs_paired and _has_both(members, ours, ours_paired))
            for ours_paired, theirs_paired in pairs
        )
        if not is_taken:
            pairs.append((ours, theirs))
    return pairs


def _ids_by_heading(people: Sequence[Person]) -> dict[str, set[str]]:
    """All the IDs, logins and emails of some people, by the heading of the column that they came from."""
    columns: dict[str, set[str]] = {}
    for person in people:
        for heading, text in person.ids:
            columns.setdefault(heading, set()).add(text)
    return columns


def _has_both(people: Sequence[Person], first: str, second: str) -> bool:
    """Whether any of the people has an ID under each of two headings."""
    return any({first, second} <= dict(person.ids).keys() for person in people)


def _unlike(sender: Person, member: Person, ids: Sequence[tuple[str, str]]) -> list[str]:
    """The details of a response's sender that are not the member's, in words such as "the ID 0042".

    `ids` are the sender's, each after the heading that the class's table has for it.
    """
    known = dict(member.ids)
    compared = [(text, known.get(heading, "")) for heading, text in ids] or [(sender.id, member.id)]
    compared.append((sender.email, member.email))
    details = []
    for sent, listed in dict.fromkeys(compared):
        if sent and listed and id_key(sent) != id_key(listed):
            details.append(f"the {'email' if '@' in sent else 'ID'} {sent}")
    is_named = sender.name not in (sender.id, sender.email)
    if is_named and name_key(sender) != name_key(member):
        details.append(f"the name {sender.name}")
    return details

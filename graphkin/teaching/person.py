"""A student, and one attempt of theirs at a quiz."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class Person:
    """A student, as a roster or a table of responses gives them.

    `id` is the one ID that is shown. `label` is the name, with whatever tells it from a namesake's: "Ann Lee (0041)".
    """

    name: str
    id: str = ""
    email: str = ""
    label: str = ""
    ids: tuple[tuple[str, str], ...] = ()
    """Every ID, login and email that the table gives, each after its column's heading."""

    def __str__(self) -> str:
        return self.label or self.name


class Attempt(NamedTuple):
    """One sitting of a quiz by one student.

    `time` is when it was sent, as the table writes that. `number` counts the student's attempts, and is 0 if not known.
    """

    time: str = ""
    number: int = 0
    finished: bool = True

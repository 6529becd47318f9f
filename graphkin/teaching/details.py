"""Which of a person's details a column holds, going by its heading."""

from __future__ import annotations

import re
from collections.abc import Sequence
from enum import Enum, auto

from graphkin.teaching import languages
from graphkin.teaching.languages import folded

LONGEST_HEADING = 200
"""In letters. No more of a heading is looked at, so that a cell with an essay in it takes no time."""
LONGEST_LABEL = 60
"""In letters. A course system's own headings are shorter than this. A longer one is the text of a question."""
_NUMBER_OR_ASIDE = r"^\s*[0-9]+[.):]\s*|\(.*\)"
"""The `2. ` and the `(in capitals)` of `2. Name (in capitals)`."""


class Detail(Enum):
    """What a column says of a person, or of their attempt."""

    FIRST_NAME = auto()
    LAST_NAME = auto()
    NAME = auto()
    ID = auto()
    PLAIN_ID = auto()
    """Headed only "ID": a course system's own number for the student, or a form's for the row."""
    OTHER_ID = auto()
    EMAIL = auto()
    LOGIN = auto()
    SERIAL = auto()
    STATE = auto()
    ATTEMPT = auto()
    STARTED = auto()
    COMPLETED = auto()
    DURATION = auto()
    TIME = auto()


NAMES = (Detail.FIRST_NAME, Detail.LAST_NAME, Detail.NAME)
IDS = (Detail.ID, Detail.PLAIN_ID, Detail.LOGIN, Detail.OTHER_ID)
"""In the order in which they are preferred as the one ID that is shown."""
OF_THE_ATTEMPT = (Detail.STATE, Detail.ATTEMPT, Detail.STARTED, Detail.COMPLETED, Detail.DURATION, Detail.TIME)

_OF_STUDENT = r"(?:(?:your|students?|candidates?|learner|participant|the) )*"
"""What may come before a detail: `your `, `the students `."""
_IN_ENGLISH = {
    # "given name", "your surname"
    Detail.FIRST_NAME: rf"{_OF_STUDENT}(?:first|given|fore|middle) ?names?",
    Detail.LAST_NAME: rf"{_OF_STUDENT}(?:last|family|sur) ?names?",
    # "what is your full name", "name of the student", "candidate"
    Detail.NAME: rf"(?:what is |enter )?{_OF_STUDENT}(?:full ?)?names? ?[0-9]?(?: of .*| as .*| in"
    r" .*)?|students?|candidate|roster",
    # "roll no", "matriculation number", "student id", "sis user id"
    Detail.ID: (
        rf"{_OF_STUDENT}(?:(?:university |college |exam"
        r" )?(?:roll|reg(?:d|istration|ister)?|matric\w*|enrol+ment|admission|"
        r"hall ticket|seat|index)(?: ?(?:no|number|num|nr|id))?|(?:student|candidate|university) ?(?:id|no|number|code)"
        r"(?: number| no)?|id ?(?:number|no)|sis ?(?:user ?)?id|usn|prn|sid|uid|org ?defined ?id)"
    ),
    Detail.PLAIN_ID: r"id|user ?id",
    # "integration id", "other id 2"
    Detail.OTHER_ID: r"(?:other|integration|canvas|moodle|blackboard|lms|net|campus) ?(?:user ?)?id(?: [0-9]+)?",
    # "college email address"
    Detail.EMAIL: rf"{_OF_STUDENT}(?:\w+ )?e ?mail(?: ?(?:address|id))?",
    Detail.LOGIN: r"user ?name|(?:sis )?login(?: id)?",
    # "sl no", "serial number"; and nothing, which is what is left of "#"
    Detail.SERIAL: r"|s ?[lr]? ?no|s ?n|serial(?: no| number)?|no|nr|number",
}
"""The pattern of each detail's English headings, once they are `folded`."""
_IN_ANY_LANGUAGE = {
    Detail.FIRST_NAME: languages.FIRST_NAME,
    Detail.LAST_NAME: languages.LAST_NAME,
    Detail.NAME: languages.NAME,
    Detail.ID: languages.ID,
    Detail.EMAIL: languages.EMAIL,
    Detail.LOGIN: languages.LOGIN,
    Detail.STATE: languages.STATE,
    Detail.ATTEMPT: languages.ATTEMPT,
    Detail.STARTED: languages.STARTED,
    Detail.COMPLETED: languages.COMPLETED,
    Detail.DURATION: languages.DURATION,
    Detail.TIME: languages.TIME,
}


def heading_kind(heading: str) -> Detail | None:
    """Which of a person's details a column's heading names, if any.

    >>> heading_kind("2. Roll No.").name, heading_kind("Vorname").name, heading_kind("Speed")
    ('ID', 'FIRST_NAME', None)
    """
    words = folded(re.sub(_NUMBER_OR_ASIDE, "", heading[:LONGEST_HEADING]))
    if not words and heading.strip() != "#":
        return None
    kinds = [kind for kind, pattern in _IN_ENGLISH.items() if re.fullmatch(pattern, words)]
    kinds += [kind for kind, known in _IN_ANY_LANGUAGE.items() if words in known]
    return next(iter(kinds), None)


def header_score(cells: Sequence[str]) -> int:
    """How many of a row's cells head a column that says who someone is."""
    return sum(heading_kind(cell) in (*NAMES, *IDS, Detail.EMAIL) for cell in cells)

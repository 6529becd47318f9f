"""What a column of a class's table holds, going by its heading or by its question."""

from __future__ import annotations

import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from graphkin.errors import NoQuantityError, ProblemError
from graphkin.files.rich_text import plain_text
from graphkin.files.tables import heading_and_unit
from graphkin.quantities.unit_spelling import split_sense
from graphkin.teaching.details import heading_kind
from graphkin.teaching.marking.answers import order_of_unit
from graphkin.teaching.marking.terms import Term
from graphkin.teaching.marking.translating import in_english
from graphkin.teaching.marking.vocabulary import Vocabulary
from graphkin.teaching.marking.wording import ASKING, NO_QUANTITY, suits

NUMBERING = re.compile(
    r"(?:q(?:uestion|n|u)?\.? ?[0-9]+[a-z]?\b[.):]?|[0-9]+[a-z]?[.):](?![0-9])|[0-9]+"
    r" (?=\D)|\(?[a-z]\)|\([ivx]+\)|[0-9]+\([a-z]\)|"
    r"find\b|what is\b|the\b|[-–:.])\s*",
    re.I,
)
"""One thing that may stand before the name in a heading: `Q3.`, `2a)`, `(iv)`, `1(b)`, `Find`, `What is`, `the`."""
LONGEST_NAME = 80
"""In letters. A heading that is as long as this is a sentence, and no name with its unit."""
SEVERAL_BOXES = "it has several boxes, and it is not plain what each asks for"
_SCORE_OR_FEEDBACK = re.compile(r"^(score|feedback|points) [-–] |\[(score|feedback)\]", re.I)
"""`Points - v_B` or `v_B [Score]`: the columns that a form adds beside each question."""
_LEADING_NUMBER = r"^[0-9]+[.):] "
"""The `101: ` of `101: Find v_B.`"""
_MORE_OF_A_SENTENCE = r"=|[.?:;] \w{3}"
"""What no unit has: an equals sign, or a new clause such as `. Find`."""


class Role(Enum):
    """What a column of a class's table holds."""

    OWN = auto()
    """A given, a dimension or a scale that is the student's own."""
    ANSWER = auto()
    DOUBTFUL = auto()
    """Its heading is nearly the name of a quantity."""
    OTHER = auto()


class Column(NamedTuple):
    """What a column holds: its role and, if it is a quantity or a given, that `name` and the `unit` of bare numbers.

    `doubt` says why a column is `OTHER`, and is empty if it is known to be no question. One that is `worded` was read
    from a sentence, which may have `stated` some values. A question with a box for each of several quantities is
    `OTHER`, and has them as its `parts`. One that is `size_only` asks for a magnitude, so its answers need no sense.
    """

    role: Role
    name: str = ""
    unit: str = ""
    doubt: str = NO_QUANTITY
    worded: bool = False
    stated: tuple[tuple[Term, str], ...] = ()
    parts: tuple[Column, ...] = ()
    size_only: bool = False


class Headings:
    """Reads the headings and the questions of one problem's tables. `column` says what one of them stands for.

    `assigned` are the columns of answers in an assignment's table. With none, what was asked is the problem's `find`.
    Either way it is kept as columns in `asked`, and as quantities in `expected`.

    >>> from graphkin.teaching.marking.terms import NEWTONS, Nature
    >>> headings = Headings(Vocabulary(givens={}, unknowns=[Term("P", "$P$", Nature.SIZE, NEWTONS)]))
    >>> column = headings.column("Q2. P (kN)")
    >>> column.role.name, column.name, column.unit
    ('ANSWER', 'P', 'kN')
    """

    def __init__(self, vocabulary: Vocabulary, assigned: Sequence[Column] = ()) -> None:
        self.vocabulary = vocabulary
        self.is_an_assignment = bool(assigned)
        self.asked = assigned or [Column(Role.ANSWER, term.name) for term in vocabulary.asked]
        self.column = cache(self._column)
        """It is cached, since a quiz's questions stand in every student's row, and a sentence is slow to read."""
        self.expected = [self.quantity(column) for column in self.asked]

    def quantity(self, column: Column) -> Term:
        """The quantity in a column of answers. Its unit may tell two readings of its name apart."""
        return self.vocabulary.term(column.name, order_of_unit(column.unit))

    def name_of(self, column: Column) -> str:
        """The standard name of the quantity in a column of answers."""
        return self.quantity(column).name

    def unit_of(self, column: Column) -> str:
        """The unit of a column's bare numbers, with any sense that it calls positive, as in "rad/s cw".

        If the heading has no unit, it is the one in which the assignment's sheets asked for the quantity.
        """
        unit, sense = split_sense(column.unit)
        if unit or not self.is_an_assignment:
            return column.unit
        issued = next((one.unit for one in self.asked if self.name_of(one) == self.name_of(column)), "")
        return f"{issued} {column.unit}".strip() if sense else issued

    def by_name(self, heading: str) -> Column:
        """What a column holds if its heading is a name with any number and unit, as "Q2. v_B (m/s)" is.

        A form's column of scores or feedback is `OTHER`, and is known to be no question. A heading that is too long for
        a name is `OTHER` too, but may yet be read as a sentence.
        """
        text = _without_its_number(heading)
        if _SCORE_OR_FEEDBACK.search(plain_text(heading)):
            return Column(Role.OTHER, doubt="")  # No doubt is left: it is not a question.
        return self._plain(text) if len(text) < LONGEST_NAME else Column(Role.OTHER)

    def _column(self, heading: str) -> Column:
        """What a column holds: by the name that heads it or, failing that, by reading its heading as a question.

        A question with a box for each of several quantities is `OTHER`, and has them as its `parts`. One that is not
        understood is `OTHER` with the reason as its `doubt`, unless it is only a misspelt name, which stays `DOUBTFUL`.
        """
        plain = self.by_name(heading)
        if plain.role in (Role.OWN, Role.ANSWER) or not plain.doubt or heading_kind(_without_its_number(heading)):
            return plain
        from graphkin.teaching.marking.sentences import asked_in  # Its patterns are slow to compile.

        asked = asked_in(re.sub(_LEADING_NUMBER, "", plain_text(heading)), self.vocabulary, self.expected)
        if asked.name:
            return Column(
                Role.ANSWER, asked.name, asked.unit, worded=True, stated=asked.stated, size_only=asked.size_only
            )
        if asked.parts:
            parts = tuple(
                Column(Role.ANSWER, part.name, part.unit, worded=True, size_only=part.size_only) for part in asked.parts
            )
            return Column(Role.OTHER, doubt=asked.doubt, stated=asked.stated, parts=parts)
        is_a_misspelt_name = plain.role is Role.DOUBTFUL and len(plain.name.split()) <= 2 and asked.doubt == NO_QUANTITY
        return plain if is_a_misspelt_name else Column(Role.OTHER, doubt=asked.doubt)

    def _plain(self, text: str) -> Column:
        """What a column holds whose heading is only a name and perhaps a unit, as "v_B (m/s)" is.

        A given, a dimension or a setting (an assembly or a scale) is the student's `OWN`, and any other quantity is an
        `ANSWER`. A name that is nearly a quantity's is `DOUBTFUL`. Anything else is `OTHER`.
        """
        vocabulary = self.vocabulary
        name, unit = heading_and_unit(text.rstrip(" ?=:*."))
        if not name or (heading_kind(text) and not vocabulary.dimension_named(name)):
            return Column(Role.OTHER)
        if ASKING.search(unit) or re.search(_MORE_OF_A_SENTENCE, unit):
            return Column(Role.OTHER)  # A sentence that begins with a name.
        unit = "" if unit.isdigit() else in_english(unit)  # A form's own number for the column.
        if vocabulary.is_a_setting(name) or vocabulary.heads_a_dimension(name, unit):
            return Column(Role.OWN, name, "" if vocabulary.is_a_scale(name.lower()) else unit)
        try:
            term = vocabulary.term(name, order_of_unit(unit))
        except NoQuantityError:
            return Column(Role.OTHER)
        except ProblemError:
            return Column(Role.DOUBTFUL, name, unit)
        is_given = vocabulary.is_given(term)
        if (" " in unit or "_" in unit) and not is_given and not suits(unit, term):
            return Column(Role.OTHER)  # What follows the name is more of a sentence.
        return Column(Role.OWN if is_given else Role.ANSWER, name, unit)


def _without_its_number(heading: str) -> str:
    """A heading as plain text, less whatever stands before its name, such as "Q3." or "Find the"."""
    text = plain_text(heading)
    while match := NUMBERING.match(text):
        text = text[match.end() :]
    return text

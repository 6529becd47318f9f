"""The questions of one table: which quantity each cell of a student's row answers."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from graphkin.files.rich_text import plain_text
from graphkin.files.rows import Cell
from graphkin.teaching.languages import QUESTION, RIGHT_ANSWER
from graphkin.teaching.marking.answers import is_blank
from graphkin.teaching.marking.columns import NUMBERING, Column, Headings, Role
from graphkin.teaching.marking.exports import Layout, Slot, as_written, numbered_columns
from graphkin.teaching.marking.gradebooks import columns_of_points
from graphkin.teaching.marking.ordering import NOT_SAID, by_order, has_figures, is_shuffled
from graphkin.teaching.marking.terms import Term
from graphkin.teaching.marking.wording import ASKING, NO_QUANTITY
from graphkin.text.markup import printable
from graphkin.text.words import listed

LONGEST_QUOTATION = 90
"""In letters. A message quotes only the start and the end of a longer question."""
QUOTED_START = 30
QUOTED_END = 57
"""In letters: how much of each. With the " … " between them they make `LONGEST_QUOTATION`."""
MOST_WORDS_IN_A_LABEL = 3
"""A longer heading that mentions a quantity is taken for a question, even if no word in it asks."""


class Put(NamedTuple):
    """A question as it was put to one student, what it is read as, and their answer. `at` is the answer's column."""

    question: str
    column: Column
    cell: Cell
    at: int


class Questions:
    """The questions of one table, or of one tab of a workbook. Columns go by their indices throughout.

    `columns` says what each column holds. It is known by its heading or, for a heading such as "Response 2",
    `by_order`. A quiz that shuffles its questions has their texts in each student's row, so those columns of answers
    are in `by_wording` instead, each with the column of its text. `points` and `bookkeeping` hold nothing to mark.
    `put_to` pairs the cells of a row with their questions.
    """

    def __init__(self, layout: Layout, headings: Headings) -> None:
        self.table = layout.table
        self.headings = headings
        self.by_place = layout.by_place
        self.slots = {slot.answers: slot for slot in layout.slots}
        self.by_wording = {slot.answers: slot.wording for slot in layout.slots if slot.wording is not None}
        self.points = {k: system for k, system in columns_of_points(self.table).items() if k not in self.slots}
        self.bookkeeping = set(layout.bookkeeping)
        numbered = [slot for slot in layout.slots if slot.number]
        passed_over = {*self.bookkeeping, *self.points, *(slot.answers for slot in numbered)}
        self.columns = self._by_heading(passed_over)
        self.by_order = self._by_order([slot for slot in numbered if slot.wording is None])
        self.renamed_notes: list[str] = []
        self._weigh_renamed()
        self.columns |= self.by_order

    @property
    def answering(self) -> list[int]:
        """The columns of answers, whether or not they can be marked."""
        named = (k for k, column in self.columns.items() if column.role is Role.ANSWER)
        return sorted({*self.slots, *self.by_wording, *named})

    @property
    def taken(self) -> list[int]:
        """The columns that are known not to be about the person: answers, own numbers, points and other bookkeeping."""
        named = (k for k, column in self.columns.items() if column.role in (Role.OWN, Role.ANSWER))
        return [*named, *self.slots, *self.by_wording, *self.bookkeeping, *self.points]

    def _by_heading(self, passed_over: Collection[int]) -> dict[int, Column]:
        """What each column holds by its heading, but for those that are `passed_over`.

        A sentence is taken for no question if it only adds words to another heading for its quantity; or if it does not
        ask, and a column is plainly headed with that quantity's name.
        """
        header = self.table.header
        columns = {k: self.headings.column(heading) for k, heading in enumerate(header) if k not in passed_over}
        plain = [column for column in columns.values() if column.role is Role.ANSWER and not column.worded]
        for k in [k for k, column in columns.items() if column.worded and k not in self.slots]:
            # A form heads a question's points with the question and a word more, and a lecturer does much the same.
            repeats_another = any(
                header[j] in header[k] and len(header[j]) < len(header[k]) and other.name == columns[k].name
                for j, other in columns.items()
            )
            has_its_own_column = self.headings.quantity(columns[k]) in map(self.headings.quantity, plain)
            if repeats_another or (has_its_own_column and not ASKING.search(header[k])):
                columns[k] = Column(Role.OTHER, doubt="")  # No doubt is left: it is not a question.
        return columns

    def _by_order(self, unworded: Sequence[Slot]) -> dict[int, Column]:
        """What the columns hold whose questions have only a number, as "Response 2" has. `unworded` are those columns.

        They are matched in order with the quantities that were asked. None takes a quantity that heads a column of its
        own.
        """
        headings = self.headings
        headed = {headings.quantity(column) for column in self.columns.values() if column.role is Role.ANSWER}
        unheaded = [one for one in headings.asked if headings.quantity(one) not in headed]
        columns = by_order(self.table, unworded, unheaded if len(unheaded) == len(unworded) else headings.asked)
        for k, column in columns.items():
            if column.role is Role.ANSWER and headings.quantity(column) in headed:
                columns[k] = Column(Role.OTHER, doubt=NOT_SAID)
        return columns

    def _texts_in(self, column: int) -> set[str]:
        """The different questions that students have in a column such as "Question 2"."""
        return {plain_text(str(row.cells[column])) for row in self.table.rows if not is_blank(row.cells[column])}

    def _weigh_renamed(self) -> None:
        """Settle each column whose "Response 2" the lecturer has replaced by a quantity's name.

        The name overrules the "Question 2" beside it. But if students had different questions there, each answer goes
        by its own, and the column moves to `by_wording`. Either kind of disagreement gets a note.
        """
        header = self.table.header
        wordings = {k: self._texts_in(k) for k in numbered_columns(header, QUESTION)}
        for k, questions in wordings.items():
            renamed = self.columns.get(k + 1)
            if not renamed or renamed.role is not Role.ANSWER or k in self.by_wording.values():
                continue
            self.bookkeeping.add(k)
            read = [self._of_a_question(question) for question in questions]
            names = {self.headings.name_of(column) for column in read if column.role is Role.ANSWER}
            heading = short(header[k + 1])
            if len(names) > 1 or any(questions & others for j, others in wordings.items() if j != k):
                self.by_wording[k + 1] = k
                del self.columns[k + 1]
                self.renamed_notes.append(
                    f"The heading {heading} is passed over, as {header[k]} is not the same for every student. Each"
                    " answer under it goes by the question in its own row."
                )
            elif others := names - {self.headings.name_of(renamed)}:
                self.renamed_notes.append(
                    f"{header[k]} seems to ask for {others.pop()}, but is marked by its answers' heading, {heading}."
                )

    def unread_columns(self, among: Collection[int]) -> list[int]:
        """Those of some columns that hold the answers to a question whose quantity is not known."""
        unknown = [k for k in among if k in self.columns and self.columns[k].role is Role.OTHER]
        return [k for k in unknown if self._holds_answers(k)]

    def _holds_answers(self, column: int) -> bool:
        """Whether a column that names no quantity holds answers all the same.

        An export's question does if anyone answered it. Any other must be headed as a question is, like "2. What is
        the power?", and hold mostly figures.
        """
        if column in self.slots:
            return any(not is_blank(as_written(row.cells[column])) for row in self.table.rows)
        heading = self.table.header[column]
        doubt = self.columns[column].doubt
        asks = NUMBERING.match(heading) or ASKING.search(heading) or re.search("[?？]", heading)
        mentions_a_quantity = doubt != NO_QUANTITY and len(heading.split()) > MOST_WORDS_IN_A_LABEL
        return bool(doubt and (asks or mentions_a_quantity)) and has_figures(self.table, column)

    def put_to(self, cells: Sequence[Cell], columns: Sequence[int]) -> Iterator[Put]:
        """Each question and answer that a row's `cells` have in some `columns`, with what the question is read as.

        The question is the column's heading or, in a quiz that gives its text in each row, that text. One that was not
        put to this student is left out.
        """
        for k in columns:
            cell = as_written(cells[k])
            if k in self.by_wording:
                question = plain_text(str(cells[self.by_wording[k]]))
                if not (is_blank(question) and is_blank(cell)):
                    yield Put(question or self.table.header[k], self._of_a_question(question), cell, k)
            elif k in self.columns and not self._was_not_given(k, cells):
                yield Put(plain_text(self.table.header[k]), self.columns[k], cell, k)

    def not_drawn(self, cells: Sequence[Cell]) -> set[Term]:
        """The quantities that the student of a row's `cells` was not asked, as they drew others from a pool."""
        columns = [column for k, column in self.columns.items() if self._was_not_given(k, cells)]
        parts = [part for column in columns for part in column.parts or [column]]
        return {self.headings.quantity(part) for part in parts if part.role is Role.ANSWER}

    def _was_not_given(self, column: int, cells: Sequence[Cell]) -> bool:
        """Whether a column's question was not put to the student of a row, who drew others from a pool.

        Canvas then leaves both its answer and its points empty. That shows nothing if the student has no points for any
        question.
        """
        given = self.slots[column].given if column in self.slots else None
        if given is None or not is_blank(as_written(cells[column])):
            return False
        return cells[given] == "" and any(cells[other] != "" for other in self._given_columns())

    def _given_columns(self) -> Iterator[int]:
        """The columns, one for each question, that Canvas fills only for the students who got that question."""
        return (slot.given for slot in self.slots.values() if slot.given is not None)

    def _of_a_question(self, question: str) -> Column:
        """What the text of a question asks for. If it names a given, it cannot be marked."""
        column = self.headings.column(question)
        if column.role is Role.OWN:
            return Column(Role.OTHER, doubt=f"{column.name} is given")
        return column

    def notes(self) -> Iterator[str]:
        """Sentences for the marker on whatever was guessed about whole columns, from their places or order."""
        header = self.table.header
        yield from self.renamed_notes
        if placed := [f'{short(own)} is "{ours.rstrip("0123456789 ")}"' for own, ours in self.by_place]:
            yield f"By the places of Moodle's columns, {listed(placed)}."
        if ordered := [f"{header[k]} is {one.name}" for k, one in self.by_order.items() if one.role is Role.ANSWER]:
            yield f"By the order of the questions, {listed(ordered)}."
            if is_shuffled(self.table, numbered_columns(header, RIGHT_ANSWER)):
                yield (
                    "The right answers show that students had the questions in different orders, so these marks cannot"
                    " be trusted. Download the table again with the questions' text."
                )


def short(question: str) -> str:
    """A question as a message quotes it. A long one keeps its start, with its number, and its end, with what it asks.

    It is cut between words, unless it has no spaces, as in Chinese.
    """
    text = printable(question)
    if len(text) <= LONGEST_QUOTATION:
        return text
    start = text[: QUOTED_START + 1].rpartition(" ")[0] or text[:QUOTED_START]
    end = text[-QUOTED_END - 1 :].partition(" ")[2] or text[-QUOTED_END:]
    return f"{start} … {end}"

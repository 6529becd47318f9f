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
from graphkin.teaching.marking.exports import Layout, as_written, numbered_columns
from graphkin.teaching.marking.gradebooks import columns_of_points
from graphkin.teaching.marking.ordering import by_order, has_figures, is_shuffled
from graphkin.teaching.marking.terms import Term
from graphkin.teaching.marking.wording import ASKING, NO_QUANTITY
from graphkin.text.markup import printable
from graphkin.text.words import listed


class Put(NamedTuple):
    """A question as it was put to one student, what it is read as, and their answer. `at` is the answer's column."""

    question: str
    column: Column
    cell: Cell
    at: int


class Questions:
    """`columns` says what each column holds, but for those `by_wording`, whose question is in each student's row."""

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
        unworded = [slot for slot in numbered if slot.wording is None]
        headed = {headings.quantity(column) for column in self.columns.values() if column.role is Role.ANSWER}
        unheaded = [one for one in headings.asked if headings.quantity(one) not in headed]
        self.by_order = by_order(self.table, unworded, unheaded if len(unheaded) == len(unworded) else headings.asked)
        for k, column in self.by_order.items():
            if column.role is Role.ANSWER and headings.quantity(column) in headed:
                self.by_order[k] = Column(Role.OTHER, doubt="the table does not say what it asks")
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
        """The columns that are not about the person."""
        named = (k for k, column in self.columns.items() if column.role in (Role.OWN, Role.ANSWER))
        return [*named, *self.slots, *self.by_wording, *self.bookkeeping, *self.points]

    def _by_heading(self, passed_over: Collection[int]) -> dict[int, Column]:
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
                columns[k] = Column(Role.OTHER, doubt="")
        return columns

    def _weigh_renamed(self) -> None:
        """A quantity's name in place of "Response 2" overrules the question beside it, unless that varies by row."""
        header = self.table.header
        wordings = {
            k: {plain_text(str(row.cells[k])) for row in self.table.rows if not is_blank(row.cells[k])}
            for k in numbered_columns(header, QUESTION)
        }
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

    def unread_columns(self, others: Collection[int]) -> list[int]:
        """Of some columns, those that hold the answers to a question whose quantity is not known."""
        found = []
        for k in (k for k in others if k in self.columns and self.columns[k].role is Role.OTHER):
            heading, doubt = self.table.header[k], self.columns[k].doubt
            is_a_question = bool(NUMBERING.match(heading) or ASKING.search(heading) or re.search("[?？]", heading))
            if k in self.slots:
                found += [k] if any(not is_blank(as_written(row.cells[k])) for row in self.table.rows) else []
            elif doubt and (is_a_question or (doubt != NO_QUANTITY and len(heading.split()) > 3)):
                found += [k] if has_figures(self.table, k) else []
        return found

    def put_to(self, cells: Sequence[Cell], columns: Sequence[int]) -> Iterator[Put]:
        """What one row has in some columns, but for the questions that its student did not get."""
        for k in columns:
            cell = as_written(cells[k])
            if k in self.by_wording:
                question = plain_text(str(cells[self.by_wording[k]]))
                if not (is_blank(question) and is_blank(cell)):
                    yield Put(question or self.table.header[k], self._of_a_question(question), cell, k)
            elif k in self.columns and not self._was_not_given(k, cells):
                yield Put(plain_text(self.table.header[k]), self.columns[k], cell, k)

    def not_drawn(self, cells: Sequence[Cell]) -> set[Term]:
        """The quantities whose columns show that this row's student did not get them."""
        columns = [column for k, column in self.columns.items() if self._was_not_given(k, cells)]
        parts = [part for column in columns for part in column.parts or [column]]
        return {self.headings.quantity(part) for part in parts if part.role is Role.ANSWER}

    def _was_not_given(self, column: int, cells: Sequence[Cell]) -> bool:
        """Whether the student drew other questions from a pool. Points that nobody has show nothing."""
        given = self.slots[column].given if column in self.slots else None
        if given is None or not is_blank(as_written(cells[column])):
            return False
        return cells[given] == "" and any(cells[other] != "" for other in self._given_columns())

    def _given_columns(self) -> Iterator[int]:
        return (slot.given for slot in self.slots.values() if slot.given is not None)

    def _of_a_question(self, question: str) -> Column:
        column = self.headings.column(question)
        if column.role is Role.OWN:
            return Column(Role.OTHER, doubt=f"{column.name} is given")
        return column

    def notes(self) -> Iterator[str]:
        """What was guessed about whole columns."""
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
    """A question for a message: its start, which has its number, and its end, which has what it asks."""
    text = printable(question)
    if len(text) <= 90:
        return text
    start = text[:31].rpartition(" ")[0] or text[:30]  # Chinese has no spaces to cut at.
    end = text[-58:].partition(" ")[2] or text[-57:]
    return f"{start} … {end}"

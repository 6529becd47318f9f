"""One student's row as answers to be marked, and what the marker is told of how the rows were read."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from graphkin.files.rows import Cell
from graphkin.quantities.force_units import is_force_unit
from graphkin.quantities.numerals import NUMBER, number_and_unit
from graphkin.quantities.shared_units import with_unit
from graphkin.quantities.shown_units import in_ascii
from graphkin.quantities.unit_spelling import split_sense
from graphkin.quantities.units import is_common_unit
from graphkin.quantities.vector_forms import vector_parts
from graphkin.quantities.ways import HEADINGS
from graphkin.teaching.marking.answers import is_blank
from graphkin.teaching.marking.boxes import boxes_in, canvas_boxes_in, is_gradescopes
from graphkin.teaching.marking.columns import SEVERAL_BOXES, Column, Role
from graphkin.teaching.marking.other_values import other_values
from graphkin.teaching.marking.questions import Put, Questions, short
from graphkin.teaching.marking.terms import Term
from graphkin.teaching.marking.translating import in_english
from graphkin.text.words import listed

MOST_TOLD = 20
"""How many sentences' readings are told. With numbers of their own, every student's sentences may differ."""

_BARE_SYMBOLS = ("ω", "w", "omega", "α", "alpha", "θ", "theta", "n", "v", "a", "f", "t", "m", "p")
"""A student may put one before an answer, as in "ω = 4.8", without saying whose it is."""
_NAMED_ANSWER = r"([^\W\d][^=]{0,20}?) ?= ?(.+)"
"""`ω = 4.8 cw`. The groups are the name and the answer."""
_DIRECTION_FOLLOWS = (
    r",? ?(?:[@∠→←↑↓]"
    rf"|\(?(?<![a-z/])(?:at|to|towards?|away|about|vertically|horizontally|{'|'.join(HEADINGS)})(?:wards?)?\b"
    r"|\(?(?:c?cw|(?:counter|anti)?-?clockwise) about\b)"
)
"""The start of a direction after a size: the ` at` of `0.41 at 178`, `∠`, ` (upwards`, `, cw about`."""
_FIGURES_ALONE = r"[-−+0-9eij.,;()\[\] ]+"
"""A vector with no unit: `[3, 4]`, `-3i + 4j`."""
_CANVAS_NUMBER = "^[0-9]+: "
"""The start of `101: Find v_B.`"""


class Script(NamedTuple):
    """What one student's row holds. The fields are those of a `Submission`, which says what each is.

    `unread` are the questions that were put to the student, and cannot be marked.
    """

    answers: list[tuple[str, object]]
    own: dict[str, object]
    unread: list[str]
    not_drawn: set[Term]
    sentences: list[tuple[str, Column]]
    sizes: set[int]


class Scripts:
    """Reads the rows of one table into scripts, and gathers notes for the marker on how that was done.

    `others` are the columns that are neither the person's details nor bookkeeping. `unread_columns` are those of them
    that hold answers to a question whose quantity is not known. Call `of` for each row, and then `notes`.
    """

    def __init__(self, tab: Questions, others: Sequence[int], unread_columns: Collection[int]) -> None:
        self.tab = tab
        self.headings = tab.headings
        self.others = others
        self.unread_columns = unread_columns
        self.readings: dict[str, None] = {}
        """What each sentence was taken to ask. This dict and the others of `None` are sets that keep their order."""
        self.doubts: dict[str, None] = {}
        """Why each question that is not marked is not."""
        self.twice: dict[str, list[str]] = {}
        """The students who have a quantity marked more than once, by its name."""
        self.undrawn: dict[str, None] = {}
        """The students who did not draw every question that was set."""
        rows = [list(tab.put_to(row.cells, others)) for row in tab.table.rows]
        everything = [put for row in rows for put in row]
        self.in_boxes = {put.question for put in everything if 1 < len(self._boxes(put)) == len(put.column.parts)}
        """The questions that ask for several quantities, and that someone answered with a box for each."""
        self.pool = self._quantities([put for put in everything if put.at in tab.by_wording])
        """The quantities that anyone was asked by a question in their own row."""
        self.most_questions = max(map(len, rows), default=0)

    def of(self, cells: Sequence[Cell], student: str) -> Script:
        """The answers and the own numbers in one row's `cells`. `student` is their name, for the notes.

        Questions that cannot be marked are listed as `unread`, and the reasons are kept for the notes. A quiz may draw
        each student's questions from a pool. One who has as many questions as anyone, all of them understood, did not
        draw the rest, which are listed as `not_drawn`.
        """
        script = Script(answers=[], own={}, unread=[], not_drawn=set(), sentences=[], sizes=set())
        whole = list(self.tab.put_to(cells, self.others))
        puts = self._once_each([part for put in whole for part in self._split(put)], student)
        for put in puts:
            column = put.column
            if column.role is Role.OWN and not is_blank(put.cell):
                script.own[column.name] = with_unit(put.cell, column.unit)
            elif column.role in (Role.ANSWER, Role.DOUBTFUL):
                self._add_answer(script, put)
            elif column.role is Role.OTHER and self._is_a_question(put):
                script.unread.append(short(put.question))
                self.doubts[f'"{short(put.question)}" is not marked, as {column.doubt}. {self._advice(put)}'] = None
        script.not_drawn.update(self.tab.not_drawn(cells))
        if len(whole) == self.most_questions and not script.unread:
            script.not_drawn.update(self.pool)
        script.not_drawn.difference_update(self._quantities(puts))
        if script.not_drawn & set(self.headings.expected):
            self.undrawn[student] = None
        return script

    def _add_answer(self, script: Script, put: Put) -> None:
        """Add the answer to the question `put` to a student's script, which is what has been read of their row.

        If the question is a sentence, note what that was taken to ask. If it asks only for a magnitude, record that
        too.
        """
        column = put.column
        if column.size_only:
            script.sizes.add(len(script.answers))
        script.answers.append((column.name, self._answer(put.cell, column)))
        if column.worded:
            script.sentences.append((put.question, column))
            if put.question not in self.in_boxes:
                self.readings[f'"{short(put.question)}" is taken to ask for {self._in_words(column)}.'] = None

    def notes(self) -> Iterator[str]:
        """Sentences for the marker on how the questions were read. They are complete once every row has been."""
        yield from list(self.readings)[:MOST_TOLD]
        more = len(self.readings) - MOST_TOLD
        if more > 0:
            yield f"{more} more wordings of the questions were read. The marks show their quantities."
        yield from self.doubts
        for name, students in self.twice.items():
            whose = "; ".join(dict.fromkeys(students))
            yield f"{name} is answered more than once, and each answer counts, for {whose}."
        if self.undrawn:
            yield f"These did not draw every question, and are marked out of those they did: {'; '.join(self.undrawn)}."

    def _quantities(self, puts: Sequence[Put]) -> set[Term]:
        """The quantities that some questions ask for, as far as those are known."""
        return {self.headings.quantity(put.column) for put in puts if put.column.role is Role.ANSWER}

    def _is_a_question(self, put: Put) -> bool:
        """Whether a cell that cannot be marked answers a question, and is not just a remark or a section's name.

        It does if its row has the question's text, if its column was read as a quantity or as an unknown question, or
        if the question has a box for each of several quantities.
        """
        was_read = put.at in self.tab.by_wording or self.tab.columns[put.at].role is not Role.OTHER
        return was_read or put.at in self.unread_columns or put.question in self.in_boxes

    def _boxes(self, put: Put) -> list[Cell]:
        """What a student put in each box of a question. Only Canvas's, for several quantities, is split at commas."""
        boxes = boxes_in(put.cell)
        slot = self.tab.slots.get(put.at)
        # Only Canvas has a `given` column.
        if len(boxes) == 1 and put.column.parts and slot and slot.given is not None:
            return canvas_boxes_in(put.cell, put.question)
        return boxes

    def _split(self, put: Put) -> list[Put]:
        """A question with several boxes as one question for each, if it is plain what each asks for.

        If that is not plain, it stays one question, which is not marked. One with a single box is just unwrapped. What
        the boxes were taken to ask is kept for the notes.
        """
        boxes = self._boxes(put)
        parts = put.column.parts
        if put.question in self.in_boxes:
            if is_blank(put.cell) or is_gradescopes(put.cell):  # It leaves out the last boxes if they are empty.
                boxes += [""] * (len(parts) - len(boxes))
            if len(boxes) == len(parts):
                names = listed([self._in_words(part) for part in parts])
                self.readings[f'The boxes of "{short(put.question)}" are taken to be {names}, in that order.'] = None
                return [
                    put._replace(column=part._replace(stated=put.column.stated), cell=box)
                    for part, box in zip(parts, boxes, strict=True)
                ]
        if len(boxes) == 1:
            return [put._replace(cell=boxes[0])]
        if put.column.role is Role.ANSWER or put.at in self.tab.answering:
            return [put._replace(column=Column(Role.OTHER, doubt=SEVERAL_BOXES))]
        return [put]

    def _once_each(self, puts: list[Put], student: str) -> list[Put]:
        """A student's questions, changed so that of different sentences for one quantity only the plainest is marked.

        The others probably ask for something that was not understood. The very same question twice is marked twice. The
        list is changed in place, and the `student` is noted in `twice` if a quantity is still marked more than once.
        """
        places_of: dict[Term, list[int]] = {}
        for place, put in enumerate(puts):
            if put.column.role is Role.ANSWER:
                places_of.setdefault(self.headings.quantity(put.column), []).append(place)
        for places in places_of.values():
            if len(places) == 1:
                continue
            plainest = min((puts[place] for place in places), key=self._doubtfulness)
            doubtful = [k for k in places if puts[k].column.worded and _wording(puts[k]) != _wording(plainest)]
            for place in doubtful:
                puts[place] = self._set_aside(puts[place], plainest)
            if len(places) - len(doubtful) > 1:
                self.twice.setdefault(self.headings.name_of(plainest.column), []).append(student)
        return puts

    def _set_aside(self, put: Put, plainest: Put) -> Put:
        """A question as one that is not marked, with the reason: that `plainest` asks for the same quantity."""
        name = self.headings.name_of(plainest.column)
        doubt = f'it reads as {name}, which "{short(plainest.question)}" asks for more plainly'
        if others := other_values(put.question, put.column, self.headings.vocabulary):
            doubt += f', and it says "{others[0]}"'
        return put._replace(column=Column(Role.OTHER, name, doubt=doubt))

    def _doubtfulness(self, put: Put) -> tuple[bool, int, int, str]:
        """A key that sorts the questions for one quantity with the plainest first.

        A bare name goes before a sentence; then the one with fewer values that are not the problem's; then the shorter.
        """
        others = other_values(put.question, put.column, self.headings.vocabulary) if put.column.worded else []
        return put.column.worded, len(others), len(_wording(put)), _wording(put)

    def _advice(self, put: Put) -> str:
        """What the lecturer can change in the table, so that a question that is not marked will be."""
        if put.column.doubt == SEVERAL_BOXES or put.column.parts:
            return "To mark it, split its answers into a column for each quantity, headed with that quantity's name."
        condition = "If it is about the same position and speed" if put.column.name else "To mark it"
        keep = "Keep its unit and any sign convention, as in `omega3 (rad/s cw)`."
        if put.at in self.tab.by_wording:
            return f"{condition}, replace that question's text with the quantity's name, wherever it stands. {keep}"
        return f"{condition}, head the column of its answers with the quantity's name. {keep}"

    def _in_words(self, column: Column) -> str:
        """What a column asks for, as a note says it: "v_B (m/s)", or "the size of omega3 (rad/s)"."""
        unit = self.headings.unit_of(column) or in_ascii(self.headings.quantity(column).unit.bare.symbol)
        named = f"{column.name} ({unit})" if unit else column.name
        return f"the size of {named}" if column.size_only and not self.headings.quantity(column).is_vector else named

    def _answer(self, cell: Cell, column: Column) -> object:
        """A cell as the answer to be marked: in English, and with its column's unit if it has none of its own.

        If the column calls a sense positive, that holds too for an answer with a unit of its own and no sense. Under a
        heading that is only nearly a quantity's name, the cell is just given the unit.
        """
        if column.role is Role.DOUBTFUL:
            return with_unit(cell, column.unit)
        if isinstance(cell, str):
            cell = in_english(self._without_its_name(cell, column))
        unit = self.headings.unit_of(column)
        sense = split_sense(unit)[1]
        figures, own_unit = number_and_unit(cell) or ("", "")
        if sense and " about " not in unit and _is_a_unit_alone(own_unit):
            return with_unit(figures, f"{own_unit} {'ccw' if sense > 0 else 'cw'}")
        return _with_unit_and_direction(cell, unit)

    def _without_its_name(self, answer: str, column: Column) -> str:
        """An answer without the "v_B =" or "v =" that a student may put first. Another quantity's name is left on."""
        match = re.fullmatch(_NAMED_ANSWER, answer)
        if not match:
            return answer
        name, value = match.groups()
        named = self.headings.column(name)
        is_this = named.role is Role.ANSWER and self.headings.name_of(named) == self.headings.name_of(column)
        return value if is_this or name.lower() in _BARE_SYMBOLS else answer


def _is_a_unit_alone(words: str) -> bool:
    """Whether the words after an answer's number are a unit and no more.

    A sense is ruled out first, since it is common, and to look it up among the rare units would load Pint.
    """
    return words not in ("", "cw", "ccw") and (is_common_unit(words) or is_force_unit(words))


def _with_unit_and_direction(cell: Cell, unit: str) -> object:
    """A cell with its column's unit, also where it gives a direction or two parts, and no unit of its own.

    >>> [_with_unit_and_direction(cell, "m/s") for cell in ("2.5 right", "0.41 at 178", "[3, 4]", "25 cm/s up")]
    ['2.5 m/s right', '0.41 m/s at 178', '[3, 4] m/s', '25 cm/s up']
    """
    size_unit = re.split(_DIRECTION_FOLLOWS, split_sense(unit)[0])[0].strip()
    if isinstance(cell, str) and size_unit:
        if match := re.fullmatch(rf"({NUMBER})({_DIRECTION_FOLLOWS}.*)", cell.strip(), re.I):
            return f"{match[1].rstrip(',')} {size_unit} {match[2].lstrip(', ')}"
        if vector_parts(cell) and re.fullmatch(_FIGURES_ALONE, cell):
            return f"{cell} {size_unit}"
    return with_unit(cell, unit)


def _wording(put: Put) -> str:
    """A question without the number that Canvas puts first."""
    return re.sub(_CANVAS_NUMBER, "", put.question)

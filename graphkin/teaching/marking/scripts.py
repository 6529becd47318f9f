"""One student's row as answers to be marked, and what the marker is told of how the rows were read."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from graphkin.files.rows import Cell
from graphkin.quantities.force_units import is_force_unit
from graphkin.quantities.shown_units import in_ascii
from graphkin.quantities.units import NUMBER, is_common_unit, number_and_unit, split_sense, vector_parts, with_unit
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
_DIRECTION_FOLLOWS = (
    r",? ?(?:[@∠→←↑↓]"
    r"|\(?(?<![a-z/])(?:at|to|towards?|away|about|vertically|horizontally|left|right|up|down)(?:wards?)?\b"
    r"|\(?(?:c?cw|(?:counter|anti)?-?clockwise) about\b)"
)


class Script(NamedTuple):
    """What one row holds. `unread` are the questions that were put to the student, and cannot be marked."""

    answers: list[tuple[str, object]]
    own: dict[str, object]
    unread: list[str]
    not_drawn: set[Term]
    sentences: list[tuple[str, Column]]
    sizes: set[int]


class Scripts:
    """Reads the rows of a table. `others` are the columns that are not the person's details."""

    def __init__(self, tab: Questions, others: Sequence[int], unread_columns: Collection[int]) -> None:
        self.tab = tab
        self.headings = tab.headings
        self.others = others
        self.unread_columns = unread_columns
        self.readings: dict[str, None] = {}
        self.doubts: dict[str, None] = {}
        self.twice: dict[str, list[str]] = {}
        """The students who have a quantity marked more than once, by its name."""
        self.undrawn: dict[str, None] = {}
        rows = [list(tab.put_to(row.cells, others)) for row in tab.table.rows]
        everything = [put for row in rows for put in row]
        self.in_boxes = {put.question for put in everything if 1 < len(self._boxes(put)) == len(put.column.parts)}
        self.pool = self._quantities([put for put in everything if put.at in tab.by_wording])
        self.most_questions = max(map(len, rows), default=0)

    def of(self, cells: Sequence[Cell], student: str) -> Script:
        """One row."""
        script = Script([], {}, [], set(), [], set())
        whole = list(self.tab.put_to(cells, self.others))
        puts = self._once_each([part for put in whole for part in self._split(put)], student)
        for put in puts:
            column = put.column
            if column.role is Role.OWN and not is_blank(put.cell):
                script.own[column.name] = with_unit(put.cell, column.unit)
            elif column.role in (Role.ANSWER, Role.DOUBTFUL):
                if column.size_only:
                    script.sizes.add(len(script.answers))
                script.answers.append((column.name, self._answer(put.cell, column)))
                if column.worded:
                    script.sentences.append((put.question, column))
                if column.worded and put.question not in self.in_boxes:
                    self.readings[f'"{short(put.question)}" is taken to ask for {self._with_unit(column)}.'] = None
            elif column.role is Role.OTHER and self._is_a_question(put):
                script.unread.append(short(put.question))
                self.doubts[f'"{short(put.question)}" is not marked, as {column.doubt}. {self._advice(put)}'] = None
        has_a_full_set = len(whole) == self.most_questions and not script.unread
        script.not_drawn.update(self.tab.not_drawn(cells), self.pool if has_a_full_set else ())
        script.not_drawn.difference_update(self._quantities(puts))
        if script.not_drawn & set(self.headings.expected):
            self.undrawn[student] = None
        return script

    def notes(self) -> Iterator[str]:
        """How the questions were read, once every row has been."""
        yield from list(self.readings)[:MOST_TOLD]
        if (more := len(self.readings) - MOST_TOLD) > 0:
            yield f"{more} more wordings of the questions were read. The marks show their quantities."
        yield from self.doubts
        for name, students in self.twice.items():
            whose = "; ".join(dict.fromkeys(students))
            yield f"{name} is answered more than once, and each answer counts, for {whose}."
        if self.undrawn:
            yield f"These did not draw every question, and are marked out of those they did: {'; '.join(self.undrawn)}."

    def _quantities(self, puts: Sequence[Put]) -> set[Term]:
        return {self.headings.quantity(put.column) for put in puts if put.column.role is Role.ANSWER}

    def _is_a_question(self, put: Put) -> bool:
        was_read = put.at in self.tab.by_wording or self.tab.columns[put.at].role is not Role.OTHER
        return was_read or put.at in self.unread_columns or put.question in self.in_boxes

    def _boxes(self, put: Put) -> list[Cell]:
        boxes = boxes_in(put.cell)
        slot = self.tab.slots.get(put.at)
        if len(boxes) == 1 and put.column.parts and slot and slot.given is not None:
            return canvas_boxes_in(put.cell, put.question)
        return boxes

    def _split(self, put: Put) -> list[Put]:
        """A question with several boxes as one question for each, if it is plain what they are."""
        boxes = self._boxes(put)
        parts = put.column.parts
        if put.question in self.in_boxes:
            if is_blank(put.cell) or is_gradescopes(put.cell):  # It leaves out the last boxes if they are empty.
                boxes += [""] * (len(parts) - len(boxes))
            if len(boxes) == len(parts):
                names = listed([self._with_unit(part) for part in parts])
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
        """Of different sentences that are read as one quantity, only the plainest is marked."""
        alike: dict[Term, list[int]] = {}
        for place, put in enumerate(puts):
            if put.column.role is Role.ANSWER:
                alike.setdefault(self.headings.quantity(put.column), []).append(place)
        for places in (places for places in alike.values() if len(places) > 1):
            plainest = min((puts[place] for place in places), key=self._doubtfulness)
            name = self.headings.name_of(plainest.column)
            doubtful = [k for k in places if puts[k].column.worded and _wording(puts[k]) != _wording(plainest)]
            for place in doubtful:
                doubt = f'it reads as {name}, which "{short(plainest.question)}" asks for more plainly'
                if others := other_values(puts[place].question, puts[place].column, self.headings.vocabulary):
                    doubt += f', and it says "{others[0]}"'
                puts[place] = puts[place]._replace(column=Column(Role.OTHER, name, doubt=doubt))
            if len(places) - len(doubtful) > 1:
                self.twice.setdefault(name, []).append(student)
        return puts

    def _doubtfulness(self, put: Put) -> tuple[bool, int, int, str]:
        others = other_values(put.question, put.column, self.headings.vocabulary) if put.column.worded else []
        return put.column.worded, len(others), len(_wording(put)), _wording(put)

    def _advice(self, put: Put) -> str:
        if put.column.doubt == SEVERAL_BOXES or put.column.parts:
            return "To mark it, split its answers into a column for each quantity, headed with that quantity's name."
        condition = "If it is about the same position and speed" if put.column.name else "To mark it"
        keep = "Keep its unit and any sign convention, as in `omega3 (rad/s cw)`."
        if put.at in self.tab.by_wording:
            return f"{condition}, replace that question's text with the quantity's name, wherever it stands. {keep}"
        return f"{condition}, head the column of its answers with the quantity's name. {keep}"

    def _with_unit(self, column: Column) -> str:
        unit = self.headings.unit_of(column) or in_ascii(self.headings.quantity(column).unit.bare.symbol)
        named = f"{column.name} ({unit})" if unit else column.name
        return f"the size of {named}" if column.size_only and not self.headings.quantity(column).is_vector else named

    def _answer(self, cell: Cell, column: Column) -> object:
        """A cell in English, with its column's unit, and without the "omega3 =" that a student may put first."""
        if column.role is Role.DOUBTFUL:
            return with_unit(cell, column.unit)
        if isinstance(cell, str) and (match := re.fullmatch(r"([^\W\d][^=]{0,20}?) ?= ?(.+)", cell)):
            named = self.headings.column(match[1])
            is_this = named.role is Role.ANSWER and self.headings.name_of(named) == self.headings.name_of(column)
            if is_this or match[1].lower() in _BARE_SYMBOLS:
                cell = match[2]
        cell = in_english(cell) if isinstance(cell, str) else cell
        unit = self.headings.unit_of(column)
        sense = split_sense(unit)[1]
        figures, own_unit = number_and_unit(cell) or ("", "")
        if sense and " about " not in unit and _is_a_unit_alone(own_unit):
            return with_unit(figures, f"{own_unit} {'ccw' if sense > 0 else 'cw'}")
        return _with_unit_and_direction(cell, unit)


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
        if vector_parts(cell) and re.fullmatch(r"[-−+0-9eij.,;()\[\] ]+", cell):
            return f"{cell} {size_unit}"
    return with_unit(cell, unit)


def _wording(put: Put) -> str:
    """A question without the number that Canvas puts first."""
    return re.sub("^[0-9]+: ", "", put.question)

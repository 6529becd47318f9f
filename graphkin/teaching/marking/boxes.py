"""The answers to a question with several boxes, which course systems put together in one cell."""

from __future__ import annotations

import re

from graphkin.files.rows import Cell
from graphkin.quantities.unit_spelling import split_sense, standard
from graphkin.quantities.units import is_common_unit
from graphkin.teaching.marking.translating import in_english

_GRADESCOPE_BOX = re.compile(r'"([0-9]{1,2})" ?(?:=>|:) ?(?:"((?:[^"\\]|\\.)*)"|nil|null|\[([^\]]*)\])')
"""`"0"=>"3.93"`, `"1"=>nil` or `"2"=>["cw"]`. The groups are the box's number, its text and its ticked choice."""
_MOODLE_FIRST_PART = re.compile(r"([^\W\d_]+) 1 ?:")
"""`part 1:` or `Teil 1:`. The group is the word for a part."""
_WITH_A_DECIMAL_COMMA = r"-?[0-9]+,(?![0-9]+\.[0-9])[0-9]+[^,]*"
"""`3,93 m/s`; but not `4,5.64 cw`, whose point shows that it is two numbers."""
_BLANK_TO_FILL = r"\[\w+\]|___"
"""`[speed]` or `___`, in a question."""


def boxes_in(cell: Cell) -> list[Cell]:
    """What each box holds, in Gradescope's and Moodle's forms. Any other cell is one box.

    >>> boxes_in('{"0"=>"3.93 m/s", "2"=>"105"}')
    ['3.93 m/s', '', '105']
    >>> boxes_in("part 1: 3.93; part 2: 5.64; part 3: cw")
    ['3.93', '5.64 cw']
    """
    if not isinstance(cell, str):
        return [cell]
    if is_gradescopes(cell) and (found := _GRADESCOPE_BOX.findall(cell)):
        by_number = {int(number): text or choice.strip('"') for number, text, choice in found}
        return _with_their_units([by_number.get(number, "") for number in range(max(by_number) + 1)])
    if first := _MOODLE_FIRST_PART.match(cell):
        return _with_their_units(re.split(rf"(?:^|; ?){first[1]} [0-9]+ ?:", cell)[1:])
    return [cell]


def is_gradescopes(cell: Cell) -> bool:
    """Whether a cell lists its boxes by their numbers from 0, as Gradescope's `{"0"=>"3.93", "1"=>"cw"}` does."""
    return bool(_GRADESCOPE_BOX.match(str(cell).lstrip("{ ")))


def canvas_boxes_in(cell: Cell, question: str) -> list[Cell]:
    """What each box holds in a cell from Canvas, which joins them with commas: "3.93,5.64 cw".

    A cell such as "3,93" is one number, unless the text of its `question` shows that it has blanks to fill.

    >>> canvas_boxes_in("3,93", "Find the speed."), canvas_boxes_in("4,5.64 cw", "Find both speeds.")
    (['3,93'], ['4', '5.64 cw'])
    """
    text = str(cell)
    if re.fullmatch(_WITH_A_DECIMAL_COMMA, text) and not re.search(_BLANK_TO_FILL, question):
        return [cell]
    return _with_their_units(text.split(","))


def _with_their_units(boxes: list[str]) -> list[Cell]:
    """The boxes, with each that is only a unit or a sense joined to the one before: "5.64" and "cw" are one."""
    joined: list[Cell] = []
    for box in map(str.strip, boxes):
        unit, sense = split_sense(standard(in_english(box)))
        if joined and (is_common_unit(unit) or (sense and not unit)):
            joined[-1] = f"{joined[-1]} {box}"
        else:
            joined.append(box)
    return joined

"""The foot of a question sheet: a blank for each answer, with its unit and its meaning."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.graphics.options import Options
from graphkin.graphics.paper import Paper
from graphkin.graphics.primitives import Box, Item, Line, Panel, Pen, text_at
from graphkin.graphics.theme import FINE, THIN
from graphkin.graphics.typeset import POINT, typeset, wrap

LEAST_WIDTH = 68.0
"""In mm: a blank holds a size, a direction and a unit."""
GAP = 4.0
"""In mm, between one blank and the next."""
HEADING = 4.0
"""In mm: the depth of the line that has the heading and the ruler."""
WRITING = 7.0
"""In mm: the room for handwriting above a blank's dotted line."""
LINE_PITCH = 1.25
"""Of the words under a blank, as a share of their size."""
MOST_ROWS = 6
"""More rows of blanks would leave the figures too little of the page."""


class Blank(NamedTuple):
    """The place for one answer. Its words are markup."""

    symbol: str
    unit: str
    caption: str
    """What the symbol means."""


class Blanks:
    """The blanks of one sheet, in rows. `box` is the strip that they take, along the bottom of the page."""

    def __init__(self, blanks: Sequence[Blank], paper: Paper, options: Options) -> None:
        self.blanks = blanks
        self.paper = paper
        self.options = options
        area = paper.area
        across = int(area.width // LEAST_WIDTH)
        self.width = area.width / across
        self.rows = [range(len(blanks))[start : start + across] for start in range(0, len(blanks), across)]
        """The places in `blanks` of those in each row."""
        if len(self.rows) > MOST_ROWS:
            raise ProblemError(f"{len(blanks)} questions do not fit the sheet. Ask fewer, or use larger paper.")
        self.pitch = LINE_PITCH * paper.text * POINT
        self.captions = [list(wrap(options.spelt(one.caption), paper.text, self.width - GAP)) for one in blanks]
        self.box: Box = area._replace(top=area.bottom + HEADING + sum(map(self._depth, self.rows)))

    def _depth(self, row: range) -> float:
        """How much of the page's height, in mm, a row of blanks takes with its longest caption."""
        return WRITING + 1 + self.pitch * max(len(self.captions[place]) for place in row)

    def panel(self, answers: Sequence[str] = ()) -> Panel:
        """The strip as the student gets it or, with an answer in markup for each blank, as the solution has it."""
        heading = typeset("Answers" if answers else "Find, with senses and directions", self.paper.label + 1, True)
        baseline = self.box.top - HEADING + 0.5
        items = [text_at(heading, complex(self.box.left, baseline)), *_ruler(complex(self.box.right - 100, baseline))]
        top = self.box.top - HEADING
        for row in self.rows:
            for column, place in enumerate(row):
                start = complex(self.box.left + column * self.width, top - WRITING)
                items += self._blank(place, start, answers[place] if answers else None)
            top -= self._depth(row)
        return Panel("questions", tuple(items))

    def _blank(self, place: int, start: complex, answer: str | None) -> list[Item]:
        """One blank, from its line's `start`: its symbol, its answer or a dotted line and unit, and its caption."""
        blank = self.blanks[place]
        size = self.paper.label
        name = typeset(self.options.spelt(f"{blank.symbol} ="), size)
        items: list[Item] = [text_at(name, start)]
        after_name = start + name.width + 1.2
        if answer is not None:
            items.append(text_at(typeset(answer, size - 1), after_name))
        else:
            unit = typeset(blank.unit, size)
            end = start + self.width - GAP - unit.width - 1
            items.append(Line((after_name, end), layer="text", pen=Pen("faint", THIN, dash=(0.3, 0.9))))
            items += [text_at(unit, end + 1)] if unit.width else []
        for count, line in enumerate(self.captions[place], 1):
            items.append(text_at(line, start - 1j * (1 + count * self.pitch), "grey"))
        return items


def _ruler(start: complex) -> list[Item]:
    ticks = [
        Line((start + mm, start + mm + (3j if mm % 50 == 0 else 1.8j)), layer="text", pen=Pen("ink", THIN))
        for mm in range(0, 101, 10)
    ]
    words = typeset("This bar is 100 mm long. If it is not, print again at 100 % (actual size).", 8)
    return [
        Line((start, start + 100), layer="text", pen=Pen("ink", FINE)),
        *ticks,
        text_at(words, start - words.width - 3, "grey"),
    ]

"""The foot of a question sheet: a blank for each answer, with its unit and its meaning."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.graphics.box import Box
from graphkin.graphics.options import Options
from graphkin.graphics.paper import Paper
from graphkin.graphics.primitives import Item, Line, Panel, Pen, text_at
from graphkin.graphics.theme import FINE, THIN
from graphkin.graphics.typeset import POINT, typeset, wrap

LEAST_WIDTH = 68.0
"""In mm: the least width of a blank, which must hold a size, a direction and a unit in handwriting."""
GAP = 4.0
"""In mm, between one blank and the next."""
HEADING = 4.0
"""In mm: the depth of the line that has the heading and the ruler."""
WRITING = 7.0
"""In mm: the room for handwriting above a blank's dotted line."""
ABOVE_CAPTION = 1.0
"""In mm: the extra space under a blank's dotted line, which keeps its caption clear of it."""
AFTER_SYMBOL = 1.2
"""In mm: the space between a blank's equals sign and its dotted line or answer."""
BEFORE_UNIT = 1.0
"""In mm: the space between the end of a dotted line and the unit."""
DOTTED = Pen("faint", THIN, dash=(0.3, 0.9))
"""The pen of the line that the student writes on."""
RULER = 100
"""In mm: the length of the bar by which a student can tell that the sheet was printed at its true size."""
LINE_PITCH = 1.25
"""The distance from one line of a caption to the next, as a multiple of the size of its type."""
MOST_ROWS = 6
"""More rows of blanks would leave the figures too little of the page."""


class Blank(NamedTuple):
    """The place for one answer. Its words are markup."""

    symbol: str
    unit: str
    caption: str
    """What the symbol means."""


class Blanks:
    """The blanks for the answers of one sheet, set in rows along the bottom of its first page.

    `box` is the strip of the page that they take, which is as deep as their captions need.
    """

    def __init__(self, blanks: Sequence[Blank], paper: Paper, options: Options) -> None:
        """Share the blanks among rows as wide as the paper. Too many for it are a `ProblemError`."""
        self.blanks = blanks
        self.paper = paper
        self.options = options
        area = paper.area
        per_row = int(area.width // LEAST_WIDTH)
        self.width = area.width / per_row
        """In mm: the width of each blank, with the gap after it."""
        indices = range(len(blanks))
        self.rows = [indices[start : start + per_row] for start in indices[::per_row]]
        """For each row, the indices in `blanks` of those in it."""
        if len(self.rows) > MOST_ROWS:
            raise ProblemError(f"{len(blanks)} questions do not fit the sheet. Ask fewer, or use larger paper.")
        self.pitch = LINE_PITCH * paper.text * POINT
        """In mm, from one line of a caption to the next."""
        self.captions = [list(wrap(options.spelt(blank.caption), paper.text, self.width - GAP)) for blank in blanks]
        self.box: Box = area._replace(top=area.bottom + HEADING + sum(map(self._depth, self.rows)))

    def _depth(self, row: range) -> float:
        """How much of the page's height, in mm, a row of blanks takes with its longest caption."""
        return WRITING + ABOVE_CAPTION + self.pitch * max(len(self.captions[index]) for index in row)

    def panel(self, answers: Sequence[str] = ()) -> Panel:
        """Draw the strip of blanks under its heading and the ruler.

        With no `answers` the blanks are empty, as the student gets them. The solution gives an answer for each blank,
        as markup.
        """
        words = "Answers" if answers else "Find, with senses and directions"
        heading = typeset(words, self.paper.label + 1, bold=True)
        baseline = self.box.top - HEADING + 0.5
        items = [text_at(heading, complex(self.box.left, baseline)), *_ruler(complex(self.box.right - RULER, baseline))]
        top = self.box.top - HEADING
        for row in self.rows:
            for column, index in enumerate(row):
                start = complex(self.box.left + column * self.width, top - WRITING)
                items += self._blank(index, start, answers[index] if answers else None)
            top -= self._depth(row)
        return Panel("questions", tuple(items))

    def _blank(self, index: int, start: complex, answer: str | None) -> list[Item]:
        """Draw one blank: its symbol, then its `answer` or else a dotted line and the unit, and its caption below.

        `start` is the left end of its baseline, in mm on the paper.
        """
        blank = self.blanks[index]
        size = self.paper.label
        symbol = typeset(self.options.spelt(f"{blank.symbol} ="), size)
        items: list[Item] = [text_at(symbol, start)]
        after_symbol = start + symbol.width + AFTER_SYMBOL
        if answer is not None:
            items.append(text_at(typeset(answer, size - 1), after_symbol))
        else:
            unit = typeset(blank.unit, size)
            end = start + self.width - GAP - unit.width - BEFORE_UNIT
            items.append(Line((after_symbol, end), layer="text", pen=DOTTED))
            if unit.width:
                items.append(text_at(unit, end + BEFORE_UNIT))
        for number, line in enumerate(self.captions[index], 1):
            items.append(text_at(line, start - 1j * (ABOVE_CAPTION + number * self.pitch), "grey"))
        return items


def _ruler(start: complex) -> list[Item]:
    """Draw the bar that shows whether a sheet was printed at its true size, rightwards from `start` on the paper.

    It has a tick at each centimetre, and a taller one at every fifth. The words that explain it are on its left.
    """
    items: list[Item] = [Line((start, start + RULER), layer="text", pen=Pen("ink", FINE))]
    for mm in range(0, RULER + 1, 10):
        tick = 3j if mm % 50 == 0 else 1.8j
        items.append(Line((start + mm, start + mm + tick), layer="text", pen=Pen("ink", THIN)))
    words = typeset(f"This bar is {RULER} mm long. If it is not, print again at 100 % (actual size).", 8)
    items.append(text_at(words, start - words.width - 3, "grey"))
    return items

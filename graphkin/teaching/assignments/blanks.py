"""The foot of a question sheet: a blank for each answer, with its unit and its meaning."""

from __future__ import annotations

from collections.abc import Sequence

from graphkin.errors import ProblemError
from graphkin.graphics.options import Options
from graphkin.graphics.paper import Paper
from graphkin.graphics.primitives import Box, Item, Line, Panel, Pen, text_at
from graphkin.graphics.theme import FINE, THIN
from graphkin.graphics.typeset import POINT, Setting, typeset, wrap
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.model.notation import symbol
from graphkin.linkages.model.quantities import Quantity
from graphkin.linkages.working.answers import in_words
from graphkin.teaching.assignments.class_units import ClassUnits
from graphkin.teaching.assignments.meanings import meaning
from graphkin.teaching.assignments.needs import calculated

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


class Blanks:
    """`box` is the strip that they take, along the bottom of the page."""

    def __init__(
        self, analysis: Analysis, asked: Sequence[Quantity], units: ClassUnits, paper: Paper, options: Options
    ) -> None:
        self.analysis = analysis
        self.units = units
        self.paper = paper
        self.options = options
        area = paper.area
        across = int(area.width // LEAST_WIDTH)
        self.width = area.width / across
        self.rows = [asked[start : start + across] for start in range(0, len(asked), across)]
        if len(self.rows) > MOST_ROWS:
            raise ProblemError(f"{len(asked)} questions do not fit the sheet. Ask fewer, or use larger paper.")
        self.calculated = calculated(analysis, asked)
        self.pitch = LINE_PITCH * paper.text * POINT
        self.captions = {quantity: self._caption(quantity) for quantity in asked}
        self.box: Box = area._replace(top=area.bottom + HEADING + sum(map(self._depth, self.rows)))

    def _caption(self, quantity: Quantity) -> list[Setting]:
        words = self.options.spelt(meaning(quantity, self.analysis))
        if quantity in self.calculated:
            words += "; by calculation"
        return list(wrap(words, self.paper.text, self.width - GAP))

    def _depth(self, row: Sequence[Quantity]) -> float:
        return WRITING + 1 + self.pitch * max(len(self.captions[quantity]) for quantity in row)

    def panel(self, filled: bool) -> Panel:
        """The strip as the student gets it or, if `filled`, as the solution has it."""
        heading = typeset("Answers" if filled else "Find, with senses and directions", self.paper.label + 1, True)
        baseline = self.box.top - HEADING + 0.5
        items = [text_at(heading, complex(self.box.left, baseline)), *_ruler(complex(self.box.right - 100, baseline))]
        top = self.box.top - HEADING
        for row in self.rows:
            for column, quantity in enumerate(row):
                items += self._blank(quantity, complex(self.box.left + column * self.width, top - WRITING), filled)
            top -= self._depth(row)
        return Panel("questions", tuple(items))

    def _blank(self, quantity: Quantity, start: complex, filled: bool) -> list[Item]:
        size = self.paper.label
        name = typeset(self.options.spelt(f"${symbol(quantity, self.analysis.linkage)}$ ="), size)
        items: list[Item] = [text_at(name, start)]
        after_name = start + name.width + 1.2
        if filled:
            items.append(text_at(typeset(in_words(quantity, self.analysis), size - 1), after_name))
        else:
            unit = typeset(self.units.symbol(quantity), size)
            end = start + self.width - GAP - unit.width - 1
            items.append(Line((after_name, end), layer="text", pen=Pen("faint", THIN, dash=(0.3, 0.9))))
            items += [text_at(unit, end + 1)] if unit.width else []
        for count, line in enumerate(self.captions[quantity], 1):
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

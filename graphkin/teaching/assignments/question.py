"""A student's question sheet, at true scale, and the solution that can be laid over it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from graphkin.analysis.position.result import Result
from graphkin.documents.compose import bound, make_figure, sheet_figures
from graphkin.documents.output import Document
from graphkin.documents.sheet import header_of, run_on, solution_text
from graphkin.errors import ProblemError
from graphkin.figures.arranging import painted
from graphkin.figures.figure import Figure
from graphkin.figures.fitting import fit, heading_of
from graphkin.figures.layout import plan_panels
from graphkin.graphics.labels import place_labels
from graphkin.graphics.options import Options
from graphkin.graphics.paper import A3, A4, NAMED
from graphkin.graphics.primitives import Item, Line, Panel, Pen, depth, text_at
from graphkin.graphics.scales import BY_HAND
from graphkin.graphics.theme import FINE, THIN
from graphkin.graphics.typeset import typeset
from graphkin.model.notation import symbol, unit_symbol
from graphkin.model.quantities import OF_FORCES, Quantity
from graphkin.teaching.marking.catalogue import FIGURE_OF_ORDER
from graphkin.working.all_steps import working
from graphkin.working.answers import in_words
from graphkin.working.leading import as_rate
from graphkin.working.marks import Spot
from graphkin.working.steps import Step

CELL, ROW, MOST_ROWS = 68.0, 8.0, 6
"""The width and depth of one blank, in mm, and the most rows of them."""


class QuestionSheet:
    """The linkage, each polygon's pole and scale with room to draw it, and blanks for the answers."""

    def __init__(self, result: Result, title: str, asked: Sequence[Quantity], options: Options) -> None:
        self.result, self.analysis, self.title, self.asked = result, result.analysis, title, asked
        self.options = replace(options, other_assembly=False, hide=options.hide | {"insets"})
        self.paper = NAMED.get(options.paper or "", A4 if len(self.analysis.linkage.links) < 7 else A3)
        self._worked: list[tuple[Panel, list[str]]] = []
        area = self.paper.area
        self.across = int(area.width // CELL)
        if (rows := math.ceil(len(asked) / self.across)) > MOST_ROWS:
            raise ProblemError(f"{len(asked)} questions do not fit the sheet. Ask fewer, or use larger paper.")
        self.strip = area._replace(top=area.bottom + ROW * rows + 5)
        self.header, top = header_of(result, title, area, self.paper, self.options, with_notes=False)
        self.steps = working(self.analysis, self.options.centres)
        highest = max(as_rate(quantity).order for quantity in asked)
        self.with_forces = any(quantity.kind in OF_FORCES for quantity in asked)
        if self.with_forces and (loading := self.analysis.linkage.loading):
            highest = max(highest, 2 if loading.masses else 1 if loading.has_friction else 0)
        names = [name for name in sheet_figures(self.analysis) if name in FIGURE_OF_ORDER[: highest + 1]]
        self.figures = [self._figure(name, self.steps) for name in names]
        room = area._replace(top=top, bottom=self.strip.top + 2)
        self.places = plan_panels(self.figures, room, self.paper.label, self.paper.width, BY_HAND)

    def _figure(self, name: str, steps: Sequence[Step]) -> Figure:
        """Its scale is stated in the units that the blanks ask for."""
        figure = make_figure(name, self.analysis, steps, self.options)
        figure.measure = replace(figure.measure, length_unit=self.analysis.units, factor=1.0)
        return figure

    @cached_property
    def scales(self) -> dict[int, float]:
        """What a millimetre stands for, by the figure's order."""
        if any(place.scale is None for place in self.places):
            raise ProblemError("the figures do not fit the paper at the scales chosen.")
        return {figure.order: place.scale or 1.0 for figure, place in zip(self.figures, self.places, strict=True)}

    def lay_out(self) -> None:
        """Draw the figures in full. Where they fall on the paper settles where the question's poles go."""
        pairs = zip(self.figures, self.places, strict=True)
        self._worked = [
            fit(figure, place.box, self.paper.label, fixed=self.scales[figure.order]) for figure, place in pairs
        ]

    def question(self) -> Document:
        """What the student is given."""
        panels, lost = [Panel("title", tuple(self.header))], []
        for figure, place, (worked, _) in zip(self.figures, self.places, self._worked, strict=True):
            poles = [mark for step in figure.steps for mark in step.marks if isinstance(mark, Spot)][:1]
            bare = self._figure(figure.name, [Step(figure.name, "", tuple(poles))] if figure.order else [])
            heading, frame = heading_of(bare, place.box, self.paper.label, 0, worked.scale)
            canvas = painted(bare, self.scales[figure.order], worked.origin, frame, self.paper.label)
            labels, missing = place_labels(canvas, self.paper.label)
            panels.append(replace(worked, items=tuple(sorted([*canvas.items, *labels, *heading], key=depth))))
            lost += missing
        return bound(self.result.problem, self.options, self.paper.size, [[*panels, self._blanks(False)]], lost)

    def solution(self) -> Document:
        """The same page with the polygons drawn and the blanks filled in, and then the working."""
        page = [Panel("title", tuple(self.header)), *(panel for panel, _ in self._worked), self._blanks(True)]
        blocks = solution_text(self.result, self.steps, self.options, self.paper.text + 1, self.paper.column)
        pages = [page, *run_on(blocks, page, self.title, self.paper)]
        lost = [label for _, missing in self._worked for label in missing]
        if self.with_forces:
            panel, missing = fit(self._figure("forces", self.steps), self.paper.area, self.paper.label)
            pages, lost = [*pages, [panel]], lost + missing
        return bound(self.result.problem, self.options, self.paper.size, pages, lost)

    def _blanks(self, filled: bool) -> Panel:
        strip, size, linkage = self.strip, self.paper.label, self.analysis.linkage
        words = typeset("Answers" if filled else "Find, with senses and directions", size + 1, True)
        items = [
            text_at(words, complex(strip.left, strip.top - 3.5)),
            *_ruler(complex(strip.right - 100, strip.top - 3.5)),
        ]
        width = strip.width / self.across
        for index, quantity in enumerate(self.asked):
            row, column = divmod(index, self.across)
            start = complex(strip.left + column * width, strip.top - 4 - ROW * (row + 1))
            name = typeset(self.options.spelt(f"${symbol(quantity, linkage)}$ ="), size)
            items.append(text_at(name, start))
            if filled:
                answer = in_words(quantity, self.analysis, in_the_files_units=True)
                items.append(text_at(typeset(answer, size - 1), start + name.width + 1.2))
                continue
            unit = typeset(unit_symbol(quantity, self.analysis.units), size)
            ends = (start + name.width + 1.2, start + width - unit.width - 5)
            items.append(Line(ends, layer="text", pen=Pen("faint", THIN, dash=(0.3, 0.9))))
            items += [text_at(unit, ends[1] + 1)] if unit.width else []
        return Panel("questions", tuple(items))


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

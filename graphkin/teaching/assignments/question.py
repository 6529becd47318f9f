"""A student's question sheet, at true scale, and the solution that can be laid over it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from graphkin.board.arranging import note_lines, painted
from graphkin.board.figure import Figure
from graphkin.board.fitting import fit, heading_of
from graphkin.board.marks import Spot
from graphkin.board.steps import Step
from graphkin.documents.compose import bound
from graphkin.documents.output import Document
from graphkin.documents.sheet import header_of
from graphkin.documents.sheet_text import solution_text
from graphkin.documents.worked import Note
from graphkin.graphics.columns import flow, paragraph
from graphkin.graphics.labels import place_labels
from graphkin.graphics.options import Options
from graphkin.graphics.paper import A3, A4, NAMED
from graphkin.graphics.primitives import Box, Item, Line, Panel, depth, text_at
from graphkin.linkages.analysis.position.remarks import About
from graphkin.linkages.analysis.position.result import Result
from graphkin.linkages.documents.worked import as_stated, title_only, with_results
from graphkin.linkages.figures.choosing import make_figure
from graphkin.linkages.mistakes.catalogue import FIGURE_OF_ORDER
from graphkin.linkages.model.centres import Pair
from graphkin.linkages.model.notation import centre_symbol
from graphkin.linkages.model.quantities import OF_FORCES, Quantity
from graphkin.linkages.working.marks import ForcePolygon, FreeBody
from graphkin.linkages.working.words import with_symbols
from graphkin.teaching.assignments import needs
from graphkin.teaching.assignments.blanks import Blanks
from graphkin.teaching.assignments.class_units import ClassUnits
from graphkin.teaching.assignments.conditions import conditions
from graphkin.teaching.assignments.force_figures import ForcePolygons, FreeBodies
from graphkin.teaching.assignments.linkage_figures import AskedCentres, AskedLimits, AskedPosition
from graphkin.teaching.assignments.pages import Placed, headed, pages_of_text, paginated, room_of
from graphkin.text.words import listed

FORCE_POLYGONS = "force-polygons"
"""The name of their panel. That of the free bodies is `forces`."""
OF_THE_LINKAGE = ("position", "centres", "limits")
"""These figures have one scale, by which the marking judges whatever is measured on them."""
NAMES = frozenset(("labels", "numbers"))
"""What a question cannot do without, whatever the drawing options hide."""


class Worked(NamedTuple):
    """A figure as the solution has it, with the labels that found no room."""

    placed: Placed
    panel: Panel
    lost: list[str]


class QuestionSheet:
    """The linkage; a scale, a pole and room for each figure that the answers need; and blanks for the answers."""

    def __init__(
        self, result: Result, title: str, asked: Sequence[Quantity], options: Options, units: ClassUnits
    ) -> None:
        self.result = result
        self.analysis = result.analysis
        self.title = title
        self.asked = asked
        self.options = replace(options, other_assembly=False, hide=(options.hide - NAMES) | {"insets"})
        self.paper = NAMED.get(options.paper or "", A4 if len(self.analysis.linkage.links) < 7 else A3)
        self.steps = needs.steps_needed(self.analysis, asked, options.centres)
        self.blanks = Blanks(self.analysis, asked, units, self.paper, self.options)
        first, rest = self._figures()
        self.beyond: list[Pair] = [pair for one in rest if isinstance(one, AskedCentres) for pair in one.beyond]
        """The instant centres that are needed, and are too far away for the paper."""
        self.header, top = self._header()
        room = self.paper.area._replace(top=top, bottom=self.blanks.box.top + 2)
        self.pages = self._at_one_scale(paginated(first, rest, room, title, self.paper))
        self.scales = {
            FIGURE_OF_ORDER.index(one.figure.name): one.scale
            for one in self.pages[0]
            if one.figure.name in FIGURE_OF_ORDER
        }
        """What a millimetre of the position and of each polygon stands for, by the figure's order."""
        self._worked: list[list[Worked]] = []
        self._answers = Panel("questions", ())

    def _figures(self) -> tuple[list[Figure], list[Figure]]:
        """Those of the first page, and those that go wherever there is room. An empty one is left out."""
        drawn = [quantity for quantity in self.asked if quantity not in self.blanks.calculated]
        first = [self._figure("position"), *self._polygons(needs.polygons_needed(self.analysis, drawn))]
        rest = []
        if needs.centres_needed(self.analysis, self.asked):
            rest.append(self._figure("centres"))
        if needs.needs_limits(self.analysis, self.asked):
            rest.append(self._figure("limits"))
        if needs.needs_forces(self.asked):
            marks = [mark for step in self.steps for mark in step.marks]
            for name, part in (("forces", FreeBody), (FORCE_POLYGONS, ForcePolygon)):
                if any(isinstance(mark, part) for mark in marks):
                    rest.append(self._figure(name))
        return first, rest

    def _polygons(self, names: Iterable[str]) -> list[Figure]:
        return [polygon for polygon in map(self._figure, names) if any(polygon.core())]

    def _further_pages(self) -> list[list[Placed]]:
        """For the figures that the solution's steps draw, but that the student can do without."""
        issued = {placed.figure.name for page in self.pages for placed in page}
        figures = self._polygons(one for one in needs.polygons_worked(self.analysis, self.asked) if one not in issued)
        if "forces" not in issued and any(quantity.kind in OF_FORCES for quantity in self.asked):
            figures.append(self._figure("forces"))
        room = room_of(self.title, len(self.pages) + 1, self.paper)
        return paginated(figures[:1], figures[1:], room, self.title, self.paper) if figures else []

    def _figure(self, name: str, is_bare: bool = False) -> Figure:
        """A bare figure is the question's."""
        analysis = self.analysis
        if name == "position":
            return AskedPosition(analysis, self.steps, self.options, self.asked, is_bare)
        if name == "centres":
            return AskedCentres(analysis, self.steps, self.options, self.asked, is_bare)
        if name == "limits":
            return AskedLimits(analysis, self.steps, self.options, is_bare)
        if name == "forces":
            return FreeBodies(analysis, self.steps, self.options, self.paper.area, is_bare)
        if name == FORCE_POLYGONS:
            return ForcePolygons(analysis, self.steps, self.options, is_bare)
        steps: Sequence[Step] = self.steps
        if is_bare:
            spots = [mark for step in steps if step.figure == name for mark in step.marks if isinstance(mark, Spot)]
            steps = [Step(name, "", tuple(spots[:1]))]
        return make_figure(name, analysis, steps, self.options)

    def _header(self) -> tuple[list[Item], float]:
        """The title, the data and the conditions; and the height at which the room below them begins."""
        area = self.paper.area
        steady = [note for note in self.result.notes if note.about is About.STEADY_RATES]
        notes = tuple(Note(note.text, with_symbols(note.brief, self.analysis.linkage)) for note in steady)
        stated = replace(as_stated(self.result), notes=notes)
        items, top = header_of(stated, self.title, area, self.paper, self.options)
        words = conditions(self.analysis, self.asked)
        if self.beyond:
            far = listed(f"${centre_symbol(*pair)}$" for pair in self.beyond)
            words += f" The paper does not reach as far as {far}: calculate where the lines meet."
        if not words:
            return items, top
        block = paragraph("title", self.options.spelt(words), self.paper.text + 1, area.width)
        *texts, rule = items
        assert isinstance(rule, Line)
        drop = block.height + block.before
        texts += flow([block], area._replace(top=rule.points[0].imag + 0.5))["title"]
        lowered = replace(rule, points=tuple(end - 1j * drop for end in rule.points))
        return [*texts, lowered], top - drop

    def _at_one_scale(self, pages: list[list[Placed]]) -> list[list[Placed]]:
        """The figures of the linkage all take the coarsest of their scales, unless the user has set theirs."""
        free = [name for name in OF_THE_LINKAGE if name not in self.options.scale]
        coarsest = max((one.scale for page in pages for one in page if one.figure.name in free), default=0.0)
        return [[one._replace(scale=coarsest) if one.figure.name in free else one for one in page] for page in pages]

    def lay_out(self) -> None:
        """Work the solution in full. Where its figures fall on the paper settles where the question's poles go."""
        self._worked = [[self._work(placed) for placed in page] for page in (*self.pages, *self._further_pages())]
        self._answers = self.blanks.panel(filled=True)

    def _work(self, placed: Placed) -> Worked:
        panel, lost = fit(placed.figure, placed.box, self.paper.label, fixed=placed.scale)
        if isinstance(placed.figure, ForcePolygons):
            panel = replace(panel, name=FORCE_POLYGONS)
        return Worked(placed, panel, lost)

    def question(self) -> Document:
        """What the student is given."""
        pages = [[self._bare(worked) for worked in page] for page in self._worked[: len(self.pages)]]
        return self._bound(pages, self.blanks.panel(filled=False), [])

    def solution(self) -> Document:
        """The same pages with the figures drawn and the blanks filled in; then any further figures, and the working."""
        worked = replace(with_results(self.result), steps=tuple(self.steps))
        blocks = solution_text(worked, self.options, self.paper.text + 1, self.paper.column)
        working = pages_of_text(blocks, self.title, len(self._worked) + 1, self.paper)
        return self._bound(self._worked, self._answers, working)

    def _bound(self, figures: Sequence[Sequence[Worked]], blanks: Panel, text: Sequence[list[Panel]]) -> Document:
        pages = [[worked.panel for worked in page] for page in figures]
        pages[0].append(blanks)
        lost = [label for page in figures for worked in page for label in worked.lost]
        finished = headed([*pages, *text], self.header, self.title, self.paper)
        return bound(title_only(self.result.problem), self.options, self.paper.size, finished, lost)

    def _bare(self, worked: Worked) -> Worked:
        """A figure with only what the student starts from, in the very place that the solution has it."""
        size = self.paper.label
        placed = worked.placed
        figure = self._figure(worked.panel.name, is_bare=True)
        heading, frame = heading_of(figure, placed.box, size, 0, placed.scale)
        canvas = painted(figure, placed.scale, worked.panel.origin, frame, size)
        notes: list[Item] = []
        if figure.name == "forces":  # Its notes are instructions. Those of the others tell of the solution.
            lines, pitch = note_lines(figure, canvas, size, frame.width)
            for row, line in enumerate(reversed(lines)):
                notes.append(text_at(line, complex(frame.left + 0.3, frame.bottom + pitch * (row + 0.4)), "grey"))
            canvas.keep_clear(Box(frame.left, frame.bottom, frame.right, frame.bottom + pitch * len(lines) + 1))
        labels, lost = place_labels(canvas, size)
        items = sorted([*canvas.items, *labels, *notes, *heading], key=depth)
        return Worked(placed, replace(worked.panel, items=tuple(items)), lost)

"""A student's question sheet, at true scale, and the solution that can be laid over it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from graphkin.board.arranging import note_lines, painted
from graphkin.board.figure import Figure
from graphkin.board.fitting import fit, heading_of
from graphkin.documents.compose import bound
from graphkin.documents.output import Document
from graphkin.documents.sheet import header_of
from graphkin.documents.sheet_text import solution_text
from graphkin.documents.worked import WorkedProblem
from graphkin.graphics.columns import flow, paragraph
from graphkin.graphics.labels import place_labels
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Box, Item, Line, Panel, depth, text_at
from graphkin.teaching.assignments.blanks import Blanks
from graphkin.teaching.assignments.pages import Placed, headed, pages_of_text, paginated, room_of

NAMES = frozenset(("labels", "numbers"))
"""What a question cannot do without, whatever the drawing options hide."""


class Worked(NamedTuple):
    """A figure as the solution has it, with the labels that found no room."""

    placed: Placed
    panel: Panel
    lost: list[str]


def for_a_question(options: Options) -> Options:
    """The drawing options as a question sheet takes them: with every name shown, and with nothing beside a figure."""
    return replace(options, other_assembly=False, hide=(options.hide - NAMES) | {"insets"})


class QuestionSheet(ABC):
    """The data; a scale, a start and room for each figure that the answers need; and blanks for the answers.

    The solution is worked first, and the question is what is left of it when the construction is taken away. So the
    two have every figure in the same place, and one can be laid over the other. A chapter says what the figures are,
    and what is left of each.
    """

    beyond: Sequence[str] = ()
    """The names of any points that are needed, and are too far away for the paper."""

    def __init__(
        self,
        addressee: str,
        stated: WorkedProblem,
        blanks: Blanks,
        first: Sequence[Figure],
        rest: Sequence[Figure],
        conditions: str = "",
    ) -> None:
        """The `first` figures go on the first page, and the `rest` wherever there is room.

        `conditions` are any sentences, in markup, that the student needs beside the givens of the `stated` problem.
        """
        self.title = f"{addressee}: {stated.printed_title}"
        self.stated = stated
        self.blanks = blanks
        self.paper = blanks.paper
        self.options = blanks.options
        self.header, top = self._header(conditions)
        room = self.paper.area._replace(top=top, bottom=blanks.box.top + 2)
        self.pages = paginated(first, rest, room, self.title, self.paper)
        self._worked: list[list[Worked]] = []
        self._answers = Panel("questions", ())

    @abstractmethod
    def answers(self) -> Sequence[str]:
        """What the solution has in each blank, as markup."""

    @abstractmethod
    def working(self) -> WorkedProblem:
        """The results and the steps, which follow the solution's figures."""

    @abstractmethod
    def as_issued(self, figure: Figure) -> Figure:
        """A figure of the solution with only what the student starts from."""

    def further_figures(self) -> Sequence[Figure]:
        """The figures that the solution's steps draw, but that the student can do without."""
        return ()

    def panel_name(self, figure: Figure) -> str:
        """What a figure's group is called in an SVG file."""
        return figure.name

    def has_instructions(self, figure: Figure) -> bool:
        """Whether the notes under an issued figure are meant for the student. If not, they are left out."""
        return True

    @property
    def scales(self) -> dict[str, float]:
        """What a millimetre stands for in each figure of the first page, by the figure's name."""
        return {placed.figure.name: placed.scale for placed in self.pages[0]}

    def _header(self, conditions: str) -> tuple[list[Item], float]:
        """The title, the data and the conditions; and the height at which the room below them begins."""
        area = self.paper.area
        items, top = header_of(self.stated, self.title, area, self.paper, self.options)
        if not conditions:
            return items, top
        block = paragraph("title", self.options.spelt(conditions), self.paper.text + 1, area.width)
        *texts, rule = items
        assert isinstance(rule, Line)
        drop = block.height + block.before
        texts += flow([block], area._replace(top=rule.points[0].imag + 0.5))["title"]
        lowered = replace(rule, points=tuple(end - 1j * drop for end in rule.points))
        return [*texts, lowered], top - drop

    def lay_out(self) -> None:
        """Work the solution in full. Where its figures fall on the paper settles where the question's poles go."""
        pages = list(self.pages)
        if further := self.further_figures():
            room = room_of(self.title, len(pages) + 1, self.paper)
            pages += paginated(further[:1], further[1:], room, self.title, self.paper)
        self._worked = [[self._work(placed) for placed in page] for page in pages]
        self._answers = self.blanks.panel(self.answers())

    def _work(self, placed: Placed) -> Worked:
        """A figure of the solution, painted in its panel at its scale."""
        panel, lost = fit(placed.figure, placed.box, self.paper.label, fixed=placed.scale)
        return Worked(placed, replace(panel, name=self.panel_name(placed.figure)), lost)

    def question(self) -> Document:
        """What the student is given."""
        pages = [[self._bare(worked) for worked in page] for page in self._worked[: len(self.pages)]]
        return self._bound(pages, self.blanks.panel(), [])

    def solution(self) -> Document:
        """The same pages with the figures drawn and the blanks filled in; then any further figures, and the working."""
        blocks = solution_text(self.working(), self.options, self.paper.text + 1, self.paper.column)
        working = pages_of_text(blocks, self.title, len(self._worked) + 1, self.paper)
        return self._bound(self._worked, self._answers, working)

    def _bound(self, figures: Sequence[Sequence[Worked]], blanks: Panel, text: Sequence[list[Panel]]) -> Document:
        """Pages of figures and then pages of text as one document, with the blanks on the first, and all headed."""
        pages = [[worked.panel for worked in page] for page in figures]
        pages[0].append(blanks)
        lost = [label for page in figures for worked in page for label in worked.lost]
        finished = headed([*pages, *text], self.header, self.title, self.paper)
        return bound(self.stated, self.options, self.paper.size, finished, lost)

    def _bare(self, worked: Worked) -> Worked:
        """A figure with only what the student starts from, in the very place that the solution has it."""
        size = self.paper.label
        placed = worked.placed
        figure = self.as_issued(placed.figure)
        heading, frame = heading_of(figure, placed.box, size, 0, placed.scale)
        canvas = painted(figure, placed.scale, worked.panel.origin, frame, size)
        notes: list[Item] = []
        if self.has_instructions(figure):
            lines, pitch = note_lines(figure, canvas, size, frame.width)
            for row, line in enumerate(reversed(lines)):
                notes.append(text_at(line, complex(frame.left + 0.3, frame.bottom + pitch * (row + 0.4)), "grey"))
            canvas.keep_clear(Box(frame.left, frame.bottom, frame.right, frame.bottom + pitch * len(lines) + 1))
        labels, lost = place_labels(canvas, size)
        items = sorted([*canvas.items, *labels, *notes, *heading], key=depth)
        return Worked(placed, replace(worked.panel, items=tuple(items)), lost)

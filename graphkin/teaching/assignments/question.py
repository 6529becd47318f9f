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
from graphkin.graphics.box import Box
from graphkin.graphics.canvas import Canvas
from graphkin.graphics.columns import flow, paragraph
from graphkin.graphics.labels import place_labels
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Item, Line, Panel, depth, text_at
from graphkin.teaching.assignments.blanks import Blanks
from graphkin.teaching.assignments.pages import Placed, headed, pages_of_text, paginated, room_of

NAMES = frozenset(("labels", "numbers"))
"""The parts of a figure that a question cannot do without, whatever the drawing options hide."""
ABOVE_BLANKS = 2.0
"""In mm: the space between the figures of the first page and the blanks below them."""
ABOVE_OLD_RULE = 0.5
"""In mm: the conditions start so far above where the header's rule would be without them, to sit close to the data."""


class Worked(NamedTuple):
    """A figure that has been painted: its place, the panel that shows it, and the labels that found no room."""

    placed: Placed
    panel: Panel
    lost: list[str]


def for_a_question(options: Options) -> Options:
    """The drawing options as a question sheet takes them: with every name shown, and with nothing beside a figure."""
    return replace(options, other_assembly=False, hide=(options.hide - NAMES) | {"insets"})


class QuestionSheet(ABC):
    """One student's question and its solution, as two documents.

    The question has the data; a scale, a start and room for each figure that the answers need; and blanks for the
    answers. The solution is worked first, and the question is what is left of it when the construction is taken away.
    So the two have every figure in the same place, and one can be laid over the other. A chapter's subclass says what
    the figures are, and what is left of each.

    Making a sheet only plans its pages and `scales`, which is enough to judge whether its numbers will do. `lay_out`
    must be called before `question` or `solution`, as `Homework.deal` does.

    >>> from graphkin.chapters.contents import read_problem
    >>> from graphkin.files.starters import starter
    >>> from graphkin.teaching.assignments.homework import Homework, Recipe
    >>> homework = Homework(Recipe(read_problem(starter("four-bar")), None, {"theta2": "50..70", "ask": "omega4"}, {}))
    >>> sheet = homework.variants.sheet([60.0], "Ada", is_fussy=False)
    >>> list(sheet.scales)
    ['position', 'velocity']
    >>> sheet.lay_out()
    >>> len(sheet.question().pages)
    1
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
        """Plan the pages: the `first` figures go on the first, with the blanks, and the `rest` wherever there is room.

        `addressee` is the student's name, for the title. `conditions` are any sentences, in markup, that the student
        needs beside the givens of the `stated` problem.
        """
        self.title = f"{addressee}: {stated.printed_title}"
        self.stated = stated
        self.blanks = blanks
        self.paper = blanks.paper
        self.options = blanks.options
        self.header, top = self._header(conditions)
        room = self.paper.area._replace(top=top, bottom=blanks.box.top + ABOVE_BLANKS)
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
        """The figures that the solution's steps draw, but that the student can do without. By default there is none."""
        return ()

    def panel_name(self, figure: Figure) -> str:
        """What a figure's group is called in an SVG file."""
        return figure.name

    def has_instructions(self, figure: Figure) -> bool:
        """Whether the notes under a figure are for the student, as by default. If not, the question omits them."""
        return True

    @property
    def scales(self) -> dict[str, float]:
        """What a millimetre stands for in each figure of the first page, by the figure's name."""
        return {placed.figure.name: placed.scale for placed in self.pages[0]}

    def _header(self, conditions: str) -> tuple[list[Item], float]:
        """Set the title, the data and the `conditions` at the top of the first page.

        Gives those items, and the y on the paper at which the room below them begins. The header is that of a worked
        sheet, with its rule lowered to let the conditions in.
        """
        area = self.paper.area
        items, top = header_of(self.stated, self.title, area, self.paper, self.options)
        if not conditions:
            return items, top
        block = paragraph("title", self.options.spelt(conditions), self.paper.text + 1, area.width)
        *texts, rule = items
        assert isinstance(rule, Line)
        drop = block.height + block.before
        texts += flow([block], area._replace(top=rule.points[0].imag + ABOVE_OLD_RULE))["title"]
        lowered = replace(rule, points=tuple(end - 1j * drop for end in rule.points))
        return [*texts, lowered], top - drop

    def lay_out(self) -> None:
        """Paint the solution's figures and fill in its blanks. Figures that only it has go on pages of their own.

        This comes before the question is made, since each of that one's figures goes where the solution's fell.
        """
        pages = list(self.pages)
        if further := self.further_figures():
            room = room_of(self.title, len(pages) + 1, self.paper)
            pages += paginated(further[:1], further[1:], room, self.title, self.paper)
        self._worked = [list(map(self._work, page)) for page in pages]
        self._answers = self.blanks.panel(self.answers())

    def _work(self, placed: Placed) -> Worked:
        """Paint a figure of the solution in its panel, at the scale that was planned for it."""
        panel, lost = fit(placed.figure, placed.box, self.paper.label, fixed=placed.scale)
        return Worked(placed, replace(panel, name=self.panel_name(placed.figure)), lost)

    def question(self) -> Document:
        """Make the document that the student is given: each figure with only its start, and the blanks empty."""
        issued = self._worked[: len(self.pages)]
        pages = [list(map(self._bare, page)) for page in issued]
        return self._bound(pages, self.blanks.panel(), [])

    def solution(self) -> Document:
        """Make the solution: the question's pages with the figures drawn and the blanks filled in, then any further
        figures, and then the working.
        """
        blocks = solution_text(self.working(), self.options, self.paper.text + 1, self.paper.column)
        working = pages_of_text(blocks, self.title, len(self._worked) + 1, self.paper)
        return self._bound(self._worked, self._answers, working)

    def _bound(self, figures: Sequence[Sequence[Worked]], blanks: Panel, text: Sequence[list[Panel]]) -> Document:
        """Bind pages of `figures` and then pages of `text` as one headed document, with the blanks on the first.

        The document is told of any labels that found no room in the figures, so that it can warn of them.
        """
        pages = []
        lost_labels = []
        for page in figures:
            pages.append([worked.panel for worked in page])
            for worked in page:
                lost_labels += worked.lost
        pages[0].append(blanks)
        finished = headed([*pages, *text], self.header, self.title, self.paper)
        return bound(self.stated, self.options, self.paper.size, finished, lost_labels)

    def _bare(self, worked: Worked) -> Worked:
        """Paint a figure of the solution again with only what the student starts from, at the same place and scale."""
        size = self.paper.label
        placed = worked.placed
        figure = self.as_issued(placed.figure)
        heading, frame = heading_of(figure, placed.box, size, 0, placed.scale)  # 0: it has no number.
        canvas = painted(figure, placed.scale, worked.panel.origin, frame, size)
        notes = _instructions(figure, canvas, frame, size) if self.has_instructions(figure) else []
        labels, lost = place_labels(canvas, size)
        items = sorted([*canvas.items, *labels, *notes, *heading], key=depth)
        return Worked(placed, replace(worked.panel, items=tuple(items)), lost)


def _instructions(figure: Figure, canvas: Canvas, frame: Box, size: float) -> list[Item]:
    """Set a painted figure's notes at the foot of its `frame`, and keep the canvas's labels clear of them.

    `size` is that of the labels, in points. The last line is lifted by 0.4 of a line, so that its tails are inside.
    """
    lines, pitch = note_lines(figure, canvas, size, frame.width)
    notes: list[Item] = []
    for row, line in enumerate(reversed(lines)):
        notes.append(text_at(line, complex(frame.left + 0.3, frame.bottom + pitch * (row + 0.4)), "grey"))
    canvas.keep_clear(Box(frame.left, frame.bottom, frame.right, frame.bottom + pitch * len(lines) + 1))
    return notes

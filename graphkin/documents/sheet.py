"""The sheet: title and givens, the figures, and a column of results and working that may run on to further pages."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from graphkin.board.layout import fitted
from graphkin.documents.sheet_text import height_of
from graphkin.documents.worked import WorkedProblem
from graphkin.graphics.box import Box
from graphkin.graphics.columns import Block, flow, paragraph
from graphkin.graphics.options import Options
from graphkin.graphics.paper import GUTTER, Paper
from graphkin.graphics.primitives import Item, Line, Panel, Pen, text_at
from graphkin.graphics.theme import FINE, THIN
from graphkin.graphics.typeset import literal, typeset

TYPE_GROWTH = 0.65
"""To fill a column k times as tall, type can be about k to this power larger. Larger type makes lines taller, which
alone would give 1, and also makes more of them, which would give 0.5 if all were full. It only says where to start."""
SMALLEST_TYPE = 8
"""In points: the least that is read with ease on paper."""
TITLE_EXTRA = 5
RUNNING_TITLE_EXTRA = 3
"""In points: how much larger than the figures' labels the title is, on the first page and on the others."""
ABOVE_RULE = 0.8
BELOW_RULE = 2.5
"""In mm: the space on either side of the line under the title block."""
BELOW_RUNNING_TITLE = 3
"""In mm: the space under the title of a further page."""
FOOTER_DROP = 3.6
"""In mm, from the foot of the text down to the baseline of "Continued on page 2", which is in the margin."""

Column = Callable[[float, float], list[Block]]
"""Sets the text that goes beside the figures, given a size of type in points and a width in mm."""


def paper_for(worked: WorkedProblem, text: Column) -> Paper:
    """The first of a problem's papers that holds all of its text on one page; or else the last.

    `text` sets the column beside the figures as blocks, given a size of type in points and a width in mm.
    """
    for paper in worked.papers[:-1]:
        left_over = list(text(paper.text, paper.column))
        flow(left_over, paper.area)  # This takes from the list as much as fits.
        if not left_over:
            return paper
    return worked.papers[-1]


def lay_out(
    worked: WorkedProblem, text: Column, paper: Paper, options: Options, title: str = ""
) -> tuple[list[list[Panel]], list[str]]:
    """Lay out a sheet. Gives the panels of each page, and the labels that found no room.

    The title block and the figures are on the left, and the text is in a column on the right; with no text, they take
    the whole width. `text` sets that column, given a size of type and a width, and what does not fit runs on to further
    pages. A `title` stands in for the problem's own.
    """
    title = title or worked.printed_title
    area = paper.area
    column = area._replace(left=area.right - paper.column)
    usual_setting = text(paper.text, column.width)
    has_text = bool(usual_setting)
    beside_column = area._replace(right=column.left - GUTTER) if has_text else area
    header, figures_top = header_of(worked, title, beside_column, paper, options)
    if has_text:
        x = column.left - GUTTER / 2
        header.append(Line((complex(x, area.top), complex(x, area.bottom)), layer="text", pen=Pen("faint", THIN)))

    first_page = [Panel("title", tuple(header))]
    lost = []
    for panel, lost_labels in fitted(worked.figures, beside_column._replace(top=figures_top), paper.label, paper.width):
        first_page.append(panel)
        lost += lost_labels
    sections, left_over = _filled_column(text, column, _type_sizes(usual_setting, column, paper))
    return _run_on([*first_page, *sections], left_over, title, paper), lost


def _filled_column(text: Column, column: Box, type_sizes: Sequence[float]) -> tuple[list[Panel], list[Block]]:
    """Set the text in the first of some sizes of type that keeps it in one column or, failing that, in the last.

    `text` sets it as blocks, given a size in points and a width in mm. Gives a panel for each section in the column,
    such as "results", and the blocks that are left over for further pages.
    """
    for type_size in type_sizes:
        left_over = list(text(type_size, column.width))
        placed = flow(left_over, column)  # This takes from the list as much as fits.
        if not left_over:
            break
    return _sections([placed]), left_over


def _type_sizes(usual_setting: Sequence[Block], column: Box, paper: Paper) -> list[float]:
    """The sizes of type to try for a column, in points: downwards by half points, and last the paper's own size.

    `usual_setting` is the text in that last size. The first size is the one at which it would about fill the column,
    but at least a point under that of the figures' labels.
    """
    usual_height = max(height_of(usual_setting), 1)  # At least 1 mm, since there may be no text.
    filling = paper.text * (column.height / usual_height) ** TYPE_GROWTH
    largest = min(paper.label - 1, filling)
    half_points = range(int(2 * largest), 2 * SMALLEST_TYPE - 1, -1)
    return [*(halves / 2 for halves in half_points), paper.text]


def _run_on(first_page: list[Panel], blocks: list[Block], title: str, paper: Paper) -> list[list[Panel]]:
    """All the pages of a sheet: the first, and as many more as the left-over `blocks` of text need, which are used up.

    Each further page repeats the title, and the page before it says that it is continued.
    """
    area = paper.area
    pages = [first_page]
    while blocks:
        number = len(pages) + 1
        note = typeset(f"Continued on page {number}", paper.text)
        footer = text_at(note, complex(area.right - note.width, area.bottom - FOOTER_DROP), "grey")
        pages[-1].append(Panel("footer", (footer,)))

        words = literal(f"{title} (page {number})")
        heading = paragraph("title", words, paper.label + RUNNING_TITLE_EXTRA, area.width, bold=True)
        below_heading = area._replace(top=area.top - heading.height - BELOW_RUNNING_TITLE)
        columns = [flow(blocks, box) for box in _columns_across(below_heading, paper.column)]
        pages.append(_sections([flow([heading], area), *columns]))
    return pages


def _columns_across(area: Box, width: float) -> list[Box]:
    """As many columns of `width` mm as fit side by side in an area, spread evenly from its left edge to its right."""
    count = int((area.width + GUTTER) // (width + GUTTER))
    pitch = (area.width - width) / max(count - 1, 1)
    lefts = (area.left + index * pitch for index in range(count))
    return [area._replace(left=left, right=left + width) for left in lefts]


def _sections(columns: Sequence[dict[str, list[Item]]]) -> list[Panel]:
    """Gather the text of a page's columns into one panel for each section, such as "results" or "working"."""
    sections: dict[str, list[Item]] = {}
    for column in columns:
        for name, items in column.items():
            sections.setdefault(name, []).extend(items)
    return [Panel(name, tuple(items)) for name, items in sections.items()]


def header_of(worked: WorkedProblem, title: str, box: Box, paper: Paper, options: Options) -> tuple[list[Item], float]:
    """Set the title block at the top of a box: the title, the givens, the notes, and last of all a line under them.

    Gives those items, and the y on the paper at which the room below them begins.
    """
    notes = " ".join(note.markup for note in worked.notes if note.markup)
    blocks = [
        paragraph("title", literal(title), paper.label + TITLE_EXTRA, box.width, bold=True),
        paragraph("title", options.spelt(worked.given_line), paper.text + 1, box.width),
        paragraph("title", notes, paper.text, box.width, "grey"),
    ]
    y = box.top - height_of(blocks) - ABOVE_RULE
    rule = Line((complex(box.left, y), complex(box.right, y)), layer="text", pen=Pen("ink", FINE))
    return [*flow(blocks, box)["title"], rule], y - BELOW_RULE

"""The sheet: title and givens, the figures, and a column of results and working that may run on."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from graphkin.board.layout import fitted
from graphkin.documents.worked import WorkedProblem
from graphkin.graphics.columns import Block, flow, paragraph
from graphkin.graphics.options import Options
from graphkin.graphics.paper import GUTTER, Paper
from graphkin.graphics.primitives import Box, Item, Line, Panel, Pen, text_at
from graphkin.graphics.theme import FINE, THIN
from graphkin.graphics.typeset import literal, typeset

Column = Callable[[float, float], list[Block]]
"""The text beside the figures, for a size of type and a width."""


def paper_for(worked: WorkedProblem, text: Column) -> Paper:
    """The first of a problem's papers that holds all of its text on one page; or else the last."""
    for paper in worked.papers[:-1]:
        left_over = list(text(paper.text, paper.column))
        flow(left_over, paper.area)
        if not left_over:
            return paper
    return worked.papers[-1]


def lay_out(
    worked: WorkedProblem, text: Column, paper: Paper, options: Options, title: str = ""
) -> tuple[list[list[Panel]], list[str]]:
    """The panels of each page, and the labels that found no room."""
    area = paper.area
    column = area._replace(left=area.right - paper.column)
    least = text(paper.text, column.width)
    has_text, title = bool(least), title or worked.printed_title
    left = area._replace(right=column.left - GUTTER) if has_text else area
    header, bottom = header_of(worked, title, left, paper, options)
    rule = column.left - GUTTER / 2
    header += (
        [Line((complex(rule, area.top), complex(rule, area.bottom)), layer="text", pen=Pen("faint", THIN))]
        if has_text
        else []
    )
    panels, lost = [Panel("title", tuple(header))], []
    for panel, missing in fitted(worked.figures, left._replace(top=bottom), paper.label, paper.width):
        panels.append(panel)
        lost += missing
    # The largest type that keeps the text on one page or, failing that, the paper's own size.
    # Larger type makes lines both taller and more, so the height grows faster than the size does.
    likely = paper.text * (column.height / max(sum(block.height + block.before for block in least), 1)) ** 0.65
    for size in (*(half / 2 for half in range(int(min(2 * paper.label - 2, 2 * likely)), 15, -1)), paper.text):
        blocks = list(text(size, column.width))
        pages = [panels + _sections([flow(blocks, column)])]
        if not blocks:
            break
    return pages + run_on(blocks, pages[0], title, paper), lost


def run_on(blocks: list[Block], first: list[Panel], title: str, paper: Paper) -> list[list[Panel]]:
    """The further pages that some blocks of text need. A note that says so is added to the `first`."""
    area, pages = paper.area, [first]
    count = int((area.width + GUTTER) // (paper.column + GUTTER))
    pitch = (area.width - paper.column) / max(count - 1, 1)
    while blocks:
        note = typeset(f"Continued on page {len(pages) + 1}", paper.text)
        pages[-1].append(Panel("footer", (text_at(note, complex(area.right - note.width, area.bottom - 3.6), "grey"),)))
        heading = paragraph(
            "title", literal(f"{title} (page {len(pages) + 1})"), paper.label + 3, area.width, bold=True
        )
        top = area.top - heading.height - 3
        boxes = (
            Box(area.left + k * pitch, area.bottom, area.left + k * pitch + paper.column, top) for k in range(count)
        )
        pages.append(_sections([flow([heading], area), *(flow(blocks, box) for box in boxes)]))
    return pages[1:]


def _sections(columns: Sequence[dict[str, list[Item]]]) -> list[Panel]:
    names = dict.fromkeys(name for column in columns for name in column)
    return [Panel(name, tuple(item for column in columns for item in column.get(name, ()))) for name in names]


def header_of(worked: WorkedProblem, title: str, box: Box, paper: Paper, options: Options) -> tuple[list[Item], float]:
    """The title block, and the height at which the room below it begins."""
    notes = " ".join(note.markup for note in worked.notes if note.markup)
    blocks: list[Block] = [
        paragraph("title", literal(title), paper.label + 5, box.width, bold=True),
        paragraph("title", options.spelt(worked.given_line), paper.text + 1, box.width),
        paragraph("title", notes, paper.text, box.width, "grey"),
    ]
    y = box.top - sum(block.height + block.before for block in blocks) - 0.8
    rule = Line((complex(box.left, y), complex(box.right, y)), layer="text", pen=Pen("ink", FINE))
    return [*flow(blocks, box)["title"], rule], y - 2.5

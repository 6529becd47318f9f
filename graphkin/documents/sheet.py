"""The sheet: title and givens, the figures, and a column of results and working that may run on."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from graphkin.documents.sheet_text import result_blocks, working_blocks
from graphkin.graphics.columns import Block, flow, paragraph
from graphkin.graphics.options import Options
from graphkin.graphics.paper import A2, A3, A4, GUTTER, Paper
from graphkin.graphics.primitives import Box, Item, Line, Panel, Pen, text_at
from graphkin.graphics.theme import FINE, THIN
from graphkin.graphics.typeset import literal, typeset
from graphkin.linkages.analysis.position.forces import has_forces
from graphkin.linkages.analysis.position.remarks import About
from graphkin.linkages.analysis.position.result import Result
from graphkin.linkages.figures.figure import Figure
from graphkin.linkages.figures.layout import fitted
from graphkin.linkages.working.givens import given_line
from graphkin.linkages.working.steps import Step
from graphkin.linkages.working.words import with_symbols

Column = Callable[[float, float], list[Block]]
"""The text beside the figures, for a size of type and a width."""


def paper_for(result: Result, text: Column) -> Paper:
    """A4 for a small linkage whose text fits it, and otherwise by the number of links."""
    count = len(result.analysis.linkage.links)
    if count < 6 and not has_forces(result.analysis.linkage):
        flow(blocks := list(text(A4.text, A4.column)), A4.area)
        return A3 if blocks else A4
    return A3 if count < 13 else A2


def solution_text(result: Result, steps: Sequence[Step], options: Options, size: float, width: float) -> list[Block]:
    """The sheet's warnings, results and working, less what is hidden."""
    blocks = [*result_blocks(result, size, width, options), *working_blocks(steps, size, width, options)]
    hidden = options.hide | {"answers"} if "results" in options.hide else options.hide
    return [block for block in blocks if block.section not in hidden]


def lay_out(
    result: Result, figures: Sequence[Figure], text: Column, paper: Paper, options: Options, title: str = ""
) -> tuple[list[list[Panel]], list[str]]:
    """The panels of each page, and the labels that found no room."""
    area = paper.area
    column = area._replace(left=area.right - paper.column)
    least = text(paper.text, column.width)
    has_text, title = bool(least), title or title_of(result)
    left = area._replace(right=column.left - GUTTER) if has_text else area
    header, bottom = header_of(result, title, left, paper, options)
    rule = column.left - GUTTER / 2
    header += (
        [Line((complex(rule, area.top), complex(rule, area.bottom)), layer="text", pen=Pen("faint", THIN))]
        if has_text
        else []
    )
    panels, lost = [Panel("title", tuple(header))], []
    for panel, missing in fitted(figures, left._replace(top=bottom), paper.label, paper.width):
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


def title_of(result: Result) -> str:
    """The problem's title, cut to a length that a sheet can hold."""
    title = result.problem.title or "Graphical solution"
    return title if len(title) <= 200 else title[:199] + "…"


def header_of(
    result: Result, title: str, box: Box, paper: Paper, options: Options, with_notes: bool = True
) -> tuple[list[Item], float]:
    """The title block, and the height at which the room below it begins."""
    shown = (note for note in result.notes if with_notes or note.about is About.STEADY_RATES)
    notes = " ".join(note.brief for note in shown if note.brief)
    blocks: list[Block] = [
        paragraph("title", literal(title), paper.label + 5, box.width, bold=True),
        paragraph("title", options.spelt(given_line(result.problem)), paper.text + 1, box.width),
        paragraph("title", with_symbols(notes, result.analysis.linkage), paper.text, box.width, "grey"),
    ]
    y = box.top - sum(block.height + block.before for block in blocks) - 0.8
    rule = Line((complex(box.left, y), complex(box.right, y)), layer="text", pen=Pen("ink", FINE))
    return [*flow(blocks, box)["title"], rule], y - 2.5

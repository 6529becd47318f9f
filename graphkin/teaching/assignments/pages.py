"""Sharing a question's figures among its pages, so that each is large enough to be drawn by hand."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphkin.board.figure import Figure
from graphkin.board.layout import plan_panels
from graphkin.errors import ProblemError
from graphkin.graphics.box import Box
from graphkin.graphics.columns import Block, flow, paragraph
from graphkin.graphics.paper import GUTTER, Paper
from graphkin.graphics.primitives import Item, Panel, text_at
from graphkin.graphics.scales import BY_HAND
from graphkin.graphics.typeset import literal, typeset

LEAST_SPAN = 50.0
"""In mm. Figures share a page only if the subject of each is still so far across, and so can be drawn by hand."""
MOST_ON_A_PAGE = 3
"""A figure joins a page only if that makes no more than so many on it, since each needs room for its construction."""
HEADING_EXTRA = 3
"""In points: how much larger than the labels the heading of a later page is set."""
BELOW_HEADING = 3.0
"""In mm: the space between that heading and the rest of its page."""
FOOTER_DROP = 4.2
"""In mm: how far into the bottom margin the baseline of "Continued on page 2" is, to be clear of the figures."""


class Placed(NamedTuple):
    """A figure with its panel, and what a millimetre of it stands for."""

    figure: Figure
    box: Box
    scale: float


def paginated(
    first: Sequence[Figure], rest: Sequence[Figure], room: Box, title: str, paper: Paper
) -> list[list[Placed]]:
    """Share some figures among pages, and give each page's figures with their panels and scales.

    The `first` figures go together in the `room` of the first page. Each of the `rest` joins the latest page that has
    room for it, or else starts a new one, under the `title`. It is a `ProblemError` if a figure fits nowhere.
    """
    pages = [_planned_or_refused(first, room, paper)]
    rooms = [room]
    for figure in rest:
        for index in reversed(range(len(pages))):
            if shared := _joined(pages[index], figure, rooms[index], paper):
                pages[index] = shared
                break
        else:
            rooms.append(room_of(title, len(pages) + 1, paper))
            pages.append(_planned_or_refused([figure], rooms[-1], paper))
    return pages


def _joined(page: Sequence[Placed], figure: Figure, room: Box, paper: Paper) -> list[Placed]:
    """Plan a page again with one more figure. The list is empty if they would be too many, or too small to draw."""
    if len(page) >= MOST_ON_A_PAGE:
        return []
    shared = _planned([*(placed.figure for placed in page), figure], room, paper)
    return shared if all(map(_is_large_enough, shared)) else []


def _planned_or_refused(figures: Sequence[Figure], room: Box, paper: Paper) -> list[Placed]:
    """Plan a page for figures that have nowhere else to go, so that it is a `ProblemError` if they do not fit."""
    page = _planned(figures, room, paper)
    if not page:
        raise ProblemError("the figures do not fit the paper at the scales chosen.")
    return page


def _planned(figures: Sequence[Figure], room: Box, paper: Paper) -> list[Placed]:
    """Give each figure a panel of the `room`, and a scale that is easy to use by hand.

    The list is empty if any of them cannot fit.
    """
    places = plan_panels(figures, room, paper.label, paper.width, BY_HAND)
    page = []
    for figure, place in zip(figures, places, strict=True):
        if not place.scale:
            return []
        page.append(Placed(figure, place.box, place.scale))
    return page


def _is_large_enough(placed: Placed) -> bool:
    """Whether a figure, at the scale that it was given, is large enough on the paper for a student to draw.

    It is if its subject is at least `LEAST_SPAN` mm across, or if the drawing options set its scale.
    """
    if placed.figure.name in placed.figure.options.scale:  # Its scale is set, and sharing does not change it.
        return True
    return Box.around(placed.figure.subject()).across / placed.scale >= LEAST_SPAN


def _heading(title: str, number: int, paper: Paper) -> tuple[list[Item], Box]:
    """Set the heading of a page after the first, which is the title and the page's number. Gives the room below too."""
    area = paper.area
    words = literal(f"{title} (page {number})")
    heading = paragraph("title", words, paper.label + HEADING_EXTRA, area.width, bold=True)
    return flow([heading], area)["title"], area._replace(top=area.top - heading.height - BELOW_HEADING)


def room_of(title: str, number: int, paper: Paper) -> Box:
    """The part of a page after the first that is free, below the heading that has the `title` and its `number`."""
    _, room = _heading(title, number, paper)
    return room


def pages_of_text(blocks: list[Block], title: str, number: int, paper: Paper) -> list[list[Panel]]:
    """Set blocks of text in columns, on as many pages as they need, and give each page as a panel for each section.

    The list of `blocks` is emptied. The pages count from `number`, and have room left for a heading with the `title`.
    """
    columns = int((paper.area.width + GUTTER) // (paper.column + GUTTER))
    pitch = (paper.area.width - paper.column) / max(columns - 1, 1)
    pages: list[list[Panel]] = []
    while blocks:
        room = room_of(title, number + len(pages), paper)
        sections: dict[str, list[Item]] = {}
        for column in range(columns):
            left = room.left + column * pitch
            for name, items in flow(blocks, room._replace(left=left, right=left + paper.column)).items():
                sections.setdefault(name, []).extend(items)
        pages.append([Panel(name, tuple(items)) for name, items in sections.items()])
    return pages


def headed(pages: Sequence[Sequence[Panel]], header: Sequence[Item], title: str, paper: Paper) -> list[list[Panel]]:
    """Add a heading to each page: the full `header` on the first, and the `title` with the page's number on the rest.

    Every page but the last also gets a footer that says that more follows.
    """
    finished = []
    for number, panels in enumerate(pages, 1):
        heading = header if number == 1 else _heading(title, number, paper)[0]
        finished.append([Panel("title", tuple(heading)), *panels])
        if number < len(pages):
            note = typeset(f"Continued on page {number + 1}", paper.text)
            corner = complex(paper.area.right - note.width, paper.area.bottom - FOOTER_DROP)
            finished[-1].append(Panel("footer", (text_at(note, corner, "grey"),)))
    return finished

"""Sharing a question's figures among its pages, so that each is large enough to be drawn by hand."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from graphkin.board.figure import Figure
from graphkin.board.layout import plan_panels
from graphkin.errors import ProblemError
from graphkin.graphics.columns import Block, flow, paragraph
from graphkin.graphics.paper import GUTTER, Paper
from graphkin.graphics.primitives import Box, Item, Panel, text_at
from graphkin.graphics.scales import BY_HAND
from graphkin.graphics.typeset import literal, typeset

LEAST_SPAN = 50.0
"""In mm. Figures share a page only if the linkage, or the largest polygon, of each is still so far across."""
MOST_ON_A_PAGE = 3


class Placed(NamedTuple):
    """A figure with its panel, and what a millimetre of it stands for."""

    figure: Figure
    box: Box
    scale: float


def paginated(
    first: Sequence[Figure], rest: Sequence[Figure], room: Box, title: str, paper: Paper
) -> list[list[Placed]]:
    """The `first` figures go in the `room` of a page. Each of the rest joins the last page with room, or starts one."""
    pages = [_planned(first, room, paper)]
    rooms = [room]
    for figure in rest if pages[0] else ():
        for index in reversed(range(len(pages))):
            figures = [*(placed.figure for placed in pages[index]), figure]
            shared = _planned(figures, rooms[index], paper) if 1 < len(figures) <= MOST_ON_A_PAGE else []
            if shared and all(map(_is_large_enough, shared)):
                pages[index] = shared
                break
        else:
            rooms.append(room_of(title, len(pages) + 1, paper))
            pages.append(_planned([figure], rooms[-1], paper))
    if not all(pages):
        raise ProblemError("the figures do not fit the paper at the scales chosen.")
    return pages


def _planned(figures: Sequence[Figure], room: Box, paper: Paper) -> list[Placed]:
    """Nothing, if the figures cannot fit."""
    places = plan_panels(figures, room, paper.label, paper.width, BY_HAND)
    placed = [Placed(one, place.box, place.scale) for one, place in zip(figures, places, strict=True) if place.scale]
    return placed if len(placed) == len(figures) else []


def _is_large_enough(placed: Placed) -> bool:
    if placed.figure.name in placed.figure.options.scale:  # Its scale is set, and sharing does not change it.
        return True
    return Box.around(placed.figure.subject()).across / placed.scale >= LEAST_SPAN


def _heading(title: str, number: int, paper: Paper) -> tuple[list[Item], Box]:
    """The heading of a page after the first, and the room below it."""
    area = paper.area
    heading = paragraph("title", literal(f"{title} (page {number})"), paper.label + 3, area.width, bold=True)
    return flow([heading], area)["title"], area._replace(top=area.top - heading.height - 3)


def room_of(title: str, number: int, paper: Paper) -> Box:
    """What its heading leaves of a page after the first."""
    return _heading(title, number, paper)[1]


def pages_of_text(blocks: list[Block], title: str, number: int, paper: Paper) -> list[list[Panel]]:
    """Some blocks in columns, on pages that are numbered from `number`."""
    count = int((paper.area.width + GUTTER) // (paper.column + GUTTER))
    pitch = (paper.area.width - paper.column) / max(count - 1, 1)
    pages: list[list[Panel]] = []
    while blocks:
        room = room_of(title, number + len(pages), paper)
        sections: dict[str, list[Item]] = {}
        for column in range(count):
            left = room.left + column * pitch
            for name, items in flow(blocks, room._replace(left=left, right=left + paper.column)).items():
                sections.setdefault(name, []).extend(items)
        pages.append([Panel(name, tuple(items)) for name, items in sections.items()])
    return pages


def headed(pages: Sequence[Sequence[Panel]], header: Sequence[Item], title: str, paper: Paper) -> list[list[Panel]]:
    """The pages with the `header` on the first and the title on the rest. All but the last say that more follows."""
    finished = []
    for number, panels in enumerate(pages, 1):
        heading = header if number == 1 else _heading(title, number, paper)[0]
        finished.append([Panel("title", tuple(heading)), *panels])
        if number < len(pages):
            note = typeset(f"Continued on page {number + 1}", paper.text)
            corner = complex(paper.area.right - note.width, paper.area.bottom - 4.2)
            finished[-1].append(Panel("footer", (text_at(note, corner, "grey"),)))
    return finished

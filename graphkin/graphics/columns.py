"""Text as blocks that flow down columns."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from graphkin.graphics.primitives import Box, Item, Text, text_at
from graphkin.graphics.typeset import POINT, Setting, typeset, wrap
from graphkin.text.markup import Piece


@dataclass
class Block:
    """Text that is never split between columns; its top left corner is at the origin."""

    section: str
    texts: list[Text] = field(default_factory=list)
    height: float = 0.0
    before: float = 0.0
    """The space above it, which is dropped at the top of a column."""
    leads: bool = False
    """Whether it must stay with the next block."""

    def row(self, cells: Sequence[tuple[Setting, float, str]], step: int = 0) -> None:
        """Add a line of (text, x, colour)."""
        em = cells[0][0].size * POINT
        rise = max(0.8 * em, *(setting.ink[1].imag + 0.12 * em for setting, _, _ in cells))
        drop = max(0.36 * em, *(0.1 * em - setting.ink[0].imag for setting, _, _ in cells))
        self.texts += [text_at(setting, complex(x, -self.height - rise), colour, step) for setting, x, colour in cells]
        self.height += rise + drop


def paragraph(
    section: str, content: str | Sequence[Piece], size: float, width: float, colour: str = "ink", bold: bool = False
) -> Block:
    """Text wrapped to a width, as one block."""
    block = Block(section, before=0.6)
    for line in wrap(content, size, width, bold):
        block.row([(line, 0, colour)])
    return block


def heading_block(section: str, text: str, size: float, before: float) -> Block:
    """A heading, which stays with the block after it."""
    block = Block(section, before=before, leads=True)
    block.row([(typeset(text, size, True), 0, "ink")])
    return block


def table(
    section: str, titles: Sequence[str], rows: Sequence[Sequence[str]], size: float, width: float
) -> Iterator[Block]:
    """Names to the left and values to the right; a long table is folded in two where there is room."""
    widths = [max(typeset(cell, size).width for cell in column) for column in zip(titles, *rows, strict=True)]
    least = sum(widths) + 1.6 * (len(widths) - 1)
    folds = 2 if len(rows) > 7 and 2 * least + 4 <= width else 1
    span = min((width - 4 * (folds - 1)) / folds, least + 16)
    edges = [sum(widths[: k + 1]) + k * (span - sum(widths)) / (len(widths) - 1) for k in range(len(widths))]
    depth = math.ceil(len(rows) / folds)
    for index, line in enumerate([[titles] * folds, *(rows[k::depth] for k in range(depth))]):
        block, cells = Block(section, leads=not index, before=0.15), []
        for fold, row in enumerate(line):
            for column, cell in enumerate(row):
                text = typeset(cell, size)
                x = fold * (width - span) + (edges[column] - text.width if column else 0)
                cells += [(text, x, "ink" if index else "grey")] if cell else []
        block.row(cells)
        yield block


def flow(blocks: list[Block], box: Box) -> dict[str, list[Item]]:
    """Take from the front of `blocks` as many as fit the box, and return their text by section."""
    placed: dict[str, list[Item]] = {}
    y = box.top
    while blocks:
        start = y - blocks[0].before if placed else y
        needed = 0.0
        for block in blocks:
            needed += block.height + block.before if needed else block.height
            if not block.leads:
                break
        if start - needed < box.bottom and placed:
            break
        block = blocks.pop(0)
        placed.setdefault(block.section, []).extend(replace(t, at=t.at + complex(box.left, start)) for t in block.texts)
        y = start - block.height
    return placed

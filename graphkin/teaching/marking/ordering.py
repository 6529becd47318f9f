"""Questions that have only a number, which are taken to be those that were set, in order."""

from __future__ import annotations

import re
from collections.abc import Sequence

from graphkin.files.tables import Table
from graphkin.teaching.marking.answers import is_blank
from graphkin.teaching.marking.boxes import boxes_in
from graphkin.teaching.marking.columns import SEVERAL_BOXES, Column, Role
from graphkin.teaching.marking.exports import Slot, as_written

NOT_SAID = "the table does not say what it asks"
_STARTS_WITH_A_NUMBER = r"(.{0,12}=)?[-+−–(\[ .,]*[0-9]"
"""The start of `-2.4 cw`, of `[3, 4]` or of `v = 0.4`."""


def by_order(table: Table, slots: Sequence[Slot], asked: Sequence[Column]) -> dict[int, Column]:
    """What each slot's column holds, if questions such as "Response 2" are those that were `asked`, in order.

    A slot is the column of the answers to one question. If their numbers all fit, question 2 is the second that was
    asked. Otherwise they are counted off, and one whose answers are not figures, such as "I worked alone", is passed
    over if that leaves enough. If a question has several boxes, the boxes are counted off instead. A column that is
    left over is `OTHER`.
    """
    unknown = {slot.answers: Column(Role.OTHER, doubt=NOT_SAID) for slot in slots}
    with_figures = [slot.answers for slot in slots if has_figures(table, slot.answers)]
    box_counts = {k: _most_boxes(table, k) for k in unknown}
    if any(box_counts[k] > 1 for k in with_figures):
        if sum(box_counts.values()) != len(asked):
            box_counts = {k: box_counts[k] for k in with_figures}
        return unknown | _by_boxes(box_counts, asked)
    if len(slots) <= len(asked) and all(slot.number.isdigit() and 0 < int(slot.number) <= len(asked) for slot in slots):
        return {slot.answers: asked[int(slot.number) - 1] for slot in slots}
    counted_off = with_figures if len(with_figures) >= len(asked) else list(unknown)
    return unknown | dict(zip(counted_off, asked, strict=False))


def _most_boxes(table: Table, column: int) -> int:
    """How many boxes a column's question has: the most that any student's answer shows."""
    return max((len(boxes_in(as_written(row.cells[column]))) for row in table.rows), default=1)


def _by_boxes(box_counts: dict[int, int], asked: Sequence[Column]) -> dict[int, Column]:
    """What each column holds, if each of its boxes takes the next of the quantities that were `asked`.

    `box_counts` has the number of boxes in each column's question. One with several is `OTHER`. If there is just one
    box for each quantity, it has its quantities as its `parts`. If not, the order is lost from that question on.
    """
    fits = sum(box_counts.values()) == len(asked)
    columns = {}
    start = 0
    is_lost = False
    for k, count in box_counts.items():
        own = tuple(asked[start : start + count])
        start += count
        if count > 1:
            columns[k] = Column(Role.OTHER, doubt=SEVERAL_BOXES, parts=own if fits else ())
            is_lost = not fits
        elif is_lost:
            columns[k] = Column(Role.OTHER, doubt="its place in the order is not known, after one with several boxes")
        elif own:
            columns[k] = own[0]
    return columns


def has_figures(table: Table, column: int) -> bool:
    """Whether most of what is written in a column starts with a number, as "-2.4 cw" and "v = 0.4" do."""
    texts = []
    for row in table.rows:
        texts += [str(box) for box in boxes_in(as_written(row.cells[column])) if not is_blank(box)]
    return 2 * sum(bool(re.match(_STARTS_WITH_A_NUMBER, text)) for text in texts) > len(texts)


def is_shuffled(table: Table, columns: Sequence[int]) -> bool:
    """Whether two rows hold the same things in these columns, in different orders."""
    orders = {tuple(str(row.cells[k]) for k in columns) for row in table.rows}
    return len({tuple(sorted(order)) for order in orders}) < len(orders)

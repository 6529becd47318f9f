"""A finished figure as it stood at one step, with a glow behind what that step is about."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from graphkin.board.steps import Step
from graphkin.graphics.primitives import Disc, Item, Panel, Pen, Text

GLOW = 2.0
"""In mm: how much broader than a line its glow is."""
GLOW_ROUND_A_POINT = 0.6
"""In mm: how much larger in radius a circle's glow is, so that even a dot's is plain to see."""


def with_step_lit(panel: Panel, step: Step) -> Panel:
    """A figure as drawn by the end of one of its steps, with what that step adds lit.

    A step that adds nothing is one that measures, so the vectors of the parts that it is about are lit instead.
    """
    drawn = _drawn_by(panel, step.number)
    added = [item for item in drawn.items if item.step == step.number]
    measured = [item for item in drawn.items if item.link in step.links and item.layer == "vector"]
    return _lit(drawn, added or measured)


def with_parts_lit(panel: Panel, step: Step) -> Panel:
    """A figure as drawn by the end of a step on another figure, with the bars and blocks that the step is about lit."""
    drawn = _drawn_by(panel, step.number)
    parts = [item for item in drawn.items if item.link in step.links and item.layer in ("link", "block")]
    return _lit(drawn, parts)


def _drawn_by(panel: Panel, step_number: int) -> Panel:
    """A panel without what later steps add. A detail that is still empty is left out."""
    items = tuple(item for item in panel.items if item.step <= step_number)
    details = (_drawn_by(detail, step_number) for detail in panel.details)
    return replace(panel, items=items, details=tuple(detail for detail in details if detail.items))


def _lit(panel: Panel, items: Iterable[Item]) -> Panel:
    """A panel with a glow behind some of its items. Words, leaders and arrowheads get none."""
    glows = []
    for item in items:
        is_lettering = isinstance(item, Text) or item.layer in ("label", "text")
        if not is_lettering and (item.pen.stroke or isinstance(item, Disc)):
            glows.append(_glow_of(item))
    return replace(panel, items=(*glows, *panel.items))


def _glow_of(item: Item) -> Item:
    """A broad pale copy of an item, to go under it. A point's glow has no name, so that the point is marked once."""
    glow = replace(item, layer="highlight", pen=Pen("glow", item.pen.width + GLOW))
    if isinstance(glow, Disc):
        return replace(glow, name="", radius=glow.radius + GLOW_ROUND_A_POINT)
    return glow

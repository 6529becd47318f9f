"""Fitting a figure into its panel at the largest round scale."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from graphkin.board.arranging import labelled_at
from graphkin.board.figure import PADDING, Figure
from graphkin.board.measure import Measure
from graphkin.errors import ProblemError
from graphkin.graphics.canvas import least_type
from graphkin.graphics.primitives import Box, Item, Line, Panel, Pen, Text, depth, outline, text_at
from graphkin.graphics.scales import round_scales
from graphkin.graphics.theme import FINE
from graphkin.graphics.typeset import POINT, typeset
from graphkin.text.numbers import dimension

EDGE, LARGEST = 5.0, 1200


def cropped(figure: Figure, largest: complex, size: float) -> tuple[Panel, list[str], complex]:
    """A figure by itself, on a page no larger than it needs; with that page's size."""

    def page(extent: complex) -> Box:
        return Box(EDGE, EDGE - extent.imag, extent.real - EDGE, -EDGE)

    if scale := figure.options.scale.get(figure.name):  # The page grows to suit a fixed scale.
        span = figure.span(page(largest))
        largest = complex(
            *(
                min(max(math.ceil(a / scale) + 60, b), LARGEST)
                for a, b in ((span.width, largest.real), (span.height, largest.imag))
            )
        )
    panel, lost = fit(figure, page(largest), size)
    drawn = [item for item in panel.items if item.layer != "text"] + [
        item for one in panel.details for item in one.items
    ]
    used = Box.around([point for item in drawn for point in outline(item)] or [0j])
    notes = len({item.at.imag for item in panel.items if isinstance(item, Text) and item.at.imag < used.bottom})
    width = largest.real if notes > 1 else max(used.width + 2 * (EDGE + PADDING), 110)
    tight = complex(
        min(math.ceil(width), largest.real),
        min(math.ceil(used.height + 2 * (EDGE + PADDING) + 8 + 5 * notes), largest.imag),
    )
    if figure.crops and tight != largest:
        with suppress(ProblemError):
            smaller, missing = fit(figure, page(tight), size, fixed=panel.scale)
            if (
                len(missing) <= len(lost)
                and len(smaller.details) == len(panel.details)
                and len(smaller.items) >= len(panel.items) - 4
            ):
                return smaller, missing, tight
    return panel, lost, largest


def heading_of(figure: Figure, box: Box, size: float, number: int, scale: float | None) -> tuple[list[Item], Box]:
    """A panel's heading with its scale, and the room that they leave."""
    heading = typeset((f"{number}  " if number else "") + figure.heading, size + 1, True)
    stacked = (
        box.width - heading.width < 7.2 * size * POINT + 9 + figure.measure.ruler
    )  # No room for the scale beside the heading.
    baseline = box.top - 0.8 * heading.size * POINT
    items: list[Item] = [text_at(heading, complex(box.left + 0.3, baseline))]
    if scale:
        start = (
            complex(box.left + 0.3, baseline - 1.4 * size * POINT)
            if stacked
            else complex(box.left + heading.width + 4, baseline)
        )
        items += _scale_bar(figure.measure, scale, start, size)
    return items, box._replace(top=box.top - (3.05 if stacked else 1.75) * size * POINT)


class Scales(NamedTuple):
    """What a page's plan expects of a figure."""

    planned: float
    """It is not made smaller than this for the sake of an inset."""
    finest: float
    """No finer scale could fit."""
    coarsest: float
    """It may be made as small as this, to leave room for its details."""


class _Try(NamedTuple):
    """A figure at one scale, with the labels and the number of details that found no room."""

    panel: Panel
    lost: list[str]
    unshown: int


def fit(
    figure: Figure, box: Box, size: float, number: int = 0, fixed: float | None = None, plan: Scales | None = None
) -> tuple[Panel, list[str]]:
    """A figure in its panel, with labels of `size` points; and the labels that found no room."""
    whole, fixed = heading_of(figure, box, size, number, None)[1], fixed or figure.options.scale.get(figure.name)
    ideal = figure.ideal_scale(whole, 2 * PADDING)
    has_size = ideal > 1e-9 * figure.measure.largest
    first = max(ideal, plan.finest) if plan else ideal
    scales = [fixed] if fixed else round_scales(first, ruler=figure.measure.ruler) if has_size else [1.0]
    tried: list[_Try] = []
    for attempt, scale in enumerate(scales):
        if tried and not _is_worth_another(tried, bool(plan and scale <= plan.coarsest)):
            break
        is_last = bool(fixed) or not has_size or (scale >= plan.planned * (1 - 1e-9) if plan else attempt > 3)
        labelled = labelled_at(figure, whole, scale, size, is_last, insist=attempt > 12 or not has_size)
        if labelled is None:
            continue
        (canvas, notes, details, unshown), labels, lost = labelled
        heading = heading_of(figure, box, size, number, scale if ideal else None)[0]
        items = sorted([*canvas.items, *labels, *notes, *heading], key=depth)
        tried.append(_Try(Panel(figure.name, tuple(items), scale, canvas.origin, tuple(details)), lost, unshown))
    if not tried:
        least = dimension(10 * next(round_scales(figure.ideal_scale(whole, 15) or 1)))
        raise ProblemError(
            f"the {figure.name} figure does not fit the paper at that scale. Try {least} to the centimetre or more, or"
            " larger paper."
        )
    best = min(tried, key=lambda one: (len(one.lost), one.unshown))
    return best.panel, best.lost


def _is_worth_another(tried: Sequence[_Try], may_shrink: bool) -> bool:
    """A smaller scale is tried once for lost labels, and twice for details if the figure can afford it."""
    if all(one.lost for one in tried):
        return len(tried) < 2
    return may_shrink and len(tried) < 3 and all(one.lost or one.unshown for one in tried)


def _scale_bar(measure: Measure, scale: float, start: complex, size: float) -> list[Item]:
    """A bar of one centimetre or one inch, and what it stands for."""
    length, words = measure.scale_in_words(scale)
    bar = tuple(start + corner for corner in (1.5j, 0.3j, length + 0.3j, length + 1.5j))
    setting = typeset(words, max(0.85 * size, least_type(size)))
    return [Line(bar, layer="text", pen=Pen("grey", FINE)), text_at(setting, start + length + 1.8, "grey")]

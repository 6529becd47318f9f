"""Fitting a figure into its panel at the largest round scale, under a heading that states the scale.

A scale is what 1 mm of paper stands for. So a finer scale is a smaller number, and gives a larger figure.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from graphkin.board.arranging import TEXT_INDENT, Leeway, labelled_at
from graphkin.board.figure import PADDING, Figure
from graphkin.board.measure import NOISE, Measure
from graphkin.errors import ProblemError
from graphkin.graphics.box import Box
from graphkin.graphics.canvas import least_type
from graphkin.graphics.primitives import Item, Line, Panel, Pen, depth, text_at
from graphkin.graphics.scales import CENTIMETRE, round_scales
from graphkin.graphics.theme import FINE
from graphkin.graphics.typeset import POINT, typeset
from graphkin.text.numbers import dimension

SAME_SCALE = 1e-9
"""Two scales that differ by less than this share differ only by rounding."""
SCALES_TRIED_FOR_INSETS = 4
"""A figure with no plan passes over at most this many scales to find room for its insets, and then goes without."""
SCALES_TRIED_TO_FIT = 13
"""After this many scales, it is the symbols that overflow the panel and shrinking is no use: the figure is drawn."""
DRAWINGS_FOR_LABELS = 2
"""At how many scales a figure is finished in the hope of placing every label."""
DRAWINGS_FOR_DETAILS = 3
"""At how many scales a figure is finished in the hope of showing every detail."""
ADVISED_MARGIN = 15
"""In mm: what is allowed for symbols and labels in the scale that an error advises, so that it is likely to fit."""

# The proportions of a heading, chosen by eye. An em is the size of the figure's labels.
HEADING_ASCENT = 0.8
"""From the panel's top to the heading's baseline, as a share of the heading's own size."""
HEADING_DEPTH = 1.75
"""In ems: what the heading takes from the panel, with the scale beside it."""
STACKED_HEADING_DEPTH = 3.05
"""In ems: the same with the scale under it."""
STACKED_SCALE_DROP = 1.4
"""In ems: from the heading's baseline to that of a scale under it."""
SCALE_WORDS_EMS = 7.2
"""In ems: the width that is allowed for a scale's words, such as "1 cm = 250 mm/s"."""
SCALE_GAPS = 9
"""In mm: the width that is allowed for the spaces round the bar and its words."""
GAP_BEFORE_BAR = 4
GAP_AFTER_BAR = 1.8
"""In mm: from the heading to the scale bar, and from the bar to its words."""
SCALE_TYPE = 0.85
"""In ems: the size of the scale's words."""


class Scales(NamedTuple):
    """What a page's plan expects of a figure."""

    planned: float
    """It is not made smaller than this for the sake of an inset."""
    finest: float
    """No finer scale could fit."""
    coarsest: float
    """It may be made as small as this, to leave room for its details."""


class _Attempt(NamedTuple):
    """A figure that was finished at one scale, with the labels and the number of details that found no room."""

    panel: Panel
    lost: list[str]
    unshown: int


def fit(
    figure: Figure,
    box: Box,
    label_size: float,
    number: int = 0,
    fixed: float | None = None,
    plan: Scales | None = None,
) -> tuple[Panel, list[str]]:
    """Draw a figure in a box of paper, as large as it can be. Gives its panel, and the labels that found no room.

    Round scales are tried from the finest that could fit, and the one that loses fewest labels and details is kept.
    `label_size` is in points, and `number` goes before the heading unless it is 0. A `fixed` scale, or one that the
    user set, is the only one tried; it is a `ProblemError` if the figure does not fit at that. `plan` has the scales
    that the page's layout expects of it, if any.
    """
    _, below_heading = heading_of(figure, box, label_size, number, scale=None)
    fixed = fixed or figure.options.scale.get(figure.name)
    ideal = figure.ideal_scale(below_heading, 2 * PADDING)
    is_one_point = ideal <= NOISE * figure.measure.largest
    scales: Iterable[float]
    if fixed or is_one_point:
        scales = [fixed or 1.0]  # Any scale will do for a figure that is one point.
    else:
        scales = round_scales(max(ideal, plan.finest) if plan else ideal, ruler=figure.measure.ruler)

    attempts: list[_Attempt] = []
    for passed_over, scale in enumerate(scales):
        may_shrink = plan is not None and scale <= plan.coarsest
        if attempts and not _is_worth_another(attempts, may_shrink):
            break
        leeway = Leeway(
            may_omit_insets=bool(fixed) or is_one_point or _has_shrunk_enough(scale, passed_over, plan),
            may_overflow=is_one_point or passed_over >= SCALES_TRIED_TO_FIT,
        )
        if labelled := labelled_at(figure, below_heading, scale, label_size, leeway):
            settled, labels, lost = labelled
            heading, _ = heading_of(figure, box, label_size, number, scale if ideal else None)
            items = sorted([*settled.canvas.items, *labels, *settled.notes, *heading], key=depth)
            panel = Panel(figure.name, tuple(items), scale, settled.canvas.origin, tuple(settled.details))
            attempts.append(_Attempt(panel, lost, settled.unshown))
    if not attempts:
        raise _does_not_fit(figure, below_heading)
    best = min(attempts, key=lambda attempt: (len(attempt.lost), attempt.unshown))
    return best.panel, best.lost


def _has_shrunk_enough(scale: float, passed_over: int, plan: Scales | None) -> bool:
    """Whether a figure should go without its insets at this scale, rather than shrink further to make room for them.

    Insets are its enlarged details and small diagrams. It goes without at the scale that the page's `plan` chose, or
    any coarser; or, with no plan, once it has `passed_over` several finer scales.
    """
    if plan:
        return scale >= plan.planned * (1 - SAME_SCALE)
    return passed_over >= SCALES_TRIED_FOR_INSETS


def _is_worth_another(attempts: Sequence[_Attempt], may_shrink: bool) -> bool:
    """Whether to draw a figure again at the next coarser scale, because every attempt so far has left something out.

    For lost labels it is always worth it once. For enlarged details that found no room, the figure must be large enough
    that it `may_shrink`.
    """
    if all(attempt.lost for attempt in attempts):
        return len(attempts) < DRAWINGS_FOR_LABELS
    none_is_complete = all(attempt.lost or attempt.unshown for attempt in attempts)
    return none_is_complete and may_shrink and len(attempts) < DRAWINGS_FOR_DETAILS


def _does_not_fit(figure: Figure, frame: Box) -> ProblemError:
    """The error for a fixed scale at which a figure overflows its frame. It advises a round scale that should fit."""
    advised = next(round_scales(figure.ideal_scale(frame, ADVISED_MARGIN) or 1))
    return ProblemError(
        f"the {figure.name} figure does not fit the paper at that scale. Try {dimension(CENTIMETRE * advised)} to the"
        " centimetre or more, or larger paper."
    )


def heading_of(figure: Figure, box: Box, label_size: float, number: int, scale: float | None) -> tuple[list[Item], Box]:
    """The heading at the top of a figure's box, with its scale bar; and the part of the box that is left below.

    The first item is the heading's words, which start with `number` unless that is 0. The bar stands beside them, or
    under them in a narrow box. With no `scale` there is no bar, but its room is kept. `label_size` is in points.
    """
    words = f"{number}  {figure.heading}" if number else figure.heading
    heading = typeset(words, label_size + 1, True)
    scale_width = SCALE_WORDS_EMS * label_size * POINT + SCALE_GAPS + figure.measure.ruler
    is_stacked = box.width - heading.width < scale_width
    baseline = box.top - HEADING_ASCENT * heading.size * POINT
    if is_stacked:
        bar_start = complex(box.left + TEXT_INDENT, baseline - STACKED_SCALE_DROP * label_size * POINT)
        depth_in_ems = STACKED_HEADING_DEPTH
    else:
        bar_start = complex(box.left + heading.width + GAP_BEFORE_BAR, baseline)
        depth_in_ems = HEADING_DEPTH
    items: list[Item] = [text_at(heading, complex(box.left + TEXT_INDENT, baseline))]
    if scale:
        items += _scale_bar(figure.measure, scale, bar_start, label_size)
    return items, box._replace(top=box.top - depth_in_ems * label_size * POINT)


def _scale_bar(measure: Measure, scale: float, start: complex, label_size: float) -> list[Item]:
    """A bar one centimetre or one inch long, and words that say what it stands for, on a baseline from `start`.

    The bar is 0.3 mm above the baseline, and its ends turn up to 1.5 mm.
    """
    length, words = measure.scale_in_words(scale)
    bar = tuple(start + corner for corner in (1.5j, 0.3j, length + 0.3j, length + 1.5j))
    setting = typeset(words, max(SCALE_TYPE * label_size, least_type(label_size)))
    return [Line(bar, layer="text", pen=Pen("grey", FINE)), text_at(setting, start + length + GAP_AFTER_BAR, "grey")]

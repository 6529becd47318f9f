"""Fitting a figure into its panel at the largest round scale."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from graphkin.errors import ProblemError
from graphkin.figures.details import MOST_DETAILS, Knot, Knots, detail, mark_knot, ring
from graphkin.figures.figure import PADDING, Figure
from graphkin.graphics.canvas import LEAST_SIZE, Canvas, least_type
from graphkin.graphics.labels import place_labels
from graphkin.graphics.primitives import Box, Item, Line, Panel, Pen, Text, depth, outline, text_at
from graphkin.graphics.scales import round_scales
from graphkin.graphics.theme import FINE
from graphkin.graphics.typeset import POINT, Setting, typeset, wrap
from graphkin.text.numbers import dimension
from graphkin.working.measures import Measure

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
    heading = typeset((f"{number}  " if number else "") + figure.row.heading, size + 1, True)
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


def fit(
    figure: Figure, box: Box, size: float, number: int = 0, fixed: float | None = None, planned: float | None = None
) -> tuple[Panel, list[str]]:
    """A figure in its panel, with labels of `size` points; and the labels that found no room.

    A figure is not made smaller than the `planned` scale for the sake of an inset or a label.
    """
    whole, fixed = heading_of(figure, box, size, number, None)[1], fixed or figure.options.scale.get(figure.name)
    ideal = figure.ideal_scale(whole, 2 * PADDING)
    has_size = ideal > 1e-9 * figure.measure.largest
    scales = [fixed] if fixed else round_scales(ideal, ruler=figure.measure.ruler) if has_size else [1.0]
    best: tuple[Panel, list[str]] | None = None
    tries = 0
    for attempt, scale in enumerate(scales):
        is_last = bool(fixed) or not has_size or (scale >= planned * (1 - 1e-9) if planned else attempt > 3)
        settled = _settle(figure, whole, scale, size, is_last, insist=attempt > 12 or not has_size)
        if settled is None:
            continue
        canvas, notes, details = settled
        labels, lost = place_labels(canvas, size)
        if best is None or len(lost) < len(best[1]):
            heading = heading_of(figure, box, size, number, scale if ideal else None)[0]
            items = sorted([*canvas.items, *labels, *notes, *heading], key=depth)
            best = Panel(figure.name, tuple(items), scale, canvas.origin, tuple(details)), lost
        if not lost or (tries := tries + 1) > 1:
            break
    if best is None:
        least = dimension(10 * next(round_scales(figure.ideal_scale(whole, 15) or 1)))
        raise ProblemError(
            f"the {figure.name} figure does not fit the paper at that scale. Try {least} to the centimetre or more, or"
            " larger paper."
        )
    return best


def painted(
    figure: Figure,
    scale: float,
    origin: complex,
    frame: Box,
    size: float,
    knots: Sequence[Knot] = (),
    draft: Canvas | None = None,
) -> Canvas:
    """The figure on a canvas of its own, with its labels still to be placed. It keeps a `draft`'s choices."""
    rings = [ring(knot, scale) for knot in knots]
    habits = draft.habits if draft else {}
    figure.paint(
        canvas := Canvas(scale, origin, frame, figure.options, habits, knots=rings, least_type=least_type(size))
    )
    return canvas


def note_lines(figure: Figure, canvas: Canvas, size: float, width: float) -> tuple[list[Setting], float]:
    """The lines of a figure's notes, and the height of each."""
    small = max(0.82 * size, least_type(size))
    return [
        line for note in canvas.notes for line in wrap(figure.options.spelt(note), small, width - 1)
    ], 1.3 * small * POINT


def insets_of(figure: Figure, knots: Sequence[Knot], size: float) -> list[complex]:
    """The sizes of what needs a clear space in the panel: the details, and then the figure's own inset."""
    if "insets" in figure.options.hide:
        return []
    inset = [figure.inset_size * least_type(size) / LEAST_SIZE] if figure.inset_size else []
    return [knot.window(size) for knot in knots] + inset


def _settle(
    figure: Figure, whole: Box, scale: float, size: float, is_last: bool, insist: bool
) -> tuple[Canvas, list[Item], list[Panel]] | None:
    """Paint a figure at a scale, with its notes and details, if it fits. At the last, it may go without its insets."""
    draft = painted(figure, scale, whole.middle - figure.span(whole).middle / scale, whole, size)
    if figure.take_in(draft, _room(_frame(figure, draft, whole, size))):
        fuller = painted(figure, scale, draft.origin, whole, size)
        if settled := _arrange(figure, fuller, whole, size, is_last=False, insist=False):
            return settled
        figure.span(whole)  # Its insets matter more, so it goes back to what it must show.
    return _arrange(figure, draft, whole, size, is_last, insist)


def _frame(figure: Figure, draft: Canvas, whole: Box, size: float) -> Box:
    """What a figure's notes leave of its panel."""
    lines, pitch = note_lines(figure, draft, size, whole.width)
    return whole._replace(bottom=whole.bottom + pitch * len(lines) + 1) if lines else whole


def _room(frame: Box) -> complex:
    """The size of the largest drawing that a frame holds."""
    return complex(frame.width, frame.height) - PADDING * (1.4 + 1.4j)


def _arrange(
    figure: Figure, draft: Canvas, whole: Box, size: float, is_last: bool, insist: bool
) -> tuple[Canvas, list[Item], list[Panel]] | None:
    """Move a draft to where it leaves room for its insets, and paint it there."""
    scale = draft.scale
    knots = [] if "insets" in figure.options.hide else Knots(figure, draft).at(scale)[:MOST_DETAILS]
    lines, pitch = note_lines(figure, draft, size, whole.width)
    frame, bounds = _frame(figure, draft, whole, size), draft.bounds()
    slack = (_room(frame) - complex(bounds.width, bounds.height)) / 2
    if min(slack.real, slack.imag) < 0 and not insist:
        return None
    draft.frame, sizes = frame, insets_of(figure, knots, size)
    shift = frame.middle - bounds.middle
    shift += _clearing_shift(draft, sizes, shift, slack) if sizes else 0
    canvas = painted(figure, scale, draft.origin + shift, frame, size, knots, draft)
    canvas.bring_out_overlaps()
    spaces = canvas.free_spaces(sizes) if sizes else []
    if None in spaces and not is_last:
        return None
    details: list[Panel] = []
    for knot, centre in zip(knots, spaces, strict=False):
        if centre is not None:
            panel, step = detail(figure, knot, len(details) + 1, centre, size)
            mark_knot(canvas, knot, panel.detail, step)
            canvas.keep_clear(Box.around([centre + way * knot.window(size) / 2 for way in (-1, 1)]))
            details.append(panel)
    if len(spaces) > len(knots) and spaces[-1] is not None:
        figure.paint_inset(canvas, spaces[-1])
    final, _ = note_lines(figure, canvas, size, whole.width)
    first_vector = min((item.step for item in draft.items if item.layer == "vector"), default=0)
    notes: list[Item] = [
        replace(text_at(line, complex(whole.left + 0.3, whole.bottom + pitch * (row + 0.4)), "grey"), step=first_vector)
        for row, line in enumerate(reversed(final if len(final) <= len(lines) else lines))
    ]
    return canvas, notes, details


def _clearing_shift(draft: Canvas, sizes: Sequence[complex], centring: complex, slack: complex) -> complex:
    """The least move from the middle of its frame that leaves room for most insets, the first foremost."""
    room = complex(max(slack.real - 1.5, 0), max(slack.imag - 1.5, 0))
    ways = (0j, -0.5, -1, 1, 1j, -1j, -1 - 1j, 1 + 1j, -1 + 1j, 1 - 1j)
    best, most = 0j, list[bool]()
    for shift in dict.fromkeys(complex(way.real * room.real, way.imag * room.imag) for way in ways):
        found = [space is not None for space in draft.free_spaces(sizes, centring + shift)]
        if found > most:
            best, most = shift, found
        if all(found):
            break
    return best


def _scale_bar(measure: Measure, scale: float, start: complex, size: float) -> list[Item]:
    """A bar of one centimetre or one inch, and what it stands for."""
    length, words = measure.scale_in_words(scale)
    bar = tuple(start + corner for corner in (1.5j, 0.3j, length + 0.3j, length + 1.5j))
    setting = typeset(words, max(0.85 * size, least_type(size)))
    return [Line(bar, layer="text", pen=Pen("grey", FINE)), text_at(setting, start + length + 1.8, "grey")]

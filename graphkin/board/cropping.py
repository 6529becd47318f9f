"""A figure by itself, on a page that is cut down to hold just that figure."""

from __future__ import annotations

import math

from graphkin.board.figure import PADDING, Figure
from graphkin.board.fitting import fit
from graphkin.errors import ProblemError
from graphkin.graphics.box import Box
from graphkin.graphics.primitives import Panel, Text, outline

EDGE = 5.0
"""In mm: the blank border of the page."""
LONGEST_SIDE = 1200
"""In mm: the most that a page grows to suit a fixed scale. A figure that needs more is taken to be a mistake."""
ROOM_ROUND_POINTS = 60
"""In mm: what such a page allows, in width and in height, for the symbols, the labels and the heading."""
LEAST_WIDTH = 110
"""In mm: a page stays wide enough for a heading with its scale beside it."""
HEADING_ROOM = 8
"""In mm: the height that is kept for the heading."""
NOTE_ROOM = 5
"""In mm: the height that is kept for each line of notes."""
DISPENSABLE_ITEMS = 4
"""How many items a figure may lose by cropping: a few optional labels, or lines that ran on to the frame."""


def cropped(figure: Figure, largest: complex, label_size: float) -> tuple[Panel, list[str], complex]:
    """Draw a figure on a page no larger than it needs. Gives its panel, its lost labels, and the size of the page.

    Sizes are width + i height in mm. The figure is fitted to the `largest` page, which settles its scale, and is then
    drawn again on a page that just holds it. If it would lose anything by that, the larger page is kept. It is also
    kept for a figure that does not allow cropping. A scale that the user has set may make the page larger than
    `largest`.
    """
    if fixed_scale := figure.options.scale.get(figure.name):
        largest = _grown_to_hold(figure, fixed_scale, largest)
    panel, lost = fit(figure, _area_of(largest), label_size)
    tight = _tight_size(panel, largest)
    if not figure.crops or tight == largest:
        return panel, lost, largest
    try:
        tight_panel, tight_lost = fit(figure, _area_of(tight), label_size, fixed=panel.scale)
    except ProblemError:  # It does not fit there at the same scale.
        return panel, lost, largest
    keeps_labels = len(tight_lost) <= len(lost)
    keeps_details = len(tight_panel.details) == len(panel.details)
    keeps_items = len(tight_panel.items) >= len(panel.items) - DISPENSABLE_ITEMS
    if keeps_labels and keeps_details and keeps_items:
        return tight_panel, tight_lost, tight
    return panel, lost, largest


def _area_of(page: complex) -> Box:
    """The part of a page, of width + i height in mm, that is inside its border. The origin is its top left corner."""
    return Box(EDGE, EDGE - page.imag, page.real - EDGE, -EDGE)


def _grown_to_hold(figure: Figure, scale: float, page: complex) -> complex:
    """A page's size, as width + i height in mm, made larger where it must be to hold a figure at a fixed scale.

    No side grows past `LONGEST_SIDE`, even if the figure then does not fit.
    """
    span = figure.span(_area_of(page))
    width = max(math.ceil(span.width / scale) + ROOM_ROUND_POINTS, page.real)
    height = max(math.ceil(span.height / scale) + ROOM_ROUND_POINTS, page.imag)
    return complex(min(width, LONGEST_SIDE), min(height, LONGEST_SIDE))


def _tight_size(panel: Panel, page: complex) -> complex:
    """The size of a page, as width + i height in whole mm, that would just hold what a panel has on a larger `page`.

    Notes of several lines keep the full width, since on a narrower page they would wrap to more lines.
    """
    drawn = [item for item in panel.items if item.layer != "text"]
    for detail in panel.details:
        drawn += detail.items
    used = Box.around([point for item in drawn for point in outline(item)] or [0j])
    baselines = {item.at.imag for item in panel.items if isinstance(item, Text)}
    note_count = sum(baseline < used.bottom for baseline in baselines)
    borders = 2 * (EDGE + PADDING)
    width = page.real if note_count > 1 else max(used.width + borders, LEAST_WIDTH)
    height = used.height + borders + HEADING_ROOM + NOTE_ROOM * note_count
    return complex(min(math.ceil(width), page.real), min(math.ceil(height), page.imag))

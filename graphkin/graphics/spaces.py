"""Finding clear room in a figure's frame, for an inset or an enlarged detail."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from graphkin.geometry.plane import Points
from graphkin.graphics.box import Box
from graphkin.graphics.ink import InkMap, boxes_overlap, dotted
from graphkin.graphics.primitives import Item, outline

CELL = 1.0
"""In mm: how finely the ink is mapped."""
TRIALS = 21
"""How many places are tried across the frame, and how many down it."""
GAPS = (1.5, 4.0, 8.0)
"""In mm. A box must be the first of these from any ink or other box, and earns 1 of merit for each that it keeps."""
CORNER_MERIT = 0.4
"""What it earns for being right at a side of the frame. Twice this, for a corner, is worth less than a wider gap."""
SPOKE_SPACING = 2.0
"""In mm: how far apart the dots are that fill a plate."""


def dots_on_plates(items: Sequence[Item]) -> list[Points]:
    """For each filled plate among some items, dots from its corners to its middle, to show that its room is taken."""
    dots = []
    for item in items:
        if item.pen.fill and item.layer == "plate":
            corners = np.array(outline(item))
            dots.append(dotted(corners, np.full(len(corners), corners.mean()), SPOKE_SPACING)[0])
    return dots


def clear_boxes(frame: Box, taken: Points, sizes: Sequence[complex]) -> list[complex | None]:
    """For each size (width + i height, in mm), the middle of a box in a frame that is clear of the `taken` points.

    Each is also clear of the boxes before it, and is `None` if there is no room. A grid of places is tried: the best
    has the widest gap round it, and then is nearest a corner.
    """
    ink = InkMap(frame, CELL, taken)
    across = np.linspace(1, -1, TRIALS)
    down = across[:, None]
    corner_merit = CORNER_MERIT * (np.abs(across) + np.abs(down)).ravel()
    margins = [complex(gap, gap) for gap in GAPS]
    middles: list[complex | None] = []
    for size in sizes:
        half = size / 2
        room = complex(frame.width, frame.height) / 2 - half  # How far its middle can be from the frame's.
        centres = (frame.middle + across * room.real + 1j * down * room.imag).ravel()
        gaps_kept = np.sum([ink.within(centres - half - gap, centres + half + gap) == 0 for gap in margins], axis=0)
        for other, other_size in zip(middles, sizes, strict=False):
            if other is not None:
                # A place that is within the least gap of an earlier box is ruled out.
                gaps_kept[boxes_overlap(centres - other, half + other_size / 2 + margins[0])] = 0
        merit = np.where(gaps_kept, gaps_kept + corner_merit, 0)
        best = np.argmax(np.round(merit, 6))
        fits = merit[best] > 0 and min(room.real, room.imag) >= 0
        middles.append(complex(centres[best]) if fits else None)
    return middles

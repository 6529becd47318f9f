"""One figure at many positions, kept as steady as it can be: the frames of an animation or of a page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from graphkin.board.details import cut_to
from graphkin.board.figure import Figure
from graphkin.board.fitting import heading_of
from graphkin.geometry.plane import Points
from graphkin.graphics.canvas import Canvas, Label
from graphkin.graphics.primitives import Box, Item, Panel, Pen, depth
from graphkin.graphics.scales import round_scales
from graphkin.graphics.steady_labels import steady_labels
from graphkin.graphics.theme import THIN, colour_of

MARGIN = 22.0
POLYGON_MARGIN = 16.0
"""In mm across the panel: what a frame's points leave free for symbols and labels. A polygon has only labels."""
SHORTEST_NAMED = 13.0
"""In mm. While the picture moves, there is no time to read the name of a shorter vector."""
LEAST_PAUSED = 0.65
LEAST_MOVING = 0.4
"""The least share of its panel that a polygon fills. A change of scale is more upsetting while the picture moves."""
TYPICAL_PERCENTILE = 70
"""A polygon's panel is shaped for this many per cent of its frames. The few near a dead centre are far larger."""


class Track(NamedTuple):
    """The path of a point, which stays behind every frame in the colour of its link."""

    points: Points
    link: int


def view_of(figures: Sequence[Figure]) -> Box:
    """What must be in view of a figure over all its frames. For a polygon, its typical size about the origin."""
    extents = [Box.around(figure.core()) for figure in figures]
    if figures[0].is_polygon:
        width, height = np.percentile([(box.width, box.height) for box in extents], TYPICAL_PERCENTILE, axis=0)
        half = complex(width, height) / 2
        return Box.around([-half, half])
    view = Box.around([corner for box in extents for corner in box.corners])
    return view.grown(figures[0].margin_in_motion * view.across)


def moving_panels(
    figures: Sequence[Figure],
    box: Box,
    size: float,
    is_paused: bool,
    tracks: Sequence[Track],
    travels: Mapping[int, tuple[float, float]],
) -> tuple[list[Item], list[Panel]]:
    """What is the same in every frame (the heading and the tracks), and each frame's panel with its scale.

    `size` is that of the labels, in points. If the frames are seen while the motion `is_paused`, they have every label.
    `travels` are the least and the greatest that each sliding part makes, so that its guide can stay one length.
    """
    first = figures[0]
    frame = heading_of(first, box, size, 0, 1.0)[1]
    views = [Box.around(one.core()) for one in figures] if first.is_polygon else [view_of(figures)] * len(figures)
    margin = POLYGON_MARGIN if first.is_polygon else MARGIN
    ideals = [max(view.width / (frame.width - margin), view.height / (frame.height - margin)) for view in views]
    scales = _steady_scales(first, ideals, LEAST_PAUSED if is_paused else LEAST_MOVING)

    habits: dict[object, complex] = {}
    canvases = []
    for figure, view, scale in zip(figures, views, scales, strict=True):
        canvas = Canvas(scale, frame.middle - view.middle / scale, frame, figure.options, habits, travels, moving=True)
        figure.paint(canvas)
        if not first.is_polygon or first.name in first.options.scale:  # Otherwise the scale was chosen to hold it all.
            canvas.items = [piece for item in canvas.items for piece in cut_to(item, frame)]
        canvas.labels = [one for one in canvas.labels if _is_worth_showing(one, frame, first.is_polygon, is_paused)]
        canvases.append(canvas)

    backdrop = Canvas(scales[0], canvases[0].origin, frame)
    for track in tracks:
        path = [backdrop.at(point) for point in track.points]
        backdrop.clipped(path, "construction", Pen(colour_of(track.link), 1.3 * THIN))

    # A heading's first item is its words. Its scale bar is part of each frame, unless the scale never changes.
    headings = {scale: heading_of(first, box, size, 0, scale)[0] for scale in set(scales)}
    still = headings[scales[0]] if len(headings) == 1 else headings[scales[0]][:1]
    panels = []
    for canvas, labels in zip(canvases, steady_labels(canvases, size, is_paused), strict=True):
        scale_bar = headings[canvas.scale][len(still) :]
        items = sorted([*canvas.items, *labels, *scale_bar], key=depth)
        panels.append(Panel(first.name, tuple(items), canvas.scale))
    return [*backdrop.items, *still], panels


def _steady_scales(figure: Figure, ideals: Sequence[float], least: float) -> list[float]:
    """Each frame's scale. It changes as seldom as it can while the figure fills at least a share of its panel."""
    if fixed := figure.options.scale.get(figure.name):
        return [fixed] * len(ideals)
    typical = float(np.median(ideals))
    if typical <= 1e-9 * figure.measure.largest:
        typical = max(ideals) if max(ideals) > 1e-9 * figure.measure.largest else 1.0
    runs: list[list[float]] = []
    for ideal in (ideal if ideal > 1e-4 * typical else typical for ideal in ideals):
        if not runs or min(ideal, *runs[-1]) < least * max(ideal, *runs[-1]):
            runs.append([])
        runs[-1].append(ideal)
    return [next(round_scales(max(run), ruler=figure.measure.ruler)) for run in runs for _ in run]


def _is_worth_showing(label: Label, frame: Box, in_a_polygon: bool, is_paused: bool) -> bool:
    """While the picture moves, there is no time to read the names of short vectors or of construction lines.

    A vector from the pole that belongs to no link is named well enough by the image at its head.
    """
    if not frame.holds((label.path[0] + label.path[-1]) / 2):
        return False
    is_of_a_line = len(label.path) == 2
    is_short = is_of_a_line and abs(label.path[1] - label.path[0]) < SHORTEST_NAMED
    is_from_the_pole = in_a_polygon and is_of_a_line and label.colour == colour_of(0)
    return is_paused or not (is_short or is_from_the_pole or label.optional)

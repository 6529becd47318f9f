"""One figure at many positions, kept as steady as it can be: the frames of an animation or of a page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from graphkin.board.clipping import cut_to
from graphkin.board.figure import Figure
from graphkin.board.fitting import heading_of
from graphkin.board.measure import NOISE
from graphkin.geometry.plane import Points
from graphkin.graphics.box import Box
from graphkin.graphics.canvas import Canvas, Label
from graphkin.graphics.primitives import Item, Panel, Pen, depth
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
VANISHED = 1e-4
"""A polygon under this share of its typical size has shrunk to a point. It takes the typical scale, not a huge one."""
TRACK_WIDTH = 1.3 * THIN
"""In mm: a little more than a construction line's."""


class Track(NamedTuple):
    """The path of a point, which stays behind every frame in the colour of the part that `link` numbers."""

    points: Points
    link: int


def view_of(figures: Sequence[Figure]) -> Box:
    """The box, in its own units, that holds a figure in all its frames. `figures` has that figure for each frame.

    A polygon changes its scale as it goes, so for one of those it is a box of typical size about the origin.
    """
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
    label_size: float,
    is_paused: bool,
    tracks: Sequence[Track],
    travels: Mapping[int | str, tuple[float, float]],
) -> tuple[list[Item], list[Panel]]:
    """Draw a figure's frames in one box. Gives what is the same in all (tracks and heading), and each frame's panel.

    `figures` has the figure at each position, and `tracks` are the paths of points. `label_size` is in points. If the
    frames are seen while the motion `is_paused`, they have every label. `travels` are the least and the greatest that
    each sliding part makes, so that its guide can stay one length.
    """
    first = figures[0]
    _, frame = heading_of(first, box, label_size, number=0, scale=None)
    canvases = _painted_frames(figures, frame, is_paused, travels)

    # A heading's first item is its words. Its scale bar is part of each frame, unless the scale never changes.
    scales = {canvas.scale for canvas in canvases}
    headings = {scale: heading_of(first, box, label_size, number=0, scale=scale)[0] for scale in scales}
    first_heading = headings[canvases[0].scale]
    still = first_heading if len(scales) == 1 else first_heading[:1]
    panels = []
    for canvas, labels in zip(canvases, steady_labels(canvases, label_size, is_paused), strict=True):
        scale_bar = headings[canvas.scale][len(still) :]
        items = sorted([*canvas.items, *labels, *scale_bar], key=depth)
        panels.append(Panel(first.name, tuple(items), canvas.scale))
    return [*_track_lines(tracks, canvases[0]), *still], panels


def _painted_frames(
    figures: Sequence[Figure], frame: Box, is_paused: bool, travels: Mapping[int | str, tuple[float, float]]
) -> list[Canvas]:
    """Paint a figure at each of its positions, in the same frame of paper, with the labels still to be placed.

    A polygon is centred afresh each time. Any other figure keeps one view, so that its fixed points stay still.
    `is_paused` says that the frames are seen at rest, and so can bear more labels. `travels` has each sliding part's
    least and greatest travel, by which its guide is sized.
    """
    first = figures[0]
    if first.is_polygon:
        views = [Box.around(figure.core()) for figure in figures]
        margin = POLYGON_MARGIN
    else:
        views = [view_of(figures)] * len(figures)
        margin = MARGIN
    ideals = [max(view.width / (frame.width - margin), view.height / (frame.height - margin)) for view in views]
    scales = _steady_scales(first, ideals, LEAST_PAUSED if is_paused else LEAST_MOVING)
    may_overflow = not first.is_polygon or first.name in first.options.scale

    habits: dict[object, complex] = {}  # The frames share these, so that no symbol flips from one to the next.
    canvases = []
    for figure, view, scale in zip(figures, views, scales, strict=True):
        canvas = Canvas(scale, frame.middle - view.middle / scale, frame, figure.options, habits, travels, moving=True)
        figure.paint(canvas)
        if may_overflow:
            canvas.items = [piece for item in canvas.items for piece in cut_to(item, frame)]
        canvas.labels = [
            label for label in canvas.labels if _is_worth_showing(label, frame, first.is_polygon, is_paused)
        ]
        canvases.append(canvas)
    return canvases


def _track_lines(tracks: Sequence[Track], canvas: Canvas) -> list[Item]:
    """The lines that show the paths of points, at the scale of a canvas and cut to its frame, but not put on it."""
    backdrop = Canvas(canvas.scale, canvas.origin, canvas.frame)
    for track in tracks:
        path = [backdrop.at(point) for point in track.points]
        backdrop.clipped(path, "construction", Pen(colour_of(track.link), TRACK_WIDTH))
    return backdrop.items


def _steady_scales(figure: Figure, ideals: Sequence[float], least_fill: float) -> list[float]:
    """A round scale for each frame of a moving figure, which changes as seldom as it can.

    `ideals` are the scales at which each frame would just fill the panel. A run of frames shares the scale of its
    largest, for as long as its smallest still fills the share `least_fill` of the panel. A scale that the user has set
    is used for every frame instead.
    """
    if fixed := figure.options.scale.get(figure.name):
        return [fixed] * len(ideals)
    typical = _typical_scale(ideals, negligible=NOISE * figure.measure.largest)
    runs: list[list[float]] = []
    for ideal in ideals:
        wanted = ideal if ideal > VANISHED * typical else typical
        if not runs or min(wanted, *runs[-1]) < least_fill * max(wanted, *runs[-1]):
            runs.append([])
        runs[-1].append(wanted)
    scales = []
    for run in runs:
        scales += [next(round_scales(max(run), ruler=figure.measure.ruler))] * len(run)
    return scales


def _typical_scale(ideals: Sequence[float], negligible: float) -> float:
    """The median of the frames' scales. If the figure is mostly one point it is the largest, and if always so, 1."""
    for candidate in (float(np.median(ideals)), max(ideals)):
        if candidate > negligible:
            return candidate
    return 1.0


def _is_worth_showing(label: Label, frame: Box, in_a_polygon: bool, is_paused: bool) -> bool:
    """Whether a frame of a moving picture should have a label. It never does if the label's owner is out of view.

    While the picture moves, there is no time to read the names of short vectors or of construction lines. A polygon's
    vector in plain ink starts at the pole, and is named well enough by the image at its head.
    """
    if not frame.holds((label.path[0] + label.path[-1]) / 2):
        return False
    is_of_a_line = len(label.path) == 2
    is_short = is_of_a_line and abs(label.path[1] - label.path[0]) < SHORTEST_NAMED
    is_from_the_pole = in_a_polygon and is_of_a_line and label.colour == colour_of(0)
    return is_paused or not (is_short or is_from_the_pole or label.optional)

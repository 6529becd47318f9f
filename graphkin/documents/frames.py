"""A figure at many positions, as steady as it can be: the frames of an animation or a page."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from graphkin.documents.compose import make_figure
from graphkin.documents.progress import Progress
from graphkin.geometry.plane import Floats, Points
from graphkin.graphics.canvas import Canvas, Label
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Box, Item, Panel, Pen, depth
from graphkin.graphics.scales import round_scales
from graphkin.graphics.steady_labels import steady_labels
from graphkin.graphics.theme import THIN, colour_of
from graphkin.linkages.analysis.circuits.circuit import Circuit
from graphkin.linkages.analysis.cycle.instants import analysis_at
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.figures.details import cut_to
from graphkin.linkages.figures.figure import Figure
from graphkin.linkages.figures.fitting import heading_of
from graphkin.linkages.figures.parts.shapes import along_lines
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.working.all_steps import working
from graphkin.linkages.working.steps import Step

MOST_FRAMES = 1000
MARGINS = (22.0, 16.0, 16.0)
"""In mm, by order: what a frame's points leave free, across the panel, for symbols and labels."""
SHORTEST_NAMED = 13.0
LEAST_AT_REST, LEAST_MOVING = 0.65, 0.4
"""The least share of its panel that a polygon fills, but for the rounding of its scale."""


@dataclass(frozen=True)
class Frame:
    analysis: Analysis
    steps: tuple[Step, ...]


def frames_of(
    problem: Statement,
    circuit: Circuit,
    u: Floats,
    names: Sequence[str],
    options: Options,
    progress: Progress,
    moving: bool,
) -> list[Frame]:
    """`moving` frames are for watching: they have no compass work, and their rates follow the motion."""
    poses, frames = circuit.poses(u), []
    for row in progress(range(len(u)), "frame"):
        analysis = analysis_at(problem, circuit, float(u[row]), poses.one(row), moving)
        frames.append(Frame(analysis, working(analysis, options.centres, names[1:] if moving else names)))
    return frames


def figures_of(frames: Sequence[Frame], name: str, options: Options) -> list[Figure]:
    """One figure for each frame, all drawn alike."""
    steady = replace(options, other_assembly=False, hide=options.hide | {"insets"})
    return [make_figure(name, frame.analysis, frame.steps, steady) for frame in frames]


def view_of(figures: Sequence[Figure]) -> Box:
    """What must be in view of a linkage over all its frames; or the size of a typical polygon, about the origin."""
    extents = [Box.around(figure.core()) for figure in figures]
    if figures[0].order:
        half = complex(*np.percentile([(box.width, box.height) for box in extents], 70, axis=0)) / 2
        return Box.around([-half, half])
    view = Box.around([corner for box in extents for corner in (complex(*box[:2]), complex(*box[2:]))])
    return view.grown(figures[0].margin_in_motion * view.across)


def scale_for(view: Box, frame: Box, order: int) -> float:
    """The scale at which a view just fits a frame."""
    return max(view.width / (frame.width - MARGINS[order]), view.height / (frame.height - MARGINS[order]))


def moving_panels(
    figures: Sequence[Figure], box: Box, size: float, tracks: dict[str, Points], dodge: bool
) -> tuple[list[Item], list[Panel]]:
    """What is the same in every frame (the heading and the points' tracks), and each frame's panel with its scale."""
    first, linkage, habits = figures[0], figures[0].linkage, dict[object, complex]()
    frame = heading_of(first, box, size, 0, 1.0)[1]
    views = [Box.around(figure.core()) for figure in figures] if first.order else [view_of(figures)] * len(figures)
    scales = _scales(
        first, [scale_for(view, frame, first.order) for view in views], LEAST_AT_REST if dodge else LEAST_MOVING
    )
    travels = {n: (min(s := [f.analysis.pose.travel[n] for f in figures]), max(s)) for n in linkage.travelling}
    rolled = [along_lines(linkage, figure.analysis.pose) for figure in figures]
    travels |= {n: (min(s := [places[n] for places in rolled]), max(s)) for n in rolled[0]}
    canvases = []
    for figure, view, scale in zip(figures, views, scales, strict=True):
        canvas = Canvas(scale, frame.middle - view.middle / scale, frame, figure.options, habits, travels, moving=True)
        figure.paint(canvas)
        if not first.order or first.name in first.options.scale:  # Otherwise the scale was chosen to hold it all.
            canvas.items = [piece for item in canvas.items for piece in cut_to(item, frame)]
        canvas.labels = [label for label in canvas.labels if _is_worth_showing(label, canvas, first.order, dodge)]
        canvases.append(canvas)
    backdrop = Canvas(scales[0], canvases[0].origin, frame)
    for name, track in tracks.items() if first.name == "position" else ():
        backdrop.clipped(
            [backdrop.at(point) for point in track], "construction", Pen(colour_of(linkage.points[name][0]), 1.3 * THIN)
        )
    headings = {scale: heading_of(first, box, size, 0, scale)[0] for scale in set(scales)}
    still = headings[scales[0]] if len(headings) == 1 else headings[scales[0]][:1]
    panels = [
        Panel(
            first.name,
            tuple(sorted([*canvas.items, *texts, *headings[canvas.scale][len(still) :]], key=depth)),
            canvas.scale,
        )
        for canvas, texts in zip(canvases, steady_labels(canvases, size, dodge), strict=True)
    ]
    return [*backdrop.items, *still], panels


def _scales(figure: Figure, ideals: Sequence[float], least: float) -> list[float]:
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


def _is_worth_showing(label: Label, canvas: Canvas, order: int, still: bool) -> bool:
    """While the picture moves, there is no time to read the names of short vectors or of construction lines.

    A vector from the pole that belongs to no link is named well enough by the image at its head.
    """
    short = len(label.path) == 2 and abs(label.path[1] - label.path[0]) < SHORTEST_NAMED
    absolute = order > 0 and len(label.path) == 2 and label.colour == colour_of(0)
    middle = (label.path[0] + label.path[-1]) / 2
    return canvas.frame.holds(middle) and (still or not (short or absolute or label.optional))


def tracks_of(circuit: Circuit, u: Floats, options: Options) -> dict[str, Points]:
    """The paths of the points that are there to be watched: those that are no pins."""
    linkage = circuit.course.plan.linkage
    fine = np.interp(np.linspace(0, len(u) - 1, 600), np.arange(len(u)), u)
    points = circuit.poses(fine).points
    names = (name for name in linkage.points if name not in linkage.pins and np.ndim(points[name]))
    curved = (name for name in names if not linkage.slide_between(GROUND, linkage.points[name][0]))
    return {name: np.asarray(points[name]) for name in curved if options.shows(name)}

"""A linkage solved and drawn at many positions: the frames of an animation or of the interactive page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from graphkin.board.moving import Track, moving_panels
from graphkin.board.steps import Step
from graphkin.documents.progress import Progress
from graphkin.geometry.plane import Floats, Points
from graphkin.graphics.box import Box
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Item, Panel
from graphkin.linkages.analysis.circuits.circuit import Circuit
from graphkin.linkages.analysis.cycle.instants import analysis_at
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.figures.choosing import make_figure
from graphkin.linkages.figures.figure import AnalysisFigure
from graphkin.linkages.figures.parts.shapes import Travels, along_lines
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.working.all_steps import working

MOST_FRAMES = 1000
"""Every frame is solved and drawn in full, so this bounds an animation's time and size."""
TRACK_POINTS = 600
"""So many points are joined to draw a point's path: enough to look smooth."""


@dataclass(frozen=True)
class Frame:
    """One position of a moving linkage: its solution, and the steps from which its figures are drawn."""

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
    """Solve the linkage at each place `u` on its circuit, with the steps of the figures of these `names`.

    u is how far the input has travelled. `moving` frames are for watching: they have no compass work, and their
    velocities are reversed while the input is on its way back from a limit.
    """
    poses = circuit.poses(u)
    constructed = names[1:] if moving else names  # The first is the position, whose steps are the compass work.
    frames = []
    for row in progress(range(len(u)), "frame"):
        analysis = analysis_at(problem, circuit, float(u[row]), poses.one(row), moving)
        if moving and analysis.velocity:  # A film has no table, so it is spared the J and H of every frame.
            analysis = replace(analysis, input=None, unit=None)
        frames.append(Frame(analysis, working(analysis, options.centres, constructed)))
    return frames


def figures_of(frames: Sequence[Frame], name: str, options: Options) -> list[AnalysisFigure]:
    """The figure of this `name` for each frame, without the other assembly or any inset, which would flicker."""
    steady = replace(options, other_assembly=False, hide=options.hide | {"insets"})
    return [make_figure(name, frame.analysis, frame.steps, steady) for frame in frames]


def panels_in_motion(
    figures: Sequence[AnalysisFigure], box: Box, label_size: float, tracks: Mapping[str, Points], is_paused: bool
) -> tuple[list[Item], list[Panel]]:
    """Draw a figure's frames in a `box` on the page. Gives what is the same in all, and each frame's own panel.

    `figures` has the figure for each frame, and `label_size` is in points. `tracks` are the paths of points, by name,
    which are drawn only behind the position. Frames that are seen while the motion `is_paused` have every label.
    """
    linkage = figures[0].linkage
    shown = tracks if figures[0].name == "position" else {}
    behind = [Track(points, linkage.points[name][0]) for name, points in shown.items()]
    return moving_panels(figures, box, label_size, is_paused, behind, _travels(figures))


def _travels(figures: Sequence[AnalysisFigure]) -> Travels:
    """The least and the greatest travel along each guide or road, which is then drawn long enough for every frame.

    They are given by the number of the sliding link, or by the name of a circle's contact with a line.
    """
    linkage = figures[0].linkage
    passed: dict[int | str, list[float]] = {}
    for figure in figures:
        pose = figure.analysis.pose
        travels = {link: pose.travel[link] for link in linkage.travelling} | along_lines(linkage, pose)
        for member, travel in travels.items():
            passed.setdefault(member, []).append(travel)
    return {member: (min(travels), max(travels)) for member, travels in passed.items()}


def tracks_of(circuit: Circuit, u: Floats, options: Options) -> dict[str, Points]:
    """The path of each point that is there to be watched, by its name, over the distances `u` along a circuit.

    u is how far the input has travelled. The points to watch are the moving ones that are not pins, such as a coupler
    point. A point of a block that slides on the ground is left out, since its path is just a line along the guide. More
    places are put between those of `u`, to be smooth.
    """
    linkage = circuit.course.plan.linkage
    fine = np.interp(np.linspace(0, len(u) - 1, TRACK_POINTS), np.arange(len(u)), u)
    paths = circuit.poses(fine).points
    tracks = {}
    for name, links in linkage.points.items():
        if name in linkage.pins or not np.ndim(paths[name]):  # A fixed point has one place, and not an array.
            continue
        if not linkage.slide_between(GROUND, links[0]) and options.shows(name):
            tracks[name] = np.asarray(paths[name])
    return tracks

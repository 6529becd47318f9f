"""The animation: a linkage moving through its cycle, beside its velocity and acceleration polygons."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from graphkin.board.moving import MARGIN, POLYGON_MARGIN, view_of
from graphkin.documents.animation import Film
from graphkin.documents.compose import bound
from graphkin.documents.progress import Progress, quietly
from graphkin.errors import ProblemError
from graphkin.geometry.plane import Floats
from graphkin.graphics.box import Box
from graphkin.graphics.packing import Size, pack
from graphkin.graphics.paper import NAMED
from graphkin.graphics.primitives import Item, Panel, Text, text_at
from graphkin.graphics.typeset import literal, typeset, wrap
from graphkin.linkages.analysis.circuits.circuit import Circuit
from graphkin.linkages.analysis.circuits.course import Course, PathCourse
from graphkin.linkages.analysis.cycle.cycle import Cycle
from graphkin.linkages.documents.frames import (
    MOST_FRAMES,
    figures_of,
    frames_of,
    panels_in_motion,
    tracks_of,
)
from graphkin.linkages.documents.options import read_options
from graphkin.linkages.documents.worked import title_only
from graphkin.linkages.model.notation import symbol
from graphkin.linkages.model.quantities import POINT, TURN
from graphkin.text.numbers import degrees, number

PAPER = NAMED["slide"]
SHORTEST_FRAME = 0.02
"""In seconds. Browsers slow down a GIF whose frames are shorter."""
TIME_SLACK = 1e-9
"""In seconds. A film this much under the shortest time allowed is short only by rounding."""
MOST_SECONDS = 600
"""The longest that a film may last. It only catches a slip, such as a time given in milliseconds."""
DECIMALS = 9
"""A distance along a path is cut to so many decimals, so that rounding at its start reads as 0."""

TITLE_SIZE = 16
LABEL_SIZE = 13
"""In points: the title's type, and that of the figures' labels and of the input's readout."""
HEAD_BASELINE = 4
HEAD_HEIGHT = 10
"""In mm below the top margin: the baseline of the title and the readout, and the top of the figures."""
READOUT_WIDTH = 55
TITLE_CLEARANCE = 60
"""In mm from the right margin: where the readout starts, and where the title must have ended to keep clear of it."""

SPANS_TRIED = np.geomspace(30, 300, 16)
"""In mm: the sizes across at which a figure may be drawn. Each is a sixth larger than the last."""
GOOD_LINKAGE_SPAN = 120
GOOD_POLYGON_SPAN = 150
"""In mm across. A figure this large is easy to read, so more room is better spent on the others."""
SURPLUS_WEIGHT = 0.1
"""What size still counts for past a good span, beside 1 below it: just enough that spare room is used."""
HEADING_HEIGHT = 8
NARROWEST_PANEL = 80
"""In mm: the height and the width that a panel needs for its heading and scale bar."""


def film(cycle: Cycle, count: int, seconds: float, chosen: Mapping[str, object], progress: Progress = quietly) -> Film:
    """A film of the linkage moving beside its polygons, which has `count` frames and lasts so many `seconds`.

    `chosen` has the user's drawing options. If no rates can be found, the film has the linkage alone.
    """
    _check_length(count, seconds)
    problem = cycle.problem
    circuit = cycle.circuit
    options = read_options(problem, chosen)
    # How far the input has travelled at each frame, and over the paths that are drawn.
    u, tracked = _places_to_show(cycle, count)
    names = ["position", "velocity", "acceleration"] if circuit.course.rate_plans else ["position"]
    frames = frames_of(problem, circuit, u, names, options, progress, moving=True)
    sequences = [figures_of(frames, name, options) for name in names]
    boxes = _panel_boxes([view_of(sequence) for sequence in sequences], PAPER.area)
    tracks = tracks_of(circuit, tracked, options)

    backdrop: list[Item] = [_title(problem.title or "Motion")]
    panels_by_figure = []
    for sequence, box in zip(sequences, boxes, strict=True):
        still, panels = panels_in_motion(sequence, box, LABEL_SIZE, tracks, is_paused=False)
        backdrop += still
        panels_by_figure.append(panels)
    behind = Panel("title", tuple(backdrop))
    readouts = [_readout(circuit.course, t, problem.units) for t in circuit.t(u)]
    pages = [[behind, *panels] for panels in zip(readouts, *panels_by_figure, strict=True)]
    return Film(bound(title_only(problem), options, PAPER.size, pages), seconds)


def _check_length(count: int, seconds: float) -> None:
    """Refuse a film that has too few or too many frames (`count`), or whose frames cannot be played in `seconds`."""
    if not isinstance(count, int) or not 2 <= count <= MOST_FRAMES:
        raise ProblemError(f"frames must be a whole number from 2 to {MOST_FRAMES}.")
    least_seconds = SHORTEST_FRAME * count
    if not least_seconds - TIME_SLACK <= seconds <= MOST_SECONDS:
        raise ProblemError(f"{count} frames need from {least_seconds:g} to {MOST_SECONDS} seconds.")


def _places_to_show(cycle: Cycle, count: int) -> tuple[Floats, Floats]:
    """The distances along the circuit of a film's `count` frames, and those between which its points' paths are drawn.

    The circuit is all the positions that the assembly can reach, and a distance along it is how far the input has
    travelled. A closed circuit is shown right round, so that the film loops, unless it is too long to watch: then its
    first turn is shown. An open circuit, or a range that was asked for, is shown from the sweep's first sample to its
    last.
    """
    circuit = cycle.circuit
    if circuit.closed and not cycle.ranged and not circuit.is_long:
        return _round_the_circuit(circuit, count), np.array([0, circuit.length])
    last = 360.0 if circuit.is_long and not cycle.ranged else cycle.u[-1]  # 360° is the first turn.
    u = np.linspace(cycle.u[0], last, count)
    return u, u


def _round_the_circuit(circuit: Circuit, count: int) -> Floats:
    """The distances along a closed circuit of `count` frames that go once round it.

    Such a distance is how far the input has travelled. A crank turns steadily, the way that it is given to. A rocker
    takes the same time for each stroke from one limit to the next, and eases in and out along half a cosine wave. Its
    frames are half a frame late, to keep them off the limits themselves, where there are no polygons.
    """
    course = circuit.course
    shares = np.arange(count) / count
    if not circuit.limits:
        # The swept input's given speed is negative.
        backwards = course.velocities.get(course.lead.at_order(1), 0).real < 0
        return shares * (-circuit.length if backwards else circuit.length)
    stroke_ends = [circuit.limits[-1] - circuit.length, *circuit.limits]
    strokes = (shares + 0.5 / count) * len(circuit.limits)
    eased = np.floor(strokes) + (1 - np.cos(math.pi * (strokes % 1))) / 2
    return np.asarray(np.interp(eased, np.arange(len(stroke_ends)), stroke_ends))


def _panel_boxes(views: Sequence[Box], area: Box) -> list[Box]:
    """Divide the page's `area`, below the title, so that the figures can be largest. Gives a box for each.

    `views` has the box that each figure fills, in its own units: first the linkage's, and then its polygons'.
    """
    sizes = [list(_sizes(view, is_polygon=index > 0)) for index, view in enumerate(views)]
    packed = pack(sizes, area._replace(top=area.top - HEAD_HEIGHT))
    assert packed, "At their smallest, three figures fit a slide."
    _, boxes = packed
    return boxes


def _sizes(view: Box, is_polygon: bool) -> Iterator[Size]:
    """The panels, in mm, that a figure with the shape of `view` would need at each size tried, and the merit of each.

    The merit is the logarithm of the size, so that doubling any figure is worth the same. Past a good size, more
    counts for little.
    """
    across = view.across
    shape = complex(view.width, view.height) / across if across else 1 + 1j
    margin = POLYGON_MARGIN if is_polygon else MARGIN
    good_span = GOOD_POLYGON_SPAN if is_polygon else GOOD_LINKAGE_SPAN
    for span in SPANS_TRIED:
        width = max(span * shape.real + margin, NARROWEST_PANEL)
        height = span * shape.imag + margin + HEADING_HEIGHT
        yield Size(width, height, math.log(min(span, good_span)) + SURPLUS_WEIGHT * math.log(span))


def _title(title: str) -> Text:
    """The film's title at the top left of the page: as much of it as fits on one line beside the input's readout."""
    area = PAPER.area
    lines = wrap(literal(title), TITLE_SIZE, area.width - TITLE_CLEARANCE, bold=True)
    return text_at(lines[0], complex(area.left, area.top - HEAD_BASELINE))


def _readout(course: Course, t: float, units: str) -> Panel:
    """The grey words at the top right of a frame, which give the input's value `t`. `units` is that of length."""
    area = PAPER.area
    reading = typeset(_input_reading(course, t, units), LABEL_SIZE)
    return Panel("input", (text_at(reading, complex(area.right - READOUT_WIDTH, area.top - HEAD_BASELINE), "grey"),))


def _input_reading(course: Course, t: float, units: str) -> str:
    """The readout in a frame's corner, for the input's value `t`: "θ2 = 60.0°", or "120 mm along the path".

    The `course` says how the inputs move, and its `lead` is the one that is swept. `units` is that of length.
    """
    if course.lead.family == POINT:
        along = "along the path" if isinstance(course, PathCourse) else "along"
        return f"{number(round(t, DECIMALS))} {units} {along}"
    name = symbol(course.lead, course.plan.linkage)
    value = degrees(t) if course.lead.family == TURN else f"{number(t)} {units}"
    return f"${name}$ = {value}"

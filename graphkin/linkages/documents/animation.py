"""The animation: the linkage beside its polygons."""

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
from graphkin.graphics.packing import Size, pack
from graphkin.graphics.paper import NAMED
from graphkin.graphics.primitives import Box, Panel, text_at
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


def film(cycle: Cycle, count: int, seconds: float, chosen: Mapping[str, object], progress: Progress = quietly) -> Film:
    """The linkage moving beside its polygons, in `count` frames."""
    if not isinstance(count, int) or not 2 <= count <= MOST_FRAMES:
        raise ProblemError(f"frames must be a whole number from 2 to {MOST_FRAMES}.")
    if not 0.02 * count - 1e-9 <= seconds <= 600:
        raise ProblemError(f"{count} frames need from {0.02 * count:g} to 600 seconds.")
    problem = cycle.problem
    circuit = cycle.circuit
    area = PAPER.area
    options = read_options(problem, chosen)
    is_whole = circuit.closed and not cycle.ranged and not circuit.is_long
    last = 360.0 if circuit.is_long and not cycle.ranged else cycle.u[-1]
    u = _round_the_circuit(circuit, count) if is_whole else np.linspace(cycle.u[0], last, count)
    names = ["position", "velocity", "acceleration"] if circuit.course.rate_plans else ["position"]
    frames = frames_of(problem, circuit, u, names, options, progress, moving=True)
    figures = [figures_of(frames, name, options) for name in names]
    boxes = _panels([view_of(sequence) for sequence in figures], area)
    tracks = tracks_of(circuit, np.array([0, circuit.length]) if is_whole else u, options)
    views = [panels_in_motion(sequence, box, 13, tracks, False) for sequence, box in zip(figures, boxes, strict=True)]
    title = wrap(literal(problem.title or "Motion"), 16, area.width - 60, True)[0]
    backdrop = (item for fixed, _ in views for item in fixed)
    still = Panel("title", (text_at(title, complex(area.left, area.top - 4)), *backdrop))
    pages = []
    for index, t in enumerate(circuit.t(u)):
        reading = typeset(_input_reading(circuit.course, t, problem.units), 13)
        dial = Panel("input", (text_at(reading, complex(area.right - 55, area.top - 4), "grey"),))
        pages.append([still, dial, *(panels[index] for _, panels in views)])
    return Film(bound(title_only(problem), options, PAPER.size, pages), seconds)


def _round_the_circuit(circuit: Circuit, count: int) -> Floats:
    """The places of the frames. A crank turns the way that it is given to, and a rocker eases into its limits.

    No frame is on a limit itself, where there are no polygons.
    """
    course, shares = circuit.course, np.arange(count) / count
    if not circuit.limits:
        backwards = course.velocities.get(course.lead.at_order(1), 0).real < 0
        return shares * (-circuit.length if backwards else circuit.length)
    marks = [circuit.limits[-1] - circuit.length, *circuit.limits]
    phase = (shares + 0.5 / count) * len(circuit.limits)
    return np.asarray(
        np.interp(np.floor(phase) + (1 - np.cos(math.pi * (phase % 1))) / 2, np.arange(len(marks)), marks)
    )


def _panels(views: Sequence[Box], area: Box) -> list[Box]:
    """The division of the page that lets the figures be largest. Past a good size, more counts for little."""

    def sizes(view: Box, order: int) -> Iterator[Size]:
        across = view.across
        shape = complex(view.width, view.height) / across if across else 1 + 1j
        for span in np.geomspace(30, 300, 16):
            room = span * shape + (POLYGON_MARGIN if order else MARGIN) * (1 + 1j) + 8j
            yield Size(max(room.real, 80), room.imag, math.log(min(span, 150 if order else 120)) + 0.1 * math.log(span))

    packed = pack([list(sizes(view, order)) for order, view in enumerate(views)], area._replace(top=area.top - 10))
    assert packed
    return packed[1]


def _input_reading(course: Course, t: float, units: str) -> str:
    """The readout in a frame's corner, for the input's value `t`: "θ2 = 60.0°", or "120 mm along the path"."""
    if course.lead.family == POINT:
        return f"{number(round(t, 9))} {units} " + ("along the path" if isinstance(course, PathCourse) else "along")
    name = symbol(course.lead, course.plan.linkage)
    return f"${name}$ = " + (degrees(t) if course.lead.family == TURN else f"{number(t)} {units}")

"""What the figures of a whole cycle have in common: curves traced on the linkage."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphkin.board import symbols
from graphkin.board.painting import SMALL
from graphkin.geometry.plane import Points
from graphkin.graphics.canvas import Canvas, Label
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Box, Pen
from graphkin.graphics.theme import DASHED, MEDIUM, THIN, colour_of
from graphkin.linkages.analysis.circuits.circuit import Event
from graphkin.linkages.analysis.circuits.course import PathCourse
from graphkin.linkages.analysis.cycle.columns import Columns
from graphkin.linkages.analysis.cycle.cycle import Cycle
from graphkin.linkages.analysis.cycle.instants import analysis_at
from graphkin.linkages.figures.figure import LinkageFigure
from graphkin.linkages.figures.parts.linkage import LinkagePainter
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.quantities import POINT, Kind, Quantity
from graphkin.linkages.working.words import point

_ALONG = tuple(k / 24 for k in (12, 8, 16, 4, 20, 10, 14, 6, 18, 2, 22, 11, 13, 7, 17, 3, 21))


class Track(NamedTuple):
    """A curve in pieces. Unless it is `whole`, it may run out of view."""

    pieces: Sequence[Points]
    pen: Pen
    label: str = ""
    whole: bool = True


class TraceFigure(LinkageFigure):
    """The linkage where it is given, with curves, and faintly in other `poses`, whose `counted` points are numbered."""

    tracks: Sequence[Track] = ()
    notes: Sequence[str] = ()
    poses: Sequence[Pose] = ()
    counted: Sequence[str] = ()
    centre: tuple[complex, str] | None = None
    """An instant centre to mark, with its label."""

    def __init__(self, cycle: Cycle, link: int | None, options: Options) -> None:
        """`link` is the one that the user named, if any."""
        circuit = cycle.circuit
        home = float(cycle.u[0] if cycle.ranged else circuit.home)
        pose = circuit.poses(np.array([home])).one()
        super().__init__(analysis_at(cycle.problem, circuit, home, pose), (), options)

    def extent(self, frame: Box) -> list[complex]:
        places = [place for pose in (self.analysis.pose, *self.poses) for place in self.places(pose)]
        own = Box.around(places)
        near = own.grown(0.8 * own.across)
        if self.centre and own.grown(2 * own.across).holds(self.centre[0]):
            near = Box.around([complex(*near[:2]), complex(*near[2:]), self.centre[0] * 1.1 - own.middle * 0.1])
        for track in self.tracks:
            points = np.concatenate([[], *track.pieces]).tolist()
            places += points if track.whole else filter(near.holds, points)
        return places

    def paint(self, canvas: Canvas) -> None:
        linkage = self.linkage
        canvas.kept += map(canvas.at, self.extent(canvas.frame))
        for track in self.tracks:
            on_paper = [(canvas.origin + piece / canvas.scale).tolist() for piece in track.pieces if len(piece) > 1]
            if track.whole:
                for piece in on_paper:
                    canvas.line(piece, "annotation", track.pen)
            else:
                on_paper = [part for piece in on_paper for part in canvas.clipped(piece, "annotation", track.pen)]
            if on_paper:
                longest = max(on_paper, key=lambda piece: np.abs(np.diff(piece)).sum())
                canvas.label(Label(track.label, tuple(longest), track.pen.stroke or "ink", 0.9, 0.2, _ALONG))
        for count, pose in enumerate(self.poses):
            painter = LinkagePainter(canvas, linkage, pose)
            for link in linkage.moving if count else ():
                guided = [painter.seat(n) for n, slide in linkage.slides.items() if slide.on == link]
                pins = [painter.at[name] for name in linkage.bodies[link] if name in linkage.pins]
                corners: list[complex] = symbols.hull((pins if pins[1:] else painter.body(link)) + guided)
                if len(corners) > 1:
                    canvas.line(corners, "ghost", Pen(colour_of(link), 0.8 * THIN), len(corners) > 2)
            for name in self.counted:
                symbols.dot(canvas, painter.at[name], colour="grey", radius=0.5)
                canvas.label(
                    Label(str(count + 1), (painter.at[name],), "grey", SMALL, 0.6 if count else 1.4, shared=True)
                )
        LinkagePainter(canvas, linkage, self.analysis.pose, self.struts).paint(
            linkage.points, numbers=not self.poses and not linkage.lettered
        )
        if self.centre and canvas.frame.grown(-5).holds(at := canvas.at(self.centre[0])):
            symbols.instant_centre(canvas, at)
            canvas.label(Label(self.centre[1], (at,), reach=1.25, shared=True))
        canvas.notes += self.notes


def fine_columns(cycle: Cycle) -> Columns:
    """Samples that crowd towards each limit, where the links move most for the least input."""
    survey = cycle.survey
    marks = np.unique([survey.low, *(u for u, kind in survey.events if kind is Event.LIMIT), survey.high])
    share = (1 - np.cos(np.linspace(0, np.pi, 500))) / 2
    u = [a + (b - a) * share for a, b in pairwise(marks)]
    course = cycle.circuit.course
    corners = course.route.distances if isinstance(course, PathCourse) else np.empty(0)
    return Columns(cycle.circuit, np.unique(np.concatenate([*u, np.clip(corners, marks[0], marks[-1])])))


def point_tracks(cycle: Cycle, options: Options, named: bool) -> list[Track]:
    """The paths of the points that are worth tracing."""
    linkage, columns = cycle.problem.linkage, fine_columns(cycle)
    moving = [name for name in linkage.points if not linkage.is_fixed(name) and options.shows(name)]
    driven = [quantity.point for quantity in columns.course.givens if quantity.family == POINT]
    watched = [name for name in moving if name not in linkage.pins or name in driven or options.points]
    if not watched:  # Then the pins that are held to no circle or line by the ground.
        held = {n for n in linkage.moving if linkage.joint_between(GROUND, n)}
        watched = [name for name in moving if not held & set(linkage.points[name])] or moving
    return [
        Track(
            [columns[Quantity(Kind.R, point=name)]],
            Pen(colour_of(linkage.points[name][0]), MEDIUM),
            f"path of {point(name)}" if named else "",
        )
        if name in watched
        else Track([columns[Quantity(Kind.R, point=name)]], Pen("faint", THIN, dash=DASHED))
        for name in moving
        if name in watched or (len(linkage.links) < 7 and not driven)
    ]

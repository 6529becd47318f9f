"""The velocity polygon."""

from __future__ import annotations

from functools import cached_property

from graphkin.board.marks import Claim, Image, Square, points_reached
from graphkin.board.painting import paint_steps
from graphkin.graphics.canvas import Canvas
from graphkin.linkages.figures.figure import AnalysisFigure

FURTHEST_CLAIM = 1.6
"""A student's answer is kept in view up to this many times the polygon's reach. One further out would dwarf it."""


class VelocityFigure(AnalysisFigure):
    """The polygon that the steps lay off from its pole, which is at the origin."""

    name = "velocity"

    def core(self) -> list[complex]:
        """The points that must be in view: the pole, and all that the polygon reaches."""
        return list(self._points)

    @cached_property
    def _points(self) -> list[complex]:
        """The pole, and every other point that the polygon reaches. Its images and right angles lie on those.

        A student's answer (a `Claim`) is among them, unless it is far outside the polygon.
        """
        points = [0j]
        for step in self.steps:
            for mark in step.marks:
                if isinstance(mark, Claim):
                    if abs(mark.head) < FURTHEST_CLAIM * max(map(abs, points)):
                        points.append(mark.head)
                elif not isinstance(mark, Image | Square):
                    points += points_reached(mark)
        return [0j, *(complex(point) for point in points if not self.measure.is_zero(point))]

    def paint(self, canvas: Canvas) -> None:
        """Draw the polygon, with a note if a dead centre leaves it open or if it is only its pole."""
        paint_steps(canvas, self.steps)
        # What had to be solved for this polygon: the velocities, and for order 2 the accelerations too.
        tasks = (self.analysis.velocity, self.analysis.acceleration)[: self.order]
        if any(task and task.stuck for task in tasks):
            canvas.notes.append("At this dead centre the polygon cannot be closed.")
        elif len(self.extent(canvas.frame)) == 1:
            canvas.notes.append(f"Every {self.name} is zero, so the polygon is one point.")

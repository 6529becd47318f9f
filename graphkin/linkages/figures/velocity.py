"""The velocity polygon."""

from __future__ import annotations

from graphkin.board.marks import Claim, points_reached
from graphkin.board.painting import paint_steps
from graphkin.graphics.canvas import Canvas
from graphkin.linkages.figures.figure import AnalysisFigure


class VelocityFigure(AnalysisFigure):
    name = "velocity"

    def core(self) -> list[complex]:
        points = [0j]
        for mark in (mark for step in self.steps for mark in step.marks):
            points += points_reached(mark)
            if isinstance(mark, Claim) and abs(mark.head) < 1.6 * max(map(abs, points)):
                points.append(mark.head)
        return [0j, *(complex(point) for point in points if not self.measure.is_zero(point))]

    def paint(self, canvas: Canvas) -> None:
        paint_steps(canvas, self.steps)
        tasks = (self.analysis.velocity, self.analysis.acceleration)[: self.order]
        if any(task and task.stuck for task in tasks):
            canvas.notes.append("At this dead centre the polygon cannot be closed.")
        elif len(self.extent(canvas.frame)) == 1:
            canvas.notes.append(f"Every {self.name} is zero, so the polygon is one point.")

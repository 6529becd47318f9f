"""The velocity polygon."""

from __future__ import annotations

from graphkin.graphics.canvas import Canvas
from graphkin.graphics.primitives import Box
from graphkin.linkages.figures.figure import Figure
from graphkin.linkages.figures.parts.marks import paint_steps
from graphkin.linkages.working.marks import Arrow, Claim, Ring, Rule, Spot


class VelocityFigure(Figure):
    name = "velocity"

    def extent(self, frame: Box) -> list[complex]:
        return self.core()

    def core(self) -> list[complex]:
        points = [0j]
        for mark in (mark for step in self.steps for mark in step.marks):
            if isinstance(mark, Arrow | Rule):
                points += [mark[0], mark[1]]
            elif isinstance(mark, Spot):
                points.append(mark.at)
            elif isinstance(mark, Ring):
                points += [mark.centre + mark.radius * way for way in (1, 1j, -1, -1j)]
            elif isinstance(mark, Claim) and abs(mark.head) < 1.6 * max(map(abs, points)):
                points.append(mark.head)
        return [0j, *(complex(point) for point in points if not self.measure.is_zero(point))]

    def paint(self, canvas: Canvas) -> None:
        paint_steps(canvas, self.steps)
        tasks = (self.analysis.velocity, self.analysis.acceleration)[: self.order]
        if any(task and task.stuck for task in tasks):
            canvas.notes.append("At this dead centre the polygon cannot be closed.")
        elif len(self.extent(canvas.frame)) == 1:
            canvas.notes.append(f"Every {self.name} is zero, so the polygon is one point.")

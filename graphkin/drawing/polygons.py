"""The velocity and acceleration figures."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

from graphkin.drawing import symbols
from graphkin.drawing.canvas import Canvas, Label
from graphkin.drawing.figure import Figure, text_at
from graphkin.drawing.marks import SMALL, paint_steps, right_angle
from graphkin.drawing.options import Options
from graphkin.drawing.primitives import Box, Line, Pen, outline
from graphkin.drawing.symbols import rectangle
from graphkin.drawing.theme import THIN, colour_of
from graphkin.drawing.typeset import typeset
from graphkin.notation import point_symbol
from graphkin.plane import unit
from graphkin.solution.solver import Solver
from graphkin.working.steps import Arrow, Claim, Rule, Spot, Step


class VelocityFigure(Figure):
    name, order = "velocity", 1

    def extent(self, frame: Box) -> list[complex]:
        return self.core()

    def core(self) -> list[complex]:
        points = [0j]
        for mark in (mark for step in self.steps for mark in step.marks):
            if isinstance(mark, Arrow | Rule):
                points += [mark[0], mark[1]]
            elif isinstance(mark, Spot):
                points.append(mark.at)
            elif isinstance(mark, Claim) and abs(mark.head) < 1.6 * max(map(abs, points)):
                points.append(mark.head)
        return [0j, *(complex(point) for point in points if not self.measure.is_zero(point))]

    def paint(self, canvas: Canvas) -> None:
        paint_steps(canvas, self.steps)
        tasks = (self.solver.velocity, self.solver.acceleration)[: self.order]
        if any(task and task.stuck for task in tasks):
            canvas.notes.append("At this dead centre the polygon cannot be closed.")
        elif len(self.extent(canvas.frame)) == 1:
            canvas.notes.append(f"Every {self.name} is zero, so the polygon is one point.")


class AccelerationFigure(VelocityFigure):
    name, order = "acceleration", 2

    def __init__(self, solver: Solver, steps: Sequence[Step], options: Options) -> None:
        super().__init__(solver, steps, options)
        arrows = ((step, mark) for step in self.steps for mark in step.marks if isinstance(mark, Arrow))
        self.coriolis = {mark.link: (step.number, mark.label) for step, mark in arrows if "^{c}" in mark.label}
        self.coriolis = dict(list(self.coriolis.items())[:2])
        self.inset_size = complex(31 * len(self.coriolis), 32) if self.coriolis else 0j

    def paint_inset(self, canvas: Canvas, centre: complex) -> None:
        """The slip, turned a right angle in the sense of the guide's ω, points along the Coriolis part."""
        solver, velocity = self.solver, self.solver.drawn.velocity
        assert velocity
        for index, (link, (step, label)) in enumerate(self.coriolis.items()):
            canvas.step, canvas.link = step, link
            middle = centre + 31 * (index - (len(self.coriolis) - 1) / 2)
            guide, sense = solver.linkage.slides[link].on, math.copysign(1, velocity.turn[link])
            slip = unit(solver.pose.turn[link] * velocity.travel[link])
            tips = (11 * slip, 11j * sense * slip)
            hub = middle - 2j - Box.around([0j, *tips]).middle
            canvas.add(
                Line(tuple(rectangle(middle, 1, 15 + 15.5j)), True, layer="construction", pen=Pen("faint", THIN))
            )
            title = typeset("Coriolis direction", 8)
            canvas.add(text_at(title, middle + 12j - title.width / 2, "grey"))
            block, under = (point_symbol(n[link]) for n in (solver.linkage.block_point, solver.linkage.guide_point))
            for tip, text in zip(tips, (rf"$\b{{v}}_{{{block}/{under}}}$", label), strict=True):
                canvas.arrow(hub, hub + tip, "vector", colour_of(link))
                canvas.label(Label(text, (hub, hub + tip), colour_of(link), SMALL, 0.2, (0.7, 0.85, 0.5, 1.0, 0.35)))
            right_angle(canvas, hub, hub + tips[0], hub + tips[1])
            symbols.dot(canvas, hub)
            arc = canvas.turning_arrow(hub, 6.5, cmath.phase(slip) + 0.12 * sense, 1.36 * sense, colour_of(guide))
            canvas.label(Label(f"$ω_{{{guide}}}$", tuple(outline(arc)), colour_of(guide), SMALL, 0.2))
        canvas.step = canvas.link = 0

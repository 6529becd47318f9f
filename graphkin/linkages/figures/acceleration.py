"""The acceleration polygon, with the direction of each Coriolis part."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

from graphkin.board import symbols
from graphkin.board.painting import SMALL, right_angle
from graphkin.board.steps import Step
from graphkin.board.symbols import rectangle
from graphkin.geometry.plane import unit
from graphkin.graphics.canvas import LEAST_SIZE, Canvas, Label
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Box, Line, Pen, outline, text_at
from graphkin.graphics.theme import THIN, colour_of
from graphkin.graphics.typeset import typeset
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.figures.velocity import VelocityFigure
from graphkin.linkages.model.members import link_or_zero
from graphkin.linkages.model.notation import point_symbol, turn_script
from graphkin.linkages.working.marks import Coriolis


class AccelerationFigure(VelocityFigure):
    name = "acceleration"
    weight, ample = 1.25, 2.4
    crowded_from = 6

    def __init__(self, analysis: Analysis, steps: Sequence[Step], options: Options) -> None:
        super().__init__(analysis, steps, options)
        self.coriolis = {
            mark.block: (step.number, mark.label)
            for step in self.steps
            for mark in step.marks
            if isinstance(mark, Coriolis)
        }
        self.coriolis = dict(list(self.coriolis.items())[:2])
        self.inset_size = complex(31 * len(self.coriolis), 32) if self.coriolis else 0j

    def paint_inset(self, canvas: Canvas, centre: complex) -> None:
        """The slip, turned a right angle in the sense of the guide's ω, points along the Coriolis part."""
        analysis, velocity = self.analysis, self.analysis.drawn.velocity
        assert velocity
        grown = canvas.least_type / LEAST_SIZE
        for index, (link, (step, label)) in enumerate(self.coriolis.items()):
            canvas.step = step
            canvas.link = link_or_zero(link)
            slide = analysis.linkage.graph.guides[link]
            middle = centre + 31 * grown * (index - (len(self.coriolis) - 1) / 2)
            guide = slide.on
            sense = math.copysign(1, velocity.turn[link])
            slip = unit(analysis.pose.turn[link] * velocity.travel[link])
            tips = (11 * grown * slip, 11j * grown * sense * slip)
            hub = middle - 2j * grown - Box.around([0j, *tips]).middle
            canvas.add(
                Line(
                    tuple(rectangle(middle, 1, (15 + 15.5j) * grown)),
                    True,
                    layer="construction",
                    pen=Pen("faint", THIN),
                )
            )
            title = typeset("Coriolis direction", canvas.least_type)
            canvas.add(text_at(title, middle + 12j * grown - title.width / 2, "grey"))
            block, under = map(point_symbol, (slide.point, slide.under))
            for tip, text in zip(tips, (rf"$\b{{v}}_{{{block}/{under}}}$", label), strict=True):
                canvas.arrow(hub, hub + tip, "vector", colour_of(canvas.link))
                canvas.label(
                    Label(text, (hub, hub + tip), colour_of(canvas.link), SMALL, 0.2, (0.7, 0.85, 0.5, 1.0, 0.35))
                )
            right_angle(canvas, hub, hub + tips[0], hub + tips[1])
            symbols.dot(canvas, hub)
            arc = canvas.turning_arrow(
                hub, 6.5 * grown, cmath.phase(slip) + 0.12 * sense, 1.36 * sense, colour_of(guide)
            )
            omega = f"$ω_{{{turn_script(guide, analysis.linkage)}}}$"
            canvas.label(Label(omega, tuple(outline(arc)), colour_of(guide), SMALL, 0.2))
        canvas.step = canvas.link = 0

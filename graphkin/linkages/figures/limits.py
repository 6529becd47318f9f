"""The limit positions: the linkage at one, and dashed at the other."""

from __future__ import annotations

from graphkin.board.marks import Span
from graphkin.board.steps import Step
from graphkin.graphics.canvas import Canvas, Label
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Box
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.figures.figure import WorkedFigure
from graphkin.linkages.figures.parts.dimensions import dimension_line, paint_dimensions
from graphkin.linkages.figures.parts.linkage import LinkagePainter
from graphkin.linkages.model.notation import point_symbol
from graphkin.linkages.working.limits import limit_steps
from graphkin.linkages.working.marks import Posed


class LimitsFigure(WorkedFigure):
    name = "limits"

    @staticmethod
    def working(analysis: Analysis, options: Options) -> tuple[Step, ...]:
        return limit_steps(analysis)

    def extent(self, frame: Box) -> list[complex]:
        return self.marked()

    def paint(self, canvas: Canvas) -> None:
        linkage = self.linkage
        moving = [name for name in linkage.points if not linkage.is_fixed(name)]
        (one, solid), (two, dashed) = (
            (step.number, mark) for step in self.steps for mark in step.marks if isinstance(mark, Posed)
        )
        painter = LinkagePainter(
            canvas, linkage, solid.pose, self.struts, dict.fromkeys([*linkage.moving, *moving], one)
        )
        painter.paint(
            [name for name in linkage.points if name not in moving], numbers=not linkage.lettered, marked=False
        )
        canvas.step = one
        for name in moving:
            canvas.label(Label(f"${point_symbol(name + solid.suffix)}$", (painter.at[name],), reach=1.4, shared=True))
        canvas.step = two
        LinkagePainter(canvas, linkage, dashed.pose, self.struts).ghost(linkage.moving, dashed.suffix, moving, painter)
        paint_dimensions(painter, [], self.analysis.units, lengths=False)
        self.paint_working(canvas)
        for step in self.steps:
            canvas.step = step.number
            for span in (mark for mark in step.marks if isinstance(mark, Span)):
                dimension_line(painter, canvas.at(span.start), canvas.at(span.end), span.label, 11, "ink")

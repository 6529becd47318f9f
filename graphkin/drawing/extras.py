"""The figures that are drawn on request: limit positions and Klein's construction."""

from __future__ import annotations

from graphkin.drawing.canvas import Canvas, Label
from graphkin.drawing.givens import dimension_line, paint_dimensions, paint_givens
from graphkin.drawing.linkage import LinkagePainter
from graphkin.drawing.marks import paint_steps
from graphkin.drawing.position import LinkageFigure
from graphkin.drawing.primitives import Box
from graphkin.notation import point_symbol
from graphkin.working.steps import Posed, Span, Spot, Strike


class WorkedFigure(LinkageFigure):
    """It is on no sheet, so it carries its own working."""

    def marked(self) -> list[complex]:
        points: list[complex] = []
        for mark in (mark for step in self.steps for mark in step.marks):
            if isinstance(mark, Posed):
                points += self.places(mark.pose)
            elif isinstance(mark, Spot):
                points.append(mark.at)
            elif isinstance(mark, Strike) and mark.whole:
                points += [mark.centre + abs(mark.through - mark.centre) * corner for corner in (1 + 1j, -1 - 1j)]
        return points

    def paint_working(self, canvas: Canvas) -> None:
        paint_steps(canvas, self.steps)
        canvas.notes += [f"{step.number}. {step.text}" for step in self.steps if "working" not in self.options.hide]


class KleinFigure(WorkedFigure):
    name = "klein"

    def extent(self, frame: Box) -> list[complex]:
        return self.places(self.solver.pose) + self.marked()

    def paint(self, canvas: Canvas) -> None:
        painter = LinkagePainter(canvas, self.linkage, self.solver.pose, self.struts)
        painter.paint(self.linkage.points)
        paint_givens(painter, (given for given in self.solver.problem._givens if given.quantity.order))
        self.paint_working(canvas)


class LimitsFigure(WorkedFigure):
    name = "limits"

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
        painter.paint([name for name in linkage.points if name not in moving], marked=False)
        canvas.step = one
        for name in moving:
            canvas.label(Label(f"${point_symbol(name + solid.suffix)}$", (painter.at[name],), reach=1.4, shared=True))
        canvas.step = two
        LinkagePainter(canvas, linkage, dashed.pose, self.struts).ghost(linkage.moving, dashed.suffix, moving, painter)
        paint_dimensions(painter, [], self.solver.units, lengths=False)
        self.paint_working(canvas)
        for step in self.steps:
            canvas.step = step.number
            for span in (mark for mark in step.marks if isinstance(mark, Span)):
                dimension_line(painter, canvas.at(span.start), canvas.at(span.end), span.label, 11, "ink")

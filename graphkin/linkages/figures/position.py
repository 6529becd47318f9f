"""The position figure: the linkage to scale, with the arcs that found it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from graphkin.board.marks import Strike
from graphkin.board.painting import paint_mark, paint_steps
from graphkin.board.steps import Step
from graphkin.graphics.canvas import Canvas
from graphkin.graphics.primitives import Box
from graphkin.linkages.figures.figure import LinkageFigure
from graphkin.linkages.figures.parts.contacts import paint_contacts
from graphkin.linkages.figures.parts.dimensions import paint_dimensions
from graphkin.linkages.figures.parts.found import paint_found
from graphkin.linkages.figures.parts.givens import paint_givens
from graphkin.linkages.figures.parts.linkage import LinkagePainter, appearances
from graphkin.linkages.model.poses import Pose

FITS = 1.08
"""The other assembly is shown unasked if it makes the figure no more than this much smaller."""


class PositionFigure(LinkageFigure):
    name = "position"
    weight, least_span = 1.6, 55.0
    other: Pose | None = None
    found: Sequence[Step] = ()
    """The steps whose measurements are shown on the linkage."""

    def needed(self) -> list[complex]:
        self.other = None
        return self.places(self.analysis.pose)

    def extent(self, frame: Box) -> list[complex]:
        mine, other = self.places(self.analysis.pose), self._nearest_other
        self.other = None
        if other and self.options.other_assembly is not False:
            alone, both = (Box.around(places) for places in (mine, mine + self.places(other)))
            scales = [max(box.width / frame.width, box.height / frame.height) for box in (alone, both)]
            bars = all(len(self.linkage.bodies[link]) < 3 for link in self._moved(other))
            plain = len(self._moved(other)) <= 2 and (
                len(self.linkage.links) < 5 or (bars and len(self.linkage.links) < 7)
            )
            gaps = (abs(a - b) for a in set(self.places(other)) - set(mine) for b in mine)
            plain = plain and not self.linkage.shapes and min(gaps, default=0) > 0.04 * self.linkage.size
            if self.options.other_assembly or (plain and scales[1] < FITS * scales[0]):
                self.other = other
        return mine + (self.places(self.other) if self.other else [])

    def _moved(self, other: Pose) -> list[int]:
        pose, tiny = self.analysis.pose, 1e-6 * self.linkage.size
        return [
            link
            for link, body in self.linkage.bodies.items()
            if any(abs(other.points[name] - pose.points[name]) > tiny for name in body)
        ]

    @cached_property
    def _nearest_other(self) -> Pose | None:
        """The assembly that differs from this one in fewest links, and visibly."""
        others = (pose for pose in self.analysis.choice.listed if self._moved(pose))
        return min(others, key=lambda pose: len(self._moved(pose)), default=None)

    def paint(self, canvas: Canvas) -> None:
        analysis, linkage = self.analysis, self.linkage
        painter = LinkagePainter(canvas, linkage, analysis.pose, self.struts, appearances(linkage, self.steps))
        painter.paint(linkage.points, numbers=not linkage.lettered)
        paint_contacts(painter, analysis)
        paint_steps(canvas, self.steps)
        givens, found = analysis.problem.givens, () if canvas.enlarged or "results" in self.options.hide else self.found
        paint_givens(painter, (given for given in givens if not given.quantity.order))
        strikes = [mark for step in self.steps for mark in step.marks if isinstance(mark, Strike)]
        paint_dimensions(
            painter, [(canvas.at(mark.centre), canvas.at(mark.through)) for mark in strikes], analysis.units
        )
        paint_found(painter, analysis, found, [0])
        # The arrows come last, since they can go wherever the angles and dimensions leave room.
        paint_givens(painter, (given for given in givens if given.quantity.order))
        paint_found(painter, analysis, found, [1, 2])
        if other := self.other:
            links = self._moved(other)
            canvas.step = max(painter.steps.get(link, 0) for link in links)
            moved = [name for name in linkage.points if abs(canvas.at(other.points[name]) - painter.at[name]) > 0.01]
            LinkagePainter(canvas, linkage, other, self.struts).ghost(links, "'", moved, painter)
            for mark in strikes:
                for name in moved:
                    radii = [abs(pose.points[name] - mark.centre) for pose in (analysis.pose, other)]
                    if abs(analysis.pose.points[name] - mark.through) + abs(radii[0] - radii[1]) < 1e-7 * linkage.size:
                        paint_mark(canvas, Strike(mark.centre, other.points[name]))
            canvas.notes.append(
                "Dashed: the other assembly." if len(analysis.choice.listed) == 2 else "Dashed: another assembly."
            )

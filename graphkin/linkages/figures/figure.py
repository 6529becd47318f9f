"""What every figure has."""

from __future__ import annotations

from collections.abc import Sequence

from graphkin.graphics.canvas import Canvas
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Box
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.figures.catalogue import FIGURES, PLOTS
from graphkin.linkages.figures.parts.linkage import cylinders
from graphkin.linkages.figures.parts.marks import paint_steps
from graphkin.linkages.figures.parts.shapes import outline_points
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.working.all_steps import working
from graphkin.linkages.working.marks import Posed, Spot, Strike
from graphkin.linkages.working.measures import measure_of
from graphkin.linkages.working.steps import Step

PADDING = 3.5
"""The least room, in mm, between a figure and its frame, so that its outer labels can be placed."""


class Figure:
    """A subclass says what must be in view, and paints it at any scale."""

    name: str
    crops = True
    """Whether it looks the same in a smaller frame that still holds it."""
    inset_size = 0j
    """Of a small diagram that goes wherever the figure leaves room."""

    weight, least_span = 1.0, 42.0
    """How much its size counts when a page is divided; and the mm, on A4, that its `subject` should at least span."""
    ample = 1.7
    """At this many times its least span it is easy to read, and more room counts for less."""
    cost_if_small = 4.0
    crowded_from = 9
    """From this many links, it is given a larger page when it is drawn alone."""
    long_arrows = False
    """Whether it has arrows that run to the frame, and that can be cut short to leave room for details."""
    margin_in_motion = 0.0
    """The share of its size that is kept in view all round it in a moving picture."""

    def __init__(self, analysis: Analysis, steps: Sequence[Step], options: Options) -> None:
        self.analysis, self.linkage, self.options = analysis, analysis.linkage, options
        self.steps = [step for step in steps if step.figure == self.name]
        self.footnotes: list[str] = []
        """What labels that had no room would have said."""
        self.row = FIGURES.get(self.name) or PLOTS[self.name]
        self.order = self.row.order
        self.measure = measure_of(analysis, self.order)

    @staticmethod
    def working(analysis: Analysis, options: Options) -> tuple[Step, ...]:
        """The steps that it is drawn from."""
        return working(analysis, options.centres)

    def core(self) -> list[complex]:
        """What must be in view whatever the room."""
        raise NotImplementedError

    def extent(self, frame: Box) -> list[complex]:
        """The points that must be in view, in the figure's own units."""
        raise NotImplementedError

    def paint(self, canvas: Canvas) -> None:
        """Draw the figure."""
        raise NotImplementedError

    def paint_inset(self, canvas: Canvas, centre: complex) -> None:
        """Draw the figure's inset round a place on the paper."""
        raise NotImplementedError

    def span(self, frame: Box) -> Box:
        """The box round all that must be in view."""
        return Box.around(self.extent(frame))

    def subject(self) -> list[complex]:
        """The points by whose span the figure's size is judged."""
        return self.needed()

    def needed(self) -> list[complex]:
        """The points that a panel must be planned to hold. It then paints only what goes with those."""
        return self.extent(Box(0, 0, 100, 100))

    def take_in(self, draft: Canvas, room: complex) -> bool:
        """Add to the view whatever else a `room` would hold at a draft's scale, and say whether there was any."""
        return False

    def ideal_scale(self, frame: Box, margin: float = PADDING) -> float:
        """The scale at which the figure would just fill the frame."""
        span = self.span(frame)
        return max(span.width / max(frame.width - margin, 5), span.height / max(frame.height - margin, 5))


class LinkageFigure(Figure):
    """A figure that shows the linkage."""

    def __init__(self, analysis: Analysis, steps: Sequence[Step], options: Options) -> None:
        super().__init__(analysis, steps, options)
        self.struts = cylinders(analysis.linkage, [given.quantity for given in analysis.problem.givens])

    def core(self) -> list[complex]:
        return self.places(self.analysis.pose)

    def places(self, pose: Pose) -> list[complex]:
        """Where every point of every link is in a pose, and the outlines of their shapes."""
        points = [complex(pose.points[name]) for body in self.linkage.bodies.values() for name in body]
        return [*points, *outline_points(self.linkage, pose)]


class WorkedFigure(LinkageFigure):
    """It is on no sheet, so it carries its own working."""

    tells_its_steps = True
    """Under the figure. On a sheet they are in the working."""

    def marked(self) -> list[complex]:
        """The points that the steps' marks reach."""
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
        """Draw the steps' marks, and write the steps under the figure."""
        paint_steps(canvas, self.steps)
        canvas.notes += [
            f"{step.number}. {step.text}"
            for step in self.steps
            if self.tells_its_steps and "working" not in self.options.hide
        ]

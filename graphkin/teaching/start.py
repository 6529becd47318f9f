"""The least that a question sheet gives of a figure: its scale, and the point from which to start."""

from __future__ import annotations

from collections.abc import Sequence

from graphkin.board.figure import Figure
from graphkin.board.marks import Spot
from graphkin.board.steps import Step


class StartOnly(Figure):
    """Another figure's heading and scale, with nothing but the first point that its steps mark, such as a pole."""

    def __init__(self, figure: Figure) -> None:
        self.name = figure.name
        self.heading = figure.heading
        super().__init__([first_point(figure.name, figure.steps)], figure.options, figure.measure)
        self.whole = figure

    def core(self) -> list[complex]:
        """The points that the figure must have room for: those of the whole figure, which the student is to draw."""
        return self.whole.core()


def first_point(figure: str, steps: Sequence[Step]) -> Step:
    """A step with no words, which marks only the first point that `steps` mark on the figure named `figure`.

    On a velocity polygon, that is the pole. A question sheet shows it, so that the student knows where to start.
    """
    spots = [mark for step in steps if step.figure == figure for mark in step.marks if isinstance(mark, Spot)]
    return Step(figure, "", tuple(spots[:1]))

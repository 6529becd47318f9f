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
        """Room is kept for all that the student is to draw."""
        return self.whole.core()


def first_point(figure: str, steps: Sequence[Step]) -> Step:
    """A step with no words, whose one mark is the first point that some steps mark on the figure of this name."""
    spots = [mark for step in steps if step.figure == figure for mark in step.marks if isinstance(mark, Spot)]
    return Step(figure, "", tuple(spots[:1]))

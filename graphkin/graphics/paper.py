"""The sizes of paper, with the type that suits each."""

from __future__ import annotations

from dataclasses import dataclass

from graphkin.graphics.box import Box

MARGIN = 9.0
"""In mm: the blank border of a page."""
GUTTER = 5.0
"""In mm: the gap between two panels or columns side by side."""


@dataclass(frozen=True)
class Paper:
    """A size of page, whose width and height are in mm."""

    width: float
    height: float
    label: float
    """The size of a figure's labels, in points."""
    text: float
    """The size of running text, in points."""
    column: float
    """The width of a column of running text, in mm."""

    @property
    def size(self) -> complex:
        """Width + i height, in mm."""
        return complex(self.width, self.height)

    @property
    def area(self) -> Box:
        """The part of the page that is inside its margins."""
        return Box(MARGIN, MARGIN - self.height, self.width - MARGIN, -MARGIN)


A4 = Paper(297, 210, 10, 8, 84)
A3 = Paper(420, 297, 12, 9, 116)
A2 = Paper(594, 420, 12, 10, 130)
SLIDE = Paper(320, 180, 17, 20, 0)
"""For one step at a time: small, so that lines and type are large on the screen."""
NAMED = {
    "a4": A4,
    "a3": A3,
    "a2": A2,
    "letter": Paper(279.4, 215.9, 10, 8, 76),
    "slide": Paper(352, 198, 10.5, 8.5, 94),
}
"""The papers that a user may ask for. Here "slide" is a whole sheet in the shape of a screen."""

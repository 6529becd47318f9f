"""An upright rectangle: the room on a page, or the extent of what is drawn."""

from __future__ import annotations

import math
from typing import NamedTuple


class Box(NamedTuple):
    """An upright rectangle, with y up.

    >>> box = Box.around([1 + 1j, 5 + 4j])
    >>> box.width, box.height, box.middle
    (4.0, 3.0, (3+2.5j))
    """

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: list[complex]) -> Box:
        """The smallest box that holds the points."""
        xs = [point.real for point in points]
        ys = [point.imag for point in points]
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def middle(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def across(self) -> float:
        """The length of the longer side."""
        return max(self.width, self.height)

    @property
    def corners(self) -> tuple[complex, ...]:
        """The four corners, counter-clockwise from the lower left."""
        left, bottom, right, top = self
        return complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)

    def distance_to(self, point: complex) -> float:
        """How far a point is outside the box; 0 if it is inside."""
        beyond_x = max(self.left - point.real, 0, point.real - self.right)
        beyond_y = max(self.bottom - point.imag, 0, point.imag - self.top)
        return math.hypot(beyond_x, beyond_y)

    def cut_to(self, other: Box) -> Box:
        """The part of this box that is also in another, which it must overlap."""
        return Box(
            max(self.left, other.left),
            max(self.bottom, other.bottom),
            min(self.right, other.right),
            min(self.top, other.top),
        )

    def grown(self, by: float) -> Box:
        """The box with a margin added on every side. A negative margin shrinks it."""
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def holds(self, point: complex) -> bool:
        """Whether a point is inside the box or on its edge."""
        return self.left <= point.real <= self.right and self.bottom <= point.imag <= self.top

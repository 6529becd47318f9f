"""The labels of the frames of a moving picture."""

import cmath
from itertools import combinations

import shapely

from graphkin.board import symbols
from graphkin.graphics.box import Box
from graphkin.graphics.canvas import Canvas, Label
from graphkin.graphics.primitives import Text
from graphkin.graphics.steady_labels import steady_labels


def ring_of_points(radius):
    """A frame with ten named points round a circle of so many mm."""
    canvas = Canvas(1.0, 0j, Box(-60, -40, 60, 40), moving=True)
    for k in range(10):
        at = cmath.rect(radius, 0.63 * k)
        symbols.dot(canvas, at)
        canvas.label(Label(f"$I_{{{20 + k}}}$", (at,), reach=0.7))
    return canvas


def test_the_names_of_crowded_points_do_not_overprint_in_a_frame_that_is_read_at_rest():
    for items in steady_labels([ring_of_points(radius) for radius in (25, 10, 1.5)], 12.5, dodge=True):
        boxes = [shapely.box(*item.box) for item in items if isinstance(item, Text)]
        assert len(boxes) == 10
        assert not any(first.intersects(second) for first, second in combinations(boxes, 2))

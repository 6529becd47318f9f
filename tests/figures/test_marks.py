"""What a plain figure keeps in view of each kind of mark."""

import math

import pytest

from graphkin.board.marks import Image, Square, Strike, Swing, points_reached
from graphkin.graphics.box import Box


@pytest.mark.parametrize(
    ("mark", "box"),
    [
        (Image((0j, 4 + 1j, 2 + 3j), 2), (0, 0, 4, 3)),
        (Square(1 + 2j, 90 + 2j, 1 + 90j), (1, 2, 1, 2)),
        (Strike(1 + 1j, 4 + 5j, whole=True), (-4, -4, 6, 6)),
        (Swing(0j, 3 + 4j, math.pi / 2, "90°"), (-4, 3, 3, 5)),
        (Swing(0j, 3 + 4j, -math.pi / 2, "90°"), (3, -3, 5, 4)),
    ],
)
def test_the_points_reached_just_hold_the_mark(mark, box):
    assert tuple(Box.around(points_reached(mark))) == pytest.approx(box)


@pytest.mark.parametrize("mark", [Strike(0j, 3 + 4j), Swing(0j, 3 + 4j, 1.0)])
def test_an_arc_of_the_construction_may_run_out_of_view(mark):
    assert points_reached(mark) == []

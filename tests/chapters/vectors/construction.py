"""The first method: lay the forces off head to tail, and measure the side that closes the triangle."""

import math
from typing import NamedTuple

from shapely import LineString, affinity

from graphkin.board.marks import Arrow, Rule, Spot, Swing
from graphkin.board.steps import Step, numbered
from graphkin.geometry.plane import bearing, heading
from graphkin.text.numbers import degrees, dimension, number

ARC = 0.25
"""The radius of an angle's arc, as a share of the shorter force."""


class Triangle(NamedTuple):
    """The steps of the construction, and what is measured in the last: the resultant in N, and its angle in degrees."""

    steps: tuple[Step, ...]
    resultant: complex
    angle: float


def draw_triangle(p: float, q: float, theta: float) -> Triangle:
    """The triangle of a force of `p` newtons to the right, and one of `q` at `theta` degrees to it."""
    first = LineString([(0, 0), (p, 0)])
    second = affinity.translate(affinity.rotate(LineString([(0, 0), (q, 0)]), theta, origin=(0, 0)), first.length)
    closing = LineString([first.coords[0], second.coords[1]])
    a = complex(*first.coords[1])
    b = complex(*second.coords[1])
    angle = bearing(b)

    radius = ARC * min(p, q)
    steps = [
        Step(
            "triangle",
            f"From the pole $o$, lay off $P$ = {dimension(p)} N to the right, to $a$.",
            (Spot("pole", 0j, "$o$"), Arrow(0j, a, "$P$", link=2), Spot("a", a, "$a$")),
            links=(2,),
        ),
        Step(
            "triangle",
            f"From $a$, lay off $Q$ = {dimension(q)} N at {dimension(theta)}° to $P$, to $b$.",
            (Rule(a, a + 2 * radius), _arc(a, radius, theta, "$θ$"), Arrow(a, b, "$Q$", link=3), Spot("b", b, "$b$")),
            links=(3,),
        ),
        Step(
            "triangle",
            f"Join $o$ to $b$, and measure it: $R$ = {number(closing.length)} N, at $φ$ = {degrees(angle)}.",
            (Arrow(0j, b, "$R$"), _arc(0j, radius, angle, "$φ$")),
        ),
    ]
    return Triangle(numbered(steps), closing.length * heading(angle), angle)


def _arc(corner: complex, radius: float, angle: float, label: str) -> Swing:
    """The arc that marks an angle, in degrees, from the right of a corner."""
    return Swing(corner, corner + radius, math.radians(angle), label)

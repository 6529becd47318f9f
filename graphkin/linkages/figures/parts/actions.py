"""Painting forces and couples where they act."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Sequence

from graphkin.board.painting import GUIDE
from graphkin.board.symbols import rectangle
from graphkin.geometry.plane import unit
from graphkin.graphics.canvas import LEAST_SIZE, Canvas, Label
from graphkin.graphics.primitives import Pen, outline
from graphkin.graphics.theme import MEDIUM, THIN, colour_of
from graphkin.linkages.working.marks import Acting

ARROW = 12.0
"""In mm. On a body, every force is drawn this long, whatever its size."""


def paint_actions(
    canvas: Canvas, actions: Sequence[Acting], at: Callable[[complex], complex], hub: complex | None
) -> None:
    """`at` puts a place of the linkage on the paper. A couple with no force is drawn round `hub`, if there is one."""
    length, couples = ARROW * (canvas.least_type / LEAST_SIZE) ** 0.5, 0
    for (force, place, couple), name, couple_name, by, ring in actions:
        colour = colour_of(by) if by else "alert"
        if ring:
            canvas.disc(at(ring[0]), ring[1] / canvas.scale, "construction", Pen("grey", THIN) if by else GUIDE)
        if force:
            start, along = at(place), unit(force)
            gap = 1.5 if not ring else 0.0

            # It pushes or pulls, whichever leaves it clearer of what is drawn.
            behind, ahead = (
                canvas.crowding(rectangle(start + way * (2 + length / 2) * along, along, complex(length / 2, 2)))
                for way in (-1, 1)
            )
            tail = start - (length + gap) * along if behind <= ahead + 0.5 else start + gap * along
            tip = tail + length * along
            canvas.arrow(tail, tip, "vector", colour, 1.2 * MEDIUM)
            spots = (0.0, 0.2, 0.4, 0.6) if behind <= ahead + 0.5 else (1.0, 0.8, 0.6, 0.4)
            canvas.label(Label(f"${name}$", (tail, tip), colour, reach=0.3, spots=spots))
        if couple:
            centre, radius = at(place) if force or hub is None else hub, 6.5 + 2.5 * couples
            sweep, couples = math.copysign(2.2, couple), couples + 1

            def clutter(way: complex, centre: complex = centre, radius: float = radius) -> float:
                return round(canvas.crowding(rectangle(centre + radius * way, way, complex(4, radius))), 1)

            middle = cmath.phase(
                min((1j, -1, 1, -1j, unit(1 + 1j), unit(-1 + 1j), unit(-1 - 1j), unit(1 - 1j)), key=clutter)
            )
            arc = canvas.turning_arrow(centre, radius, middle - sweep / 2, sweep, colour)
            canvas.label(Label(f"${couple_name}$", tuple(outline(arc)), colour, reach=0.3))

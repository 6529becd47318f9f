"""Drawing forces and couples where they act, on a linkage or on a free body. The sizes were chosen by eye."""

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
"""In mm. On a body, every force is drawn this long, whatever its size. On a slide it is somewhat longer."""
PIN_GAP = 1.5
"""In mm: how far a force stops short of its point, so that it does not run into the pin."""
PULL_HANDICAP = 0.5
"""In mm of line in its way: by how much a pull must be clearer than a push, to be drawn instead."""
COUPLE_RADIUS = 6.5
COUPLE_SPACING = 2.5
"""In mm: the radius of a body's first couple, and how much larger each further one is."""
COUPLE_SWEEP = 2.2
"""In radians: the length of a couple's curved arrow."""
COUPLE_SIDES = (1j, -1, 1, -1j, unit(1 + 1j), unit(-1 + 1j), unit(-1 - 1j), unit(1 - 1j))
"""The directions from its centre in which that arrow may lie, best first."""


def paint_actions(
    canvas: Canvas, actions: Sequence[Acting], at: Callable[[complex], complex], hub: complex | None
) -> None:
    """Draw forces and couples, each with the circle that its line touches, if it has one.

    `at` takes a place of the linkage to the paper. A couple with no force acts nowhere in particular, so it is drawn
    round `hub`, a place on the paper, if that is given.
    """
    couples_drawn = 0
    for acting in actions:
        force, place, couple = acting.wrench
        if acting.ring:
            centre, radius = acting.ring
            canvas.disc(at(centre), radius / canvas.scale, "construction", Pen("grey", THIN) if acting.by else GUIDE)
        if force:
            _force(canvas, acting, at(place))
        if couple:
            centre = at(place) if force or hub is None else hub
            _couple(canvas, acting, centre, COUPLE_RADIUS + COUPLE_SPACING * couples_drawn)
            couples_drawn += 1


def colour_of_action(acting: Acting) -> str:
    """The colour of a force or a couple: that of the link that exerts it, or that of loads if no link does."""
    return colour_of(acting.by) if acting.by else "alert"


def _force(canvas: Canvas, acting: Acting, place: complex) -> None:
    """Draw a force at a place on the paper, as a push or a pull, and label its far end.

    It is whichever has less in its way, in a strip 4 mm wide that starts 2 mm from the place.
    """
    length = ARROW * (canvas.least_type / LEAST_SIZE) ** 0.5
    along = unit(acting.wrench.force)

    def crowding(way: int) -> float:
        """The mm of line in the arrow's way: behind the place for a push (−1), or ahead of it for a pull (1)."""
        return canvas.crowding(rectangle(place + way * (2 + length / 2) * along, along, complex(length / 2, 2)))

    pushes = crowding(-1) <= crowding(1) + PULL_HANDICAP
    gap = 0.0 if acting.ring else PIN_GAP  # A force that touches a circle, as of friction, runs right up to it.
    tail = place - (length + gap) * along if pushes else place + gap * along
    tip = tail + length * along
    colour = colour_of_action(acting)
    canvas.arrow(tail, tip, "vector", colour, 1.2 * MEDIUM)
    spots = (0.0, 0.2, 0.4, 0.6) if pushes else (1.0, 0.8, 0.6, 0.4)
    canvas.label(Label(f"${acting.symbol}$", (tail, tip), colour, reach=0.3, spots=spots))


def _couple(canvas: Canvas, acting: Acting, centre: complex, radius: float) -> None:
    """Draw a couple as a curved arrow of `radius` mm, on the side of `centre` where a strip 8 mm deep is clearest."""

    def crowding(side: complex) -> float:
        """How many mm of line are in the arrow's way on this `side` of the centre."""
        return round(canvas.crowding(rectangle(centre + radius * side, side, complex(4, radius))), 1)

    middle = cmath.phase(min(COUPLE_SIDES, key=crowding))
    sweep = math.copysign(COUPLE_SWEEP, acting.wrench.couple)
    colour = colour_of_action(acting)
    arc = canvas.turning_arrow(centre, radius, middle - sweep / 2, sweep, colour)
    canvas.label(Label(f"${acting.couple_symbol}$", tuple(outline(arc)), colour, reach=0.3))

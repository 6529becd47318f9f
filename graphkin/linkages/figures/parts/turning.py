"""The curved arrow that shows the sense of a link's ω or α, and the point that a link is seen to turn about.

The sizes and the handicaps were chosen by eye. A handicap counts as so many mm of line in the arrow's way.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from graphkin.board.painting import MIDDLING
from graphkin.board.symbols import rectangle
from graphkin.geometry.plane import unit
from graphkin.graphics.canvas import LEAST_SIZE, Canvas, Label
from graphkin.graphics.primitives import Item, outline
from graphkin.graphics.theme import colour_of
from graphkin.linkages.figures.parts.dimensions import obtrusiveness
from graphkin.linkages.figures.parts.linkage import LinkagePainter
from graphkin.linkages.figures.parts.shapes import wheel_of
from graphkin.linkages.model.quantities import Quantity

SHORTEST_ARM = 1
STAND_IN_ARM = 14
"""In mm: a link that reaches no further than the first from its hub is taken to reach the second, along its axis."""
ARROW_LENGTH = 10
"""In mm, along its arc. On a slide it is somewhat longer."""
WIDEST_SWEEP = 1.3
"""In radians: the most that it turns through, however small its radius."""
SHARES_OF_ARM = {1: (0.56, 0.42, 0.7, 0.3), 2: (0.76, 0.62, 0.48, 0.34)}
"""How far out along a link ω (1) and α (2) may cross it, best first. They differ, so that both have room."""
CLEAR_OF_HUB = 6
CLEAR_OF_END = 4
"""In mm: how near to the two ends of its link an arrow may cross it."""
ASTRIDE = 0.4
AHEAD = -0.15
BEHIND = 1.15
"""The share of an arrow that is behind its link, if it crosses it, if it starts past it, and if it ends short of it."""
HANDICAP_OF_RANK = 0.3
"""For each place in the list that comes before an arrow's own."""
HANDICAP_OFF_LINK = 3.5
"""For an arrow that does not cross its link, and so is less plainly the link's."""
HANDICAP_ROUND_HUB = 15.0
"""For one that is off to the side of the hub, which is only for a link that others cover."""
OWN_LINK = 0.2
"""How little each mm of its own link is in the way of an arrow, which is meant to cross it."""
CLEAR_ENOUGH = 2.0
"""In mm of line: with no more than this in its way, the first place is taken and no other is tried."""


class Place(NamedTuple):
    """Somewhere that a curved arrow may go, round a link's hub."""

    radius: float
    """In mm."""
    behind: float
    """The share of its sweep that comes before the line of the link."""
    handicap: float
    aside: float = 0.0
    """In radians: how far that line is turned from where the link is."""


def hub_and_arm(painter: LinkagePainter, quantity: Quantity) -> tuple[complex, complex]:
    """The place on the paper to draw a link's angle or rate about, and the vector from there to the link's far end.

    The hub is the pin to the link that the `quantity` is measured from, or else the link's first point or its wheel's
    centre. The far end is a block that slides on it, or a pin; or any point, if it has no two pins.
    """
    link = quantity.link
    pin = painter.linkage.pin_between(link, quantity.base)
    axis = painter.pose.turn[link]
    if wheel := wheel_of(link, painter.linkage):
        return painter.at[pin or wheel.centre], wheel.radius / painter.canvas.scale * axis
    body = painter.body(link)
    pins = painter.pins_of(link)
    hub = painter.at[pin] if pin else body[0]
    ends = (pins if len(pins) > 1 else body) + painter.seats_on(link)
    arm = max((end - hub for end in ends), key=abs)
    return hub, arm if abs(arm) > SHORTEST_ARM else STAND_IN_ARM * axis


def paint_turn_rate(painter: LinkagePainter, quantity: Quantity, value: float, label: str) -> None:
    """Draw a curved arrow across a link in the sense of `value`, its ω or α, wherever least is in the way.

    In a moving picture it takes the first place, so that it does not jump about.
    """
    canvas = painter.canvas
    hub, arm = hub_and_arm(painter, quantity)
    places = _places(abs(arm), quantity.order)

    def clearest() -> int:
        """The index of the place to use."""
        return 0 if canvas.moving else _clearest(canvas, places, quantity.link, hub, arm, value)

    place = places[int(canvas.habit((quantity, len(places)), clearest).real)]
    start, sweep = _angles(canvas, place, arm, value)
    colour = colour_of(quantity.link)
    arc = canvas.turning_arrow(hub, place.radius, start, sweep, colour)
    canvas.label(Label(label, tuple(outline(arc)), colour, MIDDLING, reach=0.3, spots=(1.0, 0.85, 0.0, 0.7, 0.15)))


def _places(length: float, order: int) -> list[Place]:
    """Where the arrow of ω (`order` 1) or α (2) may go on a link that is `length` mm long, best first.

    It crosses the link, or goes a few mm beyond its end, or at worst goes round the hub to one side. In the last two
    cases α is about 3 mm further out than ω. Each place has a handicap for being less good, which counts as so many mm
    of line in the arrow's way.
    """
    shares = SHARES_OF_ARM[order]
    radii = [
        share * length for share in shares if share * length > CLEAR_OF_HUB and (1 - share) * length > CLEAR_OF_END
    ]
    beyond_end = length + 1.5 + 2.8 * order
    radii += [beyond_end, beyond_end + 3.5]
    places: list[Place] = []
    for behind in (ASTRIDE, AHEAD, BEHIND):
        for radius in radii:
            crosses_link = behind == ASTRIDE and radius < length
            handicap = HANDICAP_OF_RANK * len(places) + (0 if crosses_link else HANDICAP_OFF_LINK)
            places.append(Place(radius, behind, handicap))
    for aside in (math.pi / 2, -math.pi / 2, math.pi):
        places.append(Place(8.5 + 3 * order, 0.5, HANDICAP_ROUND_HUB, aside))
    return places


def _angles(canvas: Canvas, place: Place, arm: complex, sense: float) -> tuple[float, float]:
    """The start and the sweep, in radians, of an arrow at a place on a link's `arm`; clockwise if `sense` < 0."""
    length = ARROW_LENGTH * (canvas.least_type / LEAST_SIZE) ** 0.5
    sweep = math.copysign(min(length / place.radius, WIDEST_SWEEP), sense)
    return cmath.phase(arm) + place.aside - place.behind * sweep, sweep


def _clearest(canvas: Canvas, places: Sequence[Place], link: int, hub: complex, arm: complex, sense: float) -> int:
    """The index of the place at which a link's curved arrow has least in its way, with its handicap added.

    What counts is in a strip 5.2 mm wide, from a little before the arrow's tail to past its head, where the label goes.
    A handicap is a place's own cost, in mm of line. If the first place is clear enough, no other is tried. The arrow
    goes round `hub`, and `arm` runs from there to the link's far end.
    """

    def weight(item: Item) -> float:
        """How much each mm of an item is in the way. The arrow's own link counts for little."""
        return OWN_LINK if item.link == link and item.layer == "link" else obtrusiveness(item)

    def cost_of(place: Place) -> float:
        """The weighted mm of line in the way of an arrow at this place, plus the place's handicap."""
        start, sweep = _angles(canvas, place, arm, sense)
        tail = hub + cmath.rect(place.radius, start - 0.1 * sweep)
        head = hub + cmath.rect(place.radius, start + 1.25 * sweep)
        strip = rectangle((tail + head) / 2, unit(head - tail), complex(abs(head - tail) / 2, 2.6))
        return round(canvas.crowding(strip, weight) + place.handicap, 3)

    best = 0
    least = cost_of(places[0])
    if least <= CLEAR_ENOUGH:
        return best
    for index, place in enumerate(places[1:], 1):
        if place.handicap >= least:
            continue
        cost = cost_of(place)
        if cost < least:
            best = index
            least = cost
    return best

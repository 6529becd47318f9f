"""Showing the givens and the dimensions on a linkage."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable

from graphkin.board.painting import GUIDE, SMALL
from graphkin.board.symbols import BLOCK, BRACKET, rectangle
from graphkin.geometry.plane import bearing, cross, heading, unit
from graphkin.graphics.canvas import LEAST_SIZE, Label
from graphkin.graphics.primitives import Item, Pen, outline
from graphkin.graphics.theme import FINE, THIN, colour_of
from graphkin.linkages.figures.parts.dimensions import clearer_side, dimension_line, obtrusiveness
from graphkin.linkages.figures.parts.linkage import LinkagePainter
from graphkin.linkages.figures.parts.shapes import wheel_of
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.notation import symbol
from graphkin.linkages.model.quantities import AXES, POINT, SLIDE, Kind, Quantity
from graphkin.linkages.model.stated_angles import engine_of
from graphkin.linkages.model.stated_speeds import is_speed, path_direction
from graphkin.linkages.model.statement import Given, Stated
from graphkin.text.numbers import dimension

ALONG_AN_ARC = (0.5, 0.4, 0.6, 0.3, 0.7, 0.15, 0.85, 0.0)


def paint_givens(painter: LinkagePainter, givens: Iterable[Given]) -> None:
    """Show each given on the linkage, as an angle, a dimension or an arrow."""
    canvas = painter.canvas
    for given in givens if "givens" not in canvas.options.hide else ():
        quantity, label = given.quantity, f"${symbol(given.as_stated, painter.linkage, bold=True)}$"
        canvas.link, canvas.step = quantity.link, painter.steps.get(quantity.link or quantity.point, 0)
        if quantity.order and not given.value:
            continue
        if given.as_stated.axis:
            _coordinate(painter, given.as_stated, (given.stated or given).value.real, label)
        elif given.stated and given.stated.quantity.is_angle:
            _stated_angle(painter, given.stated)
        elif is_speed(given) and given.as_stated.point:
            start, along = painter.at[given.as_stated.point], path_direction(given, painter.linkage, painter.pose)
            if quantity.family == SLIDE:
                _slide_rate(painter, quantity, given.value.real, label)
            else:
                _arrow(
                    painter,
                    start,
                    start + math.copysign(17 - 4 * quantity.order, given.value.real) * along,
                    label,
                    "ink",
                )
        elif quantity.family == POINT:
            if quantity.order:
                start = painter.at[quantity.point]
                _arrow(painter, start, start + (15 - 2 * quantity.order) * unit(given.value), label, "ink")
        elif quantity.family == SLIDE:
            (_slide_rate if quantity.order else paint_travel)(painter, quantity, given.value.real, label)
        else:
            (paint_turn_rate if quantity.order else paint_angle)(painter, quantity, given.value.real, label)
    canvas.link = 0


def _arrow(painter: LinkagePainter, start: complex, end: complex, label: str, colour: str) -> None:
    painter.canvas.arrow(start, end, "annotation", colour, FINE)
    painter.canvas.label(Label(label, (start, end), colour, spots=(1.0, 0.6, 0.8, 0.4)))


def _coordinate(painter: LinkagePainter, quantity: Quantity, value: float, label: str) -> None:
    """A coordinate is dimensioned from its axis, and a component is an arrow."""
    at, axis = painter.at[quantity.point], AXES[quantity.axis]
    if quantity.order:
        _arrow(painter, at, at + math.copysign(15 - 2 * quantity.order, value) * axis, label, "ink")
    else:
        dimension_line(painter, at - axis * value / painter.canvas.scale, at, label, 7.5, "ink")


def _stated_angle(painter: LinkagePainter, stated: Stated) -> None:
    """An angle is shown between the lines that the problem names, with its value."""
    quantity, at, sweep = stated.quantity, painter.at, stated.value.real
    if stated.dead_centre:
        engine = engine_of(stated, painter.linkage)
        hub, reach, sweep = at[engine.pivot], at[engine.crank_pin] - at[engine.pivot], stated.sense * sweep
    elif quantity.kind == Kind.DIRECTION:
        hub, reach = at[quantity.origin], at[quantity.point] - at[quantity.origin]
    else:
        hub = at[quantity.point]
        reach, other = sorted((at[end] - hub for end in quantity.arms), key=abs)
        sweep = sweep if (cross(other, reach) >= 0) == (sweep <= 180) else -sweep
    radius, zero = _angle_radius(painter, hub, reach, math.radians(sweep)), unit(reach) * heading(-sweep)
    if abs(math.radians(sweep)) * radius >= 0.5:
        canvas = painter.canvas
        canvas.line((hub, hub + zero * (radius + 3)), "construction", GUIDE)
        arc = canvas.arc(hub, radius, cmath.phase(zero), math.radians(sweep), "annotation", Pen("ink", 1.15 * THIN))
        canvas.label(Label(f"{dimension(abs(sweep), 4)}°", tuple(outline(arc)), spots=ALONG_AN_ARC))


def _angle_radius(painter: LinkagePainter, hub: complex, reach: complex, sweep: float) -> float:
    """The radius of an angle's arc. One that goes well round a fixed pivot passes outside its bracket."""
    radius = min(max(0.36 * abs(reach), 4.0), 8.0)
    is_on_bracket = abs(sweep) > 3.4 and any(abs(hub - point) < 1e-6 for point in painter.body(GROUND))
    return max(radius, min(BRACKET * painter.size, abs(reach) - 1.5)) if is_on_bracket else radius


def _hub(painter: LinkagePainter, quantity: Quantity) -> tuple[complex, complex]:
    """The point to draw a link's angle about, and the longest reach of the link from there."""
    linkage = painter.linkage
    pin = linkage.pin_between(quantity.link, quantity.base)
    body = painter.body(quantity.link)
    hub = painter.at[pin] if pin else body[0]
    guided = [painter.seat(slide.link) for slide in linkage.slides.values() if slide.on == quantity.link]
    pins = [painter.at[name] for name in linkage.bodies[quantity.link] if name in linkage.pins]
    reach = max((point - hub for point in (pins if len(pins) > 1 else body) + guided), key=abs)
    if wheel := wheel_of(quantity.link, linkage):
        return painter.at[pin or wheel.centre], wheel.radius / painter.canvas.scale * painter.pose.turn[quantity.link]
    return hub, reach if abs(reach) > 1 else 14 * painter.pose.turn[quantity.link]


def paint_angle(painter: LinkagePainter, quantity: Quantity, value: float, label: str, colour: str = "ink") -> None:
    """An arc from the direction that a link's angle is measured from, to its axis."""
    canvas, turn = painter.canvas, painter.pose.turn
    hub, reach = _hub(painter, quantity)
    axis, zero = complex(turn[quantity.link]), complex(turn[quantity.base])
    sweep = math.radians(bearing(axis / zero) if not -360 < value < 0 else value)
    radius = _angle_radius(painter, hub, reach, sweep)
    if abs(sweep) * radius < 0.5:
        return
    canvas.line((hub, hub + zero * (radius + 3)), "construction", GUIDE)
    if abs(axis - unit(reach)) > 1e-6:
        canvas.line((hub, hub + axis * (radius + 3)), "construction", GUIDE)
    arc = canvas.arc(hub, radius, cmath.phase(zero), sweep, "annotation", Pen(colour, 1.15 * THIN))
    if abs(sweep) > 1.1 * math.pi:  # Without a head, it might be taken for a wheel.
        canvas.head(arc.at(1), arc.at(1) - arc.at(1 - 1.7 / radius / abs(sweep)), "annotation", colour, 1.7)
    canvas.label(Label(label, tuple(outline(arc)), colour, 1.0 if colour == "ink" else SMALL, spots=ALONG_AN_ARC))


def paint_turn_rate(painter: LinkagePainter, quantity: Quantity, value: float, label: str) -> None:
    """A curved arrow across a link in the sense of its ω or α, wherever least is in its way."""
    canvas, (hub, reach) = painter.canvas, _hub(painter, quantity)
    length, grown = abs(reach), (canvas.least_type / LEAST_SIZE) ** 0.5
    shares = (0.56, 0.42, 0.7, 0.3) if quantity.order == 1 else (0.76, 0.62, 0.48, 0.34)
    radii = [share * length for share in shares if share * length > 6 and (1 - share) * length > 4]
    radii += [length + 1.5 + 2.8 * quantity.order + more for more in (0, 3.5)]  # Or round its end.
    options = [(radius, lead, 0.0) for lead in (0.4, -0.15, 1.15) for radius in radii]
    handicaps = [
        0.3 * k + (0 if lead == 0.4 and radius < length else 3.5) for k, (radius, lead, _) in enumerate(options)
    ]
    options += [(8.5 + 3 * quantity.order, 0.5, quarters * math.pi / 2) for quarters in (1, -1, 2)]
    handicaps += [15.0] * 3  # Only if other links cover it does the arrow go round the hub instead.

    def arc_of(radius: float, lead: float, aside: float) -> tuple[float, float, float]:
        """The arc has a share `lead` of its sweep behind a line that is turned `aside` from the link."""
        sweep = math.copysign(min(10 * grown / radius, 1.3), value)
        return radius, cmath.phase(reach) + aside - lead * sweep, sweep

    def weight(item: Item) -> float:
        """The arrow is meant to cross its own link."""
        return 0.2 if item.link == quantity.link and item.layer == "link" else obtrusiveness(item)

    def clutter(index: int) -> float:
        radius, start, sweep = arc_of(*options[index])
        tail, head = (hub + cmath.rect(radius, start + share * sweep) for share in (-0.1, 1.25))
        strip = rectangle((tail + head) / 2, unit(head - tail), complex(abs(head - tail) / 2, 2.6))
        return round(canvas.crowding(strip, weight) + handicaps[index], 3)

    def clearest() -> int:
        best = 0
        if not canvas.moving and (least := clutter(0)) > 2.0:
            for index in range(1, len(options)):
                if handicaps[index] < least and (cost := clutter(index)) < least:
                    best, least = index, cost
        return best

    chosen = int(canvas.habit((quantity, len(options)), clearest).real)
    colour = colour_of(quantity.link)
    arc = canvas.turning_arrow(hub, *arc_of(*options[chosen]), colour)
    canvas.label(Label(label, tuple(outline(arc)), colour, 0.9, 0.3, (1.0, 0.85, 0.0, 0.7, 0.15)))


def _slide_rate(painter: LinkagePainter, quantity: Quantity, value: float, label: str) -> None:
    seat, along = painter.seat(quantity.link), complex(painter.pose.turn[quantity.link])
    if quantity.link in painter.struts:
        path = painter.handles[quantity.link][0]
        seat = (path[0] + path[-1]) / 2
    out = (BLOCK.imag + 2.6) * painter.size + 5 * (quantity.order - 1)
    middle = seat + out * clearer_side(painter, seat, along, 6, out)
    run = math.copysign(5, value) * along
    _arrow(painter, middle - run, middle + run, label, colour_of(quantity.link))


def paint_travel(painter: LinkagePainter, quantity: Quantity, value: float, label: str, colour: str = "ink") -> None:
    """A dimension from where a slide's travel starts."""
    link, canvas = quantity.link, painter.canvas
    along, name = complex(painter.pose.turn[link]), painter.linkage.block_point[link]
    end = painter.at[name] - along * painter.linkage.bodies[link][name] / canvas.scale
    dimension_line(painter, end - along * value / canvas.scale, end, label, 9.5, colour)

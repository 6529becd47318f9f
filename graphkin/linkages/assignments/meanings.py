"""What each symbol that is asked for stands for, in words that need nothing but the question sheet."""

from __future__ import annotations

from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.model.contacts import Contact
from graphkin.linkages.model.joints import Pin
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.naming import shape_called
from graphkin.linkages.model.notation import centre_symbol, symbol
from graphkin.linkages.model.quantities import COORDINATE, OF_FORCES, OF_THE_CYCLE, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.linkages.working.words import member, point, segment
from graphkin.text.words import listed

RATES = ("position", "velocity", "acceleration")
TURNING_RATES = ("angle", "angular velocity", "angular acceleration")
SLIDING_RATES = ("travel", "sliding velocity", "sliding acceleration")


def meaning(quantity: Quantity, analysis: Analysis) -> str:
    """A phrase, as markup, such as "force of the ground on link QB, at Q"."""
    linkage = analysis.linkage
    if quantity.kind in OF_FORCES:
        return _of_a_force(quantity, analysis)
    if quantity.kind in OF_THE_CYCLE:
        return _of_the_cycle(quantity, analysis)
    if quantity.of:
        return _of_a_ratio(quantity.kind, quantity.of, analysis)
    if quantity.family == TURN:
        return _of_a_turn(quantity, linkage)
    if quantity.family == SLIDE:
        return _of_a_slide(quantity, analysis)
    if quantity.kind == Kind.CORIOLIS:
        block = linkage.slides[quantity.link]
        return f"Coriolis acceleration of {link_called(block.link, linkage)} on {link_called(block.on, linkage)}"
    if quantity.kind == Kind.CENTRE:
        return f"instant centre of {_both(quantity.link, quantity.base, linkage)}, as ($x$, $y$)"
    if quantity.is_angle:
        return _of_an_angle(quantity, linkage)
    if quantity.kind == Kind.SLIP:
        return f"speed of slip at the contact {point(quantity.point)}"
    if quantity.kind == Kind.RUB:
        links = (quantity.base, quantity.link) if quantity.link else linkage.pins[quantity.point]
        return f"rubbing speed at the pin {point(quantity.point)}, between {_both(links[0], links[1], linkage)}"
    return _of_a_point(quantity, linkage)


def link_called(link: int, linkage: Linkage) -> str:
    """A link in a sentence. A wheel or a cam has its own name after its number."""
    if link == GROUND:
        return "the ground"
    if linkage.is_cylinder(link):
        return f"the cylinder ${segment(*linkage.ends(link))}$"
    shapes = [shape_called(shape).removeprefix("the ") for shape in linkage.shapes.values() if shape.link == link]
    if shapes and not linkage.links[link].letters:
        return f"{member(linkage, link)} ({listed(shapes)})"
    return member(linkage, link)


def positive_way(block: int, analysis: Analysis) -> str:
    """Which of the two ways along a block's guide counts as positive, without telling the guide's angle."""
    along = complex(analysis.pose.turn[block])
    if abs(along.real) >= abs(along.imag):
        return "positive rightwards" if along.real > 0 else "positive leftwards"
    return "positive upwards" if along.imag > 0 else "positive downwards"


def _both(first: int, second: int, linkage: Linkage) -> str:
    return f"{link_called(first, linkage)} and {link_called(second, linkage)}"


def _of_a_turn(quantity: Quantity, linkage: Linkage) -> str:
    rate = "speed of turning" if quantity.in_rpm else TURNING_RATES[quantity.order]
    words = f"{rate} of {link_called(quantity.link, linkage)}"
    if quantity.order:
        return words + (f", relative to {link_called(quantity.base, linkage)}" if quantity.base != GROUND else "")
    datum = "the right" if quantity.base == GROUND else link_called(quantity.base, linkage)
    return f"{words}, ccw from {datum}"


def _of_a_slide(quantity: Quantity, analysis: Analysis) -> str:
    linkage = analysis.linkage
    slide = linkage.slides[quantity.link]
    guide = "its guide" if slide.on == GROUND else link_called(slide.on, linkage)
    words = f"{SLIDING_RATES[quantity.order]} of {link_called(slide.link, linkage)} along {guide}"
    if not quantity.order:
        starts = [name for name, at in linkage.links[slide.on].points.items() if at == slide.through]
        words += f", from {point(starts[0])}" if starts else ", as marked"
    return f"{words}; {positive_way(slide.link, analysis)}"


def _of_a_point(quantity: Quantity, linkage: Linkage) -> str:
    """A position, a velocity or an acceleration, or a part of one."""
    whose = _point_of(quantity.point, quantity.link, linkage)
    rate = {Kind.A_NORMAL: "normal part of the acceleration", Kind.A_TANGENTIAL: "tangential part of the acceleration"}
    words = f"{rate.get(quantity.kind, RATES[quantity.order])} of {whose}"
    if quantity.origin:
        words += f", relative to {_origin(quantity.origin, linkage)}"
    if quantity.family == COORDINATE:
        return f"${quantity.axis}$ part of the {words}"
    return words + (", as ($x$, $y$)" if quantity.kind == Kind.R else "")


def _point_of(name: str, link: int, linkage: Linkage) -> str:
    return f"the point of {link_called(link, linkage)} that is at {point(name)}" if link else point(name)


def _origin(origin: str, linkage: Linkage) -> str:
    """A named point, the point of a guide under its block, or an instant centre."""
    if origin in linkage.points:
        return point(origin)
    if origin in linkage.over:
        return _point_of(linkage.over[origin], linkage.guide_with(origin), linkage)
    centre = parse_quantity(origin, linkage)
    name = centre_symbol(centre.link, centre.base)
    return f"${name}$, the instant centre of {_both(centre.link, centre.base, linkage)}"


def _of_an_angle(quantity: Quantity, linkage: Linkage) -> str:
    at = point(quantity.point)
    if quantity.kind == Kind.PRESSURE:
        return f"pressure angle of the contact {at}"
    if quantity.kind == Kind.DIRECTION:
        return f"direction from {point(quantity.origin)} to {at}, ccw from the right"
    if quantity.kind == Kind.ANGLE:
        return f"angle at {at} between the lines to {listed(map(point, quantity.arms))}"
    return f"transmission angle at {at}" + (", from the guide's normal" if linkage.blocks_at(quantity.point) else "")


def _of_a_ratio(kind: Kind, rate: Quantity, analysis: Analysis) -> str:
    assert analysis.input
    linkage = analysis.linkage
    output = symbol(rate, linkage)
    driver = symbol(analysis.input, linkage)
    if kind == Kind.H:
        gain = rate.at_order(2)
        ratio = f"${symbol(gain, linkage)}/{driver}^{{2}}$ at a steady ${driver}$"
        return f"{ratio}, where ${symbol(gain, linkage)}$ is the {meaning(gain, analysis)}"
    ratio = f"ratio ${output}/{driver}$" if kind == Kind.J else f"mechanical advantage $|{driver}/{output}|$"
    return f"{ratio}, where ${output}$ is the {meaning(rate, analysis)}"


def _of_the_cycle(quantity: Quantity, analysis: Analysis) -> str:
    from graphkin.linkages.analysis.strokes import stroke_of  # Few sheets need the whole cycle.

    whose = link_called(quantity.link or stroke_of(quantity, analysis).link, analysis.linkage)
    if quantity.kind == Kind.TIME_RATIO:
        return f"time of the slower stroke of {whose}, over that of the quicker"
    return f"{'travel' if quantity.kind == Kind.STROKE else 'angle turned'} between the limits of {whose}"


def _of_a_force(quantity: Quantity, analysis: Analysis) -> str:
    linkage = analysis.linkage
    if quantity.kind == Kind.SHAKING:
        return "shaking force, the sum of the inertia forces"
    if quantity.kind == Kind.EFFICIENCY:
        return "efficiency, the power out over the power in"
    if quantity.kind == Kind.APPLIED:
        loaded = quantity.link or max(linkage.points[quantity.point])
        where = "" if linkage.is_bare_block(loaded) else f" at {point(quantity.point)}"
        return f"force applied to {link_called(loaded, linkage)}{where}"
    link = link_called(quantity.link, linkage)
    base = link_called(quantity.base, linkage)
    if quantity.kind == Kind.TORQUE:
        return f"couple applied to {link}" + (f" from {base}" if quantity.base != GROUND else "")
    if quantity.kind == Kind.THRUST:
        return f"force applied to {link} along its guide; {positive_way(quantity.link, analysis)}"
    joint = linkage.joint_between(quantity.link, quantity.base)
    if isinstance(joint, Pin | Contact):
        return f"force of {base} on {link}, at the {'pin' if isinstance(joint, Pin) else 'contact'} {point(joint.name)}"
    if quantity.kind == Kind.FORCE:
        return f"force of {base} on {link}, through the slide"
    return f"couple of {base} on {link}, about {_moment_centre(quantity, linkage)}"


def _moment_centre(couple: Quantity, linkage: Linkage) -> str:
    """A guide's couple is taken about the origin of its block."""
    slide = linkage.slide_between(couple.link, couple.base)
    assert slide
    name = linkage.block_point[slide.link]
    origins = [one for one, at in linkage.links[slide.link].points.items() if not at]
    if origins or name not in linkage.points:
        return point(origins[0]) if origins else "the middle of the block"
    offset = -complex(linkage.bodies[slide.link][name])
    return f"the point of the guide's line that is {offset.real:g} along it from {point(name)}"

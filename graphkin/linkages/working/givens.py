"""The problem's data, as a sheet or a report states them."""

from __future__ import annotations

import math
from collections.abc import Iterator

from graphkin.geometry.plane import bearing, cross
from graphkin.linkages.model.contacts import Contact, Touch
from graphkin.linkages.model.force_names import name_of_load
from graphkin.linkages.model.joints import Slide
from graphkin.linkages.model.linkage import GROUND, Link, Linkage
from graphkin.linkages.model.loads import Acts, Load
from graphkin.linkages.model.naming import shape_called
from graphkin.linkages.model.notation import PER_TIME, body_script, symbol
from graphkin.linkages.model.quantities import POINT
from graphkin.linkages.model.shapes import Round, Shape
from graphkin.linkages.model.stated_speeds import fixed_axis
from graphkin.linkages.model.statement import Given, Stated, Statement
from graphkin.linkages.working.answers import direction_in_words
from graphkin.linkages.working.force_words import as_given
from graphkin.linkages.working.words import guide, member, point, segment
from graphkin.text.numbers import dimension
from graphkin.text.words import TIE, sense


def given_clauses(problem: Statement) -> tuple[str, ...]:
    """The problem's data as the clauses of one sentence, each with its closing punctuation."""
    linkage = problem.linkage
    sizes = [text for link in linkage.links.values() for text in _dimensions(link, linkage)]
    clauses = [", ".join(sizes)]
    for slide in linkage.slides.values():
        if linkage.is_bare_block(slide.link):
            clauses.append(_point_slide(slide, linkage))
            continue
        where = f" through {_place(slide.through)}" if slide.through else ""
        slope = f" at {dimension(slide.angle, 4)}°" if slide.angle else ""
        if slide.on == GROUND:
            way = slope or " horizontally"  # The angle also says which way the travel counts.
            clauses.append(f"link{TIE}{slide.link} slides{way} on the ground{where}")
        else:
            frame = " in its frame" if where or slope else ""
            clauses.append(f"link{TIE}{slide.link} slides on link{TIE}{slide.on}{where}{slope}{frame}")
    clauses.append(", ".join(_shape(shape, linkage) for shape in linkage.shapes.values()))
    clauses.append(", ".join(map(_contact, linkage.contacts.values())))
    clauses.append(", ".join(_given(given, problem) for given in problem.givens))
    clauses.append(", ".join(_loading(problem)))
    units = "inches" if problem.units == "in" else problem.units
    stated = [clause for clause in clauses if clause]
    return (f"Given, in {units}:", *(f"{clause};" for clause in stated[:-1]), f"{stated[-1]}." if stated else ".")


def _shape(shape: Shape, linkage: Linkage) -> str:
    name = shape_called(shape).removeprefix("the ")
    whose = "fixed" if shape.link == GROUND else member(linkage, shape.link).replace(" ", TIE)
    if isinstance(shape, Round):
        teeth = f", {shape.teeth}{TIE}teeth" if shape.teeth else ""
        return f"{name} ({whose}{teeth}) R{TIE}{dimension(shape.radius)} about {point(shape.centre)}"
    points = linkage.links[shape.link].points
    through = next((point(name) for name, at in points.items() if at == shape.through), _place(shape.through))
    frame = "" if shape.link == GROUND else " in its frame"
    return f"{name} ({whose}) through {through} at {dimension(shape.angle, 4)}°{frame}"


def _contact(contact: Contact) -> str:
    first, second = (shape_called(shape).removeprefix("the ") for shape in (contact.first, contact.second))
    if contact.touch is Touch.BELT:
        return f"{'a crossed' if contact.crossed else 'an open'} belt joins {first} and {second}"
    is_within = isinstance(contact.second, Round) and contact.second.inside
    if contact.first.inside:
        first, second, is_within = second, first, True
    return f"{first} {contact.touch} {'in' if is_within else 'on'} {second} at {point(contact.name)}"


def _load(load: Load, size: float, problem: Statement) -> str:
    units = problem.force_units
    if load.acts is Acts.COUPLE:
        return as_given(abs(size), units.couple) + TIE + sense(size)
    force = as_given(size, units.force)
    if load.point:
        return f"{force} at{TIE}{dimension(bearing(load.direction), 4)}°"
    along = size * fixed_axis(load.link, problem.linkage)
    return f"{force} ({direction_in_words(along)})" if along else force


def _loading(problem: Statement) -> Iterator[str]:
    linkage = problem.linkage
    units = problem.force_units
    if not (loading := linkage.loading):
        return
    for load in (load for load in loading.loads if not load.is_effort):
        name = symbol(name_of_load(load, linkage), linkage)
        value = _load(load, float(load.size_at(loading.place)), problem)
        yield f"${name}${TIE}={TIE}{value}" + (" (from its table)" if load.table else "")
    for link, (mass, centre, inertia) in loading.masses.items():
        script = body_script(link, linkage)
        yield from [f"$m_{{{script}}}${TIE}={TIE}{as_given(mass, units.mass)} at {point(centre)}"] if mass else []
        yield from [f"$I_{{{script}}}${TIE}={TIE}{as_given(inertia, units.inertia, 4)}"] if inertia else []
    yield from [f"$g${TIE}={TIE}{as_given(loading.gravity, units.gravity)}"] if loading.gravity else []
    for name, (radius, friction) in loading.pins.items():
        yield f"pin {point(name)} Ø{dimension(2 * radius)}" + (
            f" ($μ${TIE}={TIE}{dimension(friction)})" if friction else ""
        )
    yield from (f"$μ${TIE}={TIE}{dimension(friction)} on {guide(linkage, n)}" for n, friction in loading.guides.items())
    yield from [f"$η${TIE}={TIE}{dimension(loading.efficiency)}"] if loading.efficiency else []


def _point_slide(slide: Slide, linkage: Linkage) -> str:
    guide, name = linkage.links[slide.on], point(slide.point)
    if len(guide.letters) == 1:
        return f"a cylinder joins {point(guide.letters[0])} to {name}"
    on_line = [
        n for n, at in guide.points.items() if abs(cross(slide.direction, at - slide.through)) < 1e-9 * linkage.size
    ]
    if len(on_line) > 1:
        return f"{name} slides along ${segment(*on_line[:2])}$"
    through = point(on_line[0]) if on_line else _place(slide.through)
    if slide.on != GROUND:
        line = f"through {through} at {dimension(slide.angle, 4)}° in its frame"
        return f"{name} slides on {member(linkage, slide.on)}, {line}"
    slope = {0.0: "horizontally", 90.0: "vertically"}.get(slide.angle % 180, f"at {dimension(slide.angle, 4)}°")
    return f"{name} slides {slope} through {through}"


def _place(at: complex) -> str:
    return f"({dimension(round(at.real, 9), 4)},{TIE}{dimension(round(at.imag, 9), 4)})"


def _dimensions(link: Link, linkage: Linkage) -> Iterator[str]:
    names, points = list(link.points), link.points

    def distance(a: str, b: str) -> str:
        ends = link.letters if {a, b} == set(link.letters) else (a, b)
        return f"${segment(*ends)}${TIE}={TIE}{dimension(abs(points[b] - points[a]), 5)}"

    if link.number == GROUND and names and points[names[0]]:
        yield f"{point(names[0])} at {_place(points[names[0]])}"
    for name in names[1:]:
        bases = link.measured_from.get(name, (names[0],))
        reach = points[name] - points[bases[0]]
        datum = next(
            (n for n in names[: names.index(name)] if abs(points[n] - points[bases[0]]) > 1e-9 * linkage.size), ""
        )
        turned = reach / (points[datum] - points[bases[0]]) if datum and link.number != GROUND else reach
        angle = f"{dimension(round(math.remainder(bearing(turned), 360), 2), 4)}°"
        if len(bases) == 2:
            yield from (distance(base, name) for base in bases)
        elif angle == "0°":
            along = f" along ${segment(bases[0], datum)}$" if linkage.lettered and datum else ""
            yield distance(bases[0], name) + along
        elif linkage.lettered and link.number != GROUND and name in link.measured_from and angle in ("180°", "−180°"):
            yield f"{distance(bases[0], name)}, with ${segment(datum, bases[0], name)}$ straight"
        elif link.number == GROUND:
            yield f"{point(name)} at {_place(points[name])}"
        elif datum:
            yield f"{distance(bases[0], name)}, ∠${segment(datum, bases[0], name)}${TIE}={TIE}{angle}"
        else:
            yield f"{distance(bases[0], name)} at {angle} to the axis of link{TIE}{link.number}"


def stated_value(stated: Stated, units: str) -> str:
    """The value of a given that is in a book's terms, as markup."""
    quantity, value = stated.quantity, stated.value
    if stated.dead_centre:
        return f"{dimension(abs(value))}° {'before' if value.real < 0 else 'from'} {stated.dead_centre}"
    if quantity.is_angle:
        return f"{dimension(value.real)}°" + (f"{TIE}{stated.way}" if stated.way else "")
    size = _place(value) if quantity.is_vector and value and not stated.way else dimension(value.real)
    return f"{size}{TIE}{units}{PER_TIME[quantity.order]}" + (f" {stated.way}" if stated.way else "")


def _given(given: Given, problem: Statement) -> str:
    quantity, value, units = given.quantity, given.value, problem.units
    per = PER_TIME[quantity.order]
    if given.stated:
        text = stated_value(given.stated, units)
    elif quantity.family == POINT:
        text = f"{_place(value)}{TIE}{units}{per}"
    elif quantity.length_power:
        text = f"{dimension(value.real)}{TIE}{units}{per}"
    elif not quantity.order:
        text = f"{dimension(value.real)}°"
    else:
        size = (
            f"{dimension(abs(value) * 60 / math.tau)}{TIE}rpm"
            if given.in_rpm
            else f"{dimension(abs(value))}{TIE}rad{per}"
        )
        text = f"{size}{TIE}{sense(value.real)}" if value else "0"
    return f"${symbol(given.as_stated, problem.linkage)}${TIE}={TIE}{text}"

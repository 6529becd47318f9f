"""The `[points]` form: a linkage measured off a drawing."""

import math
from collections.abc import Mapping
from dataclasses import replace

from graphkin.errors import ProblemError
from graphkin.files.entries import table
from graphkin.geometry.plane import bearing, cross, dot, heading, unit
from graphkin.linkages.forms.dimensioned import SLIDE_KEYS, read_slide
from graphkin.linkages.forms.entries import known_point, point_name
from graphkin.linkages.forms.rounding import point_rounding
from graphkin.linkages.model.joints import Slide
from graphkin.linkages.model.linkage import GROUND, Link, Linkage
from graphkin.linkages.model.statement import Drawn
from graphkin.quantities.units import read_angular, read_vector

MEASURING_ERROR = 0.02
"""How far off its stated guide a drawn block may be: a share of the drawing's size, or radians."""


def read_drawn(
    raw_points: object,
    raw_links: Mapping[int, object],
    raw_slides: Mapping[int, object],
    guides: Mapping[int, int],
    units: str,
) -> tuple[Linkage, Drawn]:
    """The linkage that a `[points]` drawing shows, and the pose in which it is drawn."""
    page = {
        point_name(name, "[points]"): read_vector(raw, 0, units, f"point {name}")
        for name, raw in table(raw_points, "[points]").items()
    }
    rounding = {name: point_rounding(raw, units) for name, raw in table(raw_points, "[points]").items()}
    members = {number: _members(number, raw, page) for number, raw in raw_links.items()}
    for name in page:
        if not any(name in names for names in members.values()):
            raise ProblemError(f"point {name} of [points] is on no link. Add it to one, or remove it.")
    origin = {number: 0j if number == GROUND else page[names[0]] for number, names in members.items()}
    turn = {number: unit(page[names[1]] - origin[number]) for number, names in members.items() if names[1:]}
    turn[GROUND] = 1 + 0j
    _orient_blocks(turn, origin, raw_slides, guides)

    def in_frame(number: int) -> dict[str, complex]:
        """Every point of the drawing, in the frame of link `number`."""
        return {name: (point - origin[number]) / turn[number] for name, point in page.items()}

    links = {}
    for number, names in members.items():
        local = in_frame(number)
        from_base = dict.fromkeys(names[2:], tuple(names[:2])) if number != GROUND else {}
        links[number] = Link(number, {name: local[name] for name in names}, from_base, {n: rounding[n] for n in names})
    size = max(abs(a - b) for a in page.values() for b in page.values())
    slides = {}
    travel = {}
    for number, on in guides.items():
        stated = read_slide(number, on, raw_slides[number], in_frame(on), units)
        at = (origin[number] - origin[on]) / turn[on]
        entry = table(raw_slides[number], "slide", SLIDE_KEYS)
        slide = _as_drawn(stated, entry, at, turn[number] / turn[on], size)
        aiming = [*members[number][:2], *(members[on][:2] if on != GROUND else [])]
        slides[number] = replace(slide, rounding=slide.rounding + sum(rounding[name] for name in aiming))
        travel[number] = dot(at - slide.through, slide.direction)
    return Linkage(links, slides), Drawn(page, dict(turn.items()), dict(travel.items()))


def _members(number: int, raw: object, page: Mapping[str, complex]) -> list[str]:
    """The names of the points that link `number` lists, checked against those that are drawn on the `page`."""
    where = f"link {number}"
    if not isinstance(raw, list) or not (raw or number == GROUND):
        raise ProblemError(f'{where}: with [points], each link is a list of its points, such as ["A", "B"].')
    names = [known_point(name, page, where, "in [points]") for name in raw]
    if len(set(names)) < len(names):
        raise ProblemError(f"{where} lists a point twice.")
    if number != GROUND and names[1:] and page[names[0]] == page[names[1]]:
        raise ProblemError(f"{where} has no length: {names[0]} and {names[1]} are at the same place.")
    return names


def _orient_blocks(
    turn: dict[int, complex],
    origin: Mapping[int, complex],
    raw_slides: Mapping[int, object],
    guides: Mapping[int, int],
) -> None:
    """Fill in `turn`, each link's x axis, for the links of one point, which have no axis of their own.

    Such a link takes its axis from the slide that it is part of, or else from the page. `guides` has each block's
    guide.
    """
    guide_direction = {
        number: heading(read_angular(table(raw, "slide", SLIDE_KEYS).get("angle", 0), 0, f"slide {number}"))
        for number, raw in raw_slides.items()
    }
    while pending := [(n, on) for n, on in guides.items() if n not in turn or on not in turn]:
        number, on = max(pending, key=lambda pair: pair[0] in turn or pair[1] in turn)
        if number not in turn:
            turn[number] = turn[on] * guide_direction[number] if on in turn else unit(origin[number] - origin[on])
        turn.setdefault(on, turn[number] / guide_direction[number])
    for number in origin:
        turn.setdefault(number, 1 + 0j)


def _as_drawn(slide: Slide, entry: Mapping[str, object], at: complex, axis: complex, size: float) -> Slide:
    """A slide fitted to a drawing of this `size`, which has its block `at` a place and along an `axis`.

    Both are in the guide's frame. What the entry leaves out is taken from the drawing; what it states must fit.
    """
    if "angle" not in entry:
        slide = replace(slide, angle=bearing(axis))
    off = cross(slide.direction, at - slide.through)
    if "through" not in entry:
        slide = replace(slide, through=1j * slide.direction * off)
    elif abs(off) > MEASURING_ERROR * size:
        raise ProblemError(f"slide {slide.link}: the link's first point is drawn {abs(off):.4g} off its guide.")
    if abs(axis - slide.direction) > MEASURING_ERROR:
        askew = abs(math.remainder(bearing(axis / slide.direction), 360))
        raise ProblemError(
            f"slide {slide.link}: the link's first two points are drawn {askew:.3g}° off the guide's direction."
        )
    return slide

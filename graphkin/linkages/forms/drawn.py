"""The `[points]` form: a linkage measured off a drawing."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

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


class _Frames(NamedTuple):
    """Where each link's own frame lies on the page: its `origin`, and its `turn`, the unit vector along its x axis."""

    origin: Mapping[int, complex]
    turn: Mapping[int, complex]

    def local(self, number: int, at: complex) -> complex:
        """A place on the page, in the frame of link `number`."""
        return (at - self.origin[number]) / self.turn[number]


def read_drawn(
    raw_points: object,
    raw_links: Mapping[int, object],
    raw_slides: Mapping[int, object],
    guides: Mapping[int, int],
    units: str,
) -> tuple[Linkage, Drawn]:
    """The linkage that a `[points]` drawing shows, and the pose in which it is drawn.

    The raw arguments are the file's tables, the last two by link number. `guides` has the link that each block runs on.
    """
    page, rounding = _read_page(raw_points, units)
    members = {number: _members(number, raw, page) for number, raw in raw_links.items()}
    _check_all_on_links(page, members)
    frames = _link_frames(page, members, raw_slides, guides)
    links = {number: _link(number, names, page, frames, rounding) for number, names in members.items()}
    size = size_of(page)
    slides = {}
    travel = {}
    for block, on in guides.items():
        seen_from_guide = {name: frames.local(on, at) for name, at in page.items()}
        stated = read_slide(block, on, raw_slides[block], seen_from_guide, units)
        entry = table(raw_slides[block], "slide", SLIDE_KEYS)
        block_at = frames.local(on, frames.origin[block])
        slide = _as_drawn(stated, entry, block_at, frames.turn[block] / frames.turn[on], size)
        # The guide is only as sure as the points that set the two links' frames.
        framing = members[block][:2] + (members[on][:2] if on != GROUND else [])
        slides[block] = replace(slide, rounding=slide.rounding + sum(rounding[name] for name in framing))
        travel[block] = dot(block_at - slide.through, slide.direction)
    return Linkage(links, slides), Drawn(page, dict(frames.turn.items()), dict(travel.items()))


def size_of(page: Mapping[str, complex]) -> float:
    """The size of a drawing: the greatest distance between two of its points."""
    return max(abs(first - second) for first in page.values() for second in page.values())


def _read_page(raw: object, units: str) -> tuple[dict[str, complex], dict[str, float]]:
    """Each point's place on the page, from the `[points]` table; and how far out each may be for the figures typed."""
    entries = table(raw, "[points]")
    page = {point_name(name, "[points]"): read_vector(at, 0, units, f"point {name}") for name, at in entries.items()}
    return page, {name: point_rounding(at, units) for name, at in entries.items()}


def _check_all_on_links(page: Mapping[str, complex], members: Mapping[int, list[str]]) -> None:
    """Refuse a point that is drawn on the `page` but is on no link. `members` has the names of each link's points."""
    for name in page:
        if not any(name in names for names in members.values()):
            raise ProblemError(f"point {name} of [points] is on no link. Add it to one, or remove it.")


def _link_frames(
    page: Mapping[str, complex],
    members: Mapping[int, list[str]],
    raw_slides: Mapping[int, object],
    guides: Mapping[int, int],
) -> _Frames:
    """Each link's frame on the `page`: from its first point, with its x axis towards the second.

    `members` has the names of each link's points, and `guides` the link that each block runs on. The ground's frame is
    the page's own. A link of one point is turned by the slide that it is part of.
    """
    origin = {number: 0j if number == GROUND else page[names[0]] for number, names in members.items()}
    turn = {number: unit(page[names[1]] - origin[number]) for number, names in members.items() if len(names) > 1}
    turn[GROUND] = 1 + 0j
    _orient_blocks(turn, origin, raw_slides, guides)
    return _Frames(origin, turn)


def _link(
    number: int, names: list[str], page: Mapping[str, complex], frames: _Frames, rounding: Mapping[str, float]
) -> Link:
    """Link `number`, with its named points taken off the `page` into its own frame.

    On a moving link, each point after the first two counts as measured from those two.
    """
    points = {name: frames.local(number, page[name]) for name in names}
    measured_from = dict.fromkeys(names[2:], tuple(names[:2])) if number != GROUND else {}
    return Link(number, points, measured_from, {name: rounding[name] for name in names})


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
    while pending := [(block, on) for block, on in guides.items() if block not in turn or on not in turn]:
        half_known = [(block, on) for block, on in pending if block in turn or on in turn]
        block, on = (half_known or pending)[0]
        if on in turn:
            turn[block] = turn[on] * guide_direction[block]
            continue
        if block not in turn:  # Neither has an axis, as with a ram in its barrel: it runs from pin to pin.
            turn[block] = unit(origin[block] - origin[on])
        turn[on] = turn[block] / guide_direction[block]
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

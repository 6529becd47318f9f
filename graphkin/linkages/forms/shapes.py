"""Reading `[shapes]`: circles and lines, and in the short form the wheels and racks that are links by themselves."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace

from graphkin.errors import ProblemError, suggestion
from graphkin.files.entries import table
from graphkin.geometry.plane import bearing
from graphkin.linkages.forms.entries import known_point, point_name
from graphkin.linkages.forms.rounding import length_rounding
from graphkin.linkages.model.joints import Slide
from graphkin.linkages.model.letters import block_named, link_named
from graphkin.linkages.model.linkage import GROUND, Link, Linkage
from graphkin.linkages.model.shapes import Flat, Round, Shape
from graphkin.linkages.model.tolerances import SAME_LENGTH
from graphkin.quantities.point_names import points_in
from graphkin.quantities.units import (
    read_angular,
    read_linear,
    read_number,
    read_vector,
    shown,
    vector_parts,
    with_unit,
)

ROUND_KEYS = ("centre", "radius", "diameter", "teeth", "module", "inside")
FLAT_KEYS = ("through", "angle", "side", "style", "slides")
MOST_SHAPES = 100
"""Far more shapes than a course's train has, but a bound on the work that a file can ask for."""
_ANGLES = {"horizontal": 0, "vertical": 90}


def with_shapes(linkage: Linkage, raw: object, units: str, is_short: bool) -> Linkage:
    """The linkage with the shapes of a `[shapes]` table, `raw`, and with any links and centres that they add.

    Only in the `[lengths]` form (`is_short`) may a shape name no link. If the file has one module, all gears share it.
    """
    entries = {
        str(name): table(one, f"shape {name}", ("link", *ROUND_KEYS, *FLAT_KEYS))
        for name, one in table(raw, "[shapes]").items()
    }
    if len(entries) > MOST_SHAPES:
        raise ProblemError(f"[shapes] has {len(entries)} entries. The most is {MOST_SHAPES}.")
    modules = {shown(entry["module"]): entry["module"] for entry in entries.values() if "module" in entry}
    for name, entry in entries.items():
        where = f"shape {name}"
        is_round = bool(entry.keys() & set(ROUND_KEYS))
        if not re.fullmatch(r"[^\W\d_][\w -]{0,23}", name):
            raise ProblemError(f"[shapes]: {shown(name)} cannot name a shape. Use up to 24 letters and digits.")
        if is_round and (stray := [key for key in FLAT_KEYS if key in entry]):
            raise ProblemError(f"{where}: {stray[0]} goes with a line, and this is a circle.")
        if "link" not in entry and not is_short:
            raise ProblemError(f"{where} needs `link`, the number of the link that it is fixed in (1 is the ground).")
        if is_round:
            shared = {"module": next(iter(modules.values()))} if len(modules) == 1 and "teeth" in entry else {}
            linkage, shape = _round(name, {**shared, **entry}, linkage, units)
            linkage = replace(linkage, shapes={**linkage.shapes, name: shape})
        else:
            linkage = _with_flat(name, entry, linkage, units)
    return linkage


def switch(entry: Mapping[str, object], key: str, where: str) -> bool:
    """An entry that is true or false, and false if it is left out."""
    word = str(entry.get(key, False)).lower()
    if word not in ("true", "false", "yes", "no"):
        raise ProblemError(f"{where}: {key} is true or false, not {shown(entry[key])}.")
    return word in ("true", "yes")


def with_side(line: Flat, entry: Mapping[str, object], where: str) -> Flat:
    """A line with the side that an entry states, if it states one."""
    if "side" not in entry:
        return line
    side = str(entry["side"]).lower()
    if side not in ("left", "right"):
        raise ProblemError(f'{where}: side is "left" or "right", looking along the line, not {shown(entry["side"])}.')
    return replace(line, side=1 if side == "left" else -1, side_stated_in=where)


def member_named(raw: object, linkage: Linkage, where: str) -> int:
    """A link by its number, two of its points, a shape that it has, the point at which it slides, or as the ground."""
    text = str(raw).strip()
    if text.lower() in ("ground", "frame", "fixed"):
        return GROUND
    if linkage.blocks_at(text):
        return block_named(text, linkage, where)
    if text.islower() and text not in linkage.shapes and (hint := suggestion(text, linkage.shapes)):
        raise ProblemError(f"{where}: there is no link {text[:60]}.{hint}")
    return link_named(text, linkage, where)


def _with_link(linkage: Linkage, link: Link) -> Linkage:
    """The linkage with a link added, or put in place of the one that has its number."""
    return replace(linkage, links={**linkage.links, link.number: link})


def _round(name: str, entry: Mapping[str, object], linkage: Linkage, units: str) -> tuple[Linkage, Shape]:
    """The linkage, with any link or centre that a circle's entry adds to it; and that circle.

    A circle that names no link is a wheel, and a link by itself. A centre typed as [x, y] becomes a point of its link.
    """
    where = f"shape {name}"
    centre = entry.get("centre")
    if "link" not in entry:
        if centre is None:
            raise ProblemError(f"{where} needs `centre`, the point about which it turns.")
        linkage = _with_link(linkage, link := Link(max(linkage.links) + 1, {point_name(centre, where): 0j}))
    else:
        link = linkage.links[member_named(entry["link"], linkage, where)]
    if centre is None and isinstance(other := linkage.shapes.get(str(entry["link"])), Round):
        centre = other.centre  # A stepped wheel.
    elif centre is None and len(link.points) == 1:
        centre = next(iter(link.points))
    elif centre is None:
        raise ProblemError(f"{where} needs `centre`: a point of its link, or [x, y] in that link's frame.")
    elif vector_parts(centre):
        at = read_vector(centre, 0, units, where)
        centre = next((point for point, place in link.points.items() if place == at), None)
        if centre is None:
            centre = next(new for k in range(999) if (new := f"C{link.number}" + "'" * k) not in linkage.points)
            linkage = _with_link(linkage, link := replace(link, points={**link.points, centre: at}))
    centre = known_point(centre, link.points, where, f"on link {linkage.label(link.number)}")
    radius, teeth, rounding = _radius(entry, units, where)
    return linkage, Round(name, link.number, centre, radius, switch(entry, "inside", where), teeth, rounding)


def _radius(entry: Mapping[str, object], units: str, where: str) -> tuple[float, int, float]:
    """A circle's radius, its number of teeth (or 0), and how far the radius may be out for the figure typed.

    The entry gives a radius, a diameter, or teeth and a module; several must agree. A bare module is in mm.
    """
    teeth = read_number(entry.get("teeth", 0), {"": 1.0}, "a number of teeth", where)
    if "teeth" in entry and not (teeth.is_integer() and teeth > 0):
        raise ProblemError(f"{where}: teeth is a whole number above zero, not {shown(entry['teeth'])}.")
    sizes = [
        (read_linear(entry[key], 0, units, where) * share, length_rounding(entry[key], units) * share)
        for key, share in (("radius", 1.0), ("diameter", 0.5))
        if key in entry
    ]
    if teeth and "module" in entry:
        sizes.append(
            (read_linear(with_unit(shown(entry["module"]).strip("'"), "mm"), 0, units, where) * teeth / 2, 0.0)
        )
    if not sizes:
        raise ProblemError(
            f"{where} needs a radius, a diameter, or teeth and a module. A pin or a knife-edge has radius 0."
        )
    (radius, rounding), *others = sizes
    if radius < 0:
        raise ProblemError(f"{where}: a radius cannot be negative. For a ring, write inside = true.")
    for other, its_rounding in others:
        if abs(other - radius) > rounding + its_rounding + SAME_LENGTH * radius:
            raise ProblemError(f"{where} has two radii, {radius:g} and {other:g} {units}. Keep one.")
    return radius, int(teeth), rounding


def _with_flat(name: str, entry: Mapping[str, object], linkage: Linkage, units: str) -> Linkage:
    """The linkage with the straight line of a `[shapes]` entry: through two points, or through one at an angle."""
    where = f"shape {name}"
    link = linkage.links[member_named(entry.get("link", GROUND), linkage, where)]
    raw = entry.get("through", [0, 0])
    start = 0j
    angle = 0.0
    if isinstance(raw, str) and raw not in link.points and (ends := points_in(raw, 2, link.points)):
        start = link.points[ends[0]]
        angle = bearing(link.points[ends[1]] - link.points[ends[0]])
    elif isinstance(raw, str) and raw[:1].isalpha():
        start = link.points[known_point(raw, link.points, where, f"on link {linkage.label(link.number)}")]
    else:
        start = complex((read_vector if vector_parts(raw) else read_linear)(raw, 0, units, where))
    angle += read_angular(_ANGLES.get(str(entry.get("angle")).lower(), entry.get("angle", 0)), 0, where)
    style = entry.get("style")
    if style not in (None, "cord"):
        raise ProblemError(f'{where}: style can only be "cord", not {shown(style)}.')
    shape = with_side(Flat(name, link.number, start, angle, style="cord" if style else None), entry, where)
    if switch(entry, "slides", where):  # A rack is a link of its own, which slides along its pitch line.
        number = max(linkage.links) + 1
        linkage = _with_link(linkage, Link(number, {}))
        linkage = replace(linkage, slides={**linkage.slides, number: Slide(number, link.number, start, angle)})
        shape = replace(shape, link=number, through=0j, angle=0.0)
    return replace(linkage, shapes={**linkage.shapes, name: shape})

"""Reading `[links]` and `[slides]` entries that are dimensioned in each link's own frame."""

import math
from collections.abc import Mapping

from graphkin.errors import ProblemError
from graphkin.files.entries import table
from graphkin.geometry.plane import heading, unit
from graphkin.linkages.forms.entries import known_point, link_number, point_name
from graphkin.linkages.forms.rounding import length_rounding, point_rounding, polar_rounding
from graphkin.linkages.model.joints import Slide
from graphkin.linkages.model.linkage import Link
from graphkin.linkages.model.tolerances import MOST_MISS, ROUNDING_MARGIN, TOUCHING
from graphkin.quantities.point_names import points_in
from graphkin.quantities.units import read_angular, read_linear, read_vector, vector_parts

SLIDE_KEYS = ("on", "through", "angle", "style", "friction")
STYLES = ("slot", "cylinder")


def read_link(number: int, raw: object, units: str, place: str = "") -> Link:
    """Link `number`, from its table of points, `raw`. `place` is what messages call that table.

    A point is a distance along the x axis, a vector, or measured from other points, which may be listed in any order.
    """
    place = place or f"link {number}"
    entries = table(raw, place)
    points: dict[str, complex] = {}
    measured_from: dict[str, tuple[str, ...]] = {}
    rounding: dict[str, float] = {}

    def locate(name: str, waiting: tuple[str, ...]) -> complex:
        """The place of a point, found after those that it is measured from. `waiting` are those that need it."""
        where = f"{place}, point {name}"
        if name in waiting:
            raise ProblemError(f"{where} is measured from itself, by way of {', '.join(waiting)}.")
        if name in points:
            return points[name]
        entry = entries[name]
        if isinstance(entry, Mapping):
            entry = table(entry, where, ("from", "distance", "angle", "side"))
            if "from" not in entry or "distance" not in entry:
                raise ProblemError(f"{where} needs both `from` and `distance`.")
            names = entry["from"] if isinstance(entry["from"], list) else [entry["from"]]
            measured_from[name] = tuple(known_point(n, entries, where, "on this link") for n in names)
            bases = [locate(base, (*waiting, name)) for base in measured_from[name]]
            inherited = sum(rounding[base] for base in measured_from[name])
            if len(bases) == 1:
                points[name] = _polar(bases, entry, units, where)
                rounding[name] = inherited + polar_rounding(entry["distance"], entry.get("angle", 0), units)
            else:
                points[name], rounding[name] = _apex(bases, inherited, entry, units, where)
        else:
            is_vector = isinstance(entry, list) or vector_parts(entry)
            points[name] = complex((read_vector if is_vector else read_linear)(entry, 0, units, where))
            rounding[name] = point_rounding(entry, units)
        return points[name]

    located = {name: locate(point_name(name, place), ()) for name in entries}
    return Link(number, located, measured_from, rounding)


def _distance(raw: object, units: str, where: str) -> float:
    """A typed distance in the file's unit, which must not be negative."""
    distance = read_linear(raw, 0, units, where)
    if distance < 0:
        raise ProblemError(f"{where}: a distance cannot be negative.")
    return distance


def _polar(bases: list[complex], entry: Mapping[str, object], units: str, where: str) -> complex:
    """The place of a point that its entry puts at a distance and an angle from the one point in `bases`."""
    if "side" in entry:
        raise ProblemError(f"{where}: `side` goes with two `from` points; with one, use `angle`.")
    direction = heading(read_angular(entry.get("angle", 0), 0, where))
    return bases[0] + _distance(entry["distance"], units, where) * direction


def _apex(
    bases: list[complex], inherited: float, entry: Mapping[str, object], units: str, where: str
) -> tuple[complex, float]:
    """The place of a point that is at two distances from two `bases`, by the cosine rule; and its rounding.

    `inherited` is the bases' own rounding. Sides that add up to the base, to the figures typed, put the point in line.
    """
    distances = entry["distance"]
    if len(bases) != 2 or not isinstance(distances, list) or len(distances) != 2 or "angle" in entry:
        raise ProblemError(f"{where}: give one `from` point with an angle, or two with two distances and a side.")
    first, second = (_distance(distance, units, where) for distance in distances)
    base = abs(bases[1] - bases[0])
    slack = min(first + second - base, base - abs(first - second))
    rounding = inherited + sum(length_rounding(distance, units) for distance in distances)
    flat = max(min(ROUNDING_MARGIN * rounding, MOST_MISS * base), TOUCHING * base)
    if not base or slack < -flat:
        raise ProblemError(f"{where}: sides of {first:g}, {second:g} and {base:g} {units} make no triangle.")
    along = (base**2 + first**2 - second**2) / (2 * base)
    # A side that is stated for a flat triangle is taken at its word.
    is_flat = slack <= (TOUCHING * base if "side" in entry else flat)
    height = 0.0 if is_flat else math.sqrt(max(first**2 - along**2, 0))
    side = str(entry.get("side", "" if height else "left")).lower()
    if side not in ("left", "right"):
        raise ProblemError(f'{where} needs side = "left" or "right", seen from the first point to the second.')
    return bases[0] + unit(bases[1] - bases[0]) * complex(along, height if side == "left" else -height), rounding


def guide_of(number: int, raw: object, links: Mapping[int, object]) -> int:
    """The link that a `[slides]` entry runs on."""
    where = f"slide {number}"
    entry = table(raw, where, SLIDE_KEYS)
    if "on" not in entry:
        raise ProblemError(f"{where} needs `on`, the number of the link that guides it (1 is the ground).")
    on = _link_with(entry["on"], links) or link_number(entry["on"], where)
    for link in (number, on):
        if link not in links:
            raise ProblemError(f"{where}: there is no link {link} in [links].")
    if on == number:
        raise ProblemError(f"{where}: a link cannot slide on itself.")
    return on


def _link_with(text: object, links: Mapping[int, object]) -> int | None:
    """The one link whose entry lists both of the points in a name such as `QB`."""
    found = [
        n for n, raw in links.items() if isinstance(raw, list | dict) and points_in(str(text), 2, list(map(str, raw)))
    ]
    return found[0] if len(found) == 1 else None


def read_slide(number: int, on: int, raw: object, points: Mapping[str, complex], units: str) -> Slide:
    """The slide of block `number` on the link `on`, from its entry in `[slides]`.

    `points` are those that `through` may name, in the frame of the guide.
    """
    where = f"slide {number}"
    entry = table(raw, where, SLIDE_KEYS)
    through = entry.get("through", [0, 0])
    if isinstance(through, str) and through[:1].isalpha():
        start = points[known_point(through, points, where, f"on link {on}")]
        rounding = 0.0
    elif isinstance(through, list) or vector_parts(through):
        start = read_vector(through, 0, units, where)
        rounding = point_rounding(through, units)
    else:
        start = complex(read_linear(through, 0, units, where))
        rounding = point_rounding(through, units)
    style = entry.get("style")
    if style is not None and style not in STYLES:
        raise ProblemError(f'{where}: style is "slot" or "cylinder", not {style!r}.')
    angle = read_angular(entry.get("angle", 0), 0, where)
    return Slide(number, on, start, angle, str(style) if style else None, rounding)

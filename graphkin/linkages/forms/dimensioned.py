"""Reading `[links]` and `[slides]` entries that are dimensioned in each link's own frame."""

from collections.abc import Mapping

from graphkin.errors import ProblemError
from graphkin.files.entries import table
from graphkin.geometry.plane import heading, unit
from graphkin.linkages.forms.entries import known_point, link_number, point_name
from graphkin.linkages.forms.rounding import length_rounding, point_rounding, polar_rounding
from graphkin.linkages.forms.triangles import Triangle
from graphkin.linkages.model.joints import Slide
from graphkin.linkages.model.linkage import Link
from graphkin.quantities.point_names import points_in
from graphkin.quantities.units import read_angular, read_linear, read_vector
from graphkin.quantities.vector_forms import vector_parts

SLIDE_KEYS = ("on", "through", "angle", "style", "friction")
STYLES = ("slot", "cylinder")


def read_link(number: int, raw: object, units: str, place: str = "") -> Link:
    """Link `number`, from its table of points, `raw`. `place` is what messages call that table.

    A point is a distance along the x axis, a vector, or measured from other points, which may be listed in any order.
    """
    place = place or f"link {number}"
    locator = _Locator(table(raw, place), units, place)
    points = {name: locator.locate(point_name(name, place)) for name in locator.entries}
    return Link(number, points, locator.measured_from, locator.rounding)


class _Locator:
    """Finds the places of one link's points from their `entries`, each after those that it is measured from.

    It notes those in `measured_from`, and in `rounding` how far out each point may be for the figures typed.
    """

    def __init__(self, entries: Mapping[str, object], units: str, place: str) -> None:
        """Start with none of the link's points placed. `place` is what messages call its table of `entries`."""
        self.entries = entries
        self.units = units
        self.place = place
        self.points: dict[str, complex] = {}
        self.measured_from: dict[str, tuple[str, ...]] = {}
        self.rounding: dict[str, float] = {}

    def locate(self, name: str, waiting: tuple[str, ...] = ()) -> complex:
        """The place of the point `name` in its link's frame. It is kept, with its rounding, for the next time.

        `waiting` are the points that are measured from this one and are not placed yet. It must not be among them.
        """
        where = f"{self.place}, point {name}"
        if name in waiting:
            raise ProblemError(f"{where} is measured from itself, by way of {', '.join(waiting)}.")
        if name in self.points:
            return self.points[name]
        entry = self.entries[name]
        if isinstance(entry, Mapping):
            self.points[name], self.rounding[name] = self._measure(name, waiting, where)
        else:
            self.points[name] = _typed_place(entry, self.units, where)
            self.rounding[name] = point_rounding(entry, self.units)
        return self.points[name]

    def _measure(self, name: str, waiting: tuple[str, ...], where: str) -> tuple[complex, float]:
        """The place and the rounding of a point that is measured from one other point, or from two.

        Those are located first. `waiting` are the points that need this one, so that a circle of them is caught.
        """
        entry = table(self.entries[name], where, ("from", "distance", "angle", "side"))
        if "from" not in entry or "distance" not in entry:
            raise ProblemError(f"{where} needs both `from` and `distance`.")
        typed = entry["from"] if isinstance(entry["from"], list) else [entry["from"]]
        base_names = tuple(known_point(base, self.entries, where, "on this link") for base in typed)
        self.measured_from[name] = base_names
        bases = [self.locate(base, (*waiting, name)) for base in base_names]
        inherited = sum(self.rounding[base] for base in base_names)
        if len(bases) != 1:
            return _apex(bases, inherited, entry, self.units, where)
        at = _polar(bases[0], entry, self.units, where)
        return at, inherited + polar_rounding(entry["distance"], entry.get("angle", 0), self.units)


def _typed_place(raw: object, units: str, where: str) -> complex:
    """A place in a link's frame that is typed as a vector, or as one distance along the x axis."""
    if isinstance(raw, list) or vector_parts(raw):
        return complex(read_vector(raw, 0, units, where))
    return complex(read_linear(raw, 0, units, where))


def _distance(raw: object, units: str, where: str) -> float:
    """A typed distance in the file's unit, which must not be negative."""
    distance = read_linear(raw, 0, units, where)
    if distance < 0:
        raise ProblemError(f"{where}: a distance cannot be negative.")
    return distance


def _polar(base: complex, entry: Mapping[str, object], units: str, where: str) -> complex:
    """The place of a point that its entry puts at a distance and an angle from the place `base`."""
    if "side" in entry:
        raise ProblemError(f"{where}: `side` goes with two `from` points; with one, use `angle`.")
    direction = heading(read_angular(entry.get("angle", 0), 0, where))
    return base + _distance(entry["distance"], units, where) * direction


def _apex(
    bases: list[complex], inherited: float, entry: Mapping[str, object], units: str, where: str
) -> tuple[complex, float]:
    """The place of a point that is at two distances from two `bases`, by the cosine rule; and its rounding.

    `inherited` is the bases' own rounding. Sides that add up to the base, to the figures typed, put the point in line,
    unless the entry states a `side`. Off the line, it must say which: left or right, seen from the first base to the
    second.
    """
    distances = entry["distance"]
    if len(bases) != 2 or not isinstance(distances, list) or len(distances) != 2 or "angle" in entry:
        raise ProblemError(f"{where}: give one `from` point with an angle, or two with two distances and a side.")
    first, second = (_distance(distance, units, where) for distance in distances)
    rounding = inherited + sum(length_rounding(distance, units) for distance in distances)
    triangle = Triangle(abs(bases[1] - bases[0]), first, second, rounding)
    if triangle.is_impossible:
        raise ProblemError(f"{where}: sides of {first:g}, {second:g} and {triangle.base:g} {units} make no triangle.")
    if "side" in entry:  # A stated side says that a thin triangle is meant, so its figures are taken as exact.
        triangle = triangle._replace(rounding=0.0)
    height = 0.0 if triangle.is_flat else triangle.height
    side = str(entry.get("side", "" if height else "left")).lower()
    if side not in ("left", "right"):
        raise ProblemError(f'{where} needs side = "left" or "right", seen from the first point to the second.')
    from_base = complex(triangle.along, height if side == "left" else -height)
    return bases[0] + unit(bases[1] - bases[0]) * from_base, rounding


def guide_of(number: int, raw: object, links: Mapping[int, object]) -> int:
    """The link that block `number` slides on, from its entry in `[slides]`. `links` has each link's own entry."""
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
    """The number of the link whose entry lists both of the points in a name such as `QB`, if just one does."""
    found = []
    for number, entry in links.items():
        if isinstance(entry, list | dict) and points_in(str(text), 2, [str(name) for name in entry]):
            found.append(number)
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
    else:
        start = _typed_place(through, units, where)
        rounding = point_rounding(through, units)
    style = entry.get("style")
    if style is not None and style not in STYLES:
        raise ProblemError(f'{where}: style is "slot" or "cylinder", not {style!r}.')
    angle = read_angular(entry.get("angle", 0), 0, where)
    return Slide(number, on, start, angle, str(style) if style else None, rounding)

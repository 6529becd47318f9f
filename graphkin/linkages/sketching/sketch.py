"""The linkage as something to take hold of: its points, links, guides, dimensions and givens, solved or not."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

from graphkin.board.symbols import hull
from graphkin.errors import GraphkinError
from graphkin.files.entries import table
from graphkin.files.toml import parse_toml
from graphkin.geometry.plane import unit
from graphkin.linkages.analysis.position.inputs import freedoms
from graphkin.linkages.analysis.position.result import Result
from graphkin.linkages.forms.dimensioned import read_link
from graphkin.linkages.forms.givens import flattened
from graphkin.linkages.forms.reader import parse_problem
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.naming import called
from graphkin.linkages.model.shapes import Round
from graphkin.linkages.model.statement import Statement, drive
from graphkin.quantities.units import length_unit
from graphkin.text.numbers import dimension

Places = Mapping[str, complex]
FIT = 0.01
"""The share by which a sketched length may differ from the text's, which a gesture has rounded."""
SAME_PLACE = 1e-6
"""A point that is nearer than this share of the linkage's size to where it was has not moved."""


def read_sketch(text: str, last: Mapping[str, Sequence[float]]) -> tuple[Statement, dict[str, complex]]:
    """The problem that a text states, which may be only its pivots so far; and a place for each point that has one.

    A fixed point is where the file puts it. Any other is where it was `last` shown, or else where the file hints.
    """
    tables = parse_toml(text)
    if tables.keys() & {"links", "shapes"} or tables.get("lengths"):
        problem = parse_problem(text)
    else:
        units = length_unit(tables.get("units", "mm"))
        ground = read_link(GROUND, tables.get("fixed", {}), units, "[fixed]")
        problem = Statement("", units, Linkage({GROUND: ground}, {}), (), {}, None, tables)
    places = {
        **(problem.drawn.points if problem.drawn else {}),
        **problem.near,
        **{name: complex(*at) for name, at in last.items()},
    }
    places |= problem.linkage.links[GROUND].points
    return problem, {name: at for name, at in places.items() if name in problem.linkage.points}


def frame_of(link: int, linkage: Linkage, places: Places) -> tuple[complex, complex] | None:
    """Where a link's own frame lies on the sketch: its origin, and its x axis as a unit vector.

    Any two of its points that have `places` fix that. `None` if it has no two.
    """
    if link == GROUND:
        return 0j, 1 + 0j
    body = linkage.links[link].points
    for first, second in combinations((name for name in body if name in places), 2):
        if body[first] != body[second]:
            axis = unit((places[second] - places[first]) / (body[second] - body[first]))
            return places[first] - axis * body[first], axis
    return None


def _xy(place: complex) -> list[float]:
    """A place as the page takes it, `[x, y]`, without the rounding noise of its last figures."""
    return [round(place.real, 9), round(place.imag, 9)]


def sketch_of(text: str, result: Result | None, last: Mapping[str, Sequence[float]]) -> dict[str, Any] | None:
    """All that the page draws on the sketch pad, ready for JSON; or `None` if the text cannot be read.

    With a `result`, the linkage is where it was solved. Without one, its points are where they were `last` shown.
    """
    other = None
    if result:
        problem = result.problem
        places = {name: result.analysis.pose.points[name] for name in problem.linkage.points}
        other = _other_assembly(result, places)
    else:
        try:
            problem, places = read_sketch(text, last)
        except GraphkinError:
            return None
    linkage = problem.linkage
    placed = {link: [name for name in linkage.links[link].points if name in places] for link in linkage.moving}
    links = {link: names for link, names in placed.items() if names}
    rounds = [shape for shape in linkage.shapes.values() if isinstance(shape, Round) and shape.centre in places]
    return {
        "points": {name: _xy(at) for name, at in places.items()},
        "fixed": list(linkage.links[GROUND].points),
        "links": [_link(link, linkage, names, places, other) for link, names in links.items()],
        "other": {name: _xy(other[name]) for name in places} if other else None,
        "circles": [{"link": one.link, "centre": _xy(places[one.centre]), "radius": one.radius} for one in rounds],
        "guides": list(_guides(linkage, places)),
        "dimensions": list(_dimensions(problem, links)),
        "givens": _givens(problem),
        "freedoms": _freedoms(problem),
        "fits": result is not None or _fits_unsolved(problem, places),
    }


def _other_assembly(result: Result, places: Places) -> Places | None:
    """The places of the points in the assembly that differs from the one shown in fewest points, if there is any."""
    tiny = SAME_PLACE * result.analysis.linkage.size

    def points_moved(points: Places) -> int:
        return sum(abs(points[name] - at) > tiny for name, at in places.items())

    others = [pose.points for pose in result.analysis.choice.listed if points_moved(pose.points)]
    return min(others, key=points_moved, default=None)


def _link(link: int, linkage: Linkage, names: Sequence[str], places: Places, other: Places | None) -> dict[str, Any]:
    """A link as the page draws it: the outline round its points, and its ghost if the `other` assembly moves it."""
    ghost = []
    if other and any(abs(other[name] - places[name]) > SAME_PLACE * linkage.size for name in names):
        ghost = hull([other[name] for name in names])
    return {
        "number": link,
        "name": called(linkage, link),
        "outline": [_xy(corner) for corner in hull([places[name] for name in names])],
        "ghost": [_xy(corner) for corner in ghost],
    }


def _givens(problem: Statement) -> list[list[str]]:
    """The name and the text of each given and load that can be typed over in one box."""
    entries = dict(flattened(table(problem.tables.get("given", {}), "[given]")))
    entries |= table(problem.tables.get("loads", {}), "[loads]")
    return [[name, str(value)] for name, value in entries.items() if not isinstance(value, Mapping)]


def _fits_unsolved(problem: Statement, places: Places) -> bool:
    """Whether the sketch of a linkage that is not solved can still be shown as true to its text.

    It can while the linkage is being built, with some freedom left, if every point is placed and each length is kept.
    """
    if problem.givens and _freedoms_given(problem) >= problem.linkage.gruebler:
        return False
    if not places.keys() >= problem.linkage.points.keys():
        return False
    return all(
        math.isclose(abs(places[first] - places[second]), abs(link.points[first] - link.points[second]), rel_tol=FIT)
        for link in problem.linkage.links.values()
        for first, second in combinations(link.points, 2)
    )


def _guides(linkage: Linkage, places: Places) -> Iterator[dict[str, Any]]:
    """For each slide that can be placed: its block's link, where the block is, and the direction of its guide."""
    for slide in linkage.slides.values():
        frame = frame_of(slide.on, linkage, places)
        if frame and slide.point in places:
            _, axis = frame
            yield {"link": slide.link, "at": _xy(places[slide.point]), "along": _xy(axis * slide.direction)}


def _dimensions(problem: Statement, links: Mapping[int, list[str]]) -> Iterator[dict[str, Any]]:
    """The lengths that can be clicked and typed over: those among the first three placed points of each link."""
    for link, names in links.items():
        body = problem.linkage.links[link].points
        for first, second in combinations(names[:3], 2):
            yield {"ends": [first, second], "length": dimension(abs(body[second] - body[first]), 5)}


def _freedoms_given(problem: Statement) -> int:
    """How many freedoms the givens fix. A linkage that is drawn in one position, with none given, has all fixed."""
    return freedoms(drive(problem, 0)) or (problem.linkage.gruebler if problem.drawn else 0)


def _freedoms(problem: Statement) -> str:
    """The line under the sketch that says how far the building has got: "2 freedoms: 1 given, 1 left"."""
    count = problem.linkage.gruebler
    given = _freedoms_given(problem)
    counted = f"{count} {'freedom' if count == 1 else 'freedoms'}"
    if given > count:
        return f"{counted} by Grübler's count, and {given} given"
    return f"{counted}: {given} given, {count - given} left"

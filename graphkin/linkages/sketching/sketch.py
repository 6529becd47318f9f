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


def read_sketch(text: str, last: Mapping[str, Sequence[float]]) -> tuple[Statement, dict[str, complex]]:
    """The problem, which may be only its pivots so far; and each point's place, if the `last` shown or the file has
    one.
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
    """A link's origin and axis, from where its points are."""
    if link == GROUND:
        return 0j, 1 + 0j
    body = linkage.links[link].points
    for first, second in combinations((name for name in body if name in places), 2):
        if body[first] != body[second]:
            axis = unit((places[second] - places[first]) / (body[second] - body[first]))
            return places[first] - axis * body[first], axis
    return None


def _xy(place: complex) -> list[float]:
    return [round(place.real, 9), round(place.imag, 9)]


def sketch_of(text: str, result: Result | None, last: Mapping[str, Sequence[float]]) -> dict[str, Any] | None:
    """`None` if the text cannot be read."""
    others: list[Places] = []
    if result:
        problem = result.problem
        analysis = result.analysis
        places = {name: analysis.pose.points[name] for name in analysis.linkage.points}
        others = [
            pose.points
            for pose in analysis.choice.listed
            if any(abs(pose.points[n] - at) > 1e-6 * analysis.linkage.size for n, at in places.items())
        ]
    else:
        try:
            problem, places = read_sketch(text, last)
        except GraphkinError:
            return None
    linkage = problem.linkage
    other = min(
        others, key=lambda points: sum(abs(points[name] - at) > 1e-9 for name, at in places.items()), default=None
    )
    links = {
        n: names for n in linkage.moving if (names := [name for name in linkage.links[n].points if name in places])
    }
    rounds = (shape for shape in linkage.shapes.values() if isinstance(shape, Round) and shape.centre in places)
    givens = {
        **dict(flattened(table(problem.tables.get("given", {}), "[given]"))),
        **table(problem.tables.get("loads", {}), "[loads]"),
    }
    return {
        "points": {name: _xy(at) for name, at in places.items()},
        "fixed": list(linkage.links[GROUND].points),
        "links": [
            {
                "number": link,
                "name": called(linkage, link),
                "outline": list(map(_xy, hull([places[name] for name in names]))),
                "ghost": list(map(_xy, hull([other[name] for name in names])))
                if other and any(abs(other[name] - places[name]) > 1e-9 for name in names)
                else [],
            }
            for link, names in links.items()
        ],
        "other": {name: _xy(other[name]) for name in places} if other else None,
        "circles": [
            {"link": shape.link, "centre": _xy(places[shape.centre]), "radius": shape.radius} for shape in rounds
        ],
        "guides": list(_guides(linkage, places)),
        "dimensions": list(_dimensions(problem, links)),
        "givens": [[name, str(value)] for name, value in givens.items() if not isinstance(value, Mapping)],
        "freedoms": _freedoms(problem),
        "fits": result is not None or _fits_unsolved(problem, places),
    }


def _fits_unsolved(problem: Statement, places: Places) -> bool:
    """Whether places that no solution gave are true to the text: it is still being built, and its lengths are kept."""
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
    for slide in linkage.slides.values():
        if slide.point in places and (frame := frame_of(slide.on, linkage, places)):
            yield {"link": slide.link, "at": _xy(places[slide.point]), "along": _xy(frame[1] * slide.direction)}


def _dimensions(problem: Statement, links: Mapping[int, list[str]]) -> Iterator[dict[str, Any]]:
    for link, names in links.items():
        body = problem.linkage.links[link].points
        for first, second in combinations(names[:3], 2):
            yield {"ends": [first, second], "length": dimension(abs(body[second] - body[first]), 5)}


def _freedoms_given(problem: Statement) -> int:
    return freedoms(drive(problem, 0)) or (problem.linkage.gruebler if problem.drawn else 0)


def _freedoms(problem: Statement) -> str:
    count = problem.linkage.gruebler
    given = _freedoms_given(problem)
    counted = f"{count} {'freedom' if count == 1 else 'freedoms'}"
    if given > count:
        return f"{counted} by Grübler's count, and {given} given"
    return f"{counted}: {given} given, {count - given} left"

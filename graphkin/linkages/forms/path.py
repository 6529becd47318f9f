"""Reading the `[path]` table: the line, circle or list of places that a point is to follow."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from graphkin.errors import ProblemError
from graphkin.files.entries import table
from graphkin.files.points import read_points
from graphkin.geometry.plane import Points, heading
from graphkin.linkages.forms.entries import known_point
from graphkin.linkages.model.quantities import POINT, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.model.route import Route
from graphkin.linkages.model.statement import Statement, drive
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.quantities.units import read_angular, read_linear, read_vector

SHAPES = ("line", "circle", "points", "file")
PATH_KEYS = ("point", "speed", "actuators", *SHAPES)


def read_route(raw: object, problem: Statement, folder: Path) -> Route:
    """The route that a `[path]` table, `raw`, describes. A file of points that it names is looked for in `folder`.

    If no point is named, it is the one whose place is given, or else the one moving point that is no pin. If no speed
    is stated, it is that point's given speed.
    """
    linkage = problem.linkage
    units = problem.units
    entry = table(raw, "[path]", PATH_KEYS)
    if len(shapes := [shape for shape in SHAPES if shape in entry]) != 1:
        raise ProblemError("[path] needs just one of line, circle, points and file.")
    given = [quantity.point for quantity in drive(problem, 0) if quantity.family == POINT and not quantity.origin]
    tips = [name for name in linkage.points if name not in linkage.pins and not linkage.is_fixed(name)]
    if "point" not in entry and len(given or tips) != 1:
        raise ProblemError("[path] needs `point`, the name of the point that follows it.")
    point = known_point(entry.get("point") or (given or tips)[0], linkage.points, "[path]", "on any link")
    stated = abs(drive(problem, 1).get(Quantity(Kind.V, point=point), 0))
    speed = read_linear(entry["speed"], 1, units, "[path] speed") if "speed" in entry else stated
    if speed <= 0:
        raise ProblemError(f"[path] needs a speed above zero, in {units}/s or with its unit.")
    names = entry.get("actuators", [])
    actuators = tuple(parse_quantity(str(name), linkage) for name in (names if isinstance(names, list) else [names]))
    if any(quantity.family not in (TURN, SLIDE) or quantity.order for quantity in actuators):
        raise ProblemError('[path] actuators are angles and travels, such as ["theta2", "s5"].')
    if shapes == ["circle"]:
        return Route(point, speed, *_circle(entry["circle"], units), actuators)
    if shapes == ["file"]:
        corners = read_points(folder / str(entry["file"]), units)
    elif isinstance(points := entry[shapes[0]], list | tuple | np.ndarray):
        corners = [read_vector(corner, 0, units, f"[path] {shapes[0]}") for corner in points]
    else:
        raise ProblemError(f"[path] {shapes[0]} is a list of points, such as [[0, 0], [40, 10]].")
    corners = [at for at, before in zip(corners, [None, *corners], strict=False) if at != before]
    if len(corners) < 2:
        raise ProblemError("[path] needs at least two different points.")
    return Route(point, speed, np.array(corners), None, actuators)


def _circle(raw: object, units: str) -> tuple[Points, complex]:
    """A `[path] circle` as a `Route` holds it: an array of the one place at which it starts, and its centre."""
    entry: Mapping[str, object] = table(raw, "[path] circle", ("centre", "radius", "start"))
    if "centre" not in entry or (radius := read_linear(entry.get("radius", 0), 0, units, "[path] radius")) <= 0:
        raise ProblemError("[path] circle needs a centre and a radius above zero.")
    centre = read_vector(entry["centre"], 0, units, "[path] centre")
    return np.array([centre + radius * heading(read_angular(entry.get("start", 0), 0, "[path] start"))]), centre

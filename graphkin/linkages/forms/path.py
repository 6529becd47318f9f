"""Reading the `[path]` table: the line, circle or list of places that a point is to follow."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from graphkin.errors import ProblemError
from graphkin.files.entries import table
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
    """The route that a `[path]` table, `raw`, describes. A file of points that it names is looked for in `folder`."""
    entry = table(raw, "[path]", PATH_KEYS)
    shapes = [shape for shape in SHAPES if shape in entry]
    if len(shapes) != 1:
        raise ProblemError("[path] needs just one of line, circle, points and file.")
    shape = shapes[0]
    point = _following_point(entry, problem)
    speed = _speed(entry, point, problem)
    actuators = _actuators(entry.get("actuators", []), problem)
    if shape == "circle":
        start, centre = _circle(entry[shape], problem.units)
        return Route(point, speed, start, centre, actuators)
    return Route(point, speed, _corners(shape, entry[shape], problem.units, folder), None, actuators)


def _following_point(entry: Mapping[str, object], problem: Statement) -> str:
    """The name of the point that follows the path of a `[path]` entry.

    If the entry names none, it is the one whose place is given, or else the one moving point that is no pin.
    """
    linkage = problem.linkage
    # The givens of order 0 are the positions.
    placed = [quantity.point for quantity in drive(problem, 0) if quantity.family == POINT and not quantity.origin]
    tips = [name for name in linkage.points if name not in linkage.pins and not linkage.is_fixed(name)]
    candidates = placed or tips
    if "point" not in entry and len(candidates) != 1:
        raise ProblemError("[path] needs `point`, the name of the point that follows it.")
    return known_point(entry.get("point") or candidates[0], linkage.points, "[path]", "on any link")


def _speed(entry: Mapping[str, object], point: str, problem: Statement) -> float:
    """The speed along a path, in the file's unit per second: its entry's, or else the given speed of its `point`."""
    if "speed" in entry:
        speed = read_linear(entry["speed"], 1, problem.units, "[path] speed")
    else:
        # The givens of order 1 are the velocities.
        speed = abs(drive(problem, 1).get(Quantity(Kind.V, point=point), 0))
    if speed <= 0:
        raise ProblemError(f"[path] needs a speed above zero, in {problem.units}/s or with its unit.")
    return speed


def _actuators(raw: object, problem: Statement) -> tuple[Quantity, ...]:
    """The angles and travels that drive a linkage along its path, from one name or a list of them."""
    names = raw if isinstance(raw, list) else [raw]
    actuators = tuple(parse_quantity(str(name), problem.linkage) for name in names)
    if any(quantity.family not in (TURN, SLIDE) or quantity.order for quantity in actuators):
        raise ProblemError('[path] actuators are angles and travels, such as ["theta2", "s5"].')
    return actuators


def _corners(shape: str, raw: object, units: str, folder: Path) -> Points:
    """The corners of a path of straight pieces, without any that repeats the one before it.

    If its `shape` is "file", `raw` names a file of points in `folder`. Otherwise it lists them.
    """
    if shape == "file":
        from graphkin.files.points import read_points  # The readers of tables are slow to load.

        typed = read_points(folder / str(raw), units)
    elif isinstance(raw, list | tuple | np.ndarray):
        typed = [read_vector(corner, 0, units, f"[path] {shape}") for corner in raw]
    else:
        raise ProblemError(f"[path] {shape} is a list of points, such as [[0, 0], [40, 10]].")
    corners = [at for at, before in zip(typed, [None, *typed], strict=False) if at != before]
    if len(corners) < 2:
        raise ProblemError("[path] needs at least two different points.")
    return np.array(corners)


def _circle(raw: object, units: str) -> tuple[Points, complex]:
    """A `[path] circle` as a `Route` holds it: an array of the one place at which it starts, and its centre."""
    entry: Mapping[str, object] = table(raw, "[path] circle", ("centre", "radius", "start"))
    radius = read_linear(entry.get("radius", 0), 0, units, "[path] radius") if "centre" in entry else 0.0
    if radius <= 0:
        raise ProblemError("[path] circle needs a centre and a radius above zero.")
    centre = read_vector(entry["centre"], 0, units, "[path] centre")
    start_angle = read_angular(entry.get("start", 0), 0, "[path] start")
    return np.array([centre + radius * heading(start_angle)]), centre

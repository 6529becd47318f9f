"""A path for a point to follow at a steady speed: the `[path]` table."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from graphkin.errors import ProblemError
from graphkin.plane import Numbers, heading
from graphkin.problem.model import Problem, drive
from graphkin.problem.quantities import POINT, SLIDE, TURN, Quantity, parse_quantity
from graphkin.problem.tables import known_point, table
from graphkin.problem.units import read_angular, read_linear, read_vector
from graphkin.reading.points import read_points

SHAPES = ("line", "circle", "points", "file")
PATH_KEYS = ("point", "speed", "actuators", *SHAPES)


@dataclass(frozen=True, eq=False)
class Route:
    """A polyline through `corners` or, with a `centre`, the circle through the one corner."""

    point: str
    speed: float
    corners: Numbers
    centre: complex | None = None
    actuators: tuple[Quantity, ...] = ()

    @cached_property
    def distances(self) -> Numbers:
        return np.concatenate([[0], np.cumsum(np.abs(np.diff(self.corners)))])

    @property
    def length(self) -> float:
        return float(self.distances[-1] if self.centre is None else math.tau * abs(self.corners[0] - self.centre))

    @cached_property
    def ways(self) -> Numbers:
        """The unit vector along each side."""
        return np.diff(self.corners) / np.diff(self.distances)

    @cached_property
    def kinks(self) -> Numbers:
        """The distances at which the direction jumps."""
        return self.distances[1:-1][np.abs(np.diff(self.ways)) > 1e-9]

    def at(self, distance: Numbers, order: int) -> Numbers:
        """The position, velocity or acceleration. At a corner the last two are NaN."""
        if self.centre is not None:
            radius = self.corners[0] - self.centre
            arm = radius * np.exp(1j * distance / abs(radius))
            return arm * (1j * self.speed / abs(radius)) ** order + self.centre * (not order)
        index = np.clip(np.searchsorted(self.distances, distance, "right") - 1, 0, len(self.corners) - 2)
        way = self.ways[index]
        if not order:
            return self.corners[index] + way * (distance - self.distances[index])
        slack = 1e-9 * self.length
        on_kink = np.searchsorted(self.kinks, distance - slack) != np.searchsorted(self.kinks, distance + slack)
        return np.where(on_kink, np.nan, way * self.speed * (order == 1))[()]


def read_route(raw: object, problem: Problem, folder: Path) -> Route:
    linkage, units = problem._linkage, problem.units
    entry = table(raw, "[path]", PATH_KEYS)
    if len(shapes := [shape for shape in SHAPES if shape in entry]) != 1:
        raise ProblemError("[path] needs just one of line, circle, points and file.")
    given = [q.point for q in drive(problem, 0) if q.family == POINT and not q.origin]
    tips = [name for name in linkage.points if name not in linkage.pins and not linkage.is_fixed(name)]
    if "point" not in entry and len(given or tips) != 1:
        raise ProblemError("[path] needs `point`, the name of the point that follows it.")
    point = known_point(entry.get("point") or (given or tips)[0], linkage.points, "[path]", "on any link")
    stated = abs(drive(problem, 1).get(Quantity("v", point=point), 0))
    speed = read_linear(entry["speed"], 1, units, "[path] speed") if "speed" in entry else stated
    if speed <= 0:
        raise ProblemError(f"[path] needs a speed above zero, in {units}/s or with its unit.")
    names = entry.get("actuators", [])
    actuators = tuple(parse_quantity(str(name), linkage) for name in (names if isinstance(names, list) else [names]))
    if any(q.family not in (TURN, SLIDE) or q.order for q in actuators):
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


def _circle(raw: object, units: str) -> tuple[Numbers, complex]:
    entry: Mapping[str, object] = table(raw, "[path] circle", ("centre", "radius", "start"))
    if "centre" not in entry or (radius := read_linear(entry.get("radius", 0), 0, units, "[path] radius")) <= 0:
        raise ProblemError("[path] circle needs a centre and a radius above zero.")
    centre = read_vector(entry["centre"], 0, units, "[path] centre")
    return np.array([centre + radius * heading(read_angular(entry.get("start", 0), 0, "[path] start"))]), centre

"""With several inputs: the actuators, their Jacobian matrix, and points that copy the driven one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations, islice

import numpy as np

from graphkin.errors import ProblemError
from graphkin.geometry.plane import Floats, bearing
from graphkin.linkages.analysis.circuits.course import PathCourse
from graphkin.linkages.analysis.cycle.columns import Columns
from graphkin.linkages.analytic.readings import Reader
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.poses import Motions
from graphkin.linkages.model.quantities import POINT, Kind, Quantity
from graphkin.linkages.model.statement import Statement, drive
from graphkin.linkages.plan.planner import make_plan

MOST_CHOICES = 200


def actuators_of(problem: Statement, columns: Columns) -> list[Quantity]:
    """Those named with the path, or given in the file, or else the slides and joints that would be driven."""
    course, linkage = columns.course, problem.linkage
    count = sum(quantity.freedoms for quantity in course.givens)
    if isinstance(course, PathCourse) and course.route.actuators:
        if len(course.route.actuators) != count:
            raise ProblemError(f"[path] actuators: the linkage has {count} degrees of freedom, so name {count}.")
        return list(course.route.actuators)
    given = [quantity for quantity in drive(problem, 0) or course.givens if quantity.family != POINT]
    if len(given) == count:
        return given
    slides = [Quantity(Kind.S, link) for link in linkage.travelling]
    pivoted = [Quantity(Kind.THETA, link) for link in linkage.moving if linkage.pin_between(GROUND, link)]
    joints = [Quantity(Kind.THETA, b, a) for a, b, *_ in linkage.pins.values() if a != GROUND]
    usual = [some for some in (slides, pivoted) if len(some) >= count]
    for candidates in (*usual, pivoted + slides + joints):
        for chosen in islice(combinations(candidates, count), MOST_CHOICES):
            with suppress(ProblemError):  # Some, like the two cranks of a parallelogram, are not independent.
                make_plan(linkage, chosen)
                return list(chosen)
    raise ProblemError(f"no {count} of the slides and pivots can drive this linkage. Name the [path] actuators.")


def tip_of(columns: Columns) -> str | None:
    """The point whose motion the actuators are for."""
    linkage = columns.linkage
    driven = [quantity.point for quantity in columns.course.givens if quantity.family == POINT]
    moving = [name for name in linkage.points if not linkage.is_fixed(name)]
    pivoted = {name for n in linkage.moving if linkage.pin_between(GROUND, n) for name in linkage.links[n].points}
    tips = [name for name in moving if name not in linkage.pins] or [name for name in moving if name not in pivoted]
    return (driven or tips[::-1] or moving[::-1] or [""])[0] or None


def jacobian(columns: Columns, actuators: list[Quantity], tip: str) -> Floats:
    """Shape (samples, 2, actuators): the tip's velocity per unit rate of each actuator, the others held."""
    rates, velocity = [actuator.at_order(1) for actuator in actuators], Quantity(Kind.V, point=tip)
    parts = []
    for moved in rates:
        motion = Motions(columns.motion.pose, *columns.under({rate: float(rate == moved) for rate in rates}))
        parts.append(np.broadcast_to(Reader(columns.plan, motion).numbers(velocity), len(columns.u)) + 0j)
    matrix = np.stack(parts, -1)
    return np.stack([matrix.real, matrix.imag], -2)


def copies(columns: Columns, tip: str) -> Iterator[dict[str, object]]:
    """The points whose path is the tip's, scaled and turned, as measured by least squares."""
    linkage, traced = columns.linkage, columns[Quantity(Kind.R, point=tip)]
    traced = traced - traced.mean()
    for name in linkage.points:
        if name != tip and not linkage.is_fixed(name) and np.abs(traced).max() > 0:
            path = columns[Quantity(Kind.R, point=name)]
            factor = complex(np.vdot(traced, path - path.mean()) / np.vdot(traced, traced))
            error = np.abs(path - path.mean() - factor * traced).max()
            if (
                abs(factor) > 1e-9
                and error < 1e-9 * linkage.size
                and not set(linkage.points[name]) & set(linkage.points[tip])
            ):
                yield {"point": name, "of": tip, **_similarity(factor), "from_link": _proportion(linkage, tip)}


def _similarity(factor: complex) -> dict[str, object]:
    return {"scale": abs(factor), "turn": (bearing(factor) + 180) % 360 - 180}


def _proportion(linkage: Linkage, tip: str) -> dict[str, object] | None:
    """In a pantograph, the tip's own link has the shape that sets the copy: A is its pin nearer the ground."""
    link = linkage.links[linkage.points[tip][0]]
    pins = [name for name in link.points if name in linkage.pins and name != tip]
    inner = [name for name in pins if any(linkage.pin_between(GROUND, n) for n in linkage.points[name])]
    if len(pins) != 2 or len(inner) != 1 or link.points[tip] == link.points[inner[0]]:
        return None
    a, b = inner[0], next(name for name in pins if name != inner[0])
    factor = (link.points[b] - link.points[a]) / (link.points[tip] - link.points[a])
    return {"ratio": f"{a}{b}/{a}{tip}", "angle": f"{tip}{a}{b}", **_similarity(factor)}

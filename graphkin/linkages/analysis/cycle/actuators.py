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
"""Only this many sets of actuators are tried from each list of candidates, since each needs a plan."""
COPY_TOLERANCE = 1e-9
"""One path copies another if it fits to within this share of the linkage's size, at a scale above this."""


def actuators_of(problem: Statement, columns: Columns) -> list[Quantity]:
    """The angles and travels that are taken to drive a linkage with several inputs, one for each degree of freedom.

    They are those named with the path, or else those given in the file, or else the likeliest that can drive it. It is
    an error if the path names too many or too few.
    """
    course = columns.course
    count = sum(quantity.freedoms for quantity in course.givens)
    if isinstance(course, PathCourse) and course.route.actuators:
        if len(course.route.actuators) != count:
            raise ProblemError(f"[path] actuators: the linkage has {count} degrees of freedom, so name {count}.")
        return list(course.route.actuators)
    given = [quantity for quantity in drive(problem, 0) or course.givens if quantity.family != POINT]
    return given if len(given) == count else _likeliest_actuators(problem.linkage, count)


def _likeliest_actuators(linkage: Linkage, count: int) -> list[Quantity]:
    """The first `count` angles or travels that can drive a linkage: slides alone, as in an excavator; or links on the
    ground alone, as in a five-bar; or else any mixture of those and the joints between links, as in an arm. It is an
    error if none can.
    """
    slides = [Quantity(Kind.S, link) for link in linkage.travelling]
    pivoted = [Quantity(Kind.THETA, link) for link in linkage.moving if linkage.pin_between(GROUND, link)]
    joints = [Quantity(Kind.THETA, link, base) for base, link, *_ in linkage.pins.values() if base != GROUND]
    for candidates in (slides, pivoted, pivoted + slides + joints):
        for chosen in islice(combinations(candidates, count), MOST_CHOICES):
            with suppress(ProblemError):  # Some, like the two cranks of a parallelogram, are not independent.
                make_plan(linkage, chosen)
                return list(chosen)
    raise ProblemError(f"no {count} of the slides and pivots can drive this linkage. Name the [path] actuators.")


def tip_of(columns: Columns) -> str | None:
    """The name of the working point of a swept linkage, whose motion the actuators are for; `None` if no point moves.

    It is the point that is driven, if one is. Otherwise it is the last moving point that is no pin, or else the last
    that is on no link pivoted to the ground, or else the last of all.
    """
    for given in columns.course.givens:
        if given.family == POINT:
            return given.point
    linkage = columns.linkage
    moving = [name for name in linkage.points if not linkage.is_fixed(name)]
    pivoted = [link for link in linkage.moving if linkage.pin_between(GROUND, link)]
    on_pivoted = {name for link in pivoted for name in linkage.links[link].points}
    tracers = [name for name in moving if name not in linkage.pins]
    floating = [name for name in moving if name not in on_pivoted]
    candidates = tracers or floating or moving
    return candidates[-1] if candidates else None


def jacobian(columns: Columns, actuators: list[Quantity], tip: str) -> Floats:
    """The Jacobian matrix at each sample: the x and y velocity of the point `tip` for a unit rate of each actuator,
    with the others held still. Its shape is (samples, 2, actuators).
    """
    rates = [actuator.at_order(1) for actuator in actuators]
    velocity = Quantity(Kind.V, point=tip)
    parts = []
    for moved in rates:
        # The velocities and accelerations when this actuator has a rate of 1, and the others 0.
        motion = Motions(columns.motion.pose, *columns.under({rate: float(rate == moved) for rate in rates}))
        parts.append(np.broadcast_to(Reader(columns.plan, motion).numbers(velocity), len(columns.u)) + 0j)
    matrix = np.stack(parts, -1)
    return np.stack([matrix.real, matrix.imag], -2)


def copies(columns: Columns, tip: str) -> Iterator[dict[str, object]]:
    """The summary's entry for each point, on other links, whose path is that of `tip` scaled and turned, as in a
    pantograph.

    About their centroids, such a path is the tip's times one complex factor, which is fitted by least squares.
    """
    linkage = columns.linkage
    traced = columns[Quantity(Kind.R, point=tip)]
    traced = traced - traced.mean()
    for name, links in linkage.points.items():
        shares_a_link = set(links) & set(linkage.points[tip])
        if shares_a_link or linkage.is_fixed(name) or not np.abs(traced).max() > 0:
            continue
        path = columns[Quantity(Kind.R, point=name)]
        path = path - path.mean()
        factor = complex(np.vdot(traced, path) / np.vdot(traced, traced))
        error = np.abs(path - factor * traced).max()
        if abs(factor) > COPY_TOLERANCE and error < COPY_TOLERANCE * linkage.size:
            yield {"point": name, "of": tip, **_similarity(factor), "from_link": _proportion(linkage, tip)}


def _similarity(factor: complex) -> dict[str, object]:
    """What multiplying by a complex factor does to a figure: its scale, and its turn in degrees from −180 to 180."""
    return {"scale": abs(factor), "turn": (bearing(factor) + 180) % 360 - 180}


def _proportion(linkage: Linkage, tip: str) -> dict[str, object] | None:
    """The scale and the turn of a pantograph's copy, from the shape of the link that carries the tracing point `tip`.

    Call that point P. A is the pin that joins its link to one pivoted on the ground, and B is its other pin. By similar
    triangles the copy is AB/AP times as large, and is turned through the angle PAB. The result has the names of that
    `ratio` and `angle`, and their values. It is `None` if the link has no such two pins, or if P is at A.
    """
    link = linkage.links[linkage.points[tip][0]]
    pins = [name for name in link.points if name in linkage.pins and name != tip]
    pivoted = {number for number in linkage.links if linkage.pin_between(GROUND, number)}
    inner = [name for name in pins if pivoted.intersection(linkage.points[name])]
    if len(pins) != 2 or len(inner) != 1 or link.points[tip] == link.points[inner[0]]:
        return None
    a = inner[0]
    b = next(name for name in pins if name != inner[0])
    factor = (link.points[b] - link.points[a]) / (link.points[tip] - link.points[a])
    return {"ratio": f"{a}{b}/{a}{tip}", "angle": f"{tip}{a}{b}", **_similarity(factor)}

"""How closely the construction and the formulas agree."""

from __future__ import annotations

import math
from collections.abc import Iterator

from graphkin.errors import DisagreementError
from graphkin.plan.firmness import DEAD, firmness
from graphkin.plane import cross
from graphkin.problem.quantities import centre_name
from graphkin.solution.solver import Solver
from graphkin.state import Centre, Rates

ALLOWED = 1e-6
"""Rounding is some 1e-14, and grows as the inverse cube of the firmness near a dead centre."""


def agreement(solver: Solver) -> float:
    """The largest difference, each relative to the largest quantity of its order in the linkage."""
    difference, name = max(_differences(solver), key=lambda item: item[0] if item[0] == item[0] else math.inf)
    if not difference <= _allowance(solver):
        raise DisagreementError(
            f"the construction and the formulas disagree on {name} by {difference:.1e} of its scale."
            " This is a bug in graphkin: please report it, with the problem file."
        )
    return float(difference)


def _allowance(solver: Solver) -> float:
    driven = solver.task({quantity.at_order(1): 0.0 for quantity in solver.givens}).plan
    tasks = filter(None, (solver.velocity, solver.acceleration, solver.mover))
    allowance = ALLOWED
    for plan in {driven, *(task.plan for task in tasks)}:
        firm = sorted(firmness(plan, stage, solver.pose) for stage in plan.stages)
        weakest = math.prod([value for value in firm if value >= DEAD][:2])
        allowance = max(allowance, 1e-13 / weakest**3, 1e-4 if firm and firm[0] < DEAD else 0)
    return allowance


def _differences(solver: Solver) -> Iterator[tuple[float, str]]:
    drawn, formula, linkage = solver.drawn, solver.formula, solver.linkage
    size = solver.kennedy.size

    def compare(mine: Rates, theirs: Rates, scale: float, names: tuple[str, ...]) -> Iterator[tuple[float, str]]:
        yield from ((abs(v - theirs.turn[n]) * size / scale, f"{names[0]}{n}") for n, v in mine.turn.items())
        yield from ((abs(v - theirs.travel[n]) / scale, f"{names[1]}{n}") for n, v in mine.travel.items())
        points = (name for name in mine.points if name in linkage.points)
        yield from ((abs(mine.points[p] - theirs.points[p]) / scale, f"{names[2]}_{p}") for p in points)

    def largest(rates: Rates) -> float:
        sizes = [*rates.points.values(), *rates.travel.values(), *(spin * size for spin in rates.turn.values())]
        return float(max(map(abs, sizes), default=0.0))

    poses = [Rates(motion.pose.turn, motion.pose.travel, motion.pose.points) for motion in (drawn, formula)]
    yield from compare(poses[0], poses[1], size, ("theta", "s", "r"))
    for first, second, their_first, their_second in (
        (drawn.velocity, drawn.acceleration, formula.velocity, formula.acceleration),
        (drawn.unit_velocity, drawn.unit_acceleration, formula.unit_velocity, formula.unit_acceleration),
    ):
        if first and second and their_first and their_second:
            speed = largest(their_first)
            yield from compare(first, their_first, speed or 1.0, ("omega", "sdot", "v"))
            scale = max(largest(their_second), speed**2 / size) or 1.0
            yield from compare(second, their_second, scale, ("alpha", "sddot", "a"))
    for pair, centre in drawn.centres.items():
        if centre and (other := formula.centres[pair]):
            yield apart(centre, other, solver.kennedy.middle, size), centre_name(*pair)
    if velocity := formula.velocity:
        for link, hop in solver.hops.items():
            anchor = next(iter(linkage.bodies[link]))
            slip = hop.velocity_at(drawn.pose.points[anchor]) - velocity.points[anchor]
            error = max(abs(hop.spin - velocity.turn[link]) * size, abs(slip))
            yield error / (largest(velocity) or 1.0), f"omega{link} by centres"


def apart(first: Centre, second: Centre, middle: complex, size: float) -> float:
    """The sine of the angle between two centres as seen from above the linkage, so that far ones compare."""
    (a, p), (b, q) = ((c.at, 0) if c.infinite else ((c.at - middle) / size, 1) for c in (first, second))
    return math.hypot(abs(a * q - b * p), cross(a, b)) / (math.hypot(abs(a), p) * math.hypot(abs(b), q))

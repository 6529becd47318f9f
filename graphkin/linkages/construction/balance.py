"""One link in balance, by drawing: a known resultant, held by three forces or couples whose lines are known."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

from graphkin.geometry.plane import cross, foot, unit
from graphkin.linkages.construction.instruments import Line, cross_lines, measure, measure_along

SLIGHT = 1e-7
"""Lines of action that cross at a smaller sine, or hold a link less firmly, cannot hold it: it is at a dead centre."""
CANCELLED = 1e-11
"""A resultant that is below this share of the forces which make it up is only their rounding."""
TIE_DECIMALS = 9
"""Firmness is rounded to this many decimals, so that every machine takes the first of equally firm choices."""
CLEAR_CROSSING = 0.05
"""The least sine, of about 3°, at which two lines of action show a clear point of concurrency."""
NEAREST_MEETING = 0.05
"""In linkage sizes. A point of concurrency that is nearer to the pin gives no clear direction for the pin's force."""
FURTHEST_MEETING = 4
"""In linkage sizes. A point of concurrency that is further from the pin is off the paper."""


class Wrench(NamedTuple):
    """A `force` in N through the point `at`, with an anticlockwise `couple` in N times the file's unit of length."""

    force: complex = 0j
    at: complex = 0j
    couple: float = 0.0

    def moment(self, about: complex) -> float:
        """Its anticlockwise moment about a point: the force times its arm, measured square to it, plus the couple."""
        if not self.force:
            return self.couple
        arm = measure_along(about, foot(about, self.at, self.force), -1j * self.force)
        return self.couple + abs(self.force) * arm

    def times(self, factor: float) -> Wrench:
        """The force and the couple multiplied by a factor, acting at the same place."""
        return Wrench(self.force * factor, self.at, self.couple * factor)

    @property
    def line(self) -> Line:
        """Its line of action: the force moved sideways by couple ÷ force, so that it stands for the couple too."""
        return Line(self.at - 1j * self.couple * unit(self.force) / abs(self.force), self.force)


def resultant(wrenches: Iterable[Wrench], near: complex, size: float) -> Wrench:
    """Add up some forces and couples, as one force through the point `near` and one couple.

    The forces are laid head to tail, and their moments are taken about that point. What rounding leaves of any that
    cancel is dropped; the linkage's `size` is the arm by which couples and forces are compared for that.
    """
    wrenches = list(wrenches)
    least = CANCELLED * sum(abs(wrench.force) + abs(wrench.couple) / size for wrench in wrenches)
    force = sum((wrench.force for wrench in wrenches), 0j)
    couple = sum(wrench.moment(near) for wrench in wrenches)
    return Wrench(force if abs(force) > least else 0j, near, couple if abs(couple) > least * size else 0.0)


class Holding(NamedTuple):
    """Which three of some unknowns hold a link. The first two cross at `hub`, and the third has an arm about it."""

    chosen: tuple[int, int, int]
    hub: complex
    firmness: float


def best_holding(unknowns: Sequence[Wrench], size: float) -> Holding | None:
    """Choose the three of a link's unknown forces and couples that hold it most firmly; `None` if no three can.

    Two forces must cross, at the *hub*, and the third unknown must have a moment about that. The firmness, from 0 to 1,
    is the sine at which the two cross, times the third's arm as a share of the linkage's `size`, up to 1.
    """
    best = None
    forces = [index for index, unknown in enumerate(unknowns) if unknown.force]
    for first, second in combinations(forces, 2):
        sine = abs(cross(unit(unknowns[first].force), unit(unknowns[second].force)))
        hub = cross_lines(unknowns[first].line, unknowns[second].line) if sine > SLIGHT else None
        if hub is None:
            continue
        for third, unknown in enumerate(unknowns):
            if third in (first, second):
                continue
            arm = abs(unknown.moment(hub)) / (abs(unknown.force) * size + abs(unknown.couple))
            firmness = round(sine * min(arm, 1), TIE_DECIMALS)
            if firmness > (best.firmness if best else SLIGHT):
                best = Holding((first, second, third), hub, firmness)
    return best


def concurrency(known: Wrench, third: Wrench, hub: complex, size: float) -> complex | None:
    """The point of concurrency of a three-force member: where the lines of the `known` force and of another meet.

    The last force acts at the `hub`, and must go through that point too. It gives `None` if the point is of no use for
    drawing: if either is a pure couple, their lines are all but parallel, or they meet at the hub or off the paper.
    """
    if not (known.force and third.force) or abs(cross(unit(known.force), unit(third.force))) < CLEAR_CROSSING:
        return None
    meeting = cross_lines(known.line, third.line)
    if meeting is None:
        return None
    return meeting if NEAREST_MEETING * size < measure(hub, meeting) < FURTHEST_MEETING * size else None


def balance(known: Wrench, unknowns: Sequence[Wrench], holding: Holding, size: float) -> list[float]:
    """The factors by which the three `unknowns` that `holding` chose must be multiplied, to balance a `known` load.

    The first two cross at the hub, and so act as one force through it. The third comes from the triangle of three
    concurrent forces, or else from moments about the hub. The force polygon is then closed along the first two.
    """
    first, second, third = (unknowns[index] for index in holding.chosen)
    meeting = concurrency(known, third, holding.hub, size)
    if meeting is not None:
        third_factor, _ = _triangle(known.force, third.force, meeting - holding.hub)
    else:
        third_factor = -known.moment(holding.hub) / third.moment(holding.hub)
    first_factor, second_factor = _triangle(known.force + third_factor * third.force, first.force, second.force)
    return [first_factor, second_factor, third_factor]


def _triangle(known: complex, first: complex, second: complex) -> tuple[float, float]:
    """Close a triangle of forces: the multiples of the vectors `first` and `second` that balance a `known` force.

    One line is ruled from the known force's head and the other through its tail, and the two sides are measured.
    """
    corner = cross_lines(Line(known, first), Line(0j, second))
    assert corner is not None, "the lines were chosen to cross"
    return measure_along(known, corner, first) / abs(first), measure_along(corner, 0j, second) / abs(second)

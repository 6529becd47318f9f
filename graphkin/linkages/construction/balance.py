"""One link in balance, by drawing: a known resultant, held by three forces or couples whose lines are known."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

from graphkin.geometry.plane import cross, foot, unit
from graphkin.linkages.construction.instruments import Line, cross_lines, measure, measure_along

SLIGHT = 1e-7


class Wrench(NamedTuple):
    """A force through a place, and a couple in N times the file's unit."""

    force: complex = 0j
    at: complex = 0j
    couple: float = 0.0

    def moment(self, about: complex) -> float:
        """The force times its measured arm, and the couple."""
        if not self.force:
            return self.couple
        return self.couple + abs(self.force) * measure_along(about, foot(about, self.at, self.force), -1j * self.force)

    def times(self, factor: float) -> Wrench:
        """The same, so many times as great."""
        return Wrench(self.force * factor, self.at, self.couple * factor)

    @property
    def line(self) -> Line:
        """Its line of action: the force, set off so as to stand for the couple too."""
        return Line(self.at - 1j * self.couple * unit(self.force) / abs(self.force), self.force)


def resultant(wrenches: Iterable[Wrench], near: complex, size: float) -> Wrench:
    """The forces laid head to tail, acting at a place `near` them. What is left of forces that cancel is dropped."""
    wrenches = list(wrenches)
    least = 1e-11 * sum(abs(one.force) + abs(one.couple) / size for one in wrenches)
    force, couple = sum((one.force for one in wrenches), 0j), sum(one.moment(near) for one in wrenches)
    return Wrench(force if abs(force) > least else 0j, near, couple if abs(couple) > least * size else 0.0)


class Holding(NamedTuple):
    """Which three of some unknowns hold a link. The first two cross at `hub`, and the third has an arm about it."""

    chosen: tuple[int, int, int]
    hub: complex
    firmness: float


def best_holding(unknowns: Sequence[Wrench], size: float) -> Holding | None:
    """The three whose lines cross most squarely; `None` if no three can hold a link."""
    best = None
    for first, second in combinations((k for k, one in enumerate(unknowns) if one.force), 2):
        sine = abs(cross(unit(unknowns[first].force), unit(unknowns[second].force)))
        hub = cross_lines(unknowns[first].line, unknowns[second].line) if sine > SLIGHT else None
        for third, one in enumerate(unknowns) if hub is not None else ():
            assert hub is not None
            arm = abs(one.moment(hub)) / (abs(one.force) * size + abs(one.couple))
            firmness = round(sine * min(arm, 1), 9)
            if third not in (first, second) and firmness > (best.firmness if best else SLIGHT):
                best = Holding((first, second, third), hub, firmness)
    return best


def concurrency(known: Wrench, third: Wrench, hub: complex, size: float) -> complex | None:
    """Where the lines of two forces meet, if that is on the paper and clear of the `hub` that the last goes through."""
    if not (known.force and third.force) or abs(cross(unit(known.force), unit(third.force))) < 0.05:
        return None
    meeting = cross_lines(known.line, third.line)
    return meeting if meeting is not None and 0.05 * size < measure(hub, meeting) < 4 * size else None


def balance(known: Wrench, unknowns: Sequence[Wrench], holding: Holding, size: float) -> list[float]:
    """How many times each of the three chosen it takes to hold what is known."""
    first, second, third = (unknowns[k] for k in holding.chosen)
    if (meeting := concurrency(known, third, holding.hub, size)) is not None:
        # Three forces meet in a point, which gives the line of the last, and their triangle closes.
        amount = _triangle(known.force, third.force, meeting - holding.hub)[0]
    else:
        amount = -known.moment(holding.hub) / third.moment(holding.hub)
    return [*_triangle(known.force + amount * third.force, first.force, second.force), amount]


def _triangle(known: complex, first: complex, second: complex) -> tuple[float, float]:
    """From the head of a known force along one line, and back to its tail along another."""
    corner = cross_lines(Line(known, first), Line(0j, second))
    assert corner is not None, "the lines were chosen to cross"
    return measure_along(known, corner, first) / abs(first), measure_along(corner, 0j, second) / abs(second)

"""A fine survey of a circuit, on which peaks and zeros are located whatever samples were asked for."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Floats
from graphkin.linkages.analysis.circuits.circuit import Circuit
from graphkin.linkages.analysis.cycle.actuators import jacobian
from graphkin.linkages.analysis.cycle.columns import Columns
from graphkin.linkages.analysis.position.inputs import output_rates
from graphkin.linkages.model.quantities import POINT, TURN, Kind, Quantity

SURVEY, FINE = 1440, 81
LEAST_FIRMNESS = 1e-3
"""Nearer than this to a change point, rounding could pass for the greatest of a rate."""
NEAR = 4e-3
"""What is found this near to a dead centre, in radians or the like, is at it."""
Reading = Callable[[Columns], Floats]


class Peak(NamedTuple):
    value: float
    u: float
    unbounded: bool
    """Whether it climbs, ever faster, to a place where there is no value."""


def where_on(circuit: Circuit, u: float) -> dict[str, float]:
    """A place on a circuit, by the input's value there."""
    lead, t = circuit.course.lead, float(circuit.t(np.array([u]))[0])
    if abs(t) < 1e-6 * circuit.course.scale:  # A place is not found more closely than this.
        t = 0.0
    if lead.family == POINT:
        return {"distance": t}
    return {str(lead): round(t, 10) % 360 if lead.family == TURN and not circuit.course.plan.rollings else t}


def _first_change(values: Floats, sign: float) -> int:
    """The first sample that has lost a sign; the last, if rounding has let them all keep it."""
    changed = np.flatnonzero(np.sign(values[1:]) != sign)
    return int(changed[0]) + 1 if len(changed) else len(values) - 1


def _is_zero(values: Floats, typical: float) -> bool:
    """Whether a reading is about to vanish. At a change point it has no value, and the last ones before it tell."""
    known = np.abs(values[np.isfinite(values)])
    return bool(len(known) and known.max() < (1e-4 if len(known) == len(values) else 0.05) * typical)


def _first_peak(values: Floats) -> int:
    """The greatest sample. Of peaks that only rounding tells apart, as in a symmetrical motion, the first."""
    known = values[np.isfinite(values)]
    if not len(known):
        return 0
    spread = np.ptp(known)
    return int(np.argmax(values >= known.max() - 1e-6 * spread - 1e-10 * abs(known.max())))


class Survey:
    """Covers u from `low` to `high`: the whole circuit, unless a range was asked for."""

    def __init__(self, circuit: Circuit, span: tuple[float, float] | None, actuators: list[Quantity]) -> None:
        self.circuit, self.course, self.actuators = circuit, circuit.course, actuators
        self.whole = span is None and circuit.closed
        self.low, self.high = span or (0.0, circuit.length)
        laps = range(int(self.low // circuit.length), int(self.high // circuit.length) + 1) if circuit.closed else [0]
        events = ((u + lap * circuit.length, kind) for lap in laps for u, kind in circuit.events)
        slack = 1e-9 * self.course.scale
        last = self.high - slack if self.whole else self.high + slack  # A whole circuit ends where it began.
        self.events = [(u, kind) for u, kind in events if self.low - slack <= u <= last]
        self.u = np.unique([*np.linspace(self.low, self.high, SURVEY + 1), *(u for u, _ in self.events)])
        self.columns = Columns(circuit, self.u, LEAST_FIRMNESS)
        self.linkage = self.columns.linkage

    def where(self, u: float) -> dict[str, float]:
        """The input's value at a distance along the circuit, by name."""
        return where_on(self.circuit, u)

    def _closer(self, windows: Sequence[Floats], readings: Sequence[Reading]) -> list[tuple[Floats, Floats]]:
        """Each reading at fine samples of its own window. All the windows are solved together."""
        grids = [np.linspace(low, high, FINE) for low, high in windows]
        columns = Columns(self.circuit, np.concatenate(grids), LEAST_FIRMNESS)
        values = {reading: reading(columns) for reading in set(readings)}
        return [(grids[k], values[reading][k * FINE : (k + 1) * FINE]) for k, reading in enumerate(readings)]

    def peaks(self, readings: Sequence[Reading]) -> list[Peak]:
        """The greatest value of each reading."""
        before = [self.u[0] - (self.u[-1] - self.u[-2]) if self.whole else self.u[0]]
        after = [self.u[-1] + (self.u[1] - self.u[0]) if self.whole else self.u[-1]]
        tables = [
            (np.concatenate([before, self.u, after]), np.pad(read(self.columns), 1, constant_values=np.nan))
            for read in readings
        ]
        surveyed = [values for _, values in tables]
        best = starts = [_first_peak(values) for values in surveyed]
        for _ in range(3 if readings else 0):
            windows = [u.take([k - 2, k + 2], mode="clip") for (u, _), k in zip(tables, best, strict=True)]
            tables = self._closer(windows, readings)
            best = [int(np.argmax(np.nan_to_num(values, nan=-np.inf))) for _, values in tables]
        peaks = []
        for (u, values), k, rough, start in zip(tables, best, surveyed, starts, strict=True):
            at_gap = bool(np.isnan(values[max(k - 1, 0) : k + 2]).any())
            # A peak exactly on a limit is a cusp, which only the survey's own sample there can hit.
            on_sample = not values[k] > rough[start] + 1e-12 * abs(rough[start])
            value, at = (rough[start], self.u[max(start - 1, 0)]) if on_sample else (values[k], u[k])
            aside = np.nan_to_num(rough.take([start - 3, start + 3], mode="clip"), nan=-np.inf).max()
            beside = np.nan_to_num(values.take([k - 6, k + 6], mode="clip"), nan=np.inf).min()
            at_event = any(self.apart(at, event) < NEAR * self.course.scale for event, _ in self.events)
            is_sharp = at_gap or at_event or value > 1.2 * beside
            peaks.append(Peak(float(value), float(at), bool(is_sharp and value > 2 * aside)))
        return peaks

    def zeros(self, reading: Reading) -> list[float]:
        """Where a reading passes through zero, rather than through infinity."""
        values = reading(self.columns)
        good = np.isfinite(values)
        typical = np.median(np.abs(values[good])) if good.any() else 0
        rows = np.flatnonzero(good & (np.abs(np.nan_to_num(values)) > 1e-11 * typical))
        if typical < 1e-10 * min(self.linkage.size, 1 / self.linkage.size):
            return []
        places, signs = self.u[rows], np.sign(values[rows])
        if self.whole:
            places, signs = np.append(places, places[0] + self.circuit.length), np.append(signs, signs[0])
        changes = np.flatnonzero(signs[:-1] != signs[1:])
        windows, last = [places[index : index + 2] for index in changes], []
        for _ in range(6 if windows else 0):
            last = self._closer(windows, [reading] * len(windows))
            past = (_first_change(v, signs[k]) for (_, v), k in zip(last, changes, strict=True))
            windows = [u[k - 1 : k + 1] for (u, _), k in zip(last, past, strict=True)]
        found = [float(u.mean()) for u, (_, v) in zip(windows, last, strict=True) if _is_zero(v, typical)]
        found = [next((at for at, _ in self.events if self.apart(at, u) < NEAR * self.course.scale), u) for u in found]
        if self.whole:  # One that is at the start may have been found a whole circuit on.
            return sorted(
                0.0 if self.apart(u, 0) < 1e-6 * self.course.scale else u % self.circuit.length for u in found
            )
        ends = [float(self.u[end]) for end in (0, -1) if abs(values[end]) < 1e-7 * typical]
        return sorted([*ends, *(u for u in found if all(abs(u - end) > 1e-5 * self.course.scale for end in ends))])

    @cached_property
    def coordinates(self) -> list[Quantity]:
        linkage = self.linkage
        members = [Quantity(Kind.S if n in linkage.travelling else Kind.THETA, n) for n in linkage.moving]
        return list(dict.fromkeys([*members, *self.actuators]))

    def extent(self, quantity: Quantity) -> tuple[tuple[float, float], tuple[float, float]] | None:
        """The least and the greatest of a coordinate, each with its u; `None` if it turns right round."""
        track = self.columns.unwrapped(quantity)
        if quantity.family == TURN and np.ptp(track) > 360 - 1e-6 and abs(track[-1] - track[0]) > 359:
            return None

        def continuous(columns: Columns) -> Floats:
            values = columns[quantity]
            if quantity.family != TURN:
                return values
            rough = np.interp(columns.u, self.u, track, period=self.circuit.length if self.whole else None)
            return values + 360 * np.round((rough - values) / 360)

        if np.ptp(track) < 1e-7 * self.typical(quantity):  # It stays put, but for rounding.
            fixed = round(float(np.median(track)) / self.typical(quantity), 10) * self.typical(quantity) + 0.0
            fixed = fixed % 360 if quantity.family == TURN else fixed
            return (fixed, self.low), (fixed, self.low)
        (least, low, _), most = self.peaks([lambda columns: -continuous(columns), continuous])
        lap = 360 * np.floor((most[0] - 1e-5) / 360) if quantity.family == TURN and most[0] > 1e-5 else 0
        return (-least - float(lap), low), (most[0] - float(lap), most[1])

    @cached_property
    def pauses(self) -> dict[Quantity, list[float]]:
        """For each output of a one-input linkage, the u's at which J = 0."""
        if not self.columns.input:
            return {}
        outputs = output_rates(self.linkage, [self.course.lead.at_order(1)])
        return {rate: self.zeros(self._per_input(rate)) for rate in outputs}

    def _per_input(self, rate: Quantity) -> Reading:
        def reading(columns: Columns) -> Floats:
            velocity = columns.under({self.course.lead.at_order(1): 1.0})[0]
            return np.broadcast_to(
                (velocity.turn if rate.family == TURN else velocity.travel)[rate.link], columns.u.shape
            )

        return reading

    def typical(self, quantity: Quantity) -> float:
        """A usual size for a quantity of this kind in this motion, against which rounding is judged."""
        size = self.linkage.size
        if not quantity.order:
            return 360.0 if quantity.family == TURN else size
        return self._typical_rates[quantity.order] / (size if quantity.family == TURN else 1)

    @cached_property
    def _typical_rates(self) -> dict[int, float]:
        size, motion, largest = self.linkage.size, self.columns.motion, {}
        for order, rates in ((1, motion.velocity), (2, motion.acceleration)):
            assert rates
            sizes = [*rates.points.values(), *(spin * size for spin in rates.turn.values())]
            largest[order] = max(float(np.median(np.abs(np.nan_to_num(values)))) for values in sizes)
        return {1: largest[1], 2: max(largest[2], largest[1] ** 2 / size)}

    def apart(self, first: float, second: float) -> float:
        """How far two places lie from each other along the circuit, by the shorter way."""
        return abs(math.remainder(first - second, self.circuit.length) if self.whole else first - second)

    def singularities(self, tip: str) -> list[tuple[float, str]]:
        """Where det J = 0, the point loses a direction; where it is infinite, the actuators lose their hold."""
        if len(self.actuators) != 2:
            return []
        natural = self.linkage.size ** sum(actuator.family == TURN for actuator in self.actuators)

        def determinant(columns: Columns) -> Floats:
            matrix = jacobian(columns, self.actuators, tip)
            return (matrix[:, 0, 0] * matrix[:, 1, 1] - matrix[:, 0, 1] * matrix[:, 1, 0]) / natural

        with np.errstate(all="ignore"):
            found = [(u, "det J = 0") for u in self.zeros(determinant)]
            found += [(u, "1/det J = 0") for u in self.zeros(lambda columns: np.nan_to_num(1 / determinant(columns)))]
        kind = "det J = 0" if self.course.lead.family == POINT else "1/det J = 0"
        found += [(u, kind) for u, _ in self.events if all(abs(u - at) > 1e-4 * self.course.scale for at, _ in found)]
        return sorted(found)

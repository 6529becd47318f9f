"""A fine survey of a circuit, on which peaks and zeros are located whatever samples were asked for.

The tolerances on places are in radians or linkage sizes.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Floats
from graphkin.linkages.analysis.circuits.circuit import END_SLACK, Circuit
from graphkin.linkages.analysis.cycle.actuators import jacobian
from graphkin.linkages.analysis.cycle.columns import Columns
from graphkin.linkages.analysis.cycle.peaks import Peak, Samples, first_change, first_peak, is_zero
from graphkin.linkages.analysis.position.inputs import output_rates
from graphkin.linkages.model.quantities import POINT, TURN, Kind, Quantity

SURVEY = 1440
"""Steps over the whole motion: a quarter of a degree for a crank. A narrower peak may be missed."""
FINE = 81
"""Samples in each closer look, which narrows a peak 20-fold or a zero 80-fold."""
PEAK_LOOKS = 3
"""A peak is flat, so more closer looks than this would only chase rounding."""
ZERO_LOOKS = 6
"""This many closer looks place a zero almost to the last digit."""
LEAST_FIRMNESS = 1e-3
"""Nearer than this to a change point, rounding could pass for the greatest of a rate."""
NEAR = 4e-3
"""What is found this near to a dead centre is at it."""
SAME_PLACE = 1e-6
"""A place this near to zero is called zero, since a peak is not found more closely."""
SAME_ZERO = 1e-5
"""A zero this near to one at an end of the range is that one."""
SAME_SINGULARITY = 1e-4
"""A dead centre this near to a singularity of the Jacobian matrix is that one."""
DECIMALS = 10
"""An angle, or a share of the usual size, is rounded to this, so that noise does not make 0° into 360°."""
NO_SIGN = 1e-11
"""A sample below this share of the usual size has no sign that can be trusted."""
ALWAYS_ZERO = 1e-10
"""A reading whose median is below this, whether per length or times it, is zero throughout."""
NEGLIGIBLE = 1e-7
"""A value at an end of the range, or a link's whole movement, is nothing if below this share of the usual size."""
FULL_TURN = 360 - 1e-6
"""In degrees. A link that covers this range, and ends over `TURNED_ON` from where it began, turns right round."""
TURNED_ON = 359
"""In degrees: a turn, with room for error at the ends."""
PAST_A_TURN = 1e-5
"""In degrees. A swing that ends no further than this past a whole turn ends at 360°, and not at 0°."""

Reading = Callable[[Columns], Floats]
"""A way to read one number off each sample of a motion."""


class Extent(NamedTuple):
    """The least and the greatest of an angle or a travel, and the distances u along the circuit at which they come."""

    least: float
    most: float
    least_at: float
    most_at: float


def where_on(circuit: Circuit, u: float) -> dict[str, float]:
    """Name the place at a distance u along a circuit by the input's value there, as in `{"theta2": 30.0}`.

    An angle is from 0° to 360°, unless wheels roll. A point that is driven gives the `"distance"` that it has gone.
    """
    lead = circuit.course.lead
    t = float(circuit.t(np.array([u]))[0])
    if abs(t) < SAME_PLACE * circuit.course.scale:
        t = 0.0
    if lead.family == POINT:
        return {"distance": t}
    return {str(lead): round(t, DECIMALS) % 360 if lead.family == TURN and not circuit.course.plan.rollings else t}


class Survey:
    """A motion at fine samples of its own, from which its extremes and zeros are found and then narrowed down.

    So a summary does not depend on how many samples the user asked for. Places are distances u along the circuit, which
    is how far the input has travelled. The survey covers u from `low` to `high`, and is `whole` if that is one lap of a
    closed circuit. `events` are the limits and change points in that range, each of which gets a sample.

    >>> import graphkin as gk
    >>> survey = gk.four_bar(150, 50, 140, 100, theta2=60).sweep(4)._swept.cycle.survey
    >>> rocker = survey.extent(Quantity(Kind.THETA, 4))
    >>> round(rocker.least), round(rocker.most)
    (83, 144)
    """

    def __init__(self, circuit: Circuit, span: tuple[float, float] | None, actuators: list[Quantity]) -> None:
        """Sample a `span` of distances u along a circuit, or else all of it: evenly, and at each limit and change point
        (the `events`). With several inputs, `actuators` are the angles and travels that are taken to be driven.
        """
        self.circuit = circuit
        self.course = circuit.course
        self.actuators = actuators
        self.whole = span is None and circuit.closed
        self.low, self.high = span or (0.0, circuit.length)
        laps = range(int(self.low // circuit.length), int(self.high // circuit.length) + 1) if circuit.closed else [0]
        events = ((u + lap * circuit.length, kind) for lap in laps for u, kind in circuit.events)
        slack = END_SLACK * self.course.scale
        last = self.high - slack if self.whole else self.high + slack  # A whole circuit ends where it began.
        self.events = [(u, kind) for u, kind in events if self.low - slack <= u <= last]
        self.u = np.unique([*np.linspace(self.low, self.high, SURVEY + 1), *(u for u, _ in self.events)])
        self.columns = Columns(circuit, self.u, LEAST_FIRMNESS)
        self.linkage = self.columns.linkage

    def where(self, u: float) -> dict[str, float]:
        """Name the place at a distance u along the circuit by the input's value there, as in `{"theta2": 30.0}`."""
        return where_on(self.circuit, u)

    def apart(self, first: float, second: float) -> float:
        """How far two places, given as distances along the circuit, lie from each other by the shorter way round."""
        return abs(math.remainder(first - second, self.circuit.length) if self.whole else first - second)

    def dead_centre_near(self, u: float) -> float | None:
        """The distance along the circuit of a limit or change point that is all but at the distance u, if any."""
        return next((at for at, _ in self.events if self.apart(at, u) < NEAR * self.course.scale), None)

    def snapped(self, u: float) -> float:
        """A distance u along the circuit, moved on to a limit or change point if it is all but there."""
        dead_centre = self.dead_centre_near(u)
        return u if dead_centre is None else dead_centre

    def _closer(self, windows: Sequence[Floats], readings: Sequence[Reading]) -> list[tuple[Floats, Floats]]:
        """Sample each reading (a number read off each sample) finely over its own window, a pair of distances along the
        circuit. Give the distances and values for each. All the windows are solved together, since each solving has a
        high fixed cost.
        """
        grids = [np.linspace(low, high, FINE) for low, high in windows]
        columns = Columns(self.circuit, np.concatenate(grids), LEAST_FIRMNESS)
        rows = {reading: reading(columns).reshape(-1, FINE) for reading in set(readings)}
        return [(grids[index], rows[reading][index]) for index, reading in enumerate(readings)]

    def peaks(self, readings: Sequence[Reading]) -> list[Peak]:
        """The greatest value over the motion of each reading (a number read off each sample), and where it comes.

        The best of the survey's samples is found, and the window round it is sampled more finely a few times.
        """
        # An empty sample is put at each end, so that a window can reach across the start of a closed circuit.
        before = self.u[0] - (self.u[-1] - self.u[-2]) if self.whole else self.u[0]
        after = self.u[-1] + (self.u[1] - self.u[0]) if self.whole else self.u[-1]
        padded_u = np.concatenate([[before], self.u, [after]])
        surveyed = []
        for reading in readings:
            values = np.concatenate([[np.nan], reading(self.columns), [np.nan]])
            surveyed.append(Samples(padded_u, values, first_peak(values)))
        closest = surveyed
        for _ in range(PEAK_LOOKS if readings else 0):
            looks = self._closer([samples.window() for samples in closest], readings)
            closest = [Samples(u, values, int(np.argmax(np.nan_to_num(values, nan=-np.inf)))) for u, values in looks]
        return [self._peak(rough, close) for rough, close in zip(surveyed, closest, strict=True)]

    def _peak(self, rough: Samples, close: Samples) -> Peak:
        """Settle a peak from the survey's own `rough` samples, padded by one at each end, and the closest look at it.

        It has no bound if it is sharp, or at a dead centre, and also towers over the rough samples near it.
        """
        value = close.values[close.top]
        u = close.u[close.top]
        if not rough.is_beaten_by(value):  # A peak on a limit is a cusp, which only the survey's sample there can hit.
            value = rough.values[rough.top]
            u = self.u[max(rough.top - 1, 0)]
        is_sharp = close.is_spike(value) or self.dead_centre_near(u) is not None
        return Peak(float(value), float(u), is_sharp and rough.is_dwarfed_by(value))

    def zeros(self, reading: Reading) -> list[float]:
        """The distances along the circuit, in order, at which a reading (a number read off each sample) passes through
        zero, or is zero at an end of the range. One that is zero throughout has none.
        """
        values = reading(self.columns)
        known = np.isfinite(values)
        typical = float(np.median(np.abs(values[known]))) if known.any() else 0.0
        if typical < ALWAYS_ZERO * min(self.linkage.size, 1 / self.linkage.size):
            return []
        signed = known & (np.abs(values) > NO_SIGN * typical)
        found = self._crossings(reading, self.u[signed], np.sign(values[signed]), typical)
        scale = self.course.scale
        if self.whole:  # One that is at the start may have been found a whole circuit on.
            return sorted(0.0 if self.apart(u, 0) < SAME_PLACE * scale else u % self.circuit.length for u in found)
        ends = [float(self.u[end]) for end in (0, -1) if abs(values[end]) < NEGLIGIBLE * typical]
        inner = [u for u in found if all(abs(u - end) > SAME_ZERO * scale for end in ends)]
        return sorted(ends + inner)

    def _crossings(self, reading: Reading, places: Floats, signs: Floats, typical: float) -> list[float]:
        """The distances along the circuit at which a reading (a number read off each sample) crosses zero, from its
        `signs` at some `places`.

        Each change of sign is narrowed down. It is kept if the reading there is small beside its `typical` size, since
        a sign also changes through infinity.
        """
        if self.whole:
            places = np.append(places, places[0] + self.circuit.length)
            signs = np.append(signs, signs[0])
        changes = np.flatnonzero(signs[:-1] != signs[1:])
        if not len(changes):
            return []
        windows = [places[index : index + 2] for index in changes]
        for _ in range(ZERO_LOOKS):
            looks = self._closer(windows, [reading] * len(windows))
            windows = []
            for (u, values), sign in zip(looks, signs[changes], strict=True):
                past = first_change(values, sign)
                windows.append(u[past - 1 : past + 1])
        narrowed = zip(windows, looks, strict=True)
        return [self.snapped(float(window.mean())) for window, (_, values) in narrowed if is_zero(values, typical)]

    @cached_property
    def coordinates(self) -> list[Quantity]:
        """What says where each moving link is (a block's travel, or else its angle), and then any other actuators."""
        linkage = self.linkage
        own = [Quantity(Kind.S if link in linkage.travelling else Kind.THETA, link) for link in linkage.moving]
        return list(dict.fromkeys([*own, *self.actuators]))

    def extent(self, quantity: Quantity) -> Extent | None:
        """The least and the greatest of a travel or an angle over the motion; `None` if it turns right round.

        An angle is in degrees, with its greatest value within the first turn, so its least may be negative.
        """
        track = self.columns.unwrapped(quantity)
        is_angle = quantity.family == TURN
        if is_angle and np.ptp(track) > FULL_TURN and abs(track[-1] - track[0]) > TURNED_ON:
            return None
        typical = self.typical(quantity)
        if np.ptp(track) < NEGLIGIBLE * typical:  # It stays put, but for rounding. Adding 0.0 clears a −0.0.
            fixed = round(float(np.median(track)) / typical, DECIMALS) * typical + 0.0
            fixed = fixed % 360 if is_angle else fixed
            return Extent(fixed, fixed, self.low, self.low)

        def continuous(columns: Columns) -> Floats:
            """The quantity at other samples; an angle gets the whole turns that it has in the survey there."""
            values = columns[quantity]
            if not is_angle:
                return values
            rough = np.interp(columns.u, self.u, track, period=self.circuit.length if self.whole else None)
            return values + 360 * np.round((rough - values) / 360)

        # The least value is found as the peak of its negative.
        trough, crest = self.peaks([lambda columns: -continuous(columns), continuous])
        laps = math.floor((crest.value - PAST_A_TURN) / 360) if is_angle and crest.value > PAST_A_TURN else 0
        return Extent(-trough.value - 360 * laps, crest.value - 360 * laps, trough.u, crest.u)

    @cached_property
    def pauses(self) -> dict[Quantity, list[float]]:
        """For the rate of each output of a one-input linkage, the distances along the circuit at which it is at rest
        while the input moves: where its velocity ratio J is zero.
        """
        if not self.columns.sole_input_rate:
            return {}
        outputs = output_rates(self.linkage, [self.course.lead.at_order(1)])
        return {rate: self.zeros(partial(self._per_input, rate)) for rate in outputs}

    def _per_input(self, rate: Quantity, columns: Columns) -> Floats:
        """The velocity ratio J at each sample: a link's angular or sliding velocity for a unit rate of the input."""
        velocity, _ = columns.under({self.course.lead.at_order(1): 1.0})
        table = velocity.turn if rate.family == TURN else velocity.travel
        return np.broadcast_to(table[rate.link], columns.u.shape)

    def typical(self, quantity: Quantity) -> float:
        """A usual size for a quantity of this kind in this motion, against which rounding is judged."""
        size = self.linkage.size
        if not quantity.order:
            return 360.0 if quantity.family == TURN else size
        return self._typical_rates[quantity.order] / (size if quantity.family == TURN else 1)

    @cached_property
    def _typical_rates(self) -> dict[int, float]:
        """A usual linear speed (at key 1) and acceleration (at key 2) in this motion.

        Each is the greatest median of any point's, or of any link's angular rate times the linkage's size; a median,
        since rates have no bound at a dead centre. The acceleration is at least speed² / size.
        """
        size = self.linkage.size
        usual = []
        for rates in (self.columns.motion.velocity, self.columns.motion.acceleration):
            assert rates
            linear = [*rates.points.values(), *(spin * size for spin in rates.turn.values())]
            usual.append(max(float(np.median(np.abs(np.nan_to_num(values)))) for values in linear))
        speed, acceleration = usual
        return {1: speed, 2: max(acceleration, speed**2 / size)}

    def singularities(self, tip: str) -> list[tuple[float, str]]:
        """The singular positions of a linkage with two actuators, as distances along the circuit with their kinds.

        J is the Jacobian matrix from the actuators' rates to the velocity of the point `tip`. Where det J = 0, the
        point loses a direction; where it is infinite, the actuators lose their hold. A dead centre that is not found so
        is added: as the first kind if a point is driven, and else as the second. With any other number of actuators,
        none is found.
        """
        if len(self.actuators) != 2:
            return []
        usual_size = self.linkage.size ** sum(actuator.family == TURN for actuator in self.actuators)

        def determinant(columns: Columns) -> Floats:
            """det J at each sample, over the linkage's size for each actuator that turns, so that it has no unit."""
            matrix = jacobian(columns, self.actuators, tip)
            return (matrix[:, 0, 0] * matrix[:, 1, 1] - matrix[:, 0, 1] * matrix[:, 1, 0]) / usual_size

        with np.errstate(all="ignore"):
            found = [(u, "det J = 0") for u in self.zeros(determinant)]
            found += [(u, "1/det J = 0") for u in self.zeros(lambda columns: np.nan_to_num(1 / determinant(columns)))]
        kind = "det J = 0" if self.course.lead.family == POINT else "1/det J = 0"
        same = SAME_SINGULARITY * self.course.scale
        found += [(u, kind) for u, _ in self.events if all(abs(u - at) > same for at, _ in found)]
        return sorted(found)

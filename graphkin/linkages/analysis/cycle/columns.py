"""Any quantity of the vocabulary at samples of a circuit, as an array with NaN where it has no value."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from graphkin.errors import ProblemError
from graphkin.geometry.plane import Floats, Numbers, Vectors
from graphkin.linkages.analysis.circuits.circuit import Circuit, Event
from graphkin.linkages.analysis.cycle.sampling import rates_at, sample
from graphkin.linkages.analysis.position.forces import check_force, check_loading
from graphkin.linkages.analytic.readings import AT_REST, Reader
from graphkin.linkages.model.poses import ManyRates, Motions
from graphkin.linkages.model.quantities import OF_FORCES, OF_THE_CYCLE, POINT, Kind, Quantity
from graphkin.linkages.model.rigid_motion import RigidMotion
from graphkin.linkages.model.statement import Drive
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.linkages.plan.firmness import DEAD
from graphkin.linkages.plan.transmission import transmitting

Column = NDArray[Any]
"""One quantity at every sample: real or, for a vector, complex."""
NOWHERE = complex(np.nan, np.nan)
CLEAR_OF_CHANGES = 1e-4
"""The firmness, from 0 to 1, below which a stage has no rates on a circuit with a change point.

Beside a change point the true rates are modest, and rounding swamps them long before the point itself.
"""
FARTHEST = 1e9
"""In sizes of the linkage. An instant centre that is farther off than this is at infinity, but for rounding."""


class Columns:
    """A linkage's motion at some samples of a circuit. `columns[quantity]` is that quantity at every one, by formula.

    The positions and their rates are solved at once. Ratios, centres and forces are worked out when they are asked for.
    """

    def __init__(self, circuit: Circuit, u: Floats, clear_of_changes: float = CLEAR_OF_CHANGES) -> None:
        """Solve the motion at the distances `u` along a circuit, which are how far the input has travelled.

        There are no rates where a stage, such as a dyad, has a firmness (0 at a dead centre, 1 at best) below `least`.
        That is `clear_of_changes` if the circuit has a change point, and otherwise all but zero.
        """
        has_change_point = any(event is Event.CHANGE for _, event in circuit.events)
        self.least = clear_of_changes if has_change_point else DEAD
        self.circuit = circuit
        self.u = u
        self.course = circuit.course
        self.linkage = self.course.plan.linkage
        self.motion = sample(circuit, u, self.least)
        # The plan for the velocities if any are given, or else that for the positions.
        self.plan = self.course.rate_plans[0] if self.course.rate_plans else self.course.plan

    @cached_property
    def sole_input_rate(self) -> Quantity | None:
        """The rate of the one angle or travel that drives the linkage, if it has just that."""
        inputs = self.plan.inputs
        return inputs[0].at_order(1) if len(inputs) == 1 and inputs[0].family != POINT else None

    def under(self, velocities: Drive) -> tuple[ManyRates, ManyRates]:
        """The velocities and accelerations at the same samples, if the linkage were driven at these steady rates."""
        drives = [velocities, {quantity.at_order(2): 0.0 for quantity in velocities}]
        plans = [self.course.plan_for(tuple(drive)) for drive in drives]
        return rates_at(self.motion.pose, plans, drives, self.least)

    @cached_property
    def _unit(self) -> Motions:
        """The motion for a steady unit rate of the one input. Its velocities are the velocity ratios J, and its
        accelerations are their slopes H.
        """
        assert self.sole_input_rate
        velocity, acceleration = self.under({self.sole_input_rate: 1.0})
        return Motions(self.motion.pose, unit_velocity=velocity, unit_acceleration=acceleration)

    @cached_property
    def reader(self) -> Reader[Motions]:
        """What reads quantities from the motion. It keeps the forces, once they are solved.

        Any loads are checked first. They may vary with the input, so the reader is given its value at each sample.
        """
        if not self.linkage.loading:
            return Reader(self.plan, self.motion)
        check_loading(self.plan, bool(self.motion.velocity))
        input_values = self.circuit.t(self.u) if self.circuit.limits else self.circuit.t_from_home(self.u)
        return Reader(self.plan, self.motion, input_values)

    def __getitem__(self, quantity: Quantity) -> Column:
        """A quantity at every sample, with NaN where it has no value. The array may be the motion's own."""
        self._require_solved(quantity)
        with np.errstate(all="ignore"):
            values = self._read(quantity)
        column = np.asarray(values, complex if quantity.is_vector else float)
        return column if column.ndim else np.full(len(self.u), column)

    def unwrapped(self, quantity: Quantity) -> Column:
        """The column of a link's angle or of a direction, without its jumps at 360°; any other column as it is."""
        column = self[quantity]
        return np.unwrap(column, period=360) if quantity.kind in (Kind.THETA, Kind.DIRECTION) else column

    def _require_solved(self, quantity: Quantity) -> None:
        """Raise a `ProblemError` for a quantity that the linkage has, but that this sweep has no column of."""
        if quantity.order and not self.motion.velocity:
            raise ProblemError(f"{quantity} is not solved, as the problem gives no rates.")
        if quantity.of and not self.sole_input_rate:
            raise ProblemError(f"{quantity} needs a linkage of one degree of freedom.")
        if quantity.kind == Kind.MU and quantity.point not in transmitting(self.plan):
            raise ProblemError(f"{quantity}: no dyad is driven through {quantity.point}.")
        if quantity.kind in OF_THE_CYCLE:
            raise ProblemError(f"{quantity} is one number for the whole cycle: see the summary.")
        if quantity.kind in OF_FORCES:
            check_force(quantity, self.plan)

    def _read(self, quantity: Quantity) -> Numbers:
        """A quantity at every sample, or one number if it is the same at all.

        The `reader` finds most. Here are the instant centres, a vector's x or y, a place measured from a centre, and
        the ratios to the input's rate. A mechanical advantage is 1/|J|, and is NaN where the output is at rest.
        """
        if quantity.kind == Kind.CENTRE:
            return self._centre(quantity.link, quantity.base)
        if quantity.axis:
            whole = self[quantity.whole]
            return whole.real if quantity.axis == "x" else whole.imag
        if quantity.origin and quantity.origin not in self.linkage.points and quantity.origin not in self.linkage.over:
            centre = parse_quantity(quantity.origin, self.linkage)
            return self.motion.pose.points[quantity.point] - self[centre]
        if not quantity.of:
            return self.reader.numbers(quantity)
        ratio = Reader(self.plan, self._unit).numbers(quantity)
        if quantity.kind != Kind.MA:
            return ratio
        size = np.abs(ratio)
        return np.where(size > AT_REST * np.nanmax(size), 1 / size, np.nan)

    def _centre(self, first: int, second: int) -> Vectors:
        """The instant centre of two links at every sample; NaN where it is at infinity.

        Unless they are pinned, take any point of one. The centre is square to that point's velocity relative to the
        other link, at a distance of that speed over the links' relative angular velocity. With several inputs, it is an
        error if no rates are given.
        """
        pose = self.motion.pose
        if pin := self.linkage.pin_between(first, second):
            return pose.points[pin]
        velocity = self._unit.unit_velocity if self.sole_input_rate else self.motion.velocity
        if not velocity:
            raise ProblemError("with several inputs, the instant centres need the rates.")
        # Order 1 is velocity.
        point, slip, spin = RigidMotion(self.linkage, pose, velocity).relative((first, second), 1)
        is_finite = np.abs(slip) < FARTHEST * self.linkage.size * np.abs(spin)
        return np.where(is_finite, point + 1j * np.divide(slip, spin), NOWHERE)

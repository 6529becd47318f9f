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
from graphkin.linkages.analytic.readings import Reader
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


class Columns:
    def __init__(self, circuit: Circuit, u: Floats, clear_of_changes: float = 1e-4) -> None:
        """Beside a change point the true rates are modest, and rounding swamps them long before the point itself.

        So on a circuit that has one, there are no rates where a stage is less firm than `clear_of_changes`.
        """
        self.least = clear_of_changes if any(kind is Event.CHANGE for _, kind in circuit.events) else DEAD
        self.circuit, self.u, self.course = circuit, u, circuit.course
        self.linkage = self.course.plan.linkage
        self.motion = sample(circuit, u, self.least)
        self.plan = (self.course.rate_plans or [self.course.plan])[0]

    @cached_property
    def input(self) -> Quantity | None:
        """The rate of the one angle or travel that drives the linkage, if it has just that."""
        inputs = self.plan.inputs
        return inputs[0].at_order(1) if len(inputs) == 1 and inputs[0].family != POINT else None

    def under(self, velocities: Drive) -> tuple[ManyRates, ManyRates]:
        """The rates at the same samples under other, steady, givens."""
        drives = [velocities, {quantity.at_order(2): 0.0 for quantity in velocities}]
        return rates_at(
            self.motion.pose,
            len(self.u),
            [self.course.plan_for(tuple(drive)) for drive in drives],
            drives,
            self.least,
        )

    @cached_property
    def _unit(self) -> Motions:
        assert self.input
        return Motions(self.motion.pose, None, None, *self.under({self.input: 1.0}))

    @cached_property
    def reader(self) -> Reader[Motions]:
        """It keeps the forces, once they are solved."""
        if not self.linkage.loading:
            return Reader(self.plan, self.motion)
        check_loading(self.plan, bool(self.motion.velocity))
        return Reader(
            self.plan, self.motion, (self.circuit.t if self.circuit.limits else self.circuit.t_from_home)(self.u)
        )

    def __getitem__(self, quantity: Quantity) -> Column:
        if quantity.order and not self.motion.velocity:
            raise ProblemError(f"{quantity} is not solved, as the problem gives no rates.")
        if quantity.of and not self.input:
            raise ProblemError(f"{quantity} needs a linkage of one degree of freedom.")
        if quantity.kind == Kind.MU and quantity.point not in transmitting(self.plan):
            raise ProblemError(f"{quantity}: no dyad is driven through {quantity.point}.")
        if quantity.kind in OF_THE_CYCLE:
            raise ProblemError(f"{quantity} is one number for the whole cycle: see the summary.")
        if quantity.kind in OF_FORCES:
            check_force(quantity, self.plan)
        values: Numbers
        with np.errstate(all="ignore"):
            if quantity.kind == Kind.CENTRE:
                values = self._centre(quantity.link, quantity.base)
            elif quantity.axis:
                values = self[quantity.whole].real if quantity.axis == "x" else self[quantity.whole].imag
            elif quantity.origin and quantity.origin not in (*self.linkage.points, *self.linkage.over):
                values = self.motion.pose.points[quantity.point] - self[parse_quantity(quantity.origin, self.linkage)]
            else:
                values = (Reader(self.plan, self._unit) if quantity.of else self.reader).numbers(quantity)
            if quantity.kind == Kind.MA:
                values = np.where(np.abs(values) > 1e-9 * np.nanmax(np.abs(values)), 1 / np.abs(values), np.nan)
        column = np.asarray(values, complex if quantity.is_vector else float)
        return column if column.ndim else np.full(len(self.u), column)

    def _centre(self, first: int, second: int) -> Vectors:
        pose, size = self.motion.pose, self.linkage.size
        if pin := self.linkage.pin_between(first, second):
            return pose.points[pin]
        velocity = self._unit.unit_velocity if self.input else self.motion.velocity
        if not velocity:
            raise ProblemError("with several inputs, the instant centres need the rates.")
        point, slip, spin = RigidMotion(self.linkage, pose, velocity).relative((first, second), 1)
        return np.where(np.abs(slip) < 1e9 * size * np.abs(spin), point + 1j * np.divide(slip, spin), NOWHERE)

    def unwrapped(self, quantity: Quantity) -> Column:
        """An angle without its jumps at 360°; any other quantity as it is."""
        return (
            np.unwrap(self[quantity], period=360) if quantity.kind in (Kind.THETA, Kind.DIRECTION) else self[quantity]
        )

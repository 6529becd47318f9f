"""The effort over a cycle: its mean, and the fluctuation of energy that a flywheel must take up."""

from __future__ import annotations

from functools import partial
from typing import Any, NamedTuple

import numpy as np

from graphkin.geometry.plane import Floats
from graphkin.linkages.analysis.cycle.columns import Columns
from graphkin.linkages.analysis.cycle.survey import Survey
from graphkin.linkages.model.bearings import efforts_of, force_quantities
from graphkin.linkages.model.force_names import name_of_load
from graphkin.linkages.model.quantities import LOADS, TURN, Kind, Quantity

LEAST_KNOWN = 0.98
"""The effort must have a value at this share of the samples. Gaps as narrow as a change point's are bridged."""
ROUNDING = 1e-6
"""A mean or a fluctuation below this share of the greatest effort is only the error of the sums, and is given as 0."""


class TurningMoment(NamedTuple):
    """The effort on the crank against its angle in degrees, and the work in J that it has done above its mean."""

    effort: Quantity
    angles: Floats
    values: Floats
    mean: float
    energy: Floats


def turning_moment(survey: Survey) -> TurningMoment | None:
    """The turning-moment diagram of a surveyed motion; `None` unless the effort is a couple on an input that turns one
    way, and has a value at nearly every sample.

    The work is the area under the couple against the crank's angle, by trapezia. What it has done above its mean is the
    energy that a flywheel must store.
    """
    linkage = survey.linkage
    lead = survey.course.lead
    if not linkage.loading or not linkage.loading.has_forces or lead.family != TURN or survey.circuit.limits:
        return None
    effort = Quantity(Kind.TORQUE, lead.link, lead.base)
    if effort not in (name_of_load(one, linkage) for one in efforts_of(linkage, survey.columns.plan.inputs)):
        return None
    values = survey.columns[effort]
    known = np.isfinite(values)
    if known.sum() < LEAST_KNOWN * len(known):
        return None
    angles = survey.circuit.t_from_home(survey.u)
    values = np.interp(survey.u, survey.u[known], values[known])
    work = np.concatenate([[0], np.cumsum((values[1:] + values[:-1]) / 2 * np.radians(np.diff(angles)))])
    mean = float(work[-1] / np.radians(angles[-1] - angles[0]))
    return TurningMoment(effort, angles, values, mean, work - mean * np.radians(angles - angles[0]))


def forces_summary(survey: Survey) -> dict[str, Any]:
    """The forces' part of a cycle's summary, ready for JSON: the greatest size of each effort and force, with the
    input's value there; and, for a crank, the mean turning moment and the fluctuation of energy.
    """
    linkage = survey.linkage
    columns = survey.columns
    every = force_quantities(linkage, columns.plan.inputs, bool(columns.motion.velocity))
    kinds = (*LOADS, Kind.FORCE, Kind.SHAKING, Kind.RUB)
    wanted = [one for one in every if one.kind in kinds and np.isfinite(columns[one]).any()]
    peaks = survey.peaks([partial(_size, one) for one in wanted])
    greatest = {
        str(one): {"greatest": None if unbounded else value, "at": survey.where(u)}
        for one, (value, u, unbounded) in zip(wanted, peaks, strict=True)
    }
    moment = turning_moment(survey)
    if not moment:
        return {"forces": greatest}
    rounding = ROUNDING * np.abs(moment.values).max()
    mean = moment.mean if abs(moment.mean) > rounding else 0.0
    swing = float(np.ptp(moment.energy))
    fluctuation = swing if swing > rounding else 0.0
    return {"forces": greatest, "effort": {"name": str(moment.effort), "mean": mean, "fluctuation": fluctuation}}


def _size(quantity: Quantity, columns: Columns) -> Floats:
    """The magnitude of a force or a couple at each sample of a motion."""
    return np.abs(columns[quantity])

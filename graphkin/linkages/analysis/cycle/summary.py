"""What a cycle comes to: ranges, extremes, dead centres and time ratio."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from graphkin.linkages.analysis.circuits.circuit import Event
from graphkin.linkages.analysis.cycle.actuators import copies, jacobian, tip_of
from graphkin.linkages.analysis.cycle.survey import Extent, Reading, Survey
from graphkin.linkages.analysis.cycle.turning_moment import forces_summary
from graphkin.linkages.model.quantities import POINT, Kind, Quantity
from graphkin.linkages.plan.transmission import transmitting

STEADY = 1e-8
"""A rate is constant if it varies by less than this share of its usual size, and zero if it is that small."""
STEADY_PERCENTILES = [5, 95]
"""Its variation is taken between these percentiles, which leaves out the noise beside dead centres."""
STEADY_FIGURES = 10
"""A constant rate is given to this many figures, which rounding does not reach."""
ORDER_DECIMALS = 5
"""Places, in radians or linkage sizes, are rounded to this for sorting, so every machine orders equal ones alike."""


def _distance_from(quantity: Quantity, value: float) -> Reading:
    """A function that reads off each sample how far a quantity is from a value. From 0, that is its size."""
    return lambda columns: np.abs(columns[quantity] - value)


def summary_of(survey: Survey) -> dict[str, Any]:
    """Sum up a surveyed motion, ready for JSON: its ranges, extremes, dead centres, time ratios and least transmission
    angles; its forces if it is loaded; and its Jacobian matrix if it has several inputs.
    """
    extents = {quantity: survey.extent(quantity) for quantity in survey.coordinates}
    summary = {
        "ranges": {str(quantity): _range(survey, extent) for quantity, extent in extents.items()},
        "extremes": dict(_extremes(survey)),
        "dead_centres": _dead_centres(survey),
        "time_ratios": dict(time_ratios(survey, extents)),
        "transmission": dict(_transmission(survey)),
    }
    summary |= forces_summary(survey) if survey.linkage.loading else {}
    return summary if survey.columns.sole_input_rate else summary | _several_inputs(survey)


def _range(survey: Survey, extent: Extent | None) -> dict[str, Any]:
    """The summary's entry for an angle or a travel: its two ends and the input's value at each, or, with no `extent`,
    that it turns right round.
    """
    if extent is None:
        return {"full_turn": True}
    return {
        "full_turn": False,
        "least": extent.least,
        "most": extent.most,
        "least_at": survey.where(extent.least_at),
        "most_at": survey.where(extent.most_at),
    }


def _extremes(survey: Survey) -> Iterator[tuple[str, dict[str, Any]]]:
    """The greatest size of each link's and point's velocity and acceleration, by name, with the input's value there.

    A rate that climbs without end towards a dead centre has no greatest value; a constant one has no place.
    """
    linkage = survey.linkage
    points = [Quantity(Kind.R, point=name) for name in linkage.points if not linkage.is_fixed(name)]
    orders = (1, 2) if survey.columns.motion.velocity else ()  # Velocities and accelerations.
    rates = [quantity.at_order(order) for order in orders for quantity in (*survey.coordinates, *points)]
    peaks = survey.peaks([_distance_from(rate, 0) for rate in rates])
    for rate, peak in zip(rates, peaks, strict=True):
        sizes = np.abs(survey.columns[rate])
        low, high = np.nanpercentile(sizes, STEADY_PERCENTILES) if np.isfinite(sizes).any() else (0, 0)
        noise = STEADY * survey.typical(rate)
        if high - low <= noise:
            steady = float(f"{high:.{STEADY_FIGURES}g}") if high > noise else 0.0
            yield str(rate), {"greatest": steady, "at": None}
        else:
            greatest = None if peak.unbounded else peak.value
            yield str(rate), {"greatest": greatest, "at": survey.where(survey.snapped(peak.u))}


def _dead_centres(survey: Survey) -> list[dict[str, Any]]:
    """The summary's entries for the dead centres, in the order of the motion: where the input turns back (1/J = 0),
    where the motion could fork, and where an output is at rest (J = 0). J is the output's rate over the input's.
    """
    names = {Event.LIMIT: "1/J = 0" if survey.columns.sole_input_rate else "limit", Event.CHANGE: "change point"}
    found: list[tuple[float, dict[str, Any]]] = [(u, {"kind": names[kind]}) for u, kind in survey.events]
    for rate, places in survey.pauses.items():
        found += [(u, {"kind": "J = 0", "link": rate.link}) for u in places]
    found.sort(key=lambda item: round(item[0] / survey.course.scale, ORDER_DECIMALS))
    return [{**entry, "at": survey.where(u)} for u, entry in found]


def time_ratios(survey: Survey, extents: dict[Quantity, Extent | None]) -> Iterator[tuple[str, float]]:
    """The time of each output's slower stroke over that of its quicker, by the name of its angle or travel.

    It needs a crank that turns right round, steadily, so that time goes as the crank's angle; otherwise there are none.
    A stroke ends where the output is at rest, nearest to each end of its range in `extents`.
    """
    if not survey.whole or survey.circuit.limits or not survey.course.period:
        return
    for rate, rests in survey.pauses.items():
        extent = extents.get(rate.at_order(0))
        if not extent or len(rests) < 2:
            continue
        start = min(rests, key=partial(survey.apart, extent.least_at))
        stop = min(rests, key=partial(survey.apart, extent.most_at))
        share = (stop - start) / survey.circuit.length % 1
        if share:
            yield str(rate.at_order(0)), max(share, 1 - share) / min(share, 1 - share)


def _transmission(survey: Survey) -> Iterator[tuple[str, dict[str, Any]]]:
    """The worst value of each transmission angle, by name, with the input's value there.

    The worst is the furthest from 90°, and it is given as an acute angle in degrees.
    """
    angles = [Quantity(Kind.MU, point=pin) for pin in transmitting(survey.columns.plan)]
    peaks = survey.peaks([_distance_from(angle, 90) for angle in angles])
    for angle, peak in zip(angles, peaks, strict=True):
        yield str(angle), {"least": max(90 - peak.value, 0), "at": survey.where(peak.u)}


def _several_inputs(survey: Survey) -> dict[str, Any]:
    """The summary's entries for a linkage with several inputs: the Jacobian matrix from its actuators to its working
    point, with the singular positions; and, if a point is driven, the other points that copy its path.
    """
    tip = tip_of(survey.columns)
    if not tip:
        return {}
    first = jacobian(survey.columns, survey.actuators, tip)[0]  # At the first sample.
    matrix = {
        "point": tip,
        "actuators": list(map(str, survey.actuators)),
        "at_start": first.tolist() if np.isfinite(first).all() else None,
        "singularities": [{"kind": kind, "at": survey.where(u)} for u, kind in survey.singularities(tip)],
    }
    on_path = survey.course.lead.family == POINT
    return {"jacobian": matrix, "copies": list(copies(survey.columns, tip)) if on_path else []}

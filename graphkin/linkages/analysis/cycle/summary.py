"""What a cycle comes to: ranges, extremes, dead centres and time ratio."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from graphkin.linkages.analysis.circuits.circuit import Event
from graphkin.linkages.analysis.cycle.actuators import copies, jacobian, tip_of
from graphkin.linkages.analysis.cycle.survey import NEAR, Reading, Survey
from graphkin.linkages.analysis.cycle.turning_moment import forces_summary
from graphkin.linkages.model.quantities import POINT, Kind, Quantity
from graphkin.linkages.plan.transmission import transmitting


def _distance_from(quantity: Quantity, value: float) -> Reading:
    return lambda columns: np.abs(columns[quantity] - value)


def summary_of(survey: Survey) -> dict[str, Any]:
    """Ranges, extremes, dead centres, time ratios and least transmission angles, ready for JSON."""
    extents = {quantity: survey.extent(quantity) for quantity in survey.coordinates}
    summary = {
        "ranges": {str(quantity): _range(survey, extent) for quantity, extent in extents.items()},
        "extremes": dict(_extremes(survey)),
        "dead_centres": _dead_centres(survey),
        "time_ratios": dict(time_ratios(survey, extents)),
        "transmission": dict(_transmission(survey)),
    }
    summary |= forces_summary(survey) if survey.linkage.loading else {}
    return summary if survey.columns.input else summary | _several_inputs(survey)


def _range(survey: Survey, extent: tuple[tuple[float, float], tuple[float, float]] | None) -> dict[str, Any]:
    if extent is None:
        return {"full_turn": True}
    (least, low), (most, high) = extent
    return {
        "full_turn": False,
        "least": least,
        "most": most,
        "least_at": survey.where(low),
        "most_at": survey.where(high),
    }


def _extremes(survey: Survey) -> Iterator[tuple[str, dict[str, Any]]]:
    """A rate that climbs without end towards a dead centre has no greatest value; a constant one has no place."""
    linkage = survey.linkage
    points = [Quantity(Kind.R, point=name) for name in linkage.points if not linkage.is_fixed(name)]
    orders = (1, 2) if survey.columns.motion.velocity else ()
    rates = [quantity.at_order(order) for order in orders for quantity in (*survey.coordinates, *points)]
    for rate, (value, u, unbounded) in zip(
        rates, survey.peaks([_distance_from(rate, 0) for rate in rates]), strict=True
    ):
        sizes = np.abs(survey.columns[rate])
        low, high = np.nanpercentile(sizes, [5, 95]) if np.isfinite(sizes).any() else (0, 0)
        if high - low <= 1e-8 * survey.typical(rate):
            steady = float(f"{high:.10g}") if high > 1e-8 * survey.typical(rate) else 0.0
            yield str(rate), {"greatest": steady, "at": None}
        else:
            near = (at for at, _ in survey.events if survey.apart(at, u) < NEAR * survey.course.scale)
            yield str(rate), {"greatest": None if unbounded else value, "at": survey.where(next(near, u))}


def _dead_centres(survey: Survey) -> list[dict[str, Any]]:
    names = {Event.LIMIT: "1/J = 0" if survey.columns.input else "limit", Event.CHANGE: "change point"}
    found: list[tuple[float, dict[str, Any]]] = [(u, {"kind": names[kind]}) for u, kind in survey.events]
    found += [(u, {"kind": "J = 0", "link": rate.link}) for rate, places in survey.pauses.items() for u in places]
    return [
        {**entry, "at": survey.where(u)}
        for u, entry in sorted(found, key=lambda item: round(item[0] / survey.course.scale, 5))
    ]


def time_ratios(survey: Survey, extents: dict[Quantity, Any]) -> Iterator[tuple[str, float]]:
    """Each output's slower stroke over its quicker, by the name of its angle or travel."""
    if survey.whole and not survey.circuit.limits and survey.course.period:
        for rate, places in survey.pauses.items():
            if (extent := extents.get(rate.at_order(0))) and len(places) > 1:
                ends = [min((survey.apart(at, u), at) for at in places)[1] for _, u in extent]
                share = (ends[1] - ends[0]) / survey.circuit.length % 1
                if share:
                    yield str(rate.at_order(0)), max(share, 1 - share) / min(share, 1 - share)


def _transmission(survey: Survey) -> Iterator[tuple[str, dict[str, Any]]]:
    angles = [Quantity(Kind.MU, point=pin) for pin in transmitting(survey.columns.plan)]
    for angle, (value, u, _) in zip(angles, survey.peaks([_distance_from(angle, 90) for angle in angles]), strict=True):
        yield str(angle), {"least": max(90 - value, 0), "at": survey.where(u)}


def _several_inputs(survey: Survey) -> dict[str, Any]:
    tip = tip_of(survey.columns)
    if not tip:
        return {}
    first = jacobian(survey.columns, survey.actuators, tip)[0]
    matrix = {
        "point": tip,
        "actuators": list(map(str, survey.actuators)),
        "at_start": first.tolist() if np.isfinite(first).all() else None,
        "singularities": [{"kind": kind, "at": survey.where(u)} for u, kind in survey.singularities(tip)],
    }
    on_path = survey.course.lead.family == POINT
    return {"jacobian": matrix, "copies": list(copies(survey.columns, tip)) if on_path else []}

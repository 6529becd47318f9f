"""The cycle's graphs on the page: the output's position and rates at each of the page's frames."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from graphkin.documents.page.markup import as_html
from graphkin.geometry.plane import Floats
from graphkin.graphics.theme import colour_of
from graphkin.linkages.analysis.circuits.circuit import Circuit
from graphkin.linkages.analysis.cycle.columns import Columns
from graphkin.linkages.analysis.position.inputs import coordinates, output_rates
from graphkin.linkages.model.notation import symbol, unit_suffix
from graphkin.text.numbers import number

DECIMALS = 9
"""Values are cut to so many decimals, so that a rate which is 0 but for rounding reads as 0."""
NEAR_LIMITS = 6
"""The per cent of a rate's samples, at the top and again at the bottom, that may be off its graph if the input has
limits. Rates have no bound there, so with fewer the rest of the curve would be flat."""
STEADY_SHARE = 1e-6
STEADY_RANGE = 1e-8
"""A quantity is steady if its range is within this share of its size plus this much of its unit. The rest is noise."""
OVERSHOOT = 0.2
"""A curve is followed this share of the graph's height beyond the top or the bottom, so that it is seen to leave."""
HEIGHT_DECIMALS = 3
"""A thousandth of a graph's height is under a pixel, and more decimals would only make the page larger."""


def cycle_graphs(circuit: Circuit, u: Floats, units: str, palette: Mapping[str, str]) -> Iterator[dict[str, Any]]:
    """The curves of the output's position, velocity and acceleration, at the distances `u` along a circuit, for JSON.

    u is how far the input has travelled at each frame. Each curve has its name, its range in words, its link's colour
    from the `palette`, and its height at each frame. `units` is that of length. A quantity that has no value anywhere
    has no curve.
    """
    columns = Columns(circuit, u)
    linkage = circuit.course.plan.linkage
    outputs = output_rates(linkage, [given.at_order(1) for given in circuit.course.givens])
    output = outputs[-1] if outputs else coordinates(linkage)[-1]
    for order in range(3 if columns.motion.velocity else 1):  # Position, velocity and acceleration; or position alone.
        quantity = output.at_order(order)
        values = np.round(columns.unwrapped(quantity), DECIMALS)
        if not np.isfinite(values).any():
            continue
        left_off = NEAR_LIMITS if order and circuit.limits else 0
        low, high = np.nanpercentile(values, [left_off, 100 - left_off])
        yield {
            "name": as_html(f"${symbol(quantity, linkage)}$"),
            "range": f"{number(low)} to {number(high)}{unit_suffix(quantity, units)}",
            "colour": palette[colour_of(quantity.link)],
            "heights": _heights(values, low, high),
        }


def _heights(values: Floats, low: float, high: float) -> list[float | None]:
    """Each value's height on a graph that runs from 0 at `low` to 1 at `high`, or `None` if it is well off the graph.

    A steady quantity is a level line across the middle.
    """
    varies = high - low > STEADY_SHARE * abs(high) + STEADY_RANGE
    heights = (values - low) / (high - low) if varies else np.full(len(values), 0.5)
    return [
        round(height, HEIGHT_DECIMALS) if -OVERSHOOT < height < 1 + OVERSHOOT else None for height in heights.tolist()
    ]

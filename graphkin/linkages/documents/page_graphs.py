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
from graphkin.linkages.model.notation import symbol, unit_symbol
from graphkin.text.numbers import number


def cycle_graphs(circuit: Circuit, u: Floats, units: str, palette: Mapping[str, str]) -> Iterator[dict[str, Any]]:
    """Each curve's name, colour and range, and its height at each frame from 0 to 1, or `None` where it is off."""
    columns, linkage = Columns(circuit, u), circuit.course.plan.linkage
    outputs = output_rates(linkage, [given.at_order(1) for given in circuit.course.givens])
    output = outputs[-1] if outputs else coordinates(linkage)[-1]
    for order in range(3 if columns.motion.velocity else 1):
        quantity = output.at_order(order)
        values = np.round(columns.unwrapped(quantity), 9)
        if not np.isfinite(values).any():
            continue
        # Rates have no bound at a limit, so there the rest is kept readable.
        low, high = np.nanpercentile(values, [6, 94] if order and circuit.limits else [0, 100])
        heights = (values - low) / (high - low) if high - low > 1e-6 * abs(high) + 1e-8 else np.full(len(u), 0.5)
        yield {
            "name": as_html(f"${symbol(quantity, linkage)}$"),
            "range": f"{number(low)} to {number(high)} {unit_symbol(quantity, units)}".replace(" °", "°"),
            "colour": palette[colour_of(quantity.link)],
            "heights": [round(height, 3) if -0.2 < height < 1.2 else None for height in heights.tolist()],
        }

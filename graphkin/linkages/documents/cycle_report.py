"""A sweep as text: the summary that is printed, and the CSV that is saved."""

from __future__ import annotations

import io
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from graphkin.documents.progress import Progress, quietly
from graphkin.geometry.plane import Floats
from graphkin.linkages.analysis.cycle.actuators import jacobian, tip_of
from graphkin.linkages.analysis.cycle.cycle import Cycle
from graphkin.linkages.model.bearings import force_quantities
from graphkin.linkages.model.naming import called, name_of, names_of_all
from graphkin.linkages.model.quantities import TURN, Kind, Quantity
from graphkin.linkages.model.reported import contact_quantities, member_quantities
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.linkages.plan.transmission import transmitting
from graphkin.linkages.working.cycle import copy_sentence, coverage, cycle_warnings, place_in_words, rates_held
from graphkin.linkages.working.shown_units import ShownUnit, unit_over_the_cycle
from graphkin.text.numbers import number
from graphkin.text.terminal import columns, wrapped

ROWS_AT_ONCE = 5000
"""A CSV is written in blocks of so many rows, which bounds the memory used and lets progress be shown."""


def cycle_report(cycle: Cycle) -> str:
    """The summary as `graphkin sweep` prints it."""
    return "\n".join(_lines(cycle)).rstrip()


def _lines(cycle: Cycle) -> Iterator[str]:
    """The lines of a sweep's report: its ranges, peaks, dead centres, time ratios, transmission angles and forces."""
    summary, linkage = cycle.summary, cycle.problem.linkage

    def called_so(name: str) -> str:
        return name_of(parse_quantity(name, linkage), linkage)

    def unit(name: str) -> ShownUnit:
        return unit_over_the_cycle(parse_quantity(name, linkage), cycle.problem)

    def heading(name: str) -> str:
        return f"{called_so(name)}, {unit(name).symbol}"

    def value(name: str, size: float) -> str:
        is_rounding = abs(size) < 1e-7 * cycle.survey.typical(parse_quantity(name, linkage))
        return "0" if is_rounding else number(size, 5)

    yield from filter(None, [cycle.problem.title])
    yield wrapped(f"{len(cycle.u)} samples: {coverage(cycle)}. {rates_held(cycle)}")
    yield from (wrapped(warning, "Warning: ") for warning in cycle_warnings(cycle))
    rows = [["", "least", "most", "range"]]
    for name, span in summary["ranges"].items():
        cells = (
            ["", "", "full turn"]
            if span["full_turn"]
            else [value(name, size) for size in (span["least"], span["most"], span["most"] - span["least"])]
        )
        rows.append([heading(name), *cells])
    yield from ["", *columns(rows)]
    if summary["extremes"]:
        rows = [["", "greatest", "at"]]
        for name, peak in summary["extremes"].items():
            size = "no bound" if peak["greatest"] is None else value(name, peak["greatest"])
            rows.append(
                [heading(name), size, place_in_words(peak["at"], cycle.problem) if peak["at"] else "throughout"]
            )
        yield from ["", *columns(rows)]
    yield ""
    swept, rated = cycle.circuit.course.lead, cycle.columns.input
    if summary["dead_centres"] and rated and rated != swept.at_order(1):
        first, second = name_of(swept, linkage), name_of(rated, linkage)
        yield f"The dead centres are those of {first}, the input that is swept, and not of {second}."
    for dead in summary["dead_centres"]:
        link = f", {called(linkage, dead['link'])}" if "link" in dead else ""
        yield f"Dead centre ({dead['kind']}{link}) at {place_in_words(dead['at'], cycle.problem)}."
    yield from (
        f"Time ratio of {called_so(name)}: {number(ratio, 5)}." for name, ratio in summary["time_ratios"].items()
    )
    for name, angle in summary["transmission"].items():
        yield (
            f"Least transmission angle, {name}: {angle['least']:.2f}° at {place_in_words(angle['at'], cycle.problem)}."
        )
    if summary.get("forces"):
        rows = [["", "greatest", "at"]]
        for name, peak in summary["forces"].items():
            size = "no bound" if peak["greatest"] is None else number(round(peak["greatest"] / unit(name).size, 9), 5)
            rows.append([heading(name), size, place_in_words(peak["at"], cycle.problem)])
        yield from ["", *columns(rows), ""]
    if effort := summary.get("effort"):
        couple = cycle.problem.force_units.couple
        energy = cycle.problem.force_units.energy
        yield (
            f"Mean of {called_so(effort['name'])}: {number(effort['mean'] / couple.size, 4)} {couple.symbol}."
            f" Fluctuation of energy: {number(effort['fluctuation'] / energy.size, 4)} {energy.symbol}."
        )
    if "jacobian" in summary:
        yield from _several_inputs(summary, cycle.problem)


def _several_inputs(summary: Mapping[str, Any], problem: Statement) -> Iterator[str]:
    """The report's lines for several inputs: the Jacobian at the start, its singularities, and copied paths."""
    matrix, units, linkage = summary["jacobian"], problem.units, problem.linkage
    actuators = names_of_all((parse_quantity(name, linkage) for name in matrix["actuators"]), linkage)
    yield (f"Jacobian of {matrix['point']} by {actuators} at the start, in {units} per radian or per {units}:")
    rows = [
        ["  " + axis, *(number(round(entry, 12), 5) for entry in row)]
        for axis, row in zip("xy", matrix["at_start"] or [], strict=False)
    ]
    yield from columns(rows) if rows else ["  none: the start is singular."]
    for singular in matrix["singularities"]:
        yield f"Singular ({singular['kind']}) at {place_in_words(singular['at'], problem)}."
    if not matrix["singularities"] and len(matrix["actuators"]) == 2:
        yield "No singularity is met."
    yield from map(copy_sentence, summary["copies"])


def cycle_csv(cycle: Cycle, progress: Progress = quietly) -> bytes:
    """Every quantity at every sample."""
    columns, course, linkage = cycle.columns, cycle.circuit.course, cycle.problem.linkage
    orders = 3 if columns.motion.velocity else 1
    quantities = [q.at_order(order) for q in (*cycle.actuators, *course.givens) for order in range(orders)]
    quantities += (
        q for q in member_quantities(linkage, orders) if q.family != TURN or not linkage.is_bare_block(q.link)
    )
    if columns.input:
        quantities += [Quantity(kind, of=rate) for rate in cycle.survey.pauses for kind in (Kind.J, Kind.H)]
    quantities += [Quantity(Kind.MU, point=pin) for pin in transmitting(columns.plan)]
    quantities += [*contact_quantities(linkage, orders), *force_quantities(linkage, columns.plan.inputs, orders > 1)]
    table: dict[str, Floats] = {} if cycle.times is None else {"t": cycle.times}
    for quantity in dict.fromkeys(quantities):
        values = columns[quantity]
        name, is_vector = name_of(quantity, linkage), np.iscomplexobj(values)
        table |= {f"{name}.x": values.real, f"{name}.y": values.imag} if is_vector else {name: values}
    if not columns.input and (tip := tip_of(columns)):
        matrix = jacobian(columns, cycle.actuators, tip)
        for k, actuator in enumerate(cycle.actuators):
            table |= {
                f"dr_{tip}.{axis}/d{name_of(actuator, linkage)}": matrix[:, row, k] for row, axis in enumerate("xy")
            }
    return _csv(table, progress)


def _csv(table: Mapping[str, Floats], progress: Progress) -> bytes:
    """One row a sample, at full precision. A value that does not exist is an empty cell."""
    out = io.BytesIO()
    out.write((",".join(table) + "\n").encode())
    for start in progress(range(0, len(next(iter(table.values()))), ROWS_AT_ONCE), "block"):
        block = np.column_stack([column[start : start + ROWS_AT_ONCE] for column in table.values()]) + 0.0
        out.write("".join(",".join(map(repr, row)) + "\n" for row in block.tolist()).replace("nan", "").encode())
    return out.getvalue()

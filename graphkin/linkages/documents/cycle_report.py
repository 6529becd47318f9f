"""A sweep as text: the summary that is printed, and the CSV that is saved."""

from __future__ import annotations

import io
import math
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
from graphkin.linkages.working.shown_units import unit_over_the_cycle
from graphkin.text.numbers import number
from graphkin.text.terminal import columns, wrapped

ROWS_AT_ONCE = 5000
"""A CSV is written in blocks of so many rows, which bounds the memory used and lets progress be shown."""
FIGURES = 5
EFFORT_FIGURES = 4
"""The significant figures printed: in general, and for the mean effort and the fluctuation of energy."""
ROUNDING = 1e-7
"""A position or a rate under this share of its typical size is only rounding, and is printed as 0."""
FORCE_DECIMALS = 9
JACOBIAN_DECIMALS = 12
"""A force and an entry of the Jacobian are cut to so many decimals, so that one which is only rounding reads as 0."""


def cycle_report(cycle: Cycle) -> str:
    """The summary of a sweep, as `graphkin sweep` prints it."""
    return "\n".join(_lines(cycle)).rstrip()


def _lines(cycle: Cycle) -> Iterator[str]:
    """The lines of a sweep's report: its ranges, peaks, dead centres, time ratios, transmission angles and forces."""
    summary = cycle.summary
    problem = cycle.problem
    if problem.title:
        yield problem.title
    yield wrapped(f"{len(cycle.u)} samples: {coverage(cycle)}. {rates_held(cycle)}")
    for warning in cycle_warnings(cycle):
        yield wrapped(warning, "Warning: ")
    yield from ["", *_table_of_ranges(cycle), ""]
    if summary["extremes"]:
        yield from [*_table_of_peaks(cycle), ""]
    yield from _dead_centres(cycle)
    yield from _time_ratios_and_transmission(summary, problem)
    if summary.get("forces"):
        yield from ["", *_table_of_forces(summary["forces"], problem), ""]
    if summary.get("effort"):
        yield _effort_sentences(summary["effort"], problem)
    if "jacobian" in summary:
        yield from _several_inputs(summary, problem)


def _users_name(name: str, problem: Statement) -> str:
    """The name in the user's own letters of a quantity that the summary has under its standard `name`."""
    return name_of(parse_quantity(name, problem.linkage), problem.linkage)


def _heading(quantity: Quantity, problem: Statement) -> str:
    """The start of a quantity's row in one of the report's tables, which is its name and unit: "omega4, rad/s"."""
    return f"{name_of(quantity, problem.linkage)}, {unit_over_the_cycle(quantity, problem).symbol}"


def _printed(value: float, quantity: Quantity, cycle: Cycle) -> str:
    """A value of a position or a rate as it is printed: "0" if it is only rounding beside others of its kind."""
    is_rounding = abs(value) < ROUNDING * cycle.survey.typical(quantity)
    return "0" if is_rounding else number(value, FIGURES)


def _table_of_ranges(cycle: Cycle) -> Iterator[str]:
    """The lines of the table of the least and most of each angle and travel. A crank has just "full turn"."""
    rows = [["", "least", "most", "range"]]
    for name, span in cycle.summary["ranges"].items():
        quantity = parse_quantity(name, cycle.problem.linkage)
        if span["full_turn"]:
            cells = ["", "", "full turn"]
        else:
            values = (span["least"], span["most"], span["most"] - span["least"])
            cells = [_printed(value, quantity, cycle) for value in values]
        rows.append([_heading(quantity, cycle.problem), *cells])
    yield from columns(rows)


def _table_of_peaks(cycle: Cycle) -> Iterator[str]:
    """The lines of the table of each rate's greatest value, and where the input is then. A steady one has no place."""
    problem = cycle.problem
    rows = [["", "greatest", "at"]]
    for name, peak in cycle.summary["extremes"].items():
        quantity = parse_quantity(name, problem.linkage)
        greatest = "no bound" if peak["greatest"] is None else _printed(peak["greatest"], quantity, cycle)
        where = place_in_words(peak["at"], problem) if peak["at"] else "throughout"
        rows.append([_heading(quantity, problem), greatest, where])
    yield from columns(rows)


def _dead_centres(cycle: Cycle) -> Iterator[str]:
    """A sentence for each dead centre of a sweep, with its kind and where the input is then.

    If the problem gives the position of one link and the speed of another, a first sentence says whose they are.
    """
    linkage = cycle.problem.linkage
    dead_centres = cycle.summary["dead_centres"]
    swept = cycle.circuit.course.lead
    driven = cycle.columns.sole_input_rate
    if dead_centres and driven and driven != swept.at_order(1):
        yield (
            f"The dead centres are those of {name_of(swept, linkage)}, the input that is swept,"
            f" and not of {name_of(driven, linkage)}."
        )
    for dead in dead_centres:
        link = f", {called(linkage, dead['link'])}" if "link" in dead else ""
        yield f"Dead centre ({dead['kind']}{link}) at {place_in_words(dead['at'], cycle.problem)}."


def _time_ratios_and_transmission(summary: Mapping[str, Any], problem: Statement) -> Iterator[str]:
    """A sentence for each time ratio in a sweep's `summary`, and then one for each least transmission angle."""
    for name, ratio in summary["time_ratios"].items():
        yield f"Time ratio of {_users_name(name, problem)}: {number(ratio, FIGURES)}."
    for name, angle in summary["transmission"].items():
        yield f"Least transmission angle, {name}: {angle['least']:.2f}° at {place_in_words(angle['at'], problem)}."


def _table_of_forces(peaks: Mapping[str, Any], problem: Statement) -> Iterator[str]:
    """The lines of the table of the greatest value of each force and couple, in the user's units, and where it comes.

    `peaks` is the "forces" part of a sweep's summary.
    """
    rows = [["", "greatest", "at"]]
    for name, peak in peaks.items():
        quantity = parse_quantity(name, problem.linkage)
        if peak["greatest"] is None:
            greatest = "no bound"
        else:
            in_users_unit = peak["greatest"] / unit_over_the_cycle(quantity, problem).size
            greatest = number(round(in_users_unit, FORCE_DECIMALS), FIGURES)
        rows.append([_heading(quantity, problem), greatest, place_in_words(peak["at"], problem)])
    yield from columns(rows)


def _effort_sentences(effort: Mapping[str, Any], problem: Statement) -> str:
    """What a flywheel is sized from: the crank's mean torque and the fluctuation of energy, in the user's units.

    `effort` is that part of a sweep's summary.
    """
    couple = problem.force_units.couple
    energy = problem.force_units.energy
    mean = number(effort["mean"] / couple.size, EFFORT_FIGURES)
    fluctuation = number(effort["fluctuation"] / energy.size, EFFORT_FIGURES)
    return (
        f"Mean of {_users_name(effort['name'], problem)}: {mean} {couple.symbol}."
        f" Fluctuation of energy: {fluctuation} {energy.symbol}."
    )


def _several_inputs(summary: Mapping[str, Any], problem: Statement) -> Iterator[str]:
    """The report's lines for several inputs: the Jacobian at the start, its singularities, and copied paths."""
    matrix = summary["jacobian"]
    units = problem.units
    linkage = problem.linkage
    actuators = names_of_all((parse_quantity(name, linkage) for name in matrix["actuators"]), linkage)
    yield f"Jacobian of {matrix['point']} by {actuators} at the start, in {units} per radian or per {units}:"
    rows = []
    for axis, entries in zip("xy", matrix["at_start"] or [], strict=False):
        cells = [number(round(entry, JACOBIAN_DECIMALS), FIGURES) for entry in entries]
        rows.append([f"  {axis}", *cells])
    yield from columns(rows) if rows else ["  none: the start is singular."]
    for singular in matrix["singularities"]:
        yield f"Singular ({singular['kind']}) at {place_in_words(singular['at'], problem)}."
    if not matrix["singularities"] and len(matrix["actuators"]) == 2:
        yield "No singularity is met."
    yield from map(copy_sentence, summary["copies"])


def cycle_csv(cycle: Cycle, progress: Progress = quietly) -> bytes:
    """A sweep as a CSV file, with a row for each sample and a column for each quantity.

    The time comes first, if it is known. A vector takes two columns, such as "v_B.x" and "v_B.y".
    """
    table: dict[str, Floats] = {} if cycle.times is None else {"t": cycle.times}
    for quantity in _tabulated(cycle):
        name = name_of(quantity, cycle.problem.linkage)
        values = cycle.columns[quantity]
        if np.iscomplexobj(values):
            table[f"{name}.x"] = values.real
            table[f"{name}.y"] = values.imag
        else:
            table[name] = values
    return _csv(table | _jacobian_columns(cycle), progress)


def _tabulated(cycle: Cycle) -> list[Quantity]:
    """The quantities of a sweep's CSV, in order and each once.

    They are the inputs; the links' and points' motions, but for the angle of a bare block, which is its guide's; with
    one input, each output's velocity ratio J and its slope H; the transmission angles; the contacts; and the forces.
    """
    linkage = cycle.problem.linkage
    plan = cycle.columns.plan
    orders = 3 if cycle.columns.motion.velocity else 1  # Position, velocity and acceleration; or position alone.
    quantities = []
    for given in (*cycle.actuators, *cycle.circuit.course.givens):
        quantities += [given.at_order(order) for order in range(orders)]
    for quantity in member_quantities(linkage, orders):
        if quantity.family != TURN or not linkage.is_bare_block(quantity.link):
            quantities.append(quantity)
    if cycle.columns.sole_input_rate:
        for output_rate in cycle.survey.pauses:  # Its keys are the outputs' speeds.
            quantities += [Quantity(Kind.J, of=output_rate), Quantity(Kind.H, of=output_rate)]
    quantities += [Quantity(Kind.MU, point=pin) for pin in transmitting(plan)]
    quantities += contact_quantities(linkage, orders)
    quantities += force_quantities(linkage, plan.inputs, orders > 1)
    return list(dict.fromkeys(quantities))


def _jacobian_columns(cycle: Cycle) -> dict[str, Floats]:
    """The Jacobian's entries at each sample, by their headings in the CSV, such as "dr_P.x/dtheta2".

    Each says how far the tip, which is the linkage's working point, moves along one axis for a unit of one actuator's
    motion. A linkage with one input, or with no tip, has none.
    """
    tip = None if cycle.columns.sole_input_rate else tip_of(cycle.columns)
    if not tip:
        return {}
    matrices = jacobian(cycle.columns, cycle.actuators, tip)
    table = {}
    for column, actuator in enumerate(cycle.actuators):
        for row, axis in enumerate("xy"):
            table[f"dr_{tip}.{axis}/d{name_of(actuator, cycle.problem.linkage)}"] = matrices[:, row, column]
    return table


def _csv(table: Mapping[str, Floats], progress: Progress) -> bytes:
    """A table of columns, by their headings, as CSV at full precision. A value that does not exist is an empty cell."""
    out = io.BytesIO()
    out.write((",".join(table) + "\n").encode())
    samples = len(next(iter(table.values())))
    for start in progress(range(0, samples, ROWS_AT_ONCE), "block"):
        block = np.column_stack([column[start : start + ROWS_AT_ONCE] for column in table.values()])
        for row in (block + 0.0).tolist():  # -0 + 0 is 0.
            cells = ["" if math.isnan(value) else repr(value) for value in row]
            out.write((",".join(cells) + "\n").encode())
    return out.getvalue()

"""The givens and the results, as a sheet or a report sets them out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from graphkin.geometry.plane import bearing
from graphkin.linkages.analysis.position.agreement import figures
from graphkin.linkages.analysis.position.analysis import Analysis, Readings
from graphkin.linkages.analysis.position.forces import usual_size
from graphkin.linkages.analysis.position.result import Result
from graphkin.linkages.model.bearings import force_quantities
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.notation import symbol
from graphkin.linkages.model.poses import Value
from graphkin.linkages.model.quantities import COUPLES, OF_FORCES, OF_THE_CYCLE, POINT, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.model.reported import contact_quantities
from graphkin.linkages.plan.transmission import transmitting
from graphkin.linkages.working.measures import MotionMeasure, measure_of
from graphkin.text.numbers import degrees, number, settled
from graphkin.text.words import sense

UNDEFINED = "undefined"


class Row(NamedTuple):
    quantity: Quantity
    unit: str
    drawn: str
    formula: str
    defined: bool

    def heading(self, linkage: Linkage) -> str:
        """The quantity's symbol and its unit, as markup."""
        return f"${symbol(self.quantity, linkage)}$" + (f", {self.unit}" if self.unit else "")


def results(
    analysis: Analysis, drawn: Readings, formula: Readings, in_full: bool, with_givens: bool = False
) -> list[Row]:
    """`in_full` adds the givens, every point and centre, and two more figures."""
    measures = [measure_of(analysis, order) for order in range(3)]
    rows, middle = [], analysis.kennedy.view.middle
    for quantity in _quantities(analysis, drawn, in_full, in_full or with_givens):
        measure, first = measures[quantity.order], drawn.value(quantity)
        values = [first, first if formula is drawn else formula.value(quantity)]
        told = [measures[1].centre(value, middle) if isinstance(value, Centre) else value for value in values]
        measured = _cell(quantity, told[0], measure, in_full)
        computed = measured if formula is drawn else _cell(quantity, told[1], measure, in_full)
        unit = _unit(quantity, measure, analysis)
        if quantity.kind in OF_FORCES:
            measured, computed = (_force_cell(quantity, value, analysis, 5 if in_full else 3) for value in values)
        rows.append(Row(quantity, unit, measured, computed, defined=values[0] is not None))
    return rows


def ratios_key(rows: Sequence[Row], analysis: Analysis) -> str:
    """What the less familiar rows of a table mean."""
    meanings, linkage = [], analysis.linkage
    for rate in (row.quantity.of for row in rows if row.quantity.kind == Kind.J):
        assert rate and analysis.input
        j, h = (symbol(Quantity(kind, of=rate), linkage) for kind in (Kind.J, Kind.H))
        by = symbol(analysis.input, linkage)
        gain, by_gain = (symbol(quantity.at_order(2), linkage) for quantity in (rate, analysis.input))
        meanings.append(f"${symbol(rate, linkage)} = {j}{by}$ and ${gain} = {j}{by_gain} + {h}{by}^{{2}}$")
    meanings += ["$μ$ is the transmission angle"] if any(row.quantity.kind == Kind.MU for row in rows) else []
    named = {Kind.SLIP: "$v^{s}$ is the speed of slip", Kind.PRESSURE: "$ψ$ is the pressure angle"}
    meanings += [words for kind, words in named.items() if any(row.quantity.kind == kind for row in rows)]
    return "; ".join(meanings) + ("." if meanings else "")


def _quantities(analysis: Analysis, reader: Readings, in_full: bool, with_givens: bool) -> Iterator[Quantity]:
    linkage = analysis.linkage
    if analysis.problem.find and not in_full:
        yield from (
            replace(quantity, in_rpm=False) for quantity in analysis.problem.find if quantity.kind not in OF_THE_CYCLE
        )
        return
    given = set() if with_givens else {given.as_stated for given in analysis.problem.givens}
    given |= set(analysis.acceleration.drive) if analysis.acceleration and not with_givens else set()
    turning = [n for n in linkage.moving if in_full or n not in linkage.travelling or linkage.pin_between(GROUND, n)]
    turning = [n for n in turning if not linkage.is_bare_block(n)]
    for order in range(3 if analysis.velocity else 1):
        points = [p for p in linkage.points if not linkage.is_fixed(p) and (order or in_full)]
        if len(linkage.links) > 6 and not in_full:
            points = [p for p in points if p not in linkage.pins] or points[-1:]
        quantities = [
            *(Quantity(TURN[order], link) for link in turning),
            *(Quantity(SLIDE[order], link) for link in linkage.travelling),
            *(Quantity(Kind.CORIOLIS, n) for n, slide in linkage.slides.items() if order == 2 and slide.on != GROUND),
            *(Quantity(POINT[order], point=name) for name in points),
        ]
        touching = (one for one in contact_quantities(linkage, 3) if one.order == order and one.link != GROUND)
        quantities += [one for one in touching if in_full or one.kind in (Kind.SLIP, Kind.PRESSURE)]
        yield from dict.fromkeys(quantity for quantity in quantities if quantity not in given)
    if in_full:
        yield from (Quantity(Kind.CENTRE, *pair) for pair, centre in reader.motion.centres.items() if centre)
    if analysis.input:
        for rate in analysis.outputs if in_full else analysis.outputs[-1:]:
            yield from (
                Quantity(kind, of=rate) for kind in ((Kind.J, Kind.H, Kind.MA) if in_full else (Kind.J, Kind.H))
            )
    pins = list(transmitting(reader.plan))
    yield from (Quantity(Kind.MU, point=pin) for pin in pins if in_full or len(pins) < 3)
    for quantity in force_quantities(linkage, reader.plan.inputs, bool(analysis.velocity)):
        if in_full or quantity.kind != Kind.MOMENT or _force_cell(quantity, reader.value(quantity), analysis, 3) != "0":
            yield quantity


def _force_cell(quantity: Quantity, value: Value, analysis: Analysis, figures: int) -> str:
    if not isinstance(value, float | complex):
        return UNDEFINED
    if abs(value) < 1e-9 * usual_size(analysis, quantity):
        return "0"
    value /= analysis.problem.force_units.of(quantity).size
    if isinstance(value, complex):
        return number(abs(value), figures) + (
            f" at {degrees(bearing(value))}" if figures > 3 else f"∠{round(settled(bearing(value))) % 360}°"
        )
    return f"{number(abs(value), figures)} {sense(value)}" if quantity.kind in COUPLES else number(value, figures)


def _unit(quantity: Quantity, measure: MotionMeasure, analysis: Analysis) -> str:
    if quantity.kind in OF_FORCES:
        return analysis.problem.force_units.of(quantity).symbol
    if quantity.is_angle:
        return "°"
    if not quantity.of:
        return measure.angular_unit if quantity.family == TURN else measure.unit
    return ratio_unit(quantity, analysis)


def ratio_unit(quantity: Quantity, analysis: Analysis) -> str:
    """The unit of J, H or MA, if it has one."""
    assert quantity.of and analysis.input
    out, by = (analysis.units if rate.length_power else "rad" for rate in (quantity.of, analysis.input))
    if quantity.kind == Kind.H:
        return "" if out == by == "rad" else f"{out}/{by}²"
    return "" if out == by else f"{out}/{by}" if quantity.kind == Kind.J else f"{by}/{out}"


def _cell(quantity: Quantity, value: Value, measure: MotionMeasure, in_full: bool) -> str:
    figures = 5 if in_full else 3

    def signed(size: float) -> str:
        return "0" if measure.is_zero(size) else number(size * measure.factor, figures)

    if value is None:
        return UNDEFINED
    if isinstance(value, Centre) and value.infinite:
        return f"∞ at {degrees(bearing(value.at, 180))}"
    if isinstance(value, Centre) or quantity.kind == Kind.R:
        at = complex(value.at if isinstance(value, Centre) else value)
        return f"({signed(at.real)}, {signed(at.imag)})"
    if isinstance(value, complex):
        if measure.is_zero(value):
            return "0"
        return signed(abs(value)) + (
            f" at {degrees(bearing(value))}" if in_full else f"∠{round(settled(bearing(value))) % 360}°"
        )
    if quantity.is_angle:
        return f"{round(settled(value), figures - 2) % 360:.{figures - 2}f}"
    if quantity.of:
        return number(round(value, 11), figures)
    if quantity.family == TURN:
        return "0" if measure.is_zero(value * measure.size) else f"{number(abs(value), figures)} {sense(value)}"
    return signed(value)


def agreement_line(result: Result) -> str:
    """The sentence that says how well the two methods agree."""
    if result.agreement is None:
        return "Computed, not constructed: no agreement is claimed."
    but = ", but for what is not checked" if result.unchecked else ""
    return f"Construction and formula agree to {figures(result.analysis, result.agreement)} figures{but}."

"""The round values that each dimension and given may take."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from graphkin.errors import ProblemError
from graphkin.geometry.plane import bearing
from graphkin.linkages.analysis.position.inputs import freedoms, position_plan
from graphkin.linkages.forms.dimensions import UNDIMENSIONED, dimension_named, states_length
from graphkin.linkages.model.force_names import given_loads, name_of_load
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.loads import Load
from graphkin.linkages.model.naming import name_of
from graphkin.linkages.model.notation import unit_of
from graphkin.linkages.model.quantities import POINT, TURN, Kind
from graphkin.linkages.model.shapes import Round
from graphkin.linkages.model.statement import Given, Statement
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.quantities.force_units import read_couple, read_force
from graphkin.quantities.units import ANGULAR, RPM, read_angular, read_linear, standard, with_unit
from graphkin.text.numbers import dimension

MOST_VALUES = 10_000


@dataclass(frozen=True)
class Range:
    """`names` all take the same one of `values`, which are in `unit`."""

    names: tuple[str, ...]
    unit: str
    values: tuple[float, ...]


def read_ranges(problem: Statement, stated: Mapping[str, object]) -> list[Range]:
    """Each is `[low, high]`, `[low, high, step]` or `low..high..step`. With none stated, sensible ones are made."""
    return [_read(problem, name, raw) for name, raw in stated.items()] or list(_usual(problem))


def _read(problem: Statement, name: str, raw: object) -> Range:
    ends = re.split(r"\s*\.\.\s*|\s+(?:to|by|step)\s+", raw) if isinstance(raw, str) else raw
    if not isinstance(ends, list | tuple) or len(ends) not in (2, 3):
        raise ProblemError(
            f"the range of {name} is [low, high] or [low, high, step]; on the command line, low..high..step."
        )
    if dimension_named(name, problem.linkage):
        if problem.drawn:
            raise ProblemError(f"{name} cannot be varied: {UNDIMENSIONED}")
        return Range((name,), problem.units, _steps(name, *(read_linear(end, 0, problem.units, name) for end in ends)))
    quantity = parse_quantity(name, problem.linkage, 0)
    if load := given_loads(problem.linkage).get(quantity):
        read = read_couple if quantity.kind == Kind.TORQUE else read_force
        return _of_a_load(problem, load, [read(end, name) for end in ends])
    given = next((given for given in problem.givens if given.as_stated == quantity), None)
    if not given or is_whole_vector(given):
        example = problem.linkage.label(problem.linkage.moving[0]) if problem.linkage.lettered else "O2A"
        raise ProblemError(
            f"{name} cannot be varied. Vary a distance such as {example}, or an angle, travel or rate in [given]."
        )
    names = (name_of(given.as_stated, problem.linkage),)
    if quantity.family != TURN and not quantity.is_angle:
        values = _steps(name, *(read_linear(end, quantity.order, problem.units, name) for end in ends))
        return Range(names, in_a_table(given, problem.units)[1], values)
    if quantity.in_rpm:
        ends = [with_unit(str(end), "rpm") for end in ends]
    in_rpm = ["rpm" in standard(str(end)) for end in ends]
    if quantity.order == 1 and any(in_rpm) != all(in_rpm):
        raise ProblemError(f"the range of {name} mixes rpm with bare numbers, which are rad/s. Give each its unit.")
    unit = "rpm" if any(in_rpm) else unit_of(quantity, problem.units)
    numbers = (read_angular(end, quantity.order, name) / ANGULAR[quantity.order][unit] for end in ends)
    return Range(names, unit + _words(given), _steps(name, *numbers))


def _of_a_load(problem: Statement, load: Load, ends: Sequence[float]) -> Range:
    """The `ends` are in N or N m. The values are round in the unit that the sheet shows."""
    quantity = name_of_load(load, problem.linkage)
    name = name_of(quantity, problem.linkage)
    unit = problem.force_units.of(quantity)
    direction = f" at {dimension(bearing(load.direction), 8)} deg" if load.point else ""
    return Range((name,), unit.symbol + direction, _steps(name, *(end / unit.size for end in ends)))


def _steps(name: str, first: float, last: float, step: float | None = None) -> tuple[float, ...]:
    """From the first value by `step`; with none, the multiples of a round step that makes about ten."""
    low, high = sorted((first, last))
    if step is None:
        step = _round((high - low) / 10) if high > low else 1.0
        low = math.ceil(low / step - 1e-9) * step if high > low else low
    if not step or (high - low) / abs(step) > MOST_VALUES:
        raise ProblemError(f"the step of {name} is too small: a range holds at most {MOST_VALUES:,} values.")
    return tuple(float(f"{low + k * abs(step):.10g}") + 0.0 for k in range(int((high - low) / abs(step) + 1e-6) + 1))


def _round(size: float) -> float:
    power = 10.0 ** math.floor(math.log10(size))
    return min((power * step for step in (1, 2, 5, 10)), key=lambda step: abs(math.log(step / size)))


def in_a_table(given: Given, units: str) -> tuple[complex, str]:
    """A given's number as the problem states it, and its unit with any words that go with that."""
    if given.in_rpm:
        return given.value / RPM, "rpm"
    return (given.stated or given).value, unit_of(replace(given.as_stated, in_rpm=False), units) + _words(given)


def _words(given: Given) -> str:
    stated = given.stated
    if not stated:
        return ""
    return (f" from {stated.dead_centre}" if stated.dead_centre else "") + (f" {stated.way}" if stated.way else "")


def is_whole_vector(given: Given) -> bool:
    """Whether a given is stated as two numbers."""
    return given.as_stated.family == POINT and not (given.stated and given.stated.way)


def _usual(problem: Statement) -> Iterator[Range]:
    """Lengths within 15 %, with equal ones kept equal; the input within 30° or 10 %; rates within 30 %."""
    linkage = problem.linkage
    lengths: dict[float, list[str]] = {}
    rigid_proportions = problem.drawn or (
        not linkage.rollings and freedoms(position_plan(problem)[1]) != linkage.gruebler
    )
    held = {contact.carrier or GROUND for contact in linkage.contacts.values() if contact.held}
    for link in () if rigid_proportions else (link for link in linkage.links.values() if link.number not in held):
        for first, second in list(zip(link.points, list(link.points)[1:], strict=False))[:1]:
            length = abs(link.points[second] - link.points[first])
            is_stated = not linkage.lettered or states_length(problem.tables, first, second)
            # A point on a wheel's rim stays on it, and the wheel keeps its size.
            wheels = (one for one in linkage.shapes.values() if isinstance(one, Round) and one.link == link.number)
            is_on_a_rim = any(one.centre in (first, second) and math.isclose(one.radius, length) for one in wheels)
            if length and is_stated and not is_on_a_rim and math.isclose(float(f"{length:.4g}"), length):
                lengths.setdefault(float(f"{length:.4g}"), []).append(first + second)
    for length, names in lengths.items():
        yield Range(tuple(names), problem.units, _steps(names[0], 0.85 * length, 1.15 * length))
    for load in given_loads(linkage).values():
        yield _of_a_load(problem, load, [share * (load.size or 0.0) for share in (0.7, 1.3)])
    for given in (given for given in problem.givens if not is_whole_vector(given)):
        quantity, name = given.as_stated, name_of(given.as_stated, linkage)
        value, unit = in_a_table(given, problem.units)
        spread = 30 if quantity.is_angle else abs(value) * (0.3 if quantity.order else 0.1)
        low = max(value.real - spread, 0) if quantity.kind == Kind.ANGLE else value.real - spread
        yield Range((name,), unit, _steps(name, low, value.real + spread))

"""What may be varied in a linkage's problem, and between which values if the lecturer does not say."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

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
from graphkin.teaching.assignments.ranges import Range, ends_of, round_values
from graphkin.text.numbers import dimension

LENGTH_SPREAD = 0.15
"""With no ranges stated, a length varies by this share either way. More would often change what the linkage does."""
TRAVEL_SPREAD = 0.1
"""The same for a slider's travel, where that is the input."""
RATE_SPREAD = 0.3
"""The same for a rate or a load, which changes only the answers."""
ANGLE_SPREAD = 30
"""The same for an angle, in degrees."""


def read_ranges(problem: Statement, stated: Mapping[str, object]) -> list[Range]:
    """Each is `[low, high]`, `[low, high, step]` or `low..high..step`. With none stated, sensible ones are made."""
    return [_read(problem, name, raw) for name, raw in stated.items()] or list(_usual(problem))


def _read(problem: Statement, name: str, raw: object) -> Range:
    """The range of one dimension, load or given, in the unit in which the class's table will have it."""
    ends = ends_of(name, raw)
    if dimension_named(name, problem.linkage):
        if problem.drawn:
            raise ProblemError(f"{name} cannot be varied: {UNDIMENSIONED}")
        return Range(
            (name,), problem.units, round_values(name, *(read_linear(end, 0, problem.units, name) for end in ends))
        )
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
        values = round_values(name, *(read_linear(end, quantity.order, problem.units, name) for end in ends))
        return Range(names, in_a_table(given, problem.units)[1], values)
    if quantity.in_rpm:
        ends = [with_unit(str(end), "rpm") for end in ends]
    in_rpm = ["rpm" in standard(str(end)) for end in ends]
    if quantity.order == 1 and any(in_rpm) != all(in_rpm):
        raise ProblemError(f"the range of {name} mixes rpm with bare numbers, which are rad/s. Give each its unit.")
    unit = "rpm" if any(in_rpm) else unit_of(quantity, problem.units)
    numbers = (read_angular(end, quantity.order, name) / ANGULAR[quantity.order][unit] for end in ends)
    return Range(names, unit + _words(given), round_values(name, *numbers))


def _of_a_load(problem: Statement, load: Load, ends: Sequence[float]) -> Range:
    """The `ends` are in N or N m. The values are round in the unit that the sheet shows."""
    quantity = name_of_load(load, problem.linkage)
    name = name_of(quantity, problem.linkage)
    unit = problem.force_units.of(quantity)
    direction = f" at {dimension(bearing(load.direction), 8)} deg" if load.point else ""
    return Range((name,), unit.symbol + direction, round_values(name, *(end / unit.size for end in ends)))


def in_a_table(given: Given, units: str) -> tuple[complex, str]:
    """A given's number as the problem states it, and its unit with any words that go with that."""
    if given.in_rpm:
        return given.value / RPM, "rpm"
    return (given.stated or given).value, unit_of(replace(given.as_stated, in_rpm=False), units) + _words(given)


def _words(given: Given) -> str:
    """What follows a given's unit to say where it counts from and which way, as in "deg from IDC cw"."""
    stated = given.stated
    if not stated:
        return ""
    return (f" from {stated.dead_centre}" if stated.dead_centre else "") + (f" {stated.way}" if stated.way else "")


def is_whole_vector(given: Given) -> bool:
    """Whether a given is stated as two numbers."""
    return given.as_stated.family == POINT and not (given.stated and given.stated.way)


def _usual(problem: Statement) -> Iterator[Range]:
    """A range round each link's length, with equal ones kept equal; and round each load, and each given number."""
    linkage = problem.linkage
    for length, names in _free_lengths(problem).items():
        values = round_values(names[0], (1 - LENGTH_SPREAD) * length, (1 + LENGTH_SPREAD) * length)
        yield Range(tuple(names), problem.units, values)
    for load in given_loads(linkage).values():
        yield _of_a_load(problem, load, [share * (load.size or 0.0) for share in (1 - RATE_SPREAD, 1 + RATE_SPREAD)])
    for given in (given for given in problem.givens if not is_whole_vector(given)):
        quantity = given.as_stated
        name = name_of(quantity, linkage)
        value, unit = in_a_table(given, problem.units)
        share = RATE_SPREAD if quantity.order else TRAVEL_SPREAD
        spread = ANGLE_SPREAD if quantity.is_angle else abs(value) * share
        low = max(value.real - spread, 0) if quantity.kind == Kind.ANGLE else value.real - spread
        yield Range((name,), unit, round_values(name, low, value.real + spread))


def _free_lengths(problem: Statement) -> dict[float, list[str]]:
    """The names of the links' lengths that may be varied, by length. Each is between a link's first two points.

    There is none if the linkage is given as a drawing, or moves only because of its special proportions.
    A length that is not round to four figures was worked out from others, and is left alone.
    """
    linkage = problem.linkage
    if problem.drawn or (not linkage.rollings and freedoms(position_plan(problem)[1]) != linkage.gruebler):
        return {}
    held = {contact.carrier or GROUND for contact in linkage.contacts.values() if contact.held}
    lengths: dict[float, list[str]] = {}
    for link in linkage.links.values():
        if link.number in held or len(link.points) < 2:
            continue
        first, second = list(link.points)[:2]
        length = abs(link.points[second] - link.points[first])
        rounded = float(f"{length:.4g}")
        is_stated = not linkage.lettered or states_length(problem.tables, first, second)
        # A point on a wheel's rim stays on it, and the wheel keeps its size.
        wheels = (one for one in linkage.shapes.values() if isinstance(one, Round) and one.link == link.number)
        is_on_a_rim = any(one.centre in (first, second) and math.isclose(one.radius, length) for one in wheels)
        if length and is_stated and not is_on_a_rim and math.isclose(rounded, length):
            lengths.setdefault(rounded, []).append(first + second)
    return lengths

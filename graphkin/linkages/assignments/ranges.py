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
from graphkin.linkages.model.linkage import GROUND, Link, Linkage
from graphkin.linkages.model.loads import Load
from graphkin.linkages.model.naming import name_of
from graphkin.linkages.model.notation import unit_of
from graphkin.linkages.model.quantities import POINT, TURN, Kind, Quantity
from graphkin.linkages.model.shapes import Round
from graphkin.linkages.model.statement import Given, Statement
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.quantities.force_units import read_couple, read_force
from graphkin.quantities.shared_units import with_unit
from graphkin.quantities.unit_spelling import standard
from graphkin.quantities.units import ANGULAR, RPM, read_angular, read_linear
from graphkin.teaching.assignments.ranges import Range, ends_of, round_values
from graphkin.text.numbers import dimension

LENGTH_SPREAD = 0.15
"""With no ranges stated, a length varies by this share either way. More would often change what the linkage does."""
TRAVEL_SPREAD = 0.1
"""The share by which a given travel or distance varies either way. More would often be out of the linkage's reach."""
RATE_SPREAD = 0.3
"""The share by which a rate or a load varies either way. It can be wide, since it changes only the answers."""
ANGLE_SPREAD = 30
"""In degrees: how far a given angle varies either way. The figures then differ, yet resemble the file's."""


def read_ranges(problem: Statement, stated: Mapping[str, object]) -> list[Range]:
    """Read the ranges that the lecturer has `stated`, by name. With none stated, make the usual ones for the problem.

    Each is written `[low, high]`, `[low, high, step]` or `low..high..step`.
    """
    return [_read(problem, name, raw) for name, raw in stated.items()] or list(_usual(problem))


def _read(problem: Statement, name: str, raw: object) -> Range:
    """Read the range of the dimension, load or given called `name`, from what the lecturer wrote.

    Its values are in the unit in which the class's table will have them. A name of any other kind is refused, and so is
    a vector that is given as two numbers, or a dimension of a linkage that is given as a drawing.
    """
    ends = ends_of(name, raw)
    if dimension_named(name, problem.linkage):
        if problem.drawn:
            raise ProblemError(f"{name} cannot be varied: {UNDIMENSIONED}")
        lengths = [read_linear(end, 0, problem.units, name) for end in ends]
        return Range((name,), problem.units, round_values(name, *lengths))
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
    if quantity.family == TURN or quantity.is_angle:
        unit, numbers = _read_angular_ends(problem, quantity, name, ends)
        unit += _words(given)
    else:
        _, unit = in_a_table(given, problem.units)
        numbers = [read_linear(end, quantity.order, problem.units, name) for end in ends]
    return Range((name_of(given.as_stated, problem.linkage),), unit, round_values(name, *numbers))


def _read_angular_ends(
    problem: Statement, quantity: Quantity, name: str, ends: Sequence[object]
) -> tuple[str, list[float]]:
    """Read the ends and any step of a range of angles or of rates of turning. Gives a unit, and the numbers in it.

    A range that is written in rpm stays in rpm, so that its values are round in that.
    """
    if quantity.in_rpm:
        ends = [with_unit(str(end), "rpm") for end in ends]
    in_rpm = ["rpm" in standard(str(end)) for end in ends]
    if quantity.order == 1 and any(in_rpm) != all(in_rpm):
        raise ProblemError(f"the range of {name} mixes rpm with bare numbers, which are rad/s. Give each its unit.")
    unit = "rpm" if any(in_rpm) else unit_of(quantity, problem.units)
    return unit, [read_angular(end, quantity.order, name) / ANGULAR[quantity.order][unit] for end in ends]


def _of_a_load(problem: Statement, load: Load, ends: Sequence[float]) -> Range:
    """Make the range of a load's size from its `ends`, and any step, which are in N or N m.

    The values are round in the unit that the sheet shows. A force at a point keeps its direction, which is written
    after the unit.
    """
    quantity = name_of_load(load, problem.linkage)
    name = name_of(quantity, problem.linkage)
    unit = problem.force_units.of(quantity)
    direction = f" at {dimension(bearing(load.direction), 8)} deg" if load.point else ""
    return Range((name,), unit.symbol + direction, round_values(name, *(end / unit.size for end in ends)))


def in_a_table(given: Given, units: str) -> tuple[complex, str]:
    """Give a given's number as the problem states it, and its unit with any words such as "from IDC cw".

    That is how the class's table has it. `units` is the problem's unit of length.
    """
    if given.in_rpm:
        return given.value / RPM, "rpm"
    unit = unit_of(replace(given.as_stated, in_rpm=False), units)
    return (given.stated or given).value, unit + _words(given)


def _words(given: Given) -> str:
    """What follows a given's unit to say where it counts from and which way, as in "deg from IDC cw"."""
    stated = given.stated
    if not stated:
        return ""
    datum = f" from {stated.dead_centre}" if stated.dead_centre else ""
    way = f" {stated.way}" if stated.way else ""
    return datum + way


def is_whole_vector(given: Given) -> bool:
    """Whether a given is a point's vector that is stated as two numbers, and not as one size along a stated way."""
    return given.as_stated.family == POINT and not (given.stated and given.stated.way)


def _usual(problem: Statement) -> Iterator[Range]:
    """Yield the ranges for when the lecturer states none: one about each free length, each load and each given.

    Links of equal length share one range, so that a parallelogram stays a parallelogram. A vector that is given as two
    numbers is not varied.
    """
    for length, names in _free_lengths(problem).items():
        values = round_values(names[0], (1 - LENGTH_SPREAD) * length, (1 + LENGTH_SPREAD) * length)
        yield Range(tuple(names), problem.units, values)
    for load in given_loads(problem.linkage).values():
        size = load.size or 0.0
        yield _of_a_load(problem, load, [(1 - RATE_SPREAD) * size, (1 + RATE_SPREAD) * size])
    for given in problem.givens:
        if not is_whole_vector(given):
            yield _round_a_given(problem, given)


def _round_a_given(problem: Statement, given: Given) -> Range:
    """Make the usual range of a given angle, travel or rate, which spreads either way from its stated value."""
    quantity = given.as_stated
    name = name_of(quantity, problem.linkage)
    value, unit = in_a_table(given, problem.units)
    share = RATE_SPREAD if quantity.order else TRAVEL_SPREAD
    spread = ANGLE_SPREAD if quantity.is_angle else abs(value) * share
    low = value.real - spread
    if quantity.kind == Kind.ANGLE:  # The angle between two lines has no sign.
        low = max(low, 0)
    return Range((name,), unit, round_values(name, low, value.real + spread))


def _free_lengths(problem: Statement) -> dict[float, list[str]]:
    """Find the links' lengths that may be varied, and give the names, such as "AB", of those of each length.

    A link's length is that between its first two points. None may be varied if the linkage is given as a drawing, or
    moves only because of its special proportions. Nor may that of a link which holds two shapes in touch, such as
    the arm of a planet gear. A length that is not round to four figures was worked out from others, and is left alone.
    """
    linkage = problem.linkage
    if problem.drawn or _has_special_proportions(problem):
        return {}
    carriers = {contact.carrier or GROUND for contact in linkage.contacts.values() if contact.held}
    lengths: dict[float, list[str]] = {}
    for link in linkage.links.values():
        if link.number in carriers or len(link.points) < 2:
            continue
        first, second = list(link.points)[:2]
        length = abs(link.points[second] - link.points[first])
        rounded = float(f"{length:.4g}")
        is_stated = not linkage.lettered or states_length(problem.tables, first, second)
        if length and is_stated and math.isclose(rounded, length) and not _is_a_radius(first, second, link, linkage):
            lengths.setdefault(rounded, []).append(first + second)
    return lengths


def _has_special_proportions(problem: Statement) -> bool:
    """Whether a linkage in which nothing rolls takes another number of inputs than Grübler's count says it should.

    It then moves only because some of its lengths match, and changing one would lock it.
    """
    if problem.linkage.rollings:
        return False
    _, inputs = position_plan(problem)
    return freedoms(inputs) != problem.linkage.gruebler


def _is_a_radius(first: str, second: str, link: Link, linkage: Linkage) -> bool:
    """Whether two points of a link are the centre of one of its wheels and a point on that wheel's rim.

    Their distance is then not varied, since the point is to stay on the rim and the wheel keeps its size.
    """
    length = abs(link.points[second] - link.points[first])
    wheels = (shape for shape in linkage.shapes.values() if isinstance(shape, Round) and shape.link == link.number)
    return any(wheel.centre in (first, second) and math.isclose(wheel.radius, length) for wheel in wheels)

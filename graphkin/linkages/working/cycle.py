"""Sentences about a whole cycle: how far a sweep goes, places in it, and what to beware of."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from graphkin.linkages.analysis.circuits.course import PathCourse
from graphkin.linkages.analysis.cycle.cycle import Cycle
from graphkin.linkages.analysis.position.findings import near_miss
from graphkin.linkages.model.naming import name_of
from graphkin.linkages.model.notation import unit_suffix
from graphkin.linkages.model.poses import tables_of
from graphkin.linkages.model.quantities import POINT
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.linkages.working.cut_short import why_cut_short
from graphkin.linkages.working.words import SETTLED_PLACES
from graphkin.text.numbers import dimension, number
from graphkin.text.words import listed, plural

MOST_PLACES_LISTED = 6
"""A warning lists so many places in the cycle, and then ends in "…", so that it stays a few lines long."""


def place_in_words(where: Mapping[str, float], problem: Statement) -> str:
    """A place in the cycle, by the input's value there: "theta2 = 60°", or on a path "120.00 mm along".

    `where` has one entry, as in the JSON: the input's name, or "distance", and its value.
    """
    ((name, value),) = where.items()
    length = f"{number(round(value, SETTLED_PLACES), 5)} {problem.units}"
    if name == "distance":
        return f"{length} along"
    lead = parse_quantity(name, problem.linkage)
    text = f"{dimension(round(value, 3) % 360, 6)}°" if lead.is_angle else length
    return f"{name_of(lead, problem.linkage)} = {text}"


def copy_sentence(copy: Mapping[str, Any]) -> str:
    """How one point copies another's path, as in a pantograph: "P copies Q: measured scale 2, turn 0°."

    `copy` is one of the "copies" in a sweep's summary. If a link's own proportions explain it, they are quoted too.
    """
    text = (
        f"{copy['point']} copies {copy['of']}: measured scale {dimension(copy['scale'], 6)}, turn"
        f" {dimension(round(copy['turn'], 6), 6)}°"
    )
    if link := copy["from_link"]:
        text += (
            f"; {link['ratio']} = {dimension(link['scale'], 6)}, angle {link['angle']} ="
            f" {dimension(round(link['turn'], 6), 6)}°"
        )
    return text + "."


def cycle_warnings(cycle: Cycle) -> tuple[str, ...]:
    """A sweep's warnings: samples with no rates, a path's corners, a motion cut short, a special case just missed."""
    circuit = cycle.circuit
    warnings = list(_masked_rates(cycle))
    corners = len(circuit.course.route.kinks) if isinstance(circuit.course, PathCourse) else 0
    if corners:
        warnings.append(
            f"The velocity jumps at the path's {corners} {plural('corner', corners)}; no real actuator can follow that"
            " exactly."
        )
    elif not circuit.closed and not cycle.ranged and cycle.columns.sole_input_rate:
        warnings.append(why_cut_short(circuit))
    if cycle.case:
        warnings.append(near_miss(cycle.case, cycle.problem.units))
    return tuple(warnings)


def _masked_rates(cycle: Cycle) -> Iterator[str]:
    """The warning, if some samples lack a rate: "Rates are masked at 1 sample (s4 = 160.00 mm): each is a dead ..".

    A masked rate is one that has no value, and is NaN. `u` is each sample's distance along the whole motion.
    """
    motion = cycle.columns.motion
    is_masked = np.zeros(len(cycle.u), bool)
    for rates in filter(None, (motion.velocity, motion.acceleration)):
        for table in tables_of(rates):
            for column in table.values():
                is_masked |= np.isnan(column)
    count = int(is_masked.sum())
    if not count:
        return
    places = [place_in_words(cycle.survey.where(u), cycle.problem) for u in cycle.u[is_masked][:MOST_PLACES_LISTED]]
    if count > MOST_PLACES_LISTED:
        places.append("…")
    why = "a dead centre, where the given rates cannot drive the linkage"
    if isinstance(cycle.circuit.course, PathCourse):
        why = f"a corner of the path, or {why}"
    yield f"Rates are masked at {count} {plural('sample', count)} ({listed(places)}): each is {why}."


def coverage(cycle: Cycle) -> str:
    """How far the input goes in a sweep: "theta2 makes one full turn", or "s4 goes from 80 mm to 160 mm".

    The course says how the inputs move, and its `lead` is the input that the sweep is measured by. `t` is that input's
    value, and `u` is how far it has moved in all, out and back. A `ranged` sweep is one whose range the user set.
    """
    circuit = cycle.circuit
    course = circuit.course
    units = cycle.problem.units
    if isinstance(course, PathCourse):
        route = course.route
        speed = f"{dimension(route.speed)} {units}/s"
        return f"{route.point} follows its path of {dimension(route.length, 4)} {units} at {speed}"
    if course.lead.family == POINT:
        lead = f"{course.lead.point}, along its given velocity,"
    else:
        lead = name_of(course.lead, course.plan.linkage)
    others = ", with the other inputs in step" if len(course.givens) > 1 else ""
    if cycle.ranged or not circuit.closed:
        ends = cycle.u[[0, -1]]
        inputs = circuit.t_from_home(ends) if cycle.ranged else circuit.t(ends)
        first, last = (dimension(float(value), 6) + unit_suffix(course.lead, units) for value in inputs)
        return f"{lead} goes from {first} to {last}{others}"
    if circuit.limits:
        return f"{lead} goes out to a limit, through it and back, round the whole circuit{others}"
    turns = round(circuit.length / 360)
    if turns == 1:
        return f"{lead} makes one full turn"
    return f"{lead} makes {turns} full turns, after which the motion repeats"


def rates_held(cycle: Cycle) -> str:
    """A caution that a sweep holds the given rates at every position, where no one real motion could; or else ""."""
    course = cycle.circuit.course
    if any(course.accelerations.values()):
        return (
            "Every position has the given speed and the given acceleration. No one motion does, so the"
            " accelerations are not the slopes of the velocities."
        )
    if cycle.circuit.limits and course.velocities:
        return "Every position has the given rates, even on the way back."
    return ""

"""Sentences about a whole cycle."""

from __future__ import annotations

from collections.abc import Mapping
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
from graphkin.text.numbers import dimension, number
from graphkin.text.words import listed, plural


def place_in_words(where: Mapping[str, float], problem: Statement) -> str:
    """A place in the cycle, by the input's value there."""
    ((name, value),), units = where.items(), problem.units
    if name == "distance":
        return f"{number(round(value, 9), 5)} {units} along"
    lead = parse_quantity(name, problem.linkage)
    text = f"{dimension(round(value, 3) % 360, 6)}°" if lead.is_angle else f"{number(round(value, 9), 5)} {units}"
    return f"{name_of(lead, problem.linkage)} = {text}"


def copy_sentence(copy: Mapping[str, Any]) -> str:
    """How one point copies another's path, in words."""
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
    """All that a user must be warned of in a sweep."""
    circuit, motion, found = cycle.circuit, cycle.columns.motion, []
    states = [state for state in (motion.velocity, motion.acceleration) if state]
    gaps = np.zeros(len(cycle.u), bool)
    for value in (value for state in states for table in tables_of(state) for value in table.values()):
        gaps |= np.isnan(value)
    if gaps.any():
        places = [place_in_words(cycle.survey.where(u), cycle.problem) for u in cycle.u[gaps][:6]]
        why = "a dead centre, where the given rates cannot drive the linkage"
        why = f"a corner of the path, or {why}" if isinstance(circuit.course, PathCourse) else why
        count = int(gaps.sum())
        where = listed([*places, "…"] if count > 6 else places)
        found.append(f"Rates are masked at {count} {plural('sample', count)} ({where}): each is {why}.")
    if isinstance(circuit.course, PathCourse) and (kinks := len(circuit.course.route.kinks)):
        found.append(
            f"The velocity jumps at the path's {kinks} {plural('corner', kinks)}; no real actuator can follow that"
            " exactly."
        )
    elif not circuit.closed and not cycle.ranged and cycle.columns.input:
        found.append(why_cut_short(circuit))
    if cycle.case:
        found.append(near_miss(cycle.case, cycle.problem.units))
    return tuple(found)


def coverage(cycle: Cycle) -> str:
    """How far the input goes in the sweep, in words."""
    circuit, course = cycle.circuit, cycle.circuit.course
    if isinstance(course, PathCourse):
        route, units = course.route, cycle.problem.units
        return (
            f"{route.point} follows its path of {dimension(route.length, 4)} {units} at {dimension(route.speed)}"
            f" {units}/s"
        )
    lead = (
        f"{course.lead.point}, along its given velocity,"
        if course.lead.family == POINT
        else name_of(course.lead, course.plan.linkage)
    )
    others = ", with the other inputs in step" if len(course.givens) > 1 else ""
    if cycle.ranged or not circuit.closed:
        unit = unit_suffix(course.lead, cycle.problem.units)
        ends = (circuit.t_from_home if cycle.ranged else circuit.t)(cycle.u[[0, -1]])
        first, last = (dimension(float(t), 6) + unit for t in ends)
        return f"{lead} goes from {first} to {last}{others}"
    if circuit.limits:
        return f"{lead} goes out to a limit, through it and back, round the whole circuit{others}"
    turns = round(circuit.length / 360)
    return f"{lead} makes {'one full turn' if turns == 1 else f'{turns} full turns, after which the motion repeats'}"


def rates_held(cycle: Cycle) -> str:
    """A caution, where the given rates are not those of one steady motion."""
    course = cycle.circuit.course
    if any(course.accelerations.values()):
        return (
            "Every position has the given speed and the given acceleration. No one motion does, so the"
            " accelerations are not the slopes of the velocities."
        )
    return (
        "Every position has the given rates, even on the way back."
        if cycle.circuit.limits and course.velocities
        else ""
    )

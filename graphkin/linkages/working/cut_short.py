"""Why a sweep stops before the motion has come back to its start."""

from __future__ import annotations

import math

import numpy as np

from graphkin.linkages.analysis.circuits.circuit import Circuit
from graphkin.linkages.analysis.circuits.rolling import MOST_TURNS_TO_ASK, TrainCircuit
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.members import Equivalent, Member
from graphkin.linkages.model.naming import called, name_of, shape_called
from graphkin.text.words import capitalised, listed

NEAR_THE_ENDS = (0.001, 0.999)
"""The shares of a circuit's length at which travels are compared. At the very ends they may be infinite."""
TRAVEL_PLACES = 6
"""Travels are compared to so many decimals, so that of two equal ones every machine names the same."""


def why_cut_short(circuit: Circuit) -> str:
    """The warning for a sweep of one input that stops before the motion is back at its start.

    The `circuit` is the positions that were traced, and its course says how the input, or `lead`, moves. If that turns
    and wheels roll, the warning is that the motion has not repeated. Otherwise it names what runs away: "The sweep
    stops a few linkage sizes out, where s4 has met no limit: it may run on for ever."
    """
    course = circuit.course
    lead = name_of(course.lead, course.plan.linkage)
    if course.lead.is_angle and course.plan.rollings:
        if not course.span:
            return f"The motion has not repeated where the sweep stops, and {lead} can turn further."
        return f"{_why_not_in_one_turn(circuit)} The sweep covers one turn of {lead}; --turns N asks for more."
    ends = (circuit.runs[0].start, circuit.runs[-1].stop)
    is_the_input = any(math.isclose(end, bound) for end in ends for bound in course.bounds)
    runaway = lead if is_the_input else _traveller(_gone_furthest(circuit), course.plan.linkage)
    return f"The sweep stops a few linkage sizes out, where {runaway} has met no limit: it may run on for ever."


def _gone_furthest(circuit: Circuit) -> Member:
    """The sliding member that has travelled furthest, near either end of a motion that does not repeat."""
    travels = circuit.poses(circuit.length * np.array(NEAR_THE_ENDS)).travel

    def furthest(member: Member) -> float:
        """The size of a member's travel at whichever end it is greater, rounded so that ties are exact."""
        return round(float(np.abs(travels[member]).max()), TRAVEL_PLACES)

    return max(circuit.course.plan.graph.guides, key=furthest)


def _why_not_in_one_turn(circuit: Circuit) -> str:
    """Why rolling parts do not repeat with each turn: "The wheels are all back at their start only after 7 turns"."""
    if not isinstance(circuit, TrainCircuit):
        return "The motion does not repeat with each turn."
    if running := circuit.running_on():
        names = list(dict.fromkeys(_traveller(member, circuit.course.plan.linkage) for member in running))
        goes = "go" if len(names) > 1 else "goes"
        return f"{capitalised(listed(names))} {goes} further with each turn, so the motion never repeats."
    if turns := circuit.turns_to_repeat(MOST_TURNS_TO_ASK):
        return f"The wheels are all back at their start only after {turns} turns."
    return f"The wheels are not all back at their start within {MOST_TURNS_TO_ASK} turns."


def _traveller(member: Member, linkage: Linkage) -> str:
    """What travels, by the user's own name for it: a wheel that rolls along a line, a rack, a cord or a link."""
    if isinstance(member, Equivalent):
        return shape_called(linkage.contacts[member.contact].first)
    shapes = (shape_called(shape) for shape in linkage.shapes.values() if shape.link == member)
    return next(shapes, called(linkage, member))

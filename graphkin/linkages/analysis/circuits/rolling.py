"""The motion of linkages that roll, in which whole turns count."""

from __future__ import annotations

import math
from dataclasses import replace
from fractions import Fraction

from graphkin.linkages.analysis.circuits.circuit import Event
from graphkin.linkages.analysis.circuits.continuation import Stop, TracedCircuit
from graphkin.linkages.analysis.circuits.course import DEGREES, Course
from graphkin.linkages.analysis.circuits.curve import Station
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Freedom, Pose, Unknown
from graphkin.linkages.model.quantities import POINT, TURN
from graphkin.linkages.model.statement import Drive
from graphkin.linkages.plan.planner import as_one_group
from graphkin.linkages.plan.plans import Plan

MOST_TURNS_OF_A_TRAIN = 60
"""A train that repeats within so many turns of its input is swept until it does."""
MOST_TURNS_TO_ASK = 1000
"""The most turns that a user can ask a sweep to cover."""
RATIO_TOLERANCE = 1e-9
"""Two ratios of speeds that are this near are the same, but for rounding."""
BEYOND = 1e-3
"""In radians or linkage sizes. A range is followed this far past its ends, so that they lie safely inside."""


class TrainCircuit(TracedCircuit):
    """With no loop, every angle and travel is in proportion to the input, and two points give the whole motion."""

    ratios: dict[Unknown, float]
    """How fast each angle and travel changes beside the input, in radians and linkage sizes."""

    def _follow(self, start: Station) -> tuple[list[Stop], bool]:
        """The two ends of a gear train's motion from `start`, and whether it repeats there. It also sets `ratios`: how
        fast each angle and travel changes beside the input.

        The motion is a straight line along the tangent, whose last entry is the input's. It goes on for as many turns
        as bring every wheel back, or else to the input's bound.
        """
        course = self.course
        slopes = start.tangent / start.tangent[-1]
        self.ratios = dict(zip(self.curve.group.unknowns, slopes[:-1].tolist(), strict=True))
        turns = self.turns_to_repeat(MOST_TURNS_OF_A_TRAIN) if course.period else 0
        if turns:
            return [Stop(start.at), Stop(start.at + slopes * math.tau * turns)], True
        bound = course.bounds[1 if start.tangent[-1] > 0 else 0] / course.scale
        return [Stop(start.at), Stop(start.at + slopes * (bound - start.at[-1]), Event.END)], False

    def running_on(self) -> list[Member]:
        """The members that travel further with each turn of the input, as a rack or a rolling wheel does."""
        return [
            link
            for (kind, link), ratio in self.ratios.items()
            if kind is Freedom.TRAVEL and abs(ratio) > RATIO_TOLERANCE
        ]

    def turns_to_repeat(self, most: int) -> int:
        """The fewest turns of the input that bring every wheel back; 0 if no number up to `most` does.

        It is the least common denominator of the wheels' speed ratios, if they are all fractions and nothing travels
        further with each turn, as a rack does.
        """
        ratios = [ratio for (kind, _), ratio in self.ratios.items() if kind is Freedom.TURN]
        fractions = [Fraction(ratio).limit_denominator(most) for ratio in ratios]
        turns = math.lcm(*(fraction.denominator for fraction in fractions))
        are_exact = all(
            math.isclose(ratio, fraction, rel_tol=RATIO_TOLERANCE, abs_tol=RATIO_TOLERANCE)
            for ratio, fraction in zip(ratios, fractions, strict=True)
        )
        return turns if are_exact and turns <= most and not self.running_on() else 0


def trace_rolling(course: Course, pose: Pose) -> TracedCircuit:
    """Find the motion through a pose of a linkage with wheels that roll, as its inputs follow a course.

    With no loop it is a plain train, whose motion is all in proportion; otherwise it is followed in small steps. If the
    input can turn on and on, and the motion does not soon repeat, only one turn is kept.
    """
    kind = TracedCircuit if as_one_group(course.plan).loops else TrainCircuit
    circuit = kind(course, pose)
    if course.period and not circuit.closed and not circuit.limits:
        return kind(replace(course, span=(course.start, course.start + 360)), pose)
    return circuit


def over(course: Course, pose: Pose, low: float, high: float) -> TracedCircuit:
    """Find as much of a rolling linkage's motion as takes its input from `low` to `high`, with the way there from the
    given `pose`. Whole turns count, so it is followed that far even if it repeats.
    """
    beyond = BEYOND * course.scale
    span = min(low, course.start) - beyond, max(high, course.start) + beyond
    return trace_rolling(replace(course, span=span, both_ways=True), pose)


def rolled(plan: Plan, start: Drive, pose: Pose, goal: Drive) -> tuple[TracedCircuit, float | None]:
    """Roll a linkage on from a pose, as its inputs go from the values `start` to the values `goal`, all in step.

    Give the circuit, and the distance u along it at which the goal is reached: `None` if a limit comes first.
    """
    rates = {}
    for given, value in start.items():  # Each change is taken as a velocity, so that the inputs arrive together.
        rates[given.at_order(1)] = (goal[given] - value) / (DEGREES if given.family == TURN else 1)
    course = Course(plan, start, rates, {})
    # The goal as a value of the leading input, by which the circuit is measured. A point's is the distance gone.
    end = abs(goal[course.lead] - start[course.lead]) if course.lead.family == POINT else goal[course.lead].real
    circuit = over(course, pose, end, end)
    reached = circuit.between(end, end)
    return circuit, reached[0] if reached else None

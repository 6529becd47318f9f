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


class TrainCircuit(TracedCircuit):
    """With no loop, every angle and travel is in proportion to the input, and two points give the whole motion."""

    ratios: dict[Unknown, float]
    """How fast each angle and travel changes beside the input, in radians and linkage sizes."""

    def _follow(self, start: Station) -> tuple[list[Stop], bool]:
        course, slopes = self.course, start.tangent / start.tangent[-1]
        self.ratios = dict(zip(self.curve.group.unknowns, slopes[:-1].tolist(), strict=True))
        if course.period and (turns := self.turns_to_repeat(MOST_TURNS_OF_A_TRAIN)):
            return [Stop(start.at), Stop(start.at + slopes * math.tau * turns)], True
        bound = course.bounds[1 if start.tangent[-1] > 0 else 0] / course.scale
        return [Stop(start.at), Stop(start.at + slopes * (bound - start.at[-1]), Event.END)], False

    def running_on(self) -> list[Member]:
        """The members that travel further with each turn of the input, as a rack or a rolling wheel does."""
        return [link for (kind, link), ratio in self.ratios.items() if kind is Freedom.TRAVEL and abs(ratio) > 1e-9]

    def turns_to_repeat(self, most: int) -> int:
        """The fewest turns of the input that bring everything back; 0 if no number up to `most` does."""
        ratios = [ratio for (kind, _), ratio in self.ratios.items() if kind is Freedom.TURN]
        fractions = [Fraction(ratio).limit_denominator(most) for ratio in ratios]
        turns = math.lcm(*(fraction.denominator for fraction in fractions))
        are_exact = all(
            math.isclose(ratio, fraction, rel_tol=1e-9, abs_tol=1e-9)
            for ratio, fraction in zip(ratios, fractions, strict=True)
        )
        return turns if are_exact and turns <= most and not self.running_on() else 0


def trace_rolling(course: Course, pose: Pose) -> TracedCircuit:
    """The circuit through a pose. If the input can turn on and on, and the motion does not soon repeat, one turn."""
    kind = TracedCircuit if as_one_group(course.plan).loops else TrainCircuit
    circuit = kind(course, pose)
    if course.period and not circuit.closed and not circuit.limits:
        return kind(replace(course, span=(course.start, course.start + 360)), pose)
    return circuit


def over(course: Course, pose: Pose, low: float, high: float) -> TracedCircuit:
    """As much of the motion as covers a range of the input, and the way there from the given position."""
    beyond = 1e-3 * course.scale
    span = min(low, course.start) - beyond, max(high, course.start) + beyond
    return trace_rolling(replace(course, span=span, both_ways=True), pose)


def rolled(plan: Plan, start: Drive, pose: Pose, goal: Drive) -> tuple[TracedCircuit, float | None]:
    """The circuit as the inputs go from `start` to `goal`, all in step; and the goal's place on it, if any."""
    rates = {q.at_order(1): (goal[q] - value) / (DEGREES if q.family == TURN else 1) for q, value in start.items()}
    course = Course(plan, start, rates, {})
    end = abs(goal[course.lead] - start[course.lead]) if course.lead.family == POINT else goal[course.lead].real
    circuit = over(course, pose, end, end)
    reached = circuit.between(end, end)
    return circuit, reached[0] if reached else None

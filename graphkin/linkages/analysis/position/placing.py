"""Putting a problem's linkage in its given position, in the assembly that is meant."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from graphkin.errors import AssemblyError, ProblemError
from graphkin.geometry.plane import dot
from graphkin.linkages.analysis.circuits.circuit import Circuit, Event
from graphkin.linkages.analysis.circuits.course import Course
from graphkin.linkages.analysis.circuits.moving import moved, trace
from graphkin.linkages.analysis.circuits.rolling import rolled
from graphkin.linkages.analysis.position.choice import Choice, Model, choose, wanted_points
from graphkin.linkages.analysis.position.failure import cannot_roll
from graphkin.linkages.analysis.position.inputs import as_drawn, freedoms, miscount, position_plan, rate_givens
from graphkin.linkages.analysis.position.phases import anchored, at_its_start
from graphkin.linkages.analytic.formulas import Formulas
from graphkin.linkages.construction.position import Compass
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.quantities import TURN
from graphkin.linkages.model.special_cases import SpecialCase, special_case
from graphkin.linkages.model.stated_speeds import aimed
from graphkin.linkages.model.statement import Drawn, Drive, Statement, drive
from graphkin.linkages.plan.firmness import firmness
from graphkin.linkages.plan.planner import make_plan
from graphkin.linkages.plan.plans import Plan


@dataclass(frozen=True)
class Placing:
    """A linkage put together. If its dimensions all but meet a special `case`, `exact` is that case put together."""

    problem: Statement
    plan: Plan
    givens: Drive
    choice: Choice
    compass: Compass | None = None
    """The one that found the assemblies, with its trials, if it was not done by formula."""
    case: SpecialCase | None = None
    exact: Placing | None = None

    @cached_property
    def circuit(self) -> Circuit:
        """The motion from here, which is the special case's if there is one."""
        if self.exact:
            return self.exact.circuit
        return trace(self.course, self.choice.pose)

    @cached_property
    def course(self) -> Course:
        """How the inputs move on from here."""
        plan = self.plan
        if plan.linkage.phases:
            plan = make_plan(anchored(plan.linkage, self.choice.pose), self.givens)
        return Course(plan, self.givens, *rate_givens(self.problem, freedoms(self.givens)))


def place(problem: Statement, asked: int | None, by_compass: bool) -> Placing:
    """The typed dimensions put together; or those of their special case, where the rounding would decide the result.

    Without `by_compass`, dyads are closed by formula, which gives the same assemblies sooner.
    """
    if problem.linkage.rollings:
        return _rolled_on(problem, asked, by_compass)
    case = special_case(problem.linkage)
    if case is None:
        return _placed(problem, asked, by_compass)
    exact_problem = replace(problem, linkage=case.linkage)
    try:
        typed = _placed(problem, asked, by_compass)
    except (AssemblyError, ProblemError) as error:
        try:
            return replace(_placed(exact_problem, asked, by_compass), case=case)
        except (AssemblyError, ProblemError):
            raise error from None
    try:
        is_drawn = problem.drawn and asked is None and not problem.near
        like_typed = None if is_drawn else Model(typed.choice.pose, typed.choice.reason)
        exact = _placed(exact_problem, None, by_compass, like_typed)
        if not _is_special(exact, typed):
            return typed
    except (AssemblyError, ProblemError):
        return typed
    # Beside a change point, a miss alters the velocities by about its share over the square of the firmness.
    least = 10 * math.sqrt(case.miss / case.linkage.size)
    if any(firmness(exact.plan, stage, exact.choice.pose) < least for stage in exact.plan.stages):
        return replace(exact, case=case)
    if is_drawn:
        typed = _placed(problem, None, by_compass, Model(exact.choice.pose, exact.choice.reason))
    return replace(typed, case=case, exact=exact)


def _rolled_on(problem: Statement, asked: int | None, by_compass: bool) -> Placing:
    """A linkage put together at the file's own position, and rolled from there to the one that is given."""
    first, goal = at_its_start(problem), drive(problem, 0)
    is_there = not goal or goal == drive(first, 0)
    home = _placed(first, asked, by_compass and is_there)
    if is_there:
        return home
    problem = replace(problem, linkage=anchored(home.plan.linkage, home.choice.pose))
    if freedoms(goal) != problem.linkage.gruebler:
        raise miscount(problem.linkage, goal, 0, problem.linkage.gruebler)
    plan = position_plan(problem)[0]
    pose = home.choice.pose.copy()
    start = {**as_drawn(Drawn(pose.points, pose.turn, pose.travel), list(goal))}
    start |= {q: math.degrees(pose.angle(q.link) - pose.angle(q.base)) for q in goal if q.family == TURN}
    pose.travel |= {level: dot(pose.points[level.point], level.along) for level in plan.levels}
    if any(abs(goal[q] - start[q]) > 1e-9 * (abs(goal[q]) + plan.linkage.size) for q in goal):
        circuit, u = rolled(plan, start, pose, goal)
        if u is None:
            raise cannot_roll(circuit, goal, problem.units)
        pose = circuit.poses(np.array([u])).one()
    model = Model(pose, "the one that rolls on from the file's own position")
    return _placed(problem, None, by_compass, model, beside=pose)


def _is_special(exact: Placing, typed: Placing) -> bool:
    """Whether meeting a case exactly makes any difference to the motion, or is only a coincidence of figures."""
    if exact.choice.loose or any(kind is Event.CHANGE for _, kind in exact.circuit.events):
        return True
    try:
        circuits = exact.circuit, typed.circuit
    except AssemblyError:
        return True
    if len(circuits[0].limits) != len(circuits[1].limits):
        return True
    mine, theirs = (circuit.poses(circuit.length * np.linspace(0.013, 0.97, 17)) for circuit in circuits)
    return any(np.abs(axis - theirs.turn[link]).max() > 0.3 for link, axis in mine.turn.items())


def _placed(
    problem: Statement, asked: int | None, by_compass: bool, model: Model | None = None, beside: Pose | None = None
) -> Placing:
    """The assembly `asked` for, or else the most like the `model`; with the whole turns of the pose `beside` it."""
    plan, givens = position_plan(problem)
    if model is None and asked is None and not problem.near:
        model = _drawn_model(problem, plan, givens)
    formulas = Formulas(plan, givens, beside=beside)
    if plan.constructible and (by_compass or plan.needs_trials):
        compass = Compass(plan, givens, wanted_points(problem), beside)
        choice = choose(problem, compass, asked, model, formulas if by_compass else None)
    else:
        compass, choice = None, choose(problem, formulas, asked, model)
    problem = replace(problem, givens=aimed(problem.givens, problem.linkage, choice.pose))
    return Placing(problem, plan, givens, choice, compass)


def _drawn_model(problem: Statement, plan: Plan, givens: Drive) -> Model | None:
    """The drawn assembly, moved to the given position if it can get there."""
    drawn = problem.drawn
    if not drawn:
        return None
    start = as_drawn(drawn, list(givens))
    levels: dict[Member, float] = {level: dot(drawn.points[level.point], level.along) for level in plan.levels}
    pose = Formulas(plan, start).follow(Pose(dict(drawn.turn), {**drawn.travel, **levels}))
    if pose is None:
        return None
    if there := moved(plan, start, pose, givens):
        return Model(there, "as drawn")
    return Model(pose, "the most like the drawing, which cannot be moved to this position", reached=False)

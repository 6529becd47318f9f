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

SPOILT = 10
"""Beside a change point, a miss alters the velocities by about its share of the size over the firmness squared. Below
this many times the root of that share, the firmness lets it alter them by over 1 %.
"""
UNMOVED = 1e-9
"""An input that changes by less than this share of its value and the linkage's size has not moved."""
COMPARED_AT = np.linspace(0.013, 0.97, 17)
"""The shares of their circuits at which two motions are compared. They are odd ones, to miss the dead centres."""
OTHER_MOTION = 0.3
"""In radians, roughly. Rounded lengths turn no link this far from the exact case, unless the motion is another."""


@dataclass(frozen=True)
class Placing:
    """A linkage put together at its given position: where both solving one position and sweeping the cycle begin.

    `givens` are the inputs' values, and the `plan` is the order in which they fix the links. The `choice` has the pose,
    and the other assemblies. If the dimensions miss a special `case`, such as a parallelogram, only by their rounding,
    the linkage moves as that case does. Then `exact_case` is that case put together, unless this placing is it.

    >>> import graphkin as gk
    >>> problem = gk.four_bar(150, 50, 140, 100, theta2=60)._stated.statement
    >>> placing = place(problem, None, by_compass=True)
    >>> placing.choice.count, placing.choice.reason
    (2, 'the natural one')
    >>> placing.circuit.closed, placing.circuit.limits
    (True, [])
    """

    problem: Statement
    plan: Plan
    givens: Drive
    choice: Choice
    compass: Compass | None = None
    """The one that found the assemblies, with its trials, if it was not done by formula."""
    case: SpecialCase | None = None
    exact_case: Placing | None = None

    @cached_property
    def circuit(self) -> Circuit:
        """Every position that the linkage can move to from here.

        If rounded dimensions just miss a special case, such as a parallelogram, the exact case's circuit is used.
        """
        if self.exact_case:
            return self.exact_case.circuit
        from graphkin.linkages.analysis.circuits.moving import trace  # Most positions need no tracing.

        return trace(self.course, self.choice.pose)

    @cached_property
    def course(self) -> Course:
        """How the inputs move on from here, with their given rates. Any wheels roll on from the angles that they have
        here.
        """
        plan = self.plan
        if plan.linkage.phases:
            plan = make_plan(anchored(plan.linkage, self.choice.pose), self.givens)
        return Course(plan, self.givens, *rate_givens(self.problem, freedoms(self.givens)))


def place(problem: Statement, asked: int | None, by_compass: bool) -> Placing:
    """Put a problem's linkage together at its given position, in the assembly of the number `asked`, or else the one
    meant.

    The dimensions are those typed, or those of a special case that they all but meet, if the typed ones do not close or
    their rounding would decide the result. Without `by_compass`, dyads are closed by formula, which gives the same
    assemblies sooner. A linkage with wheels that roll is put together at the file's own position, and rolled on from
    there.
    """
    if problem.linkage.rollings:
        return _rolled_on(problem, asked, by_compass)
    case = special_case(problem.linkage)
    if case is None:
        return _placed(problem, asked, by_compass)
    try:
        typed = _placed(problem, asked, by_compass)
    except (AssemblyError, ProblemError) as error:
        try:
            return replace(_placed(replace(problem, linkage=case.linkage), asked, by_compass), case=case)
        except (AssemblyError, ProblemError):
            raise error from None
    return _typed_or_exact(problem, typed, case, asked, by_compass)


def _typed_or_exact(
    problem: Statement, typed: Placing, case: SpecialCase, asked: int | None, by_compass: bool
) -> Placing:
    """Choose between a linkage put together as `typed`, and the special `case` that its rounded dimensions all but
    meet.

    The case is dropped if it makes no difference to the motion, and is taken outright so near to a dead centre that the
    rounding would spoil the rates. Elsewhere the typed pose is kept, with the case for its motion. If the file's
    drawing picks the assembly, the special case is moved from that drawing, since it keeps its form through a change
    point, and the typed linkage is then put together like it.
    """
    is_drawn = problem.drawn and asked is None and not problem.near
    like_typed = None if is_drawn else Model(typed.choice.pose, typed.choice.reason)
    try:
        exact = _placed(replace(problem, linkage=case.linkage), None, by_compass, like_typed)
        if not _is_special(exact, typed):
            return typed
    except (AssemblyError, ProblemError):
        return typed
    # The firmness (0 at a dead centre, 1 at best) below which the rounding spoils the rates.
    least = SPOILT * math.sqrt(case.miss / case.linkage.size)
    if any(firmness(exact.plan, stage, exact.choice.pose) < least for stage in exact.plan.stages):
        return replace(exact, case=case)
    if is_drawn:
        typed = _placed(problem, None, by_compass, Model(exact.choice.pose, exact.choice.reason))
    return replace(typed, case=case, exact_case=exact)


def _rolled_on(problem: Statement, asked: int | None, by_compass: bool) -> Placing:
    """Put a linkage with wheels together at the file's own position, and roll it from there to the one that is given.

    The wheels' angles depend on the way there. `asked` numbers an assembly at the file's own position, and `by_compass`
    has the final pose constructed, not computed.
    """
    first = at_its_start(problem)
    goal = drive(problem, 0)  # Order 0: the givens of position.
    is_there = not goal or goal == drive(first, 0)
    home = _placed(first, asked, by_compass and is_there)
    if is_there:
        return home
    problem = replace(problem, linkage=anchored(home.plan.linkage, home.choice.pose))
    if freedoms(goal) != problem.linkage.gruebler:
        raise miscount(problem.linkage, goal, 0, problem.linkage.gruebler)
    pose = _rolled_to(goal, problem, home.choice.pose)
    model = Model(pose, "the one that rolls on from the file's own position")
    return _placed(problem, None, by_compass, model, beside=pose)


def _rolled_to(goal: Drive, problem: Statement, home: Pose) -> Pose:
    """The pose that a problem's linkage rolls to, from the pose `home`, as its inputs go to the values `goal`.

    Angles count their whole turns. It is an error if the linkage comes to a limit first.
    """
    plan, _ = position_plan(problem)
    pose = home.copy()
    start = dict(as_drawn(Drawn(pose.points, pose.turn, pose.travel), list(goal)))
    for given in goal:
        if given.family == TURN:
            start[given] = math.degrees(pose.angle(given.link) - pose.angle(given.base))
    # A given coordinate of a point acts as a slide, which needs a travel.
    pose.travel |= {level: dot(pose.points[level.point], level.along) for level in plan.levels}
    if all(abs(value - start[given]) <= UNMOVED * (abs(value) + plan.linkage.size) for given, value in goal.items()):
        return pose
    from graphkin.linkages.analysis.circuits.rolling import rolled  # Most linkages have no wheels.

    circuit, u = rolled(plan, start, pose, goal)
    if u is None:
        raise cannot_roll(circuit, goal, problem.units)
    return circuit.poses(np.array([u])).one()


def _is_special(exact: Placing, typed: Placing) -> bool:
    """Whether a special case, such as a parallelogram, makes any difference to the motion, or is only a coincidence of
    figures. `exact` is the linkage put together as that case, and `typed` is it with the file's rounded lengths.

    It does if the exact case has a change point, or can fold so that some links are free to move; if the typed
    linkage's motion cannot be followed; or if the two differ in their number of limits or in their poses.
    """
    if exact.choice.loose or any(kind is Event.CHANGE for _, kind in exact.circuit.events):
        return True
    try:
        circuits = exact.circuit, typed.circuit
    except AssemblyError:
        return True
    if len(circuits[0].limits) != len(circuits[1].limits):
        return True
    mine, theirs = (circuit.poses(circuit.length * COMPARED_AT) for circuit in circuits)
    return any(np.abs(axis - theirs.turn[link]).max() > OTHER_MOTION for link, axis in mine.turn.items())


def _placed(
    problem: Statement, asked: int | None, by_compass: bool, model: Model | None = None, beside: Pose | None = None
) -> Placing:
    """Put a linkage together with its dimensions just as they are: in the assembly of the number `asked`, or else the
    most like the `model`, or else as the file shows it. Wheels take their whole turns from the pose `beside` it.

    With `by_compass` it is constructed, if it can be, and the formulas check that no assembly is lost. A linkage that
    needs trials is constructed in any case.
    """
    plan, givens = position_plan(problem)
    if model is None and asked is None and not problem.near:
        model = _drawn_model(problem, plan, givens)
    formulas = Formulas(plan, givens, beside=beside)
    if plan.constructible and (by_compass or plan.needs_trials):
        compass = Compass(plan, givens, wanted_points(problem), beside)
        choice = choose(problem, compass, asked, model, formulas if by_compass else None)
    else:
        compass = None
        choice = choose(problem, formulas, asked, model)
    # A point's speed, whose direction is given in words, gets its sign from the pose.
    problem = replace(problem, givens=aimed(problem.givens, problem.linkage, choice.pose))
    return Placing(problem, plan, givens, choice, compass)


def _drawn_model(problem: Statement, plan: Plan, givens: Drive) -> Model | None:
    """The pose that the assembly should be like, if the file draws the linkage: the drawing, moved until the inputs
    have the values `givens`, or left as drawn if it cannot get there. It is `None` if no drawing closes.
    """
    drawn = problem.drawn
    if not drawn:
        return None
    start = as_drawn(drawn, list(givens))
    levels: dict[Member, float] = {level: dot(drawn.points[level.point], level.along) for level in plan.levels}
    pose = Formulas(plan, start).follow(Pose(dict(drawn.turn), {**drawn.travel, **levels}))
    if pose is None:
        return None
    from graphkin.linkages.analysis.circuits.moving import moved  # Most positions need no tracing.

    there = moved(plan, start, pose, givens)
    if there:
        return Model(there, "as drawn")
    return Model(pose, "the most like the drawing, which cannot be moved to this position", reached=False)

"""One position of a linkage by both methods: by the polygons and centres of the construction, and by formula."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import combinations
from typing import TYPE_CHECKING, Protocol

from graphkin.errors import DisagreementError, ProblemError
from graphkin.linkages.analysis.position.choice import Choice
from graphkin.linkages.analysis.position.inputs import coordinates, freedoms, output_rates, rate_givens
from graphkin.linkages.analysis.position.placing import Placing
from graphkin.linkages.analysis.rates import Solving, both_rates, by_formula, by_polygon
from graphkin.linkages.analytic.formulas import Formulas
from graphkin.linkages.analytic.readings import Reader
from graphkin.linkages.construction.centres import Kennedy
from graphkin.linkages.construction.dividers import Dividers
from graphkin.linkages.construction.method_of_centres import CentreRoute, Hop
from graphkin.linkages.construction.polygon import Polygon
from graphkin.linkages.construction.position import Compass
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.poses import Motion, Pose, Value
from graphkin.linkages.model.quantities import Quantity
from graphkin.linkages.model.rigid_motion import RigidMotion, joint_centre
from graphkin.linkages.model.special_cases import SpecialCase
from graphkin.linkages.model.statement import Drive, Statement
from graphkin.linkages.model.tolerances import BLURRED, SHARP
from graphkin.linkages.plan.firmness import drivable
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.tasks import Planner, Task, make_task

if TYPE_CHECKING:
    from graphkin.linkages.construction.forces import Statics
    from graphkin.linkages.construction.polygon_record import PolygonRecord
    from graphkin.linkages.construction.position_record import PositionRecord


@dataclass(frozen=True, eq=False)
class Analysis:
    """One position of a problem, with all that either method can find there. Each part is worked out when first asked.

    `drawn` is the motion that the construction finds, and `measured` reads any quantity off it. `formula` and
    `computed` are the same for the formulas. Where a linkage is beyond construction, `constructed` is false and both
    are the formulas'. `position`, `polygons`, `kennedy` and `statics` tell how the drawing was made, for the steps and
    the figures. Nothing here compares the two methods: `Result` does.

    >>> from graphkin.linkages.analysis.position.placing import place
    >>> from graphkin.linkages.forms.reader import parse_problem
    >>> from graphkin.linkages.model.quantities import Kind
    >>> crank = "links = {1 = {O = [0, 0]}, 2 = {O = 0, A = 40}}\\ngiven = {theta2 = 90, omega2 = 10}"
    >>> analysis = analyse(place(parse_problem(crank), None, by_compass=True))
    >>> velocity = Quantity(Kind.V_PART, point="A", axis="x")
    >>> round(analysis.measured.value(velocity)), round(analysis.computed.value(velocity))
    (-400, -400)
    """

    problem: Statement
    """As it is solved: for a near miss, that may be the special `case` and not what was typed."""
    plan: Plan
    """The order in which the links are placed."""
    givens: Drive
    """The values that fix the position."""
    compass: Compass
    choice: Choice
    """The assembly that was chosen."""
    case: SpecialCase | None
    posed: bool
    """Whether the pose is a sample of a cycle, which is taken as it stands and is not constructed."""
    velocity: Task | None
    """What must be solved to find the velocities; `None` if the problem gives no rates."""
    acceleration: Task | None
    input: Quantity | None
    """With one degree of freedom, the rate per unit of which J and H are taken."""
    unit: Task | None
    """The velocities for a unit of that rate."""
    planner: Planner | None
    """It keeps the plans of the tasks, so that many poses can share them."""

    @property
    def linkage(self) -> Linkage:
        return self.plan.linkage

    @property
    def units(self) -> str:
        """The problem's unit of length."""
        return self.problem.units

    @property
    def pose(self) -> Pose:
        return self.choice.pose

    @property
    def mobility(self) -> int:
        """The number of degrees of freedom that the givens fix."""
        return freedoms(self.givens)

    @cached_property
    def constructed(self) -> bool:
        """Whether the position and all its rates can be drawn. If not, there is only the formulas' result."""
        tasks = filter(None, (self.velocity, self.acceleration, self.unit))
        return self.plan.constructible and not self.posed and all(task.constructible for task in tasks)

    @cached_property
    def formulas(self) -> Formulas:
        """The formulas for the position."""
        return Formulas(self.plan, self.givens)

    def task(self, drive: Drive) -> Task:
        """What must be solved to drive the linkage from this pose with these rates."""
        return make_task(self.linkage, self.pose, drive, planner=self.planner)

    @cached_property
    def blur(self) -> float:
        """The share of its size to which the position is known. It is far larger if a stage, such as a dyad, is at a
        dead centre.
        """
        return SHARP if len(drivable(self.plan, self.pose)) == len(self.plan.stages) else BLURRED

    @cached_property
    def outputs(self) -> list[Quantity]:
        """The velocities of the links that are jointed to the ground, other than the input's."""
        return output_rates(self.linkage, [self.input] if self.input else [])

    @cached_property
    def able_drive(self) -> Task | None:
        """The task of a unit rate that can move a linkage of one freedom from here; `None` if there is no such rate.

        It is the input's own, unless the input is at a dead centre. Then any other angle or travel will do, since the
        instant centres are the same whichever link drives.
        """
        if not self.unit or not self.unit.stuck:
            return self.unit
        for coordinate in coordinates(self.linkage):
            try:
                task = self.task({coordinate.at_order(1): 1.0})
            except ProblemError:
                continue
            if not task.stuck and (task.constructible or not self.constructed):
                return task
        return None

    @cached_property
    def formula(self) -> Motion:
        """The position, rates and instant centres by formula.

        From a constructed pose the formulas take only which assembly it is, and close the linkage afresh; it is a
        disagreement if they cannot. A sample of a cycle, or a pose beyond construction, is taken as it stands.
        """
        pose = self.formulas.follow(self.pose) if self.plan.constructible and not self.posed else self.pose
        if pose is None:
            raise DisagreementError("the construction closes the linkage, but the formulas do not.")
        motion, rigid = self._by_formula if pose is self.pose else self._motion(by_formula, pose)
        centres = {
            pair: joint_centre(self.linkage, pose, pair) or (rigid.centre(pair) if rigid else None)
            for pair in combinations(self.linkage.links, 2)
        }
        return replace(motion, centres=centres)

    @cached_property
    def _by_formula(self) -> tuple[Motion, RigidMotion | None]:
        """The formulas' rates in the pose as it stands, and the motion by which instant centres are found, if any."""
        return self._motion(by_formula, self.pose)

    @cached_property
    def _construction(self) -> tuple[Motion, Kennedy]:
        """The motion with the centres that Kennedy's theorem finds, and the search for them.

        The rates are the polygons', or the formulas' where the linkage is beyond construction.
        """
        motion, rigid = self._motion(by_polygon, self.pose) if self.constructed else self._by_formula
        kennedy = Kennedy(self.linkage, self.pose, rigid, self.blur)
        return replace(motion, centres={pair: kennedy.found[pair].centre for pair in sorted(kennedy.found)}), kennedy

    @cached_property
    def position(self) -> PositionRecord:
        """How the linkage was put on paper."""
        from graphkin.linkages.construction.position_record import (
            record_position,
        )  # Only the working needs the records.

        return record_position(self.compass, self.pose, not self.posed, self.blur)

    @cached_property
    def polygons(self) -> tuple[PolygonRecord, ...]:
        """How the velocity polygon was drawn, and then the acceleration polygon; as many as there are."""
        from graphkin.linkages.construction.polygon_record import record_polygon

        drawn = self.drawn
        records = []
        if self.velocity and drawn.velocity:
            records.append(record_polygon(Polygon(self.velocity, drawn.pose), drawn.velocity))
        if self.acceleration and drawn.acceleration and drawn.acceleration.points:
            records.append(record_polygon(Polygon(self.acceleration, drawn.pose, drawn.velocity), drawn.acceleration))
        return tuple(records)

    @property
    def drawn(self) -> Motion:
        """The position, rates and centres by construction; or by formula, if they cannot be constructed."""
        return self._construction[0] if self.constructed else self.formula

    @property
    def kennedy(self) -> Kennedy:
        """How the instant centres were found, by Kennedy's theorem."""
        return self._construction[1]

    @cached_property
    def computed(self) -> Reader[Motion]:
        """What reads any quantity from the formulas' result.

        It is given the plan for the given velocities, or else for a unit input rate, or else for the position.
        """
        driven = self.velocity or self.unit
        return Reader(driven.plan if driven else self.plan, self.formula)

    @cached_property
    def measured(self) -> Readings:
        """What measures any quantity off the construction. If there is no construction, it is `computed`."""
        return Dividers(self.computed.plan, self.drawn) if self.constructed else self.computed

    @cached_property
    def statics(self) -> Statics:
        """How the forces were drawn."""
        if isinstance(self.measured, Dividers):
            return self.measured.statics
        from graphkin.linkages.construction.forces import Statics  # Most problems have no forces.

        return Statics(self.linkage, self.computed.plan.inputs, self.drawn)

    @cached_property
    def hops(self) -> dict[int, Hop]:
        """The method of instant centres: for each link that it reaches, how the given velocities are passed to it.

        It is empty if no velocities are given, or a dead centre stops them.
        """
        if not self.velocity or self.velocity.stuck:
            return {}
        return CentreRoute(self.linkage, self.pose, self.drawn.centres).hops(self.velocity.drive)

    def _motion(self, method: Solving, pose: Pose) -> tuple[Motion, RigidMotion | None]:
        """The rates that a method finds in a pose, for the givens and a unit input; and a motion to find centres by.

        That motion is the one for a unit rate of any link that can drive from here (the `able_drive`), since it serves
        even when the given rates are zero. Failing that it is the given velocities', and failing those there is none.
        """
        motion = Motion(pose)
        if self.velocity and self.acceleration:
            motion = Motion(pose, *both_rates(method, pose, self.velocity, self.acceleration))
        if self.able_drive:
            velocity, acceleration = both_rates(method, pose, self.able_drive, self.steady)
            if self.able_drive is self.unit:
                motion = replace(motion, unit_velocity=velocity, unit_acceleration=acceleration)
            return motion, RigidMotion(self.linkage, pose, velocity, acceleration, self.blur)
        moving = motion.velocity if self.velocity and not self.velocity.stuck else None
        return motion, RigidMotion(self.linkage, pose, moving, None, self.blur) if moving else None

    @cached_property
    def steady(self) -> Task:
        """The task of finding the accelerations while the link that can drive from here keeps its unit rate."""
        assert self.able_drive
        return self.task({quantity.at_order(2): 0.0 for quantity in self.able_drive.drive})


class Readings(Protocol):
    """What reads quantities from one method's result: the construction's `Dividers`, or the formulas' `Reader`."""

    plan: Plan
    motion: Motion

    def value(self, quantity: Quantity) -> Value:
        """A quantity as this method finds it, or None where it has no value."""


def analyse(placing: Placing, posed: bool = False, planner: Planner | None = None) -> Analysis:
    """The analysis of a linkage that has been put together. Its rates are planned here, but not yet solved.

    `posed` says that the pose is a sample of a cycle, and is not to be constructed. Many poses may share one `planner`.
    """
    linkage = placing.plan.linkage
    givens = placing.givens
    velocities, accelerations = rate_givens(placing.problem, freedoms(givens))
    input_rate = next(iter(velocities or givens)).at_order(1) if freedoms(givens) == 1 else None
    planner = None if placing.plan.needs_trials else planner or Planner(linkage)
    task = partial(make_task, linkage, placing.choice.pose, planner=planner)
    return Analysis(
        problem=placing.problem,
        plan=placing.plan,
        givens=givens,
        compass=placing.compass or Compass(placing.plan, givens),
        choice=placing.choice,
        case=placing.case,
        posed=posed,
        velocity=task(velocities) if velocities else None,
        acceleration=task(accelerations) if velocities else None,
        input=input_rate,
        unit=task({input_rate: 1.0}) if input_rate else None,
        planner=planner,
    )

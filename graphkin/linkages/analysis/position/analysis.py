"""Running both methods on a problem."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import combinations
from typing import Protocol

from graphkin.errors import DisagreementError, ProblemError
from graphkin.linkages.analysis.position.choice import Choice
from graphkin.linkages.analysis.position.inputs import coordinates, freedoms, output_rates, rate_givens
from graphkin.linkages.analysis.position.placing import Placing
from graphkin.linkages.analysis.rates import Solving, both_rates, by_formula, by_polygon
from graphkin.linkages.analytic.formulas import Formulas
from graphkin.linkages.analytic.readings import Reader
from graphkin.linkages.construction.centres import Kennedy
from graphkin.linkages.construction.dividers import Dividers
from graphkin.linkages.construction.forces import Statics
from graphkin.linkages.construction.method_of_centres import CentreRoute, Hop
from graphkin.linkages.construction.polygon import Polygon
from graphkin.linkages.construction.polygon_record import PolygonRecord, record_polygon
from graphkin.linkages.construction.position import Compass
from graphkin.linkages.construction.position_record import PositionRecord, record_position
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


@dataclass(frozen=True, eq=False)
class Analysis:
    """One position of a problem: `drawn` is the construction's result and `formula` the formulas'.

    Where a linkage is beyond construction, `constructed` is false and both are the formulas'.
    """

    problem: Statement
    """As it is solved: for a near miss, that may be the special `case` and not what was typed."""
    plan: Plan
    givens: Drive
    compass: Compass
    choice: Choice
    case: SpecialCase | None
    posed: bool
    """Whether the pose is a sample of a cycle, which is taken as it stands and is not constructed."""
    velocity: Task | None
    acceleration: Task | None
    input: Quantity | None
    """With one degree of freedom, the rate per unit of which J and H are taken."""
    unit: Task | None
    """The velocities for a unit of that rate."""
    planner: Planner | None

    @property
    def linkage(self) -> Linkage:
        return self.plan.linkage

    @property
    def units(self) -> str:
        return self.problem.units

    @property
    def pose(self) -> Pose:
        return self.choice.pose

    @property
    def mobility(self) -> int:
        return freedoms(self.givens)

    @cached_property
    def constructed(self) -> bool:
        tasks = filter(None, (self.velocity, self.acceleration, self.unit))
        return self.plan.constructible and not self.posed and all(task.constructible for task in tasks)

    @cached_property
    def formulas(self) -> Formulas:
        return Formulas(self.plan, self.givens)

    def task(self, drive: Drive) -> Task:
        """What must be solved to drive the linkage from this pose with these rates."""
        return make_task(self.linkage, self.pose, drive, planner=self.planner)

    @cached_property
    def blur(self) -> float:
        """To what share of its size the position is known."""
        return SHARP if len(drivable(self.plan, self.pose)) == len(self.plan.stages) else BLURRED

    @cached_property
    def outputs(self) -> list[Quantity]:
        return output_rates(self.linkage, [self.input] if self.input else [])

    @cached_property
    def able_drive(self) -> Task | None:
        """A unit rate that can move a one-input linkage from here, be its own input at a dead centre."""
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
        """The formulas' rates in the pose as it stands."""
        return self._motion(by_formula, self.pose)

    @cached_property
    def _construction(self) -> tuple[Motion, Kennedy]:
        motion, rigid = self._motion(by_polygon, self.pose) if self.constructed else self._by_formula
        kennedy = Kennedy(self.linkage, self.pose, rigid, self.blur)
        return replace(motion, centres={pair: kennedy.found[pair].centre for pair in sorted(kennedy.found)}), kennedy

    @cached_property
    def position(self) -> PositionRecord:
        """How the linkage was put on paper."""
        return record_position(self.compass, self.pose, not self.posed, self.blur)

    @cached_property
    def polygons(self) -> tuple[PolygonRecord, ...]:
        """How the velocity polygon was drawn, and then the acceleration polygon; as many as there are."""
        drawn, records = self.drawn, []
        if self.velocity and drawn.velocity:
            records.append(record_polygon(Polygon(self.velocity, drawn.pose), drawn.velocity))
        if self.acceleration and drawn.acceleration and drawn.acceleration.points:
            records.append(record_polygon(Polygon(self.acceleration, drawn.pose, drawn.velocity), drawn.acceleration))
        return tuple(records)

    @property
    def drawn(self) -> Motion:
        return self._construction[0] if self.constructed else self.formula

    @property
    def kennedy(self) -> Kennedy:
        return self._construction[1]

    @cached_property
    def computed(self) -> Reader[Motion]:
        """The formulas' value of any quantity."""
        driven = self.velocity or self.unit
        return Reader(driven.plan if driven else self.plan, self.formula)

    @cached_property
    def measured(self) -> Readings:
        """Any quantity as it is measured off the construction, if there is one."""
        return Dividers(self.computed.plan, self.drawn) if self.constructed else self.computed

    @cached_property
    def statics(self) -> Statics:
        """How the forces were drawn."""
        return (
            self.measured.statics
            if isinstance(self.measured, Dividers)
            else Statics(self.linkage, self.computed.plan.inputs, self.drawn)
        )

    @cached_property
    def hops(self) -> dict[int, Hop]:
        """The given velocities, passed from link to link through the centres."""
        if not self.velocity or self.velocity.stuck:
            return {}
        return CentreRoute(self.linkage, self.pose, self.drawn.centres).hops(self.velocity.drive)

    def _motion(self, method: Solving, pose: Pose) -> tuple[Motion, RigidMotion | None]:
        """A method's rates, and the motion from which it can read centres."""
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
        """The accelerations when the `able_drive` keeps its rate."""
        assert self.able_drive
        return self.task({quantity.at_order(2): 0.0 for quantity in self.able_drive.drive})


class Readings(Protocol):
    """What either method's result is read through."""

    plan: Plan
    motion: Motion

    def value(self, quantity: Quantity) -> Value:
        """A quantity as this method finds it, or None where it has no value."""


def analyse(placing: Placing, posed: bool = False, planner: Planner | None = None) -> Analysis:
    """A linkage that has been put together, with its rates planned. Many poses may share one `planner`."""
    problem, linkage, givens, pose = placing.problem, placing.plan.linkage, placing.givens, placing.choice.pose
    velocities, accelerations = rate_givens(problem, freedoms(givens))
    rate = next(iter(velocities or givens)).at_order(1) if freedoms(givens) == 1 else None
    planner = None if placing.plan.needs_trials else planner or Planner(linkage)
    task = partial(make_task, linkage, pose, planner=planner)
    return Analysis(
        problem,
        placing.plan,
        givens,
        placing.compass or Compass(placing.plan, givens),
        placing.choice,
        placing.case,
        posed,
        task(velocities) if velocities else None,
        task(accelerations) if velocities else None,
        rate,
        task({rate: 1.0}) if rate else None,
        planner,
    )

"""Limit positions by both methods: the swing or stroke, and the time ratio."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import islice

from graphkin.errors import AssemblyError, DisagreementError, ProblemError
from graphkin.geometry.plane import bearing
from graphkin.linkages.analysis.position.agreement import OUR_FAULT, require
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.loop_motion import LoopMotion
from graphkin.linkages.analytic.formulas import Formulas
from graphkin.linkages.analytic.limits import crank_pins_at_limits
from graphkin.linkages.analytic.readings import Reader
from graphkin.linkages.construction.limits import Limit, every_limit, limit_pair
from graphkin.linkages.construction.position import Compass
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.poses import Motion, Pose
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.plan.basic_loops import BasicLoop, basic_loops
from graphkin.linkages.plan.firmness import drivable
from graphkin.linkages.plan.planner import make_plan

AT_A_LIMIT = 1e-4
"""The agreement asked of a limit, which may be a dead centre and so have only half the usual digits."""
MOST_TRIED = 64
"""Of a linkage's assemblies at a limit, only so many are looked through."""
CLEAR = 1e-3
"""The firmness above which neither method may miss an assembly."""


@dataclass(frozen=True)
class Limits:
    loop: BasicLoop
    ends: list[Limit]
    poses: list[Pose]
    travel: float
    """From the first limit to the second: degrees of swing, or the stroke."""
    crank: int
    """The link whose steady turning times the strokes; 0 if none turns right round."""
    overrunning: frozenset[int]
    """The other sliders on the ground that go beyond where the two limits have them."""

    @property
    def outward(self) -> float:
        """The crank's angle, counter-clockwise, from the first limit to the second."""
        return bearing(self.poses[1].turn[self.crank] / self.poses[0].turn[self.crank])

    @property
    def time_ratio(self) -> float | None:
        if not self.crank or not self.outward:
            return None
        return max(self.outward, 360 - self.outward) / min(self.outward, 360 - self.outward)


def find_limits(analysis: Analysis) -> Limits | None:
    """The limits of the first four-bar, slider-crank or slotted lever in the linkage that has any, and reaches both."""
    if not analysis.input or not analysis.plan.constructible or analysis.linkage.rollings:
        return None
    linkage = analysis.linkage
    for loop in basic_loops(linkage, analysis.input.link):
        struck = every_limit(linkage, loop, analysis.pose)
        _check_limits(analysis, loop, struck)
        ends = limit_pair(struck, loop, analysis.pose)
        motion = LoopMotion(analysis, loop)
        try:
            poses = [pose for end in ends if (pose := _pose_at(analysis, loop, end, motion))]
        except (AssemblyError, ProblemError):  # The crank alone cannot place or move the rest of the linkage.
            continue
        if len(poses) == 2:
            timers = (link for link in dict.fromkeys((analysis.input.link, loop.crank)) if motion.turns_fully(link))
            return Limits(loop, ends, poses, _travel(analysis, loop, poses), next(timers, 0), motion.overrunning(poses))
    return None


def _check_limits(analysis: Analysis, loop: BasicLoop, struck: list[Limit]) -> None:
    """Each limit that was struck is one that the formulas have, and none that they clearly have is missing."""
    drawn, pose, size = [limit.crank_pin for limit in struck], analysis.formula.pose, analysis.linkage.size
    possible, certain = (crank_pins_at_limits(loop, pose, slack) for slack in (1e-6, -1e-6))
    for pins, others in ((drawn, possible), (certain, drawn)):
        for pin in pins:
            miss = min((abs(pin - other) for other in others), default=size)
            require(analysis, miss / size, f"a limit of link {loop.output}", AT_A_LIMIT)


def _pose_at(analysis: Analysis, loop: BasicLoop, end: Limit, motion: LoopMotion) -> Pose | None:
    """The whole linkage at a limit, if it can get there; by choice, with its other dyads on their present sides."""
    linkage, now = analysis.linkage, analysis.pose
    pivot, crank = now.points[loop.pivot], Quantity(Kind.THETA, loop.crank)
    angle = bearing(now.turn[loop.crank] * (end.crank_pin - pivot) / (now.points[loop.crank_pin] - pivot))
    plan = make_plan(linkage, [crank])
    if not plan.constructible:
        return None

    def is_limit(pose: Pose) -> bool:
        if loop.output_pin:
            return bool(abs(pose.points[loop.output_pin] - end.crossing) < 1e-5 * linkage.size)
        return loop.slide is not None and abs(pose.turn[loop.slide.link] - end.guide) < 1e-5

    def unlikeness(pose: Pose) -> tuple[int, float]:
        reader = Reader(analysis.plan, Motion(pose))
        driven = Compass(analysis.plan, {given: complex(reader.numbers(given)) for given in analysis.givens}).follow(
            pose
        )
        flips = (
            sum(a * b < 0 for a, b in zip(driven.branches, now.branches, strict=True)) if driven else len(now.branches)
        )
        return flips, analysis.compass.distance(pose, now)

    formulas = Formulas(plan, {crank: angle})
    drawn = list(islice(Compass(plan, {crank: angle}).assemblies(), MOST_TRIED))
    at_the_limit = list(filter(is_limit, drawn))
    pose = min((one for one in at_the_limit if motion.reaches(one)), key=unlikeness, default=None)
    if pose:
        computed = formulas.follow(pose)
        require(analysis, formulas.distance(computed, pose) if computed else 1.0, "a limit position", AT_A_LIMIT)
    elif not at_the_limit and len(drawn) < MOST_TRIED:
        missed = filter(is_limit, islice(formulas.assemblies(), MOST_TRIED))
        if any(len(drivable(plan, one, CLEAR)) == len(plan.stages) for one in missed):
            raise DisagreementError(f"the formulas find a limit position that the construction does not. {OUR_FAULT}")
    return pose


def _travel(analysis: Analysis, loop: BasicLoop, poses: list[Pose]) -> float:
    if loop.slide and loop.output_pin:
        return float(poses[1].travel[loop.slide.link] - poses[0].travel[loop.slide.link])
    whole, part = (bearing(pose.turn[loop.output] / poses[0].turn[loop.output]) for pose in (poses[1], analysis.pose))
    at_first = min(part, 360 - part) < AT_A_LIMIT
    motion = analysis.kennedy.motion
    if not at_first and abs(part - whole) >= AT_A_LIMIT:
        is_ccw = part < whole
    elif motion and motion.acceleration:  # At rest at a limit, the output's α shows which way it goes back.
        is_ccw = (motion.acceleration.turn[loop.output] > 0) == at_first
    else:
        is_ccw = whole <= 180
    return whole if is_ccw else whole - 360


def carried_sliders(analysis: Analysis, limits: Limits) -> dict[int, float]:
    """How far each other slider on the ground is carried between the two limits."""
    first, second = limits.poses
    rams = (n for n, slide in analysis.linkage.slides.items() if slide.on == GROUND and n != limits.loop.output)
    return {n: abs(second.travel[n] - first.travel[n]) for n in rams}

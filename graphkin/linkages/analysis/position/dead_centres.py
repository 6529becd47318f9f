"""Warnings that a position is at a dead centre, or near one."""

from __future__ import annotations

import math
from collections.abc import Iterator

from graphkin.errors import ProblemError
from graphkin.geometry.plane import dot
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.remarks import About, Remark
from graphkin.linkages.model.members import Level
from graphkin.linkages.model.naming import called, guide_called, names_of_all
from graphkin.linkages.model.poses import Freedom
from graphkin.linkages.model.quantities import Kind
from graphkin.linkages.plan.firmness import DEAD, firmness
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import DyadKind, Stage
from graphkin.linkages.plan.tasks import Task
from graphkin.text.numbers import dimension

NEAR = math.sin(math.radians(5))
NEAR_GROUP = 0.01


def input_dead_centre(analysis: Analysis, task: Task) -> Iterator[Remark]:
    """The warning for given rates that cannot drive the linkage from here, if they cannot."""
    inputs = names_of_all(task.drive, analysis.linkage)
    ratio = "1/J = 0" if analysis.mobility == 1 else "singular"
    if stage := task.stuck:
        change = " This is a change point: the motion can go on in more than one way."
        yield Remark(
            f"Dead centre ({_named(analysis, stage, ratio)}): {posture_of(analysis, task.plan, stage)}. {inputs} cannot"
            " drive the linkage from here, so the rates that depend on it are null."
            + (change if analysis.mobility == 1 and not analysis.able_drive and not analysis.pose.free else ""),
            about=About.DEAD_CENTRE,
        )
    elif stage := _weak(analysis, task.plan):
        yield Remark(
            f"Near a dead centre ({_named(analysis, stage, ratio)}): {posture_of(analysis, task.plan, stage)}."
            " The rates are sensitive to small errors here, and a drawing fixes them poorly.",
            about=About.DEAD_CENTRE,
        )


def output_dead_centres(analysis: Analysis) -> Iterator[Remark]:
    """An output stops where, were it the input, it could not drive."""
    assert analysis.unit
    if analysis.unit.stuck or _weak(analysis, analysis.unit.plan):
        return  # Beside the input's own dead centre, J is a ratio of two small rates.
    stopped: dict[tuple[bool, str, str], list[int]] = {}
    rates = analysis.drawn.unit_velocity
    assert rates
    fastest = max(map(abs, rates.points.values()))
    for output in analysis.outputs:
        speed = (
            rates.travel[output.link] if output.kind == Kind.SDOT else rates.turn[output.link] * analysis.linkage.size
        )
        if abs(speed) > 0.5 * fastest:
            continue
        try:
            task = analysis.task({output: 1.0})
        except ProblemError:
            continue
        if task.stuck and task.plan.never_crosses(task.stuck):
            continue  # Parallel guides keep this output from turning in every position, so this one is no dead centre.
        if stage := task.stuck or _weak(analysis, task.plan):
            key = (bool(task.stuck), _named(analysis, stage, "J = 0"), posture_of(analysis, task.plan, stage))
            stopped.setdefault(key, []).append(output.link)
    for (exact, name, posture), links in stopped.items():
        verb = "is" if len(links) == 1 else "are"
        if exact:
            yield Remark(
                f"Dead centre ({name}): {posture}, so {called(analysis.linkage, *links)} {verb} at rest for an instant."
                " The mechanical advantage has no bound, and is null.",
                about=About.DEAD_CENTRE,
            )
        else:
            yield Remark(
                f"Near a dead centre ({name}): {posture}, so {called(analysis.linkage, *links)} {verb} almost at rest.",
                about=About.DEAD_CENTRE,
            )


def _weak(analysis: Analysis, plan: Plan) -> Stage | None:
    def share(stage: Stage) -> float:
        return float(firmness(plan, stage, analysis.pose)) / (NEAR if stage.kind else NEAR_GROUP)

    return min((stage for stage in plan.stages if share(stage) < 1), key=share, default=None)


def _named(analysis: Analysis, stage: Stage, ratio: str) -> str:
    if stage.kind is not DyadKind.RRR or not stage.meeting:
        return ratio
    start, joint, end = (
        analysis.pose.points[analysis.linkage.graph.place_of(node)]
        for node in (stage.path[0].tail, stage.meeting, stage.path[-1].head)
    )
    return f"{ratio}, {'folded' if dot(start - joint, end - joint) > 0 else 'open'}"


def posture_of(analysis: Analysis, plan: Plan, stage: Stage) -> str:
    """What puts a stage at its dead centre, in words."""
    links, firm = called(plan.linkage, *plan.members_of(stage)), firmness(plan, stage, analysis.pose)
    if stage.kind is None:
        return f"{links} are {'at' if firm < DEAD else 'close to'} a limit of their motion"
    nearly = "" if firm < DEAD else f"within {dimension(math.degrees(math.asin(firm)), 2)}° of being "
    start, end = (node.partition("@")[0] for node in (stage.path[0].tail, stage.path[-1].head))
    slide = next((unknown.link for unknown in stage.unknowns if unknown.kind is Freedom.TRAVEL), 0)
    if stage.kind is DyadKind.RRR:
        return f"{links} are {nearly}in line"
    if isinstance(slide, Level):
        return f"{slide.point}'s path is {nearly}square to the {slide.axis} axis"
    if stage.kind is DyadKind.RRP:
        return (
            f"{called(plan.linkage, stage.unknowns[0].link)} is {nearly}square to {guide_called(plan.linkage, slide)}"
        )
    if stage.kind is DyadKind.RPR:
        if (
            abs(
                analysis.pose.points[analysis.linkage.graph.place_of(start)]
                - analysis.pose.points[analysis.linkage.graph.place_of(end)]
            )
            < DEAD * analysis.linkage.size
        ):
            return f"{end} is over the pivot {start}"
        return f"the line {start}–{end} is {nearly}square to {guide_called(plan.linkage, slide)}"
    return f"the guides of {links} are {nearly}parallel"

"""What the compass drew for one assembly, kept for the working to put into words."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from graphkin.linkages.construction.compass import Locus
from graphkin.linkages.construction.locus import locus
from graphkin.linkages.construction.position import Compass
from graphkin.linkages.construction.trials import Trials
from graphkin.linkages.model.legs import Leg, backwards
from graphkin.linkages.model.poses import Freedom, Pose
from graphkin.linkages.model.statement import Drive
from graphkin.linkages.plan.firmness import weakest_dyad
from graphkin.linkages.plan.stages import Dyad, DyadKind, Group, Mesh, Plan, Stage


class Closing(NamedTuple):
    """A dyad or a brace, fitted between `start` and `end`. `known` are the legs that were laid off first."""

    start: complex
    end: complex
    known: Mapping[Leg, complex]
    loci: tuple[Locus, ...] = ()
    joint: complex = 0j
    """Where the loci cross, or only touch."""
    touches: bool = False


class Tracing(NamedTuple):
    """A `group`, opened by the trial that is shown: its freed joint's locus, and the `path` that crosses that."""

    group: Group
    curves: list[list[complex]]
    path: Locus


@dataclass(frozen=True)
class PositionRecord:
    """`tracings` has no entry for a group that is beyond construction."""

    plan: Plan
    drive: Drive
    pose: Pose
    closings: Mapping[Stage, Closing]
    tracings: Mapping[Stage, Tracing]


def record_position(compass: Compass, pose: Pose, with_loci: bool, blur: float) -> PositionRecord:
    """The record of the assembly that was chosen. Loci that overlap by less than `blur` of the linkage's size touch."""
    plan = compass.plan
    closings: dict[Stage, Closing] = {}
    tracings: dict[Stage, Tracing] = {}
    for index, stage in enumerate(plan.stages):
        if isinstance(stage, Mesh):
            continue
        if not isinstance(stage, Group):
            closings[stage] = _closing(compass, stage, pose, blur)
        elif stage.constructible:
            group = _clearest(plan, stage, pose)
            closings |= {inner: _closing(compass, inner, pose, blur) for inner in (*group.dyads, group.brace)}
            curves = []
            if with_loci:
                made = compass.trials.get((group, pose.branches[:index]))
                curves = locus(made or Trials(compass, group, pose), pose)
            path = compass.locus(group.brace, group.brace.unknowns[0], closings[group.brace].start, pose)
            tracings[stage] = Tracing(group, curves, path)
    return PositionRecord(plan, compass.drive, pose, closings, tracings)


def _closing(compass: Compass, stage: Stage, pose: Pose, blur: float) -> Closing:
    start, end = compass.bases(stage, pose)
    legs = (leg for leg in (*stage.path, *backwards(stage.path)) if not compass.plan.owner(leg, stage.unknowns))
    known = {leg: compass.leg_vector(leg, pose, pose.turn) for leg in legs}
    if not isinstance(stage, Dyad) or stage.kind is DyadKind.RPR:
        return Closing(start, end, known)
    first = stage.unknowns[0]
    run = pose.turn[first.link] if first.kind is Freedom.TURN else pose.travel[first.link]
    joint = start + run * compass.template(stage, first, pose)
    touches = not stage.kind.has_two_travels and compass.closing_margin(stage, pose) < blur * compass.size
    return Closing(start, end, known, compass.loci(stage, pose), joint, touches)


def _clearest(plan: Plan, group: Group, pose: Pose) -> Group:
    """The group as planned or, if one of its dyads is all but at a dead centre, opened by another trial."""
    options = (group, *group.alternatives)
    return max(options, key=lambda option: min(round(weakest_dyad(plan, option, pose), 4), 0.01))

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
from graphkin.linkages.plan.kinds import ByKind
from graphkin.linkages.plan.plans import Plan
from graphkin.linkages.plan.stages import Brace, Dyad, DyadKind, Group, Mesh, Stage

CLEAR_DYAD = 0.01
"""A trial whose dyads are all this firm, their lines crossing at over half a degree, is as good to show as any."""
TIE_DECIMALS = 4
"""Firmness is rounded to this many decimals, so that every machine chooses alike between trials that are as good."""


class Closing(NamedTuple):
    """What was drawn for a dyad or a brace: its unknown links were fitted between the points `start` and `end`.

    `known` holds the vector of each leg of its loop that was laid off first, both ways round.
    """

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
    """What was drawn to reach one `pose`: the arcs and lines of each loop, and the locus of each group of loops.

    `tracings` has no entry for a group that is beyond construction.
    """

    plan: Plan
    drive: Drive
    pose: Pose
    closings: Mapping[Stage, Closing]
    tracings: Mapping[Stage, Tracing]


def record_position(compass: Compass, pose: Pose, with_loci: bool, blur: float) -> PositionRecord:
    """Record what the compass drew for each stage of the assembly `pose`, for the working and the figure.

    The curves that a freed joint traces take time, and are left out unless `with_loci`. Two loci that overlap by less
    than `blur` of the linkage's size are said to touch.
    """
    recorder = _Recorder(compass, pose, with_loci, blur)
    for stage in compass.plan.stages:
        recorder.record(stage)
    return PositionRecord(compass.plan, compass.drive, pose, recorder.closings, recorder.tracings)


class _Recorder:
    """Collects, stage by stage, what the compass drew to come to a finished pose."""

    def __init__(self, compass: Compass, pose: Pose, with_loci: bool, blur: float) -> None:
        self.compass = compass
        self.pose = pose
        self.with_loci = with_loci
        self.blur = blur
        self.closings: dict[Stage, Closing] = {}
        self.tracings: dict[Stage, Tracing] = {}

    def record(self, stage: Stage) -> None:
        """Add to the record what was drawn for a stage, in the way that suits its kind."""
        self._RECORD[stage](self, stage)

    def _ends(self, stage: Stage) -> None:
        """Record the known legs of a loop, and the two points between which the rest was fitted."""
        compass = self.compass
        start, end = compass.bases(stage, self.pose)
        legs = (leg for leg in (*stage.path, *backwards(stage.path)) if not compass.plan.owner(leg, stage.unknowns))
        known = {leg: compass.leg_vector(leg, self.pose, self.pose.turn) for leg in legs}
        self.closings[stage] = Closing(start, end, known)

    def _dyad(self, dyad: Dyad) -> None:
        """Record a dyad's ends, its two loci, where those cross and whether they only touch.

        A block on a turning guide (RPR) is drawn from its ends alone, so only those are recorded.
        """
        self._ends(dyad)
        if dyad.kind is DyadKind.RPR:
            return
        compass = self.compass
        pose = self.pose
        ends = self.closings[dyad]
        first = dyad.unknowns[0]
        axis_or_travel = pose.turn[first.link] if first.kind is Freedom.TURN else pose.travel[first.link]
        joint = ends.start + axis_or_travel * compass.template(dyad, first, pose)
        touches = dyad.has_two_sides and compass.closing_margin(dyad, pose) < self.blur * compass.size
        self.closings[dyad] = ends._replace(loci=compass.loci(dyad, pose), joint=joint, touches=touches)

    def _group(self, planned: Group) -> None:
        """Record the stages inside a group, its freed joint's locus, and the path that crosses that.

        The *freed joint* is where the group's last link is taken off. The trial link that is shown is one whose dyads
        are clear of dead centres, if there is one. The locus is traced only `with_loci`, and nothing is recorded for a
        group that needs more than one trial link.
        """
        if not planned.constructible:
            return
        compass = self.compass
        pose = self.pose
        group = _clearest(compass.plan, planned, pose)
        for stage in group.inner:
            self.record(stage)
        curves = []
        if self.with_loci:
            branches_before = pose.branches[: compass.plan.stages.index(planned)]
            made = compass.trials.get((group, branches_before))
            curves = locus(made or Trials(compass, group, pose), pose)
        brace = group.brace
        path = compass.locus(brace, brace.unknowns[0], self.closings[brace].start, pose)
        self.tracings[planned] = Tracing(group, curves, path)

    def _mesh(self, mesh: Mesh) -> None:
        """Nothing is struck for wheels that roll: their angles are in the pose."""

    _RECORD = ByKind[None](Stage, {Dyad: _dyad, Brace: _ends, Mesh: _mesh, Group: _group})


def _clearest(plan: Plan, group: Group, pose: Pose) -> Group:
    """The same group of loops with the trial link that is clearest to show in this pose.

    That is the one planned, unless a dyad that hangs on it is all but at a dead centre and an alternative does better.
    """
    options = (group, *group.alternatives)
    return max(options, key=lambda option: min(round(weakest_dyad(plan, option, pose), TIE_DECIMALS), CLEAR_DYAD))

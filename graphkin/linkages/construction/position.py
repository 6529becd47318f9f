"""Position by compass, for any linkage that one trial opens."""

from __future__ import annotations

from functools import cached_property

from graphkin.linkages.construction.compass import DyadCompass
from graphkin.linkages.construction.locus import crossings
from graphkin.linkages.construction.trials import Trials
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.plan.kinds import ByKind
from graphkin.linkages.plan.stages import Group, Stage


class Compass(DyadCompass):
    """Draws a linkage's position for given inputs, in each of its assemblies, by crossing arcs and lines.

    It follows the plan a stage at a time. A dyad's joint is where two loci cross, and the links' angles are measured
    off the drawing. Where no dyad is ready, one joint is freed, and the locus that it traces is crossed instead.

    With its crank upright, this four-bar's arcs about A and Q cross at two places for B, open and crossed:

    >>> from graphkin.linkages.model.linkage import Link, Linkage
    >>> from graphkin.linkages.model.quantities import Kind, Quantity
    >>> from graphkin.linkages.plan.planner import make_plan
    >>> bars = {1: {"O": 0, "Q": 4}, 2: {"O": 0, "A": 3}, 3: {"A": 0, "B": 4}, 4: {"Q": 0, "B": 3}}
    >>> four_bar = Linkage({number: Link(number, points) for number, points in bars.items()}, slides={})
    >>> drive = {Quantity(Kind.THETA, 2): 90}
    >>> [f"{pose.points['B']:.2f}" for pose in Compass(make_plan(four_bar, drive), drive).assemblies()]
    ['4.00+3.00j', '1.12-0.84j']
    """

    @cached_property
    def trials(self) -> dict[tuple[Stage, tuple[int, ...]], Trials]:
        """The trials that have been made, by their group and the branches that led up to it."""
        return {}

    def close_group(self, group: Group, pose: Pose) -> dict[int, Pose]:
        """Close loops that must be solved together, and give a new pose for each assembly, numbered from 1.

        One joint is freed, and each place where its locus crosses its true path is an assembly. The trials that trace
        the locus are kept, so that the figure can show them.
        """
        poses, made = crossings(self, group, pose)
        self.trials.update({(trials.group, pose.branches): trials for trials in made})
        return dict(enumerate(poses, 1))

    _OPTIONS = ByKind[dict[int, Pose]](Stage, {**DyadCompass._OPTIONS.ways, Group: close_group})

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
    @cached_property
    def trials(self) -> dict[tuple[Stage, tuple[int, ...]], Trials]:
        """The trials that have been made, by their group and the branches that led up to it."""
        return {}

    def close_group(self, group: Group, pose: Pose) -> dict[int, Pose]:
        """A pose for each place where the freed joint's locus crosses its true path, numbered from 1."""
        poses, made = crossings(self, group, pose)
        self.trials.update({(trials.group, pose.branches): trials for trials in made})
        return dict(enumerate(poses, 1))

    _OPTIONS = ByKind[dict[int, Pose]](Stage, {**DyadCompass._OPTIONS.ways, Group: close_group})

"""Position by compass, for any linkage that one trial opens."""

from __future__ import annotations

from functools import cached_property

from graphkin.linkages.construction.compass import DyadCompass
from graphkin.linkages.construction.locus import crossings
from graphkin.linkages.construction.trials import Trials
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.plan.stages import Group, Stage


class Compass(DyadCompass):
    @cached_property
    def trials(self) -> dict[tuple[Stage, tuple[int, ...]], Trials]:
        """The trials that have been made, by their group and the branches that led up to it."""
        return {}

    def options(self, stage: Stage, pose: Pose) -> dict[int, Pose]:
        """Every way in which a stage can close from this pose, by branch."""
        if not isinstance(stage, Group):
            return super().options(stage, pose)
        poses, made = crossings(self, stage, pose)
        self.trials.update({(trials.group, pose.branches): trials for trials in made})
        return dict(enumerate(poses, 1))

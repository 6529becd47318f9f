"""Rough sketches of a group's chain of dyads, at many settings of its trial link at once.

They are worked out by arithmetic on poses whose entries are arrays, and only say where to look. Each position that is
reported is then struck with the compass.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from graphkin.geometry.plane import Floats, cross, dot
from graphkin.linkages.construction.compass import DyadCompass
from graphkin.linkages.construction.swings import Swing, settings_at
from graphkin.linkages.model.poses import Freedom, Pose
from graphkin.linkages.plan.kinds import ByKind
from graphkin.linkages.plan.stages import Dyad, DyadKind, Group, Mesh, Stage


class Sketcher:
    """Sketches a group of loops onto the `pose` that is known before it, with one unknown set by trial.

    The *setting* of a trial link that turns is its angle in radians. That of a slide is twice the arctangent of its
    travel in linkage sizes, so that every travel lies between −π and π.
    """

    def __init__(self, compass: DyadCompass, group: Group, pose: Pose) -> None:
        self.compass = compass
        self.group = group
        self.pose = pose
        self.size = compass.size

    def opened(self, setting: Any) -> Pose:
        """A new pose with the trial link at a setting, or an array of them, and the points that follow from it alone.

        The setting is an angle in radians or, for a slide, twice the arctangent of its travel in linkage sizes.
        """
        pose = self.pose.copy()
        trial = self.group.trials[0]
        if trial.kind is Freedom.TURN:
            self.compass.aim(pose, trial.link, np.exp(1j * setting))
        else:
            pose.travel[trial.link] = self.size * np.tan(setting / 2)
        return self.compass.lay_off(pose, self.group.opening)

    def sketched(self, swings: Sequence[Swing], shares: Floats) -> Pose:
        """Sketch the group along some ranges of its trial link's setting, at a row of `shares` (0 to 1) of each.

        Each entry of the pose is an array like `shares`. A *swing* is one such range, with a side for each dyad. The
        dyads are closed in turn on those sides, and the sketch stops at the first dyad for which the swings have no
        side yet.
        """
        pose = self.opened(settings_at(swings, shares))
        dyads = self.group.inner_dyads
        columns = np.array([swing.sides for swing in swings]).T
        sides: dict[Stage, Any] = {dyad: column[:, None] for dyad, column in zip(dyads, columns, strict=False)}
        for stage in self.group.chain:
            if stage in dyads and stage not in sides:
                break
            self._SKETCH[stage](self, stage, pose, sides.get(stage))
            self.compass.lay_off(pose, stage.then)
        return pose

    def _sketch_mesh(self, mesh: Mesh, pose: Pose, side: None) -> None:
        """Roll a mesh's wheels, at every setting in the pose. Unlike a dyad, it has no `side` to choose."""
        self.compass.roll(mesh, pose)

    def _sketch_dyad(self, dyad: Dyad, pose: Pose, side: Any) -> None:
        """Close a dyad at every setting in a pose of arrays, by working out where its two loci cross.

        `side` is a column of 1, −1 or 0, which picks the crossing for each row. Loci that miss are taken to touch.
        """
        if dyad.kind is DyadKind.RPR:
            self._sketch_turning_guide(dyad, pose, side)
            return
        start, end = self.compass.bases(dyad, pose)
        gap = end - start
        first, second = (self.compass.template(dyad, unknown, pose) for unknown in dyad.unknowns)
        if dyad.kind is DyadKind.RRR:  # Along the line of centres to the common chord, and then along the chord.
            to_chord = (abs(gap) + (abs(first) ** 2 - abs(second) ** 2) / abs(gap)) / 2
            joint = start + _direction(gap) * (to_chord + 1j * side * _third_side(abs(first), to_chord))
        elif dyad.kind is DyadKind.RRP:  # Along the guide to the foot of the arc's centre, and on by half the chord.
            joint = end - second * (dot(second, gap) + side * _third_side(abs(first), cross(second, gap)))
        else:  # Two lines.
            joint = start + first * cross(gap, second) / cross(first, second)
        self._read(dyad, pose, [joint - start, end - joint])
        if dyad.meeting:
            pose.points[dyad.meeting] = joint

    def _sketch_turning_guide(self, dyad: Dyad, pose: Pose, side: Any) -> None:
        """Close a block on a turning guide at every setting in a pose of arrays, on the `side` (1, −1, 0) of each row.

        The line between the two pins is the hypotenuse of a right-angled triangle. Its other sides are the guide's
        offset and the length along the guide, which gives the travel.
        """
        compass = self.compass
        slide, turn = sorted(dyad.unknowns)  # A travel sorts before an angle.
        gap = compass.gap(dyad, pose)
        offset = compass.offset(dyad, pose)
        tangent = side * _third_side(abs(gap), offset.imag)
        along = _direction(gap / (tangent + 1j * offset.imag))
        compass.aim(pose, turn.link, along / compass.template(dyad, slide, pose))
        pose.travel[slide.link] = tangent - offset.real

    _SKETCH = ByKind[None](
        Stage, {Dyad: _sketch_dyad, Mesh: _sketch_mesh}, only=lambda kind: not (kind.needs_trials or kind.is_redundant)
    )

    def _read(self, stage: Stage, pose: Pose, vectors: Sequence[Any]) -> None:
        """Set each unknown of a stage in a pose of arrays, from the vector that was sketched for it in the loop.

        An angle comes from the vector's direction, and a travel from its length along the guide.
        """
        for unknown, vector in zip(stage.unknowns, vectors, strict=True):
            template = self.compass.template(stage, unknown, pose)
            if unknown.kind is Freedom.TURN:
                self.compass.aim(pose, unknown.link, _direction(vector / template))
            else:
                pose.travel[unknown.link] = dot(template, vector)


def _third_side(hypotenuse: Any, other: Any) -> Any:
    """The third side of a right-angled triangle, or of each of many; zero if there is no such triangle."""
    return np.sqrt(np.maximum((hypotenuse - other) * (hypotenuse + other), 0))


def _direction(vectors: Any) -> Any:
    """The unit vectors along some vectors. One of no length gives NaN, which marks a sketch that is of no use."""
    return vectors / abs(vectors)

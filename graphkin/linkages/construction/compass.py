"""Position by compass: each dyad's joint is where two loci cross."""

from __future__ import annotations

from graphkin.geometry.plane import cross, dot, unit
from graphkin.linkages.construction.instruments import Circle, Line, cross_circle, cross_lines, measure, measure_along
from graphkin.linkages.construction.setting_out import SettingOut
from graphkin.linkages.model.poses import Freedom, Pose
from graphkin.linkages.model.tolerances import CLOSED, JUST_SHORT
from graphkin.linkages.plan.kinds import ByKind
from graphkin.linkages.plan.stages import Brace, Dyad, DyadKind, Mesh, Stage

NO_OFFSET = 1e-14
"""In linkage sizes. A turning guide with a smaller offset than this has none but for rounding, and no circle for it."""

Locus = Circle | Line
"""The path on which one link or slide lets a joint move."""


class DyadCompass(SettingOut):
    """Closes the stages that need no trials: dyads, braces and meshes. `position.Compass` adds the groups.

    The ways to close a stage are numbered by *branch*: 1 and −1 for the two crossings of a circle with another locus,
    and 0 where there is only one way.
    """

    def close(self, stage: Stage, pose: Pose) -> list[Pose]:
        """A new pose for each way to close a stage, with its branch recorded and the points that follow laid off.

        The *branch* is the number of that way, such as 1 or −1 for the two crossings of a dyad's arcs.
        """
        options = self.options(stage, pose)
        for branch, option in options.items():
            self.lay_off(option, stage.then)
            option.branches = (*pose.branches, branch)
        return list(options.values())

    def options(self, stage: Stage, pose: Pose) -> dict[int, Pose]:
        """For each way to close a stage, by its branch number, a new pose in which the stage's unknowns are set."""
        return self._OPTIONS[stage](self, stage, pose)

    def close_mesh(self, mesh: Mesh, pose: Pose) -> dict[int, Pose]:
        """The pose to which a mesh's wheels roll. There is only one, which is given as branch 0."""
        rolled = pose.copy()
        self.roll(mesh, rolled)
        return {0: rolled.many().one()}  # As plain numbers, where rolling leaves numpy's.

    def close_brace(self, brace: Brace, pose: Pose) -> dict[int, Pose]:
        """The pose with a redundant link laid between its two placed ends, as branch 0; none if it does not fit."""
        return {0: self.fit(brace, pose)} if abs(self.miss(brace, pose)) < CLOSED * self.size else {}

    def fit(self, brace: Stage, pose: Pose) -> Pose:
        """A new pose, in which a brace's one unknown is measured off the line between its two placed ends.

        Whether the brace really reaches is for `miss` to say.
        """
        return self._read(brace, pose, [self.bases(brace, pose)])

    def close_dyad(self, dyad: Dyad, pose: Pose) -> dict[int, Pose]:
        """Cross the two loci of a dyad's middle joint, and give a new pose for each crossing, by its branch number.

        Each locus is an arc about a known pin, or a line along a guide. Two equal arcs about one centre cross
        everywhere, so the joint is then put where it is just before and just after this position. Two guides in one
        line raise `Unfixed`. A block on a turning guide (RPR) is closed by aiming the guide instead.
        """
        if dyad.kind is DyadKind.RPR:
            return self._aim_guide(dyad, pose)
        start, end = self.bases(dyad, pose)
        first, second = self.loci(dyad, pose)
        tiny = JUST_SHORT * self.size
        if isinstance(first, Line):
            assert isinstance(second, Line)
            joint = cross_lines(first, second)
            if joint is None and abs(cross(first.direction, end - start)) < tiny:  # The two lines are one.
                raise self.unfixed(dyad)
            joints = {} if joint is None else {0: joint}
        elif isinstance(second, Circle) and abs(end - start) < tiny and abs(first.radius - second.radius) < tiny:
            aside = 1j * first.radius * self.approach(dyad, pose)
            joints = {1: start + aside, -1: start - aside}
            pose = _freed(pose)
        else:
            # A circle of no radius meets the other locus or not; if it does, `_read` refuses it.
            joints = cross_circle(first, second, self.size)
        options = {}
        for branch, at in joints.items():
            options[branch] = self._read(dyad, pose, [(start, at), (at, end)])
            if dyad.meeting:
                options[branch].points[dyad.meeting] = at
        return options

    def _read(self, stage: Stage, pose: Pose, sides: list[tuple[complex, complex]]) -> Pose:
        """A new pose, with each unknown of a stage measured off the side, from tail to head, that was drawn for it.

        A travel is the side's length along the guide, and an angle comes from its direction. A link that has no length
        in the loop could point anywhere, and raises `Unfixed`. An unknown's `template` is its side at an angle of zero,
        or the unit vector along its guide.
        """
        found = pose.copy()
        for unknown, (tail, head) in zip(stage.unknowns, sides, strict=True):
            template = self.template(stage, unknown, pose)
            if unknown.kind is Freedom.TRAVEL:
                found.travel[unknown.link] = measure_along(tail, head, template)
            elif abs(template) < JUST_SHORT * self.size:
                raise self.unfixed(stage)
            else:
                self.aim(found, unknown.link, unit((head - tail) / template))
        return found

    def _aim_guide(self, dyad: Dyad, pose: Pose) -> dict[int, Pose]:
        """Close a block on a turning guide (RPR), as in a slotted lever: a new pose for each way, by branch number.

        With no offset the guide lies along the line of the dyad's two pins, pointing either way. If those pins
        coincide, it lies as it does just before and just after this position. With an offset, it is a tangent.
        """
        slide, turn = sorted(dyad.unknowns)  # A travel sorts before an angle.
        start, end = self.bases(dyad, pose)
        offset = self.offset(dyad, pose)
        if abs(offset.imag) > NO_OFFSET * self.size:
            guides = self._tangents(dyad, pose)
        elif measure(start, end) < JUST_SHORT * self.size:
            along = self.approach(dyad, pose)
            guides = {1: Line(start, along), -1: Line(start, -along)}
            pose = _freed(pose)
        else:
            guides = {branch: Line(start, branch * unit(end - start)) for branch in (1, -1)}
        options = {}
        for branch, guide in guides.items():
            option = pose.copy()
            self.aim(option, turn.link, guide.direction / self.template(dyad, slide, pose))
            option.travel[slide.link] = float(dot(end - guide.through, guide.direction)) - offset.real
            options[branch] = option
        return options

    def _tangents(self, dyad: Dyad, pose: Pose) -> dict[int, Line]:
        """The lines along which an offset turning guide can lie, by branch number, each from its point of tangency.

        They run through the dyad's far pin, and touch the circle of the offset about its near one. The angle in a
        semicircle is a right angle, so they touch where that circle crosses the one on the two pins as a diameter.
        """
        start, end = self.bases(dyad, pose)
        offset_circle, on_diameter = self.loci(dyad, pose)
        assert isinstance(offset_circle, Circle)
        hand = 1 if self.offset(dyad, pose).imag > 0 else -1  # To which side the guide is offset.
        feet = cross_circle(offset_circle, on_diameter, self.size)
        tangents = {}
        for side in sorted(feet, key=lambda side: -side * hand):
            at = feet[side]
            # On side 0 the far pin is on the circle itself, and the guide is square to the radius there.
            along = unit(end - at) * side * hand if side else unit(at - start) / (1j * hand)
            tangents[side * hand] = Line(at, along)
        return tangents

    _OPTIONS = ByKind[dict[int, Pose]](
        Stage, {Dyad: close_dyad, Brace: close_brace, Mesh: close_mesh}, only=lambda kind: not kind.needs_trials
    )


def _freed(pose: Pose) -> Pose:
    """A copy of a part-built pose, with a note that the input leaves its next stage free to swing at this position."""
    freed = pose.copy()
    freed.free = (*pose.free, len(pose.branches))
    return freed

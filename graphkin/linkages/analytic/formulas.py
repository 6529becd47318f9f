"""Putting a linkage together by formula at one position, with the special cases that a sweep's arrays pass over."""

from __future__ import annotations

from functools import cached_property

from graphkin.geometry.plane import cross, magnitude, unit
from graphkin.linkages.analytic.closed_forms import BraceForm, DyadForm, MeshForm
from graphkin.linkages.analytic.closure import Closure
from graphkin.linkages.analytic.newton import Newton
from graphkin.linkages.analytic.search import Search
from graphkin.linkages.model.poses import Freedom, Pose, Poses
from graphkin.linkages.model.tolerances import CLOSED, JUST_SHORT, TOUCHING
from graphkin.linkages.plan.assemblies import Assembler
from graphkin.linkages.plan.kinds import ByKind
from graphkin.linkages.plan.stages import Brace, Dyad, DyadKind, Group, Mesh, Stage

FEW_STARTS = 400
"""The most starts for Newton's method, where it only checks the compass's search. More would just cost time."""
MANY_STARTS = 5000
"""The most starts where it is the only search, so that an assembly which it misses is lost."""
SAME_ASSEMBLY = 0.2
"""In radians or linkage sizes. A root that is farther than this from its guess may belong to another assembly."""
HAIR = 1e-13
"""Where a dyad's end pins coincide, they are parted by this share of the linkage's size, the way that they move."""


class Formulas(Assembler):
    """Finds a linkage's assemblies at one position, from its loop equations alone.

    It follows the same plan as the compass does, stage by stage, but shares none of its geometry, so each checks the
    other. A dyad, a brace or a mesh has a closed form, and a group is solved by Newton's method. `Assembler` goes
    through the combinations of their branches.

    >>> import cmath, math
    >>> from graphkin import four_bar
    >>> analysis = four_bar(6, 2, 7, 9, theta2=30).solve()._solved.result.analysis
    >>> poses = Formulas(analysis.plan, analysis.givens).assemblies()
    >>> [round(math.degrees(cmath.phase(pose.turn[4])), 1) for pose in poses]
    [117.3, -143.7]
    """

    @cached_property
    def closure(self) -> Closure:
        """The plan's loop equations, at these values of its inputs."""
        return Closure(self.plan, self.drive)

    def start(self, beside: Pose | None) -> Pose:
        """The pose before any stage is closed, with the whole turns of the pose `beside` it, if there is one."""
        return self.closure.start(beside).one()

    def gap(self, stage: Stage, pose: Pose) -> complex:
        """The vector that a stage's unknown legs must bridge: the right-hand side of its first loop's equation."""
        return complex(self.closure.equation(stage.path, stage.unknowns, pose.many()).gap)

    def close(self, stage: Stage, pose: Pose) -> list[Pose]:
        """A pose for each way in which a stage closes from `pose`, with its branch recorded; none if it cannot."""
        options = self._OPTIONS[stage](self, stage, pose)
        return [_finished(option, branch) for branch, option in options.items()]

    def nearest(self, stage: Stage, pose: Pose, model: Pose) -> Pose | None:
        """The way to close a stage from `pose` that is most like `model`; `None` if it cannot close.

        For a group, Newton's method first sets out from the model's own angles. If it finds a root close to them, no
        search for all the group's assemblies is needed. Otherwise, and for any other stage, every way to close it is
        found and the nearest is taken.
        """
        if stage.needs_trials:
            found = pose.many()
            newton = Newton(self.closure, stage, found)
            guess = newton.read(model)
            root, residual = newton.settle(guess)
            if residual < JUST_SHORT and abs(root - guess).max() < SAME_ASSEMBLY:
                newton.place(root, found)
                return _finished(found, 0)  # Branch 0: the group's assemblies have not been numbered.
        return super().nearest(stage, pose, model)

    def _group(self, group: Group, pose: Pose) -> dict[int, Poses]:
        """A pose for each isolated root that Newton's method finds for a group, by branch, numbered from 1.

        If other roots form a curve, some links can move while the input stands still, and that is noted in `loose`.
        """
        search = Search(self.closure, group, pose.many())
        roots, has_a_curve = search.roots(FEW_STARTS if group.constructible else MANY_STARTS)
        if has_a_curve:
            self.loose = self.unfixed(group)
        options = {branch: pose.many() for branch in range(1, len(roots) + 1)}
        for root, option in zip(roots, options.values(), strict=True):
            search.place(root, option)
        return options

    def _mesh(self, mesh: Mesh, pose: Pose) -> dict[int, Poses]:
        """The one pose to which the wheels roll, as branch 0."""
        rolled = pose.many()
        MeshForm(self.closure, mesh, rolled).solve(0, rolled)  # Wheels have no side to choose.
        return {0: rolled}

    def _brace(self, brace: Brace, pose: Pose) -> dict[int, Poses]:
        """The one pose in which a loop with one unknown closes, as branch 0; none if its link or slide does not fit.

        A link of no length would fit at any angle, and raises `Unfixed`.
        """
        fitted = pose.many()
        form = BraceForm(self.closure, brace, fitted)
        if form.margin() < -CLOSED * self.size:
            return {}
        if form.unknown.kind is Freedom.TURN and magnitude(form.term) < JUST_SHORT * self.size:
            raise self.unfixed(brace)
        form.solve(0, fitted)  # It has no side to choose.
        return {0: fitted}

    def _dyad(self, dyad: Dyad, pose: Pose) -> dict[int, Poses]:
        """A pose for each side on which a dyad closes: 1 and −1, or 0 if the two are one; none if it cannot reach.

        It raises `Unfixed` if the dyad closes in endless ways, as it does with two guides in one line or an arm of no
        length. If its two end pins coincide, its links could swing about them. They are then put where the motion would
        take them, by opening the gap a hair the way that it is about to open, and the stage is marked as free.
        """
        form = DyadForm(self.closure, dyad, pose.many())
        equation = form.equation
        gap = complex(equation.gap)
        terms = {unknown: complex(term) for unknown, term in equation.coefficients.items()}
        first, second = dyad.unknowns
        margin = float(form.margin())
        tiny = JUST_SHORT * self.size
        if margin < -tiny:
            if not dyad.has_two_sides and abs(cross(terms[first], gap)) < tiny:  # Its two guides lie in one line.
                raise self.unfixed(dyad)
            return {}
        arms = [term for unknown, term in terms.items() if unknown.kind is Freedom.TURN]
        if dyad.kind is not DyadKind.RPR and any(abs(arm) < tiny for arm in arms):
            raise self.unfixed(dyad)
        sides = (1, -1) if dyad.has_two_sides and not margin < TOUCHING * self.size else (0,)
        free = pose.free
        if dyad.kind in (DyadKind.RRR, DyadKind.RPR) and abs(gap) < tiny:
            equation.gap = HAIR * self.size * self.approach(dyad, pose)
            if dyad.kind is DyadKind.RRR:
                equation.coefficients[second] = abs(terms[first]) * unit(terms[second])
            free = (*free, len(pose.branches))
            sides = (1, -1)
        options = {side: pose.many() for side in sides}
        for side, option in options.items():
            form.solve(side, option)
            option.free = free
        return options

    _OPTIONS = ByKind[dict[int, Poses]](Stage, {Dyad: _dyad, Brace: _brace, Mesh: _mesh, Group: _group})


def _finished(solved: Poses, branch: int) -> Pose:
    """The pose in which one more stage has just been solved, as plain numbers, with that stage's `branch` recorded.

    Each axis is brought back to unit length, since a stage that only just closes leaves it a little off.
    """
    pose = solved.one()
    pose.turn = {link: unit(axis) for link, axis in pose.turn.items()}
    pose.branches = (*pose.branches, branch)
    return pose

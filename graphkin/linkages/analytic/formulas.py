"""The formulas at one position, with the special cases that arrays pass over."""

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

FEW_STARTS, MANY_STARTS = 400, 5000
"""For Newton's method: where it only checks the compass's search, and where it is the only search."""
HAIR = 1e-13
"""Where a dyad's end pins coincide, they are parted by this share of the linkage's size, the way that they move."""


class Formulas(Assembler):
    @cached_property
    def closure(self) -> Closure:
        return Closure(self.plan, self.drive)

    def start(self, beside: Pose | None) -> Pose:
        return self.closure.start(beside).one()

    def gap(self, stage: Stage, pose: Pose) -> complex:
        return complex(self.closure.equation(stage.path, stage.unknowns, pose.many()).gap)

    def close(self, stage: Stage, pose: Pose) -> list[Pose]:
        options = self._OPTIONS[stage](self, stage, pose)
        return [_finished(option, branch) for branch, option in options.items()]

    def nearest(self, stage: Stage, pose: Pose, model: Pose) -> Pose | None:
        """A group is solved from the model's own angles, if a root lies that close to them."""
        if stage.needs_trials:
            found = pose.many()
            newton = Newton(self.closure, stage, found)
            root, residual = newton.settle(guess := newton.read(model))
            if residual < JUST_SHORT and abs(root - guess).max() < 0.2:
                newton.place(root, found)
                return _finished(found, 0)
        return super().nearest(stage, pose, model)

    def _group(self, group: Group, pose: Pose) -> dict[int, Poses]:
        """A pose for each root that Newton's method finds, numbered from 1."""
        search = Search(self.closure, group, pose.many())
        roots, loose = search.roots(FEW_STARTS if group.constructible else MANY_STARTS)
        if loose:
            self.loose = self.unfixed(group)
        options = {branch: pose.many() for branch in range(1, len(roots) + 1)}
        for root, option in zip(roots, options.values(), strict=True):
            search.place(root, option)
        return options

    def _mesh(self, mesh: Mesh, pose: Pose) -> dict[int, Poses]:
        """The one pose to which the wheels roll."""
        rolled = pose.many()
        MeshForm(self.closure, mesh, rolled).solve(0, rolled)
        return {0: rolled}

    def _brace(self, brace: Brace, pose: Pose) -> dict[int, Poses]:
        """The one pose in which a brace fits, if it does. A link of no length would fit at any angle."""
        fitted = pose.many()
        form = BraceForm(self.closure, brace, fitted)
        if form.margin() < -CLOSED * self.size:
            return {}
        if form.unknown.kind is Freedom.TURN and magnitude(form.term) < JUST_SHORT * self.size:
            raise self.unfixed(brace)
        form.solve(0, fitted)
        return {0: fitted}

    def _dyad(self, dyad: Dyad, pose: Pose) -> dict[int, Poses]:
        """A pose for each side on which a dyad closes: 1 and −1, or 0 if the two are one."""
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
    """A pose with one more stage closed, on a branch."""
    pose = solved.one()
    pose.turn = {link: unit(axis) for link, axis in pose.turn.items()}
    pose.branches = (*pose.branches, branch)
    return pose

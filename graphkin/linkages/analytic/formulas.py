"""The formulas at one position, with the special cases that arrays pass over."""

from __future__ import annotations

from functools import cached_property

from graphkin.geometry.plane import cross, unit
from graphkin.linkages.analytic.closure import Closure
from graphkin.linkages.analytic.newton import Newton
from graphkin.linkages.analytic.search import Search
from graphkin.linkages.model.poses import Freedom, Pose, Poses
from graphkin.linkages.model.tolerances import CLOSED, JUST_SHORT, TOUCHING
from graphkin.linkages.plan.assemblies import Assembler
from graphkin.linkages.plan.stages import Dyad, DyadKind, Group, Mesh, Stage

FEW_STARTS, MANY_STARTS = 400, 5000
"""For Newton's method: where it only checks the compass's search, and where it is the only search."""


class Formulas(Assembler):
    @cached_property
    def closure(self) -> Closure:
        return Closure(self.plan, self.drive)

    def start(self, beside: Pose | None) -> Pose:
        return self.closure.start(beside).one()

    def gap(self, stage: Stage, pose: Pose) -> complex:
        return complex(self.closure.equation(stage.path, stage.unknowns, pose.many()).gap)

    def close(self, stage: Stage, pose: Pose) -> list[Pose]:
        if isinstance(stage, Mesh):
            self.closure.roll(stage, rolled := pose.many())
            return [_finished(rolled, 0)]
        options = self._group(stage, pose) if isinstance(stage, Group) else self._loop(stage, pose)
        return [_finished(option, branch) for branch, option in options.items()]

    def nearest(self, stage: Stage, pose: Pose, model: Pose) -> Pose | None:
        """A group is solved from the model's own angles, if a root lies that close to them."""
        if isinstance(stage, Group):
            found = pose.many()
            newton = Newton(self.closure, stage, found)
            root, residual = newton.settle(guess := newton.read(model))
            if residual < JUST_SHORT and abs(root - guess).max() < 0.2:
                newton.place(root, found)
                return _finished(found, 0)
        return super().nearest(stage, pose, model)

    def _group(self, group: Group, pose: Pose) -> dict[int, Poses]:
        search = Search(self.closure, group, pose.many())
        roots, loose = search.roots(FEW_STARTS if group.constructible else MANY_STARTS)
        if loose:
            self.loose = self.unfixed(group)
        options = {branch: pose.many() for branch in range(1, len(roots) + 1)}
        for root, option in zip(roots, options.values(), strict=True):
            search.place(root, option)
        return options

    def _loop(self, stage: Stage, pose: Pose) -> dict[int, Poses]:
        equation = self.closure.equation(stage.path, stage.unknowns, pose.many())
        gap, terms = complex(equation.gap), {unknown: complex(term) for unknown, term in equation.coefficients.items()}
        margin, tiny = float(self.closure.closing_margin(stage, equation)), JUST_SHORT * self.size
        kind, free = stage.kind if isinstance(stage, Dyad) else None, pose.free
        two_lines = kind is not None and kind.has_two_travels
        if margin < -(tiny if kind else CLOSED * self.size):
            if two_lines and abs(cross(terms[stage.unknowns[0]], gap)) < tiny:
                raise self.unfixed(stage)
            return {}
        arms = [term for unknown, term in terms.items() if unknown.kind is Freedom.TURN]
        if kind is not DyadKind.RPR and any(abs(arm) < tiny for arm in arms):
            raise self.unfixed(stage)
        if kind in (DyadKind.RRR, DyadKind.RPR) and abs(gap) < tiny:
            # Open the gap by a hair, in the direction that the motion would.
            equation.gap, free = 1e-13 * self.size * self.approach(stage, pose), (*free, len(pose.branches))
            if kind is DyadKind.RRR:
                first, second = stage.unknowns
                equation.coefficients[second] = abs(terms[first]) * unit(terms[second])
            sides: tuple[int, ...] = (1, -1)
        else:
            sides = (0,) if margin < TOUCHING * self.size or two_lines else (1, -1)
        options = {side: pose.many() for side in sides}
        for side, option in options.items():
            self.closure.solve(stage, equation, side, option)
            option.free = free
        return options


def _finished(solved: Poses, branch: int) -> Pose:
    """A pose with one more stage closed, on a branch."""
    pose = solved.one()
    pose.turn = {link: unit(axis) for link, axis in pose.turn.items()}
    pose.branches = (*pose.branches, branch)
    return pose

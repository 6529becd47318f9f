"""A position figure and a polygon as they are drawn by hand, each with at most one small error in it."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from graphkin.geometry.plane import unit
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analytic.closed_forms import closed_form
from graphkin.linkages.analytic.closure import Closure
from graphkin.linkages.analytic.newton import Newton
from graphkin.linkages.construction.contacts import Share, rolling_sides
from graphkin.linkages.construction.legs import Part
from graphkin.linkages.construction.polygon import Polygon
from graphkin.linkages.model.contacts import Contact, Rolling
from graphkin.linkages.model.joints import Slide
from graphkin.linkages.model.legs import Leg, Legs
from graphkin.linkages.model.linkage import GROUND, Link
from graphkin.linkages.model.poses import Freedom, Pose, Rates, Unknown
from graphkin.linkages.model.quantities import POINT, TURN, Quantity
from graphkin.linkages.plan.stages import Stage
from graphkin.linkages.plan.tasks import Task

NO_VECTOR = 1e-6
"""A vector shorter than this share of an error of length is zero. It is not drawn, and so has no error."""
ROUNDS = 6
"""The steps of Newton's method that close a group again. It starts from the true pose, so few are needed."""


@dataclass
class HandError:
    """The one error that a drawing has: the line that `key` names is too large if `sign` is 1, and too small if −1.

    A drawing calls this at each line that could be out, with a name for that line, and gets the sign to use there. The
    names are noted in `asked`, so one drawing with no error finds all the errors that can be made.

    >>> error = HandError(key=("length", "AB"), sign=-1)
    >>> error("tilt", "AB"), error("length", "AB")
    (0, -1)
    >>> list(error.asked)
    [('tilt', 'AB'), ('length', 'AB')]
    """

    key: object = None
    sign: int = 0
    asked: dict[object, None] = field(default_factory=dict)

    def __call__(self, *key: object) -> int:
        """The sign of the error in the line that `key` names, or 0 if that line is right. It notes the name."""
        self.asked[key] = None
        return self.sign if key == self.key else 0


class HandDrawnPosition:
    """A position figure with one `error` in it: of `length` in the file's unit, or of so many `degrees`.

    A slip of the compass is the same as a link that is a little out of size. So the error is put into the linkage or
    its givens, and that linkage is then closed exactly, by formula.
    """

    def __init__(self, analysis: Analysis, error: HandError, length: float, degrees: float) -> None:
        self.analysis = analysis
        self.error = error
        self.length = length
        self.degrees = degrees

    def pose(self) -> Pose:
        """The pose that is drawn, in the true one's assembly. If the error is in another figure, it is the true one.

        The one error is put into the links, the guides, the givens or the wheels' starting angles. That linkage is then
        closed exactly, one stage (such as a dyad) after another, each on the side that it truly takes.
        """
        analysis = self.analysis
        true = analysis.linkage
        links = {number: self._link(number, link) for number, link in true.links.items()}
        slides = {block: self._slide(block, slide) for block, slide in true.slides.items()}
        givens = {given: value + self._error_in_given(given) for given, value in analysis.givens.items()}
        phases = tuple(map(self._phase, true.phases))
        if self.error.key not in self.error.asked:
            return analysis.pose
        linkage = replace(true, links=links, slides=slides, phases=phases)
        closure = Closure(replace(analysis.plan, linkage=linkage), givens)
        pose = closure.start(analysis.pose)
        for stage, side in zip(analysis.plan.stages, analysis.pose.branches, strict=True):
            if stage.needs_trials:
                newton = Newton(closure, stage, pose)
                root, _ = newton.converge(newton.read(analysis.pose), ROUNDS)
                newton.place(root, pose)
            else:
                closed_form(closure, stage, pose).solve(side or 1, pose)  # A side of 0 is a dead centre.
        return pose.one()

    def _nudge(self, *key: object) -> complex:
        """How far out the point that `key` names is plotted. Its x and its y are two separate errors."""
        return self.length * complex(self.error(*key, "x"), self.error(*key, "y"))

    def _link(self, number: int, link: Link) -> Link:
        """A link as it is drawn, with any point but its first a little out of place.

        The first two points of a moving link fix its own axis, so only their distance can be out.
        """
        points = dict(link.points)
        names = list(points)
        for name in names[1:]:
            if name == names[1] and number != GROUND:
                along = unit(points[name] - points[names[0]])
                points[name] += self.length * self.error(number, name) * along
            else:
                points[name] += self._nudge(number, name)
        return replace(link, points=points)

    def _slide(self, block: int, slide: Slide) -> Slide:
        """A block's guide as it is ruled: a little to one side, or askew. One along or square to its link's axis stays
        so.
        """
        through = slide.through + 1j * slide.direction * self.length * self.error(block, "guide")
        angle = slide.angle + self.degrees * self.error(block, "tilt") if slide.angle % 90 else slide.angle
        return replace(slide, through=through, angle=angle)

    def _error_in_given(self, given: Quantity) -> complex:
        """How far out a given is laid off: an angle with the protractor, and a point or a length with the ruler."""
        if given.family == POINT:
            return self._nudge(given)
        return (self.degrees if given.family == TURN else self.length) * self.error(given)

    def _phase(self, phase: Rolling) -> Rolling:
        """The angle or the travel from which a wheel or a rack starts, which is laid off by hand as a given is."""
        ((coordinate, _),) = phase.levers
        size = math.radians(self.degrees) if coordinate.kind is Freedom.TURN else self.length
        return phase._replace(constant=phase.constant + size * self.error("phase", coordinate))


class HandDrawnPolygon(Polygon):
    """A polygon with one error in it. The ratios of wheels have none, as they are calculated from their radii."""

    def __init__(
        self,
        error: HandError,
        lengths: Sequence[float],
        degrees: float,
        true_pose: Pose,
        task: Task,
        pose: Pose,
        velocity: Rates | None,
    ) -> None:
        """`lengths` are what an error of length stands for, as a velocity and as an acceleration.

        An error of direction is so many `degrees`. The polygon is drawn from `pose`, which may itself be out.
        """
        super().__init__(task, pose, velocity)
        self.error = error
        self.true_pose = true_pose
        self.length = lengths[task.plan.order - 1]
        self.tilt = math.radians(degrees)

    def _error(self, *key: object) -> int:
        """The sign of the error in the line of this polygon that `key` names, or 0 if that line is right."""
        return self.error(self.plan.order, *key)

    def parts(self, leg: Leg, rates: Rates, unknowns: Sequence[Unknown] = ()) -> list[Part]:
        """The vectors of one leg (a step across a link or along a slide), of which one may be drawn a little too long,
        too short or askew.
        """

        def drawn(part: Part) -> Part:
            """One part, with the drawing's error of length or of direction, if that error is in this part."""
            if abs(part.vector) < NO_VECTOR * self.length:
                return part
            longer = part.vector + unit(part.vector) * self.length * self._error("length", part.kind, leg)
            return part._replace(vector=longer * cmath.rect(1, self.tilt * self._error("tilt", part.kind, leg)))

        return list(map(drawn, super().parts(leg, rates, unknowns)))

    def direction(self, stage: Stage, unknown: Unknown) -> complex:
        """The direction of the line along which an unknown is found, which may be ruled a little askew."""
        return super().direction(stage, unknown) * cmath.rect(1, self.tilt * self._error("line", unknown))

    def sides(self, contact: Contact) -> list[Share]:
        """The terms of a rolling contact's equation. They are calculated and not drawn, so they come from the true
        pose.
        """
        return rolling_sides(contact, self.linkage, self.true_pose)

    def close(self, stage: Stage, rates: Rates) -> None:
        """Close a stage, such as a dyad, and read its unknown rates off with the ruler: one side may be read too long
        or too short.
        """
        super().close(stage, rates)
        if stage.needs_trials or not stage.loops:  # A group is read stage by stage, and a mesh is calculated.
            return
        for unknown in stage.unknowns:
            misread = self.length * self._error("reading", unknown) / abs(self.direction(stage, unknown))
            self.assign(rates, unknown, rates.of(unknown) + misread)

    def lay_off(self, rates: Rates, legs: Legs) -> None:
        """Lay off the legs (steps across a link or along a slide) in turn, adding each new point's image to `rates`. A
        point that is found by similar triangles may be a little out.
        """
        for leg in legs:
            by_image = self.base_of_image(leg, list(rates.points))
            super().lay_off(rates, (leg,))
            if by_image:
                rates.points[leg.head] += self.length * complex(self._error("x", leg), self._error("y", leg))

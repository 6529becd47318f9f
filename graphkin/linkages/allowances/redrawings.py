"""Redrawing a solution with each line a little wrong in turn."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from graphkin.linkages.allowances.by_hand import HandDrawnPolygon, HandDrawnPosition, HandError
from graphkin.linkages.allowances.drawn_forces import badly_closed
from graphkin.linkages.analysis.position.analysis import Analysis, Readings
from graphkin.linkages.analytic.readings import Reader
from graphkin.linkages.construction.centres import FoundBy
from graphkin.linkages.construction.contacts import centres_of_curvature
from graphkin.linkages.construction.instruments import Line
from graphkin.linkages.figures.parts.shapes import outline_points
from graphkin.linkages.mistakes.replay import redraw
from graphkin.linkages.model.centres import Centre, MemberPair, Pair
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Motion, Rates
from graphkin.linkages.model.rigid_motion import RigidMotion, joint_centre
from graphkin.linkages.model.shapes import Round
from graphkin.linkages.plan.tasks import Task

LENGTH_ERROR = 0.5
"""In mm of paper: how far out a careful hand draws or reads a length."""
DEGREE = 0.5
"""In degrees: how far out it rules or reads a direction."""
LINKAGE_WIDTH = 120.0
"""In mm of paper: how far across the linkage is drawn, at a sensible scale."""
POLYGON_WIDTH = 90.0
"""In mm of paper: the same for each polygon, and the length at which the greatest force is drawn."""
FORCE_ERROR = LENGTH_ERROR / POLYGON_WIDTH
"""An error of length in a force polygon, as a share of the greatest force."""
NO_POLYGON = 1e-9
"""A polygon that is smaller than this share of the fastest wheel's image is only rounding."""

Drawings = list[Reader[Motion] | None]
"""The two drawings that have one error, made one way and the other. One whose lines do not cross is `None`."""


class Redrawings:
    """One problem's drawing, made again with each error that a careful hand can make, one at a time.

    What those errors do to a quantity says how well a drawing can find it. `reader` gives the true values. `issued` has
    the scales of a question sheet, by order, as what 1 mm stands for.

    A four-bar's position can be out by the x or the y of a pivot, by any of three lengths, or by the crank's angle:

    >>> from graphkin import four_bar
    >>> result = four_bar(150, 50, 140, 100, theta2=60).solve()._solved.result
    >>> redrawings = Redrawings(result.analysis, result.analysis.measured, issued={0: 2.0})
    >>> len(redrawings.of("positions"))
    6
    >>> [round(drawing.value(result.quantity("theta2")), 1) for drawing in redrawings.of("positions")[-1]]
    [60.5, 59.5]
    """

    def __init__(self, analysis: Analysis, reader: Readings, issued: Mapping[int, float]) -> None:
        self.analysis = analysis
        self.reader = reader
        self.linkage = analysis.linkage
        self.issued = issued
        self._drawn: dict[str, list[Drawings]] = {}

    @cached_property
    def extents(self) -> list[float]:
        """How far across the position, velocity and acceleration figures are, each in the units of what it shows."""
        motion = self.reader.motion
        places = [motion.pose.points[name] for body in self.linkage.bodies.values() for name in body]
        places += outline_points(self.linkage, motion.pose)
        return [across(places) or self.linkage.size, *self._polygon_extents(motion.velocity, motion.acceleration)]

    def _polygon_extents(self, velocity: Rates | None, acceleration: Rates | None) -> list[float]:
        """How far across the velocity polygon and the acceleration polygon are, for these rates.

        Each must hold every point's image, and the images of the wheels, which are ω or ω² times their diameters. The
        second must hold each link's normal part too. A gear on a fixed shaft is calculated and not drawn, so it sets
        the scale only if nothing else moves.
        """
        spins = velocity.turn if velocity else {}
        rounds = [shape for shape in self.linkage.shapes.values() if isinstance(shape, Round)]
        extents = []
        for order, rates in ((1, velocity), (2, acceleration)):
            rims = {shape: abs(spins.get(shape.link, 0)) ** order * 2 * shape.radius for shape in rounds}
            sizes = [across(list(rates.points.values())) if rates else 0.0]
            sizes += [rim for shape, rim in rims.items() if not self._is_geared_on_a_fixed_shaft(shape)]
            if order == 2:
                bodies = self.linkage.bodies.items()
                sizes += [spins.get(link, 0) ** 2 * across(list(body.values())) for link, body in bodies]
            fastest_rim = max(rims.values(), default=0.0)
            extents.append(max(sizes) if max(sizes) > NO_POLYGON * fastest_rim else fastest_rim)
        return extents

    def _is_geared_on_a_fixed_shaft(self, shape: Round) -> bool:
        """Whether a wheel has a fixed centre, and touches other shapes only by rolling on them."""
        own = [contact for contact in self.linkage.contacts.values() if shape in (contact.first, contact.second)]
        return self.linkage.is_fixed(shape.centre) and bool(own) and all(contact.rolls for contact in own)

    def step(self, order: int) -> float:
        """What an error of length stands for: a length, a velocity or an acceleration, for an `order` of 0, 1 or 2.

        It is a hand's slip in mm of paper, at the question sheet's scale if one is `issued`, or else at a sensible one.
        """
        width = POLYGON_WIDTH if order else LINKAGE_WIDTH
        return LENGTH_ERROR * self.issued.get(order, self.extents[order] / width)

    def _polygons(self, part: str) -> tuple[Sequence[Task | None], list[float]]:
        """The two polygons that a `part` of the drawing needs, and what an error of length stands for on each.

        Ratios are drawn for a steady unit rate of the input, at scales of their own. So are the polygons that help to
        find centres, if there is one input. All else is drawn for the given rates.
        """
        analysis = self.analysis
        if part == "ratios" or (part == "centres" and analysis.able_drive):
            tasks = (analysis.able_drive, analysis.steady) if analysis.able_drive else (None, None)
            true = self.reader.motion
            extents = self._polygon_extents(true.unit_velocity, true.unit_acceleration)
            return tasks, [LENGTH_ERROR * (extent / POLYGON_WIDTH) for extent in extents]
        return (analysis.velocity, analysis.acceleration), [self.step(1), self.step(2)]

    def _drawing(self, error: HandError, part: str) -> Reader[Motion] | None:
        """The values on a `part` of the drawing that has one error in it; `None` if its lines then do not cross.

        The part is "positions", "rates", "ratios" or "centres". The position figure is always drawn. The polygons are
        drawn on it for all but the first, and the instant centres for the last.
        """
        try:
            pose = HandDrawnPosition(self.analysis, error, self.step(0), DEGREE).pose()
            motion = Motion(pose)
            if part != "positions":
                tasks, lengths = self._polygons(part)
                rates = redraw(pose, tasks, partial(HandDrawnPolygon, error, lengths, DEGREE, self.analysis.pose))
                motion = Motion(
                    pose, *rates, *rates
                )  # They are read as the rates or as the ratios, whichever were drawn.
            if part == "centres":
                motion = replace(motion, centres=self._centres(motion, error))
        except (AssertionError, ZeroDivisionError, FloatingPointError):
            return None
        return Reader(self.reader.plan, motion)

    def _centres(self, motion: Motion, error: HandError) -> dict[Pair, Centre | None]:
        """The instant centres of a redrawn `motion`, found in the order and by the lines of the true drawing.

        If the `error` is in one of Kennedy's lines, that line is ruled a little askew. A centre that was found from a
        polygon, or at a joint, is found so again.
        """
        kennedy = self.analysis.kennedy
        centres = dict[MemberPair, Centre | None](centres_of_curvature(self.linkage, motion.pose))
        rigid = None
        if motion.velocity:
            rigid = RigidMotion(self.linkage, motion.pose, motion.velocity, motion.acceleration)

        def ruled(pair: Pair, third: Member) -> Line | None:
            """The line of three centres that a `third` member gives for a pair's centre, as it is ruled."""
            line = kennedy.line(centres, pair, third)
            if line is None:
                return None
            tilt = math.radians(DEGREE) * error("kennedy", pair, third)
            return Line(line.through, line.direction * cmath.rect(1, tilt))

        for pair, finding in kennedy.found.items():
            if finding.how is FoundBy.KENNEDY:
                centres[pair] = kennedy.meeting([ruled(pair, third) for third in finding.via])
            elif finding.how is FoundBy.POLYGON:
                centres[pair] = (rigid and rigid.centre(pair)) or finding.centre
            else:
                centres[pair] = joint_centre(self.linkage, motion.pose, pair)
        return {pair: centres[pair] for pair in kennedy.found}

    def of(self, part: str) -> list[Drawings]:
        """For each error that can be made in a `part` of the drawing, the two drawings that have it. They are kept.

        The parts are "positions", "rates", "ratios", "centres" and "forces". Each includes the figures that it rests
        on.
        """
        if part in self._drawn:
            return self._drawn[part]
        if part == "forces":
            drawn = [*self.of("rates"), *badly_closed(self.analysis, FORCE_ERROR)]
        else:
            survey = HandError()  # A drawing with no error notes, in `asked`, each error that it could have had.
            self._drawing(survey, part)
            with np.errstate(all="raise", under="ignore"):
                drawn = [[self._drawing(HandError(key, sign), part) for sign in (1, -1)] for key in survey.asked]
        self._drawn[part] = drawn
        return drawn


def across(points: Sequence[complex]) -> float:
    """The greatest distance between any two of the points."""
    return float(max((abs(a - b) for a in points for b in points), default=0.0))

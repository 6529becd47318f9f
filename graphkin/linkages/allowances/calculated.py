"""Which answers a book calculates, and does not draw: gear ratios, a crank pin's speed, the torque through a train.

The test is the one that a lecturer would use. If the size of a quantity is the same wherever the mechanism stands, no
figure is needed for it: it follows from the teeth, the radii and the givens by arithmetic.
"""

from __future__ import annotations

import math
from functools import cached_property

from graphkin.errors import GraphkinError
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.phases import anchored
from graphkin.linkages.analysis.rates import both_rates, by_formula
from graphkin.linkages.analytic.formulas import Formulas
from graphkin.linkages.analytic.readings import Reader
from graphkin.linkages.model.force_names import given_loads
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.poses import Motion, Pose
from graphkin.linkages.model.quantities import OF_FORCES, POINT, TURN, Kind, Quantity
from graphkin.linkages.plan.planner import make_plan

STEP = 0.03
"""How far the first input is moved for the test: in radians, or as a share of the linkage's size."""
SAME = 1e-7
"""Two sizes are the same if they differ by less than this share of either."""
NOISE = 1e-11
"""What rounding leaves of a value that is zero, as a share of the usual size of its kind."""
ZERO = 100 * NOISE
"""A value below this share of the usual size of its kind is zero. It is well clear of `NOISE`, to be safe."""
SLANT = complex(0.8, 0.6)
"""The unit direction in which a given point is moved. It is along neither axis, so that both coordinates change."""


def is_zero(value: complex, usual: float) -> bool:
    """Whether a value is nothing but rounding, beside the `usual` size of its kind."""
    return abs(value) <= ZERO * usual


class Calculated:
    """Tells the quantities of one problem that are found by arithmetic alone."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.linkage = analysis.linkage

    def holds(self, quantity: Quantity, usual: float) -> bool:
        """Whether a book calculates the size of a rate, a ratio or a force, and does not draw it.

        It does if the size is the same when the mechanism is moved on a little. `usual` is the size that the quantity's
        kind has here, against which rounding is judged.
        """
        if not quantity.has_size or self._is_drawn_even_so(quantity):
            return False
        here = self.analysis.computed.value(quantity)
        there = self._moved_on.value(quantity) if self._moved_on else None
        if not (isinstance(here, float | complex) and isinstance(there, float | complex)):
            return False
        return math.isclose(abs(here), abs(there), rel_tol=SAME, abs_tol=NOISE * usual)

    def _is_drawn_even_so(self, quantity: Quantity) -> bool:
        """Whether a quantity comes off a polygon even if it never changes, as a parallelogram's ω does.

        That is so in a linkage with loops and no wheels, for all but the given loads, the rates of the inputs, and an
        efficiency without friction. If an input accelerates, even its own points' accelerations are drawn.
        """
        analysis = self.analysis
        linkage = self.linkage
        if linkage.rollings or not analysis.plan.stages:
            return False
        if quantity.kind == Kind.A and analysis.acceleration and any(analysis.acceleration.drive.values()):
            return True  # It has a normal and a tangential part, and is measured as their diagonal.
        if quantity.kind == Kind.EFFICIENCY:
            return bool(linkage.loading and linkage.loading.has_friction)
        if quantity.kind in OF_FORCES:
            return quantity not in given_loads(linkage)
        return not self._is_on_an_input(quantity.of or quantity)

    def _is_on_an_input(self, rate: Quantity) -> bool:
        """Whether a rate is given, or belongs to a link whose turning is known before any polygon is drawn.

        Links that keep a known angle to each other share a leader. Those whose leader is the ground turn as the givens
        say.
        """
        plan = self.analysis.computed.plan
        if rate.family and rate.at_order(1) in plan.inputs:
            return True
        if rate.family == TURN:
            return plan.leader[rate.link] == plan.leader[rate.base]
        turned = {link for link in self.linkage.links if plan.leader[link] == GROUND} - self.linkage.slides.keys()
        carriers = {rate.link} if rate.link else set(self.linkage.points.get(rate.point, ()))
        if rate.kind == Kind.RUB:
            return carriers <= turned
        if rate.origin:
            carriers &= set(self.linkage.points.get(rate.origin, ()))
        return bool(rate.point and carriers & turned)

    @cached_property
    def _moved_on(self) -> Reader[Motion] | None:
        """The formulas' values a little further on, with the same given rates; `None` if it cannot be moved."""
        analysis = self.analysis
        pose = self._pose_moved(STEP) or self._pose_moved(-STEP)
        if pose is None:
            return None
        motion = Motion(pose)
        if analysis.velocity and analysis.acceleration:
            motion = Motion(pose, *both_rates(by_formula, pose, analysis.velocity, analysis.acceleration))
        if analysis.unit and not analysis.unit.stuck:  # The ratios J and H too, from a steady unit rate of the input.
            per_input = both_rates(by_formula, pose, analysis.unit, analysis.steady)
            motion = Motion(pose, motion.velocity, motion.acceleration, *per_input)
        return Reader(analysis.computed.plan, motion)

    def _pose_moved(self, step: float) -> Pose | None:
        """The pose when the inputs are moved on by about `step` radians or linkage sizes; `None` if it cannot close.

        Each input moves by a different amount, so that no two changes cancel. Wheels roll on from where they are.
        """
        analysis = self.analysis
        givens = {}
        for count, (quantity, value) in enumerate(analysis.givens.items(), 1):
            share = step / math.sqrt(count)
            if quantity.family == TURN:
                givens[quantity] = value + math.degrees(share)
            else:
                direction = SLANT if quantity.family == POINT else 1.0
                givens[quantity] = value + share * self.linkage.size * direction
        try:
            plan = analysis.plan
            if self.linkage.phases:
                plan = make_plan(anchored(plan.linkage, analysis.pose), givens)
            return Formulas(plan, givens).follow(analysis.pose)
        except GraphkinError:
            return None

"""How far an answer may be out.

What is drawn is allowed the errors of an honest drawing, found by redrawing it with each line a little wrong in turn.
What is calculated is allowed only its rounding. Neither allowance reaches zero, if the value is plainly not zero.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping
from typing import NamedTuple

from graphkin.linkages.allowances.calculated import Calculated, is_zero
from graphkin.linkages.allowances.drawn_forces import reading_error
from graphkin.linkages.allowances.redrawings import DEGREE, FORCE_ERROR, Redrawings, across
from graphkin.linkages.analysis.position.analysis import Analysis, Readings
from graphkin.linkages.analysis.position.forces import usual_size
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.poses import Value
from graphkin.linkages.model.quantities import OF_FORCES, SLIDE, TURN, Kind, Quantity
from graphkin.teaching.marking.entries import CALCULATED, LOOSE, Allowance

SPREAD = 2.2
"""A drawing's allowance is this many times the root of the sum of the squares of what each error does."""
FLOOR = 0.015
"""The least share of its value that a drawn rate or force is allowed."""
NEAR_ZERO = 0.001
"""The least that is allowed of a value at or near zero, as a share of the usual size of its kind."""
LAID_OFF = 0.02
"""The share allowed of a vector that is calculated and then laid off in a polygon, where it may be read back."""
PLAIN = 0.02
"""A drawn value is plainly not zero from this share of its figure's width: about 2 mm in a polygon."""
MOST_UNDER = 0.9
"""The greatest share of such a value by which an answer may fall short, so that zero and the opposite sense fail."""
MOST_OUT = 2.0
"""And the greatest by which it may be out any other way, however badly the lines cross."""
LOOSE_ANGLE = 30.0
"""In degrees: an angle's allowance is too wide to mark by beyond this, and is cut short at twice this."""
LOOSE_CENTRE = 0.3
"""The same for a centre, as the sine of the angle at which it is seen from above the linkage."""
SMALL = 0.01
"""Under a stated tolerance, a drawn value counts as at least this share of the usual size of its kind."""
SMALL_ANGLE = 10
"""In degrees. Under a stated tolerance an angle counts as at least this, or one near zero would have no allowance."""
MOST_PERCENT = 99
"""A stated tolerance is cut down to this, since at 100 % an answer of zero would pass."""
NO_SIZE = 1e-6
"""A value below this share of its own allowance is zero, and is not called loose for being smaller than that."""


class Scatter(NamedTuple):
    """The root of the sum of the squares of what each error does to a value, and to its size.

    It is `broken` if some error leaves the drawing without the value, as it does beside a dead centre.
    """

    whole: float
    size: float
    broken: bool


class Allowances:
    """How far out each answer to one problem may be.

    `reader` gives the true values. `issued` has the scales of a question sheet, by order, as what 1 mm stands for; any
    other figure is taken to be drawn at a sensible size. Each method takes a quantity that has a value at this
    position.

    The crank pin's speed is calculated, but the rocker's ω comes off a polygon, and is allowed more:

    >>> from graphkin import four_bar
    >>> result = four_bar(150, 50, 140, 100, theta2=60, omega2=10).solve()._solved.result
    >>> allowances = Allowances(result.analysis, result.analysis.measured, issued={})
    >>> round(allowances.of(result.quantity("v_A")).size)  # Of 500 mm/s.
    10
    >>> round(allowances.of(result.quantity("omega4")).size, 1)  # Of 3.3 rad/s.
    0.3
    """

    def __init__(self, analysis: Analysis, reader: Readings, issued: Mapping[int, float]) -> None:
        self.analysis = analysis
        self.reader = reader
        self.linkage = analysis.linkage
        self.redrawings = Redrawings(analysis, reader, issued)
        self.calculated = Calculated(analysis)

    def of(self, quantity: Quantity) -> Allowance:
        """The allowance of an answer that is found as a book finds it: by arithmetic if it can be, or else by drawing.

        An instant centre and an angle each have a rule of their own. If a drawn value is plainly not zero, its
        allowance is cut short, so that zero and the opposite sense fail.
        """
        true = self.reader.value(quantity)
        assert true is not None
        if isinstance(true, Centre):
            return self._of_a_centre(quantity, true)
        if quantity.is_angle:
            return self._of_an_angle(quantity, true)
        usual = self.typical(quantity)
        if self.calculated.holds(quantity, usual):
            return self._as_calculated(quantity, true)
        drawn = self._as_drawn(quantity, true)
        if abs(true) < PLAIN * self._across_the_figure(quantity):
            return drawn
        most = MOST_OUT * abs(true)
        return drawn._replace(whole=min(drawn.whole, most), size=min(drawn.size, most), under=MOST_UNDER * abs(true))

    def by_percent(self, quantity: Quantity, percent: float) -> Allowance:
        """The allowance under a stated tolerance, which is that percentage of the true value.

        A value near zero would then have none. So it counts as a small share of the usual size of its kind, unless it
        is calculated and is not zero; and an angle counts as at least a few degrees. An instant centre's is the sine of
        an angle of sight from above the linkage, and is less for a far one.
        """
        true = self.reader.value(quantity)
        assert true is not None
        share = share_of(percent)
        if isinstance(true, Centre):
            whole = share * _nearness(true, self.analysis) ** 0.5
        elif quantity.is_angle:
            whole = share * max(abs(math.remainder(true.real, 360)), SMALL_ANGLE)
        else:
            usual = self.typical(quantity)
            is_small = abs(true) < SMALL * usual
            if is_small and (is_zero(true, usual) or not self.calculated.holds(quantity, usual)):
                whole = share * SMALL * usual
            else:
                whole = share * abs(true)
        return Allowance(whole, whole)

    def typical(self, quantity: Quantity) -> float:
        """The size that a quantity of this kind has in this drawing, against which a value is called small or large.

        For a length or a linear rate it is the width of its figure, and for an angular rate it is that over the
        linkage's size. For J, H or a mechanical advantage, it is the power of the linkage's size that has the ratio's
        units. For a force or a couple it goes by the greatest force.
        """
        size = self.linkage.size
        if quantity.kind in OF_FORCES:
            return usual_size(self.analysis, quantity)
        if quantity.of:
            per_input = size ** -self.reader.plan.inputs[0].length_power
            ratio = size**quantity.of.length_power * per_input
            return float({Kind.J: ratio, Kind.H: ratio * per_input, Kind.MA: 1 / ratio}[quantity.kind])
        return self.redrawings.extents[quantity.order] / (size if quantity.family == TURN else 1)

    def _of_a_centre(self, quantity: Quantity, true: Centre) -> Allowance:
        """An instant centre's allowance, from the drawing's errors and a slip of the ruler in reading its place.

        It is the sine of an angle, as seen from above the linkage, so that a far centre has more room. It is flagged as
        too wide to mark by if it is over `LOOSE_CENTRE`, or if some error loses the centre.
        """
        scatter = self._scatter(quantity, true)
        # `step(0)` is the ruler's slip on the position figure, as a length.
        reading = self.redrawings.step(0) / self.analysis.kennedy.view.size * _nearness(true, self.analysis)
        whole = min(SPREAD * math.hypot(scatter.whole, reading), 2 * LOOSE_CENTRE)
        return Allowance(whole, whole, scatter.broken or whole > LOOSE_CENTRE)

    def _of_an_angle(self, quantity: Quantity, true: complex) -> Allowance:
        """An angle's allowance in degrees, from the drawing's errors and a slip of the protractor in reading it.

        A wheel's angle that is in a fixed ratio to the input is calculated, and so has only the protractor's. An
        allowance over `LOOSE_ANGLE` is flagged as too wide to mark by, and it is cut short at twice that.
        """
        scatter = 0.0 if self._is_rolled_to(quantity) else self._scatter(quantity, true).whole
        whole = min(SPREAD * math.hypot(scatter, DEGREE), 2 * LOOSE_ANGLE)
        return Allowance(whole, whole, whole > LOOSE_ANGLE)

    def _is_rolled_to(self, place: Quantity) -> bool:
        """Whether a wheel's angle or a rack's travel is in a fixed ratio to the input, and so is calculated."""
        if place.order or place.family not in (TURN, SLIDE) or not (self.linkage.rollings and self.analysis.input):
            return False
        ratio = Quantity(Kind.J, of=place.at_order(1))  # Its velocity over the input's.
        return self.calculated.holds(ratio, self.typical(ratio))

    def _as_calculated(self, quantity: Quantity, true: complex) -> Allowance:
        """The allowance of a value that is found by arithmetic: a fixed share of it, for the rounding of the working.

        A vector's tip may also be to one side, by the drawing's error in its direction. A value of zero is allowed a
        small share of the usual size of its kind.
        """
        usual = self.typical(quantity)
        if is_zero(true, usual):
            return Allowance(NEAR_ZERO * usual, NEAR_ZERO * usual, calculated=True)
        is_laid_off = quantity.is_vector and quantity.kind not in OF_FORCES  # It may be read back off a polygon.
        size = (LAID_OFF if is_laid_off else CALCULATED) * abs(true)
        if not quantity.is_vector:
            return Allowance(size, size, calculated=True)
        # The direction still comes from the position figure, and is read with a protractor.
        turns = []
        for drawings in self.redrawings.of("rates"):
            values = (drawing.value(quantity) for drawing in drawings if drawing)
            vectors = (value for value in values if isinstance(value, complex))
            turns.append(max((abs(cmath.phase(vector / true)) for vector in vectors), default=0.0))
        aside = min(SPREAD * math.hypot(*turns, math.radians(DEGREE)), math.radians(LOOSE_ANGLE)) * abs(true)
        return Allowance(math.hypot(size, aside), size, calculated=True)

    def _as_drawn(self, quantity: Quantity, true: complex) -> Allowance:
        """The allowance of a length, a rate or a force that is measured off a drawing.

        The drawing's errors, the ruler's in reading the answer, and the protractor's for a vector are independent, so
        they add as squares. The allowance has a floor; and if some error loses the value altogether, it is at least the
        value's own size. `whole` is for the value or a vector's tip, and `size` for a vector's size alone. It is
        flagged as too wide to mark by if the value can be lost, or if it is large beside the value or the usual size of
        its kind.
        """
        usual = self.typical(quantity)
        scatter = Scatter(0.0, 0.0, False) if self._is_rolled_to(quantity) else self._scatter(quantity, true)
        reading = self._reading_error(quantity)
        aside = abs(true) * math.radians(DEGREE) if quantity.is_vector else 0.0
        floor = 0.0 if quantity.kind in (Kind.R, Kind.S, Kind.R_PART) else FLOOR * abs(true)
        least = max(floor, NEAR_ZERO * usual, abs(true) if scatter.broken else 0.0)
        whole = max(SPREAD * math.hypot(scatter.whole, reading, aside), least)
        size = max(SPREAD * math.hypot(scatter.size, reading), least)
        has_size = quantity.has_size and abs(true) >= NO_SIZE * whole
        is_loose = has_size and whole > LOOSE * abs(true)
        return Allowance(whole, size, scatter.broken or is_loose or whole > usual)

    def _reading_error(self, quantity: Quantity) -> float:
        """What a slip of the ruler does to an answer as it is read off its figure, in the answer's own units.

        An ω or an α is a side of its polygon over the link's radius. What is not read with the ruler gets 0.
        """
        if quantity.kind in OF_FORCES:
            return reading_error(self.analysis, quantity, self.redrawings.step(0), FORCE_ERROR)
        if quantity.kind in (Kind.A_NORMAL, Kind.CORIOLIS):
            return 0.0  # It is not read, but calculated from velocities that were.
        step = self.redrawings.step(quantity.order)
        if quantity.family == TURN:
            return step / self._radius(quantity.link)
        return step if quantity.is_vector or quantity.axis or quantity.kind in (Kind.S, Kind.SLIP) else 0.0

    def _radius(self, link: int) -> float:
        """The length by which a link's side of a polygon is divided, for its ω or its α.

        It is the greatest distance across the link or, if the link has only one point, the linkage's size.
        """
        return across(list(self.linkage.bodies[link].values())) or self.linkage.size

    def _across_the_figure(self, quantity: Quantity) -> float:
        """The value at which a quantity would be drawn as long as its whole figure."""
        if quantity.family == TURN:
            return self.redrawings.extents[quantity.order] / self._radius(quantity.link)
        return self.typical(quantity)

    def _scatter(self, quantity: Quantity, true: Value) -> Scatter:
        """How much the errors of a drawing move a quantity from its `true` value.

        Each error is made both ways, and the worse counts. The errors are independent, so their effects add as squares.
        They are summed for the whole value, and for a vector's size alone. It is `broken` if some error leaves the
        drawing without the value.
        """
        in_value = []
        in_size = []
        broken = False
        for drawings in self.redrawings.of(self._figure_of(quantity)):
            values = (drawing.value(quantity) for drawing in drawings if drawing)
            found = [value for value in values if value is not None]
            broken = broken or len(found) < len(drawings)
            in_value.append(max((self._distance(quantity, value, true) for value in found), default=0.0))
            if isinstance(true, complex):
                sizes = (abs(value) for value in found if isinstance(value, complex))
                in_size.append(max((abs(size - abs(true)) for size in sizes), default=0.0))
        whole = math.hypot(*in_value)
        return Scatter(whole, math.hypot(*in_size) if isinstance(true, complex) else whole, broken)

    def _figure_of(self, quantity: Quantity) -> str:
        """Which part of the drawing must be made again to find a quantity, as `Redrawings.of` names the parts."""
        is_from_a_centre = quantity.origin and quantity.origin not in (*self.linkage.points, *self.linkage.over)
        if quantity.kind in OF_FORCES:
            return "forces"
        if quantity.kind == Kind.CENTRE or is_from_a_centre:
            return "centres"
        if quantity.of:
            return "ratios"
        return "rates" if quantity.order else "positions"

    def _distance(self, quantity: Quantity, first: Value, second: Value) -> float:
        """How far apart two values of a quantity are. For angles it is the shorter way round, and for instant centres
        it is the sine of the angle between them, as seen from above the linkage.
        """
        if isinstance(first, Centre) and isinstance(second, Centre):
            return self.analysis.kennedy.view.apart(first, second)
        assert isinstance(first, float | complex) and isinstance(second, float | complex)
        return abs(math.remainder((first - second).real, 360)) if quantity.is_angle else abs(first - second)


def share_of(percent: float) -> float:
    """A stated tolerance as a share of the value. It stops short of the whole, at which zero would pass."""
    return min(percent, MOST_PERCENT) / 100


def _nearness(centre: Centre, analysis: Analysis) -> float:
    """How near a centre is to the linkage, as seen from above it: 1 in the middle, and falling to 0 far away.

    A step outwards of one linkage size turns the line of sight by this many radians. A centre at infinity is judged by
    its direction alone, which is not foreshortened, so it gets 1.
    """
    if centre.infinite:
        return 1.0
    return 1 / (1 + abs((centre.at - analysis.kennedy.view.middle) / analysis.kennedy.view.size) ** 2)


def as_length(allowance: float, centre: Centre, analysis: Analysis) -> float:
    """A finite centre's allowance, which is the sine of an angle of sight, as a length outwards in the file's unit."""
    return allowance * analysis.kennedy.view.size / _nearness(centre, analysis)

"""The slips that are made in writing an answer down, after a construction that is right."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.mistakes.mistakes import NO_SLIP, PER_RADIAN_A_SECOND, SCALES, Mistake, Predict
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.poses import Value
from graphkin.linkages.model.quantities import POINT, TURN, Kind, Quantity
from graphkin.text.numbers import dimension

Applies = Callable[[Quantity], bool]
"""Says whether a slip can be made in a quantity."""

HABIT = 0.3
"""The `penalty_per_right` of a slip that is a mild habit, such as a wrong unit: a right answer counts a little against
it."""


def _is_relative(quantity: Quantity) -> bool:
    """Whether a quantity is of one point relative to another, or of one link's turning on another moving link."""
    return (bool(quantity.origin) and not quantity.is_angle) or (quantity.family == TURN and quantity.base != GROUND)


def _has_sense(quantity: Quantity) -> bool:
    """Whether a quantity is an absolute rate, a ratio, a travel or the shaking force, whose sense can be reversed."""
    return bool(quantity.order or quantity.of or quantity.kind in (Kind.S, Kind.SHAKING)) and not _is_relative(quantity)


def _is_linear(quantity: Quantity) -> bool:
    """Whether a quantity is no angle, angular rate or ratio, and so has a unit in which a prefix can go wrong."""
    return quantity.family != TURN and not quantity.of and not quantity.is_angle


def _of_kind(*kinds: Kind) -> Applies:
    """A test of whether a quantity is of one of these kinds."""
    return lambda quantity: quantity.kind in kinds


class Slips:
    """The slips that can be made in one problem's answers. Each just changes the `true` value of an answer."""

    def __init__(self, analysis: Analysis, true: Predict) -> None:
        self.analysis = analysis
        self.true = true

    def _changed(self, applies: Applies, change: Callable[[complex], complex]) -> Predict:
        """Predict the true value after a `change`, for each number or vector to which a slip `applies`."""

        def predict(quantity: Quantity) -> Value:
            """The changed value, or `None` if the slip does not apply or the true value is no number or vector."""
            true = self.true(quantity)
            return change(true) if applies(quantity) and isinstance(true, float | complex) else None

        return predict

    def _times(self, applies: Applies, factor: float) -> Predict:
        """Predict the true value times a factor, for each quantity to which a slip `applies`."""
        return self._changed(applies, lambda true: true * factor)

    def __iter__(self) -> Iterator[Mistake]:
        """Each slip in turn: of sense, quadrant, unit and scale, a block taken for its guide, and an inverted ratio.

        A slip's `prior` is how often it is made. Its `penalty_per_right` is how much each right answer that it would
        have spoilt counts against it: little or nothing, since a slip need not be repeated.
        """
        yield Mistake("sense", "the sense is reversed", self._times(_has_sense, -1), prior=1.0, penalty_per_right=0)
        story = "it points from the wrong end: the first is to be taken relative to the second"
        yield Mistake("reversed-relative", story, self._times(_is_relative, -1), prior=1.0, penalty_per_right=0)
        yield from self._quadrants()
        yield from self._units()
        for order in (1, 2):
            for factor in SCALES:
                yield self.misscaled(order, factor, prior=0.012)
        for link, slide in self.analysis.linkage.slides.items():
            yield Mistake("slip-missing", NO_SLIP, self._as_the_block(link, slide.on), prior=0.3, penalty_per_right=0)
        inverted = self._changed(_of_kind(Kind.J, Kind.MA), lambda ratio: 1 / ratio if ratio else 0)
        yield Mistake("ratio-inverted", "the ratio is upside down", inverted, prior=0.5, penalty_per_right=HABIT)

    def _quadrants(self) -> Iterator[Mistake]:
        """An angle put in each of the other three quadrants, and a vector mirrored in either axis."""
        story = "the angle is in the wrong quadrant"
        is_angle = _of_kind(Kind.THETA, Kind.MU, Kind.DIRECTION)
        for change in (lambda angle: 180 - angle, lambda angle: angle + 180, lambda angle: -angle):
            yield Mistake("quadrant", story, self._changed(is_angle, change), prior=0.1, penalty_per_right=0)
        is_vector = _of_kind(*POINT, Kind.A_NORMAL, Kind.A_TANGENTIAL, Kind.CORIOLIS)
        for mirror in (lambda vector: vector.conjugate(), lambda vector: -vector.conjugate()):
            yield Mistake("quadrant", story, self._changed(is_vector, mirror), prior=0.05, penalty_per_right=0)

    def _units(self) -> Iterator[Mistake]:
        """An answer in the wrong unit: rpm for rad/s, a wrong prefix, inches for mm or feet, radians for degrees.

        An ω or an α is out by 100 or 1000 too, if a speed in metres is divided by a radius in cm or mm.
        """

        def slip(cause: str, story: str, applies: Applies, factor: float, prior: float) -> Mistake:
            """The slip that multiplies by a factor each answer to which it `applies`."""
            return Mistake(cause, story, self._times(applies, factor), prior=prior, penalty_per_right=HABIT)

        is_spin = _of_kind(Kind.OMEGA, Kind.ALPHA)
        for name, factor in PER_RADIAN_A_SECOND.items():
            yield slip("rpm", f"the number is in {name}, not rad/s", is_spin, factor, prior=0.3)
            yield slip("rpm", f"a number in rad/s is given as {name}", is_spin, 1 / factor, prior=0.1)
        imperial_prior = 0.1 if self.analysis.units in ("in", "ft") else 0.003
        # How often an answer is out by each factor.
        priors = {1000: 0.3, 100: 0.3, 10: 0.3, 25.4: imperial_prior, 12: imperial_prior}
        for times, prior in priors.items():
            for factor, way in ((times, "large"), (1 / times, "small")):
                story = f"it is {times} times too {way}, as from a mix of units"
                yield slip("unit", story, _is_linear, factor, prior=prior)
                if times >= 100:
                    yield slip("unit", story, is_spin, factor, prior=0.2)
        for factor, way in ((1e6, "large"), (1e-6, "small")):
            story = f"it is a million times too {way}, as from a wrong prefix to its unit"
            yield slip("unit", story, _is_linear, factor, prior=0.05)
        yield slip("unit", "the angle is in radians, not degrees", _of_kind(Kind.THETA), math.pi / 180, prior=0.1)

    def misscaled(self, order: int, factor: float, prior: float) -> Mistake:
        """The mistake of reading a polygon at a wrong scale, so that each length comes out `factor` times its size.

        `order` is 1 for the velocity polygon and 2 for the acceleration polygon, and `prior` is how often the mistake
        is made. What was worked out before the polygon was drawn is left alone: the givens, the points that follow
        straight from them, and the normal and Coriolis parts.
        """
        task = self.analysis.velocity if order == 1 else self.analysis.acceleration
        # The plan's opening leads to the points that need no solving, such as a crank pin.
        known_points = {leg.head for leg in task.plan.opening} if task else set()
        givens = task.drive if task else {}

        def is_read(quantity: Quantity) -> bool:
            """Whether a quantity is measured off this polygon, and was not known before it was drawn."""
            is_known_point = quantity.point in known_points and not quantity.link
            is_calculated = quantity.kind in (Kind.A_NORMAL, Kind.CORIOLIS) or is_known_point or quantity in givens
            return quantity.order == order and not is_calculated

        story = f"the polygon is read at the wrong scale, which multiplies each length by {dimension(factor, 3)}"
        # One scale serves the whole polygon, so each right answer that a wrong one would have spoilt counts well
        # against this mistake: it loses 2 in log-odds, where a slip in one answer loses next to nothing.
        return Mistake("scale", story, self._times(is_read, factor), prior=prior, penalty_per_right=2.0)

    def _as_the_block(self, block: int, guide: int) -> Predict:
        """Predict that the guide's point under a block is given the block's own motion, as if nothing slipped."""
        under = (self.analysis.linkage.block_point[block], guide)

        def predict(quantity: Quantity) -> Value:
            """The block's own value, for a quantity of the guide's point under it; `None` for all else."""
            is_under = quantity.family == POINT and (quantity.point, quantity.link) == under
            # With no link named (0), the point is the block's own.
            return self.true(replace(quantity, link=0)) if is_under else None

        return predict

"""What a mistake is, and the slips that are made in writing an answer down."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.result import Result
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.poses import Value
from graphkin.linkages.model.quantities import POINT, TURN, Kind, Quantity
from graphkin.text.numbers import dimension

Predict = Callable[[Quantity], Value]
Applies = Callable[[Quantity], bool]

PER_RADIAN_A_SECOND = {"rpm": 60 / math.tau, "rev/s": 1 / math.tau, "deg/s": 180 / math.pi}
SCALES = (2, 0.5, 2.5, 0.4, 4, 0.25, 5, 0.2, 10, 0.1)
NO_SLIP = "the slip along the guide is left out, as if the block were pinned to it"


@dataclass(frozen=True)
class Mistake:
    """`predict` gives the answer that it leads to, or `None` where it says nothing.

    `prior` is how often it is made, against an error of no known kind. `strict` is the log-odds lost
    for each right answer that it would have spoilt: high for a mistake in the construction, which
    spoils all that follows, and low for a slip in an answer. `at` is the figure and the link where
    it is made; without one, it is made in the answer itself.
    """

    cause: str | None
    story: str
    predict: Predict
    prior: float
    strict: float = 4.0
    at: tuple[str, int] | None = None
    elsewhere: Result | None = None
    """The other position that is drawn instead, whose own allowances then apply."""


def _is_relative(quantity: Quantity) -> bool:
    return (bool(quantity.origin) and not quantity.is_angle) or (quantity.family == TURN and quantity.base != GROUND)


def _has_sense(quantity: Quantity) -> bool:
    return bool(quantity.order or quantity.of or quantity.kind in (Kind.S, Kind.SHAKING)) and not _is_relative(quantity)


def _is_linear(quantity: Quantity) -> bool:
    return quantity.family != TURN and not quantity.of and not quantity.is_angle


def _of_kind(*kinds: Kind) -> Applies:
    return lambda quantity: quantity.kind in kinds


class Slips:
    def __init__(self, analysis: Analysis, true: Predict) -> None:
        self.analysis, self.true = analysis, true

    def _changed(self, applies: Applies, change: Callable[[complex], complex]) -> Predict:
        def predict(quantity: Quantity) -> Value:
            true = self.true(quantity)
            return change(true) if applies(quantity) and isinstance(true, float | complex) else None

        return predict

    def _times(self, applies: Applies, factor: float) -> Predict:
        return self._changed(applies, lambda true: true * factor)

    def __iter__(self) -> Iterator[Mistake]:
        yield Mistake("sense", "the sense is reversed", self._times(_has_sense, -1), 1.0, 0)
        story = "it points from the wrong end: the first is to be taken relative to the second"
        yield Mistake("reversed-relative", story, self._times(_is_relative, -1), 1.0, 0)
        yield from self._quadrants()
        yield from self._units()
        yield from (self.misscaled(order, factor, 0.012) for order in (1, 2) for factor in SCALES)
        for link, slide in self.analysis.linkage.slides.items():
            yield Mistake("slip-missing", NO_SLIP, self._as_the_block(link, slide.on), 0.3, 0)
        inverted = self._changed(_of_kind(Kind.J, Kind.MA), lambda ratio: 1 / ratio if ratio else 0)
        yield Mistake("ratio-inverted", "the ratio is upside down", inverted, 0.5, 0.3)

    def _quadrants(self) -> Iterator[Mistake]:
        story = "the angle is in the wrong quadrant"
        for change in (lambda a: 180 - a, lambda a: a + 180, lambda a: -a):
            yield Mistake(
                "quadrant", story, self._changed(_of_kind(Kind.THETA, Kind.MU, Kind.DIRECTION), change), 0.1, 0
            )
        for mirror in (lambda v: v.conjugate(), lambda v: -v.conjugate()):
            yield Mistake(
                "quadrant",
                story,
                self._changed(_of_kind(*POINT, Kind.A_NORMAL, Kind.A_TANGENTIAL, Kind.CORIOLIS), mirror),
                0.05,
                0,
            )

    def _units(self) -> Iterator[Mistake]:
        spins = _of_kind(*TURN[1:])
        for name, factor in PER_RADIAN_A_SECOND.items():
            yield Mistake("rpm", f"the number is in {name}, not rad/s", self._times(spins, factor), 0.3, 0.3)
            yield Mistake("rpm", f"a number in rad/s is given as {name}", self._times(spins, 1 / factor), 0.1, 0.3)
        imperial = 0.1 if self.analysis.units in ("in", "ft") else 0.003
        for times, prior in ((1000, 0.3), (100, 0.3), (10, 0.3), (25.4, imperial), (12, imperial)):
            for factor, way in ((times, "large"), (1 / times, "small")):
                story = f"it is {times} times too {way}, as from a mix of units"
                yield Mistake("unit", story, self._times(_is_linear, factor), prior, 0.3)
                if times >= 100:
                    yield Mistake("unit", story, self._times(spins, factor), 0.2, 0.3)
        for factor, way in ((1e6, "large"), (1e-6, "small")):
            story = f"it is a million times too {way}, as from a wrong prefix to its unit"
            yield Mistake("unit", story, self._times(_is_linear, factor), 0.05, 0.3)
        radians = self._times(_of_kind(Kind.THETA), math.pi / 180)
        yield Mistake("unit", "the angle is in radians, not degrees", radians, 0.1, 0.3)

    def misscaled(self, order: int, factor: float, prior: float) -> Mistake:
        """A polygon read at the wrong scale. What was worked out before it was drawn is left alone."""
        task = (self.analysis.velocity, self.analysis.acceleration)[order - 1]
        before, given = ({leg.head for leg in task.plan.opening}, task.drive) if task else (set(), {})

        def is_read(q: Quantity) -> bool:
            calculated = q.kind in (Kind.A_NORMAL, Kind.CORIOLIS) or (q.point in before and not q.link) or q in given
            return q.order == order and not calculated

        story = f"the polygon is read at the wrong scale, which multiplies each length by {dimension(factor, 3)}"
        return Mistake("scale", story, self._times(is_read, factor), prior, 2.0)

    def _as_the_block(self, link: int, guide: int) -> Predict:
        under = (self.analysis.linkage.block_point[link], guide)
        return lambda q: self.true(replace(q, link=0)) if q.family == POINT and (q.point, q.link) == under else None

"""All that is needed to mark one problem, worked out once however many students there are."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from graphkin.board.steps import Step
from graphkin.errors import ProblemError
from graphkin.geometry.plane import Flags, Floats, Reals, cross, dot, unit
from graphkin.linkages.allowances.allowance import FLOOR, MOST_UNDER, SPREAD, Allowance, Allowances, share_of
from graphkin.linkages.allowances.redrawings import DEGREE
from graphkin.linkages.analysis.position.result import Result
from graphkin.linkages.analysis.strokes import stroke_of
from graphkin.linkages.mistakes.catalogue import Catalogue
from graphkin.linkages.mistakes.mistakes import Mistake
from graphkin.linkages.mistakes.replay import Misreading
from graphkin.linkages.model.centres import Centre, sine_between
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.poses import Freedom, Unknown, Value
from graphkin.linkages.model.quantities import OF_FORCES, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.working.all_steps import working
from graphkin.teaching.marking.answers import Answer, Form
from graphkin.teaching.marking.diagnosis import ROUNDING, Evidence, Finding, Fit, diagnose
from graphkin.teaching.marking.found_in import step_of


class Predictions(NamedTuple):
    """What some mistakes make of one quantity; NaN where one says nothing."""

    values: Floats
    infinite: Floats
    whole: Floats
    size: Floats


class Key:
    def __init__(self, result: Result, tolerance: float | None, scales: Mapping[int, float] | None = None) -> None:
        """`scales` are those of the student's question sheet, by order, if one was issued."""
        check_tolerance(tolerance)
        self.result, self.analysis, self.tolerance = result, result.analysis, tolerance
        self.catalogue = Catalogue(result)
        self.allowances, self.true = (
            Allowances(self.analysis, self.analysis.measured, scales or {}),
            self.catalogue.true,
        )
        self.quantity, self.allowance = cache(result.quantity), cache(self._allowance)
        self.step_of = cache(lambda quantity: step_of(quantity, self.steps, self.analysis.linkage))
        self.stroke = cache(self._stroke)
        self._elsewhere = cache(lambda other: Key(other, None))
        self._truth = cache(lambda quantity: self._predictions(quantity, [Mistake(None, "", self.true, 1)]))
        self._catalogued = cache(lambda quantity: self._predictions(quantity, self.mistakes))

    def _allowance(self, quantity: Quantity) -> Allowance:
        return self.allowances.by_percent(quantity, self.tolerance) if self.tolerance else self.allowances.of(quantity)

    def _stroke(self, quantity: Quantity) -> tuple[float, float]:
        """A stroke, a swing or a time ratio, and its allowance. Each is measured between two limits."""
        true = stroke_of(quantity, self.analysis).computed
        if self.tolerance:
            return true, true * share_of(self.tolerance)
        if quantity.kind == Kind.STROKE:
            allowance = max(SPREAD * 2 * self.allowances.redrawings.step(0), FLOOR * true)
        elif quantity.kind == Kind.SWING:
            allowance = SPREAD * 2 * DEGREE
        else:
            allowance = (1 + true) ** 2 * SPREAD * 2 * DEGREE / 360
        return true, min(allowance, MOST_UNDER * true)

    @cached_property
    def mistakes(self) -> list[Mistake]:
        return self.catalogue.mistakes()

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        return working(self.analysis)

    def _predictions(self, quantity: Quantity, mistakes: Sequence[Mistake]) -> Predictions:
        true, allowed = self.true(quantity), self.allowance(quantity)
        rows = []
        for mistake in mistakes:
            value, own = mistake.predict(quantity), allowed
            if value is not None and mistake.elsewhere and not self.tolerance:
                own = self._elsewhere(mistake.elsewhere).allowance(quantity)
            elif isinstance(value, float | complex) and isinstance(true, float | complex) and not quantity.is_angle:
                grown = _growth(mistake, abs(value), abs(true), allowed, quantity.order)
                least = 0 if self.tolerance else FLOOR * abs(value)
                own = Allowance(max(allowed.whole * grown, least), max(allowed.size * grown, least))
            at, infinite = value if isinstance(value, Centre) else (math.nan if value is None else value, False)
            rows.append((at, infinite, own.whole, own.size))
        return Predictions(*map(np.array, zip(*rows, strict=True)))

    def _fit(self, quantity: Quantity, answer: Answer, predicted: Predictions) -> Fit:
        values, value, true = predicted.values, answer.value, self.true(quantity)
        allowances, size = predicted.size if answer.form is Form.SIZE else predicted.whole, abs(value)
        chance: Reals
        if isinstance(true, Centre):
            errors, chance, size = self._from_centres(answer, predicted), np.full(len(values), 30.0), 1.0
        elif quantity.is_angle:
            errors, chance, size = (
                np.abs((value.real - values.real + 180) % 360 - 180),
                np.full(len(values), 200.0),
                20.0,
            )
        else:
            assert true is not None
            value = self._signed(quantity, answer)
            errors = np.abs(size - np.abs(values) if answer.form is Form.SIZE else value - values)
            # Chance errors are mostly of modest size, so a wild answer that fits, or a new direction, says more.
            ratio = max(size, 1e-300) / max(abs(true), 1e-300)
            chance = 1.6 * max(size, 0.3 * abs(true)) * (1 + min(math.log(ratio) ** 2, 20))
            turned = np.abs(cross(values, true)) > 0.15 * np.abs(values * true)
            chance = chance * np.where(turned & (answer.form is Form.VECTOR), 8, 1)
        return Fit(errors, allowances, np.nan_to_num(np.asarray(chance), nan=1.0), size)

    def _from_centres(self, answer: Answer, predicted: Predictions) -> Floats:
        """How far an answer is from each predicted centre. With no direction given, any point at infinity will do."""
        view, at_infinity = self.analysis.kennedy.view, answer.form is Form.INFINITE
        along = np.where(predicted.infinite, predicted.values, (predicted.values - view.middle) / view.size)
        down = np.where(predicted.infinite, 0.0, 1.0)
        if at_infinity and not answer.value:
            return np.asarray(down / np.hypot(np.abs(along), down))
        return np.asarray(sine_between(along, down, *view.sight(Centre(answer.value, at_infinity))))

    def distance(self, quantity: Quantity, answer: Answer) -> float:
        """How far an answer is from the truth, in the JSON's unit. The quantity must have a value."""
        if answer.form is Form.NONE:
            return math.inf
        return float(self._fit(quantity, answer, self._truth(quantity)).errors[0])

    def error(self, quantity: Quantity, answer: Answer) -> float:
        """How far an answer is from the truth, as a share of its allowance."""
        if self.true(quantity) is None:
            return 0.0 if answer.form is Form.NONE else math.inf
        allowed = self.allowance(quantity)
        allowance = allowed.size if answer.form is Form.SIZE else allowed.whole
        error = self.distance(quantity, answer) / max(allowance, 1e-12)
        if answer.form is Form.VECTOR and allowed.calculated:
            return max(error, self.error(quantity, Answer(Form.SIZE, abs(answer.value))))
        if allowed.under < allowance and math.isfinite(error):
            return max(error, self._shortfall(quantity, answer) / allowed.under)
        return error

    def _shortfall(self, quantity: Quantity, answer: Answer) -> float:
        """By how much an answer falls short of the truth, measured along the truth."""
        true = self.true(quantity)
        assert isinstance(true, float | complex)
        if answer.form is Form.SIZE:
            return abs(true) - abs(answer.value)
        return abs(true) - dot(self._signed(quantity, answer), unit(true))

    def _signed(self, quantity: Quantity, answer: Answer) -> complex:
        """An answer's value. A slide's rate that is given as a vector must be within about 45° of its guide."""
        if answer.form is not Form.HEADING:
            return answer.value
        along, size = self.analysis.pose.turn[quantity.link], abs(answer.value)
        is_along = abs(cross(along, answer.value)) <= 0.72 * size
        return math.copysign(size, dot(along, answer.value)) if is_along else math.inf

    def diagnose(self, answers: Sequence[tuple[Quantity, Answer, float]]) -> list[Finding]:
        """Each answer comes with its `error`, which must be finite."""
        own = list(self._own_mistakes(answers))
        evidence = []
        for quantity, answer, error in answers:
            predicted = self._catalogued(quantity)
            if own:
                extra = self._predictions(quantity, [mistake for mistake, _ in own])
                predicted = Predictions(*(np.concatenate(both) for both in zip(predicted, extra, strict=True)))
            fit, allowed = self._fit(quantity, answer, predicted), self.allowance(quantity)
            rounding = ROUNDING * fit.size / max(allowed.whole, 1e-12)
            affected = self._affected(quantity, predicted)
            if not answer.value:  # A student who writes 0 has not drawn or multiplied their way to something small.
                affected &= np.abs(predicted.values) <= 1e-8 * abs(self.allowance(quantity).whole)
            evidence.append(Evidence(error <= 1, error, fit, rounding, affected, quantity.kind in OF_FORCES))
        origins = np.array([-1] * len(self.mistakes) + [origin for _, origin in own])
        return diagnose([*self.mistakes, *(mistake for mistake, _ in own)], evidence, origins)

    def _affected(self, quantity: Quantity, predicted: Predictions) -> Flags:
        """Which mistakes move a quantity by enough to be seen."""
        true = self.true(quantity)
        if isinstance(true, Centre):
            answer = Answer(Form.INFINITE if true.infinite else Form.VECTOR, true.at)
        else:
            answer = Answer(Form.VECTOR if isinstance(true, complex) else Form.SIGNED, true or 0.0)
        return np.asarray(self._fit(quantity, answer, predicted).errors > 0.3 * self.allowance(quantity).whole)

    def _own_mistakes(self, answers: Sequence[tuple[Quantity, Answer, float]]) -> Iterator[tuple[Mistake, int]]:
        """Mistakes made up from the student's own wrong numbers: what follows from one, and a scale of any size."""
        wrong = [(index, quantity, answer) for index, (quantity, answer, error) in enumerate(answers) if error > 1]
        wrong = [(index, quantity, answer) for index, quantity, answer in wrong if answer.value]
        wrong.sort(key=lambda entry: self.step_of(entry[1]) or 0)
        rates = [
            (k, q, a)
            for k, q, a in wrong
            if q.order and q.family in (TURN, SLIDE) and q.base == GROUND and a.form is not Form.HEADING
        ]
        for index, quantity, answer in rates[:2] if self.catalogue.replayable and len(wrong) > 1 else ():
            task = (self.analysis.velocity, self.analysis.acceleration)[quantity.order - 1]
            assert task
            unknown = (
                Unknown(Freedom.TRAVEL, quantity.link)
                if quantity.family == SLIDE
                else Unknown(Freedom.TURN, task.plan.leader[quantity.link])
            )
            for relaid in (False, True):
                yield (
                    self.catalogue.misread(
                        None, "", 0.3, Misreading(quantity.order, unknown, answer.value.real, relaid)
                    ),
                    index,
                )
        for order in (1, 2):
            ratios = [
                (k, abs(a.value) / abs(t))
                for k, q, a in wrong
                if q.order == order
                and isinstance(t := self.true(q), float | complex)
                and abs(t) > 4 * self.allowance(q).whole
            ]
            if len(ratios := [entry for entry in ratios if 0.02 < entry[1] < 50]) > 2:
                index, ratio = sorted(ratios, key=lambda entry: entry[1])[len(ratios) // 2]
                yield self.catalogue.slips.misscaled(order, ratio, 0.004), index


def _growth(mistake: Mistake, predicted: float, true: float, allowed: Allowance, order: int) -> float:
    """How a mistake changes the allowance. One in the answer scales it; one in a polygon need not shrink it."""
    ratio = predicted / true if true > allowed.whole else 1.0
    if allowed.calculated:
        return max(ratio, 1e-4)  # A mistake that gives zero still needs room for its rounding.
    if mistake.cause in ("rpm", "unit", "scale") or (mistake.cause == "wrong-radius" and order == 1):
        return ratio
    return math.sqrt(max(ratio, 1.0)) * (1.3 if mistake.at or mistake.cause == "centre-for-acceleration" else 1)


def is_sensed(quantity: Quantity, true: Value) -> bool:
    """Whether a right answer needs a sign or a sense."""
    return (
        isinstance(true, float)
        and not quantity.is_angle
        and quantity.kind not in (Kind.MA, Kind.SLIP, Kind.RUB, Kind.EFFICIENCY)
    )


def check_tolerance(tolerance: float | None) -> None:
    """Refuse a tolerance that is no percentage."""
    if tolerance is not None and not 0 < tolerance <= 100:
        raise ProblemError("the tolerance is a percentage above 0, up to 100.")

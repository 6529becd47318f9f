"""Setting a student's answers against what each known mistake would have given."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Flags, Floats, cross
from graphkin.teaching.marking.answers import Answer, Form
from graphkin.teaching.marking.diagnosis import NO_ORIGIN, ROUNDING, Evidence, Finding, Fit, diagnose
from graphkin.teaching.marking.entries import LEAST_ALLOWANCE, Entry, FarPoint, Mistake
from graphkin.teaching.marking.key import Judged, Key

# An error of no known kind could put an answer anywhere in some width. The wider that is, the more it says when an
# answer fits a mistake. If these widths are too great, causes are named on luck; if too small, none is named.
CHANCE_WIDTH = 1.6
"""For a number or a vector, as a multiple of the answer's size."""
LEAST_CHANCE_SIZE = 0.3
"""An answer smaller than this share of the true value counts as that large, so that the width does not vanish."""
MOST_WILDNESS = 20
"""The width grows by the squared logarithm of answer over truth, up to this, as chance errors are mostly modest."""
NEW_DIRECTION = 0.15
"""The sine of the angle, about 9°, beyond which a mistake has turned a vector."""
NEW_DIRECTION_WORTH = 8
"""How many times wider the width is then, since chance would have to hit on the direction too."""
ANGLE_CHANCE = 200.0
"""The width for an angle, in degrees."""
ANGLE_SIZE = 20.0
"""In degrees: the size at which an angle's rounding is reckoned, whatever the angle."""
FAR_POINT_CHANCE = 30.0
"""The width for a far point, whose distances are sines. It is large, since chance has two coordinates to hit."""

VISIBLE = 0.3
"""A mistake affects a quantity if it moves it by more than this share of its allowance."""
EXACTLY_ZERO = 1e-8
"""A mistake gives zero if what it gives is under this share of the allowance."""
TINY = 1e-300
"""It stands in for a size of zero, in a ratio whose logarithm is taken."""


class Predictions(NamedTuple):
    """What some mistakes make of one quantity. Each array has a place for each mistake."""

    values: Floats
    """NaN where a mistake says nothing of it."""
    infinite: Flags
    """Whether the value is the direction of a point at infinity."""
    whole: Floats
    size: Floats
    """The allowances round the value, and round its size."""
    affected: Flags
    """Whether the value is far enough from the truth for the mistake to be seen."""


class Suspects:
    """The known mistakes of one key, among which the cause of a wrong answer is sought.

    What they make of each quantity is the same for every student, so it is worked out once and kept, for speed.
    """

    def __init__(self, key: Key) -> None:
        self.key = key
        self._predicted = cache(lambda entry: _predictions(entry, key.mistakes))

    def findings(self, answers: Sequence[Judged]) -> list[Finding]:
        """The mistakes that best explain one student's wrong answers. Every answer's error must be finite.

        The key's known mistakes are tried, and so are any that it makes up from the student's own wrong numbers.
        """
        own = list(self.key.own_mistakes(answers))
        made_up = [mistake for mistake, _ in own]
        mistakes = [*self.key.mistakes, *made_up]
        if not mistakes:
            return []
        evidence = []
        for judged in answers:
            predicted = self._predicted(judged.entry)
            if own:
                more = _predictions(judged.entry, made_up)
                predicted = Predictions._make(np.concatenate(both) for both in zip(predicted, more, strict=True))
            evidence.append(_evidence(judged, predicted))
        origins = np.array([NO_ORIGIN] * len(self.key.mistakes) + [origin for _, origin in own])
        return diagnose(mistakes, evidence, origins)


def _predictions(entry: Entry, mistakes: Sequence[Mistake]) -> Predictions:
    """The value that each mistake leads to for one quantity, with the allowance there.

    The value is NaN where a mistake says nothing of the quantity. The result also says which mistakes move it far
    enough from the truth to be seen.
    """
    places: list[complex] = []
    at_infinity = []
    allowances = []
    for mistake in mistakes:
        value = entry.mistakes.get(mistake)
        if isinstance(value, FarPoint):
            places.append(value.at)
        else:
            places.append(math.nan if value is None else value)
        at_infinity.append(isinstance(value, FarPoint) and value.infinite)
        allowances.append(entry.allowance if value is None else entry.allowance_after(mistake, value))
    values = np.array(places)
    infinite = np.array(at_infinity, dtype=bool)
    moved = entry.apart(_true_answer(entry), values, infinite)
    return Predictions(
        values,
        infinite,
        whole=np.array([allowance.whole for allowance in allowances]),
        size=np.array([allowance.size for allowance in allowances]),
        affected=np.asarray(moved > VISIBLE * entry.allowance.whole),
    )


def _true_answer(entry: Entry) -> Answer:
    """The answer of a student who is exactly right."""
    true = entry.value
    if isinstance(true, FarPoint):
        return Answer(Form.INFINITE if true.infinite else Form.VECTOR, true.at)
    return Answer(Form.VECTOR if isinstance(true, complex) else Form.SIGNED, true or 0.0)


def _evidence(judged: Judged, predicted: Predictions) -> Evidence:
    """Gather what one answer says for or against each mistake, given the values `predicted` for its quantity."""
    entry, answer, error = judged
    allowance = entry.allowance.whole
    fit = _fit(entry, answer, predicted)
    rounding = ROUNDING * fit.size / max(allowance, LEAST_ALLOWANCE)
    affected = predicted.affected
    if not answer.value:  # A student who writes 0 has not drawn or multiplied their way to something small.
        affected = affected & (np.abs(predicted.values) <= EXACTLY_ZERO * allowance)
    return Evidence(judged.is_correct, error, fit, rounding, affected, entry.term.unit.is_of_forces)


def _fit(entry: Entry, answer: Answer, predicted: Predictions) -> Fit:
    """How far an answer is from what each mistake gives, and how widely chance alone would have scattered it.

    The width of that scatter is fixed for an angle, and for a point that may be at infinity. For a vector it is greater
    where the mistake turns it, since chance would have to hit on the direction too.
    """
    errors = np.asarray(entry.apart(answer, predicted.values, predicted.infinite))
    allowances = predicted.size if answer.form is Form.SIZE else predicted.whole
    true = entry.value
    if isinstance(true, FarPoint):
        return Fit(errors, allowances, np.full(len(errors), FAR_POINT_CHANCE), size=1.0)
    if entry.term.is_angle:
        return Fit(errors, allowances, np.full(len(errors), ANGLE_CHANCE), ANGLE_SIZE)
    assert true is not None
    size = abs(answer.value)
    chance = np.full(len(errors), _chance_width(size, abs(true)))
    if answer.form is Form.VECTOR:
        is_turned = np.abs(cross(predicted.values, true)) > NEW_DIRECTION * np.abs(predicted.values * true)
        chance[is_turned] *= NEW_DIRECTION_WORTH
    return Fit(errors, allowances, chance, size)


def _chance_width(size: float, true_size: float) -> float:
    """The width over which an error of no known kind would scatter an answer of this size, in the answer's unit.

    Chance errors are mostly modest, so the further an answer is from the truth, the more thinly they are spread.
    """
    ratio = max(size, TINY) / max(true_size, TINY)
    wildness = min(math.log(ratio) ** 2, MOST_WILDNESS)
    return CHANCE_WIDTH * max(size, LEAST_CHANCE_SIZE * true_size) * (1 + wildness)

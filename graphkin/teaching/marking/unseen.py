"""Known mistakes that land inside the allowance, so that a pass does not show that they were avoided."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from graphkin.linkages.allowances.allowance import CALCULATED
from graphkin.linkages.mistakes.mistakes import Mistake
from graphkin.linkages.model.poses import Value
from graphkin.linkages.model.quantities import Quantity
from graphkin.teaching.marking.answers import Answer, Form
from graphkin.teaching.marking.key import Key

USUAL = 0.1
"""Only mistakes that are made at least this often, as `Mistake.prior` counts it, are worth a warning.

Nor is a wrong unit, which could pass only for a value that is too small to draw.
"""
CLEAR = 0.25
"""Answers that are out by less than this share of what a mistake would do are clear of it."""


class Unseen(NamedTuple):
    """A mistake, and the wrong values that it gives for answers that passed."""

    mistake: Mistake
    values: dict[Quantity, Value]


def unseen_mistakes(key: Key, passed: Sequence[tuple[Quantity, Answer]], named: Collection[str]) -> Iterator[Unseen]:
    """Each cause once. None is given that is `named` already, or that the answers rule out."""
    causes = set(named)
    usual = (mistake for mistake in key.mistakes if mistake.cause not in (None, "unit") and mistake.prior >= USUAL)
    for mistake in sorted(usual, key=lambda mistake: -mistake.prior):
        if mistake.cause not in causes and (values := _passing_values(key, mistake, passed)):
            causes.add(mistake.cause or "")
            yield Unseen(mistake, values)


def _passing_values(key: Key, mistake: Mistake, passed: Sequence[tuple[Quantity, Answer]]) -> dict[Quantity, Value]:
    """What a mistake changes by more than rounding; nothing if the student's answers rule it out."""
    values: dict[Quantity, Value] = {}
    own_errors, mistaken_errors = [], []
    for quantity, answer in passed:
        true, wrong = key.true(quantity), mistake.predict(quantity)
        if not isinstance(true, float | complex) or not isinstance(wrong, float | complex):
            continue
        if answer.form is Form.SIZE:
            mistaken = Answer(Form.SIZE, abs(wrong))
        else:
            mistaken = Answer(Form.VECTOR if isinstance(wrong, complex) else Form.SIGNED, wrong)
        if key.error(quantity, mistaken) > 1:
            return {}
        rounding = max(CALCULATED * abs(true), 1e-6 * key.allowance(quantity).whole)
        if not quantity.is_angle and key.distance(quantity, mistaken) > rounding:
            values[quantity] = wrong
            own_errors.append(key.error(quantity, answer))
            mistaken_errors.append(key.error(quantity, mistaken))
    return values if math.hypot(*own_errors) > CLEAR * math.hypot(*mistaken_errors) else {}

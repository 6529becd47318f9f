"""Known mistakes that land inside the allowance, so that a pass does not show that they were avoided."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from graphkin.teaching.marking.answers import Answer, Form
from graphkin.teaching.marking.entries import CALCULATED, Entry, Mistake, Value
from graphkin.teaching.marking.key import Judged, Key

USUAL = 0.1
"""Only mistakes that are made at least this often, as `Mistake.prior` counts it, are worth a warning.

Nor is a wrong unit, which could pass only for a value that is too small to draw.
"""
CLEAR = 0.25
"""Answers that are out by less than this share of what a mistake would do are clear of it."""
NOISE = 1e-6
"""A mistake that moves a value by less than this share of its allowance has not changed it."""


class Unseen(NamedTuple):
    """A mistake, and the wrong values that it gives for answers that passed."""

    mistake: Mistake
    values: dict[Entry, Value]


class Effect(NamedTuple):
    """What a mistake does to one answer."""

    value: complex
    """The answer of someone who makes it."""
    error: float
    """As a share of the allowance."""
    is_a_change: bool
    """Whether it is more than rounding."""


class Lookout:
    """Finds the mistakes of one key that a student's right answers do not rule out."""

    def __init__(self, key: Key) -> None:
        self.key = key
        self._effect = cache(_effect)
        """Dozens of mistakes are tried on each answer, and each does the same for every student; so that is kept."""

    @cached_property
    def _usual(self) -> list[Mistake]:
        """The mistakes that are worth a warning, with the commonest first.

        They are those that have a name and are made often enough, but for a wrong unit.
        """
        usual = (one for one in self.key.mistakes if one.cause not in (None, "unit") and one.prior >= USUAL)
        return sorted(usual, key=lambda mistake: -mistake.prior)

    def unseen(self, passed: Sequence[Judged], named: Collection[str]) -> Iterator[Unseen]:
        """Find the mistakes that a student may have made, although their answers `passed`.

        There is at most one for each cause, the commonest, and none for the causes that their verdicts have `named`.
        """
        causes = set(named)
        for mistake in self._usual:
            if mistake.cause in causes:
                continue
            values = self._passing_values(mistake, passed)
            if values:
                causes.add(mistake.cause or "")
                yield Unseen(mistake, values)

    def _passing_values(self, mistake: Mistake, passed: Sequence[Judged]) -> dict[Entry, Value]:
        """The value that a mistake gives for each of the `passed` answers that it changes by more than rounding.

        The result is empty if those answers rule the mistake out. They do so if it would have failed any of them, or
        if they are much nearer the truth than it would come, by the root of the sum of the squared errors.
        """
        values: dict[Entry, Value] = {}
        own_errors = []
        mistaken_errors = []
        for entry, answer, error in passed:
            effect = self._effect(mistake, entry, answer.form is Form.SIZE)
            if effect and effect.error > 1:  # Over 1, it is outside the allowance.
                return {}
            if effect and effect.is_a_change:
                values[entry] = effect.value
                own_errors.append(error)
                mistaken_errors.append(effect.error)
        return values if math.hypot(*own_errors) > CLEAR * math.hypot(*mistaken_errors) else {}


def _effect(mistake: Mistake, entry: Entry, size_only: bool) -> Effect | None:
    """How the answer of someone who made a mistake would be marked; `None` if the mistake gives no number for it.

    With `size_only`, they are taken to give a vector's magnitude alone.
    """
    true = entry.value
    wrong = entry.mistakes.get(mistake)
    if not isinstance(true, float | complex) or not isinstance(wrong, float | complex):
        return None
    if size_only:
        mistaken = Answer(Form.SIZE, abs(wrong))
    else:
        mistaken = Answer(Form.VECTOR if isinstance(wrong, complex) else Form.SIGNED, wrong)
    rounding = max(CALCULATED * abs(true), NOISE * entry.allowance.whole)
    is_a_change = not entry.term.is_angle and entry.distance(mistaken) > rounding
    return Effect(wrong, entry.error(mistaken), is_a_change)

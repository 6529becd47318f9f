"""Choosing among mistakes by the odds that each gives for a student's answers, against chance.

A wrong answer may fit a mistake by luck. So a fit counts for more the closer it is, judged by how
closely this student's right answers fit; each further answer explained adds to it; and each right
answer that the mistake would have spoilt counts against it. A cause is named only on good odds.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Flags, Floats
from graphkin.teaching.marking.entries import Mistake

CARE = np.array([0.03, 0.1, 0.25, 0.4])
"""A student's typical error as a share of the allowance: from a calculator's to a rough hand's."""
CARE_PRIOR = np.log([0.3, 0.2, 0.35, 0.15])
ROUNDING = 0.003
LEAST_ODDS = 0.0
"""In log-odds: a cause must be likelier than chance."""
LONE = 1.5
"""Against a cause that rests on one answer, when some mistake or other will fit almost any number."""
ALIKE = math.log(12)
ROUNDABOUT = math.log(30)
"""Against a mistake in a polygon of motion that shows in the forces alone, and in no velocity or acceleration."""
AGAIN = {"sense": 1.5, "quadrant": 1.5}
"""Slips that must be made afresh in each answer, with the log-odds against each repeat."""


class Fit(NamedTuple):
    """One answer against every mistake: its distance from each prediction, and the allowance there.

    `chance` is the width over which an error of no known kind would scatter it; `size` is its magnitude.
    """

    errors: Floats
    allowances: Floats
    chance: Floats
    size: float


@dataclass(frozen=True)
class Evidence:
    correct: bool
    error: float
    """From the truth, as a share of the allowance."""
    fit: Fit
    rounding: float
    """What writing it to three figures could account for, as a share of the allowance."""
    affected: Flags
    """Whether each mistake would change it. One that would not cannot be blamed for it."""
    is_force: bool


@dataclass(frozen=True)
class Finding:
    mistake: Mistake
    explains: list[int]
    rivals: list[Mistake]
    """Other causes that explain the same answers about as well."""
    origin: int
    """The answer from which the mistake was made up; or −1."""


def diagnose(mistakes: Sequence[Mistake], evidence: Sequence[Evidence], origins: Floats) -> list[Finding]:
    """`origins[m]` is the answer from which mistake m was made up, which is no evidence for it; or −1."""
    priors = np.log([mistake.prior for mistake in mistakes])
    strict = np.array([mistake.strict for mistake in mistakes])
    again = np.array([0.0 if one.is_in_the_working else AGAIN.get(one.cause or "", 0.0) for one in mistakes])
    in_the_motion = np.array([mistake.is_in_the_motion for mistake in mistakes])
    care = CARE_PRIOR.copy()
    for one in (one for one in evidence if one.correct):
        spread = np.hypot(CARE, one.rounding)
        # Right answers share their errors, and some are exact by luck, so each counts for less than one.
        care += 0.6 * np.logaddexp(-np.log(spread) - 0.5 * (one.error / spread) ** 2, -3)
        priors = priors - np.where(one.fit.errors > one.fit.allowances, strict, 0.0)
    care -= np.logaddexp.reduce(care)
    wrong = [index for index, one in enumerate(evidence) if not one.correct]
    fits, gains = [], []
    for index in wrong:
        errors, allowances, chance, size = evidence[index].fit
        spread = np.hypot(allowances[:, None] * CARE, ROUNDING * size) + 1e-300
        with np.errstate(over="ignore", invalid="ignore"):
            gain = np.log(np.maximum(chance[:, None] / (2.5 * spread), 1e-9)) - 0.5 * (errors[:, None] / spread) ** 2
        fits.append((errors <= allowances) & evidence[index].affected)
        gains.append(np.where(fits[-1][:, None] & (origins != index)[:, None], np.maximum(gain, -6), 0))
    findings, left = [], list(range(len(wrong)))
    while left:
        explained = np.array([fits[k] for k in left])
        likelihood = np.logaddexp.reduce(care + sum(gains[k] for k in left), axis=1)
        # Wrong answers that a mistake in the construction should have explained, and does not, tell against it.
        missed = sum(np.isfinite(evidence[wrong[k]].fit.errors) & ~fits[k] for k in left)
        # And the more wrong answers there are beside those explained, the more chances luck has had.
        count = explained.sum(0)
        against = 0.4 * strict * missed + 0.8 * np.log1p(len(wrong) - count) + again * (count - 1)
        against += np.where(count == 1, LONE if len(evidence) == 1 else LONE / 3, 0.0)
        of_motion = np.array([not evidence[wrong[k]].is_force for k in left])
        against += np.where(in_the_motion & ~explained[of_motion].any(0), ROUNDABOUT, 0.0)
        odds = np.where(count > 0, priors + likelihood - against, -np.inf)
        best = int(np.argmax(odds))
        if odds[best] < LEAST_ODDS:
            break
        alike = (explained == explained[:, [best]]).all(0) & (odds > odds[best] - ALIKE)
        rivals = {mistakes[m].cause: mistakes[m] for m in sorted(np.flatnonzero(alike).tolist(), key=lambda m: odds[m])}
        others = [mistake for cause, mistake in rivals.items() if cause and cause != mistakes[best].cause]
        # A known mistake that fits as well as the student's own number does is the better story.
        chosen = mistakes[best] if mistakes[best].cause or not others else others.pop()
        findings.append(Finding(chosen, [wrong[k] for k in left if fits[k][best]], others, int(origins[best])))
        left = [k for k in left if not fits[k][best]]
    return findings

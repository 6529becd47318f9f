"""Choosing the mistakes that best explain a student's wrong answers, by Bayes' rule.

Each known mistake is set against chance, which stands for an error of no known kind. Its score is the natural
logarithm of the odds in its favour, so independent pieces of evidence add:

    log-odds = prior + likelihood − penalties

- The prior is how common the mistake is, less something for each right answer that it would have spoilt.
- The likelihood is how much more probable the wrong answers are if it was made than if they fell by chance. A close fit
  counts for more than a loose one. What is close depends on the student's care, which their right answers show.
- The penalties allow for luck: among dozens of mistakes, one will fit almost any single number.

The best mistake is named if its odds are at least even. The answers that it explains are set aside, and the rest are
tried again. The weights below are judgements, not measured rates; `benchmarks/trial.py` shows what they do. With a
heavier penalty, fewer true causes are named; with a lighter one, more are named on luck.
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
"""The levels of care, from a calculator's to a rough hand's: a standard deviation, as a share of the allowance."""
CARE_PRIOR = np.log([0.3, 0.2, 0.35, 0.15])
"""The logarithm of the probability of each level, before any answer is seen."""
RIGHT_ANSWER_WEIGHT = 0.6
"""What a right answer counts for, as evidence of care. It is under 1: they share errors, and some are exact by luck."""
STRAY = -3
"""The log-density of a right answer that is untypical of its student, so that one cannot rule a level of care out."""
ROUNDING = 0.003
"""The share of its size by which writing an answer to three figures may put it out."""
BELL_WIDTH = 2.5
"""About √(2π). The peak density of a normal distribution is 1 over this many standard deviations."""
LEAST_SPREAD = 1e-300
LEAST_RATIO = 1e-9
"""These keep a standard deviation, and a ratio of densities, off zero, where one divides or takes a logarithm."""

# All that follow are in log-odds.
LEAST_ODDS = 0.0
"""A cause is named only if it is at least as likely as chance."""
WORST_FIT = -6
"""The most that one answer can count against a mistake, if it is within the allowance of what the mistake gives."""
MISSED = 0.4
"""Times `Mistake.penalty_per_right`: against a mistake, for each wrong answer that it predicts a value for and does
not fit."""
LUCK = 0.8
"""Times ln(1 + the wrong answers that a mistake leaves unexplained), since each gave luck another try."""
LONE = 1.5
"""Against a cause that rests on a student's only answer."""
LONE_AMONG_OTHERS = LONE / 3
"""Against a cause that rests on one answer of several. It is less, as the others have had their say."""
ROUNDABOUT = math.log(30)
"""Against a mistake in finding the motion that shows in the forces alone, and in no velocity or acceleration."""
AGAIN = {"sense": 1.5, "quadrant": 1.5}
"""Against each repeat of a slip that must be made afresh in each answer, by its cause."""
ALIKE = math.log(12)
"""A mistake whose score is within this of the best, and that explains the same answers, is named beside it."""

NO_ORIGIN = -1
"""In place of an answer's index, for a mistake that was not made up from one of the student's own numbers."""


class Fit(NamedTuple):
    """One answer set against every mistake. Each array has a place for each mistake. All is in the answer's unit."""

    errors: Floats
    """The answer's distance from the value that the mistake gives; NaN if it gives none."""
    allowances: Floats
    """How great that distance may be, for the mistake to explain the answer."""
    chance: Floats
    """The width over which an error of no known kind would scatter the answer."""
    size: float
    """The answer's magnitude, from which its rounding is reckoned."""


@dataclass(frozen=True)
class Evidence:
    """What one answer, right or wrong, says for or against each mistake."""

    correct: bool
    error: float
    """Its distance from the truth, as a share of the allowance."""
    fit: Fit
    rounding: float
    """What writing it to three figures could account for, as a share of the allowance."""
    affected: Flags
    """Whether each mistake would change it. One that would not cannot be blamed for it."""
    is_force: bool


@dataclass(frozen=True)
class Finding:
    """A mistake that the student probably made."""

    mistake: Mistake
    explains: list[int]
    """The wrong answers that it accounts for, by their indices in the evidence."""
    rivals: list[Mistake]
    """Other causes that explain the same answers about as well."""
    origin: int
    """The index of the answer from which the mistake was made up, or `NO_ORIGIN`."""


class Clue(NamedTuple):
    """A wrong answer that is yet to be explained. Each array has a row for each mistake."""

    place: int
    """Its index in the evidence."""
    evidence: Evidence
    fits: Flags
    """Whether the mistake would change the answer, and to about what the student wrote."""
    support: Floats
    """The logarithm of the likelihood ratio, of the mistake to chance. It has a column for each level of care."""


def diagnose(mistakes: Sequence[Mistake], evidence: Sequence[Evidence], origins: Floats) -> list[Finding]:
    """Find the mistakes that explain a student's wrong answers, the likeliest first. No answer is explained twice.

    `evidence` has an item for each answer. `origins` has, for each mistake, the index of the student's own wrong answer
    from which it was made up, or `NO_ORIGIN` if it is a known mistake. The mistake with the best log-odds against
    chance is taken, its answers are set aside, and so on until no mistake is as likely as chance.
    """
    right = [answer for answer in evidence if answer.correct]
    clues = [_clue(place, answer, origins) for place, answer in enumerate(evidence) if not answer.correct]
    priors = _log_priors(mistakes, right)
    care = _log_probabilities_of_care(right)
    penalties = Penalties(mistakes, answer_count=len(evidence), wrong_count=len(clues))
    findings = []
    while clues:
        fits = np.array([clue.fits for clue in clues])
        # The student's care is not known, so the likelihood is averaged over its levels, each by its probability.
        likelihood = np.logaddexp.reduce(care + sum(clue.support for clue in clues), axis=1)
        odds = np.where(fits.any(axis=0), priors + likelihood - penalties.total(clues, fits), -np.inf)
        best = int(np.argmax(odds))
        if odds[best] < LEAST_ODDS:
            break
        chosen = mistakes[best]
        rivals = _rivals(best, mistakes, fits, odds)
        if rivals and not chosen.cause:
            chosen = rivals.pop()  # A known mistake that fits as well as a nameless slip does is the better story.
        findings.append(Finding(chosen, [clue.place for clue in clues if clue.fits[best]], rivals, int(origins[best])))
        clues = [clue for clue in clues if not clue.fits[best]]
    return findings


def _log_priors(mistakes: Sequence[Mistake], right: Sequence[Evidence]) -> Floats:
    """Each mistake's log-odds before the wrong answers are looked at.

    That is how common it is, less its `penalty_per_right` for each of the student's `right` answers that it would have
    spoilt.
    """
    priors: Floats = np.log([mistake.prior for mistake in mistakes])
    penalty_per_right = np.array([mistake.penalty_per_right for mistake in mistakes])
    for answer in right:
        would_be_spoilt = answer.fit.errors > answer.fit.allowances
        priors = priors - np.where(would_be_spoilt, penalty_per_right, 0.0)
    return priors


def _log_probabilities_of_care(right: Sequence[Evidence]) -> Floats:
    """The logarithm of the probability that a student works at each level of `CARE`, given their `right` answers.

    A level is a standard deviation, as a share of the allowance. At each, errors are taken to be normally distributed,
    with the rounding of the answer added in quadrature.
    """
    care: Floats = CARE_PRIOR.copy()
    for answer in right:
        spread = np.hypot(CARE, answer.rounding)
        log_density = -np.log(spread) - 0.5 * (answer.error / spread) ** 2
        care += RIGHT_ANSWER_WEIGHT * np.logaddexp(log_density, STRAY)
    care -= np.logaddexp.reduce(care)  # So that the probabilities add up to 1.
    return care


def _clue(place: int, answer: Evidence, origins: Floats) -> Clue:
    """Work out which mistakes fit the wrong answer at index `place`, and how strongly it supports each.

    After a mistake, the answer would be normally distributed round the mistake's value. By chance, it would be spread
    evenly over a width. The support is the logarithm of the ratio of those two densities. It is 0 for a mistake that
    does not fit, and for one that was made up from this very answer, as `origins` tells. The support is worked out for
    each level of `CARE`, which is how accurately the student may draw.
    """
    errors, allowances, chance, size = answer.fit
    spread = np.hypot(allowances[:, None] * CARE, ROUNDING * size) + LEAST_SPREAD
    with np.errstate(over="ignore", invalid="ignore"):
        if_exact = np.log(np.maximum(chance[:, None] / (BELL_WIDTH * spread), LEAST_RATIO))
        support = if_exact - 0.5 * (errors[:, None] / spread) ** 2
    fits = (errors <= allowances) & answer.affected
    counts = fits & (origins != place)
    return Clue(place, answer, fits, np.where(counts[:, None], np.maximum(support, WORST_FIT), 0))


class Penalties:
    """What tells against each mistake, beside its prior and its fit, for a student with so many answers wrong."""

    def __init__(self, mistakes: Sequence[Mistake], answer_count: int, wrong_count: int) -> None:
        self.wrong_count = wrong_count
        self.if_lone = LONE if answer_count == 1 else LONE_AMONG_OTHERS
        self.per_miss = MISSED * np.array([mistake.penalty_per_right for mistake in mistakes])
        self.per_repeat = np.array(
            [0.0 if mistake.is_in_the_working else AGAIN.get(mistake.cause or "", 0.0) for mistake in mistakes]
        )
        self.is_in_the_motion = np.array([mistake.is_in_the_motion for mistake in mistakes])

    def total(self, clues: Sequence[Clue], fits: Flags) -> Floats:
        """The log-odds to take off each mistake's score, as an explanation of the wrong answers in `clues`.

        `fits` has a row for each clue and a column for each mistake. A mistake loses for the answers that it predicts
        and misses; for those that it leaves unexplained; for having to be made again in each answer; for resting on one
        answer; and for being in the motion while only forces show it.
        """
        explained = fits.sum(axis=0)
        missed = sum(np.isfinite(clue.evidence.fit.errors) & ~clue.fits for clue in clues)
        is_of_motion = np.array([not clue.evidence.is_force for clue in clues])
        shows_in_the_motion = fits[is_of_motion].any(axis=0)

        for_misses = self.per_miss * missed
        for_luck = LUCK * np.log1p(self.wrong_count - explained)
        for_repeats = self.per_repeat * (explained - 1)
        for_being_lone = np.where(explained == 1, self.if_lone, 0.0)
        for_being_roundabout = np.where(self.is_in_the_motion & ~shows_in_the_motion, ROUNDABOUT, 0.0)
        total: Floats = for_misses + for_luck + for_repeats + for_being_lone + for_being_roundabout
        return total


def _rivals(best: int, mistakes: Sequence[Mistake], fits: Flags, odds: Floats) -> list[Mistake]:
    """The mistakes that explain just the same answers as the one at index `best`, with log-`odds` nearly as good.

    Each other named cause is given once, by its likeliest mistake. `fits` has a row for each wrong answer, and a
    column for each mistake.
    """
    explains_the_same = (fits == fits[:, [best]]).all(axis=0)
    alike = np.flatnonzero(explains_the_same & (odds > odds[best] - ALIKE)).tolist()
    by_cause = {mistakes[index].cause: mistakes[index] for index in sorted(alike, key=lambda index: odds[index])}
    return [mistake for cause, mistake in by_cause.items() if cause and cause != mistakes[best].cause]

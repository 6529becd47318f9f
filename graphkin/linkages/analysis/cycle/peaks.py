"""Reading rows of samples: which is the peak, whether it has a bound, and where a sign changes.

The thresholds are tuned, to tell what the motion does from what rounding does beside a dead centre.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Floats

TIE_OF_RANGE = 1e-6
"""Two peaks are equal if they differ by less than this share of the samples' range."""
TIE_OF_VALUE = 1e-10
"""They may differ by this share of their own height too, which matters if the range is next to nothing."""
BETTER = 1e-12
"""A closer look has found a higher value only if it is higher by this share."""
SPIKE = 1.2
"""A peak is a spike if it is this many times the value `SPIKE_SAMPLES` aside, in the closest look."""
SPIKE_SAMPLES = 6
"""A smooth peak is still flat at this many of the closest samples from its top."""
TOWERING = 2
"""A sharp peak has no bound if it is this many times the values `TOWERING_SAMPLES` aside, in the survey."""
TOWERING_SAMPLES = 3
"""A bounded cusp has fallen only a little at this many of the survey's samples from its top."""
VANISHING = 1e-4
"""Samples close round a change of sign are below this share of the usual size at a zero, and huge at a pole."""
VANISHING_AT_A_GAP = 0.05
"""The same beside a change point, where the nearest samples have no value."""


class Peak(NamedTuple):
    """The greatest value of something over a motion, and the distance u along the circuit at which it comes."""

    value: float
    u: float
    unbounded: bool
    """Whether it climbs, ever faster, to a place where there is no value."""


class Samples(NamedTuple):
    """Values at distances u along a circuit, and the index of the `top` one."""

    u: Floats
    values: Floats
    top: int

    def window(self) -> Floats:
        """The distances two samples before and after the top one, between which the true peak must lie."""
        return self.u.take([self.top - 2, self.top + 2], mode="clip")

    def beside(self, steps: int) -> Floats:
        """The two values that are `steps` samples to either side of the top one, or else at the ends."""
        return self.values.take([self.top - steps, self.top + steps], mode="clip")

    def is_spike(self, height: float) -> bool:
        """Whether a peak of this height, at the top sample, is sharp: it falls off at once, or has a gap beside it."""
        at_gap = np.isnan(self.values[max(self.top - 1, 0) : self.top + 2]).any()
        return bool(at_gap or height > SPIKE * np.nan_to_num(self.beside(SPIKE_SAMPLES), nan=np.inf).min())

    def is_dwarfed_by(self, height: float) -> bool:
        """Whether a peak of this height towers over the samples a few steps from the top one, as a pole would."""
        return bool(height > TOWERING * np.nan_to_num(self.beside(TOWERING_SAMPLES), nan=-np.inf).max())

    def is_beaten_by(self, height: float) -> bool:
        """Whether a height is above the top sample by more than rounding."""
        top = self.values[self.top]
        return bool(height > top + BETTER * abs(top))


def first_peak(values: Floats) -> int:
    """The index of the greatest sample. Of peaks that only rounding tells apart, as in a symmetrical motion, it is the
    first, so that every machine picks the same. It is 0 if no sample is finite.
    """
    known = values[np.isfinite(values)]
    if not len(known):
        return 0
    return int(np.argmax(values >= known.max() - TIE_OF_RANGE * np.ptp(known) - TIE_OF_VALUE * abs(known.max())))


def first_change(values: Floats, sign: float) -> int:
    """The index of the first sample, not counting that at index 0, whose sign is no longer `sign`. It is the last index
    if rounding has let them all keep that sign.
    """
    changed = np.flatnonzero(np.sign(values[1:]) != sign)
    return int(changed[0]) + 1 if len(changed) else len(values) - 1


def is_zero(values: Floats, typical: float) -> bool:
    """Whether samples close round a change of sign pass through zero, and not infinity: they are small beside the
    `typical` size. At a change point some are NaN and the rest are further off, so the test is looser.
    """
    known = np.abs(values[np.isfinite(values)])
    share = VANISHING if len(known) == len(values) else VANISHING_AT_A_GAP
    return bool(len(known) and known.max() < share * typical)

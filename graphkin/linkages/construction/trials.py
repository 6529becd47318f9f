"""Trial and error for a group of loops: the rough settings of its trial link at which its last link fits.

The link is moved through all its range, on every side of every dyad that hangs on it. The miss of the last link, the
brace, is then a curve along each part of that range, and each zero of such a curve is an assembly.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial
from itertools import combinations
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Floats, Indices
from graphkin.geometry.zeros import Place, Scan, scan
from graphkin.linkages.construction.compass import DyadCompass
from graphkin.linkages.construction.sketches import Sketcher
from graphkin.linkages.construction.swings import Swing
from graphkin.linkages.model.poses import Freedom, Pose
from graphkin.linkages.model.tolerances import CLOSED, JUST_SHORT, TOUCHING
from graphkin.linkages.plan.firmness import firmness
from graphkin.linkages.plan.stages import Dyad, DyadKind, Group

WHOLE_TURN = Swing(0.1, 0.1 + math.tau)
"""The range of a trial angle, in radians. It starts at an odd angle, so that its ends are no special position."""
WHOLE_SLIDE = Swing(-3.14, 3.14)
"""The range of a trial slide's setting. It is just short of ±π, and so reaches over 1000 linkage sizes each way."""
SAMPLES = 160
"""The steps in which each swing is scanned. More take longer, and fewer may pass over zeros that are close together."""
PROBES = (0.3, 0.5, 0.7)
"""The shares of the way along a part of a swing at which a dyad is tried. One alone might hit a special position."""

APART = 2e-5
"""Two ends of a swing that are nearer than this, in radians, are one."""
WIDE = 100 * APART
"""In radians. If the brace fits all along a swing that is wider than this, the links can move with the input held."""
CLEAR_MARGIN = 10 * CLOSED
"""In linkage sizes. A dyad whose loci overlap or miss by less at the end of a swing is taken to touch there."""
GRAZING_MISS = 10 * TOUCHING
"""In linkage sizes: the rounding in a brace's miss. A miss that dips to within this of zero is a fit."""
CROSSING_MISS = 100 * CLOSED
"""In linkage sizes. Where the miss changes sign but stays larger than this, it has jumped, and there is no fit."""
FIRM = 1e-4
"""A crossing that is less firm than this is found to only half the usual digits."""

MOST_SWINGS = 400
"""Past this many, only the likeliest are followed, and the assemblies are not counted."""
RANKING_SHARES = np.linspace(0.02, 0.98, 25)
"""The shares of the way along each swing at which it is sketched, to judge how likely it is."""
FOLD_COST = 0.01
"""In linkage sizes. In that judgement, two pins that coincide count as much as missing a wanted point by this."""
TIE_DECIMALS = 6
"""The costs of swings are rounded to this many decimals, so that every machine puts equal ones in the same order."""


class Trial(NamedTuple):
    """A setting of the trial link, on one of its swings, at which the freed joint fits; with the pose as sketched."""

    swing: Swing
    setting: float
    pose: Pose
    firm: bool
    """Whether the group, and each dyad of its chain, is clear of a dead centre there."""


class Trials(Sketcher):
    """The search through all the settings of one group's trial link. It is carried out when it is made.

    `swings` are the ranges of the setting over which all the group's dyads close, once for each choice of their sides.
    `fits` are the places on them at which the last link, the brace, fits too.
    """

    def __init__(self, compass: DyadCompass, group: Group, pose: Pose) -> None:
        """Narrow the trial link's whole range down, a dyad at a time, and then look along what is left for fits."""
        super().__init__(compass, group, pose)
        self.loose = False
        """Whether some links were found able to move with the input held."""
        self.complete = True
        """Whether every swing was followed, so that no assembly was missed."""
        self.shortfall = math.inf
        """The least length by which the first dyad that never closes, or else the freed joint, fails to."""
        self.swings = [WHOLE_TURN if group.trials[0].kind is Freedom.TURN else WHOLE_SLIDE]
        with np.errstate(all="ignore"):
            for dyad in group.inner_dyads:
                self.swings = self._likeliest(self._closing(dyad)) if self.swings else []
            self.fits = self._fits() if self.swings else []

    def _margins(self, dyad: Dyad, rows: Indices, shares: Floats) -> Floats:
        """By how much a dyad's loci overlap, in linkage sizes, at `shares` of the way along the swings numbered `rows`.

        A *swing* is a range of the trial link's setting. The overlap is negative where the dyad cannot close.
        """
        pose = self.sketched([self.swings[row] for row in rows], shares)
        return np.broadcast_to(self.compass.closing_margin(dyad, pose) / self.size, shares.shape)

    def _misses(self, rows: Indices, shares: Floats) -> Floats:
        """How far the group's last link is from fitting, at `shares` of the way along the swings numbered `rows`.

        A *swing* is a range of the trial link's setting. The miss is in linkage sizes, and changes sign at an assembly.
        """
        pose = self.sketched([self.swings[row] for row in rows], shares)
        return np.broadcast_to(self.compass.miss(self.group.brace, pose) / self.size, shares.shape)

    def _closing(self, dyad: Dyad) -> list[Swing]:
        """Narrow the trial link's ranges so far to the parts over which one more dyad closes.

        Each part is given once for each side on which the dyad closes, or with side 0 if it has only one crossing. A
        part on which the dyad is free to swing about its coincident end pins is left out, and sets `loose`. If no part
        is left, `shortfall` is set to how nearly the dyad closes.
        """
        scanned = scan(partial(self._margins, dyad), len(self.swings), SAMPLES, TOUCHING)
        parts = _parts(self.swings, scanned)
        shares = np.tile(PROBES, (len(parts), 1))
        probed = self.sketched(parts, shares)
        margins = np.broadcast_to(self.compass.closing_margin(dyad, probed), shares.shape) / self.size
        gaps = np.broadcast_to(abs(self.compass.gap(dyad, probed)), shares.shape) / self.size
        has_end_pins = dyad.kind in (DyadKind.RRR, DyadKind.RPR)
        closing: list[Swing] = []
        for part, margin, widest_gap in zip(parts, margins, gaps.max(1), strict=True):
            closes = np.median(margin) > -JUST_SHORT
            if not closes:
                continue
            if has_end_pins and widest_gap < CLOSED:  # Those pins are together, so the dyad is free to swing.
                self.loose = True
            elif dyad.kind.has_two_travels or margin.max() < JUST_SHORT:
                if not _is_covered(part, closing):
                    closing.append(part._replace(sides=(*part.sides, 0)))
            else:
                closing += [part._replace(sides=(*part.sides, side)) for side in (1, -1)]
        if not closing:
            self.shortfall = self.size * _nearest_to_zero(scanned)
        return closing

    def _likeliest(self, swings: list[Swing]) -> list[Swing]:
        """The ranges of the trial link that are worth following: all of them, unless there are too many.

        Then it keeps those that pass nearest to the places that the user gave for some points, or else that fold fewest
        pins onto one another. It keeps half of `MOST_SWINGS`, since the next dyad doubles them, and marks the search as
        not `complete`.
        """
        if len(swings) <= MOST_SWINGS:
            return swings
        self.complete = False
        shares = np.tile(RANKING_SHARES, (len(swings), 1))
        points = self.sketched(swings, shares).points
        near = self.compass.near
        costs = np.zeros(shares.shape)
        for name in near.keys() & points.keys():
            costs += abs(points[name] - near[name]) / self.size
        for first, second in combinations(self.compass.linkage.pins.keys() & points.keys(), 2):
            costs += np.where(abs(points[first] - points[second]) < CLOSED * self.size, FOLD_COST, 0.0)
        order = np.argsort(np.round(costs.min(1), TIE_DECIMALS), kind="stable")
        return [swings[index] for index in order[: MOST_SWINGS // 2]]

    def _fits(self) -> list[Trial]:
        """Find the settings of the trial link at which the group's last link fits: the zeros of its miss.

        The miss may cross zero, graze it, or be zero at the end of a *swing*, which is a range of the setting. Where it
        is zero all along a swing, the links can move with the input held, so that swing gives no fit, and sets `loose`.
        The least miss is kept as `shortfall`.
        """
        scanned = scan(self._misses, len(self.swings), SAMPLES, GRAZING_MISS)
        self.shortfall = self.size * _nearest_to_zero(scanned)
        zeros = [place for place in scanned.crossings if abs(place.value) < CROSSING_MISS]
        zeros += [place for place in scanned.dips if abs(place.value) < GRAZING_MISS]
        loose_rows = set()
        for row, (swing, misses) in enumerate(zip(self.swings, scanned.samples, strict=True)):
            if swing.high - swing.low > WIDE and np.median(np.abs(misses)) < JUST_SHORT:
                self.loose = True
                loose_rows.add(row)
            ends = (Place(row, 0, misses[0]), Place(row, 1, misses[-1]))
            zeros += [end for end in ends if abs(end.value) < CLOSED]
        zeros = [place for place in zeros if place.curve not in loose_rows]
        return self._trials_at(zeros) if zeros else []

    def _trials_at(self, places: list[Place]) -> list[Trial]:
        """Sketch the whole group, last link and all, at some places along its swings, and judge how firm each is.

        A *swing* is a range of the trial link's setting, and a place is *firm* if the group and its dyads are clear of
        dead centres there. A place is left out if its sketch is not finite, as when a link's direction is taken from
        two coincident points.
        """
        swings = [self.swings[place.curve] for place in places]
        sketch = self.sketched(swings, np.array([[place.at] for place in places]))
        brace = self.group.brace
        self._read(brace, sketch, [self.compass.gap(brace, sketch)])
        self.compass.lay_off(sketch, brace.then)
        poses = sketch.many().take((slice(None), 0))
        sum_of_entries = np.zeros(len(places)) + sum([*poses.points.values(), *poses.turn.values()])
        finite_rows = np.flatnonzero(np.isfinite(sum_of_entries))
        poses = poses.take(finite_rows)
        firm = np.ones(len(finite_rows), bool)
        for stage in (self.group, *self.group.inner_dyads):
            firm &= firmness(self.compass.plan, stage, poses) > FIRM
        return [
            Trial(swings[row], swings[row].setting_at(places[row].at), poses.one(index), bool(firm[index]))
            for index, row in enumerate(finite_rows)
        ]


def _parts(swings: Sequence[Swing], margins: Scan) -> list[Swing]:
    """Cut the trial link's ranges wherever a dyad starts or stops closing, or comes near to doing so.

    `margins` is the scan of how far that dyad's loci overlap along each swing. A setting at which they only touch
    also becomes a part of its own, with no width.
    """
    places: dict[int, list[Place]] = {row: [] for row in range(len(swings))}
    for place in (*margins.crossings, *margins.dips):
        places[place.curve].append(place)
    touching = {dip for dip in margins.dips if abs(dip.value) < JUST_SHORT}
    parts = []
    for row, swing in enumerate(swings):
        touches = [swing.setting_at(place.at) for place in places[row] if place in touching]
        settings = [swing.setting_at(place.at) for place in places[row]]
        # Where this dyad touches at an end of the swing too, rounding makes false crossings close to that end.
        for end, margin in zip((swing.low, swing.high), margins.samples[row, [0, -1]], strict=True):
            if not abs(margin) > CLEAR_MARGIN:
                settings = [setting for setting in settings if abs(setting - end) > APART]
        parts += swing.cut(settings, touches)
        parts += [swing._replace(low=setting, high=setting) for setting in touches]
    return parts


def _is_covered(part: Swing, closing: Sequence[Swing]) -> bool:
    """Whether a range of the trial link lies within one of those, in `closing`, over which the next dyad closes.

    Only a range that has some width counts, and that has the earlier dyads on the same sides.
    """
    alike = (swing for swing in closing if swing.sides[:-1] == part.sides and swing.high > swing.low)
    return any(swing.low - APART < part.low <= part.high < swing.high + APART for swing in alike)


def _nearest_to_zero(scanned: Scan) -> float:
    """How near any of some scanned curves comes to zero, at a sample or at a dip; infinity if they are all NaN."""
    values = [math.inf, *scanned.samples.ravel(), *(dip.value for dip in scanned.dips)]
    return float(np.nanmin(np.abs(values)))

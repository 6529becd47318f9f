"""Positions beyond dyads: free one joint, trace its locus, and cross that with an arc or a line."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

import numpy as np

from graphkin.errors import AssemblyError
from graphkin.geometry.plane import Floats
from graphkin.linkages.construction.compass import DyadCompass
from graphkin.linkages.construction.swings import joined_to
from graphkin.linkages.construction.trials import Trial, Trials
from graphkin.linkages.model.levels import axis_of
from graphkin.linkages.model.poses import Freedom, Pose
from graphkin.linkages.model.tolerances import CLOSED
from graphkin.linkages.plan.stages import Group

CLOSER = 1e-7
"""How far either side of a rough crossing two closer trials are made, in radians; less where the locus races."""
CLOSER_SHARE = 1e-5
"""The locus races near the end of a swing, so those trials go no further than this share of the way to that end."""
POINTS = 120
"""The chords with which each curve of a locus is drawn: enough for it to look smooth."""

SAME_FIRM_POSE = 2e-5
"""Two poses whose `distance` is less than this are one assembly, if they are clear of dead centres."""
SAME_WEAK_POSE = 1e-4
"""The same at a dead centre, where a pose is found less exactly."""
SAME_LOOSE_POSE = 1e-2
"""The same beside a branch on which links can move with the input held, where it is found least exactly."""

NUDGE = 0.002
"""In radians, or linkage sizes: how far the input is moved, to see whether a proper motion leads to a dead centre."""
MOST_TURN = 0.15
"""In radians, roughly: the most that any link may turn over that nudge. Links are quick near a dead centre."""
AS_NEAR = 1e-3
"""In radians, roughly. A pose that is within this of being the nearest to the nudged one counts as nearest too."""

BELOW_ZERO = 1e-6
"""In radians. Assemblies are sorted by their angles, and one that is this little below zero counts as zero, not 2π."""
TIE_DECIMALS = 7
"""Those angles are rounded to this many decimals, so that every machine sorts equal ones alike."""

Doubtful = list[tuple[Trials, Trial]]
"""Rough crossings that are at or near a dead centre, each with the search that found it."""


def crossings(compass: DyadCompass, group: Group, pose: Pose) -> tuple[list[Pose], list[Trials]]:
    """Find every assembly of a group of loops, by crossing its freed joint's locus with that joint's true path.

    Rough trials say where the crossings are, and each is then struck with the compass. Those at dead centres are
    doubtful, and are taken last, if no other trial link has found them clearly. It returns the poses, in order of the
    links' angles, and the trials that were made. It notes on the compass if the search was cut short, or found links
    that are free to move.
    """
    made: list[Trials] = []
    found: list[Pose] = []
    doubtful: Doubtful = []
    for opened in (group, *group.alternatives):
        trials = Trials(compass, opened, pose)
        made.append(trials)
        compass.complete = compass.complete and trials.complete
        for fit in trials.fits:
            if fit.firm and not _is_among(compass, fit.pose, found, SAME_FIRM_POSE):
                found += _struck(trials, fit)
        weak = [(trials, fit) for fit in trials.fits if not fit.firm]
        doubtful += weak
        # Where a dyad of the chain is at a dead centre or free to swing, another trial link sees better.
        if not (weak or trials.loose) or not trials.complete:
            break
    is_loose = any(trials.loose for trials in made)
    if is_loose:
        compass.loose = compass.unfixed(group)
        doubtful = _passed_through(compass, group, pose, found, doubtful)
    for trials, fit in doubtful:
        if not _is_among(compass, fit.pose, found, SAME_LOOSE_POSE if is_loose else SAME_WEAK_POSE):
            found += _struck(trials, fit)
    found.sort(key=lambda assembly: _angles(group, assembly))
    return found, made


def _angles(group: Group, pose: Pose) -> list[float]:
    """A group's unknown angles in a pose, from 0 to 2π and rounded, as a key by which to number its assemblies."""
    axes = [pose.turn[unknown.link] for unknown in group.unknowns if unknown.kind is Freedom.TURN]
    return [round((cmath.phase(axis) + BELOW_ZERO) % math.tau, TIE_DECIMALS) for axis in axes]


def _is_among(compass: DyadCompass, sketch: Pose, poses: Sequence[Pose], within: float) -> bool:
    """Whether a sketched pose is one of some `poses` already: its angles and travels are `within` so much of it."""
    return any(compass.distance(sketch, pose) < within for pose in poses)


def _struck(trials: Trials, fit: Trial) -> list[Pose]:
    """Draw with the compass an assembly that was only sketched. It gives that one pose, or none if it does not close.

    Two more trials are struck, just either side of the rough setting of the trial link. The last link's miss is all but
    straight between them, so the setting at which it is zero follows by proportion. At a dead centre, or at the very
    end of the trial link's range, the rough setting is used as it is.
    """
    compass = trials.compass
    brace = trials.group.brace
    setting = fit.setting
    step = min(CLOSER, CLOSER_SHARE * (setting - fit.swing.low), CLOSER_SHARE * (fit.swing.high - setting))
    try:
        if fit.firm and step > 0:
            before = compass.miss(brace, _chain(trials, setting - step, fit.pose))
            after = compass.miss(brace, _chain(trials, setting + step, fit.pose))
            if before != after:
                setting += step * (before + after) / (before - after)
        pose = _chain(trials, setting, fit.pose)
        return [compass.fit(brace, pose)] if abs(compass.miss(brace, pose)) < CLOSED * compass.size else []
    except AssemblyError:
        return []


def _chain(trials: Trials, setting: float, sketch: Pose) -> Pose:
    """Strike one trial with the compass: set a group's trial link, and close each dyad that hangs on it in turn.

    Each closes on the side that is most like the `sketch`. The `setting` is the trial link's angle in radians, or
    stands for its travel. The last link is left out. It raises `AssemblyError` if a dyad cannot close at this
    `setting`.
    """
    compass = trials.compass
    pose = trials.opened(setting).many().one()
    for stage in trials.group.chain:
        options = compass.options(stage, pose).values()
        if not options:
            raise AssemblyError("a dyad of the trial does not close.")
        nearest = min(options, key=lambda option: compass.distance(option, sketch))
        pose = compass.lay_off(nearest, stage.then)
    return pose


def _passed_through(
    compass: DyadCompass, group: Group, pose: Pose, firm: Sequence[Pose], doubtful: Doubtful
) -> Doubtful:
    """Of a group's `doubtful` assemblies, which are at dead centres, keep those that a proper motion passes through.

    The rest only border on a branch whose links move with the input held. To tell them apart, the input is nudged each
    way, and each clear assembly there is matched with the nearest one here, whether that is doubtful or `firm`. It
    keeps none if an earlier stage of the `pose` is free to swing.
    """
    if not doubtful or pose.free:
        return []
    candidates = [*(fit.pose for _, fit in doubtful), *firm]
    kept: set[int] = set()
    for share in (NUDGE, -NUDGE):
        neighbour = compass.nudged(share)
        there = neighbour.follow(pose, len(pose.branches))
        if there is None:
            continue
        for fit in Trials(neighbour, group, there).fits:
            if not fit.firm:
                continue
            apart = _apart(fit.pose, candidates)
            if apart.min() < MOST_TURN and apart.argmin() < len(doubtful):
                kept.update(np.flatnonzero(apart[: len(doubtful)] < apart.min() + AS_NEAR).tolist())
    return [doubtful[index] for index in sorted(kept)]


def _apart(sketch: Pose, poses: Sequence[Pose]) -> Floats:
    """For each pose, the most by which a link is turned from where a sketch has it, as a chord of the unit circle."""
    axes = np.array([[pose.turn[link] for link in sketch.turn] for pose in poses])
    return np.asarray(np.abs(axes - list(sketch.turn.values())).max(1))


def locus(trials: Trials, final: Pose) -> list[list[complex]]:
    """The curves that a group's freed joint traces as the trial link moves, as lists of points for the figure.

    They are seen from the other end of the last link, or from its guide, held where it is in the `final` pose. So one
    fixed arc or line crosses them. A chain of several dyads traces many curves; only that through `final` is given.
    """
    compass = trials.compass
    brace = trials.group.brace
    swings = trials.swings  # The ranges through which the trial link can move with its dyads closed.
    if len(trials.group.inner_dyads) > 1 and trials.fits:
        chosen = min(trials.fits, key=lambda fit: compass.distance(fit.pose, final))
        swings = joined_to(chosen.swing, swings)
    swings = [swing for swing in swings if swing.high > swing.low]
    if not swings:
        return []
    shares = np.tile(np.linspace(0, 1, POINTS + 1), (len(swings), 1))
    kind, link = brace.unknowns[0]
    with np.errstate(all="ignore"):
        poses = trials.sketched(swings, shares)
        held_end, _ = compass.bases(brace, final)
        turned_back = axis_of(final.turn, link) / axis_of(poses.turn, link) if kind is Freedom.TRAVEL else 1
        curves = np.broadcast_to(held_end + compass.gap(brace, poses) * turned_back, shares.shape)
    return [curve[np.isfinite(curve)].tolist() for curve in curves]

"""Positions beyond dyads: free one joint, trace its locus, and cross that with an arc or a line."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence

import numpy as np

from graphkin.errors import AssemblyError
from graphkin.geometry.plane import Floats
from graphkin.linkages.construction.compass import DyadCompass
from graphkin.linkages.construction.trials import Swing, Trial, Trials
from graphkin.linkages.model.levels import axis_of
from graphkin.linkages.model.poses import Freedom, Pose
from graphkin.linkages.model.tolerances import CLOSED
from graphkin.linkages.plan.stages import Group

CLOSER = 1e-7
"""How far either side of a rough crossing two closer trials are made, in radians; less where the locus races."""
POINTS = 120


def crossings(compass: DyadCompass, group: Group, pose: Pose) -> tuple[list[Pose], list[Trials]]:
    """Every pose in which the freed joint can be put back, in order of the links' angles; and the trials made."""
    made: list[Trials] = []
    found: list[Pose] = []
    doubtful: list[tuple[Trials, Trial]] = []
    loose = False
    for opened in (group, *group.alternatives):
        made.append(trials := Trials(compass, opened, pose))
        loose = loose or trials.loose
        compass.complete = compass.complete and trials.complete
        weak = [fit for fit in trials.fits if not fit.firm]
        for fit in trials.fits:
            if fit.firm and not _is_among(compass, fit.pose, found, 2e-5):
                found += _struck(trials, fit)
        doubtful += [(trials, fit) for fit in weak]
        # Where a dyad of the chain is at a dead centre or free to swing, another trial link sees better.
        if not (weak or trials.loose) or not trials.complete:
            break
    if loose:
        compass.loose = compass.unfixed(group)
        doubtful = _passed_through(compass, group, pose, found, doubtful)
    for trials, fit in doubtful:
        if not _is_among(compass, fit.pose, found, 1e-2 if loose else 1e-4):
            found += _struck(trials, fit)
    leaders = [unknown.link for unknown in group.unknowns if unknown.kind is Freedom.TURN]
    found.sort(key=lambda one: [round((cmath.phase(one.turn[n]) + 1e-6) % math.tau, 7) for n in leaders])
    return found, made


def _is_among(compass: DyadCompass, sketch: Pose, poses: Sequence[Pose], within: float) -> bool:
    return any(compass.distance(sketch, pose) < within for pose in poses)


def _struck(trials: Trials, fit: Trial) -> list[Pose]:
    """A rough crossing drawn with the compass, if it can be. Two closer trials fix it by proportion."""
    compass, brace, setting = trials.compass, trials.group.brace, fit.setting
    try:
        step = min(CLOSER, 1e-5 * (setting - fit.swing.low), 1e-5 * (fit.swing.high - setting))
        if fit.firm and step > 0:
            before, after = (compass.miss(brace, _chain(trials, setting + way * step, fit.pose)) for way in (-1, 1))
            if before != after:
                setting += step * (before + after) / (before - after)
        pose = _chain(trials, setting, fit.pose)
        return [compass.fit(brace, pose)] if abs(compass.miss(brace, pose)) < CLOSED * compass.size else []
    except AssemblyError:
        return []


def _chain(trials: Trials, setting: float, sketch: Pose) -> Pose:
    """One trial with the compass, each dyad closed as in a sketch."""
    compass, pose = trials.compass, trials.opened(setting).many().one()
    for stage in trials.group.chain:
        options = compass.options(stage, pose).values()
        if not options:
            raise AssemblyError("a dyad of the trial does not close.")
        pose = compass.lay_off(min(options, key=lambda option: compass.distance(option, sketch)), stage.then)
    return pose


def _passed_through(
    compass: DyadCompass, group: Group, pose: Pose, firm: Sequence[Pose], doubtful: Sequence[tuple[Trials, Trial]]
) -> list[tuple[Trials, Trial]]:
    """The doubtful crossings that are dead centres of a proper motion. The rest only border on a loose one."""
    kept: list[int] = []
    for share in (0.002, -0.002) if doubtful and not pose.free else ():
        neighbour = compass.nudged(share)
        there = neighbour.follow(pose, len(pose.branches))
        if there is None:
            continue
        for fit in Trials(neighbour, group, there).fits:
            if fit.firm:
                apart = _apart(fit.pose, [*(other.pose for _, other in doubtful), *firm])
                if apart.min() < 0.15 and apart.argmin() < len(doubtful):
                    kept += np.flatnonzero(apart[: len(doubtful)] < apart.min() + 1e-3).tolist()
    return [doubtful[index] for index in sorted(set(kept))]


def _apart(sketch: Pose, poses: Sequence[Pose]) -> Floats:
    """For each pose, the most by which a link is turned from where a sketch has it."""
    axes = np.array([[pose.turn[link] for link in sketch.turn] for pose in poses])
    return np.asarray(np.abs(axes - list(sketch.turn.values())).max(1))


def locus(trials: Trials, final: Pose) -> list[list[complex]]:
    """The freed joint's locus for drawing, as seen from the brace's first end where that is in `final`.

    A chain of dyads traces many curves; only the one through `final` is given.
    """
    compass, group, brace, swings = trials.compass, trials.group, trials.group.brace, trials.swings
    if len(group.inner_dyads) > 1 and trials.fits:
        swings = _joined(swings, min(trials.fits, key=lambda fit: compass.distance(fit.pose, final)).swing)
    swings = [swing for swing in swings if swing.high > swing.low]
    if not swings:
        return []
    shares = np.tile(np.linspace(0, 1, POINTS + 1), (len(swings), 1))
    with np.errstate(all="ignore"):
        poses, (kind, link) = trials.sketched(swings, shares), brace.unknowns[0]
        turned = axis_of(final.turn, link) / axis_of(poses.turn, link) if kind is Freedom.TRAVEL else 1
        curves = np.broadcast_to(compass.bases(brace, final)[0] + compass.gap(brace, poses) * turned, shares.shape)
    return [curve[np.isfinite(curve)].tolist() for curve in curves]


def _joined(swings: Sequence[Swing], own: Swing) -> list[Swing]:
    """A swing, and those that carry on from it with every dyad on the same side."""
    joined = [own]
    for last in joined:
        for swing in swings:
            ends = (swing.low - last.high, swing.high - last.low)
            meets = any(abs(math.remainder(gap, math.tau)) < 1e-12 for gap in ends)
            if meets and swing.sides == own.sides and swing not in joined:
                joined.append(swing)
    return joined

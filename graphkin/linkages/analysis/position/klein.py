"""Klein's construction on a linkage's slider-crank, checked by formula."""

from __future__ import annotations

from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.linkages.analysis.position.agreement import require
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.construction.klein import Klein, klein
from graphkin.linkages.plan.basic_loops import BasicLoop, LoopKind, basic_loops


class KleinOnLoop(NamedTuple):
    """The figure, with the loop that it is drawn on and that loop's crank's ω and α."""

    loop: BasicLoop
    figure: Klein
    omega: float
    alpha: float


def klein_on(analysis: Analysis) -> KleinOnLoop:
    """Klein's figure on the first slider-crank of a linkage."""
    linkage, pose = analysis.linkage, analysis.pose
    velocity, acceleration = analysis.drawn.velocity, analysis.drawn.acceleration
    loop = next((loop for loop in basic_loops(linkage) if loop.kind is LoopKind.SLIDER_CRANK), None)
    if not loop or not loop.slide:
        raise ProblemError("Klein's construction is for a slider-crank, and this linkage holds none.")
    if not velocity or not acceleration or not {loop.crank, loop.coupler} <= acceleration.turn.keys():
        raise ProblemError("Klein's construction needs the crank's rates, which this problem does not fix.")
    o, a, b = (pose.points[name] for name in (loop.pivot, loop.crank_pin, loop.output_pin))
    stroke = pose.turn[loop.slide.link]
    found = klein(o, a, b, stroke)
    if found is None:
        raise ProblemError("Klein's circles do not meet at this position: the rod is too steep. Use the polygon.")
    _check(analysis, loop, found)
    return KleinOnLoop(loop, found, velocity.turn[loop.crank], acceleration.turn[loop.crank])


def _check(analysis: Analysis, loop: BasicLoop, found: Klein) -> None:
    """What is read off Klein's figure is what the formulas give."""
    computed, size = analysis.formula, analysis.linkage.size
    assert computed.velocity and computed.acceleration
    o, a, b = (analysis.pose.points[name] for name in (loop.pivot, loop.crank_pin, loop.output_pin))
    spin, gain = computed.velocity.turn[loop.crank], computed.acceleration.turn[loop.crank]
    speed, slider = abs(spin) * size or 1.0, loop.output_pin
    scale = (spin**2 + abs(gain)) * max(size, abs(found.n - o)) or 1.0
    normal = -(computed.velocity.turn[loop.coupler] ** 2) * (b - a)
    whole = spin**2 * (o - found.n) + 1j * gain * (found.m - o)
    require(analysis, abs(1j * spin * (found.m - o) - computed.velocity.points[slider]) / speed, f"Klein's v_{slider}")
    require(analysis, abs(spin**2 * (a - found.q) - normal) / scale, "Klein's normal part")
    require(analysis, abs(whole - computed.acceleration.points[slider]) / scale, f"Klein's a_{slider}")

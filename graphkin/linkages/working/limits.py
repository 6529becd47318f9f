"""The steps that construct the limit positions."""

from __future__ import annotations

import math

from graphkin.board.marks import Mark, Rule, Span, Square, Strike, Swing
from graphkin.board.steps import Step, numbered
from graphkin.errors import ProblemError
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.limits import Limits, carried_sliders, find_limits
from graphkin.linkages.construction.limits import Limit
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.notation import point_symbol
from graphkin.linkages.plan.basic_loops import BasicLoop, LoopKind
from graphkin.linkages.working.marks import Posed
from graphkin.linkages.working.words import member, point
from graphkin.text.numbers import dimension, number
from graphkin.text.words import TIE, capitalised

SUFFIXES = ("′", "′′")


def limits_sentence(analysis: Analysis, limits: Limits) -> str:
    """The stroke or swing and the time ratio, in words."""
    loop, size = limits.loop, abs(limits.travel)
    text = f"{member(analysis.linkage, loop.output)} " + (
        f"has a stroke of {number(size, 4)}{TIE}{analysis.units}"
        if loop.kind is LoopKind.SLIDER_CRANK
        else f"swings through {size:.1f}°"
    )
    for ram, stroke in carried_sliders(analysis, limits).items():
        text += f", and {member(analysis.linkage, ram)} moves {number(stroke, 4)}{TIE}{analysis.units}"
        text += " from limit to limit, which is less than its stroke" if ram in limits.overrunning else ""
    if limits.time_ratio is None:
        return f"{text}. No crank turns right round, so there is no time ratio."
    return (
        f"{text}. {capitalised(member(analysis.linkage, limits.crank))} turns {limits.outward:.1f}° one way between"
        f" them and {360 - limits.outward:.1f}° the other, so the time ratio is {number(limits.time_ratio, 4)}."
    )


def limit_steps(analysis: Analysis) -> tuple[Step, ...]:
    """The steps that construct the limit positions."""
    limits = find_limits(analysis)
    if limits is None:
        raise ProblemError(
            "there are no limit positions to construct: they need a one-input linkage with a four-bar, slider-crank"
            " or slotted lever in it whose output stops and turns back, and that the other links do not stop short."
        )
    loop, points = limits.loop, analysis.pose.points
    pivot, links = points[loop.pivot], (loop.crank, loop.coupler, loop.output)
    path: list[Mark] = [Strike(pivot, points[loop.crank_pin], whole=True)]
    steps = [
        Step("limits", f"Draw the circle of {point(loop.crank_pin)} about {point(loop.pivot)}.", tuple(path), links[:1])
    ]
    for end, pose, suffix in zip(limits.ends, limits.poses, SUFFIXES, strict=True):
        text, marks = _end(analysis, loop, end, suffix)
        steps.append(Step("limits", text, (Posed(pose, suffix), *marks), links))
    sentence = limits_sentence(analysis, limits)
    steps.append(Step("limits", f"Measure: {sentence}", tuple(_dimensions(analysis, limits)), links))
    return numbered(steps)


def _end(analysis: Analysis, loop: BasicLoop, end: Limit, suffix: str) -> tuple[str, list[Mark]]:
    pivot, (_, crank, coupler, _) = analysis.pose.points[loop.pivot], loop.lengths
    radius = f"R{TIE}{dimension(end.radius, 4)}"
    if not loop.output_pin:
        fulcrum, plain = analysis.pose.points[loop.output_pivot], abs(end.radius - crank) < 1e-9 * crank
        circle = "that circle" if plain else f"a circle {radius} about {point(loop.pivot)}"
        text = (
            f"The tangent from {point(loop.output_pivot)} to {circle} sets the crank square to the slot, at"
            f" {point(loop.crank_pin + suffix)}."
        )
        marks: list[Mark] = [
            Rule(fulcrum, end.crossing, "", end.crossing - fulcrum),
            Square(end.crossing, fulcrum, pivot),
        ]
        return text, marks + ([Strike(pivot, end.crossing, radius)] if not plain else [])
    longer, shorter = (dimension(length) for length in sorted((crank, coupler), reverse=True))
    path = "guide" if loop.slide else f"circle of ${point_symbol(loop.output_pin)}$"
    text = (
        f"{capitalised(member(analysis.linkage, loop.crank, loop.coupler))} in line, {end.name}: an arc of {longer}"
        f" {'+' if end.name == 'open' else '−'} {shorter} about {point(loop.pivot)} meets the {path} at"
        f" {point(loop.output_pin + suffix)}."
    )
    return text, [Strike(pivot, end.crossing, radius)]


def _dimensions(analysis: Analysis, limits: Limits) -> list[Mark]:
    linkage, loop, (first, second) = analysis.linkage, limits.loop, limits.poses
    marks: list[Mark] = []
    strokes = carried_sliders(analysis, limits)
    if loop.slide and loop.output_pin:
        strokes[loop.slide.link] = abs(limits.travel)
    else:
        fulcrum = first.points[loop.output_pivot]
        reach = first.points[loop.output_pin or loop.crank_pin] - fulcrum
        angle = math.radians(limits.travel)
        marks.append(Swing(fulcrum, fulcrum + 0.5 * reach, angle, f"{abs(limits.travel):.1f}°"))
        marks += [Swing(fulcrum, fulcrum + reach, angle)] if loop.output_pin else []
    for link, stroke in strokes.items():
        name = linkage.block_point[link]
        word = "moves" if link in limits.overrunning else "stroke"
        marks.append(Span(first.points[name], second.points[name], f"{word} {number(stroke, 4)}"))
    if limits.time_ratio:
        pivot = first.points[linkage.pin_between(GROUND, limits.crank) or ""]
        reach = max((first.points[name] - pivot for name in linkage.bodies[limits.crank]), key=abs)
        for share, angle in ((0.55, limits.outward), (0.42, limits.outward - 360)):
            marks.append(Swing(pivot, pivot + share * reach, math.radians(angle), f"{abs(angle):.1f}°"))
    return marks

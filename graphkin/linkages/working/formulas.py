"""The textbook formulas with this problem's numbers put in, where a four-bar or slider-crank is driven."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from graphkin.errors import AssemblyError
from graphkin.geometry.plane import bearing, cross, unit
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analytic import textbook
from graphkin.linkages.model.notation import angle_script, travel_script
from graphkin.linkages.plan.basic_loops import BasicLoop, basic_loops
from graphkin.linkages.working.words import segment
from graphkin.text.markup import DOUBLE_DOT_S
from graphkin.text.numbers import dimension


def _n(value: float) -> str:
    text = dimension(round(value, 10), 5)
    return f"({text})" if text.startswith("−") else text


def _v(value: float) -> str:
    return dimension(round(value, 10), 5)


def _script(analysis: Analysis, link: int) -> str:
    is_block = link in analysis.linkage.slides
    return f"_{{{(travel_script if is_block else angle_script)(link, analysis.linkage)}}}"


def formulas(analysis: Analysis) -> list[str]:
    """Lines of markup; those that a dead centre leaves without a value are left out."""
    linkage, lines = analysis.linkage, list[str]()
    loops = [loop for loop in basic_loops(linkage, analysis.input.link if analysis.input else 0) if loop.output_pin]
    if (
        loops
        and analysis.input
        and analysis.input.link in (loops[0].crank, loops[0].output)
        and all(loops[0].lengths[1:3])
    ):
        with suppress(AssemblyError):
            for line in (_slider_crank if loops[0].slide else _four_bar)(analysis, loops[0]):
                lines.append(line)
    return lines


def _four_bar(analysis: Analysis, loop: BasicLoop) -> Iterator[str]:
    o2, a, b, o4 = (analysis.pose.points[p] for p in (loop.pivot, loop.crank_pin, loop.output_pin, loop.output_pivot))
    l1, l2, l3, l4 = loop.lengths
    if not l1:
        return
    i, j, k = (_script(analysis, n) for n in (loop.crank, loop.coupler, loop.output))
    theta2, root = bearing((a - o2) / (o4 - o2)), -1 if cross(o4 - a, b - a) > 0 else 1
    yield (
        f"With angles from ${segment(loop.pivot, loop.output_pivot)}$ to the lines of the pins: $l_{{1}}$ = {_v(l1)},"
        f" $l{i}$ = {_v(l2)}, $l{j}$ = {_v(l3)}, $l{k}$ = {_v(l4)}, $θ{i}$ = {_v(theta2)}°."
    )
    big_a, big_b, big_c = textbook.four_bar_coefficients(l1, l2, l3, l4, theta2)
    yield (
        f"$A$ = sin $θ{i}$ = {_v(big_a)}; $B$ = cos $θ{i} − l_{{1}}/l{i}$ = {_v(big_b)}; $C = −(l_{{1}}/l{k})$ cos"
        f" $θ{i} + (l_{{1}}² + l{i}² + l{k}² − l{j}²)/(2 l{i} l{k})$ = {_v(big_c)}."
    )
    theta3, theta4 = textbook.four_bar_angles(l1, l2, l3, l4, theta2, root)
    sign, radical = "+" if root > 0 else "−", max(big_a**2 + big_b**2 - big_c**2, 0) ** 0.5
    yield (
        f"tan($θ{k}$/2) = $(A {sign} √(A² + B² − C²))/(B + C)$ = ({_v(big_a)} {sign}"
        f" {_n(radical)})/{_n(big_b + big_c)}, so $θ{k}$ = {_v(theta4)}° and $θ{j}$ = {_v(theta3)}°."
    )
    ratio = textbook.four_bar_jacobian(l2, l4, theta2, theta3, theta4)
    yield (
        f"$J = l{i}$ sin$(θ{i} − θ{j})/(l{k}$ sin$(θ{k} − θ{j}))$ = {_v(l2)} sin({_v(theta2 - theta3)}°)/({_v(l4)}"
        f" sin({_v(theta4 - theta3)}°)) = {_v(ratio)}."
    )
    partials = textbook.four_bar_jacobian_partials(l1, l2, l4, theta2, theta4)
    yield from _rates(analysis, loop, ratio, partials, (f"θ{k}", f"ω{k}", f"α{k}"), "rad")


def _slider_crank(analysis: Analysis, loop: BasicLoop) -> Iterator[str]:
    assert loop.slide
    o2, a, b = (analysis.pose.points[name] for name in (loop.pivot, loop.crank_pin, loop.output_pin))
    along, (_, l2, l3, _) = unit(analysis.pose.turn[loop.slide.link]), loop.lengths
    crank, slider = (a - o2) / along, (b - o2) / along
    theta2, e, root = bearing(crank), slider.imag, 1 if slider.real >= crank.real else -1
    i, j, k = (_script(analysis, n) for n in (loop.crank, loop.coupler, loop.output))
    yield (
        f"With ${segment(loop.output_pin)}$ at $(s, e)$ from ${segment(loop.pivot)}$, and angles from the guide:"
        f" $l{i}$ = {_v(l2)}, $l{j}$ = {_v(l3)}, $e$ = {_v(e)}, $θ{i}$ = {_v(theta2)}°."
    )
    s, sign = textbook.slider_crank_position(l2, l3, e, theta2, root), "+" if root > 0 else "−"
    yield (
        f"$s = l{i}$ cos $θ{i} {sign} √(l{j}² − (e − l{i}$ sin $θ{i})²)$ = {_v(crank.real)} {sign}"
        f" √({_v(l3)}² − {_n(e - crank.imag)}²) = {_v(s)}."
    )
    ratio = textbook.slider_crank_jacobian(l2, e, theta2, s)
    yield (
        f"$J = l{i} (e$ cos $θ{i} − s$ sin $θ{i})/(s − l{i}$ cos $θ{i})$ = {_v(l2)} ×"
        f" {_n((e * crank.real - s * crank.imag) / l2)}/{_n(s - crank.real)} = {_v(ratio)}."
    )
    partials = textbook.slider_crank_jacobian_partials(l2, e, theta2, s)
    yield from _rates(analysis, loop, ratio, partials, ("s", f"ṡ{k}", f"{DOUBLE_DOT_S}{k}"), analysis.units)


def _rates(
    analysis: Analysis,
    loop: BasicLoop,
    ratio: float,
    partials: tuple[float, float],
    output: tuple[str, str, str],
    unit: str,
) -> Iterator[str]:
    i, h = _script(analysis, loop.crank), partials[0] + ratio * partials[1]
    yield f"$H = ∂J/∂θ{i} + J ∂J/∂{output[0]}$ = {_v(partials[0])} + {_n(ratio)} × {_n(partials[1])} = {_v(h)}."
    velocity, acceleration = analysis.formula.velocity, analysis.formula.acceleration
    if velocity and loop.crank in velocity.turn:
        rate = velocity.turn[loop.crank]
        yield f"${output[1]} = J ω{i}$ = {_n(ratio)} × {_n(rate)} = {_v(ratio * rate)} {unit}/s."
        if acceleration and loop.crank in acceleration.turn:
            gain = acceleration.turn[loop.crank]
            result = textbook.output_acceleration(ratio, h, rate, gain)
            yield (
                f"${output[2]} = J α{i} + H ω{i}²$ = {_n(ratio)} × {_n(gain)} + {_n(h)} × {_n(rate)}² = {_v(result)}"
                f" {unit}/s²."
            )

"""The steps of Klein's construction."""

from __future__ import annotations

from graphkin.board.marks import Arrow, Image, Mark, Rule, Spot, Square, Strike
from graphkin.board.steps import Step, numbered
from graphkin.geometry.plane import unit
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.klein import klein_on
from graphkin.linkages.model.notation import point_symbol, turn_script
from graphkin.linkages.working.measures import measure_of
from graphkin.text.numbers import dimension


def klein_steps(analysis: Analysis) -> tuple[Step, ...]:
    """The steps of Klein's construction."""
    linkage, pose = analysis.linkage, analysis.pose
    loop, (m, q, n, chord), spin, gain = klein_on(analysis)
    o, a, b = (pose.points[name] for name in (loop.pivot, loop.crank_pin, loop.output_pin))
    letters = (
        letter
        for letter in ("M", "Q", "N", *"KLRSTUVWXYZ", *(f"M{k}" for k in range(200)))
        if letter not in linkage.points
    )
    big_m, big_q, big_n = (point_symbol(next(letters)) for _ in range(3))
    big_o, big_a, big_b = map(point_symbol, (loop.pivot, loop.crank_pin, loop.output_pin))
    links = (loop.crank, loop.coupler)
    crank = turn_script(loop.crank, analysis.linkage)
    speeds, gains, omega = measure_of(analysis, 1), measure_of(analysis, 2), f"ω_{{{crank}}}"

    def length(vector: complex) -> str:
        return dimension(round(abs(vector), 9), 4)

    steady = spin**2 * (o - n)
    closing = (
        f"$a_{{{big_b}}} = {omega}^{{2}}·{big_n}{big_o}$ = {gains.linear(abs(steady))}, from ${big_n}$ towards"
        f" ${big_o}$."
    )
    if not gains.is_zero(gain * linkage.size):
        extra = 1j * gain * (m - o)
        closing = (
            f"For a steady crank, {closing} The crank's own acceleration adds $α_{{{crank}}}·{big_o}{big_m}$ ="
            f" {gains.linear(abs(extra))} along the stroke, which makes {gains.linear(abs(steady + extra))} in all."
        )
    far = max((*chord, n), key=lambda at: abs(at - n))
    steps: tuple[tuple[str, tuple[Mark, ...]], ...] = (
        (
            (
                f"Produce ${big_b}{big_a}$ to meet the line through ${big_o}$ square to the stroke, at ${big_m}$."
                f" ${big_o}{big_a}{big_m}$ is the velocity triangle. ${big_o}{big_m}$ = {length(m - o)}, so"
                f" $v_{{{big_b}}} = {omega}·{big_o}{big_m}$ = {speeds.linear(abs(spin * (m - o)))}."
            ),
            (
                Rule(a, m, "", m - a),
                Rule(o, m, "", m - o),
                Spot("", m, f"${big_m}$"),
                Square(o, m, n),
                Image((o, a, m), loop.crank),
            ),
        ),
        (
            f"Strike a circle about ${big_a}$ through ${big_m}$, and another with ${big_a}{big_b}$ for its diameter.",
            (Strike(a, m, whole=True), Strike((a + b) / 2, b, whole=True)),
        ),
        (
            (
                f"Their common chord cuts ${big_a}{big_b}$ at ${big_q}$, and the line through ${big_o}$ along the"
                f" stroke at ${big_n}$. ${big_n}{big_o}$ = {length(n - o)}."
            ),
            (
                *(Rule(far, end, "", unit(end - far)) for end in (*chord, n) if abs(end - far) > 1e-9 * linkage.size),
                Rule(o, n, "", n - o),
                Spot("", q, f"${big_q}$"),
                Spot("", n, f"${big_n}$"),
                Square(q, b, n),
            ),
        ),
        (
            (
                f"${big_o}{big_a}{big_q}{big_n}$ is the acceleration polygon, to the scale ${omega}^{{2}}$, with"
                f" ${big_q}{big_a}$ the normal part. {closing}"
            ),
            (
                Image((o, a, q, n), loop.output),
                Arrow(n, q, rf"$\b{{a}}^{{t}}_{{{big_b}/{big_a}}}$"),
                Arrow(q, a, ""),
                Arrow(n, o, rf"$\b{{a}}_{{{big_b}}}$", loop.output),
            ),
        ),
    )
    return numbered(Step("klein", text, marks, links) for text, marks in steps)

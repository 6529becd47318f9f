"""Showing on a linkage what has been found: angles and travels as measured, and each link's ω and α with its sense."""

from __future__ import annotations

from collections.abc import Sequence

from graphkin.board.steps import Step
from graphkin.graphics.primitives import Box
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.figures.parts.givens import paint_angle, paint_travel, paint_turn_rate
from graphkin.linkages.figures.parts.linkage import LinkagePainter
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.notation import symbol
from graphkin.linkages.model.quantities import TURN, Kind, Quantity
from graphkin.linkages.working.measures import measure_of
from graphkin.text.numbers import degrees, number
from graphkin.text.words import TIE

FIGURES = ("position", "velocity", "acceleration")
EVERY_ANGLE, EVERY_RATE, ANY = 4, 8, 14
"""Up to these numbers of links, every link has its angle shown, or its rates; past them, only those on the ground."""


def paint_found(painter: LinkagePainter, analysis: Analysis, steps: Sequence[Step], orders: Sequence[int]) -> None:
    """Positions (order 0) or rates. Each appears at the step that measures it."""
    linkage, canvas = analysis.linkage, painter.canvas
    given = {given.quantity for given in analysis.problem.givens}
    turning = [n for n in linkage.moving if n not in linkage.slides and analysis.plan.leader[n] in (n, GROUND)]
    for order in orders if len(linkage.links) <= ANY else ():
        measured = {
            link: step.number
            for step in reversed(steps)
            if step.figure == FIGURES[order] and step.measures
            for link in step.links
        }
        for link in (link for link in linkage.moving if link in measured):
            canvas.link, canvas.step = link, measured[link]
            is_shown = len(linkage.links) <= (EVERY_RATE if order else EVERY_ANGLE) or linkage.joint_between(
                GROUND, link
            )
            quantity = Quantity(TURN[order] if link in turning else Kind.S, link)
            if is_shown and quantity not in given and (link in turning or not order):
                _paint(painter, analysis, quantity)
    canvas.link = canvas.step = 0


def _paint(painter: LinkagePainter, analysis: Analysis, quantity: Quantity) -> None:
    linkage, value = analysis.linkage, analysis.measured.value(quantity)
    name, is_wanted = f"${symbol(quantity, linkage)}$", not analysis.problem.find or quantity in analysis.problem.find
    if not isinstance(value, float) or (quantity.kind == Kind.S and quantity.link not in linkage.slides):
        return
    if measure_of(analysis, quantity.order).is_zero(value * linkage.size):
        return
    if quantity.order:
        paint_turn_rate(painter, quantity, value, name)
    elif quantity.kind == Kind.THETA and is_wanted and len(linkage.links) <= EVERY_RATE:
        paint_angle(painter, quantity, value, f"{name}{TIE}={TIE}{degrees(value)}", "grey")
    elif quantity.kind == Kind.S and is_wanted and linkage.slides[quantity.link].on == GROUND:
        start = painter.at[linkage.guide_point[quantity.link]]
        drawn = Box.around([at for link in linkage.links for at in painter.body(link)])
        if drawn.grown(1).holds(start):
            paint_travel(painter, quantity, value, f"{name}{TIE}={TIE}{number(value)}", "grey")

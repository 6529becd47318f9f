"""Putting the marks of the steps on paper."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence

from graphkin.board import symbols
from graphkin.board.marks import Arrow, Claim, Curve, Image, Mark, Ring, Rule, Spot, Square, Strike, Swing
from graphkin.board.steps import Step
from graphkin.geometry.plane import unit
from graphkin.graphics.canvas import FROM_THE_MIDDLE, Canvas, Label
from graphkin.graphics.primitives import Disc, Line, Pen, outline
from graphkin.graphics.theme import FINE, MEDIUM, THIN, colour_of
from graphkin.text.words import listed

GUIDE = Pen("faint", THIN)
SMALL = 0.82
"""The size of a construction line's label, as a share of a point's."""
TOO_SHORT = 1.2
OVERRUN = 7.0
ALONGSIDE = 1.8
"""No label fits between two vectors that are within this many mm of each other."""


def paint_steps(canvas: Canvas, steps: Iterable[Step]) -> None:
    """Paint the steps' marks, but for any that are a chapter's own."""
    short, drawn = [], dict[str, complex]()
    for step in steps:
        canvas.step = step.number
        for mark in step.marks:
            owner = mark.point if isinstance(mark, Arrow) else mark.name if isinstance(mark, Spot) else ""
            if owner not in ("", "pole") and not canvas.options.shows(owner):
                continue
            canvas.link = mark.link if isinstance(mark, Arrow | Image | Ring) else 0
            if isinstance(mark, Arrow) and abs(mark.head - mark.tail) < TOO_SHORT * canvas.scale:
                if not any(abs(mark.tail - centre) < radius for centre, radius in canvas.knots):
                    short.append(mark.label)
            elif not isinstance(mark, Arrow):
                paint_mark(canvas, mark)
            elif mark.label not in drawn:
                drawn[mark.label] = mark.tail
                paint_mark(canvas, mark)
            elif abs(mark.tail - drawn[mark.label]) > TOO_SHORT * canvas.scale:  # Carried elsewhere, it is named once.
                canvas.arrow(canvas.at(mark.tail), canvas.at(mark.head), "vector", colour_of(mark.link), THIN)
    canvas.step = canvas.link = 0
    named = set(map(canvas.options.spelt, drawn))
    arrows = [label.path for label in canvas.labels if label.markup in named]
    runs = arrows + [path[::-1] for path in arrows]
    canvas.labels = [_clear_of(label, runs) if label.markup in named else label for label in canvas.labels]
    if short := list(dict.fromkeys(filter(None, short))):
        names = short if len(short) < 9 else [*short[:6], f"{len(short) - 6} others"]
        canvas.notes.append(f"Too short to draw at this scale: {listed(names)}.")


def _clear_of(label: Label, runs: Sequence[tuple[complex, ...]]) -> Label:
    """A vector that a shorter one lies close along is named beside the part of it that is its own.

    `runs` are the ends of every vector, taken both ways round.
    """
    tail, tip = label.path
    length = abs(tip - tail)
    near, shared = 0.3 + 0.01 * length, 0.0
    for end in [(end - tail) / (tip - tail) for start, end in runs if abs(start - tail) < near]:
        if 0.3 < end.real < 0.9 and abs(end.imag) * length < ALONGSIDE:
            shared = max(shared, end.real)
    return label._replace(path=(tail + (tip - tail) * shared, tip)) if shared else label


def paint_mark(canvas: Canvas, mark: Mark) -> None:
    """Draw one mark of a step."""
    if isinstance(mark, Spot):
        _spot(canvas, mark)
    elif isinstance(mark, Arrow):
        tail, tip, weight = canvas.at(mark.tail), canvas.at(mark.head), MEDIUM if mark.link else 0.8 * MEDIUM
        canvas.arrow(
            tail, tip - 0.45 * unit(tip - tail) if abs(tip - tail) > 3 else tip, "vector", colour_of(mark.link), weight
        )
        canvas.label(Label(mark.label, (tail, tip), colour_of(mark.link), reach=MEDIUM / 2))
    elif isinstance(mark, Rule):
        start, end = canvas.at(mark.start), canvas.at(mark.end)
        tip = end + OVERRUN * unit(mark.beyond) if mark.beyond else end
        if abs(tip - start) > 0.1:
            canvas.line((start, tip), "construction", GUIDE)
            path = (end if mark.beyond else start, tip)
            spots = (1.0, 0.75) if mark.beyond else FROM_THE_MIDDLE
            canvas.label(Label(mark.label, path, "grey", SMALL, spots=spots, optional=True, part="construction"))
    elif isinstance(mark, Strike):
        _strike(canvas, mark)
    elif isinstance(mark, Swing):
        centre, radius = canvas.at(mark.centre), (mark.start - mark.centre) / canvas.scale
        pen = Pen("ink", THIN * 1.2) if mark.label else GUIDE
        arc = canvas.arc(centre, abs(radius), cmath.phase(radius), mark.angle, "annotation", pen)
        canvas.label(Label(mark.label, tuple(outline(arc)), size=0.9))
    elif isinstance(mark, Square):
        right_angle(canvas, *map(canvas.at, mark))
    elif isinstance(mark, Image):
        corners = symbols.hull([canvas.at(corner) for corner in mark.corners])
        colour = colour_of(mark.link)
        if len(corners) > 1:
            canvas.line(
                corners,
                "plate",
                Pen(colour, 1.3 * THIN, colour if corners[2:] else None, opacity=0.13),
                len(corners) > 2,
            )
    elif isinstance(mark, Ring):
        canvas.disc(canvas.at(mark.centre), mark.radius / canvas.scale, "plate", Pen(colour_of(mark.link), THIN))
    elif isinstance(mark, Curve):
        _curve(canvas, mark)
    elif isinstance(mark, Claim):
        _claim(canvas, mark)


def _claim(canvas: Canvas, claim: Claim) -> None:
    colour, truth, tip = "grey" if claim.correct else "alert", canvas.at(claim.truth), canvas.at(claim.head)
    radius, frame = claim.allowance / canvas.scale, canvas.frame.grown(-2)
    if frame.grown(-radius).holds(truth):
        canvas.add(Disc(truth, radius, layer="annotation", pen=Pen("grey", THIN, dash=(0.7, 0.5))), bleeds=True)
    else:
        ring = outline(Disc(truth, radius, layer="annotation", pen=GUIDE))
        canvas.clipped(ring, "annotation", Pen("grey", THIN, dash=(0.7, 0.5)))
    if claim.tail is not None:
        tail = canvas.at(claim.tail)
        end = tail + unit(tip - tail) * min(abs(tip - tail), 4 * frame.width)
        pieces = (
            canvas.clipped((tail, end), "vector", Pen(colour, FINE, dash=(1.4, 0.9)), 2)
            if not claim.correct and end != tail
            else []
        )
        if pieces and not frame.holds(tip):
            canvas.head(pieces[-1][-1], tip - tail, "vector", colour, 2.2, bleeds=True)
            canvas.label(
                Label(f"{claim.label}, off the figure", tuple(pieces[-1]), colour, 0.9, spots=(0.9, 0.75, 0.6, 0.45))
            )
            return
    if not frame.holds(tip):
        canvas.notes.append(f"Off the figure: {claim.label}.")
        return
    for arm in (0.9 + 0.9j, 0.9 - 0.9j):
        canvas.add(Line((tip - arm, tip + arm), layer="point", pen=Pen(colour, MEDIUM)), bleeds=True)
    canvas.kept += [tip] if abs(tip - truth) < 0.3 * frame.height else []
    canvas.label(Label(claim.label, (tip,), colour, 0.9, 1.4, optional=claim.correct))


def right_angle(canvas: Canvas, corner: complex, first: complex, second: complex) -> None:
    """Draw the square in a corner, if both arms are long enough for it."""
    side = 1.7
    if min(abs(first - corner), abs(second - corner)) > 2.5 * side:
        one, other = side * unit(first - corner), side * unit(second - corner)
        canvas.line((corner + one, corner + one + other, corner + other), "construction", Pen("grey", THIN))


def _spot(canvas: Canvas, spot: Spot) -> None:
    at = canvas.at(spot.at)
    if spot.name == "pole":
        canvas.disc(at, 0.95, "point", Pen("ink", FINE, "paper"), spot.name)
    else:
        symbols.dot(canvas, at, spot.name, "ink" if spot.name else "grey", 0.55 if spot.at else 0.3)
    colour, size = ("ink", 1.0) if spot.name else ("grey", 0.9)
    if canvas.moving and not spot.at and spot.name != "pole":
        return
    canvas.label(Label(spot.label, (at,), colour, size, 1.1 if not spot.at else 0.7, shared=bool(spot.name)))


def _strike(canvas: Canvas, strike: Strike) -> None:
    centre, radius = canvas.at(strike.centre), (strike.through - strike.centre) / canvas.scale
    if abs(radius) < 0.3:
        return
    half = math.pi if strike.whole else min(8.0 / abs(radius), 0.6)
    start = cmath.phase(radius) - half
    path = tuple(outline(canvas.arc(centre, abs(radius), start, 2 * half, "construction", GUIDE)))
    spots = (1.0, 0.0, 0.9, 0.1, 0.8, 0.2, 0.7, 0.3)
    canvas.label(Label(strike.label, path, "grey", SMALL, spots=spots, part="construction"))


def _curve(canvas: Canvas, curve: Curve) -> None:
    points = [canvas.at(point) for point in curve.points]
    runs: list[list[complex]] = [[]]
    for point in points:  # A locus may go off to infinity and come back from the other side.
        if runs[-1] and abs(point - runs[-1][-1]) > canvas.frame.width / 2:
            runs.append([])
        runs[-1].append(point)
    pen = Pen("faint", THIN * 1.2, dash=(0.8, 0.7))
    pieces = [piece for run in runs if len(run) > 1 for piece in canvas.clipped(run, "construction", pen)]
    if pieces and not any(label.markup == curve.label for label in canvas.labels):
        longest = max(pieces, key=len)
        spots = tuple(k / 16 for k in (8, 6, 10, 4, 12, 2, 14, 7, 9, 5, 11, 3, 13, 1, 15))
        canvas.label(Label(curve.label, tuple(longest), "grey", SMALL, spots=spots, optional=True, part="construction"))

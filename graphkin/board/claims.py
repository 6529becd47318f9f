"""Drawing a student's answer on a figure: a cross where it falls, and a dotted circle for its allowance."""

from __future__ import annotations

from graphkin.board.marks import Claim
from graphkin.geometry.plane import unit
from graphkin.graphics.box import Box
from graphkin.graphics.canvas import Canvas, Label
from graphkin.graphics.primitives import Disc, Line, Pen, outline
from graphkin.graphics.theme import FINE, MEDIUM, THIN

INSET = 2
"""In mm: how far inside the frame an answer must be to count as on the figure, so that its cross fits."""
ALLOWANCE_PEN = Pen("grey", THIN, dash=(0.7, 0.5))
WRONG_DASH = (1.4, 0.9)
"""In mm: the dash and the gap of a wrong vector."""
LONGEST_VECTOR = 4
"""In widths of the frame. A wild answer is shortened to this before it is clipped, to keep the numbers modest."""
HEAD_LENGTH = 2.2
"""In mm: the arrowhead of a vector that runs off the figure."""
NEAR_THE_HEAD = (0.9, 0.75, 0.6, 0.45)
"""The shares of the way along that vector at which its label may stand, best first."""
CROSS_ARMS = (0.9 + 0.9j, 0.9 - 0.9j)
"""In mm, from the middle of the cross to one end of each of its strokes."""
CROSS_REACH = 1.4
"""In mm: the radius that the cross takes up, which its label keeps clear of."""
LABEL_SIZE = 0.9
"""As a share of the size of a point's label."""
NEAR_MISS = 0.3
"""As a share of the frame's height. The view widens for an answer this near the truth, but not for a wilder one."""


def paint_claim(canvas: Canvas, claim: Claim) -> None:
    """Draw a student's answer, grey if it is correct and in the alert colour if not, and its allowance round the truth.

    A wrong vector is also drawn dashed from its tail. An answer beyond the frame is pointed to, or named in a note.
    """
    colour = "grey" if claim.correct else "alert"
    truth = canvas.at(claim.truth)
    tip = canvas.at(claim.head)
    frame = canvas.frame.grown(-INSET)
    _allowance(canvas, truth, claim.allowance / canvas.scale, frame)

    in_view: list[complex] = []
    if claim.tail is not None and not claim.correct:
        in_view = _wrong_vector(canvas, canvas.at(claim.tail), tip, frame)
    if frame.holds(tip):
        for arm in CROSS_ARMS:
            canvas.add(Line((tip - arm, tip + arm), layer="point", pen=Pen(colour, MEDIUM)), bleeds=True)
        if abs(tip - truth) < NEAR_MISS * frame.height:
            canvas.kept.append(tip)
        canvas.label(Label(claim.label, (tip,), colour, size=LABEL_SIZE, reach=CROSS_REACH, optional=claim.correct))
    elif in_view and claim.tail is not None:
        canvas.head(in_view[-1], tip - canvas.at(claim.tail), "vector", colour, HEAD_LENGTH, bleeds=True)
        words = f"{claim.label}, off the figure"
        canvas.label(Label(words, tuple(in_view), colour, size=LABEL_SIZE, spots=NEAR_THE_HEAD))
    else:
        canvas.notes.append(f"Off the figure: {claim.label}.")


def _allowance(canvas: Canvas, truth: complex, radius: float, frame: Box) -> None:
    """Draw the dotted circle within which an answer is right, or as much of it as is in view. All is in mm."""
    circle = Disc(truth, radius, layer="annotation", pen=ALLOWANCE_PEN)
    if frame.grown(-radius).holds(truth):
        canvas.add(circle, bleeds=True)
    else:
        canvas.clipped(outline(circle), "annotation", ALLOWANCE_PEN)


def _wrong_vector(canvas: Canvas, tail: complex, tip: complex, frame: Box) -> list[complex]:
    """Draw a wrong answer's dashed line between two places on the paper. Gives the ends of the part in view, if any."""
    end = tail + unit(tip - tail) * min(abs(tip - tail), LONGEST_VECTOR * frame.width)
    if end == tail:
        return []
    pieces = canvas.clipped((tail, end), "vector", Pen("alert", FINE, dash=WRONG_DASH), INSET)
    return pieces[-1] if pieces else []

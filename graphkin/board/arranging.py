"""Arranging a figure in its panel at one scale, with its notes, details and labels."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from typing import NamedTuple

from graphkin.board.details import detail, mark_knot, ring
from graphkin.board.figure import PADDING, Figure
from graphkin.board.knots import MOST_DETAILS, Knot, Knots
from graphkin.graphics.canvas import LEAST_SIZE, Canvas, least_type
from graphkin.graphics.labels import place_labels
from graphkin.graphics.primitives import Box, Item, Panel, text_at
from graphkin.graphics.typeset import POINT, Setting, wrap
from graphkin.text.markup import plain


class Settled(NamedTuple):
    """A figure in its place, with all but its labels."""

    canvas: Canvas
    notes: list[Item]
    details: list[Panel]
    unshown: int
    """How many of its knots found no room for a detail."""


def painted(
    figure: Figure,
    scale: float,
    origin: complex,
    frame: Box,
    size: float,
    knots: Sequence[Knot] = (),
    draft: Canvas | None = None,
) -> Canvas:
    """The figure on a canvas of its own, with its labels still to be placed. It keeps a `draft`'s choices."""
    rings = [ring(knot, scale) for knot in knots]
    habits = draft.habits if draft else {}
    figure.paint(
        canvas := Canvas(scale, origin, frame, figure.options, habits, knots=rings, least_type=least_type(size))
    )
    return canvas


def note_lines(figure: Figure, canvas: Canvas, size: float, width: float) -> tuple[list[Setting], float]:
    """The lines of a figure's notes, and the height of each."""
    small = max(0.82 * size, least_type(size))
    notes = [*canvas.notes, " ".join(figure.footnotes)] if figure.footnotes else canvas.notes
    return [line for note in notes for line in wrap(figure.options.spelt(note), small, width - 1)], 1.3 * small * POINT


def insets_of(figure: Figure, knots: Sequence[Knot], size: float) -> list[complex]:
    """The sizes of what needs a clear space in the panel: the details, and then the figure's own inset."""
    if "insets" in figure.options.hide:
        return []
    inset = [figure.inset_size * least_type(size) / LEAST_SIZE] if figure.inset_size else []
    return [knot.window(size) for knot in knots] + inset


def labelled_at(
    figure: Figure, whole: Box, scale: float, size: float, is_last: bool, insist: bool
) -> tuple[Settled, list[Item], list[str]] | None:
    """A figure at a scale, with its labels and those that were lost. It is done again if they need footnotes."""
    figure.footnotes, labelled = [], None
    while settled := _settle(figure, whole, scale, size, is_last, insist):
        count = len(settled.canvas.notes)
        labels, lost = place_labels(settled.canvas, size)
        more = [note for note in settled.canvas.notes[count:] if note not in figure.footnotes]
        labelled = settled, labels, lost + [plain(note).rstrip(".") for note in more]
        if not more:
            break
        figure.footnotes += more
    return labelled


def _settle(figure: Figure, whole: Box, scale: float, size: float, is_last: bool, insist: bool) -> Settled | None:
    """Paint a figure at a scale, with its notes and details, if it fits. At the last, it may go without its insets."""
    draft = painted(figure, scale, whole.middle - figure.span(whole).middle / scale, whole, size)
    if figure.take_in(draft, _room(_frame(whole, *note_lines(figure, draft, size, whole.width)))):
        fuller = painted(figure, scale, draft.origin, whole, size)
        if settled := _arrange(figure, fuller, whole, size, is_last=False, insist=False):
            return settled
        figure.span(whole)  # Its insets matter more, so it goes back to what it must show.
    settled = _arrange(figure, draft, whole, size, is_last, insist)
    if settled and settled.unshown and figure.long_arrows:
        brief = copy(figure)
        brief.long_arrows = False
        roomier = _arrange(brief, painted(brief, scale, draft.origin, whole, size), whole, size, is_last, insist)
        return roomier if roomier and roomier.unshown < settled.unshown else settled
    return settled


def _frame(whole: Box, lines: Sequence[Setting], pitch: float) -> Box:
    """What the lines of a figure's notes leave of its panel."""
    return whole._replace(bottom=whole.bottom + pitch * len(lines) + 1) if lines else whole


def _room(frame: Box) -> complex:
    """The size of the largest drawing that a frame holds."""
    return complex(frame.width, frame.height) - PADDING * (1.4 + 1.4j)


def _arrange(figure: Figure, draft: Canvas, whole: Box, size: float, is_last: bool, insist: bool) -> Settled | None:
    """Move a draft to where it leaves room for its insets, and paint it there."""
    scale = draft.scale
    knots = [] if "insets" in figure.options.hide else Knots(figure, draft).at(scale)[:MOST_DETAILS]
    lines, pitch = note_lines(figure, draft, size, whole.width)
    frame, bounds = _frame(whole, lines, pitch), draft.bounds()
    slack = (_room(frame) - complex(bounds.width, bounds.height)) / 2
    if min(slack.real, slack.imag) < 0 and not insist:
        return None
    draft.frame, sizes = frame, insets_of(figure, knots, size)
    shift = frame.middle - bounds.middle
    shift += _clearing_shift(draft, sizes, shift, slack) if sizes else 0
    canvas = painted(figure, scale, draft.origin + shift, frame, size, knots, draft)
    canvas.bring_out_overlaps()
    spaces = canvas.free_spaces(sizes) if sizes else []
    if None in spaces and not is_last:
        return None
    shown = [knot for knot, centre in zip(knots, spaces, strict=False) if centre is not None]
    if len(shown) < len(knots):  # What is too short to draw in the others must be named in the notes.
        canvas.notes = painted(figure, scale, canvas.origin, frame, size, shown, draft).notes
    details: list[Panel] = []
    for knot, centre in zip(knots, spaces, strict=False):
        if centre is not None:
            panel, step = detail(figure, knot, len(details) + 1, centre, size)
            mark_knot(canvas, knot, panel.detail, step)
            canvas.keep_clear(Box.around([centre + way * knot.window(size) / 2 for way in (-1, 1)]))
            details.append(panel)
    if len(spaces) > len(knots) and spaces[-1] is not None:
        figure.paint_inset(canvas, spaces[-1])
    final, _ = note_lines(figure, canvas, size, whole.width)
    first_vector = min((item.step for item in draft.items if item.layer == "vector"), default=0)
    notes: list[Item] = [
        text_at(line, complex(whole.left + 0.3, whole.bottom + pitch * (row + 0.4)), "grey", first_vector)
        for row, line in enumerate(reversed(final if len(final) <= len(lines) else lines))
    ]
    return Settled(canvas, notes, details, len(knots) - len(shown))


def _clearing_shift(draft: Canvas, sizes: Sequence[complex], centring: complex, slack: complex) -> complex:
    """The least move from the middle of its frame that leaves room for most insets, the first foremost."""
    room = complex(max(slack.real - 1.5, 0), max(slack.imag - 1.5, 0))
    ways = (0j, -0.5, -1, 1, 1j, -1j, -1 - 1j, 1 + 1j, -1 + 1j, 1 - 1j)
    best, most = 0j, list[bool]()
    for shift in dict.fromkeys(complex(way.real * room.real, way.imag * room.imag) for way in ways):
        found = [space is not None for space in draft.free_spaces(sizes, centring + shift)]
        if found > most:
            best, most = shift, found
        if all(found):
            break
    return best

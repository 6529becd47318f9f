"""Arranging a figure in its panel at one scale, with its notes, its insets and its labels.

An inset is anything that needs a clear space of its own in the panel: an enlarged detail, or a small diagram.
"""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from typing import NamedTuple

from graphkin.board.details import detail, mark_knot, ring
from graphkin.board.figure import PADDING, Figure
from graphkin.board.knots import MOST_DETAILS, Knot, Knots
from graphkin.board.painting import small_type
from graphkin.graphics.box import Box
from graphkin.graphics.canvas import LEAST_SIZE, Canvas, least_type
from graphkin.graphics.labels import place_labels
from graphkin.graphics.primitives import Item, Panel, text_at
from graphkin.graphics.typeset import POINT, Setting, wrap
from graphkin.text.markup import plain

TEXT_INDENT = 0.3
"""In mm, from a panel's left edge to its heading and its notes, so that no letter overhangs the edge."""
NOTE_WIDTH_SPARE = 1
"""In mm: how much narrower than their panel the notes are wrapped, which allows for that indent."""
NOTE_LEADING = 1.3
"""From one line of notes to the next, as a multiple of their type's size."""
NOTE_DESCENT = 0.4
"""The share of a line of notes that is below its baseline."""
NOTE_GAP = 1
"""In mm, between the notes and the frame of the figure above them."""
LEAST_SPARE = 1.4 * PADDING
"""In mm: how much narrower and lower than its frame a drawing must be, symbols and all, to leave room for labels."""
SHIFT_MARGIN = 1.5
"""In mm: the further room that a drawing keeps at the side towards which it is moved."""
SHIFTS = (0j, -0.5, -1, 1, 1j, -1j, -1 - 1j, 1 + 1j, -1 + 1j, 1 - 1j)
"""The moves that are tried to clear a space for insets, mildest first, as shares of the free room in x and in y."""


class Leeway(NamedTuple):
    """What a figure may give up in order to be drawn at a scale. Without leeway, a coarser scale is tried instead."""

    may_omit_insets: bool = False
    may_overflow: bool = False


class Settled(NamedTuple):
    """A figure in its place, with all but its labels."""

    canvas: Canvas
    notes: list[Item]
    details: list[Panel]
    unshown: int
    """How many of its knots found no room for a detail."""


class Labelled(NamedTuple):
    """A figure in its place, with its labels."""

    settled: Settled
    labels: list[Item]
    lost: list[str]
    """What the labels that found no room would have said."""


def painted(
    figure: Figure,
    scale: float,
    origin: complex,
    frame: Box,
    label_size: float,
    knots: Sequence[Knot] = (),
    draft: Canvas | None = None,
) -> Canvas:
    """Paint a figure on a new canvas, with its labels still to be placed.

    1 mm of paper stands for `scale`, and the figure's origin falls at `origin` on the paper. `knots` are the parts that
    are too small to read, which enlarged details will show. If there is an earlier `draft`, each symbol faces the way
    that it did there.
    """
    rings = [ring(knot, scale) for knot in knots]
    habits = draft.habits if draft else {}
    canvas = Canvas(scale, origin, frame, figure.options, habits, knots=rings, least_type=least_type(label_size))
    figure.paint(canvas)
    return canvas


def note_lines(figure: Figure, canvas: Canvas, label_size: float, width: float) -> tuple[list[Setting], float]:
    """The notes under a painted figure, with its footnotes, wrapped to `width` mm; and the mm from line to line."""
    type_size = small_type(label_size)
    notes = list(canvas.notes)
    if figure.footnotes:
        notes.append(" ".join(figure.footnotes))
    lines: list[Setting] = []
    for note in notes:
        lines += wrap(figure.options.spelt(note), type_size, width - NOTE_WIDTH_SPARE)
    return lines, NOTE_LEADING * type_size * POINT


def depth_of_notes(lines: Sequence[Setting], pitch: float) -> float:
    """The mm that lines of notes, `pitch` mm apart, take from the foot of a panel."""
    return len(lines) * pitch + NOTE_GAP if lines else 0


def insets_of(figure: Figure, knots: Sequence[Knot], label_size: float) -> list[complex]:
    """The sizes, as width + i height in mm, of a detail for each knot, and then of the figure's own inset if any.

    A knot is a part that is too small to read, and its detail enlarges it. The figure's own inset is a small diagram,
    such as the circle diagram. There are none of either if the user hides insets.
    """
    if "insets" in figure.options.hide:
        return []
    sizes = [knot.window(label_size) for knot in knots]
    if figure.inset_size:  # It grows with the smallest type, which is larger on a slide.
        sizes.append(figure.inset_size * least_type(label_size) / LEAST_SIZE)
    return sizes


def labelled_at(figure: Figure, box: Box, scale: float, label_size: float, leeway: Leeway) -> Labelled | None:
    """Draw a figure in a box at one scale, and place its labels. Gives `None` if it does not fit.

    A label with no room may be shortened, and ask for a footnote. Footnotes take room from the figure, so it is then
    arranged again. If it no longer fits, the last arrangement stands, and its new footnotes count as lost labels. The
    footnotes are left in `figure.footnotes`. `leeway` says whether the figure may omit insets or overflow the box.
    """
    figure.footnotes = []
    labelled = None
    while settled := _settle(figure, box, scale, label_size, leeway):
        notes_before = len(settled.canvas.notes)
        labels, lost = place_labels(settled.canvas, label_size)
        new_footnotes = [note for note in settled.canvas.notes[notes_before:] if note not in figure.footnotes]
        labelled = Labelled(settled, labels, lost + [plain(note).rstrip(".") for note in new_footnotes])
        if not new_footnotes:
            break
        figure.footnotes += new_footnotes
    return labelled


def _settle(figure: Figure, box: Box, scale: float, label_size: float, leeway: Leeway) -> Settled | None:
    """Arrange a figure in a box at one scale, showing as much as there is room for. Gives `None` if it does not fit.

    First it tries with whatever more the figure would like in view, and then with only what it must show. If enlarged
    details then lack room, it tries cutting short the arrows that run to the frame. `leeway` says whether it may omit
    insets or overflow the box. Its labels are not yet placed.
    """
    centred_origin = box.middle - figure.span(box).middle / scale
    draft = painted(figure, scale, centred_origin, box, label_size)
    lines, pitch = note_lines(figure, draft, label_size, box.width)
    if figure.take_in(draft, _room_in(_above_notes(box, lines, pitch))):
        fuller = painted(figure, scale, draft.origin, box, label_size)
        if settled := _arrange(figure, fuller, box, label_size, Leeway()):  # The fuller view may give up nothing.
            return settled
        figure.span(box)  # Its insets matter more. Being asked for its span makes it forget what it took in.

    settled = _arrange(figure, draft, box, label_size, leeway)
    if settled and settled.unshown and figure.long_arrows:
        with_short_arrows = copy(figure)
        with_short_arrows.long_arrows = False
        redrafted = painted(with_short_arrows, scale, draft.origin, box, label_size)
        roomier = _arrange(with_short_arrows, redrafted, box, label_size, leeway)
        if roomier and roomier.unshown < settled.unshown:
            return roomier
    return settled


def _above_notes(box: Box, lines: Sequence[Setting], pitch: float) -> Box:
    """The frame that is left for a figure when lines of notes, `pitch` mm apart, are at the foot of its box."""
    return box._replace(bottom=box.bottom + depth_of_notes(lines, pitch))


def _room_in(frame: Box) -> complex:
    """The size, as width + i height in mm, of the largest drawing that a frame holds with room for its labels."""
    return complex(frame.width - LEAST_SPARE, frame.height - LEAST_SPARE)


def _arrange(figure: Figure, draft: Canvas, box: Box, label_size: float, leeway: Leeway) -> Settled | None:
    """Paint a drafted figure where in its box it leaves most room for its insets, and add those and its notes.

    The `draft` is a trial painting, which gives the scale; its frame is changed to leave room for the notes. The insets
    are enlarged details of the parts too small to read (knots), and any small diagram of the figure's own. Gives `None`
    if the figure overflows or an inset finds no room, unless the `leeway` allows that.
    """
    scale = draft.scale
    planned_lines, pitch = note_lines(figure, draft, label_size, box.width)
    frame = _above_notes(box, planned_lines, pitch)
    bounds = draft.bounds()
    slack = (_room_in(frame) - complex(bounds.width, bounds.height)) / 2
    if min(slack.real, slack.imag) < 0 and not leeway.may_overflow:
        return None

    knots = [] if "insets" in figure.options.hide else Knots(figure, draft).at(scale)[:MOST_DETAILS]
    insets = insets_of(figure, knots, label_size)
    draft.frame = frame
    shift = frame.middle - bounds.middle
    if insets:
        shift += _clearing_shift(draft, insets, shift, slack)
    canvas = painted(figure, scale, draft.origin + shift, frame, label_size, knots, draft)
    canvas.bring_out_overlaps()
    spaces = canvas.free_spaces(insets) if insets else []
    if None in spaces and not leeway.may_omit_insets:
        return None

    shown = [(knot, centre) for knot, centre in zip(knots, spaces, strict=False) if centre is not None]
    if len(shown) < len(knots):  # What is too short to draw in the others must be named in the notes.
        shown_knots = [knot for knot, _ in shown]
        canvas.notes = painted(figure, scale, canvas.origin, frame, label_size, shown_knots, draft).notes
    details = _add_details(figure, canvas, shown, label_size)
    if len(spaces) > len(knots) and spaces[-1] is not None:
        figure.paint_inset(canvas, spaces[-1])

    lines, _ = note_lines(figure, canvas, label_size, box.width)
    if len(lines) > len(planned_lines):  # Room was kept for no more than those.
        lines = planned_lines
    return Settled(canvas, _notes_at_foot(box, lines, pitch, draft), details, unshown=len(knots) - len(shown))


def _add_details(
    figure: Figure, canvas: Canvas, knots: Sequence[tuple[Knot, complex]], label_size: float
) -> list[Panel]:
    """Draw a numbered detail of each knot, round the place on the paper that comes with it, and give their panels.

    A knot is a part that is too small to read, and its detail enlarges it. On the figure's own canvas, each knot is
    ringed and its detail's window is kept clear of labels.
    """
    panels = []
    for number, (knot, centre) in enumerate(knots, 1):
        panel, first_step = detail(figure, knot, number, centre, label_size)
        mark_knot(canvas, knot, number, first_step)
        half_window = knot.window(label_size) / 2
        canvas.keep_clear(Box.around([centre - half_window, centre + half_window]))
        panels.append(panel)
    return panels


def _notes_at_foot(box: Box, lines: Sequence[Setting], pitch: float, draft: Canvas) -> list[Item]:
    """Set lines of notes at the foot of a box, `pitch` mm apart. On slides they come with the draft's first vector."""
    step = min((item.step for item in draft.items if item.layer == "vector"), default=0)
    notes: list[Item] = []
    for row, line in enumerate(reversed(lines)):
        baseline = box.bottom + pitch * (row + NOTE_DESCENT)
        notes.append(text_at(line, complex(box.left + TEXT_INDENT, baseline), "grey", step))
    return notes


def _clearing_shift(draft: Canvas, insets: Sequence[complex], centring: complex, slack: complex) -> complex:
    """How far to move a drawing from the middle of its frame, in mm, to clear spaces for insets of these sizes.

    An inset is an enlarged detail or a small diagram, and the `draft` is a trial painting of the figure. `centring` is
    the move that brings the draft to the middle, and `slack` how far it could go from there in x and in y. The mildest
    move that makes room for all is taken. Failing that, an earlier inset outweighs all later ones.
    """
    free_x = max(slack.real - SHIFT_MARGIN, 0)
    free_y = max(slack.imag - SHIFT_MARGIN, 0)
    shifts = dict.fromkeys(complex(share.real * free_x, share.imag * free_y) for share in SHIFTS)
    best_shift = 0j
    best_found: list[bool] = []
    for shift in shifts:
        found = [space is not None for space in draft.free_spaces(insets, centring + shift)]
        if all(found):
            return shift
        if found > best_found:  # Lists compare by their first difference.
            best_shift = shift
            best_found = found
    return best_shift

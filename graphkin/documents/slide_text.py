"""The words on a slide: its title, the caption that tells a step, and the givens. The sizes were chosen by eye."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from graphkin.board.steps import KEY, Step
from graphkin.documents.sheet_text import height_of
from graphkin.documents.worked import WorkedProblem
from graphkin.graphics.box import Box
from graphkin.graphics.columns import Block, flow, paragraph, table
from graphkin.graphics.options import Options
from graphkin.graphics.paper import SLIDE
from graphkin.graphics.primitives import Item, Panel, text_at
from graphkin.graphics.typeset import literal, typeset, wrap

TITLE_SIZE = 18
ASIDE_SIZE = 16
"""In points: the title, and the words at the other end of its line, such as "Step 3 of 12"."""
ASIDE_ROOM = 55
"""In mm: the width that the title leaves for those words."""
TITLE_DROP = 4
"""In mm, from the top margin to the title's baseline."""
ELLIPSIS_GAP = 0.8
"""In mm, after a title that is cut short."""

USUAL_CAPTION = 18
"""In points: the size at which the longest caption should fit its band, to be read from the back of the room."""
CAPTION_SIZES = range(26, 7, -1)
"""In points: the sizes that a caption tries. Only one that overfills the deepest band goes under the usual size."""
EQUATION_EXTRA = 2
"""In points: how much larger than its caption an equation is, since it is full of subscripts."""
KEY_SIZE = 14
"""In points: the key to the marks over an equation."""
KEY_GAP = 6
"""In mm: the least space between an equation and that key."""
SHALLOWEST_BAND = 12
DEEPEST_BAND = 42.0
"""In mm: the limits of the captions' band. A deeper one would leave the figures too small."""
BAND_DROP = 2
"""In mm: how far the band reaches into the bottom margin."""
JUST_FITS = 1e-6
"""In mm. The longest caption fills its band exactly, and rounding must not make it seem too tall."""

GIVENS_SIZES = (22, 20, 18, 16, 13, 10, 8)
"""In points: the sizes that the givens try, until all fit."""
GIVENS_INDENT = 8
ABOVE_A_GIVEN = 3
"""In mm: the space to the left of the givens, and above each."""


def title_line(worked: WorkedProblem, aside: str) -> tuple[Item, ...]:
    """The top line of a slide: the problem's title, cut short if it is too long, and `aside` at the right."""
    area = SLIDE.area
    baseline = area.top - TITLE_DROP
    lines = wrap(literal(worked.printed_title), TITLE_SIZE, area.width - ASIDE_ROOM, True)
    items = [text_at(lines[0], complex(area.left, baseline))]
    if len(lines) > 1:
        ellipsis = typeset("…", TITLE_SIZE, True)
        items.append(text_at(ellipsis, complex(area.left + lines[0].width + ELLIPSIS_GAP, baseline)))
    at_right = typeset(aside, ASIDE_SIZE)
    return (*items, text_at(at_right, complex(area.right - at_right.width, baseline), "grey"))


def caption_band(steps: Sequence[Step], options: Options) -> Box:
    """The band at the foot of a slide for these steps' captions: just deep enough for the longest, within limits."""
    area = SLIDE.area
    tallest = max((height_of(_caption(step, USUAL_CAPTION, area.width, options)) for step in steps), default=0.0)
    depth = min(max(tallest, SHALLOWEST_BAND), DEEPEST_BAND)
    return area._replace(top=area.bottom + depth - BAND_DROP, bottom=area.bottom - BAND_DROP)


def caption_in(band: Box, step: Step, options: Options) -> Panel:
    """Set a step's words in the largest type that fits a band, and in the middle of its depth.

    Words that are too long even in the smallest type run on below the band, so that none is dropped.
    """
    for type_size in CAPTION_SIZES:
        blocks = _caption(step, type_size, band.width, options)
        spare = band.height - height_of(blocks)
        if spare > -JUST_FITS:
            break
    centred = band._replace(top=band.top - max(spare, 0) / 2, bottom=-math.inf)
    return Panel("caption", tuple(flow(blocks, centred)["caption"]))


def _caption(step: Step, type_size: float, width: float, options: Options) -> list[Block]:
    """A step's equation, its words and its table, in type of so many points and `width` mm wide."""
    blocks = [_equation(step, type_size + EQUATION_EXTRA, width, options)] if step.equation else []
    blocks.append(paragraph("caption", options.spelt(step.text), type_size, width))
    if step.table:
        blocks += table("caption", step.table[0], step.table[1:], type_size, width)  # Its first row has the titles.
    return blocks


def _equation(step: Step, type_size: float, width: float, options: Options) -> Block:
    """A step's equation, in type of so many points and `width` mm wide.

    If it has marks over its terms, to show what is known of each vector, the key to those is at the right of its last
    line, if there is room.
    """
    block = paragraph("caption", options.spelt(step.equation), type_size, width)
    key = typeset(KEY, KEY_SIZE)
    last_line = block.texts[-1]
    if step.needs_key and last_line.setting.width + key.width + KEY_GAP < width:
        block.texts.append(text_at(key, complex(width - key.width, last_line.at.imag), "grey"))
    return block


def givens_in(box: Box, worked: WorkedProblem, options: Options) -> Panel:
    """Set a problem's givens in a box, a clause to a line, in the largest type at which they all fit.

    If they do not fit even in the smallest, the last clauses are left out.
    """
    clauses = [options.spelt(clause) for clause in worked.givens]
    indented = box._replace(left=box.left + GIVENS_INDENT)
    width = box.width - GIVENS_INDENT
    for type_size in GIVENS_SIZES:
        left_over = [replace(paragraph("givens", one, type_size, width), before=ABOVE_A_GIVEN) for one in clauses]
        placed = flow(left_over, indented)  # This takes from the list as much as fits.
        if not left_over:
            break
    return Panel("givens", tuple(placed.get("givens", ())))

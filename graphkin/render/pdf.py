"""PDF through ReportLab, with real text in embedded fonts."""

from __future__ import annotations

import io
import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from reportlab.lib.colors import HexColor
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import FILL_NON_ZERO, Canvas

from graphkin.graphics.fonts import FACES, font_file
from graphkin.graphics.primitives import Arc, Disc, Item, Line, Page, Pen, Text
from graphkin.graphics.words import Placed

BUTT = 0
ROUND = 1
"""PDF's codes for the shape of a line's ends and corners."""
INVISIBLE = 3
"""PDF's code for text that can be found and copied, but is not drawn."""
LEAST_SWEEP = 1e-6
"""In radians: an arc that turns through less is left out, since ReportLab would divide by its sine."""
FOLLOWS_ON = 1e-4
"""In mm: a glyph that starts this near where the last one ended is typed straight after it."""
WIDTH_OF_N = 0.5
"""In ems: the width of the letter that stands in, unseen, for text that is drawn as curves."""


class _Run(NamedTuple):
    """Characters that are typed together in one of our fonts. `size` is the em, in mm."""

    font: str
    size: float
    start: complex
    characters: list[str]


def pdf(pages: Sequence[Page]) -> bytes:
    """The pages as the bytes of one PDF file. The same pages always give the same bytes."""
    buffer = io.BytesIO()
    canvas = Canvas(buffer, invariant=True, pageCompression=True, initialFontName=_font(FACES["regular"]))
    canvas.setTitle(pages[0].title)
    canvas.setCreator("graphkin")
    canvas.setAuthor("")
    canvas.setSubject("")
    for page in pages:
        _draw_page(canvas, page)
        canvas.showPage()
    canvas.save()
    return buffer.getvalue()


def _draw_page(canvas: Canvas, page: Page) -> None:
    """Draw a page on a fresh page of a ReportLab canvas, which is set to work in mm from its top left corner."""
    canvas.setPageSize((page.width * mm, page.height * mm))
    canvas.transform(mm, 0, 0, mm, 0, page.height * mm)
    canvas.setLineJoin(ROUND)
    canvas.setFillColor(HexColor(page.colours["paper"]))
    canvas.rect(0, -page.height, page.width, page.height, stroke=0, fill=1)
    pen = None
    for item in page.items():
        if item.pen != pen:
            pen = item.pen
            _take_pen(canvas, pen, page.colours)
        if isinstance(item, Text):
            _write(canvas, item)
        else:
            _draw_shape(canvas, item)


def _take_pen(canvas: Canvas, pen: Pen, colours: dict[str, str]) -> None:
    """Set a ReportLab canvas to draw with a pen. `colours` has the "#rrggbb" of each colour that the pen may name."""
    canvas.setFillColor(HexColor(colours[pen.fill or "ink"]), pen.opacity)
    canvas.setStrokeColor(HexColor(colours[pen.stroke or "ink"]))
    canvas.setLineWidth(pen.width)
    canvas.setLineCap(BUTT if pen.dash else ROUND)
    canvas.setDash(list(pen.dash))


@cache
def _font(name: str) -> str:
    """Register one of our fonts with ReportLab, once, and give the name by which it is known there."""
    registerFont(TTFont(f"graphkin-{name}", str(font_file(name)), asciiReadable=False))
    return f"graphkin-{name}"


def _draw_shape(canvas: Canvas, item: Item) -> None:
    """Draw a line, a disc or an arc on a ReportLab canvas, which must already have the item's pen."""
    path = canvas.beginPath()
    if isinstance(item, Line):
        path.moveTo(item.points[0].real, item.points[0].imag)
        for point in item.points[1:]:
            path.lineTo(point.real, point.imag)
        if item.closed:
            path.close()
    elif isinstance(item, Disc):
        path.circle(item.centre.real, item.centre.imag, item.radius)
        path.close()
    elif isinstance(item, Arc) and abs(item.sweep) > LEAST_SWEEP:
        low = item.centre - complex(item.radius, item.radius)
        high = item.centre + complex(item.radius, item.radius)
        path.arc(low.real, low.imag, high.real, high.imag, math.degrees(item.start), math.degrees(item.sweep))
    else:
        return
    canvas.drawPath(path, stroke=int(bool(item.pen.stroke)), fill=int(bool(item.pen.fill)))


def _write(canvas: Canvas, text: Text) -> None:
    """Write a line of text on a ReportLab canvas: as real type where our fonts have it, and otherwise as curves."""
    for placed in text.setting.glyphs:
        if not placed.glyph.typed:
            _draw_as_curves(canvas, placed, text.at + placed.at)
            _attach_characters(canvas, placed, text.at + placed.at)
    writing = canvas.beginText()
    for run in _runs(text):
        writing.setFont(_font(run.font), run.size)
        writing.setTextOrigin(run.start.real, run.start.imag)
        writing.textOut("".join(run.characters))
    canvas.drawText(writing)


def _runs(text: Text) -> list[_Run]:
    """A line's characters, in runs that follow on from one another in one font and size, and so are typed together.

    Those that only the system's fonts have are left out. A character's `shift` moves it to the right, in ems, as for
    the dot over an s; such a one starts a new run.
    """
    runs: list[_Run] = []
    end = None
    for glyph, at, size in text.setting.glyphs:
        for font, character, shift in glyph.typed:
            follows_on = end is not None and not shift and abs(at - end) <= FOLLOWS_ON
            if not follows_on or runs[-1].font != font or runs[-1].size != size:
                runs.append(_Run(font, size, text.at + at + shift * size, []))
            runs[-1].characters.append(character)
        end = at + glyph.advance * size if len(glyph.typed) == 1 else None
    return runs


def _draw_as_curves(canvas: Canvas, placed: Placed, start: complex) -> None:
    """Fill the outline of a glyph from a system font, which is not embedded, at a `start` on the page."""
    path = canvas.beginPath()
    verbs = {"M": path.moveTo, "L": path.lineTo, "Q": path.curveTo, "C": path.curveTo, "Z": path.close}
    last = 0j
    for command, points in placed.glyph.outline:
        places = [start + point * placed.size for point in points]
        if command == "Q":  # PDF has only cubics. The same curve's controls are 2/3 of the way to the quadratic's one.
            control, end = places
            places = [(last + 2 * control) / 3, (end + 2 * control) / 3, end]
        coordinates = [part for place in places for part in (place.real, place.imag)]
        verbs[command](*coordinates)
        if places:
            last = places[-1]
    canvas.drawPath(path, stroke=0, fill=1, fillMode=FILL_NON_ZERO)


def _attach_characters(canvas: Canvas, placed: Placed, start: complex) -> None:
    """Let a glyph that is drawn as curves be found and copied: an unseen "n" of its width bears its characters."""
    canvas.saveState()
    canvas.addLiteral(f"/Span <</ActualText <FEFF{placed.glyph.character.encode('utf-16-be').hex()}>>> BDC")
    stand_in = canvas.beginText(start.real, start.imag)
    stand_in.setFont(_font(FACES["regular"]), placed.size)
    stand_in.setTextRenderMode(INVISIBLE)
    stand_in.setHorizScale(100 * placed.glyph.advance / WIDTH_OF_N)
    stand_in.textOut("n")
    canvas.drawText(stand_in)
    canvas.addLiteral("EMC")
    canvas.restoreState()

"""PowerPoint through python-pptx: native shapes and text that can be edited, with each step in the notes."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import groupby
from typing import Any

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.dml import MSO_LINE_DASH_STYLE
from pptx.enum.shapes import MSO_SHAPE
from pptx.enum.text import MSO_ANCHOR
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml.ns import qn
from pptx.util import Emu, Pt

from graphkin.errors import ProblemError
from graphkin.graphics.primitives import Disc, Item, Page, Pen, Text, outline
from graphkin.graphics.typeset import POINT, characters_of
from graphkin.graphics.words import Placed
from graphkin.text.markup import printable

EMU = 36_000
"""How many of PowerPoint's units of length make a millimetre."""
WHOLE = 100_000
"""How many of its units of proportion make a whole."""
BLANK_LAYOUT = 6
"""The index of the layout with nothing on it, in python-pptx's template."""
SHORTEST_SIDE = 25.4
LONGEST_SIDE = 1422.4
"""In mm: the format allows a slide from 1 to 56 inches each way."""
LONGEST_TITLE = 255
"""The most characters that python-pptx takes for a file's title."""

FONT = "Times New Roman"
ASCENT = 0.9
LINE_HEIGHT = 1.25
"""In ems: how far the top of a text box is above the baseline in that font, and the height of the box."""
SPARE_WIDTH = 1.15
"""A text box is this many times as wide as its text, and an em more. Another font may run longer, and must not wrap."""
OVER_THE_LINE = 0.9
"""In ems: a glyph that is higher than this above the baseline is a mark over a term, and not a superscript."""
SUPERSCRIPT = "30000"
SUBSCRIPT = "-25000"
"""How far a script is off the baseline, as a proportion of the type's size. They are PowerPoint's own settings."""


def pptx(pages: Sequence[Page]) -> bytes:
    """The bytes of a PowerPoint file with a slide for each page. The same pages always give the same bytes."""
    deck = Presentation()
    _size_slides(deck, pages)
    for page in pages:
        _add_slide(deck, page)
    _list_notes_master(deck)
    details = deck.core_properties
    details.title = pages[0].title[:LONGEST_TITLE]
    details.author = ""
    details.last_modified_by = "graphkin"
    details.comments = ""
    details.created = details.modified = datetime(2000, 1, 1)
    saved = io.BytesIO()
    deck.save(saved)
    return _undated(saved)


def _undated(archive: io.BytesIO) -> bytes:
    """A zip archive written again with one fixed date on every member, so that its bytes do not depend on the time."""
    undated = io.BytesIO()
    with zipfile.ZipFile(archive) as source, zipfile.ZipFile(undated, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return undated.getvalue()


def _add_slide(deck: Any, page: Page) -> None:
    """Add a page to a deck as a slide, with its notes. Each figure is a group of shapes, which can be moved as one."""
    slide = deck.slides.add_slide(deck.slide_layouts[BLANK_LAYOUT])
    slide.background.fill.solid()
    slide.background.fill.fore_color.rgb = _rgb(page, "paper")
    # Without this, each new shape searches the whole slide for a free id. With it ids repeat, and are given afresh.
    slide.shapes.turbo_add_enabled = True
    for panel in page.panels:
        shapes: list[Any] = []
        for item in panel.items:
            shapes += _text_boxes(slide, item, page) if isinstance(item, Text) else [_shape(slide, item, page)]
        if panel.scale and shapes:  # Only a figure has a scale.
            slide.shapes.add_group_shape(shapes).name = panel.name
    _number_shapes(slide)
    slide.notes_slide.notes_text_frame.text = printable(page.notes)


def _size_slides(deck: Any, pages: Sequence[Page]) -> None:
    """Give a deck the one size of slide that holds each of its pages, or refuse if the format allows none so large."""
    width = max(page.width for page in pages)
    height = max(page.height for page in pages)
    if max(width, height) > LONGEST_SIDE:
        raise ProblemError(
            f"the drawing is {width:.0f} by {height:.0f} mm, and a PowerPoint slide is at most {LONGEST_SIDE:.0f} mm"
            " each way. Draw it at a smaller scale, or write a .pdf or an .svg."
        )
    deck.slide_width = _emu(max(width, SHORTEST_SIDE))
    deck.slide_height = _emu(max(height, SHORTEST_SIDE))
    deck.element.sldSz.attrib.pop("type", None)  # The template calls its size 4:3. With no type, a size is custom.


def _number_shapes(slide: Any) -> None:
    """Give each shape and each group an id of its own. PowerPoint takes a repeated one for damage."""
    for number, properties in enumerate(slide.element.iter(qn("p:cNvPr")), 1):
        properties.set("id", str(number))


def _list_notes_master(deck: Any) -> None:
    """List the notes master in a deck, after the slide masters. python-pptx adds its file, but does not list it."""
    relationship = deck.part.relate_to(deck.notes_master.part, RELATIONSHIP_TYPE.NOTES_MASTER)
    listing = deck.element.makeelement(qn("p:notesMasterIdLst"))
    listing.append(listing.makeelement(qn("p:notesMasterId"), {qn("r:id"): relationship}))
    deck.element.find(qn("p:sldMasterIdLst")).addnext(listing)


def _emu(length: float) -> Emu:
    """A length in mm, in PowerPoint's own units."""
    return Emu(round(length * EMU))


def _rgb(page: Page, colour: str) -> Any:
    """One of a page's named colours, as python-pptx takes it."""
    return RGBColor(*bytes.fromhex(page.colours[colour][1:]))  # type: ignore[no-untyped-call]


def _shape(slide: Any, item: Item, page: Page) -> Any:
    """Add a shape to a slide, named for its layer, and give it: an oval for a disc, and otherwise a freeform."""
    if isinstance(item, Disc):
        top_left = item.centre + item.radius * (1j - 1)
        across = _emu(2 * item.radius)
        shape = slide.shapes.add_shape(MSO_SHAPE.OVAL, _emu(top_left.real), _emu(-top_left.imag), across, across)
    else:
        start, *rest = ((_emu(point.real), _emu(-point.imag)) for point in outline(item))
        shape = slide.shapes.build_freeform(*start).add_line_segments(rest, close=False).convert_to_shape()
    shape.name = item.layer
    shape.element.remove(shape.element.find(qn("p:style")))  # LibreOffice would draw the theme's shadow.
    _fill(shape, item.pen, page)
    _stroke(shape, item.pen, page)
    return shape


def _fill(shape: Any, pen: Pen, page: Page) -> None:
    """Fill a PowerPoint shape as a pen says, in the page's colours, or leave it clear."""
    if not pen.fill:
        shape.fill.background()
        return
    shape.fill.solid()
    shape.fill.fore_color.rgb = _rgb(page, pen.fill)
    if pen.opacity < 1:  # python-pptx has no word for this.
        (colour,) = shape.element.xpath("p:spPr/a:solidFill/a:srgbClr")
        colour.append(colour.makeelement(qn("a:alpha"), val=f"{pen.opacity * WHOLE:.0f}"))


def _stroke(shape: Any, pen: Pen, page: Page) -> None:
    """Outline a PowerPoint shape as a pen says, or not at all. Dashes become the nearer of two of PowerPoint's own."""
    if not pen.stroke:
        shape.line.fill.background()
        return
    shape.line.color.rgb = _rgb(page, pen.stroke)
    shape.line.width = _emu(pen.width)
    if pen.dash:
        is_chain = len(pen.dash) > 2  # More than one dash and one gap: a chain-dotted line.
        shape.line.dash_style = MSO_LINE_DASH_STYLE.LONG_DASH_DOT if is_chain else MSO_LINE_DASH_STYLE.DASH
    else:
        shape.element.xpath("p:spPr/a:ln")[0].set("cap", "rnd")


def _text_boxes(slide: Any, text: Text, page: Page) -> Iterator[Any]:
    """Add a line of text to a slide, and give its boxes. It is one box, unless it has marks over its terms.

    Those are the ticks and question marks that show what is known of a vector. Each then needs a box of its own to stay
    in place, and so does each stretch of the line between them.
    """
    line_em = text.setting.size * POINT
    colour = _rgb(page, text.pen.fill or "ink")
    for is_mark, run in groupby(text.setting.glyphs, lambda placed: placed.at.imag > OVER_THE_LINE * line_em):
        glyphs = list(run)
        first = glyphs[0]
        em = first.size if is_mark else line_em
        baseline = first.at.imag if is_mark else 0.0
        width = max(placed.at.real + placed.glyph.advance * placed.size for placed in glyphs) - first.at.real
        box = _empty_box(slide, text.at + complex(first.at.real, baseline), width, em)
        _type_into(box, glyphs, baseline, em, colour)
        yield box


def _empty_box(slide: Any, start: complex, width: float, em: float) -> Any:
    """Add a text box with no margins, for a line whose baseline starts at `start`. Its `width` and `em` are in mm."""
    top = -start.imag - ASCENT * em
    box = slide.shapes.add_textbox(_emu(start.real), _emu(top), _emu(SPARE_WIDTH * width + em), _emu(LINE_HEIGHT * em))
    frame = box.text_frame
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    frame.word_wrap = True
    frame.vertical_anchor = MSO_ANCHOR.TOP
    return box


def _type_into(box: Any, glyphs: Sequence[Placed], baseline: float, em: float, colour: Any) -> None:
    """Type glyphs into a text box, in type whose em is so many mm. Those off the `baseline` (in mm) become scripts."""
    for (face, rise), same in groupby(
        glyphs, lambda placed: (placed.glyph.face, round((placed.at.imag - baseline) / em, 2))
    ):
        run = box.text_frame.paragraphs[0].add_run()
        run.text = characters_of(list(same))
        run.font.name = FONT
        run.font.size = Pt(round(em / POINT, 1))
        run.font.italic = face == "italic"
        run.font.bold = face == "bold"
        run.font.color.rgb = colour
        if rise:
            box.element.xpath(".//a:rPr")[-1].set("baseline", SUPERSCRIPT if rise > 0 else SUBSCRIPT)

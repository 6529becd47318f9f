"""Which SVG element draws each item of a page, and with what attributes.

The elements and their attributes are public: docs/commands.md lists them.
"""

from __future__ import annotations

import zlib
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from graphkin.graphics.fonts import Glyph
from graphkin.graphics.primitives import Arc, Disc, Item, Line, Page, Panel, Text
from graphkin.graphics.typeset import POINT, Setting, runs
from graphkin.render.svg_paths import OFF_TIES, arc_path, glyph_path, label_path, line_path, number
from graphkin.text.markup import printable

FAMILY = "'Times New Roman', STIXGeneral, 'STIX Two Text', Times, serif"
"""The fonts for live text. LibreOffice takes the first name alone, and sets text too wide if it lacks that font."""
_FACES = {"italic": {"font-style": "italic"}, "bold": {"font-weight": "bold"}}
_SHAPE_CLASSES = {"label": "leader", "text": "rule"}
"""A shape's class is its layer, but for these layers, whose names are the classes of the words in them."""

Attributes = dict[str, str]
Style = tuple[tuple[str, str], ...]
"""The names and values of the attributes that many elements have in common: class, colours, step and link."""


class Element(NamedTuple):
    """An SVG element that is still to be written. Nothing in it is escaped."""

    tag: str
    attributes: Attributes
    style: Style = ()
    children: Sequence[Element] = ()
    glyphs: Sequence[Attributes] = ()
    """For a group that is a line of text: the attributes of the `use` that puts each glyph in its place."""
    text: str = ""


class Elements:
    """Turns the panels of a page into elements, and gathers in `definitions` what those refer to by id.

    If `compact`, as suits the many frames of a moving picture, each label is defined once and lines have one decimal
    fewer. `prefix` starts every id.
    """

    def __init__(self, page: Page, compact: bool = False, prefix: str = "") -> None:
        self.page = page
        self.compact = compact
        self.prefix = prefix
        self.definitions: dict[str, Element] = {}
        self._label_ids: dict[Setting, str] = {}
        self._styles: dict[object, Style] = {}

    def group(self, panel: Panel) -> Element:
        """A panel as a group with an element for each item. A figure's states its scale; a block of text has none."""
        if panel.scale:
            attributes = {"data-figure": panel.name, "data-scale": f"{panel.scale:.12g}"}
            if panel.detail:
                attributes["data-detail"] = str(panel.detail)
        else:
            attributes = {"data-section": panel.name}
        in_figure = bool(panel.scale)
        children = [
            self._text(item, in_figure) if isinstance(item, Text) else self._shape(item) for item in panel.items
        ]
        return Element("g", attributes, (("stroke-linecap", "round"), ("stroke-linejoin", "round")), children)

    def _shape(self, item: Item) -> Element:
        """A line or an arc as a `path`, or a disc as a `circle` that bears the name of the point it marks."""
        style = self._style(item, _SHAPE_CLASSES.get(item.layer, item.layer))
        if isinstance(item, Line):
            return Element("path", {"d": line_path(item, roughly=self.compact)}, style)
        if isinstance(item, Arc):
            return Element("path", {"d": arc_path(item)}, style)
        assert isinstance(item, Disc)
        circle = {"cx": number(item.centre.real, 4), "cy": number(-item.centre.imag, 4), "r": number(item.radius)}
        if item.name:
            circle["data-point"] = item.name
        return Element("circle", circle, style)

    def _text(self, text: Text, in_figure: bool) -> Element:
        """A line of text as one element, with its words in `aria-label`.

        Unless the page asks for live text, the letters are outlines, which look the same whatever fonts a reader has.
        """
        style = self._style(text, "label" if in_figure else "text")
        attributes = {"aria-label": printable(text.setting.text)}
        if self.page.live_text:
            attributes |= {"font-family": FAMILY, "xml:space": "preserve"}
            return Element("text", attributes, style, children=_spans(text))
        if not in_figure:  # Running text shares its glyphs, which keeps the file small.
            return Element("g", attributes, style, glyphs=self._glyphs(text.setting, text.at))
        if self.compact:
            attributes["x"] = f"{text.at.real:.2f}"
            attributes["y"] = f"{-text.at.imag:.2f}"
            attributes["xlink:href"] = f"#{self._label_id(text.setting)}"
            return Element("use", attributes, style)
        attributes["d"] = label_path(text)
        return Element("path", attributes, style)

    def _style(self, item: Item, class_name: str) -> Style:
        """The attributes for an item's class, pen, step and link. They are kept, since most items repeat another's."""
        pen = item.pen
        key = pen, item.step, item.link, class_name
        if key in self._styles:
            return self._styles[key]
        colours = self.page.colours
        style = {"class": class_name, "fill": colours[pen.fill] if pen.fill else "none"}
        if pen.fill and pen.opacity < 1:
            style["fill-opacity"] = number(pen.opacity)
        if pen.stroke:
            style["stroke"] = colours[pen.stroke]
            style["stroke-width"] = number(pen.width)
        if pen.dash:
            style["stroke-dasharray"] = " ".join(map(number, pen.dash))
            style["stroke-linecap"] = "butt"
        if item.step:
            style["data-step"] = str(item.step)
        if item.link:
            style["data-link"] = str(item.link)
        self._styles[key] = tuple(style.items())
        return self._styles[key]

    def _label_id(self, setting: Setting) -> str:
        """Define a label once for all the frames that have it, and give its id, which is made from what it says."""
        if setting not in self._label_ids:
            checksum = zlib.crc32(repr((setting.pieces, setting.size, setting.bold)).encode())
            name = f"{self.prefix}w{checksum:x}"
            self._label_ids[setting] = name
            self.definitions[name] = Element("g", {"id": name}, glyphs=self._glyphs(setting, 0j))
        return self._label_ids[setting]

    def _glyphs(self, setting: Setting, start: complex) -> list[Attributes]:
        """Define the glyphs of a line whose baseline starts at `start`, and give the attributes of a `use` of each."""
        em = setting.size * POINT
        uses = []
        for word, x in setting.starts:
            origin = start + x * em + OFF_TIES
            for glyph, at, size in word.glyphs:
                if glyph.outline:
                    name, definition = _glyph_definition(glyph, size * em, self.prefix)
                    self.definitions[name] = definition
                    place = origin + at * em
                    uses.append({"x": f"{place.real:.2f}", "xlink:href": f"#{name}", "y": f"{-place.imag:.2f}"})
        return uses


@lru_cache(maxsize=4096)
def _glyph_definition(glyph: Glyph, em: float, prefix: str) -> tuple[str, Element]:
    """The id and the `path` of a glyph whose em is so many mm. They are kept, since text repeats its letters.

    The id is made from the shape, so that drawings can share a web page or a notebook.
    """
    path = glyph_path(glyph, em)
    name = f"{prefix}g{zlib.crc32(path.encode()):x}"
    return name, Element("path", {"d": path, "id": name})


def _spans(text: Text) -> list[Element]:
    """Live text as a `tspan` for each run of one face, size and baseline, at the place where the run was set."""
    spans = []
    for words, first, _ in runs(text.setting):
        start = text.at + first.at
        place = {"x": number(start.real, 2), "y": number(-start.imag, 2), "font-size": number(first.size)}
        spans.append(Element("tspan", place | _FACES.get(first.glyph.face, {}), text=words))
    return spans

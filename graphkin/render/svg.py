"""SVG through svgwrite. One user unit is 1 mm, and no figure has a transform."""

from __future__ import annotations

import html
import math
import re
import zlib
from collections.abc import Iterable
from functools import cache, cached_property, lru_cache
from typing import Any

import numpy as np

from graphkin.geometry.plane import Points
from graphkin.graphics.fonts import Glyph
from graphkin.graphics.primitives import Arc, Disc, Item, Line, Page, Panel, Text
from graphkin.graphics.typeset import POINT, Setting, Word, runs
from graphkin.text.markup import printable

FAMILY = "'Times New Roman', STIXGeneral, 'STIX Two Text', Times, serif"
"""LibreOffice takes the first name alone, and sets text too wide if it lacks that font."""


_CONTENT_GOES_HERE = re.compile(r'<(g|defs)([^<>]*?) data-content="([0-9]+)"([^<>]*?) ?/>')


_OFF_TIES = 1e-7 + 1e-7j
"""Round places would otherwise be rounded up on one machine and down on another."""


def _n(value: float, places: int = 3) -> str:
    text = f"{value:.{places}f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text


def _xy(point: complex) -> str:
    return f"{_n(point.real)} {_n(-point.imag)}"


def _roughly(point: complex) -> str:
    return f"{point.real + _OFF_TIES.real:.2f} {_OFF_TIES.imag - point.imag:.2f}"


@cache
def _template(glyph: Glyph) -> tuple[str, Points]:
    """A glyph's path with blanks for its numbers, and its points with y downwards."""
    blanks = "".join(command + " ".join(["%.2f %.2f"] * len(points)) for command, points in glyph.outline)
    return blanks, np.conj(np.array([point for _, points in glyph.outline for point in points], complex))


@lru_cache(maxsize=1024)
def _whole_template(setting: Setting) -> tuple[str, Points]:
    """The same for a whole label. With the page's own coordinates in its path, a program can measure it."""
    templates = [(*_template(glyph), at, size) for glyph, at, size in setting.glyphs]
    points = [own * size + at.conjugate() for _, own, at, size in templates]
    return "".join([blanks for blanks, *_ in templates]), np.concatenate([np.zeros(0, complex), *points])


def _filled(blanks: str, points: Points) -> str:
    return blanks % tuple((points + _OFF_TIES).view(float).tolist())


@lru_cache(maxsize=4096)
def _shared(glyph: Glyph, size: float) -> tuple[str, str]:
    """A glyph's name and path. It is named by its shape, so that drawings can share a web page or a notebook."""
    blanks, points = _template(glyph)
    shape = _filled(blanks, points * size).replace("-0.00", "0").replace(" 0.", " .")
    return f"g{zlib.crc32(shape.encode()):x}", shape


def _written(attributes: dict[str, str]) -> str:
    return "".join([f' {name}="{html.escape(value)}"' for name, value in attributes.items()])


@lru_cache(maxsize=1024)
def _described(setting: Setting) -> str:
    return _written({"aria-label": printable(setting.text)})


def _attributes(panel: Panel) -> dict[str, str]:
    style = {"stroke-linecap": "round", "stroke-linejoin": "round"}
    if not panel.scale:
        return {"data-section": panel.name, **style}
    detail = {"data-detail": str(panel.detail)} if panel.detail else {}
    return {"data-figure": panel.name, **detail, "data-scale": f"{panel.scale:.12g}", **style}


def svg(page: Page) -> str:
    """A page as SVG text."""
    writer = Writer(page)
    writer.document(page.panels)
    return writer.text()


class Writer:
    """A `compact` writer, for many frames, keeps one copy of each label and one decimal fewer."""

    def __init__(self, page: Page, compact: bool = False, prefix: str = "") -> None:
        """`prefix` starts every id."""
        self.page, self.compact, self.prefix = page, compact, prefix
        self.defined: dict[object, str] = {}
        self.definitions: dict[str, str] = {}
        """The glyphs and the labels that are used by name, as markup."""
        self.words: dict[tuple[Word, float], list[tuple[complex, str]]] = {}
        self.styles: dict[object, str] = {}
        self.contents: list[str] = []
        """What each group holds. As svgwrite's elements, their thousands would cost as much as all the geometry."""

    @cached_property
    def svg(self) -> Any:
        """The document. A web page has only groups, and so is spared the import."""
        import svgwrite

        width, height = _n(self.page.width), _n(self.page.height)
        return svgwrite.Drawing(size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False)

    def text(self) -> str:
        """The document as text."""
        self.contents.append("".join(self.definitions.values()))
        self.svg.defs["data-content"] = len(self.contents) - 1
        return f'<?xml version="1.0" encoding="utf-8"?>\n{self._markup(self.svg)}\n'

    def _markup(self, element: Any) -> str:
        """An element as text, with each group's content put in."""
        return _CONTENT_GOES_HERE.sub(
            lambda match: f"<{match[1]}{match[2]}{match[4]}>{self.contents[int(match[3])]}</{match[1]}>",
            element.tostring(),
        )

    def document(self, panels: Iterable[Panel]) -> Any:
        """Start the document, with these panels in it."""
        page, drawing = self.page, self.svg
        drawing.set_desc(title=page.title or "Graphical solution")
        drawing.add(drawing.rect((0, 0), (_n(page.width), _n(page.height)), fill=page.colours["paper"], class_="paper"))
        for panel in panels:
            drawing.add(self.group(panel))
        return drawing

    def group(self, panel: Panel) -> Any:
        """A panel as a group for the document."""
        self.contents.append(self._content(panel))
        return self.svg.g(**_attributes(panel), data_content=len(self.contents) - 1)

    def group_text(self, panel: Panel) -> str:
        """A panel as the text of a group, which uses the `definitions`."""
        return f"<g{_written(_attributes(panel))}>{self._content(panel)}</g>"

    def _content(self, panel: Panel) -> str:
        in_figure = bool(panel.scale)
        return "".join([self._element(item, in_figure) for item in panel.items])

    def _element(self, item: Item, in_figure: bool) -> str:
        if not isinstance(item, Text):
            kind = "leader" if item.layer == "label" else "rule" if item.layer == "text" else item.layer
            return f"<{self._shape(item)}{self._style(item, kind)} />"
        style = _described(item.setting) + self._style(item, "label" if in_figure else "text")
        if self.page.live_text:
            return f'<text font-family="{FAMILY}" xml:space="preserve"{style}>{self._spans(item)}</text>'
        if not in_figure:  # Running text shares its glyphs, which keeps the file small.
            return f"<g{style}>{self._glyphs(item, item.at)}</g>"
        if self.compact:
            place = f'x="{item.at.real:.2f}" y="{-item.at.imag:.2f}"'
            return f'<use {place} xlink:href="#{self.prefix}{self._word(item)}"{style} />'
        blanks, points = _whole_template(item.setting)
        return f'<path d="{_filled(blanks, points + item.at.conjugate()) or "M0 0"}"{style} />'

    def _style(self, item: Item, kind: str) -> str:
        colours, pen = self.page.colours, item.pen
        if (key := (pen, item.step, item.link, kind)) not in self.styles:
            style = {"class": kind, "fill": colours[pen.fill] if pen.fill else "none"}
            if pen.fill and pen.opacity < 1:
                style["fill-opacity"] = _n(pen.opacity)
            if pen.stroke:
                style |= {"stroke": colours[pen.stroke], "stroke-width": _n(pen.width)}
            if pen.dash:
                style |= {"stroke-dasharray": " ".join(map(_n, pen.dash)), "stroke-linecap": "butt"}
            style |= {name: str(n) for name, n in (("data-step", item.step), ("data-link", item.link)) if n}
            self.styles[key] = _written(style)
        return self.styles[key]

    def _shape(self, item: Item) -> str:
        """The name of the element that draws an item, and the attributes that give its outline."""
        if isinstance(item, Line):
            corners = "L".join(map(_roughly if self.compact else _xy, item.points))
            return f'path d="M{corners}{"Z" if item.closed else ""}"'
        if isinstance(item, Disc):
            circle = f'circle cx="{_n(item.centre.real, 4)}" cy="{_n(-item.centre.imag, 4)}" r="{_n(item.radius)}"'
            return circle + _written({"data-point": item.name}) if item.name else circle
        assert isinstance(item, Arc)
        count = math.ceil(abs(item.sweep) / 2.2) or 1  # Ends a half turn apart would not fix the centre well.
        turn = f"A{_n(item.radius)} {_n(item.radius)} 0 0 {int(item.sweep < 0)} "
        arcs = "".join(turn + _xy(item.at(k / count)) for k in range(1, count + 1))
        return f'path d="M{_xy(item.at(0))}{arcs}"'

    def _word(self, text: Text) -> str:
        """The name under which a label is defined once, for all the frames that have it."""
        if text.setting not in self.defined:
            name = f"w{zlib.crc32(repr((text.setting.pieces, text.setting.size, text.setting.bold)).encode()):x}"
            self.defined[text.setting] = name
            if name not in self.definitions:
                glyphs = self._glyphs(text, 0j)
                self.definitions[name] = f'<g id="{self.prefix}{name}">{glyphs}</g>'
        return self.defined[text.setting]

    def _glyphs(self, text: Text, start: complex) -> str:
        uses, em = [], text.setting.size * POINT
        for word, x in text.setting.starts:
            if (word, em) not in self.words:
                self.words[word, em] = self._used(word, em)
            origin = (start + x * em + _OFF_TIES).conjugate()
            for at, name in self.words[word, em]:
                place = origin + at
                uses.append(f'<use x="{place.real:.2f}" y="{place.imag:.2f}" xlink:href="#{name}" />')
        return "".join(uses)

    def _used(self, word: Word, em: float) -> list[tuple[complex, str]]:
        """Define a word's glyphs, and give the place of each, with y downwards, and its id."""
        used = []
        for glyph, at, size in word.glyphs:
            if glyph.outline:
                name, shape = _shared(glyph, size * em)
                if name not in self.definitions:
                    self.definitions[name] = f'<path d="{shape}" id="{self.prefix}{name}" />'
                used.append((at.conjugate() * em, self.prefix + name))
        return used

    def _spans(self, text: Text) -> str:
        spans = []
        for words, first, _ in runs(text.setting):
            start = text.at + first.at
            span = self.svg.tspan(words, x=[_n(start.real, 2)], y=[_n(-start.imag, 2)], font_size=_n(first.size))
            span.update({"italic": {"font-style": "italic"}, "bold": {"font-weight": "bold"}}.get(first.glyph.face, {}))
            spans.append(span.tostring())
        return "".join(spans)

"""SVG: a page as a file of its own, or its panels as fragments for a web page."""

from __future__ import annotations

import html
from collections.abc import Iterable

from graphkin.graphics.primitives import Page, Panel
from graphkin.render.svg_elements import Element, Elements

_HOLD_WORDS = frozenset({"aria-label", "data-point", "data-figure", "data-section"})
"""The attributes that may hold a user's words. The rest hold numbers and our own names, which need no escaping."""


def svg(page: Page) -> str:
    """A page as the text of an SVG file."""
    from graphkin.render.svg_document import SvgDocument  # svgwrite is slow to load, and a web page does without it.

    document = SvgDocument(page)
    document.add_panels(page.panels)
    return document.text()


class Writer:
    """Writes panels as fragments of markup, which a web page's script puts on show one frame at a time.

    They are the same elements as an SVG file has. But they make no document, and a page has tens of thousands, so
    they are written straight to text. `page` gives the colours, and `compact` is as for `Elements`.
    """

    def __init__(self, page: Page, compact: bool = False) -> None:
        self._elements = Elements(page, compact)

    def group_text(self, panel: Panel) -> str:
        """A panel as the markup of a group, which refers to the `definitions`."""
        return _markup(self._elements.group(panel))

    @property
    def definitions(self) -> dict[str, str]:
        """The markup of each glyph and label that the groups so far refer to, by its id."""
        return {name: _markup(element) for name, element in self._elements.definitions.items()}


def _markup(element: Element) -> str:
    """An element and all that it holds, as escaped markup."""
    tag, attributes, style, children, glyphs, text = element
    opening = f"<{tag}{_attribute_text(attributes.items())}{_attribute_text(style)}"
    if tag in ("path", "circle", "use"):
        return f"{opening} />"
    content = [html.escape(text, quote=False), *map(_markup, children)]
    content += [f"<use{_attribute_text(glyph.items())} />" for glyph in glyphs]
    return f"{opening}>{''.join(content)}</{tag}>"


def _attribute_text(attributes: Iterable[tuple[str, str]]) -> str:
    """Attributes' names and values as they stand in a tag, each after a space, with any words in them escaped."""
    text = ""
    for name, value in attributes:
        text += f' {name}="{html.escape(value) if name in _HOLD_WORDS else value}"'
    return text

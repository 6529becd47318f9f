"""Finished pages, and the files that they make."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from pkgutil import resolve_name
from typing import NamedTuple

from graphkin.files.writing import extension
from graphkin.graphics.fonts import missing_glyphs
from graphkin.graphics.primitives import Page, Text
from graphkin.render.backend import load_matplotlib
from graphkin.text.words import listed


class Renderer(NamedTuple):
    """How one kind of file is written."""

    home: str
    """Its module and function in `graphkin.render`, as "module:function". It is imported only when it is used."""
    holds_every_page: bool = False
    """Whether the function takes all the pages, for one file. If not, it takes one, and each page gets a file."""
    needs_matplotlib: bool = False


RENDERERS = {
    "svg": Renderer("svg:svg"),
    "png": Renderer("raster:png", needs_matplotlib=True),
    "pdf": Renderer("pdf:pdf", holds_every_page=True),
    "pptx": Renderer("powerpoint:pptx", holds_every_page=True),
    "tex": Renderer("tikz:document", holds_every_page=True),
    "tikz": Renderer("tikz:picture"),
    "dxf": Renderer("dxf:dxf"),
}
"""By the file's extension."""
MOST_LETTERS_NAMED = 12
"""A warning lists no more of the letters that cannot be set, so that it stays one line."""


@dataclass(frozen=True, eq=False)
class Document:
    """A finished drawing of one page or more, which can be written in any of the formats.

    It only makes the files' contents; writing them is left to the caller.

    >>> from graphkin.graphics.theme import colours
    >>> page = Page(width=100, height=50, title="Blank", panels=(), colours=colours(links=[]))
    >>> [path.name for path in Document((page, page)).files(Path("sheet.svg"))]
    ['sheet.svg', 'sheet-page2.svg']
    """

    pages: tuple[Page, ...]
    lost: tuple[str, ...] = ()
    """The labels that found no room."""
    slides: bool = False
    """Whether the pages are a deck of slides, whose files are all numbered."""

    def warnings(self, kind: str) -> tuple[str, ...]:
        """Sentences on what cannot be drawn as it should be in a file whose extension is `kind`, such as "svg".

        They name the labels that were `lost` for want of room, and the letters for which boxes stand in.
        """
        lost = [f"No room was found for the labels {listed(self.lost)}."] if self.lost else []
        return (*lost, *self.lacking_letters(kind))

    def lacking_letters(self, kind: str) -> tuple[str, ...]:
        """A warning, if boxes stand in for some letters in a file whose extension is `kind`.

        For TeX, those are the letters that pdflatex cannot set; otherwise, those that no font here has. DXF, PowerPoint
        and an SVG with live text get no warning, since the program that opens them chooses the fonts.
        """
        if kind in ("tex", "tikz"):
            from graphkin.render.tikz import unsettable

            lacking = " ".join(unsettable(self.pages)[:MOST_LETTERS_NAMED])
            return (f"pdflatex cannot set {lacking}, so boxes stand in.",) if lacking else ()
        if kind in ("dxf", "pptx") or (kind == "svg" and self.pages[0].live_text):
            return ()
        texts = (item for page in self.pages for item in page.items() if isinstance(item, Text))
        words = (word for text in texts for word in text.setting.words)
        glyphs = (placed.glyph for word in words for placed in word.glyphs)
        return missing_glyphs(" ".join(glyph.character for glyph in glyphs if glyph.missing))

    def files(self, path: Path) -> dict[Path, bytes]:
        """The contents of each file to write, by its path. The extension of `path` chooses the format."""
        renderer = RENDERERS[extension(path, RENDERERS)]
        if renderer.needs_matplotlib:
            load_matplotlib()
        render = resolve_name(f"graphkin.render.{renderer.home}")
        if renderer.holds_every_page:
            contents = {path: render(self.pages)}
        else:
            contents = {self._path_of(path, number): render(page) for number, page in enumerate(self.pages, 1)}
        return {name: content.encode() if isinstance(content, str) else content for name, content in contents.items()}

    def _path_of(self, path: Path, number: int) -> Path:
        """The file for a page, counted from 1: deck-01.svg and so on for slides, or sheet.svg and sheet-page2.svg."""
        if self.slides:
            digits = max(len(str(len(self.pages))), 2)
            return path.with_stem(f"{path.stem}-{number:0{digits}}")
        return path if number == 1 else path.with_stem(f"{path.stem}-page{number}")

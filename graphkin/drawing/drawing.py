"""A finished drawing, ready to save or to show."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from graphkin.drawing.primitives import Page, Text
from graphkin.errors import ProblemError
from graphkin.files import extension, write_whole
from graphkin.notation import listed

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FORMATS = ("svg", "png", "pdf")


class Drawing:
    """One page or more. `warnings` names anything that could not be drawn as it should be."""

    def __init__(self, pages: Sequence[Page], lost: Sequence[str] = ()) -> None:
        self._pages = tuple(pages)
        texts = (item for page in pages for item in page.items() if isinstance(item, Text))
        missing = sorted({g.glyph.character for text in texts for g in text.setting.glyphs if g.glyph.missing})
        warnings = [f"No room was found for the labels {listed(lost)}."] if lost else []
        if missing and not pages[0].live_text:
            warnings.append(
                f"The fonts have no {' '.join(missing[:12])}; boxes stand in. An SVG with live text can show them."
            )
        self.warnings = tuple(warnings)

    @property
    def pages(self) -> int:
        return len(self._pages)

    def save(self, path: str | os.PathLike[str]) -> list[Path]:
        """Write the drawing in the format of the extension, and return the files written.

        A PDF holds every page. Otherwise page 2 of `name.svg` goes to `name-page2.svg`, and so on.
        """
        return write_whole(self._files(Path(path)))

    def _files(self, path: Path) -> dict[Path, bytes]:
        kind = extension(path, FORMATS)
        if kind == "svg":
            contents = [self.svg(number).encode() for number in range(1, self.pages + 1)]
        else:
            from graphkin.render import mpl

            contents = [mpl.pdf(self._pages)] if kind == "pdf" else [mpl.png(page) for page in self._pages]
        names = [path, *(path.with_stem(f"{path.stem}-page{n}") for n in range(2, len(contents) + 1))]
        return dict(zip(names, contents, strict=True))

    def svg(self, page: int = 1) -> str:
        from graphkin.render.svg import svg

        return svg(self._page(page))

    def plot(self, ax: Axes | None = None, page: int = 1) -> Axes:
        """Draw a page on matplotlib axes (by default the current ones), in mm with y up."""
        from graphkin.render.mpl import plot

        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.gca()
        plot(self._page(page), ax)
        return ax

    def _page(self, number: int) -> Page:
        if number not in range(1, self.pages + 1):
            raise ProblemError(f"there is no page {number}: the drawing has {self.pages}, counted from 1.")
        return self._pages[number - 1]

    def _repr_svg_(self) -> str:
        return self.svg()

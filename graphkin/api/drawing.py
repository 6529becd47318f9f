"""Pictures, ready to save or to show."""

from __future__ import annotations

import os
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

from graphkin.documents.output import RENDERERS, Document
from graphkin.errors import ProblemError
from graphkin.files.writing import extension, left_over, write_whole
from graphkin.graphics.primitives import Page
from graphkin.render.backend import load_matplotlib

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from graphkin.documents.animation import Film
    from graphkin.documents.graph import Graph


class Drawing:
    """One page or more. `warnings` names anything that could not be drawn as it should be."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self.warnings = document.warnings("svg")

    @property
    def pages(self) -> int:
        return len(self._document.pages)

    def save(self, path: str | os.PathLike[str]) -> list[Path]:
        """Write the drawing in the format of the extension, and return the files written.

        A PDF or a .tex file holds every page. Otherwise page 2 of `name.svg` goes to `name-page2.svg`,
        and slides go to `name-01.svg`, `name-02.svg` and so on.
        """
        path = Path(path)
        written = write_whole(self._document.files(path))
        for warning in (*self._document.lacking_letters(extension(path, RENDERERS)), *left_over(path, written)):
            warnings.warn(warning, stacklevel=2)
        return written

    def svg(self, page: int = 1) -> str:
        """A page as text."""
        from graphkin.render.svg import svg

        return svg(self._page(page))

    def plot(self, ax: Axes | None = None, page: int = 1) -> Axes:
        """Draw a page on matplotlib axes (by default the current ones), in mm with y up."""
        load_matplotlib()
        from graphkin.render.axes import plot

        if ax is None:
            from matplotlib import pyplot

            ax = pyplot.gca()
        plot(self._page(page), ax)
        return ax

    def _page(self, number: int) -> Page:
        """The page of this number, counted from 1."""
        if number not in range(1, self.pages + 1):
            raise ProblemError(f"there is no page {number}: the drawing has {self.pages}, counted from 1.")
        return self._document.pages[number - 1]

    def _repr_svg_(self) -> str:
        return self.svg()


class Chart:
    """A graph against the input. `figure` is the matplotlib figure, for anyone who wants to add to it."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self.figure = graph.figure
        self.warnings = graph.warnings("svg")

    def save(self, path: str | os.PathLike[str]) -> list[Path]:
        """Write the graph as SVG, PNG or PDF."""
        return write_whole(self._graph.files(Path(path)))

    def _repr_svg_(self) -> str:
        return self._graph.rendered("svg").decode()


class Animation:
    """The linkage moving beside its polygons."""

    def __init__(self, film: Film) -> None:
        self._film = film
        self.warnings = film.frames.warnings("svg")

    def save(self, path: str | os.PathLike[str]) -> list[Path]:
        """Write a self-contained SVG, or a GIF."""
        return write_whole(self._film.files(Path(path)))

    def svg(self) -> str:
        """The SVG as text."""
        return self._film.svg()

    def _repr_svg_(self) -> str:
        return self.svg()

"""A graph in matplotlib, in the type and the colours of the sheets."""

from __future__ import annotations

import io
import textwrap
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from matplotlib import style
from matplotlib.figure import Figure

from graphkin.documents.worked import LONGEST_TITLE
from graphkin.files.writing import extension
from graphkin.graphics.fonts import families_for, missing_glyphs
from graphkin.graphics.options import Options
from graphkin.graphics.theme import colours

DASHES = ("-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (8, 2)))
"""One for each curve, so that none is told by its colour alone."""
TITLE_LETTERS_PER_INCH = 10


class Graph:
    """A subclass overrides `draw`, and draws there on `figure`, which is matplotlib's.

    `colours` has those of the theme by name, with one for each of the `links`.
    """

    def __init__(self, title: str, links: Iterable[int], options: Options) -> None:
        self.title = title
        self.colours = colours(links, options.theme)
        self._live_text = options.live_text
        with self._style():
            self.figure = Figure(layout="constrained")
            self.draw()
            lines = textwrap.fill(title[:LONGEST_TITLE], int(TITLE_LETTERS_PER_INCH * self.figure.get_figwidth()))
            self.figure.suptitle(lines, x=0.01, ha="left", weight="bold", size=14, parse_math=False)

    def draw(self) -> None:
        """Put the axes and the curves on the figure."""
        raise NotImplementedError

    def warnings(self, kind: str) -> tuple[str, ...]:
        """What cannot be drawn as it should be, in a file of some kind."""
        return missing_glyphs(self.title)

    def files(self, path: Path) -> dict[Path, bytes]:
        """The file to write, in the format of its extension."""
        return {path: self.rendered(extension(path, ("svg", "png", "pdf")))}

    @contextmanager
    def _style(self) -> Iterator[None]:
        ink, paper = self.colours["ink"], self.colours["paper"]
        looks = {
            **dict.fromkeys(("text.color", "axes.labelcolor", "axes.edgecolor", "xtick.color", "ytick.color"), ink),
            **dict.fromkeys(("figure.facecolor", "axes.facecolor"), paper),
            **dict.fromkeys(("axes.spines.top", "axes.spines.right", "legend.frameon"), False),
            "font.family": ["STIXGeneral", "DejaVu Serif", "DejaVu Sans", *families_for(self.title)],
            "font.size": 11,
            "mathtext.fontset": "stix",
            "axes.linewidth": 0.6,
            "axes.grid": True,
            "grid.alpha": 0.25,
            "grid.linewidth": 0.4,
            "pdf.fonttype": 42,
            "svg.hashsalt": "graphkin",
            "svg.fonttype": "none" if self._live_text else "path",
        }
        with style.context(["default", looks]), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
            yield

    def rendered(self, kind: str) -> bytes:
        """The graph as svg, png or pdf."""
        undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}[kind]
        with self._style():
            self.figure.savefig(buffer := io.BytesIO(), format=kind, dpi=170, metadata=undated)
        return buffer.getvalue()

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
TITLE_SIZE = 14
"""In points."""
TITLE_LETTERS_PER_INCH = 10
"""About how many letters of that size go to an inch. The title is wrapped by this."""
DOTS_PER_INCH = 170
"""Of a PNG: sharp on a screen or a slide, without a large file."""
UNDATED: dict[str, dict[str, None]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}
"""For each kind of file, the metadata that leaves out the date, so that the same graph gives the same bytes."""


class Graph:
    """A titled graph, such as a speed against an angle, that can be written as SVG, PNG or PDF.

    A subclass overrides `draw`, and draws there on `figure`, which is matplotlib's. That is called as the graph is
    made, so a subclass sets its own attributes first. `colours` has those of the theme by name, with one for each of
    the parts that `links` numbers.
    """

    def __init__(self, title: str, links: Iterable[int], options: Options) -> None:
        """Make the figure in the sheets' style, have `draw` fill it, and put the title over it, wrapped to fit."""
        self.title = title
        self.colours = colours(links, options.theme)
        self._live_text = options.live_text
        with self._style():
            self.figure = Figure(layout="constrained")
            self.draw()
            letters_per_line = int(TITLE_LETTERS_PER_INCH * self.figure.get_figwidth())
            lines = textwrap.fill(title[:LONGEST_TITLE], letters_per_line)
            self.figure.suptitle(lines, x=0.01, ha="left", weight="bold", size=TITLE_SIZE, parse_math=False)

    def draw(self) -> None:
        """Put the axes and the curves on the figure."""
        raise NotImplementedError

    def warnings(self, kind: str) -> tuple[str, ...]:
        """A warning, if no font has some letters of the title. It is the same for every `kind` of file."""
        return missing_glyphs(self.title)

    def files(self, path: Path) -> dict[Path, bytes]:
        """The contents of the file to write, by its path. The extension chooses the format."""
        return {path: self.rendered(extension(path, ("svg", "png", "pdf")))}

    @contextmanager
    def _style(self) -> Iterator[None]:
        """Within this, matplotlib uses the sheets' type and colours, whatever the user's own settings are.

        Its warnings of missing letters are silenced, since `warnings` tells of those.
        """
        ink = self.colours["ink"]
        paper = self.colours["paper"]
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
            "pdf.fonttype": 42,  # Fonts are embedded as TrueType.
            "svg.hashsalt": "graphkin",  # So that the ids in an SVG are the same every time.
            "svg.fonttype": "none" if self._live_text else "path",
        }
        with style.context(["default", looks]), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
            yield

    def rendered(self, kind: str) -> bytes:
        """The graph as the contents of a file, whose `kind` is "svg", "png" or "pdf"."""
        buffer = io.BytesIO()
        with self._style():
            self.figure.savefig(buffer, format=kind, dpi=DOTS_PER_INCH, metadata=UNDATED[kind])
        return buffer.getvalue()

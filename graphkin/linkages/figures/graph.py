"""What every graph against the input has, in matplotlib."""

from __future__ import annotations

import io
import textwrap
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from matplotlib import style
from matplotlib.figure import Figure

from graphkin.files.writing import extension
from graphkin.graphics.fonts import families_for, missing_glyphs
from graphkin.graphics.options import Options
from graphkin.graphics.theme import colours
from graphkin.linkages.analysis.cycle.cycle import Cycle
from graphkin.linkages.model.notation import symbol
from graphkin.linkages.model.quantities import POINT, Quantity
from graphkin.render.tikz import latex
from graphkin.text.markup import parse

DASHES = ("-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (8, 2)))
MOST_CURVES = 6


class Graph:
    """A subclass draws on `figure`, which is matplotlib's."""

    def __init__(self, cycle: Cycle, plot: str, link: int | None, options: Options) -> None:
        self.cycle, self.survey, self.link = cycle, cycle.survey, link
        self.course, self.units = cycle.circuit.course, cycle.problem.units
        self.colours, self._live_text = colours(cycle.problem.linkage.links, options.theme), options.live_text
        with self._style():
            self.figure = Figure(layout="constrained")
            self.draw(plot)
            title = textwrap.fill(cycle.problem.title[:200], int(10 * self.figure.get_figwidth()))
            self.figure.suptitle(title, x=0.01, ha="left", weight="bold", size=14, parse_math=False)

    def draw(self, plot: str) -> None:
        """Put the plot of this name on the figure."""
        raise NotImplementedError

    def warnings(self, kind: str) -> tuple[str, ...]:
        """What cannot be drawn as it should be, in a file of some kind."""
        return missing_glyphs(self.cycle.problem.title)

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
            "font.family": ["STIXGeneral", "DejaVu Serif", "DejaVu Sans", *families_for(self.cycle.problem.title)],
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

    def math_label(self, quantity: Quantity) -> str:
        """A quantity's symbol, for matplotlib."""
        return latex(parse(f"${symbol(quantity, self.survey.linkage)}$"))

    def members(self) -> list[Quantity]:
        """The link asked for, or the actuators, or the outputs first and then the other links."""
        survey, linkage = self.survey, self.survey.linkage
        if self.link:
            return [quantity for quantity in survey.coordinates if quantity.link == self.link]
        if self.course.lead.family == POINT:
            return survey.actuators
        outputs = [rate.link for rate in survey.pauses]
        members = [q for q in survey.coordinates if q not in self.course.givens] or survey.coordinates
        members = sorted(members, key=lambda q: q.link not in outputs)[: MOST_CURVES + len(linkage.travelling)]
        return sorted(members, key=lambda q: q.link)

    def rendered(self, kind: str) -> bytes:
        """The graph as svg, png or pdf."""
        undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}[kind]
        with self._style():
            self.figure.savefig(buffer := io.BytesIO(), format=kind, dpi=170, metadata=undated)
        return buffer.getvalue()

"""Drawing a page on a user's own matplotlib axes. No global setting is changed or relied on."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_rgba
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from graphkin.geometry.plane import Points
from graphkin.graphics.fonts import Glyph
from graphkin.graphics.primitives import Arc, Disc, Item, Line, Page, Pen, Text, outline

_CODES = {"M": [Path.MOVETO], "L": [Path.LINETO], "Q": [Path.CURVE3] * 2, "C": [Path.CURVE4] * 3, "Z": [Path.CLOSEPOLY]}
"""For each command of a glyph's outline, matplotlib's code for each of its points."""
LEAST_SWEEP = 1e-6
MOST_SWEEP = 359.9999
"""In degrees. Matplotlib cannot tell an arc of no turn from a whole one, so each is kept just inside its limit."""


class _Stroked(PathPatch):
    """A patch whose line width is in the drawing's mm, so that it keeps its weight on axes of any size."""

    def __init__(self, path: Path, pen: Pen, **looks: Any) -> None:
        super().__init__(path, **looks)
        self.pen = pen

    def draw(self, renderer: RendererBase) -> None:
        """Draw the patch, with its line width and dashes set for the size that the axes have at this moment."""
        assert self.axes
        (left, _), (right, _) = self.axes.transData.transform([(0, 0), (1, 0)])
        pixels_per_point = float(np.asarray(renderer.points_to_pixels(1.0)))
        points_per_mm = abs(right - left) / pixels_per_point
        self.set_linewidth(self.pen.width * points_per_mm if self.pen.stroke else 0)
        if self.pen.dash:  # Matplotlib measures dashes in line widths.
            self.set_linestyle((0, [length / self.pen.width for length in self.pen.dash]))
        super().draw(renderer)


def plot(page: Page, ax: Axes) -> None:
    """Draw a page on matplotlib axes, whose units become mm of paper from the page's lower left corner."""
    for item in page.items():
        pen = item.pen
        patch = _Stroked(
            path_of(item).transformed(Affine2D().translate(0, page.height)),
            pen,
            edgecolor=page.colours[pen.stroke] if pen.stroke else "none",
            facecolor=to_rgba(page.colours[pen.fill], pen.opacity) if pen.fill else "none",
            capstyle="butt" if pen.dash else "round",
            joinstyle="round",
            snap=False,
        )
        ax.add_artist(patch)
    ax.set(xlim=(0, page.width), ylim=(0, page.height), aspect="equal")
    ax.set_axis_off()


def path_of(item: Item) -> Path:
    """An item's outline as a matplotlib path, in the page's own mm. A text's is that of all its glyphs."""
    if isinstance(item, Line):
        return _path_through(outline(item), closed=item.closed)
    if isinstance(item, Disc):
        return Path.circle((item.centre.real, item.centre.imag), item.radius)
    if isinstance(item, Arc):
        return _arc_path(item)
    assert isinstance(item, Text)
    points = [np.zeros(0, complex)]
    codes = []
    for glyph, at, em in item.setting.glyphs:
        own_points, own_codes = _glyph_path(glyph)
        points.append(item.at + at + em * own_points)
        codes += own_codes
    return _path_through(np.concatenate(points), codes)


def _arc_path(arc: Arc) -> Path:
    """An arc as a matplotlib path: a unit arc from the x axis, turned over if it is clockwise, and put in place."""
    degrees = min(max(math.degrees(abs(arc.sweep)), LEAST_SWEEP), MOST_SWEEP)
    sized = Affine2D().scale(arc.radius, math.copysign(arc.radius, arc.sweep))
    return Path.arc(0, degrees).transformed(sized.rotate(arc.start).translate(arc.centre.real, arc.centre.imag))


@cache
def _glyph_path(glyph: Glyph) -> tuple[Points, list[Any]]:
    """A glyph's points in ems, and matplotlib's code for each. Closing a contour takes a dummy point."""
    points = [point for _, points in glyph.outline for point in points or (0j,)]
    codes = [code for command, _ in glyph.outline for code in _CODES[command]]
    return np.array(points, complex), codes


def _path_through(points: Sequence[complex] | Points, codes: Sequence[Any] | None = None, closed: bool = False) -> Path:
    """A matplotlib path through some places. Without a code for each, it runs straight from one to the next."""
    places = np.asarray(points, complex)
    return Path(np.column_stack([places.real, places.imag]), codes, closed=closed)

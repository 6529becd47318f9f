"""Reading glyphs' outlines out of a font file, with HarfBuzz."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import uharfbuzz

Outline = tuple[tuple[str, tuple[complex, ...]], ...]
"""The commands of an SVG path (`M`, `L`, `Q`, `C` and `Z`), each with its points: in ems, with y up."""
Point = tuple[float, float]
JOINERS = "\u200c\u200d"
"""The characters that part or join their neighbours in a cursive script. They have no outline of their own."""


def open_font(path: Path) -> Any:
    """A font file as a HarfBuzz font, whose lengths are in the file's own units."""
    return uharfbuzz.Font(uharfbuzz.Face(uharfbuzz.Blob.from_file_path(path)))


def outline_of(font: Any, glyph: int, at: complex = 0j) -> Outline:
    """The outline in ems of the glyph with this index in a HarfBuzz font, moved by `at` of the font's own units."""
    pen = _Pen(at, font.face.upem)
    font.draw_glyph_with_pen(glyph, pen)
    return tuple(pen.commands)


def shifted(outline: Outline, by: float) -> Outline:
    """An outline moved to the right by so many ems."""
    moved = []
    for command, points in outline:
        moved.append((command, tuple(point + by for point in points)))
    return tuple(moved)


class _Pen:
    """Records an outline. HarfBuzz calls these methods, by these names, as it goes round a glyph."""

    def __init__(self, at: complex, units_per_em: int) -> None:
        """Start an empty outline, whose points will be moved by `at` of the font's own units."""
        self.at = at
        self.units_per_em = units_per_em
        self.commands: list[tuple[str, tuple[complex, ...]]] = []
        self.start: tuple[complex, ...] = ()

    def _add(self, command: str, *points: Point) -> None:
        """Record a command, with its points moved and turned from the font's units into ems."""
        in_ems = [(self.at + complex(*point)) / self.units_per_em for point in points]
        self.commands.append((command, tuple(in_ems)))

    def moveTo(self, point: Point) -> None:
        """Start a contour of the glyph, and remember where."""
        self._add("M", point)
        self.start = self.commands[-1][1]

    def lineTo(self, point: Point) -> None:
        """Record a straight piece of the glyph's contour."""
        self._add("L", point)

    def qCurveTo(self, control: Point, point: Point) -> None:
        """Record a quadratic Bézier piece of the glyph's contour."""
        self._add("Q", control, point)

    def curveTo(self, first: Point, second: Point, point: Point) -> None:
        """Record a cubic Bézier piece of the glyph's contour."""
        self._add("C", first, second, point)

    def closePath(self) -> None:
        """Close a contour. A last line back to its start is dropped, since closing draws that line."""
        if self.commands[-1] == ("L", self.start):
            self.commands.pop()
        self._add("Z")

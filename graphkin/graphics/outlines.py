"""Reading glyphs' outlines out of a font file, with HarfBuzz."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import uharfbuzz

Outline = tuple[tuple[str, tuple[complex, ...]], ...]
"""Commands `M`, `L`, `Q`, `C` and `Z` with their points, in ems, y up."""
Point = tuple[float, float]


def open_font(path: Path) -> Any:
    """A HarfBuzz font, whose units are those of the file."""
    return uharfbuzz.Font(uharfbuzz.Face(uharfbuzz.Blob.from_file_path(path)))


def outline_of(font: Any, glyph: int, at: complex = 0j) -> Outline:
    """A glyph's outline, moved by `at` of the font's units."""
    font.draw_glyph_with_pen(glyph, pen := _Pen(at, font.face.upem))
    return tuple(pen.commands)


class _Pen:
    """HarfBuzz calls these methods as it goes round a glyph."""

    def __init__(self, at: complex, em: int) -> None:
        self.at, self.em = at, em
        self.commands: list[tuple[str, tuple[complex, ...]]] = []
        self.start: tuple[complex, ...] = ()

    def _add(self, command: str, *points: Point) -> None:
        self.commands.append((command, tuple([(self.at + complex(*point)) / self.em for point in points])))

    def moveTo(self, point: Point) -> None:
        self._add("M", point)
        self.start = self.commands[-1][1]

    def lineTo(self, point: Point) -> None:
        self._add("L", point)

    def qCurveTo(self, control: Point, point: Point) -> None:
        self._add("Q", control, point)

    def curveTo(self, first: Point, second: Point, point: Point) -> None:
        self._add("C", first, second, point)

    def closePath(self) -> None:
        if self.commands[-1] == ("L", self.start):  # Closing draws that line.
            self.commands.pop()
        self._add("Z")

"""The numbers and the path data of an SVG, which are the bulk of its text.

A page's y runs up and an SVG's runs down, so everything here turns y over.
"""

from __future__ import annotations

import math
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from graphkin.geometry.plane import Points
from graphkin.graphics.fonts import Glyph
from graphkin.graphics.primitives import Arc, Line, Text
from graphkin.graphics.typeset import Setting

OFF_TIES = 1e-7 + 1e-7j
"""In mm: added before rounding, or a place such as 1.125 would go up on one machine and down on another."""
LONGEST_ARC = 2.2
"""In radians. An SVG gives an arc by its ends, and ends near a half turn apart would not fix its centre well."""

Cells = NDArray[np.bytes_]
"""Scraps of text, each padded with null bytes to four."""
_WHOLE_NUMBERS = np.array([str(whole) for whole in range(1000)], "S4")
_HUNDREDTHS = np.array([f".{hundredths:02}" for hundredths in range(100)], "S4")
"""The text of the two parts of a coordinate, for any place on a page that is under a metre each way."""


def number(value: float, places: int = 3) -> str:
    """A number rounded to so many decimal places, with no trailing zeros and no sign on zero.

    >>> number(2.5), number(10), number(-0.0001)
    ('2.5', '10', '0')
    """
    text = f"{value:.{places}f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text


def _place(point: complex) -> str:
    """A place on the page as "x y" in the SVG, to 0.001 mm."""
    return f"{number(point.real)} {number(-point.imag)}"


def line_path(line: Line, roughly: bool) -> str:
    """The path data of a line through its points: to 0.01 mm if `roughly`, and otherwise to 0.001 mm."""
    if roughly:
        nudge = OFF_TIES.real
        corners = [f"{point.real + nudge:.2f} {nudge - point.imag:.2f}" for point in line.points]
    else:
        corners = [_place(point) for point in line.points]
    return "M" + "L".join(corners) + ("Z" if line.closed else "")


def arc_path(arc: Arc) -> str:
    """The path data of an arc, in equal pieces of which none turns through more than `LONGEST_ARC`."""
    pieces = math.ceil(abs(arc.sweep) / LONGEST_ARC) or 1
    radius = number(arc.radius)
    is_clockwise = int(arc.sweep < 0)
    ends = [_place(arc.at(piece / pieces)) for piece in range(1, pieces + 1)]
    return f"M{_place(arc.at(0))}" + "".join(f"A{radius} {radius} 0 0 {is_clockwise} {end}" for end in ends)


def glyph_path(glyph: Glyph, em: float) -> str:
    """The path data of a glyph at the origin, in type whose em is so many mm. Needless zeros are left out."""
    points, separators = _glyph_outline(glyph)
    return _outline_path(points * em, separators).replace("-0.00", "0").replace(" 0.", " .")


def label_path(label: Text) -> str:
    """The path data of all a label's glyphs, in the page's own coordinates so that a program can measure it."""
    points, separators = _setting_outline(label.setting)
    return _outline_path(points + label.at.conjugate(), separators) if len(points) else "M0 0"


@cache
def _glyph_outline(glyph: Glyph) -> tuple[Points, Cells]:
    """A glyph's points, in ems with y down, and what follows each x and each y in path data: a space, or commands.

    The M that starts the glyph is left out, and an M for the next glyph is put at the end.
    """
    all_points: list[complex] = []
    separators: list[str] = []
    for command, points in glyph.outline:
        if separators:
            separators[-1] += command
        if points:
            all_points += points
            separators += [" "] * (2 * len(points) - 1) + [""]
    if separators:
        separators[-1] += "M"
    return np.conj(np.array(all_points, complex)), np.array(separators, "S4")


@lru_cache(maxsize=1024)
def _setting_outline(setting: Setting) -> tuple[Points, Cells]:
    """The points of all the glyphs of a line of text, in mm with y down, and their separators as `_glyph_outline` has.

    They are kept, since a deck shows the same labels on slide after slide.
    """
    points = [np.zeros(0, complex)]
    separators = [np.zeros(0, "S4")]
    for glyph, at, em in setting.glyphs:
        own_points, own_separators = _glyph_outline(glyph)
        points.append(own_points * em + at.conjugate())
        separators.append(own_separators)
    return np.concatenate(points), np.concatenate(separators)


def _outline_path(points: Points, separators: Cells) -> str:
    """The path data of an outline: the x and y of its points to 0.01 mm, each followed by its separator.

    A sheet's labels have tens of thousands of numbers, so those that the tables cover are looked up, not formatted.
    """
    coordinates = (points + OFF_TIES).view(float)
    if coordinates.min() > 0 and coordinates.max() < len(_WHOLE_NUMBERS) - 1:
        wholes, hundredths = np.divmod((100 * coordinates + 0.5).astype(int), 100)
        cells = np.empty((len(coordinates), 3), "S4")
        cells[:, 0] = _WHOLE_NUMBERS[wholes]
        cells[:, 1] = _HUNDREDTHS[hundredths]
        cells[:, 2] = separators
        text = cells.tobytes().translate(None, delete=b"\0")
    else:
        text = (b"%.2f" + b"%.2f".join(separators.tolist())) % tuple(coordinates.tolist())
    return "M" + text.decode().removesuffix("M")

"""Klein's construction: a slider-crank's polygons, drawn on the linkage itself."""

from __future__ import annotations

from typing import NamedTuple

from graphkin.geometry.plane import foot
from graphkin.linkages.construction.instruments import Circle, Line, cross_circle, cross_lines, measure


class Klein(NamedTuple):
    """The points of Klein's construction, for a crank OA. `chord` holds the ends of its two circles' common chord.

    OAM is the velocity triangle, turned through 90°, to the scale on which OA is the crank pin's speed. OAQN is the
    acceleration polygon of a steady crank, reversed, to the scale on which OA is the crank pin's acceleration.
    """

    m: complex
    q: complex
    n: complex
    chord: tuple[complex, ...]


def klein(pivot: complex, crank_pin: complex, slider: complex, stroke: complex) -> Klein | None:
    """Draw Klein's construction on a slider-crank, from its three pins and the direction of its `stroke`.

    The rod, produced, meets the line through the pivot square to the stroke at M. The circle about the crank pin
    through M crosses the circle on the rod as a diameter. Their common chord cuts the rod at Q, and the line through
    the pivot along the stroke at N. It gives `None` where the rod is so steep that the two circles do not meet.
    """
    rod = slider - crank_pin
    length = measure(crank_pin, slider)
    m = cross_lines(Line(crank_pin, rod), Line(pivot, 1j * stroke))
    if m is None:
        return None
    radius = measure(crank_pin, m)
    on_rod = Circle(crank_pin + rod / 2, length / 2)
    chord = tuple(cross_circle(Circle(crank_pin, radius), on_rod, length).values()) if radius else (crank_pin,)
    if not chord:
        return None
    q = foot(chord[0], crank_pin, rod)
    n = cross_lines(Line(q, 1j * rod), Line(pivot, stroke))
    return None if n is None else Klein(m, q, n, chord)

"""The words for which way something moves: "to the right", "upwards", "ccw about B", "towards C"."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.geometry.plane import unit
from graphkin.quantities.point_names import point_like
from graphkin.quantities.unit_spelling import split_sense, standard

HEADINGS = {"right": 1 + 0j, "up": 1j, "left": -1 + 0j, "down": -1j}
HEADING_DEGREES = {"right": 0, "up": 90, "left": 180, "down": 270}
HEADING_WORDS = r"(?:to(?:wards?)? (?:the )?)?(?<![a-z])(right|up|left|down)(?:wards?)?"
"""`left`, `to the right`, `upwards`. Its one group is the key of `HEADINGS`."""
LONGEST_QUOTED_NAME = 30
"""In letters. A message quotes no more of a name that is no point's."""

# In each of these, the first group is the value that comes before the words.
_HEADING = re.compile(rf"(.*?),? ?\(?(?:(?:vertically|horizontally) )?{HEADING_WORDS}\)?")
"""`2 m/s to the left`, `2 m/s (vertically upwards)`."""
_TOWARDS = re.compile(r"(.*?),? (towards?|away from) (\S+)")
"""`2 m/s towards c`, `2 m/s, away from o2`."""
_ABOUT = re.compile(r"(.*?),? (?:about|a?round) (\S+)")
"""`2 m/s cw about b`."""


class Way(NamedTuple):
    """Which way something moves, as it was put in words.

    It is one of three: a fixed `heading`; a `sense` of turning, about `point` if one is named; or `towards` a point.
    The last two become directions only once the points have places.

    >>> way = Way(sense=1, point="O")
    >>> str(way), way.direction(5 + 0j, {"O": 0j}) == 1j
    ('ccw about O', True)
    """

    heading: complex = 0j
    """A unit vector: right, up, left or down."""
    sense: int = 0
    """1 for counter-clockwise, or −1 for clockwise."""
    towards: int = 0
    """1 for towards the point, or −1 for away from it."""
    point: str = ""

    def __str__(self) -> str:
        """The way in its standard words: "cw", "ccw about B", "away from C" or "left"."""
        if self.sense:
            turning = "ccw" if self.sense > 0 else "cw"
            return f"{turning} about {self.point}" if self.point else turning
        if self.towards:
            return f"towards {self.point}" if self.towards > 0 else f"away from {self.point}"
        return next(word for word, heading in HEADINGS.items() if heading == self.heading)

    def direction(self, at: complex, points: Mapping[str, complex], pivot: str = "") -> complex:
        """The unit vector along which something at the place `at` moves, if it goes this way.

        `points` has the places of the named points. A sense that names no point is about the `pivot`. The result is 0
        if there is no point to go by, or if `at` is on that point.
        """
        if self.heading:
            return self.heading
        point = self.point or pivot
        if not point or points[point] == at:
            return 0j
        inwards = unit(points[point] - at)
        if self.towards:
            return inwards * self.towards
        return inwards * (-1j * self.sense)  # What goes round counter-clockwise has the centre on its left.


def split_way(raw: object, points: Collection[str], where: str) -> tuple[object, Way | None]:
    """Part a value from its words for which way it goes, such as "to the left", "towards C" or "cw about B".

    One that has no such words comes back as it is, with `None`. The words may name one of the `points`. `where` names
    the entry in a message.

    >>> size, way = split_way("2 m/s clockwise about o2", ["O2", "A"], "v_A")
    >>> size, str(way)
    ('2 m/s', 'cw about O2')
    """
    if not isinstance(raw, str):
        return raw, None
    text = standard(raw)
    if match := _HEADING.fullmatch(text):
        return match[1], Way(heading=HEADINGS[match[2]])
    if match := _TOWARDS.fullmatch(text):
        towards = -1 if match[2] == "away from" else 1
        return match[1], Way(towards=towards, point=_closing_point(raw, match[3], points, where))
    about = _ABOUT.fullmatch(text)
    size, sense = split_sense(about[1] if about else text)
    if not sense:
        return raw, None
    centre = _closing_point(raw, about[2], points, where) if about else ""
    return size, Way(sense=sense, point=centre)


def _closing_point(raw: str, respelt: str, points: Collection[str], where: str) -> str:
    """The point that the last word of `raw` names. `respelt` is that word in standard spelling.

    The word is first tried as it was typed, since the standard spelling loses the case that tells `b` from `B`. A word
    that names none of the `points` is refused.
    """
    typed = raw.split()[-1].rstrip(".")
    point = point_like(typed, points) or point_like(respelt, points)
    if not point:
        quoted = typed[:LONGEST_QUOTED_NAME]
        raise ProblemError(f"{where}: there is no point {quoted}. The points are {', '.join(points)}.")
    return point

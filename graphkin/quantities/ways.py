"""The words for which way something moves: "to the right", "upwards", "ccw about B", "towards C"."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.geometry.plane import unit
from graphkin.quantities.point_names import point_like
from graphkin.quantities.units import split_sense, standard

HEADINGS = {"right": 1 + 0j, "up": 1j, "left": -1 + 0j, "down": -1j}
HEADING_DEGREES = {"right": 0, "up": 90, "left": 180, "down": 270}
_HEADING = re.compile(
    r"(.*?),? ?\(?(?:(?:vertically|horizontally) )?(?:to(?:wards?)? (?:the )?)?(?<![a-z])(right|up|left|down)"
    r"(?:wards?)?\)?"
)
_TOWARDS = re.compile(r"(.*?),? (towards?|away from) (\S+)")
_ABOUT = re.compile(r"(.*?),? (?:about|a?round) (\S+)")


class Way(NamedTuple):
    """One of three: a fixed `heading`; a `sense` of turning, about `point` if there is one; or `towards` a point."""

    heading: complex = 0j
    sense: int = 0
    towards: int = 0
    """1, or −1 for away from it."""
    point: str = ""

    def __str__(self) -> str:
        if self.sense:
            return ("ccw" if self.sense > 0 else "cw") + (f" about {self.point}" if self.point else "")
        if self.towards:
            return f"{'towards' if self.towards > 0 else 'away from'} {self.point}"
        return next(word for word, heading in HEADINGS.items() if heading == self.heading)

    def direction(self, at: complex, points: Mapping[str, complex], pivot: str = "") -> complex:
        """As a unit vector at a place. A sense with no point of its own is about the `pivot`. 0 if it has none."""
        if self.heading:
            return self.heading
        other = self.point or pivot
        if not other or points[other] == at:
            return 0j
        return unit(points[other] - at) * (self.towards or -1j * self.sense)


def split_way(raw: object, points: Collection[str], where: str) -> tuple[object, Way | None]:
    """A value without its words for a way, and that way if it has one."""
    if not isinstance(raw, str):
        return raw, None
    text = standard(raw)

    def named(lowered: str) -> str:
        written = raw.split()[-1].rstrip(".")
        if not (point := point_like(written, points) or point_like(lowered, points)):
            raise ProblemError(f"{where}: there is no point {written[:30]}. The points are {', '.join(points)}.")
        return point

    if match := _HEADING.fullmatch(text):
        return match[1], Way(HEADINGS[match[2]])
    if match := _TOWARDS.fullmatch(text):
        return match[1], Way(towards=-1 if match[2] == "away from" else 1, point=named(match[3]))
    about = _ABOUT.fullmatch(text)
    size, sense = split_sense(about[1] if about else text)
    return (size, Way(sense=sense, point=named(about[2]) if about else "")) if sense else (raw, None)

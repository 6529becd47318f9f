"""What a user may choose about a drawing."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

NOTATIONS = ("v_B/A", "V_BA")
"""The ways to write the velocity of B relative to A. All markup is written in the first."""

_IN_BRACES = r"(?:[^{}]|\{[^{}]*\})*"
_VECTOR = re.compile(
    r"(?<![A-Za-z\\])(?P<letter>\\b\{[va]\}|[va])"  # A v or an a by itself, which may be bold.
    r"(?P<part>\^\{" + _IN_BRACES + r"\})?"  # A superscript, such as the n of a normal part.
    r"_\{(?![0-9])(?P<points>" + _IN_BRACES + r")\}"  # A subscript that names points, and so is no number.
)
"""The markup of a velocity or an acceleration."""


@dataclass(frozen=True)
class Options:
    """The user's choices for a drawing, each named as its flag is. `None` leaves a choice to the layout."""

    paper: str | None = None
    """One of the names in `paper.NAMED`."""
    scale: Mapping[str, float] = field(default_factory=dict)
    """By figure: how many of the problem's units 1 mm of paper stands for."""
    theme: str = "colour"
    live_text: bool = False
    """Whether an SVG has text that can be edited, in place of outlines."""
    hide: frozenset[str] = frozenset()
    """The parts of the drawing that are left out."""
    points: frozenset[str] | None = None
    """The only points to show, or `None` for all."""
    dimensions: bool | None = None
    """Whether the given lengths and angles are marked."""
    notation: str = NOTATIONS[0]
    radial: bool = False
    """Whether the normal part of an acceleration is called its radial part."""
    other_assembly: bool | None = None
    """Whether the machine's other assembly is shown as a ghost."""
    centres: tuple[tuple[int, int], ...] | None = None
    """The instant centres to show, each as the numbers of its two bodies."""
    equivalent: bool = False
    """Whether the equivalent linkage of a contact is shown."""

    def spelt(self, markup: str) -> str:
        """Markup, which is written in the usual notation, in the one that the user chose.

        That may have capitals, with no stroke between the points; and it may call a normal part radial.

        >>> Options(notation="V_BA", radial=True).spelt("$a^{n}_{B/A}$")
        '$A^{r}_{BA}$'
        """
        if self.radial:
            markup = markup.replace("^{n}", "^{r}").replace("normal part", "radial part")
        if self.notation == NOTATIONS[0]:  # The usual one.
            return markup
        return _VECTOR.sub(_in_capitals, markup)

    def shows(self, point: str) -> bool:
        """Whether a point is among those chosen. "A@4", the point of body 4 that is at A, goes with A."""
        return self.points is None or point.partition("@")[0] in self.points


def _in_capitals(vector: re.Match[str]) -> str:
    """The markup of a velocity or an acceleration, with a capital letter and no stroke between its points."""
    letter = vector["letter"].replace("v", "V").replace("a", "A")
    part = vector["part"] or ""
    points = vector["points"].replace("/", "")
    return f"{letter}{part}_{{{points}}}"

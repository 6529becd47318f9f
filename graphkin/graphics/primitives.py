"""What a drawing is made of: lines, arcs, discs and text, in panels on a page. It is all that a renderer knows.

A place is a complex number, in mm from the page's top left corner with y up, so on the page y is negative.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from graphkin.graphics.box import Box
from graphkin.graphics.typeset import Setting

LAYERS = (
    "highlight",
    "plate",
    "ghost",
    "construction",
    "ground",
    "block",
    "link",
    "annotation",
    "vector",
    "point",
    "label",
    "text",
)
"""What an item can be, in the order in which they are painted: from the bottom up."""
_HEIGHTS = {layer: height for height, layer in enumerate(LAYERS)}

SMALL_DISC = 3.0
"""In mm: a disc of less than this radius is measured as a polygon of 16 sides, and a larger as one of 64."""
ARC_FINENESS = 2.5
"""An arc is measured as this many chords a radian, times the root of its radius in mm. They stray about 0.02 mm."""
_UNIT_POLYGONS = {sides: [cmath.rect(1, math.tau * k / sides) for k in range(sides + 1)] for sides in (16, 64)}


class Pen(NamedTuple):
    """How an item is stroked and filled. A colour is one of the names in `theme`, or `None` for none."""

    stroke: str | None = "ink"
    width: float = 0.25
    """Of the stroke, in mm."""
    fill: str | None = None
    dash: tuple[float, ...] = ()
    """The lengths in mm of a dash, a gap, and so on in turn. A solid line has none."""
    opacity: float = 1.0
    """Of the fill, from 0 to 1."""


@dataclass(frozen=True, kw_only=True)
class Item:
    """One thing that is drawn: a `Line`, an `Arc`, a `Disc` or a `Text`.

    Its geometry is in mm of paper, so a renderer needs no scale. It also says what it belongs to, so that a slide can
    show the items of the steps so far, and a web page can light up those of one part.

    >>> bar = Line((0j, 30 - 40j), layer="link", pen=Pen("ink", 0.8), step=2)
    >>> outline(bar)
    [0j, (30-40j)]
    """

    layer: str
    """One of `LAYERS`."""
    pen: Pen
    step: int = 0
    """The number of the step that adds it; 0 for what is there from the start."""
    link: int = 0
    """The number of the link, or other part of the machine, that it belongs to; 0 for none."""


@dataclass(frozen=True)
class Line(Item):
    """Straight strokes from each point to the next; if `closed`, also from the last back to the first."""

    points: tuple[complex, ...]
    closed: bool = False


@dataclass(frozen=True)
class Arc(Item):
    """Part of a circle, from the angle `start` through `sweep`. Both are in radians, counter-clockwise if positive."""

    centre: complex
    radius: float
    start: float
    sweep: float

    def at(self, share: float) -> complex:
        """The point at a share of the way along the arc: 0 is its start, and 1 its end."""
        return self.centre + cmath.rect(self.radius, self.start + self.sweep * share)


@dataclass(frozen=True)
class Disc(Item):
    """A whole circle, which is filled only if its pen has a fill."""

    centre: complex
    radius: float
    name: str = ""
    """The name of the point that it marks, if any."""


@dataclass(frozen=True)
class Text(Item):
    """One line of type, whose baseline starts `at` a place. The pen's fill is its colour."""

    at: complex
    setting: Setting

    @property
    def box(self) -> Box:
        """The box round its ink, on the page."""
        return Box.around([self.at + corner for corner in self.setting.ink])

    def moved(self, by: complex) -> Text:
        """The same text, moved across the page by so many mm."""
        return Text(self.at + by, self.setting, layer=self.layer, pen=self.pen, step=self.step, link=self.link)


@dataclass(frozen=True)
class Panel:
    """One finished part of a page: a figure, which has a scale, or a block of text, which has none.

    Its items are already in their places on the page, in the order in which they are painted. A renderer keeps them
    together under the panel's name, where its format has groups or layers.

    >>> side = Line((10 - 10j, 40 - 10j), layer="vector", pen=Pen())
    >>> panel = Panel("velocity", (side,), scale=20.0)
    >>> abs(side.points[1] - side.points[0]) * panel.scale
    600.0
    """

    name: str
    items: tuple[Item, ...]
    scale: float | None = None
    """How many of the problem's units 1 mm of paper stands for."""
    origin: complex = 0j
    """Where a figure's own origin, or its pole, is on the paper."""
    details: tuple[Panel, ...] = ()
    """Enlarged parts of it, which become panels of their own on the page."""
    detail: int = 0
    """Which of its figure's details it is, counted from 1; 0 if it is not a detail."""


@dataclass(frozen=True)
class Page:
    """A finished sheet, slide or frame, whose width and height are in mm. It is what every renderer takes.

    Nothing on it is left to decide: scales are chosen, labels placed and lines of text broken.

    >>> from graphkin.graphics.theme import colours
    >>> pin = Disc(20 - 20j, 1.0, "A", layer="point", pen=Pen())
    >>> page = Page(40, 40, "A pin", (Panel("position", (pin,), scale=1.0),), colours([]))
    >>> [(item.name, page.colours[item.pen.stroke]) for item in page.items()]
    [('A', '#1a1a1a')]
    """

    width: float
    height: float
    title: str
    panels: tuple[Panel, ...]
    colours: dict[str, str] = field(default_factory=dict)
    """The "#rrggbb" of each colour that a pen may name."""
    live_text: bool = False
    """Whether an SVG has text that can be edited, in the reader's fonts, in place of outlines."""
    notes: str = ""
    """For the speaker, if it is a slide."""

    def items(self) -> Iterator[Item]:
        """Everything on the page, panel by panel."""
        return (item for panel in self.panels for item in panel.items)


def outline(item: Item) -> list[complex]:
    """The corners of a chain of straight lines that follows an item, for measuring. A text's goes round its box.

    The outline of a closed shape ends where it starts.
    """
    if isinstance(item, Line):
        return [*item.points, item.points[0]] if item.closed else list(item.points)
    if isinstance(item, Arc):
        chords = max(int(abs(item.sweep) * math.sqrt(item.radius) * ARC_FINENESS), 3)
        return [item.at(k / chords) for k in range(chords + 1)]
    if isinstance(item, Disc):
        sides = 16 if item.radius < SMALL_DISC else 64
        return [item.centre + item.radius * corner for corner in _UNIT_POLYGONS[sides]]
    assert isinstance(item, Text)
    corners = item.box.corners
    return [*corners, corners[0]]


def text_at(setting: Setting, at: complex, colour: str = "ink", step: int = 0) -> Text:
    """A line of running text whose baseline starts at a place on the page."""
    return Text(at, setting, layer="text", pen=Pen(None, 0, colour), step=step)


def depth(item: Item) -> tuple[int, float]:
    """The key that sorts items into the order in which they are painted, which is by layer.

    Within a layer, a short vector or bar lies over a long one, so that both show. The pole of a velocity or
    acceleration polygon lies over the other points.
    """
    height = _HEIGHTS[item.layer]
    if isinstance(item, Line) and item.layer in ("vector", "link", "ghost"):
        length = abs(item.points[-1] - item.points[0])
        return height, -round(length, 6)
    is_pole = isinstance(item, Disc) and item.name == "pole"
    return height, is_pole

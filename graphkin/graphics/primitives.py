"""All that a renderer knows. Points are complex, in mm from the page's top left corner, with y up."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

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
"""From the bottom up."""
_HEIGHTS = {layer: height for height, layer in enumerate(LAYERS)}
_CIRCLES = {count: [cmath.rect(1, math.tau * k / count) for k in range(count + 1)] for count in (16, 64)}


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: list[complex]) -> Box:
        """The smallest box that holds the points."""
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def middle(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def across(self) -> float:
        """The longer side."""
        return max(self.width, self.height)

    @property
    def corners(self) -> tuple[complex, ...]:
        """Counter-clockwise from the lower left."""
        left, bottom, right, top = self
        return complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)

    def distance_to(self, point: complex) -> float:
        """How far a point is outside the box."""
        x, y = point.real, point.imag
        return math.hypot(max(self.left - x, 0, x - self.right), max(self.bottom - y, 0, y - self.top))

    def cut_to(self, other: Box) -> Box:
        """The part that is also in another box, which it must overlap."""
        return Box(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))

    def grown(self, by: float) -> Box:
        """The box with a margin added on every side."""
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def holds(self, point: complex) -> bool:
        """Whether a point is inside the box or on its edge."""
        return self.left <= point.real <= self.right and self.bottom <= point.imag <= self.top


class Pen(NamedTuple):
    """Colours are the names in `theme`, which the page turns into RGB."""

    stroke: str | None = "ink"
    width: float = 0.25
    fill: str | None = None
    dash: tuple[float, ...] = ()
    opacity: float = 1.0
    """Of the fill."""


@dataclass(frozen=True, kw_only=True)
class Item:
    layer: str
    pen: Pen
    step: int = 0
    """The step that adds it; 0 for what is there from the start."""
    link: int = 0


@dataclass(frozen=True)
class Line(Item):
    points: tuple[complex, ...]
    closed: bool = False


@dataclass(frozen=True)
class Arc(Item):
    """From angle `start` through `sweep`, in radians, counter-clockwise if positive."""

    centre: complex
    radius: float
    start: float
    sweep: float

    def at(self, share: float) -> complex:
        """The point at a share of the way along the arc."""
        return self.centre + cmath.rect(self.radius, self.start + self.sweep * share)


@dataclass(frozen=True)
class Disc(Item):
    centre: complex
    radius: float
    name: str = ""
    """The point that it marks, if any."""


@dataclass(frozen=True)
class Text(Item):
    """`at` is the start of the baseline, and the pen's fill is its colour."""

    at: complex
    setting: Setting

    @property
    def box(self) -> Box:
        return Box.around([self.at + corner for corner in self.setting.ink])


@dataclass(frozen=True)
class Panel:
    """A figure, with its scale in the file's units for 1 mm of paper; or a block of text, without."""

    name: str
    items: tuple[Item, ...]
    scale: float | None = None
    origin: complex = 0j
    """Where a figure's own origin, or its pole, is on the paper."""
    details: tuple[Panel, ...] = ()
    """Enlarged parts of it, which become panels of their own on the page."""
    detail: int = 0
    """Which of its figure's details it is, counted from 1."""


@dataclass(frozen=True)
class Page:
    width: float
    height: float
    title: str
    panels: tuple[Panel, ...]
    colours: dict[str, str] = field(default_factory=dict)
    live_text: bool = False
    notes: str = ""
    """For the speaker, if it is a slide."""

    def items(self) -> Iterator[Item]:
        """Everything on the page, panel by panel."""
        return (item for panel in self.panels for item in panel.items)


def outline(item: Item) -> list[complex]:
    """An item as a polyline, for measuring."""
    if isinstance(item, Line):
        return [*item.points, item.points[0]] if item.closed else list(item.points)
    if isinstance(item, Arc):
        count = max(int(abs(item.sweep) * math.sqrt(item.radius) * 2.5), 3)
        return [item.at(k / count) for k in range(count + 1)]
    if isinstance(item, Disc):
        centre, radius = item.centre, item.radius
        return [centre + radius * way for way in _CIRCLES[16 if radius < 3 else 64]]
    assert isinstance(item, Text)
    corners = item.box.corners
    return [*corners, corners[0]]


def text_at(setting: Setting, at: complex, colour: str = "ink", step: int = 0) -> Text:
    """Text whose baseline starts at a place."""
    return Text(at, setting, layer="text", pen=Pen(None, 0, colour), step=step)


def depth(item: Item) -> tuple[int, float]:
    """By layer. A short vector or bar lies over a long one, so that both show, and the pole over the fixed points."""
    if isinstance(item, Line) and item.layer in ("vector", "link", "ghost"):
        return _HEIGHTS[item.layer], -round(abs(item.points[-1] - item.points[0]), 6)
    return _HEIGHTS[item.layer], isinstance(item, Disc) and item.name == "pole"

"""Where a figure is painted: its items, and the labels that are still to be placed."""

from __future__ import annotations

import cmath
import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
import shapely

from graphkin.geometry.plane import Indices, Points, unit
from graphkin.graphics.ink import InkMap, dotted, segments
from graphkin.graphics.options import Options
from graphkin.graphics.primitives import Arc, Box, Disc, Item, Line, Pen, outline
from graphkin.graphics.theme import FINE, MEDIUM

_PARTS = {"plate": "plates"}
LEAST_SIZE, LEAST_ON_A_SLIDE = 8.0, 16.0
DOTS = 0.5
"""How far apart, in mm, the points are that stand for what is drawn."""
TOGETHER = 0.6
"""Points nearer than this many mm share one label."""
FROM_THE_MIDDLE = (0.5, 0.42, 0.58, 0.34, 0.66, 0.25, 0.75, 0.16, 0.84)


class Label(NamedTuple):
    """A label for a point (`path` has one entry) or for a line.

    `reach` is the size of the point's symbol; `spots` are the shares of the way along a line at
    which the label may stand, best first. An optional label is left out rather than given a leader.
    """

    markup: str
    path: tuple[complex, ...]
    colour: str = "ink"
    size: float = 1.0
    reach: float = 0.0
    spots: tuple[float, ...] = FROM_THE_MIDDLE
    optional: bool = False
    shared: bool = False
    """Whether it joins the labels of other points at the same place."""
    part: str = "labels"
    """What it is hidden with."""
    step: int = 0
    link: int = 0
    shorter: str = ""
    """What to write instead, if there is no room."""
    footnote: str = ""
    """What must then be said under the figure."""


@dataclass
class Canvas:
    """`at` takes the figure's units to paper. `step` and `link` are stamped on whatever is added."""

    scale: float
    origin: complex
    frame: Box
    options: Options = field(default_factory=Options)
    habits: dict[object, complex] = field(default_factory=dict)
    """Which way each symbol faces. The frames of a moving picture share these, so that nothing flips."""
    travels: Mapping[int, tuple[float, float]] = field(default_factory=dict)
    """In a moving picture, each slide's least and greatest travel, for its guide to be long enough."""
    moving: bool = False
    items: list[Item] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    bleeding: set[int] = field(default_factory=set)
    """The indices of items that are cut off at the frame, and so take no part in choosing the scale."""
    kept: list[complex] = field(default_factory=list)
    """Points of such items that must be in view all the same."""
    reserved: list[Box] = field(default_factory=list)
    enlarged: bool = False
    """Whether it is a detail, which leaves out all that only explains."""
    knots: Sequence[tuple[complex, float]] = ()
    """The centre and radius, in the figure's units, of each part that a detail shows."""
    least_type: float = LEAST_SIZE
    step: int = 0
    link: int = 0
    _dots: Points = field(default_factory=lambda: np.zeros(0, complex))
    _owners: Indices = field(default_factory=lambda: np.zeros(0, int))
    """The index of the item that each dot is on."""
    _dotted: int = 0

    def at(self, point: complex) -> complex:
        """Where a point of the figure falls on the paper."""
        return complex(self.origin + point / self.scale)

    def add(self, item: Item, bleeds: bool = False) -> None:
        """Put an item on the canvas, as part of the present step and link."""
        if _PARTS.get(item.layer, item.layer) in self.options.hide:
            return
        if bleeds:
            self.bleeding.add(len(self.items))
        is_marked = (item.step, item.link) == (self.step, self.link)
        self.items.append(item if is_marked else replace(item, step=self.step, link=self.link))

    def line(self, points: Iterable[complex], layer: str, pen: Pen, closed: bool = False) -> None:
        """Draw a line through places on the paper."""
        self.add(Line(tuple(points), closed, layer=layer, pen=pen, step=self.step, link=self.link))

    def disc(self, centre: complex, radius: float, layer: str, pen: Pen, name: str = "") -> None:
        """Draw a circle."""
        self.add(Disc(centre, radius, name, layer=layer, pen=pen, step=self.step, link=self.link))

    def arc(self, centre: complex, radius: float, start: float, sweep: float, layer: str, pen: Pen) -> Arc:
        """Draw an arc, and give it."""
        self.add(arc := Arc(centre, radius, start, sweep, layer=layer, pen=pen, step=self.step, link=self.link))
        return arc

    def label(self, label: Label) -> None:
        """Ask for a label, which is placed once all is drawn."""
        if label.markup and self.options.hide.isdisjoint(("labels", label.part)):
            self.labels.append(label._replace(markup=self.options.spelt(label.markup), step=self.step, link=self.link))

    def keep_clear(self, box: Box) -> None:
        """Let no label stand in a box."""
        self.reserved.append(box)

    def habit(self, key: object, choose: Callable[[], complex]) -> complex:
        """A choice that is made once and kept, so that frames do not flicker."""
        if key not in self.habits:
            self.habits[key] = choose()
        return self.habits[key]

    def clipped(self, points: Sequence[complex], layer: str, pen: Pen, inset: float = 1.0) -> list[list[complex]]:
        """Draw as much of a line as lies within the frame, and return those pieces."""
        frame, pieces = self.frame.grown(-inset), [list(points)]
        if not all(map(frame.holds, points)):
            line = shapely.LineString([(point.real, point.imag) for point in points])
            parts = shapely.get_parts(shapely.clip_by_rect(line, *frame))
            pieces = [[complex(*xy) for xy in shapely.get_coordinates(part)] for part in parts]
        for piece in pieces:
            self.add(Line(tuple(piece), layer=layer, pen=pen, step=self.step, link=self.link), bleeds=True)
        return pieces

    def head(self, tip: complex, along: complex, layer: str, colour: str, length: float, bleeds: bool = False) -> None:
        """Draw an arrowhead."""
        back = tip - unit(along) * length
        side = 0.2j * length * unit(along)
        corners, pen = (tip, back + side, back - side), Pen(None, 0, colour)
        self.add(Line(corners, True, layer=layer, pen=pen, step=self.step, link=self.link), bleeds)

    def arrow(self, tail: complex, tip: complex, layer: str, colour: str, width: float = MEDIUM) -> None:
        """Draw a straight arrow."""
        length = min(1.3 + 3.2 * width, 0.7 * abs(tip - tail))
        self.line((tail, tip - 0.8 * length * unit(tip - tail)), layer, Pen(colour, width))
        self.head(tip, tip - tail, layer, colour, length)

    def turning_arrow(self, centre: complex, radius: float, start: float, sweep: float, colour: str) -> Arc:
        """Draw an arc with an arrowhead, and give the arc."""
        length = min(2.0, 0.6 * abs(sweep) * radius)
        short = math.copysign(length / radius, sweep)
        arc = self.arc(centre, radius, start, sweep - 0.8 * short, "annotation", Pen(colour, FINE))
        tip, back = (centre + cmath.rect(radius, start + sweep - gap) for gap in (0, short))
        self.head(tip, tip - back, "annotation", colour, length)
        return replace(arc, sweep=sweep)

    def bring_out_overlaps(self) -> None:
        """Where one link's line lies along another's, the longer is made broad, to show either side of it."""
        for layer in ("link", "vector", "ghost"):
            lines = {k: item for k, item in enumerate(self.items) if isinstance(item, Line) and item.layer == layer}
            ends = {k: line.points for k, line in lines.items() if len(line.points) == 2}
            longest = sorted(ends, key=lambda k: -round(abs(ends[k][1] - ends[k][0]), 6))
            overlapping = set()
            for rank, k in enumerate(longest):
                others = (other for other in longest[rank + 1 :] if lines[other].pen.stroke != lines[k].pen.stroke)
                if along := [other for other in others if _lies_along(ends[other], *ends[k])]:
                    self.items[k] = replace(lines[k], pen=lines[k].pen._replace(width=2.3 * lines[k].pen.width))
                    overlapping |= {k, *along}
            for k in overlapping if layer == "vector" else ():
                self._broaden_head(k + 1)

    def _broaden_head(self, index: int) -> None:
        """An arrow's head is the item after its line, and must still show against a line that is made broad."""
        head = self.items[index] if index < len(self.items) else None
        if isinstance(head, Line) and head.closed and len(head.points) == 3:
            tip, left, right = head.points
            wider = 0.45 * (left - right)
            self.items[index] = replace(head, points=(tip, left + wider, right - wider))

    def bounds(self) -> Box:
        """The box round what is drawn, but for what may run off the frame."""
        solid = (item for index, item in enumerate(self.items) if index not in self.bleeding)
        return Box.around([point for item in solid for point in outline(item)] + self.kept or [self.origin])

    def dots(self) -> Points:
        """Points all along what is drawn so far."""
        if self._dotted < len(self.items):
            starts, ends, items = segments(self.items[self._dotted :])
            dots, pieces = dotted(starts, ends, DOTS)
            self._dots = np.concatenate([self._dots, dots])
            self._owners = np.concatenate([self._owners, self._dotted + items[pieces]])
            self._dotted = len(self.items)
        return self._dots

    def crowding(self, corners: Sequence[complex], weight: Callable[[Item], float] | None = None) -> float:
        """Roughly, the length of what is already drawn that passes through a convex polygon, each by its `weight`."""
        dots, ring = self.dots(), np.array([*corners, corners[0]]) + (0.0013 + 0.0007j)
        middle = sum(corners) / len(corners)
        near = np.flatnonzero(np.abs(dots - middle) < max(abs(corner - middle) for corner in corners) + 0.002)
        sides = ((dots[near, None] - ring[:-1]) * np.conj(ring[1:] - ring[:-1])).imag
        owners = self._owners[near[(sides > 0).all(1) | (sides < 0).all(1)]].tolist()
        if weight is None:
            return DOTS * len(owners)
        return DOTS * sum(count * weight(self.items[index]) for index, count in Counter(owners).items())

    def free_spaces(self, sizes: Sequence[complex], shift: complex = 0j) -> list[complex | None]:
        """For each size, the middle of a clear box near a corner of the frame, were the drawing shifted."""
        frame, places = self.frame, list[complex | None]()
        taken = [self.dots() + shift]
        filled = (outline(item) for item in self.items if item.pen.fill and item.layer == "plate")
        taken += [dotted(np.array(points), np.full(len(points), np.mean(points)), 2)[0] + shift for points in filled]
        named = np.array([label.path[0] for label in self.labels if not label.path[1:]], complex)
        taken.append((named[:, None] + 0.4 * self.least_type * np.array([1, 1j, -1, -1j])).ravel() + shift)
        ink, boxes = InkMap(frame, 1.0, np.concatenate(taken)), list[tuple[complex, complex]]()
        shares = np.linspace(1, -1, 21)
        for half in (size / 2 for size in sizes):
            room = complex(frame.width, frame.height) / 2 - half
            centres = (frame.middle + shares * room.real + 1j * shares[:, None] * room.imag).ravel()
            clear = sum(
                ink.within(centres - half - gap, centres + half + gap) == 0 for gap in (1.5 + 1.5j, 4 + 4j, 8 + 8j)
            )
            for other, its_half in boxes:
                apart, reach = centres - other, half + its_half + 1.5 + 1.5j
                clear = np.where((np.abs(apart.real) < reach.real) & (np.abs(apart.imag) < reach.imag), 0, clear)
            merit = np.where(clear, clear + 0.4 * (np.abs(shares) + np.abs(shares[:, None])).ravel(), 0)
            best = int(np.argmax(np.round(merit, 6)))
            places.append(complex(centres[best]) if merit[best] and min(room.real, room.imag) >= 0 else None)
            if places[-1] is not None:
                boxes.append((complex(centres[best]), half))
        return places


def _lies_along(ends: Sequence[complex], start: complex, stop: complex) -> bool:
    way = unit(stop - start)
    first, second = (ends[0] - start) / way, (ends[1] - start) / way
    if abs(first.imag) >= 0.15 or abs(second.imag) >= 0.15:
        return False
    low, high = sorted((first.real, second.real))
    return min(high, abs(stop - start)) - max(low, 0) > 3


def least_type(size: float) -> float:
    """The smallest type that goes with labels of a size: a slide's must be read from the back of the room."""
    return LEAST_ON_A_SLIDE if size >= LEAST_ON_A_SLIDE else LEAST_SIZE

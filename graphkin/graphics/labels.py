"""Placing labels by their measured size, clear of one another, of every line and of the frame."""

from __future__ import annotations

import cmath
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from graphkin.geometry.plane import Points
from graphkin.graphics.candidates import LEADER
from graphkin.graphics.canvas import TOGETHER, Canvas, Label, least_type
from graphkin.graphics.label_places import CLEARANCE, LEFT_OUT, LOST, Obstacles, Places
from graphkin.graphics.primitives import Item, Line, Pen, Text
from graphkin.graphics.theme import THIN
from graphkin.graphics.typeset import Setting, typeset

LONG_LEADER = 12.0
WIDENINGS = ((260, LEADER), (5000, LOST / 2))
"""How many places a label is offered, if the best that it has so far costs more than so much."""


def place_labels(canvas: Canvas, size: float) -> tuple[list[Item], list[str]]:
    """The labels and their leaders, and the text of any needed label that had no room."""
    labels = merged(canvas.labels)
    if not labels:
        return [], []
    drawing = Obstacles(canvas.items, canvas.frame, canvas.reserved)
    settings = [typeset(label.markup, max(size * label.size, least_type(size))) for label in labels]
    places = drawing.places(labels, settings)
    order = sorted(
        range(len(labels)), key=lambda k: (labels[k].optional, len(labels[k].path) > 1, len(places[k].costs))
    )
    widened: dict[int, set[int]] = {most: set() for most, _ in WIDENINGS}
    best: tuple[float, dict[int, int], list[Places]] | None = None
    for _ in range(6 if len(labels) < 60 else 2):
        chosen = _greedy(places, order)
        for most, bearable in WIDENINGS:
            needed = [k for k in order if not labels[k].optional]
            while stuck := [k for k in needed if k not in widened[most] and _cost(places, chosen, k) > bearable]:
                wider = drawing.places([labels[k] for k in stuck], [settings[k] for k in stuck], most)
                for k, its_places in zip(stuck, wider, strict=True):
                    places[k] = its_places
                widened[most].update(stuck)
                chosen = _greedy(places, order)
        costs = {k: _cost(places, chosen, k) for k in order}
        if best is None or sum(costs.values()) < best[0]:
            best = sum(costs.values()), chosen, list(places)
        # Those that lost most to earlier labels choose first next time.
        losers = [
            k for k in order if len(places[k].costs) and costs[k] - places[k].costs[0] > 1.5 and not labels[k].optional
        ]
        if not losers:
            break
        order = sorted(losers, key=lambda k: -costs[k]) + [k for k in order if k not in losers]
    assert best
    _, chosen, places = best
    lost = [setting.text for k, setting in enumerate(settings) if k not in chosen and not labels[k].optional]
    if cramped := [label for k, label in enumerate(labels) if label.shorter and _is_cramped(places[k], chosen.get(k))]:
        canvas.notes += [label.footnote for label in cramped if label.footnote]
        canvas.labels = [
            one._replace(markup=one.shorter, shorter="", shared=False) if one in cramped else one for one in labels
        ]
        return place_labels(canvas, size)
    return [item for k in sorted(chosen) for item in _items(places[k], chosen[k])], lost


def _is_cramped(places: Places, index: int | None) -> bool:
    """Whether a label has no place or, if a footnote can stand in for it, only one at the end of a long leader."""
    if index is None:
        return True
    return bool(places.label.footnote and abs(places.tips[index] - places.roots[index]) > LONG_LEADER)


def _cost(places: Sequence[Places], chosen: dict[int, int], k: int) -> float:
    return float(places[k].costs[chosen[k]]) if k in chosen else LEFT_OUT if places[k].label.optional else LOST


def merged(labels: Sequence[Label]) -> list[Label]:
    """The labels, with those of points at one place joined into one."""
    joined: list[Label] = []
    for label in labels:
        near = (k for k, old in enumerate(joined) if old.shared and abs(old.path[0] - label.path[0]) < TOGETHER)
        if label.shared and (k := next(near, None)) is not None:
            old = joined[k]
            if label.markup not in old.markup.split(", "):
                both, first = f"{old.markup}, {label.markup}", old.markup.partition(", ")[0]
                joined[k] = old._replace(markup=both, reach=max(old.reach, label.reach), shorter=f"{first}, …")
        else:
            joined.append(label)
    return joined


def label_text(label: Label, setting: Setting, centre: complex) -> Text:
    """A label's text, centred on a place."""
    at, pen = complex(centre) - setting.ink[0] - setting.half, Pen(None, 0, label.colour)
    return Text(at, setting, layer="label", pen=pen, step=label.step, link=label.link)


def _items(places: Places, index: int) -> list[Item]:
    label = places.label
    items: list[Item] = [label_text(label, places.setting, places.centres[index])]
    if np.isfinite(places.roots[index]):
        ends = (complex(places.roots[index]), complex(places.tips[index]))
        items.append(
            Line(
                ends,
                layer="label",
                pen=Pen(label.colour, 0.8 * THIN, dash=(0.35, 0.4)),
                step=label.step,
                link=label.link,
            )
        )
    return items


def _greedy(places: Sequence[Places], order: Sequence[int]) -> dict[int, int]:
    """Each label in turn takes its best place that the earlier ones have left clear."""
    chosen: dict[int, int] = {}
    taken = _Taken()
    for k in order:
        mine = places[k]
        if len(mine.costs) and (index := taken.first_clear(mine)) is not None:
            chosen[k] = index
            taken.add(mine, index)
    return chosen


class _Taken:
    """The labels placed so far, each as its centre and half size, and their leaders, each as its root and tip."""

    def __init__(self) -> None:
        self.boxes: list[tuple[complex, complex]] = []
        self.leaders: list[tuple[complex, complex]] = []

    def add(self, places: Places, index: int) -> None:
        self.boxes.append((complex(places.centres[index]), places.half))
        if not cmath.isnan(root := complex(places.roots[index])):
            self.leaders.append((root, complex(places.tips[index])))

    def first_clear(self, mine: Places) -> int | None:
        """The best of a label's places that touches none of these."""
        span, margin = mine.span, mine.half + complex(4 * CLEARANCE, 2 * CLEARANCE)
        middle, reach = span.middle, complex(span.width, span.height) / 2 + margin
        boxes = [(at, half) for at, half in self.boxes if _overlap(at - middle, half + reach)]
        leaders = [(a, b) for a, b in self.leaders if _overlap((a + b) / 2 - middle, reach + abs(b - a) * (0.5 + 0.5j))]
        best = complex(mine.centres[0])
        is_taken = any(_overlap(best - at, half + margin) for at, half in boxes)
        if not is_taken and not leaders and cmath.isnan(mine.roots[0]):  # Most labels can have their best place.
            return 0
        (centres, halves), (roots, tips) = (np.array(pairs, complex).reshape(-1, 2).T for pairs in (boxes, leaders))
        apart, room = mine.centres[:, None] - centres, halves + margin
        free = np.flatnonzero(~((np.abs(apart.real) < room.real) & (np.abs(apart.imag) < room.imag)).any(1))
        for rows in (rows for rows in (free[:12], free[12:]) if len(rows)):
            blocked = np.zeros(len(rows), bool)
            if leaders:
                blocked |= _cuts(roots, tips, mine.centres[rows, None], mine.half).any(1)
            if not np.isnan(own_roots := mine.roots[rows, None]).all():
                blocked |= _cuts(own_roots, mine.tips[rows, None], centres, halves).any(1)
            if not blocked.all():
                return int(rows[np.argmin(blocked)])
        return None


def _overlap(apart: complex, room: complex) -> bool:
    """Whether two boxes overlap, given the way from one's centre to the other's and the sum of their half sizes."""
    return abs(apart.real) < room.real and abs(apart.imag) < room.imag


def _cuts(roots: Points, tips: Points, centres: Points, halves: Points | complex) -> NDArray[np.bool_]:
    """Whether segments pass through boxes: they do unless x, y or the segment's normal parts them."""
    run, apart = (tips - roots) / 2, (tips + roots) / 2 - centres
    wide, tall = halves.real + CLEARANCE, halves.imag + CLEARANCE
    across = np.abs(run.real * apart.imag - run.imag * apart.real) <= wide * np.abs(run.imag) + tall * np.abs(run.real)
    return across & (np.abs(apart.real) <= wide + np.abs(run.real)) & (np.abs(apart.imag) <= tall + np.abs(run.imag))

"""Placing a figure's labels by their measured size, clear of one another, of every line and of the frame.

`candidates` says where each might stand, `label_places` what each clear place costs, and `taken` lets them choose in
turn. This module tries a few orders of choosing, and keeps the cheapest.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from graphkin.graphics.candidates import LEADER
from graphkin.graphics.canvas import TOGETHER, Canvas, Label, least_type
from graphkin.graphics.label_places import LEFT_OUT, LOST, Obstacles, Places
from graphkin.graphics.primitives import Item, Line, Pen, Text
from graphkin.graphics.taken import choose_in_turn
from graphkin.graphics.theme import THIN
from graphkin.graphics.typeset import Setting, typeset

WIDENINGS = ((260, LEADER), (5000, LOST / 2))
"""How many places a label is offered, leaders included, if the best that it has so far costs more than so much.

Most labels need no leader, and costing every one of theirs would be slow.
"""
ROUNDS = 6
ROUNDS_IF_CROWDED = 2
CROWDED = 60
"""How many orders of choosing are tried at most. With this many labels or more a round is slow, and fewer are."""
WORTH_A_ROUND = 1.5
"""A label that had to pay this much more than its best place costs is let choose early in another round."""
LONG_LEADER = 12.0
"""In mm: a label that needs a longer leader than this is shortened, if a footnote can say the rest."""
LEADER_WIDTH = 0.8 * THIN
LEADER_DASH = (0.35, 0.4)
"""In mm. A leader is dotted, and finer than any line of the construction, so that it is not taken for one."""


def place_labels(canvas: Canvas, size: float) -> tuple[list[Item], list[str]]:
    """Place a canvas's labels, in type of `size` points.

    Gives their texts and leaders, and the words of any needed label that found no room. If one that has a shorter form
    finds no good place, the canvas is given that form and its footnote, and all are placed again.
    """
    labels = merged(canvas.labels)
    if not labels:
        return [], []
    search = _Search(Obstacles(canvas.items, canvas.frame, canvas.reserved), labels, settings_of(labels, size))
    places, chosen = search.best()
    cramped = [own.label for index, own in enumerate(places) if _should_be_shorter(own, chosen.get(index))]
    if cramped:
        canvas.notes += [label.footnote for label in cramped if label.footnote]
        canvas.labels = [
            label._replace(markup=label.shorter, shorter="", shared=False) if label in cramped else label
            for label in labels
        ]
        return place_labels(canvas, size)
    items = [item for index in sorted(chosen) for item in _items(places[index], chosen[index])]
    lost = [own.setting.text for index, own in enumerate(places) if index not in chosen and not own.label.optional]
    return items, lost


def settings_of(labels: Sequence[Label], size: float) -> list[Setting]:
    """Each label set in type: at its own share of the figure's `size` in points, but never too small to read."""
    least = least_type(size)
    return [typeset(label.markup, max(size * label.size, least)) for label in labels]


class _Search:
    """The search for a cheap place for every label of a figure. A label is known by its index."""

    def __init__(self, obstacles: Obstacles, labels: Sequence[Label], settings: Sequence[Setting]) -> None:
        """Find each label's clear places beside what it names. None is offered a leader line yet."""
        self.obstacles = obstacles
        self.labels = labels
        self.settings = settings
        self.places = obstacles.places(labels, settings)
        self.offered = [0] * len(labels)
        """For each label, how many places it was last allowed, leaders included; 0 until it is offered leaders."""

    def best(self) -> tuple[list[Places], dict[int, int]]:
        """The cheapest arrangement that a few rounds find: each label's places, and the index of the one that it takes.

        In a round, the labels choose their places one after another. Needed labels choose before optional ones, points
        before lines, and those with few places before those with many. In each later round, those that lost much to
        earlier labels choose first, the dearest first of all.
        """
        labels = self.labels
        order = sorted(
            range(len(labels)),
            key=lambda label: (labels[label].optional, labels[label].is_of_a_line, len(self.places[label].costs)),
        )
        least_total = math.inf
        for _ in range(ROUNDS if len(labels) < CROWDED else ROUNDS_IF_CROWDED):
            chosen = self._round(order)
            costs = {label: self._cost(label, chosen) for label in order}
            if sum(costs.values()) < least_total:
                least_total = sum(costs.values())
                best = list(self.places), chosen
            losers = [label for label in order if self._lost_out(label, costs[label])]
            if not losers:
                break
            order = sorted(losers, key=lambda label: -costs[label]) + [label for label in order if label not in losers]
        return best

    def _round(self, order: Sequence[int]) -> dict[int, int]:
        """Let the labels choose in an `order` of their indices. Gives the index of the place that each takes, by label.

        A needed label whose place costs more than is `bearable` is offered more, at the ends of leader lines, up to
        `most` in all. Then all choose again. A label that finds no place is left out of the result.
        """
        chosen = choose_in_turn(self.places, order)
        needed = [label for label in order if not self.labels[label].optional]
        for most, bearable in WIDENINGS:
            while True:
                stuck = [
                    label for label in needed if self.offered[label] < most and self._cost(label, chosen) > bearable
                ]
                if not stuck:
                    break
                self._widen(stuck, most)
                chosen = choose_in_turn(self.places, order)
        return chosen

    def _widen(self, stuck: Sequence[int], most: int) -> None:
        """Offer each of the `stuck` labels, given by index, places on leader lines too, until it has `most` in all."""
        labels = [self.labels[label] for label in stuck]
        settings = [self.settings[label] for label in stuck]
        for label, places in zip(stuck, self.obstacles.places(labels, settings, most), strict=True):
            self.places[label] = places
            self.offered[label] = most

    def _cost(self, label: int, chosen: dict[int, int]) -> float:
        """What a label costs in an arrangement: the cost of its `chosen` place, or else that of going without."""
        if label in chosen:
            return float(self.places[label].costs[chosen[label]])
        return LEFT_OUT if self.labels[label].optional else LOST

    def _lost_out(self, label: int, cost: float) -> bool:
        """Whether a needed label, which has had to pay `cost`, would have done much better by choosing first."""
        costs = self.places[label].costs
        # Its places are cheapest first, so `costs[0]` is the least that it could pay.
        return not self.labels[label].optional and len(costs) > 0 and cost - costs[0] > WORTH_A_ROUND


def _should_be_shorter(places: Places, chosen: int | None) -> bool:
    """Whether a label should take its shorter form, given the index of the place that it has `chosen`, if any.

    It should if it has no place; or, where a footnote can say the rest, only one at the end of a long leader.
    """
    if not places.label.shorter:
        return False
    if chosen is None:
        return True
    return bool(places.label.footnote and abs(places.tips[chosen] - places.roots[chosen]) > LONG_LEADER)


def merged(labels: Sequence[Label]) -> list[Label]:
    """The labels, with the `shared` ones of points at one place joined into one, whose shorter form is its first name.

    >>> (both,) = merged([Label("a", (0j,), shared=True), Label("b", (0.1j,), shared=True)])
    >>> both.markup, both.shorter
    ('a, b', 'a, …')
    """
    joined: list[Label] = []
    for label in labels:
        index = _shared_at(label.path[0], joined) if label.shared else None
        if index is None:
            joined.append(label)
            continue
        earlier = joined[index]
        names = earlier.markup.split(", ")
        if label.markup not in names:
            joined[index] = earlier._replace(
                markup=f"{earlier.markup}, {label.markup}",
                reach=max(earlier.reach, label.reach),
                shorter=f"{names[0]}, …",
            )
    return joined


def _shared_at(point: complex, labels: Sequence[Label]) -> int | None:
    """The index of the first of some labels that may be shared, and whose point cannot be told from this one."""
    for index, label in enumerate(labels):
        if label.shared and abs(label.path[0] - point) < TOGETHER:
            return index
    return None


def label_text(label: Label, setting: Setting, centre: complex) -> Text:
    """A label, set in type as `setting`, as an item whose ink is centred on a place on the paper."""
    start = complex(centre) - setting.ink[0] - setting.half  # `ink[0]` is the ink's lower left corner.
    return Text(start, setting, layer="label", pen=Pen(None, 0, label.colour), step=label.step, link=label.link)


def _items(places: Places, index: int) -> list[Item]:
    """What is drawn for a label at the place with this index: its text, and its leader if it has one there."""
    label = places.label
    items: list[Item] = [label_text(label, places.setting, places.centres[index])]
    if np.isfinite(places.roots[index]):
        ends = (complex(places.roots[index]), complex(places.tips[index]))
        pen = Pen(label.colour, LEADER_WIDTH, dash=LEADER_DASH)
        items.append(Line(ends, layer="label", pen=pen, step=label.step, link=label.link))
    return items

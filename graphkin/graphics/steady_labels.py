"""Labels for moving pictures: each keeps one place beside its owner, the clearest over the whole cycle."""

from __future__ import annotations

import cmath
from collections import Counter
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import accumulate
from typing import TypeVar

import numpy as np

from graphkin.geometry.plane import Floats, Points
from graphkin.graphics.candidates import beside
from graphkin.graphics.canvas import Canvas, Label, least_type
from graphkin.graphics.ink import InkMap
from graphkin.graphics.label_places import CLEARANCE
from graphkin.graphics.labels import label_text, merged, place_labels
from graphkin.graphics.primitives import Box, Item
from graphkin.graphics.typeset import Setting, typeset

ON_A_LINE, ON_A_LABEL, OUTSIDE = 8, 20, 100
"""What it costs for a label to stand in each of these places."""
Key = tuple[str, bool, int]
Row = TypeVar("Row", Points, Floats)


def steady_labels(canvases: Sequence[Canvas], size: float, dodge: bool) -> list[list[Item]]:
    """The labels of each frame.

    With `dodge`, one leaves its place in the frames where a line is there, and a frame too crowded for that has its
    labels placed afresh, with leaders.
    """
    frames = [_choices(canvas, size) for canvas in canvases]
    keys = sorted(dict.fromkeys(key for frame in frames for key in frame), key=lambda key: key[1])
    taken = np.full((len(frames), len(keys)), np.nan, complex)
    halves = np.zeros(len(keys), complex)
    texts: list[list[Item]] = [[] for _ in frames]
    crowded: set[int] = set()
    for column, key in enumerate(keys):
        present = [index for index, frame in enumerate(frames) if key in frame]
        width = Counter(len(frames[index][key][2]) for index in present).most_common(1)[0][0]
        centres = np.array([_to_width(frames[index][key][2], width) for index in present])
        costs = np.array([_to_width(frames[index][key][3], width) for index in present])
        halves[column] = frames[present[0]][key][1].half
        apart = centres[:, :, None] - taken[present, None, :column]
        room = halves[:column] + halves[column] + 2 * CLEARANCE * (1 + 1j)
        costs = costs + np.where(
            ((np.abs(apart.real) < room.real) & (np.abs(apart.imag) < room.imag)).any(2), ON_A_LABEL, 0
        )
        settled = int(np.argmin(np.minimum(costs, 24).sum(0)))
        choices = np.where(dodge & (costs[:, settled] >= ON_A_LINE), costs.argmin(1), settled)
        rows = np.arange(len(present))
        for index, centre, cost in zip(
            present, centres[rows, choices].tolist(), costs[rows, choices].tolist(), strict=True
        ):
            label, setting, _, _ = frames[index][key]
            # A point keeps its name whatever happens; other labels give way.
            is_kept = not key[1] and not label.optional
            if cost < (OUTSIDE if is_kept else ON_A_LINE if label.optional or dodge else ON_A_LABEL):
                taken[index, column] = centre
                texts[index].append(label_text(label, setting, centre))
                if dodge and cost >= ON_A_LABEL:
                    crowded.add(index)
    for index in crowded:
        texts[index] = place_labels(canvases[index], size)[0]
    return texts


def _to_width(values: Row, width: int) -> Row:
    return values if len(values) == width else np.resize(values, width)


def _choices(canvas: Canvas, size: float) -> dict[Key, tuple[Label, Setting, Points, Floats]]:
    labels, frame = merged(canvas.labels), canvas.frame
    if not labels:
        return {}
    settings = [typeset(label.markup, max(size * label.size, least_type(size))) for label in labels]
    places = _places(labels, [setting.half for setting in settings])
    counts = [len(centres) for centres, _ in places]
    centres, costs = (np.concatenate(column) for column in zip(*places, strict=True))
    reach = np.repeat([setting.half + 0.35 + 0.35j for setting in settings], counts)
    low, high = centres - reach, centres + reach
    outside = (low.real < frame.left) | (high.real > frame.right) | (low.imag < frame.bottom) | (high.imag > frame.top)
    wanted = Box.around([complex(low.real.min(), low.imag.min()), complex(high.real.max(), high.imag.max())])
    crossed = InkMap(wanted.cut_to(frame), 0.6, canvas.dots()).within(low, high) > 0
    costs = costs + np.where(crossed, ON_A_LINE, 0) + np.where(outside, OUTSIDE, 0)
    choices: dict[Key, tuple[Label, Setting, Points, Floats]] = {}
    for label, setting, stop, count in zip(labels, settings, accumulate(counts), counts, strict=True):
        key = label.markup, len(label.path) > 1, 0
        while key in choices:
            key = *key[:2], key[2] + 1
        choices[key] = label, setting, centres[stop - count : stop], costs[stop - count : stop]
    return choices


def _places(labels: Sequence[Label], halves: Sequence[complex]) -> list[tuple[Points, Floats]]:
    """Where each label could stand, and what each place costs before the drawing is looked at."""
    places = {k: _by_a_point_or_line(label, halves[k]) for k, label in enumerate(labels) if len(label.path) <= 2}
    if curved := [k for k in range(len(labels)) if k not in places]:
        found = beside([labels[k] for k in curved], np.array([halves[k] for k in curved]), (1.0,))
        for owner, k in enumerate(curved):
            places[k] = found.centres[found.owners == owner], found.costs[found.owners == owner]
    return [places[k] for k in range(len(labels))]


def _by_a_point_or_line(label: Label, half: complex) -> tuple[Points, Floats]:
    if len(label.path) == 1:
        offsets, costs = _round_a_point(label.reach, half)
        return label.path[0] + offsets, costs
    (tail, head), (shares, sides, costs) = label.path, _along_a_line(label.spots)
    normal = cmath.rect(1, cmath.phase(1j * (head - tail)))
    out = abs(normal.real) * half.real + abs(normal.imag) * half.imag + label.reach + 1.2
    return tail + (head - tail) * shares + normal * out * sides, costs


@lru_cache(maxsize=1024)
def _round_a_point(reach: float, half: complex) -> tuple[Points, Floats]:
    found = beside([Label("", (0j,), reach=reach)], np.array([half]), (1.2, 2.6))
    return found.centres, found.costs


@cache
def _along_a_line(spots: tuple[float, ...]) -> tuple[Floats, Floats, Floats]:
    """Each spot on either side: its share of the way along, its side, and its cost."""
    return np.tile(spots, 2), np.repeat([1.0, -1.0], len(spots)), np.tile(0.3 * np.arange(len(spots)), 2)

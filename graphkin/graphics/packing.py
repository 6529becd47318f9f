"""Dividing an area among figures by their shapes, so that each can be drawn at as large a scale as the rest allow."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, reduce
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Floats
from graphkin.graphics.paper import GUTTER
from graphkin.graphics.primitives import Box


class Size(NamedTuple):
    """The room that a figure needs at one scale, and how good it is to have that scale."""

    width: float
    height: float
    merit: float


class Split(NamedTuple):
    """Two parts, side by side or one above the other. A part that is a number is that figure."""

    first: Split | int
    second: Split | int
    beside: bool


def pack(options: Sequence[Sequence[Size]], area: Box) -> tuple[list[int], list[Box]] | None:
    """For each figure, which of its sizes it gets and its panel; `None` if they cannot all fit."""
    count, kept = len(options), [_worth_trying(sizes, area) for sizes in options]
    if not all(kept):
        return None
    options = [[sizes[k] for k in indices] for sizes, indices in zip(options, kept, strict=True)]
    tables = [
        np.array(sizes).T.reshape(3, *(-1 if k == n else 1 for k in range(count))) for n, sizes in enumerate(options)
    ]
    merit = np.round(reduce(np.add, (table[2] for table in tables)), 3)
    best: tuple[float, Split | int, tuple[int, ...]] | None = None
    for layout, disorder in _layouts(count):
        width, height = _needs(layout, [(table[0], table[1]) for table in tables])
        scores = np.where((width <= area.width) & (height <= area.height), merit, -np.inf)
        chosen = tuple(map(int, np.unravel_index(np.argmax(scores), scores.shape)))
        if np.isfinite(score := float(scores[chosen]) - disorder) and (best is None or score > best[0] + 1e-6):
            best = score, layout, chosen
    if best is None:
        return None
    sizes = [options[n][k] for n, k in enumerate(best[2])]
    boxes = dict(_divide(best[1], [(np.array(size.width), np.array(size.height)) for size in sizes], area))
    return [indices[k] for indices, k in zip(kept, best[2], strict=True)], [boxes[n] for n in range(count)]


def _worth_trying(sizes: Sequence[Size], area: Box) -> list[int]:
    """Those that fit, and than which no other is both as good and as small."""
    kept: list[int] = []
    for k in sorted(range(len(sizes)), key=lambda k: -round(sizes[k].merit, 6)):
        width, height, _ = sizes[k]
        is_bettered = any(sizes[other].width <= width and sizes[other].height <= height for other in kept)
        if width <= area.width and height <= area.height and not is_bettered:
            kept.append(k)
    return kept


@cache
def _layouts(count: int) -> list[tuple[Split | int, float]]:
    """The figures in their own order. At a cost, the second of four may move on, or the four go round clockwise."""
    order = tuple(range(count))
    layouts = [(layout, 0.0) for layout in _splits(order)]
    if count == 4:
        layouts += [(layout, 0.25) for other in ((0, 2, 1, 3), (0, 2, 3, 1)) for layout in _splits(other)]
        layouts.append((Split(Split(0, 3, beside=False), Split(1, 2, beside=False), beside=True), 0.5))
    return layouts


def _splits(figures: tuple[int, ...]) -> Iterator[Split | int]:
    if len(figures) == 1:
        yield figures[0]
    for cut in sorted(range(1, len(figures)), key=lambda cut: abs(2 * cut - len(figures))):
        for beside in (False, True):
            firsts = (one for one in _splits(figures[:cut]) if not isinstance(one, Split) or one.beside != beside)
            yield from (Split(first, second, beside) for first in firsts for second in _splits(figures[cut:]))


def _needs(layout: Split | int, sizes: Sequence[tuple[Floats, Floats]]) -> tuple[Floats, Floats]:
    if not isinstance(layout, Split):
        return sizes[layout]
    first, second = _needs(layout.first, sizes), _needs(layout.second, sizes)
    if layout.beside:
        return first[0] + second[0] + GUTTER, np.maximum(first[1], second[1])
    return np.maximum(first[0], second[0]), first[1] + second[1] + GUTTER / 2


def _divide(layout: Split | int, sizes: Sequence[tuple[Floats, Floats]], area: Box) -> Iterator[tuple[int, Box]]:
    """Each part gets what it needs, and a share of what is left in proportion to that."""
    if not isinstance(layout, Split):
        yield layout, area
        return
    first, second = (float(_needs(part, sizes)[0 if layout.beside else 1]) for part in (layout.first, layout.second))
    if layout.beside:
        x = area.left + (area.width - GUTTER) * first / (first + second)
        boxes = area._replace(right=x), area._replace(left=x + GUTTER)
    else:
        y = area.top - (area.height - GUTTER / 2) * first / (first + second)
        boxes = area._replace(bottom=y), area._replace(top=y - GUTTER / 2)
    yield from _divide(layout.first, sizes, boxes[0])
    yield from _divide(layout.second, sizes, boxes[1])

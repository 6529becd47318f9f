"""Choosing each figure's panel and scale from its shape, with all that it must show."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from graphkin.board.arranging import insets_of, note_lines, painted
from graphkin.board.figure import Figure
from graphkin.board.fitting import Scales, fit, heading_of
from graphkin.board.knots import MOST_DETAILS, Knots
from graphkin.geometry.plane import Points
from graphkin.graphics.packing import Size, pack
from graphkin.graphics.primitives import Box, Panel
from graphkin.graphics.scales import ROUND, round_scales

A4_WIDTH = 297.0
DRAFT = 60.0
"""The mm across at which a figure is drafted, to see what its symbols add to its points."""
DOUBT = 7.0
"""The mm by which a figure may need less room than its draft suggests."""
NO_DETAIL, NO_INSET = 2.4, 0.25
"""What each of these costs, against the logarithm of a figure's size."""


class Place(NamedTuple):
    box: Box
    scale: float | None
    """`None` if nothing suits the paper, and the figure must make the best of its box."""
    finest: float = 0.0
    """The finest scale at which the figure might still fit its box."""


def plan_panels(
    figures: Sequence[Figure],
    area: Box,
    size: float,
    paper_width: float = A4_WIDTH,
    steps: Sequence[float] = ROUND,
    spare: Sequence[float] = (),
) -> list[Place]:
    """The panels in which the figures are largest, at scales whose leading figures are among the `steps`.

    Each figure may be allowed some `spare` mm more than it seems to need.
    """
    options = [
        list(_sizes(figure, area, size, paper_width / A4_WIDTH, steps, more))
        for figure, more in zip(figures, spare or [0.0] * len(figures), strict=True)
    ]
    packed = pack([[one for _, one in sizes] for sizes in options], area) if all(options) else None
    if packed:
        return [Place(box, sizes[k][0], _finest(sizes, box)) for sizes, k, box in zip(options, *packed, strict=True)]
    even = pack([[Size(4 * area.width / 100, 3 * area.height / 100, 0)]] * len(figures), area)
    assert even
    return [Place(box, None) for box in even[1]]


def _finest(sizes: Sequence[tuple[float, Size]], box: Box) -> float:
    """A figure's room is an estimate, so a scale is worth trying if it nearly fits."""
    return min(scale for scale, size in sizes if max(size.width - box.width, size.height - box.height) < DOUBT)


def fitted(figures: Sequence[Figure], area: Box, size: float, paper_width: float) -> list[tuple[Panel, list[str]]]:
    """The figures in numbered panels, with their lost labels. One that falls short of its plan gets more room."""
    spare = [0.0] * len(figures)
    for _ in range(3):
        places = plan_panels(figures, area, size, paper_width, spare=spare)
        panels = [
            fit(figure, place.box, size, number, plan=_expected(figure, place, paper_width))
            for number, (figure, place) in enumerate(zip(figures, places, strict=True), 1)
        ]
        short = [k for k, figure in enumerate(figures) if _falls_short(figure, panels[k][0], places[k], paper_width)]
        if not short or figures[0].is_intricate:
            break
        spare = [more + 0.7 * size if k in short else more for k, more in enumerate(spare)]
    return panels


def _coarsest(figure: Figure, paper_width: float) -> float:
    """The scale at which a figure has just its least span."""
    return Box.around(figure.subject()).across / (figure.least_span * paper_width / A4_WIDTH)


def _expected(figure: Figure, place: Place, paper_width: float) -> Scales | None:
    if place.scale is None:
        return None
    return Scales(place.scale, place.finest, place.scale if figure.is_intricate else _coarsest(figure, paper_width))


def _falls_short(figure: Figure, panel: Panel, place: Place, paper_width: float) -> bool:
    coarsest = _coarsest(figure, paper_width)
    return bool(place.scale and panel.scale and panel.scale > max(place.scale, coarsest) * (1 + 1e-9))


def _sizes(
    figure: Figure, area: Box, size: float, paper: float, steps: Sequence[float], spare: float
) -> Iterator[tuple[float, Size]]:
    """The room that a figure needs at each scale that it might have: without its insets, and with them."""
    subject, span = Box.around(figure.subject()), Box.around(figure.needed())
    across, heading = span.across, area.top - heading_of(figure, area, size, 1, None)[1].top
    least_width = 4.0 * size + figure.measure.ruler
    if across <= 1e-9 * figure.measure.largest:
        yield 1.0, Size(least_width, heading + 25, 0.0)
        return
    nominal = across / DRAFT
    frame = Box(
        -span.width / nominal / 2, -span.height / nominal / 2, span.width / nominal / 2, span.height / nominal / 2
    )
    draft = painted(figure, nominal, -span.middle / nominal, frame.grown(10), size)
    bounds, knots, for_labels = draft.bounds(), Knots(figure, draft), 0.85 * size + spare
    margin = complex(bounds.width - frame.width + for_labels, bounds.height - frame.height + for_labels)
    dots = draft.dots()[::3]
    dots = dots[(np.abs(dots.real) < frame.right + 6) & (np.abs(dots.imag) < frame.top + 6)]
    largest = max(
        span.width / max(area.width - margin.real, 5), span.height / max(area.height - margin.imag - heading, 5)
    )
    fixed = figure.options.scale.get(figure.name)
    scales = [fixed] if fixed else islice(round_scales(largest, steps, figure.measure.ruler), len(steps))
    for scale in scales:
        inner = complex(span.width, span.height) / scale + margin
        lines, pitch = note_lines(figure, draft, size, max(inner.real, least_width))
        narrow = area._replace(right=area.left + max(inner.real, least_width))
        around = area.top - heading_of(figure, narrow, size, 1, None)[1].top + (len(lines) * pitch + 1 if lines else 0)
        spans = subject.across / scale / (figure.least_span * paper)
        merit = _merit(figure, spans)
        found = knots.at(scale)[:MOST_DETAILS]
        insets = insets_of(figure, found, size)
        merit -= 0.05 * len(found)
        for count in dict.fromkeys((len(insets), min(len(found), len(insets)), min(1, len(found), len(insets)), 0)):
            cost = NO_DETAIL * len(insets[count : len(found)]) + NO_INSET * len(insets[max(count, len(found)) :])
            for room in _with_insets(inner, dots * nominal / scale, insets[:count]):
                yield scale, Size(max(room.real, least_width), room.imag + around, merit - cost)


def _merit(figure: Figure, spans: float) -> float:
    """How good it is for a figure to be so many times its least size. Past a good size, more counts for less."""
    merit = figure.weight * (math.log(spans) - 0.6 * max(math.log(spans / figure.ample), 0))
    return merit - (figure.cost_if_small * (0.3 - math.log(spans)) if spans < 1 else 0)


def _with_insets(inner: complex, dots: Points, insets: Sequence[complex]) -> list[complex]:
    """The rooms that would hold a figure and its insets: made wider for them, or taller."""
    if not insets:
        return [inner]
    wider = _wider_rooms(inner, dots, insets)
    if inner in wider:
        return [inner]
    taller = _wider_rooms(_flipped(inner), 1j * np.conj(dots), [_flipped(inset) for inset in insets])
    return [*wider, *map(_flipped, taller)]


def _wider_rooms(inner: complex, dots: Points, insets: Sequence[complex]) -> list[complex]:
    """With the insets stacked in the figure's emptiest corner; or, if they are many, with half in a second stack."""
    rooms = [_widened(inner, dots, insets)]
    if len(insets) > 2:
        rooms.append(_widened(inner, dots, insets[::2]) + max(inset.real for inset in insets[1::2]) + 3)
    return rooms


def _flipped(size: complex) -> complex:
    return complex(size.imag, size.real)


def _widened(inner: complex, dots: Points, insets: Sequence[complex]) -> complex:
    width, height = max(inset.real for inset in insets) + 7, sum(inset.imag + 3 for inset in insets)
    more = math.inf
    for up in (1, -1):
        beside = dots.real[up * dots.imag > max(inner.imag, height) / 2 - height - 4]
        for side in (1, -1):
            more = min(more, float((side * beside).max(initial=-inner.real / 2)) + width - inner.real / 2)
    return complex(inner.real + max(more, 0), max(inner.imag, height))

"""The special case that a linkage's dimensions miss only by the rounding of typed figures.

A case is made of points in line, equal lengths, and guides that pass through pins.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import cross, unit
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.tolerances import MOST_MISS

EXACT = 1e-13
"""A condition that is out by less than this share of the linkage's size is met."""

Node = tuple[int, str]
"""A link, and one of its nodes."""


class Condition(NamedTuple):
    """`error` is a length worked out from the places of `nodes`, each in its own link's frame; it should be zero."""

    nodes: tuple[Node, ...]
    error: Callable[[Sequence[complex]], float]


class SpecialCase(NamedTuple):
    """The exact linkage, and the most by which a typed dimension misses it."""

    linkage: Linkage
    miss: float


def is_in_line(linkage: Linkage, link: int, names: Sequence[str]) -> bool:
    """Whether three nodes of a link are in line, exactly or to the figures typed."""
    slack = min(sum(_rounding(linkage, (link, name)) for name in names), MOST_MISS * linkage.size)
    return off_line(linkage, link, names) < max(slack, 1e-9 * linkage.size)


def off_line(linkage: Linkage, link: int, names: Sequence[str]) -> float:
    """How far the middle one of three nodes of a link is from the line through the other two."""
    return abs(_height([linkage.graph.nodes[link][name] for name in names]))


def special_case(linkage: Linkage) -> SpecialCase | None:
    """The nearest linkage that meets exactly what this one meets only roughly; `None` if there is no such thing."""
    if linkage.shapes:
        return None
    places = {(link, name): at for link in linkage.links for name, at in linkage.graph.nodes[link].items()}
    rounded = [node for node in places if _rounding(linkage, node) > EXACT * linkage.size]
    if not rounded:
        return None
    conditions = [one for one in _conditions(linkage) if _is_roughly_met(linkage, one, places)]
    if _worst(conditions, places) < 100 * EXACT * linkage.size:
        return None
    exact = places
    for _ in range(6):
        exact = _corrected(conditions, exact, rounded, 1e-6 * linkage.size)
    moved = max(abs(exact[node] - places[node]) for node in rounded)
    if _worst(conditions, exact) > EXACT * linkage.size or moved > 2 * max(_rounding(linkage, n) for n in rounded):
        return None
    misses = (
        abs(abs(exact[link, a] - exact[link, b]) - abs(places[link, a] - places[link, b]))
        for link in linkage.links
        for a, b in combinations(linkage.graph.nodes[link], 2)
    )
    return SpecialCase(_rebuilt(linkage, exact), max(moved, *misses))


def _rounding(linkage: Linkage, node: Node) -> float:
    link, name = node
    guided = (linkage.slides[block] for block, under in linkage.guide_point.items() if under == name)
    return next((slide.rounding for slide in guided), linkage.links[link].rounding.get(name, 0.0))


def _conditions(linkage: Linkage) -> Iterator[Condition]:
    """Every coincidence among the pins that could change how the linkage moves."""
    pins = {link: [(link, name) for name in body if name in linkage.pins] for link, body in linkage.bodies.items()}
    for nodes in pins.values():
        yield from (Condition(three, _height) for three in combinations(nodes, 3))

    def length(span: tuple[Node, Node]) -> float:
        (link, first), (_, second) = span
        return abs(linkage.graph.nodes[link][first] - linkage.graph.nodes[link][second])

    spans = sorted((span for nodes in pins.values() for span in combinations(nodes, 2) if length(span)), key=length)
    yield from (Condition((*first, *second), _difference) for first, second in pairwise(spans))
    for block, slide in linkage.slides.items():

        def offset(places: Sequence[complex], along: complex = slide.direction) -> float:
            return float(cross(along, places[1] - places[0]))

        yield from (Condition(((slide.on, linkage.guide_point[block]), pin), offset) for pin in pins[slide.on])


def _height(corners: Sequence[complex]) -> float:
    """The least height of a triangle, signed by the way that its corners go round."""
    a, b, c = corners
    return float(cross(b - a, c - a)) / (max(abs(b - a), abs(c - a), abs(c - b)) or 1)


def _difference(ends: Sequence[complex]) -> float:
    return abs(ends[1] - ends[0]) - abs(ends[3] - ends[2])


def _error(condition: Condition, places: Mapping[Node, complex]) -> float:
    return condition.error([places[node] for node in condition.nodes])


def _worst(conditions: Sequence[Condition], places: Mapping[Node, complex]) -> float:
    return max((abs(_error(condition, places)) for condition in conditions), default=0.0)


def _is_roughly_met(linkage: Linkage, condition: Condition, places: Mapping[Node, complex]) -> bool:
    """Figures a whole unit apart in their last place cannot be roundings of the same number."""
    slack = 0.99 * sum(_rounding(linkage, node) for node in condition.nodes)
    return abs(_error(condition, places)) < min(slack, MOST_MISS * linkage.size)


def _corrected(
    conditions: Sequence[Condition], places: Mapping[Node, complex], free: Sequence[Node], step: float
) -> dict[Node, complex]:
    """The places after the least move of the `free` nodes that would meet the conditions, were they linear."""
    column = {node: 2 * index for index, node in enumerate(free)}
    slopes = np.zeros((len(conditions), 2 * len(free)))
    for row, condition in enumerate(conditions):
        for node in column.keys() & condition.nodes:
            for axis, way in enumerate((step, 1j * step)):
                ahead, behind = (
                    condition.error([places[one] + (by if one == node else 0) for one in condition.nodes])
                    for by in (way, -way)
                )
                slopes[row, column[node] + axis] = (ahead - behind) / (2 * step)
    errors = [_error(condition, places) for condition in conditions]
    moves = np.linalg.lstsq(slopes, errors, rcond=5 * MOST_MISS)[0]
    return {**places, **{node: places[node] - complex(*moves[at : at + 2]) for node, at in column.items()}}


def _rebuilt(linkage: Linkage, places: Mapping[Node, complex]) -> Linkage:
    links = {
        number: replace(link, points={name: places[number, name] for name in link.points}, rounding={})
        for number, link in linkage.links.items()
    }
    slides = {}
    for block, slide in linkage.slides.items():
        on_block = places[block, linkage.block_point[block]]
        through = places[slide.on, linkage.guide_point[block]] - unit(slide.direction) * on_block
        slides[block] = replace(slide, through=through, rounding=0.0)
    return replace(linkage, links=links, slides=slides)

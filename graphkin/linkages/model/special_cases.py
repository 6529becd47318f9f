"""The special case that a linkage's dimensions miss only by the rounding of typed figures.

A case is made of points in line, equal lengths, and guides that pass through pins.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import cross, unit
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.tolerances import MOST_MISS, ROUNDING_MARGIN, SAME_LENGTH

EXACT = 1e-13
"""A condition that is out by less than this share of the linkage's size is met."""
WORTH_CORRECTING = 100 * EXACT
"""If no condition is out by this share of the linkage's size, the miss is a float's rounding and not the typist's."""
NEWTON_STEPS = 6
"""How many times the nodes are corrected. They start close, and each step about doubles the digits that are right."""
NUDGE = 1e-6
"""The share of the linkage's size by which a node is moved, to find a condition's slope by central differences."""
MOST_MOVE = 2
"""No node may be moved by more than this many times the largest rounding, or the case is not the one that was meant."""
DEPENDENT = 5 * MOST_MISS
"""Singular values below this share of the largest count as zero.

Conditions that follow from one another in the exact linkage are independent in the typed one only by about its miss,
and would otherwise call for huge moves.
"""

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
    """Whether three points of a link are in line, exactly or to within the rounding of the figures typed."""
    slack = min(sum(_rounding(linkage, (link, name)) for name in names), MOST_MISS * linkage.size)
    return off_line(linkage, link, names) < max(slack, SAME_LENGTH * linkage.size)


def off_line(linkage: Linkage, link: int, names: Sequence[str]) -> float:
    """How far three nodes of a link are from being in line: the least height of their triangle."""
    return abs(_height([linkage.graph.nodes[link][name] for name in names]))


def special_case(linkage: Linkage) -> SpecialCase | None:
    """The nearest linkage that meets exactly the conditions that this one meets only to the figures typed.

    The conditions are pins in line, equal lengths, and guides through pins. A parallelogram typed with sides of 33.33
    and 33.333 is one such. Newton's method moves the nodes whose figures were rounded until the conditions hold. The
    result is `None` if nothing needs correcting, if no small move will do it, or if the linkage has shapes. With the
    linkage comes the most by which a point or a length has changed.
    """
    if linkage.shapes:
        return None
    typed = {(link, name): at for link in linkage.links for name, at in linkage.graph.nodes[link].items()}
    rounded = [node for node in typed if _rounding(linkage, node) > EXACT * linkage.size]
    if not rounded:
        return None
    conditions = [condition for condition in _conditions(linkage) if _is_roughly_met(linkage, condition, typed)]
    if _worst(conditions, typed) < WORTH_CORRECTING * linkage.size:
        return None
    exact = typed
    for _ in range(NEWTON_STEPS):
        exact = _corrected(conditions, exact, rounded, NUDGE * linkage.size)
    moved = max(abs(exact[node] - typed[node]) for node in rounded)
    allowed = MOST_MOVE * max(_rounding(linkage, node) for node in rounded)
    if _worst(conditions, exact) > EXACT * linkage.size or moved > allowed:
        return None
    return SpecialCase(_rebuilt(linkage, exact), max(moved, *_changes_of_length(linkage, typed, exact)))


def _changes_of_length(
    linkage: Linkage, typed: Mapping[Node, complex], exact: Mapping[Node, complex]
) -> Iterator[float]:
    """By how much each distance between two points of a link changes, when they move from `typed` to `exact`.

    `typed` has their places as the file gives them, and `exact` the places once their rounding is corrected.
    """
    for link in linkage.links:
        for first, second in combinations(linkage.graph.nodes[link], 2):
            exact_length = abs(exact[link, first] - exact[link, second])
            typed_length = abs(typed[link, first] - typed[link, second])
            yield abs(exact_length - typed_length)


def _rounding(linkage: Linkage, node: Node) -> float:
    """How far a node may be from where it is meant, for the figures typed. A guide's node has its slide's rounding."""
    link, name = node
    for slide in linkage.slides.values():
        if slide.under == name:
            return slide.rounding
    return linkage.links[link].rounding.get(name, 0.0)


def _conditions(linkage: Linkage) -> Iterator[Condition]:
    """Every coincidence among the pins that could change how the linkage moves, whether or not it nearly holds.

    Three pins of a link may be in line, two spans may be equal, and a guide may pass through a pin of its own link. The
    spans are sorted by length, so that each need be compared only with the next.
    """
    pins: dict[int, list[Node]] = {}
    for link, body in linkage.bodies.items():
        pins[link] = [(link, name) for name in body if name in linkage.pins]
        yield from (Condition(three, _height) for three in combinations(pins[link], 3))

    def length(span: tuple[Node, Node]) -> float:
        """The distance between two nodes of one link."""
        (link, first), (_, second) = span
        return abs(linkage.graph.nodes[link][first] - linkage.graph.nodes[link][second])

    spans = [span for nodes in pins.values() for span in combinations(nodes, 2) if length(span)]
    for shorter, longer in pairwise(sorted(spans, key=length)):
        yield Condition((*shorter, *longer), _difference)
    for slide in linkage.slides.values():
        for pin in pins[slide.on]:
            yield Condition(((slide.on, slide.under), pin), partial(_offset, slide.direction))


def _offset(along: complex, places: Sequence[complex]) -> float:
    """How far the second of two places is to the left of the line through the first, `along` a unit vector."""
    return float(cross(along, places[1] - places[0]))


def _height(corners: Sequence[complex]) -> float:
    """The least height of a triangle, signed by the way that its corners go round."""
    a, b, c = corners
    return float(cross(b - a, c - a)) / (max(abs(b - a), abs(c - a), abs(c - b)) or 1)


def _difference(ends: Sequence[complex]) -> float:
    """By how much the span between the first two of four places is longer than that between the last two."""
    return abs(ends[1] - ends[0]) - abs(ends[3] - ends[2])


def _error(condition: Condition, places: Mapping[Node, complex]) -> float:
    """The signed length by which a condition, such as three pins in line, is out with its points at these `places`."""
    return condition.error([places[node] for node in condition.nodes])


def _worst(conditions: Sequence[Condition], places: Mapping[Node, complex]) -> float:
    """The most by which any condition, such as three pins in line, is out at these `places`; 0 if there is none."""
    return max((abs(_error(condition, places)) for condition in conditions), default=0.0)


def _is_roughly_met(linkage: Linkage, condition: Condition, places: Mapping[Node, complex]) -> bool:
    """Whether a condition is out by no more than the rounding of its nodes' typed figures could explain."""
    slack = ROUNDING_MARGIN * sum(_rounding(linkage, node) for node in condition.nodes)
    return abs(_error(condition, places)) < min(slack, MOST_MISS * linkage.size)


def _corrected(
    conditions: Sequence[Condition], places: Mapping[Node, complex], free: Sequence[Node], step: float
) -> dict[Node, complex]:
    """One step of Newton's method: the places after the least move of the `free` nodes that meets the conditions.

    The conditions are taken as linear, with slopes found by moving each node a small length, `step`, along x and y.
    """
    column = {node: 2 * index for index, node in enumerate(free)}
    slopes = np.zeros((len(conditions), 2 * len(free)))
    for row, condition in enumerate(conditions):
        for node in column.keys() & condition.nodes:
            for axis, nudge in enumerate((step, 1j * step)):
                ahead = _error_if_moved(condition, places, node, nudge)
                behind = _error_if_moved(condition, places, node, -nudge)
                slopes[row, column[node] + axis] = (ahead - behind) / (2 * step)
    errors = [_error(condition, places) for condition in conditions]
    moves = np.linalg.lstsq(slopes, errors, rcond=DEPENDENT)[0]
    corrected = dict(places)
    for node, x_column in column.items():
        corrected[node] -= complex(moves[x_column], moves[x_column + 1])
    return corrected


def _error_if_moved(condition: Condition, places: Mapping[Node, complex], moved: Node, by: complex) -> float:
    """The signed length by which a condition would be out, if one node were moved from its place `by` a vector."""
    return condition.error([places[node] + (by if node == moved else 0) for node in condition.nodes])


def _rebuilt(linkage: Linkage, places: Mapping[Node, complex]) -> Linkage:
    """The linkage with its points, and its guides' points under their blocks, moved to these `places`.

    The places are in each link's own frame. They count as exact, so the result has no rounding.
    """
    links = {}
    for number, link in linkage.links.items():
        points = {name: places[number, name] for name in link.points}
        links[number] = replace(link, points=points, rounding={})
    slides = {}
    for block, slide in linkage.slides.items():
        through = places[slide.on, slide.under] - unit(slide.direction) * places[block, slide.point]
        slides[block] = replace(slide, through=through, rounding=0.0)
    return replace(linkage, links=links, slides=slides)

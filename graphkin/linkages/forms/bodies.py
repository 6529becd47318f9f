"""From bars, rigid angles and carried points to rigid bodies: three bars that make a triangle are one link."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.geometry.plane import heading, unit
from graphkin.linkages.model.statement import Side
from graphkin.linkages.model.tolerances import MOST_MISS, ROUNDING_MARGIN, SAME_LENGTH, TOUCHING
from graphkin.text.numbers import dimension
from graphkin.text.words import listed


class MisfitError(ProblemError):
    """A length does not suit the others. It may do so with a triangle taken the other way round."""

    def __init__(self, message: str, sides: Sequence[Side]) -> None:
        super().__init__(message)
        self.sides = sides


class Carried(NamedTuple):
    """A point at an `angle` to the line from `start` to `end`, and a `distance` or a `share` of its length along."""

    start: str
    end: str
    distance: float = 0.0
    share: float = 0.0
    angle: float = 0.0
    rounding: float = 0.0


@dataclass(eq=False)
class Body:
    """Points in a frame of their own, with the bars that were written between them."""

    points: dict[str, complex]
    rounding: dict[str, float]
    bars: list[tuple[str, str]] = field(default_factory=list)
    measured_from: dict[str, tuple[str, ...]] = field(default_factory=dict)

    def distance(self, first: str, second: str) -> float:
        """The distance between two of the body's points."""
        return abs(self.points[second] - self.points[first])

    def weld(self, other: Body, first: str, second: str, second_at: complex) -> None:
        """Take in another body, which shares the point `first`, turned so that its `second` lies towards a place."""
        turn = unit(second_at - self.points[first]) / unit(other.points[second] - other.points[first])
        for name in (name for name in other.points if name not in self.points):
            self.points[name] = self.points[first] + turn * (other.points[name] - other.points[first])
            self.rounding[name] = self.rounding[first] + other.rounding[first] + other.rounding[name]
        self.bars += other.bars
        self.measured_from = other.measured_from | self.measured_from


class Welder:
    """Joins bars into rigid bodies, wherever the lengths and angles leave them no way to move apart.

    `bodies` starts with the ground. `senses` has the corners that the problem says go round one way (1 for
    counter-clockwise). Any other triangle is a choice, which is noted in `sides`, and reversed if its key is `flipped`.
    """

    def __init__(self, bodies: list[Body], senses: Mapping[tuple[str, ...], int], flipped: Collection[str]) -> None:
        self.bodies = bodies
        self.senses = senses
        self.flipped = flipped
        self.sides: list[Side] = []

    def weld_all(self, carried: Mapping[str, Carried], angles: Mapping[tuple[str, ...], float]) -> None:
        """Put each carried point on its body, and join whatever cannot move apart."""
        carried = dict(carried)
        angles = dict(angles)
        while self._join_pair() or self._carry(carried) or self._join_angle(angles) or self._join_triangle():
            pass
        for name, (start, end, *_) in carried.items():
            raise ProblemError(f"point {name}: {start} and {end} are on no one link. Give {start}{end} in [lengths].")
        for first, corner, second in angles:
            missing = (corner + end for end in (first, second) if not self._with(corner, end))
            raise ProblemError(f"[lengths] {first}{corner}{second} needs the length of {listed(missing)}.")

    def _with(self, *names: str) -> Body | None:
        """The first body that has all the named points, if any has."""
        return next((body for body in self.bodies if all(name in body.points for name in names)), None)

    def _carry(self, carried: dict[str, Carried]) -> bool:
        """Place one `carried` point whose base line is on a body, and strike it off. Says whether there was one."""
        for name, point in carried.items():
            if body := self._with(point.start, point.end):
                start = body.points[point.start]
                run = body.points[point.end] - body.points[point.start]
                at = start + (point.distance * unit(run) + point.share * run) * heading(point.angle)
                if name in body.points:
                    self._check(f"{name}, as [points] has it,", abs(at - body.points[name]), abs(run), point.rounding)
                else:
                    body.points[name] = at
                    body.measured_from[name] = (point.start,)
                    body.rounding[name] = body.rounding[point.start] + body.rounding[point.end] + point.rounding
                del carried[name]
                return True
        return False

    def _join_pair(self) -> bool:
        """Weld two bodies that share two points, and so cannot move apart. Says whether there were such."""
        for body, other in combinations(self.bodies, 2):
            shared = [name for name in other.points if name in body.points]
            if len(shared) > 1:
                for first, second in combinations(shared, 2):
                    length = body.distance(first, second)
                    rounding = sum(body.rounding[n] + other.rounding[n] for n in shared)
                    what = f"{first}{second} = {dimension(other.distance(first, second), 6)}"
                    self._check(what, abs(other.distance(first, second) - length), length, rounding)
                body.weld(other, shared[0], shared[1], body.points[shared[1]])
                self.bodies.remove(other)
                return True
        return False

    def _check(self, what: str, miss: float, length: float, rounding: float) -> None:
        """Refuse the spare dimension `what`, if it misses by more than the `rounding` of a `length` can explain."""
        if miss > max(min(2 * rounding, MOST_MISS * length), SAME_LENGTH * length):
            message = (
                f"{what} is {dimension(miss, 4)} out from what the other dimensions make it. Mend it or leave it out."
            )
            raise MisfitError(message, self.sides)

    def _join_angle(self, angles: dict[tuple[str, ...], float]) -> bool:
        """Weld the two arms of one of the rigid `angles`, in degrees, and strike it off. Says whether it could."""
        for (first, corner, second), angle in angles.items():
            body = self._with(corner, first)
            other = self._with(corner, second)
            if body and other:
                if body is other:
                    raise ProblemError(f"[lengths] {first}{corner}{second}: the lengths already fix this angle.")
                if self.bodies.index(other) < self.bodies.index(body):
                    body, other, start, end = other, body, second, first
                else:
                    start = first
                    end = second
                sense = self._sense(corner, start, end) if angle % 180 else 1
                arm = (body.points[start] - body.points[corner]) * heading(sense * angle)
                body.weld(other, corner, end, body.points[corner] + arm)
                body.measured_from.setdefault(end, (corner,))
                self.bodies.remove(other)
                del angles[first, corner, second]
                return True
        return False

    def _triangles(self) -> Iterator[tuple[Body, Body, Body, str, str, str]]:
        """Three bodies pinned in a ring: the first holds the two ends of a base, and the others meet at the apex."""
        for index, base in enumerate(self.bodies):
            pinned = [
                (other, name) for other in self.bodies[index + 1 :] for name in other.points if name in base.points
            ]
            for (left, first), (right, second) in combinations(pinned, 2):
                if first != second:
                    yield from ((base, left, right, first, second, n) for n in left.points if n in right.points)

    def _join_triangle(self) -> bool:
        """Weld three bodies that are pinned in a ring, since a triangle is rigid. Says whether there were such.

        The cosine rule places the apex. Sides that add up to the base, to the figures typed, put it in line.
        """
        for base, left, right, first, second, apex in self._triangles():
            span = base.distance(first, second)
            near = left.distance(first, apex)
            far = right.distance(second, apex)
            slack = min(near + far - span, span - abs(near - far))
            rounding = sum(
                body.rounding[n] for body in (base, left, right) for n in body.points if n in (first, second, apex)
            )
            flat = max(min(ROUNDING_MARGIN * rounding, MOST_MISS * span), TOUCHING * span)
            if slack < -flat or not span:
                sides = (first + apex, near), (second + apex, far), (first + second, span)
                lengths = listed(f"{name} = {dimension(length, 6)}" for name, length in sides)
                raise MisfitError(f"{lengths} make no triangle.", self.sides)
            along = (span**2 + near**2 - far**2) / (2 * span)
            height = 0.0 if slack <= flat else self._sense(first, second, apex) * math.sqrt(near**2 - along**2)
            at = base.points[first] + unit(base.points[second] - base.points[first]) * complex(along, height)
            base.weld(left, first, apex, at)
            base.weld(right, second, apex, at)
            base.measured_from.setdefault(apex, (first, second))
            self.bodies.remove(left)
            self.bodies.remove(right)
            return True
        return False

    def _sense(self, *corners: str) -> int:
        """1 if three corners run counter-clockwise in the order given, and −1 if clockwise.

        Unless the problem says or the side is flipped, corners run counter-clockwise in alphabetical order.
        """
        for order, sense in self.senses.items():
            if set(corners) <= set(order):
                return sense * _parity([order.index(name) for name in corners])
        order = tuple(sorted(corners))
        key = " ".join(order)
        sense = -1 if key in self.flipped else 1
        self.sides.append(Side(key, f"{''.join(order)} reads {'counter-clockwise' if sense > 0 else 'clockwise'}"))
        return sense * _parity([order.index(name) for name in corners])


def _parity(places: Sequence[int]) -> int:
    """1 if three places go round in their own order, and −1 if against it."""
    return -1 if sum(first > second for first, second in combinations(places, 2)) % 2 else 1

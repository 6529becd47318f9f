"""From bars, rigid angles and carried points to rigid bodies: three bars that make a triangle are one link."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from graphkin.errors import ProblemError
from graphkin.geometry.plane import heading, unit
from graphkin.linkages.forms.triangles import Triangle
from graphkin.linkages.model.statement import Side
from graphkin.linkages.model.tolerances import MOST_MISS, SAME_LENGTH
from graphkin.text.numbers import dimension
from graphkin.text.words import listed


class MisfitError(ProblemError):
    """A length does not suit the others. It may do so with a triangle taken the other way round."""

    def __init__(self, message: str, sides: Sequence[Side]) -> None:
        """Keep, with the message, the choices made so far of which way round each triangle is."""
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
        """Make the points and bars of an `other` body, which shares the point `first`, part of this one.

        It is turned about `first` until its point `second` lies towards `second_at`, a place in this body's frame.
        """
        turn = unit(second_at - self.points[first]) / unit(other.points[second] - other.points[first])
        for name, at in other.points.items():
            if name not in self.points:
                self.points[name] = self.points[first] + turn * (at - other.points[first])
                self.rounding[name] = self.rounding[first] + other.rounding[first] + other.rounding[name]
        self.bars += other.bars
        self.measured_from = other.measured_from | self.measured_from


class Ring(NamedTuple):
    """Three bodies pinned in a triangle.

    `left` is pinned to `base` at the point `first`, `right` is pinned to it at `second`, and the two meet at `apex`.
    """

    base: Body
    left: Body
    right: Body
    first: str
    second: str
    apex: str

    def triangle(self) -> Triangle:
        """The triangle of the three pins, with the rounding that each has on each of its bodies."""
        corners = self.first, self.second, self.apex
        bodies = self.base, self.left, self.right
        return Triangle(
            self.base.distance(self.first, self.second),
            self.left.distance(self.first, self.apex),
            self.right.distance(self.second, self.apex),
            sum(body.rounding[name] for body in bodies for name in body.points if name in corners),
        )


class Welder:
    """Joins bars into rigid bodies, wherever the lengths and angles leave them no way to move apart.

    `bodies` starts with the ground. `senses` has the corners that the problem says go round one way (1 for
    counter-clockwise). Any other triangle is a choice, which is noted in `sides`, and reversed if its key is `flipped`.
    """

    def __init__(self, bodies: list[Body], senses: Mapping[tuple[str, ...], int], flipped: Collection[str]) -> None:
        """Start from separate `bodies`, the ground first, with no triangle yet taken either way round."""
        self.bodies = bodies
        self.senses = senses
        self.flipped = flipped
        self.sides: list[Side] = []

    def weld_all(self, carried: Mapping[str, Carried], angles: Mapping[tuple[str, ...], float]) -> None:
        """Put each `carried` point on its body, and join whatever cannot move apart.

        A carried point is one that `[points]` places from the two ends of a bar. `angles` are the rigid angles, in
        degrees, by their three letters. One weld may allow another, so this goes on until nothing changes. A point or
        an angle that is still left over then is an error.
        """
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
        """Place one `carried` point whose base line is on a body, and strike it off. Says whether there was one.

        A carried point is one that `[points]` places from two others, its base line. If the body has it already, the
        two places must agree.
        """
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
                self._check_shared(body, other, shared)
                body.weld(other, shared[0], shared[1], body.points[shared[1]])
                self.bodies.remove(other)
                return True
        return False

    def _check_shared(self, body: Body, other: Body, shared: Sequence[str]) -> None:
        """Refuse two bodies that disagree about the distance between any two of the points that they share."""
        rounding = sum(body.rounding[name] + other.rounding[name] for name in shared)
        for first, second in combinations(shared, 2):
            length = body.distance(first, second)
            spare = other.distance(first, second)
            self._check(f"{first}{second} = {dimension(spare, 6)}", abs(spare - length), length, rounding)

    def _check(self, what: str, miss: float, length: float, rounding: float) -> None:
        """Refuse a dimension that the others already fix, if it is out by more than rounding can explain.

        `what` names it in the message, and `miss` is how far out it is. `rounding` is how far out the typed figures may
        be, and `length` is the size against which the miss is judged.
        """
        if miss > max(min(2 * rounding, MOST_MISS * length), SAME_LENGTH * length):
            message = (
                f"{what} is {dimension(miss, 4)} out from what the other dimensions make it. Mend it or leave it out."
            )
            raise MisfitError(message, self.sides)

    def _join_angle(self, angles: dict[tuple[str, ...], float]) -> bool:
        """Weld the two arms of one of the rigid `angles`, in degrees, and strike it off. Says whether it could.

        The later body is welded to the earlier, so that the ground, which is the first, keeps its frame. An angle whose
        arms are on one body already is refused.
        """
        for (first, corner, second), angle in angles.items():
            body = self._with(corner, first)
            other = self._with(corner, second)
            if not body or not other:
                continue
            if body is other:
                raise ProblemError(f"[lengths] {first}{corner}{second}: the lengths already fix this angle.")
            if self.bodies.index(body) < self.bodies.index(other):
                self._weld_at_angle(body, other, (first, corner, second), angle)
            else:
                self._weld_at_angle(other, body, (second, corner, first), angle)
            del angles[first, corner, second]
            return True
        return False

    def _weld_at_angle(self, body: Body, other: Body, letters: tuple[str, str, str], angle: float) -> None:
        """Weld the `other` body to `body` at a rigid `angle`, in degrees, as the two arms of a bell crank are.

        The angle's `letters` are the end of the arm on `body`, the corner, and the end of the arm on `other`.
        """
        start, corner, end = letters
        is_bent = angle % 180 != 0  # A straight angle has no side to choose.
        sense = self._sense(corner, start, end) if is_bent else 1
        arm = (body.points[start] - body.points[corner]) * heading(sense * angle)
        body.weld(other, corner, end, body.points[corner] + arm)
        body.measured_from.setdefault(end, (corner,))
        self.bodies.remove(other)

    def _find_ring(self) -> Ring | None:
        """The first three bodies that are pinned to each other in a triangle, if any are. The earliest is its base."""
        for index, base in enumerate(self.bodies):
            later = self.bodies[index + 1 :]
            pinned = [(other, name) for other in later for name in other.points if name in base.points]
            for (left, first), (right, second) in combinations(pinned, 2):
                if first == second:
                    continue
                for apex in left.points:
                    if apex in right.points:
                        return Ring(base, left, right, first, second, apex)
        return None

    def _join_triangle(self) -> bool:
        """Weld three bodies that are pinned in a ring, since a triangle is rigid. Says whether there were such."""
        ring = self._find_ring()
        if ring is None:
            return False
        apex_at = self._place_apex(ring)
        ring.base.weld(ring.left, ring.first, ring.apex, apex_at)
        ring.base.weld(ring.right, ring.second, ring.apex, apex_at)
        ring.base.measured_from.setdefault(ring.apex, (ring.first, ring.second))
        self.bodies.remove(ring.left)
        self.bodies.remove(ring.right)
        return True

    def _place_apex(self, ring: Ring) -> complex:
        """Where the apex of a ring of three bodies is, in the frame of its base. Sides that cannot meet are refused.

        A flat triangle has its apex in line with the base. Any other has it on the side that its corners' sense gives.
        """
        triangle = ring.triangle()
        if triangle.is_impossible:
            sides = (
                (ring.first + ring.apex, triangle.first),
                (ring.second + ring.apex, triangle.second),
                (ring.first + ring.second, triangle.base),
            )
            lengths = listed(f"{name} = {dimension(length, 6)}" for name, length in sides)
            raise MisfitError(f"{lengths} make no triangle.", self.sides)
        height = 0.0 if triangle.is_flat else self._sense(ring.first, ring.second, ring.apex) * triangle.height
        start = ring.base.points[ring.first]
        end = ring.base.points[ring.second]
        return start + unit(end - start) * complex(triangle.along, height)

    def _sense(self, *corners: str) -> int:
        """1 if three corners run counter-clockwise in the order given, and −1 if clockwise.

        Unless the problem says, they are taken to run counter-clockwise in alphabetical order, or clockwise if their
        key is in `flipped`. That choice is noted in `sides`.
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
    """1 if three corners, given by their `places` in a list, go round the way that the list does, and −1 if not.

    Swapping two corners reverses the way round, so it depends on whether an odd number of pairs are out of order.
    """
    out_of_order = sum(first > second for first, second in combinations(places, 2))
    return -1 if out_of_order % 2 else 1

"""Instant centres by inspection and by Kennedy's theorem, with points at infinity as ordinary points."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from enum import Enum, auto
from itertools import combinations
from typing import NamedTuple

from graphkin.geometry.plane import unit
from graphkin.linkages.construction.contacts import centres_of_curvature
from graphkin.linkages.construction.instruments import Line, cross_lines
from graphkin.linkages.model.centres import Centre, MemberPair, Pair, Viewpoint, pair_of
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.members import Member
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.rigid_motion import RigidMotion, joint_centre
from graphkin.linkages.model.tolerances import SHARP

Triple = tuple[float, float, float]
CLEAR = (0.02, 1e-3, 1e-5)
"""Crossings are taken clearest first, down to the last of these; poorer ones are left to the polygon."""
MOST_LINES = 6
"""Of a centre's Kennedy lines, only so many of the best defined are tried. Eight links give no more."""


class FoundBy(Enum):
    JOINT = auto()
    KENNEDY = auto()
    POLYGON = auto()
    NOTHING = auto()


class Finding(NamedTuple):
    """A centre, and how it was found. `via` are the third links of its two Kennedy lines."""

    centre: Centre | None
    how: FoundBy
    via: tuple[Member, ...] = ()


def line_pairs(pair: Pair, third: Member) -> tuple[MemberPair, MemberPair]:
    """The two centres that are in line with `pair`'s, by way of a third link."""
    first, second = ((link, third) if link < third else (third, link) for link in pair)
    return first, second


class Kennedy:
    """Finds every centre. `motion` holds the polygon's rates, for the centres that no lines fix."""

    def __init__(self, linkage: Linkage, pose: Pose, motion: RigidMotion | None, blur: float = SHARP) -> None:
        self.linkage, self.motion, self.blur = linkage, motion, blur
        places = [pose.points[name] for body in linkage.bodies.values() for name in body]
        middle = sum(places) / len(places)
        self.view = Viewpoint(middle, max(linkage.size, *(abs(place - middle) for place in places)))
        self.found: dict[Pair, Finding] = {}
        self._rays: dict[int, dict[int, Triple]] = {link: {} for link in linkage.links}
        self._normals: dict[Pair, list[tuple[float, Member, Triple]]] = {}
        self._clearest: dict[Pair, tuple[float, tuple[Member, ...]]] = {}
        self._stale: dict[int, set[int]] = {link: set(linkage.links) for link in linkage.links}
        """For each link, those whose centre with it has gained a line since its clearest crossing was chosen.

        Looking again at only those saves a tenth of the solve of thirty links.
        """
        self.curvatures = centres_of_curvature(linkage, pose)
        """A slipping contact's common normal is a Kennedy line, by way of its equivalent member."""
        for contact in (contact for contact in linkage.contacts.values() if not contact.rolls):
            line = _product(*(self._ray(self.curvatures[link, contact.equivalent]) for link in contact.links))
            self._normals.setdefault(pair_of(*contact.links), []).append((-2.0, contact.equivalent, line))
        pairs = list(combinations(linkage.links, 2))
        for pair in pairs:
            if centre := joint_centre(linkage, pose, pair):
                self._note(pair, Finding(centre, FoundBy.JOINT))
        for pair in pairs:
            if pair not in self.found and motion and not motion.order_of(pair):
                self._note(pair, Finding(None, FoundBy.NOTHING))
        while missing := [pair for pair in pairs if pair not in self.found]:
            if not any(self._round(missing, max(clear, 1e3 * blur)) for clear in CLEAR):
                for pair in missing[:1] if motion else missing:
                    self._note(
                        pair,
                        Finding(motion.centre(pair), FoundBy.POLYGON) if motion else Finding(None, FoundBy.NOTHING),
                    )

    def _note(self, pair: Pair, finding: Finding) -> None:
        """Take a centre as found. Those to which it gives another Kennedy line must be looked at again."""
        self.found[pair] = finding
        if not finding.centre:
            return
        for link, third in (pair, pair[::-1]):
            self._stale[link].update(self._rays[third])
        self._rays[pair[0]][pair[1]] = self._rays[pair[1]][pair[0]] = self._ray(finding.centre)

    def _ray(self, centre: Centre) -> Triple:
        along, down = self.view.sight(centre)
        return _scaled((along.real, along.imag, down))

    def _round(self, missing: list[Pair], clear: float) -> bool:
        for first, second in missing:
            if second in self._stale[first] or first in self._stale[second]:
                self._clearest[first, second] = max(self.crossings((first, second)), default=(0.0, ()))
        self._stale = {link: set() for link in self._stale}
        ready = [(pair, self._clearest[pair][1]) for pair in missing if self._clearest[pair][0] > clear]
        for pair, via in ready:
            self._note(pair, Finding(self.cross(pair, via), FoundBy.KENNEDY, via))
        return bool(ready)

    def crossings(self, pair: Pair) -> Iterator[tuple[float, tuple[Member, ...]]]:
        """Each two third links whose lines cross at a centre, with how clearly they do (0 to 1).

        Clarity is judged on the sphere of directions, where far and near points are alike.
        """
        best = sorted(self._lines(pair))[:MOST_LINES]
        lines = sorted((third, math.hypot(*line), line) for _, third, line in best)
        for (k, first, one), (m, second, other) in combinations(lines, 2):
            if spread := max(first, second):
                # Rounded, so that crossings which are equally clear come in the same order on every machine.
                yield round(math.hypot(*_product(one, other)) / spread, 7), (k, m)

    def _lines(self, pair: Pair) -> Iterator[tuple[float, Member, Triple]]:
        """A centre's lines so far: a rank by which the best defined come first, the third link, and the line."""
        yield from self._normals.get(pair, ())
        first, second = self._rays[pair[0]], self._rays[pair[1]]
        for third in first.keys() & second.keys():
            line = _product(first[third], second[third])
            yield -round(math.hypot(*line), 7), third, line

    def cross(self, pair: Pair, via: tuple[Member, ...]) -> Centre:
        """Where the lines by way of two third links put a centre."""
        ends = [end for third in via for end in line_pairs(pair, third)]
        centres = {end: self.centre_of(end) for end in ends}
        return self.meeting([self.line(centres, pair, third) for third in via])

    def centre_of(self, pair: MemberPair) -> Centre | None:
        """The centre of two links, once it is found; or that of a link and an equivalent member."""
        first, second = pair
        if isinstance(first, int) and isinstance(second, int):
            return self.found[first, second].centre
        return self.curvatures[pair]

    def line(self, centres: Mapping[MemberPair, Centre | None], pair: Pair, third: Member) -> Line | None:
        """The Kennedy line for a centre by way of a third link; `None` is the line at infinity."""
        ends = filter(None, (centres[end] for end in line_pairs(pair, third)))
        near, far = sorted(ends, key=lambda end: (end.infinite, abs(end.at - self.view.middle)))
        return None if near.infinite else Line(near.at, far.at if far.infinite else far.at - near.at)

    def meeting(self, lines: Sequence[Line | None]) -> Centre:
        """Where two Kennedy lines meet."""
        finite = [line for line in lines if line]
        at = cross_lines(*finite) if len(finite) == 2 else None
        if at is None or abs(at - self.view.middle) > self.linkage.size / self.blur:
            return Centre(unit(finite[0].direction), infinite=True)
        return Centre(at)


def _product(a: Triple, b: Triple) -> Triple:
    """The vector product. `np.cross`, on so few numbers, would slow the solve of a large linkage by a sixth."""
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _scaled(ray: Triple) -> Triple:
    length = math.hypot(*ray)
    return ray[0] / length, ray[1] / length, ray[2] / length

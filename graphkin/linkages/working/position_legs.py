"""The sentences that place a point with ruler and protractor, from points that are already on the paper."""

from __future__ import annotations

import math
from collections.abc import Sequence

from graphkin.geometry.plane import bearing, cross, dot
from graphkin.linkages.model.legs import Leg, LegKind
from graphkin.linkages.model.members import link_or_zero
from graphkin.linkages.model.special_cases import is_in_line
from graphkin.linkages.working.position_words import PositionWords
from graphkin.linkages.working.words import guide, member, point, segment
from graphkin.text.numbers import dimension
from graphkin.text.words import TIE, listed


def leg_sentence(words: PositionWords, leg: Leg, placed: Sequence[str]) -> str:
    """How the point at the head of a leg is found from the points already `placed`: "Lay off O2A = 40 at 60°."

    A leg is a move from a known point, its tail, to a new one: across a link (`SPAN`), along a slide (`SLIP`), or by a
    given. Where it can be, a point is found from the same points from which the problem measures it, so that the
    sentence quotes the problem's own dimensions.
    """
    linkage = words.linkage
    head = leg.head
    if leg.kind is LegKind.SLIP:
        travel = f"${words.travel_symbol(leg.link)}${TIE}={TIE}{dimension(words.travel(leg.link), 4)}"
        return f"Lay off {travel} along {guide(linkage, leg.link)}, to {point(head)}."
    link = link_or_zero(leg.link)
    on_link: list[str] = []
    if leg.kind is LegKind.SPAN and link:
        on_link = [name for name in placed if name in linkage.bodies[link]]
    measured_from = linkage.links[link].measured_from.get(head, ()) if on_link else ()
    bases = [name for name in measured_from if name in on_link]
    if len(measured_from) == len(bases) == 2 and not is_in_line(linkage, link, (*bases, head)):
        return _as_a_triangle(words, head, bases[0], bases[1])
    tail = (*bases, *on_link, leg.tail)[0]
    if tail in linkage.over:
        return f"Draw {member(linkage, leg.link)} on its slide, and mark {point(head)}."
    return _from_one_point(words, link, tail, head, on_link)


def _as_a_triangle(words: PositionWords, apex: str, first: str, second: str) -> str:
    """Place a point by its distances from two others: "Build P to the left of A→B, with AP = 50 and BP = 90"."""
    points = words.pose.points
    sides = listed(words.distance(base, apex) for base in (first, second))
    side = "left" if cross(points[second] - points[first], points[apex] - points[first]) > 0 else "right"
    return f"Build {point(apex)} to the {side} of ${segment(first)}→{segment(second)}$, with {sides}."


def _from_one_point(words: PositionWords, link: int, tail: str, head: str, on_link: Sequence[str]) -> str:
    """Place `head` by its distance from `tail` and its direction: "Lay off AP = 50 at 30° to AB."

    `on_link` are the link's points that are already placed. The angle is taken from the line to one of those or, if
    there is no such line, from the x axis. A point on that line needs no angle: "Mark P on AB produced, with AP = 150."
    """
    points = words.pose.points
    distance = words.distance(tail, head)
    reach = points[head] - points[tail]
    other = next((name for name in on_link if abs(points[name] - points[tail]) > words.negligible), None)
    if other is None:
        return f"Lay off {distance} at {dimension(round(bearing(reach), 1))}°."
    base = points[other] - points[tail]
    if is_in_line(words.linkage, link, (tail, other, head)):
        line = segment(tail, other) if dot(base, reach) > 0 else segment(other, tail)
        is_beyond_an_end = dot(base, reach) < 0 or abs(reach) > abs(base)
        produced = " produced" if is_beyond_an_end else ""
        return f"Mark {point(head)} on ${line}${produced}, with {distance}."
    angle = dimension(round(math.remainder(bearing(reach / base), 360), 1))
    return f"Lay off {distance} at {angle}° to ${segment(tail, other)}$."

"""The steps of a polygon for loops that must be solved together, which two trial polygons close."""

from __future__ import annotations

from collections.abc import Iterator

from graphkin.board.marks import Mark, Rule, Spot
from graphkin.board.steps import Step
from graphkin.geometry.plane import dot
from graphkin.linkages.construction.polygon_entries import Computed, Tried
from graphkin.linkages.model.members import Level
from graphkin.linkages.plan.stages import Group
from graphkin.linkages.working.polygon_page import PolygonPage
from graphkin.linkages.working.words import member
from graphkin.text.words import listed

LENGTH_PLACES = 6
"""The sides of a trial polygon are compared to so many decimals, so that equal ones sort alike on every machine."""


def trial_steps(page: PolygonPage, tried: Tried) -> Iterator[Step]:
    """The two steps that find a group's first rate: "No dyad is ready, so try ω3 = 1 rad/s ccw and then ...".

    A group is loops that must be solved together. Its last link, the `brace`, is left out, and each guess gives an
    image of the joint that this frees. A polygon is linear in the guess, so all such images lie on one line, and the
    true one is where that meets the line which the last link allows.
    """
    names = page.names
    group = tried.stage
    trial = group.trials[0]
    brace = group.brace
    links = page.plan.members_of(group)
    freed = names.image(brace.path[-1].head)
    guesses = listed((names.rate(trial, rate) for rate in tried.rates), "and then")
    last = brace.unknowns[0].link
    left_out = "the given component" if isinstance(last, Level) else member(page.linkage, last)
    text = (
        f"No dyad is ready, so try {guesses}. Leaving out {left_out}, the polygon gives the trial"
        f" images ${freed}^{{(1)}}$ and ${freed}^{{(2)}}$."
    )
    yield page.step(text, _trial_polygons(tried, freed), links)

    first, second = tried.images
    heading = names.side(brace, brace.unknowns[0], brace.path).heading
    far = max(tried.images, key=lambda image: dot(image - tried.truly, second - first))
    text = (
        f"Every trial image lies on the line through these two. It meets the line {heading} at ${freed}$, so by"
        f" proportion {names.rate(trial, page.rates.of(trial))}."
    )
    yield page.step(text, [Rule(first, far, f"locus of ${freed}$", far - first)], links)


def _trial_polygons(tried: Tried, freed: str) -> list[Mark]:
    """The marks of both trial polygons. Each is labelled on its longest side, and ends at an image called `freed`."""
    marks: list[Mark] = []
    for count, (polygon, image) in enumerate(zip(tried.polygons, tried.images, strict=True), 1):
        sides = [Rule(polygon.points[tail], polygon.points[head]) for tail, head in _sides(tried.stage)]
        sides.sort(key=lambda side: -round(abs(side.end - side.start), LENGTH_PLACES))
        if sides:
            sides[0] = sides[0]._replace(label=f"trial {count}")
        marks += [*sides, Spot("", image, f"${freed}^{{({count})}}$")]
    return marks


def _sides(group: Group) -> list[tuple[str, str]]:
    """The pairs of points whose images are joined in a trial polygon. Points off the `group`'s loops are left out.

    A group is loops that must be solved together. Its `opening` legs are the moves from point to point that follow from
    the guess alone. Each dyad then has those of its loop, its `path`, and those that it lets be laid off, its `then`.
    """
    on_loops: set[str] = set()
    for path in group.loops:
        for leg in path:
            on_loops |= {leg.tail, leg.head}
    sides = [(leg.tail, leg.head) for leg in group.opening]
    for dyad in group.inner_dyads:
        sides += [(leg.tail, leg.head) for leg in (*dyad.path, *dyad.then)]
        if dyad.meeting:
            sides += [(dyad.meeting, leg.head) for leg in dyad.then]
    return [(tail, head) for tail, head in sides if {tail, head} <= on_loops]


def computed_step(page: PolygonPage, computed: Computed) -> Iterator[Step]:
    """The step for rates that cannot be drawn: "No construction gives ω3 = ...: loop closure does (computed)"."""
    group = computed.stage
    found = listed(page.names.rate(unknown, page.rates.of(unknown)) for unknown in group.trials)
    yield page.step(f"No construction gives {found}: loop closure does (computed).", [], page.plan.members_of(group))

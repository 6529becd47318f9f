"""The two steps in which trial polygons close a group."""

from __future__ import annotations

from collections.abc import Iterator

from graphkin.board.marks import Mark, Rule, Spot
from graphkin.geometry.plane import dot
from graphkin.linkages.construction.polygon_entries import Tried
from graphkin.linkages.construction.polygon_record import PolygonRecord
from graphkin.linkages.model.members import Level
from graphkin.linkages.plan.stages import Group
from graphkin.linkages.working.vector_names import Names
from graphkin.linkages.working.words import member
from graphkin.text.words import listed


def trials_told(tried: Tried, record: PolygonRecord, names: Names) -> Iterator[tuple[str, list[Mark]]]:
    """Each step's text and marks."""
    group, images = tried.stage, tried.images
    trial, brace = group.trials[0], group.brace
    freed, marks = names.image(brace.path[-1].head), list[Mark]()
    for count, (polygon, image) in enumerate(zip(tried.polygons, images, strict=True), 1):
        sides = [Rule(polygon.points[tail], polygon.points[head]) for tail, head in _sides(group)]
        sides.sort(key=lambda side: -round(abs(side.end - side.start), 6))
        marks += [side._replace(label=f"trial {count}") for side in sides[:1]] + sides[1:]
        marks.append(Spot("", image, f"${freed}^{{({count})}}$"))
    guesses = listed((names.rate(trial, rate) for rate in tried.rates), "and then")
    last = brace.unknowns[0].link
    left_out = "the given component" if isinstance(last, Level) else member(names.linkage, last)
    text = (
        f"No dyad is ready, so try {guesses}. Leaving out {left_out}, the polygon gives the trial"
        f" images ${freed}^{{(1)}}$ and ${freed}^{{(2)}}$."
    )
    yield text, marks
    heading = names.side(brace, brace.unknowns[0], brace.path).heading
    far = max(images, key=lambda at: dot(at - tried.truly, images[1] - images[0]))
    text = (
        f"Every trial image lies on the line through these two. It meets the line {heading} at ${freed}$, so by"
        f" proportion {names.rate(trial, record.rates.of(trial))}."
    )
    yield text, [Rule(images[0], far, f"locus of ${freed}$", far - images[0])]


def _sides(group: Group) -> list[tuple[str, str]]:
    """The pairs of images that are joined in a trial polygon."""
    used = {node for path in group.loops for leg in path for node in (leg.tail, leg.head)}
    sides = [(leg.tail, leg.head) for leg in group.opening]
    for dyad in group.inner_dyads:
        sides += [(leg.tail, leg.head) for leg in (*dyad.path, *dyad.then)]
        sides += [(dyad.meeting, leg.head) for leg in dyad.then if dyad.meeting]
    return [(tail, head) for tail, head in sides if {tail, head} <= used]

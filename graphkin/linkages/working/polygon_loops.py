"""The steps that close a loop in a polygon, by crossing the lines of two vectors that are known only in direction."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from graphkin.board.marks import Rule, Square
from graphkin.board.steps import Step
from graphkin.geometry.plane import unit
from graphkin.linkages.construction.legs import PartKind
from graphkin.linkages.construction.polygon_entries import Closed, Stuck
from graphkin.linkages.model.legs import backwards
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.plan.stages import DyadKind, Stage
from graphkin.linkages.working.polygon_arms import Arm, vector_equation
from graphkin.linkages.working.polygon_page import PolygonPage
from graphkin.linkages.working.vector_names import Side
from graphkin.linkages.working.words import member
from graphkin.text.words import TIE, capitalised, listed

PARALLELS_RULED = 0.25
"""How far each way the parallel lines of a dead centre are ruled, as a share of the polygon's longest vector.

They meet nowhere, so nothing else ends them. Much longer, and they would set the figure's scale.
"""


def loop_steps(page: PolygonPage, loop: Closed) -> Iterator[Step]:
    """The two steps of a loop: one draws it, and the next reads its rates off, "Measure ω3 = ab/AB = ...; ω4 = ...".

    The loop is drawn as two arms: chains of vectors from the images of its two ends. Each arm's known vectors are laid
    off, and the line of one unknown is ruled from its free end. The second arm goes round the loop the other way, so
    its unknown's direction is reversed.
    """
    stage = loop.stage
    arms = _arms(page, loop)
    headings = []
    readings = []
    for index, unknown in enumerate(stage.unknowns):
        way = 1 if index == 0 else -1
        side = page.names.side(stage, unknown, stage.path if way > 0 else backwards(stage.path))
        kind = PartKind.TURN if unknown.kind is Freedom.TURN else PartKind.SLIP
        direction = way * loop.directions[index]
        rate = page.rates.of(unknown)
        crossing = arms[index].add_unknown(side, kind, direction, rate)
        headings.append(side.heading)
        readings.append(_reading(page, unknown, side, direction, rate))
    marks = arms[0].marks + arms[1].marks
    if stage.kind is DyadKind.RPR:  # The slip along a guide is square to the guide's own swing.
        marks.append(Square(crossing, arms[0].end, arms[1].end))
    if stage.meeting:
        marks = page.reach(stage.meeting, marks)
    sentences = ["This loop holds only relative vectors, so it may start anywhere."] if loop.floats else []
    sentences += [f"{capitalised(arm.told())}." for arm in arms if arm.instructions]
    sentences.append(_where_lines_meet(page, stage, arms, headings))
    text = page.introduce_guide_points(stage.path) + " ".join(sentences)
    links = page.plan.members_of(stage)
    yield page.step(text, marks, links, vector_equation(*arms))
    yield page.step(f"Measure {'; '.join(readings)}.", [], links, measures=True)


def _arms(page: PolygonPage, loop: Closed) -> tuple[Arm, Arm]:
    """A loop's two arms: the chains of its known vectors, laid off from the images of its two ends.

    If it starts and ends at one moving point, that point's own vector is on both sides of the equation, and cancels.
    """
    stage = loop.stage
    start = stage.path[0].tail
    end = stage.path[-1].head
    arms = (Arm(page, start, loop.arms[0]), Arm(page, end, loop.arms[1]))
    if start == end and not page.linkage.is_fixed(start) and not stage.arms[1]:
        for arm in arms:
            del arm.terms[0]
    return arms


def _where_lines_meet(page: PolygonPage, stage: Stage, arms: Sequence[Arm], headings: Sequence[str]) -> str:
    """The sentence that closes a loop: "Lines ⊥ AB from a and ⊥ O4B from o meet at b."

    `arms` are the loop's two chains of known vectors, and `headings` the directions of its unknowns, in words. A stage
    with no `kind` is a redundant link. It has only one unknown, whose line passes through a known image.
    """
    lines = []
    for arm, heading in zip(arms, headings, strict=False):
        start = "its free end" if arm.instructions else arm.origin
        lines.append(f"{heading} from {start}")
    if not stage.kind:
        return f"The line {lines[0]} passes through {arms[1].origin}."
    where = f" at ${page.names.image(stage.meeting)}$" if stage.meeting else ""
    if all(arm.instructions for arm in arms):
        return f"From their free ends, lines {listed(headings)} meet{where}."
    return f"Lines {listed(lines)} meet{where}."


def _reading(page: PolygonPage, unknown: Unknown, side: Side, direction: complex, rate: float) -> str:
    """How a rate is read off its side of the polygon, which is `rate` times `direction`.

    A slide's is the side itself. A link's is the side over the link's length: "ω3 = ab/AB = 240/120 = 2.00 rad/s cw".
    """
    if unknown.kind is Freedom.TRAVEL:
        return page.names.rate(unknown, rate)
    measure = page.measure
    size = abs(rate * direction)
    radius = measure.length(abs(direction))
    if measure.factor != 1 and not measure.is_zero(size):  # The figure's unit is not the linkage's, so both are named.
        quotient = f"({measure.linear(size)})/({radius}{TIE}{measure.length_unit})"
    else:
        quotient = f"{measure.bare(size)}/{radius}"
    return f"${page.names.spin_of(unknown.link)} = {side.quotient}$ = {quotient} = {measure.angular(rate)}"


def dead_centre_step(page: PolygonPage, stuck: Stuck) -> Iterator[Step]:
    """The step at which a polygon fails: "The lines ⊥ AB and ⊥ O4B are parallel, and fix no point: ..".

    `stuck` holds the loop that could not be closed, and its two parallel lines if it has them. Those are ruled.
    """
    stage = stuck.stage
    links = page.plan.members_of(stage)
    if not stuck.lines:
        text = f"The polygon cannot be closed for {member(page.linkage, *links)}: this is a dead centre."
        yield page.step(text, [], links)
        return
    reach = PARALLELS_RULED * max(map(abs, page.rates.points.values()))
    headings = [page.names.side(stage, unknown, stage.path).heading for unknown in stage.unknowns]
    marks = [
        Rule(base - reach * unit(direction), base + reach * unit(direction), heading, direction)
        for (base, direction), heading in zip(stuck.lines, headings, strict=True)
    ]
    text = f"The lines {listed(headings)} are parallel, and fix no point: this is a dead centre."
    yield page.step(text, marks, links)

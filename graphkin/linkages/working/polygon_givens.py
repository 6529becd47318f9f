"""The first steps of a polygon: the given rates, and those that follow from them with no drawing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from graphkin.board.marks import Arrow, Mark, Spot
from graphkin.board.steps import Step
from graphkin.geometry.plane import bearing
from graphkin.linkages.model.levels import level_of
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.notation import symbol
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.model.quantities import COORDINATE, POINT, SLIDE, Quantity
from graphkin.linkages.model.statement import Given, Stated
from graphkin.linkages.working.polygon_page import PolygonPage
from graphkin.linkages.working.words import member, point, segment


def given_steps(page: PolygonPage, givens: Sequence[Given]) -> Iterator[Step]:
    """The steps that open a polygon: given vectors are drawn, and a point's given speed becomes its link's rate.

    A given speed of a sliding point becomes its slide's rate. Last come the links that turn with one whose rate is
    given.
    """
    for quantity, value in page.record.task.drive.items():
        if quantity.family == POINT and not quantity.origin:
            yield _whole_vector(page, quantity.point, value)
        elif quantity.family == COORDINATE:
            yield _component(page, quantity, value.real)
    for given in givens:
        if not given.stated or not given.value or given.stated.quantity.family == SLIDE:
            continue
        if given.quantity.family == SLIDE:
            yield _rate_of_a_slide(page, given, given.stated)
        else:
            yield _rate_of_a_crank(page, given, given.stated)
    yield from _turning_together(page)


def _whole_vector(page: PolygonPage, name: str, vector: complex) -> Step:
    """The step for a point whose velocity or acceleration is given: "v_A = 200 mm/s at 30°, as given: mark a"."""
    size = page.measure.linear(abs(vector))
    direction = f" at {bearing(vector):.0f}°" if vector else ""
    text = f"${page.names.vector(name, bold=False)}$ = {size}{direction}, as given: mark ${page.names.image(name)}$."
    return page.step(text, page.reach(name), page.linkage.points[name])


def _component(page: PolygonPage, quantity: Quantity, value: float) -> Step:
    """The step for a given x or y component of a point's rate: "v_Bx = 50 mm/s: lay it off from o along x, to ...".

    The point's image lies somewhere on the line through the component's tip and square to it. `level.node` names that
    tip, which is noted on the page as drawn.
    """
    names = page.names
    level = level_of(quantity, page.linkage)
    name = symbol(quantity, page.linkage)
    tip = page.rates.points[level.node]
    image = names.image(level.node)
    page.drawn.append(level.node)
    marks: list[Mark] = []
    if value:
        marks.append(Arrow(0j, tip, f"${name}$", 0))
        instruction = f"lay it off from ${names.pole}$ along ${level.axis}$, to ${image}$"
    else:
        instruction = f"${image}$ is at ${names.pole}$"
    marks.append(Spot("", tip, f"${image}$"))
    text = f"${name}$ = {page.measure.linear(value)}: {instruction}."
    return page.step(text, marks, page.linkage.points[level.point])


def _rate_of_a_slide(page: PolygonPage, given: Given, stated: Stated) -> Step:
    """The step that turns a sliding point's `stated` rate into its slide's, which is the `given`.

    For example: "v_B = 2 m/s, and B keeps to its guide, so ṡ4 = −2 m/s."
    """
    block = given.quantity.link
    name = symbol(stated.quantity, page.linkage)
    size = page.measure.linear(stated.value.real if stated.quantity.axis else abs(stated.value))
    rate = page.names.rate(Unknown(Freedom.TRAVEL, block), given.value.real)
    text = f"${name}$ = {size}, and {point(stated.quantity.point)} keeps to its guide, so {rate}."
    return page.step(text, [], [block])


def _rate_of_a_crank(page: PolygonPage, given: Given, stated: Stated) -> Step:
    """The step that turns a crank pin's `stated` rate into its crank's, which is the `given`.

    For example: "v_A = 400 mm/s is given, so ω2 = v_A/O2A = 10 rad/s ccw." Of an acceleration it is the tangential part
    that gives α.
    """
    names = page.names
    crank = given.quantity.link
    pivot = page.linkage.pin_between(GROUND, crank) or ""
    pin = stated.quantity.point
    radius = abs(page.record.pose.points[pin] - page.record.pose.points[pivot])
    name = names.vector(pin, pivot, "t" if names.is_acceleration else "", bold=False)
    text = (
        f"${name}$ = {page.measure.linear(abs(given.value) * radius)} is given, so"
        f" ${names.spin_of(crank)} = {name}/{segment(pivot, pin)}$ = {page.measure.angular(given.value.real)}."
    )
    return page.step(text, [], [crank])


def _turning_together(page: PolygonPage) -> Iterator[Step]:
    """A step for each link whose ω or α follows from that of another moving link, which the givens fix.

    Either their relative rate is given, "ω3 = ω2 + ω3/2 = 5 rad/s ccw.", or "A slide joins links 3 and 2, so they
    turn together: ω3 = ω2 = 5 rad/s ccw." A bare block is only a sliding point, so its turning goes untold.
    """
    linkage = page.linkage
    for tie in page.plan.ties:
        is_fixed_by_givens = page.plan.leader[tie.link] == GROUND
        if tie.base == GROUND or not is_fixed_by_givens or not page.rates.turn[tie.link]:
            continue
        if not (isinstance(tie.link, int) and isinstance(tie.base, int)):
            continue
        equal = f"{page.names.spin_of(tie.link)} = {page.names.spin_of(tie.base)}"
        if tie.given:
            sign = "+" if tie.sign > 0 else "−"
            reason = f"${equal} {sign} {symbol(tie.given, linkage)}$"
        elif linkage.is_bare_block(tie.link) or linkage.is_bare_block(tie.base):
            continue
        else:
            reason = f"A slide joins {member(linkage, tie.link, tie.base)}, so they turn together: ${equal}$"
        yield page.step(f"{reason} = {page.measure.angular(page.rates.turn[tie.link])}.", [], [tie.link])

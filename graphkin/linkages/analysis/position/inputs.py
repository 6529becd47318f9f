"""Counting the givens against the degrees of freedom, and supplying those that go without saying."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from itertools import combinations, islice

from graphkin.errors import ProblemError, suggestion
from graphkin.geometry.plane import bearing, dot
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.naming import called, names_of_all
from graphkin.linkages.model.quantities import AXES, COORDINATE, SLIDE, TURN, Kind, Quantity
from graphkin.linkages.model.statement import Drawn, Drive, Statement, drive
from graphkin.linkages.plan.planner import make_plan
from graphkin.linkages.plan.plans import Plan
from graphkin.text.words import listed, plural

_NOUNS = (("position", "positions"), ("velocity", "velocities"), ("acceleration", "accelerations"))


def freedoms(givens: Drive) -> int:
    """How many degrees of freedom these givens take up."""
    return sum(quantity.freedoms for quantity in givens)


def coordinates(linkage: Linkage) -> list[Quantity]:
    """The angles and travels that could be inputs, the usual ones first."""
    turns = [Quantity(Kind.THETA, n) for n in linkage.moving if n not in linkage.travelling]
    pivoted = [q for q in turns if linkage.pin_between(GROUND, q.link)]
    return list(dict.fromkeys([*pivoted, *(Quantity(Kind.S, n) for n in linkage.travelling), *turns]))


def output_rates(linkage: Linkage, inputs: Collection[Quantity]) -> list[Quantity]:
    """The rates of the links that are jointed to the ground, but for the inputs."""
    rates = [Quantity(Kind.OMEGA, n) for n in linkage.moving if linkage.pin_between(GROUND, n)]
    rates += [Quantity(Kind.SDOT, n) for n, slide in linkage.slides.items() if slide.on == GROUND]
    return sorted((rate for rate in rates if rate not in inputs), key=lambda rate: rate.link)


def position_plan(problem: Statement) -> tuple[Plan, Drive]:
    """The plan for what the file gives or, for a drawn linkage with no position given, what it shows."""
    linkage, givens = problem.linkage, drive(problem, 0)
    if not givens and problem.drawn:
        givens = as_drawn(problem.drawn, _drawn_inputs(problem))
    if not givens or freedoms(givens) < linkage.gruebler:
        raise miscount(linkage, givens, 0, linkage.gruebler)
    try:
        return make_plan(linkage, givens), givens
    except ProblemError:
        if freedoms(givens) > linkage.gruebler:
            raise miscount(linkage, givens, 0, linkage.gruebler) from None
        raise


def rate_givens(problem: Statement, mobility: int) -> tuple[Drive, Drive]:
    """The given velocities and accelerations. Velocities alone are steady."""
    velocities, accelerations = drive(problem, 1), drive(problem, 2)
    if (velocities or accelerations) and freedoms(velocities) != mobility:
        raise miscount(problem.linkage, velocities, 1, mobility)
    if accelerations and freedoms(accelerations) != mobility:
        raise miscount(problem.linkage, accelerations, 2, mobility)
    return velocities, accelerations or {q.at_order(2): 0 * abs(value) for q, value in velocities.items()}


def as_drawn(drawn: Drawn, inputs: list[Quantity]) -> Drive:
    """The values that the inputs have in the user's own drawing."""

    def value(quantity: Quantity) -> complex:
        if quantity.family == TURN:
            return bearing(drawn.turn[quantity.link] / drawn.turn[quantity.base])
        if quantity.family == SLIDE:
            return drawn.travel[quantity.link]
        if quantity.family == COORDINATE:
            return dot(drawn.points[quantity.point], AXES[quantity.axis])
        return drawn.points[quantity.point] - drawn.points.get(quantity.origin, 0)

    return {quantity: value(quantity) for quantity in inputs}


def _drawn_inputs(problem: Statement) -> list[Quantity]:
    linkage, velocities = problem.linkage, drive(problem, 1)
    count = max(linkage.gruebler, 1)
    if freedoms(velocities) >= count:
        return [quantity.at_order(0) for quantity in velocities]
    workable = []
    for inputs in islice(combinations(coordinates(linkage), count), 50):
        try:
            if make_plan(linkage, inputs).constructible:
                return list(inputs)
            workable.append(list(inputs))
        except ProblemError:
            continue
    return workable[0] if workable else []


def gruebler_sum(linkage: Linkage) -> str:
    """Gruebler's count, written out."""
    higher = sum(joint.freedoms_taken % 2 for joint in linkage.joints)
    taken = f"2 × {(linkage.freedoms_taken - higher) // 2}" + (f" − {higher}" if higher else "")
    count = str(linkage.gruebler).replace("-", "−")
    return f"3({len(linkage.links)} − 1) − {taken} = {count}"


def miscount(linkage: Linkage, givens: Drive, order: int, mobility: int) -> ProblemError:
    """The error for too many givens of an order, or too few, with advice."""
    if mobility < 1:
        return ProblemError(
            f"Grübler's count is {gruebler_sum(linkage)}, so this is a structure, and it cannot move."
            + (" Look for a joint too many." if givens else " If redundant links let it move, give its input.")
        )
    count = freedoms(givens)
    has = f"{count} ({names_of_all(givens, linkage)})" if givens else "none"
    example = names_of_all((q.at_order(order) for q in coordinates(linkage)[:mobility]), linkage)
    advice = f" For example, give {example}." if count < mobility else f" Remove {count - mobility}."
    loose = [
        name
        for name, links in linkage.points.items()
        if len(links) == 1 and sum(point in linkage.pins for point in linkage.links[links[0]].points) < 2
    ]
    if not order and 0 < count <= mobility - 2 and loose:
        named = listed(f"{name} ({called(linkage, linkage.points[name][0])})" for name in loose[:8])
        hints = (suggestion(name, [other for other in linkage.points if other != name]) for name in reversed(loose[:8]))
        advice += f" Or is a pin misspelt? On one link only: {named}.{next(filter(None, hints), '')}"
    joints = Counter(link for joint in linkage.joints for link in joint.links)
    if not order and 0 < count < mobility and (dangling := [n for n in linkage.moving if joints[n] < 2]):
        advice += f" Or is a pin or a slide left out? Only one joint holds {called(linkage, *dangling)}."
    if not order and linkage.lettered and 0 < count < mobility:
        advice += " Each bar is pinned at its ends: if two make one rigid link, give the length or angle between them."
    twice = " A point counts as two." if any(quantity.freedoms == 2 for quantity in givens) else ""
    one, several = _NOUNS[order]
    return ProblemError(
        f"the linkage has {mobility} {plural('degree', mobility)} of freedom, so it needs {mobility} given"
        f" {several if mobility > 1 else one}, but has {has}.{twice}{advice}"
    )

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

MOST_TRIED = 50
"""For a drawn linkage, only this many sets of inputs are tried, since each needs a plan."""
MOST_NAMED = 8
"""An error names no more suspect points than this."""
_NOUNS = (("position", "positions"), ("velocity", "velocities"), ("acceleration", "accelerations"))
"""What one given, and several, are called at each order of derivative."""


def freedoms(givens: Drive) -> int:
    """How many degrees of freedom these givens take up."""
    return sum(quantity.freedoms for quantity in givens)


def coordinates(linkage: Linkage) -> list[Quantity]:
    """The angles and travels that could be inputs, the usual ones first: links pivoted on the ground, then slides."""
    turns = [Quantity(Kind.THETA, link) for link in linkage.moving if link not in linkage.travelling]
    pivoted = [quantity for quantity in turns if linkage.pin_between(GROUND, quantity.link)]
    return list(dict.fromkeys([*pivoted, *(Quantity(Kind.S, link) for link in linkage.travelling), *turns]))


def output_rates(linkage: Linkage, inputs: Collection[Quantity]) -> list[Quantity]:
    """The outputs' rates, in the order of their links: the angular velocity of each link pivoted on the ground, and the
    sliding velocity of each block on it, but for those among the `inputs`.
    """
    rates = [Quantity(Kind.OMEGA, link) for link in linkage.moving if linkage.pin_between(GROUND, link)]
    rates += [Quantity(Kind.SDOT, link) for link, slide in linkage.slides.items() if slide.on == GROUND]
    return sorted((rate for rate in rates if rate not in inputs), key=lambda rate: rate.link)


def position_plan(problem: Statement) -> tuple[Plan, Drive]:
    """Plan the order in which a linkage is put together, and give the plan with the inputs' values.

    They are those that the file gives or, for a drawn linkage with no position given, those that it shows. More than
    Grübler's count are accepted if they can be planned, since links may be redundant.
    """
    linkage = problem.linkage
    givens = drive(problem, 0)  # Order 0: the givens of position.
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
    """The given velocities and accelerations, each checked to be none, or one for each of `mobility` degrees of
    freedom.

    Velocities alone are steady: each gets an acceleration of zero.
    """
    velocities = drive(problem, 1)
    accelerations = drive(problem, 2)
    if (velocities or accelerations) and freedoms(velocities) != mobility:
        raise miscount(problem.linkage, velocities, 1, mobility)
    if accelerations and freedoms(accelerations) != mobility:
        raise miscount(problem.linkage, accelerations, 2, mobility)
    return velocities, accelerations or {quantity.at_order(2): 0.0 for quantity in velocities}


def as_drawn(drawn: Drawn, inputs: list[Quantity]) -> Drive:
    """The values that the inputs have in the user's own drawing."""

    def value(quantity: Quantity) -> complex:
        """One input as it is drawn: an angle in degrees, a travel, a coordinate, or a point's place."""
        if quantity.family == TURN:
            return bearing(drawn.turn[quantity.link] / drawn.turn[quantity.base])
        if quantity.family == SLIDE:
            return drawn.travel[quantity.link]
        if quantity.family == COORDINATE:
            return dot(drawn.points[quantity.point], AXES[quantity.axis])
        return drawn.points[quantity.point] - drawn.points.get(quantity.origin, 0)

    return {quantity: value(quantity) for quantity in inputs}


def _drawn_inputs(problem: Statement) -> list[Quantity]:
    """Choose the inputs of a drawn linkage whose position is not given; none if nothing can drive it.

    They are those whose velocities are given, if there are enough. Otherwise they are the first angles and travels from
    which it can be constructed, or else the first from which it can be solved at all.
    """
    linkage = problem.linkage
    velocities = drive(problem, 1)
    count = max(linkage.gruebler, 1)
    if freedoms(velocities) >= count:
        return [quantity.at_order(0) for quantity in velocities]
    workable = []
    for inputs in islice(combinations(coordinates(linkage), count), MOST_TRIED):
        try:
            if make_plan(linkage, inputs).constructible:
                return list(inputs)
            workable.append(list(inputs))
        except ProblemError:
            continue
    return workable[0] if workable else []


def gruebler_sum(linkage: Linkage) -> str:
    """Grübler's count written out, as in "3(4 − 1) − 2 × 4 = 1".

    Each moving link has three freedoms. A pin or a slide takes two, and a higher pair, such as a cam's contact, one.
    """
    higher = sum(joint.freedoms_taken % 2 for joint in linkage.joints)
    taken = f"2 × {(linkage.freedoms_taken - higher) // 2}" + (f" − {higher}" if higher else "")
    count = str(linkage.gruebler).replace("-", "−")
    return f"3({len(linkage.links)} − 1) − {taken} = {count}"


def miscount(linkage: Linkage, givens: Drive, order: int, mobility: int) -> ProblemError:
    """The error, with advice, for `givens` that do not match a linkage's `mobility`, its degrees of freedom.

    `order` says whether they are positions (0), velocities (1) or accelerations (2).
    """
    if mobility < 1:
        return ProblemError(
            f"Grübler's count is {gruebler_sum(linkage)}, so this is a structure, and it cannot move."
            + (" Look for a joint too many." if givens else " If redundant links let it move, give its input.")
        )
    count = freedoms(givens)
    has = f"{count} ({names_of_all(givens, linkage)})" if givens else "none"
    example = names_of_all((quantity.at_order(order) for quantity in coordinates(linkage)[:mobility]), linkage)
    advice = f" For example, give {example}." if count < mobility else f" Remove {count - mobility}."
    if order == 0 and 0 < count < mobility:
        advice += _likely_slips(linkage, mobility - count)
    twice = " A point counts as two." if any(quantity.freedoms == 2 for quantity in givens) else ""
    one, several = _NOUNS[order]
    return ProblemError(
        f"the linkage has {mobility} {plural('degree', mobility)} of freedom, so it needs {mobility} given"
        f" {several if mobility > 1 else one}, but has {has}.{twice}{advice}"
    )


def _likely_slips(linkage: Linkage, spare: int) -> str:
    """Sentences on the slips in a file that could leave a linkage with `spare` more freedoms than the user expects.

    A misspelt pin frees two, and leaves a point on one link only. A joint that is left out leaves a link dangling.
    """
    advice = ""
    loose: dict[str, int] = {}
    for name, links in linkage.points.items():
        pin_count = sum(point in linkage.pins for point in linkage.links[links[0]].points)
        if len(links) == 1 and pin_count < 2 and len(loose) < MOST_NAMED:
            loose[name] = links[0]
    if spare >= 2 and loose:
        named = listed(f"{name} ({called(linkage, link)})" for name, link in loose.items())
        hints = (suggestion(name, [other for other in linkage.points if other != name]) for name in reversed(loose))
        advice += f" Or is a pin misspelt? On one link only: {named}.{next(filter(None, hints), '')}"
    joints = Counter(link for joint in linkage.joints for link in joint.links)
    dangling = [link for link in linkage.moving if joints[link] < 2]
    if dangling:
        advice += f" Or is a pin or a slide left out? Only one joint holds {called(linkage, *dangling)}."
    if linkage.lettered:
        advice += " Each bar is pinned at its ends: if two make one rigid link, give the length or angle between them."
    return advice

"""What a report says in words: notes on the problem, and warnings about this position."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal

from graphkin.linkages.analysis.position.agreement import figures
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.choice import NATURAL
from graphkin.linkages.analysis.position.dead_centres import input_dead_centre, output_dead_centres, posture_of
from graphkin.linkages.analysis.position.inputs import gruebler_sum
from graphkin.linkages.analysis.position.remarks import About, Remark
from graphkin.linkages.analytic.textbook import grashof_class
from graphkin.linkages.forms.givens import sides_of
from graphkin.linkages.model.naming import called, name_of, names_of_all, numbering
from graphkin.linkages.model.quantities import centre_name
from graphkin.linkages.model.special_cases import SpecialCase, is_in_line, off_line
from graphkin.linkages.model.stated_angles import holds
from graphkin.linkages.model.statement import drive
from graphkin.linkages.plan.basic_loops import LoopKind, basic_loops
from graphkin.text.numbers import dimension
from graphkin.text.words import capitalised, listed


def grashof(analysis: Analysis) -> tuple[str, str] | None:
    """A four-bar's class, and the sums that show it."""
    loops = basic_loops(analysis.case.linkage if analysis.case else analysis.linkage)
    if (
        len(analysis.linkage.links) != 4
        or not loops
        or loops[0].kind is not LoopKind.FOUR_BAR
        or not all(loops[0].lengths)
    ):
        return None
    kind = grashof_class(*loops[0].lengths)
    shortest, p, q, longest = map(dimension, sorted(loops[0].lengths))
    sign = "=" if kind == "change-point" else ">" if kind.startswith("non") else "<"
    return kind, f"{shortest} + {longest} {sign} {p} + {q}"


def notes_on(analysis: Analysis) -> Iterator[Remark]:
    """What a report says of the problem: its mobility, its assembly, and what was taken for granted."""
    linkage, choice, count = analysis.linkage, analysis.choice, gruebler_sum(analysis.linkage)
    if analysis.mobility == linkage.gruebler:
        yield Remark(f"Mobility, by Grübler's count: {count}.", f"Mobility {count}.")
    else:
        redundant = f"Grübler's count is {count}, yet the mobility is {analysis.mobility}"
        yield Remark(
            f"{redundant}: its proportions make some links redundant.", f"{redundant}: some links are redundant."
        )
    if any(link.letters for link in linkage.links.values()) or (
        linkage.shapes and "links" not in analysis.problem.tables
    ):
        yield Remark(f"Links, where they are numbered: {numbering(linkage)}.")
    if analysis.problem.any_position:
        yield Remark(
            "No position is given, so one is chosen: the answers do not depend on it.", "Any position will do."
        )
    if sides := listed([side.taken for side in sides_of(analysis.problem)] or [""]):
        why = "as is nearest to the [near] points" if analysis.problem.near else "as [near] does not say otherwise"
        yield Remark(f"It is taken that {sides}, {why}.", f"{capitalised(sides)}.")
    if found := grashof(analysis):
        yield Remark(f"Grashof class: {found[0]} ({found[1]}).", f"Grashof class: {found[0]} ({found[1]}).")
    if len(choice.listed) > 1:
        count = f"{'' if choice.complete else 'more than '}{len(choice.listed)}"
        which = f"number {choice.number}, " if choice.number else ""
        others = "; --assembly N picks one of the others" if choice.reason == NATURAL else ""
        brief = f"Assembly {choice.number} of {count}." if choice.number else f"One of {count} assemblies."
        yield Remark(f"There are {count} assemblies. This is {which}{choice.reason}{others}.", brief)
    if choice.loose:
        folded = "The links also go together in a way that leaves some of them free to move."
        yield Remark(f"{folded} That is not counted as an assembly.")
    if case := analysis.case:
        values = (
            "the exact case, which the rounding would spoil here"
            if analysis.linkage is case.linkage
            else "them as typed"
        )
        yield Remark(f"{near_miss(case, analysis.units)} The values are for {values}.", near_miss(case, analysis.units))
    yield from _roughly_in_line(analysis)
    if not analysis.velocity:
        yield Remark("No rates are given, so only positions are solved.", "No rates are given.")
    elif not drive(analysis.problem, 2):
        given = [given.as_stated for given in analysis.problem.givens if given.quantity.order == 1]
        rates = f"{names_of_all(given, linkage)} {'are' if len(given) > 1 else 'is'}"
        yield Remark(
            f"No acceleration is given, so {rates} taken as steady.", f"{rates} taken as steady.", About.STEADY_RATES
        )
    if analysis.mobility > 1:
        which = "those here are for the given rates" if analysis.velocity else "only the fixed ones are given"
        yield Remark(
            f"With {analysis.mobility} inputs, the instant centres depend on the ratio of the rates; {which}.",
            "The instant centres depend on the ratio of the rates.",
        )


def near_miss(case: SpecialCase, units: str) -> str:
    """The note for dimensions that are taken to be a special case."""
    return (
        f"The dimensions miss a special case (equal lengths, or points in line) by {_slight(case.miss)} {units},"
        " only the rounding of their figures, so the linkage is taken to move as that case does."
    )


def _slight(length: float) -> str:
    """A small length to one figure, written out."""
    return f"{Decimal(f'{length:.1g}'):f}"


def _roughly_in_line(analysis: Analysis) -> Iterator[Remark]:
    linkage = analysis.linkage
    for number in () if analysis.case else linkage.moving:
        first, second, *others = [*linkage.links[number].points, "", ""]
        for name in filter(None, others):
            off = off_line(linkage, number, (first, second, name))
            if off > 1e-9 * linkage.size and is_in_line(linkage, number, (first, second, name)):
                yield Remark(
                    f"{first}, {second} and {name} miss being in line by {_slight(off)} {analysis.units}, only the"
                    " rounding of their figures, so they are treated as in line. The values are for them as typed.",
                    f"{first}, {second} and {name} are in line, to the figures given.",
                )


def warnings_on(analysis: Analysis, agreement: float | None) -> Iterator[Remark]:
    """All that a user must be warned of at this position."""
    if not analysis.constructed and not analysis.posed:
        yield Remark(
            "This linkage is beyond ruler and compass here: its values were computed by loop closure, not"
            " constructed, and the figures are drawn from them. No second method has checked them."
        )
    for given in analysis.problem.givens:
        if not holds(given, analysis.linkage, analysis.pose):
            yield Remark(
                "In this assembly a slider is on the other side of its pivot, so"
                f" {name_of(given.as_stated, analysis.linkage)}"
                " is not as it is given."
            )
    for index in analysis.pose.free:
        yield Remark(
            "Two pins coincide here, so the input alone does not fix"
            f" {called(analysis.linkage, *analysis.plan.members_of(analysis.plan.stages[index]))}."
            " The position shown is the one through which the motion passes."
        )
    driving = analysis.velocity or analysis.unit or analysis.task({q.at_order(1): 0.0 for q in analysis.givens})
    yield from input_dead_centre(analysis, driving)
    if analysis.acceleration and analysis.acceleration.stuck and not driving.stuck:
        yield Remark(
            f"Dead centre for {names_of_all(analysis.acceleration.drive, analysis.linkage)}:"
            f" {posture_of(analysis, analysis.acceleration.plan, analysis.acceleration.stuck)}, so it cannot"
            " fix the other accelerations, which are null.",
            about=About.DEAD_CENTRE,
        )
    if analysis.input and analysis.able_drive:
        yield from output_dead_centres(analysis)
    undefined = [centre_name(*pair) for pair, centre in analysis.drawn.centres.items() if centre is None]
    if undefined and (analysis.mobility == 1 or analysis.velocity):
        names = listed(undefined if len(undefined) < 9 else [*undefined[:6], f"{len(undefined) - 6} more centres"])
        why = "the motion from here is not fixed" if driving.stuck else "the two links move as one"
        yield Remark(f"{names} {'is' if len(undefined) == 1 else 'are'} null: {why}.")
    if agreement is not None and (good := figures(analysis, agreement)) < 5:
        yield Remark(
            f"So close to a dead centre, rounding may leave the values good to only {good} figures.",
            about=About.DEAD_CENTRE,
        )

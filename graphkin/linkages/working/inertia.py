"""The step that finds a link's inertia force and inertia couple."""

from __future__ import annotations

from graphkin.board.steps import Step
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.construction.balance import Wrench
from graphkin.linkages.model.notation import body_script, point_symbol, turn_script
from graphkin.linkages.model.pounds import coherent_inertia, coherent_mass
from graphkin.linkages.working.force_words import as_given, couple_in_words, force_in_words
from graphkin.linkages.working.marks import Acting, Loaded
from graphkin.linkages.working.measures import measure_of
from graphkin.linkages.working.words import member, point
from graphkin.quantities.shown_units import ShownUnit
from graphkin.text.numbers import number
from graphkin.text.words import TIE, capitalised


def inertia_step(analysis: Analysis, link: int, wrench: Wrench, acting: Acting) -> Step:
    """The step for one link's inertia: "Link 3: from its image, a_G = 12.0 m/s², so F^i = m·a_G = 24.0 N, against a_G."

    Sentences follow for the couple, and for the offset at which the force stands for both. `wrench` is the force at
    the centre of mass with the couple, and `acting` is how the two are drawn.
    """
    linkage = analysis.linkage
    loading = analysis.statics.loading
    units = analysis.problem.force_units
    mass = loading.masses[link]
    mass_symbol = f"m_{{{body_script(link, linkage)}}}"
    inertia = f"I_{{{body_script(link, linkage)}}}"
    acceleration = f"a_{{{point_symbol(mass.centre)}}}"
    alpha = f"α_{{{turn_script(link, linkage)}}}"
    sentences = []
    if wrench.force:
        size = measure_of(analysis, 2).linear(abs(wrench.force) / mass.mass / loading.metres)
        # A pound of mass times an inch per second squared is no pound of force, so the mass is converted first.
        converted = ""
        if units.in_pounds:
            converted = f"; ${mass_symbol}$ = {_in_both(mass.mass, units.mass, coherent_mass(analysis.units))}"
        sentences.append(
            f"from its image, ${acceleration}$ = {size}{converted}, so ${acting.symbol}$ ="
            f" ${mass_symbol}·{acceleration}$ = {force_in_words(abs(wrench.force), units)}, against ${acceleration}$."
        )
    if wrench.couple:
        opening = "the"
        if units.in_pounds:
            opening = f"with ${inertia}$ = {_in_both(mass.inertia, units.inertia, coherent_inertia(units.arm))}, the"
        sentences.append(
            f"{opening} inertia couple is ${inertia}·{alpha}$ ="
            f" {couple_in_words(wrench.couple * loading.metres, units)}, against ${alpha}$."
        )
    if acting.ring:
        offset = f"{number(acting.ring[1])}{TIE}{analysis.units}"
        sentences.append(
            f"the force stands for both if it is set off from {point(mass.centre)} by"
            f" $h = {inertia}·{alpha}/({mass_symbol}·{acceleration})$ = {offset}."
        )
    first, *rest = sentences
    text = " ".join([f"{capitalised(member(linkage, link))}: {first}", *map(capitalised, rest)])
    return Step("forces", text, (Loaded((acting,)),), (link,))


def _in_both(value: float, given: ShownUnit, coherent: ShownUnit) -> str:
    """A mass or a moment of inertia in the `given` unit, and then in the `coherent` one: "32.17 lb = 1 slug".

    The second is the one in which it can be multiplied by an acceleration. It is left out if they are the same.
    """
    return " = ".join(as_given(value, unit, 4) for unit in dict.fromkeys((given, coherent)))

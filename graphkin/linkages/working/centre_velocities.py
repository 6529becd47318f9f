"""The steps that find each link's angular velocity by way of the instant centres."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from graphkin.board.steps import Step
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.construction.centres import Finding, FoundBy
from graphkin.linkages.construction.method_of_centres import CentreRoute, Hop
from graphkin.linkages.model.centres import Centre, Pair, pair_of
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.notation import centre_symbol, point_symbol, symbol
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.working.marks import Proportion
from graphkin.linkages.working.measures import measure_of
from graphkin.linkages.working.words import ROUNDING, member, omega, point
from graphkin.text.words import capitalised

MOST_LINKS_ALL_SHOWN = 4
"""Up to so many links, every velocity at a common centre is drawn. With more they crowd, so only the output's is."""


class VelocitiesByCentres:
    """Words the method of instant centres, using only the centres that are `drawn`.

    Two links have the same velocity at their common centre, and each turns about its own centre with the ground. So
    one link's ω gives the next one's. Each such move from link to link is a hop.
    """

    def __init__(self, analysis: Analysis, drawn: Mapping[Pair, Finding]) -> None:
        self.analysis = analysis
        self.linkage = analysis.linkage
        self.measure = measure_of(analysis, 1)
        self.centres = {pair: finding.centre for pair, finding in drawn.items()}
        self.is_only_a_check = any(finding.how is FoundBy.POLYGON for finding in drawn.values())

    def steps(self) -> Iterator[Step]:
        """A step for each link whose motion follows from a neighbour's, or from a given that is not its own ω.

        A hop is one move of the method, which finds a link's ω from a velocity that is known at one of its points. A
        block that only turns with its moving guide gets no step, and nor does a link whose centre with the ground is
        not drawn.
        """
        analysis = self.analysis
        linkage = self.linkage
        if not analysis.velocity or not analysis.hops:
            return
        hops = CentreRoute(linkage, analysis.pose, self.centres).hops(analysis.velocity.drive)
        outputs = [rate.link for rate in analysis.outputs if rate.link in hops and hops[rate.link].source]
        shown = outputs[-1:] if len(linkage.links) > MOST_LINKS_ALL_SHOWN else list(hops)
        for link, hop in hops.items():
            own = self.centres.get((GROUND, link))
            turns_with_its_guide = link in linkage.travelling and linkage.slides[link].on != GROUND and not hop.by
            if not own or turns_with_its_guide:
                continue
            common = self.centres.get(pair_of(hop.source, link)) if hop.source else None
            if hop.source and common and not common.infinite:
                yield self._from_a_neighbour(hop, hop.source, own, is_shown=link in shown)
            elif hop.by and not own.infinite and abs(hop.at - own.at) > ROUNDING * linkage.size:
                yield self._from_a_given(hop, hop.by, own)

    def _from_a_neighbour(self, hop: Hop, source: int, own: Centre, is_shown: bool) -> Step:
        """The step from link `source` to the next: "At I23, v = ω2·I12I23 = 400 mm/s, so ω3 = v/(I13I23) = ...".

        `hop` holds the next link, its ω, and the velocity at the centre that the two share. `own` is the next link's
        centre with the ground. That velocity is also drawn, if it `is_shown` and is not zero.
        """
        link = hop.link
        pair = pair_of(source, link)
        common = centre_symbol(*pair)
        pivot = self.centres.get((GROUND, source))
        pivots = []
        product = ""
        if pivot and not pivot.infinite:
            pivots.append((pivot.at, source))
            product = f" = {omega(source, self.linkage)}·{centre_symbol(GROUND, source)}{common}"
        text = f"{self._opening('at')} ${common}$, $v{product}$ = {self.measure.linear(abs(hop.velocity))}"
        if own.infinite:
            text += f". {capitalised(member(self.linkage, link))} does not turn, so all of it has that velocity."
        else:
            pivots.append((own.at, link))
            formula = f"{omega(link, self.linkage)} = v/({centre_symbol(GROUND, link)}{common})"
            text += f", so ${formula}$ = {self._quotient(hop, own)}."
        if not is_shown or self.measure.is_zero(hop.velocity):
            return Step("centres", text, links=pair)
        pin = self.linkage.pin_between(*pair)
        label = rf"$\b{{v}}_{{{point_symbol(pin) if pin else common}}}$"
        velocity = Proportion(hop.at, hop.velocity, label, source if pin else 0, tuple(pivots))
        return Step("centres", text, (velocity,), pair)

    def _from_a_given(self, hop: Hop, given: Quantity, own: Centre) -> Step:
        """The step from a `given` rate to a link's ω: "At B, v = 2.00 m/s. Link 3 turns about I13, so ω3 = ...".

        `hop` holds the link, its ω, and the known velocity of one of its points. `own` is the link's centre with the
        ground. A rate that is relative to another link is used at that link's centre with the ground, where it is the
        whole velocity.
        """
        linkage = self.linkage
        link = hop.link
        called = member(linkage, link)
        if given.point:
            known = f"{self._opening('at')} {point(given.point)}, $v$"
        else:
            base = linkage.slides[given.link].on if given.kind == Kind.SDOT else given.base
            other = base if link == given.link else given.link
            known = (
                f"{self._opening(member(linkage, other))} is at rest at ${centre_symbol(GROUND, other)}$, so"
                f" {called} moves there by ${symbol(given, linkage)}$ alone: $v$"
            )
        text = (
            f"{known} = {self.measure.linear(abs(hop.velocity))}. {capitalised(called)} turns about"
            f" ${centre_symbol(GROUND, link)}$, so ${omega(link, linkage)}$ = {self._quotient(hop, own)}."
        )
        return Step("centres", text, links=(link,))

    def _opening(self, words: str) -> str:
        """The first `words` of a step, with a capital, or else after "As a check:".

        It is only a check if some centre was found from the velocity polygon, which has given the rates already.
        """
        return f"As a check: {words}" if self.is_only_a_check else capitalised(words)

    def _quotient(self, hop: Hop, own: Centre) -> str:
        """A link's ω as a speed over its distance from the link's `own` centre: "400/200 = 2.00 rad/s cw".

        `hop` holds that ω, and the velocity and place of the point from which it is found.
        """
        measure = self.measure
        return f"{measure.bare(abs(hop.velocity))}/{measure.length(abs(hop.at - own.at))} = {measure.angular(hop.spin)}"

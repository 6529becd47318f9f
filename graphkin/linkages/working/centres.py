"""The steps that find the instant centres, and the velocities by way of them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from graphkin.board.marks import Mark
from graphkin.board.steps import Step
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.construction.centres import Finding, FoundBy, line_pairs
from graphkin.linkages.construction.contacts import touching
from graphkin.linkages.construction.fewest_steps import fewest_steps
from graphkin.linkages.construction.method_of_centres import CentreRoute, Hop
from graphkin.linkages.model.centres import Centre, Pair, pair_of
from graphkin.linkages.model.contacts import Contact, Touch
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.members import Equivalent, Member
from graphkin.linkages.model.notation import centre_symbol, point_symbol, symbol, turn_script
from graphkin.linkages.model.quantities import Kind
from graphkin.linkages.working.marks import CentreMark, KennedyLine, Proportion
from graphkin.linkages.working.measures import measure_of
from graphkin.linkages.working.words import member, numbers_key, point
from graphkin.text.numbers import dimension
from graphkin.text.words import capitalised, listed, plural

ALL_DRAWN = 6
"""Up to this many links, every centre is drawn; past it, those with the ground and what they need."""


def _named(*pairs: Pair) -> str:
    return "$" + "".join(centre_symbol(*pair) for pair in pairs) + "$"


class CentresWorking:
    def __init__(self, analysis: Analysis, wanted: Sequence[Pair] | None = None) -> None:
        self.analysis, self.linkage, self.pose = analysis, analysis.linkage, analysis.pose
        found, count = analysis.kennedy.found, len(analysis.linkage.links)
        self.drawn: Mapping[Pair, Finding] = found
        self.undrawn: Mapping[Pair, Finding] = {}
        self.asked = wanted is not None
        if wanted is not None:
            self.drawn = fewest_steps(analysis.kennedy, wanted)
        elif count > ALL_DRAWN:
            self.drawn = fewest_steps(analysis.kennedy, [(GROUND, link) for link in self.linkage.moving])
            self.undrawn = {pair: finding for pair, finding in found.items() if pair not in self.drawn}
        self.measure = measure_of(analysis, 1)
        self.found, self.drawn, self.undrawn = (self._as_told(some) for some in (found, self.drawn, self.undrawn))

    def _as_told(self, findings: Mapping[Pair, Finding]) -> dict[Pair, Finding]:
        middle = self.analysis.kennedy.view.middle
        return {
            pair: finding._replace(centre=self.measure.centre(finding.centre, middle)) if finding.centre else finding
            for pair, finding in findings.items()
        }

    def steps(self) -> Iterator[Step]:
        """The steps that find the centres, and then the velocities from them."""
        if any(link.letters for link in self.linkage.links.values()):
            yield Step("centres", f"Number the links: {numbers_key(self.linkage)}.")
        yield from self._by_inspection()
        for pair, finding in self.drawn.items():
            if finding.how is not FoundBy.JOINT and (finding.centre or self.asked):
                yield self._secondary(pair, finding)
        yield from self._velocities()

    def _by_inspection(self) -> Iterator[Step]:
        joints = {
            p: f.centre
            for p, f in sorted({**self.drawn, **self.undrawn}.items())
            if f.how is FoundBy.JOINT and f.centre
        }
        contacts = {pair: one for pair in joints if isinstance(one := self.linkage.joint_between(*pair), Contact)}
        pins = [_named(pair) for pair, centre in joints.items() if not centre.infinite and pair not in contacts]
        slides = [_named(pair) for pair, centre in joints.items() if centre.infinite and pair not in contacts]
        clauses = [f"{listed(pins)} {'are at the pins' if pins[1:] else 'is at its pin'}"] if pins else []
        if slides:
            clauses.append(
                f"{listed(slides)} {'are' if slides[1:] else 'is'} at infinity, square to the"
                f" {plural('guide', len(slides))}"
            )
        for pair, contact in contacts.items():
            is_belt = contact.touch is Touch.BELT
            where = (
                "where the belt's line meets the line of centres"
                if is_belt
                else f"at {point(contact.name)}, where nothing slips"
            )
            clauses.append(f"{_named(pair)} is {where}")
        marks = [CentreMark(pair, centre, True) for pair, centre in joints.items() if pair in self.drawn]
        if clauses:
            yield Step("centres", f"By inspection, {'; '.join(clauses)}.", tuple(marks))

    def _secondary(self, pair: Pair, finding: Finding) -> Step:
        centre, marks = finding.centre, list[Mark]()
        if centre is None:
            return Step("centres", f"{_named(pair)} is not fixed at this position.", links=pair)
        found = self.found
        if finding.how is FoundBy.POLYGON:
            text = f"No two Kennedy lines fix {_named(pair)}. From the polygon, {self._from_polygon(pair, centre)}."
            known = list(self.drawn)[: list(self.drawn).index(pair)]
            thirds: Sequence[Member] = [n for n in self.linkage.links if set(line_pairs(pair, n)) <= set(known)][:1]
        else:
            thirds = finding.via
            one, other = (self._line_called(pair, third) for third in thirds)
            if centre.infinite:
                text = f"{capitalised(one)} and {other} meet only at infinity: {_named(pair)} is there."
            else:
                text = f"Kennedy: {one} and {other} meet at {_named(pair)}."
        for third in thirds:
            if isinstance(third, int):
                ends = [pair_of(link, third) for link in pair]
                centres = [*filter(None, (found[end].centre for end in ends)), centre]
                if len(centres) == 3:
                    marks.append(KennedyLine((*ends, pair), tuple(centres)))
            else:
                marks.append(KennedyLine((pair,), (centre,), self._on_the_normal(pair, third)))
        marks.append(CentreMark(pair, centre, False))
        return Step("centres", text, tuple(marks), pair)

    def _contact(self, equivalent: Member) -> Contact:
        """The slipping contact for which an equivalent member stands."""
        assert isinstance(equivalent, Equivalent)
        return self.linkage.contacts[equivalent.contact]

    def _on_the_normal(self, pair: Pair, equivalent: Member) -> tuple[complex, ...]:
        """The points that fix the common normal of two links: their centres of curvature, and where they touch."""
        curvatures = (self.analysis.kennedy.curvatures[end] for end in line_pairs(pair, equivalent))
        touch = touching(self._contact(equivalent), self.linkage, self.pose)[0]
        return *(centre.at for centre in curvatures if not centre.infinite), touch

    def _line_called(self, pair: Pair, third: Member) -> str:
        """The name of a centre's Kennedy line by way of a third member."""
        if isinstance(third, int):
            return _named(*(pair_of(link, third) for link in pair))
        return f"the common normal at {point(self._contact(third).name)}"

    def _from_polygon(self, pair: Pair, centre: Centre) -> str:
        name = next(iter(self.linkage.bodies[pair[1]]))
        motion = self.analysis.kennedy.motion
        rate, ratio = ("velocity", "v/ω") if motion and motion.order_of(pair) == 1 else ("acceleration", "a/α")
        square = f"square to the {rate} of {point(name)}" + (
            f" relative to {member(self.linkage, pair[0])}" if pair[0] != GROUND else ""
        )
        if centre.infinite:
            return f"it is at infinity, {square}"
        return (
            f"it is ${ratio}$ = {dimension(round(abs(centre.at - self.pose.points[name]), 12), 4)} from {point(name)},"
            f" {square}"
        )

    def _velocities(self) -> Iterator[Step]:
        analysis = self.analysis
        if not analysis.velocity or not analysis.hops:
            return
        centres = {pair: finding.centre for pair, finding in self.drawn.items()}
        hops = CentreRoute(self.linkage, self.pose, centres).hops(analysis.velocity.drive)
        outputs = [rate.link for rate in analysis.outputs if rate.link in hops and hops[rate.link].source]
        shown = outputs[-1:] if len(self.linkage.links) > 4 else list(hops)
        for link, hop in hops.items():
            own = centres.get((GROUND, link))
            common = centres.get(pair_of(hop.source, link)) if hop.source else None
            if link in self.linkage.travelling and self.linkage.slides[link].on != GROUND and not hop.by:
                continue  # A block turns with its guide.
            if own and common and hop.source and not common.infinite:
                yield self._hop(hop, hops[hop.source], own, centres.get((GROUND, hop.source)), link in shown)
            elif own and hop.by and not own.infinite and abs(hop.at - own.at) > 1e-9 * self.linkage.size:
                if hop.by.point:
                    known = f"{self._opening('at')} {point(hop.by.point)}, $v$"
                else:
                    partner = self.linkage.slides[hop.by.link].on if hop.by.kind == Kind.SDOT else hop.by.base
                    still = partner if link == hop.by.link else hop.by.link
                    known = (
                        f"{self._opening(member(self.linkage, still))} is at rest at {_named((GROUND, still))}, so"
                        f" {member(self.linkage, link)} moves there by ${symbol(hop.by, self.linkage)}$ alone: $v$"
                    )
                text = (
                    f"{known} = {self.measure.linear(abs(hop.velocity))}. {capitalised(member(self.linkage, link))}"
                    f" turns about {_named((GROUND, link))}, so ${self._omega(link)}$ = {self._quotient(hop, own)}."
                )
                yield Step("centres", text, links=(link,))

    def _omega(self, link: int) -> str:
        return f"ω_{{{turn_script(link, self.linkage)}}}"

    def _opening(self, words: str) -> str:
        """The first words of a step on velocities, which is only a check where the polygon gave a centre."""
        is_check = any(finding.how is FoundBy.POLYGON for finding in self.drawn.values())
        return f"As a check: {words}" if is_check else capitalised(words)

    def _quotient(self, hop: Hop, own: Centre) -> str:
        measure = self.measure
        return f"{measure.bare(abs(hop.velocity))}/{measure.length(abs(hop.at - own.at))} = {measure.angular(hop.spin)}"

    def _hop(self, hop: Hop, source: Hop, own: Centre, pivot: Centre | None, shown: bool) -> Step:
        link, pair, measure = hop.link, pair_of(source.link, hop.link), self.measure
        at = centre_symbol(*pair)
        product = (
            f" = {self._omega(source.link)}·{centre_symbol(GROUND, source.link)}{at}"
            if pivot and not pivot.infinite
            else ""
        )
        text = f"{self._opening('at')} ${at}$, $v{product}$ = {measure.linear(abs(hop.velocity))}"
        if own.infinite:
            text += f". {capitalised(member(self.linkage, link))} does not turn, so all of it has that velocity."
        else:
            text += f", so ${self._omega(link)} = v/({centre_symbol(GROUND, link)}{at})$ = {self._quotient(hop, own)}."
        pivots = tuple((c.at, n) for c, n in ((pivot, source.link), (own, link)) if c and not c.infinite)
        pin = self.linkage.pin_between(*pair)
        label = rf"$\b{{v}}_{{{point_symbol(pin) if pin else at}}}$"
        shown = shown and not measure.is_zero(hop.velocity)
        marks = (Proportion(hop.at, hop.velocity, label, source.link if pin else 0, pivots),) if shown else ()
        return Step("centres", text, marks, pair)

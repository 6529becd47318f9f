"""The steps that take one link as a free body, and balance the forces on it."""

from __future__ import annotations

from collections.abc import Sequence

from graphkin.board.steps import Step
from graphkin.geometry.plane import bearing, cross, unit
from graphkin.linkages.construction.balance import concurrency
from graphkin.linkages.construction.forces import LinkInBalance, Source
from graphkin.linkages.model.bearings import Bearing
from graphkin.linkages.model.joints import Pin, Slide
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.loads import Load
from graphkin.linkages.working.force_actions import Actions, other_link
from graphkin.linkages.working.force_words import couple_in_words, force_in_words
from graphkin.linkages.working.marks import Acting, FreeBody
from graphkin.linkages.working.vector_names import term
from graphkin.linkages.working.words import member, point, segment
from graphkin.text.numbers import degrees, number
from graphkin.text.words import TIE, capitalised, listed

EQUATIONS = 3
"""A link in the plane has so many equations of balance, two of forces and one of moments, to fix as many unknowns."""


class FreeBodies:
    """Words the balance of each link in its turn. `told` holds the bearings and efforts whose values are told."""

    def __init__(self, actions: Actions) -> None:
        self.actions = actions
        self.analysis = actions.analysis
        self.linkage = actions.linkage
        self.statics = actions.statics
        self.units = self.analysis.problem.force_units
        self.told: set[Source] = set()

    def tell_values(self, link: int) -> str:
        """The forces and couples on a link that are found but not yet told: "F12 = 120 N at 30.0° and T2 = 4 N m cw".

        They then count as told. It is "" if there are none.
        """
        phrases = []
        for source in self.actions.sources_on(link):
            if source in self.told or source not in self.statics.found:
                continue
            self.told.add(source)
            action = self.actions.exerted(source, link)
            force = action.wrench.force
            couple = action.wrench.couple
            if force:
                size = force_in_words(abs(force), self.units)
                phrases.append(f"${action.symbol}$ = {size} at{TIE}{degrees(bearing(force))}")
            if couple:
                size = couple_in_words(couple * self.statics.loading.metres, self.units)
                phrases.append(f"${action.couple_symbol}$ = {size}")
            if not force and not couple:
                phrases.append(f"${action.symbol}$ = 0")
        return listed(dict.fromkeys(phrases)) if phrases else ""

    def partly_balanced(self, balance: LinkInBalance) -> Step:
        """The step for a link with more unknowns than equations, whose balance only ties them to one another.

        The usual cases have their own words. Otherwise: "Link 3 has 5 unknowns. Its balance gives F23, ... in terms of
        2 of them."
        """
        link = balance.link
        sources = self._unknown_sources(balance)
        names = [f"${self.actions.exerted(source, link).symbol}$" for source in sources]
        pins = [name for name in map(_pin_of, sources) if name]
        called = capitalised(member(self.linkage, link))
        if len(sources) == len(self.actions.sources_on(link)) == 2 and not self.actions.loads_on(link):
            text = f"{called} is a two-force member: {listed(names)} act along {self._common_line(sources, pins)}."
        elif len(sources) == len(pins) == 2:
            text = self._part_across(link, sources[0], pins)
        else:
            text = (
                f"{called} has {balance.unknowns} unknowns. Its balance gives {listed(names)} in terms of"
                f" {balance.unknowns - EQUATIONS} of them."
            )
        return Step("forces", text, (FreeBody(link, self.actions.all_on(link)),), (link,))

    def _unknown_sources(self, balance: LinkInBalance) -> list[Source]:
        """The bearings and efforts on a link that were still unknown when its turn came to be balanced."""
        return [source for source in self.actions.sources_on(balance.link) if source not in balance.known]

    def _common_line(self, sources: Sequence[Source], pins: Sequence[str]) -> str:
        """The line along which both forces of a two-force member act: "AB", if its two `sources` are smooth `pins`.

        Otherwise it is a line that touches the friction circles, if a joint rubs, or just "one line".
        """
        if any(isinstance(source, Bearing) and self.statics.rubs(source) for source in sources):
            return "a line that touches the friction circles"
        if len(pins) == 2:
            return f"${segment(*pins)}$"
        return "one line, square to the guide" if any(map(_is_slide, sources)) else "one line"

    def _part_across(self, link: int, source: Source, pins: Sequence[str]) -> str:
        """What can be found on a loaded link that hangs between two `pins`. `source` is the joint at the first.

        For example: "On link 3, moments about B give the part of F23 that is square to AB: 45.0 N. ..."
        """
        near, far = (self.analysis.pose.points[pin] for pin in pins)
        across = abs(cross(unit(far - near), self.statics.found[source].force))
        size = force_in_words(across, self.units) if across > self.actions.negligible_force else "0"
        name = self.actions.exerted(source, link).symbol
        return (
            f"On {member(self.linkage, link)}, moments about {point(pins[1])} give the part of ${name}$ that is square"
            f" to ${segment(*pins)}$: {size}. The part along it is still unknown."
        )

    def balanced(self, balance: LinkInBalance) -> Step:
        """The step for a link whose balance fixes all its unknowns, with its free body and its force polygon.

        For example: "On link 4, take moments about O4, and then close the polygon: F14 = 80.1 N at 12.0° and ...".
        `open_pins` are the link's pins whose forces were still unknown in both size and direction. The values that the
        step gives then count as told.
        """
        link = balance.link
        on_link = self.actions.all_on(link)
        open_pins = [
            source
            for source in self._unknown_sources(balance)
            if _pin_of(source) and source not in balance.direction_known and not self._has_known_line(source, balance)
        ]
        meeting = self._point_of_concurrency(on_link) if open_pins else None
        method = self._method(balance, on_link, open_pins, meeting)
        values = self.tell_values(link)
        text = f"{method}: {values}." if values else f"{method}."
        marks = (FreeBody(link, on_link, meeting), *self.actions.polygon_of(link))
        return Step("forces", text, marks, (link,), self._equation(balance), measures=True)

    def _method(
        self, balance: LinkInBalance, on_link: Sequence[Acting], open_pins: Sequence[Source], meeting: complex | None
    ) -> str:
        """The textbook's way to balance a link, to suit what acts `on_link`: "The forces on link 2 are equal and ...".

        `open_pins` are its pins whose forces are unknown even in direction. `meeting` is the point through which all
        its forces pass, if it is a three-force member with such a pin.
        """
        called = member(self.linkage, balance.link)
        forces = [action for action in on_link if action.wrench.force]
        couples = [action for action in on_link if action.wrench.couple]
        if len(forces) == 2 and len(couples) == 1 and not couples[0].wrench.force:
            first = forces[0].wrench
            second = forces[1].wrench
            arm = f"{number(abs(cross(unit(first.force), second.at - first.at)))}{TIE}{self.analysis.units}"
            return f"The two forces on {called} are equal and opposite, $h$ = {arm} apart, and hold the couple"
        if len(forces) <= 2 and not couples:
            return f"The forces on {called} are equal and opposite"
        if meeting is not None:
            last = self.actions.exerted(open_pins[0], balance.link).symbol
            others = listed(f"${force.symbol}$" for force in forces if force.symbol != last)
            return (
                f"{capitalised(called)} is a three-force member. The lines of {others} meet at $K$, so ${last}$"
                " passes through $K$. Close the triangle"
            )
        if open_pins:
            return f"On {called}, take moments about {point(_pin_of(open_pins[0]))}, and then close the polygon"
        sources = self._unknown_sources(balance)
        if len(sources) == 3 and all(isinstance(source, Bearing) and not _is_slide(source) for source in sources):
            return f"Three lines hold {called}. Pair the forces by Culmann's line, and close the polygon"
        return f"On {called}, lay off what is known, and close the polygon along the known lines"

    def _point_of_concurrency(self, on_link: Sequence[Acting]) -> complex | None:
        """The point through which the forces pass if just three, and no couple, act on a link; or else `None`.

        Three forces in balance meet in one point. Two of them may be in line and fix none, so each pair is tried.
        """
        if len(on_link) != 3 or any(action.wrench.couple for action in on_link):
            return None
        first, second, last = (action.wrench for action in on_link)
        for one, other, third in ((first, second, last), (first, last, second), (second, last, first)):
            meeting = concurrency(one, other, third.at, self.linkage.size)
            if meeting is not None:
                return meeting
        return None

    def _equation(self, balance: LinkInBalance) -> str:
        """The equation of a link's forces, "P + F34 + F14 = 0", or "" if it has fewer than two.

        Each term is marked for whether its size and its direction were known when the link came to be balanced.
        """
        link = balance.link
        terms = [term(load.symbol, magnitude_known=True) for load in self.actions.loads_on(link) if load.wrench.force]
        for source in self.actions.sources_on(link):
            action = self.actions.exerted(source, link)
            if action.wrench.force:
                is_known = source in balance.known
                terms.append(term(action.symbol, is_known, is_known or self._has_known_line(source, balance)))
        return f"${' + '.join(dict.fromkeys(terms))} = 0$" if len(terms) > 1 else ""

    def _has_known_line(self, source: Source, balance: LinkInBalance) -> bool:
        """Whether the direction of a joint's or an effort's force, the `source`, is known when a link is balanced.

        It is for an effort, a slide and a contact that carries one force. At a pin it is known only if the force comes
        through a two-force member.
        """
        if isinstance(source, Load) or _is_slide(source) or source.unknowns == 1:
            return True
        other = other_link(source, balance.link)
        return source in balance.direction_known and other != GROUND and len(self.actions.all_on(other)) <= 2


def _pin_of(source: Source) -> str:
    """The name of the pin at which an unknown force acts; "" if its `source` is an effort or another kind of joint."""
    return source.joint.name if isinstance(source, Bearing) and isinstance(source.joint, Pin) else ""


def _is_slide(source: Source) -> bool:
    """Whether the `source` of an unknown force is a guide that bears on its block."""
    return isinstance(source, Bearing) and isinstance(source.joint, Slide)

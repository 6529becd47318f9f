"""The steps that find the forces: inertia and friction first, and then each link's balance."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from graphkin.board.marks import Mark
from graphkin.board.steps import KNOWN, UNKNOWN, Step
from graphkin.geometry.plane import bearing, cross, unit
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.forces import usual_size
from graphkin.linkages.construction.balance import Wrench, concurrency
from graphkin.linkages.construction.forces import Source, Taken
from graphkin.linkages.model.bearings import Bearing, force_quantities
from graphkin.linkages.model.force_names import name_of_load
from graphkin.linkages.model.joints import Pin, Slide
from graphkin.linkages.model.linkage import GROUND
from graphkin.linkages.model.loads import Load
from graphkin.linkages.model.notation import body_script, symbol, turn_script
from graphkin.linkages.model.quantities import LOADS, Kind, Quantity
from graphkin.linkages.working.force_words import couple_in_words, force_in_words, measured
from graphkin.linkages.working.inertia import inertia_step
from graphkin.linkages.working.marks import Acting, ForcePolygon, FreeBody, Loaded
from graphkin.linkages.working.measures import measure_of
from graphkin.linkages.working.words import member, point, segment
from graphkin.text.numbers import degrees, dimension, number
from graphkin.text.words import TIE, capitalised, listed


class ForcesWorking:
    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.linkage, self.statics = analysis, analysis.linkage, analysis.statics
        self.loading, self.found = self.statics.loading, self.statics.found
        self.units = analysis.problem.force_units
        self.least = 1e-9 * usual_size(analysis, Quantity(Kind.FORCE))
        self.told: set[Source] = set()

    def steps(self) -> Iterator[Step]:
        """Links that wait for a neighbour have their polygons closed at the end."""
        loads = [self._of_load(load, self.statics.applied(load, size)) for load, size in self.statics.sizes.items()]
        loads += [weight for link in self.loading.masses for weight in self._weight(link)]
        yield Step(
            "forces", "Draw the linkage with its loads, and each link apart as a free body.", (Loaded(tuple(loads)),)
        )
        yield from map(
            self._inertia, (link for link in self.loading.masses if self.statics.is_held and self._inertia_of(link))
        )
        if self.loading.has_friction and self.found:
            yield self._friction()
        if not self.found:
            yield Step("forces", "No forces can hold the linkage in this position.")
            return
        waiting = []
        for taken in self.statics.order:
            if not all(source in self.found for source in self._sources(taken.link)):
                continue
            yield self._balanced(taken) if taken.unknowns == 3 else self._tied(taken)
            waiting += [taken.link] if taken.unknowns > 3 else []
        for link in reversed(waiting):
            if gives := self._gives(link):
                text = f"The forces on {member(self.linkage, link)} close, which gives {gives}."
                yield Step("forces", text, self._polygon(link), (link,), measures=True)
        yield from self._through_redundant_joints()
        yield from self._outcome()

    def _through_redundant_joints(self) -> Iterator[Step]:
        """The efforts on links that got no step of their own, since some force on them is left open."""
        efforts = (one for one in self.found if isinstance(one, Load) and one not in self.told)
        for link in dict.fromkeys(effort.link for effort in efforts):
            text = (
                "The redundant joints can share their load in many ways. For any of them, balance the links in turn:"
                f" on {member(self.linkage, link)}, that always gives {self._gives(link)}."
            )
            yield Step("forces", text, (), (link,), measures=True)

    def _sources(self, link: int) -> list[Source]:
        return [source for source in self.statics.sources if link in (source.link, source.base)]

    def _of_load(self, load: Load, wrench: Wrench) -> Acting:
        name = symbol(name_of_load(load, self.linkage), self.linkage, bold=True)
        return Acting(wrench, name, name)

    def _weight(self, link: int) -> list[Acting]:
        weight = self.statics.weight(link)
        return [Acting(weight, rf"\b{{W}}_{{{body_script(link, self.linkage)}}}")] if weight.force else []

    def _inertia_of(self, link: int) -> list[Acting]:
        """As one force, set off from the centre of mass; or, if that is far, as a force and a couple."""
        wrench, script = self._tidy(self.statics.inertia(link)), body_script(link, self.linkage)
        acting = Acting(wrench, rf"\b{{F}}^{{i}}_{{{script}}}", f"T^{{i}}_{{{script}}}")
        if wrench.couple and abs(wrench.couple) < 0.7 * self.linkage.size * abs(wrench.force):
            at = wrench.line.through
            acting = acting._replace(wrench=Wrench(wrench.force, at), ring=(wrench.at, abs(at - wrench.at)))
        return [acting] if wrench.force or wrench.couple else []

    def _tidy(self, wrench: Wrench) -> Wrench:
        is_couple = abs(wrench.couple) > self.least * self.linkage.size
        return Wrench(
            wrench.force if abs(wrench.force) > self.least else 0j, wrench.at, wrench.couple if is_couple else 0.0
        )

    def _acting(self, source: Source, link: int) -> Acting:
        wrench = self._tidy(self.found[source].times(1 if source.link == link else -1))
        if isinstance(source, Load):
            return self._of_load(source, wrench)
        other = source.base if source.link == link else source.link
        force, couple = (
            symbol(Quantity(kind, link, other), self.linkage, bold=True) for kind in (Kind.FORCE, Kind.MOMENT)
        )
        ring = None
        if isinstance(source.joint, Pin) and self.statics.rubs(source):
            ring = self.analysis.pose.points[source.joint.name], self.loading.pins[source.joint.name].friction_radius
        return Acting(wrench, force, couple, other, ring)

    def _loads(self, link: int) -> list[Acting]:
        own = (
            (load, size if load.link == link else -size)
            for load, size in self.statics.sizes.items()
            if link in load[1:3]
        )
        loads = [self._of_load(load, self.statics.applied(load, size)) for load, size in own if size]
        return loads + ([*self._weight(link), *self._inertia_of(link)] if link in self.loading.masses else [])

    def _all_on(self, link: int) -> tuple[Acting, ...]:
        every = (*self._loads(link), *(self._acting(source, link) for source in self._sources(link)))
        return tuple(one for one in every if one.wrench.force or one.wrench.couple)

    def _polygon(self, link: int) -> tuple[Mark, ...]:
        forces = tuple(one for one in self._all_on(link) if one.wrench.force)
        return (ForcePolygon(link, forces),) if len(forces) > 2 else ()

    def _inertia(self, link: int) -> Step:
        (acting,) = self._inertia_of(link)
        return inertia_step(self.analysis, link, self._tidy(self.statics.inertia(link)), acting)

    def _friction(self) -> Step:
        rough = {name: pin for name, pin in self.loading.pins.items() if pin.friction}
        radii = [f"{dimension(pin.friction_radius, 3)} at {point(name)}" for name, pin in rough.items()]
        angles = [degrees(math.degrees(math.atan(friction))) for friction in self.loading.guides.values() if friction]
        sentences = [f"The friction circles have radii $r$ sin $φ$ = {listed(radii)}."] if radii else []
        sentences += (
            [f"A guide's force leans against the sliding by $φ$ = {listed(dict.fromkeys(angles))}."] if angles else []
        )
        sentences.append(
            "Draw it once without friction, for the senses; then put each force on the side that resists the motion."
        )
        return Step("forces", " ".join(sentences))

    def _gives(self, link: int) -> str:
        """The values of whatever on a link has not been told yet."""
        phrases = []
        for source in (source for source in self._sources(link) if source in self.found.keys() - self.told):
            self.told.add(source)
            (force, _, couple), name, couple_name, *_ = self._acting(source, link)
            if force:
                phrases.append(f"${name}$ = {force_in_words(abs(force), self.units)} at{TIE}{degrees(bearing(force))}")
            if couple or not force:
                size = couple_in_words(couple * self.loading.metres, self.units)
                phrases.append(f"${couple_name if couple else name}$ = {size}")
        return listed(dict.fromkeys(phrases)) if phrases else ""

    def _equation(self, taken: Taken) -> str:
        terms = [rf"\k{{{KNOWN}{KNOWN}}}{{{one.symbol}}}" for one in self._loads(taken.link) if one.wrench.force]
        for source in self._sources(taken.link):
            if (acting := self._acting(source, taken.link)).wrench.force:
                marks = (
                    KNOWN * 2
                    if source in taken.known
                    else UNKNOWN + (KNOWN if self._is_directed(source, taken) else UNKNOWN)
                )
                terms.append(rf"\k{{{marks}}}{{{acting.symbol}}}")
        return f"${' + '.join(dict.fromkeys(terms))} = 0$" if terms[1:] else ""

    def _is_directed(self, source: Source, taken: Taken) -> bool:
        """Whether its line is known: by its joint, or because it comes through a member with only two forces."""
        if isinstance(source, Load) or isinstance(source.joint, Slide) or source.unknowns == 1:
            return True
        other = source.base if source.link == taken.link else source.link
        return source in taken.directed and other != GROUND and len(self._all_on(other)) <= 2

    def _tied(self, taken: Taken) -> Step:
        """A link that has more than three unknowns."""
        link, sources = taken.link, [source for source in self._sources(taken.link) if source not in taken.known]
        actions, called = self._all_on(link), capitalised(member(self.linkage, link))
        names = [f"${self._acting(source, link).symbol}$" for source in sources]
        pins = [one.joint.name for one in sources if isinstance(one, Bearing) and isinstance(one.joint, Pin)]
        is_rough = any(isinstance(one, Bearing) and self.statics.rubs(one) for one in sources)
        if len(sources) == 2 and not self._loads(link) and len(self._sources(link)) == 2:
            line = (
                f"${segment(*pins)}$"
                if len(pins) == 2
                else "one line, square to the guide"
                if any(isinstance(one, Bearing) and isinstance(one.joint, Slide) for one in sources)
                else "one line"
            )
            text = (
                f"{called} is a two-force member: {listed(names)} act along"
                f" {'a line that touches the friction circles' if is_rough else line}."
            )
        elif len(sources) == len(pins) == 2:
            near, far = (self.analysis.pose.points[pin] for pin in pins)
            across = abs(cross(unit(far - near), self.found[sources[0]].force))
            part = force_in_words(across, self.units) if across > self.least else "0"
            text = (
                f"On {member(self.linkage, link)}, moments about {point(pins[1])} give the part of {names[0]} that"
                " is square to"
                f" ${segment(*pins)}$: {part}. The part along it is"
                " still unknown."
            )
        else:
            text = (
                f"{called} has {taken.unknowns} unknowns. Its balance gives {listed(names)} in terms of"
                f" {taken.unknowns - 3} of them."
            )
        return Step("forces", text, (FreeBody(link, actions),), (link,))

    def _balanced(self, taken: Taken) -> Step:
        link, equation, actions = taken.link, self._equation(taken), self._all_on(taken.link)
        sources = [source for source in self._sources(link) if source not in taken.known]
        forces, couples = [one for one in actions if one.wrench.force], [one for one in actions if one.wrench.couple]
        pins = [
            one
            for one in sources
            if isinstance(one, Bearing) and isinstance(one.joint, Pin) and not self._is_directed(one, taken)
        ]
        pins = [one for one in pins if one not in taken.directed]
        called, meeting = member(self.linkage, link), self._meeting(forces) if not couples else None
        if len(forces) == 2 and len(couples) == 1 and not couples[0].wrench.force:
            arm = abs(cross(unit(forces[0].wrench.force), forces[1].wrench.at - forces[0].wrench.at))
            how = (
                f"The two forces on {called} are equal and opposite, $h$ = {number(arm)}{TIE}{self.analysis.units}"
                " apart, and hold the couple"
            )
        elif len(forces) <= 2 and not couples:
            how = f"The forces on {called} are equal and opposite"
        elif meeting is not None and pins:
            last = self._acting(pins[0], link).symbol
            others = listed(f"${one.symbol}$" for one in forces if one.symbol != last)
            how = (
                f"{capitalised(called)} is a three-force member. The lines of {others} meet at $K$, so ${last}$"
                " passes through $K$. Close the triangle"
            )
        elif pins and isinstance(pin := pins[0].joint, Pin):
            how = f"On {called}, take moments about {point(pin.name)}, and then close the polygon"
        elif len(sources) == 3 and all(
            isinstance(one, Bearing) and not isinstance(one.joint, Slide) for one in sources
        ):
            how = f"Three lines hold {called}. Pair the forces by Culmann's line, and close the polygon"
        else:
            how = f"On {called}, lay off what is known, and close the polygon along the known lines"
        gives = self._gives(link)
        marks = (FreeBody(link, actions, meeting if pins else None), *self._polygon(link))
        return Step("forces", f"{how}: {gives}." if gives else f"{how}.", marks, (link,), equation, measures=True)

    def _meeting(self, forces: Sequence[Acting]) -> complex | None:
        if len(forces) != 3:
            return None
        first, second, last = (one.wrench for one in forces)
        pairs = ((first, second, last), (first, last, second), (second, last, first))
        found = (concurrency(one, other, third.at, self.linkage.size) for one, other, third in pairs)
        return next((at for at in found if at is not None), None)

    def _outcome(self) -> Iterator[Step]:
        analysis, linkage = self.analysis, self.linkage
        for quantity in force_quantities(linkage, analysis.computed.plan.inputs, bool(analysis.velocity)):
            value, name = analysis.measured.value(quantity), f"${symbol(quantity, linkage)}$"
            if not isinstance(value, float | complex):
                continue
            if quantity.kind == Kind.SHAKING and abs(value) > self.least:
                yield Step(
                    "forces",
                    f"The inertia forces sum to the shaking force on the frame: {name} ="
                    f" {force_in_words(abs(value), self.units)} at{TIE}{degrees(bearing(value))}.",
                )
            elif quantity.kind == Kind.EFFICIENCY and not self.loading.efficiency:
                lost = measured(float(self.statics.forces.friction_power), self.units.power)
                yield Step(
                    "forces",
                    f"Friction takes {lost}, so the efficiency is {name} = {number(100 * value.real)}{TIE}%.",
                )
            elif quantity.kind in LOADS and self.loading.efficiency:
                size = (
                    couple_in_words(value.real, self.units)
                    if quantity.kind == Kind.TORQUE
                    else force_in_words(abs(value), self.units)
                )
                yield Step(
                    "forces", f"At an efficiency of {dimension(100 * self.loading.efficiency)}{TIE}%, {name} = {size}."
                )


def rubbing_steps(analysis: Analysis) -> Iterator[Step]:
    """The rubbing speeds, from the velocity polygon's rates of turning."""
    linkage, measure = analysis.linkage, measure_of(analysis, 1)
    every = force_quantities(linkage, analysis.computed.plan.inputs, True)
    for quantity in (one for one in every if one.kind == Kind.RUB):
        links = (quantity.base, quantity.link) if quantity.link else linkage.pins[quantity.point]
        if isinstance(speed := analysis.measured.value(quantity), float):
            spins = " − ".join(f"ω_{{{turn_script(link, linkage)}}}" for link in links if link != GROUND)
            yield Step(
                "velocity",
                f"At the pin {point(quantity.point)}, the rubbing speed is $r|{spins}|$ = {measure.linear(speed)}.",
            )

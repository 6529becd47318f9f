"""What acts on each link: the loads, its weight, its inertia and its neighbours, each with its symbol."""

from __future__ import annotations

from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.forces import usual_size
from graphkin.linkages.construction.balance import Wrench
from graphkin.linkages.construction.forces import Source
from graphkin.linkages.model.force_names import name_of_load
from graphkin.linkages.model.joints import Pin
from graphkin.linkages.model.loads import Load
from graphkin.linkages.model.notation import body_script, symbol
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.working.marks import Acting, ForcePolygon
from graphkin.linkages.working.words import ROUNDING

FURTHEST_OFFSET = 0.7
"""In linkage sizes, how far an inertia force may be set off from its centre of mass to stand for the couple too.

Any further and it would lie well off the figure of the linkage, so the force and the couple are then drawn apart.
"""


class Actions:
    """The forces and couples of a solved linkage, link by link, as the figures draw them.

    A source is something whose force has to be found: a joint's bearing, or an effort. It acts on its `link`, and
    equally and oppositely on its `base`.
    """

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.linkage = analysis.linkage
        self.statics = analysis.statics
        self.loading = self.statics.loading
        self.negligible_force = ROUNDING * usual_size(analysis, Quantity(Kind.FORCE))

    def on_the_linkage(self) -> tuple[Acting, ...]:
        """The stated loads and the weights, which the first step draws on the whole linkage."""
        actions = [
            self._named_load(load, self.statics.applied(load, size)) for load, size in self.statics.sizes.items()
        ]
        for link in self.loading.masses:
            actions += self._weight(link)
        return tuple(actions)

    def all_on(self, link: int) -> tuple[Acting, ...]:
        """The forces and couples on a link's free body: its loads, and those of its joints and efforts.

        An effort is an unknown load that drives the linkage. Actions of zero size are left out.
        """
        actions = self.loads_on(link) + [self.exerted(source, link) for source in self.sources_on(link)]
        return tuple(action for action in actions if action.wrench.force or action.wrench.couple)

    def polygon_of(self, link: int) -> tuple[ForcePolygon, ...]:
        """The mark of a link's force polygon; or nothing, if it has fewer than three forces to make one."""
        forces = tuple(action for action in self.all_on(link) if action.wrench.force)
        return (ForcePolygon(link, forces),) if len(forces) > 2 else ()

    def sources_on(self, link: int) -> list[Source]:
        """The sources of the unknown forces on a link: its joints' bearings, and the efforts that drive it."""
        return [source for source in self.statics.sources if link in (source.link, source.base)]

    def loads_on(self, link: int) -> list[Acting]:
        """What is known to act on a link before any balancing: the stated loads, its weight and its inertia."""
        actions = []
        for load, size in self.statics.sizes.items():
            if size and link in (load.link, load.base):
                wrench = self.statics.applied(load, size if load.link == link else -size)
                actions.append(self._named_load(load, wrench))
        if link in self.loading.masses:
            actions += self._weight(link) + self.inertia(link)
        return actions

    def exerted(self, source: Source, link: int) -> Acting:
        """The force and couple that a solved joint or effort, the `source`, exerts on one of its two links.

        They come with their symbols and, for a rough pin, its friction circle.
        """
        wrench = self.without_rounding(self.statics.found[source].times(1 if source.link == link else -1))
        if isinstance(source, Load):
            return self._named_load(source, wrench)
        other = other_link(source, link)
        force_symbol = symbol(Quantity(Kind.FORCE, link, other), self.linkage, bold=True)
        couple_symbol = symbol(Quantity(Kind.MOMENT, link, other), self.linkage, bold=True)
        friction_circle = None
        if isinstance(source.joint, Pin) and self.statics.rubs(source):
            pin = source.joint.name
            friction_circle = (self.analysis.pose.points[pin], self.loading.pins[pin].friction_radius)
        return Acting(wrench, force_symbol, couple_symbol, other, friction_circle)

    def inertia(self, link: int) -> list[Acting]:
        """A link's inertia force and couple as one action, in a list that is empty if both are zero.

        The force alone stands for both if it is set off from the centre of mass by h = Iα/(ma), unless that is far. The
        action's `ring` is then the circle of radius h about that centre, which the force's line touches.
        """
        wrench = self.without_rounding(self.statics.inertia(link))
        if not (wrench.force or wrench.couple):
            return []
        script = body_script(link, self.linkage)
        action = Acting(wrench, rf"\b{{F}}^{{i}}_{{{script}}}", f"T^{{i}}_{{{script}}}")
        if wrench.couple and abs(wrench.couple) < FURTHEST_OFFSET * self.linkage.size * abs(wrench.force):
            set_off = wrench.line.through
            action = action._replace(wrench=Wrench(wrench.force, set_off), ring=(wrench.at, abs(set_off - wrench.at)))
        return [action]

    def without_rounding(self, wrench: Wrench) -> Wrench:
        """A force and a couple, with either made exactly zero if it is only the rounding of floats."""
        force = wrench.force if abs(wrench.force) > self.negligible_force else 0j
        couple = wrench.couple if abs(wrench.couple) > self.negligible_force * self.linkage.size else 0.0
        return Wrench(force, wrench.at, couple)

    def _named_load(self, load: Load, wrench: Wrench) -> Acting:
        """What a load or an effort does, under the load's own symbol, whether it is a force or a couple."""
        name = symbol(name_of_load(load, self.linkage), self.linkage, bold=True)
        return Acting(wrench, name, name)

    def _weight(self, link: int) -> list[Acting]:
        """A link's weight, in a list that is empty if it has none."""
        weight = self.statics.weight(link)
        return [Acting(weight, rf"\b{{W}}_{{{body_script(link, self.linkage)}}}")] if weight.force else []


def other_link(source: Source, link: int) -> int:
    """Of the two links between which a bearing or an effort acts, the one that is not `link`."""
    return source.base if source.link == link else source.link

"""Where links bear on one another, and the forces that either method finds there."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Flags, Numbers, Reals, Vectors, magnitude
from graphkin.linkages.model.centres import pair_of
from graphkin.linkages.model.contacts import Contact, Touch
from graphkin.linkages.model.force_names import load_named, name_of_load
from graphkin.linkages.model.joints import Joint, Pin, Slide
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.loads import Acts, Load, Loading
from graphkin.linkages.model.poses import AnyRates
from graphkin.linkages.model.quantities import AXES, POINT, SLIDE, TURN, Kind, Quantity

NEGLIGIBLE = 1e-9
"""A speed or a power below this share of the linkage's own is only rounding."""


class Bearing(NamedTuple):
    """`base` bears on `link` through a joint. A pin of three links belongs to the lowest, and makes two bearings."""

    base: int
    link: int
    joint: Joint

    @property
    def unknowns(self) -> int:
        """How many unknown numbers fix what the bearing carries.

        A pin has the two parts of a force, and a slide a normal force and a couple. A contact that both holds its
        shapes in touch and rolls has a normal force and a tangential one; any other has one force along a known line.
        """
        return 1 if isinstance(self.joint, Contact) and (self.joint.held or not self.joint.rolls) else 2

    def is_rough(self, loading: Loading) -> bool:
        """Whether the `loading` gives this pin or slide any friction. A contact never has any."""
        if isinstance(self.joint, Pin):
            return self.joint.name in loading.pins and loading.pins[self.joint.name].friction != 0
        return isinstance(self.joint, Slide) and bool(loading.guides.get(self.link))

    def takes_sides(self, loading: Loading) -> bool:
        """Whether the bearing's line of action depends on the sense of its force.

        It does with friction, with gear teeth that push at a pressure angle, and with a belt, which pulls by one or the
        other of its two straight parts.
        """
        if isinstance(self.joint, Contact):
            return self.joint.touch is Touch.BELT or (self.joint.has_teeth and self.joint.pressure > 0)
        return self.is_rough(loading)


def bearings_of(linkage: Linkage) -> list[Bearing]:
    """Every pair of links that bear on each other, through a pin, a slide or a contact.

    At a pin of several links, the lowest-numbered bears on each of the others. At a slide, the guide bears on its
    block.
    """
    bearings = []
    for joint in linkage.joints:
        if isinstance(joint, Pin):
            bearings += [Bearing(min(joint.links), link, joint) for link in sorted(joint.links)[1:]]
        elif isinstance(joint, Slide | Contact):
            bearings.append(Bearing(joint.links[1], joint.links[0], joint))
    return bearings


def efforts_of(linkage: Linkage, inputs: Sequence[Quantity]) -> list[Load]:
    """The loads whose sizes are to be found: those that the file marks "?", or else one at each of the `inputs`."""
    assert linkage.loading
    return [load for load in linkage.loading.loads if load.is_effort] or list(_at_the_inputs(linkage, inputs))


def _at_the_inputs(linkage: Linkage, inputs: Sequence[Quantity]) -> Iterator[Load]:
    """The efforts that drive the inputs: a couple for an angle, a thrust for a travel, a force for a coordinate.

    A point that is given whole has two coordinates, and so a force along each axis.
    """
    for given in inputs:
        if given.family in (TURN, SLIDE):
            kind = Kind.TORQUE if given.family == TURN else Kind.THRUST
            yield load_named(Quantity(kind, given.link, given.base), linkage)
        else:
            load = load_named(Quantity(Kind.APPLIED, point=given.point), linkage)
            axes = "xy" if given.family == POINT else given.axis
            yield from (load._replace(direction=AXES[axis]) for axis in axes)


@dataclass(frozen=True)
class Forces:
    """The forces that one method finds, at one position or at many: in N, couples in N m and powers in W.

    What cannot be found is NaN.
    """

    linkage: Linkage
    carried: Mapping[Bearing, Vectors]
    """The force of each bearing's base on its link."""
    couples: Mapping[Bearing, Reals]
    """The couple of each guide on its block, about the block's origin."""
    sizes: Mapping[Load, Reals]
    """The size of each load and effort, along its own direction. An effort's is before any overall efficiency."""
    shaking: Vectors
    """The shaking force, which the moving masses put on the frame."""
    effort_power: Reals = np.nan
    """The power that the efforts put in. It is negative where the loads drive them."""
    friction_power: Reals = 0.0
    """The power that friction takes out."""
    jammed: bool | Flags = False
    """Where friction lets no effort move the linkage."""
    speed: Reals = 0.0
    """The linkage's `total_speed`, by which a power is judged to be only rounding."""

    def numbers(self, quantity: Quantity) -> Numbers:
        """The value of a quantity that is a joint's force or couple, a load, the shaking force or the efficiency.

        A load is the sum of all those that have its name, as an unknown force has one part along each axis.
        """
        if quantity.kind in (Kind.FORCE, Kind.MOMENT):
            table = self.carried if quantity.kind == Kind.FORCE else self.couples
            return _exerted(table, quantity.base, quantity.link)
        if quantity.kind == Kind.SHAKING:
            return self.shaking
        if quantity.kind == Kind.EFFICIENCY:
            return self._efficiency()
        parts = (load for load in self.sizes if name_of_load(load, self.linkage) == quantity)
        return sum(self._as_applied(load) * (load.direction if load.acts is Acts.AT_A_POINT else 1) for load in parts)

    def _as_applied(self, load: Load) -> Reals:
        """A load's size, with any overall efficiency allowed for. That changes only the efforts: the loads to be found.

        With losses, an effort that drives must be greater than the ideal one, and an effort that is driven is less.
        """
        assert self.linkage.loading
        efficiency = self.linkage.loading.efficiency
        if not load.is_effort or not efficiency:
            return self.sizes[load]
        return self.sizes[load] * np.where(self.effort_power < -self._least_power(), efficiency, 1 / efficiency)

    def _least_power(self) -> Reals:
        """The power, in watts, below which nothing is taken to flow, as it is only rounding.

        It is a tiny share of all the forces times all the speeds. A couple counts as a force at the linkage's size.
        """
        assert self.linkage.loading
        arm = self.linkage.size * self.linkage.loading.metres
        loads = [size / arm if load.acts is Acts.COUPLE else size for load, size in self.sizes.items()]
        newtons = sum(np.fmax(np.abs(force), 0) for force in (*self.carried.values(), *loads))
        return NEGLIGIBLE * newtons * self.speed * self.linkage.loading.metres

    def _efficiency(self) -> Reals:
        """The overall efficiency if one is given, or else the share of the power put in that friction leaves.

        The efforts and the loads together supply what friction takes. Whichever of them is positive puts power in.
        Where no power flows the efficiency is NaN.
        """
        assert self.linkage.loading
        if self.linkage.loading.efficiency:
            return self.linkage.loading.efficiency
        by_loads = self.friction_power - self.effort_power
        put_in = np.maximum(self.effort_power, 0) + np.maximum(by_loads, 0)
        put_in = np.where(put_in > self._least_power(), put_in, np.nan)
        efficiency: Reals = np.maximum(1 - self.friction_power / put_in, 0)
        return efficiency


def _exerted(carried: Mapping[Bearing, Numbers], by: int, on: int) -> Numbers:
    """The whole force, or couple, that link `by` exerts on link `on`, from what each bearing carries.

    A bearing that is listed the other way round carries the reaction, so it counts with a minus sign.
    """
    signs = {(by, on): 1, (on, by): -1}
    return sum(signs[base, link] * value for (base, link, _), value in carried.items() if (base, link) in signs)


def total_speed(velocity: AnyRates, size: float) -> Reals:
    """A measure of how fast a linkage goes: the sum of its points' speeds, and of each ω times its size."""
    points: Reals = sum(np.abs(speed) for speed in velocity.points.values())
    spins: Reals = sum(np.abs(spin) for spin in velocity.turn.values())
    return points + size * spins


def rubbing_speed(quantity: Quantity, linkage: Linkage, velocity: AnyRates) -> Reals:
    """The speed at which two links rub at a pin: the pin's radius times the difference of their signed ω.

    The quantity names the pin, and also the two links if more than two meet there.
    """
    assert linkage.loading
    first, second = (quantity.base, quantity.link) if quantity.link else linkage.pins[quantity.point]
    return linkage.loading.pins[quantity.point].radius * magnitude(velocity.turn[first] - velocity.turn[second])


def force_quantities(linkage: Linkage, inputs: Sequence[Quantity], has_rates: bool) -> Iterator[Quantity]:
    """The quantities of the force analysis that are reported without being asked for, in their order.

    `has_rates` says whether the problem gives a speed, without which nothing shakes or rubs. The efforts act at the
    `inputs`, unless the file marks its own.
    """
    loading = linkage.loading
    if not loading:
        return
    bearings = bearings_of(linkage)
    if loading.has_forces:
        yield from dict.fromkeys(name_of_load(effort, linkage) for effort in efforts_of(linkage, inputs))
        for low, high in sorted({pair_of(bearing.base, bearing.link) for bearing in bearings}):
            yield Quantity(Kind.FORCE, high, low)
        for slide in linkage.slides.values():
            yield Quantity(Kind.MOMENT, max(slide.links), min(slide.links))
        if loading.masses and has_rates:
            yield Quantity(Kind.SHAKING)
        if loading.has_friction or loading.efficiency:
            yield Quantity(Kind.EFFICIENCY)
    if has_rates:
        yield from _rubbing_quantities(bearings, loading)


def _rubbing_quantities(bearings: Sequence[Bearing], loading: Loading) -> Iterator[Quantity]:
    """The rubbing speed at each pin that has a size. At a pin of three links or more, each names its two links."""
    for base, link, joint in bearings:
        if not isinstance(joint, Pin) or joint.name not in loading.pins:
            continue
        if len(joint.links) > 2:
            yield Quantity(Kind.RUB, link, base, joint.name)
        else:
            yield Quantity(Kind.RUB, point=joint.name)

"""Where links bear on one another, and the forces that either method finds there."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Flags, Numbers, Reals, Vectors, magnitude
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
        """How many numbers fix what it carries."""
        return 1 if isinstance(self.joint, Contact) and (self.joint.held or not self.joint.rolls) else 2

    def is_rough(self, loading: Loading) -> bool:
        """Whether it has friction."""
        if isinstance(self.joint, Pin):
            return self.joint.name in loading.pins and loading.pins[self.joint.name].friction != 0
        return isinstance(self.joint, Slide) and bool(loading.guides.get(self.link))

    def takes_sides(self, loading: Loading) -> bool:
        """Whether its line of action depends on the sense of its force: by friction, by teeth, or by a belt's runs."""
        if isinstance(self.joint, Contact):
            return self.joint.touch is Touch.BELT or (self.joint.has_teeth and self.joint.pressure > 0)
        return self.is_rough(loading)


def bearings_of(linkage: Linkage) -> list[Bearing]:
    """Every pair of links that bear on each other."""
    bearings = []
    for joint in linkage.joints:
        if isinstance(joint, Pin):
            bearings += [Bearing(min(joint.links), link, joint) for link in sorted(joint.links)[1:]]
        elif isinstance(joint, Slide | Contact):
            bearings.append(Bearing(joint.links[1], joint.links[0], joint))
    return bearings


def efforts_of(linkage: Linkage, inputs: Sequence[Quantity]) -> list[Load]:
    """Those that the file marks; by default, one at each input."""
    assert linkage.loading
    return [load for load in linkage.loading.loads if load.is_effort] or list(_at_the_inputs(linkage, inputs))


def _at_the_inputs(linkage: Linkage, inputs: Sequence[Quantity]) -> Iterator[Load]:
    for given in inputs:
        if given.family in (TURN, SLIDE):
            yield load_named(
                Quantity(Kind.TORQUE if given.family == TURN else Kind.THRUST, given.link, given.base), linkage
            )
        else:
            load = load_named(Quantity(Kind.APPLIED, point=given.point), linkage)
            yield from (load._replace(direction=AXES[axis]) for axis in ("xy" if given.family == POINT else given.axis))


@dataclass(frozen=True)
class Forces:
    """What cannot be found is NaN. Couples are in N m."""

    linkage: Linkage
    carried: Mapping[Bearing, Vectors]
    """The force of each bearing's base on its link."""
    couples: Mapping[Bearing, Reals]
    """Of each guide on its block, about the block's origin."""
    sizes: Mapping[Load, Reals]
    """Of every load and effort, along its own direction. Under an overall efficiency, an effort's is the ideal one."""
    shaking: Vectors
    effort_power: Reals = np.nan
    friction_power: Reals = 0.0
    jammed: bool | Flags = False
    """Where friction lets no effort move the linkage."""
    speed: Reals = 0.0
    """The linkage's `total_speed`, by which a power is judged to be only rounding."""

    def numbers(self, quantity: Quantity) -> Numbers:
        """Any force, couple or efficiency."""
        if quantity.kind in (Kind.FORCE, Kind.MOMENT):
            table: Mapping[Bearing, Numbers] = self.carried if quantity.kind == Kind.FORCE else self.couples
            signs = {(quantity.base, quantity.link): 1, (quantity.link, quantity.base): -1}
            return sum(signs[one[:2]] * value for one, value in table.items() if one[:2] in signs)
        if quantity.kind == Kind.SHAKING:
            return self.shaking
        if quantity.kind == Kind.EFFICIENCY:
            return self._efficiency()
        own = (load for load in self.sizes if name_of_load(load, self.linkage) == quantity)
        return sum(self._as_applied(load) * (load.direction if load.acts is Acts.AT_A_POINT else 1) for load in own)

    def _as_applied(self, load: Load) -> Reals:
        """With losses, an effort that drives must be greater than the ideal, and one that is driven is less."""
        assert self.linkage.loading
        efficiency = self.linkage.loading.efficiency
        if not load.is_effort or not efficiency:
            return self.sizes[load]
        return self.sizes[load] * np.where(self.effort_power < -self._least_power(), efficiency, 1 / efficiency)

    def _least_power(self) -> Reals:
        """In watts. Below it, nothing is taken to flow."""
        assert self.linkage.loading
        arm = self.linkage.size * self.linkage.loading.metres
        loads = [size / arm if load.acts is Acts.COUPLE else size for load, size in self.sizes.items()]
        newtons = sum(np.fmax(np.abs(force), 0) for force in (*self.carried.values(), *loads))
        return NEGLIGIBLE * newtons * self.speed * self.linkage.loading.metres

    def _efficiency(self) -> Reals:
        assert self.linkage.loading
        if self.linkage.loading.efficiency:
            return self.linkage.loading.efficiency
        by_loads = self.friction_power - self.effort_power
        put_in = np.maximum(self.effort_power, 0) + np.maximum(by_loads, 0)
        put_in = np.where(put_in > self._least_power(), put_in, np.nan)
        efficiency: Reals = np.maximum(1 - self.friction_power / put_in, 0)
        return efficiency


def total_speed(velocity: AnyRates, size: float) -> Reals:
    """A measure of how fast a linkage goes: the sum of its points' speeds, and of each ω times its size."""
    points: Reals = sum(np.abs(speed) for speed in velocity.points.values())
    spins: Reals = sum(np.abs(spin) for spin in velocity.turn.values())
    return points + size * spins


def rubbing_speed(quantity: Quantity, linkage: Linkage, velocity: AnyRates) -> Reals:
    """A pin's radius times the difference of its two links' signed ω."""
    assert linkage.loading
    first, second = (quantity.base, quantity.link) if quantity.link else linkage.pins[quantity.point]
    return linkage.loading.pins[quantity.point].radius * magnitude(velocity.turn[first] - velocity.turn[second])


def force_quantities(linkage: Linkage, inputs: Sequence[Quantity], has_rates: bool) -> Iterator[Quantity]:
    """The efforts, the joints' forces and the rest that are reported unasked."""
    loading = linkage.loading
    if not loading:
        return
    bearings = bearings_of(linkage)
    if loading.has_forces:
        yield from dict.fromkeys(name_of_load(effort, linkage) for effort in efforts_of(linkage, inputs))
        yield from (
            Quantity(Kind.FORCE, high, low) for low, high in sorted({tuple(sorted(one[:2])) for one in bearings})
        )
        yield from (Quantity(Kind.MOMENT, max(slide.links), min(slide.links)) for slide in linkage.slides.values())
        yield from [Quantity(Kind.SHAKING)] if loading.masses and has_rates else []
        yield from [Quantity(Kind.EFFICIENCY)] if loading.has_friction or loading.efficiency else []
    for base, link, pin in bearings if has_rates else ():
        if isinstance(pin, Pin) and pin.name in loading.pins:
            yield Quantity(Kind.RUB, link, base, pin.name) if pin.links[2:] else Quantity(Kind.RUB, point=pin.name)

"""Forces by Newton and Euler: three equations for each link, all solved at once, on one sample or on arrays.

Friction, gear teeth and belts make the equations depend on the forces' directions. They are solved without those
first, and then again with the directions last found, until nothing changes.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from graphkin.geometry.plane import Flags, Reals, Vectors, as_vectors, cross, dot, magnitude
from graphkin.linkages.analytic.elimination import (
    CONSTANT,
    Row,
    has_barely_open,
    least_singular_value,
    solve_redundant,
    solve_rows,
)
from graphkin.linkages.analytic.legs import is_nothing, total
from graphkin.linkages.analytic.reactions import Action, origin_of, reactions, reactions_of_either_sign
from graphkin.linkages.model.bearings import NEGLIGIBLE, Bearing, Forces, bearings_of, efforts_of, total_speed
from graphkin.linkages.model.joints import Pin, Slide
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.loads import Acts, Load
from graphkin.linkages.model.poses import AnyPose, Motion, Motions
from graphkin.linkages.model.quantities import Quantity
from graphkin.linkages.model.rigid_motion import RigidMotion, has_rates

MOST_PASSES = 40
SETTLED = 1e-12
"""The passes end when the forces change by less than this share of their sum."""
Units = dict[Bearing, list[Action]]
"""What a unit of each of a bearing's unknowns does to its link."""
Amounts = dict[Bearing, list[Reals]]
"""The values of those unknowns."""


class NewtonEuler:
    def __init__(
        self, linkage: Linkage, inputs: Sequence[Quantity], motion: Motion | Motions, place: Reals | None = None
    ) -> None:
        """`place` is the input's value at each sample, at which tables of loads are read."""
        assert linkage.loading
        self.linkage, self.loading, self.motion = linkage, linkage.loading, motion
        self.pose: AnyPose = motion.pose
        self.bearings, self.efforts = bearings_of(linkage), efforts_of(linkage, inputs)
        place = self.loading.place if place is None else place
        self.sizes = {load: load.size_at(place) for load in self.loading.loads if not load.is_effort}
        self.velocity = motion.velocity or motion.unit_velocity
        self.masses = list(self._of_the_masses())

    def solve(self) -> Forces:
        """The forces, with NaN for any that a dead centre, a redundant joint or a jam leaves without a value."""
        units = self._plain_units()
        amounts, efforts = self._balance(units)
        is_dead = np.isnan(sum(efforts))
        jammed: bool | Flags = False
        sided = [one for one in self.bearings if one.takes_sides(self.loading)]
        if sided and not np.all(is_dead):
            # A force that redundant joints leave open has no sign to go by, so what goes by its sign is open too.
            while unshared := [one for one in sided if np.all(np.isnan(amounts[one][0]))]:
                units |= {one: reactions_of_either_sign(one, self.linkage, self.pose) for one in unshared}
                sided = [one for one in sided if one not in unshared]
                amounts, efforts = self._balance(units)
            ways = {one: self._way(one) for one in sided}
            for _ in range(MOST_PASSES):
                last = amounts
                units |= {one: reactions(one, self.linkage, self.pose, last[one], ways[one]) for one in sided}
                amounts, efforts = self._balance(units)
                jammed = _has_changed(last, amounts)
                if not np.any(jammed):
                    break
        is_lost = is_dead | jammed | self._lacks_a_way()
        if np.any(is_lost):
            amounts = {one: [np.where(is_lost, np.nan, amount) for amount in own] for one, own in amounts.items()}
            efforts = [np.where(is_lost, np.nan, effort) for effort in efforts]
        return self._forces(units, amounts, efforts, jammed)

    def _forces(self, units: Units, amounts: Amounts, efforts: list[Reals], jammed: bool | Flags) -> Forces:
        carried = {}
        for one, own in units.items():
            parts = (n * unit.force for n, unit in zip(amounts[one], own, strict=True) if not is_nothing(unit.force))
            carried[one] = as_vectors(sum(parts))
        guides = (one for one in units if isinstance(one.joint, Slide))
        couples = {one: amounts[one][1] * (self.linkage.size * self.loading.metres) for one in guides}
        sizes = self.sizes | {one: size * self._per_unit(one) for one, size in zip(self.efforts, efforts, strict=True)}
        weights = sum(mass.mass for mass in self.loading.masses.values()) * self.loading.gravity
        shaking = as_vectors(sum(action.force for _, action in self.masses) + 1j * weights)
        if not (self.motion.velocity and (self.loading.has_friction or self.loading.efficiency)):
            return Forces(self.linkage, carried, couples, sizes, shaking, jammed=jammed)
        power = sum(self.load_power(effort, sizes[effort]) for effort in self.efforts)
        lost = self._friction_power(carried)
        return Forces(self.linkage, carried, couples, sizes, shaking, power, lost, jammed, self._speed)

    def _per_unit(self, effort: Load) -> float:
        """An effort's size for each unit of its unknown. A couple's is scaled, to be of the order of the forces."""
        return self.linkage.size * self.loading.metres if effort.acts is Acts.COUPLE else 1.0

    def _applied(self, load: Load, size: Reals) -> Action:
        if load.acts is Acts.COUPLE:
            return Action(0j, 0j, size / self.loading.metres)
        if load.acts is Acts.AT_A_POINT:
            return Action(as_vectors(size * load.direction), self.pose.points[load.point])
        return Action(as_vectors(size * self.pose.turn[load.link]), origin_of(load.link, self.linkage, self.pose))

    def _of_the_masses(self) -> Iterator[tuple[int, Action]]:
        """Each link's weight, with D'Alembert's −m a and −I α."""
        gains, metres = self.motion.acceleration, self.loading.metres
        for link, (mass, centre, inertia) in self.loading.masses.items():
            linear: Vectors
            angular: Reals
            if gains is None:
                linear, angular = 0j, 0.0
            elif centre in gains.points and link in gains.turn:
                linear, angular = gains.points[centre], gains.turn[link]
            else:  # A dead centre leaves it with no acceleration.
                linear, angular = np.nan, np.nan
            force = as_vectors(linear * (-mass * metres) - 1j * mass * self.loading.gravity)
            yield link, Action(force, self.pose.points[centre], angular * (-inertia / metres) if inertia else 0.0)

    @cached_property
    def _speed(self) -> Reals:
        return total_speed(self.velocity, self.linkage.size) if self.velocity else np.nan

    def _slip(self, bearing: Bearing) -> Reals:
        """The rate at which a bearing's link turns or slides on its base; NaN where a dead centre leaves it none."""
        base, link, joint = bearing
        if self.velocity is None:
            return np.nan
        if isinstance(joint, Pin):
            return self.velocity.turn.get(link, np.nan) - self.velocity.turn.get(base, np.nan)
        return self.velocity.travel.get(link, np.nan)

    def _way(self, bearing: Bearing) -> Reals:
        """The sign of the motion that friction resists; 0 where that is only rounding, for then nothing rubs."""
        if not bearing.is_rough(self.loading):
            return 0.0
        slip = self._slip(bearing) * (self.linkage.size if isinstance(bearing.joint, Pin) else 1)
        return np.where(np.abs(slip) > NEGLIGIBLE * self._speed, np.sign(slip), 0.0)

    def _lacks_a_way(self) -> Flags:
        """Where friction has no motion to go by."""
        return np.asarray(np.isnan(sum(self._slip(one) for one in self.bearings if one.is_rough(self.loading))))

    def _balance(self, units: Units) -> tuple[Amounts, list[Reals]]:
        """Each bearing's unknowns, and each effort's."""
        rows, count = self._equations(units)
        found = iter(solve_rows(rows, count) if count <= len(rows) else solve_redundant(rows, count))
        return {one: [next(found) for _ in own] for one, own in units.items()}, list(found)

    def firmness(self) -> float:
        """At one position, how far the efforts are from a dead centre, where it is 0."""
        return least_singular_value(*self._equations(self._plain_units()))

    def is_barely_open(self) -> bool:
        """At one position, whether redundant joints only just leave some force open."""
        return has_barely_open(*self._equations(self._plain_units()))

    def _plain_units(self) -> Units:
        """Before any force has taken a side."""
        return {one: reactions(one, self.linkage, self.pose) for one in self.bearings}

    def _equations(self, units: Units) -> tuple[list[Row], int]:
        """Three for each link, and the number of their unknowns."""
        rows: dict[int, list[Row]] = {link: [{}, {}, {}] for link in self.linkage.moving}
        hubs = {link: self.pose.points[next(iter(self.linkage.bodies[link]))] for link in rows}

        def enter(unknown: int, link: int, base: int, action: Action) -> None:
            for body, sign in ((one, sign) for one, sign in ((link, 1.0), (base, -1.0)) if one != GROUND):
                moment = action.couple
                if action.at is not hubs[body] and not is_nothing(action.force):
                    moment = total((moment, cross(action.at - hubs[body], action.force))).real
                terms = (action.force.real, action.force.imag, moment * (1 / self.linkage.size))
                for row, term in (
                    (row, term) for row, term in zip(rows[body], terms, strict=True) if not is_nothing(term)
                ):
                    row[unknown] = total((row.get(unknown, 0.0), term if sign > 0 else -term)).real

        unknowns = [(one.link, one.base, unit) for one, own in units.items() for unit in own]
        unknowns += [
            (effort.link, effort.base, self._applied(effort, self._per_unit(effort))) for effort in self.efforts
        ]
        for index, unknown in enumerate(unknowns):
            enter(index, *unknown)
        for load, size in self.sizes.items():
            enter(CONSTANT, load.link, load.base, self._applied(load, size))
        for link, action in self.masses:
            enter(CONSTANT, link, GROUND, action)
        return [row for own in rows.values() for row in own], len(unknowns)

    def _power(self, link: int, base: int, action: Action) -> Reals:
        assert self.velocity
        rigid, spins = RigidMotion(self.linkage, self.pose, self.velocity), self.velocity.turn
        slip = rigid.at(link, action.at) - (rigid.at(base, action.at) if base != GROUND else 0j)
        return (dot(action.force, slip) + action.couple * (spins[link] - spins[base])) * self.loading.metres

    def load_power(self, load: Load, size: Reals) -> Reals:
        """The watts that a load puts in; NaN at a dead centre."""
        links = (link for link in (load.link, load.base) if link != GROUND)
        if not all(has_rates(link, self.linkage, self.velocity) for link in links):
            return np.nan
        return self._power(load.link, load.base, self._applied(load, size))

    def _friction_power(self, carried: dict[Bearing, Vectors]) -> Reals:
        lost: list[Reals] = []
        for bearing in (one for one in carried if one.is_rough(self.loading)):
            if isinstance(bearing.joint, Pin):
                drag = self.loading.pins[bearing.joint.name].friction_radius * magnitude(carried[bearing])
            else:
                drag = self.loading.guides[bearing.link] * cross(self.pose.turn[bearing.link], carried[bearing])
            lost.append(np.where(self._way(bearing) == 0, 0.0, magnitude(drag * self._slip(bearing))))
        return sum(lost) * self.loading.metres

    def virtual_power(self, forces: Forces) -> list[Reals]:
        """The watts of every load, effort and mass, and those that friction takes. They sum to zero."""
        loads = [self.load_power(load, size) for load, size in forces.sizes.items()]
        return [*loads, *(self._power(link, GROUND, action) for link, action in self.masses), -forces.friction_power]


def _has_changed(last: Amounts, amounts: Amounts) -> Flags:
    """Where a pass has moved the forces. `fmax` counts those that have no value as nothing."""
    pairs = [pair for one in amounts for pair in zip(last[one], amounts[one], strict=True)]
    change = sum(np.fmax(np.abs(new - old), 0) for old, new in pairs)
    return np.asarray(change > SETTLED * sum(np.fmax(np.abs(new), 0) for _, new in pairs))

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
"""If the forces have not settled after this many passes, friction is taken to have jammed the linkage."""
SETTLED = 1e-12
"""The passes end when the forces change by less than this share of their sum."""
Units = dict[Bearing, list[Action]]
"""What a unit of each of a bearing's unknowns does to its link."""
Amounts = dict[Bearing, list[Reals]]
"""The values of those unknowns."""


class _Sums:
    """The rows ΣFx, ΣFy and ΣM of each moving link, as they are built up. Moments are about the link's first point."""

    def __init__(self, linkage: Linkage, pose: AnyPose) -> None:
        self.size = linkage.size
        self.rows: dict[int, list[Row]] = {link: [{}, {}, {}] for link in linkage.moving}
        self.hubs = {link: pose.points[next(iter(linkage.bodies[link]))] for link in linkage.moving}

    def add(self, unknown: int, link: int, base: int, action: Action) -> None:
        """Enter an action on `link`, and its reaction on `base`, as coefficients of an unknown or of `CONSTANT`.

        Plain zeros are left out, which keeps the rows sparse for the elimination.
        """
        for body, sign in ((link, 1), (base, -1)):
            if body == GROUND:
                continue
            moment = action.couple
            if action.at is not self.hubs[body] and not is_nothing(action.force):
                moment = total((moment, cross(action.at - self.hubs[body], action.force))).real
            terms = (action.force.real, action.force.imag, moment * (1 / self.size))
            for row, term in zip(self.rows[body], terms, strict=True):
                if not is_nothing(term):
                    row[unknown] = total((row.get(unknown, 0.0), term if sign > 0 else -term)).real


class NewtonEuler:
    """The equations of balance of a loaded linkage, at one position or at many.

    Each moving link gives ΣFx = 0, ΣFy = 0 and ΣM = 0, with its inertia put in as D'Alembert's force and couple. The
    unknowns are what each bearing carries, and the size of each effort. Forces are in N. Within the equations, lengths
    are in the file's unit, and moments are divided by the linkage's size to be of the order of the forces.
    """

    def __init__(
        self, linkage: Linkage, inputs: Sequence[Quantity], motion: Motion | Motions, place: Reals | None = None
    ) -> None:
        """Gather the bearings, the efforts that drive the `inputs`, and the known loads, weights and inertia forces.

        `place` is the input's value at each sample, at which tables of loads are read. By default it is the loading's
        own.
        """
        assert linkage.loading
        self.linkage = linkage
        self.loading = linkage.loading
        self.motion = motion
        self.pose: AnyPose = motion.pose
        self.bearings = bearings_of(linkage)
        self.efforts = efforts_of(linkage, inputs)
        place = self.loading.place if place is None else place
        self.sizes = {load: load.size_at(place) for load in self.loading.loads if not load.is_effort}
        self.velocity = motion.velocity or motion.unit_velocity
        self.masses = list(self._of_the_masses())

    def solve(self) -> Forces:
        """The forces, with NaN for any that a dead centre, a redundant joint or a jam leaves without a value.

        They are found first without friction, or anything else that goes by their signs, and then again with those
        until they settle.
        """
        units = self._plain_units()
        amounts, efforts = self._balance(units)
        is_dead = np.isnan(sum(efforts))
        jammed: bool | Flags = False
        if any(one.takes_sides(self.loading) for one in self.bearings) and not np.all(is_dead):
            amounts, efforts, jammed = self._take_sides(units, amounts)
        is_lost = is_dead | jammed | self._lacks_a_way()
        if np.any(is_lost):
            amounts = {one: [np.where(is_lost, np.nan, amount) for amount in own] for one, own in amounts.items()}
            efforts = [np.where(is_lost, np.nan, effort) for effort in efforts]
        return self._forces(units, amounts, efforts, jammed)

    def _take_sides(self, units: Units, amounts: Amounts) -> tuple[Amounts, list[Reals], Flags]:
        """Balance the links again and again, with friction, teeth and belts acting as the last `amounts` require.

        `units` holds what a unit of each bearing's unknowns does to its link, and `amounts` the values of those
        unknowns. It gives the bearings' amounts, the efforts, and where they never settled, which is a jam. It changes
        `units` to those of the last pass.
        """
        sided = [one for one in self.bearings if one.takes_sides(self.loading)]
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
            unsettled = _has_changed(last, amounts)
            if not np.any(unsettled):
                break
        return amounts, efforts, unsettled

    def _forces(self, units: Units, amounts: Amounts, efforts: list[Reals], jammed: bool | Flags) -> Forces:
        """Turn the solved unknowns into `Forces`, in N and N m.

        A bearing's force is the sum of its unit actions times their amounts. The shaking force is the sum of the
        inertia forces, without the weights. The powers are worked out only if there is an efficiency to find or to
        apply.
        """
        carried = {}
        for one, own in units.items():
            pairs = zip(amounts[one], own, strict=True)
            carried[one] = as_vectors(sum(amount * unit.force for amount, unit in pairs if not is_nothing(unit.force)))
        guides = (one for one in units if isinstance(one.joint, Slide))
        # A guide's second unknown is its couple.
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
        """The size, in N or N m, for which one unit of a driving effort's unknown stands in the equations.

        For a force it is 1 N. For a couple it is that times the linkage's size, so that the unknowns are alike in size.
        """
        return self.linkage.size * self.loading.metres if effort.acts is Acts.COUPLE else 1.0

    def _applied(self, load: Load, size: Reals) -> Action:
        """What a load of some `size`, in N or N m, does to its link: a couple, a force at a point, or a thrust."""
        if load.acts is Acts.COUPLE:
            return Action(0j, 0j, size / self.loading.metres)
        if load.acts is Acts.AT_A_POINT:
            return Action(as_vectors(size * load.direction), self.pose.points[load.point])
        return Action(as_vectors(size * self.pose.turn[load.link]), origin_of(load.link, self.linkage, self.pose))

    def _of_the_masses(self) -> Iterator[tuple[int, Action]]:
        """For each link with a mass: its weight and D'Alembert's force −m a at its centre, and the couple −I α."""
        acceleration = self.motion.acceleration
        metres = self.loading.metres
        for link, (mass, centre, inertia) in self.loading.masses.items():
            linear: Vectors
            angular: Reals
            if acceleration is None:
                linear = 0j
                angular = 0.0
            elif centre in acceleration.points and link in acceleration.turn:
                linear = acceleration.points[centre]
                angular = acceleration.turn[link]
            else:  # A dead centre leaves it with no acceleration.
                linear = np.nan
                angular = np.nan
            force = as_vectors(linear * (-mass * metres) - 1j * mass * self.loading.gravity)
            yield link, Action(force, self.pose.points[centre], angular * (-inertia / metres) if inertia else 0.0)

    @cached_property
    def _speed(self) -> Reals:
        """A measure of how fast the whole linkage moves, against which a slip is judged to be only rounding."""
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
        """The sign of the turning or sliding that a bearing's friction resists; 0 if it is smooth or at rest.

        A motion that is only rounding counts as rest.
        """
        if not bearing.is_rough(self.loading):
            return 0.0
        slip = self._slip(bearing) * (self.linkage.size if isinstance(bearing.joint, Pin) else 1)
        return np.where(np.abs(slip) > NEGLIGIBLE * self._speed, np.sign(slip), 0.0)

    def _lacks_a_way(self) -> Flags:
        """At each sample, whether a dead centre leaves a rough bearing's motion unknown, and so its friction."""
        return np.asarray(np.isnan(sum(self._slip(one) for one in self.bearings if one.is_rough(self.loading))))

    def _balance(self, units: Units) -> tuple[Amounts, list[Reals]]:
        """Solve every link's balance once, and give the values of each bearing's unknowns, and those of the efforts.

        `units` holds what a unit of each bearing's unknowns does to its link. With more unknowns than equations, those
        that the redundant joints leave open are NaN.
        """
        rows, count = self._equations(units)
        found = iter(solve_rows(rows, count) if count <= len(rows) else solve_redundant(rows, count))
        return {one: [next(found) for _ in own] for one, own in units.items()}, list(found)

    def firmness(self) -> float:
        """At one position, how far the efforts are from a dead centre: the least singular value, which is 0 at one."""
        return least_singular_value(*self._equations(self._plain_units()))

    def is_barely_open(self) -> bool:
        """At one position, whether redundant joints only just leave some force open."""
        return has_barely_open(*self._equations(self._plain_units()))

    def _plain_units(self) -> Units:
        """What a unit of each bearing's unknowns does to its link, leaving out all that goes by the sign of a force.

        That is friction, the thrust of gear teeth, and the choice of a belt's tight side.
        """
        return {one: reactions(one, self.linkage, self.pose) for one in self.bearings}

    def _equations(self, units: Units) -> tuple[list[Row], int]:
        """The three equations of each moving link, and the number of their unknowns.

        `units` holds what a unit of each bearing's unknowns does to its link. Those unknowns are numbered first, and
        the efforts last. The known loads and the masses make the constant terms.
        """
        sums = _Sums(self.linkage, self.pose)
        unknowns = [(one.link, one.base, unit) for one, own in units.items() for unit in own]
        for effort in self.efforts:
            unknowns.append((effort.link, effort.base, self._applied(effort, self._per_unit(effort))))
        for index, (link, base, unit) in enumerate(unknowns):
            sums.add(index, link, base, unit)
        for load, size in self.sizes.items():
            sums.add(CONSTANT, load.link, load.base, self._applied(load, size))
        for link, action in self.masses:
            sums.add(CONSTANT, link, GROUND, action)
        return [row for own in sums.rows.values() for row in own], len(unknowns)

    def _power(self, link: int, base: int, action: Action) -> Reals:
        """The watts of an action on `link` that acts back on `base`: F·v + T ω, with v and ω relative to the base."""
        assert self.velocity
        rigid = RigidMotion(self.linkage, self.pose, self.velocity)
        spins = self.velocity.turn
        slip = rigid.at(link, action.at) - (rigid.at(base, action.at) if base != GROUND else 0j)
        return (dot(action.force, slip) + action.couple * (spins[link] - spins[base])) * self.loading.metres

    def load_power(self, load: Load, size: Reals) -> Reals:
        """The watts that a load puts in; NaN at a dead centre."""
        links = (link for link in (load.link, load.base) if link != GROUND)
        if not all(has_rates(link, self.linkage, self.velocity) for link in links):
            return np.nan
        return self._power(load.link, load.base, self._applied(load, size))

    def _friction_power(self, carried: dict[Bearing, Vectors]) -> Reals:
        """The watts that friction takes, from the force that each bearing has `carried`.

        A pin takes its force × the radius of its friction circle × its relative ω. A guide takes μ N × its sliding
        speed.
        """
        lost: list[Reals] = []
        for bearing in carried:
            if not bearing.is_rough(self.loading):
                continue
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
    """At each sample, whether a pass has changed the forces by more than rounding. `fmax` counts a NaN as nothing."""
    pairs = [pair for one in amounts for pair in zip(last[one], amounts[one], strict=True)]
    change = sum(np.fmax(np.abs(new - old), 0) for old, new in pairs)
    return np.asarray(change > SETTLED * sum(np.fmax(np.abs(new), 0) for _, new in pairs))

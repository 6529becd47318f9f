"""Random contacts and loads, held to the laws of mechanics. Only the values that a user can ask for are used.

The two methods share the reading of the file and the model, so their agreement cannot show a fault there. This can.
"""

import cmath
import math
from collections import defaultdict

import numpy as np
import pytest
from machine_files import MachineFile, degrees
from random_machines import GROUND, STAGES, Circle, machine

import graphkin as gk

QUICK_SEEDS = range(4)
SLOW_SEEDS = range(4, 10)
STEP = 0.002
"""Radians of the crank, between the positions that are differenced."""
SLOPE = np.array([1, -8, 0, 8, -1]) / (12 * STEP)
"""The weights of five positions that give a first derivative by the crank's angle, at the middle one."""
BEND = np.array([-1, 16, -30, 16, -1]) / (12 * STEP**2)
"""The same for the second derivative."""


def dot(first, second):
    return (first.conjugate() * second).real


def cross(first, second):
    return (first.conjugate() * second).imag


def close(value, within=1e-7):
    """What compares equal to a value, if it is `within` a share of it or that much absolutely."""
    return pytest.approx(value, rel=within, abs=within)


class Solved:
    """A machine's solution, in SI."""

    def __init__(self, file):
        self.file = file
        self.machine = file.machine
        self.problem = gk.loads(file.text)
        self.solution = self.problem.solve()
        self.contacts = dict(zip(file.followers, self.machine.touches, strict=True))

    def vector(self, name):
        """A reported position, velocity or acceleration, as a complex number in metres."""
        return complex(*self.solution[name]) * self.file.metres

    def force(self, base, link):
        """The reported force of `base` on `link`, in N."""
        return complex(*self.solution[f"F{base}_{link}"])

    def omega(self, link):
        return 0 if link == GROUND else self.solution[f"omega{link}"]

    def velocity(self, link, at):
        """The velocity of a link at any place, worked from that of its first point and its ω."""
        point = self.machine.members[link][0]
        return self.vector(f"v_{point}") + 1j * self.omega(link) * (at - self.machine.points[point])

    def where(self, push):
        """The place at which a load acts: its point, or else its link's origin."""
        return self.machine.points[push.point] if push.point else self.machine.origin[push.link]

    def power(self, push):
        """The watts that a load puts in: F·v + T ω, with v and ω relative to the link that it acts back on."""
        at = self.where(push)
        slip = self.velocity(push.link, at) - self.velocity(push.base, at)
        return dot(push.force, slip) + push.couple * (self.omega(push.link) - self.omega(push.base))

    def effort(self):
        """The effort as a `Push` on the linkage. An overall efficiency is lost outside, whichever way power goes."""
        unit = self.file.effort
        value = self.solution[self.file.effort_name]
        size = dot(unit.force, complex(*value)) if unit.force else value
        if self.file.efficiency:
            drives = size * self.power(unit) > 0
            size = size * self.file.efficiency if drives else size / self.file.efficiency
        return unit._replace(force=size * unit.force, couple=size * unit.couple)

    def runs(self, belt):
        """For each run, where it leaves the first pulley and where it meets the second."""
        start, end = (self.machine.points[pulley.centre] for pulley in (belt.first, belt.second))
        far = -belt.second.radius if belt.kind == "crossed" else belt.second.radius
        slant = math.acos((belt.first.radius - far) / abs(end - start))
        radials = (cmath.rect(1, cmath.phase(end - start) + side * slant) for side in (1, -1))
        return [(start + belt.first.radius * radial, end + far * radial) for radial in radials]


SEEDS = [*QUICK_SEEDS, *(pytest.param(seed, marks=pytest.mark.slow) for seed in SLOW_SEEDS)]


@pytest.mark.parametrize("stage", STAGES)
@pytest.mark.parametrize("seed", SEEDS)
def test_a_random_machine(stage, seed):
    solved = Solved(MachineFile(machine(stage, seed)))
    check_the_position(solved)
    check_the_contacts_move_together(solved)
    check_the_lines_of_action(solved)
    check_each_link_is_in_balance(solved)
    check_by_finite_differences(solved)


def check_the_position(solved):
    """Every point and block is where the machine was laid out, and the crank has its given rates."""
    machine = solved.machine
    solution = solved.solution
    for name, at in machine.points.items():
        assert solved.vector(f"r_{name}") == close(at), name
    for block, guide in machine.guides.items():
        assert solution[f"s{block}"] * solved.file.metres == close(guide.travel)
    assert solved.omega(machine.crank) == close(solved.file.omega)
    assert solution[f"alpha{machine.crank}"] == close(solved.file.alpha)
    assert solution.method == "construction"
    assert not any("Not checked" in warning or "null" in warning for warning in solution.warnings)


def check_the_contacts_move_together(solved):
    """Belts do not stretch, rolling shapes do not slip, and slipping ones slip only along their tangent."""
    for name, touch in solved.contacts.items():
        first = touch.first.link
        second = touch.second.link
        if touch.kind in ("belt", "crossed"):
            for start, end in solved.runs(touch):
                assert solved.velocity(first, start) == close(solved.velocity(second, end))
            continue
        assert solved.vector(f"r_{name}") == close(touch.at)
        for link in (first, second):
            assert solved.vector(f"v_{name}@{link}") == close(solved.velocity(link, touch.at))
        slip = solved.velocity(second, touch.at) - solved.velocity(first, touch.at)
        if touch.kind != "slips":
            assert slip == close(0)
            continue
        assert dot(slip, touch.normal) == close(0)
        assert solved.solution[f"slip_{name}"] * solved.file.metres == close(abs(slip))
        if first == solved.machine.crank or solved.file.followers[name] == second:
            traced = solved.machine.points[touch.second.centre] if isinstance(touch.second, Circle) else touch.at
            slant = degrees(solved.velocity(second, traced) / touch.normal)
            assert solved.solution[f"pressure_{name}"] == close(abs(math.remainder(slant, 180)))


def check_the_lines_of_action(solved):
    """Each contact pushes in the direction that its kind allows, and one that would have to pull is warned of."""
    parting = []
    for name, touch in solved.contacts.items():
        if touch.kind in ("belt", "crossed"):
            continue
        force = solved.force(touch.first.link, touch.second.link)
        pressing = dot(force, touch.normal)
        driving = abs(cross(force, touch.normal))
        if touch.kind == "teeth":
            assert pressing == close(driving * math.tan(math.radians(touch.pressure)))
        elif touch.kind == "cord":
            assert pressing == close(0)
        elif touch.kind == "slips":
            assert driving == close(0)
        if touch.kind in ("slips", "rolls") and pressing < 0:
            parting.append(f"The contact at {name} would have to pull. Without a spring, the shapes part.")
    assert sorted(warning for warning in solved.solution.warnings if "have to pull" in warning) == parting


class FreeBodies:
    """The sum of the forces on each link, and of their moments about the page's origin."""

    def __init__(self):
        self.sums = defaultdict(lambda: np.zeros(3))
        self.largest = 0

    def add(self, link, base, at, force, couple=0.0):
        """Put a force `at` a place and a couple on `link`, and their reactions on `base`."""
        wrench = np.array([force.real, force.imag, cross(at, force) + couple])
        self.sums[link] += wrench
        self.sums[base] -= wrench
        self.largest = max(self.largest, abs(force))


def check_each_link_is_in_balance(solved):
    """With its loads, its inertia and the reported forces at its joints, each link's forces and moments sum to zero."""
    bodies = FreeBodies()
    for push in (*solved.file.pushes, solved.effort()):
        bodies.add(push.link, push.base, solved.where(push), push.force, push.couple)
    add_the_masses(solved, bodies)
    add_the_pins(solved, bodies)
    add_the_guides(solved, bodies)
    add_the_contacts(solved, bodies)
    for link in solved.machine.moving:
        assert np.abs(bodies.sums[link]).max() < 1e-8 * bodies.largest, link


def add_the_masses(solved, bodies):
    """Add each link's weight and inertia to the free `bodies`, and check that the inertia forces sum to the shaking."""
    shaking = 0j
    for link, (mass, centre, inertia) in solved.file.masses.items():
        force = -mass * solved.vector(f"a_{centre}")
        weight = -1j * mass * solved.file.gravity
        couple = -inertia * solved.solution[f"alpha{link}"]
        bodies.add(link, GROUND, solved.machine.points[centre], force + weight, couple)
        shaking += force
    assert complex(*solved.solution["shaking"]) == close(shaking)


def add_the_pins(solved, bodies):
    """Add each pin's force and its couple of friction to the free `bodies`, and check its rubbing speed."""
    for pin, (base, *links) in solved.machine.pins.items():
        radius, friction = solved.file.journals[pin]
        for link in links:
            force = solved.force(base, link)
            spin = solved.omega(link) - solved.omega(base)
            drag = abs(force) * radius * friction / math.hypot(1, friction)
            bodies.add(link, base, solved.machine.points[pin], force, -math.copysign(drag, spin))
            rubbing = solved.solution[f"rub_{pin}@{base}/{link}" if links[1:] else f"rub_{pin}"]
            assert rubbing * solved.file.metres == close(radius * abs(spin))


def add_the_guides(solved, bodies):
    """Add each guide's force and couple to the free `bodies`, and check that its drag is μ N against the slip."""
    machine = solved.machine
    for block, (on, _, friction) in machine.guides.items():
        force = solved.force(on, block)
        drag = friction * abs(cross(machine.axis[block], force))
        assert dot(machine.axis[block], force) == close(-math.copysign(drag, solved.solution[f"sdot{block}"]))
        bodies.add(block, on, machine.origin[block], force, solved.solution[f"M{on}_{block}"])


def add_the_contacts(solved, bodies):
    """Add each contact's force to the free `bodies`. A belt's must lie along exactly one of its runs."""
    for touch in solved.machine.touches:
        force = solved.force(touch.first.link, touch.second.link)
        at = touch.at
        if touch.kind in ("belt", "crossed"):  # One run pulls the second pulley towards the first.
            (at,) = (end for start, end in solved.runs(touch) if abs(cmath.phase(force / (start - end))) < 1e-7)
        bodies.add(touch.second.link, touch.first.link, at, force)


def check_by_finite_differences(solved):
    """The rates are the differences of five positions, and the work that is done on the way is the energy gained."""
    file = solved.file
    machine = solved.machine
    solution = solved.solution
    middle = degrees(machine.axis[machine.crank])
    sweep = solved.problem.sweep(5, start=middle - math.degrees(2 * STEP), stop=middle + math.degrees(2 * STEP))

    def rates(track):
        """The first and second rates of a coordinate, from its values at the five positions: J ω, and H ω² + J α."""
        return SLOPE @ track * file.omega, BEND @ track * file.omega**2 + SLOPE @ track * file.alpha

    gained = 0.0
    for link, (mass, centre, inertia) in file.masses.items():
        velocity, acceleration = rates(np.asarray(sweep[f"r_{centre}"]) @ [1, 1j] * file.metres)
        omega, alpha = rates(np.unwrap(np.radians(np.asarray(sweep[f"theta{link}"]))))
        assert (solved.vector(f"v_{centre}"), solved.omega(link)) == close((velocity, omega), 1e-5)
        assert (solved.vector(f"a_{centre}"), solution[f"alpha{link}"]) == close((acceleration, alpha), 1e-4)
        gained += mass * (dot(velocity, acceleration) + file.gravity * velocity.imag) + inertia * omega * alpha
    assert np.asarray(sweep[file.effort_name])[2] == close(solution[file.effort_name])
    check_the_power(solved, gained)


def check_the_power(solved, gained):
    """The watts put in are those `gained` by the masses and lost to friction, as the efficiency and the notes say."""
    file = solved.file
    machine = solved.machine
    solution = solved.solution
    by_effort = solved.power(solved.effort())
    by_the_rest = sum(map(solved.power, file.pushes)) - gained
    if not any(friction for *_, friction in (*file.journals.values(), *machine.guides.values())):
        assert by_effort == close(-by_the_rest, 1e-4)
        assert solution.values.get("efficiency") == (close(file.efficiency) if file.efficiency else None)
    else:  # Power goes in by one and comes out by the other; or, if the linkage locks, it goes in by both.
        power_out = max(-min(by_effort, by_the_rest), 0)
        assert by_effort + by_the_rest > 0
        assert solution["efficiency"] == close(power_out / max(by_effort, by_the_rest), 1e-4)
    drives = f"{file.effort_name} drives the linkage." in solution.notes
    assert drives == (by_effort > 0)

"""Forces: against reference values, and each link's balance worked out afresh from what is reported."""

import json
import math
import random
import re

import numpy as np
import pytest
from random_contacts import PAIRINGS, contact_text
from random_linkages import STEPHENSON, chain, inversion
from support import DATA, difference, path_of, problem, problem_from, vector

import graphkin as gk
from graphkin.linkages.forms.reader import from_tables

PIN_RADIUS = 0.01
"""Of the pins that rub, as a share of the linkage's size."""


@pytest.mark.parametrize("method", ["construction", "analytic"])
@pytest.mark.parametrize("name", ["engine-friction", "engine-inertia", "engine-static", "four-bar-loads"])
def test_the_examples_meet_their_values(name, method):
    solution = problem(name).solve(method=method)
    for key, value in json.loads((DATA / "forces" / f"{name}.json").read_text())["values"].items():
        assert difference(key, solution.values[key], value) < 1e-8, key


def with_lines(name, lines, old="", new=""):
    """An example problem, with some `lines` added to its file and any `old` text replaced by `new`."""
    return gk.loads(path_of(name).read_text().replace(old, new) + "\n" + lines)


def loaded(plain, seed, friction):
    """The `plain` problem with a random force, couple and mass on every link, and `friction` at every joint."""
    chance = random.Random(seed)
    statement = plain._stated.statement
    linkage = statement.linkage
    tables = {**statement.tables, "gravity": 9.81, "loads": {}, "masses": {}}
    driven = {given.quantity.link for given in statement.givens}
    for link in linkage.moving:
        if not linkage.links[link].points:
            continue
        point = chance.choice(list(linkage.links[link].points))
        tables["loads"][f"F_{point}@{link}"] = [chance.uniform(-99, 99), chance.uniform(-99, 99)]
        if link not in driven:
            tables["loads"][f"T{link}"] = chance.uniform(-3, 3)
        mass = chance.uniform(0, 3)
        tables["masses"][str(link)] = {"mass": mass, "centre": point, "inertia": chance.uniform(0, 0.02)}
    if friction:
        tables["pins"] = {
            pin: {"diameter": 2 * PIN_RADIUS * linkage.size, "friction": friction} for pin in linkage.pins
        }
        tables["slides"] = {key: {**entry, "friction": friction} for key, entry in tables.get("slides", {}).items()}
    return problem_from(from_tables(tables))


class Balance:
    """Each link's sums of forces and of moments, and each action's power, in SI, from a solution's values in mm."""

    def __init__(self, solution):
        self.solution = solution
        self.linkage = solution.problem._stated.statement.linkage
        self.analysis = solution._solved.result.analysis
        self.pose = self.analysis.pose
        self.forces = dict.fromkeys(self.linkage.links, 0j)
        self.moments = dict.fromkeys(self.linkage.links, 0.0)
        self.powers = []

    def act(self, link, at, force, couple=0.0):
        """Put a force and a couple on a link. Moments are about the page's origin."""
        self.forces[link] += force
        self.moments[link] += (at.conjugate() * force).imag / 1000 + couple

    def act_between(self, link, base, at, force, couple=0.0):
        """Put a force and a couple on a link, and their reactions on its base."""
        self.act(link, at, force, couple)
        self.act(base, at, -force, -couple)

    def load(self, link, point, force, couple):
        """Put a force from outside on a link's point, with a couple, and count their power."""
        solution = self.solution
        self.act(link, vector(solution[f"r_{point}"]), force, couple)
        velocity = vector(solution[f"v_{point}"])
        self.powers.append((force.conjugate() * velocity).real / 1000 + couple * solution[f"omega{link}"])

    def add_loads_and_masses(self):
        """Add each link's weight and inertia, and the loads that the file puts at its centre of mass."""
        solution = self.solution
        loads = solution.problem._stated.statement.tables["loads"]
        for link, (mass, centre, inertia) in self.linkage.loading.masses.items():
            acceleration = vector(solution[f"a_{centre}"]) / 1000
            self.load(link, centre, -mass * (acceleration + 9.81j), -inertia * solution[f"alpha{link}"])
            self.load(link, centre, vector(loads[f"F_{centre}@{link}"]), loads.get(f"T{link}", 0))

    def add_efforts(self):
        """Add each effort as it is reported: a couple, or a thrust along a slide."""
        solution = self.solution
        for effort in self.analysis.computed.equations.efforts:
            link = effort.link
            if effort.acts == "T":
                name = f"{link}/{effort.base}" if effort.base != 1 else link
                self.act_between(link, effort.base, 0j, 0j, solution[f"T{name}"])
                self.powers.append(solution[f"T{name}"] * solution[f"omega{name}"])
            else:
                thrust = solution[f"P{link}"] * self.pose.turn[link]
                self.act_between(link, effort.base, self.linkage.origin_of(link, self.pose), thrust)
                self.powers.append(solution[f"P{link}"] * solution[f"sdot{link}"] / 1000)

    def add_pins(self, friction):
        """Add each pin's force, with the couple that its friction circle gives against the relative turning."""
        circle = PIN_RADIUS * self.linkage.size * math.sin(math.atan(friction)) / 1000
        for pin, links in self.linkage.pins.items():
            base, *others = sorted(links)
            for link in others:
                force = vector(self.solution[f"F{base}_{link}"])
                spin = self.solution[f"omega{link}/{base}"]
                couple = -np.sign(round(spin, 9)) * abs(force) * circle
                self.act_between(link, base, self.pose.points[pin], force, couple)
                self.powers.append(couple * spin)

    def add_slides(self, friction):
        """Add each guide's force and couple, and check that its drag is μ N against the slip."""
        for link, slide in self.linkage.slides.items():
            force = vector(self.solution[f"F{slide.on}_{link}"])
            couple = self.solution[f"M{slide.on}_{link}"]
            slip = self.solution[f"sdot{link}"]
            along = force / self.pose.turn[link]
            assert along.real == pytest.approx(-np.sign(round(slip, 7)) * friction * abs(along.imag), abs=1e-6)
            self.act_between(link, slide.on, self.linkage.origin_of(link, self.pose), force, couple)
            self.powers.append(along.real * slip / 1000)


def figures_on_the_sheet(solution):
    """The names of the figures that a solution's sheet shows."""
    return set(re.findall(r'data-figure="([^"]*)"', solution.draw().svg()))


@pytest.mark.parametrize("friction", [0, 0.01])
@pytest.mark.parametrize("seed", [*range(14), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(14, 40))])
def test_each_link_is_in_balance_and_power_is_kept(seed, friction):
    sketch = inversion(seed, STEPHENSON, seed % 3, plain=True) if seed % 7 == 6 else chain(seed, plain=seed % 2)
    solution = loaded(sketch.problem(), seed, friction).solve()
    assert solution.method == "construction"
    assert "\nForces\n" in solution.report(steps=True)
    balance = Balance(solution)
    balance.add_loads_and_masses()
    balance.add_efforts()
    balance.add_pins(friction)
    balance.add_slides(friction)
    least = 1e-9 * abs(balance.forces[1])
    for link in balance.linkage.moving:
        assert abs(balance.forces[link]) < least
        assert abs(balance.moments[link]) < least * balance.linkage.size
    assert abs(sum(balance.powers)) < 1e-9 * sum(map(abs, balance.powers))


@pytest.mark.parametrize("touch", ["rolls", "slips"])
@pytest.mark.parametrize("pairing", PAIRINGS)
def test_every_contact_passes_the_power_on(pairing, touch):
    solution = gk.loads(contact_text(pairing, touch, 2) + "\n[loads]\nT3 = 5").solve()
    assert solution["T2"] * solution["omega2"] == pytest.approx(-5 * solution["omega3"])
    assert "\nForces\n" in solution.report(steps=True)


@pytest.mark.parametrize("torque", [10, -10])
def test_gear_teeth_push_apart_at_their_pressure_angle(torque):
    train = with_lines("epicyclic", f"[loads]\nT4 = {torque}").solve()
    radial = np.exp(1j * math.radians(30))
    on_sun = vector(train["F34"]) / radial
    on_planet = vector(train["F13"]) / radial
    assert on_sun == pytest.approx(complex(-312.5 * math.tan(math.radians(20)), -torque / 0.032))
    assert on_planet.real == pytest.approx(-312.5 * math.tan(math.radians(20)))
    assert train["T2"] == pytest.approx(-3.25 * torque)


@pytest.mark.parametrize("push", ["up", "down"])
def test_a_belt_only_pulls(push):
    drive = with_lines("belt-drive", f'[loads]\nF_B = "100 N {push}"').solve()
    assert drive["F65"][0] > 0 and abs(drive["T5"]) == pytest.approx(np.linalg.norm(drive["F65"]) * 0.025)


def test_statics_needs_no_speed_and_the_effort_may_be_anywhere():
    press = problem("toggle-forces").solve()
    assert press["T_OA"] == pytest.approx(-20 * press["J_sdot_D"])
    backwards = problem("toggle-forces").solve(T_OA=press["T_OA"], F_D="? up")
    assert backwards["F_D"] == pytest.approx([0, 20000])


def test_an_overall_efficiency_raises_the_effort():
    press = problem("toggle-forces")
    assert press.solve(efficiency="80 %")["T_OA"] == pytest.approx(press.solve()["T_OA"] / 0.8)


def test_efficiency_is_the_ratio_of_the_torques():
    rough = problem("engine-friction").solve()
    smooth = with_lines("engine-friction", "", "friction = 0.15", "friction = 0").solve()
    assert rough["efficiency"] == pytest.approx(smooth["T2"] / rough["T2"])


def test_friction_locks_an_engine_near_its_dead_centre():
    (warning, *_) = (one for one in problem("engine-friction").solve(theta2=6, omega2=1).warnings if "locks" in one)
    assert "cannot move it" in warning


def test_great_friction_jams_an_engine():
    jammed = with_lines("engine-friction", "", "on = 1, friction = 0.15", "on = 1, friction = 5").solve()
    assert jammed["T2"] is None and "friction jams it" in jammed.warnings[-1]


def test_a_redundant_linkage_still_gets_its_effort():
    trammel = with_lines("trammel", "[loads]\nT3 = 2").solve()
    assert trammel["T2"] == pytest.approx(-2 * trammel["omega3"] / trammel["omega2"])
    assert trammel["F12"] is None and "redundant joints" in trammel.warnings[-1]
    assert "forces" in figures_on_the_sheet(trammel)


def test_a_dead_centre_has_no_forces():
    engine = problem("engine-static").solve(theta2=0, F_P="? left", T2=5)
    assert engine["F_P"] is None and "cannot hold" in engine.warnings[-1]
    assert engine.steps[-1]["text"] == "No forces can hold the linkage in this position."
    assert "forces" in figures_on_the_sheet(engine)


def test_the_turning_moment_of_an_engine():
    sweep = problem("engine-static").sweep(72)
    assert sweep["T2"][4] == pytest.approx(problem("engine-static").solve(theta2=60)["T2"])
    assert sweep.summary["effort"]["mean"] == 0
    assert sweep.summary["effort"]["fluctuation"] == pytest.approx(8243.5 * 4.4482216 * 2 * 0.3048, rel=1e-4)


def test_a_sweep_with_friction_has_the_forces_of_one_position():
    rough = problem("engine-friction").sweep(36)
    assert rough["F34"][3] == pytest.approx(problem("engine-friction").solve(theta2=160)["F34"])


def test_a_four_stroke_indicator_diagram():
    table = '{ angle = 180, unit = "kN", table = [[0, 10], [180, 10], [180, 0], [720, 0]] }'
    engine = with_lines("engine-static", "", '"8243.5 lbf at 180 deg"', table)
    assert engine.solve()["F_P"] == pytest.approx([-10000, 0]) and engine.solve(theta2=400)["T2"] == 0
    assert engine.sweep().summary["effort"]["mean"] == pytest.approx(-10000 * 0.6096 / (4 * math.pi), rel=1e-3)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("68.722 kN", "7000 kg", "is a mass, not a force"),
        ("250 kg", "-250 kg", "cannot be negative"),
        ("250 kg", "2450 N", "is a force, not a mass"),
        ("F_P", "F_Z", "there is no point Z"),
        ("F_P", "F_O@1", "no point of a moving link"),
        ("F_P", "G_P", "is no load"),
        (" at 180 deg", "", "has no direction"),
        ('T2 = "?"', "T2 = 5", 'mark the effort to find with "\\?"'),
        ('T2 = "?"', 'T2 = "?"\nT3 = "?"', "needs 1 marked"),
        ('centre = "P"', 'centre = "C"', "no point C on link 4"),
    ],
)
def test_bad_loads_get_plain_messages(old, new, message):
    with pytest.raises(gk.ProblemError, match=message):
        with_lines("engine-inertia", "", old, new).solve()


def test_friction_needs_a_way_to_move():
    with pytest.raises(gk.ProblemError, match="Give omega2: any size"):
        problem("engine-friction").solve(omega2=None)


@pytest.mark.parametrize(
    "couple", ["50 N m cw", "50 Nm clockwise", "-50000 N·mm", "0.05 kN-m cw", "36.8781 lbf ft cw", -50]
)
def test_couples_as_people_write_them(couple):
    assert problem("four-bar-loads").solve(T4=couple)["T4"] == pytest.approx(-50, rel=1e-5)


def test_a_load_can_be_set_on_a_problem_that_has_none():
    solution = problem("four-bar").solve(T4="10 N m cw")
    assert solution["T2"] == pytest.approx(10 * solution["J_omega4"])


def test_friction_does_not_stop_a_stroke_being_found():
    assert problem("engine-friction").solve()["stroke"] == pytest.approx(100)

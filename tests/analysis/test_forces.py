"""Forces: against reference values, and each link's balance worked out afresh from what is reported."""

import json
import math
import random

import numpy as np
import pytest
from random_contacts import PAIRINGS, contact_text
from random_linkages import STEPHENSON, chain, inversion
from support import DATA, difference, path_of, problem, problem_from, vector

import graphkin as gk
from graphkin.linkages.forms.reader import from_tables


@pytest.mark.parametrize("method", ["construction", "analytic"])
@pytest.mark.parametrize("name", ["engine-friction", "engine-inertia", "engine-static", "four-bar-loads"])
def test_the_examples_meet_their_values(name, method):
    solution = problem(name).solve(method=method)
    for key, value in json.loads((DATA / "forces" / f"{name}.json").read_text())["values"].items():
        assert difference(key, solution.values[key], value) < 1e-8, key


def with_lines(name, lines, old="", new=""):
    return gk.loads(path_of(name).read_text().replace(old, new) + "\n" + lines)


def loaded(plain, seed, friction):
    """A problem with a force, a couple and a mass on every link."""
    chance, tables, linkage = random.Random(seed), dict(plain._stated.statement.tables), plain._stated.statement.linkage
    tables |= {"gravity": 9.81, "loads": {}, "masses": {}}
    driven = {given.quantity.link for given in plain._stated.statement.givens}
    for link in (link for link in linkage.moving if linkage.links[link].points):
        point = chance.choice(list(linkage.links[link].points))
        tables["loads"][f"F_{point}@{link}"] = [chance.uniform(-99, 99), chance.uniform(-99, 99)]
        tables["loads"] |= {} if link in driven else {f"T{link}": chance.uniform(-3, 3)}
        tables["masses"][str(link)] = {
            "mass": chance.uniform(0, 3),
            "centre": point,
            "inertia": chance.uniform(0, 0.02),
        }
    if friction:
        tables["pins"] = {pin: {"diameter": 0.02 * linkage.size, "friction": friction} for pin in linkage.pins}
        tables["slides"] = {key: {**entry, "friction": friction} for key, entry in tables.get("slides", {}).items()}
    return problem_from(from_tables(tables))


def moment(at, force):
    return (at.conjugate() * force).imag / 1000


@pytest.mark.parametrize("friction", [0, 0.01])
@pytest.mark.parametrize("seed", [*range(14), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(14, 40))])
def test_each_link_is_in_balance_and_power_is_kept(seed, friction):
    sketch = inversion(seed, STEPHENSON, seed % 3, plain=True) if seed % 7 == 6 else chain(seed, plain=seed % 2)
    mechanism = loaded(sketch.problem(), seed, friction)
    solution, linkage, tables = (
        mechanism.solve(),
        mechanism._stated.statement.linkage,
        mechanism._stated.statement.tables,
    )
    assert solution.method == "construction" and solution.report(steps=True)
    pose = solution._solved.result.analysis.pose
    forces, moments, powers = dict.fromkeys(linkage.links, 0j), dict.fromkeys(linkage.links, 0.0), []

    def act(link, at, force, couple=0.0):
        forces[link] += force
        moments[link] += moment(at, force) + couple

    def load(link, point, force, couple=0.0):
        act(link, vector(solution[f"r_{point}"]), force, couple)
        powers.append(
            (force.conjugate() * vector(solution[f"v_{point}"])).real / 1000 + couple * solution[f"omega{link}"]
        )

    for link, (mass, centre, inertia) in linkage.loading.masses.items():
        load(
            link, centre, -mass * (vector(solution[f"a_{centre}"]) / 1000 + 9.81j), -inertia * solution[f"alpha{link}"]
        )
        load(link, centre, vector(tables["loads"][f"F_{centre}@{link}"]), tables["loads"].get(f"T{link}", 0))
    for effort in solution._solved.result.analysis.computed.equations.efforts:
        link, base = effort.link, effort.base
        if effort.acts == "T":
            name = f"{link}/{base}" if base != 1 else link
            for body, sign in ((link, 1), (base, -1)):
                act(body, 0j, 0j, sign * solution[f"T{name}"])
            powers.append(solution[f"T{name}"] * solution[f"omega{name}"])
        else:
            for body, sign in ((link, 1), (base, -1)):
                act(body, linkage.origin_of(link, pose), sign * solution[f"P{link}"] * pose.turn[link])
            powers.append(solution[f"P{link}"] * solution[f"sdot{link}"] / 1000)
    for pin, links in linkage.pins.items():
        for link in sorted(links)[1:]:
            force, spin = vector(solution[f"F{min(links)}_{link}"]), solution[f"omega{link}/{min(links)}"]
            couple = -np.sign(round(spin, 9)) * abs(force) * 0.01 * linkage.size * math.sin(math.atan(friction)) / 1000
            act(link, pose.points[pin], force, couple)
            act(min(links), pose.points[pin], -force, -couple)
            powers.append(couple * spin)
    for link, slide in linkage.slides.items():
        force, couple, slip = (
            vector(solution[f"F{slide.on}_{link}"]),
            solution[f"M{slide.on}_{link}"],
            solution[f"sdot{link}"],
        )
        along = force / pose.turn[link]
        assert along.real == pytest.approx(-np.sign(round(slip, 7)) * friction * abs(along.imag), abs=1e-6)
        act(link, linkage.origin_of(link, pose), force, couple)
        act(slide.on, linkage.origin_of(link, pose), -force, -couple)
        powers.append(along.real * slip / 1000)
    least = 1e-9 * abs(forces[1])
    for link in linkage.moving:
        assert abs(forces[link]) < least and abs(moments[link]) < least * linkage.size
    assert abs(sum(powers)) < 1e-9 * sum(map(abs, powers))


@pytest.mark.parametrize("touch", ["rolls", "slips"])
@pytest.mark.parametrize("pairing", PAIRINGS)
def test_every_contact_passes_the_power_on(pairing, touch):
    solution = gk.loads(contact_text(pairing, touch, 2) + "\n[loads]\nT3 = 5").solve()
    assert solution["T2"] * solution["omega2"] == pytest.approx(-5 * solution["omega3"])
    assert solution.report(steps=True)


@pytest.mark.parametrize("torque", [10, -10])
def test_gear_teeth_push_apart_at_their_pressure_angle(torque):
    train = with_lines("epicyclic", f"[loads]\nT4 = {torque}").solve()
    radial = np.exp(1j * math.radians(30))
    on_sun, on_planet = vector(train["F34"]) / radial, vector(train["F13"]) / radial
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
    assert problem("toggle-forces").solve(efficiency="80 %")["T_OA"] == pytest.approx(press["T_OA"] / 0.8)


def test_efficiency_is_the_ratio_of_the_torques():
    rough = problem("engine-friction").solve()
    smooth = with_lines("engine-friction", "", "friction = 0.15", "friction = 0").solve()
    assert rough["efficiency"] == pytest.approx(smooth["T2"] / rough["T2"])


def test_friction_locks_an_engine_near_its_dead_centre():
    (warning, *_) = (one for one in problem("engine-friction").solve(theta2=6, omega2=1).warnings if "locks" in one)
    assert "cannot move it" in warning
    jammed = with_lines("engine-friction", "", "on = 1, friction = 0.15", "on = 1, friction = 5").solve()
    assert jammed["T2"] is None and "friction jams it" in jammed.warnings[-1]


def test_a_redundant_linkage_still_gets_its_effort():
    trammel = with_lines("trammel", "[loads]\nT3 = 2").solve()
    assert trammel["T2"] == pytest.approx(-2 * trammel["omega3"] / trammel["omega2"])
    assert trammel["F12"] is None and "redundant joints" in trammel.warnings[-1]
    assert trammel.draw().svg()


def test_a_dead_centre_has_no_forces():
    engine = problem("engine-static").solve(theta2=0, F_P="? left", T2=5)
    assert engine["F_P"] is None and "cannot hold" in engine.warnings[-1]
    assert engine.draw().svg()


def test_the_turning_moment_of_an_engine():
    sweep = problem("engine-static").sweep(72)
    assert sweep["T2"][4] == pytest.approx(problem("engine-static").solve(theta2=60)["T2"])
    assert sweep.summary["effort"]["mean"] == 0
    assert sweep.summary["effort"]["fluctuation"] == pytest.approx(8243.5 * 4.4482216 * 2 * 0.3048, rel=1e-4)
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

"""Ways of stating shapes and loads that the random machines do not use, each against a value worked out on paper."""

import math
import re

import pytest
from support import path_of, problem

import graphkin as gk

CRANK = """
[links]
1 = { O = [0, 0] }
2 = { O = 0, A = 100 }
[given]
theta2 = 0
omega2 = 1
[loads]
"""


@pytest.mark.parametrize(
    ("entry", "expected"),
    [
        ("table = [[30, 10], [90, 40], [270, 22]]", {30: 10, 60: 25, 180: 31, 330: 16, 0: 13, 420: 25}),
        ("table = [[0, 10], [60, 40]], period = 120", {30: 25, 100: 20, 150: 25, -20: 20}),
        ("table = [[30, 10], [150, 40]], period = 130", {90: 25, 155: 25}),
        ('table = [[0, 1], [90, 1], [90, 3], [360, 3]], unit = "kN m cw"', {89: -1000, 91: -3000}),
        ('table = [[0, -4], [180, 6]], unit = "N m cw"', {0: 4, 180: -6}),
        ("table = [[100, 0], [820, 72]]", {460: 36, 10: 63}),
    ],
)
def test_a_load_that_follows_a_table(entry, expected):
    crank = gk.loads(CRANK + f'T2 = {{ {entry} }}\nF_A = "? at 45 deg"')
    assert {angle: crank.solve(theta2=angle)["T2"] for angle in expected} == pytest.approx(expected)


def test_a_table_of_a_force_has_its_angle():
    crank = gk.loads(CRANK + "F_A = { angle = 30, table = [[0, 100], [180, 300]] }")
    assert crank.solve()["T2"] == pytest.approx(-100 * 0.1 * math.sin(math.radians(30)))
    assert crank.sweep(4)["T2"].tolist() == pytest.approx([-5, 20 * 3**0.5 / 2, 15, -20 * 3**0.5 / 2])


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("F_A = { angle = 0, table = [[0, 1]] }", "from 2 to"),
        ("F_A = { angle = 0, table = [[0, 1], [90]] }", "from 2 to"),
        ("F_A = { table = [[0, 1], [90, 2]] }", "needs its angle"),
        ("F_A = { angle = 0, table = [[0, 1], [90, 2], [60, 3]] }", "in order"),
        ("F_A = { angle = 0, table = [[30, 1], [90, 2]], period = 50 }", "cover the whole table"),
        ("F_A = { angle = 0, table = [[30, 1], [90, 2], [150, 3]], period = 100 }", "cover the whole table"),
        ('F_A = "5 N up"\n"F_A@2" = "5 N up"', "the same load"),
        ("efficiency = 1.2", "above 0 and up to 1"),
        ("efficiency = 0.5\n[pins]\nO = { diameter = 5, friction = 0.1 }", "not both"),
        ("[pins]\nO = { diameter = 5, radius = 2 }", "needs a diameter"),
        ("[pins]\nO = { diameter = -5 }", "needs a diameter"),
        ("[pins]\nO = { diameter = 5, friction = 11 }", "from 0 to 10"),
        ("[masses]\n1 = 5", "the ground does not move"),
        ("[masses]\n2 = 5", "needs `centre`"),
        ('[masses]\n2 = { mass = 1, centre = "A", gyration = 2, inertia = 3 }', "either a radius of gyration"),
        ('[masses]\n2 = { centre = "A", gyration = 2 }', "needs its mass"),
        ('[masses]\n2 = { mass = 1, centre = "A", gyration = -2 }', "cannot be negative"),
        ("[masses]\n2 = { inertia = 1 }\nOA = { inertia = 2 }", "listed twice"),
    ],
)
def test_loads_that_are_refused(lines, message):
    with pytest.raises(gk.ProblemError, match=message):
        gk.loads(CRANK + lines).solve()


ARM = """
[links]
1 = { O = [0, 0] }
2 = { O = 0, A = 300 }
3 = { A = 0, B = 200 }
[near]
A = [0, 300]
[given]
"""


def test_the_efforts_are_at_the_inputs_by_default():
    """The upper arm is upright, and the forearm points to the right."""
    by_motors = gk.loads(ARM + 'theta2 = 90\n"theta3/2" = -90\n[loads]\nF_B = [10, -40]').solve()
    assert (by_motors["T2"], by_motors["T3/2"]) == pytest.approx((3 + 8, 8))


def test_the_effort_at_a_given_point_is_a_force():
    by_hand = gk.loads(ARM + "r_B = [200, 300]\n[loads]\nT2 = 6\nT3 = 4").solve()
    assert by_hand["F_B"] == pytest.approx([20, -20])


@pytest.mark.parametrize(("given", "effort"), [("r_A.x = 80", [100, 0]), ("r_A.y = 60", [0, -75])])
def test_the_effort_at_a_given_coordinate_is_a_force_along_its_axis(given, effort):
    crank = CRANK.replace("theta2 = 0\nomega2 = 1", given)
    assert gk.loads(crank + "T2 = 6\n[near]\nA = [80, 60]").solve()["F_A"] == pytest.approx(effort)


def test_the_effort_at_a_slide_is_a_thrust():
    by_crank = problem("engine-static").solve(F_P=None, P4=-500)
    by_piston = gk.loads(path_of("engine-static").read_text().split("[loads]")[0])
    by_piston = by_piston.solve(theta2=None, omega2=None, s4=by_crank["s4"], T2=by_crank["T2"])
    assert abs(by_piston["P4"]) == pytest.approx(500)


@pytest.mark.parametrize("method", ["construction", "analytic"])
def test_no_efficiency_is_made_of_rounding(method):
    """At its dead centre the piston is at rest, so no power flows, and nothing rubs."""
    text = path_of("engine-friction").read_text().split("[pins]")[0]
    engine = gk.loads(text).solve(theta2=180, method=method)
    assert engine["efficiency"] is None and engine["F34"] == pytest.approx([2000, 0], abs=1e-6)


@pytest.mark.parametrize("units", ["mm", "m"])
def test_a_slight_power_still_has_an_efficiency(units):
    crank = gk.loads(
        f'units = "{units}"\n' + CRANK + "F_A = [-1000, -0.01]\n[pins]\nO = { radius = 0.01, friction = 0.1 }"
    )
    lost = 1000 * 0.01 * math.sin(math.atan(0.1))
    for omega in (1e-6, 1e6):
        assert crank.solve(omega2=omega)["efficiency"] == pytest.approx(1 / (1 + lost))


ON_A_SLOPE = """
[links]
1 = { S = [10, 5], U = [50, 35] }
2 = { O = 0 }
[shapes]
wheel = { link = 2, radius = 10 }
road = { link = 1, LINE }
[contacts]
P = { rolls = ["wheel", "road"] }
[given]
theta2 = 0
omega2 = -2
[phase]
PHASE
"""


@pytest.mark.parametrize(
    ("line", "phase", "centre", "velocity"),
    [
        ('through = "SU"', "r_O.x = 44", [44, 43], [16, 12]),
        ('through = "SU"', "r_O.y = 43", [44, 43], [16, 12]),
        ('through = "US"', "r_O.x = 56", [56, 27], [-16, -12]),
        ('through = "US", angle = 180', "r_O.x = 44", [44, 43], [16, 12]),
        ('through = "U", angle = "vertical"', "r_O.y = 7", [40, 7], [0, 20]),
        ('through = 30, angle = "vertical", side = "right"', "r_O.y = 7", [40, 7], [0, -20]),
    ],
)
def test_ways_to_place_a_line_and_a_wheel_on_it(line, phase, centre, velocity):
    solution = gk.loads(ON_A_SLOPE.replace("LINE", line).replace("PHASE", phase)).solve()
    assert solution["r_O"] == pytest.approx(centre) and solution["v_O"] == pytest.approx(velocity, abs=1e-9)


@pytest.mark.parametrize("phase", ["theta_CO = 30", "theta_OC = 210"])
def test_a_line_of_centres_may_be_the_phase(phase):
    text = ON_A_SLOPE.replace("LINE", 'centre = "C", radius = 30').replace("S = [10, 5], U = [50, 35]", "C = [0, 0]")
    assert gk.loads(text.replace("PHASE", phase)).solve()["r_O"] == pytest.approx([20 * 3**0.5, 20])


def test_a_drawn_flat_follower_is_where_it_is_drawn():
    text = """
    [points]
    O = [0, 0]
    C = [12, 16]
    Q = [90, 46]
    E = [-40, 46]
    [links]
    1 = ["O", "Q"]
    2 = ["O", "C"]
    3 = ["Q", "E"]
    [shapes]
    cam = { link = 2, centre = "C", radius = 30 }
    face = { link = 3, through = "QE" }
    [contacts]
    P = { slips = ["cam", "face"] }
    [given]
    omega2 = 13
    """
    solution = gk.loads(text).solve()
    assert solution["r_E"] == pytest.approx([-40, 46]) and solution["omega3"] == pytest.approx(-2)


PAIR = """
[links]
1 = {{ O = [0, 0], Q = [{apart}, 0] }}
2 = {{ O = 0 }}
3 = {{ Q = 0 }}
[shapes]
a = {{ link = 2, {first} }}
b = {{ link = 3, {second} }}
[contacts]
P = {{ {contact} }}
[given]
theta2 = 0
omega2 = 6
"""
GEARS = 'rolls = ["a", "b"]'
BELT = 'belt = ["a", "b"]'


def pair(first, second, contact=GEARS, apart=100):
    """The solution for two wheels on fixed shafts, from the entries of their shapes and of their contact."""
    return gk.loads(PAIR.format(apart=apart, first=first, second=second, contact=contact)).solve()


@pytest.mark.parametrize("first", ["radius = 33.3", "diameter = 66.6"])
def test_rounded_radii_are_stretched_to_meet(first):
    gears = pair(first, "radius = 66.6", apart=99.95)
    assert gears["omega3"] == pytest.approx(-3) and gears["r_P"] == pytest.approx([99.95 / 3, 0])


@pytest.mark.parametrize(
    ("first", "second", "contact", "omega", "centre"),
    [
        ("radius = 10", "radius = 30", BELT, 2, [-50, 0]),
        ("radius = 10", "radius = 30", BELT + ", crossed = true", -2, [25, 0]),
        ("radius = 20", "radius = 20", BELT, 6, {"direction": 0}),
        ("teeth = 20, module = 2.5, radius = 25", "teeth = 60", GEARS, -2, [25, 0]),
        ('teeth = 20, module = "0.25 cm"', "radius = 75", GEARS, -2, [25, 0]),
    ],
)
def test_a_pair_of_wheels(first, second, contact, omega, centre):
    solution = pair(first, second, contact)
    assert solution["omega3"] == pytest.approx(omega) and solution["I23"] == pytest.approx(centre)


@pytest.mark.parametrize(
    ("first", "second", "contact", "message"),
    [
        ("radius = 33.3", "radius = 66.5", GEARS, r"the radii need 33.3 \+ 66.5 = 99.8 mm\.$"),
        ("radius = 33.3", "radius = 66.9", GEARS, "do not suit their centres"),
        ("diameter = 66.6", "diameter = 133.2", GEARS, "do not suit their centres"),
        ("radius = 30", "radius = 140, inside = true", GEARS, "need 140 − 30 = 110"),
        ("radius = 30", "radius = 130", GEARS, "write inside = true"),
        ("radius = 130", "radius = 30", GEARS, "write inside = true"),
        ("radius = 30", "radius = 150", GEARS, r"= 180 mm\.$"),
        ("radius = 130", "radius = 30, inside = true", GEARS, "the ring must be the larger"),
        ("radius = 30, inside = true", "radius = 130", GEARS, "the ring must be the larger"),
        ("radius = 30, inside = true", "radius = 130, inside = true", GEARS, "each be inside"),
        ("radius = 0", "radius = 0", 'slips = ["a", "b"]', "one of them needs a radius"),
        ("radius = 0", "radius = 100", GEARS, "cannot roll"),
        ("radius = 10", "radius = 120", BELT, "no belt can run"),
        ("radius = 50", "radius = 60", BELT + ", crossed = true", "no crossed belt can run"),
        ("radius = 40", "radius = 60", GEARS + ", crossed = true", "only a belt"),
        ("radius = 10", "radius = 30", BELT + ", pressure = 20", "pressure angle of gear teeth"),
        ("radius = 40", "radius = 60", GEARS + ", pressure = 70", "pressure angle of gear teeth"),
        ("radius = 40, diameter = 90", "radius = 60", GEARS, "two radii"),
        ("radius = 40, diameter = 70", "radius = 60", GEARS, "two radii"),
        ("teeth = 20.5, module = 2", "radius = 60", GEARS, "a whole number"),
        ("teeth = 20", "radius = 60", GEARS, "teeth and a module"),
        ("radius = 40, angle = 3", "radius = 60", GEARS, "goes with a line"),
        ("radius = 40", "radius = 60", 'rolls = "a"', "joins two shapes"),
    ],
)
def test_pairs_that_are_refused(first, second, contact, message):
    with pytest.raises(gk.ProblemError, match=message):
        pair(first, second, contact)


@pytest.mark.parametrize("scale", [1e-12, 1e-7, 1, 1e7])
def test_what_fits_does_not_depend_on_the_scale(scale):
    def gears(first, second, inside="false"):
        return pair(f"radius = {first * scale!r}", f"radius = {second * scale!r}, inside = {inside}", apart=100 * scale)

    assert gears(100 / 3, 200 / 3)["omega3"] == pytest.approx(-3)
    assert gears(100 / 3, 400 / 3, "true")["omega3"] == pytest.approx(1.5)
    with pytest.raises(gk.ProblemError, match=r"the radii need [^A-Z]*$"):
        gears(100 / 3, 199 / 3)
    with pytest.raises(gk.ProblemError, match="two radii"):
        pair(f"radius = {100 / 3 * scale!r}, diameter = {199 / 3 * scale!r}", "radius = 1")


@pytest.mark.parametrize(("first", "second"), [("radius = 33.3", "radius = 67"), ("radius = 67", "radius = 33.3")])
def test_either_wheels_rounding_may_make_up_the_distance(first, second):
    ratio = float(first.split("=")[1]) / float(second.split("=")[1])
    assert pair(first, second, apart=100.341)["omega3"] == pytest.approx(-6 * ratio)


def test_a_radius_and_a_diameter_may_differ_by_both_their_roundings_and_no_more():
    assert pair("radius = 33.33, diameter = 66.7", "radius = 66.66", apart=99.99)["omega3"] == pytest.approx(-3)
    with pytest.raises(gk.ProblemError, match="two radii"):
        pair("radius = 33.31, diameter = 66.7", "radius = 66.66")


@pytest.mark.parametrize("method", ["construction", "analytic"])
@pytest.mark.parametrize("scale", [1e-7, 1, 1e7])
def test_centres_do_not_depend_on_the_scale(scale, method):
    """The crank is upright, and B is at (40, 40)."""
    text = f"""
    [links]
    1 = {{ O = [0, 0], Q = [{70 * scale}, 0] }}
    2 = {{ O = 0, A = {10 * scale} }}
    3 = {{ A = 0, B = {50 * scale} }}
    4 = {{ Q = 0, B = {50 * scale} }}
    [given]
    theta2 = 90
    """
    solution = gk.loads(text).solve(method=method)
    assert solution["I13"] / scale == pytest.approx([0, 280 / 3], abs=1e-6)
    assert solution["I24"] / scale == pytest.approx([-40 / 3, 0], abs=1e-6)
    assert not any("Not checked" in warning for warning in solution.warnings)


def test_a_circle_may_have_its_centre_where_no_point_is():
    text = """
    [links]
    1 = { O = [0, 0] }
    2 = { O = 0, C2 = 5 }
    3 = { E = 0 }
    [slides]
    3 = { on = 1, angle = 90 }
    [shapes]
    cam = { link = 2, centre = [12, 9], radius = 30 }
    face = { link = 3, angle = 90 }
    [contacts]
    P = { slips = ["cam", "face"] }
    [given]
    theta2 = 0
    omega2 = 2
    """
    solution = gk.loads(text).solve()
    assert (solution["s3"], solution["sdot3"]) == pytest.approx((39, 24))
    assert solution["r_C2'"] == pytest.approx([12, 9])


def test_an_angle_that_rounding_puts_just_below_zero_is_zero():
    crank = gk.loads(CRANK.replace("A = 100", "A = [100, -1e-12]").replace("O = [0, 0]", "O = [0, 0], Q = [-50, 0]"))
    assert crank.solve(method="analytic")["theta_QA"] == 0
    assert crank.sweep(2, start=-1e-12, stop=90)["theta2"].tolist() == pytest.approx([0, 90])


@pytest.mark.parametrize("method", ["construction", "analytic"])
def test_a_rack_that_two_blocks_carry(method):
    text = """
    [links]
    1 = { O = [0, 70] }
    2 = { O = 0 }
    3 = { A = [0, 0], B = [40, 30] }
    4 = { A = 0 }
    5 = { B = 0 }
    [slides]
    4 = { on = 1 }
    5 = { on = 1, through = [0, 30] }
    [shapes]
    pinion = { link = 2, radius = 20 }
    rack = { link = 3, through = [0, 50] }
    [contacts]
    P = { rolls = ["pinion", "rack"] }
    [given]
    theta2 = 0
    omega2 = 3
    [loads]
    F_A = "100 N left"
    """
    solution = gk.loads(text).solve(method=method)
    assert (solution["sdot4"], solution["T2"]) == pytest.approx((60, 2))


@pytest.mark.parametrize("method", ["construction", "analytic"])
def test_an_output_at_rest_has_no_mechanical_advantage(method):
    four_bar = problem("four-bar")
    at_a_limit = four_bar.solve(four_bar.solve().to_dict()["limits"]["at"][0], method=method)
    assert at_a_limit["MA_omega4"] is None
    assert not any("Not checked" in warning for warning in at_a_limit.warnings)


def test_the_forces_that_are_reported_unasked():
    def forces(solution):
        return {name for name in solution.values if re.fullmatch(r"[FMT]\d+|shaking|efficiency|rub_.", name)}

    always = {"T2", "F12", "F14", "F23", "F34", "M14"}
    assert forces(problem("engine-static").solve(omega2=1)) == always
    assert forces(problem("engine-inertia").solve()) == always | {"shaking"}
    assert forces(problem("engine-inertia").solve(omega2=None)) == always
    assert forces(problem("engine-friction").solve()) == always | {"efficiency", "rub_O", "rub_C", "rub_P"}


def test_the_friction_of_a_slide_waits_for_a_load_to_be_set():
    text = path_of("engine-friction").read_text()
    unloaded = gk.loads(text.split("[loads]")[0])
    loaded = gk.loads(text.split("[pins]")[0])
    assert unloaded.solve(F_P="2 kN left")["F14"] == pytest.approx(loaded.solve()["F14"])


def test_a_circle_needs_its_centre_unless_its_link_has_one_point():
    with pytest.raises(gk.ProblemError, match="needs `centre`"):
        gk.loads(ON_A_SLOPE.replace("LINE", "radius = 30").replace("PHASE", ""))


def test_the_ground_turns_backwards_as_seen_from_a_crank():
    assert gk.loads(CRANK).solve(method="analytic")["omega1/2"] == pytest.approx(-1)


def test_a_wrong_unit_is_answered_with_the_right_ones():
    with pytest.raises(gk.ProblemError, match="Use rad/s, deg/s, rev/s, rpm"):
        gk.loads(CRANK).solve(omega2="3 mm")


def test_a_block_that_the_file_lists_has_its_own_rows():
    assert re.search(r"^theta4, ", problem("engine-friction").solve().report(), re.MULTILINE)

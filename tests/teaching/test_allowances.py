"""No wrong answer passes for want of a narrow allowance."""

import math
import random

import pytest
from support import GALLERY, path_of, problem

import graphkin as gk
from graphkin.teaching.marking.answers import Answer, Form

TRAIN = """
fixed = "O"
[lengths]
OA = {arm}
[shapes]
held = {{ link = "ground", centre = "O", teeth = {held}, module = 1 }}
out = {{ centre = "O", teeth = {out} }}
p = {{ centre = "A", teeth = {first} }}
q = {{ link = "p", teeth = {second} }}
[contacts]
P = {{ rolls = ["p", "held"] }}
Q = {{ rolls = ["q", "out"] }}
[given]
theta_OA = 0
omega_OA = "100 rpm ccw"
"""


def verdicts(solution, name, answers, **how):
    return [solution.check({name: answer}, **how)[name].verdict for answer in answers]


def test_the_teeth_fix_a_ratio():
    solution = problem("marking/gear-wrong-sense-passes").solve()
    assert verdicts(solution, "N_out", ["2 rpm cw", "4.878 rpm cw", 0, "4.7 rpm ccw"]) == ["wrong"] * 4
    assert verdicts(solution, "N_out", ["4.88 rpm ccw", 4.9, "0.511 rad/s"]) == ["correct"] * 3
    verdict = solution.check({"N_out": "2 rpm cw"})["N_out"]
    assert verdict.message == "It should be 4.878 rpm ccw, give or take 0.049 rpm."
    assert verdict.allowance == pytest.approx(0.04878, rel=1e-3)


@pytest.mark.parametrize("tolerance", [None, 1, 2])
@pytest.mark.parametrize("seed", range(4))
def test_however_great_the_reduction(seed, tolerance):
    held = random.Random(seed).randrange(30, 150)
    text = TRAIN.format(arm=held + 0.5, held=held, first=held + 1, out=held + 1, second=held)
    rpm = 100 * (1 - held**2 / (held + 1) ** 2)
    answers = [f"{factor * rpm:+}" for factor in (0.995, 1.005, 0.97, 1.03, 0, -1)]
    assert verdicts(gk.loads(text).solve(), "N_out", answers, tolerance=tolerance) == ["correct"] * 2 + ["wrong"] * 4


@pytest.mark.parametrize(
    ("name", "quantity"),
    [
        ("marking/two-planets-effort", "T_sun"),
        ("marking/reduction-train", "T_motor"),
        ("marking/reduction-train", "alpha_drum"),
        ("marking/reduction-train", "J_omega4"),
        ("marking/geared-press", "omega_OA"),
        ("belt-drive", "omega_pulley"),
        ("geared-five-bar", "omega5"),
        ("epicyclic", "omega4/2"),
        ("rack-and-pinion", "sdot_rack"),
        ("rolling-wheel", "a_O.x"),
        ("four-bar", "omega2"),
    ],
)
def test_what_a_book_calculates_is_allowed_one_per_cent(name, quantity):
    solution = problem(name).solve()
    answers = [f"{factor * solution[quantity]:+}" for factor in (0.992, 1.008, 0.988, 1.012)]
    assert verdicts(solution, quantity, answers) == ["correct"] * 2 + ["wrong"] * 2
    assert solution.check({quantity: solution[quantity]}).warnings == ()


def test_a_crank_pins_speed_is_calculated_and_its_direction_drawn():
    solution = problem("four-bar").solve()
    speed = 50 * 4 * math.pi
    answers = [
        f"{speed} at 151.2",
        f"{1.015 * speed}",
        f"{1.025 * speed}",
        f"{1.025 * speed} at 150",
        f"{speed} at 156",
    ]
    assert verdicts(solution, "v_A", answers) == ["correct"] * 2 + ["wrong"] * 3


@pytest.mark.parametrize(
    ("name", "quantity"), [("parallelogram", "omega4"), ("geared-five-bar", "omega4"), ("belt-drive", "sdot_B")]
)
def test_what_comes_off_a_polygon_keeps_a_drawings_allowance(name, quantity):
    solution = problem(name).solve()
    assert verdicts(solution, quantity, [1.03 * solution[quantity], 1.3 * solution[quantity]]) == ["correct", "wrong"]


def test_a_fast_motor_does_not_widen_the_allowance_of_what_it_drives():
    solution = problem("belt-drive").solve()
    assert verdicts(solution, "a_B", [solution["a_B"] * 1.03, solution["a_B"] * 0.6]) == ["correct", "wrong"]


def test_a_wheel_that_has_rolled_on_is_not_allowed_the_inputs_error_many_times_over():
    solution = problem("marking/reduction-train").solve(theta_motor=400)
    assert verdicts(solution, "theta_drum", [20.5, 22]) == ["correct", "wrong"]
    stepped_up = problem("belt-drive").solve(theta_OA=40)
    answers = [stepped_up["theta_motor"] + out for out in (1, 2)]
    assert verdicts(stepped_up, "theta_motor", answers) == ["correct", "wrong"]


def never_zero_or_reversed(solution):
    """Tries every rate, ratio and force that is a twentieth of the usual size of its kind, and gives their number."""
    key = solution._solved.key()
    tried = 0
    for quantity in solution._solved.result.reported:
        entry = key.entry(str(quantity))
        true = entry.value
        if not isinstance(true, float | complex) or not (quantity.order or str(quantity)[0] in "JHTF"):
            continue
        if abs(true) >= 0.05 * key.workings.allowances.typical(quantity) > 0:
            form = Form.VECTOR if quantity.is_vector else Form.SIGNED
            errors = [entry.error(Answer(form, factor * true)) for factor in (0.0, -0.05, -1.0)]
            assert min(errors) > 1 and entry.margin() < abs(true), str(quantity)
            tried += 1
    return tried


@pytest.mark.parametrize("angle", [85, 89, 89.9])
def test_beside_a_dead_centre_zero_and_the_opposite_sense_fail(angle):
    assert never_zero_or_reversed(problem("dead-input-open").solve(theta2=angle)) > 8


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in GALLERY if not name.startswith("dead-input")])
def test_zero_and_the_opposite_sense_fail_throughout_the_gallery(name):
    assert never_zero_or_reversed(problem(name).solve()) > 0


def test_an_allowance_that_is_cut_short_is_stated_as_it_is():
    marks = problem("stephenson-triad").solve().check({"alpha5": 0})
    assert marks["alpha5"].message.endswith(
        "It should be 38.46 rad/s² cw, with up to 77 rad/s² over or 35 rad/s² under."
    )
    assert "cannot fix alpha5" in marks.warnings[0]


def test_no_tolerance_reaches_zero():
    assert verdicts(problem("four-bar").solve(), "omega4", [0, 1], tolerance=100) == ["wrong", "correct"]


@pytest.fixture(scope="module")
def light_piston():
    """Its inertia takes about 3 % off the turning moment."""
    return gk.loads(path_of("engine-inertia").read_text().replace("250 kg", "25 kg")).solve()


def test_a_mistake_inside_the_allowance_is_said_to_be(light_piston):
    static = gk.loads(path_of("engine-inertia").read_text().split("[masses]")[0]).solve()["T2"]
    marks = light_piston.check({"T2": f"{-static / 1000:.3g} kN m cw"})
    (warning,) = (warning for warning in marks.warnings if "inertia force is left out" in warning)
    assert marks.correct and "inside the allowance" in warning and f"T2 = {-static / 1000:.2f} kN m cw" in warning
    hinted = light_piston.check({"T2": static}, hints=True).warnings
    assert any("inertia force is left out" in one for one in hinted) and not any("N m" in one for one in hinted)


def test_an_answer_that_rules_the_mistake_out_gets_no_warning(light_piston):
    assert light_piston.check({"T2": f"{light_piston['T2']:.3g}"}).warnings == ()
    four_bar = problem("four-bar").solve()
    answers = {name: 1.03 * four_bar[name] for name in ("omega3", "omega4", "alpha3", "alpha4")}
    assert four_bar.check(answers).warnings == ()

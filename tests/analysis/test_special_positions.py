"""Exact special positions, redundant links, and the problems that are posed backwards."""

import json
import math

import numpy as np
import pytest
from ruler import check_drawing
from support import path_of, problem, vector

import graphkin as gk
from graphkin.linkages.construction import instruments
from graphkin.linkages.construction.legs import PartKind
from graphkin.linkages.construction.polygon import Polygon


def solved(linkage, **changes):
    """Solve a problem, assert that its JSON and report hold no NaN and its sheet is sound, and give the solution."""
    solution = linkage.solve(**changes)
    json.dumps(solution.to_dict(), allow_nan=False)
    assert "nan" not in solution.report(steps=True).split()
    check_drawing(solution)
    return solution


@pytest.mark.parametrize(("name", "posture"), [("dead-input-open", "open"), ("dead-input-folded", "folded")])
def test_touching_circles_give_one_assembly_and_no_rates(name, posture):
    solution = solved(problem(name))
    assert solution.assemblies == 1
    assert solution["mu_B"] == pytest.approx(180 * (posture == "open"), abs=1e-9)
    assert [solution[name] for name in ("omega3", "omega4", "v_B", "alpha4", "J_omega4")] == [None] * 5
    assert f"1/J = 0, {posture}" in solution.warnings[0]
    assert solution["I13"] == pytest.approx(solution["r_A"])
    assert solution["I24"] == pytest.approx(solution["r_O4"])


def test_another_member_can_drive_from_the_inputs_dead_centre():
    solution = solved(problem("dead-input-open"), omega2=None, omega4=7)
    assert solution["omega2"] == pytest.approx(0, abs=1e-12)
    assert solution["omega3"] == pytest.approx(-7 * 70 / 80)


@pytest.mark.parametrize("posture", ["open", "folded"])
def test_the_output_at_rest(posture):
    solution = solved(problem(f"dead-output-{posture}"))
    assert solution["omega4"] == pytest.approx(0, abs=1e-12)
    assert solution["MA_omega4"] is None
    assert f"Dead centre (J = 0, {posture})" in solution.warnings[0]


def test_a_warning_near_each_kind_of_dead_centre_and_none_far_off():
    assert "Near a dead centre (1/J = 0, open)" in problem("dead-input-open").solve(theta2=89.9).warnings[0]
    assert "Near a dead centre (J = 0, open)" in problem("dead-output-open").solve(theta2=38).warnings[0]
    assert problem("four-bar").solve().warnings == ()


@pytest.mark.parametrize("short_by", [1e-3, 1e-5, 1e-7, 1e-9, 1e-10, 1e-11, 1e-13, -1e-9])
def test_the_methods_agree_all_the_way_into_a_dead_centre(short_by):
    solution = problem("dead-input-open").solve(theta2=90 - short_by)
    assert abs(vector(solution["r_B"]) - (64 + 42j)) < 20 * math.sqrt(abs(short_by))


def test_all_links_in_line():
    solution = solved(gk.four_bar(100, 40, 100, 40, theta2=0, omega2=1))
    assert solution["r_B"] == pytest.approx([140, 0])
    assert solution["omega4"] is None and solution["I13"] is None and solution["I24"] is None
    assert "change point" in solution.warnings[0]


def test_parallel_crank_and_rocker():
    solution = solved(gk.four_bar(40, 20, 50, 50, theta2=90, omega2=5))
    assert solution["I13"] == {"direction": pytest.approx(90)}
    assert solution["omega3"] == pytest.approx(0, abs=1e-12)
    assert solution["omega4"] == pytest.approx(2)


def test_a_parallelogram_has_two_centres_at_infinity():
    solution = solved(gk.four_bar(100, 40, 100, 40, theta2=60, omega2=1))
    assert (solution["I13"], solution["I24"]) == ({"direction": pytest.approx(60)}, {"direction": 0})


def test_a_block_over_its_guides_pivot():
    text = path_of("whitworth").read_text().replace("O4 = [0, 50]", "O4 = [0, 100]")
    solution = solved(gk.loads(text), theta2=90)
    assert abs(math.remainder(solution["theta4"], 180)) < 1e-7
    assert solution["s3"] == pytest.approx(0, abs=1e-9)
    assert solution["omega4"] is None
    assert solution["v_A"] == pytest.approx([100 * math.pi, 0])
    assert "does not fix links 3 and 4" in solution.warnings[0]


def test_a_kite_with_its_pins_together():
    solution = solved(gk.four_bar(40, 40, 90, 90, theta2=0, omega2=1))
    assert solution["r_B"] == pytest.approx([130, 0], abs=1e-7) or solution["r_B"] == pytest.approx([-50, 0], abs=1e-7)
    assert solution["omega4"] is None


@pytest.mark.parametrize("angle", [0, 90, 180, 270])
def test_a_slider_crank_at_the_quarter_turns(angle):
    solution = solved(gk.slider_crank(50, 130, theta2=angle, omega2=2))
    assert solution["s4"] == pytest.approx({0: 180, 180: 80}.get(angle, 120))
    assert solution["sdot4"] == pytest.approx({90: -100, 270: 100}.get(angle, 0), abs=1e-10)


def test_a_piston_cannot_drive_from_top_dead_centre():
    solution = solved(problem("piston-driven"), s4=200)
    assert solution["theta2"] == 0 and solution["omega2"] is None


def test_links_at_rest_together_still_have_their_centres():
    """With the first loop's rocker at its limit, links 4, 5 and 6 all pause."""
    watt = problem("watt-six-bar")
    limit = watt.solve().to_dict()["limits"]["at"][0]["theta2"]
    here = solved(watt, theta2=limit)
    near = watt.solve(theta2=limit + 1e-4)
    assert here["omega6"] == pytest.approx(0, abs=1e-9)
    for name in ("I15", "I46"):
        assert here[name] == pytest.approx(near[name], rel=1e-6)


def test_a_linkage_at_rest_has_its_ratios_and_centres():
    still = solved(problem("four-bar"), omega2=0, alpha2=0)
    moving = problem("four-bar").solve()
    assert still["omega4"] == 0
    assert still["J_omega4"] == pytest.approx(moving["omega4"] / moving["omega2"])
    assert still["I13"] == pytest.approx(moving["I13"])


def test_centres_need_no_speed():
    solution = solved(gk.four_bar(6, 2, 7, 9, theta2=30))
    assert solution["I24"] == pytest.approx([1.711754, 0], abs=1e-6)
    assert solution["J_omega4"] == pytest.approx(-0.399173, abs=1e-6)
    assert "omega4" not in solution.values


def test_the_crossed_assembly_has_its_own_angles_and_ratio():
    other = gk.four_bar(6, 2, 7, 9, theta2=30).solve(assembly=2)
    assert [other["theta3"], other["theta4"], other["J_omega4"]] == pytest.approx(
        [244.7892, 216.3404, -0.266158], abs=1e-4
    )


@pytest.mark.parametrize("angle", [50, 0, 180, math.degrees(math.atan2(60, 50))])
def test_a_third_crank_carries_a_parallelogram_through_its_change_points(angle):
    solution = solved(problem("parallel-cranks"), theta2=angle)
    assert (solution.mobility, solution.assemblies) == (1, 1)
    assert [solution[name] for name in ("omega3", "omega4", "omega5", "alpha5")] == pytest.approx(
        [0, 3, 3, 2], abs=1e-9
    )
    assert "Grübler's count is 3(5 − 1) − 2 × 6 = 0" in solution.notes[0]


@pytest.mark.parametrize("angle", [35, 0, 90, 200])
def test_a_trammel_with_its_crank_draws_an_ellipse(angle):
    solution = solved(problem("trammel"), theta2=angle)
    x, y = solution["r_P"]
    assert (x / 40) ** 2 + (y / 160) ** 2 == pytest.approx(1)
    assert solution["omega3"] == pytest.approx(-4)


def test_a_third_crank_of_another_length_makes_a_structure():
    with pytest.raises(gk.ProblemError, match="structure"):
        gk.loads(path_of("parallel-cranks").read_text().replace("O5 = 0, C = 30", "O5 = 0, C = 31")).solve()


def test_a_double_butterfly_is_constructed():
    linkage = problem("double-butterfly")
    solution = solved(linkage)
    assert (solution.method, solution.assemblies, solution.warnings) == ("construction", 12, ())
    assert solution.agreement < 1e-10
    assert solution["r_G"] == pytest.approx([5, 150])
    before, after = (linkage.solve(theta2=solution["theta2"] + step)["r_G"] for step in (-1e-3, 1e-3))
    assert solution["v_G"] == pytest.approx(2 * (after - before) / math.radians(2e-3), rel=1e-6)
    assert sum(name.startswith("I") and value is not None for name, value in solution.values.items()) == 28


@pytest.mark.parametrize("name", ["theta3", "theta4", "theta3/2", "theta4/3", "theta4/2"])
def test_any_angle_may_fix_a_four_bar(name):
    forward = problem("four-bar").solve()
    names = [name, name.replace("theta", "omega"), name.replace("theta", "alpha")]
    linkage = gk.loads(path_of("four-bar").read_text() + "A = [25, 43]")
    inverse = linkage.solve({"theta2": None, "omega2": None, "alpha2": None} | {n: forward[n] for n in names})
    check_drawing(inverse)
    for wanted in ("theta2", "omega2", "alpha2", "a_P"):
        assert inverse[wanted] == pytest.approx(forward[wanted], rel=1e-9)


def test_a_cylinder_between_two_moving_links():
    text = (
        path_of("four-bar")
        .read_text()
        .replace("[given]", "5 = { M = 0 }\n6 = { P = 0 }\n[slides]\n6 = { on = 5 }\n[given]")
    )
    linkage = gk.loads(text.replace("A = 50 }", "A = 50, M = [20, 25] }"))
    forward = linkage.solve()
    given = {name: forward[name] for name in ("s6", "sdot6", "sddot6")}
    inverse = solved(linkage, theta2=None, omega2=None, alpha2=None, **given)
    assert inverse.method == "construction"
    assert [inverse["theta2"], inverse["alpha2"]] == pytest.approx([60, -30])


def test_relative_quantities_add_up_to_the_absolute_ones():
    solution = problem("quick-return").solve()
    angle = math.radians(solution["theta4"])
    along = np.array([math.cos(angle), math.sin(angle)])
    assert solution["v_A"] == pytest.approx(solution["v_A@4"] + solution["sdot3"] * along)
    assert solution["a_A"] == pytest.approx(solution["a_A@4"] + solution["sddot3"] * along + solution["coriolis3"])
    assert solution["a_C/B"] == pytest.approx(solution["an_C/B"] + solution["at_C/B"])
    assert vector(solution["v_C"]) == pytest.approx(1j * solution["omega5"] * vector(solution["r_C/I15"]))
    assert solution["omega5/4"] == pytest.approx(solution["omega5"] - solution["omega4"])
    assert solution["r_C/I16"] is None
    assert solution["sddot6"] == pytest.approx(solution["H_sdot6"] * solution["omega2"] ** 2)


def test_a_slip_of_the_compass_is_caught(monkeypatch):
    true = instruments.crossing_on_side
    monkeypatch.setattr(instruments, "crossing_on_side", lambda *given: true(*given) * (1 + 1e-9))
    assert problem("four-bar").solve().agreement > 1e-10


def test_a_missing_coriolis_part_is_caught(monkeypatch):
    true = Polygon.parts
    monkeypatch.setattr(
        Polygon, "parts", lambda *given: [part for part in true(*given) if part.kind is not PartKind.CORIOLIS]
    )
    with pytest.raises(gk.DisagreementError):
        problem("quick-return").solve()


def test_a_loop_that_leaves_a_link_and_returns_is_written_between_two_points_of_it():
    report = " ".join(solved(problem("scissor-lift")).report(steps=True).split())
    assert "= an_E/G [✓✓] + an_F/E [✓✓]" in report and "an_A/G" not in report
    assert "ω3 = v_E/F/FE" in report


@pytest.mark.parametrize("mirror", [1, -1])
def test_a_swing_of_over_half_a_turn_is_the_same_from_either_limit(mirror):
    text = f"""
    [links]
    1 = {{ O = [0, 0], Q = [-40, 0] }}
    2 = {{ O = 0, A = 57 }}
    3 = {{ A = 0, B = 28 }}
    4 = {{ Q = 0, B = 30 }}
    [given]
    theta2 = {180 + mirror * 30}
    """
    linkage = gk.loads(text)
    limits = linkage.solve().to_dict()["limits"]
    assert limits["swing"] == pytest.approx(linkage.solve()["swing4"]) and limits["swing"] > 180
    for at in limits["at"]:
        there = [linkage.solve(at, assembly=n) for n in (1, 2)]
        assert [one.to_dict()["limits"]["swing"] for one in there] == pytest.approx([limits["swing"]] * 2)

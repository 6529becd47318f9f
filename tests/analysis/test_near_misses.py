"""Drawn linkages that are moved, dead centres at the ends of a sweep, and dimensions that were rounded."""

import cmath
import math

import numpy as np
import pytest
from awkward_linkages import scissor
from support import path_of, problem, vector

import graphkin as gk


def drawn_four_bar(points, given="omega2 = 1"):
    """A four-bar drawn through four complex points A, B, C and D, with A and D on the ground."""
    places = "\n".join(f"{name} = [{at.real}, {at.imag}]" for name, at in zip("ABCD", points, strict=True))
    links = '1 = ["A", "D"]\n2 = ["A", "B"]\n3 = ["B", "C"]\n4 = ["D", "C"]'
    return gk.loads(f"[points]\n{places}\n[links]\n{links}\n[given]\n{given}")


def rounded_parallelogram():
    """A tilted parallelogram, drawn with its points rounded to two decimals."""
    crank = cmath.rect(100, 1.3)
    ground = cmath.rect(300, 0.2)
    return drawn_four_bar([complex(round(at.real, 2), round(at.imag, 2)) for at in (0j, crank, crank + ground, ground)])


@pytest.mark.parametrize("angle", [-30, 330, 200, 10, 450])
def test_a_drawn_parallelogram_stays_one_when_it_is_moved(angle):
    solution = problem("parallelogram").solve(theta2=angle)
    assert [solution["theta4"], solution["omega4"]] == pytest.approx([angle % 360, 1])
    assert "as drawn" in " ".join(solution.notes)


def test_a_drawn_kite_is_where_its_sweep_takes_it():
    kite = drawn_four_bar([0j, 40j, 90 + 90j, 40 + 0j])
    for angle in (200, -30, 330, 420):
        swept = kite.sweep(2, start=90, stop=angle)["r_C"][-1]
        assert kite.solve(theta2=angle)["r_C"] == pytest.approx(swept)


def test_a_drawn_linkage_is_moved_by_any_input_and_by_several():
    assert problem("parallelogram").solve(theta4=-30)["theta2"] == pytest.approx(330)
    text = path_of("parallelogram").read_text().replace('1 = ["A", "D"]', '1 = ["A"]\n5 = ["A", "D"]')
    both = gk.loads(text + "omega5 = 0").solve(theta2=-30, theta5=20)
    assert [both["theta4"], both["theta3"]] == pytest.approx([330, 20])


def test_a_position_on_another_circuit_is_not_called_as_drawn():
    rocker = drawn_four_bar([0j, 60 + 80j, 90 + 80j, 120 + 0j])
    assert "cannot be moved to this position" in " ".join(rocker.solve(theta2=-53).notes)


def test_a_dead_centre_at_the_start_of_a_sweep_counts():
    summary = problem("crank-at-zero").sweep().summary
    assert [dead["at"]["theta2"] for dead in summary["dead_centres"]] == pytest.approx([0, 180], abs=1e-6)
    assert summary["time_ratios"] == {"s4": pytest.approx(1)}


@pytest.mark.parametrize(("start", "stop", "dead"), [(0, 180, [0, 180]), (180, 90, [180]), (10, 170, [])])
def test_dead_centres_at_the_ends_of_a_range(start, stop, dead):
    found = problem("crank-at-zero").sweep(start=start, stop=stop).summary["dead_centres"]
    assert [one["at"]["theta2"] for one in found] == pytest.approx(dead, abs=1e-6)


def test_a_rounded_scissor_moves_as_the_exact_one():
    lift = problem("scissor-rounded")
    sweep = lift.sweep(120)
    assert sweep["r_L2"] == pytest.approx(2 * sweep["r_L1"], abs=1e-4)
    assert np.ma.count_masked(sweep["omega4"]) == 2
    assert "by 0.0002 mm" in sweep.warnings[-1]
    solution = lift.solve()
    assert solution["r_R1"] == pytest.approx([866.025, 500], abs=1e-9)
    assert "by 0.0002 mm" in " ".join(solution.notes)


@pytest.mark.parametrize("places", [1, 2, 5])
def test_a_scissor_rounded_to_any_places_stays_open_below_its_base(places):
    solution = gk.loads(scissor(2, "omega2 = 1", places, angle=37)).solve(theta2=-30)
    assert solution["r_L2"] == pytest.approx([0, -1000], abs=1)


def test_a_rounded_parallelogram_is_one_in_motion_and_in_words():
    linkage = rounded_parallelogram()
    sweep = linkage.sweep()
    ground = vector(linkage.solve()["r_D"])
    assert np.ma.compressed(sweep["omega4"]) == pytest.approx(1, rel=1e-6)
    assert linkage.solve().to_dict()["grashof"] == "change-point"
    assert linkage.solve(theta2=-60)["theta4"] == pytest.approx(300, abs=0.02)
    for turn in (0, 180):
        assert "change point" in linkage.solve(theta2=math.degrees(cmath.phase(ground)) + turn).warnings[0]


def test_rounded_redundant_cranks_are_no_structure():
    text = path_of("parallel-cranks").read_text().replace("C = [50, 60]", "C = [50.004, 59.997]")
    solution = gk.loads(text.replace("O5 = [50, 60]", "O5 = [50.01, 60]")).solve()
    assert solution["omega5"] == pytest.approx(3)
    assert "the exact case" in " ".join(solution.notes)


def test_a_point_in_line_to_the_figures_given_is_marked_on_the_line():
    solution = problem("nearly-in-line").solve()
    assert solution.steps[3]["text"].startswith("Mark E on BC")
    assert solution["r_E"] == pytest.approx([43.33, 43.335], abs=1e-10)
    assert "miss being in line by 0.002 mm" in " ".join(solution.notes)


def test_a_point_that_is_plainly_off_the_line_is_built():
    text = path_of("nearly-in-line").read_text().replace("43.335", "43.38")
    assert gk.loads(text).solve().steps[3]["text"].startswith("Build E")


def test_sides_that_add_up_to_their_base_but_for_rounding():
    point = 'P = { from = ["A", "B"], distance = [46.67, 93.325] }'
    text = "[links]\n1 = { O = 0, Q = 150 }\n2 = { O = 0, A = 50 }\n4 = { Q = 0, B = 100 }\n"
    solution = gk.loads(text + f"3 = {{ A = 0, B = 140, {point} }}\n[given]\ntheta2 = 60").solve()
    assert solution["r_P/A"] == pytest.approx(solution["r_B/A"] / 3, abs=0.01)


def test_lengths_that_are_typed_apart_are_not_made_equal():
    assert gk.four_bar(100.1, 40, 100.2, 40, theta2=60).solve().to_dict()["grashof"] != "change-point"


def test_a_measured_harts_inversor_keeps_to_its_straight_line():
    """Its limits are change points too, at which the typed lengths would open into a parallelogram."""
    assert np.ptp(problem("hart").sweep()["r_P.x"]) < 0.1


def test_the_two_cranks_of_a_parallelogram_are_not_taken_for_two_actuators():
    assert problem("drafting-machine").sweep().summary["jacobian"]["actuators"] == ["theta2", "theta5"]

"""Givens in a book's terms: angles at a point, dead centres, and one number of a point."""

import math

import numpy as np
import pytest
from support import problem

import graphkin as gk

BARS = {"AD": 150, "AB": 40, "BC": 150, "CD": 80}


def engine(guide=None, **givens):
    return gk.linkage({"OC": 100, "CP": 400}, fixed="O", slides={"P": {"through": "O", **(guide or {})}}, **givens)


def test_an_angle_at_a_point_takes_its_side_from_near():
    assert gk.linkage(BARS, fixed="AD", DAB=60).solve()["theta_AB"] == pytest.approx(60)
    below = gk.linkage(BARS, fixed="AD", angle_BAD=60, near={"B": [20, -30]})
    assert below.solve()["theta_AB"] == pytest.approx(300)
    assert below.solve(BAD=100)["theta_AB"] == pytest.approx(260)
    assert any("AB is clockwise from AD" in note for note in below.solve().notes)


def test_angles_by_letters_in_a_numbered_file():
    four_bar = problem("four-bar")
    at_b = four_bar.solve()["∠ABO4"]
    at_pivot = four_bar.solve()["angle_AO2O4"]
    assert at_b == pytest.approx(four_bar.solve()["mu_B"])
    assert four_bar.solve({"AO2O4": at_pivot + 5})["theta2"] == pytest.approx(at_pivot + 5)
    assert four_bar.solve(theta_AO2=200)["theta2"] == pytest.approx(20)


@pytest.mark.parametrize(
    ("guide", "givens", "angle"),
    [
        ({}, {"theta_OC": "30 deg from IDC", "omega_OC": "10 cw"}, 330),
        ({}, {"theta_OC": "30° past outer dead centre", "v_C": "1 m/s ccw"}, 210),
        ({}, {"theta_CO": "20 before T.D.C.", "omega_OC": 10}, 340),
        ({}, {"theta_OC": "at BDC"}, 180),
        ({"angle": 90}, {"theta_OC": "30 from TDC", "omega_OC": "10 cw"}, 60),
        ({}, {"theta_OC": "30 from IDC", "omega_OC": "10 cw", "near": {"P": [-450, 0]}}, 150),
        ({"offset": 250}, {"theta_OC": "10 from IDC"}, 40),
        ({"offset": 150}, {"theta_OC": "10 from ODC"}, 220),
        ({}, {"COP": 30, "near": {"P": [-450, 0], "C": [-80, 50]}}, 150),
    ],
)
def test_a_crank_from_its_dead_centres(guide, givens, angle):
    solution = engine(guide, **givens).solve()
    assert solution["theta_OC"] == pytest.approx(angle)
    assert not any("other side" in warning for warning in solution.warnings)


def test_reversing_the_crank_moves_it_to_the_other_side_of_its_dead_centre():
    assert engine(theta_OC="30 from IDC", omega_OC=10).solve(omega_OC=-10)["theta_OC"] == pytest.approx(330)


def test_an_assembly_that_belies_the_angle_is_warned_of():
    assert any("other side" in warning for warning in engine(COP=30).solve(assembly=2).warnings)


@pytest.mark.parametrize("words", ["1 m/s ccw", "1 m/s to the left", "1 m/s anticlockwise about O", [-500, 866]])
def test_a_crank_pin_takes_a_speed_and_a_word(words):
    solution = engine(theta_OC=30, v_C=words).solve()
    assert (solution["omega_OC"], solution["alpha_OC"]) == pytest.approx((10, 0), rel=1e-4)


def test_accelerations_of_points_with_one_way_to_go():
    assert engine(theta_OC=90, omega_OC=2, at_C="1 m/s^2 cw").solve()["alpha_OC"] == pytest.approx(-10)
    assert engine(theta_OC=90, omega_OC=2, a_C=[1000, -400]).solve()["alpha_OC"] == pytest.approx(-10)
    assert engine(theta_OC=90, v_P="1 left", a_P="5 towards O").solve()["a_P"] == pytest.approx([-5, 0])
    with pytest.raises(gk.ProblemError, match="towards the pivot must be 400"):
        engine(theta_OC=90, omega_OC=2, a_C=[1000, 0]).solve()


@pytest.mark.parametrize("axis", "xy")
@pytest.mark.parametrize("point", "BCE")
@pytest.mark.parametrize("method", ["construction", "analytic"])
def test_one_coordinate_drives_the_linkage(point, axis, method):
    shape = {"fixed": "AD", "points": {"E": {"on": "BC", "distance": 90, "angle": 35}}}
    true = gk.linkage(BARS, **shape, BAD=70, omega_AB=4, alpha_AB=9).solve()
    given = {name: true[name] for name in (f"{kind}_{point}.{axis}" for kind in "rva")}
    solution = gk.linkage(BARS, **shape, given=given, near={name: true[f"r_{name}"] for name in "BCE"}).solve(
        method=method
    )
    assert solution.method == method
    assert (solution["BAD"], solution["omega_AB"], solution["alpha_AB"]) == pytest.approx((70, 4, 9))
    assert len(solution.steps) > 8


def test_a_coordinate_is_steady_and_can_be_swept():
    arm = gk.loads("fixed = 'A'\n[lengths]\nAW = 500\n[given]\nr_W.y = 300\nv_W.y = 80\n[near]\nW = [400, 300]")
    solution = arm.solve()
    assert solution["v_W"] == pytest.approx([-60, 80])
    assert solution["a_W"] == pytest.approx([-(100**2) / 400, 0])
    sweep = arm.sweep(5, start=0, stop=400)
    assert sweep["r_W.y"] == pytest.approx(np.linspace(0, 400, 5))
    assert sweep["theta_AW"][-1] == pytest.approx(math.degrees(math.asin(0.8)))
    with pytest.raises(gk.AssemblyError, match=r"closes for r_W.y from −500 mm to 500 mm"):
        arm.solve({"r_W.y": 600})

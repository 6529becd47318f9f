"""What the agreement makes of an error of known size, and where it lets one method lack a value.

The engine has a crank of 40 and a rod of 200, which is its size.
"""

import math
from dataclasses import replace

import pytest

import graphkin as gk
from graphkin.linkages.analysis.position.agreement import agreement, check_values, figures, require
from graphkin.linkages.analysis.position.borderline import is_borderline
from graphkin.linkages.analytic.forces import NewtonEuler
from graphkin.linkages.construction.dividers import Dividers
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.vocabulary import parse_quantity

ENGINE = """
[links]
1 = {{ O = [0, 0], Q = [{crank!r}, 0] }}
2 = {{ O = 0, A = {crank!r} }}
3 = {{ A = 0, B = {rod!r} }}
4 = {{ B = 0 }}
[slides]
4 = {{ on = 1 }}
[near]
A = [0, {crank!r}]
B = [{rod!r}, 0]
[given]
{given}
"""
SHARE = 1e-7


def engine(given, scale=1):
    """The analysis of the engine under some givens, with its lengths multiplied by `scale`."""
    return gk.loads(ENGINE.format(crank=40 * scale, rod=200 * scale, given=given)).solve()._solved.result.analysis


def piston_at(degrees, scale=1):
    """The given that puts the crank at an angle."""
    angle = math.radians(degrees)
    return f"s4 = {scale * (40 * math.cos(angle) + math.sqrt(200**2 - (40 * math.sin(angle)) ** 2))!r}"


def difference(analysis, name, spoil, monkeypatch):
    """The difference that the agreement finds, when the drawn value of a name is put through `spoil`."""
    true = Dividers.value
    asked = parse_quantity(name, analysis.linkage)
    with monkeypatch.context() as patch:
        patch.setattr(Dividers, "value", lambda self, q: spoil(true(self, q)) if q == asked else true(self, q))
        return check_values(analysis, [asked]).difference


@pytest.mark.parametrize(
    ("given", "scales"),
    [
        # The crank's ω times the size is the largest speed, and ω² or α times the size the largest acceleration.
        ("theta2 = 90\nomega2 = -10", {"s4": 200, "r_B/A": 200, "theta3": math.degrees(1), "v_B": 2000, "omega3": 10}),
        ("theta2 = 90\nomega2 = -10", {"a_B": 20_000, "alpha3": 100, "J_sdot4": 200, "J_omega3": 1}),
        ("theta2 = 90\nomega2 = -10\nalpha2 = -500", {"sddot4": 100_000, "alpha3": 500}),
        ("theta2 = 0", {"s4": 200, "r_B": 200}),
        ("theta2 = 90\nomega2 = 0", {"v_B": 1, "a_B": 1}),
        # At unit speed of the piston, the crank turns at 1/40.
        (piston_at(90) + "\nsdot4 = 400", {"J_omega2": 1 / 40, "H_omega2": 1 / 40**2}),
        ("theta2 = 90\n[loads]\nP4 = 50", {"F14": 50 * 200 / math.sqrt(200**2 - 40**2), "T2": 10 / math.sqrt(0.96)}),
    ],
)
def test_an_error_is_taken_as_a_share_of_the_largest_quantity_of_its_order(given, scales, monkeypatch):
    analysis = engine(given)
    for name, scale in scales.items():
        for error in (SHARE * scale, -SHARE * scale):
            found = difference(analysis, name, lambda value, error=error: value + error, monkeypatch)
            assert found == pytest.approx(SHARE, rel=1e-3), name


def test_a_mechanical_advantage_is_compared_by_its_inverse(monkeypatch):
    found = difference(engine("theta2 = 90"), "MA_sdot4", lambda value: value * (1 + SHARE), monkeypatch)
    assert found == pytest.approx(SHARE * 40 / 200, rel=1e-3)


def test_a_distance_from_a_far_centre_is_allowed_more_as_its_square(monkeypatch):
    analysis = engine("theta2 = 80")
    distance = float(piston_at(80).split("=")[1]) / math.cos(math.radians(80))
    found = difference(analysis, "r_O/I13", lambda value: value + 1e-4, monkeypatch)
    assert found == pytest.approx(1e-4 * 200 / distance**2, rel=1e-3)


def test_a_rate_relative_to_a_point_is_allowed_no_more_for_being_large(monkeypatch):
    cranks = "[links]\n1 = { O = [0, 0] }\n2 = { O = 0, A = 200 }\n3 = { O = 0, B = 200 }\n[given]\n"
    analysis = gk.loads(cranks + "theta2 = 0\ntheta3 = 0\nomega2 = 10\nomega3 = -10").solve()._solved.result.analysis
    found = difference(analysis, "v_A/B", lambda value: value + 2000 * SHARE, monkeypatch)
    assert found == pytest.approx(SHARE, rel=1e-3)


@pytest.mark.parametrize("omega", [-10, 0])
@pytest.mark.parametrize("error", [-SHARE, SHARE])
def test_the_velocities_by_centres_count_too(omega, error):
    analysis = engine(f"theta2 = 60\nomega2 = {omega}")
    hop = analysis.hops[2]
    analysis.hops[2] = replace(hop, spin=hop.spin + error * (abs(omega) or 1 / 200))
    assert agreement(analysis, []).difference == pytest.approx(SHARE, rel=1e-3)


@pytest.mark.parametrize(("degrees", "claimed"), [(60, 9), (0.2, 7), (0.02, 4), (0, 6)])
def test_near_a_dead_centre_fewer_figures_are_claimed_and_more_is_allowed(degrees, claimed):
    analysis = engine(piston_at(degrees))
    crank = math.radians(degrees)
    firmness = math.sin(crank + math.asin(math.sin(crank) / 5))
    allowed = max(1e-6, 1e-13 / firmness**3) if degrees else 1e-4
    assert figures(analysis, 0) == claimed
    assert figures(analysis, 3) == 0
    require(analysis, 0.9 * allowed, "a value")
    with pytest.raises(gk.DisagreementError):
        require(analysis, 1.1 * allowed, "a value")


def test_one_stage_at_a_dead_centre_blurs_the_whole_position():
    text = ENGINE.format(crank=40, rod=200, given=piston_at(0))
    text = text.replace("[slides]", "5 = { A = 0, C = 50 }\n6 = { O = 0, C = 50 }\n[slides]")
    assert figures(gk.loads(text).solve()._solved.result.analysis, 0) == 6


def in_doubt(analysis, name):
    return is_borderline(analysis, parse_quantity(name, analysis.linkage))


@pytest.mark.parametrize("scale", [1e-5, 1e3])
@pytest.mark.parametrize(("degrees", "expected"), [(1e-5, True), (-1e-5, True), (1e-3, False), (-1e-3, False)])
def test_only_the_very_edge_of_a_case_is_in_doubt(degrees, expected, scale):
    """With the crank level, A is on Q and the piston is at rest. With it upright, the rod does not turn."""
    level = engine(f"theta2 = {degrees}", scale)
    assert [in_doubt(level, name) for name in ("MA_sdot4", "theta_QA", "angle_OQA")] == [expected] * 3
    assert not any(in_doubt(level, name) for name in ("MA_omega3", "theta_OA", "I13", "r_B/I13", "v_B"))
    assert in_doubt(engine(piston_at(90 + degrees / 10, scale), scale), "MA_omega3") == expected


@pytest.mark.parametrize(("degrees", "expected"), [(0.001, True), (1, False)])
def test_forces_are_in_doubt_only_beside_a_dead_centre_of_the_effort(degrees, expected):
    assert in_doubt(engine(f'theta2 = {degrees}\n[loads]\nT2 = 5\nP4 = "?"'), "F34") == expected


@pytest.mark.parametrize(("rates", "expected"), [("", True), ("omega2 = 1\nomega5 = 2", False)])
def test_with_two_inputs_a_centre_is_in_doubt_unless_their_rates_are_given(rates, expected):
    text = ENGINE.format(crank=40, rod=200, given=f"theta2 = 60\ntheta5 = 10\n{rates}")
    analysis = gk.loads(text.replace("[slides]", "5 = { B = 0, D = 30 }\n[slides]")).solve()._solved.result.analysis
    assert [in_doubt(analysis, name) for name in ("I13", "r_B/I13", "I12")] == [expected, expected, False]


@pytest.mark.parametrize(("drawn", "expected"), [(Centre(1j, infinite=True), True), (Centre(1j), False), (None, False)])
def test_a_distance_is_in_doubt_if_one_method_has_its_centre_at_infinity(drawn, expected, monkeypatch):
    analysis = engine("theta2 = 80")
    monkeypatch.setattr(Dividers, "value", lambda *_: drawn)
    assert in_doubt(analysis, "r_B/I13") == expected


def test_at_a_dead_centre_of_two_inputs_a_centre_is_in_doubt_but_an_advantage_of_one_is_not():
    text = ENGINE.format(crank=40, rod=200, given="s4 = 240\ntheta5 = 10\nsdot4 = 1\nomega5 = 2")
    analysis = gk.loads(text.replace("[slides]", "5 = { B = 0, D = 30 }\n[slides]")).solve()._solved.result.analysis
    assert in_doubt(analysis, "I13")
    assert not in_doubt(engine("s4 = 240"), "MA_omega2")


def test_slipping_leaves_a_centre_in_doubt_as_if_there_were_no_joint():
    text = """
    [links]
    1 = { O = [0, 0] }
    2 = { O = 0 }
    3 = { C = 0 }
    [shapes]
    a = { link = 2, radius = 40 }
    b = { link = 3, radius = 60 }
    [contacts]
    P = { slips = ["a", "b"] }
    [given]
    theta2 = 0
    theta3 = 0
    r_C.y = 0
    """
    analysis = gk.loads(text).solve()._solved.result.analysis
    assert in_doubt(analysis, "I23") and in_doubt(analysis, "pressure_P")


def test_forces_are_in_doubt_by_the_two_weakest_holds_or_if_one_is_barely_open(monkeypatch):
    analysis = engine("theta2 = 60\n[loads]\nP4 = 5")
    with monkeypatch.context() as patch:
        patch.setattr(NewtonEuler, "is_barely_open", lambda _: True)
        assert in_doubt(analysis, "F34")
    monkeypatch.setattr(NewtonEuler, "firmness", lambda _: 0.0)
    assert not in_doubt(analysis, "F34")
    analysis.statics.firmnesses[:] = [1, 0.03, 1, 0.03]
    assert in_doubt(analysis, "F34")

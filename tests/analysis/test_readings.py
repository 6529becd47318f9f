"""Quantities read off a motion that is written out by hand, so that no solver has a say in the values."""

import math

import pytest
from support import path_of

from graphkin.linkages.analytic.readings import Reader
from graphkin.linkages.forms.reader import parse_problem
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.poses import Motion, Pose, Rates
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.linkages.plan.planner import make_plan

SLANT = 0.6 + 0.8j
SLANT_DEGREES = math.degrees(math.atan2(4, 3))


def reader_of(name, motion, given="theta2"):
    linkage = parse_problem(path_of(name).read_text(encoding="utf-8")).linkage
    return Reader(make_plan(linkage, [parse_quantity(given, linkage)]), motion)


def read(reader, name):
    return reader.value(parse_quantity(name, reader.linkage))


def test_angles_between_links_and_points():
    pose = Pose({1: 1, 2: SLANT, 3: 1j}, {}, {"O2": 1j, "A": 3 + 5j, "B": 3 + 5j + 1e-8})
    reader = reader_of("slider-crank", Motion(pose))
    assert reader.numbers(Quantity(Kind.THETA, 3, 2)) == pytest.approx(90 - SLANT_DEGREES)
    assert reader.value(Quantity(Kind.DIRECTION, point="A", origin="O2")) == pytest.approx(SLANT_DEGREES)
    assert reader.value(Quantity(Kind.DIRECTION, point="B", origin="A")) is None
    assert read(reader, "s4") is None


def test_zero_has_no_minus_sign():
    reader = reader_of("slider-crank", Motion(Pose(), Rates({2: -0.0}, {}, {"A": complex(-0.0, 1)})))
    assert math.copysign(1, read(reader, "omega2")) == 1
    assert math.copysign(1, read(reader, "v_A").real) == 1


def test_the_transmission_angle_at_a_slanting_guide():
    pose = Pose({4: SLANT}, {}, {"A": 0, "B": 180 * SLANT * complex(3**0.5 / 2, 0.5), "B@1": 0})
    assert read(reader_of("slider-crank", Motion(pose)), "mu_B") == pytest.approx(60)


def test_a_block_on_a_turning_lever():
    pose = Pose({3: SLANT, 4: SLANT}, {}, {"O4": 0, "A": 3 + 4j})
    velocity = Rates({3: 2, 4: 2}, {3: 5}, {"O4": 0, "A": -5 + 10j, "A@4": -8 + 6j})
    reader = reader_of("quick-return", Motion(pose, velocity))
    assert read(reader, "coriolis3") == pytest.approx(-16 + 12j)
    assert reader.value(Quantity(Kind.V, point="A@4")) == pytest.approx(-8 + 6j)
    assert reader.value(Quantity(Kind.R, 1, point="A")) == 3 + 4j


@pytest.mark.parametrize(
    ("centre", "expected"), [(Centre(1j), 3 + 3j), (Centre(1j, infinite=True), None), (None, None)]
)
def test_a_place_from_a_centre(centre, expected):
    reader = reader_of("slider-crank", Motion(Pose({}, {}, {"A": 3 + 4j}), centres={(1, 3): centre}))
    assert read(reader, "r_A/I13") == expected


@pytest.mark.parametrize(
    ("given", "output", "least"),
    [("theta2", "omega3", 1e-9), ("theta2", "sdot4", 180e-9), ("s4", "sdot4", 1e-9), ("s4", "omega3", 1e-9 / 180)],
)
def test_an_output_is_at_rest_below_a_ratio_that_suits_its_units(given, output, least):
    """The linkage's size is 180."""

    def advantage(ratio):
        motion = Motion(Pose(), unit_velocity=Rates({3: ratio}, {4: ratio}))
        return read(reader_of("slider-crank", motion, given), f"MA_{output}")

    assert advantage(2 * least) == pytest.approx(0.5 / least)
    assert advantage(least / 2) is None


def test_a_point_of_contact_is_the_first_links_unless_another_is_named():
    pose = Pose({2: 1, 3: 1}, {}, {"O2": 0, "C": 20, "B": 70, "O3": 100})
    reader = reader_of("eccentric-cam", Motion(pose, Rates({2: 1, 3: 2}, {}, {"O2": 0, "O3": 0})))
    assert reader.value(Quantity(Kind.V, point="P")) == pytest.approx(60j)
    assert reader.value(Quantity(Kind.V, 3, point="P")) == pytest.approx(-80j)


def test_a_pressure_angle_needs_no_rates_if_the_follower_swings_or_slides():
    swinging = Pose({}, {}, {"C": 20, "B": 70, "O3": 70 + 90 * SLANT})
    sliding = Pose({3: 1j}, {}, {"C": 25})
    pressure = Quantity(Kind.PRESSURE, point="P")
    assert reader_of("eccentric-cam", Motion(swinging)).value(pressure) == pytest.approx(90 - SLANT_DEGREES)
    assert reader_of("flat-follower", Motion(sliding)).value(pressure) == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(
    "known",
    [
        {"centres": {(1, 3): Centre(70 + 30 * SLANT)}},
        {"unit_velocity": Rates({3: 0}, {}, {"D": 1j * SLANT})},
        {"velocity": Rates({3: 0}, {}, {"D": 1j * SLANT})},
    ],
)
def test_a_floating_followers_pressure_angle_comes_from_whatever_is_known_of_its_motion(known):
    text = path_of("eccentric-cam").read_text(encoding="utf-8")
    text = text.replace("3 = { O3 = 0, B = 90 }", "3 = { D = 0, B = 90 }\n4 = { O3 = 0, D = 30 }")
    linkage = parse_problem(text.replace("omega2 = 10", "theta4 = 0")).linkage
    plan = make_plan(linkage, [Quantity(Kind.THETA, 2), Quantity(Kind.THETA, 4)])
    reader = Reader(plan, Motion(Pose({3: -1}, {}, {"C": 20, "B": 70, "D": 160}), **known))
    assert reader.value(Quantity(Kind.PRESSURE, point="P")) == pytest.approx(90 - SLANT_DEGREES)

"""Numbers, units and senses as people write them, each against a value worked out on paper."""

import math

import numpy as np
import pytest

from graphkin import ProblemError
from graphkin.quantities import units
from graphkin.quantities.numerals import shown
from graphkin.quantities.shared_units import with_unit


@pytest.mark.parametrize(
    ("text", "order", "expected"),
    [
        ("2 rad", 0, 360 / math.pi),
        ("90 deg/s", 1, math.pi / 2),
        ("30 r.p.m. Clockwise", 1, -math.pi),
        ("60 rpm/s anticlockwise", 2, math.tau),
    ],
)
def test_angles_and_their_rates(text, order, expected):
    assert units.read_angular(text, order, "x") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "centimetres"),
    [("3 m/min", 5), ("1200 mm/min", 2), ("60 ft/min", 30.48), ("3.6 km/h", 100), ("1.234,5 cm/s", 1234.5)],
)
def test_speeds(text, centimetres):
    assert units.read_linear(text, 1, "cm", "x") == pytest.approx(centimetres)


@pytest.mark.parametrize(("text", "order"), [("3 m/min", 0), ("3 m/min", 2), ("3 mm", 1)])
def test_a_unit_of_another_order_is_refused(text, order):
    with pytest.raises(ProblemError, match="is not a unit for"):
        units.read_linear(text, order, "mm", "x")


def test_a_comma_groups_thousands_only_where_a_second_mark_shows_it():
    assert units.read_linear("1,234.5", 0, "mm", "x") == pytest.approx(1234.5)
    with pytest.raises(ProblemError, match="ambiguous"):
        units.read_linear("1,234", 0, "mm", "x")


def test_a_files_unit_may_be_spelt_out():
    assert units.length_unit("Inches") == "in"
    with pytest.raises(ProblemError, match="not a unit of length"):
        units.length_unit(5)


@pytest.mark.parametrize(
    ("raw", "message"),
    [
        ("-5 rpm cw", "both a minus sign and a sense"),
        ("5 mm", "Use rad/s, deg/s, rev/s, rpm, rev/min.$"),
        (True, "is not an angular velocity"),
        (-(10**400), "must be finite"),
        (-1e16, "must be finite"),
        (-1e-101, "must be finite"),
        (math.nan, "must be finite"),
    ],
    ids=["two senses", "a length", "true", "beyond a float", "large", "small", "nan"],
)
def test_angular_velocities_that_are_refused(raw, message):
    with pytest.raises(ProblemError, match=message):
        units.read_angular(raw, 1, "x")


def test_a_count_takes_no_unit():
    with pytest.raises(ProblemError, match=r"Use none\.$"):
        units.read_number("20 mm", {"": 1.0}, "a number of teeth", "x")


def test_a_long_value_is_cut_short_in_a_message():
    assert shown(-(10**20)) == "a huge number"
    assert shown("x" * 100) == "'" + "x" * 55 + "…"


@pytest.mark.parametrize("raw", ["(3,4)", "3.0,4.0", "3 Millimetres; 4", np.array([3, 4])], ids=str)
def test_ways_of_writing_a_vector(raw):
    assert units.read_vector(raw, 0, "mm", "x") == pytest.approx(3 + 4j)


def test_a_comma_before_a_minus_sign_parts_two_numbers():
    assert units.read_vector("3,−4", 0, "mm", "x") == pytest.approx(3 - 4j)


@pytest.mark.parametrize(("raw", "hinted"), [("3,4", False), ([3], False), ([1, 5, 2, 5], True)])
def test_only_a_long_list_is_taken_for_decimal_commas(raw, hinted):
    with pytest.raises(ProblemError, match="not a vector") as refusal:
        units.read_vector(raw, 0, "mm", "x")
    assert ("decimal commas" in str(refusal.value)) == hinted


@pytest.mark.parametrize(
    ("cell", "heading", "expected"),
    [
        (2.5, "", 2.5),
        ("", "mm", ""),
        (3, "mm", 3),
        ("−5", "r.p.m. Clockwise", "5 rpm ccw"),
        ("5 ccw", "rpm cw", "5 rpm ccw"),
        ("5 rad/s", "rpm cw", "5 rad/s"),
        ("-5 m/s", "mm/s left", "-5 m/s"),
        ("-5", "mm/s left", "5 mm/s right"),
        ("5", "mm/s (cw) about a", "5 mm/s cw about a"),
        ("5", "mm/s (ccw) about a", "5 mm/s ccw about a"),
        ("5 ccw", "mm/s (cw) about a", "5 mm/s ccw about a"),
        ("5", "mm/s about a", "5 mm/s about a"),
        ("5 m/s", "mm/s (cw) about a", "5 m/s"),
    ],
)
def test_a_cell_under_its_heading(cell, heading, expected):
    assert with_unit(cell, heading) == expected


@pytest.mark.parametrize(
    ("text", "is_one"),
    [
        ("r.p.m.", True),
        ("Inches", True),
        ("IN", True),
        ("Miles/hour", True),
        ("mi h⁻¹", True),
        ("Miles", False),
        ("kN", False),
    ],
)
def test_what_is_a_unit_of_motion(text, is_one):
    assert units.is_unit(text) == is_one


def test_a_sense_in_the_middle_of_a_columns_unit_keeps_its_words_apart():
    assert with_unit("5", "mm/s cw about A") == "5 mm/s cw about a"

"""Every row of the table of quantities has a name that reads back, a symbol, a unit, and a reading by each method."""

from functools import cache

import pytest
from support import problem

from graphkin.documents.values import Method
from graphkin.linkages.analytic import readings
from graphkin.linkages.construction import dividers
from graphkin.linkages.documents.values import value_json
from graphkin.linkages.model.naming import name_of
from graphkin.linkages.model.notation import symbol, unit_symbol
from graphkin.linkages.model.quantities import KINDS_OF, OF_THE_CYCLE, Kind
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.text.markup import DOUBLE_DOT_S
from graphkin.text.words import TIE

EXAMPLES = {
    # A problem of the gallery, a standard name, its symbol, and its unit where lengths are in mm.
    Kind.THETA: ("four-bar", "theta3/2", "θ_{3/2}", "°"),
    Kind.OMEGA: ("khurmi-7-1", "omega3", "ω_{BC}", "rad/s"),
    Kind.ALPHA: ("four-bar", "alpha4", "α_{4}", "rad/s²"),
    Kind.S: ("quick-return", "s3", "s_{3}", "mm"),
    Kind.SDOT: ("quick-return", "sdot3", "ṡ_{3}", "mm/s"),
    Kind.SDDOT: ("quick-return", "sddot3", DOUBLE_DOT_S + "_{3}", "mm/s²"),
    Kind.CORIOLIS: ("quick-return", "coriolis3", "a^{c}_{3}", "mm/s²"),
    Kind.R: ("four-bar", "r_B/I13", "r_{B/I_{13}}", "mm"),
    Kind.V: ("quick-return", "v_A@4", "v_{A_{4}}", "mm/s"),
    Kind.A: ("four-bar", "a_B/A", "a_{B/A}", "mm/s²"),
    Kind.A_NORMAL: ("four-bar", "an_B/A", "a^{n}_{B/A}", "mm/s²"),
    Kind.A_TANGENTIAL: ("four-bar", "at_B/O4", "a^{t}_{B/O_{4}}", "mm/s²"),
    Kind.R_PART: ("four-bar", "r_B.x", "x_{B}", "mm"),
    Kind.V_PART: ("four-bar", "v_B.y", "v_{B,y}", "mm/s"),
    Kind.A_PART: ("four-bar", "a_B/A.x", "a_{B/A,x}", "mm/s²"),
    Kind.CENTRE: ("four-bar", "I13", "I_{13}", "mm"),
    Kind.J: ("four-bar", "J_omega4", "J_{4}", ""),
    Kind.H: ("four-bar", "H_omega4", "H_{4}", ""),
    Kind.MA: ("four-bar", "MA_omega4", r"\r{MA}_{4}", ""),
    Kind.MU: ("four-bar", "mu_B", "μ_{B}", "°"),
    Kind.DIRECTION: ("four-bar", "theta_O2B", "θ_{O_{2}B}", "°"),
    Kind.ANGLE: ("four-bar", "angle_ABO4", "∠ABO_{4}", "°"),
    Kind.SLIP: ("eccentric-cam", "slip_P", "v^{s}_{P}", "mm/s"),
    Kind.PRESSURE: ("eccentric-cam", "pressure_P", "ψ_{P}", "°"),
    Kind.APPLIED: ("engine-friction", "F_P", "F_{P}", "N"),
    Kind.TORQUE: ("engine-friction", "T2", "T_{2}", "N m"),
    Kind.THRUST: ("shaper-forces", "P6", "P_{C}", "N"),
    Kind.FORCE: ("engine-friction", "F34", "F_{34}", "N"),
    Kind.MOMENT: ("engine-friction", "M14", "M_{14}", "N m"),
    Kind.SHAKING: ("engine-inertia", "shaking", "F_{s}", "N"),
    Kind.EFFICIENCY: ("engine-friction", "efficiency", "η", ""),
    Kind.RUB: ("engine-friction", "rub_C", r"v^{\r{rub}}_{C}", "mm/s"),
    Kind.STROKE: ("slider-crank", "stroke4", r"\r{stroke}_{4}", "mm"),
    Kind.SWING: ("four-bar", "swing4", r"\r{swing}_{4}", "°"),
    Kind.TIME_RATIO: ("four-bar", "time_ratio", r"\r{time" + TIE + "ratio}", ""),
}


@cache
def solved(example):
    return problem(example).solve()._solved.result


@pytest.mark.parametrize("kind", Kind)
def test_every_kind_is_read_from_its_name_and_written_back(kind):
    example, name, _, _ = EXAMPLES[kind]
    linkage = solved(example).analysis.linkage
    quantity = parse_quantity(name, linkage)
    assert quantity.kind is kind
    assert str(quantity) == name
    assert parse_quantity(name_of(quantity, linkage), linkage) == quantity


@pytest.mark.parametrize("kind", Kind)
def test_every_kind_has_its_symbol_and_its_unit(kind):
    example, name, expected_symbol, expected_unit = EXAMPLES[kind]
    linkage = solved(example).analysis.linkage
    quantity = parse_quantity(name, linkage)
    assert symbol(quantity, linkage) == expected_symbol
    assert unit_symbol(quantity, "mm") == expected_unit


@pytest.mark.parametrize("kind", Kind)
def test_both_methods_read_every_kind_alike_and_as_a_vector_if_its_row_says_so(kind):
    example, name, _, _ = EXAMPLES[kind]
    result = solved(example)
    quantity = parse_quantity(name, result.analysis.linkage)
    drawn, computed = (value_json(result, method, quantity) for method in Method)
    assert result.analysis.constructed
    assert isinstance(drawn, list if kind.row.vector else float)
    assert drawn == pytest.approx(computed, abs=1e-6)


@pytest.mark.parametrize("method", [dividers, readings])
def test_each_method_has_a_reading_for_all_but_the_centres_and_the_cycle(method):
    assert set(Kind) - set(method.READINGS) == {Kind.CENTRE, *OF_THE_CYCLE}


def test_no_two_rows_share_a_stem_or_their_words():
    """An enumeration takes a second member of the same value for another name of the first, without complaint."""
    assert len({kind.row.words for kind in Kind}) == len(Kind.__members__)


def test_every_sort_of_subject_is_used():
    assert all(KINDS_OF.values())

"""One change at a time to a rack and pinion: each is refused in its own words, or read as it is meant."""

import pytest

import graphkin as gk
from graphkin.linkages.model.pounds import ForceUnits, after_inertia, after_load, after_mass
from graphkin.quantities import force_units
from graphkin.quantities.force_units import is_force_unit, read_couple, read_force, read_mass, read_share

RACK = """
[links]
1 = { O = [0, 20] }
2 = { O = 0, A = 10 }
[shapes]
pinion = { link = 2, centre = "O", radius = 20 }
rack = { link = 1, slides = true }
[contacts]
P = { rolls = ["pinion", "rack"] }
[given]
theta2 = 0
omega2 = 3
"""
PAIR = '["pinion", "rack"]'
LAST = "omega2 = 3"
LOADS = LAST + "\n[loads]\n"
PHASE = LAST + "\n[phase]\n"


def changed(old, new):
    assert RACK.count(old) == 1
    return gk.loads(RACK.replace(old, new)).solve()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("rolls", "belt", "a belt runs between two circles"),
        ("rolls", f"slips = {PAIR}, rolls", "just one of"),
        (PAIR, "5", "joins two shapes"),
        ('centre = "O", radius = 20', "through = 3", "two straight lines"),
        ("[given]", 'Q = { slips = ["rack", "pinion"] }\n[given]', "the same two shapes"),
        ("P = {", "A = {", "already a point"),
        ("[given]", "".join(f"Q{n} = {{}}\n" for n in range(60)) + "[given]", "The most is 60"),
        ("[contacts]", "".join(f"s{n} = {{}}\n" for n in range(99)) + "[contacts]", "The most is 100"),
        ("radius = 20", "radius = 20, inside = true", "from within"),
        ("radius = 20", "teeth = -20, module = 2", "a whole number"),
        ("rack = {", '"2nd" = {', "cannot name a shape"),
        ("link = 2, ", "", "needs `link`"),
        ("link = 1", 'link = "pinoin"', "there is no link pinoin.*pinion"),
        ("slides = true", 'slides = "perhaps"', "true or false"),
        ("slides = true", 'slides = true, side = "up"', "looking along the line"),
        ("slides = true", 'slides = true, style = "rope"', "can only be"),
        (PAIR, PAIR + ', side = "up"', "looking along the line"),
        (LAST, PHASE + "s3 = 1\ns_rack = 2", "given twice"),
        (LAST, PHASE + '"theta2/3" = 1', "a phase is a link's angle"),
        (LAST, PHASE + "theta_OA = 1\ntheta2 = 1", "given twice"),
        ("[links]", "gravity = -9.81\n[links]", "no minus sign"),
        (LAST, LOADS + "F12 = 5", "is no load"),
        (LAST, LOADS + 'P3 = 5\nF_A = { angle = 0, table = [[0, "1 N up"], [9, 2]] }', "is not a force"),
        (LAST, LOADS + 'T2 = "-5 N m cw"', "both a minus sign and a sense"),
        (LAST, LOADS + 'T2 = "5 kg"', "is not a couple"),
        (LAST, LOADS + "T2 = { table = 5 }", "from 2 to"),
        (LAST, LOADS + "T2 = { table = [5, 6] }", "from 2 to"),
        (LAST, LAST + '\n[masses]\n2 = { mass = "5 mm", centre = "O" }', "is not a mass"),
    ],
    ids=lambda text: text[:30],
)
def test_entries_that_are_refused(old, new, message):
    with pytest.raises(gk.ProblemError, match=message):
        changed(old, new)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("link = 1", 'link = "Frame"'),
        (PAIR, PAIR + ", pressure = 14.5"),
        ("radius = 20", "radius = 20, module = 3"),
        ("radius = 20", "teeth = 12, module = 3.3333333333333, radius = 20"),
    ],
)
def test_entries_that_mean_the_same(old, new):
    assert changed(old, new)["sdot3"] == pytest.approx(60)


def test_a_stepped_wheel_has_the_centre_of_the_circle_that_it_names():
    text = RACK.replace("rack = {", 'hub = { link = "pinion", radius = 5 }\nrack = { through = [0, 15],')
    assert gk.loads(text.replace(PAIR, '["hub", "rack"]')).solve()["sdot3"] == pytest.approx(15)


def test_a_wheel_that_is_a_link_by_itself_needs_its_centre():
    with pytest.raises(gk.ProblemError, match="the point about which it turns"):
        gk.loads("[fixed]\nO = [0, 0]\n[shapes]\nwheel = { radius = 5 }")


def test_a_pinion_that_slips_leaves_the_rack_free_and_takes_no_phase():
    text = RACK.replace("rolls", "slips") + "s3 = 4\nsdot3 = 7\n"
    assert gk.loads(text).solve()["sdot3"] == pytest.approx(7)
    with pytest.raises(gk.ProblemError, match="goes with contacts that roll"):
        gk.loads(text + "[phase]\ns3 = 1")


@pytest.mark.parametrize(("pressure", "thrust"), [(0, 0), (45, 100)])
def test_a_racks_teeth_push_the_pinion_away(pressure, thrust):
    text = RACK.replace(PAIR, f"{PAIR}, pressure = {pressure}") + "[loads]\nP3 = 100"
    assert gk.loads(text).solve()["F23"] == pytest.approx([-100, -thrust], abs=1e-9)


def test_an_overall_efficiency_leaves_the_loads_as_they_are_and_can_be_taken_away():
    lossy = gk.loads(RACK + '[loads]\nP3 = -100\nefficiency = "0.5"')
    assert (lossy.solve()["P3"], lossy.solve()["T2"]) == pytest.approx((-100, 4))
    assert lossy.solve(efficiency=None)["T2"] == pytest.approx(2)
    rough = gk.loads(RACK + "[pins]\nO = { radius = 1, friction = 0.1 }")
    assert rough.solve(efficiency=None)["rub_O"] == pytest.approx(3)


def test_a_mass_alone_makes_forces():
    text = RACK + 'alpha2 = 5\n[masses]\n2 = { inertia = "2 kg m^2" }'
    assert gk.loads(text).solve().values["T2"] == pytest.approx(10)


def test_common_units_are_read_from_the_quick_tables(monkeypatch):
    monkeypatch.delattr(force_units, "is_rare_unit")
    monkeypatch.delattr(force_units, "size_in_si")
    assert [is_force_unit(unit) for unit in ("lb", "kN", "m-kN", "N\N{NO-BREAK SPACE}m", "mm")] == [True] * 4 + [False]
    assert read_couple("2 cmMN", "T2") == pytest.approx(2e4)
    assert read_force("2 kip", "P4") == pytest.approx(8896.443)
    assert read_share("0.6", "efficiency") == pytest.approx(0.6)


@pytest.mark.parametrize(("weight", "advice"), [("5 lbf", "a mass of 1 lb"), ("5 N", "by 9.81")])
def test_a_weight_for_a_mass_gets_advice_in_its_own_units(weight, advice):
    with pytest.raises(gk.ProblemError, match=advice):
        read_mass(weight, "[masses] 2")


@pytest.mark.parametrize(
    ("typed", "shown"), [("2 lbf s²/ft", "slug"), ("2 blob", "lbf s²/in"), ("2 LB", "lb"), ("2 kg", "kg")]
)
def test_a_mass_is_shown_in_the_kind_of_unit_that_it_is_typed_in(typed, shown):
    assert after_mass(ForceUnits(), typed, "ft").mass.symbol == shown


def test_pounds_with_no_length_of_their_own_take_the_files():
    assert after_load(ForceUnits(), "2 LBF", "ft").couple.symbol == "lbf ft"
    assert after_inertia(ForceUnits(), "2 lb m^2", "ft").inertia.symbol == "lb ft²"


def test_a_knife_edge_that_cannot_turn_slips_on_a_wedge_and_may_name_the_contact():
    text = """
    [links]
    1 = { O = [0, 0] }
    2 = { W = 0 }
    3 = { K = 0 }
    [slides]
    2 = { on = 1 }
    3 = { on = 1, angle = 90 }
    [shapes]
    wedge = { link = 2, angle = 30 }
    edge = { link = 3, radius = 0 }
    [contacts]
    K = { slips = ["wedge", "edge"] }
    [given]
    s2 = 0
    sdot2 = -3
    """
    assert gk.loads(text).solve()["sdot3"] == pytest.approx(3**0.5)


def test_two_points_name_a_link_even_if_a_shape_is_called_much_the_same():
    text = RACK.replace("pinion", "oa").replace(
        "[contacts]", 'hub = { link = "OA", centre = "O", radius = 5 }\n[contacts]'
    )
    assert gk.loads(text).solve()["omega_hub"] == pytest.approx(3)


def test_a_line_goes_through_a_point_whose_name_is_also_two_points():
    text = RACK.replace("O = [0, 20]", "O = [0, 20], S = [9, 9], OS = [5, 0]")
    assert gk.loads(text.replace("slides", 'through = "OS", slides')).solve()["sdot3"] == pytest.approx(60)


def test_a_file_that_names_no_load_has_no_loading():
    assert gk.loads(RACK).solve()._solved.result.analysis.linkage.loading is None


def test_the_friction_of_a_points_slide_is_not_that_of_a_listed_block_at_the_point():
    text = """
    [links]
    1 = { O = [0, 0] }
    2 = { O = 0 }
    3 = { A = 0 }
    [slides]
    3 = { on = 2 }
    A = { through = [0, 30], friction = 0.5 }
    [given]
    theta2 = 45
    omega2 = 1
    [loads]
    P4 = 100
    """
    along, across = gk.loads(text).solve()["F14"]
    assert abs(along) == pytest.approx(0.5 * abs(across)) and abs(across) > 50

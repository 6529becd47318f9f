"""Where rolling starts and what holds a wheel, off the origin and at any scale, against values worked out on paper."""

import math
from unittest.mock import Mock

import pytest
from support import path_of

import graphkin as gk
from graphkin.linkages.analysis.position import phases
from graphkin.linkages.model import seating
from graphkin.linkages.plan.stages import Mesh

DRAWN_ON_A_LEVER = """
[points]
Q = [10, 5]
S = [50, 35]
U = [90, 65]
O = [60, 55]
A = [63, 59]
[links]
1 = ["Q"]
2 = ["O", "A"]
3 = ["Q", "S", "U"]
[shapes]
wheel = { link = 2, centre = "O", radius = 10 }
plank = { link = 3, through = "SU" }
[contacts]
P = { rolls = ["wheel", "plank"] }
[given]
omega2 = 1
omega3 = 0
"""


def test_a_drawn_wheel_starts_where_it_is_drawn_and_rolls_on_from_there():
    as_drawn = gk.loads(DRAWN_ON_A_LEVER).solve()
    assert [*as_drawn["r_O"], *as_drawn["r_A"]] == pytest.approx([60, 55, 63, 59])
    turned = {"theta2": as_drawn["theta2"] + math.degrees(0.5), "theta3": as_drawn["theta3"]}
    assert gk.loads(DRAWN_ON_A_LEVER).solve(turned)["r_O"] == pytest.approx([56, 52])


@pytest.mark.parametrize(("link", "centre"), [(1, [36, 23]), (3, [40, -10])])
def test_a_drawing_places_a_centre_that_is_given_in_a_links_frame(link, centre):
    """Either way, the drum's centre is 40 from the wheel's."""
    text = DRAWN_ON_A_LEVER.replace('link = 3, through = "SU"', f"link = {link}, centre = {centre}, radius = 30")
    text = text.replace("O = [60, 55]", "O = [60, 55]" if link == 1 else "O = [72, 53]")
    solution = gk.loads(text).solve()
    assert solution[f"r_C{link}"] == pytest.approx([36, 23] if link == 1 else [48, 21])
    assert solution["r_A"] == pytest.approx([63, 59])


def test_a_drawing_that_gives_some_of_its_inputs_must_give_them_all():
    with pytest.raises(gk.ProblemError, match="2 degrees of freedom"):
        gk.loads(DRAWN_ON_A_LEVER + "theta2 = 10").solve()


def test_a_drawing_may_leave_out_a_link_that_its_shapes_add():
    added = 'rack = { link = 1, slides = true }\nnose = { link = "rack", centre = [3, 4], radius = 1 }\n[contacts]'
    solution = gk.loads(DRAWN_ON_A_LEVER.replace("[contacts]", added) + "sdot4 = 2").solve()
    assert solution["r_C4"] == pytest.approx([3, 4])


def test_a_drawing_has_the_angle_and_travel_of_its_equivalent_block():
    analysis = gk.loads(DRAWN_ON_A_LEVER).solve()._solved.result.analysis
    drawn = analysis.problem.drawn
    (block,) = analysis.linkage.graph.equivalents
    assert (drawn.turn[block], drawn.travel[block]) == pytest.approx((0.8 + 0.6j, 20))


CARRIAGE = """
[links]
1 = {{ S = [0, 0] }}
2 = {{ O = 0 }}
3 = {{ O = [{seven!r}, {ten!r}] }}
[slides]
3 = {{ on = 1, through = [{seven!r}, 0] }}
[shapes]
wheel = {{ link = 2, radius = {ten!r} }}
road = {{ link = 1 }}
[contacts]
P = {{ rolls = ["wheel", "road"] }}
[given]
theta2 = 0
omega2 = 2
[phase]
"""


@pytest.mark.parametrize("scale", [1e-12, 1, 1e7])
def test_the_phase_of_a_wheel_whose_pin_is_off_its_blocks_origin(scale):
    solution = gk.loads(CARRIAGE.format(seven=7 * scale, ten=10 * scale) + f"r_O.x = {20 * scale}").solve()
    assert (solution["s3"] / scale, solution["sdot3"] / scale) == pytest.approx((6, -20))


@pytest.mark.parametrize("phase", ['"r_O/S.x" = 20', "r_O.y = 10", "v_O.x = 3"])
def test_only_a_coordinate_along_the_line_is_a_phase(phase):
    with pytest.raises(gk.ProblemError, match="a phase is a link's angle"):
        gk.loads(CARRIAGE.format(seven=7, ten=10) + phase).solve()


def test_a_wheel_that_is_fixed_to_a_block_cannot_roll_along_its_guide():
    text = """
    [links]
    1 = { Q = [0, 0] }
    2 = { Q = 0, E = 100 }
    3 = { O = [0, 10] }
    [slides]
    3 = { on = 2 }
    [shapes]
    wheel = { link = 3, radius = 10 }
    rack = { link = 2 }
    [contacts]
    P = { rolls = ["wheel", "rack"] }
    [given]
    theta2 = 30
    """
    with pytest.raises(gk.ProblemError, match="the train locks"):
        gk.loads(text).solve()


SPOOL = """
[links]
1 = {{ S = [0, 0] }}
2 = {{ O = 0 }}
[shapes]
rim = {{ link = 2, radius = {rim!r} }}
hub = {{ link = 2, radius = {hub!r} }}
road = {{ link = 1 }}
top = {{ link = 1, through = [0, {top!r}], slides = true }}
low = {{ link = 1, through = [0, {low!r}], slides = true }}
[contacts]
P = {{ rolls = ["rim", "road"] }}
Q = {{ rolls = ["rim", "top"] }}
R = {{ rolls = ["hub", "low"] }}
[given]
s_top = 0
sdot_top = {top!r}
"""


@pytest.mark.parametrize("scale", [1e-12, 1, 1e7])
def test_a_spool_between_racks_needs_two_equations_together_and_the_third_can_wait(scale):
    solution = gk.loads(SPOOL.format(rim=30 * scale, hub=10 * scale, top=60 * scale, low=20 * scale)).solve()
    assert (solution["omega2"], solution["sdot_low"] / scale) == pytest.approx((-1, 20))
    stages = solution._solved.result.analysis.velocity.plan.stages
    assert [len(stage.rollings) for stage in stages if isinstance(stage, Mesh)] == [2, 1]


PLANET = """
[links]
1 = {{ O = [{x!r}, 0], S = [{x!r}, 0] }}
2 = {{ O = 0, C = {arm!r} }}
3 = {{ C = 0 }}
[shapes]
sun = {{ link = 1, centre = "S", radius = {sun!r} }}
planet = {{ link = 3, radius = {planet!r} }}
[contacts]
P = {{ rolls = ["sun", "planet"] }}
[given]
"""


def planet(given, scale=1):
    """A planet on an arm round a fixed sun, at some scale, with these lines in its `[given]`."""
    return gk.loads(PLANET.format(x=50 * scale, arm=30 * scale, sun=20 * scale, planet=10 * scale) + given)


@pytest.mark.parametrize("scale", [1e-12, 1, 1e7])
def test_two_pivots_on_one_axis_hold_a_planet_in_mesh(scale):
    assert planet("theta2 = 0\nomega2 = 1", scale).solve()["omega3"] == pytest.approx(3)


def test_a_wheel_starts_at_zero_even_if_its_angle_to_the_arm_is_given():
    solution = planet('"theta3/2" = -40').solve()
    assert solution["theta2"] == pytest.approx(40)


def test_no_phase_is_tried_for_what_is_given(monkeypatch):
    monkeypatch.setattr(phases, "MOST_TRIES", 1)
    assert planet("theta3 = 25").solve()["r_C"] == pytest.approx([80, 0])


def test_wheels_with_no_position_given_are_counted_as_short_of_one():
    with pytest.raises(gk.ProblemError, match="1 degree of freedom"):
        planet("omega2 = 1").solve()


def test_an_arm_starts_at_zero_before_a_wheels_travel_does():
    text = """
    [links]
    1 = { S = [0, 70] }
    2 = { O = 0 }
    3 = { O = 0, C = 100 }
    4 = { S = 0, C = 30 }
    5 = { C = 0 }
    [shapes]
    wheel = { link = 2, radius = 10 }
    road = { link = 1 }
    sun = { link = 1, radius = 20 }
    planet = { link = 5, radius = 10 }
    [contacts]
    P = { rolls = ["wheel", "road"] }
    Q = { rolls = ["sun", "planet"] }
    [near]
    O = [100, 10]
    [given]
    theta2 = 0
    """
    assert gk.loads(text).solve()["r_O"] == pytest.approx([110, 10])


@pytest.mark.parametrize("gears", ['["a", "b"]', '["b", "a"]'])
def test_the_phase_that_leaves_only_dyads_is_taken(gears):
    """With link 7 held instead, links 3 to 6 would be a triad."""
    text = f"""
    [links]
    1 = {{ O = [0, 0], Q = [160, 0], R = [160, -100] }}
    2 = {{ O = 0, A = 30 }}
    3 = {{ A = 0, B = 100 }}
    4 = {{ B = 0, D = 130, C = [65, 10] }}
    5 = {{ E = 0, C = 140 }}
    6 = {{ Q = 0, D = 40 }}
    7 = {{ R = 0, E = 30 }}
    [shapes]
    a = {{ link = 6, centre = "Q", radius = 50 }}
    b = {{ link = 7, centre = "R", radius = 50 }}
    [contacts]
    P = {{ rolls = {gears} }}
    [given]
    theta2 = 90
    """
    assert gk.loads(text).solve()["r_D"] == pytest.approx([200, 0])


@pytest.mark.parametrize("lead", [-40, 40])
@pytest.mark.parametrize(("centre", "rack"), [("O", "link = 4"), ("A", "link = 1, through = [0, -20]")])
def test_a_link_on_parallel_guides_whose_block_carries_the_gear_may_lie_either_way(centre, rack, lead):
    text = f"""
    [links]
    1 = {{ O = [0, -20] }}
    2 = {{ {centre} = 0 }}
    3 = {{ A = 0, B = 50 }}
    4 = {{ A = 0 }}
    5 = {{ B = 0 }}
    [slides]
    4 = {{ on = 1 }}
    5 = {{ on = 1, through = [0, 30] }}
    [shapes]
    pinion = {{ link = 2, radius = 20 }}
    rack = {{ {rack} }}
    [contacts]
    P = {{ rolls = ["pinion", "rack"] }}
    [near]
    B = [{lead}, 30]
    [given]
    s4 = 0
    """
    assert gk.loads(text).solve()["r_B"] == pytest.approx([lead, 30])


def test_only_so_many_open_sides_are_tried(monkeypatch):
    """Each roller must go to the right of the first line that it touches."""
    text = """
    [links]
    1 = { S = [0, 0] }
    2 = { A = 0 }
    3 = { B = 0 }
    [shapes]
    a = { link = 2, radius = 10 }
    b = { link = 3, radius = 10 }
    roof = { link = 1, through = [0, 20] }
    rack = { link = 1, slides = true }
    [contacts]
    P = { rolls = ["a", "roof"] }
    Q = { rolls = ["a", "rack"] }
    R = { rolls = ["b", "roof"] }
    T = { rolls = ["b", "rack"] }
    [given]
    s_rack = 0
    sdot_rack = 20
    """
    assert gk.loads(text).solve()["omega3"] == pytest.approx(1)
    monkeypatch.setattr(seating, "MOST_OPEN_SIDES", 1)
    with pytest.raises(gk.ProblemError, match="does not suit"):
        gk.loads(text)


def test_a_gear_on_a_triad_starts_at_zero():
    gear = """
    [shapes]
    a = { link = 2, centre = "O2", radius = 40 }
    b = { link = 7, radius = 20 }
    [contacts]
    P = { rolls = ["a", "b"] }
    """
    text = path_of("stephenson-triad").read_text().replace("O2 = [0, 0],", "O2 = [0, 0], G = [-60, 0],")
    solution = gk.loads(text.replace("[given]", f"7 = {{ G = 0 }}{gear}[given]")).solve()
    assert (solution["theta7"], solution["omega7"]) == pytest.approx((0, -20))


def test_a_side_that_was_tried_is_not_tried_again(monkeypatch):
    tries = Mock(wraps=seating._seated_in_turn)
    monkeypatch.setattr(seating, "_seated_in_turn", tries)
    with pytest.raises(gk.ProblemError, match="does not suit"):
        gk.loads(SPOOL.format(rim=30, hub=10, top=61, low=20))
    assert tries.call_count == 2

"""Small rules that both methods rely on, so that their agreement cannot show a fault in one."""

from dataclasses import replace
from types import SimpleNamespace

import pytest
from support import problem

import graphkin as gk
from graphkin.geometry.plane import cross, heading
from graphkin.linkages.model.bearings import Forces, bearings_of, total_speed
from graphkin.linkages.model.contacts import Rolling
from graphkin.linkages.model.joints import Slide
from graphkin.linkages.model.loads import Acts, Journal, Load, Loading
from graphkin.linkages.model.parallel_guides import are_parallel, on_parallel_guides, possible_angles
from graphkin.linkages.model.poses import Freedom, Unknown
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.model.rigid_motion import RigidMotion, has_rates
from graphkin.linkages.plan.meshes import ready_meshes

TWO_DISCS = """
[links]
1 = {{ O = [0, 0], Q = [100, 0] }}
2 = {{ O = 0 }}
3 = {{ {third} }}
[shapes]
a = {{ link = 2, radius = 40 }}
b = {{ link = 3, centre = "{centre}", radius = 60 }}
[contacts]
P = {{ {touch} = ["a", "b"] }}
[given]
theta2 = 0
{given}
"""


@pytest.mark.parametrize(
    ("touch", "is_held", "given", "unknowns", "has_teeth", "takes_sides"),
    [
        ("rolls", True, "", 1, True, True),
        ("belt", True, "", 1, False, True),
        ("rolls", False, "theta3 = 0", 2, False, False),
        ("slips", False, "theta3 = 0\nr_C.y = 0", 1, False, False),
    ],
)
def test_what_each_kind_of_contact_carries(touch, is_held, given, unknowns, has_teeth, takes_sides):
    centre = "Q" if is_held else "C"
    text = TWO_DISCS.format(third=f"{centre} = 0", centre=centre, touch=touch, given=given)
    *pins, contact = bearings_of(gk.loads(text)._stated.statement.linkage)
    assert {pin.unknowns for pin in pins} == {2}
    assert (contact.unknowns, contact.joint.has_teeth) == (unknowns, has_teeth)
    assert contact.takes_sides(Loading(0.001)) == takes_sides
    assert contact.joint.freedoms_taken == unknowns
    square_teeth = contact._replace(joint=replace(contact.joint, pressure=0))
    assert square_teeth.takes_sides(Loading(0.001)) == (touch == "belt")


def test_the_rubbing_speeds_at_a_pin_of_three_links():
    text = """
    [links]
    1 = { O = [0, 0] }
    2 = { O = 0, A = 30 }
    3 = { O = 0, B = 20 }
    [pins]
    O = { radius = 5 }
    [given]
    theta2 = 0
    theta3 = 90
    omega2 = 2
    omega3 = -7
    """
    solution = gk.loads(text).solve()
    assert [solution[f"rub_O@{pair}"] for pair in ("2/1", "3/1", "3/2")] == pytest.approx([10, 35, 45])


@pytest.mark.parametrize("acts", [Acts.COUPLE, Acts.ALONG_A_SLIDE])
@pytest.mark.parametrize(("share", "effort"), [(0.99e-9, 10), (-0.99e-9, 10), (-1.01e-9, 2.5)])
def test_an_effort_is_driven_only_by_more_power_than_rounding_makes(acts, share, effort):
    linkage = problem("engine-static").solve()._solved.result.analysis.linkage
    linkage = replace(linkage, loading=Loading(0.0254, efficiency=0.5))
    is_couple = acts is Acts.COUPLE
    load = Load(acts, 2 if is_couple else 4, 1)
    watts = 5 * 300 / linkage.size if is_couple else 5 * 300 * linkage.loading.metres
    forces = Forces(linkage, {}, {}, {load: 5.0}, 0j, effort_power=share * watts, speed=300.0)
    assert forces.numbers(Quantity(Kind.TORQUE if is_couple else Kind.THRUST, load.link)) == pytest.approx(effort)


@pytest.mark.parametrize(("length", "omega"), [(1e-3, 0.1), (1e3, -10)])
@pytest.mark.parametrize(("faster", "gaining", "order"), [(1e-7, 0, 1), (1e-9, 1e-5, 2), (1e-9, 1e-7, None)])
def test_whether_two_links_move_as_one_does_not_depend_on_size_or_speed(length, omega, faster, gaining, order):
    text = f"""
    [links]
    1 = {{ O = [0, 0] }}
    2 = {{ O = 0, A = {length} }}
    3 = {{ A = 0, B = {length} }}
    [given]
    theta2 = 0
    theta3 = 90
    omega2 = {omega}
    omega3 = {omega * (1 - faster)!r}
    alpha2 = 0
    alpha3 = {-gaining * omega**2!r}
    """
    analysis = gk.loads(text).solve()._solved.result.analysis
    motion = RigidMotion(analysis.linkage, analysis.pose, analysis.formula.velocity, analysis.formula.acceleration)
    assert motion.order_of((2, 3)) == order
    assert replace(motion, acceleration=None).order_of((2, 3)) == (1 if order == 1 else None)


@pytest.mark.parametrize(("on", "angle", "expected"), [(1, 210, True), (2, 30, False), (1, 31, False), (1, 29, False)])
def test_guides_are_parallel_only_in_one_link(on, angle, expected):
    assert are_parallel(Slide(4, 1, 0j, 30), Slide(5, on, 9j, angle)) == expected


@pytest.mark.parametrize("scale", [1e-7, 1, 1e7])
@pytest.mark.parametrize("gap", [30, -30])
@pytest.mark.parametrize(("span", "leads"), [(50, [-40, 40]), (30 + 1e-9, [0]), (29, [])])
def test_a_link_between_two_blocks_has_a_pin_on_each_ones_line(span, leads, gap, scale):
    along = heading(30)
    start = (7 + 11j) * scale
    first = Slide(4, 1, start - along * 2j * scale, 30, point="A", point_at=2j * scale)
    second = Slide(5, 1, start + along * (gap - 3) * 1j * scale, 30, point="B", point_at=(5 + 3j) * scale)
    body = {"A": (4 - 9j) * scale, "B": (4 - 9j + span * heading(70)) * scale}
    found = []
    for held in possible_angles(3, first, second, {3: body}):
        a, b = ((held.origin + held.axis * body[name] - start) / scale for name in "AB")
        assert (abs(a), cross(along, b)) == pytest.approx((0, gap), abs=1e-6)
        found.append((b / along).real)
    assert sorted(found) == pytest.approx(leads, abs=1e-6)


def test_only_a_link_that_is_pinned_to_both_blocks_is_on_their_guides():
    slides = {4: Slide(4, 1, point="A"), 5: Slide(5, 1, 30j, point="B")}
    bodies = {2: {"A": 0j, "C": 9j}, 3: {"A": 0j, "B": 50j}, 6: {"B": 0j, "D": 9j}}
    bodies |= dict.fromkeys((1, 4, 5), bodies[3])
    assert [link for link, *_ in on_parallel_guides(slides, bodies)] == [3]


def test_a_joint_is_rough_only_by_its_own_friction():
    linkage = problem("engine-static").solve()._solved.result.analysis.linkage
    loading = Loading(0.001, pins={"O": Journal(5), "C": Journal(5, 0.1)}, guides={4: 0.1})
    assert {one[:2] for one in bearings_of(linkage) if one.is_rough(loading)} == {(2, 3), (1, 4)}


def test_a_contact_is_not_rough_by_the_friction_of_its_followers_guide():
    linkage = problem("eccentric-cam").solve()._solved.result.analysis.linkage
    loading = Loading(0.001, guides=dict.fromkeys(linkage.links, 0.1))
    assert [one.joint for one in bearings_of(linkage) if one.is_rough(loading)] == list(linkage.slides.values())


def test_joint_forces_are_listed_in_order_with_the_lower_link_first():
    text = """
    [links]
    4 = { Q = 0 }
    3 = { O = 0 }
    2 = { O = 0 }
    1 = { O = [0, 0], Q = [100, 0] }
    [shapes]
    a = { link = 2, radius = 40 }
    b = { link = 4, radius = 60 }
    [contacts]
    P = { rolls = ["a", "b"] }
    [given]
    theta2 = 0
    theta3 = 0
    [loads]
    T4 = 5
    """
    assert [name for name in gk.loads(text).solve().values if name.startswith("F")] == ["F12", "F13", "F14", "F24"]


def test_a_wheel_that_only_spins_has_a_speed():
    wheel = gk.loads("[links]\n1 = { O = [0, 0], Q = [50, 0] }\n2 = { O = 0 }\n[given]\ntheta2 = 0\nomega2 = -3")
    assert total_speed(wheel.solve()._solved.result.analysis.formula.velocity, 50) == pytest.approx(150)


def test_a_link_has_rates_only_if_its_turning_and_its_first_point_have():
    analysis = problem("four-bar").solve()._solved.result.analysis
    rates = analysis.formula.velocity
    lacking = (None, replace(rates, turn={}), replace(rates, points={}))
    assert [has_rates(3, analysis.linkage, one) for one in (rates, *lacking)] == [True, False, False, False]


@pytest.mark.parametrize("speed", [1e-9, 1, 1e12])
def test_whether_a_centre_is_at_infinity_does_not_depend_on_the_speed(speed):
    def centre(theta2):
        analysis = problem("engine").solve(theta2=theta2, omega2=speed)._solved.result.analysis
        return RigidMotion(analysis.linkage, analysis.pose, analysis.formula.velocity).centre((1, 3))

    assert centre(90).infinite and abs(centre(90).at.imag) == pytest.approx(1)
    assert not centre(89).infinite


def test_a_mesh_leaves_out_equations_that_are_solved_or_that_fix_nothing_yet():
    def equation(levers):
        return Rolling(tuple((Unknown(Freedom.TURN, link), lever) for link, lever in levers.items()))

    solved = equation({2: 1, 3: 2})
    together = (equation({4: 1, 5: 1}), equation({4: 1, 5: -1}))
    too_few = (equation({6: 1, 7: 2, 8: 3}), equation({6: 3, 7: 1, 8: 1}))
    plan = SimpleNamespace(
        rollings=(solved, *together, *too_few), levers=lambda one: dict(one.levers), linkage=SimpleNamespace(size=1)
    )
    (mesh,) = ready_meshes(plan, {Unknown(Freedom.TURN, link) for link in range(4, 9)})
    assert mesh.rollings == together
    assert [unknown.link for unknown in mesh.unknowns] == [4, 5]

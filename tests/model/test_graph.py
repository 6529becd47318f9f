"""The solver's graph has members that the user's mechanism has not, and its poses keep their whole turns."""

import math

import numpy as np
import pytest
from support import path_of

from graphkin.board.marks import Arrow
from graphkin.linkages.analysis.position.analysis import analyse
from graphkin.linkages.analysis.position.placing import place
from graphkin.linkages.analytic.closure import Closure
from graphkin.linkages.analytic.search import Search
from graphkin.linkages.forms.givens import with_givens
from graphkin.linkages.forms.reader import parse_problem
from graphkin.linkages.model.members import Equivalent, Level, links_among
from graphkin.linkages.model.poses import Pose, Poses
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.plan.planner import as_one_group, make_plan
from graphkin.linkages.working.all_steps import working

WHEELS = """
[links]
1 = { O = 0, Q = 60 }
2 = { O = 0 }
3 = { Q = 0 }
[shapes]
large = { link = 2, centre = "O", radius = 45 }
small = { link = 3, centre = "Q", radius = 15 }
[contacts]
P = { rolls = ["large", "small"] }
[given]
theta2 = 0
"""


def statement(name):
    return parse_problem(path_of(name).read_text(encoding="utf-8"))


def test_a_cam_adds_a_member_to_the_graph_and_no_link_to_the_mechanism():
    linkage = statement("eccentric-cam").linkage
    (contact,) = linkage.contacts.values()
    assert list(linkage.links) == list(linkage.bodies) == [1, 2, 3]
    assert list(linkage.graph.nodes) == [1, 2, 3, contact.equivalent]


def test_gears_on_fixed_shafts_add_no_member():
    assert list(parse_problem(WHEELS).linkage.graph.nodes) == [1, 2, 3]


def test_members_sort_as_levels_then_links_then_equivalents():
    in_order = [
        Level("B", "x", 1),
        Level("A", "y", 0),
        Level("A", "x", 0),
        1,
        12,
        Equivalent("Q", 0),
        Equivalent("P", 1),
    ]
    assert sorted(in_order[3:] + in_order[2::-1]) == in_order
    assert links_among(in_order) == (1, 12)


@pytest.mark.parametrize("name", ["eccentric-cam", "rolling-wheel"])
def test_the_steps_name_only_the_users_links(name):
    analysis = analyse(place(statement(name), None, by_compass=True))
    steps = working(analysis)
    arrows = [mark for step in steps for mark in step.marks if isinstance(mark, Arrow)]
    assert analysis.plan.graph.equivalents
    assert {link for step in steps for link in step.links} <= analysis.linkage.links.keys()
    assert {arrow.link for arrow in arrows} <= {0, *analysis.linkage.links}


@pytest.mark.parametrize("by_compass", [True, False])
def test_a_pose_has_the_whole_turns_of_the_input_and_of_the_wheel_that_it_drives(by_compass):
    pose = place(with_givens(parse_problem(WHEELS), {"theta2": 800}), None, by_compass).choice.pose
    assert np.degrees([pose.angle(2), pose.angle(3)]) == pytest.approx([800, -2400])


def test_the_poses_of_a_circuit_count_a_wheels_turns():
    circuit = place(parse_problem(WHEELS), None, by_compass=False).circuit
    poses = circuit.poses(np.array([0.0, 100.0, 300.0]))
    assert np.degrees(poses.angle(3)) == pytest.approx([0, -300, -900], abs=1e-6)
    assert math.degrees(poses.take(np.array([2])).one().angle(3)) == pytest.approx(-900)


def test_an_angle_whose_turns_are_not_counted_is_within_the_first_turn():
    assert math.degrees(Pose({2: -1j}).angle(2)) == pytest.approx(270)
    assert Poses({2: np.array([1 - 1e-15j, 1 + 1e-15j])}).angle(2) == pytest.approx([0, 0], abs=1e-12)


def test_a_search_takes_many_angles_of_an_input_that_a_block_turns_with():
    """A rod of 50 from Q = 30 holds a block on the crank: 80 along it at 0°, and 40 along it at 90°."""
    links = "[links]\n1 = { O = 0, Q = 30 }\n2 = { O = 0 }\n3 = { A = 0 }\n4 = { Q = 0, A = 50 }\n"
    linkage = parse_problem(links + "[slides]\n3 = { on = 2 }\n[given]\ntheta2 = 0").linkage
    crank = Quantity(Kind.THETA, 2)
    plan = make_plan(linkage, [crank])
    closure = Closure(plan, {crank: np.array([0.0, 90.0])})
    poses = closure.start()
    search = Search(closure, as_one_group(plan), poses)
    search.place(search.converge(np.array([[1.5, 0.1], [0.7, 2.0]]))[0], poses)
    assert poses.travel[3] == pytest.approx([80, 40])

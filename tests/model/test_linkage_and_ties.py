"""What a linkage says of its links, and which of them turn or slide together, on cases worked out on paper."""

import pytest

from graphkin import ProblemError
from graphkin.linkages.model.alongside import alongside
from graphkin.linkages.model.joints import Slide
from graphkin.linkages.model.linkage import Link, Linkage
from graphkin.linkages.model.poses import Pose
from graphkin.linkages.model.quantities import Kind, Quantity
from graphkin.linkages.model.shapes import Flat
from graphkin.linkages.plan.ties import tie_links


def linkage_of(points, *slides, letters=None):
    links = {n: Link(n, own, letters=tuple((letters or {}).get(n, ""))) for n, own in enumerate(points, start=1)}
    return Linkage(links, {slide.link: slide for slide in slides})


def test_links_that_are_named_by_their_points():
    """A bar OA, a block at A, and a ram from Q to B."""
    points = [{"O": 0, "Q": 9}, {"O": 0, "A": 4, "B": 2}, {"A": 0}, {"Q": 0}, {"B": 0}, {"C": 0}]
    letters = {2: "OA", 3: "A", 4: "Q", 5: "B"}
    linkage = linkage_of(points, Slide(3, 1), Slide(5, 4), Slide(6, 2), letters=letters)
    assert [linkage.label(n) for n in linkage.links] == ["1", "OA", "3", "QB", "5", "6"]
    assert [n for n in linkage.links if linkage.is_cylinder(n)] == [4]
    assert [n for n in linkage.links if linkage.is_bare_block(n)] == [3, 5]
    assert not linkage.lettered
    assert set(linkage.pins) == {"O", "Q", "A", "B"}
    assert [linkage.guide_with(node) for node in ("A@1", "B@QB", "C@OA")] == [1, 4, 2]
    assert linkage.slide_between(1, 3).link == 3
    assert linkage.slide_between(1, 5) is None


def test_the_size_is_a_distance_within_a_link_wherever_its_origin_is():
    assert linkage_of([{"O": 100}, {"O": 50, "A": 53 + 4j}]).size == pytest.approx(5)
    assert linkage_of([{"O": 100}, {"O": 50}]).size == 1


def test_the_misfit_is_that_of_the_worst_link():
    crank = linkage_of([{"O": 0}, {"O": 0, "A": 5}])
    assert crank.graph.misfit(Pose({1: 1, 2: 1j}, {}, {"O": 0, "A": 7j})) == pytest.approx(2)


def test_a_slide_keeps_its_sign_along_a_slanting_line():
    linkage = linkage_of([{"O": 0}, {"A": 0}], Slide(2, 1, 0j, 60))
    assert [one.travels for one in alongside(Flat("line", 1, 0j, 60), linkage)] == [(), ((2, 1),)]


def test_a_guide_leads_its_block_whatever_their_numbers():
    linkage = linkage_of([{"O": 0}, {"A": 0}, {"O": 0}], Slide(2, 3))
    assert tie_links(linkage, [])[1] == {1: 1, 2: 3, 3: 3}


def test_members_that_slide_along_a_line_keep_their_frames():
    """The line is on 3, which rides on 2, which rides on the ground. So does 4, backwards; 5 slides across."""
    slides = [Slide(2, 1, 1 + 2j, 90), Slide(3, 2, 3 + 4j, 180), Slide(4, 1, 5 + 6j, 270), Slide(5, 1, 0j, 0)]
    linkage = linkage_of([{"O": 0}, {"A": 0}, {"B": 0}, {"C": 0}, {"D": 0}], *slides)
    found = list(alongside(Flat("line", 3, 0j, 0), linkage))
    assert [one.member for one in found] == [3, 2, 1, 4]
    assert [one.origin for one in found] == pytest.approx([0, 3 + 4j, 5 + 3j, -1 + 8j])
    assert [one.axis for one in found] == pytest.approx([1, -1, 1j, 1])
    assert found[-1].travels == ((3, -1), (2, 1), (4, 1))


def ties_of(*slides, inputs=()):
    """Each slide is a block, its guide and the angle between them."""
    points = [{name: 0} for name in "OABC"]
    return tie_links(linkage_of(points, *(Slide(block, on, 0j, angle) for block, on, angle in slides)), inputs)


@pytest.mark.parametrize("last", [-70, 290])
def test_a_ring_of_slides_closes_at_the_sum_of_its_angles(last):
    assert ties_of((3, 2, 30), (4, 3, 40), (2, 4, last))[1] == {1: 1, 2: 2, 3: 2, 4: 2}


@pytest.mark.parametrize("last", [-60, -80])
def test_a_ring_of_slides_that_does_not_close_is_refused(last):
    with pytest.raises(ProblemError, match="two different angles"):
        ties_of((3, 2, 30), (4, 3, 40), (2, 4, last))


def test_an_angle_that_is_already_fixed_is_no_input():
    with pytest.raises(ProblemError, match="cannot be an input"):
        ties_of((2, 1, 30), inputs=[Quantity(Kind.THETA, 2)])

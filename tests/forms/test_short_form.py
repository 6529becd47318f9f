"""The `[lengths]` form."""

import json
import math
import random
import string

import numpy as np
import pytest
from support import DATA

import graphkin as gk

EXAMPLES = ["chain", "engine", "ladder", "shaper"]
BARS = {"AD": 150, "AB": 40, "BC": 150, "CD": 80}


def example(name):
    return gk.load(DATA / "short" / f"{name}.toml")


def chain(lengths=None, **more):
    return gk.linkage(BARS | (lengths or {}), **{"fixed": "AD", "BAD": 60, "omega_AB": 10, **more})


def turn(solution, first, second, third):
    """1 if three points run counter-clockwise."""
    a, b, c = (complex(*solution[f"r_{name}"]) for name in (first, second, third))
    return np.sign(((c - a) / (b - a)).imag)


@pytest.mark.parametrize("method", ["construction", "analytic"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_meet_their_values(name, method):
    solution = example(name).solve(method=method)
    expected = json.loads((DATA / "short" / "expected" / f"{name}.json").read_text())["values"]
    assert solution.method == method
    for quantity, value in expected.items():
        assert solution.values[quantity] == pytest.approx(value, rel=1e-8, abs=1e-7), quantity


class RandomLinkage:
    """A crank that drives one to three dyads, each ending in a rocker or a slider, with random places and letters."""

    def __init__(self, seed):
        self.chance = random.Random(seed)
        self.letters = iter(self.chance.sample([*string.ascii_uppercase, "O2", "O4", "A'", "B_0"], 20))
        self.at = {}
        self.links = {1: []}
        self.slides = {}
        self.pivot = self.new_point(1, 2)
        self.pin = self.new_point(2)
        for _ in range(self.chance.randint(1, 3)):
            self.add_dyad()
        self.place = {name: [point.real, point.imag] for name, point in self.at.items()}

    def new_point(self, *carriers):
        name = next(self.letters)
        self.at[name] = complex(self.chance.uniform(-100, 100), self.chance.uniform(-100, 100))
        for link in carriers:
            self.links.setdefault(link, []).append(name)
        return name

    def add_dyad(self):
        """Pin a rod to the crank or to a new point of a bar, and guide its far end by a rocker or a slider."""
        bars = [number for number, names in self.links.items() if number > 1 and len(names) == 2]
        base = self.pin if len(self.links) == 2 or not bars else self.new_point(self.chance.choice(bars))
        rod = max(self.links) + 1
        follower = rod + 1
        self.links[rod] = [base]
        joint = self.new_point(rod)
        if self.chance.random() < 0.6:
            self.new_point(1, follower)
            self.links[follower].append(joint)
        else:
            self.links[follower] = [joint]
            self.slides[follower] = self.chance.uniform(0, 180)

    def long_form(self):
        """The problem as a drawing with numbered links."""
        lines = ["[points]", *(f'"{name}" = {xy}' for name, xy in self.place.items())]
        lines += ["[links]", *(f"{number} = {json.dumps(names)}" for number, names in self.links.items())]
        lines += ["[slides]", *(f"{block} = {{ on = 1, angle = {angle} }}" for block, angle in self.slides.items())]
        return gk.loads("\n".join([*lines, "[given]", "omega2 = 7", "alpha2 = -30"]))

    def shuffled_lengths(self):
        """Every distance on a moving link, in any order and named from either end."""
        moving = [names for number, names in self.links.items() if number > 1]
        bars = [(first, second) for names in moving for first in names for second in names if first < second]
        self.chance.shuffle(bars)
        return {"".join(self.chance.sample(bar, 2)): abs(self.at[bar[0]] - self.at[bar[1]]) for bar in bars}

    def short_form(self):
        """The same problem, stated by its lengths."""
        slides = {}
        for block, angle in self.slides.items():
            point = self.links[block][0]
            slides[point] = {"through": self.place[point], "angle": angle}
        given = {
            f"theta_{self.pin}{self.pivot}": math.degrees(np.angle(self.at[self.pivot] - self.at[self.pin])),
            f"omega_{self.pivot}{self.pin}": 7,
            f"alpha_{self.pin}{self.pivot}": -30,
        }
        fixed = {name: self.place[name] for name in self.links[1]}
        return gk.linkage(self.shuffled_lengths(), fixed=fixed, slides=slides, given=given, near=self.place)


@pytest.mark.parametrize("seed", range(40))
def test_the_short_form_is_the_long_form(seed):
    linkage = RandomLinkage(seed)
    theirs = linkage.long_form().solve()
    mine = linkage.short_form().solve()
    assert mine["omega2"] == pytest.approx(7)
    for name in (f"{kind}_{point}" for kind in "rva" for point in linkage.at):
        assert mine[name] == pytest.approx(theirs[name], rel=1e-6, abs=1e-4), name


def test_links_are_numbered_from_the_input_outwards():
    assert chain().solve().to_dict()["links"] == {"1": ["A", "D"], "2": ["A", "B"], "3": ["B", "C"], "4": ["D", "C"]}
    backwards = gk.linkage(BARS, fixed="AD", ADC="100 cw", omega_CD=1).solve().to_dict()["links"]
    assert list(backwards.values())[1:] == [["D", "C"], ["C", "B"], ["A", "B"]]
    assert gk.linkage(BARS, fixed="AD", theta2=60).solve()["theta_AB"] == pytest.approx(60)


def test_a_triangle_is_one_link_whose_side_is_stated_or_picked():
    plate = {"BE": 90, "CE": 100}
    usual = chain(plate).solve()
    assert usual["omega_BE"] == usual["omega_BC"]
    assert turn(usual, *"BCE") == 1
    assert any("BCE reads counter-clockwise" in note for note in usual.notes)
    assert turn(chain(plate, clockwise="BCE").solve(), *"BCE") == -1
    assert turn(chain(plate, anticlockwise="CBE").solve(), *"BCE") == -1
    assert turn(chain(plate, near={"E": [100, 0], "C": [160, 80]}).solve(), *"BCE") == -1


def test_a_link_keeps_its_shape_when_the_position_changes():
    problem = chain({"BE": 90, "CE": 100}, near={"E": [80, 110], "C": [160, 80]})
    assert {turn(problem.solve(theta_AB=angle), *"BCE") for angle in range(0, 360, 45)} == {1}


def test_a_spare_length_picks_the_side_or_is_refused():
    square = {"BE": 100, "CF": 100, "EF": 150, "CE": math.hypot(100, 150)}
    assert chain(square | {"BF": math.hypot(100, 150)}).solve().mobility == 1
    with pytest.raises(gk.ProblemError, match="out from what the other dimensions make it"):
        chain(square | {"BF": 170})


def test_a_rigid_angle_makes_a_bell_crank():
    solution = chain({"DE": 50, "CDE": 90}).solve()
    assert solution["CDE"] == pytest.approx(90)
    assert math.hypot(*solution["v_E"]) == pytest.approx(50 * abs(solution["omega_CD"]))


@pytest.mark.parametrize(
    ("entry", "share"),
    [
        ("midpoint of CB", 0.5),
        ({"on": "BC", "distance": 180}, 1.2),
        ({"on": "BC", "distance": 30, "from": "C"}, 0.8),
        ("on BC produced, 18 cm from B", 1.2),
        ("30 mm from C on BC", 0.8),
        ({"on": "BC", "distance": 150, "angle": "90 cw"}, -1j),
    ],
)
def test_carried_points(entry, share):
    solution = chain(points={"E": entry}).solve()
    b, c, e = (complex(*solution[f"r_{name}"]) for name in "BCE")
    assert (e - b) / (c - b) == pytest.approx(share)


def test_a_cylinder_needs_only_its_two_pins():
    lift = gk.linkage(
        {"AB": 300}, fixed={"A": [0, 0], "Q": [400, 0]}, slides={"B": {"cylinder": "Q"}}, s_B=500, sdot_B=24
    )
    solution = lift.solve()
    assert solution["BAQ"] == pytest.approx(90)
    assert abs(solution["omega_AB"]) == pytest.approx(500 * 24 / (300 * 400))


def test_slides_by_point_in_the_numbered_forms():
    given = "[slides]\nB = { through = 'O' }\n[given]\nomega2 = 5\n"
    dimensioned = gk.loads("[links]\n1 = {O = 0}\n2 = {O = 0, A = 30}\n3 = {A = 0, B = 50}\n" + given + "AOB = 90")
    points = "[points]\nO = [0, 0]\nA = [0, 30]\nB = [40, 0]\n[links]\n1 = ['O']\n2 = ['O', 'A']\n3 = ['A', 'B']\n"
    for solution in (dimensioned.solve(), gk.loads(points + given).solve()):
        assert (solution["s_B"], solution["sdot_B"], solution["sdot4"]) == pytest.approx((40, -150, -150))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"lengths": {"BA": 41}}, "both AB and BA"),
        ({"lengths": {"BE": 20, "CE": 30}}, "BE = 20, CE = 30 and BC = 150 make no triangle"),
        ({"lengths": {"BC": -1}}, "BC must be longer than zero"),
        ({"lengths": {"ABCD": 1}}, "is not two points"),
        ({"lengths": {"EF": 10}}, "link EF is loose"),
        ({"lengths": {"CE": 10}}, "Only one joint holds link CE"),
        ({"fixed": "AC"}, "Give AC in"),
        ({"fixed": None}, "say what is fixed"),
        ({"points": {"E": "midpoint of AC"}}, "A and C are on no one link"),
        ({"points": {"E": [1, 2]}}, "coordinates go in .fixed."),
        ({"slides": {"C": {"on": "BC"}}}, "C is a point of link BC"),
        ({"slides": {"B": {"on": "DQ"}}}, "needs a length"),
        ({"BAD": None}, "give theta_AB"),
        ({"BAD": None, "BAC": 20}, "AC is neither a link nor along a guide"),
        ({"theta_AB": 60}, "are the same quantity"),
        ({"omega_AB": None, "omega_AC": 1}, "A and C are on no one link. The links are AB, BC, CD"),
        ({"omega_AB": None, "v_B": 3}, "say which way B goes"),
        ({"omega_AB": None, "v_B": [3, 3]}, "B can only go at 150° or 330°"),
        ({"BAD": 90, "omega_AB": None, "v_B": "3 up"}, "does not say which way"),
        ({"BAD": None, "theta_AB": "30 from IDC"}, "drives no slider"),
        ({"find": ["omgea_CD"]}, "Did you mean omega_CD"),
        ({"find": ["v_X"]}, "no point X"),
        ({"find": ["coriolis"]}, "no Coriolis part"),
    ],
)
def test_a_faulty_statement_is_explained_in_its_own_letters(changes, message):
    with pytest.raises(gk.ProblemError, match=message):
        chain(**changes).solve()

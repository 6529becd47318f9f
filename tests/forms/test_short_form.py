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


def random_pair(seed):
    """One linkage, drawn with numbered links and stated by its lengths, shuffled and relettered."""
    chance = random.Random(seed)
    letters = iter(chance.sample([*string.ascii_uppercase, "O2", "O4", "A'", "B_0"], 20))
    at = {}
    links = {1: []}
    slides = {}

    def new_point(*carriers):
        at[name := next(letters)] = complex(chance.uniform(-100, 100), chance.uniform(-100, 100))
        for link in carriers:
            links.setdefault(link, []).append(name)
        return name

    pivot = new_point(1, 2)
    pin = new_point(2)
    for _ in range(chance.randint(1, 3)):
        bars = [n for n in links if n > 1 and len(links[n]) == 2]
        base = pin if len(links) == 2 or not bars else new_point(chance.choice(bars))
        rod = max(links) + 1
        links[rod] = [base]
        joint = new_point(rod)
        if chance.random() < 0.6:
            new_point(1, rod + 1)
            links[rod + 1].append(joint)
        else:
            links[rod + 1] = [joint]
            slides[rod + 1] = chance.uniform(0, 180)
    place = {name: [point.real, point.imag] for name, point in at.items()}
    lines = ["[points]", *(f'"{name}" = {xy}' for name, xy in place.items()), "[links]"]
    lines += [f"{number} = {json.dumps(names)}" for number, names in links.items()]
    lines += ["[slides]", *(f"{n} = {{ on = 1, angle = {angle} }}" for n, angle in slides.items())]
    long = gk.loads("\n".join([*lines, "[given]", "omega2 = 7", "alpha2 = -30"]))
    bars = [(a, b) for n, names in links.items() for a in names for b in names if n > 1 and a < b]
    chance.shuffle(bars)
    short = gk.linkage(
        {"".join(chance.sample(bar, 2)): abs(at[bar[0]] - at[bar[1]]) for bar in bars},
        fixed={name: place[name] for name in links[1]},
        slides={links[n][0]: {"through": place[links[n][0]], "angle": angle} for n, angle in slides.items()},
        given={
            f"theta_{pin}{pivot}": math.degrees(np.angle(at[pivot] - at[pin])),
            f"omega_{pivot}{pin}": 7,
            f"alpha_{pin}{pivot}": -30,
        },
        near=place,
    )
    return long, short, at


@pytest.mark.parametrize("seed", range(40))
def test_the_short_form_is_the_long_form(seed):
    long, short, points = random_pair(seed)
    theirs = long.solve()
    mine = short.solve()
    assert mine["omega2"] == pytest.approx(7)
    for name in (f"{kind}_{point}" for kind in "rva" for point in points):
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

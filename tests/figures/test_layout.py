"""The rules of a sheet's layout, read back from the SVG of exam-style linkages."""

import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
import shapely
from exam_linkages import exam_solution
from ruler import Sheet
from support import problem

import graphkin as gk
from graphkin.graphics.theme import FINE

CROWDED = (179, 206, 487, 503)
"""Seeds that are close to a dead centre, with several knots in one figure."""
SEEDS = [*range(12), *(pytest.param(seed, marks=pytest.mark.slow) for seed in (*range(12, 80), *CROWDED))]


def figures(drawing):
    """The page's width, and each figure's groups: its own and then its details', as their scales and their points."""
    root, found = ElementTree.fromstring(drawing.svg()), {}
    for group in (group for group in root if group.get("data-figure")):
        marked = (circle for circle in group if circle.get("data-point"))
        points = {one.get("data-point"): complex(float(one.get("cx")), -float(one.get("cy"))) for one in marked}
        found.setdefault(group.get("data-figure"), []).append((float(group.get("data-scale")), points))
        assert int(group.get("data-detail", 0)) == len(found[group.get("data-figure")]) - 1
    return float(root.get("viewBox").split()[2]), found


def labels(drawing, figure):
    (group, *_) = (group for group in ElementTree.fromstring(drawing.svg()) if group.get("data-figure") == figure)
    return [element.get("aria-label") for element in group if element.get("class") == "label"]


@pytest.mark.parametrize("seed", SEEDS)
def test_an_exam_linkages_sheet(seed):
    solution = exam_solution(seed)
    drawing = solution.draw()
    width, found = figures(drawing)
    assert not drawing.warnings
    pins = [complex(*value) for name, value in solution.values.items() if name.startswith("r_")]
    span = max(max(abs((a - b).real), abs((a - b).imag)) for a, b in combinations(pins, 2))
    scale, centres = found["centres"][0]
    assert span / scale >= 45 * width / 297
    count = max(int(name[2]) for name in solution.values if name.startswith("I1"))
    for name in ("I24", *(f"I1{link}" for link in range(2, count + 1))):
        if isinstance(at := solution.values[name], list):
            is_near = min(abs(complex(*at) - pin) for pin in pins) < (1.5 if count < 6 else 1) * span
            assert name in centres or not is_near, name
    for name, ((scale, points), *details) in found.items():
        assert all(scale / finer >= 1.5 for finer, _ in details)
        for first, second in combinations(points, 2):
            if 0.02 < abs(points[first] - points[second]) < 2:
                parted = (abs(own[first] - own[second]) for _, own in details if {first, second} <= own.keys())
                assert max(parted, default=0) >= 2, (name, first, second)


@pytest.mark.parametrize("seed", SEEDS)
def test_an_exam_linkages_arrows(seed):
    solution = exam_solution(seed)
    sheet = Sheet(solution.draw().svg())
    assert sheet.faults() == []
    said, marked = " ".join(sheet.labels("centres")), sheet.points("centres")
    for name, at in solution.values.items():
        if name.startswith("I") and isinstance(at, list) and name not in marked:
            assert re.search(rf"{name}(, [\d.]+ mm further| at )", said), name
    heads = shapely.union_all([ink for one, ink in sheet.inks("centres", "construction") if one.get("fill") != "none"])
    for words, box in sheet.boxes("centres"):
        assert "further" not in words or box.distance(heads) < 25, words
    values, on_linkage = solution.values, sheet.labels("position")
    for link in (n for n in range(2, 7) if f"omega{n}" in values and f"s{n}" not in values):
        for name, letter in (("omega", "ω"), ("alpha", "α")):
            assert f"{letter}{link}" in on_linkage or abs(values[f"{name}{link}"]) < 1e-6
    links = sheet.inks("position", "link")
    for arrow, ink in sheet.inks("position", "annotation"):
        if "A" in arrow.get("d") and float(arrow.get("stroke-width")) == FINE:
            crossed = {link.get("data-link") for link, bar in links if bar.intersects(ink)}
            assert crossed <= {arrow.get("data-link")}


def test_a_centre_that_would_just_miss_the_paper_is_on_it():
    assert "I46" in figures(problem("watt-six-bar").solve(theta2=110).draw())[1]["centres"][0][1]
    assert "I36" in figures(problem("watt-six-bar").solve(theta2=135).draw())[1]["centres"][0][1]


@pytest.mark.parametrize("angle", range(10, 360, 70))
def test_an_offset_has_its_value_and_the_guide_its_direction(angle):
    drawing = problem("slider-crank").solve(theta2=angle).draw()
    assert {"offset 25 mm", "25"} & set(labels(drawing, "position"))
    assert "link 4 slides horizontally on the ground through (0, −25)" in Sheet(drawing.svg()).text()


def test_what_a_huge_vector_crushes_is_enlarged_and_the_vector_is_broken_off():
    ram = gk.linkage(
        {"OA": 37, "AB": 128, "QB": 83, "BD": 151},
        fixed={"O": [0, 0], "Q": [137, -23]},
        slides={"D": {"through": [0, 115]}},
        theta_OA=210,
        omega_OA="130 rpm cw",
    ).solve()
    drawing = ram.draw()
    (_, whole), (scale, enlarged) = figures(drawing)[1]["velocity"]
    assert abs(whole["A"] - whole["pole"]) > 10 * abs(whole["D"] - whole["pole"])
    assert min(abs(enlarged[a] - enlarged[b]) for a, b in combinations(("pole", "B", "D"), 2)) > 10
    assert (enlarged["D"] - enlarged["pole"]) * scale == pytest.approx(complex(*ram["v_D"]), abs=0.01 * scale)
    (detail,) = ElementTree.fromstring(drawing.svg()).findall("*[@data-figure='velocity'][@data-detail]")
    zigzags = [path for path in detail if path.get("class") == "vector" and path.get("d").count("L") == 5]
    assert sorted(path.get("data-link") for path in zigzags) == ["2", "3"]


def test_the_linkage_bears_what_was_found():
    drawing = problem("four-bar").solve().draw()
    assert {"ω3", "ω4", "α3", "α4", "θ3 = 23.9°", "θ4 = 88.3°"} <= set(labels(drawing, "position"))
    assert "411∠178°" in drawing.svg()
    assert figures(drawing)[0] == 297


def test_inches_get_scales_per_inch():
    drawing = gk.four_bar(6, 2, 7, 9, units="in", theta2=30, omega2=10).solve().draw()
    for name, ((scale, _), *_) in figures(drawing)[1].items():
        assert f"1 in = {25.4 * scale:g} in" in " ".join(labels(drawing, name))


def test_the_working_says_which_crossing_to_take():
    four_bar = problem("four-bar")
    told = [" ".join(step["text"] for step in four_bar.solve(assembly=number).steps) for number in (1, 2)]
    assert "upper one" in told[0]
    assert "lower one" in told[1]
    assert not any("not drawn" in step["text"] for step in problem("jansen-leg").solve().steps)


def test_a_long_row_of_close_points_is_enlarged_in_parts():
    count = 9
    lengths = {"O0P0": 20}
    for k in range(1, count + 1):
        lengths |= {f"P{k - 1}P{k}": 100 + k % 3, f"O{k}P{k}": 70 + k % 2}
    row = gk.linkage(
        lengths,
        fixed={f"O{k}": [100 * k, 0] for k in range(count + 1)},
        near={f"P{k}": [100 * k + 10, 70] for k in range(1, count + 1)},
        theta_O0P0=60,
        omega_O0P0=5,
    )
    for name in ("velocity", "acceleration"):
        (scale, _), *details = figures(row.solve().draw())[1][name]
        assert min(scale / finer for finer, _ in details) >= 1.5

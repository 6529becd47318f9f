import csv
import json
import math
import re

import pytest
from ruler import Sheet
from support import path_of, problem, problem_from

from graphkin.files.tables import heading_and_unit
from graphkin.linkages.forms.dimensions import varied
from graphkin.quantities.units import MILLIMETRES, with_unit

NAMES = ["Ada Lovelace", "=1+1", "Émile, Ünal", "李雷"]


@pytest.fixture
def assign(run, tmp_path):
    def assign(name, *words, names=NAMES, folder="out"):
        with (tmp_path / "roster.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([["S.No", "Student name"], *enumerate(names, 1)])
        status, _, err = run("assign", path_of(name), "-o", folder, "--roster", "roster.csv", "--format", "svg", *words)
        return err if status else list(csv.DictReader((tmp_path / folder / "class.csv").open(encoding="utf-8-sig")))

    return assign


def own_solution(name, row):
    cells = ((*heading_and_unit(heading), cell) for heading, cell in list(row.items())[1:] if cell)
    return problem_from(
        varied(problem(name)._stated.statement, {key: with_unit(cell, unit) for key, unit, cell in cells})
    ).solve()


@pytest.mark.parametrize(
    "name", ["four-bar", "quick-return", "piston-driven", "plagiograph", "trammel", "pmks-stephenson"]
)
def test_each_student_is_marked_against_their_own_numbers(assign, run, tmp_path, name):
    rows = assign(name, names=NAMES[:3])
    assert len({tuple(row.values())[1:] for row in rows}) == 3
    for row in rows:
        solution = own_solution(name, row)
        assert solution.warnings == ()
        for heading in (heading for heading, cell in row.items() if not cell):
            quantity, unit = heading_and_unit(heading)
            value = solution[quantity]
            size = value if isinstance(value, float) else math.hypot(*value)
            in_metres = unit.startswith("m/")
            row[heading] = size * MILLIMETRES[solution.problem.units] / 1000 if in_metres else size
    with (tmp_path / "filled.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([rows[0].keys(), *(row.values() for row in rows)])
    status, out, _ = run("check", path_of(name), "filled.csv", "--json", "--tolerance", 0.01)
    assert status == 0 and [student["name"] for student in json.loads(out)["students"]] == NAMES[:3]


def test_the_question_sheet_is_true_to_scale_and_gives_nothing_away(assign, tmp_path):
    row = assign(
        "four-bar", "--vary", "O2A=40..60..5", "--vary", "omega2=100 rpm cw..200 rpm cw", "--ask", "omega4,a_P"
    )[0]
    assert float(row["O2A (mm)"]) in (40, 45, 50, 55, 60) and -200 <= float(row["omega2 (rpm)"]) <= -100
    solution = own_solution("four-bar", row)
    sheet = Sheet((tmp_path / "out" / "questions" / "1-Ada-Lovelace.svg").read_text(encoding="utf-8"))
    assert sheet.faults() == []
    points = sheet.points("position")
    assert abs(points["A"] - points["O2"]) * sheet.scale("position") == pytest.approx(float(row["O2A (mm)"]), abs=0.01)
    for figure, kind in (("velocity", "v"), ("acceleration", "a")):
        assert list(sheet.points(figure)) == ["pole"]
        for name in "ABP":
            image = sheet.points(figure)["pole"] + complex(*solution[f"{kind}_{name}"]) / sheet.scale(figure)
            assert 9 < image.real < sheet.width - 9 and 9 - sheet.height < image.imag < -20
    assert any(re.fullmatch(r"M188 (\S+)L288 \1", e.get("d", "")) for e in sheet.root.iter())
    worked = Sheet((tmp_path / "out" / "solutions" / "1-Ada-Lovelace.svg").read_text(encoding="utf-8"))
    for figure, name in (("position", "A"), ("velocity", "pole"), ("acceleration", "pole")):
        assert (worked.scale(figure), worked.points(figure)[name]) == (sheet.scale(figure), sheet.points(figure)[name])
        assert f"{sheet.scale(figure):e}"[:3] in ("1.0", "2.0", "2.5", "4.0", "5.0")
    assert f"1 cm = {sheet.scale('acceleration') / 100:g} m/s²" in sheet.labels() and "m/s²" in sheet.labels()
    assert max(abs(a - b) for a in points.values() for b in points.values()) > 85
    assert worked.faults() == [] and "ω4" not in sheet.labels("position")
    answer = f"{abs(solution['omega4']):#.4g}"
    assert answer in worked.text() and answer not in sheet.text()


def test_the_seed_and_the_name_fix_a_students_problem(assign):
    first, again, other = (
        assign("slider-crank", names=NAMES[:1], folder="a"),
        assign("slider-crank", names=NAMES[1::-1], folder="b"),
        assign("slider-crank", "--seed", 2, names=NAMES[:1], folder="c"),
    )
    assert first[0] == again[1] != other[0]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--vary", "theta2=10..20..10"], "only 2 different problems"),
        (["--vary", "AB=1..20"], "does not close"),
        (["--vary", "theta2=29..34..1"], "too near a dead centre"),
        (["--vary", "XY=1..2"], "XY is not the name"),
        (["--ask", "theta2"], "is given"),
    ],
)
def test_ranges_that_cannot_work_write_nothing(assign, tmp_path, words, message):
    assert message in assign("four-bar", *words)
    assert not (tmp_path / "out").exists()


def test_a_drawn_linkage_has_no_dimensions_to_vary(assign):
    assert "no dimensions to change" in assign("pmks-stephenson", "--vary", "AB=1..2")


def test_a_folder_that_may_hold_marks_is_left_alone(assign):
    assign("arm-2r", names=NAMES[:1])
    assert "may hold marks" in assign("arm-2r")

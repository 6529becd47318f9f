"""The `assign` command: the numbers that it deals, the sheet that it draws, and what it refuses."""

import csv
import json
import math
import re
from types import SimpleNamespace

import pytest
from ruler import Sheet
from support import path_of, problem, problem_from

from graphkin.cli import main
from graphkin.files.tables import heading_and_unit
from graphkin.linkages.forms.dimensions import varied
from graphkin.quantities.shared_units import with_unit
from graphkin.quantities.units import MILLIMETRES

NAMES = ["Ada Lovelace", "=1+1", "Émile, Ünal", "李雷"]


def write_roster(folder, names):
    with (folder / "roster.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([["S.No", "Student name"], *enumerate(names, 1)])


def class_table(folder):
    with (folder / "class.csv").open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def assign(run, tmp_path):
    """Runs `assign` on a problem, and gives the rows of the class's table, or the error if it is refused."""

    def assign(name, *words, names=NAMES, folder="out"):
        write_roster(tmp_path, names)
        status, _, err = run("assign", path_of(name), "-o", folder, "--roster", "roster.csv", "--format", "svg", *words)
        return err if status else class_table(tmp_path / folder)

    return assign


def own_solution(name, row):
    """Solve a problem with the numbers in one student's row of the class's table."""
    changes = {}
    for heading, cell in list(row.items())[1:]:
        if cell:
            given, unit = heading_and_unit(heading)
            changes[given] = with_unit(cell, unit)
    return problem_from(varied(problem(name)._stated.statement, changes)).solve()


def right_answer(solution, heading):
    """The number that belongs under a heading of the class's table, in that heading's unit."""
    quantity, unit = heading_and_unit(heading)
    value = solution[quantity]
    size = value if isinstance(value, float) else math.hypot(*value)
    return size * MILLIMETRES[solution.problem.units] / 1000 if unit.startswith("m/") else size


@pytest.mark.parametrize(
    "name", ["four-bar", "quick-return", "piston-driven", "plagiograph", "trammel", "pmks-stephenson"]
)
def test_each_student_is_marked_against_their_own_numbers(assign, run, tmp_path, name):
    rows = assign(name, names=NAMES[:3])
    assert len({tuple(row.values())[1:] for row in rows}) == 3
    for row in rows:
        solution = own_solution(name, row)
        assert solution.warnings == ()
        row.update({heading: right_answer(solution, heading) for heading, cell in row.items() if not cell})
    with (tmp_path / "filled.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([rows[0].keys(), *(row.values() for row in rows)])
    status, out, _ = run("check", path_of(name), "filled.csv", "--json", "--tolerance", 0.01)
    assert status == 0 and [student["name"] for student in json.loads(out)["students"]] == NAMES[:3]


@pytest.fixture(scope="module")
def ada(tmp_path_factory):
    """One student's four-bar: her row of the table, its true solution, and the first page of each of her sheets."""
    folder = tmp_path_factory.mktemp("four-bar")
    write_roster(folder, NAMES)
    out = folder / "out"
    command = ["assign", path_of("four-bar"), "-o", out, "--roster", folder / "roster.csv", "--format", "svg"]
    command += ["--vary", "O2A=40..60..5", "--vary", "omega2=100 rpm cw..200 rpm cw", "--ask", "omega4,a_P"]
    assert main([str(word) for word in command]) == 0
    row = class_table(out)[0]
    return SimpleNamespace(
        row=row,
        solution=own_solution("four-bar", row),
        question=Sheet((out / "questions" / "1-Ada-Lovelace.svg").read_text(encoding="utf-8")),
        worked=Sheet((out / "solutions" / "1-Ada-Lovelace.svg").read_text(encoding="utf-8")),
    )


def test_the_numbers_are_from_the_ranges(ada):
    assert float(ada.row["O2A (mm)"]) in (40, 45, 50, 55, 60)
    assert -200 <= float(ada.row["omega2 (rpm)"]) <= -100


def test_neither_sheet_has_a_fault_of_layout(ada):
    assert ada.question.faults() == []
    assert ada.worked.faults() == []


def test_the_linkage_is_true_to_scale_and_large_enough_to_draw_on(ada):
    points = ada.question.points("position")
    crank = abs(points["A"] - points["O2"]) * ada.question.scale("position")
    assert crank == pytest.approx(float(ada.row["O2A (mm)"]), abs=0.01)
    assert max(abs(first - second) for first in points.values() for second in points.values()) > 85


@pytest.mark.parametrize(("figure", "kind"), [("velocity", "v"), ("acceleration", "a")])
def test_a_polygon_has_only_its_pole_and_room_for_every_image(ada, figure, kind):
    sheet = ada.question
    assert list(sheet.points(figure)) == ["pole"]
    for name in "ABP":
        image = sheet.points(figure)["pole"] + complex(*ada.solution[f"{kind}_{name}"]) / sheet.scale(figure)
        assert 9 < image.real < sheet.width - 9
        assert 9 - sheet.height < image.imag < -20


def test_the_question_has_a_bar_100_mm_long(ada):
    assert any(re.fullmatch(r"M188 (\S+)L288 \1", element.get("d", "")) for element in ada.question.root.iter())


@pytest.mark.parametrize(("figure", "name"), [("position", "A"), ("velocity", "pole"), ("acceleration", "pole")])
def test_both_sheets_have_a_figure_in_one_place_at_one_round_scale(ada, figure, name):
    assert ada.worked.scale(figure) == ada.question.scale(figure)
    assert ada.worked.points(figure)[name] == ada.question.points(figure)[name]
    assert f"{ada.question.scale(figure):e}"[:3] in ("1.0", "2.0", "2.5", "4.0", "5.0")


def test_the_scale_of_accelerations_is_stated_in_the_unit_of_the_blank(ada):
    labels = ada.question.labels()
    assert f"1 cm = {ada.question.scale('acceleration') / 100:g} m/s²" in labels
    assert "m/s²" in labels


def test_only_the_solution_has_the_answer(ada):
    answer = f"{abs(ada.solution['omega4']):#.4g}"
    assert answer in ada.worked.text()
    assert answer not in ada.question.text()
    assert "ω4" not in ada.question.labels("position")


def test_the_seed_and_the_name_fix_a_students_problem(assign):
    (alone,) = assign("slider-crank", names=NAMES[:1], folder="a")
    _, listed_second = assign("slider-crank", names=[NAMES[1], NAMES[0]], folder="b")
    (with_another_seed,) = assign("slider-crank", "--seed", 2, names=NAMES[:1], folder="c")
    assert alone == listed_second
    assert alone != with_another_seed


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

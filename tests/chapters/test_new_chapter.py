"""A new chapter is one package. Dropped into a copy of graphkin, with no other change, it gets every command."""

import csv
import json
import math
import os
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
from support import ROOT

pytestmark = pytest.mark.xdist_group("new chapter")

# A triangle with whole sides: R is 70 N, at 21.79°. With Q backwards it is 43.59 N, at −36.59°.
PROBLEM = (Path(__file__).with_name("vectors") / "ropes.toml").read_text(encoding="utf-8")
STUDENTS = [f"Student {number}" for number in range(1, 8)]  # More than one process is given at a time.
FILES = {
    "p.toml": PROBLEM,
    "ann.toml": 'name = "Ann"\nR = "0.07 kN at 22 deg"\nphi = 22\n',
    "class.csv": "name,P (N),R (N),phi\nAnn,50,70.3,22\nBo,50,43.6,-36.6\nCy,80,98.5,\n",
    "quiz.csv": "name,Find R when theta = 45 deg. Give it in kN.\nAnn,0.07\n",
    "roster.txt": "\n".join(STUDENTS),
}
SHEET = "--live-text -o"
SERVER = """
import contextlib, io, json, shlex, sys
import graphkin as gk
from graphkin.cli import main
from graphkin.studio.jobs import answer

for line in sys.stdin:
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            status = eval(line[3:]) if line.startswith(">>>") else main(shlex.split(line))
        except SystemExit as stop:
            status = stop.code
    print(json.dumps([status, out.getvalue(), err.getvalue()]), flush=True)
"""
"""One process runs every command, or a line of Python after `>>>`, since to start one takes longer than most do."""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The students' files, and a copy of graphkin that has the chapter in it."""
    folder = tmp_path_factory.mktemp("chapter")
    shutil.copytree(ROOT / "graphkin", folder / "graphkin")
    shutil.copytree(Path(__file__).with_name("vectors"), folder / "graphkin" / "vectors")
    for name, text in FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def graphkin(folder):
    """Runs a command in that copy, and gives its `status`, and its `out` and `err` with their lines joined."""
    environment = {**os.environ, "PYTHONPATH": str(folder)}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "ascii"}
    with subprocess.Popen([sys.executable, "-c", SERVER], cwd=folder, env=environment, **pipes) as process:

        def run(command):
            print(command, file=process.stdin, flush=True)
            status, out, err = json.loads(process.stdout.readline())
            return SimpleNamespace(status=status, out=" ".join(out.split()), err=" ".join(err.split()))

        yield run


def words_on(path):
    """The text of an SVG file that was drawn with live text, without its spaces."""
    texts = ("".join(one.itertext()) for one in ElementTree.parse(path).iterfind(".//{*}text"))
    return "".join("".join(texts).split())


def shows(path, *phrases):
    return all("".join(phrase.split()) in words_on(path) for phrase in phrases)


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def verdicts(done):
    """For each student in the JSON, each answer's cause or else its verdict."""
    students = json.loads(done.out)["students"]
    return [[answer["cause"] or answer["verdict"] for answer in student["answers"]] for student in students]


def test_the_report_has_the_givens_and_both_methods(graphkin):
    report = graphkin("solve p.toml").out
    assert "Given: P = 50 N; Q = 30 N; θ = 60°." in report
    assert "R, N 70.00 at 21.8° 70.00 at 21.8°" in report
    assert "From the pole" not in report


def test_the_report_gives_the_steps_and_what_is_to_be_found(graphkin):
    report = graphkin("solve p.toml --steps --find phi").out
    assert "phi = 21.79°" in report
    assert "Triangle of forces 1. From the pole o, lay off P = 50 N" in report


@pytest.mark.parametrize("method", ["construction", "analytic"])
def test_the_json_follows_a_changed_given(graphkin, method):
    solved = json.loads(graphkin(f"solve p.toml --json --method {method} --set Q=120 --set theta=90 --find R").out)
    assert solved["answers"] == {"R": pytest.approx([50, 120])}
    assert solved["values"]["phi"] == pytest.approx(math.degrees(math.atan(12 / 5)))
    assert [step["number"] for step in solved["steps"]] == [1, 2, 3]


def test_the_sheet_has_the_figure_the_results_and_the_working(graphkin, folder):
    graphkin(f"draw p.toml {SHEET} sheet.svg")
    assert shows(folder / "sheet.svg", "Two ropes on a hook", "Triangle of forces", "70.00 at 21.8°", "Join o to b")


def test_the_figure_is_drawn_alone_at_a_chosen_scale(graphkin, folder):
    graphkin(f"draw p.toml --figure triangle --scale triangle=20 {SHEET} figure.svg")
    assert shows(folder / "figure.svg", "Triangle of forces", "1 cm = 20 N")
    assert not shows(folder / "figure.svg", "Working")


def test_there_is_a_slide_for_each_step(graphkin, folder):
    graphkin(f"draw p.toml --steps {SHEET} slide.svg")
    slides = sorted(folder.glob("slide-*.svg"))
    for slide, words in zip(slides, ["P = 50 N", "From the pole", "lay off Q", "Join o to b", "Results"], strict=True):
        assert shows(slide, words)


def test_right_answers_pass_in_any_unit(graphkin):
    done = graphkin("check p.toml ann.toml")
    assert done.status == 0
    assert "It is 0.07000 kN at 21.8°, give or take 0.0012 kN." in done.out


def test_a_wrong_answer_is_told_its_mistake_and_its_step(graphkin):
    done = graphkin("check p.toml R=43.6 phi=-36.6")
    assert done.status == 1
    assert "Likely cause: Q is laid off backwards" in done.out
    assert "Look again from step 2. It should be 70.00 N" in done.out


def test_a_wrong_answer_that_fits_no_mistake_is_given_no_cause(graphkin):
    assert verdicts(graphkin("check p.toml R=60 --json")) == [["wrong"]]


def test_a_tolerance_replaces_the_allowance(graphkin):
    assert [graphkin(f"check p.toml R=70.8 {flag}").status for flag in ("", "--tolerance 1")] == [0, 1]


def test_hints_withhold_the_values_and_the_triangle(graphkin, folder):
    done = graphkin(f"check p.toml R=80 --hints {SHEET} hints.svg")
    assert "the sizes are added" in done.out
    assert "70" not in done.out + words_on(folder / "hints.svg")
    assert shows(folder / "hints.svg", "Outside the allowance")
    assert not shows(folder / "hints.svg", "your R")


def test_the_feedback_draws_the_answer_and_repeats_the_step(graphkin, folder):
    graphkin(f"check p.toml R=43.6 phi=-36.6 {SHEET} feedback.svg")
    assert shows(folder / "feedback.svg", "0 of 2 correct", "your R", "Step 2 (triangle of forces)", "lay off Q = 30 N")


def test_a_class_is_marked_by_each_students_own_numbers(graphkin, folder):
    done = graphkin("check p.toml class.csv -o marks.csv")
    assert "Bo: 0 of 2 correct (force reversed)" in done.out
    marks = [(row["R"], row["phi"]) for row in rows_of(folder / "marks.csv")]
    assert marks == [("correct", "correct"), ("wrong", "wrong"), ("correct", "blank")]


def test_a_question_in_words_is_read_and_its_other_value_noticed(graphkin):
    done = graphkin("check p.toml quiz.csv --json")
    assert verdicts(done) == [["correct"]]
    assert 'says "theta is 45 deg", but is marked at the problem\'s' in done.err


def test_a_blank_lists_the_unknowns(graphkin):
    assert 'R = "" # N, with its direction if you have it phi = "" # deg' in graphkin("check p.toml --blank").out


@pytest.fixture(scope="module")
def dealt(graphkin, folder):
    """The rows of the table of an assignment for which no ranges are stated."""
    graphkin(f"assign p.toml --roster roster.txt --format svg {SHEET} homework")
    return rows_of(folder / "homework" / "class.csv")


def test_each_student_is_dealt_other_numbers_from_the_chapters_ranges(dealt):
    numbers = {(int(row["P (N)"]), int(row["Q (N)"]), int(row["theta (deg)"])) for row in dealt}
    assert len(numbers) == len(STUDENTS)
    assert all(p in range(20, 61, 5) and theta in range(30, 121, 15) for p, _, theta in numbers)


def test_the_question_has_the_numbers_and_only_the_solution_has_the_answer(dealt, folder):
    question = folder / "homework" / "questions" / "1-Student-1.svg"
    solution = folder / "homework" / "solutions" / "1-Student-1.svg"
    answer = f"{abs(resultant(dealt[0])):#.4g} N at"
    assert shows(question, "Student 1: Two ropes", f"P = {dealt[0]['P (N)']} N", "1 cm =", "angle of the resultant")
    assert shows(solution, answer)
    assert not shows(question, answer)


def resultant(row):
    angle = math.radians(float(row["theta (deg)"]))
    return float(row["P (N)"]) + float(row["Q (N)"]) * complex(math.cos(angle), math.sin(angle))


def test_responses_are_marked_against_the_assignments_table(graphkin, dealt, folder):
    lines = [f"{row['name']},{abs(resultant(row)):.1f}" for row in dealt[:2]]
    added = float(dealt[2]["P (N)"]) + float(dealt[2]["Q (N)"])
    (folder / "responses.csv").write_text("\n".join(["name,R", *lines, f"Student 3,{added}"]), encoding="utf-8")
    done = graphkin("check p.toml responses.csv --class homework/class.csv --json")
    assert verdicts(done) == [["correct"], ["correct"], ["sizes-added"]]
    assert [person["name"] for person in json.loads(done.out)["missing"]] == STUDENTS[3:]


def test_the_lecturer_chooses_what_varies_and_what_is_asked(graphkin, folder):
    graphkin("assign p.toml --roster roster.txt --vary P=41..47..1 --ask phi --format svg -o chosen")
    rows = rows_of(folder / "chosen" / "class.csv")
    assert list(rows[0]) == ["name", "P (N)", "Q (N)", "theta (deg)", "phi (deg)"]
    assert sorted((row["P (N)"], row["theta (deg)"]) for row in rows) == [(str(p), "60.0") for p in range(41, 48)]


def test_python_solves_draws_and_checks_it(graphkin):
    solution = "gk.load('p.toml').solve(Q=120, theta=90)"
    assert graphkin(f">>>{solution}['R'].tolist()").status == pytest.approx([50, 120])
    assert graphkin(f">>>{solution}.draw(steps=True).pages").status == 5
    assert graphkin(f">>>{solution}.check({{'R': 170}})['R'].cause").status == "sizes-added"


def studio_view(graphkin, **request):
    """What the studio's page is sent for the problem's text."""
    return graphkin(f">>>answer('view', {request | {'text': PROBLEM}!r}, None)").status


def test_the_studio_shows_its_sheet_and_its_questions_and_offers_no_plots(graphkin):
    view = studio_view(graphkin)
    assert 'data-figure="triangle"' in view["pages"][0]
    assert [name for name, _ in view["asked"]] == ["R", "phi"]
    assert view["plots"] == []
    assert view["sketch"]["links"] == []


def test_practice_in_the_studio_shows_nothing_of_its_triangle(graphkin):
    view = studio_view(graphkin, practice=True)
    assert (view["pages"], view["report"]) == ([], "")


def test_the_studio_says_that_it_cannot_be_sketched(graphkin):
    view = studio_view(graphkin, gesture={"tool": "pivot", "clicks": [{"at": [0, 0]}]})
    assert view == {"error": "this kind of problem is changed in its text, and not on the sketch."}


def test_the_help_lists_its_figure(graphkin):
    assert "klein,triangle}" in graphkin("draw --help").out


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("sweep p.toml", "a problem on vectors has no cycle to follow."),
        ("animate p.toml -o film.svg", "a problem on vectors has no cycle to follow."),
        ("page p.toml -o page.html", "a problem on vectors has no motion to show on a page."),
        ("draw p.toml --figure velocity -o no.svg", "there is no figure called velocity. Use sheet, triangle."),
        ("solve p.toml --assembly 2", "has only one solution."),
        ("solve p.toml --set Q=", "[vectors] lacks Q."),
        ("solve p.toml --set S=3", "S is not one of the givens, which are P, Q and theta."),
        ("solve p.toml --set Q=[3,4]", "Q: [3, 4] is not one number."),
        ("solve p.toml --find P", "P is not one of the unknowns, which are R and phi."),
        ("solve p.toml --set Q=50 --set theta=180", "the forces balance"),
        ("assign p.toml --roster roster.txt --ask P -o no", "P is given, so it cannot be asked for."),
        ("assign p.toml --roster roster.txt --vary R=1..9 -o no", "R cannot be varied. Vary P, Q or theta."),
        ("assign p.toml --roster roster.txt --set P=32 --vary theta=174..180..1 -o no", "R cannot be drawn to within"),
    ],
)
def test_what_it_cannot_do_is_refused_with_the_reason(graphkin, command, message):
    done = graphkin(command)
    assert done.status == 2
    assert message in done.err

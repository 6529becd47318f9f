"""A problem in letters is answered in letters, and `find` leads."""

import csv
import json
import re
from xml.etree import ElementTree

import pytest
from support import DATA, problem

import graphkin as gk

EXAMPLES = ["chain", "engine", "ladder", "shaper"]


def path(name):
    return DATA / "short" / f"{name}.toml"


def figures(svg_path):
    groups = (group for group in ElementTree.parse(svg_path).iter() if group.get("data-scale"))
    return {
        group.get("data-figure"): float(group.get("data-scale")) for group in groups if not group.get("data-detail")
    }


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_link_is_called_by_a_number_outside_the_centres(run, name):
    report = run("solve", path(name), "--steps")[1] + run("sweep", path(name))[1]
    assert not re.findall(r"[Ll]inks? [0-9]|(?:theta|omega|alpha|sdot|[θωα])_?[0-9]", report)
    assert "1 is the ground" in report


def test_the_answers_come_first_with_their_senses(run):
    lines = run("solve", path("ladder"))[1].split("\n\n")[1].split("\n")
    assert lines == ["  v_B = 1.500 m/s downwards", "  omega_AB = 0.5000 rad/s counter-clockwise"]
    solved = json.loads(run("solve", path("ladder"), "--json", "--find", "N_AB, I13")[1])
    assert solved["answers"] == {"N_AB": pytest.approx(4.774648), "I13": pytest.approx([3, 4])}
    assert solved["values"]["alpha_AB"] == solved["values"]["alpha3"]


def test_the_sheet_holds_only_what_leads_to_the_answers(run):
    for name, find in (("asked", []), ("whole", ["--find", ""]), ("cycle", ["--find", "swing,I13"])):
        assert run("draw", path("chain"), "-o", f"{name}.svg", *find)[0] == 0
    assert list(figures("asked.svg")) == ["position", "velocity"]
    assert list(figures("cycle.svg")) == ["position", "centres", "limits"]
    assert figures("asked.svg")["position"] < figures("whole.svg")["position"]


def test_the_working_stops_at_the_last_answer(run):
    lever = json.loads(run("solve", path("shaper"), "--json", "--find", "alpha_QB")[1])["steps"]
    assert "α_QB" in lever[-1]["text"]
    assert not any("v_C" in step["text"] or "ω_BC" in step["text"] for step in lever)


@pytest.mark.parametrize(
    ("name", "answers"),
    [
        ("chain", {"ab": "503 mm/s", "bc": 196, "oc": "0.383 m/s clockwise about D", "N_CD": "45.7 cw"}),
        ("chain", {"omega_BC": "1.31 rad/s anticlockwise about B", "swing": "62°", "time ratio": "1.09:1"}),
        ("chain", {"b'c'": "4.71 m/s²", "f_B": "6.32 m/s² towards A", "f_CB^t": "4.7 m/s2", "BCD": 63, "v_C.y": -64}),
        ("shaper", {"coriolis": "1.11 m/s^2", "stroke": "360 mm", "v_C": "677 to the left", "sdot_A": "386 towards B"}),
    ],
)
def test_answers_as_the_books_write_them(name, answers):
    solution = gk.load(path(name)).solve()
    assert [one.verdict for one in solution.check(answers).answers] == ["correct"] * len(answers)
    doubled = {key: re.sub("^", "2", str(raw).lstrip("-")) for key, raw in answers.items()}
    assert [one.verdict for one in solution.check(doubled).answers] == ["wrong"] * len(answers)


def test_ab_is_a_side_unless_its_unit_is_an_acceleration():
    solution = problem("four-bar").solve()
    read = solution.check({"ab": 330}).answers + solution.check({"ab": "1 m/s2"}).answers
    assert [one.quantity for one in read] == ["v_B/A", "a_B"]


def test_check_and_assign_ask_what_the_problem_asks(run):
    assert re.findall(r"^\w+", run("check", path("engine"), "--blank")[1], re.M) == ["name", "v_G", "a_G", "alpha_CP"]


@pytest.mark.parametrize(
    ("name", "vary"),
    [
        ("chain", ["AB=35..45", "BAD=40..80"]),
        ("engine", []),
        ("ladder", []),
        ("shaper", ["v_A=400..800", "offset_C=220..240"]),
    ],
)
def test_homework_in_letters_marks_each_student_by_their_own_numbers(run, tmp_path, name, vary):
    (tmp_path / "roster.csv").write_text("name\nOne\nTwo\n")
    ranges = [word for one in vary for word in ("--vary", one)]
    assert run("assign", path(name), "--roster", "roster.csv", "-o", "out", "--format", "svg", *ranges)[0] == 0
    with (tmp_path / "out" / "class.csv").open(encoding="utf-8-sig") as table:
        header, *rows = csv.reader(table)
    with (tmp_path / "answers.csv").open("w", encoding="utf-8", newline="") as table:
        csv.writer(table).writerows([header, *([cell or "1" for cell in row] for row in rows)])
    students = json.loads(run("check", path(name), "answers.csv", "--json")[1])["students"]
    truths = [student["answers"][0]["message"] for student in students]
    assert all("give or take" in truth for truth in truths)
    assert truths[0] != truths[1]


def test_any_quantity_against_any_other():
    sweep = gk.load(path("engine")).sweep()
    (axes,) = sweep.draw("v_P.x", against="s_P").figure.axes
    travel, speed = axes.lines[0].get_data()
    assert (travel.min(), travel.max()) == pytest.approx((300, 500))
    assert speed.max() == pytest.approx(sweep["sdot_P"].max(), rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize("name", EXAMPLES)
def test_every_command_takes_the_short_form(run, name):
    commands = [
        ["draw", "-o", "slides.pdf", "--steps"],
        ["draw", "-o", "centres.tex", "--figure", "centres"],
        ["draw", "-o", "acceleration.dxf", "--figure", "acceleration"],
        *(["sweep", "-o", "plot.svg", "--plot", plot] for plot in ("curves", "circuits", "coupler", "centrodes")),
        ["sweep", "-o", "numbers.csv"],
        ["animate", "-o", "moving.svg", "--frames", 6],
        ["page", "-o", "page.html"],
    ]
    for command, *words in commands:
        status, _, errors = run(command, path(name), *words)
        assert status == 0, (command, words, errors)

"""Class tables as lecturers really have them. Nobody may be lost, misnamed or wrongly blamed."""

import csv
import json
import math
import random
import shutil
import subprocess
import sys
import unicodedata
import zipfile

import pytest
from openpyxl import Workbook, load_workbook
from ruler import Sheet
from support import DATA, path_of, problem

import graphkin as gk
from graphkin.files.starters import starter
from graphkin.teaching.assignments.roster import read_roster

FOUR_BAR = path_of("four-bar")
CLASSES = DATA / "classes"


@pytest.fixture
def check(run, tmp_path):
    """Marks a file, or a CSV's text, and gives the JSON."""

    def check(table, *words, name="four-bar"):
        if isinstance(table, str):
            (tmp_path / "responses.csv").write_text(table, encoding="utf-8")
            table = "responses.csv"
        status, out, err = run("check", path_of(name), table, "--json", *words)
        assert status < 2, err
        return json.loads(out)

    return check


def outcomes(report):
    """Each student's name and ID, and the first letters of their verdicts: "cw" is one correct and one wrong."""
    return [(one["name"], one["id"], "".join(a["verdict"][0] for a in one["answers"])) for one in report["students"]]


@pytest.mark.parametrize(
    ("file", "students", "note"),
    [
        ("sections.xlsx", [("Student 1", None, "cc"), ("Student 2", None, "wc"), ("Student 3", None, "cc")], ""),
        ("forms.csv", [("Student 1", "00101", "cc"), ("Student 2", "00102", "cc")], "The later, in row 4, counts"),
        ("moodle.csv", [("One Family", "00101", "cc"), ("Two Family", "00102", "cb")], "Overall average"),
        ("merged.xlsx", [("Student 1", None, "c"), ("Student 2", None, "c")], ""),
        ("units-twice.csv", [("Student 1", None, "cc")], ""),
        ("side-ab.csv", [("Student 1", None, "ccc")], ""),
    ],
)
def test_awkward_tables(check, file, students, note):
    report = check(CLASSES / file)
    assert outcomes(report) == students
    assert note in " ".join(report["warnings"])


@pytest.mark.parametrize(
    ("table", "student", "passed_over"),
    [
        (
            "ID,Start time,Completion time,Email,Name,Total points,Your name,Student number,1. omega3 (rad/s),"
            "Points - omega3,Q2: v_B\n1,12/10/26 10:00,12/10/26 10:05,anonymous,,,Student 1,007,2.4 cw,,410",
            ("Student 1", "007", "cc"),
            "Points - omega3",
        ),
        (
            "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (4711),omega3\n    Points Possible,,,,,1,\n"
            '"Family, One",5531,0042,one@example.edu,A,1.00,-2.4\n"Student, Test",9999,,,A,1,',
            ("Family, One", "0042", "c"),
            "Points Possible",
        ),
        (
            "Timestamp,Username,Total score,(a) What is ω3?,(a) What is ω3? [Score],Full name\n"
            "2026/12/10 9:00:11 PM GMT+1,s@example.edu,0,2.4 cw,0 / 1,Student 1",
            ("Student 1", None, "c"),
            "[Score]",
        ),
        ("Sl. No.,Roll No,Name of the student,omega3\n1,0007,Rad,2.4 cw\nTotal,,,3", ("Rad", "0007", "c"), "Total"),
        ("name,omega3\nRad,", ("Rad", None, "b"), ""),
        ("Pr\u0065\u0301nom;Nom;a_P\nZoe\u0308;Family;9\u202f290,0", ("Zoë Family", None, "c"), ""),
        ("#,Who,omega3\n1,Student 1,-2.4", ("Student 1", None, "c"), ""),
    ],
)
def test_exports(check, table, student, passed_over):
    report = check(table)
    assert outcomes(report) == [student]
    assert passed_over in " ".join(report["warnings"])


def test_the_later_response_goes_by_its_time_and_not_its_row(check):
    rows = ["02/12/2026 08:00,One,7,2.4 cw", "30/11/2026 09:00,One,007,9", "03/12/2026 10:00,One,7,"]
    assert outcomes(check("\n".join(["Timestamp,Name,Roll no,omega3", *rows]))) == [("One", "7", "c")]


def test_namesakes_are_told_apart_and_a_shared_id_is_noticed(check):
    report = check("name,id number,omega3\nOne,01,-2.4\nOne,02,9\nTwo,02,-2.4")
    assert outcomes(report) == [("One (01)", "01", "c"), ("One (02)", "02", "w"), ("Two", "02", "c")]
    assert "same ID" in report["warnings"][0]
    assert [one.id for one in read_roster(CLASSES / "one-name-twice.csv")[0]] == ["00101", "00102"]


def test_a_workbooks_zeros_tabs_and_questions(check, tmp_path):
    book = Workbook()
    tabs = {
        "A": [["Roll", "Name", "omega3", "omega4"], [101, "One", -2.4, 4.1]],
        "B": [["Name", "omega4"], ["Two", 9]],
        "Notes": [["Due on Friday"]],
        "Old": [["Name", "omega4"], ["Three", 9]],
    }
    for title, rows in tabs.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book["A"]["A2"].number_format = "00000"
    book["Old"].sheet_state = "hidden"
    book.save(tmp_path / "c.xlsx")
    report = check(tmp_path / "c.xlsx", "-o", "marks.xlsx")
    assert outcomes(report) == [("One", "00101", "cc"), ("Two", None, "w")]
    assert [warning.split()[2] for warning in report["warnings"]] == ["Notes", "Old"]
    marks = load_workbook(tmp_path / "marks.xlsx")
    assert list(marks["Marks"].values)[2][:6] == ("Two", 0, 0, 1, None, "wrong")
    assert list(marks["Answers"].values)[3][3:8] == ("omega4", "9.0", "4.108 rad/s ccw", 4.89, 119)
    assert list(marks["Totals"].values)[1] == ("One", "00101", None, 2, 2, 100)


def test_a_roster_with_no_header_but_a_serial_number(tmp_path):
    (tmp_path / "r.csv").write_text("1,00101,One Family,one@example.edu\n2,00102,Rad,rad@example.edu\n")
    people, _ = read_roster(tmp_path / "r.csv")
    assert [(one.name, one.id, one.email[:3]) for one in people] == [
        ("One Family", "00101", "one"),
        ("Rad", "00102", "rad"),
    ]


def test_an_opendocument_file_is_refused_with_advice(run, tmp_path):
    with zipfile.ZipFile(tmp_path / "c.ods", "w") as archive:
        archive.writestr("content.xml", "")
    assert "Save it as .xlsx" in run("check", FOUR_BAR, "c.ods")[2]


def assign_and_answer(run, tmp_path, names):
    """Deals an assignment into out/. Gives a form's table: right answers from the first four, and a stranger's row.

    Each of the four gives other details: a name back to front, an ID without its zeros, an email, a name and an ID.
    """
    lines = [f"{name},00{k},s{k}@example.edu" for k, name in enumerate(names)]
    (tmp_path / "roster.csv").write_text("\n".join(["Name,Roll number,Email", *lines]), encoding="utf-8")
    words = ["--vary", "theta2=50..170..10", "--ask", "omega4,v_B", "--format", "svg"]
    assert run("assign", FOUR_BAR, "--roster", "roster.csv", "-o", "out", *words)[0] == 0
    with (tmp_path / "out" / "class.csv").open(encoding="utf-8-sig") as table:
        solutions = [problem("four-bar").solve(theta2=row["theta2 (deg)"]) for row in csv.DictReader(table)]
    right = [f"{one['omega4']:.3f},{math.hypot(*one['v_B']):.0f}" for one in solutions]
    who = [unicodedata.normalize("NFD", "one zoë") + ",,", ",1,", ",,S2@example.edu", "Four Family,003,"]
    rows = map(",".join, zip(who, right, strict=False))
    return "\n".join(["Name,ID number,Email,omega4,v_B", *rows, "Six,9,,1,1"])


def test_a_form_is_joined_to_the_assignment(run, check, tmp_path):
    names = ["Zoë One", "Two Family", "Three Family", "Four Family", "Five Family"]
    responses = assign_and_answer(run, tmp_path, names)
    report = check(responses, "--class", "out/class.csv")
    assert outcomes(report) == [*((name, f"00{k}", "cc") for k, name in enumerate(names[:4])), ("Six", "9", "uu")]
    assert [[one["name"] for one in report[part]] for part in ("missing", "unknown")] == [["Five Family"], ["Six"]]
    assert "--class" in check(responses)["warnings"][-1]

    # Without its scales, the same table is marked as if it had been drawn at the usual size.
    shutil.copy(tmp_path / "out" / "class.csv", tmp_path / "apart.csv")
    as_issued = report["students"][0]["answers"][1]
    as_usual = check(responses, "--class", "apart.csv")["students"][0]["answers"][1]
    assert as_issued["allowance"] != pytest.approx(as_usual["allowance"], rel=0.001)


def test_a_wide_allowance_is_warned_of_by_student_and_quantity(run, check):
    table = "name,alpha5,omega4\nOne,4.8 cw,1.5\nTwo,,1.5"
    one, two = check(table, "--hints", name="quick-return")["students"]
    assert "alpha5 for One" in one["warnings"][0] and not two["warnings"]
    assert "alpha5 for One" in run("check", path_of("quick-return"), "responses.csv")[1]


def test_size_only():
    solution = problem("four-bar").solve()
    answers = [{"omega3": "2.4"}, {"omega3": "2.4 ccw"}, {"omega3": "3"}]
    assert [solution.check(one, size_only=True).correct for one in answers] == [True, False, False]
    assert not solution.check(answers[0]).correct


def test_a_mistake_is_blamed_only_for_what_it_can_affect():
    assert problem("slider-crank").solve().check({"a_A": "65 m/s2"})["a_A"].cause is None


def test_lone_answers_that_are_out_at_random_seldom_get_a_cause():
    chance = random.Random(0)
    causes = []
    for solution in (problem(name).solve() for name in ("four-bar", "slider-crank", "quick-return", "toggle-press")):
        rates = [name for name in solution.values if name.startswith(("omega", "alpha", "sd", "v_", "a_"))]
        for name in chance.choices([name for name in rates if solution.values[name] not in (0, [0, 0])], k=100):
            size = solution[name] if isinstance(solution[name], float) else math.hypot(*solution[name])
            error = chance.choice([-1, 1]) * chance.uniform(0.12, 0.35)
            (verdict,) = solution.check({name: f"{size * (1 + error):.3g}"})
            causes += [verdict.cause] if verdict.verdict == "wrong" else []
            assert "possibly" in verdict.message or not verdict.cause
    assert len(causes) > 200
    assert sum(map(bool, causes)) < 0.05 * len(causes)


def test_feedback_is_typeset():
    marks = gk.load(FOUR_BAR).solve().check({"alpha4": "about sixty", "alpha3": "-50 rad/s^2"})
    text = Sheet(marks.draw().svg()).text()
    assert "α3 = −50 rad/s²" in text
    assert "alpha4" not in text and "^" not in text


def test_a_plain_table_is_marked_without_the_readers_of_sentences_or_of_rare_units(tmp_path):
    """To load either takes longer than to mark a small class."""
    table = tmp_path / "class.csv"
    table.write_text(
        "name,omega3 (rad/s),v_B (m/s)\nAnn Lee,2.36 cw,0.41\nBo Kim,2.36 rad/s cw,0.41 m/s\n", encoding="utf-8"
    )
    script = "import sys; from graphkin.cli import main; main(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", script, "check", starter("four-bar"), table]
    printed = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace").stdout
    assert "Ann Lee: 2 of 2 correct" in printed
    assert not {"pint", "graphkin.teaching.marking.sentences"} & set(printed.split())

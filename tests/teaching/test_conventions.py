"""What a question or a table says of signs, senses and decimal commas is applied, or else the marker is told."""

import csv
import json

import pytest
from openpyxl import load_workbook
from support import DATA, problem

import graphkin as gk
from graphkin.teaching.marking.columns import Headings
from graphkin.teaching.marking.other_values import other_values
from graphkin.teaching.marking.questions import short

PROBLEM = DATA / "classes" / "engine.toml"  # omega_CP is 5.64 rad/s cw.
LETTERED = gk.load(DATA / "classes" / "class-problem.toml")  # Its crank turns at 120 rpm cw.


@pytest.fixture
def check(run, tmp_path):
    """Marks some rows. Gives the first student's verdicts, and the warnings or the error."""

    def check(rows, *words, delimiter=","):
        with (tmp_path / "quiz.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter=delimiter).writerows(rows)
        status, out, err = run("check", PROBLEM, "quiz.csv", "--json", *words)
        answers = json.loads(out)["students"][0]["answers"] if status < 2 else []
        return [answer["verdict"] for answer in answers], " ".join(err.split())

    return check


def quiz(question, answer):
    """The rows of a Moodle quiz with one question and one student."""
    return [["Name", "Question 1", "Response 1"], ["Student 1", question, answer]]


def column(question, of=LETTERED):
    """What a question is read as, for a problem."""
    return Headings(of._stated.vocabulary()).column(question)


@pytest.mark.parametrize(
    ("words", "sense"),
    [
        (". Tome como positivo el sentido horario.", "cw"),
        (" (positivo en sentido antihorario).", "ccw"),
        (" (sentido positivo: horario)", "cw"),
        (" (im Uhrzeigersinn positiv).", "cw"),
        (" (gegen den Uhrzeigersinn positiv).", "ccw"),
        (" (sens horaire positif).", "cw"),
        (" (sens trigonométrique négatif).", "cw"),
        (". Considere positivo o sentido anti-horário.", "ccw"),
        (" (positiva in senso orario)", "cw"),
        (" (rechtsom is positief)", "cw"),
        (". Kierunek zgodny z ruchem wskazówek zegara jest dodatni.", "cw"),
        (". Положительное направление — по часовой стрелке.", "cw"),
        (", positive if it is clockwise and negative otherwise.", "cw"),
        (" for 120 rpm clockwise (positive anticlockwise).", "ccw"),
        (". Angles are from the positive x axis.", ""),
    ],
)
def test_a_stated_convention(words, sense):
    assert column(f"Find omega_CD in rad/s{words}")[1:3] == ("omega_CD", f"rad/s {sense}".strip())


@pytest.mark.parametrize(
    "question",
    [
        "Find omega_CD, positive in the crank's own sense of turning.",
        "Find omega_CD. Clockwise is not positive.",
        "Calcule omega_CD. Es positivo el sentido contrario al horario.",
        "求omega_CD，顺时针为正",
        "Find v_C.x, positive to the left.",
    ],
)
def test_a_convention_that_is_not_understood(question):
    assert not column(question).name
    assert "sign convention" in column(question).doubt or "something else" in column(question).doubt


@pytest.mark.parametrize(
    ("question", "answer", "verdict"),
    [
        ("Bestimmen Sie ω_CP (im Uhrzeigersinn positiv).", "5.64", "correct"),
        ("Bestimmen Sie ω_CP (im Uhrzeigersinn positiv).", "5.64 rad/s", "correct"),
        ("Bestimmen Sie ω_CP (im Uhrzeigersinn positiv).", "-5.64 rad/s", "wrong"),
        ("Bestimmen Sie ω_CP (im Uhrzeigersinn positiv).", "5.64 rad/s ccw", "wrong"),
        ("Find the magnitude of omega_CP.", "5.64", "correct"),
        ("Find the magnitude of omega_CP.", "5.64 ccw", "wrong"),
        ("Bestimmen Sie den Betrag von omega_CP.", "5.64", "correct"),
        ("Find the speed of link CP in rad/s.", "5.64", "correct"),
        ("Find the magnitude and sense of omega_CP.", "5.64", "wrong"),
        ("Find the magnitude of omega_CP. Say if it is cw or ccw.", "5.64", "wrong"),
        ("Find omega_CP at constant crank speed.", "5.64", "wrong"),
        ("Find the absolute angular velocity of CP.", "5.64", "wrong"),
    ],
)
def test_the_sign_that_an_answer_needs(check, question, answer, verdict):
    assert check(quiz(question, answer))[0] == [verdict]


def test_a_magnitude_frees_only_its_own_question(check):
    rows = [["name", "Find the magnitude of omega_CP.", "Find sdot_P in m/s."], ["Student 1", "5.64", "3.93"]]
    verdicts, told = check(rows)
    assert verdicts == ["correct", "wrong"] and "1 answer has the right size but no sense" in told


@pytest.mark.parametrize(
    ("question", "said"),
    [
        ("Crank AB turns at 120 rpm anticlockwise. Find omega_CD.", ["120 rpm anticlockwise"]),
        ("Die Kurbel dreht gegen den Uhrzeigersinn. Bestimmen Sie omega_CD.", ["gegen den Uhrzeigersinn"]),
        ("Crank AB turns clockwise at 120 rpm. Find omega_CD (anticlockwise positive).", []),
        ("With the crank at 120 rpm, find omega_CD (cw or ccw).", []),
        ("Find omega_CD after a further quarter of a revolution.", ["a further quarter of a revolution"]),
        ("Bestimmen Sie omega_CD nach einer halben Umdrehung.", ["halben Umdrehung"]),
        ("Bestimmen Sie die Winkelgeschwindigkeit von Glied 3 in rad/s.", []),
        ("Bestimmen Sie die Winkelgeschwindigkeit von Glied 3 in dieser Lage.", []),
        ("AB is 3 in long. Find omega_CD.", ["3 in"]),
    ],
)
def test_other_senses_and_positions(question, said):
    assert other_values(question, column(question), LETTERED._stated.vocabulary()) == said


def test_names_in_brackets_and_in_cyrillic():
    planet = "Bestimmen Sie die Winkelgeschwindigkeit des Planetenrades (Glied 3) in rad/s."
    assert column(planet, problem("epicyclic"))[1:3] == ("omega3", "rad/s")
    assert column("Найдите скорость точки \u0421, м/с.")[1:3] == ("v_C", "m/s")


@pytest.mark.parametrize(
    ("heading", "other", "delimiter"), [("x", "3,93", ","), ("Bewertung/10,00", "3.93", ","), ("x", "4", ";")]
)
def test_decimal_commas_are_taken_from_the_table(check, heading, other, delimiter):
    rows = [["name", heading, "omega_CP", "v_P (m/s)"], ["Student 1", "0.00", "-5,642", other]]
    verdicts, told = check(rows, delimiter=delimiter)
    assert verdicts[0] == "correct" and "-5,642 is -5.642" in told


def test_an_unreadable_answer_is_flagged(check, tmp_path):
    verdicts, told = check([["name", "omega_CP", "v_P (m/s)"], ["Student 1", "-5,642", "3.93"]], "-o", "marks.xlsx")
    assert verdicts == ["unreadable", "correct"] and "Student 1 (omega_CP)" in told
    totals = load_workbook(tmp_path / "marks.xlsx")["Totals"].values
    assert [row[-1] for row in totals] == ["unreadable", "omega_CP"]


@pytest.mark.parametrize(
    ("rows", "export"),
    [
        (
            [
                ["Name", "Max Points", "Lateness (H:M:S)", "View Count", "1: v_P (1.0 pts)"],
                ["Student 1", "1.0", "00:00:00", "0", "1.0"],
            ],
            "submission_metadata.csv",
        ),
        (
            [["Student", "SIS Login ID", "Quiz 1 (78)"], ["  Points Possible", "", "10"], ["Student 1", "s1", "9"]],
            "Student Analysis",
        ),
    ],
)
def test_a_gradebook_names_the_export_to_take(check, rows, export):
    assert export in check(rows)[1]


@pytest.mark.parametrize(("first", "is_joined"), [("Student 1", False), ("Student", True)])
def test_a_column_joins_a_name_by_its_place_only_if_that_is_likely(check, first, is_joined):
    header = ["Nombre", "Otro", "Estado", "Comenzado el", "Finalizado", "Duración", "Nota/10,00", "Respuesta 1"]
    row = [first, "Quito", "Finalizado", "2026-02-02 08:14", "2026-02-02 08:34", "20 min", "0", "1"]
    told = check([header, row], "--find", "v_P")[1]
    assert ('Otro is "Surname"' in told) == is_joined
    assert ("are not marked: Otro" in told) != is_joined


def test_whoever_sent_nothing(check, run, tmp_path):
    rows = [["Name", "Status", "v_P (m/s)"], ["Student 1", "Graded", "3.93"], ["Student 2", "Missing", ""]]
    (tmp_path / "roster.csv").write_text("name\nStudent 1\n", encoding="utf-8")
    assert "match no one in the class: Student 2" in check(rows, "--class", "roster.csv")[1]
    assert ["v_P", "1", "0", "0", "0"] in map(str.split, run("check", PROBLEM, "quiz.csv")[1].splitlines())


def test_a_long_question_is_cut_between_words():
    assert set(short("considerable " * 20 + "question").split()) == {"considerable", "…", "question"}


@pytest.mark.parametrize(
    "answer",
    [
        "3.93 left",
        "3.93 to the left",
        "3.93 ←",
        "3.93 at 180",
        "3.93, at 180°",
        "3.93∠180",
        "3.93 towards O",
        "[-3.93, 0]",
        "-3.93, 0.0",
        "-3.93i + 0j",
        "393 cm/s left",
        "3,93 nach links",
        "v = 3.93 vers la gauche",
    ],
)
def test_an_answer_with_a_direction_is_in_its_columns_unit(check, answer):
    assert check([["Name", "v_P (m/s)"], ["Student 1", answer]])[0] == ["correct"]


def test_a_direction_does_not_hide_a_wrong_answer(check):
    rows = [[["Name", "v_P (m/s)"], ["Student 1", answer]] for answer in ("3.93 right", "3930 left")]
    assert [check(table)[0] for table in rows] == [["wrong"], ["wrong"]]


@pytest.mark.parametrize(
    ("answer", "verdict"), [("ω = 5.6 rad/s (clockwise)", "correct"), ("-5.6k", "correct"), ("5.6 k rad/s", "wrong")]
)
def test_a_rate_as_students_set_it_out(check, answer, verdict):
    assert check([["Name", "omega_CP"], ["Student 1", answer]])[0] == [verdict]


def test_a_turning_moment_is_not_taken_for_the_effort_that_opposes_it():
    asked = column("Find the turning moment T2 that the engine exerts on the crankshaft", problem("engine-inertia"))
    assert "something else" in asked.doubt

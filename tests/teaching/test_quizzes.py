"""Quizzes that are shuffled, repeated, in boxes or in another language. No doubt about a mark is silent."""

import csv
import io
import json

import pytest
from openpyxl import load_workbook
from support import DATA

PROBLEM = DATA / "classes" / "engine.toml"
V = "Find v_P in m/s."
OMEGA = "Find omega_CP."
A = "Find a_P in m/s^2."
RIGHT = {V: "3.93", OMEGA: "5.64 cw", A: "105"}
ALL_CORRECT = [("a_P", "correct"), ("omega_CP", "correct"), ("v_P", "correct")]


@pytest.fixture
def check(run, tmp_path):
    """Marks some rows. Gives the JSON, with the `status`, the warnings as one `text`, and each student's `verdicts`."""

    def check(rows, *words):
        table = io.StringIO()
        csv.writer(table, lineterminator="\n").writerows(rows)
        (tmp_path / "quiz.csv").write_text(table.getvalue(), encoding="utf-8")
        status, out, err = run("check", PROBLEM, "quiz.csv", "--json", *words)
        report = json.loads(out) if status < 2 else {"students": []}
        verdicts = [sorted((a["quantity"], a["verdict"]) for a in one["answers"]) for one in report["students"]]
        return report | {"status": status, "text": err, "verdicts": verdicts}

    return check


def moodle(*scripts):
    """A row for each script, which is a list of questions and answers."""
    header = [f"{word} {number + 1}" for number in range(len(scripts[0])) for word in ("Question", "Response")]
    rows = [[f"Student {n}", *(cell for pair in script for cell in pair)] for n, script in enumerate(scripts, 1)]
    return [["Name", *header], *rows]


def canvas(*pairs):
    """A classic quiz's rows for one student, from questions and answers. An empty answer's question was not drawn."""
    header = [cell for number, (question, _) in enumerate(pairs, 101) for cell in (f"{number}: {question}", "1.0")]
    cells = [cell for _, answer in pairs for cell in (answer, "0.0" if answer else "")]
    return [["name", *header], ["Student 1", *cells]]


def gradescope(*answers):
    """The rows for one student's answers, to questions that have only numbers."""
    return [["Name", *(f"Question 1.{n + 1} Response" for n in range(len(answers)))], ["Student 1", *answers]]


@pytest.mark.parametrize("ids", [(1, 2, 3, 1, 2, 3), (1, 2, 3, 4, 5, 6), None])
@pytest.mark.parametrize("second", [(OMEGA, A, V), (A, V, OMEGA), (V, OMEGA, A)])
def test_a_shuffled_second_attempt_in_blackboards_long_form(check, ids, second):
    pairs = [*((question, "9") for question in RIGHT), *((question, RIGHT[question]) for question in second)]
    rows = [["Username", "Question", "Answer"], *(["login1", *pair] for pair in pairs)]
    if ids:
        rows = [[*row, f"Question ID {number}".strip()] for row, number in zip(rows, ("", *ids), strict=True)]
    report = check(rows)
    assert report["verdicts"] == [ALL_CORRECT] and "has 2 responses" in report["text"]


@pytest.mark.parametrize(
    "rows", [[["name", "v_P", "v_P (m/s)"], ["Student 1", 3930, 3.93]], canvas(*[(V, "3.93")] * 2)]
)
def test_the_same_question_twice_is_marked_and_told(check, rows):
    report = check(rows)
    assert report["verdicts"] == [[("v_P", "correct")] * 2]
    assert "v_P is answered more than once" in report["text"]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("when the crank angle is 60°", "60°"),
        ("at inner dead centre", "inner dead centre"),
        ("at TDC", "TDC"),
        ("at 45° from ODC", "ODC"),
        ("when the crank turns at 1,500 r.p.m.", "1,500 r.p.m"),
        ("when the crank has turned a further 45 degrees", "further 45 degrees"),
        ("for a 0.5 m rod", "0.5 m"),
        ("against a load of 2 kN", "2 kN"),
        ("bei 600 U/min", "600 rpm"),
        ("im oberen Totpunkt", "Totpunkt"),
        ("when the crank is 45° past inner dead centre and turns at 31.4 rad/s", None),
        ("as in question 1 in m/s, for a 0.6 m rod and a crank of 15 cm at 300 rev/min", None),
    ],
)
def test_values_that_are_not_the_problems(check, words, said):
    text = check(canvas((f"Find v_P {words}.", "3.93 m/s")))["text"]
    assert "is taken to ask for v_P" in text
    assert f'says "{said}", but is marked' in text if said else "but is marked" not in text


def test_a_questions_values_are_compared_with_the_students_own(check, tmp_path):
    (tmp_path / "class.csv").write_text("name,omega_OC (rpm),v_P (m/s)\nStudent 1,600,\nStudent 2,900,")
    scripts = [[(f"At {speed} rpm, find v_P.", "7.86")] for speed in (600, 300)]
    text = check(moodle(*scripts), "--class", "class.csv")["text"]
    assert 'says "300 rpm"' in text and 'says "600 rpm"' not in text


def test_of_two_questions_for_one_quantity_the_doubtful_one_is_unmarked(check):
    report = check(canvas(("Find a_P at IDC.", "185 m/s^2"), *RIGHT.items()))
    assert (report["status"], report["verdicts"]) == (1, [ALL_CORRECT])
    assert report["students"][0]["unmarked"] == ["101: Find a_P at IDC."]
    assert 'more plainly, and it says "IDC"' in report["text"]


def test_the_advice_for_a_shuffled_quiz_works(check):
    def quiz(first):
        script = [(first, "3.93 m/s"), (OMEGA, "5.64 cw"), (A, "105")]
        return moodle(script, script[::-1])

    assert "replace that question's text with the quantity's name" in check(quiz("How quick is it?"))["text"]
    assert check(quiz("v_P"))["verdicts"] == [ALL_CORRECT] * 2
    renamed = quiz("How quick is it?")
    renamed[0][2] = "v_P"
    report = check(renamed)
    assert report["verdicts"] == [ALL_CORRECT[:2]] * 2 and "The heading v_P is passed over" in report["text"]


def test_a_heading_overrules_a_question_that_all_had_and_says_so(check):
    report = check([["Name", "Question 1", "a_P (m/s^2)"], ["Student 1", V, "105"]])
    assert report["verdicts"] == [[("a_P", "correct")]] and "seems to ask for v_P" in report["text"]


def test_right_answers_show_that_numbered_questions_were_shuffled(check):
    header = ["Name", "Response 1", "Right answer 1", "Response 2", "Right answer 2"]
    assert "different orders" in check([header, ["One", 1, 3930, 1, -5.64], ["Two", 1, -5.64, 1, 3930]])["text"]


@pytest.mark.parametrize(
    ("speed", "turning", "clockwise", "counter"),
    [
        ("How fast is P moving?", "How fast does the conrod CP turn?", "cw", "ccw"),
        ("Find the speed of the cutting tool P", "Find the angular velocity of the pitman CP", "cw", "ccw"),
        (
            "Geschwindigkeit des Kolbens P",
            "Winkelgeschwindigkeit der Pleuelstange CP",
            "im Uhrzeigersinn",
            "gegen den Uhrzeigersinn",
        ),
        (
            "vitesse du pied de bielle P",
            "vitesse angulaire de l'élément CP",
            "sens horaire",
            "dans le sens anti-horaire",
        ),
        ("velocidad del pistón P", "velocidad angular del acoplador CP", "horario", "en sentido antihorario"),
        ("velocidade do pistão P", "velocidade angular da haste CP", "no sentido horário", "anti-horário"),
        ("velocità dello stantuffo P", "velocità angolare della biella CP", "in senso orario", "antiorario"),
        ("snelheid van de zuiger P", "hoeksnelheid van de drijfstang CP", "met de klok mee", "tegen de klok in"),
        (
            "prędkość tłoka P",
            "prędkość kątowa korbowodu CP",
            "zgodnie z ruchem wskazówek zegara",
            "przeciwnie do ruchu wskazówek zegara",
        ),
        ("скорость ползуна P", "угловая скорость тяги CP", "по часовой стрелке", "против часовой стрелки"),
    ],
)
def test_parts_and_senses_in_each_language(check, speed, turning, clockwise, counter):
    scripts = [
        [(speed, "3,93 м/с"), (turning, f"5,64 рад/с {sense}"), (A, "105 м/с²")] for sense in (clockwise, counter)
    ]
    assert check(moodle(*scripts))["verdicts"] == [ALL_CORRECT, [ALL_CORRECT[0], ("omega_CP", "wrong"), ALL_CORRECT[2]]]


@pytest.mark.parametrize(
    "question",
    [
        "vitesse moyenne du piston P",
        "скорость относительно C",
        "prędkość średnia tłoka P",
        "velocity of the point near C",
    ],
)
def test_a_word_that_changes_the_quantity_is_no_part(check, question):
    assert check(moodle([(question, "3"), (OMEGA, "5.64 cw")]))["verdicts"] == [[("omega_CP", "correct")]]


def test_unreadable_answers_cast_no_doubt_on_the_problem(check):
    assert "Is this the problem" not in check(moodle(*[[(V, "fast")]] * 3))["text"]
    assert "Is this the problem" in check(moodle(*[[(V, "9")]] * 3))["text"]


@pytest.mark.parametrize(("answer", "warned"), [("105.3", True), ("105.3 mm/s^2", False), ("60", False)])
def test_a_bare_number_that_fails_only_by_the_assumed_unit(check, answer, warned):
    report = check(canvas(("Find a_P.", answer)))
    assert report["verdicts"] == [[("a_P", "wrong")]]
    assert ("taken to be in mm/s^2" in report["text"] and '"a_P (m/s^2)"' in report["text"]) == warned


@pytest.mark.parametrize(
    "rows",
    [
        gradescope('{"0"=>"3.93 m/s", "1"=>"5.64 rad/s cw"}', "105 m/s^2"),
        gradescope("I agree", '{"0"=>"3.93 m/s"}', '{"0"=>"5.64", "1"=>"clockwise", "2"=>"105 m/s^2"}'),
        moodle(
            [("Find a_P = ___ m/s^2, v_P = ___ m/s and omega_CP = ___", "part 1: 105; part 2: 3.93; part 3: -5.64")]
        ),
        moodle([("Bestimmen Sie v_P (m/s) und omega_CP", "Teil 1: 3,93; Teil 2: -5,64"), (A, "105")]),
        canvas(("Find the velocity of P [v] m/s and the angular velocity of CP [w]", "3.93,5.64 cw"), (A, "105")),
    ],
)
def test_boxes_are_split_where_their_quantities_are_plain(check, rows):
    report = check(rows)
    assert report["verdicts"] == [ALL_CORRECT] and "in that order" in report["text"]


@pytest.mark.parametrize(
    ("rows", "marked"),
    [
        (gradescope("3.93 m/s", '{"0"=>"5.64 cw", "1"=>"17"}', "105 m/s^2"), "v_P"),
        (moodle([(V, "part 1: 3.93; part 2: 180"), (A, "105")]), "a_P"),
        (canvas(("Find v_P and omega_CP", "3,93"), (A, "105")), "a_P"),
    ],
)
def test_other_boxes_are_unmarked_and_shift_nothing(check, rows, marked):
    report = check(rows)
    assert report["verdicts"] == [[(marked, "correct")]] and "split its answers" in report["text"]


def test_boxes_that_are_split_by_hand_leave_the_rest_in_order(check):
    rows = [["Name", "v_P", "omega_CP", "Question 1.2 Response"], ["Student 1", "3.93 m/s", "5.64 cw", "105 m/s^2"]]
    assert check(rows)["verdicts"] == [ALL_CORRECT]


def test_moodles_grades_without_decimals(check):
    report = check([["Surname", "First name", "Grade/10", "Q. 1 /1"], ["1", "Student", "7", "1"]])
    assert report["status"] == 2 and "then Responses" in report["text"]


def test_whoever_handed_nothing_in_has_no_mark(check, tmp_path):
    rows = [["Name", "Status", "v_P"], ["Student 1", "Graded", ""], ["Student 2", "Missing", ""]]
    assert "No response came from Student 2." in check(rows, "-o", "marks.xlsx", "--find", "v_P")["text"]
    totals = list(load_workbook(tmp_path / "marks.xlsx")["Totals"].values)
    assert [row[3:] for row in totals[1:]] == [(0, 1, 0), (None, None, None)]


def test_a_question_that_was_not_drawn_does_not_count(check):
    assert check(canvas((V, "3.93"), (OMEGA, "5.64 cw"), (A, "")))["status"] == 0
    pairs = list(RIGHT.items())
    assert check(moodle(pairs[:2], pairs[1:]))["status"] == 0
    assert check(moodle(pairs[:2], pairs[:2]))["status"] == 1


def test_find_settles_what_counts(check):
    rows = canvas(*RIGHT.items(), ("Explain your method.", "By drawing"))
    assert check(rows)["status"] == 1
    report = check(rows, "--find", "v_P,omega_CP,a_P")
    assert (report["status"], report["students"][0]["unmarked"]) == (0, [])
    assert "do not count in the totals: 104: Explain your method." in report["text"]


def test_a_stranger_has_no_score(run, tmp_path):
    (tmp_path / "class.csv").write_text("name\nStudent 1")
    (tmp_path / "quiz.csv").write_text("name,v_P\nStudent 1,3930\nVisitor,3930")
    assert "Visitor: not marked\n" in run("check", PROBLEM, "quiz.csv", "--class", "class.csv")[1]

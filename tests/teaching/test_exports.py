"""The exports of course systems, in their own layouts. The right attempt is marked, against the right quantities."""

import json
from datetime import datetime

import pytest
from openpyxl import load_workbook
from support import DATA

import graphkin as gk
from graphkin.teaching.assignments.roster import read_roster
from graphkin.teaching.dates import readings_of

CLASSES = DATA / "classes"
PROBLEM = CLASSES / "class-problem.toml"
RIGHT = "1.31 ccw,4.78 cw,383"
ALL_CORRECT = {"omega_BC": "correct", "omega_CD": "correct", "v_C": "correct"}


@pytest.fixture
def check(run, tmp_path):
    """Marks a file or a CSV's text. Gives the JSON, with the exit `status` and all the warnings as one `text`."""

    def check(table, *words, encoding="utf-8"):
        if isinstance(table, str):
            (tmp_path / "responses.csv").write_text(table, encoding=encoding)
            table = "responses.csv"
        status, out, err = run("check", PROBLEM, table, "--json", *words)
        return (json.loads(out) if status < 2 else {}) | {"status": status, "text": err}

    return check


def verdicts(report):
    return {one["name"]: {a["quantity"]: a["verdict"] for a in one["answers"]} for one in report["students"]}


@pytest.mark.parametrize(
    "file", ["moodle-attempts", "moodle-question-text", "canvas-sentences", "moodle-german", "blackboard-answers"]
)
def test_one_student_with_full_marks(check, file):
    report = check(CLASSES / f"{file}.csv")
    assert (report["status"], list(verdicts(report).values())) == (0, [ALL_CORRECT])


@pytest.mark.parametrize(
    ("file", "first_id", "lists_the_absent"),
    [
        ("moodle-responses.csv", "0041", True),
        ("canvas-classic.csv", "0041", False),
        ("canvas-new-quizzes.csv", "0041", False),
        ("blackboard-by-user.xls", "login1", False),
        ("blackboard-by-question.csv", "login1", False),
        ("gradescope.csv", "0041", True),
    ],
)
def test_whole_exports(check, file, first_id, lists_the_absent):
    report = check(CLASSES / file)
    expected = {"Student 1": ALL_CORRECT, "Student 2": {"omega_BC": "blank", "omega_CD": "correct", "v_C": "wrong"}}
    expected |= {"Student 3": dict.fromkeys(ALL_CORRECT, "blank")} if lists_the_absent else {}
    assert verdicts(report) == expected
    assert report["students"][0]["id"] == first_id
    assert not any(one["unmarked"] for one in report["students"])
    assert "but is marked" not in report["text"] and report["text"].count("These columns") == ("classic" in file)


# The headings, the word for a response, two states, and a later and an earlier date that sort the other way as text.
MOODLES = """
Nachname,Vorname,E-Mail-Adresse,Status,Begonnen am,Beendet,Verbrauchte Zeit,Bewertung|Antwort |Beendet|In Bearbeitung|1. März 2027 09:00|28. Februar 2027 10:00
Nom de famille,Prénom,Adresse de courriel,État,Commencé le,Terminé,Temps utilisé,Note|Réponse |Terminé|En cours|1 août 2027 09:00|28 juillet 2027 10:00
Apellido(s),Nombre,Dirección de correo,Estado,Comenzado el,Finalizado,Tiempo requerido,Calificación|Respuesta |Finalizado|En curso|1 de enero de 2027 09:00|28 de diciembre de 2026 10:00
Sobrenome,Nome,Endereço de email,Estado,Iniciado em,Completo,Tempo utilizado,Avaliar|Resposta |Finalizada|Em progresso|1 outubro 2027 09:00|28 setembro 2027 10:00
Cognome,Nome,Indirizzo email,Stato,Iniziato,Completato,Tempo impiegato,Valutazione|Risposta data |Completato|In svolgimento|1 giugno 2027 09:00|28 maggio 2027 10:00
Achternaam,Voornaam,E-mailadres,Status,Gestart op,Voltooid,Gebruikte tijd,Cijfer|Antwoord |Beëindigd|Bezig|1 mei 2027 09:00|28 maart 2027 10:00
Nazwisko,Imię,E-mail,Stan,Rozpoczęto,Ukończono,Wykorzystany czas,Ocena|Odpowiedź |Zakończone|W toku|1 listopada 2027 09:00|28 października 2027 10:00
Фамилия,Имя,Адрес электронной почты,Состояние,Тест начат,Завершено,Затраченное время,Оценка|Ответ |Завершенные|В процессе|1 мая 2027 09:00|28 апреля 2027 10:00
Soyadı,Ad,E-posta adresi,Durum,Başlangıç,Tamamlandı,Geçen süre,Not|Yanıt |Bitti|Devam ediyor|1 Şubat 2027 09:00|28 Ocak 2027 10:00
姓,名,Email地址,状态,开始时间,完成时间,耗时,成绩|回答|完成|进行中|2027年10月1日 09:00|2027年9月28日 10:00
姓,名,メールアドレス,状態,開始日時,受験完了,所要時間,評点|解答 |終了|進行中|2027年 10月 1日 09:00|2027年 9月 28日 10:00
Pavardė,Vardas,El. paštas,Būsena,Pradėta,Baigta,Sugaišta,Įvertis|Atsakymas |Baigtas|Vykdomas|2027 vasario 1 09:00|2027 sausio 28 10:00
"""  # noqa: E501


@pytest.mark.parametrize("moodle", MOODLES.strip().splitlines(), ids=range(12))
def test_moodle_in_other_languages(check, moodle):
    """The last language's words are not known, so its columns go by their places."""
    headings, response, finished, unfinished, later, earlier = moodle.split("|")
    rows = [
        f"{headings}/3.00,{response}1,{response}2,{response}3",
        f"1,Student,s1@example.edu,{finished},{later},{later},5,-,{RIGHT}",
        f"1,Student,s1@example.edu,{finished},{earlier},{earlier},5,-,9,9,9",
        f"1,Student,s1@example.edu,{unfinished},{later},-,-,-,9,9,9",
        "Vidurkis,,,,,,,1.5,,,",
    ]
    report = check("\n".join(rows))
    assert verdicts(report) == {"Student 1": ALL_CORRECT}
    assert "If that is wrong" not in report["text"]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        (["Klausimas", "Atsakymas", "Teisingas atsakymas"], ["Find omega_CD", "4.78 cw", "9"]),
        (["Klausimas", "Atsakymas"], ["Find omega_CD", "4.78 cw"]),
        (["Atsakymas", "Teisingas atsakymas"], ["4.78 cw", "9"]),
    ],
)
def test_moodles_optional_columns_by_their_places(check, headings, cells):
    header = "Pavardė,Vardas,Būsena,Pradėta,Baigta,Sugaišta,Įvertis/1.00," + ",".join(f"{one} 1" for one in headings)
    row = "1,Student,Baigtas,2027 sausio 4 09:00,2027 sausio 4 09:20,20,-," + ",".join(cells)
    assert verdicts(check(f"{header}\n{row}", "--find", "omega_CD")) == {"Student 1": {"omega_CD": "correct"}}


@pytest.mark.parametrize(
    ("table", "advice"),
    [
        (
            "Student,ID,SIS User ID,SIS Login ID,Section,omega_CD (4711),Current Score\n    Points Possible,,,,,1.00,\n"
            '"1, Student",9001,0041,login1,A,1.00,100',
            "Student Analysis",
        ),
        ("Student,ID,omega_CD (4711)\nStudent 1,9001,1.00", "Student Analysis"),
        ("Surname,First name,State,Grade/3.00,Q. 1 /1.00,Q. 2 /1.00\n1,Student,Finished,2.00,1.00,1.00", "Responses"),
        (
            "Nachname;Vorname;Status;Begonnen am;Beendet;Dauer;Bewertung/1,00;F 1 /1,00\n"
            "1;Student;Beendet;4. Mai 2027 09:00;4. Mai 2027 09:20;20;1,00;1,00",
            "Responses",
        ),
        ("First name,Surname,Quiz: omega_CD (Real),Course total (Real)\nStudent,1,1.00,1.00", "Responses"),
        (
            "Last Name,First Name,Username,omega_CD [Total Pts: 1 Score] |1234\n1,Student,login1,1.00",
            "Download Results",
        ),
        (
            "Name,SID,Total Score,Max Points,1: omega_CD (1.0 pts)\nStudent 1,0041,1.0,1.0,1.0",
            "submission_metadata.csv",
        ),
        ("Name,SID,omega_CD,omega_CD - Max Points\nStudent 1,0041,1.0,1.0", "submission_metadata.csv"),
    ],
)
def test_points_are_never_marked_as_answers(check, table, advice):
    report = check(table)
    assert report["status"] == 2
    assert "gradebook" in report["text"] and advice in report["text"]


def test_a_forms_columns_of_points_are_no_questions(check):
    question = "Wie groß ist omega_CD?"
    report = check(f"Name,{question},Wertung – {question},omega_CD ok\nStudent 1,4.78 cw,1,1", "--find", "omega_CD")
    assert (report["status"], len(report["students"][0]["answers"])) == (0, 1)


def test_a_question_that_was_not_drawn_is_not_blank(check):
    report = check("name,id,1: Find omega_BC,1.0,2: Find omega_CD,1.0\nStudent 1,9001,,,4.78 cw,1.0", "--find", "")
    assert verdicts(report) == {"Student 1": {"omega_CD": "correct"}}


def test_a_passage_without_points_and_an_answer_in_one_part(check):
    report = check("name,1: Read this,,2: Find omega_CD,1.0\nStudent 1,,0.0,part 1: 4.78 cw,1.0")
    assert verdicts(report) == {"Student 1": {"omega_CD": "correct"}}


def test_moodle_without_its_surnames(check):
    header = "First name,ID number,Email address,State,Started on,Completed,Time taken,Grade/1.00,Response 1"
    report = check(f"{header}\nStudent,0041,s1@example.edu,Finished,4 May 2027 9:00,4 May 2027 9:20,20,-,1.31")
    assert [(one["name"], one["id"]) for one in report["students"]] == [("Student", "0041")]


def test_blackboards_long_form_with_two_attempts(check):
    rows = [f"login1,Find omega_CD,{answer}" for answer in ("9", "4.78 cw")]
    report = check("\n".join(["Username,Question,Answer", *rows]))
    assert verdicts(report) == {"login1": {"omega_CD": "correct"}}
    assert "the lower row is taken to be the later" in report["text"]


def test_a_question_in_words_among_numbered_ones(check):
    headings = ",".join(f"Question {number} Response" for number in range(1, 5))
    report = check(f"Name,{headings}\nStudent 1,I worked alone,{RIGHT}")
    assert verdicts(report) == {"Student 1": ALL_CORRECT}
    assert (report["status"], report["students"][0]["unmarked"]) == (1, ["Question 1 Response"])


def test_numbered_questions_need_something_to_say_what_they_ask(check):
    report = check(CLASSES / "blackboard-answers.csv", "--find", "")
    assert report["status"] == 2 and "--find or --class" in report["text"]


def test_a_question_with_other_givens_is_warned_of(check):
    assert "omega_AB is 90 rpm" in check('name,"With omega_AB = 90 rpm, find omega_CD"\nStudent 1,3.6 cw')["text"]


def test_an_attempt_that_was_never_finished_is_marked_if_it_is_the_only_one(check):
    report = check(f"Name,State,omega_BC,omega_CD,v_C\nStudent 1,In progress,{RIGHT}")
    assert verdicts(report) == {"Student 1": ALL_CORRECT}
    assert "finished no attempt" in report["text"]


def test_day_or_month_by_the_order_of_the_rows(check):
    report = check(CLASSES / "day-or-month.csv")
    assert verdicts(report) == {"Student 1": {"omega_CD": "correct"}}
    assert "with the day first, as 2027-01-12" in report["text"]


@pytest.mark.parametrize(
    ("times", "verdict", "guess"),
    [
        (["03/02/2027 09:00", "02/03/2027 09:00", "01/03/2027 09:00"], "correct", "nothing shows which"),
        (["03/02/2027 09:00", "02/03/2027 09:00", "02/13/2027 09:00"], "wrong", None),
        (["03.02.2027 09:00", "02.03.2027 09:00", "01.01.2027 09:00"], "correct", None),
        (["4/1/2027 1:00 PM", "4/1/2027 11:00 AM", "4/1/2027 9:00 AM"], "wrong", None),
        (["yesterday", "today", "today"], "correct", "cannot be read"),
        (["2027-01-04 09:00", "2027-01-04 09:00", ""], "correct", "the same time"),
    ],
)
def test_no_guess_about_dates_is_silent(check, times, verdict, guess):
    cells = ["Student 1,9", "Student 1,4.78 cw", "Student 2,9"]
    report = check("\n".join(["Timestamp,Name,omega_CD", *map(",".join, zip(times, cells, strict=True))]))
    assert verdicts(report)["Student 1"] == {"omega_CD": verdict}
    if guess:
        assert guess in report["text"]
    else:
        assert "If that is wrong" not in report["text"]


@pytest.mark.parametrize(
    "text",
    [
        "2027-03-16 21:05:00",
        "2027-03-16T21:05:00.000Z",
        "2027-03-16 13:05:00 -0800",
        "2027/03/16 10:05:00 PM GMT+1",
        "3/16/27 9:05 pm",
        "16-03-2027 21:05",
        "16.3.2027 21.05",
        "March 16, 2027 9:05 PM",
        "Tuesday, 16 March 2027, 9:05 PM",
        "16-Mar-2027 21:05",
        "mardi 16 mars 2027, 21h05",
        "mar, 16 de marzo de 2027, 9:05 p. m.",
        "16 марта 2027 г., 21:05",
        "2027年3月16日 下午9:05",
        "2027년 3월 16일 오후 9:05",
    ],
)
def test_times(text):
    assert [reading.times for reading in readings_of([text])] == [{text: datetime(2027, 3, 16, 21, 5)}]


def test_a_join_by_the_id_that_both_tables_hold(check):
    report = check(CLASSES / "canvas-join-responses.csv", "--class", CLASSES / "canvas-join-roster.csv")
    assert [(one["id"], one["answers"][0]["verdict"]) for one in report["students"]] == [
        ("9001", "correct"),
        ("9002", "correct"),
    ]
    assert report["missing"] == report["unknown"] == [] and "taken to have sent" not in report["text"]


def test_one_students_roll_number_may_be_anothers_id(check, tmp_path):
    members = ["name,id,omega_AB (rpm),omega_CD", "Student 1,41,-120,", "Student 1,42,-60,", "Student 1,43,-30,"]
    (tmp_path / "class.csv").write_text("\n".join(members))
    rows = [
        "name,id,sis_id,omega_CD",
        "Student 1,41,0042,4.78 cw",
        "Student 1,42,0041,2.39 cw",
        "Student 1,43,7,1.2 cw",
    ]
    assert check("\n".join(rows), "--class", "class.csv")["status"] == 0


def test_a_bare_number_is_in_the_unit_that_the_assignment_asked_for(check, tmp_path):
    (tmp_path / "class.csv").write_text("name,email,v_C (m/s)\nStudent 1,s1@example.edu,\nStudent 2,s2@example.edu,")
    rows = ["Username,State,v_C", "S1@example.edu,Finished,0.383", "s2@example.edu,Not started,-"]
    report = check("\n".join(rows), "--class", "class.csv")
    assert (report["status"], verdicts(report)) == (0, {"Student 1": {"v_C": "correct"}})
    assert [one["name"] for one in report["missing"]] == ["Student 2"]


def test_a_total_says_what_went_unmarked(run, check, tmp_path):
    report = check("name,omega_CD\nStudent 1,4.78 cw", "-o", "marks.xlsx")
    assert (report["status"], report["students"][0]["unmarked"]) == (1, ["omega_BC", "v_C"])
    marks = load_workbook(tmp_path / "marks.xlsx")
    assert list(marks["Totals"].values)[1] == ("Student 1", None, None, 1, 3, None, "omega_BC; v_C")
    assert list(marks["Marks"].values)[1][:4] == ("Student 1", 1, 0, 3)
    assert "1 of 1 correct, but 2 of the 3 questions went unmarked" in run("check", PROBLEM, "responses.csv")[1]
    assert run("check", PROBLEM, "responses.csv", "--find", "omega_CD")[0] == 0


def test_a_column_of_answers_that_cannot_be_marked(check):
    report = check("name,Section,Any comments?,omega_CD,2. What is the power?\nOne,3,None,4.78 cw,12 W", "--find", "")
    assert (report["status"], report["students"][0]["unmarked"]) == (1, ["2. What is the power?"])


def test_one_student_is_told_what_was_not_checked_and_still_passes(run):
    status, out, _ = run("check", PROBLEM, "omega_CD=4.78 cw")
    assert status == 0 and "Not marked: omega_BC, v_C." in out
    solution = gk.load(PROBLEM).solve()
    x, y = solution["v_C"]
    marks = solution.check({"N_CD": "45.7 cw", "v_C.x": x, "v_C.y": y})
    assert marks.correct and marks.to_dict()["unmarked"] == ["omega_BC"]


def test_the_marker_is_told_once_of_size_only(run, check):
    table = "name,omega_CD\nStudent 1,4.78\nStudent 2,4.78"
    (warning,) = [one for one in check(table)["warnings"] if "--size-only" in one]
    assert warning.startswith("2 answers have the right size but no sense")
    assert "no sense" not in check(table, "--size-only")["text"]
    assert "--size-only passes it" in run("check", PROBLEM, "omega_CD=4.78")[2]


def test_a_blank_table_has_the_solutions_units(run, tmp_path):
    assert run("check", PROBLEM, "--blank", "-o", "blank.csv", "--find", "omega_CD,v_C,a_C")[0] == 0
    header = (tmp_path / "blank.csv").read_text().strip()
    assert header == "name,omega_CD (rad/s),v_C (mm/s),a_C (m/s^2)"
    size = abs(complex(*gk.load(PROBLEM).solve()["a_C"])) / 1000
    (tmp_path / "filled.csv").write_text(f"{header}\nStudent 1,4.78 cw,383,{size:.3g}")
    assert run("check", PROBLEM, "filled.csv", "--find", "")[0] == 0


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1251", "Студент Первый"),
        ("cp1250", "Słuchacz Piąty"),
        ("cp1254", "Öğrenci Altı"),
        ("cp1253", "Φοιτητής Πρώτος"),
        ("gbk", "学生一"),
        ("cp932", "学生 いち"),
        ("cp949", "학생 하나"),
    ],
)
def test_legacy_code_pages(check, tmp_path, encoding, name):
    table = f"name,omega_BC,omega_CD,v_C\n{name},{RIGHT}"
    assert check(table, encoding=encoding)["text"].partition("--encoding ")[2].startswith(encoding)
    (tmp_path / "class.csv").write_text(f"name\n{name}", encoding="utf-8")
    report = check(table, "--encoding", encoding, "--class", "class.csv", encoding=encoding)
    assert (verdicts(report), report["text"]) == ({name: ALL_CORRECT}, "")
    assert [one.name for one in read_roster(tmp_path / "responses.csv", encoding)[0]] == [name]


def test_an_encoding_that_is_wrong_or_unknown(check):
    table = "name,omega_CD\nСтудент 1,4.78 cw"
    assert "--encoding cp1251" in check(table, "--encoding", "ascii", encoding="cp1251")["text"]
    assert "not a known encoding" in check(table, "--encoding", "rot13")["text"]


def test_a_roster_in_a_legacy_code_page_is_assigned_with_its_names_intact(run, tmp_path):
    (tmp_path / "roster.csv").write_text("Студент 1", encoding="cp1251")
    words = ["assign", PROBLEM, "--roster", "roster.csv", "-o", "out", "--vary", "BAD=50..70..5", "--format", "svg"]
    assert "--encoding cp1251" in run(*words)[2]
    assert run(*words, "--encoding", "windows-1251")[0] == 0
    assert "Студент 1" in (tmp_path / "out" / "class.csv").read_text(encoding="utf-8")


def test_another_kind_of_download_is_refused_with_advice(check, tmp_path):
    (tmp_path / "submissions.zip").write_bytes(b"PK\x03\x04\x00\x00")
    assert "submission_metadata.csv" in check(tmp_path / "submissions.zip")["text"]


def test_an_assignment_keeps_every_id_of_its_roster(run, check):
    words = ["--roster", CLASSES / "canvas-join-roster.csv", "--vary", "BAD=50..70..5", "--format", "svg"]
    assert run("assign", PROBLEM, "-o", "out", *words)[0] == 0
    report = check("Username,Answer 1\nlogin2,1.31", "--class", "out/class.csv")
    assert [[one["id"] for one in report[part]] for part in ("students", "missing")] == [["9002"], ["9001"]]

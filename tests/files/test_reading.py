"""Files as people save and type them; the stated limits; and text that is no problem at all."""

import contextlib
import json
import random
import re
import subprocess
import sys
import zipfile

import pytest
from scale import chain
from support import GALLERY, ROOT, path_of, problem

import graphkin as gk
from graphkin.files.points import read_points
from graphkin.teaching.assignments.roster import read_roster
from graphkin.teaching.marking.submissions import read_submissions

FOUR_BAR = path_of("four-bar").read_text()
CLEAN = problem("four-bar").solve()


def assert_same_as_clean(linkage):
    assert linkage.solve()["a_P"] == pytest.approx(CLEAN["a_P"], rel=1e-12)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, ending):
    text = FOUR_BAR.replace("= 60", '= "60°"').replace("Crank-rocker", "Kurbel – Grübler").replace("\n", ending)
    (tmp_path / "p.toml").write_bytes(text.encode(encoding))
    linkage = gk.load(tmp_path / "p.toml")
    assert_same_as_clean(linkage)
    assert linkage.title.startswith("Kurbel – Grübler")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"120 rpm ccw"', "“120 rpm ccw”"),
        ('"120 rpm ccw"', "‘120 rpm ccw’"),
        ('"120 rpm ccw"', '"120 rpm ccw”'),
        ('"120 rpm ccw"', "120 rpm ccw  # the crank"),
        ('"120 rpm ccw"', "120\u00a0r.p.m. Anticlockwise"),
        ('"120 rpm ccw"', '"120 rev/min counter-clockwise"'),
        ('"120 rpm ccw"', "2 revolutions per second"),
        ('"30 rad/s^2 cw"', "−30"),
        ('"30 rad/s^2 cw"', "30 rad/sec² Clockwise"),
        ('"30 rad/s^2 cw"', "–3×10¹ rad s⁻²"),
        ("theta2 = 60", "θ2 = 60°"),
        ("theta2 = 60", "Theta_2\u00a0=\u00a060 degrees"),
        ("theta2 = 60", "theta2/1 = 60,0"),
        ("omega2", "ω₂"),
        ("A = 50", "A = 50mm"),
        ("A = 50", 'A = "5,0 cm"'),
        ("O2 = 0, A = 50", "A = 0,05 m, O2 = 0"),
        ("O2 = 0, A = 50", "O2 = 0,A = 50"),
        ('from = "A"', "From = A"),
        ('from = "A"', "from = “A”"),
        ("[150, 100]", "[15 cm, 0.1 m]"),
        ("[150, 100]", "(150, 100)"),
        ("[given]", "[Given]"),
        ('units = "mm"', "Units = Millimetres"),
        ('"Crank-rocker with a coupler point"', "A student's [first] try, 1.2.3"),
    ],
)
def test_as_typed(old, new):
    assert old in FOUR_BAR
    assert_same_as_clean(gk.loads(FOUR_BAR.replace(old, new)))


@pytest.mark.parametrize(
    "content", ["Четырёхзвенник".encode("cp1251"), "四杆机构".encode("gbk"), "Zoë".encode() + b"\xff"]
)
def test_other_code_pages_are_not_taken_for_windows_1252(tmp_path, content):
    (tmp_path / "p.toml").write_bytes(FOUR_BAR.encode().replace(b"Crank-rocker", content))
    with pytest.raises(gk.ProblemError, match="UTF-8"):
        gk.load(tmp_path / "p.toml")


def test_inches():
    linkage = gk.four_bar(6, "63.5mm", "7 Inches", '4"', units="Inches", theta2=0)
    assert linkage.solve()["r_A"] == pytest.approx([2.5, 0])
    assert gk.four_bar(150, "2,5 in", 140, 100, theta2=0).solve()["r_A"] == pytest.approx([63.5, 0])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("A = 50", 'A = "1,200"', "point A: 1200 or 1.200? The comma in 1,200 is ambiguous"),
        ("A = 50", "A = 1,200", "ambiguous"),
        ('"120 rpm ccw"', "1,200 rpm", "ambiguous"),
        ("[150, 100]", "[150,5, 100]", "decimal commas"),
        ("theta2 = 60", "theta2 = 60\nθ2 = 70", "theta2 and θ2 are the same quantity"),
        ("theta2 = 60", "theta2 = 60\ntheta2 = 70", "line 12, `theta2 = 70`: a name or a table is there twice"),
        ("theta2 = 60", "theta2 60", "line 11, `theta2 60`: each entry is name = value"),
        ("theta2 = 60", "theta2 = 6 0", "is not an angle"),
        ('"120 rpm ccw"', '"120 rpm ccw', "line 12"),
        ('"120 rpm ccw"', "120 rpm cw ccw", "not a unit"),
        ("distance", "distanse", "Did you mean distance?"),
        ("O4 = 0, B = 100", "O4 = 0, b = 100", "Did you mean B?"),
    ],
)
def test_nothing_is_misread_in_silence(old, new, message):
    with pytest.raises(gk.ProblemError, match=re.escape(message)):
        gk.loads(FOUR_BAR.replace(old, new)).solve()


def test_an_answers_file_without_quotes(run, tmp_path):
    (tmp_path / "a.toml").write_text(
        "Name = Zoë\nv_B/A = 0,33 m/s\nω3 = 2.4 rad/s cw\nI1,3 = [158, 274]\nv_B = [−0.41, 0.01] m/s\n",
        encoding="utf-16",
    )
    assert run("check", path_of("four-bar"), "a.toml")[0] == 0


@pytest.mark.parametrize(
    "text",
    [
        "name,omega3,v_B (m/s)\nАня,-2.36,0.411\nराम,-2.360,1.2\n",
        "NAME;OMEGA3;V_B (M/S)\r\nАня;-2,36;0,411\r\n;;\r\nराम;-2,360;1,200\r\n",
        "Quiz 3, week 5\n\nName\tω3\tv_B [m/s]\t\nАня\t2.36 cw\t411 mm/s\t\n\nराम\t−2.36\t1.2\t\n",
        'sep=;\nname;"omega3 (rad/s, cw)";v_B / m/s\n"Аня";2,36;0,411\nराम;2,36;1,2\n',
        "omega3,v_B,name\nrad/s,(m/s),-\n-2.36,0.411,Аня\n-2.36,1.2,राम\n0,0,Total\n",
        ',name,w3,"v_B, m/s"\n,Аня,"-2,36","0,411"\n,राम,"-2,36","1,2"\n',
    ],
)
def test_class_tables(tmp_path, text):
    (tmp_path / "c.csv").write_text(text, encoding="utf-8-sig", newline="")
    scripts, _ = read_submissions(tmp_path / "c.csv", CLEAN.problem._stated.vocabulary())
    read = []
    for script in scripts:
        answers = CLEAN.check(dict(script.answers))._marked.read.values()
        read.append((script.person.name, [one.answer.value for one in answers]))
    assert read == [("Аня", pytest.approx([-2.36, 411])), ("राम", pytest.approx([-2.36, 1200]))]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,omega3\nAda,1\n ada ,2\n", "two students are both named ada, in row 2 and row 3"),
        ("name,omega3\nAda,2,4\n", "row 2 has more cells than the header"),
        ("omega3,omega4\n1,2\n", "must hold the students' names"),
        ("Ada,1,2\n", "no row names the answers"),
        ('name,omega3\n"Ada,1\nBo,2\nCy,3\n', "a quote is left open"),
        ("name,omega3\n", "no student"),
    ],
)
def test_tables_that_are_ambiguous(tmp_path, text, message):
    (tmp_path / "c.csv").write_text(text)
    with pytest.raises(gk.ProblemError, match=message):
        read_submissions(tmp_path / "c.csv", CLEAN.problem._stated.vocabulary())


@pytest.mark.parametrize(
    "text",
    [
        "Ada L\nBo K\n",
        "Name\r\n\r\nAda L\r\nBo K",
        "Class list\nid;First name;Surname\n1;Ada;L\n2;Bo;K\n",
        'email,"Student"\na@x,Ada L\nb@x,Bo K',
    ],
)
def test_rosters(tmp_path, text):
    (tmp_path / "r.csv").write_text(text, newline="")
    assert list(map(str, read_roster(tmp_path / "r.csv")[0])) == ["Ada L", "Bo K"]


@pytest.mark.parametrize(
    "text",
    [
        "1.5,2\n3,-4\n",
        "A letter\nX;Y\n1,5;2\n\n3;−4\n",
        "t\ty (cm)\tx (cm)\n0\t0.2\t0.15\n1\t-0.4\t0.3\n",
        "1,5;2\n3;-4\n",
    ],
)
def test_paths(tmp_path, text):
    (tmp_path / "p.csv").write_text(text, encoding="utf-16")
    assert read_points(tmp_path / "p.csv", "mm") == pytest.approx([1.5 + 2j, 3 - 4j])


def test_a_path_whose_commas_could_be_either(tmp_path):
    (tmp_path / "p.csv").write_text("1,5,2,5\n3,0,4,0\n")
    with pytest.raises(gk.ProblemError, match="row 1 is not just an x and a y"):
        read_points(tmp_path / "p.csv", "mm")


def over_the_limits(folder):
    """Writes files that are each over one of the stated limits. Gives the commands that must be refused."""
    files = {
        "big.toml": "#" * 1_100_000,
        "deep.toml": "a = " + "[" * 5000 + "]" * 5000,
        "quoted.toml": "a = " + '["\\"",\n' * 5000,
        "dotted.toml": "a." * 9000 + "a = 1",
        "links.toml": chain(202),
        "digits.toml": FOUR_BAR.replace("= 60", "= " + "9" * 9000),
        "many.csv": "name,omega3\n" + "".join(f"s{n},1\n" for n in range(20_001)),
        "wide.csv": "name" + ",omega3" * 5000 + "\na,1",
    }
    for name, text in files.items():
        (folder / name).write_text(text)
    with zipfile.ZipFile(folder / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 101_000_000)
    four_bar = str(path_of("four-bar"))
    return [
        *(["solve", name] if name.endswith("toml") else ["check", four_bar, name] for name in (*files, "bomb.xlsx")),
        ["sweep", four_bar, "--samples", "1000000000"],
        ["animate", four_bar, "-o", "a.gif", "--frames", "1000000"],
        ["solve", four_bar, "--assembly", "1000000"],
    ]


@pytest.mark.skipif(sys.platform != "linux", reason="the memory cap is set in Linux's way")
def test_what_is_over_a_limit_is_refused_under_a_memory_cap(tmp_path):
    commands = over_the_limits(tmp_path)
    script = (
        "import json, resource, sys; import numpy; resource.setrlimit(resource.RLIMIT_DATA, (600_000_000,) *"
        f" 2);sys.path.insert(0, {str(ROOT)!r}); from graphkin.cli import main; print(json.dumps([main(c) for c in"
        f" {commands!r}]))"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert json.loads(done.stdout) == [2] * len(commands), done.stderr
    assert len(done.stderr.splitlines()) == len(commands) and max(map(len, done.stderr.splitlines())) < 300


def test_a_forty_link_chain_is_solved_without_listing_its_assemblies():
    solution = gk.loads(chain(40)).solve()
    assert solution.assemblies is None and "more than 256 assemblies" in " ".join(solution.notes)
    assert solution.agreement < 1e-9 and all(solution[f"r_P{k}"][1] > 0 for k in range(20))
    assert sum(name.startswith("I") for name in solution.values) == 780
    assert solution.problem.sweep(36)["v_P19"][0] == pytest.approx(solution["v_P19"])


SCRAPS = [
    *"[]{}=,.\"'#\n\\/-+e09 @_°−“”θ\0",
    "nan",
    "inf",
    "1e400",
    "0",
    "true",
    "[]",
    "{}",
    "1979-05-27",
    "from",
    "A",
    "O2",
    "on",
    "1e-30",
    "1e14",
]


def mangled(text, chance):
    """A text with up to three short runs of its words dropped, or replaced by a scrap or by another of its words."""
    words = re.findall(r"\w+|\s+|.", text)
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(words))
        words[at : at + chance.randrange(3)] = [chance.choice(SCRAPS + words)] * chance.randrange(2)
    return "".join(words)


@pytest.mark.parametrize("seed", range(8))
def test_any_problem_text_gives_a_result_or_our_own_error(seed):
    chance = random.Random(seed)
    solved = 0
    for _ in range(150):
        with contextlib.suppress(gk.ProblemError, gk.AssemblyError):
            text = mangled(path_of(chance.choice(GALLERY)).read_text(encoding="utf-8"), chance)
            json.dumps(gk.loads(text).solve().to_dict(), allow_nan=False)
            solved += 1
    assert 10 < solved < 140


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.slow
def test_any_answers_give_verdicts_or_our_own_error(run, tmp_path, seed):
    chance = random.Random(seed)
    texts = {
        "a.toml": (
            'v_B = "4.1 cm at 1 cm = 100 mm/s at 178"\nI13 = [158, 274]\nomega3 = "2.4 rad/s cw"\n"a^t_B" = { magnitude'
            ' = 6 }\nI24 = "inf at 3"\n'
        ),
        "a.csv": 'name,theta2,omega3 (rpm),v_B,I13\nAda,60,22 cw,"(-410, 12)","[1, 2]"\nBo,,3,4 at 5,inf\n',
    }
    statuses = set()
    for _ in range(25):
        name = chance.choice(list(texts))
        (tmp_path / name).write_text(mangled(texts[name], chance), encoding="utf-8")
        statuses.add(run("check", path_of("four-bar"), name, "--json")[0])
    assert {1} <= statuses <= {0, 1, 2}

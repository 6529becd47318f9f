"""The commands: what they print and write, their exit statuses, and what they leave alone."""

import json
import os
import subprocess
import sys

import pytest
from support import GALLERY, ROOT, path_of

from graphkin.linkages.construction.polygon import Polygon

FOUR_BAR = str(path_of("four-bar"))


def python(*words, **environment):
    """Run Python in a process of its own, with some more environment variables. It must succeed."""
    return subprocess.run(
        [sys.executable, *words], cwd=ROOT, env=os.environ | environment, capture_output=True, check=True
    )


def test_new_lists_the_gallery(run):
    assert [line.split()[0] for line in run("new")[1].splitlines()] == GALLERY


def test_new_writes_a_problem_that_can_be_drawn(run):
    assert run("new", "four-bar")[0] == 0
    assert run("draw", "four-bar.toml", "-o", "sheet.svg")[:2] == (0, "Wrote sheet.svg\n")


def test_new_never_overwrites(run, tmp_path):
    (tmp_path / "four-bar.toml").write_text("mine")
    assert run("new", "four-bar")[0] == 2
    assert (tmp_path / "four-bar.toml").read_text() == "mine"


def test_solve_as_json(run):
    status, out, _ = run(
        "solve", FOUR_BAR, "--json", "--set", "theta2=75", "--set", "omega2=60 rpm cw", "--assembly", 2
    )
    report = json.loads(out)
    assert (status, report["format"], report["units"], report["method"]) == (0, 1, "mm", "construction")
    assert (report["mobility"], report["assemblies"], report["warnings"]) == (1, 2, [])
    assert report["values"]["theta2"] == pytest.approx(75) and report["values"]["r_B"][1] < 0
    assert report["values"]["omega2"] == pytest.approx(-6.283185307)
    assert "v_B [?✓] = v_A [✓✓] + v_B/A [?✓]" in [step["equation"] for step in report["steps"]]


def test_the_text_report(run):
    out = run("solve", path_of("khurmi-7-1-numbered"), "--steps")[1]
    for words in ("crank-rocker", "taken as steady", "4.7846 cw", "agree to", "Strike arcs R 150 about A"):
        assert words in out


def test_a_dead_centre_is_no_error(run, tmp_path):
    status, _, err = run("draw", path_of("dead-input-open"), "-o", "dead.svg")
    assert status == 0
    assert "Dead centre" in err
    assert 'data-figure="position"' in (tmp_path / "dead.svg").read_text("utf-8")


@pytest.mark.parametrize(
    "words",
    [
        ["missing.toml", "-o", "kept.svg"],
        [".", "-o", "kept.svg"],
        [FOUR_BAR],
        [FOUR_BAR, "-o", "kept.gif"],
        [FOUR_BAR, "-o", "no/such/folder.svg"],
        [FOUR_BAR, "-o", "kept.svg", "--assembly", "3"],
        [FOUR_BAR, "-o", "kept.svg", "--set", "theta2"],
        [FOUR_BAR, "-o", "kept.svg", "--set", "theta2=sixty"],
        [FOUR_BAR, "-o", "kept.svg", "--figure", "klein"],
        [FOUR_BAR, "-o", "kept.svg", "--centres", "I19"],
        [FOUR_BAR, "-o", "kept.svg", "--set", "omega2=", "--set", "alpha2=", "--figure", "velocity"],
        [path_of("triple-rocker"), "-o", "kept.svg", "--set", "theta2=180"],
    ],
)
def test_bad_input_gives_one_message_and_touches_nothing(run, tmp_path, words):
    (tmp_path / "kept.svg").write_text("mine")
    status, out, err = run("draw", *words)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("kept.svg", "mine")]


def test_an_input_is_never_overwritten(run, tmp_path):
    (tmp_path / "odd.svg").write_text(path_of("four-bar").read_text())
    assert run("draw", "odd.svg", "-o", "odd.svg")[0] == 2
    assert (tmp_path / "odd.svg").read_text().startswith("title")


def test_a_long_sheet_runs_on_to_a_second_file(run):
    assert run("draw", path_of("jansen-leg"), "-o", "leg.svg")[1] == "Wrote leg.svg, leg-page2.svg\n"


def test_disagreement_is_status_three(run, monkeypatch):
    true = Polygon.direction
    monkeypatch.setattr(Polygon, "direction", lambda *given: true(*given) * 1.001)
    status, _, err = run("solve", FOUR_BAR)
    assert status == 3 and "bug" in err


def test_solving_and_drawing_svg_leave_matplotlib_alone(tmp_path):
    script = (
        "import sys; from graphkin.cli import main;"
        f"main(['solve', {FOUR_BAR!r}, '--json']); main(['draw', {FOUR_BAR!r}, '-o', {str(tmp_path / 'a.svg')!r}]);"
        "print('matplotlib' in sys.modules)"
    )
    assert python("-c", script).stdout.endswith(b"False\n")


def test_the_bytes_do_not_depend_on_the_hash_seed(tmp_path):
    for seed in "12":
        python("-m", "graphkin", "draw", path_of("quick-return"), "-o", tmp_path / f"{seed}.svg", PYTHONHASHSEED=seed)
    assert (tmp_path / "1.svg").read_bytes() == (tmp_path / "2.svg").read_bytes()


def test_a_console_that_is_not_utf8():
    out = python("-m", "graphkin", "solve", FOUR_BAR, "--steps", PYTHONIOENCODING="ascii").stdout.decode("ascii")
    assert "omega4 = J omega2" in out and "\\u" not in out

"""Reading and writing files where the system, or what is there already, is awkward."""

import os
import stat
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT, path_of, problem

import graphkin as gk
from graphkin.files.writing import write_whole
from graphkin.linkages.construction.position import Compass

FOUR_BAR = path_of("four-bar")
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions, links and locales")


def command(folder, *words, **environment):
    """Run graphkin in a process of its own, with these variables set, and give its exit status and its errors."""
    environment = os.environ | {"PYTHONPATH": str(ROOT)} | environment
    done = subprocess.run([sys.executable, "-m", "graphkin", *words], cwd=folder, env=environment, capture_output=True)
    return done.returncode, done.stderr.decode(errors="replace")


@posix
@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755])
def test_overwriting_keeps_the_permissions(tmp_path, mode):
    path = tmp_path / "marks.csv"
    path.write_text("old")
    path.chmod(mode)
    write_whole({path: b"new"})
    assert (path.read_text(), stat.S_IMODE(path.stat().st_mode)) == ("new", mode)


@posix
def test_writing_through_a_link_keeps_the_link(tmp_path):
    link = tmp_path / "link.svg"
    link.symlink_to("real.svg")
    write_whole({link: b"new"})
    assert link.is_symlink()
    assert (tmp_path / "real.svg").read_text() == "new"


def test_a_stale_page_is_named_and_left(run, tmp_path):
    for name in ("a-page2.svg", "a-page2.png", "a-01.svg", "ab-page2.svg"):
        (tmp_path / name).write_text("old")
    status, _, err = run("draw", FOUR_BAR, "-o", "a.svg", "--figure", "velocity")
    assert (status, err) == (0, "Warning: Left from an earlier drawing, and no part of this one: a-page2.svg.\n")
    assert (tmp_path / "a-page2.svg").read_text() == "old"


def test_a_stale_slide_is_named_from_python_too(tmp_path):
    (tmp_path / "a-99.svg").write_text("old")
    with pytest.warns(UserWarning, match="a-99.svg"):
        problem("four-bar").solve().draw("velocity", steps=True).save(tmp_path / "a.svg")


@posix
@pytest.mark.parametrize("name", ["loop", "x" * 300])
@pytest.mark.parametrize(
    "words",
    [
        "solve {}.toml",
        "sweep P -o {}.csv",
        "sweep P -o {}/a.csv",
        "new four-bar -o {}.toml",
        "check P {}.csv",
        "check P --blank -o {}.toml",
        "check P omega3=1 --feedback {}",
        "assign P -o {} --roster roster.csv",
        "assign P -o out --roster {}.csv",
    ],
)
def test_a_symlink_loop_or_an_overlong_name_is_refused_in_one_line(run, tmp_path, words, name):
    for loop in ("loop", "loop.toml", "loop.csv"):
        (tmp_path / loop).symlink_to(loop)
    (tmp_path / "roster.csv").write_text("name\nStudent 1\n")
    arguments = [FOUR_BAR if word == "P" else word.format(name) for word in words.split()]
    status, _, err = run(*arguments)
    assert (status, err.count("\n")) == (2, 1)
    assert name in err
    assert "bug" not in err


@posix
def test_accented_names_in_a_c_locale(tmp_path):
    plain = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    (tmp_path / "class.csv").write_text("name,theta4\nÉmile,70\n", encoding="utf-8")
    status, err = command(tmp_path, "check", FOUR_BAR, "class.csv", "-o", "é.svg", "--feedback", "out", **plain)
    assert status in (0, 1), err
    assert [path.name for path in (tmp_path / "out").iterdir()] in (["1-Emile.svg"], ["1-Émile.svg"])


@pytest.mark.parametrize(
    ("verb", "option", "backend"),
    [("draw", "--figure", "module://no_such_notebook.backend_inline"), ("sweep", "--plot", "inline")],
)
def test_a_png_is_drawn_whatever_backend_a_notebook_has_set(tmp_path, verb, option, backend):
    assert command(tmp_path, verb, FOUR_BAR, "-o", "a.png", option, "velocity", MPLBACKEND=backend) == (0, "")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_nothing_is_written_if_one_of_several_outputs_is_a_folder(tmp_path):
    (tmp_path / "b.svg").mkdir()
    with pytest.raises(gk.ProblemError, match=r"b\.svg is a folder.*Nothing was written"):
        write_whole({tmp_path / "a.svg": b"new", tmp_path / "b.svg": b"new"})
    assert [path.name for path in tmp_path.iterdir()] == ["b.svg"]


def test_the_files_written_before_a_locked_one_are_named(tmp_path, monkeypatch):
    real_replace = Path.replace

    def replace_unless_locked(draft, target):
        if target.name == "b.svg":
            raise PermissionError(13, "it is open in another program")
        return real_replace(draft, target)

    monkeypatch.setattr(Path, "replace", replace_unless_locked)
    with pytest.raises(gk.ProblemError, match=r"b\.svg: cannot be written.*Written before that: \S*a\.svg"):
        write_whole({tmp_path / "a.svg": b"new", tmp_path / "b.svg": b"new"})
    assert [path.name for path in tmp_path.iterdir()] == ["a.svg"]


def test_an_unforeseen_error_is_our_bug_and_not_a_wrong_answer(run, monkeypatch):
    monkeypatch.setattr(Compass, "start", lambda *_, **__: 1 / 0)
    status, out, err = run("check", FOUR_BAR, "omega3=1")
    assert (status, out, err.count("\n")) == (3, "", 1)
    assert "ZeroDivisionError" in err
    assert "bug in graphkin" in err

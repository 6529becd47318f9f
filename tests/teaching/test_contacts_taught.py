"""Marking, assignments and every kind of drawing, on mechanisms with contacts."""

import csv
import re

import pytest
from ruler import Sheet, check_drawing
from support import path_of, problem

import graphkin as gk
from graphkin.cli import main

NAMES = [
    "eccentric-cam",
    "epicyclic",
    "geared-five-bar",
    "rolling-wheel",
    "rack-and-pinion",
    "tangent-cam",
    "belt-drive",
]


def causes(name, answers):
    return [answer["cause"] for answer in problem(name).solve().check(answers).to_dict()["answers"]]


@pytest.mark.parametrize(
    ("name", "answers", "cause"),
    [
        ("geared-five-bar", {"omega5": "20 ccw", "v_B": "2400 at 330", "omega2": 10}, "mesh-reversal-missing"),
        ("epicyclic", {"omega3": 0, "omega4": 0}, "arm-missing"),
        ("rolling-wheel", {"a_P@2": [0, 0], "a_B": [-12, -192], "v_B": [24, 0]}, "contact-acceleration-missing"),
    ],
)
def test_the_mistakes_of_rolling_are_named(name, answers, cause):
    assert causes(name, answers)[0] == cause


def test_the_speed_times_the_radius():
    driven = problem("rolling-wheel").solve({"omega2": None, "alpha2": None, "v_O.x": 12})
    marked = driven.check({"omega2": "18 cw", "v_B": [39, 0]}).to_dict()["answers"]
    assert [answer["cause"] for answer in marked] == ["times-radius"] * 2


@pytest.mark.parametrize("name", NAMES)
def test_true_values_pass_and_wild_ones_fail(name):
    solution = problem(name).solve()
    wanted = ("omega", "v_P@", "a_P@", "slip", "pressure", "r_P", "I23", "sdot")
    true = {
        key: value for key, value in solution.values.items() if key.startswith(wanted) and not isinstance(value, dict)
    }
    marks = solution.check(true)
    assert {answer["verdict"] for answer in marks.to_dict()["answers"]} == {"correct"}
    assert solution.check({"omega2": 3 * solution["omega2"]}).to_dict()["answers"][0]["verdict"] == "wrong"
    assert f"{len(true)} of {len(true)} correct" in Sheet(marks.draw().svg()).text()


@pytest.mark.parametrize("name", NAMES)
def test_sheets_are_true_to_scale(name):
    assert {"position", "centres", "velocity", "acceleration"} <= set(check_drawing(problem(name).solve()).figures)


def test_the_equivalent_linkage_is_dashed_in_on_request():
    solution = problem("eccentric-cam").solve()
    assert "equivalent linkage" not in solution.draw("position", equivalent=False).svg()
    assert "equivalent linkage" in solution.draw("position", equivalent=True).svg()


@pytest.mark.parametrize(
    "name", [NAMES[1], *(pytest.param(name, marks=pytest.mark.slow) for name in NAMES if name != NAMES[1])]
)
def test_every_command_takes_contacts(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    file = str(path_of(name))
    (tmp_path / "roster.csv").write_text("name\nStudent 1\nStudent 2\n")
    for words in (
        "draw --steps -o slides.pdf",
        "sweep -o curves.svg",
        "sweep -o cycle.csv",
        "sweep --plot coupler -o paths.svg",
        "sweep --plot positions -o twelve.svg",
        "animate --frames 6 -o film.svg",
        "page -o page.html",
        "assign --roster roster.csv -o homework",
    ):
        command, *rest = words.split()
        assert main([command, file, *rest]) == 0, words
    assert set(Sheet((tmp_path / "paths.svg").read_text()).figures) == {"coupler"}
    assert len(list(csv.reader((tmp_path / "homework" / "class.csv").open(encoding="utf-8-sig")))) == 3


STEPPED = """
[lengths]
AD = 150
[shapes]
gear = { link = "AD", centre = "A", radius = 150 }
hub = { link = "gear", radius = 100 }
bed = { through = [0, 0] }
rack = { through = [0, 250], slides = true }
[contacts]
C = { rolls = ["gear", "bed"] }
B = { rolls = ["hub", "rack"] }
[given]
theta_AD = 150
omega_AD = "8 rad/s cw"
"""


def test_a_stepped_wheel_shares_its_centre():
    assert gk.loads(STEPPED).solve()["sdot_rack"] == pytest.approx(8 * 250)


def test_an_assignment_keeps_a_point_on_its_rim(run, tmp_path):
    (tmp_path / "wheel.toml").write_text(STEPPED)
    (tmp_path / "roster.csv").write_text("name\nStudent 1\n")
    assert run("assign", "wheel.toml", "--roster", "roster.csv", "-o", "work", "--format", "svg")[0] == 0
    header = next(csv.reader((tmp_path / "work" / "class.csv").open(encoding="utf-8-sig")))
    assert "theta_AD (deg)" in header and "AD (mm)" not in header


def test_a_direction_half_way_between_degrees_is_rounded_alike_by_both_methods():
    sheet = Sheet(gk.loads('find = ["v_D"]' + STEPPED).solve(theta_AD=135).draw().svg())
    assert re.findall("∠([0-9]+)°", sheet.text()) == ["22", "22"]

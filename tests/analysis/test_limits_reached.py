"""Limit positions are shown only if the whole linkage gets to them."""

import re

import numpy as np
import pytest
from random_linkages import STEPHENSON, chain, inversion
from ruler import Sheet
from support import problem

import graphkin as gk

# The rocker's own limits are at 54.9° and 128.7°, so its pin B passes over the top, at (100, 80).
ROCKER_AND_RAM = """
[links]
1 = {{ O = [0, 0], Q = [100, 0] }}
2 = {{ O = 0, A = 40 }}
3 = {{ A = 0, B = 120 }}
4 = {{ Q = 0, B = 80 }}
5 = {{ B = 0, C = {rod} }}
6 = {{ C = 0 }}
[slides]
6 = {{ on = 1, through = [100, 0], angle = 90 }}
[near]
B = [100, 80]
C = [100, 200]
[given]
theta2 = 110
"""


def test_a_triad_that_stops_its_loop_short_shows_no_limits():
    solution = problem("stephenson-triad").solve()
    assert solution.to_dict()["limits"] is None
    assert "swings through" not in solution.report()
    with pytest.raises(gk.ProblemError, match="stop short"):
        solution.draw("limits")


@pytest.mark.parametrize(("rod", "link"), [(51, 4), (49, 6)])
def test_a_short_rod_keeps_a_rocker_from_its_limit(rod, link):
    """At the folded limit, B is 50 from the ram's guide. Where it cannot get there, the ram's limits are shown."""
    assert gk.loads(ROCKER_AND_RAM.format(rod=rod)).solve().to_dict()["limits"]["link"] == link


def test_a_ram_that_turns_back_between_the_limits_is_not_said_to_have_that_stroke():
    solution = gk.loads(ROCKER_AND_RAM.format(rod=100).replace("through = [100", "through = [120")).solve()
    assert "less than its stroke" in " ".join(solution.report().split())
    in_step_and_label = re.findall(r"(moves|stroke)\s\d", Sheet(solution.draw("limits").svg()).text())
    assert in_step_and_label == ["moves", "moves"]


def test_a_ram_that_stops_at_the_limits_is_said_to_have_that_stroke():
    shaper = problem("quick-return").solve()
    assert "less than its stroke" not in " ".join(shaper.report().split())
    assert re.search(r"stroke\s\d", Sheet(shaper.draw("limits").svg()).text())


def test_the_limits_of_random_six_bars_are_those_of_their_cycles():
    sketches = [chain(seed, [("RRR", "RRP")[seed % 2], ("RRR", "RRP")[seed // 2 % 2]]) for seed in range(12)]
    shown = 0
    for sketch in (*sketches, inversion(1, STEPHENSON), inversion(11, STEPHENSON)):
        linkage = sketch.problem()
        if limits := linkage.solve().to_dict()["limits"]:
            shown += 1
            link = limits["link"]
            sweep = linkage.sweep(1440)
            if "swing" in limits:
                assert limits["swing"] == pytest.approx(np.ptp(np.unwrap(sweep[f"theta{link}"], period=360)), rel=0.01)
            else:
                assert limits["stroke"] == pytest.approx(np.ptp(sweep[f"s{link}"]), rel=0.01)
    assert shown >= 3

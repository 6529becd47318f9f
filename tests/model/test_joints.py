"""A joint that the product has never heard of is one class, and both methods solve with it."""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
import pytest
from support import problem_from

import graphkin as gk
from graphkin.linkages.forms.reader import parse_problem
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.joints import AngleTie, Joint

FIVE_BAR = """
[links]
1 = { O = 0, Q = 60 }
2 = { O = 0, A = 15 }
3 = { A = 0, P = 70 }
4 = { B = 0, P = 65 }
5 = { Q = 0, B = 20 }
[given]
theta2 = 50
omega2 = 6
"""


@dataclass(frozen=True)
class Mesh(Joint):
    """A gear of radius 20 on link 2 drives one of radius 40 on link 5."""

    links = (2, 5)
    freedoms_taken = 1

    def centre(self, pose):
        return Centre(20 + 0j)

    def ties(self):
        return (AngleTie(5, 2, 100.0, Fraction(-1, 2)),)


@pytest.fixture
def geared():
    plain = parse_problem(FIVE_BAR)
    return problem_from(replace(plain, linkage=replace(plain.linkage, other_joints=(Mesh(),))))


@pytest.mark.parametrize("theta2", [50, 410])
def test_it_moves_as_the_five_bar_does_with_both_cranks_driven(geared, theta2):
    solution = geared.solve(theta2=theta2)
    driven = gk.loads(FIVE_BAR).solve(theta2=theta2, theta5=100 - theta2 / 2, omega5=-3)
    assert solution.mobility == 1
    assert solution.agreement < 1e-9
    for name in ("r_P", "v_P", "a_P", "theta5", "I13"):
        assert solution[name] == pytest.approx(driven[name])


def test_its_sweep_closes_when_the_gears_do(geared):
    path = geared.sweep(720)["r_P"]
    assert np.linalg.norm(path[360] - path[0]) > 10
    assert np.linalg.norm(path[-1] - path[0]) < 1

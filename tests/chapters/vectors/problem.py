"""The problem as a file states it: a table `[vectors]`, with `P`, `Q` and `theta`."""

from typing import ClassVar

from graphkin.chapters.simple import SimpleProblem
from graphkin.errors import ProblemError

from .chapter import CHAPTER
from .solution import Resultant
from .terms import PHI, THETA, P, Q, R


class TwoForces(SimpleProblem):
    """Two forces that act at a point, whose resultant is to be found."""

    chapter = CHAPTER
    table = "vectors"
    givens = (P, Q, THETA)
    unknowns = (R, PHI)
    usual_ranges: ClassVar = {"P": [20, 60, 5], "Q": [20, 60, 5], "theta": [30, 120, 15]}

    def solution(self) -> Resultant:
        if not (self.given["P"] and self.given["Q"]):
            raise ProblemError("a triangle needs two forces, so P and Q must be above zero.")
        return Resultant(self)

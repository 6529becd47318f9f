"""The solved problem: both methods' values, the figure, and the entries of the key."""

import math

from graphkin.board.figure import Figure
from graphkin.board.measure import Measure
from graphkin.chapters.simple import SimpleProblem, SimpleSolution
from graphkin.errors import ProblemError
from graphkin.graphics.options import Options
from graphkin.teaching.marking.entries import LOOSE, Allowance, Entry, Mistake

from .chapter import CHAPTER
from .construction import draw_triangle
from .formulas import by_formula
from .terms import PHI, R

DRAWING_ERROR = 0.015
"""How far a careful hand may put the last corner out, as a share of the two forces' lengths together."""
PROTRACTOR = 0.5
"""How far an angle may be misread, in degrees."""
NOTHING = 1e-6
"""A resultant under this share of the two forces is rounding, and has no direction."""

REVERSED = Mistake("force-reversed", "Q is laid off backwards, which gives the difference of the forces", step=2)
ADDED = Mistake("sizes-added", "the sizes are added, as if the forces were in line", step=2)


class TriangleFigure(Figure):
    name = "triangle"
    heading = CHAPTER.figures[name]


class Resultant(SimpleSolution):
    """The resultant of two forces, measured off their triangle and checked by the cosine rule."""

    def __init__(self, problem: SimpleProblem) -> None:
        self.p = problem.given["P"]
        self.q = problem.given["Q"]
        self.theta = problem.given["theta"]
        triangle = draw_triangle(self.p, self.q, self.theta)
        if abs(triangle.resultant) < NOTHING * (self.p + self.q):
            raise ProblemError("the forces balance, so they have no resultant.")
        resultant, angle = by_formula(self.p, self.q, self.theta)
        drawn = {"R": triangle.resultant, "phi": triangle.angle}
        super().__init__(problem, triangle.steps, drawn, formula={"R": resultant, "phi": angle})

    def figures(self, options: Options) -> list[Figure]:
        return [TriangleFigure(self.steps(), options, Measure("N", largest=self.p + self.q))]

    def entries(self) -> list[Entry]:
        """Both answers are allowed what an error in the last corner does. Each mistake is drawn for its values."""
        resultant = self.drawn["R"]
        corner = DRAWING_ERROR * (self.p + self.q)
        turn = math.degrees(corner / abs(resultant)) + PROTRACTOR
        is_loose = corner > LOOSE * abs(resultant)
        backwards = draw_triangle(self.p, self.q, self.theta + 180)
        in_line = draw_triangle(self.p, self.q, 0)
        return [
            Entry(
                R,
                resultant,
                Allowance(corner, corner, unfixed=is_loose),
                step=3,
                mistakes={REVERSED: backwards.resultant, ADDED: in_line.resultant},
                tail=0j,
            ),
            Entry(
                PHI,
                self.drawn["phi"],
                Allowance(turn, turn, unfixed=is_loose),
                step=3,
                mistakes={REVERSED: backwards.angle, ADDED: in_line.angle},
            ),
        ]

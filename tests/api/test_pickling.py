"""Programs send problems and solutions to other processes."""

import pickle

import pytest
from support import problem


@pytest.mark.parametrize("name", ["four-bar", "quick-return", "stephenson-triad"])
def test_a_solution_survives_pickling(name):
    solution = problem(name).solve()
    copy = pickle.loads(pickle.dumps(solution))
    assert copy["omega4"] == solution["omega4"]
    assert copy.draw().svg() == solution.draw().svg()

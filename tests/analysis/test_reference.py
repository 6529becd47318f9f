"""Both methods against reference values from an independent loop-closure solver."""

import json

import numpy as np
import pytest
from support import DATA, difference, problem

NAMES = sorted(path.stem for path in (DATA / "expected").glob("*.json"))


@pytest.mark.parametrize("method", ["construction", "analytic"])
@pytest.mark.parametrize("name", NAMES)
def test_every_reference_value(name, method):
    expected = json.loads((DATA / "expected" / f"{name}.json").read_text())
    solution = problem(name).solve(method=method)
    assert solution.method == method
    assert solution.assemblies == expected["assemblies"]
    assert solution.agreement < 1e-10
    for key, value in expected["values"].items():
        size = 1 if isinstance(value, dict) else max(np.linalg.norm(value), 1)
        assert difference(key, solution.values[key], value) < 1e-8 * size, key


@pytest.mark.parametrize("name", NAMES)
def test_both_methods_list_the_same_assemblies(name):
    solver = problem(name).solve()._solved.result.analysis
    by_formula = list(solver.formulas.assemblies())
    assert [pose.branches for pose in by_formula] == [pose.branches for pose in solver.choice.listed]
    for mine, theirs in zip(by_formula, solver.choice.listed, strict=True):
        assert solver.formulas.distance(mine, theirs) < 1e-9

"""The layers, which `pyproject.toml` states and import-linter holds."""

import shutil
import subprocess
import sys

import pytest
from support import ROOT


def lint(folder):
    command = "import sys; from importlinter.cli import lint_imports; sys.exit(lint_imports(no_cache=True))"
    return subprocess.run([sys.executable, "-c", command], cwd=folder, capture_output=True, encoding="utf-8")


def test_the_contracts_hold():
    done = lint(ROOT)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize(
    ("file", "module"),
    [
        ("linkages/construction/polygon.py", "graphkin.linkages.analytic.rates"),
        ("linkages/analytic/rates.py", "graphkin.linkages.construction.polygon"),
        ("linkages/analytic/rates.py", "shapely"),
        ("linkages/plan/planner.py", "graphkin.linkages.analytic.rates"),
        ("render/svg.py", "graphkin.linkages.model.linkage"),
        ("linkages/model/legs.py", "graphkin.linkages.model.linkage"),
    ],
)
def test_a_wrong_import_is_caught_even_inside_a_function(tmp_path, file, module):
    shutil.copytree(ROOT / "graphkin", tmp_path / "graphkin", ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    with (tmp_path / "graphkin" / file).open("a", encoding="utf-8") as source:
        source.write(f"\n\ndef late():\n    import {module}\n")
    done = lint(tmp_path)
    assert done.returncode == 1
    assert "BROKEN" in done.stdout


def test_the_root_holds_only_the_errors_and_the_door_to_the_formulas():
    assert {path.stem for path in (ROOT / "graphkin").glob("*.py")} == {"__init__", "__main__", "analytic", "errors"}

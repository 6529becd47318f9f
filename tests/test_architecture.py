"""The layers, which `pyproject.toml` states and import-linter holds."""

import shutil
import subprocess
import sys

import pytest
from support import ROOT

# The cases share one run of the linter, so they stay in one process.
pytestmark = pytest.mark.xdist_group("architecture")

WRONG_IMPORTS = [
    ("linkages.construction.polygon", "graphkin.linkages.analytic.rates"),
    ("linkages.analytic.rates", "graphkin.linkages.construction.polygon"),
    ("linkages.analytic.rates", "shapely"),
    ("linkages.plan.planner", "graphkin.linkages.analytic.rates"),
    ("documents.sheet", "graphkin.linkages"),
    ("teaching.people", "graphkin.linkages"),
    ("board.figure", "graphkin.linkages"),
    ("quantities.units", "graphkin.linkages"),
    ("files.text", "graphkin.linkages"),
    ("graphics.canvas", "graphkin.linkages"),
    ("render.pdf", "graphkin.linkages"),
    ("render.svg", "graphkin.linkages.model.linkage"),
]
"""A module of graphkin, and one that it must not import."""


def lint(folder):
    command = "import sys; from importlinter.cli import lint_imports; sys.exit(lint_imports(no_cache=True))"
    return subprocess.run([sys.executable, "-c", command], cwd=folder, capture_output=True, encoding="utf-8")


def report_on_planted(folder, imports):
    """Lint a copy of the package with some imports planted inside functions, and give the report as one line."""
    shutil.copytree(ROOT / "graphkin", folder / "graphkin", ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "pyproject.toml", folder)
    for importer, imported in imports:
        path = folder.joinpath("graphkin", *importer.split(".")).with_suffix(".py")
        path.write_text(path.read_text("utf-8") + f"\n\ndef late():\n    import {imported}\n", "utf-8")
    done = lint(folder)
    assert done.returncode == 1
    return " ".join(done.stdout.split())


@pytest.fixture(scope="module")
def complaints(tmp_path_factory):
    return report_on_planted(tmp_path_factory.mktemp("planted"), WRONG_IMPORTS)


def test_the_contracts_hold():
    done = lint(ROOT)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize(("importer", "imported"), WRONG_IMPORTS)
def test_a_wrong_import_is_named_even_inside_a_function(complaints, importer, imported):
    assert f"graphkin.{importer} -> {imported} (l." in complaints


def test_a_circle_of_imports_within_one_layer_is_caught(tmp_path):
    """It has a copy to itself, since most of the wrong imports above make circles too."""
    report = report_on_planted(tmp_path, [("linkages.model.legs", "graphkin.linkages.model.linkage")])
    assert "No files import one another in a circle BROKEN" in report
    assert report.count("BROKEN") == 1


def test_the_root_holds_only_the_errors_and_the_door_to_the_formulas():
    assert {path.stem for path in (ROOT / "graphkin").glob("*.py")} == {"__init__", "__main__", "analytic", "errors"}

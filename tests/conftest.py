import os
import shutil

import pytest

from graphkin.cli import main


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Runs a command in an empty folder, and returns its status, its output and its errors."""
    monkeypatch.chdir(tmp_path)

    def run(*words):
        status = main([str(word) for word in words])
        return status, *capsys.readouterr()

    return run


@pytest.fixture(scope="session")
def program():
    """The path of an outside program. Without it a test is skipped, unless GRAPHKIN_NO_SKIP is set, as in CI."""

    def find(*names):
        if path := next(filter(None, map(shutil.which, names)), None):
            return path
        return (pytest.fail if os.environ.get("GRAPHKIN_NO_SKIP") else pytest.skip)(f"{names[0]} is not installed")

    return find

"""Plants bugs in a copy of the source, one at a time, and reports those that the nearest tests do not catch.

python tools/plant_bugs.py                       # those of planted_bugs.toml
python tools/plant_bugs.py --only ring           # those whose names hold a word
python tools/plant_bugs.py --random 40 --seed 7  # fresh ones, in the code that both methods share
"""

import argparse
import os
import random
import shutil
import subprocess
import sys
import tempfile
import tomllib
from importlib.util import cache_from_source
from pathlib import Path

from mutants import Bug, mutants

ROOT = Path(__file__).resolve().parents[1]
PLAN = tomllib.loads((ROOT / "tools" / "planted_bugs.toml").read_text(encoding="utf-8"))
MOST_SECONDS = 600
"""Tests that run longer than this are taken to hang, and a bug that hangs them is caught."""


def source_of(path):
    return (ROOT / "graphkin" / path).read_text(encoding="utf-8")


def listed_bugs():
    """The bugs of planted_bugs.toml. If the text that one replaces is not in its file just once, exit and say so."""
    bugs = []
    stale = []
    for entry in PLAN["bug"]:
        source = source_of(entry["file"])
        count = source.count(entry["old"])
        if count != 1:
            stale.append(f"{entry['name']}: {entry['file']} has {entry['old']!r} {count} times, and not once.")
        bugs.append(Bug(entry["name"], entry["file"], source.replace(entry["old"], entry["new"])))
    if stale:
        sys.exit("\n".join(["These planted bugs do not apply. Mend them in planted_bugs.toml.", *stale]))
    return bugs


def random_bugs(count, seed):
    """A sample of all the small bugs that can be made in the code that both methods share. A seed repeats it."""
    every = []
    for path in PLAN["shared"]:
        every += mutants(path, source_of(path))
    return random.Random(seed).sample(every, min(count, len(every)))


def first_failure(folder):
    """The first of the nearest tests to fail in a copy of the project, or `None` if all pass."""
    command = [sys.executable, "-m", "pytest", "-x", "-n0", "--tb=no", "-p", "no:cacheprovider", *PLAN["tests"]]
    environment = os.environ | {"PYTHONPATH": str(folder), "PYTHONUTF8": "1"}
    try:
        run = subprocess.run(
            command, cwd=folder, env=environment, capture_output=True, encoding="utf-8", timeout=MOST_SECONDS
        )
    except subprocess.TimeoutExpired:
        return "the tests hang"
    if run.returncode == 0:
        return None
    failures = [line.split(" - ")[0] for line in run.stdout.splitlines() if line.startswith(("FAILED", "ERROR"))]
    if not failures and "ImportError while loading conftest" not in run.stderr:
        sys.exit(f"The tests could not be run.\n{run.stdout}{run.stderr}")
    return failures[0] if failures else "graphkin cannot be imported"


def rewrite(path, source):
    """Write a source file, and delete its bytecode.

    Python tells stale bytecode by size and whole seconds, which a planted bug may leave as they were.
    """
    path.write_text(source, encoding="utf-8")
    Path(cache_from_source(path)).unlink(missing_ok=True)


def survivors(bugs, folder):
    """Copy the project into an empty folder, plant each bug there in turn, and yield those that no test catches.

    Each bug's fate is printed as it is known. The tests must first pass with no bug, or a failure would show nothing.
    """
    for part in ("graphkin", "tests", "gallery"):
        shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns("__pycache__", "pictures"))
    shutil.copy(ROOT / "pyproject.toml", folder)
    if failure := first_failure(folder):
        sys.exit(f"The tests fail with no bug planted: {failure}")
    for bug in bugs:
        path = folder / "graphkin" / bug.path
        sound = path.read_text(encoding="utf-8")
        compile(bug.source, bug.name, "exec")  # A syntax error would count as caught, and show nothing.
        rewrite(path, bug.source)
        failure = first_failure(folder)
        rewrite(path, sound)
        print(f"caught    {bug.name}  [{failure}]" if failure else f"SURVIVED  {bug.name}", flush=True)
        if not failure:
            yield bug


def main():
    """Plant the bugs that the command line asks for. The exit status is 1 if any survives."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--random", type=int, metavar="COUNT", help="plant so many fresh bugs, in place of the list")
    parser.add_argument("--seed", type=int, default=0, help="which fresh bugs")
    parser.add_argument("--only", default="", metavar="WORDS", help="plant only the bugs whose names hold these words")
    options = parser.parse_args()
    bugs = random_bugs(options.random, options.seed) if options.random else listed_bugs()
    bugs = [bug for bug in bugs if options.only in bug.name]
    if not bugs:
        sys.exit("There is no such bug to plant.")
    with tempfile.TemporaryDirectory() as folder:
        alive = list(survivors(bugs, Path(folder)))
    print(f"{len(bugs) - len(alive)} of {len(bugs)} caught.")
    return 1 if alive else 0


if __name__ == "__main__":
    sys.exit(main())

"""Speed against an earlier commit, as ratios from one run: python benchmarks/earlier.py [COMMIT]

Run it from a clone. Both trees are compiled first, as pip would.
They take turns at each job, and each has its best time.
"""

import compileall
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from scale import chain

from graphkin.files.starters import starter

ROOT = Path(__file__).parents[1]
FIRST_RELEASE = "4f35a24"

WARM_SHEET = """
import sys, time
import graphkin as gk
times = []
for _ in range(int(sys.argv[2]) + 1):
    start = time.perf_counter()
    gk.load(sys.argv[1]).solve().draw().svg()
    times.append(time.perf_counter() - start)
print(min(times[1:]))
"""

WARM_SWEEP = """
import sys, time, tracemalloc
import graphkin as gk
problem, samples, times = gk.load(sys.argv[1]), int(sys.argv[2]), []
points = [name[2:] for name in problem.solve().values if name.startswith("r_")]
names = [f"{kind}_{point}" for kind in "rva" for point in points]
if sys.argv[3:]:
    tracemalloc.start()
for _ in range(max(4, 500_000 // samples)):
    start = time.perf_counter()
    sweep = problem.sweep(samples)
    columns = [sweep[name] for name in names]
    times.append(time.perf_counter() - start)
    del sweep, columns
print(tracemalloc.get_traced_memory()[1] / 1e6 if sys.argv[3:] else 1e3 * min(times[1:]))
"""


def trees(commit, folder):
    """A copy of the package as it was at the commit, and one as it is now."""
    then, now = folder / "then", folder / "now"
    then.mkdir()
    archive = subprocess.run(["git", "archive", commit, "graphkin"], cwd=ROOT, check=True, capture_output=True)
    subprocess.run(["tar", "-x"], cwd=then, input=archive.stdout, check=True)
    shutil.copytree(ROOT / "graphkin", now / "graphkin")
    compileall.compile_dir(folder, quiet=1)
    return then, now


def python(tree, *words):
    done = subprocess.run([sys.executable, *map(str, words)], cwd=tree, check=True, capture_output=True, text=True)
    return done.stdout


def warm_sheet(tree, problem, runs):
    """Reading, solving and drawing to SVG, in a process that has done it once."""
    return float(python(tree, "-c", WARM_SHEET, problem, runs))


def warm_sweep(tree, samples, *for_memory):
    """Every point's motion in the Jansen leg: the time in ms, or else the peak of memory in MB."""
    return float(python(tree, "-c", WARM_SWEEP, starter("jansen-leg"), samples, *for_memory))


def command(tree, *words):
    start = time.perf_counter()
    python(tree, "-m", "graphkin", *words)
    return time.perf_counter() - start


def row(job, then, now):
    print(f"| {job} | {then:.3g} | {now:.3g} | {then / now:.1f} |", flush=True)


def best(job, both, rounds):
    """Each tree's shortest time for a job."""
    return [min(times) for times in zip(*([job(tree) for tree in both] for _ in range(rounds)), strict=True)]


def compare(commit, folder):
    both = trees(commit, folder)
    four_bar, roster = starter("four-bar"), folder / "roster.csv"
    roster.write_text("name\n" + "".join(f"Student {n}\n" for n in range(1, 61)))
    print(f"| Job | At {commit} | Now | Ratio |\n|---|--:|--:|--:|")
    row("A four-bar's sheet, warm, s", *best(lambda tree: warm_sheet(tree, four_bar, 5), both, 5))
    for links in (20, 40):
        (problem := folder / f"{links}.toml").write_text(chain(links))
        row(f"A sheet of {links} links, warm, s", *best(lambda tree, p=problem: warm_sheet(tree, p, 1), both, 3))
    row("`page` for a four-bar, s", *best(lambda tree: command(tree, "page", four_bar, "-o", "page.html"), both, 5))
    homework = "assign", four_bar, "--roster", roster, "-o", "homework"
    row("`assign` for 60 students, s", *(command(tree, *homework) for tree in both))
    sizes = (sum(file.stat().st_size for file in (tree / "homework").rglob("*.*")) / 1e6 for tree in both)
    row("Its folder, MB", *sizes)
    for samples in (10_000, 1_000_000):
        row(f"A sweep of {samples:,} samples, warm, ms", *best(lambda tree, n=samples: warm_sweep(tree, n), both, 3))
    row("Its peak memory, MB", *(warm_sweep(tree, 1_000_000, "memory") for tree in both))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        compare(sys.argv[1] if sys.argv[1:] else FIRST_RELEASE, Path(name))

"""How the cost grows with the job: python benchmarks/scale.py"""

import csv
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import graphkin as gk
from graphkin.files.starters import starter


def chain(links):
    """A crank and a row of rockers, each driven from the last through a coupler: 2^(links/2 − 1) ways to close."""
    count = links // 2 - 1
    pivots = ", ".join(f"O{k} = [{100 * k}, 0]" for k in range(count + 1))
    lines = ["[links]", f"1 = {{ {pivots} }}", "2 = { O0 = 0, P0 = 20 }"]
    for k in range(1, count + 1):
        lines += [
            f"{2 * k + 1} = {{ P{k - 1} = 0, P{k} = {100 + k % 3} }}",
            f"{2 * k + 2} = {{ O{k} = 0, P{k} = {70 + k % 2} }}",
        ]
    near = (f"P{k} = [{100 * k + 10}, 70]" for k in range(1, count + 1))
    return "\n".join([*lines, "[given]", "theta2 = 60", "omega2 = 5", "[near]", *near])


def timed(job):
    start = time.perf_counter()
    result = job()
    return time.perf_counter() - start, result


def chains():
    print("| Links | Solve, s | Sweep of 360, s | Sheet, s |\n|--:|--:|--:|--:|")
    for links in (10, 20, 40):
        problem = gk.loads(chain(links))
        solving, solution = timed(problem.solve)
        print(
            f"| {links} | {solving:.2f} | {timed(problem.sweep)[0]:.2f} |"
            f" {timed(lambda s=solution: s.draw().svg())[0]:.1f} |"
        )


def classes():
    """Six answers each, a quarter of them wrong, through the whole command."""
    solution, chance = gk.load(starter("four-bar")).solve(), random.Random(0)
    true = {name: solution[name] for name in ("theta3", "omega3", "omega4", "alpha3", "alpha4")} | {"v_B": 410.8}
    print("| Students | `graphkin check`, s | Times one student's |\n|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        table, first = Path(folder) / "class.csv", None
        for count in (1, 1000, 10_000):
            with table.open("w", newline="") as file:
                factors = (
                    [chance.choice([1] * 9 + [-1, 1.4, 9.55]) * chance.gauss(1, 0.01) for _ in true]
                    for _ in range(count)
                )
                rows = (
                    [f"student {n}", *(f"{v * f:.3g}" for v, f in zip(true.values(), row, strict=True))]
                    for n, row in enumerate(factors)
                )
                csv.writer(file).writerows([["name", *true], *rows])
            words = [
                sys.executable,
                "-m",
                "graphkin",
                "check",
                starter("four-bar"),
                table,
                "-o",
                table.with_stem("marks"),
            ]
            seconds, done = min(
                (timed(lambda w=words: subprocess.run(w, capture_output=True)) for _ in range(2)),
                key=lambda run: run[0],
            )
            assert done.returncode in (0, 1), done.stderr
            first = first or seconds
            print(f"| {count:,} | {seconds:.2f} | {seconds / first:.1f} |")


if __name__ == "__main__":
    chains()
    classes()

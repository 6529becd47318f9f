"""How the cost grows with the job: python benchmarks/scale.py"""

import csv
import random
import tempfile
from functools import partial
from pathlib import Path

from timing import best_times, on_cores, run_python

import graphkin as gk
from graphkin.files.starters import starter

ERRORS = [1] * 9 + [-1, 1.4, 9.55]
"""What an answer is multiplied by: a quarter are wrong, by their sense, by a misread scale, or by being in rpm."""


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


def write_class(path, students):
    """A table in which each student gives six answers on the four-bar, with the scatter of a drawing."""
    solution = gk.load(starter("four-bar")).solve()
    true = {name: solution[name] for name in ("theta3", "omega3", "omega4", "alpha3", "alpha4")}
    true["v_B"] = abs(complex(*solution["v_B"]))
    chance = random.Random(0)
    with path.open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow(["name", *true])
        for number in range(students):
            answers = [value * chance.choice(ERRORS) * chance.gauss(1, 0.01) for value in true.values()]
            table.writerow([f"student {number}", *(f"{answer:.3g}" for answer in answers)])


def chains():
    """Each job starts from the problem's text, so the sheet's time includes the solving."""
    print("| Links | Solve, s | Sweep of 360, s | Sheet, s |\n|--:|--:|--:|--:|")
    for links in (10, 20, 40):
        text = chain(links)
        solving, sweeping, drawing = best_times(
            lambda text=text: gk.loads(text).solve(),
            lambda text=text: gk.loads(text).sweep(),
            lambda text=text: gk.loads(text).solve().draw().svg(),
            rounds=2,
        )
        print(f"| {links} | {solving:.2g} | {sweeping:.2g} | {drawing:.2g} |")


def classes():
    """The whole command, from a cold start."""
    print("| Students | `graphkin check`, s |\n|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder) / "class.csv"
        check = partial(run_python, "-m", "graphkin", "check", starter("four-bar"), table, "-o", "marks.csv")
        for students in (1, 1000, 10_000):
            write_class(table, students)
            (seconds,) = best_times(partial(check, folder=folder), rounds=1)
            print(f"| {students:,} | {seconds:.2f} |")


if __name__ == "__main__":
    with on_cores(1):
        chains()
        classes()

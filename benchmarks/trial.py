"""A seeded, simulated trial of `check`, on linkages, contacts and forces. No real student's work is in it.

python benchmarks/trial.py [ROUNDS [SEED]]
"""

import cmath
import math
import random
import sys
from collections import Counter
from pathlib import Path

from planting import CAUSES, plant, solved
from student import Student

import graphkin as gk
from graphkin.files.starters import starters

MORE_PROBLEMS = Path(__file__).resolve().parents[1] / "tests" / "data" / "marking"
"""The gallery has few problems of contacts and of forces, so these are added."""
FAMILIES = ("linkages", "contacts", "forces")
OUTCOMES = (
    "honest passed",
    "honest passed or warned",
    "planted named",
    "planted named first",
    "random given a cause",
    "lone given a cause",
)


def written(values, chance):
    """A student's `values` as they would hand them in, to three figures. `chance` is the random generator.

    Half of the students give only the magnitudes of their absolute vectors.
    """
    sizes_only = chance.random() < 0.5

    def text(name, value):
        if name.startswith("I"):
            return [float(f"{value.real:.3g}"), float(f"{value.imag:.3g}")]
        if name.startswith(("slip_", "rub_")):
            return f"{abs(value):.3g}"
        if isinstance(value, complex):
            if sizes_only and "/" not in name:
                return f"{abs(value):.3g}"
            return f"{abs(value):.3g} at {math.degrees(cmath.phase(value)):.1f}"
        return f"{value:.1f}" if name.startswith("theta") else f"{value:+.3g}"

    return {name: text(name, value) for name, value in values.items()}


def spoilt(values, chance):
    """The `values` with errors of no known kind: in one to three of them or, one time in five, in all.

    An angle becomes any angle. Anything else is out by a random factor from 1/3 to 3.
    """
    names = list(values)
    if chance.random() >= 0.2:
        names = chance.sample(names, min(chance.randint(1, 3), len(names)))
    answers = dict(values)
    for name in names:
        if name.startswith("theta"):
            answers[name] = chance.uniform(0, 360)
        else:
            answers[name] = values[name] * 3 ** chance.uniform(-1, 1)
    return answers


def lone(values, chance):
    """One rate or force by itself, from 12 to 35 % out."""
    name = chance.choice([name for name in values if name.startswith(("omega", "alpha", "sd", "v_", "a_", "T", "F"))])
    return {name: values[name] * (1 + chance.choice([-1, 1]) * chance.uniform(0.12, 0.35))}


def problems(family):
    """Each problem of a family, solved. One with loads counts as a problem of forces, whatever else it has."""
    for path in (*starters().values(), *sorted(MORE_PROBLEMS.glob("*.toml"))):
        problem = gk.load(path)
        linkage = problem._stated.statement.linkage
        if family == ("forces" if linkage.loading else "contacts" if linkage.shapes else "linkages"):
            solution = problem.solve()
            rates = (value for name, value in solution.values.items() if name.startswith(("omega", "alpha")))
            if None not in rates:  # At a dead centre there are none to draw.
                yield Path(path).stem, solution


def without_a_mistake(solution, chance):
    """The marks of an honest drawing, of one with random errors, and of a lone answer that is out."""
    values = solved(Student(solution, chance, 1))
    yield "honest", solution.check(written(values, chance))
    values = solved(Student(solution, chance, 0)) if chance.random() < 0.5 else values
    yield "random", solution.check(written(spoilt(values, chance), chance))
    yield "lone", solution.check(written(lone(solved(Student(solution, chance, 0)), chance), chance))


def with_a_mistake(cause, solution, chance):
    """The marks of a student who makes the mistake `cause`; `None` if it cannot be made here, or changes no verdict.

    It is made by an exact hand first, to see whether it shows; then again, by an exact or a shaky hand at random.
    """
    seed = chance.random()
    for shake in (0, chance.randrange(2)):
        choose = random.Random(seed)
        values = plant(cause, Student(solution, chance, shake), choose)
        if not values:
            return None
        marks = solution.check(written(values, choose))
        if marks.correct:
            return None
    return marks


def run(family, rounds, seed=0, log=lambda *words: None):
    """Count the `OUTCOMES` for one family of problems, and how often each cause is named.

    In a round, each problem is done five times without a known mistake, and once with each. `log` is told of each
    set of answers that is marked badly.
    """
    chance = random.Random(seed)
    tally = Counter()
    for name, solution in problems(family):
        for _ in range(5 * rounds):
            for kind, marks in without_a_mistake(solution, chance):
                if kind == "honest":
                    is_bad = any(one.verdict != "correct" and one.quantity not in marks._marked.loose for one in marks)
                    tally.update({"honest": 1, "honest passed": marks.correct, "honest passed or warned": not is_bad})
                else:
                    is_bad = any(one.cause for one in marks)
                    tally.update({kind: not marks.correct, f"{kind} given a cause": is_bad})
                if is_bad:
                    log(kind, name, marks)
        for cause in CAUSES * rounds:
            if marks := with_a_mistake(cause, solution, chance):
                first = any(one.cause == cause for one in marks)
                named = first or any(cause in one.also_fits for one in marks)
                tally.update({"planted": 1, "planted named": named, "planted named first": first})
                tally.update({cause: 1, f"{cause} named": named})
                if not named:
                    log(cause, name, marks)
    return tally


def show(tally, outcome):
    """Print how often an outcome came about, out of the sets of answers of the kind that its first word names."""
    if whole := tally[outcome.split()[0]]:
        print(f"  {outcome:36} {tally[outcome]:5} of {whole:5}  {100 * tally[outcome] / whole:5.1f} %")


def main(rounds=10, seed=0):
    """Run the trial on every family, and print its outcomes by family and then by cause."""
    total = Counter()
    for family in FAMILIES:
        tally = run(family, rounds, seed)
        total.update(tally)
        print(family)
        for outcome in OUTCOMES:
            show(tally, outcome)
    print("causes")
    for cause in CAUSES:
        show(total, f"{cause} named")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))

"""Linkages of the kinds and proportions that exams set, at random positions."""

import random
from contextlib import suppress

import graphkin as gk

KINDS = ("four-bar", "slider-crank", "toggle", "shaper")


def _tables(kind, length):
    """The links and slides of one kind of linkage, as a file has them. `length(low, high)` picks each dimension."""
    if kind == "four-bar":
        return f"""1 = {{ O2 = 0, O4 = {length(120, 200)} }}
2 = {{ O2 = 0, A = {length(30, 70)} }}
3 = {{ A = 0, B = {length(110, 190)} }}
4 = {{ O4 = 0, B = {length(70, 130)} }}"""
    if kind == "slider-crank":
        return f"""1 = {{ O = 0 }}
2 = {{ O = 0, A = {length(40, 150)} }}
3 = {{ A = 0, B = {length(200, 600)} }}
4 = {{ B = 0 }}
[slides]
4 = {{ on = 1, through = [0, {max(length(-60, 40), 0)}] }}"""
    if kind == "toggle":
        return f"""1 = {{ O = 0, C = [{-length(300, 420)}, {-length(300, 400)}] }}
2 = {{ O = 0, A = {length(100, 180)} }}
3 = {{ A = 0, B = {length(340, 460)} }}
4 = {{ C = 0, B = {length(220, 300)} }}
5 = {{ B = 0, D = {length(450, 600)} }}
6 = {{ D = 0 }}
[slides]
6 = {{ on = 1, through = "C" }}"""
    return f"""1 = {{ O = 0, Q = [0, {-length(220, 300)}] }}
2 = {{ O = 0, A = {length(70, 130)} }}
3 = {{ A = 0 }}
4 = {{ Q = 0, B = {length(460, 520)} }}
5 = {{ B = 0, C = {length(140, 220)} }}
6 = {{ C = 0 }}
[slides]
3 = {{ on = 4 }}
6 = {{ on = 1, through = [0, {length(200, 250)}] }}"""


def exam_solution(seed):
    """Solve a seeded problem, at a position where it closes and is clear of the input's dead centres.

    Successive seeds go round the four `KINDS`. Lengths and the crank's angle are multiples of 5.
    """
    chance = random.Random(seed)
    kind = KINDS[seed % len(KINDS)]
    while True:
        links = _tables(kind, lambda low, high: 5 * chance.randint(low // 5, high // 5))
        given = f"theta2 = {5 * chance.randrange(72)}\nomega2 = '{chance.choice([60, 120, 300])} rpm cw'"
        with suppress(gk.AssemblyError):
            solution = gk.loads(f"title = 'Exam {kind} {seed}'\n[links]\n{links}\n[given]\n{given}").solve()
            if not any("1/J" in warning for warning in solution.warnings):
                return solution

"""The jobs that `earlier.py` times in a process that has graphkin loaded already. They use only the public API.

Each line of input is a job's name and its arguments, as JSON. Each line of output is the seconds that it took.
"""

import json
import sys
import tracemalloc
from functools import cache

from timing import seconds_of

import graphkin as gk


@cache
def kept(path):
    """A problem that is read once, and so keeps its circuit after its first sweep."""
    return gk.load(path)


@cache
def motion_of_points(path):
    """The names of every point's position, velocity and acceleration."""
    values = kept(path).solve().values
    points = [name[2:] for name in values if name.startswith("r_")]
    return [name for kind in "rva" for point in points if (name := f"{kind}_{point}") in values]


def solve(path):
    return gk.load(path).solve().values


def sheet(path):
    return gk.load(path).solve().draw().svg()


def slides(path):
    deck = gk.load(path).solve().draw(steps=True)
    return [deck.svg(page) for page in range(1, deck.pages + 1)]


def sweep(path, samples):
    swept = gk.load(path).sweep(samples)
    return [swept[name] for name in motion_of_points(path)]


def sweep_again(path, samples):
    swept = kept(path).sweep(samples)
    return [swept[name] for name in motion_of_points(path)]


def peak_megabytes(path, samples):
    """The most memory that a sweep holds at once."""
    tracemalloc.start()
    sweep(path, samples)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


if __name__ == "__main__":
    jobs = {job.__name__: job for job in (solve, sheet, slides, sweep, sweep_again)}
    for line in sys.stdin:
        name, *arguments = json.loads(line)
        if name == "memory":
            print(peak_megabytes(*arguments), flush=True)
        else:
            print(seconds_of(lambda name=name, arguments=arguments: jobs[name](*arguments)), flush=True)

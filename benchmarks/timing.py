"""Timing jobs fairly: in turns, and on as many cores as the comparison says."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager
from statistics import median


def seconds_of(job):
    """How long one call of a function takes, by the clock on the wall."""
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def side_by_side(then, now, seconds, rounds):
    """The median of what each of two functions returns, and the median of their ratio, now ÷ then, round by round.

    A shared machine changes speed by tens of per cent within a minute, so each ratio is of two neighbouring runs, and
    the two take turns to go first. They go on for at least so many `rounds` and `seconds`, after one to warm them.
    """
    then()
    now()
    earlier = []
    later = []
    start = time.perf_counter()
    while len(earlier) < rounds or time.perf_counter() - start < seconds:
        turns = [(then, earlier), (now, later)]
        for measure, record in reversed(turns) if len(earlier) % 2 else turns:
            record.append(measure())
    ratios = [new / old for old, new in zip(earlier, later, strict=True)]
    return median(earlier), median(later), median(ratios)


def best_times(*jobs, seconds=2.0, rounds=5):
    """The shortest time of each job, in seconds. They take turns, so that they share any noise.

    They go on for at least so many `rounds` and so many `seconds`, after one round that only warms them.
    """
    for job in jobs:
        job()
    times = [[] for _ in jobs]
    start = time.perf_counter()
    while len(times[0]) < rounds or time.perf_counter() - start < seconds:
        for job, record in zip(jobs, times, strict=True):
            record.append(seconds_of(job))
    return [min(record) for record in times]


def run_python(*words, folder=None):
    """Run Python from a cold start. Status 1 is how `graphkin check` says that an answer is wrong."""
    done = subprocess.run([sys.executable, *map(str, words)], cwd=folder, capture_output=True, text=True)
    if done.returncode not in (0, 1) or "Traceback" in done.stderr:
        raise RuntimeError(done.stderr)


@contextmanager
def on_cores(count):
    """Keep this process, and those that it starts, to so many cores. Only Linux can do that."""
    if not hasattr(os, "sched_setaffinity"):
        sys.exit("This benchmark chooses the cores that it runs on, and so needs Linux.")
    allowed = os.sched_getaffinity(0)
    if len(allowed) < count:
        sys.exit(f"This benchmark needs {count} cores.")
    os.sched_setaffinity(0, sorted(allowed)[:count])
    try:
        yield
    finally:
        os.sched_setaffinity(0, allowed)

"""Timing jobs fairly: in turns, and on as many cores as the comparison says."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager


def seconds_of(job):
    """How long one call of a function takes, by the clock on the wall."""
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def least_in_turns(measures, seconds=2.0, rounds=5):
    """The least that each of some functions returns. They take turns, so that they share any noise.

    They go on for at least so many `rounds` and so many `seconds`, after one round that only warms them.
    """
    for measure in measures:
        measure()
    results = [[] for _ in measures]
    start = time.perf_counter()
    while len(results[0]) < rounds or time.perf_counter() - start < seconds:
        for measure, record in zip(measures, results, strict=True):
            record.append(measure())
    return [min(record) for record in results]


def best_times(*jobs, seconds=2.0, rounds=5):
    """The shortest time of each job, in seconds."""
    return least_in_turns([lambda job=job: seconds_of(job) for job in jobs], seconds, rounds)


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

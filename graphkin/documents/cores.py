"""Sharing long work among the machine's cores."""

from __future__ import annotations

import gc
import multiprocessing
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar

Job = TypeVar("Job")
Done = TypeVar("Done")


def on_all_cores(work: Callable[[Job], Done], jobs: Sequence[Job]) -> Iterator[Done]:
    """Each job's result, in order. `work` must be a module's own function, and jobs and results must pickle."""
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    if min(cores, len(jobs)) < 2 or multiprocessing.current_process().daemon:
        yield from map(work, jobs)
        return
    pool = ProcessPoolExecutor(min(cores, len(jobs), 32), initializer=_collect_seldom)
    try:
        yield from pool.map(work, jobs)
    finally:
        pool.shutdown(cancel_futures=True)


def _collect_seldom() -> None:
    """A worker makes millions of small objects and few cycles, so frequent searches for cycles are wasted."""
    gc.freeze()
    gc.set_threshold(500_000)

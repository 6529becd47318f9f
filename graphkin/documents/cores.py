"""Sharing long work among the machine's cores, by workers that never outlive it.

Each worker has a pipe of its own, so any can be ended at any moment. The standard library's pools share one queue
among their workers, and wait for ever if one is ended while it writes there.
"""

from __future__ import annotations

import gc
import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import wait
from typing import Any, NamedTuple, TypeVar

from graphkin.documents.quota import usable_cores
from graphkin.errors import GraphkinError

Job = TypeVar("Job")
Done = TypeVar("Done")

MOST_WORKERS = 32
"""Each holds its own copy of the libraries, and Windows can wait on only about 60 pipes at once."""
OBJECTS_BETWEEN_COLLECTIONS = 500_000
"""How many objects a worker gains before it looks for cycles of garbage. Python's own is a few thousand at most."""


class _Outcome(NamedTuple):
    """What a job gave, or else what it raised."""

    result: Any = None
    error: Exception | None = None


def on_all_cores(work: Callable[[Job], Done], jobs: Sequence[Job]) -> Iterator[Done]:
    """Call `work` on each job, in several processes if there are cores for them, and give the results in order.

    What a job raises is raised here, in its turn. `work` must be a module's own function, and jobs and results must
    pickle. A worker may not start workers of its own, so within one the jobs are done in turn.
    """
    count = min(usable_cores(), len(jobs), MOST_WORKERS)
    if count < 2 or multiprocessing.current_process().daemon:
        yield from map(work, jobs)
        return
    with _workers(work, count) as pipes:
        for outcome in _outcomes(jobs, pipes):
            if outcome.error:
                raise outcome.error
            yield outcome.result


@contextmanager
def _workers(work: Callable[[Job], Done], count: int) -> Iterator[list[Any]]:
    """Start `count` processes that do `work`, and give a pipe to each.

    On leaving, they are killed whatever they are doing. That is safe, since they write no files.
    """
    pipes = []
    workers = []
    try:
        for _ in range(count):
            ours, theirs = multiprocessing.Pipe()
            pipes.append(ours)
            with theirs:
                worker = multiprocessing.Process(target=_serve, args=(work, theirs), daemon=True)
                worker.start()
                workers.append(worker)
        yield pipes
    finally:
        for worker in workers:
            worker.kill()
        for worker in workers:
            worker.join()
        for pipe in pipes:
            pipe.close()


def _outcomes(jobs: Sequence[Job], pipes: Sequence[Any]) -> Iterator[_Outcome]:
    """Send the jobs down the workers' pipes, and give their outcomes in order. Each worker has one job at a time.

    An outcome is what the job gave, or else what it raised. If a worker dies, `GraphkinError` is raised.
    """
    unsent = enumerate(jobs)
    in_hand: dict[Any, int] = {}
    finished: dict[int, _Outcome] = {}

    def give_a_job(pipe: Any) -> None:
        """Send the next job, if any is left, down a worker's pipe, and note which job that worker has in hand."""
        if numbered := next(unsent, None):
            number, job = numbered
            in_hand[pipe] = number
            pipe.send(job)

    try:
        for pipe in pipes:
            give_a_job(pipe)
        for number in range(len(jobs)):
            while number not in finished:
                answered: list[Any] = wait(list(in_hand))
                for pipe in answered:
                    finished[in_hand.pop(pipe)] = pipe.recv()
                    give_a_job(pipe)
            yield finished.pop(number)
    except (EOFError, OSError):
        raise GraphkinError(
            "a process that shared the work ended before it was done. The system may have run out of memory."
        ) from None


def _serve(work: Callable[[Job], Done], pipe: Any) -> None:
    """A worker's whole life: it answers each job that comes down its pipe.

    It sends back what `work` gives for the job, or else the error that it raises.
    """
    _leave_signals_to_the_parent()
    threading.Thread(target=end_with_the_parent, daemon=True).start()
    _collect_seldom()
    with suppress(EOFError, OSError):  # The parent has gone.
        while True:
            job = pipe.recv()
            try:
                pipe.send(_Outcome(work(job)))
            except Exception as error:
                error.add_note(f"In a worker:\n{traceback.format_exc()}")
                pipe.send(_Outcome(error=error))


def _leave_signals_to_the_parent() -> None:
    """Make this worker ignore Ctrl-C and a hang-up, so that the parent alone cleans up and then ends it.

    A terminal signals all its processes at once, and a forked worker would otherwise run the handlers that it inherits.
    """
    for name in ("SIGINT", "SIGHUP", "SIGBREAK"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)


def end_with_the_parent() -> None:
    """Wait until the parent process has gone, and then end this one. A worker runs this in a thread of its own.

    A parent that is killed outright cannot end its workers, so each watches for that itself.
    """
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os._exit(1)


def _collect_seldom() -> None:
    """Make this worker look for cycles of garbage seldom, for speed: it makes many small objects and few cycles."""
    gc.freeze()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)

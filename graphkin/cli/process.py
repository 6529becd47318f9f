"""Settings for a process that runs one command and ends."""

import atexit
import gc
import os
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

STOP_SIGNALS = ("SIGTERM", "SIGHUP", "SIGBREAK")
"""What `kill` sends, what a closed terminal sends, and Ctrl-Break. No system has all three."""
TIME_TO_TIDY = 2.0
"""Seconds for which further signals are passed over. `timeout` and a closing shell each send theirs twice."""


def tune_process() -> None:
    """Spare the work that a short command gains nothing from. It must be called before numpy is imported."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Our matrices are too small for threads to be worth starting.
    gc.set_threshold(500_000)  # Importing and drawing make many objects and few cycles.
    atexit.register(gc.freeze)  # Nor need any be looked for as the process ends.


@contextmanager
def tidy_when_stopped() -> Iterator[None]:
    """Let a signal to stop unwind the command as Ctrl-C does, which removes its unfinished files and its workers.

    The process then ends by that signal. One that is ignored, as under `nohup`, or handled already, is left so.
    """
    received: list[int] = []
    tidying_until = 0.0

    def unwind(number: int, frame: object) -> None:
        nonlocal tidying_until
        if time.monotonic() >= tidying_until:
            tidying_until = time.monotonic() + TIME_TO_TIDY
            received.append(number)
            raise SystemExit(128 + number)

    taken = _unhandled_signals()
    try:
        for number in taken:
            signal.signal(number, unwind)
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)
        if received:
            _end_workers()
            signal.raise_signal(received[0])


def _unhandled_signals() -> list[int]:
    """The signals to stop that would now end the process on the spot. Only the main thread may handle any."""
    if threading.current_thread() is not threading.main_thread():
        return []
    numbers = [getattr(signal, name) for name in STOP_SIGNALS if hasattr(signal, name)]
    return [number for number in numbers if signal.getsignal(number) == signal.SIG_DFL]


def _end_workers() -> None:
    """Kill this process's workers. Python does that as it exits, but not when a signal ends it."""
    import multiprocessing

    for child in multiprocessing.active_children():
        if child.daemon:
            child.kill()
            child.join()

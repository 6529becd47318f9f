"""Settings for a process that runs one command and ends."""

import atexit
import gc
import os


def tune_process() -> None:
    """Spare the work that a short command gains nothing from. It must be called before numpy is imported."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Our matrices are too small for threads to be worth starting.
    gc.set_threshold(500_000)  # Importing and drawing make many objects and few cycles.
    atexit.register(gc.freeze)  # Nor need any be looked for as the process ends.

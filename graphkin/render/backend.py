"""Loading matplotlib, for graphs and for PNG files, whatever backend the environment names."""

import os
import sys
from contextlib import suppress


def load_matplotlib() -> None:
    """Import matplotlib, even if the MPLBACKEND variable names a backend that it would refuse to load under.

    Jupyter hands its own to every program that it starts. Writing a file needs no backend, so the variable is hidden
    during the import. A backend that matplotlib does know is then set, for the user's own plots.
    """
    if "matplotlib" in sys.modules or not os.environ.get("MPLBACKEND"):
        return
    backend = os.environ.pop("MPLBACKEND")
    try:
        import matplotlib
    finally:
        os.environ["MPLBACKEND"] = backend
    with suppress(ValueError):
        matplotlib.rcParams["backend"] = backend

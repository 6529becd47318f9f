"""The graphical method of planar kinematics: drawn step by step, and checked by formula."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from graphkin.errors import AssemblyError, DisagreementError, GraphkinError, ProblemError

if TYPE_CHECKING:
    from graphkin import analytic
    from graphkin.cycle.sweep import Sweep
    from graphkin.drawing.drawing import Drawing
    from graphkin.marking.marks import Marks
    from graphkin.problem.model import Problem
    from graphkin.problem.reader import load, loads
    from graphkin.problem.starters import four_bar, slider_crank
    from graphkin.solution import Solution

__version__ = "0.1.0"
__all__ = [
    "AssemblyError",
    "DisagreementError",
    "Drawing",
    "GraphkinError",
    "Marks",
    "Problem",
    "ProblemError",
    "Solution",
    "Sweep",
    "analytic",
    "four_bar",
    "load",
    "loads",
    "slider_crank",
]

# Imported on first use, so that a command pays only for what it needs.
_HOMES = {
    "Drawing": "drawing.drawing",
    "Marks": "marking.marks",
    "Problem": "problem.model",
    "Solution": "solution",
    "Sweep": "cycle.sweep",
    "four_bar": "problem.starters",
    "load": "problem.reader",
    "loads": "problem.reader",
    "slider_crank": "problem.starters",
}


def __getattr__(name: str) -> Any:
    if name == "analytic":
        return import_module("graphkin.analytic")
    if name in _HOMES:
        return getattr(import_module(f"graphkin.{_HOMES[name]}"), name)
    raise AttributeError(f"module 'graphkin' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__

"""A problem, and its solution and sweep, which both lead back to it. Each method imports what it needs."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from graphkin.documents.cycle_report import cycle_csv, cycle_report
from graphkin.documents.values import answers_json, method_named, solution_json, steps_json, value_json, values_json
from graphkin.files.writing import extension, write_whole
from graphkin.geometry.plane import Floats
from graphkin.linkages.analysis.cycle.cycle import follow_cycle
from graphkin.linkages.analysis.position.placing import Placing, place
from graphkin.linkages.analysis.position.result import solve
from graphkin.linkages.analysis.position.sides import changed
from graphkin.linkages.model.statement import Statement
from graphkin.linkages.working.cycle import cycle_warnings

if TYPE_CHECKING:
    from graphkin.api.drawing import Animation, Chart, Drawing
    from graphkin.api.marks import Marks
    from graphkin.teaching.marking.key import Key


@dataclass(frozen=True, repr=False)
class Problem:
    """A linkage with its givens. Make one with `load`, `loads`, `four_bar` or `slider_crank`."""

    _statement: Statement
    _placings: dict[str, Placing] = field(compare=False, init=False, default_factory=dict)
    """By assembly. Each keeps its circuit once that is traced, which makes a second sweep quick."""

    @property
    def title(self) -> str:
        return self._statement.title

    @property
    def units(self) -> str:
        return self._statement.units

    def __repr__(self) -> str:
        return f"Problem(title={self.title!r}, units={self.units!r})"

    def solve(
        self,
        given: Mapping[str, object] | None = None,
        *,
        assembly: int | None = None,
        method: str = "construction",
        **overrides: object,
    ) -> Solution:
        """Solve by construction and by formula, and compare the two.

        Keywords override givens, and `None` removes one; names with a slash go in the mapping.
        `assembly` counts from 1. `method` says whose values the solution reports.
        """
        return Solution(self._changed({**(given or {}), **overrides}), assembly, method)

    def sweep(
        self,
        samples: int = 360,
        *,
        start: object = None,
        stop: object = None,
        turns: float | None = None,
        path: Mapping[str, object] | None = None,
        assembly: int | None = None,
        given: Mapping[str, object] | None = None,
        **overrides: object,
    ) -> Sweep:
        """The motion over the assembly's whole circuit, from `start` to `stop`, for some `turns`, or along a `path`.

        `path` is written like the file's `[path]` table. Givens are overridden as in `solve`.
        """
        return Sweep(self._changed({**(given or {}), **overrides}), samples, start, stop, path, assembly, turns)

    def _changed(self, changes: Mapping[str, object]) -> Problem:
        return Problem(changed(self._statement, changes)) if changes else self

    def _placing(self, assembly: int | None) -> Placing:
        if repr(assembly) not in self._placings:
            self._placings[repr(assembly)] = place(self._statement, assembly, by_compass=False)
        return self._placings[repr(assembly)]


class Solution:
    """What `Problem.solve` returns. `solution[name]` is any quantity of the vocabulary."""

    def __init__(self, problem: Problem, assembly: int | None = None, method: str = "construction") -> None:
        self._result = result = solve(problem._statement, assembly)
        self._method = method_named(method, result)
        self._keys: dict[float | None, Key] = {}
        self.problem = problem
        self.method: str = self._method.value
        self.mobility = result.analysis.mobility
        self.assembly = result.analysis.choice.number
        self.assemblies = result.analysis.choice.count
        self.agreement = result.agreement

    def __repr__(self) -> str:
        return f"<Solution of {self.problem.title or 'a linkage'!r}>"

    def __getitem__(self, name: str) -> Any:
        """A float, an array `[x, y]`, `{"direction": degrees}` at infinity, or `None` if there is none."""
        value = value_json(self._result, self._method, self._result.quantity(name))
        return np.array(value) if isinstance(value, list) else value

    @cached_property
    def values(self) -> Mapping[str, Any]:
        """Every link's, slide's, point's and centre's quantities, in their JSON form."""
        return values_json(self._result, self._method)

    @property
    def answers(self) -> Mapping[str, Any]:
        """What the problem's `find` asks for, in the same form."""
        return answers_json(self._result, self._method)

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(note.text for note in self._result.notes)

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(warning.text for warning in self._result.warnings)

    @cached_property
    def steps(self) -> list[dict[str, Any]]:
        """The working: each step's `number`, `figure`, `text`, `equation` and `links`."""
        return steps_json(self._result)

    def to_dict(self) -> dict[str, Any]:
        """What `graphkin solve --json` prints."""
        return solution_json(self._result, self._method)

    def report(self, steps: bool = False) -> str:
        """What `graphkin solve` prints."""
        from graphkin.documents.report import report

        return report(self._result, steps)

    def check(
        self,
        answers: Mapping[str, object],
        *,
        tolerance: float | None = None,
        hints: bool = False,
        size_only: bool = False,
    ) -> Marks:
        """Mark a hand solution. `tolerance` (per cent) replaces the allowance; `hints` withholds the values.

        `size_only` passes a right magnitude that has no sense.
        """
        from graphkin.api.marks import Marks
        from graphkin.teaching.marking.key import Key
        from graphkin.teaching.marking.marks import mark
        from graphkin.teaching.marking.unmarked import with_unmarked

        if tolerance not in self._keys:
            self._keys[tolerance] = Key(self._result, tolerance)
        marked = mark(self._keys[tolerance], answers, hints, size_only=size_only)
        problem = self._result.problem
        return Marks(with_unmarked(marked, problem.find, problem.linkage))

    def draw(self, figure: str = "sheet", *, steps: bool = False, **options: Any) -> Drawing:
        """The sheet, or one figure: position, centres, velocity, acceleration, forces, limits or klein.

        With `steps`, a slide for each step. The options are those of the file's `[draw]` table.
        """
        from graphkin.api.drawing import Drawing
        from graphkin.documents.compose import compose

        return Drawing(compose(self._result, figure, steps, options))


class Sweep:
    """`sweep[name]` is any quantity at every sample: shape (samples,), or (samples, 2) for a vector.

    Where some samples have no value it is a masked array, and `warnings` says why.
    """

    def __init__(
        self,
        problem: Problem,
        samples: int = 360,
        start: object = None,
        stop: object = None,
        path: Mapping[str, object] | None = None,
        assembly: int | None = None,
        turns: float | None = None,
    ) -> None:
        self.problem = problem
        self._cycle = follow_cycle(problem._statement, problem._placing(assembly), samples, (start, stop), path, turns)

    def __len__(self) -> int:
        return len(self._cycle.u)

    def __repr__(self) -> str:
        return f"<Sweep of {self.problem.title or 'a linkage'!r}, {len(self)} samples>"

    def __getitem__(self, name: str) -> Any:
        """Also `r_B.x` for one component, and `t` for the time along a path."""
        return _masked(self._cycle.column(name))

    @property
    def jacobian(self) -> Any:
        """With several inputs, shape (samples, 2, actuators); `summary["jacobian"]` names its point and columns."""
        return _masked(self._cycle.jacobian())

    @property
    def summary(self) -> dict[str, Any]:
        """Ranges, extremes, dead centres, time ratios and least transmission angles, ready for JSON."""
        return self._cycle.summary

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        return cycle_warnings(self._cycle)

    def report(self) -> str:
        """The summary as `graphkin sweep` prints it."""
        return cycle_report(self._cycle)

    def draw(
        self, plot: str = "curves", link: int | str | None = None, *, against: str | None = None, **options: Any
    ) -> Drawing | Chart:
        """A plot, with `save`: one of those in the manual, or any quantities `against` any other."""
        from graphkin.api.drawing import Chart, Drawing
        from graphkin.documents.output import Document
        from graphkin.documents.plots import plot_cycle

        plotted = plot_cycle(self._cycle, plot, link, against, options)
        return Drawing(plotted) if isinstance(plotted, Document) else Chart(plotted)

    def animate(self, frames: int = 90, seconds: float = 4.5, **options: Any) -> Animation:
        """The linkage beside its moving polygons."""
        from graphkin.api.drawing import Animation
        from graphkin.documents.animation import film

        return Animation(film(self._cycle, frames, seconds, options))

    def save(self, path: str | os.PathLike[str]) -> list[Path]:
        """Write the numbers as CSV."""
        extension(Path(path), ["csv"])
        return write_whole({Path(path): cycle_csv(self._cycle)})


def _masked(values: Floats) -> Any:
    # For a short column, a sum of squares is the quickest way to meet any NaN.
    has_gaps = math.isnan(np.vdot(values, values) if values.size < 5000 else values.min())
    return np.ma.masked_array(values, np.isnan(values), fill_value=np.nan) if has_gaps else values

"""A problem, and its solution and sweep, which both lead back to it. Each method imports what it needs."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from graphkin.chapters.stated import StatedProblem
from graphkin.chapters.swept import Stretch
from graphkin.documents.values import method_named, step_json
from graphkin.files.writing import extension, write_whole
from graphkin.geometry.plane import Floats

if TYPE_CHECKING:
    from graphkin.api.drawing import Animation, Chart, Drawing
    from graphkin.api.marks import Marks
    from graphkin.teaching.marking.marks import Marker

LONG_COLUMN = 5000
"""From this many numbers, a column is searched for gaps without numpy's linear algebra, which may start threads."""


@dataclass(frozen=True, repr=False)
class Problem:
    """A problem of any chapter. Make one with `load`, `loads`, `linkage`, `four_bar` or `slider_crank`.

    It never changes, so one problem can be solved again and again with other givens.

    >>> import graphkin as gk
    >>> problem = gk.four_bar(150, 50, 140, 100, theta2=60, omega2="120 rpm")
    >>> round(problem.solve()["omega4"], 3)
    4.108
    >>> round(problem.solve(omega2="240 rpm")["omega4"], 2)
    8.22
    """

    _stated: StatedProblem

    @property
    def title(self) -> str:
        return self._stated.title

    @property
    def units(self) -> str:
        return self._stated.units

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
        """The problem with some givens overridden; itself, with all that it has worked out, if there are none."""
        return Problem(self._stated.changed(changes)) if changes else self


class Solution:
    """A problem solved at one position, as `Problem.solve` returns it. `solution[name]` is any quantity's value.

    >>> import graphkin as gk
    >>> solution = gk.slider_crank(30, 50, theta2=90, omega2=10).solve()
    >>> round(solution["s4"]), round(solution["sdot4"])
    (40, -300)
    """

    def __init__(self, problem: Problem, assembly: int | None = None, method: str = "construction") -> None:
        self._solved = problem._stated.solve(assembly)
        self._method = method_named(method, is_constructed=self._solved.agreement is not None)
        self._markers: dict[float | None, Marker] = {}
        self.problem = problem
        self.method: str = self._method.value
        self.mobility = self._solved.mobility
        self.assembly = self._solved.assembly
        self.assemblies = self._solved.assemblies
        self.agreement = self._solved.agreement

    def __repr__(self) -> str:
        return f"<Solution of {self.problem.title or 'a linkage'!r}>"

    def __getitem__(self, name: str) -> Any:
        """A float, an array `[x, y]`, `{"direction": degrees}` at infinity, or `None` if there is none."""
        value = self._solved.value(name, self._method)
        return np.array(value) if isinstance(value, list) else value

    @cached_property
    def values(self) -> Mapping[str, Any]:
        """Every link's, slide's, point's and centre's quantities, in their JSON form."""
        return self._solved.values(self._method)

    @property
    def answers(self) -> Mapping[str, Any]:
        """What the problem's `find` asks for, in the same form."""
        return self._solved.answers(self._method)

    @property
    def notes(self) -> tuple[str, ...]:
        return self._solved.notes()

    @property
    def warnings(self) -> tuple[str, ...]:
        return self._solved.warnings()

    @cached_property
    def steps(self) -> list[dict[str, Any]]:
        """The working: each step's `number`, `figure`, `text`, `equation` and `links`."""
        return [step_json(step) for step in self._solved.steps()]

    def to_dict(self) -> dict[str, Any]:
        """What `graphkin solve --json` prints."""
        return self._solved.to_dict(self._method)

    def report(self, steps: bool = False) -> str:
        """What `graphkin solve` prints; with `steps`, the working too."""
        return self._solved.report(steps)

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
        from graphkin.teaching.marking.marks import Marker
        from graphkin.teaching.marking.unmarked import with_unmarked

        if tolerance not in self._markers:
            self._markers[tolerance] = Marker(self._solved.key(tolerance))
        marker = self._markers[tolerance]
        vocabulary = marker.key.vocabulary
        marked = marker.mark(answers, hints, size_only=size_only)
        return Marks(with_unmarked(marked, vocabulary.asked, vocabulary), self.problem._stated)

    def draw(self, figure: str = "sheet", *, steps: bool = False, **options: Any) -> Drawing:
        """The sheet, or one figure by its name, such as `position` or `velocity`.

        With `steps`, a slide for each step. The options are those of the file's `[draw]` table.
        """
        from graphkin.api.drawing import Drawing

        return Drawing(self._solved.draw(figure, steps, self.problem._stated.options(options)))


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
        stretch = Stretch(samples=samples, start=start, stop=stop, turns=turns, assembly=assembly, path=path)
        self._swept = problem._stated.sweep(stretch)

    def __len__(self) -> int:
        return len(self._swept)

    def __repr__(self) -> str:
        return f"<Sweep of {self.problem.title or 'a linkage'!r}, {len(self)} samples>"

    def __getitem__(self, name: str) -> Any:
        """Also `r_B.x` for one component, and `t` for the time along a path."""
        return _masked(self._swept.column(name))

    @property
    def jacobian(self) -> Any:
        """With several inputs, shape (samples, 2, actuators); `summary["jacobian"]` names its point and columns."""
        return _masked(self._swept.jacobian())

    @property
    def summary(self) -> dict[str, Any]:
        """Ranges, extremes, dead centres, time ratios and least transmission angles, ready for JSON."""
        return self._swept.summary()

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        return self._swept.warnings()

    def report(self) -> str:
        """The summary as `graphkin sweep` prints it."""
        return self._swept.report()

    def draw(
        self, plot: str = "curves", link: int | str | None = None, *, against: str | None = None, **options: Any
    ) -> Drawing | Chart:
        """A plot, with `save`: one of those in the manual, or any quantities `against` any other."""
        from graphkin.api.drawing import Chart, Drawing
        from graphkin.documents.output import Document

        plotted = self._swept.plot(plot, link, against, options)
        return Drawing(plotted) if isinstance(plotted, Document) else Chart(plotted)

    def animate(self, frames: int = 90, seconds: float = 4.5, **options: Any) -> Animation:
        """The linkage beside its moving polygons."""
        from graphkin.api.drawing import Animation

        return Animation(self._swept.film(frames, seconds, options))

    def save(self, path: str | os.PathLike[str]) -> list[Path]:
        """Write the numbers as CSV."""
        extension(Path(path), ["csv"])
        return write_whole({Path(path): self._swept.csv()})


def _masked(values: Floats) -> Any:
    """A column as it is or, if some of its samples have no value, as a masked array."""
    if _has_gaps(values):
        return np.ma.masked_array(values, np.isnan(values), fill_value=np.nan)
    return values


def _has_gaps(values: Floats) -> bool:
    """Whether any value is NaN. Testing each one would add a twentieth to a repeated sweep.

    One NaN makes NaN of a column's sum of squares, which is quickest for a short column; and of its least value.
    """
    if values.size < LONG_COLUMN:
        return math.isnan(np.vdot(values, values))
    return math.isnan(values.min())

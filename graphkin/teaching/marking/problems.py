"""What teaching asks of a chapter's problem. `StatedProblem` and `SolvedProblem` have these methods."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Protocol

from graphkin.teaching.marking.key import Key
from graphkin.teaching.marking.vocabulary import Vocabulary


class Solved(Protocol):
    """A solved problem, of which the marking needs only the key."""

    def key(self, tolerance: float | None = None, scales: Mapping[str, float] | None = None) -> Key:
        """The key. A `tolerance` is in per cent; `scales` says, by figure, what 1 mm stands for as it was issued."""


class Markable(Protocol):
    """A stated problem, of which each student may have had a version with numbers of their own."""

    def vocabulary(self) -> Vocabulary:
        """The names of the problem's quantities."""

    def varied(self, changes: Mapping[str, object]) -> Markable:
        """The same problem with some givens or dimensions changed, by name."""

    def solve(self, assembly: int | None = None) -> Solved:
        """Solve it, in the assembly of this number if it has several."""

"""What teaching asks of a chapter's problem. `StatedProblem` and `SolvedProblem` have these methods."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Protocol

from graphkin.teaching.marking.key import Key
from graphkin.teaching.marking.vocabulary import Vocabulary


class Solved(Protocol):
    """A solved problem, of which the marking needs only the key."""

    def key(self, tolerance: float | None = None, scales: Mapping[str, float] | None = None) -> Key: ...


class Markable(Protocol):
    """A stated problem, of which each student may have had a version with numbers of their own."""

    def vocabulary(self) -> Vocabulary: ...

    def varied(self, changes: Mapping[str, object]) -> Markable: ...

    def solve(self, assembly: int | None = None) -> Solved: ...

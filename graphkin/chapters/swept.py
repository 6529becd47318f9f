"""A problem of any chapter, followed over its cycle: what `sweep` and `animate` ask of it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from graphkin.documents.progress import Progress, quietly
from graphkin.errors import ProblemError

if TYPE_CHECKING:
    from graphkin.documents.animation import Film
    from graphkin.documents.graph import Graph
    from graphkin.documents.output import Document
    from graphkin.geometry.plane import Floats


@dataclass(frozen=True, kw_only=True)
class Stretch:
    """How much of a motion is to be followed, as the user wrote it. What is `None` is left to the problem."""

    samples: int
    start: object = None
    stop: object = None
    """The input's first and last values."""
    turns: float | None = None
    """So many turns of the input, from the given position."""
    assembly: int | None = None
    path: Mapping[str, object] | None = None
    """A path for a point to follow, in place of the file's `[path]` table."""
    path_changes: Mapping[str, object] = field(default_factory=dict)
    """Entries that are laid over that table, as the command line gives them."""


class SweptProblem(ABC):
    """The motion at many samples. Only a chapter whose problems have a cycle needs one."""

    @abstractmethod
    def __len__(self) -> int:
        """How many samples there are."""

    @abstractmethod
    def column(self, name: str) -> Floats:
        """A quantity at every sample, with NaN where it has no value. A vector has two columns."""

    @abstractmethod
    def summary(self) -> dict[str, Any]:
        """Ranges and extremes, ready for JSON."""

    @abstractmethod
    def warnings(self) -> tuple[str, ...]:
        """Why some samples have no value, or why the motion was cut short."""

    @abstractmethod
    def report(self) -> str:
        """The summary as `graphkin sweep` prints it."""

    @abstractmethod
    def csv(self, progress: Progress = quietly) -> bytes:
        """The numbers, with a row for each sample."""

    @abstractmethod
    def plot(
        self, name: str, link: int | str | None, against: str | None, chosen: Mapping[str, object]
    ) -> Document | Graph:
        """One of the chapter's plots, about a `link`; or some named quantities, `against` another or the input."""

    @abstractmethod
    def film(self, frames: int, seconds: float, chosen: Mapping[str, object], progress: Progress = quietly) -> Film:
        """The animation of one cycle, which takes `seconds`."""

    def jacobian(self) -> Floats:
        """With several inputs, how a point's velocity depends on each, at every sample."""
        raise ProblemError("there is no Jacobian, as the problem has only one input.")

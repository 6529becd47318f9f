"""A linkage followed over its cycle, as the commands see it. Each method imports what it needs."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from graphkin.chapters.swept import SweptProblem
from graphkin.documents.progress import Progress, quietly
from graphkin.geometry.plane import Floats
from graphkin.linkages.analysis.cycle.cycle import Cycle
from graphkin.linkages.documents.cycle_report import cycle_csv, cycle_report
from graphkin.linkages.working.cycle import cycle_warnings

if TYPE_CHECKING:
    from graphkin.documents.animation import Film
    from graphkin.documents.graph import Graph
    from graphkin.documents.output import Document


class SweptLinkage(SweptProblem):
    """A `Cycle`, with the ways to tell it."""

    def __init__(self, cycle: Cycle) -> None:
        self.cycle = cycle

    def __len__(self) -> int:
        return len(self.cycle.u)

    def column(self, name: str) -> Floats:
        return self.cycle.column(name)

    def jacobian(self) -> Floats:
        return self.cycle.jacobian()

    def summary(self) -> dict[str, Any]:
        return self.cycle.summary

    def warnings(self) -> tuple[str, ...]:
        return cycle_warnings(self.cycle)

    def report(self) -> str:
        return cycle_report(self.cycle)

    def csv(self, progress: Progress = quietly) -> bytes:
        return cycle_csv(self.cycle, progress)

    def plot(
        self, name: str, link: int | str | None, against: str | None, chosen: Mapping[str, object]
    ) -> Document | Graph:
        """A plot of the cycle by its name, about a `link`; or of some named quantities, `against` another."""
        from graphkin.linkages.documents.plots import plot_cycle

        return plot_cycle(self.cycle, name, link, against, chosen)

    def film(self, frames: int, seconds: float, chosen: Mapping[str, object], progress: Progress = quietly) -> Film:
        """The linkage moving beside its polygons, in so many frames for one cycle of so many seconds."""
        from graphkin.linkages.documents.animation import film

        return film(self.cycle, frames, seconds, chosen, progress)

"""All the steps of one position, in the order of the course."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence

from graphkin.board.steps import Step, numbered
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.forces import has_forces
from graphkin.linkages.analysis.position.limits import find_limits
from graphkin.linkages.construction.centres import FoundBy
from graphkin.linkages.construction.polygon_record import PolygonRecord
from graphkin.linkages.model.centres import Pair
from graphkin.linkages.working.centres import CentresWorking
from graphkin.linkages.working.forces import ForcesWorking, rubbing_steps
from graphkin.linkages.working.leading import asked_centres, leading_figures, leading_polygons
from graphkin.linkages.working.limits import limit_steps
from graphkin.linkages.working.measures import measure_of
from graphkin.linkages.working.polygon import PolygonWorking
from graphkin.linkages.working.position import PositionWorking


def working(
    analysis: Analysis, centres: Sequence[Pair] | None = None, figures: Collection[str] | None = None
) -> tuple[Step, ...]:
    """The steps of the figures named. With none named, those of every one, or all that lead to what is asked."""
    polygons: Sequence[PolygonRecord] | None = None
    if figures is None and analysis.problem.find:
        figures, polygons = leading_figures(analysis), leading_polygons(analysis)
        centres = centres or asked_centres(analysis)
    parts: dict[str, Callable[[], Iterator[Step]]] = {
        "position": lambda: PositionWorking(analysis.position, analysis.problem, analysis.blur).steps(),
        "centres": lambda: CentresWorking(analysis, centres).steps(),
        "velocity": lambda: _polygon(analysis, polygons or analysis.polygons, 1),
        "acceleration": lambda: _polygon(analysis, polygons or analysis.polygons, 2),
        "forces": lambda: ForcesWorking(analysis).steps() if has_forces(analysis.linkage) else iter(()),
    }
    names = [name for name in parts if figures is None or name in figures]
    if {"centres", "velocity"} <= set(names) and any(
        found.how is FoundBy.POLYGON for found in analysis.kennedy.found.values()
    ):
        names.sort(
            key=("position", "velocity", "centres", "acceleration", "forces").index
        )  # Those centres need the polygon.
    steps = [step for name in names for step in parts[name]()]
    if figures and "limits" in figures and find_limits(analysis):
        steps += limit_steps(analysis)
    return numbered(steps)


def _polygon(analysis: Analysis, polygons: Sequence[PolygonRecord], order: int) -> Iterator[Step]:
    if order <= len(polygons):
        givens = [given for given in analysis.problem.givens if given.quantity.order == order]
        yield from PolygonWorking(polygons[order - 1], measure_of(analysis, order), givens).steps()
        yield from rubbing_steps(analysis) if order == 1 and analysis.linkage.loading else ()
    elif analysis.velocity:
        yield Step("acceleration", "With no velocities at this dead centre, there is no acceleration polygon.")

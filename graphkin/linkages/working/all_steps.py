"""All the steps of one position, in the order in which they are taught."""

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
from graphkin.linkages.working.leading import asked_centres, leading_figures, leading_polygons
from graphkin.linkages.working.limits import limit_steps
from graphkin.linkages.working.measures import measure_of
from graphkin.linkages.working.polygon import PolygonWorking
from graphkin.linkages.working.position import PositionWorking


def working(
    analysis: Analysis, centres: Sequence[Pair] | None = None, figures: Collection[str] | None = None
) -> tuple[Step, ...]:
    """The numbered steps of a solved position, for the `figures` of these names.

    With no names it is the whole solution or, if the problem asks for some answers, only what leads to them. If
    `centres` are named, only those instant centres are constructed, with the ones that they need. The instant centres
    come before the velocity polygon, unless one of them is found from it.
    """
    polygons: Sequence[PolygonRecord] | None = None
    if figures is None and analysis.problem.find:
        figures = leading_figures(analysis)
        polygons = leading_polygons(analysis)
        centres = centres or asked_centres(analysis)
    steps_of: dict[str, Callable[[], Iterator[Step]]] = {
        "position": lambda: PositionWorking(analysis.position, analysis.problem, analysis.blur).steps(),
        "centres": lambda: CentresWorking(analysis, centres).steps(),
        "velocity": lambda: _polygon_steps(analysis, polygons or analysis.polygons, 1),
        "acceleration": lambda: _polygon_steps(analysis, polygons or analysis.polygons, 2),
        "forces": lambda: _force_steps(analysis),
    }
    names = [name for name in steps_of if figures is None or name in figures]
    if "centres" in names and "velocity" in names and _a_centre_needs_the_polygon(analysis):
        names.remove("centres")
        names.insert(names.index("velocity") + 1, "centres")
    steps = [step for name in names for step in steps_of[name]()]
    if figures and "limits" in figures and find_limits(analysis):
        steps += limit_steps(analysis)
    return numbered(steps)


def _force_steps(analysis: Analysis) -> Iterator[Step]:
    """The steps of the free bodies and their force polygons; none, if the problem has no loads or masses."""
    if has_forces(analysis.linkage):
        from graphkin.linkages.working.forces import ForcesWorking  # Most problems have no forces.

        yield from ForcesWorking(analysis).steps()


def _a_centre_needs_the_polygon(analysis: Analysis) -> bool:
    """Whether Kennedy's lines fail to fix some instant centre, so that the velocity polygon must be drawn first."""
    return any(finding.how is FoundBy.POLYGON for finding in analysis.kennedy.found.values())


def _polygon_steps(analysis: Analysis, polygons: Sequence[PolygonRecord], order: int) -> Iterator[Step]:
    """The steps of the velocity polygon (`order` 1) or the acceleration polygon (2), if it is among the `polygons`.

    The pins' rubbing speeds follow the velocities. A problem that gives no rates has no steps here. If a dead centre
    left no velocities, one step says that there is no acceleration polygon.
    """
    if order <= len(polygons):
        givens = [given for given in analysis.problem.givens if given.quantity.order == order]
        yield from PolygonWorking(polygons[order - 1], measure_of(analysis, order), givens).steps()
        if order == 1 and analysis.linkage.loading:
            from graphkin.linkages.working.friction import rubbing_steps

            yield from rubbing_steps(analysis)
    elif analysis.velocity:
        yield Step("acceleration", "With no velocities at this dead centre, there is no acceleration polygon.")

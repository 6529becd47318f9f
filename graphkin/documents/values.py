"""A solution as JSON."""

from __future__ import annotations

from enum import StrEnum
from typing import Any

from graphkin.errors import ProblemError
from graphkin.geometry.plane import bearing
from graphkin.linkages.analysis.position.analysis import Analysis
from graphkin.linkages.analysis.position.findings import grashof
from graphkin.linkages.analysis.position.limits import find_limits
from graphkin.linkages.analysis.position.result import Result
from graphkin.linkages.analysis.strokes import stroke_of
from graphkin.linkages.analytic.readings import Reader
from graphkin.linkages.model.centres import Centre
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.naming import name_of
from graphkin.linkages.model.poses import Motion
from graphkin.linkages.model.quantities import OF_THE_CYCLE, Quantity
from graphkin.linkages.plan.basic_loops import LoopKind
from graphkin.linkages.working.all_steps import working
from graphkin.linkages.working.formulas import formulas
from graphkin.quantities.units import RPM
from graphkin.text.markup import plain


class Method(StrEnum):
    """Whose numbers are reported."""

    CONSTRUCTION = "construction"
    ANALYTIC = "analytic"


def method_named(name: str, result: Result) -> Method:
    """The method asked for; or the formulas, where there is no construction."""
    if name not in list(Method):
        raise ProblemError(f"there is no method {name!r}. Use construction or analytic.")
    return Method(name) if result.analysis.constructed else Method.ANALYTIC


def value_json(result: Result, method: Method, quantity: Quantity) -> Any:
    """A number, `[x, y]`, `{"direction": degrees}` for a centre at infinity, or `None`."""
    analysis = result.analysis
    if quantity.kind in OF_THE_CYCLE:
        stroke = stroke_of(quantity, analysis)
        return stroke.drawn if stroke.drawn and method is Method.CONSTRUCTION else stroke.computed
    value = (analysis.measured if method is Method.CONSTRUCTION else analysis.computed).value(quantity)
    if quantity.in_rpm and isinstance(value, float):
        return value / RPM
    if isinstance(value, Centre) and value.infinite:
        return {"direction": bearing(value.at, 180)}
    if isinstance(value, Centre):
        value = complex(value.at)
    return [value.real + 0.0, value.imag + 0.0] if isinstance(value, complex) else value


def values_json(result: Result, method: Method) -> dict[str, Any]:
    """Every link's, slide's, point's and centre's quantities: by number, and by letters too where it has any."""
    values = {str(quantity): value_json(result, method, quantity) for quantity in result.reported}
    return values | {name_of(quantity, result.analysis.linkage): values[str(quantity)] for quantity in result.reported}


def answers_json(result: Result, method: Method) -> dict[str, Any]:
    """What the problem asks for."""
    linkage = result.analysis.linkage
    return {name_of(quantity, linkage): value_json(result, method, quantity) for quantity in result.problem.find}


def steps_json(result: Result) -> list[dict[str, Any]]:
    """The working: each step's `number`, `figure`, `text`, `equation` and `links`."""
    return [step.as_json() for step in working(result.analysis)]


def solution_json(result: Result, method: Method) -> dict[str, Any]:
    """What `graphkin solve --json` prints."""
    analysis, four_bar = result.analysis, grashof(result.analysis)
    return {
        "format": 1,
        "units": analysis.units,
        "method": method.value,
        "mobility": analysis.mobility,
        "grashof": four_bar[0] if four_bar else None,
        "assembly": analysis.choice.number,
        "assemblies": analysis.choice.count,
        **({"answers": answers_json(result, method)} if result.problem.find else {}),
        **({"links": _links(analysis.linkage)} if analysis.linkage.lettered else {}),
        "values": values_json(result, method),
        "by_centres": {f"omega{link}": float(hop.spin) for link, hop in sorted(analysis.hops.items())},
        "limits": _limits(analysis),
        "agreement": result.agreement,
        "steps": steps_json(result),
        "formulas": [plain(line) for line in formulas(analysis)],
        "notes": [note.text for note in result.notes],
        "warnings": [warning.text for warning in result.warnings],
    }


def _limits(analysis: Analysis) -> dict[str, object] | None:
    limits = find_limits(analysis)
    if limits is None:
        return None
    given = next(iter(analysis.givens))
    return {
        "link": limits.loop.output,
        "stroke" if limits.loop.kind is LoopKind.SLIDER_CRANK else "swing": abs(limits.travel),
        "time_ratio": limits.time_ratio,
        "at": [{str(given): Reader(analysis.plan, Motion(pose)).value(given)} for pose in limits.poses],
    }


def _links(linkage: Linkage) -> dict[str, list[str]]:
    return {str(number): list(link.points) for number, link in linkage.links.items()}
